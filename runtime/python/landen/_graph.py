"""A formula as a graph, and walks over it. None recurses, since a loop makes a deep graph."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any, NoReturn

import numpy as np

from ._numbers import Shape, is_complex


class Node:
    """`kind` is an operation of the C++ libraries, "variable", "constant" or "radical".

    A constant's `content` is its number or array. A radical is a·√b for its operands a and b: it
    is how `abs` and `sqrt` wait for the even power that makes them rational again, and its
    `content` says which of them it came from. The variable's is true while its function runs.
    """

    __slots__ = ("kind", "operands", "varies", "shape", "content", "place", "consumed")

    #: For a constant: what the caller knows it as.
    place: str
    #: For a constant: whether its numbers have gone on in another form, as by indexing.
    consumed: bool

    def __init__(self, kind: str, operands: tuple[Any, ...], varies: bool, shape: Shape,
                 content: Any = None) -> None:
        self.kind = kind
        self.operands = operands
        #: Whether it depends on the variable.
        self.varies = varies
        self.shape = shape
        self.content = content


def refuse_nesting() -> NoReturn:
    raise TypeError("this call is inside another integral, and depends on its variable; use "
                    "scipy.integrate.quad for the outer one")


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
    "cosine": np.cos, "sine": np.sin, "exponential": np.exp,
}


def plain(root: Node) -> Any:
    """The number or array that Python would have had, for a node that does not vary."""
    def value(node: Node, *operands: Any) -> Any:
        if node.kind != "constant":
            return _IN_PYTHON[node.kind](*operands)
        node.consumed = True
        return node.content
    return fold(root, value) if root.operands else value(root)
