"""Calls that mypy must accept."""

from fractions import Fraction

import numpy as np

import landen

value, error = landen.integrate(lambda x, a: 1 / (x**2 + a), 0, np.inf, args=(np.ones(3),))
result: landen.Result = landen.h2_norm(landen.Taps([1, 2]), band=(0, "pi/2"), digits=30)
first: float = landen.integrate("1/(x^2+a)", params={"a": Fraction(1, 3)})[0]
slopes = landen.h2_norm_gradient(([1], [1, 2])).d_den.sum()
phis = [step.phi for step in landen.iterate(([1], [1, 4, 15]), 3, order=3)]
version: str = landen.__version__
