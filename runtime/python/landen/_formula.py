"""Formulas, as graphs or as text, and the job that hands one to the libraries."""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _core, _threads
from ._graph import Node
from ._job import Accuracy, Certified, Job, Question, Rows, in_python_terms
from ._numbers import (Shape, as_doubles, as_scalar, broadcast, fits_doubles, is_complex, parts_of,
                       rows_of)
from ._program import Columns, Program, program_of, text_of
from ._result import INVALID

Definitions = tuple[tuple[str, str], ...]


class Graph(NamedTuple):
    root: Node
    variable: str
    #: Those of the caller's arrays, which the result must broadcast with.
    given_shapes: list[tuple[str, Shape]]

    def shapes(self) -> list[tuple[str, Shape]]:
        return [*self.given_shapes, ("the function's value", self.root.shape)]

    def write(self, columns: Columns) -> tuple[Program, str, Definitions]:
        return program_of(self.root, self.variable, columns), self.variable, ()


class Text(NamedTuple):
    text: str
    #: Text, or values that have been through `as_value`.
    params: Mapping[str, Any]

    def shapes(self) -> list[tuple[str, Shape]]:
        return [(name, getattr(value, "shape", ())) for name, value in self.params.items()]

    def write(self, columns: Columns) -> tuple[str, str, Definitions]:
        unit = next((letter for letter in "jiI" if letter not in self.params), "j")

        def define(name: str, value: Any) -> tuple[str, str]:
            if not is_complex(value):
                return name, columns.text(value, name)
            real, imag = (columns.text(part, name) for part in parts_of(value))
            return name, f"({real}) + ({imag})*1{unit}"
        return self.text, "", tuple(define(*item) for item in self.params.items())


@functools.lru_cache(maxsize=64)
def _bind(*arguments: Any) -> tuple[_core.Formula, bool, dict[str, None]]:
    try:
        formula = _core.Formula(*arguments)
    except ValueError as error:
        raise ValueError(in_python_terms(str(error))) from None
    return formula, formula.is_complex, dict.fromkeys(formula.notes)


class FormulaJob(Job):
    def __init__(self, formula: Graph | Text, question: Question) -> None:
        super().__init__(broadcast(formula.shapes() + question.shapes()))
        columns = self.columns = Columns()
        written = formula.write(columns)
        self.first_limit = len(columns.names)
        lower, upper = map(columns.limit, question[:2], question.places())
        self.formula, self.is_complex, notes = _bind(
            *written, tuple(columns.names), lower, upper, *question[2:])
        self.notes.update(notes)
        self.rows_at_once = max(64, 2**17 // (len(columns.names) + 4))

    def rows(self, start: int, stop: int) -> list[Any]:
        def part(column: Any) -> Any:
            if type(column) is float:
                return column
            rows = rows_of(column, self.shape, start, stop)
            if fits_doubles(rows):
                return as_doubles(rows)
            return [text_of(as_scalar(item, "an element")) for item in rows]
        return [part(column) for column in self.columns.values]

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        for row, status, message in self.formula.solve(
                self.rows(start, start + len(out.status)), accuracy.rtol, accuracy.atol, *out,
                _threads.poll):
            self.keep_message(start + row, status, self.explain(start + row, status, message))

    def single(self, accuracy: Accuracy) -> tuple[Any, Any, int]:
        value, error, status, message = self.formula.solve_one(
            self.columns.values, accuracy.rtol, accuracy.atol, _threads.poll)
        if status or message:
            self.keep_message(0, status, self.explain(0, status, message))
        return value, error, status

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        columns = self.rows(row, row + 1)
        found = Certified(*self.formula.certify(columns, digits, atol, _threads.poll))
        return found._replace(message=self.explain(row, found.status, found.message))

    def explain(self, row: int, status: int, message: str) -> str:
        """The libraries know a value only by its column."""
        for i, column in enumerate(self.columns.values if status == INVALID else ()):
            value = rows_of(np.asarray(column), self.shape, row, row + 1)[0]
            if value != value or (abs(value) == math.inf and i < self.first_limit):
                return f"{self.columns.places[i]} is {value}"
        return message
