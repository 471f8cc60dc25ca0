"""Records SymPy's expressions. SymPy is imported only once one of them has been met."""

from __future__ import annotations

import functools
import operator
import sys
from collections.abc import Callable, Mapping
from typing import Any

from . import _numpy, _trace
from ._numbers import as_scalar


def is_expression(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "Add": lambda *terms: _numpy.by_halves(operator.add, terms),
    "Mul": lambda *factors: _numpy.product(factors),
    "Pow": operator.pow, "Abs": abs, "UnevaluatedExpr": operator.pos,
    "conjugate": operator.methodcaller("conjugate"),
    "re": operator.attrgetter("real"), "im": operator.attrgetter("imag"),
    "Pi": lambda: _trace.pi(), "ImaginaryUnit": lambda: _trace.constant(1j),
}
_WAVES = {"cos": "cosine", "sin": "sine", "exp": "exponential"}


def record(expression: Any, values: Mapping[str, Any]) -> _trace.Traced:
    """`values` has a traced value for the name of each symbol. Nothing is rounded."""
    @functools.lru_cache(maxsize=None, typed=True)
    def visit(part: Any) -> Any:
        kind = type(part).__name__
        if part.is_Symbol:
            if part.name not in values:
                raise ValueError(f"the symbol {part.name} has no value; give it one in params")
            return values[part.name]
        if part.is_Rational or part.is_Float:
            return _trace.constant(as_scalar(part, "a number in the expression"))
        if kind not in _OPERATIONS and kind not in _WAVES:
            _refuse(part, kind)
        operands = [visit(operand) for operand in part.args]
        if kind in _WAVES and operands[0].varies:
            return _trace.wave(_WAVES[kind], operands[0])
        if kind in _WAVES or (kind == "Pow" and not _is_exact_power(part, *operands)):
            _refuse(part, kind)
        return _OPERATIONS[kind](*operands)

    recorded: _trace.Traced = visit(expression)
    return recorded


def _is_exact_power(power: Any, base: Any, exponent: Any) -> bool:
    """False where tracing would round a constant, as it does for Python's floats."""
    return base.varies or not power.exp.is_number or (2 * power.exp) % 1 == 0


def _refuse(part: Any, kind: str) -> None:
    if part.free_symbols:
        raise TypeError(f"{kind} is not a rational operation, in {part}")
    raise TypeError(f"{part} is not made of fractions, pi, I and square roots, and so cannot be "
                    "kept exact; round it with .evalf()")


def text_of(constant: Any) -> str:
    """For a limit, or a parameter of a formula in text."""
    import sympy

    if constant in (sympy.oo, -sympy.oo):
        return "inf" if constant > 0 else "-inf"
    exact = {number: sympy.Rational(number) for number in constant.atoms(sympy.Float)}
    return str(constant.xreplace(exact))
