"""Runs a job, and reports what went wrong in it, or slowly."""

from __future__ import annotations

import functools
import math
import time
import warnings
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np

from . import _threads
from ._job import Accuracy, Found, Job, Rows, in_python_terms
from ._numbers import Array
from ._result import (DIVERGENT, INACCURATE, INVALID, STATUSES, ComplexDecimal, DivergentError,
                      LandenWarning, Result)

# Seconds that a sweep may spend on the certified path without a word. It is less for many rows of
# doubles that exist, since those could have been quick.
_PATIENCE, _LITTLE_PATIENCE, _MANY_ROWS = 5.0, 0.3, 1000
_TIMED_ROWS = 8


def run(job: Job, accuracy: Accuracy, noun: str, notes: Iterable[str] = ()) -> Result:
    """To be called straight from a public function, so that a warning points at its caller."""
    for note in notes:
        job.notes[note] = None
    if job.shape:
        sweep = _Sweep(job, accuracy, noun)
        sweep.finish(sweep.start())
        result = Result(*(array.reshape(job.shape) for array in sweep.out))
        trouble = sweep.summary()
    else:
        value, error, status, message = (_in_decimals(job, 0, accuracy) if accuracy.digits
                                         else job.single(accuracy))
        result = Result(value, error, status)
        trouble = _reason(job, value, error, status, message) if status else ""
        if status >= DIVERGENT:
            raise (DivergentError if status == DIVERGENT else ValueError)(trouble)
        if message and not status:
            job.notes[message] = None
    if trouble or job.notes:
        message = "; ".join(filter(None, [trouble, *map(in_python_terms, job.notes)]))
        warnings.warn(message, LandenWarning, stacklevel=3)
    return result


def _in_decimals(job: Job, row: int, accuracy: Accuracy) -> Found:
    found = job.certify(row, accuracy.digits or 0, accuracy.atol)
    value, imag = Decimal(found.value), Decimal(found.imag or 0)
    return (ComplexDecimal(value, imag) if job.is_complex else value, Decimal(found.error),
            found.status, found.message)


class _Sweep:
    def __init__(self, job: Job, accuracy: Accuracy, noun: str) -> None:
        self.job = job
        self.accuracy = accuracy
        self.noun = noun
        self.out = Rows.empty(math.prod(job.shape),
                              object if accuracy.digits else complex if job.is_complex else float)
        #: For each status, the first row that has it with a message, and the message.
        self.messages: dict[int, tuple[int, str]] = {}

    def start(self) -> Array:
        """Returns the rows that the quick path has left."""
        count, accuracy = len(self.out.status), self.accuracy
        if accuracy.digits:
            return np.arange(count)
        step = self.job.rows_at_once
        if accuracy.workers > 1:  # Several pieces each, since rows differ in cost.
            step = min(step, count // (8 * accuracy.workers) + 1)

        def fill(start: int) -> None:
            self.job.fill(start, Rows(*(array[start:start + step] for array in self.out)), accuracy)

        _threads.for_each(fill, range(0, count, step), accuracy.workers)
        return np.flatnonzero(self.out.status) if self.out.status.any() else np.arange(0)

    def certify(self, rows: Array, i: int) -> None:
        out, row, accuracy = self.out, int(rows[i]), self.accuracy
        out.value[row], out.error[row], status, message = (
            _in_decimals(self.job, row, accuracy) if accuracy.digits
            else self.job.settle(row, accuracy))
        out.status[row] = status
        if status or message:
            with _threads.lock:
                self.messages[status] = min(self.messages.get(status, (row, message)),
                                            (row, message))

    def finish(self, rows: Array) -> None:
        if len(rows) > 4 * _TIMED_ROWS * self.accuracy.workers:
            rows = self.time_a_few(rows)
        _threads.for_each(functools.partial(self.certify, rows), range(len(rows)),
                          self.accuracy.workers)
        if 0 in self.messages:
            self.job.notes[self.messages[0][1]] = None

    def time_a_few(self, rows: Array) -> Array:
        """Warns before the wait. Returns the other rows."""
        timed, seconds = [], [0.0]
        for i in np.linspace(0, len(rows) - 1, _TIMED_ROWS, dtype=int):
            start = time.process_time()
            self.certify(rows, i)
            timed.append(i)
            seconds.append(time.process_time() - start)
            if sum(seconds) > 1:
                break
        # The longest may have filled a cache.
        each = float(np.mean(sorted(seconds)[1:-1] or seconds[1:]))
        expected = each * len(rows) / self.accuracy.workers
        status = int(self.out.status[rows[timed]].max())
        could_be_quick = len(rows) >= _MANY_ROWS and not status and not self.accuracy.digits
        if expected > (_LITTLE_PATIENCE if could_be_quick else _PATIENCE):
            reason = ("digits= was given" if self.accuracy.digits else
                      f"some are {STATUSES[status]}, which takes exact arithmetic to show"
                      if status >= DIVERGENT else self.job.obstacle(int(rows[0]), self.accuracy))
            warnings.warn(f"{len(rows):,} of {self.out.status.size:,} {self.noun}s take the slow, "
                          f"certified path, since {reason}; expect about {_duration(expected)}",
                          LandenWarning, stacklevel=5)
        return np.delete(rows, timed)

    def summary(self) -> str:
        out, parts = self.out, []
        for status in (DIVERGENT, INVALID, INACCURATE):
            if status in self.messages:
                row, message = self.messages[status]
                count = np.count_nonzero(out.status == status)
                index = tuple(map(int, np.unravel_index(row, self.job.shape)))
                parts.append(f"{count} of {out.status.size} {self.noun}s "
                             f"{'is' if count == 1 else 'are'} {STATUSES[status]}, the first at "
                             f"index {index[0] if len(index) == 1 else index}: "
                             + _reason(self.job, out.value[row], out.error[row], status, message))
        return "\n".join(parts)


def _duration(seconds: float) -> str:
    size, unit = ((seconds, "seconds") if seconds < 100 else (seconds / 60, "minutes")
                  if seconds < 6000 else (seconds / 3600, "hours"))
    return f"{size:.{0 if size >= 2 else 1}f} {unit}"


def _reason(job: Job, value: Any, error: Any, status: int, message: str) -> str:
    # Not abs(), which for a NaN raises whatever error an earlier underflow has left in errno.
    size = math.hypot(complex(value).real, complex(value).imag)
    if status != INACCURATE or math.isnan(size):
        return in_python_terms(message) + (job.if_divergent if status == DIVERGENT else "")
    if size == math.inf or size < 1e-290:
        return "the value is beyond the range of doubles; digits= gives it as a Decimal"
    return (f"the tolerance was missed, and the error is at most {error:.2g}; "
            + (in_python_terms(message) or "digits= gives more than a double can hold"))
