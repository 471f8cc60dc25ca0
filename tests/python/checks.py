"""Holds results to closed forms, which mpmath evaluates to 60 digits."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np

mpmath.mp.dps = 60
pi = mpmath.pi


def exactly(number):
    if isinstance(number, (Decimal, Fraction, np.longdouble)):
        top, bottom = number.as_integer_ratio()
        return mpmath.mpf(top) / bottom
    return mpmath.mpmathify(number.item() if isinstance(number, np.generic) else number)


def holds(result, truth, *parameters, rtol=1e-12):
    """Each value is ok, and within its bound of truth, or of truth(*parameters) broadcast."""
    value, error = result
    value = complex(value) if isinstance(value, tuple) else value
    parameters = np.broadcast_arrays(*parameters)
    assert np.shape(value) == np.shape(error) == (parameters[0].shape if parameters else ())
    assert np.all(result.status == "ok")
    for index in np.ndindex(np.shape(value)):
        expected = truth(*(exactly(array[index]) for array in parameters)) if parameters else truth
        found, bound = (item[index] if index else item for item in result)
        distance = exactly(found.real) + 1j * exactly(found.imag) - expected
        assert max(abs(distance.real), abs(distance.imag)) <= exactly(bound) + abs(expected) * 1e-55
        assert exactly(bound) <= rtol * 1.001 * abs(expected)
