"""What NumPy's functions mean for a traced value."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from . import _trace
from ._graph import Node, plain


def _traced(value: Any) -> Any:
    return value if holds_traced(value) else _trace.constant(value)


def _terms(value: Any) -> Any:
    """Something to iterate over or index, whose items keep their exact values."""
    if isinstance(value, np.poly1d):
        value = value.coeffs
    return value if isinstance(value, (list, tuple)) else _traced(value)


def holds_traced(value: Any) -> bool:
    """Whether it is an array of objects, with traced values among them."""
    return (type(value) is np.ndarray and value.dtype == object
            and any(isinstance(item, Node) for item in value.flat))


def on_each_object(function: Callable[..., Any], *inputs: Any) -> Any:
    if any(isinstance(item, Node) and item.shape for item in inputs) and any(
            isinstance(item, np.ndarray) and item.ndim for item in inputs):
        raise TypeError("an array that was built inside the function cannot be combined with an "
                        "array of parameters; use a list and a loop")
    return np.frompyfunc(function, len(inputs), 1)(*map(np.asarray, inputs))


def dot(left: Any, right: Any) -> Any:
    left, right = _terms(left), _terms(right)
    if not (isinstance(left, (list, tuple)) or left.ndim == 1):
        if not isinstance(right, (list, tuple)) and right.ndim > 1:
            raise TypeError("a product of two matrices cannot be recorded; write it as sums")
        left = [left[..., i] for i in range(left.shape[-1])]
    if len(left) != len(right):
        raise ValueError(f"a dot product of the lengths {len(left)} and {len(right)}")
    return sum(_traced(a) * b for a, b in zip(left, right))


def polyval(p: Any, x: Any) -> Any:
    """Horner's rule, highest power first."""
    value = None
    for coefficient in _terms(p):
        value = _traced(coefficient) if value is None else value * x + coefficient
    return _trace.constant(0) if value is None else value


def by_halves(function: Callable[[Any, Any], Any], terms: Sequence[Any]) -> Any:
    """Keeps most of the polynomials on the way short."""
    if len(terms) == 1:
        return terms[0]
    half = len(terms) // 2
    return function(by_halves(function, terms[:half]), by_halves(function, terms[half:]))


def product(factors: Sequence[Any]) -> Any:
    return by_halves(operator.mul, factors or [_trace.constant(1)])


def _full_like(a: Any, fill_value: Any, dtype: Any = None) -> Any:
    return _trace.constant(np.ones(a.shape)) * fill_value


# By name, so that nothing here needs a name that some version of NumPy lacks.
_UFUNCS: dict[str, Callable[..., Any]] = {
    "add": operator.add, "subtract": operator.sub, "multiply": operator.mul,
    "divide": operator.truediv, "true_divide": operator.truediv, "matmul": dot,
    "power": operator.pow, "float_power": operator.pow,
    "negative": operator.neg, "positive": operator.pos, "absolute": abs, "fabs": abs,
    "square": lambda a: a**2, "reciprocal": lambda a: 1 / a,
    **dict.fromkeys(("deg2rad", "radians"), lambda a: a * _trace.pi() / 180),
    **dict.fromkeys(("rad2deg", "degrees"), lambda a: a * 180 / _trace.pi()),
    "hypot": lambda a, b: (a**2 + b**2).sqrt(),
    **{name: operator.methodcaller(name) for name in ("conjugate", "sqrt", "cos", "sin", "exp")},
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "polyval": polyval, "dot": dot,
    "real": lambda val: val.real, "imag": lambda val: val.imag,
    "sum": lambda a, axis=None: a.sum(axis), "prod": lambda a, axis=None: a.prod(axis),
    "mean": lambda a, axis=None: a.mean(axis),
    "shape": lambda a: a.shape, "ndim": lambda a: a.ndim, "size": lambda a: a.size,
    "zeros_like": lambda a, dtype=None: _full_like(a, 0),
    "ones_like": lambda a, dtype=None: _full_like(a, 1), "full_like": _full_like,
    "copy": lambda a: a, "atleast_1d": lambda a: a if a.shape else a[None],
    "squeeze": lambda a: a[tuple(0 if length == 1 else slice(None) for length in a.shape)],
}


def call_ufunc(ufunc: Any, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    name = ufunc.__name__
    if "out" in options:
        raise TypeError(f"{name} cannot store a recorded value in an array; "
                        "write a = a + b in place of a += b")
    if method == "__call__" and not options and name in _UFUNCS:
        if name != "matmul" and any(map(holds_traced, inputs)):
            return on_each_object(lambda *items: _UFUNCS[name](*map(_traced, items)), *inputs)
        return _UFUNCS[name](*map(_traced, inputs))
    return on_constants(getattr(ufunc, method), *inputs, **options)


def call_function(function: Any, inputs: Any, options: dict[str, Any]) -> Any:
    name = function.__name__
    # numpy.polynomial has a polyval too, with the arguments the other way round.
    if name in _FUNCTIONS and function is getattr(np, name):
        return _FUNCTIONS[name](*inputs, **options)
    if name == "polyval":
        return polyval(list(_terms(inputs[1]))[::-1], inputs[0])
    return on_constants(function, *inputs, **options)


def on_constants(function: Any, *inputs: Any, **options: Any) -> Any:
    """Leaves a function that is not recorded to NumPy, which rounds as it would have."""
    def untraced(value: Any) -> Any:
        if type(value) in (list, tuple):
            return type(value)(map(untraced, value))
        if holds_traced(value):
            return np.array(untraced(value.tolist()))
        if not isinstance(value, Node):
            return value
        if value.varies:
            _trace.refuse(getattr(getattr(function, "__self__", None), "__name__", None)
                          or function.__name__)
        number = plain(value)
        return float(number) if isinstance(number, Fraction) else number
    return function(*untraced(inputs), **{key: untraced(item) for key, item in options.items()})
