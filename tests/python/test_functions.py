"""Python functions, strings and SymPy expressions, against closed forms."""

import functools
import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from checks import exactly, holds, pi

import landen

inf = np.inf
POLES = np.array([1.0, 2.0, 4.0])


def in_a_loop(x):
    total = 0
    for a in POLES:
        total += 1 / (x**2 + a**2)
    return total


class Model:
    def density(self, energy):
        return 1 / (energy**2 + 4*energy + 15)

    __call__ = density


@pytest.mark.parametrize("f", [
    lambda x: 1 / (x**2 + 4*x + 15),
    lambda x: (x*x + 4.0*x + 15)**-1.0,
    lambda x: 1 / np.polyval([1, 4, 15], x),
    lambda x: 1 / np.polyval(np.poly1d([1, 4, 15]), x),
    lambda x: 1 / np.poly1d([1, 4, 15])(x),
    lambda x: 1 / np.polynomial.Polynomial([15, 4, 1])(x),
    lambda x: 1 / np.polynomial.Polynomial([11, 0, 1], domain=[-3, -1])(x),
    lambda x: 1 / np.polynomial.Chebyshev([15.5, 4, 0.5])(x),
    lambda x: 1 / np.polynomial.polynomial.polyval(x, [15, 4, 1]),
    lambda x: np.reciprocal(np.square(x + 2) + np.float32(11)),
    lambda x: 1 / np.dot([1, 4, 15], [x**2, x, 1]),
    lambda x: 1 / (np.array([1, 4, 15]) @ x**np.array([2, 1, 0])),
    lambda x: 1 / np.sum(np.array([x**2, 4*x, 15])),
    lambda x: 1 / (np.asarray(x)**2 + 4*np.atleast_1d(x)[0] + 15),
    lambda x: Fraction(1, 3) / (x**2 / 3 + Fraction(4, 3)*x + Decimal(5)),
    lambda x: 1 / np.sqrt(x**2 + 4*x + 15)**2,
    lambda x: 1 / (abs(x + 2)**2 + 11),
    lambda x: 1 / (np.hypot(x + 2, 3)**2 + 2),
    lambda x: (x - 1) / ((x - 1) * (x**2 + 4*x + 15)),
    functools.partial(lambda c, x: 1 / (x**2 + 4*x + c), 15),
    lambda x: 1 / ((np.rad2deg(np.deg2rad(x)) + 2)**2 + 11),
    Model(), Model().density,
    "1/(x^2+4x+15)", r"\frac{1}{t^2+4t+15}",
    sympy.sympify("1/(t**2 + 4*t + 15)"), sympy.sympify("Lambda(t, 1/(t**2 + 4*t + 15.0))"),
    sympy.sympify("1/Abs(x + 2 + I*sqrt(11))**2"),
    sympy.lambdify("x", sympy.sympify("1/(x**2 + 4*x + 15)")),
    ([1], [1, 4, 15]), [1, np.poly1d([1, 4, 15])], (np.array([0, 0, 0, 1]), (0, 1, 4, 15)),
])
def test_spellings_of_the_papers_example(f):
    holds(landen.integrate(f), pi / mpmath.sqrt(11))
    holds(landen.integrate(f, digits=40), pi / mpmath.sqrt(11), rtol=1e-39)


@pytest.mark.parametrize("f", [
    in_a_loop,
    lambda x: sum(1 / (x**2 + a*a) for a in POLES),
    lambda x: np.sum(1 / (x**2 + POLES**2)),
    lambda x: (1 / (x - 1j*POLES) / POLES).imag.sum(),
    lambda x: np.sum([1 / abs(x - p)**2 for p in 1j * POLES]) * (1 + 2j).real,
    lambda x: 3 * np.mean([1 / (x**2 + a**2) for a in POLES]),
])
def test_sums(f):
    holds(landen.integrate(f), pi * 1.75)


@pytest.mark.parametrize("square", [
    lambda h: abs(h)**2, lambda h: np.abs(h) * np.abs(h), lambda h: (2 * abs(h) / 2)**2.0,
    lambda h: (h * h.conjugate()).real, lambda h: np.real(h * np.conj(h)),
    lambda h: h.real**2 + np.imag(h)**2,
])
def test_resonances_broadcast(square):
    wn, z = np.array([[0.1], [3], [1e6]]), np.array([1e-9, 0.05, 0.7, 30])
    result = landen.integrate(lambda w, wn, z: square(wn**2 / (wn**2 - w**2 + 2j*z*wn*w)), 0, inf,
                              args=(wn, z))
    assert result.value.dtype == float
    holds(result, lambda wn, z: pi * wn / (4*z), wn, z)


def test_a_function_is_not_called_for_each_row_and_may_close_over_arrays():
    a, calls = np.linspace(1, 2, 50), []
    holds(landen.integrate(lambda x: calls.append(1) or a / (x*x + a)),
          lambda a: pi * mpmath.sqrt(a), a)
    holds(landen.integrate(lambda x, a: calls.append(1) or a / (x*x + a), args=(a,)),
          lambda a: pi * mpmath.sqrt(a), a)
    assert len(calls) < 30


def test_an_array_may_change_after_its_use():
    def series(x):
        total, term = 0, np.ones(2)
        for k in range(3):
            total += term * x**k
            term *= [2, 3]
        return total

    holds(landen.integrate(series, 0, 1), lambda r: 1 + r/2 + r*r/3, [2, 3])


def test_the_error_covers_expanding_a_narrow_peak():
    centre, width = 1e6 + 0.1, np.array([1e-3, 1e-9, 1e-40])
    holds(landen.integrate(lambda x, c, g: g / ((x - c)**2 + g**2), args=(centre, width)),
          lambda g: +pi, width)


def test_integers_and_fractions_stay_exact():
    big = 10**30
    holds(landen.integrate(lambda x: 1 / (x**2 + 2*big*x + big**2 + 1)), +pi)
    holds(landen.integrate(([1], [1, 2*big, big**2 + 1])), +pi)
    holds(landen.integrate(([1], np.array([1, 2**31, 2**60 + 1]))), +pi)
    holds(landen.integrate(lambda x, n: 1 / (x**2 + 1/n), args=3, digits=50),
          pi * mpmath.sqrt(3), rtol=1e-49)
    tenths = [Fraction(1, 10), Decimal("0.1"), sympy.Rational(1, 10), 0.1]
    values = landen.integrate("a*x/5", 0, "10", params={"a": tenths[:3]}, digits=25).value
    assert list(values) == [1, 1, 1]
    assert landen.integrate(lambda x: 10, 0, tenths, digits=20).value[3] == Decimal(
        "1.0000000000000000555")


def test_arguments_that_are_not_numbers_reach_the_function():
    def f(x, kind, table, n, coefficients, squared, scale=1):
        assert kind == "lorentz" and squared is True and table is None
        den = sum(coefficients[i] * x**i for i in range(n))
        return scale * math.log(n) / den if n > 2 else 0

    result = landen.integrate(f, args=("lorentz", None, 3, [1, 0, 1], True), params={"scale": 2})
    holds(result, 2 * pi * math.log(3))


@pytest.mark.parametrize("polynomial", [
    lambda x, c: np.polyval(c, x), lambda x, c: np.poly1d(c)(x), lambda x, c: c[0]*x*x + c[2],
    lambda x, c: np.polynomial.Polynomial(c[::-1])(x), lambda x, c: x*x + np.asarray(c).sum() - 1,
    lambda x, c: np.polynomial.polynomial.polyval(x, np.flip(c)),
])
def test_an_array_that_is_taken_apart_is_no_sweep(polynomial):
    holds(landen.integrate(lambda x, c: 1 / polynomial(x, c), args=([1, 0, 4],)), pi / 2)


@pytest.mark.parametrize("polynomial", [
    lambda x, c: np.polyval([1, 0, c], x), lambda x, c: np.poly1d([1, 0, c])(x),
    lambda x, c: np.polynomial.Polynomial([c, 0, 1])(x), lambda x, c: np.sum([x*x, c/2, c/2]),
    lambda x, c: x*x + np.asarray(c), lambda x, c: abs(x + 1j*c**0.5)**np.array([2, 2, 2]),
])
def test_a_sweep_may_stand_among_coefficients(polynomial):
    holds(landen.integrate(lambda x, c: 1 / polynomial(x, c), args=([1, 2, 4],)),
          lambda c: pi / mpmath.sqrt(c), [1, 2, 4])


def test_a_sum_over_the_last_axis_keeps_the_sweep():
    width = np.array([1, 2, 3])
    holds(landen.integrate(lambda x, g: np.sum(1 / ((x - POLES)**2 + g**2), axis=-1),
                           args=(width[:, None],)), lambda g: 3 * pi / g, width)


def test_an_unused_array_still_gives_its_shape():
    holds(landen.integrate(lambda x, a: x, 0, 2, args=([1, 2, 3],)), lambda a: 2, [1, 2, 3])


def test_square_roots_and_powers_of_arguments():
    k, n = np.array([[2.0], [5.0]]), np.array([2, 4, 6])
    holds(landen.integrate(lambda x, k, n: np.sqrt(k) * abs(-k) / (1 + x**n), 0, inf, (k, n)),
          lambda k, n: k**1.5 * pi / n / mpmath.sin(pi / n), k, n)


def test_a_long_loop_shares_its_parts():
    def chebyshev(x):
        previous, current = 1, x
        for _ in range(59):
            previous, current = current, 2*x*current - previous
        return current

    holds(landen.integrate(chebyshev, -1, 1), 2 / (1 - mpmath.mpf(60)**2))
    holds(landen.integrate(lambda x: sum([x] * 5000), 0, 1), 2500)


def test_limits():
    a, b = np.array([[-inf], [0.5], [3]]), np.array([inf, -2, 1e-3])
    for f in (lambda x: 1 / (1 + x*x), "1/(1+x^2)", ([1], [1, 0, 1])):
        holds(landen.integrate(f, a, b), lambda a, b: mpmath.atan(b) - mpmath.atan(a), a, b)
        holds(landen.integrate(f, "1/sqrt(3)", sympy.sqrt(3), digits=30), pi / 6, rtol=1e-29)
        holds(landen.integrate(f, sympy.oo, Fraction(0)), -pi / 2)
        assert landen.integrate(f, 2, 2).value == 0


def test_named_parameters():
    x, a, b = sympy.symbols("x a b")
    values = np.array([0.5, 2])
    for f, params in [("b/(x^2 + a)", {"a": values, "b": "pi"}),
                      (b / (x**2 + a), {a: values, "b": sympy.pi}),
                      (lambda x, b, a: b / (x**2 + a), {"a": values, "b": sympy.pi})]:
        holds(landen.integrate(f, params=params), lambda a: pi**2 / mpmath.sqrt(a), values)


def test_complex_values():
    p = np.array([1 + 1j, -0.3 + 2j])
    for f, params in [(lambda x, p: 1 / ((x - p) * (x + 1j)), {"p": p}),
                      ("1/((x - p)(x + 1j))", {"p": p}),
                      (([1], np.stack([p**0, 1j - p, -1j * p], axis=-1)), None)]:
        holds(landen.integrate(f, params=params), lambda p: 2j * pi / (p + 1j), p)
    result = landen.integrate(lambda x: 1 / (x - 1j), 0, 1, digits=30)
    assert isinstance(result.value, landen.ComplexDecimal)
    holds(result, mpmath.log(1 + 1j), rtol=1e-28)


def test_zero_is_ok():
    assert landen.integrate(lambda x: x / (1 + x**4)).value == 0
    assert landen.integrate(([1, 0], [1, 0, 0, 0, 1])).status == "ok"


def test_tolerances():
    truth = pi / mpmath.sqrt(11)
    holds(landen.integrate(([1], [1, 4, 15]), rtol=3e-16), truth, rtol=3e-16)
    holds(landen.integrate("1/(x^2+4x+15)", rtol=0, atol=1e-6), truth, rtol=1e-6 / truth)
    with pytest.warns(landen.LandenWarning, match="tolerance was missed.*digits="):
        value, error = result = landen.integrate(([1], [1, 4, 15]), rtol=1e-20)
    assert result.status == "inaccurate" and abs(exactly(value) - truth) <= error
    with pytest.warns(landen.LandenWarning, match="beyond the range of doubles"):
        landen.integrate(lambda x: x**400, 0, 10)
