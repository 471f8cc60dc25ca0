"""Writes a formula as the libraries read it: floats and arrays as columns, the rest as text."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._graph import Node, refuse_nesting
from ._numbers import LARGEST_EXACT, Shape, element_of, is_complex, parts_of

Program = tuple[str, ...]

# The libraries' limit of a million digits. Spelling a longer number would take minutes.
_MOST_BITS = 3_321_929


def digits_of(integer: int) -> str:
    if integer.bit_length() > _MOST_BITS:
        raise ValueError("an integer is past the limit of a million digits")
    # str() refuses more than 4,300 digits.
    return str(integer) if abs(integer) <= LARGEST_EXACT else format(Decimal(integer), "f")


def text_of(value: Any) -> str:
    """A real number, exactly."""
    if isinstance(value, str):
        return value
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    top, bottom = value.as_integer_ratio()
    return digits_of(top) if bottom == 1 else f"{digits_of(top)}/{digits_of(bottom)}"


class Columns:
    """The floats and arrays in a formula, which then serves for any values of them."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.values: list[Any] = []
        #: As the caller knows them.
        self.places: list[str] = []
        self.shapes: list[tuple[str, Shape]] = []

    def copy(self) -> Columns:
        other = Columns()
        other.names, other.values, other.places = self.names[:], self.values[:], self.places[:]
        return other

    def row(self, index: Shape) -> list[Any]:
        """The values in one row of a shape that they broadcast to."""
        return [element_of(value, index) if isinstance(value, np.ndarray) else value
                for value in self.values] if self.shapes else self.values

    def add(self, value: Any, place: str) -> str:
        self.names.append(f"landencolumn{len(self.names)}")
        self.values.append(value)
        self.places.append(place)
        if type(value) is not float:
            self.shapes.append((place, value.shape))
        return self.names[-1]

    def text(self, value: Any, place: str) -> str:
        """For text, or a real number or array."""
        return self.add(value, place) if isinstance(value, (float, np.ndarray)) else text_of(value)

    def limit(self, value: Any, place: str) -> str:
        """The libraries have quicker ways when they can see a limit of 0 or infinity."""
        if type(value) is float and (value == 0 or math.isinf(value)):
            return text_of(value)
        return self.text(value, place)

    def push(self, value: Any, place: str, program: list[str]) -> None:
        kind = type(value)
        if kind is int:
            program += (digits_of(value),) if value >= 0 else (digits_of(-value), "negate")
        elif kind is float and value in (0, 1, -1, 2):
            self.push(int(value), place, program)  # The libraries then skip some work.
        elif kind is Fraction:
            self.push(value.numerator, place, program)
            self.push(value.denominator, place, program)
            program.append("divide")
        elif is_complex(value):
            real, imag = parts_of(value)
            self.push(imag, place, program)
            program += ("imaginary_unit", "multiply")
            if isinstance(real, np.ndarray) or real != 0:
                self.push(real, place, program)
                program.append("add")
        else:
            program.append("$" + self.add(value, place))


def program_of(root: Node, columns: Columns) -> Program:
    """Words for a stack machine: operations, integers, $name, and @n for the nth value kept."""
    program: list[Any] = []
    #: For each node, where its words end.
    ends: dict[int, int] = {}
    shared: set[int] = set()
    pending: list[Any] = [root]
    while pending:
        node = pending.pop()
        if type(node) is tuple:
            program.append(node[0])
            ends[node[1]] = len(program)
        elif node.operands:
            if id(node) in ends:
                shared.add(id(node))
                program.append(id(node))
            else:
                pending.append((node.kind, id(node)))
                pending += node.operands[::-1]
        elif type(node.content) is int and 0 <= node.content <= LARGEST_EXACT:
            program.append(str(node.content))
        elif node.kind != "constant":
            if node.content:
                refuse_nesting()
            program.append(node.kind)
        elif id(node) in ends:
            shared.add(id(node))
            program.append(id(node))
        else:
            columns.push(node.content, node.place, program)
            ends[id(node)] = len(program)
    if not shared:
        return tuple(program)

    kept = {node: f"@{n}" for n, node in enumerate(sorted(shared, key=ends.__getitem__))}
    keeps = {ends[node] for node in shared}
    return tuple(word for end, item in enumerate(program, 1)
                 for word in (kept.get(item, item), "keep")[:1 + (end in keeps)])
