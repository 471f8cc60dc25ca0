from collections.abc import Callable, Sequence
from typing import Any

from ._numbers import Array

_Poll = Callable[[], None]
_Function = str | tuple[Any, ...]
_Definitions = tuple[tuple[str, str], ...]
_Certified = tuple[int, str, str, str, str]

__version__: str
most_digits: int
most_order: int
most_steps: int


class Formula:
    is_complex: bool
    notes: list[str]

    def __init__(self, function: _Function, variable: str, parameters: _Definitions,
                 columns: tuple[str, ...], lower: str | None, upper: str | None,
                 discrete: bool | None, principal_value: bool, weight: Any, entries: int,
                 /) -> None: ...

    def solve_quickly(self, columns: list[Any], rtol: float, atol: float, value: Array,
                      error: Array, status: Array, poll: _Poll, /) -> None: ...

    def solve_one(self, columns: list[Any], rtol: float, atol: float, may_be_quick: bool,
                  poll: _Poll, /) -> tuple[float | complex, float, int, str]: ...

    def obstacle(self, columns: list[Any], rtol: float, atol: float, /) -> str: ...

    def certify(self, columns: list[Any], digits: int, atol: float,
                poll: _Poll, /) -> _Certified: ...


def estimate(function: _Function, columns: list[Any], points: Sequence[complex], unit: float,
             /) -> tuple[bool, list[tuple[complex, float]]]: ...


def estimate_constant(text: str, /) -> float: ...
def names_in(text: str, /) -> list[str]: ...
def is_discrete(text: str, given: list[str], /) -> bool: ...


def solve_plain_ratio(ratio: Any, lower: Any, upper: Any, discrete: bool | None, rtol: Any,
                      atol: Any, /) -> tuple[float, float] | None: ...


def solve_ratios(rows: list[Array], discrete: bool | None, rtol: float, atol: float, value: Array,
                 error: Array, status: Array, poll: _Poll, /) -> bool: ...


def differentiate(num: Array, den: Array, discrete: bool | None, rtol: float, d_num: Array,
                  d_den: Array, poll: _Poll, /) -> None: ...


def norm(form: str, matrices: list[list[list[float | str]]], lower: str, upper: str,
         discrete: bool, digits: int, poll: _Poll, /) -> _Certified: ...


def closed_form(form: str, matrices: list[list[list[str]]], variable: str, parameters: _Definitions,
                lower: str | None, upper: str | None, discrete: bool | None, poll: _Poll,
                /) -> tuple[int, str, str, str, list[str], str, list[tuple[str, str]],
                            list[str]]: ...


def to_double(status: int, value: str, error: str, rtol: float,
              atol: float, /) -> tuple[float, float, int]: ...


def iterate(function: _Function, variable: str, parameters: _Definitions, order: int, steps: int,
            digits: int | None, poll: _Poll,
            /) -> tuple[int, str, list[tuple[str, list[str], list[str]]]]: ...
