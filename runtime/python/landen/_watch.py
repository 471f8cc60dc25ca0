"""Guards against what a function can do behind a traced value's back.

NumPy does not tell a value why it wants an array of it, so some of this looks at the calling code.
"""

from __future__ import annotations

import math
import opcode
import sys
from collections.abc import Callable
from contextvars import ContextVar
from types import FrameType
from typing import Any, NoReturn

import numpy as np

from ._numbers import Array

_LIBRARIES = ("landen.", "mpmath.", "numpy.", "pandas.", "scipy.", "sympy.")
_LIST_BUILDERS = {opcode.opmap["BUILD_LIST"], opcode.opmap["BUILD_TUPLE"]}
# NumPy's functions that make an array of objects only for their own use.
_KEEP_THEIR_ARRAY = {"_wrapreduction", "_mean", "mapdomain"}


class _Call:
    """What has happened during one call of a user's function."""

    def __init__(self, has_complex: bool) -> None:
        self.has_complex = has_complex
        #: Of "real" and "imag": those in code that made an array, and those asked of traced values.
        self.parts_named: set[str] = set()
        self.parts_taken: set[str] = set()
        self.copies: dict[int, Array] = {}
        self.refusals: list[TypeError] = []


_current: ContextVar[_Call | None] = ContextVar("call", default=None)


def call(function: Callable[..., Any], arguments: list[Any], keywords: dict[str, Any],
         has_complex_arguments: bool) -> Any:
    this = _Call(has_complex_arguments)
    token = _current.set(this)
    try:
        value = function(*arguments, **keywords)
    finally:
        _current.reset(token)
    for refusal in this.refusals:
        # A traceback begins where it was caught. Libraries catch only to probe an object.
        catcher = refusal.__traceback__ and refusal.__traceback__.tb_frame
        if catcher and not catcher.f_globals.get("__name__", "").startswith(_LIBRARIES):
            raise TypeError("the function caught this error, and so took a branch that it would "
                            f"not take for a number: {refusal}")
    # NumPy takes the items of an array of objects to be real, and never asks them for their parts.
    # So np.array([f, g]).imag would be zero.
    if this.has_complex and this.parts_named - this.parts_taken:
        part = min(this.parts_named - this.parts_taken)
        raise TypeError(f".{part} of an array that was built inside the function cannot be "
                        f"recorded; take .{part} of each item, or of their sum")
    return value


def remembered(refusal: TypeError) -> TypeError:
    if this := _current.get():
        this.refusals.append(refusal)
    return refusal


def as_it_is_now(array: Array) -> Array:
    """The function may go on to change an array in place. Equal uses share one copy."""
    this = _current.get()
    if this is None or not array.flags.writeable:
        return array
    copy = this.copies.get(id(array))
    if copy is None or copy.dtype != array.dtype or not np.array_equal(copy, array):
        copy = this.copies[id(array)] = array.copy()
    return copy


def note_complex() -> None:
    if this := _current.get():
        this.has_complex = True


def note_part(part: str) -> None:
    if this := _current.get():
        this.parts_taken.add(part)


def note_array() -> None:
    """A traced value has been put into an array of objects."""
    this = _current.get()
    frame: FrameType | None = sys._getframe(2)
    if frame is None or frame.f_code.co_name in _KEEP_THEIR_ARRAY:
        return
    while this and frame and frame.f_code is not call.__code__:
        if not frame.f_globals.get("__name__", "").startswith("landen."):
            this.parts_named.update({"real", "imag"}.intersection(frame.f_code.co_names))
        frame = frame.f_back


def is_converted_by_itself(value: object) -> bool:
    """True only if NumPy is making an array of this value, and not of a list that holds it."""
    caller = sys._getframe(2)
    in_library = caller.f_globals.get("__name__", "").startswith(_LIBRARIES)
    builds_lists = not _LIST_BUILDERS.isdisjoint(caller.f_code.co_code[::2])
    return (in_library or not builds_lists) and any(
        local is value for local in caller.f_locals.values())


def is_trimming() -> bool:
    return sys._getframe(2).f_code.co_name.endswith("trim_zeros")


class LostAxes:
    """Stands in for a traced array inside an array with no axes, where a sum would miss them."""

    def __getattr__(self, _: Any) -> NoReturn:
        raise TypeError("np.array() or np.asarray() was applied to an array that is being "
                        "recorded; leave that call out")

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __getattr__
    __truediv__ = __rtruediv__ = __pow__ = __rpow__ = __eq__ = __ne__ = __getattr__


def callers_of_float() -> str:
    """What may have called float(), which is not told."""
    names = sys._getframe(2).f_code.co_names
    found = [f"math.{name}" for name in names if callable(getattr(math, name, None))]
    found += [f"{name}()" for name in ("float", "complex") if name in names]
    return " or ".join(found) or "float()"
