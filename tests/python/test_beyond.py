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
