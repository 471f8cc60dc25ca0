"""Seeded functions of lists, arrays, closures, helpers and sweeps, against quadrature on the plain
function. A refusal is allowed, and a different value is not."""

import math
import os
import random

import numpy as np
import pandas
import pytest
from scipy.integrate import quad

import landen


def scaled_in_place(v, factor):
    v *= factor


def through_helper(p, c):
    v = np.array(p, float) if isinstance(p, (list, tuple)) else p * 1.0
    scaled_in_place(v, c)
    return v.sum() + p[0]


# Positive constants, of a number c that may be a sweep, a sequence p and an integer n.
CONSTANTS = [
    "c", "c*c + n", "np.sqrt(c)", "np.log(1 + c)", "math.exp(-c)", "max(c, 1)", "np.maximum(c, 1)",
    "(c if c > 1 else 2)", "(c if np.isscalar(c) else 9)", "(3 if type(n) is int else 5)",
    "np.mean([c, n])", "np.sum([c, c])", "np.clip(c, 1, 2)", "float(c)", "c**-n", "n // 2 + 1",
    "p[0]", "p[n % 3]", "sum(p)", "np.sum(p)", "np.max(p)", "len(p * 2)", "len([0] * n)",
    "sum(list(p) + [c])", "np.dot(p, p)", "np.dot([[1, 2, 3], [4, 5, 6]], p)[1]", "np.prod(p[1:])",
    "(np.array(p) @ TABLE)[1]", "(TABLE @ np.array([c, n]))[2]", "through_helper(p, c)",
    "sorted(p)[1]", "np.asarray(p).mean()", "np.linalg.norm(p)", "np.float32(2) * c", "TABLE[2, 1]",
    "abs(1j*c + p[1])", "np.array([c, 1j*c]).imag.sum()", "np.cumsum(p)[2]", "np.outer(p, p)[0, 1]",
]
# Functions of x with no real pole, in which each # is such a constant.
TERMS = [
    "# / (x*x + #)", "1 / np.polyval([1] + [0]*(2*n - 1) + [#], x)", "abs(# / (1j*x + #))**2",
    "sum(1 / (x*x + a) for a in p) * #", "np.sum(# / (x*x + np.array(p)))", "x**n * #",
    "np.mean([# / (x*x + 1), x * #])", "np.linalg.norm(np.array([1 / (1j*x + #), x]))**2",
    "np.array([1 / (1j*x + #), 1j*x]).real.sum()", "np.array([1 / (1j*x + #)]).imag[0]",
    "np.poly1d([#, 0, #])(x)", "np.dot([x*x, x, 1], p) / #", "(1 / (x*x + TABLE * #)).sum()",
    "np.linalg.solve(x*x*np.eye(2) + np.diag([#, 2]) + 0.1, [1, #])[1]", "np.polyval(p, x) * #",
    "abs(np.vdot([1, 1j], [x, #]))**2", "(TABLE.T @ (x * np.array(p)))[0]", "# / (1j*x + #)",
    "(x if np.ndim(x) == 0 else 0) * #", "np.abs(np.array([x + 1j*#, 1])**2).sum()",
]
KINDS = [list, tuple, np.array, pandas.Series]


def draw(generator):
    text = " + ".join(generator.sample(TERMS, generator.randint(1, 2)))
    while "#" in text:
        text = text.replace("#", f"({generator.choice(CONSTANTS)})", 1)
    names = {"np": np, "math": math, "through_helper": through_helper,
             "TABLE": np.arange(1.0, 7).reshape(3, 2)}
    p = generator.choice(KINDS)([generator.randint(1, 5) + generator.choice([0, 0.5])
                                 for _ in range(3)])
    # Indexing p shows that it is no sweep.
    if generator.random() < 0.3:
        return text, eval(f"lambda x, c, n: {text}", {**names, "p": p}), ()
    return text, eval(f"lambda x, c, n, p: 0*p[0] + {text}", names), (p,)


@pytest.mark.parametrize("seed", range(4))
def test_no_value_differs_from_quadrature(seed):
    generator = random.Random(seed)
    count = int(150 * float(os.environ.get("LANDEN_EFFORT", 1)))
    answered = 0
    for _ in range(count):
        text, f, more = draw(generator)
        rows = [(generator.uniform(0.3, 3), generator.randint(1, 3))
                for _ in range(generator.choice([1, 4, 5]))]
        sweep = generator.choice([list, np.array])
        args = rows[0] if len(rows) == 1 else tuple(map(sweep, zip(*rows)))
        try:
            result = landen.integrate(f, -1, 2, args=(*args, *more))
        except TypeError:
            continue
        answered += 1
        truth = [sum(unit * quad(lambda x: (f(x, *row, *more) / unit).real, -1, 2, epsabs=1e-11,
                                 epsrel=1e-11)[0] for unit in (1, 1j)) for row in rows]
        assert np.size(result.value) == len(rows), text
        np.testing.assert_allclose(np.ravel(result.value), truth, 1e-6, 1e-9, err_msg=text)
    assert answered > 0.7 * count
