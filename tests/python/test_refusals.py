"""Each refusal has its own exception, and names its cause."""

import cmath
import math
import re

import numpy as np
import pytest
import scipy.special
import sympy

import landen


def lorentz(x, a=1, b=1):
    return b / (x**2 + a)


def raises(kind, text):
    return pytest.raises(kind, match=re.escape(text))


@pytest.mark.parametrize("f, name", [
    (lambda x: np.log(x), "log"), (lambda x: np.exp(-x**2), "exp"), (lambda x: np.exp(-x), "exp"),
    (lambda x: np.cos(1 / x), "cos"), (lambda x: np.sqrt(x), "sqrt"),
    (lambda x: x**1.5, "power 1.5"),
    (lambda x: x**0.3, "power 0.3"), (lambda x: 2**x, "exponent"), (lambda x: abs(x), "abs"),
    (lambda x: 1 / (1 + abs(x)**3), "abs"), (lambda x: math.atan(x), "math.atan"),
    (lambda x: float(x), "float()"), (lambda x: cmath.exp(x), "cmath"),
    (lambda x: 1 if x > 0 else 0, "comparison >"), (lambda x: x == 0, "comparison =="),
    (lambda x: max(x, 0), "comparison"), (lambda x: 1 if x else 0, "truth test"),
    (lambda x: np.float64(1) < x, "less"), (lambda x: np.where(True, x, 0), "where"),
    (lambda x: x % 2, "%"), (lambda x: x // 2, "//"), (lambda x: round(x), "round"),
    (lambda x: np.interp(x, [0, 1], [0, 1]), "interp"), (scipy.special.erf, "erf"),
    (lambda x: np.tanh(np.array([x, x])).sum(), "tanh"),
    (lambda x: np.asarray(x, float), "float64"),
    (lambda x: np.array([1 / (x - 1j), 1 / (x - 2j)]).imag.sum(), ".imag and abs on each"),
    (lambda x: x ^ 2, "**"),
    (lambda x: x.astype(int), "astype"), (lambda x: complex(1, x), "complex()"),
    (lambda x: [x, x], "returned 2 values"), (lambda x: None, "NoneType"), (lambda x: "1", "text"),
    (sympy.sympify("log(x)"), "log"), (sympy.sympify("x**(1/3)"), "power 1/3"),
    (sympy.sympify("exp(-x**2)"), "exp"), (sympy.sympify("2**(1/3) * x"), "evalf"),
    (sympy.sympify("Piecewise((x, x > 0), (0, True))"), "Piecewise"),
    (3.0, "not float"), (([1], [1], [1]), "a tuple of 3"), ((["1"], [1]), "num must hold numbers"),
    (([1], [None]), "den must be a number"), (([1], np.polynomial.Polynomial([1, 2])), "highest"),
])
def test_what_is_not_rational(f, name):
    with raises(TypeError, name):
        landen.integrate(f, 1, 2)


class Quantity(np.ndarray):
    units = "m"


@pytest.mark.parametrize("value, cause", [(np.ma.array([1.0, 2], mask=[0, 1]), "mask"),
                                          (np.ones(2).view(Quantity), "units")])
@pytest.mark.parametrize("call", [
    lambda v: landen.integrate(lorentz, args=(v,)),
    lambda v: landen.integrate(lorentz, args=([v],)),
    lambda v: landen.integrate(lambda x: x * v, 0, 1), lambda v: landen.integrate(lambda x: v * x),
    lambda v: landen.integrate(lorentz, 0, v), lambda v: landen.integrate("a/x", params={"a": v}),
    lambda v: landen.integrate((v, [1, 0, 0, 0, 1])), lambda v: landen.integrate(([1], [v, v])),
    lambda v: landen.h2_norm(([], v, 1)), lambda v: landen.h2_norm(landen.Taps(v)),
    lambda v: landen.h2_norm((-np.eye(2), v, [1, 1], 0)),
])
def test_masks_and_units_are_never_stripped(value, cause, call):
    with raises(TypeError, cause):
        call(value)


@pytest.mark.parametrize("call, shapes", [
    (lambda: landen.integrate(lorentz, args=(np.ones(3), np.ones(4))), ["(3,)", "(4,)"]),
    (lambda: landen.integrate(lorentz, np.ones(2), args=(np.ones(3),)), ["a (2,)", "args[0] (3,)"]),
    (lambda: landen.integrate("a/x", 1, [1, 2], params={"a": [1, 2, 3]}), ["a (3,)", "b (2,)"]),
    (lambda: landen.integrate((np.ones((2, 1)), np.ones((3, 5)))), ["(2, 1)", "(3, 5)"]),
    (lambda: landen.integrate(([1], [[1, 0, 1], [1, 1]])), ["(3,)", "(2,)"]),
    (lambda: landen.integrate(([1], [])), ["(0,)"]),
    (lambda: landen.h2_norm((np.eye(2), np.ones((3, 1)), [[1, 1]], 0)), ["(2, 2)", "(3, 1)"]),
    (lambda: landen.h2_norm(landen.Sections(np.ones((2, 5)))), ["(2, 5)"]),
    (lambda: landen.h2_norm((np.ones((2, 1)), np.ones((3, 2)), 1)), ["(2, 1)", "(3, 2)"]),
    (lambda: landen.iterate(lorentz, 1, args=([1, 2],)), ["(2,)"]),
])
def test_wrong_shapes(call, shapes):
    with pytest.raises(ValueError) as caught:
        call()
    assert all(shape in str(caught.value) for shape in shapes)


@pytest.mark.parametrize("f", [lorentz, ([1], [1, 0, 1])])
@pytest.mark.parametrize("options, kind, text", [
    ({"rtol": -1}, ValueError, "rtol"), ({"atol": np.nan}, ValueError, "atol"),
    ({"rtol": "1"}, TypeError, "rtol"), ({"digits": 0}, ValueError, "digits"),
    ({"digits": 2.5}, TypeError, "digits"), ({"digits": 10**30}, ValueError, "digits"),
    ({"workers": -2}, ValueError, "workers"), ({"a": 1j}, TypeError, "a is complex"),
    ({"b": None}, TypeError, "b must be"), ({"a": np.nan}, ValueError, "a is nan"),
    ({"a": "1 +"}, ValueError, "lower limit"), ({"params": [1]}, TypeError, "params"),
    ({"args": [1, 2]}, TypeError, "tuple"), ({"full_output": 1}, TypeError, "has a status"),
    ({"epsrel": 1e-3, "rtol": 1e-12}, TypeError, "give one of them"),
    ({"epsabs": 0, "atol": 0}, TypeError, "give one of them"),
    ({"weight": "alg", "wvar": (1, 2)}, ValueError, "weight='alg'"),
    ({"weight": "cos"}, TypeError, "go together"), ({"wvar": 2}, TypeError, "go together"),
    ({"digit": 3}, TypeError, "unexpected keyword argument 'digit'"),
])
def test_wrong_options(f, options, kind, text):
    with raises(kind, text):
        landen.integrate(f, **options)


@pytest.mark.parametrize("f, options, kind, text", [
    ("1/(x^2+a)", {}, ValueError, "'a' has no value; give it one with params"),
    ("1/(x^2+1)", {"params": {"a": 1}}, ValueError, "not used"),
    ("1/(x^2+a)", {"args": (1,)}, TypeError, "params"),
    ("[1, 4, 15]", {}, ValueError, "a tuple (num, den)"),
    ("1/(x^2+", {}, ValueError, "column"),
    (sympy.sympify("1/(t**2 + a)"), {}, ValueError, "a and t both have no value"),
    (sympy.sympify("1/(x**2 + a)"), {}, ValueError, "a has no value"),
    (([1], [1, 0, 1]), {"args": (1,)}, TypeError, "not for coefficients"),
    (([1], [0, 0]), {}, ValueError, "zero"),
    (lorentz, {"args": (np.inf,)}, ValueError, "args[0] is inf"),
    (lambda x: x**10**9, {}, ValueError, "limit"),
    (lambda x: 1 << 10**7, {}, ValueError, "million digits"),
    (lambda x: 1 / (x - 2)**2, {}, landen.DivergentError, "pole at x"),
    (lambda w: 1 / w, {"a": 1}, landen.DivergentError, "does not exist"),
    (([1], [1, 0, -1]), {"digits": 5}, landen.DivergentError, "pole"),
])
def test_single_integrals_without_a_value(f, options, kind, text):
    with raises(kind, text):
        landen.integrate(f, **options)


def test_another_reading_of_a_string_is_pointed_out():
    with pytest.warns(landen.LandenWarning, match="imaginary unit"):
        landen.integrate("1/(x^2 + i)")


@pytest.mark.parametrize("inner", [
    lambda x: landen.integrate(lambda y: x * y, 0, 1), lambda x: landen.integrate("y", 0, x),
    lambda x: landen.integrate(lambda y, x: x, 0, 1, args=(x,)),
    lambda x: landen.integrate("a*y", 0, 1, params={"a": x}),
    lambda x: landen.h2_norm(lambda s: 1 / (s + x)),
])
def test_an_inner_call_may_not_depend_on_the_outer_variable(inner):
    with raises(TypeError, "quad for the outer one"):
        landen.integrate(lambda x: inner(x).value, 1, 2)
    assert landen.integrate(lambda x, a: x * inner(a).value, 0, 2, args=(3,)).value == (
        pytest.approx(2 * inner(3).value, rel=1e-11))


def test_a_refusal_that_the_function_catches_is_still_one():
    def guarded(x):
        try:
            return 1 / (1 + math.pow(x, 2))
        except Exception:
            return 0.0

    with raises(TypeError, "it caught this error, and so took another branch: float()"):
        landen.integrate(guarded, 0, 1)
