"""What a call gives back: a result, an exception or a warning."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

# In the order of landen::Status.
STATUSES = ("ok", "inaccurate", "divergent", "invalid")
OK, INACCURATE, DIVERGENT, INVALID = range(4)


class DivergentError(ArithmeticError, ValueError):
    """The integral or norm does not exist. This is proved, and the message has the reason."""


class LandenWarning(UserWarning):
    """Some values are missing or less accurate than was asked, or the input has another reading."""


class ComplexDecimal(NamedTuple):
    """The value of a complex integral, with `digits`."""

    real: Decimal
    imag: Decimal

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))


class Result:
    """A value with its error bound. It unpacks as ``value, error``, like the result of `quad`.

    Attributes
    ----------
    value : float, complex, Decimal, ComplexDecimal, or an array of them
    error : float, Decimal, or an array of them
        A bound on the distance from the true value; for a complex one, on that of each part.
    status : str, or an array of them
        ``"ok"``; ``"inaccurate"``, when the tolerance was missed and `error` still holds; or, in
        an array and with a NaN for the value, ``"divergent"`` or ``"invalid"``.
    """

    __slots__ = ("value", "error", "_codes")

    def __init__(self, value: Any, error: Any, codes: Any) -> None:
        self.value = value
        self.error = error
        self._codes = codes

    @property
    def status(self) -> Any:
        # Spelled out on demand, since the words take more memory than the values.
        if isinstance(self._codes, int):
            return STATUSES[self._codes]
        return np.array(STATUSES)[self._codes]

    def __iter__(self) -> Iterator[Any]:
        return iter((self.value, self.error))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: int | slice) -> Any:
        return (self.value, self.error)[index]

    def __float__(self) -> float:
        return float(self.value)

    def __complex__(self) -> complex:
        return complex(self.value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return all(map(np.array_equal, (*self, self._codes), (*other, other._codes)))

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self.value, self.error, self._codes)

    def __repr__(self) -> str:
        if isinstance(self._codes, int):
            return f"Result(value={self.value!r}, error={self.error!r}, status={self.status!r})"
        counts = np.bincount(self._codes.ravel())
        summary = ", ".join(f"{count} {word}" for count, word in zip(counts, STATUSES) if count)
        value, error = (repr(array).replace("\n", "\n" + " " * 13) for array in self)
        return f"Result(value={value},\n       error={error},\n       status: {summary or 'empty'})"
