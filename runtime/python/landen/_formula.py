"""Formulas, as recorded programs or as text, and the job that hands one to the libraries."""

from __future__ import annotations

import functools
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from . import _core, _threads
from ._graph import Node
from ._job import WHOLE_LINE, Accuracy, Certified, Found, Job, Question, Rows, in_python_terms
from ._numbers import (Shape, as_doubles, as_scalar, broadcast, fits_doubles, is_complex, parts_of,
                       rows_of)
from ._program import Columns, Program, program_of, text_of
from ._result import INVALID

Definitions = tuple[tuple[str, str], ...]

_ROUNDED = ("Python or NumPy has rounded a value that the function computed from its arguments, "
            "and the digits are those of the integral with that float")


class Function(Protocol):
    def job(self, question: Question) -> Job: ...


class Written(NamedTuple):
    """A formula as the libraries read it."""

    #: Or else the matrices A, B, C and D, with a word for each entry.
    function: Program | str | tuple[tuple[Program, ...], ...]
    #: Empty if the libraries are to find it.
    variable: str
    columns: Columns
    #: Those of the caller's arrays, which the result must broadcast with.
    shapes: list[tuple[str, Shape]]
    definitions: Definitions = ()
    notes: tuple[str, ...] = ()
    #: The arguments, if the recording did not see all that was computed from them.
    given: Sequence[Any] | None = None
    #: For a norm: the function is the sum of so many, whose squared norms add.
    entries: int = 1

    def job(self, question: Question) -> Job:
        return FormulaJob(self, question)

    def may_be_rounded(self) -> bool:
        """Whether it has a float of full length that is none of the arguments."""
        if self.given is None:
            return False
        given = np.concatenate([np.ravel(part) for value in self.given
                                if isinstance(value, (float, complex, np.ndarray))
                                for part in parts_of(value)] + [[]])
        floats = [np.ravel(column) for column in self.columns.values
                  if np.asarray(column).dtype.kind == "f"]
        return any(np.any((np.frexp(column)[0] * 2.0**40 % 1 > 0) & ~np.isin(column, given))
                   for column in floats)


def write(root: Node, variable: str, shapes: list[tuple[str, Shape]]) -> Written:
    columns = Columns()
    program = program_of(root, columns)
    own = [("the function's value", root.axes)] if root.axes else []
    return Written(program, variable, columns, shapes + own + columns.shapes)


def as_function(entries: list[Written]) -> Written:
    """For a matrix of recorded transfer functions, or just one."""
    if len(entries) == 1:
        return entries[0]
    columns = Columns()
    words: list[Any] = []
    for entry in entries:
        own, kept = entry.columns, words.count("keep")
        names = {"$" + name: "$" + columns.add(value, place)
                 for name, value, place in zip(own.names, own.values, own.places)}
        words += [f"@{int(word[1:]) + kept}" if word[0] == "@" else names.get(word, word)
                  for word in map(str, entry.function)] + ["add"] * bool(words)
    return entries[0]._replace(function=tuple(words), columns=columns, entries=len(entries),
                               shapes=[shape for entry in entries for shape in entry.shapes])


def define(params: Mapping[str, Any], columns: Columns) -> Definitions:
    """For text, or values that have been through `as_value`."""
    unit = next((letter for letter in "jiI" if letter not in params), "j")

    def text(name: str, value: Any) -> str:
        if not is_complex(value):
            return columns.text(value, name)
        real, imag = (columns.text(part, name) for part in parts_of(value))
        return f"({real}) + ({imag})*1{unit}"

    return tuple((name, text(name, value)) for name, value in params.items())


def write_text(text: str, variable: str, params: Mapping[str, Any]) -> Written:
    columns = Columns()
    definitions = define(params, columns)
    return Written(text, variable, columns, list(columns.shapes), definitions)


@functools.lru_cache(maxsize=64)
def _bind(*arguments: Any) -> tuple[_core.Formula, bool, dict[str, None]]:
    try:
        formula = _core.Formula(*arguments)
    except ValueError as error:
        raise ValueError(in_python_terms(str(error))) from None
    return formula, formula.is_complex, dict.fromkeys(formula.notes)


class FormulaJob(Job):
    def __init__(self, written: Written, question: Question) -> None:
        shapes = written.shapes + question.shapes()
        super().__init__(broadcast(shapes) if shapes else ())
        self.written = written
        columns = self.columns = written.columns.copy()
        weight = question.weight and (question.weight, columns.text(question.wvar, "wvar"))
        self.first_limit = len(columns.names)
        places = question.places()
        lower = None if question[0] is WHOLE_LINE[0] else columns.limit(question[0], places[0])
        upper = None if question[1] is WHOLE_LINE[1] else columns.limit(question[1], places[1])
        self.formula, self.is_complex, notes = _bind(
            written.function, written.variable, written.definitions, tuple(columns.names), lower,
            upper, question.discrete, question.principal_value, weight, written.entries)
        self.notes.update(notes)
        for note in written.notes:
            self.notes[note] = None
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
        self.formula.solve_quickly(self.rows(start, start + len(out.status)), accuracy.rtol,
                                   accuracy.atol, *out, _threads.poll)

    def obstacle(self, row: int, accuracy: Accuracy) -> str:
        return self.formula.obstacle(self.rows(row, row + 1), accuracy.rtol, accuracy.atol)

    def settle(self, row: int, accuracy: Accuracy) -> Found:
        value, error, status, message = self.formula.solve_one(
            self.rows(row, row + 1), accuracy.rtol, accuracy.atol, False, _threads.poll)
        return value, error, status, self.explain(row, status, message)

    def single(self, accuracy: Accuracy) -> Found:
        found = self.formula.solve_one(self.columns.values, accuracy.rtol, accuracy.atol, True,
                                       _threads.poll)
        return (*found[:3], self.explain(0, *found[2:])) if found[2] else found

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        if row == 0 and digits > 15 and self.written.may_be_rounded():
            self.notes[_ROUNDED] = None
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
