"""Catches what a traced value cannot see for itself, from the names in the code that uses it."""

from __future__ import annotations

import math
import opcode
import sys
import threading
from collections.abc import Callable
from types import FrameType
from typing import Any, NoReturn

_LIST_BUILDERS = {opcode.opmap["BUILD_LIST"], opcode.opmap["BUILD_TUPLE"]}
_local = threading.local()


def call(function: Callable[..., Any], arguments: list[Any], keywords: dict[str, Any],
         has_complex_arguments: bool) -> Any:
    """NumPy takes the elements of an array of objects to be real, and never asks them for their
    parts. So `np.array([f, g]).imag` would be zero, and is refused."""
    outer = getattr(_local, "events", None)
    events = {"complex"} if has_complex_arguments else set()
    _local.events = events
    try:
        value = function(*arguments, **keywords)
    finally:
        _local.events = outer
    if "complex" in events:
        for part in ("real", "imag"):
            if f"{part} named" in events and f"{part} taken" not in events:
                raise TypeError(f".{part} of an array that was built inside the function cannot be "
                                f"recorded; take .{part} of each item, or of their sum")
    return value


def _note(event: str) -> None:
    events = getattr(_local, "events", None)
    if events is not None:
        events.add(event)


def note_complex() -> None:
    _note("complex")


def note_part(part: str) -> None:
    _note(f"{part} taken")


def note_array() -> None:
    """A traced value has been put into an array of objects."""
    frame: FrameType | None = sys._getframe(2)
    while frame is not None and frame.f_code is not call.__code__:
        module = frame.f_globals.get("__name__", "")
        if not module.startswith("landen."):
            for part in {"real", "imag"}.intersection(frame.f_code.co_names):
                _note(f"{part} named")
        frame = frame.f_back


def is_converted_by_itself(value: object) -> bool:
    """True only if NumPy is making an array of this value, and not of a list that holds it."""
    caller = sys._getframe(2)
    in_library = caller.f_globals.get("__name__", "").startswith(("numpy.", "scipy."))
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
