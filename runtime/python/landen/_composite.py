"""Functions that have a formula for each row."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._formula import Function, Written
from ._job import Accuracy, Certified, Found, Job, Question, Rows
from ._numbers import Shape, broadcast, rows_of
from ._program import Columns


class RowByRow:
    """Rows whose recordings have the same form are solved together."""

    def __init__(self, shape: Shape, shapes: list[tuple[str, Shape]]) -> None:
        self.shape = shape
        self.shapes = shapes
        self.notes: tuple[str, ...] = ()
        self.forms: dict[Any, int] = {}
        #: For each form, one recording of it, and the values of its columns in each of its rows.
        self.groups: list[tuple[Written, list[list[Any]]]] = []
        self.places: list[tuple[int, int]] = []

    def add(self, index: Shape, written: Written) -> None:
        own = broadcast(written.shapes)
        if broadcast([("the sweep", self.shape), ("the function's value", own)]) != self.shape:
            raise TypeError("a function that is recorded row by row must take all its sweeps from "
                            f"args, but its value has the shape {own}")
        group = self.forms.setdefault((written.function, written.entries), len(self.groups))
        if group == len(self.groups):
            self.groups.append((written, []))
        rows = self.groups[group][1]
        self.places.append((group, len(rows)))
        rows.append(written.columns.row(index))

    def part(self, group: int, positions: Any) -> Function:
        first, rows = self.groups[group]
        columns = Columns()
        for j, place in enumerate(first.columns.places):
            columns.add(np.array([rows[at][j] for at in positions]), place)
        return first._replace(columns=columns, shapes=[("rows", (len(positions),))])

    def job(self, question: Question) -> Job:
        return _RowsJob(self, question)


class _RowsJob(Job):
    def __init__(self, function: RowByRow, question: Question) -> None:
        super().__init__(broadcast(function.shapes + question.shapes()))
        self.function = function
        self.question = question
        self.places = np.array(function.places, int).reshape(function.shape + (2,))
        self.notes.update(dict.fromkeys(function.notes))
        any_row = question.at(self.shape, 0, 1, [0]) if math.prod(self.shape) else question
        self.is_complex = any(function.part(group, [0]).job(any_row).is_complex
                              for group in range(len(function.groups)))

    def parts(self, start: int, stop: int) -> list[tuple[Any, Job]]:
        places = np.broadcast_to(rows_of(self.places, self.shape, start, stop, 1),
                                 (stop - start, 2))
        order = np.argsort(places[:, 0], kind="stable")
        return [(chosen, self.function.part(places[chosen[0], 0], places[chosen, 1]).job(
                    self.question.at(self.shape, start, stop, chosen)))
                for chosen in np.split(order, np.flatnonzero(np.diff(places[order, 0])) + 1)]

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        for chosen, job in self.parts(start, start + len(out.status)):
            job.fill_chosen(chosen, out, accuracy)
            self.notes.update(job.notes)

    def alone(self, row: int) -> Job:
        job = self.parts(row, row + 1)[0][1]
        self.notes.update(job.notes)
        job.notes = self.notes
        return job

    def obstacle(self, row: int, accuracy: Accuracy) -> str:
        return self.alone(row).obstacle(0, accuracy)

    def settle(self, row: int, accuracy: Accuracy) -> Found:
        return self.alone(row).settle(0, accuracy)

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        return self.alone(row).certify(0, digits, atol)
