"""A function means what it returns on plain numbers, whatever its recording makes of it."""

import functools
import math
import re
from fractions import Fraction

import mpmath
import numpy as np
import pandas
import pytest
import scipy.linalg
import scipy.signal
import scipy.special
import sympy
from checks import holds, pi

import landen

inf = np.inf


def normalised(x, p):
    def normalise(v):
        v /= v.sum()

    weights = p * 1.0
    normalise(weights)
    return np.sum(4 * weights / (x*x + 4))


def appended(x, p):
    p.append(4)
    return 4 / np.polyval(p, x)


def pair(w):
    return np.array([1 / (1j*w + 1), 1 / (1j*w + 2)])


@pytest.mark.parametrize("f, args", [
    (lambda x, n: 4 / np.polyval([1] + [0]*(n - 1) + [4], x), (2,)),
    (lambda x, a: 4 / np.polyval([1] + a, x), ([0, 4],)),
    (lambda x, a: 4 / np.polyval(a + (4,), x), ((1, 0),)),
    (lambda x, a: len(2 * a) / (x*x + a[1]), ([7, 4],)),
    (lambda x, v: np.dot([[1, 3], [2, 4]], v)[0] / (x*x + 4), (np.array([1.0, 1]),)),
    (lambda x, m: (np.array([1, 3]) @ m @ [1 / (x*x + 4), 0]), (np.array([[1, 5], [1, 6]]),)),
    (lambda x, m: np.dot(m, m * x**0)[1, 0] / (x*x + 4), (np.array([[1, 5], [1, 3]]),)),
    (lambda x, p: p[2] / (x*x + p[2]), (pandas.Series([1.0, 4, 9], [1, 2, 3]),)),
    (lambda x, p: 4 / (x*x + p.iloc[1]), (pandas.Series([1.0, 4], list("ab")),)),
    (normalised, (np.array([1.0, 3]),)), (appended, ([1, 0],)),
    (lambda x, c: 4 / (x*x + (c if np.isscalar(c) else 1)), (4.0,)),
    (lambda x, c: 4 / (x*x + (c[1] if isinstance(c[0], int) else 1)), ([3, 4],)),
    (lambda x, p: 4 / (x*x + np.asarray(p)[1]), ([3, 4],)),
    (lambda x, p: p[0]**4 / 25e18 / (x*x + 4), (np.array([10**5]),)),
    (lambda x: np.array(x**0 * np.ones(4)).sum() / (x*x + 4), ()),
    (lambda x: np.real([4j / (2j*x*x + 8j) * (2 + 1j)]).sum(), ()),
    (lambda x: 2 * np.linalg.norm(1 / (1j*x + np.array([2, 2])))**2, ()),
    (lambda x: 4 * abs((np.asarray(1.0) / (2 + 1j*x)).item())**2, ()),
    (lambda x: abs(-4 * (2 + 1j*x)**-2), ()), (lambda x: 4 * np.pi * np.sinc(2*x)**2, ()),
])
def test_lists_arrays_and_types(f, args):
    before = repr(args)
    result = landen.integrate(f, args=args)
    assert type(result.value) is float and repr(args) == before
    assert result.value == pytest.approx(2 * math.pi, rel=1e-12)


@pytest.mark.parametrize("c_of", [
    lambda a, b: np.mean([a, b]), lambda a, b: max(a, b), lambda a, b: np.max([a, b]),
    lambda a, b: math.log(1 + a) + b, lambda a, b: np.log(1 + (a * 10**5)**4 * 1.0),
    lambda a, b: a if isinstance(a, int) else b, lambda a, b: sum([b] * a),
    lambda a, b: {1: 5, 2: 3, 4: 9}[a] * b, lambda a, b: np.array([0, 7, 2, 0, 3])[a] + b,
    lambda a, b: np.clip(a, 2, 3) * math.sqrt(b), lambda a, b: np.where(a > 1, a, b),
    lambda a, b: np.linalg.det(np.array([[a, 1], [-1, b]], float)), lambda a, b: a % 3 + b // 2,
    lambda a, b: np.median([a, b, 1]), lambda a, b: np.array([a, b], float).sum(),
    lambda a, b: len([0] * a) + b, lambda a, b: np.sum(a / np.arange(1, 5)),
])
@pytest.mark.parametrize("digits", [None, 15])
def test_each_row_is_what_quad_would_be_given(c_of, digits):
    a, b, top = [1, 4, 2], [3, 2, 2], np.array([[1.0], [inf]])
    result = landen.integrate(lambda x, a, b: 1 / (x*x + c_of(a, b)), 0, top, (a, b), digits=digits)
    roots = np.sqrt([float(c_of(*row)) for row in zip(a, b)])
    np.testing.assert_allclose(result.value.astype(float), np.arctan(top / roots) / roots, 1e-12)


def test_rows_may_differ_in_form_and_in_type():
    def f(x, c, p):
        return p[0] / (x*x + 1) if c > 1 else 1j / (x**4 + 1) if c else 1 / x

    with pytest.warns(landen.LandenWarning, match="1 of 4 .* divergent, the first at index 2"):
        result = landen.integrate(f, args=([2, 1, 0, 3], [5, 6]), workers=2)
    np.testing.assert_allclose(result.value / np.pi, [5, 1j / 2**0.5, np.nan, 5])


def test_a_large_sweep_that_goes_row_by_row_says_so():
    c = np.linspace(1, 2, 2000)
    with pytest.warns(landen.LandenWarning, match="each of 2,000 rows"):
        result = landen.integrate(lambda x, c: math.sqrt(c) / (x*x + c), args=(c,))
    np.testing.assert_allclose(result.value, np.pi, 1e-12)


def test_a_function_that_overflows_on_plain_numbers_is_exact():
    holds(landen.integrate(lambda x, a: a**400 / (x*x + a**800), args=(10.0,)), +pi)
    holds(landen.integrate(lambda x, n: n**4 / (x*x + n**8), args=(np.array([10**5]),)),
          lambda _: +pi, [0])


def test_a_recording_that_differs_is_refused_with_both_values():
    with pytest.raises(TypeError, match="at w = .* it returns .* gives .*sum.abs.h...2"):
        landen.integrate(lambda w: np.linalg.norm(pair(w))**2)
    holds(landen.integrate(lambda w: sum(abs(h)**2 for h in pair(w))), 1.5 * pi)
    with pytest.raises(TypeError, match="at x = .*, in row 0, it returns"):
        landen.integrate(lambda x, c: c if isinstance(x, float) else x, 0, 1, args=([2, 3],))


@pytest.mark.parametrize("f, words", [
    (lambda w: 10**(scipy.signal.bode(([1], [2, 1]), [w])[1][0] / 10),
     "scipy.signal's bode.*polyval"),
    (lambda w: scipy.linalg.det(w * np.eye(2)), "scipy.linalg's det.*np.linalg"),
    (lambda w: np.linalg.det(np.array([[w, 1], [1, w]])),
     "numpy.linalg's det.*" + re.escape("w**2*M")),
    (lambda w: mpmath.atan(w), "mpmath"), (scipy.special.erf, "scipy.special.erf"),
])
def test_another_library_is_named(f, words):
    with pytest.raises(TypeError, match=words):
        landen.integrate(f, 0, 1)


def test_digits_of_constants_are_exact_or_pointed_out():
    holds(landen.integrate(lambda x, c: np.sqrt(c) / (x*x + 1), args=(2 + 0j,), digits=30),
          pi * mpmath.sqrt(2), rtol=1e-29)
    c = np.array([3 + 4j, -1 - 1e-30j, 2j])
    holds(landen.integrate(lambda x, c: c**0.5 / (x*x + 1), args=(c,)), lambda c: pi * c**0.5, c)
    row = pandas.Series({"a": 0.1})
    holds(landen.integrate(lambda x, row: 1 / (x*x + row.a**2), args=(row,), digits=30),
          pi / mpmath.mpf(0.1), rtol=1e-29)
    holds(landen.integrate(lambda x, n, c: c / np.polyval([1] + [0]*n + [1], x), args=(1, 0.1),
                           digits=30), pi * 0.1, rtol=1e-29)
    for f in (sympy.sympify("1/(x**2 + 2**c)"), lambda x, c: 1 / (x*x + 2**c),
              lambda x, c: 1 / (x*x + math.exp(c * math.log(2)))):
        options = {"params": {"c": Fraction(1, 3)}}
        assert landen.integrate(f, **options).value == pytest.approx(math.pi / 2**(1/6), rel=1e-12)
        with pytest.warns(landen.LandenWarning, match="has rounded"):
            landen.integrate(f, digits=30, **options)


def test_an_assumption_that_is_contradicted_is_pointed_out():
    x, n = sympy.Symbol("x", positive=True), sympy.Symbol("n", integer=True)
    holds(landen.integrate(abs(x) / (x**4 + n), 0, inf, params={n: 1}), pi / 4)
    with pytest.warns(landen.LandenWarning, match="x to be positive.*the range"):
        landen.integrate(abs(x) / (x**4 + 1))
    with pytest.warns(landen.LandenWarning, match="n to be integer.*params"):
        landen.integrate(n / (x**2 + 1), 0, 1, params={n: [1, 2.5]})


@pytest.mark.parametrize("scale", [1e-12, 2e4, 1e9, 1e15])
def test_the_check_sees_a_difference_at_any_scale(scale):
    with pytest.raises(TypeError, match="could not be recorded"):
        landen.integrate(lambda w: np.linalg.norm(pair(w / scale))**2)
    with pytest.raises(TypeError, match="could not be recorded"):
        landen.integrate(lambda w: np.sum(pair(w / scale).real**2), 0, inf)


def test_the_check_sees_a_resonance_that_is_narrower_than_rounding():
    with pytest.raises(TypeError, match="could not be recorded"):
        landen.integrate(lambda w: np.linalg.norm([1 / (1 - w*w + 1e-9j*w)])**2)


def test_row_by_row_keeps_arithmetic_on_the_arguments_exact():
    def peak(x, a, g):
        return abs(g) / (x*x - 2*a*x + a*a + g*g) if g > 1.5e-4 else g / (x*x - 2*a*x + a*a + g*g)

    holds(landen.integrate(peak, args=(6563.1, [1e-4, 2e-4])), lambda g: pi, [1, 2])


@pytest.mark.parametrize("f", [
    lambda x, c: c / (x*x + 1) if np.any(c > 1) else 1 / (x*x + 4),
    lambda x, c: 1 / (x*x + 4) if np.all(c < 1) else c / (x*x + 1),
    lambda x, c: np.polyval(c * np.array([1.0]), x) / (x*x + 1),
])
def test_a_sweep_is_not_taken_for_a_whole_array(f):
    holds(landen.integrate(f, args=([0.5, 2, 3],)), lambda c: pi * c, [0.5, 2, 3])


def test_numpy_integers_that_wrap_around_do_not_overrule_the_recording():
    n = 5 * 10**9
    holds(landen.integrate(lambda x, c: 1 / (x*x + np.square(c)), args=(n,)), pi / n)
    holds(landen.integrate(lambda x, c: 1 / (x*x + np.power(c, 8)), args=(np.array([10, 1000]),)),
          lambda c: pi / c**4, [10, 1000])


def test_a_cache_in_the_function_keeps_no_sweep():
    square = functools.lru_cache(None)(lambda c: c * c)
    for c in ([1.0, 2, 3], [1.0, 1, 1], 1.0, [3.0, 2, 1]):
        holds(landen.integrate(lambda x, c: 1 / (x*x + square(c)), args=(c,)), lambda c: pi / c, c)


def test_vectors_around_a_resolvent():
    a, b, c, gains = np.diag([-2, -1]), np.array([1, 0]), np.array([1, 1]), np.array([1.0, 2, 3])
    holds(landen.h2_norm(lambda s: c @ np.linalg.inv(s * np.eye(2) - a) @ b), 0.5)
    holds(landen.h2_norm(lambda s: gains * (c @ np.linalg.solve(s * np.eye(2) - a, b))),
          lambda gain: gain / 2, gains)
    holds(landen.integrate(lambda x: 1 / ((c*x + b) @ np.eye(2) @ (c*x + b))), pi)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("c_of, sweep", [
    (np.exp, np.linspace(0.1, 1, 3000, dtype="f4")), (np.log, np.arange(2, 3002, dtype="i2")),
    (lambda c: 1.0 + ~(c > 1.5), np.linspace(1, 2, 3000)), (np.float64, np.linspace(1, 2, 3000)),
    (lambda n: np.array([1.0, 4, 9])[n], np.arange(3000) % 3),
])
def test_what_numpy_does_to_each_row_is_recorded_once(c_of, sweep):
    wide = sweep if sweep.itemsize == 8 else sweep.astype(float)
    found = landen.integrate(lambda x, c: 1 / (x*x + c_of(c)), args=(sweep,))
    assert np.allclose(found.value, np.pi / np.sqrt(c_of(wide)), rtol=1e-12, atol=0)


def test_underflow_in_the_check_is_no_difference():
    tiny = 1e-170
    holds(landen.integrate(lambda x, c: (c / np.hypot(x, c))**2, 0, tiny, args=(tiny,)),
          pi / 4 * mpmath.mpf(tiny))
