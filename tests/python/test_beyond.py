"""Fourier factors and principal values."""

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


def test_another_range_is_refused():
    with pytest.raises(ValueError, match="whole line"):
        landen.integrate(lambda x: np.cos(x) / (x**2 + 1), 0, 1)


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
