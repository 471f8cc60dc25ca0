"""Calls as they are written for SciPy, SymPy and mpmath, and small matrices."""

import mpmath
import numpy as np
import pytest
import sympy
from checks import holds, pi

import landen

inf = np.inf
LORENTZ = [lambda x: 1 / (x*x + 9), "1/(t^2+9)", sympy.sympify("1/(u**2 + 9)"), ([1], [1, 0, 9])]


@pytest.mark.parametrize("f", LORENTZ)
def test_quads_keywords(f):
    holds(landen.integrate(f, 0, inf, epsabs=0, epsrel=3e-16, limit=300, points=[1], limlst=50,
                           maxp1=50, wopts=None, complex_func=False, weight=None),
          pi / 6, rtol=3e-16)
    holds(landen.integrate(f, 0, inf, epsabs=1e-3, epsrel=0), pi / 6, rtol=2e-3)


@pytest.mark.parametrize("f", LORENTZ)
def test_quads_weights(f):
    def hilbert(w):
        def primitive(x):
            return mpmath.log((x - w)**2 / (x*x + 9)) / 2 - w / 3 * mpmath.atan(mpmath.mpf(x) / 3)
        return (primitive(8) - primitive(1)) / (w*w + 9)

    k = np.array([0.5, 3, -2])
    holds(landen.integrate(f, 0, inf, weight="cos", wvar=k),
          lambda k: pi / 6 * mpmath.exp(-3 * abs(k)), k)
    holds(landen.integrate(f, 1, 8, weight="cauchy", wvar=k), hilbert, k)


def test_the_sine_weight():
    holds(landen.integrate(lambda x: x / (x*x + 9), weight="sin", wvar="1/3", digits=30),
          pi / mpmath.e, rtol=1e-29)


def test_sympys_limits_name_the_variable():
    x, u = sympy.symbols("x u")
    holds(landen.integrate(1 / (u**2 + 9), (u, 0, sympy.oo)), pi / 6)
    holds(landen.integrate(1 / (u**2 + x**2), (u, 0, x), params={x: [1, 2]}),
          lambda x: pi / 4 / x, [1, 2])
    holds(landen.integrate("1/(u^2+x)", (u, -sympy.oo, 0), params={"x": 9}), pi / 6)
    with pytest.raises(ValueError, match="x has no value"):
        landen.integrate(1 / (x**2 + 9), (u, 0, 1))


def test_sympys_dummies_and_constants():
    x, a = sympy.symbols("x a")
    other, z = sympy.Dummy("x"), sympy.Dummy("z")
    holds(landen.integrate(1 / (x**2 + other**2), params={other: 2}), pi / 2)
    assert landen.h2_norm(1 / (2 * z - 1)).value == pytest.approx(3**-0.5)
    assert landen.integrate(1 / x, 1, sympy.E).value == pytest.approx(1)
    tiny = landen.integrate(1 / (x**2 + a), params={a: 10**400}, digits=5)
    assert str(tiny.value) == "3.1416E-200"
    with pytest.raises(ValueError, match="x is the variable"):
        landen.integrate(1 / (x**2 + 1), params={x: 1})


def test_both_limits_in_one_list_are_pointed_out():
    with pytest.warns(landen.LandenWarning, match="sweep of lower limits"):
        holds(landen.integrate(LORENTZ[0], [0, 3]), lambda part: pi / part, [6, 12])
    holds(landen.integrate(LORENTZ[0], [0, 3], inf), lambda part: pi / part, [6, 12])


def test_limits_must_agree_with_those_in_the_text():
    holds(landen.integrate(r"\int_0^1 2x\,dx", 0, 1), 1)
    with pytest.raises(ValueError, match="its own limits"):
        landen.integrate(r"\int_0^\infty \frac{dx}{1+x^2}", -inf, inf)


def chain(size):
    """Masses, springs and dampers, whose integral of |displacement|² Lyapunov's equation gives."""
    k = 2 * np.eye(size) - np.eye(size, k=1) - np.eye(size, k=-1)
    return k, np.diag(1.0 + np.arange(size)), np.eye(size) / 4 + k / 8


@pytest.mark.parametrize("size", [1, 2, 5, 12])
def test_solve_inv_and_det(size):
    from scipy.linalg import solve_continuous_lyapunov

    k, m, c = chain(size)
    force, inverse = np.eye(size)[0], np.linalg.inv(m)

    def truth(damping):
        a = np.block([[0 * k, np.eye(size)], [-inverse @ k, -inverse @ c * damping]])
        b = np.concatenate([0 * force, inverse @ force])
        return np.pi * solve_continuous_lyapunov(a, -np.outer(b, b))[size - 1, size - 1]

    def stiffness(w, g, k=k):
        return k - w**2 * m + 1j * w * g * c

    g = np.linspace(1, 2, 5)
    for f, more in [
        (lambda w, g: abs(np.linalg.solve(stiffness(w, g), force)[-1])**2, ()),
        (lambda w, g: abs((np.linalg.inv(stiffness(w, g)) @ force)[-1])**2, ()),
        (lambda w, g, k, f: abs(np.linalg.solve(stiffness(w, g, k), f)[-1])**2, (k, list(force))),
    ]:
        np.testing.assert_allclose(landen.integrate(f, 0, inf, (g, *more)).value,
                                   list(map(truth, g)), 1e-9)
    holds(landen.integrate(lambda x: np.linalg.det(x * m - np.tri(size, k=-1)), 0, 1),
          mpmath.factorial(size) / (size + 1))


def test_a_matrix_may_be_built_from_arguments():
    def f(x, a, b):
        return np.trace(np.linalg.inv(np.array([[a, b], [b, a]]) + x*x * np.eye(2)))

    holds(landen.integrate(f, args=([5, 10], 4)),
          lambda a: pi / mpmath.sqrt(a - 4) + pi / mpmath.sqrt(a + 4), [5, 10])
