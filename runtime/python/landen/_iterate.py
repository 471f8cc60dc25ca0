"""The paper's Algorithm 2."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

from . import _core, _threads
from ._coefficients import Ratio
from ._composite import RowByRow
from ._formula import Written
from ._inputs import read_digits, read_function, whole_number
from ._job import WHOLE_LINE, Question, in_python_terms
from ._numbers import Shape
from ._program import text_of
from ._result import DIVERGENT, DivergentError


class Iterate(NamedTuple):
    """A function with the same integral. `phi` is its value at 0, which tends to that over π."""

    phi: Any
    num: tuple[Any, ...]
    den: tuple[Any, ...]


@numbers.Rational.register
class _InLowestTerms(NamedTuple):
    """Fraction() copies this as it is, where its own gcd would take minutes."""

    numerator: int
    denominator: int


def _fraction(hexadecimal: str) -> Fraction:
    parts: Any = _InLowestTerms(*(int(part, 16) for part in hexadecimal.split("/")))
    return Fraction(parts)


def _refuse_shapes(shapes: list[tuple[str, Shape]]) -> None:
    for place, shape in shapes:
        if shape:
            raise ValueError(f"iterate takes one function, but {place} has the shape {shape}")


def iterate(f: Any, steps: int, args: Any = (), *, order: int = 2,
            params: Mapping[Any, Any] | None = None, digits: int | None = None) -> list[Iterate]:
    """The function and its first `steps` Landen transforms of this order, on the whole line.

    `f`, `args` and `params` are as for `integrate`, without arrays. The numbers are exact
    `Fraction`s, which grow `order` times as long with each step, or with `digits` they are proved
    `Decimal`s.

    >>> [str(it.phi) for it in landen.iterate(([1], [1, 4, 15]), 2)]
    ['1/15', '2/15', '1200/4841']
    """
    order = whole_number(order, "order", 2, _core.most_order)
    steps = whole_number(steps, "steps", 0, _core.most_steps)
    function = read_function(f, args, params, Question(*WHOLE_LINE))
    if isinstance(function, Ratio):
        function = function.written("x")
    if isinstance(function, RowByRow):
        _refuse_shapes(function.shapes)
        function = function.groups[0][0]
    assert isinstance(function, Written)
    _refuse_shapes(function.shapes)
    columns = function.columns
    for place, value in zip(columns.places, columns.values):
        if not math.isfinite(value):
            raise ValueError(f"{place} is {value}")
    values = tuple(zip(columns.names, map(text_of, columns.values))) + function.definitions
    try:
        status, reason, iterates = _core.iterate(function.function, function.variable, values,
                                                 order, steps, read_digits(digits), _threads.poll)
    except ValueError as error:
        raise ValueError(in_python_terms(str(error))) from None
    if status:
        raise (DivergentError if status == DIVERGENT else ValueError)(reason)
    read: Any = _fraction if digits is None else Decimal
    return [Iterate(read(phi), tuple(map(read, num)), tuple(map(read, den)))
            for phi, num, den in iterates]
