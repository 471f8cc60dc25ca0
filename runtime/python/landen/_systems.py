"""The forms in which people hold a linear system, and the job for each."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core, _numpy, _sympy, _threads, _trace
from ._call import name_of_variable
from ._coefficients import Ratio, along_last_axis, coefficients, variable_for
from ._formula import Written, write
from ._inputs import by_name, is_system, read_function, refuse_values, sympy_variable
from ._job import Accuracy, Certified, Job, Question, Rows
from ._numbers import (Array, as_array, as_scalar, broadcast, comes_from, is_complex, parts_of,
                       rows_of)
from ._program import Columns, text_of
from ._result import INACCURATE, INVALID

# The work on a row grows with the fourth power of this.
_MOST_QUICK_STATES = 16
_AFTER_CONT2DISCRETE = "for what cont2discrete gives, pass signal.dlti(*system[:-1])"


@dataclasses.dataclass(frozen=True, eq=False)
class Sections:
    """A filter as second-order sections, which are multiplied without rounding.

    `sos` has the shape (..., sections, 6), with the rows ``b0 b1 b2 a0 a1 a2`` of `scipy.signal`.
    It is digital unless `h2_norm` is told ``discrete=False``.

    >>> print(f"{landen.h2_norm(landen.Sections([[3, 0, 0, 5, -4, 0]])).value:.10f}")
    1.0000000000
    """

    sos: Any


@dataclasses.dataclass(frozen=True, eq=False)
class Taps:
    """A digital filter as `scipy.signal.lfilter` takes it: coefficients of 1, 1/z, 1/z², … along
    the last axis, in lists of any lengths.

    >>> print(f"{landen.h2_norm(landen.Taps([1, 2, 2])).value:.10f}")
    3.0000000000
    """

    b: Any
    a: Any = 1


def norm_job(system: Any, args: Any, params: Mapping[Any, Any] | None, discrete: bool | None,
             band: tuple[Any, Any]) -> Job:
    job = _job_in_its_time(system, args, params, discrete, band)
    if discrete is None and isinstance(system, (tuple, list)) and len(system) < 5:
        job.if_divergent = " (it was taken as continuous; a digital one needs discrete=True)"
    return job


def _job_in_its_time(system: Any, args: Any, params: Mapping[Any, Any] | None,
                     discrete: bool | None, band: tuple[Any, Any]) -> Job:
    def ask(own_time: bool | None) -> Question:
        if own_time is not None and discrete not in (None, own_time):
            raise ValueError(f"the system is {'discrete' if own_time else 'continuous'}, "
                             f"but discrete={discrete}")
        return Question(band[0], band[1], bool(own_time or discrete))

    is_object = is_system(system)
    length = len(system) if isinstance(system, (tuple, list)) else 0
    if is_object or length > 2 or isinstance(system, (Sections, Taps)):
        refuse_values(args, params, "a system that is given by its numbers")
    if is_object:
        return _object_job(system, ask(_time_of_object(system)))
    if isinstance(system, Sections):
        question = ask(discrete is not False)
        return _sections(system.sos, variable_for(question)).job(question)
    if isinstance(system, Taps):
        return _taps(system).job(ask(True))
    if length == 3:
        return _factors_job(system, ask(None))
    if length in (4, 5):  # cont2discrete adds the sampling time.
        return _state_space_job(system[:4], ask(bool(system[4]) if length == 5 else None))
    if isinstance(system, np.ndarray):
        raise TypeError(f"an array of shape {system.shape} could be several kinds of system; pass "
                        "landen.Sections(sos), landen.Taps(b, a) or a tuple (num, den)")

    named = {} if params is None else by_name(params)
    name: str | None = ""
    if isinstance(system, str):
        name = "z" if discrete is None and _core.is_discrete(system, list(named)) else ""
    elif _sympy.is_expression(system) or _sympy.is_matrix(system):
        name = sympy_variable(system, named, "szx").lstrip("_")  # As a Dummy prints.
    elif callable(system):
        name = name_of_variable(system)
    question = ask(name == "z" if discrete is None else None)
    variable = variable_for(question) if name in ("s", "z") else name or "x"
    job = read_function(system, args, params, question, variable).job(question)
    if discrete is None and name is None:
        job.notes["the function does not name its variable, so it was taken as continuous; "
                  "say which it is with discrete="] = None
    return job


def _time_of_object(system: Any) -> bool | None:
    """Whether it is discrete. With python-control, a dt of None leaves that open."""
    return None if system.dt is None and comes_from(system, "control") else bool(system.dt)


def _object_job(system: Any, question: Question) -> Job:
    kinds = {base.__name__ for base in type(system).__mro__}
    if "StateSpace" in kinds:
        return _state_space_job((system.A, system.B, system.C, system.D), question)
    if "ZerosPolesGain" in kinds and np.ndim(system.zeros) == 1:
        return _factors_job((system.zeros, system.poles, system.gain), question)
    if "TransferFunction" not in kinds:
        raise TypeError(f"this {type(system).__name__} is no transfer function or state space")
    if comes_from(system, "control"):
        entries = [entry for rows in zip(system.num, system.den) for entry in zip(*rows)]
    else:
        entries = [(num, system.den) for num in np.atleast_2d(system.num)]
    ratios = [Ratio(coefficients(num, "num"), coefficients(den, "den")) for num, den in entries]
    if len(ratios) == 1:
        return ratios[0].job(question)
    return CertifiedJob("entries", [(place, array[None]) for ratio in ratios
                                    for place, array in zip(ratio._fields, ratio)], question)


def _taps(taps: Taps) -> Ratio:
    b, a = coefficients(taps.b, "b"), coefficients(taps.a, "a")

    def padded(array: Array) -> Array:
        missing = max(b.shape[-1], a.shape[-1]) - array.shape[-1]
        zeros = np.zeros(array.shape[:-1] + (missing,), array.dtype)
        return np.concatenate([array, zeros], axis=-1) if missing else array
    return Ratio(padded(b), padded(a))


def _sections(value: Any, variable: str) -> Written:
    sos = as_array(value, "sos")
    if sos.shape[-1:] != (6,) or sos.shape[-2:-1] == (0,):
        raise ValueError(f"sos must have the shape (..., sections, 6), not {sos.shape}")
    sos, z = np.atleast_2d(sos), _trace.variable()
    # A coefficient that is zero in all rows lowers the degree.
    rows = [[tap if np.any(sos[..., i, k] != 0) else _trace.constant(0)
             for k, tap in enumerate(along_last_axis(sos[..., i, :], f"sos[{i}]"))]
            for i in range(sos.shape[-2])]
    return write(_numpy.product([_numpy.polyval(row[:3], z) / _numpy.polyval(row[3:], z)
                                 for row in rows]), variable, [("sos", sos.shape[:-2])])


def _factors_job(system: Any, question: Question) -> Job:
    zeros, poles = (np.atleast_1d(as_array(*item)) for item in zip(system, ("zeros", "poles")))
    gain = as_array(system[2], "gain")
    if zeros.shape == (1, *poles.shape) and poles[:1].tolist() == [1]:
        raise ValueError(f"three items are (zeros, poles, gain); {_AFTER_CONT2DISCRETE}")
    if (zeros.shape == poles.shape[:1] + gain.shape[-1:] == zeros.shape[::-1]
            and poles.ndim == gain.ndim and zeros.size > 1):
        raise ValueError("three items are (zeros, poles, gain); for matrices, pass (A, B, C, 0)")
    shapes = [(f"zeros {zeros.shape}, with rows", zeros.shape[:-1]),
              (f"poles {poles.shape}, with rows", poles.shape[:-1]), ("gain", gain.shape)]
    broadcast(shapes)
    s = _trace.variable()
    num, den = _real_factors(zeros, "zeros", s), _real_factors(poles, "poles", s)
    # Only the certified path tells of a mode that is not stable and cancels.
    if (num is not None and den is not None and not is_complex(gain)
            and not _may_cancel_unstable_pole(zeros, poles, question)):
        root = _trace.constant(gain, "gain") * _numpy.product(num) / _numpy.product(den)
        return write(root, variable_for(question), shapes).job(question)
    return CertifiedJob("factors", [
        *((place, np.stack(parts_of(roots), axis=-1))
          for place, roots in (("zeros", zeros), ("poles", poles))),
        ("gain", gain[..., None, None])], question)


def _may_cancel_unstable_pole(zeros: Array, poles: Array, question: Question) -> bool:
    real, imag = parts_of(poles)
    is_doubtful = real * real + imag * imag > 0.999 if question.discrete else real >= 0
    return bool(np.any(is_doubtful)) and any(
        np.any(is_doubtful & (poles == zeros[..., i, None])) for i in range(zeros.shape[-1]))


def _real_factors(roots: Array, place: str, s: _trace.Traced) -> list[Any] | None:
    """None unless the roots come in exact conjugate pairs, and as many of them in every row."""
    if not is_complex(roots) or roots.size == 0:
        return [s - root for root in along_last_axis(roots.real, place)]
    if roots.dtype.kind == "O" or not np.array_equal(np.sort(roots), np.sort(roots.conj())):
        return None
    pairs = np.count_nonzero(roots.imag > 0, axis=-1)
    if np.min(pairs) != np.max(pairs):
        return None
    real, upper = (roots[chosen].reshape(roots.shape[:-1] + (-1,))
                   for chosen in (roots.imag == 0, roots.imag > 0))
    return ([s - root for root in along_last_axis(real.real, place)]
            + [(s - x)**2 + y**2 for x, y in zip(along_last_axis(upper.real, place),
                                                 along_last_axis(upper.imag, place))])


def _state_space_job(system: Any, question: Question) -> Job:
    given = [as_array(*item) for item in zip(system[:3], "ABC")]
    given.append(as_array(0 if system[3] is None else system[3], "D"))
    matrices: list[Array] = [np.atleast_2d(array) for array in given]
    a, b, c, d = matrices
    if [array.ndim for array in given] == [1, 1, 0, 0]:
        raise ValueError(f"four items are the matrices (A, B, C, D); {_AFTER_CONT2DISCRETE}")
    states = a.shape[-1]
    b = b.T if given[1].ndim == 1 and states > 1 else b
    sizes = (c.shape[-2], b.shape[-1])
    d = d.T if given[3].ndim == 1 and sizes[1] == 1 else d
    if d.size == 1 and not d.any():
        d = np.zeros(d.shape[:-2] + sizes)
    if (a.shape[-2], b.shape[-2], c.shape[-1], *d.shape[-2:]) != (states, states, states, *sizes):
        listed = ", ".join(f"{name} {array.shape}" for name, array in zip("ABCD", given))
        raise ValueError(f"the shapes {listed} do not fit (n, n), (n, m), (p, n) and (p, m)")
    if states == 0:  # A plain gain.
        a, b, c = np.full((1, 1), -0.5), np.zeros((1, sizes[1])), np.zeros((sizes[0], 1))
    job = CertifiedJob("state space", list(zip("ABCD", (a, b, c, d))), question)
    if any(map(is_complex, (a, b, c, d))):
        job.why_not_quick = "the matrices are complex"
    elif states > _MOST_QUICK_STATES:
        job.why_not_quick = f"there are more than {_MOST_QUICK_STATES} states"
    elif 0 < math.prod(sizes) * max(1, states / 8)**3 <= math.prod(job.shape):
        # A few large systems are certified sooner than their formula is compiled.
        columns = Columns()
        words = tuple(tuple(tuple("$" + columns.add(matrix[..., i, j], place)
                                  for j in range(matrix.shape[-1]))
                            for i in range(matrix.shape[-2])) for place, matrix in job.matrices)
        job.quick = Written(words, variable_for(question), columns, [("the matrices", job.shape)],
                            entries=math.prod(sizes)).job(question)
        job.rows_at_once = job.quick.rows_at_once
    return job


class CertifiedJob(Job):
    """A system that is given by matrices, each along the last two axes of an array."""

    #: The same rows as formulas, which say less of a row that fails.
    quick: Job | None = None
    why_not_quick = "the system is given in a form that only exact arithmetic reads"

    def __init__(self, form: str, matrices: list[tuple[str, Array]], question: Question) -> None:
        super().__init__(broadcast([(f"{place} {array.shape}, with rows", array.shape[:-2])
                                    for place, array in matrices] + question.shapes()))
        self.form = form
        self.matrices = matrices
        self.question = question

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        lower, upper = (text_of(as_scalar(rows_of(limit, self.shape, row, row + 1)[0], "the band")
                                if isinstance(limit, np.ndarray) else limit)
                        for limit in self.question[:2])
        try:
            matrices = [[[_entry(item, place) for item in line]
                         for line in rows_of(array, self.shape, row, row + 1, 2)[0].tolist()]
                        for place, array in self.matrices]
            return Certified(*_core.norm(self.form, matrices, lower, upper,
                                         bool(self.question.discrete), digits, _threads.poll))
        except ValueError as error:
            return Certified(INVALID, message=str(error))

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        if self.quick:
            self.quick.fill(start, out, accuracy)
        else:
            out.status[:] = INACCURATE

    def obstacle(self, row: int, accuracy: Accuracy) -> str:
        return self.quick.obstacle(row, accuracy) if self.quick else self.why_not_quick


def _entry(item: Any, place: str) -> float | str:
    item = as_scalar(item, place)
    if is_complex(item):
        real, imag = (text_of(_entry(part, place)) for part in parts_of(item))
        return real if imag == "0" else f"({real}) + ({imag})*1j"
    if type(item) is not float:
        return text_of(item)
    if not math.isfinite(item):
        raise ValueError(f"{place} holds {item}")
    return item
