"""Compares a recording with the function itself, on plain numbers. It is a sample, and no proof."""

from __future__ import annotations

import cmath
import functools
import math
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._call import Call
from ._formula import Written
from ._graph import Node, plain
from ._numbers import Array, Shape, broadcast

#: Inside the unit circle, on it and on the imaginary axis, for a system in either time.
FREQUENCIES = (0.31 + 0.23j, -0.28 + 0.96j, 2.3j, 7.9e3j, 4.1e10j, 6.7e-8j)

# Two formulas may agree to rounding far below a function's own scale, or far above it.
_STEPS = (6.7e-8, 0.2731, 3.307, 7.9e3, 4.1e10)


def points_between(lower: Any, upper: Any) -> Sequence[float]:
    """A few points that mean nothing, in the range that holds all rows' ranges."""
    if isinstance(lower, np.ndarray) or isinstance(upper, np.ndarray):
        lower, upper = _hull(lower, upper)
    return _points_between(lower, upper)


def ends_of_range(lower: Any, upper: Any) -> list[float]:
    """A point of each sign that the range has."""
    low, high = _hull(lower, upper)
    return [max(low, -1) / 2] * (low < 0) + [min(high, 1) / 2] * (high > 0)


def _hull(lower: Any, upper: Any) -> tuple[float, float]:
    ends = [end for limit in (lower, upper) for end in map(_as_float, samples_of(limit))
            if not math.isnan(end)]
    return min(ends, default=0), max(ends, default=0)


def samples_of(value: Any) -> list[Any]:
    """A number itself, or the extremes and the middle of an array."""
    if not isinstance(value, np.ndarray):
        return [value]
    return [value.item(index) for index in _rows_to_check([value], value.shape)]


def _as_float(value: Any) -> float:
    """NaN for text that is no constant."""
    try:
        return _core.estimate_constant(value) if isinstance(value, str) else float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


@functools.lru_cache(maxsize=64)
def _points_between(lower: Any, upper: Any) -> Sequence[float]:
    low, high = sorted((_as_float(lower), _as_float(upper)))
    if math.isfinite(high - low):
        shares = (6.7e-8, 0.0731, 0.4142, 0.6459, 0.9587)
        return [low + (high - low) * share for share in shares]
    if math.isfinite(low) or math.isfinite(high):
        start, sign = (low, 1) if math.isfinite(low) else (high, -1)
        return [start + sign * max(1, abs(start)) * step for step in _STEPS]
    return [step * (-1)**i for i, step in enumerate(_STEPS)]


def _extreme_rows(array: Array) -> list[Shape]:
    if not array.size:
        return []
    parts = (array.real, array.imag) if array.dtype.kind == "c" else (array,)
    places: list[Any] = []
    try:
        for part in parts:
            low, high = part.argmin(), part.argmax()
            if part.flat[low] != part.flat[low]:
                low, high = np.nanargmin(part), np.nanargmax(part)
            places += [low, high]
    except (TypeError, ValueError):  # Complex objects, or nothing but NaN.
        places = [0]
    return [np.unravel_index(place, array.shape) for place in places]


def _rows_to_check(sweeps: list[Array], shape: Shape) -> list[Shape]:
    """The middle, the last, and those with each sweep's extremes."""
    if 0 in shape:
        return []
    rows = [tuple(length // 2 for length in shape), tuple(length - 1 for length in shape)]
    for sweep in sweeps:
        rows += [(0,) * (len(shape) - len(index)) + index for index in _extreme_rows(sweep)]
    return list(dict.fromkeys(rows))


class Mismatch(NamedTuple):
    point: complex
    row: Shape
    plain: complex
    recorded: complex
    #: If the function returns a real type and was recorded as complex, the share of the imaginary
    #: part that rounding does not explain.
    imaginary: float | None = None

    def may_be_real_part(self) -> bool:
        """Where the imaginary part is faint, the real part of any formula would pass, as that of
        h**2 does for abs(h)**2."""
        return self.imaginary is not None and not 0 < self.imaginary < 0.01


def _plain_values(call: Call, sweeps: Collection[int], in_floats: bool | None, x: complex,
                  count: int, shape: Shape, index: Shape) -> list[Any] | None:
    """The function's `count` values in that row, or None if it cannot run."""
    try:
        arguments = call.row(sweeps, index) if call.given else []
        value = call(x, arguments if in_floats is None else call.in_floats(arguments, in_floats))
        if type(value) is float or type(value) is complex:
            return [value] * count
        if isinstance(value, Node):  # A cache has kept it from a recording.
            value = plain(value)
        array = np.asarray(value)
        items = list(array.flat) if count > 1 or array.size == 1 else [
            np.broadcast_to(array, np.broadcast_shapes(array.shape, shape))[
                (0,) * (array.ndim - len(index)) + index]]
        return [complex(item) if np.iscomplexobj(item) or complex(item).imag else float(item)
                for item in items]
    except Exception:
        return None


def _compare_row(call: Call, sweeps: Collection[int], recorded: list[Written], unit: float,
                 points: Sequence[complex], shape: Shape, index: Shape) -> list[Mismatch]:
    estimates = [_core.estimate(written.function, written.columns.row(index), points, unit)
                 for written in recorded]
    found = []
    for k, point in enumerate(points):
        values = _plain_values(call, sweeps, None, point, len(recorded), shape, index)
        if not values and call.numbers:
            values = _plain_values(call, sweeps, True, point, len(recorded), shape, index)
        if values and (mismatch := _differs(values, recorded, estimates, k, point, index)):
            values = _plain_values(call, sweeps, False, point, len(recorded), shape, index)
            if not values or _differs(values, recorded, estimates, k, point, index):
                found.append(mismatch)
    return found


def _differs(values: list[Any], recorded: list[Written], estimates: list[Any], k: int,
             point: complex, index: Shape) -> Mismatch | None:
    for (is_complex, found), value in zip(estimates, values):
        expected, error = found[k]
        # In an array of objects, each row has a type of its own.
        is_real = is_complex and type(value) is type(point) is float and not any(
            np.asarray(column).dtype == object for column in recorded[0].columns.values)
        # What is not finite, on either side, compares as no difference.
        difference = value - expected
        is_off = error < math.hypot(difference.real, difference.imag) < math.inf
        if is_real:
            share = abs(expected.imag / expected) if 0 <= error < abs(expected.imag) else 0
            return Mismatch(point, index, value, expected, share)
        if is_off or len(values) != len(recorded) or (error < 0 and cmath.isfinite(value)):
            return Mismatch(point, index, value, expected)
    return None


def compare(call: Call, sweeps: Collection[int], recorded: list[Written], unit: float,
            points: Sequence[complex]) -> Mismatch | None:
    """A point at which the function cannot run, or overflows, shows nothing."""
    shapes = [shape for written in recorded for shape in written.shapes]
    shape = broadcast(shapes) if shapes else ()
    rows = _rows_to_check([call.numbers[i] for i in sweeps], shape) if shape else [()]
    # Arrays in the function itself make each call as long as the sweep.
    is_dear = not sweeps and math.prod(shape) > 1000
    found = []
    with np.errstate(all="ignore", over="raise", divide="raise"):
        for n, index in enumerate(rows):
            some = points[n::3] if is_dear else points
            found += _compare_row(call, sweeps, recorded, unit, some, shape, index)
    return max(found, key=_plainness) if found else None


def _plainness(found: Mismatch) -> tuple[float, float]:
    difference = abs(found.plain - found.recorded) / (abs(found.plain) + abs(found.recorded) or 1)
    return found.imaginary or 0, min(difference, 0.01)
