"""Uses the Python package as release 1.1 documents it. No later release may need this changed."""

import math
import pickle
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas
import sympy
from scipy import signal

import landen

warnings.simplefilter("error", landen.LandenWarning)
pi, inf = np.pi, np.inf
PEAKS = np.array([-1.0, 0.5, 2])


def close(found, expected):
    found = getattr(found, "value", found)
    assert np.shape(found) == np.shape(expected), (found, expected)
    np.testing.assert_allclose(found, expected, rtol=1e-11)


def raises(kind, call):
    try:
        call()
    except kind:
        return
    raise AssertionError(f"no {kind.__name__}")


def gain(w, wn, z):
    return abs(wn**2 / (wn**2 - w**2 + 2j*z*wn*w))**2


x, a = sympy.symbols("x a")
for f in (lambda x: 1 / (x**2 + 4), "1/(x^2+4)", 1 / (x**2 + 4), ([1], [1, 0, 4])):
    value, error = result = landen.integrate(f)
    assert result.status == "ok" and abs(value - pi / 2) <= error + 1e-15
    assert pickle.loads(pickle.dumps(result)) == result
    close(landen.integrate(f, 0, [2, inf], rtol=1e-13, atol=0, workers=2), [pi / 8, pi / 4])
    close(landen.integrate(f, [0, 2, -2]), [pi / 4, pi / 8, 3 * pi / 8])

wn, z = np.array([[1.0], [1e6]]), [0.5, 0.01, 2]
close(landen.integrate(gain, 0, inf, args=(wn, z)), pi * wn / 4 / np.array(z))
close(landen.integrate(gain, 0, inf, params={"wn": 2, "z": z}), pi / 2 / np.array(z))
close(landen.integrate("1/(x^2+a)", params={"a": [1, 4]}), [pi, pi / 2])
close(landen.integrate(1 / (x**2 + 2**a), params={a: 0.5}), pi / 2**0.25)

# Which arrays are sweeps.
for f, c, expected in [
    (lambda x, c: 1 / np.polyval(c, x), [1, 0, 4], pi / 2),
    (lambda x, c: 1 / np.poly1d(c)(x), (1, 0, 4), pi / 2),
    (lambda x, c: np.sum(1 / (x**2 + c**2)), [1, 2], 1.5 * pi),
    (lambda x, c: sum(1 / (x**2 + k) for k in np.atleast_1d(c)), [1, 4], 1.5 * pi),
    (lambda x, c: 1 / (x**2 + np.asarray(c, float).sum()), [1, 3], pi / 2),
    (lambda x, c: 1 / (x**2 + (sum(c) if np.ndim(c) else c)), [1, 3], pi / 2),
    (lambda x, c: c / np.max(c) / (x**2 + 1), np.array([1, 4]), [pi / 4, pi]),
    (lambda x, c: c / c.max() / (x**2 + 1), [1, 4], [pi / 4, pi]),
    (lambda x, c: np.sum(c / (x**2 + PEAKS**2)), [1, 1, 4], 5 * pi),
    (lambda x, c: np.sum(c / ((x - PEAKS)**2 + c**2), axis=-1), np.ones((5, 1)), [3 * pi] * 5),
    (lambda x, c: np.log(c) / (x**2 + 1), [1, math.e], [0, pi]),
    (lambda x, c: PEAKS[c] / (x**2 + 1), [2, 0], [2 * pi, -pi]),
    (lambda x, c: np.sum([x**2, c / 2, c / 2])**-1, [1, 4], [pi, pi / 2]),
    (lambda x, c: np.sum([x**2, c * PEAKS**2])**-1, 4, pi / 2 / abs(PEAKS)),
    (lambda x, c: 1 / (x**2 + c[:, 0]), np.array([[1, 7], [4, 7]]), [pi, pi / 2]),
    (lambda x, c: c.a / (x**2 + c["b"]), pandas.Series({"a": 3.0, "b": 4.0}), 1.5 * pi),
]:
    close(landen.integrate(f, args=(c,)), expected)

assert landen.integrate(lambda x, c: 1 / (x**2 + c**2), args=(Fraction(1, 10),),
                        digits=30).value == Decimal("31.4159265358979323846264338328")
assert landen.integrate(lambda x, p: 1 / (x**2 + 1 / p[0]**2), args=([10],),
                        digits=30).value == Decimal("31.4159265358979323846264338328")
assert landen.integrate(lambda x: 1 / (x - 1j), 0, "1", digits=5).value == landen.ComplexDecimal(
    Decimal("0.34657"), Decimal("0.78540"))
close(landen.integrate(lambda x: np.cos(2*x) / (x*x + 1), 0, inf), pi / 2 * math.exp(-2))
close(landen.integrate(lambda x: 1 / x, -1, 2, principal_value=True), math.log(2))

raises(landen.DivergentError, lambda: landen.integrate(lambda x: 1 / (x*x - 1)))
raises(TypeError, lambda: landen.integrate(lambda x: np.exp(-x*x)))
raises(ValueError, lambda: landen.integrate(gain, args=([1, 2], [1, 2, 3])))
raises(landen.LandenWarning, lambda: landen.integrate("1/(x^2+a)", params={"a": [1, -1]}))

for system in (lambda s: 1 / (s + 2), "1/(s+2)", ([1], [1, 2]), ([], [-2], 1), (-2, 1, 1, 0),
               signal.lti([1], [1, 2])):
    close(landen.h2_norm(system), 0.5)
    close(landen.h2_norm(system, band=(0, 2)), 0.5 / 2**0.5)
for system in (lambda z: z / (z - 0.6), landen.Taps([1], [1, -0.6]),
               landen.Sections([[1, 0, 0, 1, -0.6, 0]])):
    close(landen.h2_norm(system), 1.25)
close(landen.h2_norm(lambda q, r: q / (q - r), ([0, 0.6],), discrete=True), [1, 1.25])
close(landen.h2_norm(lambda s: 1 / (s + np.array([[2, 8]]))), [[0.5, 0.25]])

close(landen.h2_norm_gradient(([1], [1, 2])).d_den, [-0.25, -0.125])
close(landen.integrate_gradient(([1], [1, 0, Fraction(1, 9)])).d_num, [3 * pi])
assert landen.iterate(lambda x, c: 1 / (x*x + 4*x + c), 2, (15.0,))[2].phi == Fraction(1200, 4841)
