"""A job is an array of integrals or norms, with a quick and a certified way to each."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._numbers import Array, Shape, rows_of
from ._result import OK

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


#: One row's value, error, status and message.
Found = tuple[Any, Any, int, str]


class Job:
    """Rows are numbered in C order. All methods may run on several threads at once."""

    is_complex = False
    #: Keeps temporary arrays small.
    rows_at_once = 16384
    #: Follows the reason.
    if_divergent = ""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        #: What the caller should be told even if every row is fine.
        self.notes: dict[str, None] = {}

    def fill(self, start: int, out: Rows, accuracy: Accuracy) -> None:
        """By the quick path. A row that is not `ok` says nothing, and is left to `settle`."""
        raise NotImplementedError

    def obstacle(self, row: int, accuracy: Accuracy) -> str:
        """Why `fill` may have left the row."""
        raise NotImplementedError

    def certify(self, row: int, digits: int, atol: float) -> Certified:
        raise NotImplementedError

    def settle(self, row: int, accuracy: Accuracy) -> Found:
        """By the certified path, in doubles."""
        found = self.certify(row, 20, 0)
        return (*_core.to_double(found.status, found.value, found.error, accuracy.rtol,
                                 accuracy.atol), found.message)

    def single(self, accuracy: Accuracy) -> Found:
        """For a job with no axes."""
        out = Rows.empty(1, complex if self.is_complex else float)
        self.fill(0, out, accuracy)
        if out.status[0]:
            return self.settle(0, accuracy)
        return out.value.item(), out.error.item(), OK, ""

    def fill_chosen(self, chosen: Array, out: Rows, accuracy: Accuracy) -> None:
        """Puts all its rows in those places."""
        found = Rows.empty(len(chosen), complex if self.is_complex else float)
        self.fill(0, found, accuracy)
        for whole, part in zip(out, found):
            whole[chosen] = part
