"""The object that a function is called on, which records the arithmetic done to it.

Arguments are traced as well as the variable, so `wn**2` is never rounded. Whatever does not depend
on the variable may still be used as the plain number that it stands for. This object cannot pass
for every number, list and array, and does not try to: the recording is checked by its result.
"""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np

from . import _powers, _sympy
from ._graph import (LOST_AXES, MATRIX, SWEEPS, VARIABLE, Node, by_halves, items_of, join, leaf,
                     objects, pick, plain, refuse, require_no_sweep, session, sweeps_in)
from ._numbers import Array, Shape, as_value

#: What NumPy's ufuncs and functions mean for a traced value. Other modules fill this in.
RECORDED: dict[Any, Callable[..., Any]] = {}


class _NoSuchOperation(TypeError, AttributeError):
    """hasattr() needs the second base."""


def _elementwise(name: str, function: Callable[..., Any], advice: str = "") -> Any:
    """An operator that is not recorded, and so is for constants only."""
    return lambda *operands: on_constants(function, operands, {}, name, advice, True)


def _comparison(symbol: str, function: Callable[..., Any]) -> Any:
    return _elementwise(f"the comparison {symbol}", function, "integrate each piece by itself")


def _one_value(node: Node, kind: type | None = None) -> Any:
    """For what cannot hold a sweep. If the rows differ, the recording goes on with the first, and
    is then good only for learning which arrays are sweeps."""
    value = plain(node)
    if not node.uses & SWEEPS:
        return value
    rows = np.asarray(value, kind)
    session.get().needs_rows |= not np.all(rows == rows.flat[0])
    return rows.item(0)


def _conversion(name: str, function: Callable[..., Any], advice: str = "") -> Any:
    def method(self: Traced, *options: Any) -> Any:
        if self.varies:
            refuse(name, advice)
        session.get().has_leaked |= function in (float, complex)
        return function(_one_value(self, bool if function is bool else None), *options)
    return method


def _binary(kind: str) -> tuple[Any, Any]:
    def forward(self: Traced, other: Any) -> Any:
        return combine(kind, self, other)

    def reflected(self: Traced, other: Any) -> Any:
        return combine(kind, other, self)

    return forward, reflected


def _repeated(items: Any, count: Traced) -> Any:
    """An integer repeats a list, and anything else multiplies its items."""
    if not count.axes and not count.varies and np.asarray(plain(count)).dtype.kind in "iu":
        return items * _one_value(count)
    return combine("multiply", constant(items), count)


def _rearrangement(name: str) -> Any:
    def method(self: Traced, *arguments: Any, **options: Any) -> Any:
        return self.rearranged(lambda places: getattr(places, name)(*arguments, **options))
    return method


class Traced(Node):
    __slots__ = ()

    # Masked arrays and pandas then leave their operators to this class. Before version 2.1, a
    # pandas column does so only for what calls itself a table.
    __array_priority__ = __pandas_priority__ = 10_000
    _typ = "dataframe"

    def __repr__(self) -> str:
        return "<a value that is being recorded>" if self.uses else repr(plain(self))

    def __format__(self, style: str) -> str:
        return repr(self) if self.uses else format(plain(self), style)

    __add__, __radd__ = _binary("add")
    __sub__, __rsub__ = _binary("subtract")
    __mul__, __rmul__ = _binary("multiply")
    __truediv__, __rtruediv__ = _binary("divide")
    __pow__, __rpow__ = _binary("power")
    __abs__ = _powers.modulus

    def __pos__(self) -> Traced:
        return self

    def __neg__(self) -> Any:
        return self * -1 if self.kind == "radical" else _powers.unary("negate", self)

    def conjugate(self) -> Traced:
        return _powers.unary("conjugate", self)

    conj = conjugate

    @property
    def real(self) -> Traced:
        return _powers.unary("real_part", self)

    @property
    def imag(self) -> Traced:
        return _powers.unary("imaginary_part", self)

    # NumPy calls methods of these names on the elements of an array of objects.
    sqrt = _powers.root

    def cos(self) -> Any:
        return _powers.wave("cosine", self) if self.varies else each_constant(np.cos, self)

    def sin(self) -> Any:
        return _powers.wave("sine", self) if self.varies else each_constant(np.sin, self)

    def tan(self) -> Any:
        return _powers.wave("tangent", self) if self.varies else each_constant(np.tan, self)

    def exp(self) -> Any:
        return _powers.wave("exponential", self) if self.varies else each_constant(np.exp, self)

    __lt__ = _comparison("<", operator.lt)
    __le__ = _comparison("<=", operator.le)
    __gt__ = _comparison(">", operator.gt)
    __ge__ = _comparison(">=", operator.ge)
    __eq__ = _comparison("==", operator.eq)
    __ne__ = _comparison("!=", operator.ne)
    __and__ = __rand__ = _elementwise("&", operator.and_)
    __or__ = __ror__ = _elementwise("|", operator.or_)
    __xor__ = __rxor__ = _elementwise("^", operator.xor, "a power is written **")
    __invert__ = _elementwise("~", operator.invert)
    __floordiv__ = _elementwise("floor division //", operator.floordiv)
    __rfloordiv__ = _elementwise("floor division //", lambda a, b: b // a)
    __mod__ = _elementwise("the remainder %", operator.mod)
    __rmod__ = _elementwise("the remainder %", lambda a, b: b % a)

    __bool__ = _conversion("a truth test (if, and, or)", bool)
    __float__ = _conversion("float(), which the math module calls,", float,
                            "write ** for a power, a + 1j*b for complex(), np.cos for math.cos")
    __complex__ = _conversion("complex(), which the cmath module calls,", complex,
                              "write a + 1j*b, and use NumPy's functions")
    __int__ = _conversion("int()", int)
    __index__ = _conversion("use as an index", operator.index)
    __round__ = _conversion("round()", round)
    __floor__ = _conversion("floor", math.floor)
    __ceil__ = _conversion("ceil", math.ceil)
    __trunc__ = _conversion("trunc", math.trunc)

    def __hash__(self) -> int:
        if self.varies:
            refuse("hashing, as for a cache or a dict,")
        return hash(plain(self))  # A sweep has none, so no cache keeps it for a single row.

    def any(self, *arguments: Any, **options: Any) -> Any:
        return self._truth(np.any, *arguments, **options)

    def all(self, *arguments: Any, **options: Any) -> Any:
        return self._truth(np.all, *arguments, **options)

    def _truth(self, function: Any, *arguments: Any, **options: Any) -> Any:
        """A row of a sweep is one number."""
        if self.axes:
            return on_constants(function, (self, *arguments), options, function.__name__)
        return self != 0

    def __getattr__(self, name: str) -> Any:
        """A constant has the other attributes of its number or array, such as `max`."""
        if name.startswith("_") or name in Node.__slots__:
            raise AttributeError(name)
        if self.varies and isinstance(getattr(np, name, None), np.ufunc):
            return lambda *others: refuse(name)  # Sought by an array of objects.
        if self.uses & (VARIABLE | SWEEPS):
            session.get().probed |= self.uses & SWEEPS
            if not self.varies and callable(getattr(np.ndarray, name, None)):
                return lambda *arguments, **options: require_no_sweep(self)
            raise _NoSuchOperation(f".{name} is not a rational operation on the variable")
        found = getattr(plain(self), name)
        session.get().has_leaked = True
        return found

    @property
    def shape(self) -> Shape:
        session.get().probed |= self.uses & SWEEPS
        return self.axes

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def take_apart(self) -> None:
        """An array in args is no sweep if the function indexes it, loops over it or sums it. That
        includes doing so to a value that it went into, if it fits that value's axes."""
        for sweep in sweeps_in(self) if self.uses & SWEEPS else ():
            pairs = zip(reversed(np.shape(sweep.content)), reversed(self.axes))
            fits = all(one == other or 1 in (one, other) for one, other in pairs)
            # One item fits anything. It shows an array only in the likes of [1] + a and a.ravel().
            is_scaled = (self.axes == (1,) and np.size(sweep.content) > 1 and self.kind != "add"
                         and not session.get().probed & sweep.uses)
            if fits and not is_scaled:
                session.get().taken_apart |= sweep.uses & SWEEPS
                if np.size(sweep.content) > 1 and self.axes == np.shape(sweep.content) * 2:
                    session.get().notes += (
                        f"{sweep.place} fits a square matrix in the function, and was taken with "
                        "it; for a sweep, multiply by it last, as in k * (A @ B)",)
                require_no_sweep(sweep)

    def __len__(self) -> int:
        self.take_apart()
        if not self.axes:
            raise TypeError("a scalar has no len(); the function is called on one, as by quad")
        return self.axes[0]

    def __iter__(self) -> Iterator[Traced]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, index: Any) -> Traced:
        self.take_apart()
        return pick(self, index)

    def item(self, *index: Any) -> Traced:
        if not self.axes and not index:
            return self
        return self.rearranged(lambda places: places.item(*index))

    def rearranged(self, function: Callable[[Array], Any]) -> Traced:
        """With its items where that function of an array puts them."""
        places = np.asarray(function(np.arange(self.size).reshape(self.axes)))
        if not self.axes:
            return pick(self, (None,) * places.ndim)
        return pick(self, np.unravel_index(places, self.axes))

    reshape, ravel, flatten, squeeze, transpose, diagonal = map(
        _rearrangement, ("reshape", "ravel", "flatten", "squeeze", "transpose", "diagonal"))
    T = property(transpose)

    def sum(self, axis: Any = None) -> Any:
        return self._reduce(operator.add, 0, axis)

    def prod(self, axis: Any = None) -> Any:
        return self._reduce(operator.mul, 1, axis)

    def mean(self, axis: Any = None) -> Any:
        return self.sum(axis) / (self.size if axis is None else self.axes[axis])

    def trace(self) -> Any:
        return self.diagonal().sum(-1)

    def _reduce(self, function: Callable[[Any, Any], Any], start: int, axis: Any) -> Any:
        self.take_apart()
        axes = np.broadcast_to(0, self.axes).sum(axis).shape
        if axis is None:
            indices = list(np.ndindex(*self.axes))
        else:
            before: Any = (slice(None),) * (axis % self.ndim)
            indices = [before + (i,) for i in range(self.axes[axis])]
        return by_halves(function, [self[index] for index in indices]
                         or [constant(np.full(axes, start))])

    def dot(self, other: Any) -> Any:
        return RECORDED[np.dot](self, other)

    def __matmul__(self, other: Any) -> Any:
        return RECORDED[np.matmul](self, other)

    def __rmatmul__(self, other: Any) -> Any:
        return RECORDED[np.matmul](other, self)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        now = session.get()
        wants_numbers = dtype is not None and np.dtype(dtype).kind != "O"
        if wants_numbers and self.varies:
            refuse(f"conversion to {np.dtype(dtype)}", "leave it out")
        is_whole = self.axes and not (now.is_first and self.operands)
        if not self.uses & (VARIABLE | SWEEPS) and (wants_numbers or is_whole):
            now.has_leaked = True
            return np.array(plain(self), dtype)
        if self.axes and not now.is_first:
            self.take_apart()
            return items_of(self)
        # As an item of a list it counts as one number, and NumPy then stores the item itself.
        # What is in this box is used only if the value was converted by itself.
        now.probed |= self.uses & SWEEPS
        is_array = self.axes or self.uses & SWEEPS
        return objects([leaf(self, 1, self.uses | LOST_AXES) if is_array else self]).reshape(())

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            raise TypeError(f"{ufunc.__name__} cannot store a recorded value in an array; "
                            "write a = a + b in place of a += b")
        if method != "__call__" or options:
            return on_constants(getattr(ufunc, method), inputs, options, ufunc.__name__)
        if ufunc not in RECORDED:
            return each_constant(ufunc, *inputs)
        if ufunc is np.matmul:
            return RECORDED[ufunc](*inputs)
        if any(map(holds_traced, inputs)):
            return _on_objects(lambda *items: RECORDED[ufunc](*map(constant, items)), *inputs)
        return RECORDED[ufunc](*map(constant, inputs))

    def __array_function__(self, function: Any, types: Any, inputs: Any, options: Any) -> Any:
        if function in RECORDED:
            return RECORDED[function](*inputs, **options)
        return on_constants(function, inputs, options, function.__name__)


def variable() -> Traced:
    return Traced("variable", (), VARIABLE, ())


def constant(value: Any, place: str = "a value in the function") -> Traced:
    if type(value) is float or type(value) is int:
        node = Traced("constant", (), 0, (), value)
    elif isinstance(value, Traced):
        return value
    elif _sympy.is_expression(value):
        return _sympy.record(value, {}, constant)
    elif holds_traced(value):
        return _table(value)
    else:
        if getattr(getattr(value, "dtype", None), "char", "d") in "efF":
            session.get().unit = max(session.get().unit, float(np.finfo(value.dtype).eps))
        value = as_value(value, place)
        if isinstance(value, np.ndarray):
            value = _as_it_is_now(value)
        node = Traced("constant", (), 0, getattr(value, "shape", ()), value)
    node.place = place
    return node


def _as_it_is_now(array: Array) -> Array:
    """The function may go on to change an array in place. Equal uses share one copy."""
    copies = session.get().copies
    if copies is None or not array.flags.writeable:
        return array
    copy = copies.get(id(array))
    if copy is None or copy.dtype != array.dtype or not np.array_equal(copy, array):
        copy = copies[id(array)] = array.copy()
    return copy


def holds_traced(value: Any) -> bool:
    """Whether it is an array of objects, with traced values among them."""
    return (type(value) is np.ndarray and value.dtype == object
            and any(isinstance(item, Node) for item in value.flat))


def _table(array: Array) -> Traced:
    items, uses = [_powers.rational(constant(item)) for item in array.flat], MATRIX
    for item in items:
        uses |= item.uses | (LOST_AXES if item.axes else 0)
    if not array.ndim:
        return items[0]
    return Traced("table", (), uses, array.shape, objects(items).reshape(array.shape))


def _on_objects(function: Callable[..., Any], *inputs: Any) -> Any:
    if any(isinstance(item, Node) and item.axes for item in inputs):
        return function(*map(constant, inputs))
    boxes = [objects([item]).reshape(()) if isinstance(item, Node) else item for item in inputs]
    return np.frompyfunc(function, len(inputs), 1)(*boxes)


def combine(kind: str, left: Any, right: Any) -> Any:
    if type(left) is not Traced:
        if type(left) is np.ndarray and holds_traced(left):
            return _on_objects(lambda a, b: combine(kind, a, b), left, right)
        if kind == "multiply" and type(left) in (list, tuple):
            return _repeated(left, right)
        left = constant(left)
    if type(right) is not Traced:
        if type(right) is np.ndarray and holds_traced(right):
            return _on_objects(lambda a, b: combine(kind, a, b), left, right)
        if kind == "multiply" and type(right) in (list, tuple):
            return _repeated(right, left)
        right = constant(right)
    is_plain = kind != "power" or type(right.content) is int
    if not is_plain or left.kind == "radical" or right.kind == "radical":
        return _powers.combine(kind, left, right)
    if left.axes or right.axes:
        return join(kind, left, right)
    return Traced(kind, (left, right), left.uses | right.uses, ())


def each_constant(ufunc: Any, *inputs: Any, **options: Any) -> Any:
    special = sys.modules.get("scipy.special")
    prefix = "scipy.special." if getattr(special, ufunc.__name__, None) is ufunc else ""
    session.get().has_leaked = True
    return on_constants(ufunc, inputs, options, prefix + ufunc.__name__, "", True)


def on_constants(function: Any, inputs: Any, options: dict[str, Any], name: str, advice: str = "",
                 is_elementwise: bool = False) -> Any:
    """Leaves a function that is not recorded to NumPy, which rounds as it would have."""
    nodes: list[Node] = []

    def untraced(value: Any) -> Any:
        if type(value) in (list, tuple):
            return type(value)(map(untraced, value))
        if holds_traced(value):
            value = constant(value)
        if not isinstance(value, Node):
            return value
        if value.varies:
            refuse(name, advice)
        nodes.append(value)
        number = plain(value)
        needs_floats = not is_elementwise or hasattr(np, name) or isinstance(function, np.ufunc)
        return float(number) if isinstance(number, Fraction) and needs_floats else number

    values, keywords = untraced(inputs), {key: untraced(item) for key, item in options.items()}
    uses = 0
    for node in nodes:
        uses |= node.uses & (SWEEPS | LOST_AXES)
    session.get().has_leaked |= not is_elementwise
    if not uses:
        return function(*values, **keywords)
    # On single numbers, each row of a sweep goes its own way.
    if not is_elementwise or any(
            item.axes if isinstance(item, Node) else np.ndim(item) for item in inputs):
        require_no_sweep(leaf(nodes[0], 0, uses))
    return leaf(nodes[0], as_value(function(*values, **keywords), name), uses, (), name)
