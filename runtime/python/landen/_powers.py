"""Powers of traced values, and the radicals that wait for an even one."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _trace
from ._graph import has_complex_constant, plain

if TYPE_CHECKING:
    from ._trace import Traced


def power(base: Traced, exponent: Traced) -> Any:
    if exponent.varies:
        _trace.refuse("exponentiation", "the variable may be in no exponent but np.exp(1j*k*x)")
    value = plain(exponent)
    if type(value) is not int:
        if has_complex_constant(exponent) or not np.all(np.isfinite(np.asarray(value, float))):
            return _inexact_power(base, value)
        if np.ndim(value) == 0 and (2 * value) % 2 == 1:
            return base.sqrt(f"the power {value} (a sqrt)") ** int(2 * value)
        if np.any(value % 1):
            return _inexact_power(base, value)
        if not np.ndim(value):
            value = int(value)
        elif np.any(value % 2):
            _trace.rational(base)
    if base.kind != "radical":
        return _trace.join("power", base, _trace.constant(value))
    factor, radicand = base.operands
    whole = factor**value * radicand**(value // 2)
    return radical(whole, radicand, base.content) if np.any(value % 2) else whole


def _inexact_power(base: Traced, exponent: Any) -> Traced:
    if base.varies:
        _trace.refuse(f"the power {exponent}", "exponents must be integers")
    return _trace.constant(plain(base)**exponent)


def radical(factor: Any, radicand: Traced, origin: str) -> Traced:
    return _trace.join("radical", _trace.constant(factor), radicand, origin)


def combine_radicals(kind: str, left: Traced, right: Traced) -> Any:
    if kind in ("add", "subtract"):
        return _trace.join(kind, _trace.rational(left), _trace.rational(right))
    if right.kind != "radical":
        return radical(_trace.join(kind, left.operands[0], right), left.operands[1], left.content)
    if kind == "divide":
        right = right**-1
    factor, radicand = right.operands
    if left.kind != "radical":
        return radical(left * factor, radicand, right.content)
    factor, other = left.operands[0] * factor, left.operands[1]
    if other is radicand or (other.kind == radicand.kind == "squared_modulus"
                             and other.operands[0] is radicand.operands[0]):
        return factor * radicand
    origin = "abs" if left.content == right.content == "abs" else "sqrt"
    return radical(factor, other * radicand, origin)
