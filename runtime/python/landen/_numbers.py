"""Takes in a caller's numbers and arrays, and loses nothing on the way."""

from __future__ import annotations

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Shape = tuple[int, ...]

#: A double holds every integer up to this size.
LARGEST_EXACT = 2**53


class WouldBeLost(TypeError):
    """A mask or a unit."""


def comes_from(value: object, package: str) -> bool:
    """Whether the object's class, or a base of it, is that package's. Nothing is imported."""
    return any(str(base.__module__).partition(".")[0] == package for base in type(value).__mro__)


def refuse_annotated(value: object, place: str) -> None:
    """NumPy would drop a mask or a unit without a word."""
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        raise WouldBeLost(f"{place} is a masked array, and its mask would be lost; "
                          "pass its .filled(np.nan) or its .compressed()")
    if hasattr(value, "units") or hasattr(value, "unit"):
        raise WouldBeLost(f"{place} is a quantity with units, which would be lost; "
                          "pass its magnitude in the units that you mean")


def as_array(value: object, place: str) -> Array:
    """An array of a numeric dtype, or else of objects that `as_scalar` has checked."""
    if type(value) is np.ndarray:
        array = value
    elif isinstance(value, (list, tuple)):
        array = _from_sequence(value, place)
    else:
        refuse_annotated(value, place)
        array = np.asarray(value)
    if array.dtype.kind in "fiucb":
        return array
    if array.dtype.kind != "O":
        kind = "text" if array.dtype.kind in "US" else array.dtype
        raise TypeError(f"{place} must hold numbers, not {kind}")
    items = [as_scalar(item, place) for item in array.flat]
    types = set(map(type, items))
    return np.array(items, None if types <= {float, complex} else object).reshape(array.shape)


def _from_sequence(items: Any, place: str) -> Array:
    try:
        if not _converts_exactly(items, place):
            np.shape(items)  # An array of objects would hide that the rows are ragged.
            return np.array(items, object)
        return np.array(items)
    except ValueError:
        shapes = ", ".join(dict.fromkeys(str(np.array(item, object).shape) for item in items))
        raise ValueError(f"{place} is ragged: its items have the shapes {shapes}; "
                         "pad short rows with leading zeros, or join columns with "
                         "np.stack(np.broadcast_arrays(...), axis=-1)") from None


def _converts_exactly(items: Any, place: str, depth: int = 0) -> bool:
    """False if a common dtype might round a large integer."""
    if depth > 64:
        raise TypeError(f"{place} is nested too deeply to be an array")
    exact = True
    for item in items:
        if type(item) is float:
            continue
        if isinstance(item, (int, np.integer)):
            exact &= -LARGEST_EXACT <= int(item) <= LARGEST_EXACT
        elif isinstance(item, (list, tuple)):
            exact &= _converts_exactly(item, place, depth + 1)
        else:
            refuse_annotated(item, place)
            array = np.asarray(item)
            exact &= array.dtype.kind not in "iu" or fits_doubles(array)
    return exact


def as_scalar(value: Any, place: str) -> Any:
    """An int, float, complex or Fraction of the same value; a long complex stays as it is."""
    if type(value) in (float, int, complex, Fraction):
        return value
    if isinstance(value, (np.bool_, numbers.Integral)) and not isinstance(value, np.timedelta64):
        return int(value)
    if isinstance(value, (float, np.float32, np.float16)):
        return float(value)
    if isinstance(value, (complex, np.complex64)):
        return complex(value)
    if isinstance(value, np.clongdouble):
        return value
    if isinstance(value, Decimal):
        if value.is_finite() and abs(value.adjusted()) > 10**6:
            raise ValueError(f"{place} has more than a million digits")
        return Fraction(value) if value.is_finite() else float(value)
    if isinstance(value, np.longdouble):
        return Fraction(*value.as_integer_ratio()) if np.isfinite(value) else float(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        return Fraction(int(value.numerator), int(value.denominator))
    if type(getattr(value, "_mpf_", None)) is tuple:  # The floats of mpmath and SymPy.
        sign, mantissa, exponent, _ = value._mpf_
        if not mantissa:
            return float(value)
        if abs(exponent) > 4 * 10**6:
            raise ValueError(f"{place} has more than a million digits")
        return (-1)**sign * int(mantissa) * Fraction(2)**exponent
    refuse_annotated(value, place)
    raise TypeError(f"{place} must be a number or an array of numbers, not {type(value).__name__}")


def as_value(value: object, place: str) -> Any:
    """A checked scalar, or an array with at least one axis."""
    if type(value) in (float, int, complex, np.float64):
        return as_scalar(value, place)
    array = as_array(value, place)
    return array if array.ndim else as_scalar(array[()], place)


def is_complex(value: Any) -> bool:
    """For a checked scalar or array."""
    if not isinstance(value, np.ndarray):
        return isinstance(value, (complex, np.complexfloating))
    return value.dtype.kind == "c" or (value.dtype.kind == "O" and any(map(is_complex, value.flat)))


def parts_of(value: Any) -> tuple[Any, Any]:
    """The real and imaginary parts of a checked scalar or array."""
    if not isinstance(value, np.ndarray):
        return as_scalar(value.real, "a real part"), as_scalar(value.imag, "an imaginary part")
    if value.dtype.kind != "O":
        return value.real, value.imag
    real, imag = np.frompyfunc(parts_of, 1, 2)(value)
    return real, imag


def fits_doubles(array: Array) -> bool:
    """Whether converting to float64 changes no element."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind in "iu" and size == 8 and array.size:
        return -LARGEST_EXACT <= int(array.min()) and int(array.max()) <= LARGEST_EXACT
    return kind in "fiub" and size <= 8


def broadcast(shapes: Iterable[tuple[str, Shape]]) -> Shape:
    """The common shape of arrays, each given with its name for the error."""
    shaped = [(place, shape) for place, shape in shapes if shape]
    common: Shape = shaped[0][1] if shaped else ()
    try:
        for _, shape in shaped:
            if shape != common:
                common = np.broadcast_shapes(common, shape)
    except ValueError:
        listed = ", ".join(dict.fromkeys(f"{place} {shape}" for place, shape in shaped))
        raise ValueError(f"these shapes do not broadcast together: {listed}") from None
    return common


def rows_of(array: Array, shape: Shape, start: int, stop: int, own_axes: int = 0) -> Array:
    """Those rows, in C order, of the array broadcast to `shape`.

    The last `own_axes` axes belong to a row. Only the rows asked for are ever copied, and an array
    that is the same in every row gives just one.
    """
    leading, row = array.shape[:array.ndim - own_axes], array.shape[array.ndim - own_axes:]
    count = math.prod(leading)
    if count == 1:
        return array.reshape((1,) + row)
    if leading == shape and (len(shape) == 1 or array.flags.c_contiguous):
        return array.reshape((count,) + row)[start:stop]
    return np.broadcast_to(array, shape + row)[np.unravel_index(np.arange(start, stop), shape)]


def element_of(array: Array, index: Shape) -> Any:
    """At that index of a shape that the array broadcasts to."""
    own = index[len(index) - array.ndim:]
    return array[tuple(0 if length == 1 else at for length, at in zip(array.shape, own))]


def as_doubles(array: Array) -> Array:
    """As the compiled module reads them: native, contiguous and aligned."""
    array = np.ascontiguousarray(array, np.float64)
    return array if array.flags.aligned else array.copy()
