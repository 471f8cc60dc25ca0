"""Records SymPy's expressions. SymPy is imported only once one of them has been met."""

from __future__ import annotations

import functools
import operator
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ._graph import N, by_halves
from ._numbers import as_scalar
from ._powers import unary, wave


def is_expression(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def is_range(value: Any) -> bool:
    """As (x, a, b) is."""
    return ((isinstance(value, (tuple, list)) or type(value).__name__ == "Tuple")
            and len(value) == 3 and is_expression(value[0]) and value[0].is_Symbol)


def is_matrix(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.MatrixBase) and len(value) > 0


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "Add": lambda *terms: by_halves(operator.add, terms),
    "Mul": lambda *factors: by_halves(operator.mul, factors),
    "Pow": operator.pow, "Abs": abs, "UnevaluatedExpr": operator.pos,
    "conjugate": operator.methodcaller("conjugate"),
    "re": operator.attrgetter("real"), "im": operator.attrgetter("imag"),
}
_WAVES = {"cos": "cosine", "sin": "sine", "tan": "tangent", "exp": "exponential"}


def record(expression: Any, values: Mapping[str, N], constant: Callable[..., N]) -> N:
    """`values` has a node for the name of each symbol, and `constant` makes one of a number."""
    @functools.lru_cache(maxsize=None, typed=True)
    def visit(part: Any) -> Any:
        kind = type(part).__name__
        if part.is_Symbol:
            if str(part) not in values:
                raise ValueError(f"the symbol {part} has no value; give it one in params")
            return values[str(part)]
        if part.is_Rational or part.is_Float:
            return constant(as_scalar(part, "a number in the expression"))
        if kind in ("Pi", "ImaginaryUnit"):
            return type(constant(1))("pi", (), 0, ()) if kind == "Pi" else constant(1j)
        if kind == "Exp1":
            return unary("exponential", constant(1))
        if kind == "sinc" and visit(part.args[0]).varies:
            return wave("sine", visit(part.args[0])) / visit(part.args[0])
        if kind in ("sec", "csc", "cot"):
            cosine, sine = (wave(name, visit(part.args[0])) for name in ("cosine", "sine"))
            return (cosine if kind == "cot" else 1) / (cosine if kind == "sec" else sine)
        if kind not in _OPERATIONS and kind not in _WAVES:
            _refuse(part, kind)
        operands = [visit(operand) for operand in part.args]
        if kind in _WAVES:
            return wave(_WAVES[kind], operands[0])
        if kind == "Pow" and not _is_exact_power(part, *operands):
            _refuse(part, kind)
        return _OPERATIONS[kind](*operands)

    recorded: N = visit(expression)
    return recorded


def _is_exact_power(power: Any, base: Any, exponent: Any) -> bool:
    """False where tracing would round a constant, as it does for Python's floats."""
    return base.varies or not power.exp.is_number or (2 * power.exp) % 1 == 0


def _refuse(part: Any, kind: str) -> None:
    if part.free_symbols:
        raise TypeError(f"{kind} is not a rational operation, in {part}")
    raise TypeError(f"{part} is not made of fractions, pi, I, square roots, cos, sin and exp, and "
                    "so cannot be kept exact; round it with .evalf()")


def text_of(constant: Any) -> str:
    """For a limit, or a parameter of a formula in text."""
    import sympy

    if constant in (sympy.oo, -sympy.oo):
        return "inf" if constant > 0 else "-inf"
    exact = {number: sympy.Rational(number) for number in constant.atoms(sympy.Float)}
    return str(constant.xreplace({**exact, sympy.E: sympy.Symbol("exp(1)")}))


def contradiction(symbol: Any, values: Sequence[Any], of: str) -> list[str]:
    """A note if one of the values breaks what the symbol assumes, since SymPy has simplified by
    that: for a positive x, Abs(x) is x."""
    import sympy

    for value in values:
        if isinstance(value, (float, complex, np.inexact)) and not np.isfinite(value):
            continue
        number = sympy.nsimplify(value, rational=True, rational_conversion="exact")
        for name in ("positive", "negative", "nonnegative", "nonpositive", "real", "imaginary",
                     "even", "odd", "integer", "nonzero"):
            if symbol.assumptions0.get(name) and not getattr(number, f"is_{name}"):
                return [f"SymPy takes {symbol} to be {name}, and may have simplified the "
                        f"expression by that, but {of} has {number.n(4)}; use a symbol without "
                        "that assumption"]
    return []
