"""Derivatives by the coefficients."""

from __future__ import annotations

import math
import warnings
from typing import Any, NamedTuple

import numpy as np

from . import _core, _threads
from ._coefficients import Ratio, coefficients
from ._inputs import read_accuracy
from ._job import Accuracy, Question
from ._numbers import Array, as_doubles, fits_doubles, is_complex, rows_of
from ._result import LandenWarning, Result
from ._run import run


class Gradient(NamedTuple):
    """A value, its error bound, and its derivative by each coefficient.

    The derivatives have no bound. They are NaN where there is no value, and for a leading zero
    that cannot move without making the value infinite, and where exact coefficients are too
    sensitive to be rounded.
    """

    value: Any
    error: Any
    d_num: Array
    d_den: Array


def integrate_gradient(f: tuple[Any, Any], *, rtol: float = 1e-12, atol: float = 0,
                       workers: int = 1) -> Gradient:
    """The integral of ``(num, den)`` over the real line, and its gradient. Leading axes broadcast.

    >>> landen.integrate_gradient(([1], [1, 0, 1])).d_den[[0, 2]] / np.pi
    array([-0.5, -0.5])
    """
    ratio, accuracy = _read(f), read_accuracy(rtol, atol, None, workers)
    result = run(ratio.job(Question(-math.inf, math.inf)), accuracy, "integral")
    return _with_derivatives(result, ratio, None, accuracy)


def h2_norm_gradient(system: tuple[Any, Any], *, discrete: bool = False, rtol: float = 1e-12,
                     atol: float = 0, workers: int = 1) -> Gradient:
    """The H2 norm of ``(num, den)``, and its gradient. Leading axes broadcast.

    >>> landen.h2_norm_gradient(([1], [1, 2])).d_den
    array([-0.25 , -0.125])
    """
    ratio, accuracy = _read(system), read_accuracy(rtol, atol, None, workers)
    result = run(ratio.job(Question("0", "inf", bool(discrete))), accuracy, "norm")
    return _with_derivatives(result, ratio, bool(discrete), accuracy)


def _read(pair: Any) -> Ratio:
    if not isinstance(pair, (tuple, list)) or len(pair) != 2:
        raise TypeError("a gradient is by coefficients, so it needs a pair (num, den); apply the "
                        "chain rule for other parameters")
    ratio = Ratio(coefficients(pair[0], "num"), coefficients(pair[1], "den"))
    if any(map(is_complex, ratio)):
        raise TypeError("a gradient needs real coefficients")
    return ratio


def _with_derivatives(result: Result, ratio: Ratio, discrete: bool | None,
                      accuracy: Accuracy) -> Gradient:
    shape = np.shape(result.value)
    count, step = math.prod(shape), 256
    d_num, d_den = (np.empty((count, array.shape[-1])) for array in ratio)

    def fill(start: int) -> None:
        stop = min(start + step, count)
        num, den = (as_doubles(rows_of(array, shape, start, stop, 1)) for array in ratio)
        _core.differentiate(num, den, discrete, accuracy.rtol, d_num[start:stop], d_den[start:stop],
                            _threads.poll)

    _threads.for_each(fill, range(0, count, step), accuracy.workers)
    d_num, d_den = (array.reshape(shape + array.shape[1:]) for array in (d_num, d_den))
    if not all(map(fits_doubles, ratio)):
        _drop_rounded(result, ratio, d_num, d_den)
    return Gradient(result.value, result.error, d_num, d_den)


def _drop_rounded(result: Result, ratio: Ratio, d_num: Array, d_den: Array) -> None:
    """The derivatives are those at the nearest doubles. The value grows in proportion to `num`, so
    they tell the value there, and whether rounding has changed the problem."""
    terms = d_num * as_doubles(ratio.num)
    with np.errstate(invalid="ignore"):
        is_near = abs(np.nansum(terms, -1) - result.value) <= 1e-9 * np.nansum(abs(terms), -1)
    changed = ~is_near & np.isfinite(result.value)
    if np.any(changed):
        d_num[changed] = d_den[changed] = math.nan
        warnings.warn("derivatives are computed in doubles, and are NaN where rounding the exact "
                      "coefficients changes the value; take differences of values with digits=",
                      LandenWarning, stacklevel=4)
