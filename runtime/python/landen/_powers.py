"""Arithmetic on nodes: powers, and the radicals that wait for an even one."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._graph import (SWEEPS, N, has_complex_constant, is_linear, join, leaf, plain, refuse,
                     session)
from ._numbers import as_value


def combine(kind: str, left: N, right: N) -> N:
    if kind == "power":
        return _power(left, right)
    if left.kind != "radical" and right.kind != "radical":
        return join(kind, left, right)
    if kind in ("add", "subtract"):
        return join(kind, rational(left), rational(right))
    if right.kind != "radical":
        factor, radicand = _parts(left)
        return _radical(join(kind, factor, right), radicand, left.content)
    if kind == "divide":
        right = _power(right, leaf(right, -1))
    factor, radicand = _parts(right)
    if left.kind != "radical":
        return _radical(join("multiply", left, factor), radicand, right.content)
    factor, other = join("multiply", _parts(left)[0], factor), _parts(left)[1]
    if other is radicand or (other.kind == radicand.kind == "squared_modulus"
                             and other.operands[0] is radicand.operands[0]):
        return join("multiply", factor, radicand)
    origin = "abs" if left.content == right.content == "abs" else "sqrt"
    return _radical(factor, join("multiply", other, radicand), origin)


def unary(kind: str, operand: N) -> N:
    return type(operand)(kind, (rational(operand),), operand.uses, operand.axes)


def modulus(node: N) -> N:
    if node.kind == "radical" and node.content == "abs":
        factor, radicand = _parts(node)
        square = join("multiply", unary("squared_modulus", factor), radicand)
    elif node.varies:
        square = unary("squared_modulus", node)
    else:
        return unary("modulus", node)
    return _radical(leaf(node, 1), square, "abs")


def root(node: N, name: str = "sqrt") -> N:
    return _radical(leaf(node, 1), rational(node), name) if node.varies else unary("root", node)


def wave(kind: str, argument: N) -> N:
    """cos, sin, tan or exp."""
    name = kind[:3]
    is_exp = kind == "exponential"
    is_growing = is_exp and argument.varies and not has_complex_constant(argument)
    if is_growing or not is_linear(rational(argument)):
        refuse(name, f"only {'exp(1j*k*x)' if is_exp else name + '(k*x + c)'} is allowed, and the "
                     "rest is for scipy.integrate.quad")
    return unary(kind, argument)


def rational(node: N) -> N:
    if node.kind != "radical":
        return node
    factor, radicand = _parts(node)
    found = _exact_root(radicand)
    if found is None:
        refuse(node.content, "it is allowed under an even power, as in abs(f)**2")
    return join("multiply", factor, found)


def _exact_root(square: N) -> N | None:
    """For a product in which each factor that varies stands twice under abs, as in abs(h**2)."""
    powers: dict[tuple[int, bool], tuple[N, int]] = {}
    pending = [(square, 1, False)]
    for _ in range(10_000):
        if not pending:
            break
        node, power, in_modulus = pending.pop()
        first, last = node.operands[:1] + node.operands[-1:] or (node, node)
        if node.varies and node.kind in ("multiply", "divide"):
            pending += [(first, power, in_modulus),
                        (last, power if node.kind == "multiply" else -power, in_modulus)]
        elif node.varies and node.kind == "power" and type(last.content) is int:
            pending.append((first, power * last.content, in_modulus))
        elif node.kind == "squared_modulus":
            pending.append((first, 2 * power if in_modulus else power, True))
        elif in_modulus and node.kind in ("negate", "conjugate"):
            pending.append((first, power, True))
        else:
            key = id(node), in_modulus
            powers[key] = node, powers.get(key, (node, 0))[1] + power

    product = leaf(square, 1)
    for (_, in_modulus), (node, power) in powers.items():
        if pending or not in_modulus or (node.varies and power % 2):
            return None
        base, power = (unary("squared_modulus", node), power // 2) if node.varies else (
            unary("modulus", node), power)
        product = join("multiply", product, join("power", base, leaf(base, power)))
    return product


def _parts(radical: N) -> tuple[N, N]:
    return radical.operands[0], radical.operands[1]


def _radical(factor: N, radicand: N, origin: str) -> N:
    return join("radical", factor, radicand, origin)


def _power(base: N, exponent: N) -> N:
    def like_exponent(value: Any) -> N:
        return leaf(base, value, exponent.uses & SWEEPS, exponent.axes)

    if exponent.varies:
        refuse("exponentiation", "the variable may be in no exponent but np.exp(1j*k*x)")
    value = plain(exponent)
    if type(value) is not int:
        if has_complex_constant(exponent) or not np.all(np.isfinite(np.asarray(value, float))):
            return _inexact_power(base, exponent)
        if np.all((2 * value) % 2 == 1):
            twice = 2 * value if np.ndim(value) else int(2 * value)
            return _power(root(base, f"the power {value} (a sqrt)"), like_exponent(twice))
        if np.any(value % 1):
            return _inexact_power(base, exponent)
        if not np.ndim(value):
            value = int(value)
        elif np.any(value % 2):
            base = rational(base)
    if base.kind != "radical":
        return join("power", base, like_exponent(value))
    factor, radicand = _parts(base)
    whole = join("multiply", join("power", factor, like_exponent(value)),
                 join("power", radicand, like_exponent(value // 2)))
    return _radical(whole, radicand, base.content) if np.any(value % 2) else whole


def _inexact_power(base: N, exponent: N) -> N:
    if base.varies:
        refuse(f"the power {plain(exponent)}", "exponents must be integers")
    session.get().has_leaked = True
    exact = join("power", base, exponent)
    return leaf(base, as_value(plain(exact), "a power"), exact.uses & SWEEPS, exact.axes)
