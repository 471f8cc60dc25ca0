"""Ratios of polynomials that are given by their coefficients."""

from __future__ import annotations

import functools
from typing import Any, NamedTuple

import numpy as np

from . import _core, _numpy, _threads, _trace
from ._formula import Written, write
from ._job import Accuracy, Certified, Found, Job, Question, Rows
from ._numbers import Array, Shape, as_array, as_doubles, broadcast, fits_doubles, rows_of


def coefficients(value: object, place: str) -> Array:
    """With the coefficients along the last axis. A number is a constant polynomial."""
    if type(value).__module__.startswith("numpy.polynomial"):
        raise TypeError(f"{place} is a {type(value).__name__}, which does not hold its highest "
                        "power first; pass a function, as in lambda x: num(x) / den(x)")
    array = np.atleast_1d(as_array(value, place))
    if array.shape[-1] == 0:
        raise ValueError(f"{place} has no coefficients: its shape is {array.shape}")
    return array


def along_last_axis(array: Array, place: str) -> list[_trace.Traced]:
    return [_trace.constant(array[..., i], f"{place}[{'..., ' * (array.ndim > 1)}{i}]")
            for i in range(array.shape[-1])]


class Ratio(NamedTuple):
    num: Array
    den: Array

    def shape(self, question: Question) -> Shape:
        return broadcast([(f"num {self.num.shape}, with rows", self.num.shape[:-1]),
                          (f"den {self.den.shape}, with rows", self.den.shape[:-1]),
                          *question.shapes()])

    def written(self, variable: str) -> Written:
        x = _trace.variable()
        num, den = (_numpy.polyval(along_last_axis(*item), x) for item in zip(self, self._fields))
        return write(num / den, variable, [])

    def job(self, question: Question) -> Job:
        shape = self.shape(question)
        if question.discrete is None:
            is_plain = not question.principal_value and not question.weight and all(
                not isinstance(limit, str) and fits_doubles(np.asarray(limit))
                for limit in question[:2])
        else:
            is_plain = not question.shapes() and question[:2] == ("0", "inf")
        if is_plain and fits_doubles(self.num) and fits_doubles(self.den):
            return RatioJob(self, question, shape)
        return self.written(variable_for(question)).job(question)


def variable_for(question: Question) -> str:
    return "x" if question.discrete is None else "z" if question.discrete else "s"


class RatioJob(Job):
    """Doubles go straight to the runtime's batch, and the rows that it leaves become a formula."""

    def __init__(self, ratio: Ratio, question: Question, shape: Shape) -> None:
        super().__init__(shape)
        self.ratio = ratio
        self.question = question
        self.limits = [np.asarray(limit, None if question.discrete is None else float)
                       for limit in question[:2]]
        self.rows_at_once = max(64, 2**18 // (ratio.num.shape[-1] + ratio.den.shape[-1]))

    def rows(self, start: int, stop: int) -> list[Array]:
        return [as_doubles(rows_of(array, self.shape, start, stop, own_axes))
                for array, own_axes in zip((*self.ratio, *self.limits), (1, 1, 0, 0))]

    def as_formula(self, rows: list[Array], chosen: Any) -> Job:
        num, den, lower, upper = (array[0 if len(array) == 1 else chosen] for array in rows)
        question = self.question._replace(lower=lower if lower.ndim else float(lower),
                                          upper=upper if upper.ndim else float(upper))
        return Ratio(num, den).written(variable_for(question)).job(question)

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        rows = self.rows(start, start + len(out.status))
        if _core.solve_ratios(rows, self.question.discrete, accuracy.rtol, accuracy.atol, *out,
                              _threads.poll):
            return
        chosen = np.flatnonzero(out.status)
        self.as_formula(rows, chosen).fill_chosen(chosen, out, accuracy)

    @functools.cached_property
    def formula(self) -> Job:
        return self.ratio.written(variable_for(self.question)).job(self.question)

    def obstacle(self, row: int, accuracy: Accuracy) -> str:
        return self.formula.obstacle(row, accuracy)

    def settle(self, row: int, accuracy: Accuracy) -> Found:
        return self.formula.settle(row, accuracy)

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        return self.as_formula(self.rows(row, row + 1), 0).certify(0, digits, atol)
