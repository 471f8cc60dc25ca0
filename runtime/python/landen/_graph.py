"""A formula as a graph, and walks over it. None recurses, since a loop makes a deep graph."""

from __future__ import annotations

import contextlib
import math
import operator
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar
from typing import Any, NoReturn, TypeVar

import numpy as np

from ._numbers import Array, Shape, as_scalar, broadcast, is_complex

# The bits of `Node.uses`. Above them, each sweep among the arguments has one of its own.
VARIABLE = 1
MATRIX = 2  # Its axes are those of a matrix, and no sweep.
LOST_AXES = 4  # NumPy has taken it for one number, though it is an array.
FIRST_SWEEP = 8
SWEEPS = -FIRST_SWEEP

N = TypeVar("N", bound="Node")


class Node:
    """`kind` is an operation of the C++ libraries, "variable", "constant", "table" or "radical".

    A constant's `content` is its number or array, and a table's an array of nodes. A radical is
    a·√b for its operands a and b: it is how `abs` and `sqrt` wait for the even power that makes
    them rational again, and its `content` says which of them it came from. The variable's is true
    while its function runs.
    """

    __slots__ = ("kind", "operands", "uses", "axes", "content", "place")

    #: For a constant: what the caller knows it as.
    place: str

    def __init__(self, kind: str, operands: tuple[Any, ...], uses: int, axes: Shape,
                 content: Any = None) -> None:
        self.kind = kind
        self.operands = operands
        self.uses = uses
        #: As the function sees it. A sweep holds an array, but is one number to the function.
        self.axes = axes
        self.content = content

    @property
    def varies(self) -> bool:
        return bool(self.uses & VARIABLE)


class Session:
    """What has happened during one recording."""

    #: The sweeps that were indexed, looped over or summed, and so are none.
    taken_apart = 0
    #: Those that were used in a way that suits an array and may not suit a number.
    doubtful = 0
    #: Those that were asked for an attribute or made an array of, as may happen to any number.
    probed = 0
    #: Whether the function went by a value that differs from row to row.
    needs_rows = False
    #: Whether an argument was used as a float, which may then have been rounded.
    has_leaked = False
    #: The relative rounding of the shortest floats that were met.
    unit = 2.0**-53
    refusal: TypeError | None = None
    notes: tuple[str, ...] = ()

    def __init__(self, is_first: bool, is_running: bool = True) -> None:
        #: Where NumPy does not say what it wants, the first recording and the later ones differ.
        self.is_first = is_first
        self.copies: dict[int, Array] | None = {} if is_running else None


session: ContextVar[Session] = ContextVar("session", default=Session(True, False))


def refuse(operation: str, advice: str = "") -> NoReturn:
    advice = advice or "such a function is one for scipy.integrate.quad"
    raise remembered(TypeError(
        f"{operation} is not a rational operation, and was applied to the variable; {advice}"))


def remembered(refusal: TypeError) -> TypeError:
    """The function may catch it, and then it explains why the recording is wrong."""
    session.get().refusal = refusal
    return refusal


def refuse_nesting() -> NoReturn:
    raise TypeError("this call is inside another integral, and depends on its variable; use "
                    "scipy.integrate.quad for the outer one")


def leaf(like: N, content: Any, uses: int = 0, axes: Shape = (),
         place: str = "a value in the function") -> N:
    node = type(like)("constant", (), uses, axes, content)
    node.place = place
    return node


def join(kind: str, left: N, right: N, content: Any = None) -> N:
    axes = left.axes or right.axes
    if right.axes and right.axes != axes:
        axes = broadcast((("an operand in the function", axes), ("the other", right.axes)))
    return type(left)(kind, (left, right), left.uses | right.uses, axes, content)


def by_halves(function: Callable[[Any, Any], Any], terms: Sequence[Any]) -> Any:
    """Keeps most of the polynomials on the way short."""
    if len(terms) == 1:
        return terms[0]
    half = len(terms) // 2
    return function(by_halves(function, terms[:half]), by_halves(function, terms[half:]))


def postorder(root: Node, enter: Callable[[Node], object] = lambda node: True) -> Iterator[Node]:
    """Each node once, after its operands if `enter` lets the walk into them."""
    seen = set()
    stack = [(root, False)]
    while stack:
        node, entered = stack.pop()
        if entered:
            yield node
        elif id(node) not in seen:
            seen.add(id(node))
            stack.append((node, True))
            if enter(node):
                stack.extend((operand, False) for operand in node.operands)


def fold(root: Node, visit: Callable[..., Any],
         enter: Callable[[Node], object] = lambda node: True) -> Any:
    """visit(node, *results), where the results are those for its operands, if it is entered."""
    results: dict[int, Any] = {}
    for node in postorder(root, enter):
        operands = node.operands if enter(node) else ()
        results[id(node)] = visit(node, *(results[id(operand)] for operand in operands))
    return results[id(root)]


def pick(root: N, index: Any) -> N:
    """root[index], as NumPy would index it."""
    axes = np.shape(np.broadcast_to(0, root.axes)[index])

    def visit(node: Node, *operands: Node) -> Any:
        if not node.axes:
            return node
        if operands:
            uses = node.uses if axes else node.uses & ~MATRIX
            return type(node)(node.kind, operands, uses, axes, node.content)
        items = np.broadcast_to(node.content, root.axes)[index]
        if isinstance(items, np.ndarray) and not axes:
            items = items[()]
        if node.kind == "table":
            return type(node)("table", (), node.uses, axes, items) if axes else items
        return leaf(node, items if axes else as_scalar(items, node.place), 0, axes, node.place)

    found: N = fold(root, visit, lambda node: node.axes)
    if axes and not root.axes:
        return join("multiply", found, leaf(root, np.ones(axes), 0, axes))
    return found


def items_of(root: Node) -> Array:
    """An array of nodes without axes."""
    return objects([pick(root, index) for index in np.ndindex(root.axes)]).reshape(root.axes)


def objects(items: Sequence[Any]) -> Array:
    """With one axis, whatever NumPy would make of the items."""
    array = np.empty(len(items), object)
    for i, item in enumerate(items):
        array[i] = item
    return array


def has_complex_constant(root: Node) -> bool:
    return any(is_complex(node.content) for node in postorder(root) if node.kind == "constant")


def is_linear(root: Node) -> bool:
    """Whether it has the form k·x + c as written."""
    def degree(node: Node, left: float = 0, right: float = 0) -> float:
        if not node.varies or node.kind == "variable":
            return node.varies
        if node.kind == "multiply":
            return left + right
        if node.kind in ("add", "subtract", "negate", "conjugate", "real_part", "imaginary_part"):
            return max(left, right)
        return left if node.kind == "divide" and right == 0 else math.inf

    return bool(fold(root, degree) <= 1)


_IN_PYTHON: dict[str, Callable[..., Any]] = {
    "add": operator.add, "subtract": operator.sub, "multiply": operator.mul,
    "divide": operator.truediv, "power": operator.pow, "negate": operator.neg,
    "root": lambda a: a**0.5, "modulus": abs,
    "squared_modulus": lambda a: abs(a)**2, "pi": lambda: math.pi,
    "conjugate": np.conjugate, "real_part": np.real, "imaginary_part": np.imag,
    "cosine": np.cos, "sine": np.sin, "tangent": np.tan, "exponential": np.exp,
}


def plain(root: Node) -> Any:
    """The number or array that Python would have had, for a node that does not vary. For a sweep
    it is the array of all rows."""
    def value(node: Node, *operands: Any) -> Any:
        if node.kind == "table":
            return np.array([plain(item) for item in node.content.flat]).reshape(node.axes)
        if node.kind != "constant":
            return _IN_PYTHON[node.kind](*operands)
        if node.uses & SWEEPS and np.asarray(node.content).dtype.char in "bhiBHIefF":
            # Each row is computed in full length, as a single call would be.
            return node.content.astype(np.promote_types(node.content.dtype, np.int64))
        return node.content

    require_its_axes(root)
    if root.axes:
        require_no_sweep(root)
    return fold(root, value) if root.operands else value(root)


def has_long_constant(root: Node) -> bool:
    """Whether a part that does not vary is past 64 bits."""
    sizes = [0.0]

    def value(node: Node, *operands: Any) -> Any:
        if node.varies or node.kind not in ("constant", *_IN_PYTHON):
            return math.nan
        found = (np.asarray(node.content, complex) if node.kind == "constant"
                 else _IN_PYTHON[node.kind](*operands))
        sizes.append(np.max(abs(found), initial=0))
        return found

    with contextlib.suppress(OverflowError, TypeError, ValueError), np.errstate(all="ignore"):
        fold(root, value)
    return any(size >= 2.0**63 for size in sizes)


def sweeps_in(root: Node) -> list[Node]:
    return [node for node in postorder(root, lambda node: node.uses & SWEEPS)
            if node.kind == "constant" and node.uses & SWEEPS]


def require_no_sweep(node: Node) -> None:
    """For a use that needs the whole array. The function is then recorded again with that."""
    if node.uses & SWEEPS:
        session.get().doubtful |= node.uses & SWEEPS
        raise TypeError("an array in args is used both as a sweep and as a whole")


def require_its_axes(node: Node) -> None:
    if node.uses & LOST_AXES:
        session.get().doubtful |= node.uses & session.get().probed
        raise TypeError("np.array() or np.asarray() was applied to an array that is being "
                        "recorded; leave that call out")
