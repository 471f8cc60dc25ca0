"""Gradients, Algorithm 2, and agreement with the command."""

import json
import os
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import landen


def command(*arguments):
    return json.loads(subprocess.run([os.environ["LANDEN_COMMAND"], *arguments, "--json"],
                                     capture_output=True, check=True).stdout)


def test_the_gradient_of_a_quadratic():
    a, b, c = 2, np.array([1, -3]), 5
    root = np.sqrt(4*a*c - b**2)
    found = landen.integrate_gradient((3, np.stack(np.broadcast_arrays(a, b, c), axis=-1)))
    np.testing.assert_allclose(found.value, 6 * np.pi / root)
    np.testing.assert_allclose(found.d_num, 2 * np.pi / root[:, None])
    np.testing.assert_allclose(found.d_den, -3 * np.pi / root[:, None]**3
                               * np.stack(np.broadcast_arrays(4*c, -2*b, 4*a), axis=-1))


def test_the_gradient_of_a_discrete_norm():
    found = landen.h2_norm_gradient(([3], [5, -4]), discrete=True)  # 3 / √(5² - 4²)
    np.testing.assert_allclose([found.value, *found.d_num, *found.d_den], [1, 1/3, -5/9, -4/9])


def test_exact_coefficients_are_rounded_only_where_that_changes_nothing():
    found = landen.integrate_gradient(([1], [1, 0, Fraction(1, 9)]))
    np.testing.assert_allclose(found.d_num, [3 * np.pi])
    with pytest.warns(landen.LandenWarning, match="rounding the exact"):
        found = landen.integrate_gradient(([1], [[1, -2, 1 + Fraction(1, 10**15)], [1, 0, 1]]))
    np.testing.assert_allclose(found.value, [np.pi * 10**7.5, np.pi])
    np.testing.assert_allclose(found.d_num, [[np.nan], [np.pi]])


def test_no_value_has_no_gradient():
    with pytest.raises(landen.DivergentError):
        landen.h2_norm_gradient(([1], [1, -1]))
    with pytest.warns(landen.LandenWarning):
        assert np.isnan(landen.integrate_gradient((1, [[1, 0, -1]])).d_den).all()
    with pytest.raises(TypeError, match="real"):
        landen.integrate_gradient((1j, [1, 0, 1]))
    with pytest.raises(TypeError, match="pair"):
        landen.integrate_gradient(lambda x: x)


@pytest.mark.parametrize("f, params", [
    (([1], [1, 4, 15]), None), ("1/(x^2+4x+c)", {"c": 15.0}),
    (lambda x, c: c / (x*x/2 + 2*x + Fraction(15, 2)), {"c": 0.5}),
])
def test_iterates_follow_the_map_for_a_quadratic(f, params):
    top, (a, b, c) = 1, (1, 4, 15)
    for found in landen.iterate(f, 14, params=params):
        assert type(found.phi) is Fraction and found.phi == Fraction(top, c)
        assert found.den[1] / found.den[0] == Fraction(b, a)
        top, a, b, c = 2 * top * (a + c), 4*a*c, 2 * b * (c - a), (a + c)**2 - b**2


def test_iterates_in_decimals():
    last = landen.iterate(([1], [1, 4, 15]), 7, order=3, digits=20)[-1]
    assert abs(last.phi - 1 / Decimal(11).sqrt()) < Decimal("1e-19")


@pytest.mark.parametrize("f, options, kind, text", [
    ("1/(x^2-1)", {}, landen.DivergentError, "pole"), ("1/(x^2+pi)", {}, ValueError, "digits"),
    ("1/(x^2+1)", {"order": 1}, ValueError, "order"),
    ("1/(x^2+x+7)", {"order": 900}, ValueError, "limit"),
])
def test_iterates_refused(f, options, kind, text):
    with pytest.raises(kind, match=text):
        landen.iterate(f, 5, **options)


def test_the_command_gives_the_same_digits():
    def same(result, *arguments):
        assert result.value == Decimal(command(*arguments, "--digits", "50")["value"])

    same(landen.integrate(lambda x: (3*x + 5) / (x**5 + x + 7), 0, Fraction(7, 3), digits=50),
         "integrate", "(3x+5)/(x^5+x+7)", "--from", "0", "--to", "7/3")
    same(landen.h2_norm(([[-1, 2], [-3, -0.25]], [1, 2], [3, 1], 0), band=(1, 4), digits=50),
         "h2", "-A", "[-1 2; -3 -0.25]", "-B", "[1; 2]", "-C", "[3 1]", "--from", "1", "--to", "4")
    same(landen.h2_norm(landen.Sections([[1, 2, 1, 8, -4, 3]] * 2), digits=50),
         "h2", "--sos", "[1 2 1 8 -4 3; 1 2 1 8 -4 3]")
    printed = command("iterate", "1/(x^4+6x^3+16x^2+21x+13)", "-m", "3", "-n", "3", "--exact")
    assert [step.phi for step in landen.iterate(([1], [1, 6, 16, 21, 13]), 3, order=3)] == [
        Fraction(step["phi"]) for step in printed["iterates"]]
