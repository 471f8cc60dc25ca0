"""A user's function with its arguments, and the plain arguments of each row."""

from __future__ import annotations

import copy
import inspect
import numbers
from collections.abc import Callable, Collection, Mapping
from types import FunctionType
from typing import Any

import numpy as np

from . import _sympy
from ._graph import Node, plain, refuse_nesting, require_no_sweep
from ._numbers import Shape, WouldBeLost, as_value, element_of, refuse_annotated


class Call:
    def __init__(self, f: Callable[..., Any], args: tuple[Any, ...],
                 named: Mapping[str, Any]) -> None:
        self.f = f
        self.keys = list(named)
        self.given: list[Any] = []
        #: Whether what is computed from the arguments is too long for NumPy's integers.
        self.may_wrap = False
        self.places = [f"args[{i}]" for i in range(len(args))] + self.keys
        #: By their place, the arguments that are numbers or arrays of them.
        self.numbers: dict[int, Any] = {}
        for i, value in enumerate((*args, *named.values())):
            if type(value) is float or type(value) is int:
                self.numbers[i] = value
            else:
                value = from_outer_call(value)
                if (number := _as_number(value, self.places[i])) is not None:
                    self.numbers[i] = number
            self.given.append(value)

    def __call__(self, x: Any, values: list[Any]) -> Any:
        if not self.keys:
            return self.f(x, *values)
        count = len(values) - len(self.keys)
        return self.f(x, *values[:count], **dict(zip(self.keys, values[count:])))

    def with_values(self, values: list[Any]) -> Call:
        count = len(values) - len(self.keys)
        return Call(self.f, tuple(values[:count]), dict(zip(self.keys, values[count:])))

    def shapes(self, sweeps: Collection[int]) -> list[tuple[str, Shape]]:
        return [(self.places[i], self.numbers[i].shape) for i in sweeps]

    def row(self, sweeps: Collection[int], index: Shape) -> list[Any]:
        """What `quad` would be given, in copies that the function may change."""
        return [self.element(i, index) if i in sweeps else self.whole(i)
                for i in range(len(self.given))]

    def element(self, i: int, index: Shape) -> Any:
        item = element_of(self.numbers[i], index)
        is_list = isinstance(self.given[i], (list, tuple, range))
        return item.item() if is_list and isinstance(item, np.generic) else _widened(item)

    def whole(self, i: int) -> Any:
        value = self.given[i]
        if type(value) is float or i not in self.numbers:
            return value
        return copy.deepcopy(value) if np.ndim(self.numbers[i]) else _widened(value)

    def in_floats(self, values: list[Any], all_kinds: bool) -> list[Any]:
        """With floats for arrays of integers, which NumPy lets overflow; and with `all_kinds`, for
        lists and exact numbers too, which not every function can run on."""
        def converted(i: int, value: Any) -> Any:
            if type(value) is int and self.may_wrap:
                return float(value)
            if i not in self.numbers or type(value) in (int, float, complex):
                return value
            if not all_kinds:
                is_integers = isinstance(value, np.ndarray) and value.dtype.kind in "iu"
                return value.astype(float) if is_integers else value
            floats = np.array(value, complex)
            return (floats if floats.imag.any() else floats.real)[()]

        return [converted(i, value) for i, value in enumerate(values)]


def _widened(number: Any) -> Any:
    """The same value, in a type that neither wraps around nor rounds early."""
    if isinstance(number, np.integer):
        return int(number)
    if isinstance(number, (np.float16, np.float32, np.complex64)):
        return np.complex128(number) if isinstance(number, np.complex64) else np.float64(number)
    return number


def from_outer_call(value: Any) -> Any:
    """The plain value, if this call is inside a function that is being recorded."""
    if not isinstance(value, Node):
        return value
    if value.varies:
        refuse_nesting()
    require_no_sweep(value)
    return plain(value)


def _as_number(value: Any, place: str) -> Any:
    """None for what the function has to make sense of by itself."""
    refuse_annotated(value, place)
    if _sympy.is_expression(value):
        return value if value.is_number else None
    is_numeric = isinstance(value, (numbers.Number, list, tuple)) or hasattr(value, "__array__")
    goes_by_name = hasattr(value, "_fields") or hasattr(value, "columns")
    if isinstance(value, (bool, np.bool_)) or callable(value) or not is_numeric or goes_by_name:
        return None
    try:
        return as_value(value, place)
    except WouldBeLost:
        raise
    except (TypeError, ValueError):
        return None


def name_of_variable(f: Any, depth: int = 0) -> str | None:
    """The name of the first argument, behind `partial`, decorators and `__call__` too."""
    if type(f) is FunctionType and f.__code__.co_argcount:
        name = f.__code__.co_varnames[0]
        if name in ("s", "z") or not hasattr(f, "__wrapped__"):
            return name
    try:
        first = next(iter(inspect.signature(f).parameters.values()))
        if first.kind in (first.POSITIONAL_ONLY, first.POSITIONAL_OR_KEYWORD):
            return first.name
        # A wrapper of *args, around the one function that it holds.
        held = inspect.getclosurevars(f).nonlocals if inspect.isfunction(f) else vars(f)
    except (TypeError, ValueError, StopIteration):
        return None
    inner = [value for value in held.values() if callable(value)]
    return name_of_variable(inner[0], depth + 1) if len(inner) == 1 and depth < 8 else None
