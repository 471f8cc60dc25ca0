"""Sines, cosines and principal values."""

import mpmath
import numpy as np
import pytest
import sympy
from checks import holds, pi

import landen


@pytest.mark.parametrize("f", [
    lambda x, k: np.cos(k*x) / (x**2 + 1),
    lambda x, k: x * np.sin(x*k) / (x**2 + 1),
    lambda x, k: np.exp(1j*k*x) / (x**2 + 1),
    lambda x, k: (np.exp(-1j*k*x) / (x**2 + 1)).real,
    "cos(k*x)/(x^2+1)", sympy.sympify("exp(I*k*x)/(x**2 + 1)"),
])
def test_fourier_factors(f):
    k = np.array([0.1, 3, 200])
    holds(landen.integrate(f, params={"k": k}), lambda k: pi * mpmath.exp(-k), k)


def test_an_even_fourier_integral_from_zero_keeps_its_digits():
    result = landen.integrate(lambda x: np.cos(1000*x) / (x**2 + 1)**2, 0, np.inf, digits=30)
    holds(result, pi * 1001 * mpmath.exp(-1000) / 4, rtol=1e-29)


@pytest.mark.parametrize("weight", ["cos", "sin"])
@pytest.mark.parametrize("top", [3, np.inf])
def test_weights_on_any_range(weight, top):
    def truth(k):
        wave = mpmath.expj(-k) * (mpmath.e1(-1j*k) - (mpmath.e1(-4j*k) if top == 3 else 0))
        return wave.real if weight == "cos" else wave.imag

    k = np.array([0.5, -2, 1e6])
    holds(landen.integrate(lambda x: 1 / (x + 1), 0, top, weight=weight, wvar=k), truth, k)


def test_an_absolute_tolerance_ends_the_search_for_a_tiny_value():
    result = landen.integrate("cos(1e9x)/(x^2+1) + sin(x)/(x^2+4)", "-1e400", "1e400", atol=1e-20)
    assert result.status == "ok" and abs(result.value) <= result.error <= 1e-20


@pytest.mark.parametrize("f", [
    lambda t, e: 1 / (1 + e*np.cos(t))**2,
    lambda t, e: ((1 + np.tan(t / 2)**2) / (1 + e + (1 - e) * np.tan(t / 2)**2))**2,
    lambda t, e: abs(1 / (1 + e * (np.exp(1j*t) + np.exp(-1j*t)) / 2))**2,
    "1/(1 + e*cos(t))^2", sympy.sympify("sec(t)**2 / (sec(t) + e)**2"),
])
def test_orbits(f):
    e = np.array([0.125, 0.5, 0.96875])
    holds(landen.integrate(f, 0, "6pi", params={"e": e}), lambda e: 6 * pi / (1 - e*e)**1.5, e)


def test_harmonics_may_be_swept():
    n = np.arange(-3, 8)
    result = landen.integrate(lambda t, n: np.cos(n*t) / (1.25 - np.cos(t)), 0, "pi", args=(n,))
    holds(result, lambda n: pi * 4 / 3 / 2**abs(n), n)


def test_waves_of_constants_stay_exact_in_sympy():
    x = sympy.Symbol("x")
    holds(landen.integrate(sympy.E / (x**2 + 2*x*sympy.cos(1) + 1), 0, np.inf, digits=30),
          mpmath.e / mpmath.sin(1), rtol=1e-29)


def test_principal_values():
    c = np.array([-2, 0.5, 7])
    holds(landen.integrate(lambda x, c: 1 / ((x**2 + 1) * (x - c)), args=c, principal_value=True),
          lambda c: -pi * c / (c**2 + 1), c)
    holds(landen.integrate(([1], [1, 0]), -1, 2, principal_value=True), mpmath.log(2))
    holds(landen.integrate("1/x", -1, 2, principal_value=True, digits=40), mpmath.log(2),
          rtol=1e-39)


def test_poles_without_a_principal_value():
    with pytest.raises(landen.DivergentError, match="principal_value=True"):
        landen.integrate(lambda x: 1 / x, -1, 2)
    with pytest.raises(landen.DivergentError):
        landen.integrate(lambda x: 1 / x**2, -1, 2, principal_value=True)
