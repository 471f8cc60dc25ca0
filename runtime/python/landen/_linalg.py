"""`solve`, `inv`, `det` and `norm` of small matrices that depend on the variable.

Determinants are expanded by minors, which are shared. That needs no pivot, and a minor that is zero
by the matrix's pattern is never formed, so a banded matrix stays cheap and keeps its true degree.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ._graph import SWEEPS, Node, by_halves, fold, items_of, session, sweeps_in
from ._numbers import Array
from ._numpy import as_operand
from ._trace import RECORDED, Traced, constant, on_constants

_MOST_PRODUCTS = 30_000


def _is_zero(entry: Node) -> bool:
    def visit(node: Node, left: bool = False, right: bool = False) -> bool:
        if node.kind == "constant":
            return not node.uses and bool(node.content == 0)
        if node.kind in ("add", "subtract"):
            return left and right
        return (left or right) if node.kind == "multiply" else (
            left and node.kind in ("negate", "divide"))

    return bool(fold(entry, visit))


class _Minors:
    """Of a matrix with at least as many columns as rows. None stands for zero."""

    def __init__(self, matrix: Array) -> None:
        self.rows: Any = [[None if _is_zero(entry) else entry for entry in row]
                          for row in matrix]
        self.known: dict[tuple[int, ...], Any] = {(): constant(1)}
        self.products = 0

    def of(self, columns: tuple[int, ...]) -> Any:
        """The determinant of these columns, in as many of the last rows."""
        if columns not in self.known:
            row, terms = self.rows[-len(columns)], []
            is_singular = any(all(lower[j] is None for lower in self.rows[-len(columns):])
                              for j in columns)
            for k, j in enumerate(() if is_singular else columns):
                rest = None if row[j] is None else self.of(columns[:k] + columns[k + 1:])
                if rest is not None:
                    terms.append(-row[j] * rest if k % 2 else row[j] * rest)
            self.products += len(terms) + 1
            if self.products > _MOST_PRODUCTS:
                raise TypeError(f"a matrix of {len(self.rows)} rows with so few zeros is too large "
                                "to be recorded; h2_norm takes the matrices (A, B, C, D)")
            self.known[columns] = by_halves(operator.add, terms) if terms else None
        return self.known[columns]

    def value(self, columns: tuple[int, ...]) -> Any:
        found = self.of(columns)
        return constant(0) if found is None else found


def _entries(matrix: Traced, least_axes: int) -> Array:
    """A sweep may stand in the entries. An argument that is itself the matrix is none."""
    if matrix.uses & SWEEPS:
        sweeps = sweeps_in(matrix)
        fitting = [node for node in sweeps if np.ndim(node.content) == 2
                   and np.shape(node.content) == (matrix.axes or np.shape(node.content))]
        for node in fitting or (sweeps if len(matrix.axes) < least_axes else []):
            session.get().taken_apart |= node.uses & SWEEPS
    if not least_axes <= len(matrix.axes) <= 2:
        raise TypeError(f"an array of shape {matrix.axes} cannot be recorded in np.linalg; give "
                        "one matrix, and pass what varies from one to the next in args")
    return items_of(matrix)


def _square(matrix: Traced) -> Array:
    entries = _entries(matrix, 2)
    if entries.shape[0] != entries.shape[1]:
        raise np.linalg.LinAlgError(f"the matrix has the shape {entries.shape}, and is not square")
    return entries


def _sealed(entry: Traced) -> Traced:
    """Indexing a solution takes no sweep apart."""
    return Traced(entry.kind, entry.operands, entry.uses & ~SWEEPS, ())


def _solve(a: Traced, b: Traced) -> Traced:
    """By Cramer's rule."""
    matrix, sides = _square(a), _entries(b, 1)
    size = len(matrix)
    if len(sides) != size:
        raise ValueError(f"the shapes {matrix.shape} and {sides.shape} do not fit np.linalg.solve")
    minors = _Minors(np.concatenate([matrix, sides.reshape(size, -1)], axis=1))
    columns = tuple(range(size))
    determinant = minors.value(columns)
    solution = np.empty((size, sides.size // size), object)
    for i, j in np.ndindex(solution.shape):
        top = minors.value(columns[:i] + columns[i + 1:] + (size + j,))
        solution[i, j] = _sealed((-top if (size - 1 - i) % 2 else top) / determinant)
    return constant(solution.reshape(sides.shape))


def _det(a: Traced) -> Traced:
    matrix = _square(a)
    return _sealed(_Minors(matrix).value(tuple(range(len(matrix)))) * 1)


def _norm(x: Traced, ord: Any = None) -> Any:
    if ord not in (None, "fro" if len(x.axes) == 2 else 2):
        raise TypeError(f"np.linalg.norm with ord={ord!r} is not a rational operation")
    return (abs(x)**2).sum().sqrt()


def _unless_constant(function: Any, recorded: Callable[..., Any], arrays: int) -> None:
    def call(*inputs: Any, **options: Any) -> Any:
        operands = [constant(as_operand(item)) for item in inputs[:arrays]]
        if not any(item.varies for item in operands):
            return on_constants(function, inputs, options, function.__name__)
        return recorded(*operands, *inputs[arrays:], **options)

    RECORDED[function] = call


_unless_constant(np.linalg.solve, _solve, 2)
_unless_constant(np.linalg.inv, lambda a: _solve(a, constant(np.eye(len(_square(a))))), 1)
_unless_constant(np.linalg.det, _det, 1)
_unless_constant(np.linalg.norm, _norm, 1)
