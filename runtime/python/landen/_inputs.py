"""Reads each way of giving a function, and the other arguments of a call."""

from __future__ import annotations

import numbers
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _check, _core, _sympy, _trace
from ._call import Call, from_outer_call, name_of_variable
from ._coefficients import Ratio, coefficients
from ._formula import Function, Written, as_function, define, write, write_text
from ._graph import Session, session
from ._job import Accuracy, Question
from ._numbers import as_value, comes_from, is_complex
from ._powers import rational
from ._record import Recorder


def read_function(f: Any, args: Any, params: Mapping[Any, Any] | None, question: Question,
                  variable: str = "") -> Function:
    """`variable` is the one that the call names, or that of a system."""
    args = read_args(args)
    named = {} if params is None else by_name(params)
    is_norm = question.discrete is not None
    if _sympy.is_expression(f) or (is_norm and _sympy.is_matrix(f)):
        return _read_sympy(f, args, named, question, variable)
    if is_system(f):
        raise TypeError(f"this {type(f).__name__} is a system, which h2_norm takes")
    if callable(f):
        points = _check.FREQUENCIES if is_norm else _check.points_between(question[0], question[1])
        name = _plain_name(variable or name_of_variable(f) or "x")
        return Recorder(Call(f, args, named), name, points, is_norm).function()
    if isinstance(f, str):
        if args:
            raise TypeError("a string takes its values by name, as in params={'a': 1}, not in args")
        return write_text(f, "" if is_norm else variable,
                          {name: _text_or_value(value, name) for name, value in named.items()})
    if isinstance(f, (tuple, list)) and len(f) == 2:
        refuse_values(args, params, "coefficients")
        return Ratio(coefficients(f[0], "num"), coefficients(f[1], "den"))
    kind = type(f).__name__
    given = f"a {kind} of {len(f)}" if isinstance(f, (tuple, list)) else kind
    raise TypeError("the function must be a callable, a string, a SymPy expression or a pair "
                    f"(num, den), not {given}")


def read_args(args: Any) -> tuple[Any, ...]:
    if isinstance(args, list):
        raise TypeError("args must be a tuple: args=(a, b) for two values, or args=([a, b],) for a "
                        "sweep of one")
    return args if isinstance(args, tuple) else (args,)


def is_system(f: Any) -> bool:
    return hasattr(f, "dt") and (comes_from(f, "control") or comes_from(f, "scipy"))


def refuse_values(args: Any, params: Any, kind: str) -> None:
    if params is not None and len(params) or not isinstance(args, tuple) or args:
        raise TypeError(f"args and params are for functions and formulas, not for {kind}")


def by_name(params: Any) -> dict[str, Any]:
    if not hasattr(params, "items"):
        raise TypeError(f"params must map names to values, not be {type(params).__name__}")
    return {str(name): value for name, value in params.items()}


def _text_or_value(value: Any, place: str) -> Any:
    if isinstance(value, str):
        return value
    value = from_outer_call(value)
    return _sympy.text_of(value) if _sympy.is_expression(value) else as_value(value, place)


def read_limit(value: Any, place: str) -> Any:
    if type(value) is float or type(value) is int:
        return value
    value = _text_or_value(value, place)
    if is_complex(value):
        raise TypeError(f"{place} is complex, but a limit must be real")
    return value


def _plain_name(name: str) -> str:
    return name if name.isascii() and name.isalpha() else "x"


def sympy_variable(f: Any, named: Mapping[str, Any], usual: str) -> str:
    """`usual` are the letters that are taken for the variable before any other name."""
    kind = type(f).__name__
    if kind in ("Lambda", "TransferFunction"):
        return str(f.variables[0] if kind == "Lambda" else f.var)
    free = sorted({str(symbol) for symbol in f.free_symbols} - set(named))
    names = [letter for letter in usual if letter in free][:1] or free or ["x"]
    if len(names) > 1:
        raise ValueError(f"{names[0]} and {names[1]} both have no value; give all symbols but the "
                         "variable a value in params")
    return names[0]


def _read_sympy(f: Any, args: tuple[Any, ...], named: dict[str, Any], question: Question,
                stated: str) -> Function:
    kind, is_norm = type(f).__name__, question.discrete is not None
    if kind == "Integral":
        raise TypeError("pass the integrand of a SymPy Integral, with its limits as a and b")
    variable = (not is_norm and stated) or sympy_variable(f, named, "szx" if is_norm else "x")
    if kind == "Lambda":
        others = list(map(str, f.variables[1:]))
        if len(args) > len(others):
            raise TypeError(f"{f} takes {len(others)} args, not {len(args)}")
        f, named = f.expr, {**dict(zip(others, args)), **named}
    elif args:
        raise TypeError("a SymPy expression takes its values in params, not in args")
    elif kind == "TransferFunction":
        f = f.num / f.den
    elif getattr(f, "is_Poly", False):
        f = f.as_expr()
    if variable in named and variable in map(str, f.free_symbols):
        raise ValueError(f"{variable} is the variable, and cannot be set")

    in_limits = {name for limit in question[:2] if isinstance(limit, str)
                 for name in _core.names_in(limit)} & set(named)
    symbols = {str(symbol): symbol for symbol in f.free_symbols}
    if (unused := set(named) - set(symbols) - in_limits) and kind != "Lambda":
        raise ValueError(f"the parameter {min(unused)} is set, but not used")
    values = {key: _trace.constant(value, key) for key, value in named.items()}
    token = session.set(now := Session(True))
    try:
        roots = [rational(_sympy.record(entry, {**values, variable: _trace.variable()},
                                        _trace.constant))
                 for entry in (f if _sympy.is_matrix(f) else [f])]
    finally:
        session.reset(token)

    notes = [] if is_norm or variable not in symbols else _sympy.contradiction(
        symbols[variable], _check.ends_of_range(question[0], question[1]), "the range")
    for name, node in values.items():
        if name in symbols and node.kind == "constant":
            notes += _sympy.contradiction(symbols[name], _check.samples_of(node.content), "params")
    entries: list[Written] = []
    for root in roots:
        written = write(root, _plain_name(stated or variable),
                        [(key, node.axes) for key, node in values.items()])
        definitions = define({name: _text_or_value(named[name], name)
                              for name in sorted(in_limits)}, written.columns)
        entries.append(written._replace(
            definitions=definitions, notes=tuple(notes),
            given=[node.content for node in values.values()] if now.has_leaked else None))
    return as_function(entries)


def whole_number(value: Any, name: str, least: int, most: float) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, np.integer)):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return int(value)


def read_accuracy(rtol: Any, atol: Any, digits: Any, workers: Any) -> Accuracy:
    for name, tolerance in ("rtol", rtol), ("atol", atol):
        if type(tolerance) not in (float, int) and not isinstance(tolerance, numbers.Number):
            raise TypeError(f"{name} must be one number, not {type(tolerance).__name__}")
        if not tolerance >= 0:
            raise ValueError(f"{name} must not be negative or NaN, but is {tolerance}")
    if type(workers) is not int or workers != 1:
        workers = whole_number(workers, "workers", -1, 4096)
        if workers <= 0:
            workers = (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity")
                       else os.cpu_count() or 1)
    return Accuracy(float(rtol), float(atol), read_digits(digits), workers)


def read_digits(digits: Any) -> int | None:
    return None if digits is None else whole_number(digits, "digits", 1, _core.most_digits)
