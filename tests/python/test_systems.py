"""H2 norms of each form of system."""

import functools
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from checks import exactly, holds, pi
from scipy import linalg, signal

import landen

A, B, C = [[0, 1], [-2, -3]], [[0], [1]], [[2, 0]]


def like_python_control(name, **attributes):
    return type(name, (), {"__module__": "control.lti", **attributes})()


@pytest.mark.parametrize("system", [
    lambda s: 2 / ((s + 1) * (s + 2)), "2/(s^2+3s+2)", sympy.sympify("2/(s**2 + 3*s + 2)"),
    ([2], [1, 3, 2]), [2, [1, 3, 2]], ([2, -2], [1, 2, -1, -2]), ([], [-1, -2], 2),
    ([1j - 3, -1j - 3], [-1, 1j - 3, -2, -1j - 3], Fraction(2)),
    (A, B, C, 0), (A, [0, 1], [2, 0], None),
    signal.lti([2], [1, 3, 2]), signal.lti([], [-1, -2], 2), signal.lti(A, B, C, 0),
    like_python_control("TransferFunction", num=[[[2]]], den=[[[1, 3, 2]]], dt=0),
    like_python_control("StateSpace", A=A, B=B, C=C, D=[[0]], dt=None),
])
def test_continuous_forms(system):
    holds(landen.h2_norm(system), 1 / mpmath.sqrt(3))
    holds(landen.h2_norm(system, digits=40), 1 / mpmath.sqrt(3), rtol=1e-39)
    high = np.array([0.5, 10, np.inf])
    holds(landen.h2_norm(system, band=(0, high)),
          lambda w: mpmath.sqrt((2 * mpmath.atan(w) - mpmath.atan(w / 2)) * 2 / 3 / pi), high)


@pytest.mark.parametrize("system, discrete", [
    (lambda z: z / (z - 0.5), None), (lambda q: 1 / (1 - 0.5/q), True), ("z/(z-0.5)", None),
    (lambda s: s / (s - 0.5), True), (sympy.sympify("z/(z - 1/2)"), None),
    (([1, 0], [1, -0.5]), True), (([0], [0.5], 1), True), ((0.5, 1, 0.5, 1), True),
    ((0.5, 1, 0.5, 1, 0.01), None), (landen.Taps([2], [2, -1]), None),
    (landen.Sections([[1, 0.25, 0, 1, -0.5, 0], [4, 0, 0, 4, 1, 0]]), True),
    (signal.dlti([1, 0], [1, -0.5]), None), (signal.dlti([0], [0.5], 1, dt=0.1), None),
    (signal.dlti(0.5, 1, 0.5, 1), True),
    (like_python_control("TransferFunction", num=[[[1, 0]]], den=[[[1, -0.5]]], dt=True), None),
])
def test_discrete_forms(system, discrete):
    holds(landen.h2_norm(system, discrete=discrete), 2 / mpmath.sqrt(3))
    holds(landen.h2_norm(system, discrete=discrete, band=("0", "pi/2"), digits=30),
          mpmath.sqrt(8 * mpmath.atan(3) / (3 * pi)), rtol=1e-29)


def test_sweeps():
    wn, z = np.array([[1.0], [64]]), np.array([2.0**-40, 0.125, 0.5])
    one = np.ones((2, 3))
    dens = np.stack([one, 2*z*wn, wn**2 * one], axis=-1)
    matrices = np.moveaxis([[0 * one, one], [-dens[..., 2], -dens[..., 1]]], (0, 1), (2, 3))
    for result in [
        landen.h2_norm(lambda s, wn, z: 1 / (s**2 + 2*z*wn*s + wn**2), (wn, z)),
        landen.h2_norm("1/(s^2 + 2*z*wn*s + wn^2)", params={"wn": wn, "z": z}),
        landen.h2_norm((1, dens)), landen.h2_norm((matrices, B, [1, 0], 0), workers=2),
    ]:
        holds(result, lambda wn, z: 1 / mpmath.sqrt(4 * z * wn**3), wn, z)


@pytest.mark.parametrize("poles", [[[-1 + 2j, -1 - 2j], [-3 - 1j, -3 + 1j]],
                                   [[-1 + 2j, -1 - 2j], [-3, -1]]])
def test_rows_of_poles(poles):
    first, second = np.transpose(poles)
    holds(landen.h2_norm(([], poles, [1, 2])),
          lambda p, q, k: k / mpmath.sqrt(-2 * (p + q) * p * q), first, second, [1, 2])


def test_analogue_sections():
    sections = landen.Sections([[0, 0, 2, 0, 1, 1], [0, 1, 3, 1, 5, 6]])
    holds(landen.h2_norm(sections, discrete=False), 1 / mpmath.sqrt(3))


def test_a_pole_needs_no_partner():
    holds(landen.h2_norm(([], [-2 + 5j], 1)), 0.5)


def test_inputs_and_outputs_add_in_squares():
    holds(landen.h2_norm((np.diag([-1, -2]), np.eye(2), np.eye(2), 0)), mpmath.sqrt(0.75))
    holds(landen.h2_norm(signal.lti([[1, 2], [1, 1]], [1, 3, 2])), mpmath.sqrt(0.75))
    holds(landen.h2_norm(like_python_control("TransferFunction", num=[[[1], [0]], [[0], [1]]],
                                             den=[[[1, 1], [1]], [[1], [1, 2]]], dt=0)),
          mpmath.sqrt(0.75))
    gain = (np.empty((0, 0)), np.empty((0, 2)), np.empty((1, 0)), [[3, 4]])
    holds(landen.h2_norm(gain, discrete=True), 5)


def test_random_matrices_agree_with_a_lyapunov_solver():
    a, b, c = map(np.random.default_rng(5).standard_normal, [(8, 8), (8, 2), (3, 8)])
    a -= 5 * np.eye(8)
    squared = np.trace(c @ linalg.solve_continuous_lyapunov(a, -b @ b.T) @ c.T)
    assert landen.h2_norm((a, b, c, 0)).value == pytest.approx(squared**0.5, rel=1e-12)


def test_factors_are_never_rounded_into_coefficients():
    zeros, poles, gain = signal.butter(12, 0.002, output="zpk")
    p = [exactly(pole) for pole in poles]

    def numerator(z):
        return exactly(gain) * (z + 1)**12

    def response(z):
        return numerator(z) / mpmath.fprod(z - pole for pole in p)

    # By residues of G(z) G(1/z) / z, at the poles and at 0.
    squared = response(0) * exactly(gain) + mpmath.fsum(
        numerator(q) / mpmath.fprod(q - r for r in p if r != q) * response(1 / q) / q for q in p)
    holds(landen.h2_norm((zeros, poles, gain), discrete=True), mpmath.sqrt(squared.real))
    sections = landen.Sections(signal.zpk2sos(zeros, poles, gain))
    assert landen.h2_norm(sections).value == pytest.approx(float(squared.real)**0.5, rel=1e-9)
    with pytest.raises(landen.DivergentError):
        landen.h2_norm(signal.zpk2tf(zeros, poles, gain), discrete=True)


def test_a_long_filter_of_taps():
    taps = signal.firwin(301, 0.2)
    holds(landen.h2_norm(landen.Taps(taps)), mpmath.norm([exactly(tap) for tap in taps]))


@pytest.mark.parametrize("system, options, kind, text", [
    (([1], [1, -1]), {}, landen.DivergentError, "unstable"),
    ((1, 1, 1, 0), {}, landen.DivergentError, "unstable"),
    (lambda s: s / (s + 1), {}, landen.DivergentError, "feedthrough"),
    (([1, 2], [1]), {"discrete": True}, landen.DivergentError, "landen.Taps"),
    (signal.lti(1, [1, 1]), {"discrete": True}, ValueError, "is continuous"),
    (landen.Taps([1]), {"discrete": False}, ValueError, "is discrete"),
    ("1/(z+0.5)", {"discrete": False}, ValueError, "discrete=True"),
    (lambda w: 1 / (1j*w + 1), {}, ValueError, "frequency response"),
    (([[np.nan]], 1, 1, 0), {}, ValueError, "A holds nan"),
    (([1], [1, 1]), {"band": 3}, ValueError, "pair"),
    (([1], [1, 1]), {"band": (-1, 1)}, ValueError, "band"),
    (signal.cont2discrete(([1], [1, 1]), 0.1), {}, ValueError, "cont2discrete"),
    (signal.cont2discrete(([], [-1], 1), 0.1, "bilinear"), {}, ValueError, "cont2discrete"),
    ((A, B, C), {}, ValueError, "A, B, C, 0"),
    (signal.butter(4, 0.2), {}, landen.DivergentError, "needs discrete=True"),
    (([1], [1, 1]), {"band": [(0, 1), (2, 5)]}, ValueError, "lows, highs"),
    (np.ones((2, 6)), {}, TypeError, "landen.Sections"),
    (like_python_control("FrequencyResponseData", dt=0), {}, TypeError, "FrequencyResponseData"),
])
def test_refusals(system, options, kind, text):
    with pytest.raises(kind, match=text):
        landen.h2_norm(system, **options)


def test_unstable_rows_are_nan():
    for system in ((1, [[1, 0.5], [1, -1]]), ([[[-0.5]], [[1]]], 1, 1, 0)):
        with pytest.warns(landen.LandenWarning, match="1 of 2 norms is divergent.*index 1:"):
            np.testing.assert_allclose(landen.h2_norm(system).value, [1, np.nan])


@pytest.mark.parametrize("system, discrete", [
    ((np.diag([-2, 1]), [1, 0], [1, 1], 0), False), (([3], [3, -2], 1), False),
    (([1j, -1j], [1j, -2, -1j], 1), False), (signal.lti([0], [-2, 0], 1), False),
    (([1, 0], [1, 0], 0.5), True),
])
def test_an_unstable_mode_that_cancels_is_pointed_out(system, discrete):
    with pytest.warns(landen.LandenWarning, match="cancels"):
        holds(landen.h2_norm(system, discrete=discrete), 0.5)


def in_z(z, a=0.5):
    return z / (z - a)


def wrapped(function):
    return lambda *args, **options: function(*args, **options)


class Filter:
    def __call__(self, z):
        return in_z(z)


@pytest.mark.parametrize("system", [
    functools.partial(in_z, a=0.5), functools.partial(lambda a, z: in_z(z, a), 0.5), Filter(),
    Filter().__call__, wrapped(in_z), functools.wraps(in_z)(wrapped(in_z)),
    wrapped(functools.partial(Filter())),
])
def test_the_name_z_is_found_behind_wrappers(system):
    holds(landen.h2_norm(system), 2 / mpmath.sqrt(3))


def test_a_variable_without_a_name_is_pointed_out():
    with pytest.warns(landen.LandenWarning, match="taken as continuous"):
        holds(landen.h2_norm(lambda *args: 1 / (args[0] + 2)), 0.5)


@pytest.mark.parametrize("system", [
    lambda s, a: np.array([[1 / (s + a), 0], [3 / (s + 2), 1 / (s*s + s + a)]]),
    lambda s, a: [[1 / (s + a)], [3 / (s + 2)], [1 / (s*s + s + math.fabs(a))]],
    sympy.sympify("Matrix([1/(s + a), 3/(s + 2), 1/(s**2 + s + a)])"),
])
def test_a_matrix_of_transfer_functions(system):
    def truth(a):
        return mpmath.sqrt(1 / a + 2.25)

    a = np.array([1, 0.25, 8])
    holds(landen.h2_norm(system, params={"a": a}), truth, a)
    holds(landen.h2_norm(system, params={"a": a}, digits=40), truth, a, rtol=1e-39)
    with pytest.raises(landen.DivergentError, match="unstable"):
        landen.h2_norm(system, params={"a": -1})


def test_a_resolvent_is_a_matrix_and_no_sweep():
    a, b, c = np.diag([-1.0, -2]), np.eye(2), np.eye(2)
    holds(landen.h2_norm(lambda s: c @ np.linalg.solve(s * np.eye(2) - a, b)), mpmath.sqrt(0.75))
    holds(landen.h2_norm(lambda s, a, b: np.linalg.inv(s * np.eye(2) - a) @ b, (a, b)),
          mpmath.sqrt(0.75))


def test_a_divergent_row_may_follow_an_underflow():
    with pytest.warns(landen.LandenWarning, match="divergent"):
        found = landen.h2_norm(([[1], [1e-320], [1]], [[1, -1], [1, 1], [1, 2]]))
    assert found.value[2] == pytest.approx(0.5, rel=1e-12)
