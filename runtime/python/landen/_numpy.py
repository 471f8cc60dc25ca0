"""What NumPy's functions mean for a traced value."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._graph import SWEEPS, Node, by_halves, items_of, objects, require_no_sweep, session
from ._trace import RECORDED, Traced, constant, each_constant, holds_traced


def _pi() -> Traced:
    return Traced("pi", (), 0, ())


def as_operand(value: Any) -> Any:
    """A traced value, or an array of objects whose items may each be arrays of their own."""
    if isinstance(value, np.poly1d):
        value = value.coeffs
    if isinstance(value, (list, tuple)):
        rows = [as_operand(item) for item in value]
        if session.get().is_first and not any(isinstance(item, (list, tuple)) for item in value):
            return objects(rows)
        return np.stack([items_of(row) if isinstance(row, Node) else row for row in rows])
    return value if holds_traced(value) else constant(value)


def _axes(operand: Any) -> tuple[int, ...]:
    if isinstance(operand, Traced):
        operand.take_apart()
    return tuple(operand.shape)


def _contract(left: Any, right: Any, is_dot: bool) -> Any:
    """Sums over the last axis on the left, and on the right over the one before its last."""
    left, right = as_operand(left), as_operand(right)
    if is_dot and any(isinstance(item, Node) and not item.uses & SWEEPS and not item.axes
                      for item in (left, right)):
        return left * right
    rows, columns = _axes(left), _axes(right)
    if not rows or not columns or rows[-1] != columns[max(-2, -len(columns))]:
        raise ValueError(f"the shapes {rows} and {columns} have no matrix product")
    if len(columns) == 1:
        return sum(left[(slice(None),) * (len(rows) - 1) + (i,)] * right[i]
                   for i in range(rows[-1]))
    new_axes = (None,) * (len(columns) - 1 if is_dot else min(len(rows) - 1, 1))
    one_row = (None,) if not is_dot and len(rows) > 1 else ()
    return sum(left[(..., i) + new_axes] * right[(..., i) + one_row + (slice(None),)]
               for i in range(rows[-1]))


def polyval(p: Any, x: Any) -> Any:
    """Horner's rule, highest power first."""
    value = None
    for coefficient in p if isinstance(p, (list, tuple)) else as_operand(p):
        value = constant(coefficient) if value is None else value * x + coefficient
    return constant(0) if value is None else value


def product(factors: Sequence[Any]) -> Any:
    return by_halves(operator.mul, factors or [constant(1)])


def _full_like(a: Any, fill_value: Any, dtype: Any = None) -> Any:
    return constant(np.ones(a.axes)) * fill_value


def _each(function: Any) -> Callable[..., Any]:
    """Not recorded, but like a ufunc it keeps the rows of a sweep apart."""
    return lambda *inputs, **options: each_constant(function, *inputs, **options)


def _sinc(x: Traced) -> Any:
    return (_pi() * x).sin() / (_pi() * x) if x.varies else each_constant(np.sinc, x)


def _measure(name: str) -> Callable[..., Any]:
    """A function that asks this of an argument is ready for an array."""
    def measure(a: Traced) -> Any:
        if not a.varies:
            require_no_sweep(a)
        return getattr(a, name)
    return measure


def _method(name: str) -> Callable[..., Any]:
    return lambda a, *arguments, **options: getattr(a, name)(*arguments, **options)


RECORDED.update({
    np.add: operator.add, np.subtract: operator.sub, np.multiply: operator.mul,
    np.divide: operator.truediv, np.power: operator.pow, np.float_power: operator.pow,
    np.negative: operator.neg, np.positive: operator.pos, np.absolute: abs, np.fabs: abs,
    np.square: lambda a: a**2, np.reciprocal: lambda a: 1 / a,
    **dict.fromkeys((np.deg2rad, np.radians), lambda a: a * _pi() / 180),
    **dict.fromkeys((np.rad2deg, np.degrees), lambda a: a * 180 / _pi()),
    np.hypot: lambda a, b: (a**2 + b**2).sqrt(), np.sinc: _sinc,
    **{getattr(np, name): _each(getattr(np, name))
       for name in ("angle", "around", "clip", "isclose", "nan_to_num", "round", "where")},
    np.polyval: polyval,
    np.polynomial.polynomial.polyval: lambda x, c: polyval(list(c)[::-1], x),
    np.dot: lambda a, b: _contract(a, b, True), np.matmul: lambda a, b: _contract(a, b, False),
    np.real: operator.attrgetter("real"), np.imag: operator.attrgetter("imag"),
    **{getattr(np, name): _measure(name) for name in ("shape", "ndim", "size")},
    **{getattr(np, name): _method(name)
       for name in ("conjugate", "sqrt", "cos", "sin", "tan", "exp", "sum", "prod", "mean",
                    "trace", "reshape", "ravel", "squeeze", "transpose", "diagonal", "any",
                    "all")},
    np.zeros_like: lambda a, dtype=None: _full_like(a, 0),
    np.ones_like: lambda a, dtype=None: _full_like(a, 1), np.full_like: _full_like,
    np.copy: lambda a: a, np.atleast_1d: lambda a: a.rearranged(np.atleast_1d),
    np.atleast_2d: lambda a: a.rearranged(np.atleast_2d),
})
