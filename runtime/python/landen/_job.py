"""A job is an array of integrals or norms. This runs one, and reports what went wrong in it."""

from __future__ import annotations

import math
import re
import warnings
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from . import _threads
from ._numbers import Array, Shape, rows_of
from ._result import (DIVERGENT, INACCURATE, INVALID, STATUSES, ComplexDecimal, DivergentError,
                      LandenWarning, Result)

#: The default limits, which are told from the same numbers by their identity.
WHOLE_LINE = float("-inf"), float("inf")

_FLAGS = {
    "--set": "params", "--var": "'lambda x:' before the formula", "--discrete": "discrete=True",
    "--expr": "the formula", "--from": "a", "--to": "b", "--taps": "landen.Taps(b, a)",
    "--digits": "digits", "--principal-value": "principal_value=True",
}


def in_python_terms(message: str) -> str:
    """The libraries' messages name the command and its flags."""
    message = re.sub(r"--set (\w+)=(\w+)", r"params={'\1': \2}", message)
    message = message.replace("--num and --den", "a tuple (num, den)")
    message = message.replace("'landen h2'", "landen.h2_norm")
    message = message.replace("'landen integrate'", "landen.integrate")
    return re.sub(r"--[a-z]+(-[a-z]+)*", lambda flag: _FLAGS.get(flag[0], flag[0]), message)


class Question(NamedTuple):
    """What is asked of a function. A limit is text, or has been through `as_value`."""

    lower: Any
    upper: Any
    #: None for an integral. For a norm, the limits are those of the band.
    discrete: bool | None = None
    principal_value: bool = False
    #: "cos", "sin" or "cauchy", for a factor with `wvar` in it, which is given as a limit is.
    weight: str | None = None
    wvar: Any = None

    def places(self) -> tuple[str, str]:
        return ("a", "b") if self.discrete is None else ("band[0]", "band[1]")

    def shapes(self) -> list[tuple[str, Shape]]:
        if type(self.lower) is float and type(self.upper) is float and self.wvar is None:
            return []
        return [(place, value.shape)
                for place, value in zip((*self.places(), "wvar"), (self[0], self[1], self.wvar))
                if isinstance(value, np.ndarray)]

    def at(self, shape: Shape, start: int, stop: int, chosen: Any) -> Question:
        """For the chosen ones among those rows."""
        def part(value: Any) -> Any:
            if not isinstance(value, np.ndarray):
                return value
            return np.broadcast_to(rows_of(value, shape, start, stop), (stop - start,))[chosen]

        return self._replace(lower=part(self.lower), upper=part(self.upper), wvar=part(self.wvar))


class Accuracy(NamedTuple):
    rtol: float
    atol: float
    digits: int | None
    workers: int


class Certified(NamedTuple):
    """One row's decimals. `message` is the reason for a status but `ok`, or else a note."""

    status: int
    value: str = "nan"
    imag: str = ""
    error: str = "inf"
    message: str = ""


class Rows(NamedTuple):
    """Where the results for consecutive rows go."""

    value: Array
    error: Array
    status: Array

    @staticmethod
    def empty(count: int, dtype: type) -> Rows:
        return Rows(np.empty(count, dtype), np.empty(count, object if dtype is object else float),
                    np.empty(count, np.uint8))


class Job:
    """Rows are numbered in C order. `fill` and `certify` may run on several threads at once."""

    is_complex = False
    #: Keeps temporary arrays small.
    rows_at_once = 16384
    #: Follows the reason.
    if_divergent = ""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        #: What the caller should be told even if every row is fine.
        self.notes: dict[str, None] = {}
        #: For each status but `ok`, the first row that has it, and the reason.
        self.reasons: dict[int, tuple[int, str]] = {}

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        raise NotImplementedError

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        raise NotImplementedError

    def single(self, accuracy: Accuracy) -> tuple[Any, Any, int]:
        """The value, error and status of a job with no axes."""
        out = Rows.empty(1, complex if self.is_complex else float)
        self.fill(0, out, accuracy)
        return out.value.item(), out.error.item(), out.status.item()

    def fill_from(self, job: Job, chosen: Array, start: int, out: Rows, accuracy: Accuracy) -> None:
        """Fills the chosen ones among the rows of `out` with all the rows of another job."""
        found = Rows.empty(len(chosen), complex if job.is_complex else float)
        job.fill(0, found, accuracy)
        for whole, part in zip(out, found):
            whole[chosen] = part
        self.notes.update(job.notes)
        for status, (row, message) in job.reasons.items():
            self.keep_message(start + int(chosen[row]), status, message)

    def keep_message(self, row: int, status: int, message: str) -> None:
        if status:
            with _threads.lock:
                self.reasons[status] = min(self.reasons.get(status, (row, message)), (row, message))
        elif message:
            self.notes[message] = None


def _in_doubles(job: Job, accuracy: Accuracy) -> Rows:
    count = math.prod(job.shape)
    out = Rows.empty(count, complex if job.is_complex else float)
    step = job.rows_at_once
    if accuracy.workers > 1:  # Several pieces each, since rows differ in cost.
        step = min(step, count // (8 * accuracy.workers) + 1)

    def fill(start: int) -> None:
        job.fill(start, Rows(*(array[start:start + step] for array in out)), accuracy)

    _threads.for_each(fill, range(0, count, step), accuracy.workers)
    return out


def _in_decimals(job: Job, digits: int, accuracy: Accuracy) -> Rows:
    out = Rows.empty(math.prod(job.shape), object)

    def certify(row: int) -> None:
        found = job.certify(row, digits, accuracy.atol)
        job.keep_message(row, found.status, found.message)
        value, imag = Decimal(found.value), Decimal(found.imag or 0)
        out.value[row] = ComplexDecimal(value, imag) if job.is_complex else value
        out.error[row], out.status[row] = Decimal(found.error), found.status

    _threads.for_each(certify, range(len(out.status)), accuracy.workers)
    return out


def run(job: Job, accuracy: Accuracy, noun: str, notes: Iterable[str] = ()) -> Result:
    """To be called straight from a public function, so that a warning points at its caller."""
    digits = accuracy.digits
    for note in notes:
        job.notes[note] = None
    if job.shape:
        out = _in_decimals(job, digits, accuracy) if digits else _in_doubles(job, accuracy)
        result = Result(*(array.reshape(job.shape) for array in out))
        trouble = _summary(job, out, noun) if job.reasons else ""
    else:
        value, error, status = ([array.item() for array in _in_decimals(job, digits, accuracy)]
                                if digits else job.single(accuracy))
        result = Result(value, error, status)
        trouble = _reason(job, status, value, error) if status else ""
        if status >= DIVERGENT:
            raise (DivergentError if status == DIVERGENT else ValueError)(trouble)
    if trouble or job.notes:
        message = "; ".join(filter(None, [trouble, *map(in_python_terms, job.notes)]))
        warnings.warn(message, LandenWarning, stacklevel=3)
    return result


def _reason(job: Job, status: int, value: Any, error: Any) -> str:
    message = job.reasons[status][1]
    # Not abs(), which for a NaN raises whatever error an earlier underflow has left in errno.
    size = math.hypot(complex(value).real, complex(value).imag)
    if status != INACCURATE or math.isnan(size):
        return in_python_terms(message) + (job.if_divergent if status == DIVERGENT else "")
    if size == math.inf or size < 1e-290:
        return "the value is beyond the range of doubles; digits= gives it as a Decimal"
    return (f"the tolerance was missed, and the error is at most {error:.2g}; "
            + (in_python_terms(message) or "digits= gives more than a double can hold"))


def _summary(job: Job, out: Rows, noun: str) -> str:
    parts = []
    for status in (DIVERGENT, INVALID, INACCURATE):
        if status in job.reasons:
            row = job.reasons[status][0]
            count = np.count_nonzero(out.status == status)
            index = tuple(map(int, np.unravel_index(row, job.shape)))
            parts.append(f"{count} of {out.status.size} {noun}s {'is' if count == 1 else 'are'} "
                         f"{STATUSES[status]}, the first at index "
                         f"{index[0] if len(index) == 1 else index}: "
                         + _reason(job, status, out.value[row], out.error[row]))
    return "\n".join(parts)
