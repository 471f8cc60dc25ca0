"""The object that a function is called on, which records the arithmetic done to it.

Arguments are traced as well as the variable, so `wn**2` is never rounded. Whatever does not depend
on the variable may still be used as the plain number that it stands for.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

import numpy as np

from . import _numpy, _powers, _sympy, _watch
from ._graph import Node, fold, has_complex_constant, is_linear, plain
from ._numbers import Array, as_value, broadcast, is_complex


_ADVICE = {
    "complex()": "write a + 1j*b", "math.pow": "write a power with **",
    **{f"math.{name}": f"np.{name} takes k*x + c" for name in ("cos", "sin")},
    **dict.fromkeys(("inv", "solve"), "h2_norm takes the matrices (A, B, C, D)"),
}


def refuse(operation: str, advice: str = "") -> NoReturn:
    advice = advice or _ADVICE.get(operation, "such a function is one for scipy.integrate.quad")
    raise _watch.remembered(TypeError(
        f"{operation} is not a rational operation, and was applied to the variable; {advice}"))


class _NoSuchOperation(TypeError, AttributeError):
    """hasattr() needs the second base."""


def _unless_varying(name: str, function: Callable[..., Any], advice: str = "") -> Any:
    """A method that is not recorded, and so is for constants only."""
    def method(*operands: Any) -> Any:
        if any(isinstance(operand, Node) and operand.varies for operand in operands):
            refuse(name, advice)
        return function(*(plain(item) if isinstance(item, Node) else item for item in operands))
    return method


def _comparison(symbol: str, function: Callable[..., Any]) -> Any:
    return _unless_varying(f"the comparison {symbol}", function, "integrate each piece by itself")


def _binary(kind: str) -> tuple[Any, Any]:
    def forward(self: Traced, other: Any) -> Any:
        return combine(kind, self, other)

    def reflected(self: Traced, other: Any) -> Any:
        return combine(kind, other, self)
    return forward, reflected


class Traced(Node):
    __slots__ = ()
    # Masked arrays and pandas then leave their operators to this class. Before version 2.1, a
    # pandas column does so only for what calls itself a table.
    __array_priority__ = __pandas_priority__ = 10_000
    _typ = "dataframe"

    def __repr__(self) -> str:
        return "<a function of the variable>" if self.varies else repr(plain(self))

    __add__, __radd__ = _binary("add")
    __sub__, __rsub__ = _binary("subtract")
    __mul__, __rmul__ = _binary("multiply")
    __truediv__, __rtruediv__ = _binary("divide")
    __pow__, __rpow__ = _binary("power")

    def __pos__(self) -> Traced:
        return self

    def __neg__(self) -> Any:
        return self * -1 if self.kind == "radical" else unary("negate", self)

    def __abs__(self) -> Traced:
        if self.kind == "radical" and self.content == "abs":
            factor, radicand = self.operands
            return _powers.radical(1, unary("squared_modulus", factor) * radicand, "abs")
        if not self.varies:
            return unary("modulus", self)
        return _powers.radical(1, unary("squared_modulus", self), "abs")

    def conjugate(self) -> Traced:
        return unary("conjugate", self)

    conj = conjugate

    @property
    def real(self) -> Traced:
        _watch.note_part("real")
        return unary("real_part", self)

    @property
    def imag(self) -> Traced:
        _watch.note_part("imag")
        return unary("imaginary_part", self)

    # NumPy calls methods of these names on the elements of an array of objects.
    def sqrt(self, name: str = "sqrt") -> Traced:
        if self.varies:
            return _powers.radical(1, rational(self), name)
        if has_complex_constant(self):
            return constant(plain(self)**0.5)
        return unary("root", self)

    def cos(self) -> Any:
        return wave("cosine", self) if self.varies else _numpy.on_constants(np.cos, self)

    def sin(self) -> Any:
        return wave("sine", self) if self.varies else _numpy.on_constants(np.sin, self)

    def exp(self) -> Any:
        return wave("exponential", self) if self.varies else _numpy.on_constants(np.exp, self)

    __lt__ = _comparison("<", operator.lt)
    __le__ = _comparison("<=", operator.le)
    __gt__ = _comparison(">", operator.gt)
    __ge__ = _comparison(">=", operator.ge)
    __eq__ = _comparison("==", operator.eq)
    _differs = _comparison("!=", operator.ne)
    __bool__ = _unless_varying("a truth test (if, and, or)", bool)
    __hash__ = _unless_varying("hashing, as for a cache or a dict,", hash)
    __complex__ = _unless_varying("complex(), which the cmath module calls,", complex,
                                  "write a + 1j*b, and use NumPy's functions")
    __int__ = _unless_varying("int()", int)
    __index__ = _unless_varying("use as an index", operator.index)
    __round__ = _unless_varying("round()", round)
    __floor__ = _unless_varying("floor", math.floor)
    __ceil__ = _unless_varying("ceil", math.ceil)
    __trunc__ = _unless_varying("trunc", math.trunc)
    __xor__ = _unless_varying("^", operator.xor, "a power is written **")
    __rxor__ = _unless_varying("^", lambda a, b: b ^ a, "a power is written **")
    __divmod__ = _unless_varying("divmod()", divmod)
    __floordiv__ = _unless_varying("floor division //", operator.floordiv)
    __rfloordiv__ = _unless_varying("floor division //", lambda a, b: b // a)
    __mod__ = _unless_varying("the remainder %", operator.mod)
    __rmod__ = _unless_varying("the remainder %", lambda a, b: b % a)

    def __ne__(self, other: Any) -> Any:
        # np.poly1d drops leading zeros, and a sweep is one only if all of it is.
        return np.any(self._differs(other)) if _watch.is_trimming() else self._differs(other)

    def __float__(self) -> float:
        if self.varies:
            refuse(_watch.callers_of_float())
        if self.shape:
            raise _watch.remembered(TypeError(
                f"{_watch.callers_of_float()} takes one number, but was given an array of shape "
                f"{self.shape}; use NumPy's functions"))
        return float(plain(self))

    def __format__(self, style: str) -> str:
        return repr(self) if self.varies else format(plain(self), style)

    def __getattr__(self, name: str) -> Any:
        """A constant has the other attributes of its number or array, such as `max`."""
        if name.startswith("_") or name in Node.__slots__:
            raise AttributeError(name)
        if self.varies:
            if isinstance(getattr(np, name, None), np.ufunc):  # Sought by an array of objects.
                return lambda *others: refuse(name)
            raise _NoSuchOperation(f".{name} is not a rational operation on the variable")
        return getattr(plain(self), name)

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def __len__(self) -> int:
        if not self.shape:
            raise TypeError("a scalar has no len(); the function is called on one, as by quad")
        return self.shape[0]

    def __iter__(self) -> Iterator[Traced]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: Any) -> Any:
        shape = np.shape(np.broadcast_to(0, self.shape)[index])

        def pick(node: Node, *operands: Traced) -> Node:
            if not node.shape:
                return node
            if operands:
                return Traced(node.kind, operands, node.varies, shape, node.content)
            node.consumed = True
            return constant(np.broadcast_to(node.content, self.shape)[index], node.place)
        if shape and not self.shape:
            return self * np.ones(shape)
        return fold(self, pick, lambda node: node.shape)

    def sum(self, axis: Any = None) -> Any:
        return self._reduce(operator.add, 0, axis)

    def prod(self, axis: Any = None) -> Any:
        return self._reduce(operator.mul, 1, axis)

    def mean(self, axis: Any = None) -> Any:
        return self.sum(axis) / (self.size if axis is None else self.shape[axis])

    def _reduce(self, function: Callable[[Any, Any], Any], start: int, axis: Any) -> Any:
        shape = np.broadcast_to(0, self.shape).sum(axis).shape
        if axis is None:
            indices = list(np.ndindex(*self.shape))
        else:
            before: Any = (slice(None),) * (axis % self.ndim)
            indices = [before + (i,) for i in range(self.shape[axis])]
        return _numpy.by_halves(function, [self[index] for index in indices]
                                or [constant(np.full(shape, start))])

    def dot(self, other: Any) -> Any:
        return _numpy.dot(self, other)

    __matmul__ = dot

    def __rmatmul__(self, other: Any) -> Any:
        return _numpy.dot(other, self)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        if dtype is not None and np.dtype(dtype).kind != "O":
            if self.varies:
                refuse(f"conversion to {np.dtype(dtype)}", "leave it out")
            return np.array(plain(self), dtype)
        if self.shape and not self.varies and _watch.is_converted_by_itself(self):
            return np.array(plain(self))
        # As an item of a list it counts as one number, even if it is a sweep. NumPy then stores
        # the item itself, and not what is in this box.
        _watch.note_array()
        box = np.empty(1, object)
        box[0] = _watch.LostAxes() if self.shape else self
        return box.reshape(())

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        return _numpy.call_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, inputs: Any, options: Any) -> Any:
        return _numpy.call_function(function, inputs, options)


def variable() -> Traced:
    return Traced("variable", (), True, ())


def pi() -> Traced:
    return Traced("pi", (), False, ())


def constant(value: Any, place: str = "a value in the function") -> Traced:
    if type(value) is float or type(value) is int:
        node = Traced("constant", (), False, (), value)
    elif isinstance(value, Traced):
        return value
    elif _sympy.is_expression(value):
        return _sympy.record(value, {})
    else:
        value = as_value(value, place)
        if isinstance(value, np.ndarray):
            value = _watch.as_it_is_now(value)
        node = Traced("constant", (), False, getattr(value, "shape", ()), value)
        if is_complex(value):
            _watch.note_complex()
    node.place = place
    node.consumed = False
    return node


def rational(node: Traced) -> Traced:
    if node.kind == "radical":
        refuse(node.content, "it is allowed under an even power, as in abs(f)**2")
    return node


def unary(kind: str, operand: Traced) -> Traced:
    return Traced(kind, (rational(operand),), operand.varies, operand.shape)


def wave(kind: str, argument: Traced) -> Traced:
    """A Fourier factor."""
    name = kind[:3]
    is_exp = kind == "exponential"
    if not is_linear(rational(argument)) or (is_exp and not has_complex_constant(argument)):
        refuse(name, f"only {'exp(1j*k*x)' if is_exp else name + '(k*x + c)'} is allowed, and the "
                     "rest is for scipy.integrate.quad")
    return unary(kind, argument)


def combine(kind: str, left: Any, right: Any) -> Any:
    if type(left) is not Traced:
        if _numpy.holds_traced(left):
            return _numpy.on_each_object(lambda a, b: combine(kind, a, b), left, right)
        left = constant(left)
    if type(right) is not Traced:
        if _numpy.holds_traced(right):
            return _numpy.on_each_object(lambda a, b: combine(kind, a, b), left, right)
        right = constant(right)
    if kind == "power":
        return _powers.power(left, right)
    if left.kind == "radical" or right.kind == "radical":
        return _powers.combine_radicals(kind, left, right)
    return join(kind, left, right)


def join(kind: str, left: Traced, right: Traced, content: Any = None) -> Traced:
    shape = left.shape or right.shape
    if right.shape and right.shape != shape:
        shape = broadcast((("an operand in the function", shape), ("the other", right.shape)))
    return Traced(kind, (left, right), left.varies or right.varies, shape, content)
