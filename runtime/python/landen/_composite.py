"""Functions made of several formulas: one for each row, or one for each entry of a matrix."""

from __future__ import annotations

import decimal
import math
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from ._formula import Function, Written
from ._job import Accuracy, Certified, Job, Question, Rows
from ._numbers import Shape, broadcast, rows_of
from ._program import Columns
from ._result import INACCURATE, OK


class RowByRow:
    """Rows whose recordings have the same form are solved together."""

    def __init__(self, shape: Shape, shapes: list[tuple[str, Shape]]) -> None:
        self.shape = shape
        self.shapes = shapes
        self.notes: tuple[str, ...] = ()
        self.forms: dict[Any, int] = {}
        #: For each form, one recording of it, and the values of its columns in each of its rows.
        self.groups: list[tuple[list[Written], list[list[Any]]]] = []
        self.places: list[tuple[int, int]] = []

    def add(self, index: Shape, entries: list[Written]) -> None:
        own = broadcast(shape for entry in entries for shape in entry.shapes)
        if broadcast([("the sweep", self.shape), ("the function's value", own)]) != self.shape:
            raise TypeError("a function that is recorded row by row must take all its sweeps from "
                            f"args, but its value has the shape {own}")
        group = self.forms.setdefault(tuple(entry.function for entry in entries), len(self.groups))
        if group == len(self.groups):
            self.groups.append((entries, []))
        rows = self.groups[group][1]
        self.places.append((group, len(rows)))
        rows.append([entry.columns.row(index) for entry in entries])

    def part(self, group: int, positions: Any) -> Function:
        first, rows = self.groups[group]
        entries = []
        for k, entry in enumerate(first):
            columns = Columns()
            for j, place in enumerate(entry.columns.places):
                columns.add(np.array([rows[at][k][j] for at in positions]), place)
            entries.append(entry._replace(columns=columns, shapes=[("rows", (len(positions),))]))
        return as_function(entries)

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
            self.fill_from(job, chosen, start, out, accuracy)

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        job = self.parts(row, row + 1)[0][1]
        found = job.certify(0, digits, atol)
        self.notes.update(job.notes)
        return found


class Entries(NamedTuple):
    """A matrix of transfer functions, whose squared norms add."""

    entries: list[Written]

    def job(self, question: Question) -> Job:
        shapes = [shape for entry in self.entries for shape in entry.shapes]
        return _EntriesJob([entry._replace(shapes=shapes).job(question) for entry in self.entries])


def as_function(entries: list[Written]) -> Function:
    if len(entries) == 1:
        return entries[0]
    return Entries(entries)


class _EntriesJob(Job):
    """The norm is the length of the vector of the entries' norms, so its error is at most the
    length of the vector of their errors."""

    def __init__(self, jobs: list[Job]) -> None:
        super().__init__(jobs[0].shape)
        self.jobs = jobs
        self.rows_at_once = min(job.rows_at_once for job in jobs)

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        count = len(self.jobs)
        share = accuracy._replace(rtol=accuracy.rtol / 2, atol=accuracy.atol / (2 * count))
        parts = [Rows.empty(len(out.status), float) for _ in self.jobs]
        for job, part in zip(self.jobs, parts):
            job.fill(start, part, share)
            self.notes.update(job.notes)
        values, errors, statuses = map(np.array, zip(*parts))
        out.value[:] = np.hypot.reduce(values)
        # Each hypot is within one unit in the last place, which is at most 2^-52 of its result.
        lost = count * 2.0**-52
        out.error[:] = ((np.hypot.reduce(errors) + lost * out.value) * (1 + 2 * lost)
                        + np.where(errors.any(0), 2 * count * math.ulp(0), 0))
        worst = statuses.max(0)
        is_met = (out.error <= np.maximum(accuracy.atol, accuracy.rtol * out.value)) & (
            out.error < math.inf) | ((out.value == 0) & (worst == OK))
        out.status[:] = np.where(worst > INACCURATE, worst, np.where(is_met, OK, INACCURATE))
        out.value[worst > INACCURATE], out.error[worst > INACCURATE] = math.nan, math.inf
        for status in np.unique(out.status[out.status != OK]).tolist():
            row = start + int(np.argmax(out.status == status))
            reasons = [job.reasons.get(status, (row, ""))[1] for job in self.jobs
                       if job.reasons.get(status, (-1,))[0] == row]
            self.keep_message(row, status, reasons[0] if reasons else "")

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        count = len(self.jobs)
        parts = [job.certify(row, digits + 2 + len(str(count)), atol / (4 * count))
                 for job in self.jobs]
        for job in self.jobs:
            self.notes.update(job.notes)
        worst = max(parts, key=lambda part: part.status)
        if worst.status:
            return Certified(worst.status, message=worst.message)
        with decimal.localcontext(decimal.Context(decimal.MAX_PREC, Emin=decimal.MIN_EMIN,
                                                  Emax=decimal.MAX_EMAX)) as context:
            square = sum(Decimal(part.value) * Decimal(part.value) for part in parts) + Decimal(0)
            errors = sum(Decimal(part.error) for part in parts) + Decimal(0)
            if not square:
                return Certified(OK, "0", "", str(errors))
            context.prec = max(digits, square.adjusted() // 2 + 2 - Decimal(atol).adjusted()
                               if atol else 0)
            value = square.sqrt()
            # The root is off by half a unit in its last digit.
            unit = Decimal(1).scaleb(value.adjusted() + 1 - context.prec)
            context.rounding = decimal.ROUND_UP
            return Certified(OK, str(value.quantize(unit)), "", str(max(unit, 2 * errors)))
