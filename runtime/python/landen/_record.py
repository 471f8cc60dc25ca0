"""Learns a function's formula by recording it, and believes only a recording that passes a check.

For each row, the function means what it returns on plain numbers. The first recording traces all
numbers, and so keeps them exact. If it fails or differs, the next traces only the variable and the
sweeps. Then the sweeps are passed whole, and last one row at a time, in the same two ways.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _check, _explain, _linalg, _trace  # noqa: F401  (_linalg enters its functions.)
from ._call import Call
from ._composite import RowByRow
from ._formula import Function, Written, as_function, write
from ._graph import (FIRST_SWEEP, MATRIX, SWEEPS, Node, Session, has_long_constant, items_of, leaf,
                     require_its_axes, session)
from ._numbers import Shape, WouldBeLost, broadcast, comes_from, refuse_annotated
from ._powers import rational, unary

_SLOW_ROWS = 2000


class _Attempt(NamedTuple):
    sweeps: frozenset[int]
    session: Session
    roots: list[_trace.Traced]
    failure: Exception | None = None


class Recorder:
    def __init__(self, call: Call, variable: str, points: Sequence[complex], is_norm: bool) -> None:
        self.call = call
        self.variable = variable
        self.points = points
        #: A system may be a matrix, and its variable is complex.
        self.is_norm = is_norm
        self.notes: tuple[str, ...] = ()
        self.sweeps = frozenset(i for i, number in call.numbers.items()
                                if isinstance(number, np.ndarray))

    def function(self) -> Function:
        first_failure = None
        row_sweeps = None
        for is_first in (True, False):
            for attempt in self.attempts(is_first):
                first_failure = attempt.failure if is_first else first_failure
                if attempt.failure:
                    continue
                row_sweeps = attempt.sweeps
                found = None if attempt.session.needs_rows else self.checked(attempt)
                if isinstance(found, list):
                    return as_function(found)
        sweeps = self.sweeps if row_sweeps is None else row_sweeps
        if not sweeps:
            return as_function(self.one_row((), first_failure))
        # The function may treat whole arrays as it would each of their rows.
        whole = self.trace(frozenset(), True)
        found = None if whole.failure else self.checked(whole._replace(sweeps=sweeps))
        return as_function(found) if isinstance(found, list) else self.row_by_row(sweeps)

    def attempts(self, is_first: bool) -> Iterator[_Attempt]:
        """Each array is taken for a sweep, until the function shows that it is none."""
        doubted: frozenset[int] = frozenset()
        while True:
            attempt = self.trace(self.sweeps - doubted, is_first)
            if attempt.session.taken_apart:
                taken = _places(attempt.session.taken_apart, attempt.sweeps)
                self.sweeps -= taken
                self.notes += attempt.session.notes
                if taken:
                    continue
            yield attempt
            if not attempt.failure:
                return
            more = _places(attempt.session.doubtful, attempt.sweeps)
            if not more and attempt.sweeps and not self.runs(attempt.sweeps):
                more = _places(attempt.session.probed, attempt.sweeps)
            if not more:
                return
            doubted |= more

    def runs(self, sweeps: Collection[int] = ()) -> bool:
        """Whether it runs on plain numbers, with the first element of each sweep."""
        call = self.call
        if any(call.numbers[i].size == 0 for i in sweeps):
            return True
        first = (0,) * max((call.numbers[i].ndim for i in sweeps), default=0)
        for x in self.points:
            with contextlib.suppress(Exception), np.errstate(all="ignore"):
                if not isinstance(call(x, call.row(sweeps, first)), Node):
                    return True
        return False

    def trace(self, sweeps: frozenset[int], is_first: bool) -> _Attempt:
        call, now, x = self.call, Session(is_first), _trace.variable()
        token = session.set(now)
        x.content = True
        try:
            arguments = [self.traced(i, sweeps, is_first, x) for i in range(len(call.given))]
            return _Attempt(sweeps, now, self.roots_of(call(x, arguments)))
        except WouldBeLost:
            raise
        except Exception as failure:
            return _Attempt(sweeps, now, [], failure)
        finally:
            x.content = False
            session.reset(token)

    def traced(self, i: int, sweeps: Collection[int], is_first: bool, x: _trace.Traced) -> Any:
        call = self.call
        if i in sweeps:
            return leaf(x, call.numbers[i], FIRST_SWEEP << i, (), call.places[i])
        if not is_first or i not in call.numbers:
            return call.whole(i)
        given = call.given[i]
        if type(given) is float or not (comes_from(given, "pandas") and hasattr(given, "index")):
            return _trace.constant(call.numbers[i], call.places[i])
        if len(given) > _SLOW_ROWS:
            return call.whole(i)
        # A series keeps its labels.
        return type(given)(items_of(_trace.constant(call.numbers[i], call.places[i])), given.index)

    def roots_of(self, value: Any) -> list[_trace.Traced]:
        if type(value) is not _trace.Traced:
            refuse_annotated(value, "the function's value")
            if isinstance(value, (list, tuple)) or getattr(value, "dtype", None) == object:
                value = np.array(value, object)
                value = value.item() if value.size == 1 else value
                if isinstance(value, np.ndarray) and not _trace.holds_traced(value):
                    self.refuse_several(value.size)
            value = _trace.constant(value, "the function's value")
        require_its_axes(value)
        if not (value.uses & MATRIX and value.axes):
            return [rational(value)]
        if math.prod(value.axes) != 1 and not (self.is_norm and math.prod(value.axes)):
            self.refuse_several(math.prod(value.axes))
        return [rational(item) for item in items_of(value).flat]

    @staticmethod
    def refuse_several(count: int) -> None:
        raise TypeError(f"the function returned {count} values; integrate each by itself, or put "
                        "what tells them apart in an array in args")

    def checked(self, attempt: _Attempt) -> list[Written] | _check.Mismatch:
        call = self.call
        shapes = call.shapes(sorted(attempt.sweeps)) if attempt.sweeps else []
        found = [write(root, self.variable, shapes) for root in attempt.roots]
        if self.notes:
            found[0] = found[0]._replace(notes=self.notes)
        mismatch = _check.compare(call, attempt.sweeps, found, attempt.session.unit, self.points)
        if mismatch and mismatch.may_be_real_part():
            return self.checked(attempt._replace(roots=[unary("real_part", attempt.roots[0])]))
        if mismatch and not call.may_wrap and any(map(has_long_constant, attempt.roots)):
            call.may_wrap = True
            return self.checked(attempt)
        if mismatch:
            return mismatch
        if call.numbers and (attempt.session.has_leaked or not attempt.session.is_first):
            return [one._replace(given=list(call.numbers.values())) for one in found]
        return found

    def row_by_row(self, sweeps: frozenset[int]) -> Function:
        shape = broadcast(self.call.shapes(sorted(sweeps)))
        rows = RowByRow(shape, self.call.shapes(sorted(sweeps)))
        for index in np.ndindex(shape):
            call = self.call.with_values(self.call.row(sweeps, index))
            recorder = Recorder(call, self.variable, self.points, self.is_norm)
            rows.add(index, as_function(recorder.one_row(index)))
        if math.prod(shape) >= _SLOW_ROWS:
            rows.notes = (f"the function was recorded once for each of {math.prod(shape):,} rows, "
                          "which is slow; it is recorded once for all if it only does arithmetic "
                          "and calls NumPy on the sweep, with no `if`, `math` or list on it",)
        return rows

    def one_row(self, index: Shape, first_failure: Exception | None = None) -> list[Written]:
        """For a call without sweeps, which is that row of the user's."""
        for is_first in (True, False):
            attempt = self.trace(frozenset(), is_first)
            found = attempt.failure or self.checked(attempt)
            if isinstance(found, list):
                return found
        if isinstance(found, _check.Mismatch):
            raise _explain.of_mismatch(found._replace(row=index or found.row), self.variable,
                                       attempt.session.refusal)
        assert isinstance(found, Exception)
        raise _explain.of_failure(found) if self.runs() else first_failure or found


def _places(bits: int, sweeps: frozenset[int]) -> frozenset[int]:
    return frozenset(i for i in sweeps if bits & SWEEPS & FIRST_SWEEP << i)
