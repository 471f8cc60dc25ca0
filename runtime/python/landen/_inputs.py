"""Reads each way of giving a function into one of three forms: a graph, text, or coefficients."""

from __future__ import annotations

import numbers
import os
from collections.abc import Callable, Mapping
from typing import Any, Union

import numpy as np

from . import _core, _sympy, _trace, _watch
from ._coefficients import Ratio, coefficients
from ._formula import FormulaJob, Graph, Text
from ._graph import Node, plain, refuse_nesting
from ._job import Accuracy, Job, Question
from ._numbers import WouldBeLost, as_value, comes_from, is_complex, refuse_annotated

Function = Union[Graph, Text, Ratio]


def job_for(function: Function, question: Question) -> Job:
    return function.job(question) if isinstance(function, Ratio) else FormulaJob(function, question)


def read_function(f: Any, args: Any, params: Mapping[Any, Any] | None, variables: str) -> Function:
    """`variables` are the letters that are taken for the variable before any other name."""
    if isinstance(args, list):
        raise TypeError("args must be a tuple: args=(a, b) for two values, or args=([a, b],) for a "
                        "sweep of one")
    args = args if isinstance(args, tuple) else (args,)
    named = {} if params is None else _by_name(params)
    if _sympy.is_expression(f):
        return _read_sympy(f, args, named, variables)
    if is_system(f):
        raise TypeError(f"this {type(f).__name__} is a system, which h2_norm takes")
    if callable(f):
        return _read_callable(f, args, named)
    if isinstance(f, str):
        if args:
            raise TypeError("a string takes its values by name, as in params={'a': 1}, not in args")
        return Text(f, {name: _text_or_value(value, name) for name, value in named.items()})
    if isinstance(f, (tuple, list)) and len(f) == 2:
        refuse_values(args, params, "coefficients")
        return Ratio(coefficients(f[0], "num"), coefficients(f[1], "den"))
    kind = type(f).__name__
    given = f"a {kind} of {len(f)}" if isinstance(f, (tuple, list)) else kind
    raise TypeError("the function must be a callable, a string, a SymPy expression or a pair "
                    f"(num, den), not {given}")


def is_system(f: Any) -> bool:
    return hasattr(f, "dt") and (comes_from(f, "control") or comes_from(f, "scipy"))


def refuse_values(args: Any, params: Any, kind: str) -> None:
    if params is not None and len(params) or not isinstance(args, tuple) or args:
        raise TypeError(f"args and params are for functions and formulas, not for {kind}")


def _by_name(params: Any) -> dict[str, Any]:
    if not hasattr(params, "items"):
        raise TypeError(f"params must map names to values, not be {type(params).__name__}")
    return {str(name): value for name, value in params.items()}


def _text_or_value(value: Any, place: str) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, Node):
        value = refuse_nesting() if value.varies else plain(value)
    return _sympy.text_of(value) if _sympy.is_expression(value) else as_value(value, place)


def read_limit(value: Any, place: str) -> Any:
    if type(value) is float or type(value) is int:
        return value
    value = _text_or_value(value, place)
    if is_complex(value):
        raise TypeError(f"{place} is complex, but a limit must be real")
    return value


class _Labelled(_trace.Traced):
    """A pandas series, which is a sweep if it is a column, and is used by its labels if a row."""

    def __init__(self, series: Any, place: str) -> None:
        super().__init__("constant", (), False, series.shape, as_value(series, place))
        self.place, self.consumed, self._labels = place, False, series.index

    def __getitem__(self, index: Any) -> Any:
        return super().__getitem__(self._labels.get_loc(index) if isinstance(index, str) else index)

    def __getattr__(self, name: str) -> Any:
        return self[name] if name in self._labels else super().__getattr__(name)


def _trace_argument(value: Any, place: str) -> Any:
    """Numbers are traced. Anything else is for the function to make sense of."""
    if type(value) is not float and type(value) is not int and not isinstance(value, Node):
        refuse_annotated(value, place)
        is_numeric = isinstance(value, (numbers.Number, list, tuple)) or hasattr(value, "__array__")
        if _sympy.is_expression(value):
            return _trace.constant(value, place) if value.is_number else value
        if isinstance(value, (bool, np.bool_)) or callable(value) or not is_numeric:
            return value
        if hasattr(value, "_fields") or hasattr(value, "columns"):  # Its items go by name.
            return value
        try:
            if comes_from(value, "pandas") and hasattr(value, "index"):
                return _Labelled(value, place)
            value = as_value(value, place)
        except WouldBeLost:
            raise
        except (TypeError, ValueError):
            return value
    return _trace.constant(value, place)


def _read_callable(f: Callable[..., Any], args: tuple[Any, ...], named: dict[str, Any]) -> Graph:
    name = _name_of_variable(f)
    arguments = [_trace_argument(value, f"args[{i}]") for i, value in enumerate(args)]
    keywords = {key: _trace_argument(value, key) for key, value in named.items()}
    given = [node for node in (*arguments, *keywords.values())
             if isinstance(node, Node) and node.kind == "constant"]
    x = _trace.variable()
    x.content = True
    root = _watch.call(f, [x, *arguments], keywords, any(is_complex(n.content) for n in given))
    x.content = False
    if type(root) is not _trace.Traced:
        root = _one_value(root)
    # An array that the function took apart, such as its coefficients, is no sweep.
    shapes = [(node.place, node.shape) for node in given if node.shape and not node.consumed]
    return Graph(_trace.rational(root), name, shapes)


def _name_of_variable(f: Any) -> str:
    code = getattr(f, "__code__", None)
    position = hasattr(f, "__self__")
    name: str = code.co_varnames[position] if code and code.co_argcount > position else "x"
    return name if name.isascii() and name.isalpha() else "x"


def _one_value(returned: Any) -> _trace.Traced:
    refuse_annotated(returned, "the function's value")
    if isinstance(returned, (list, tuple)) or getattr(returned, "dtype", None) == object:
        items = np.array(returned, object)
        if items.size != 1:
            raise TypeError(f"the function returned {items.size} values; integrate each by itself, "
                            "or put what tells them apart in an array in args")
        returned = items.item()
    return _trace.constant(returned, "the function's value")


def _read_sympy(f: Any, args: tuple[Any, ...], named: dict[str, Any], variables: str) -> Graph:
    kind = type(f).__name__
    if kind == "Integral":
        raise TypeError("pass the integrand of a SymPy Integral, with its limits as a and b")
    if kind == "Lambda":
        first, *others = map(str, f.variables)
        if len(args) > len(others):
            raise TypeError(f"{f} takes {len(others)} args, not {len(args)}")
        f, names, named = f.expr, [first], {**dict(zip(others, args)), **named}
    elif args:
        raise TypeError("a SymPy expression takes its values in params, not in args")
    elif kind == "TransferFunction":
        f, names = f.num / f.den, [str(f.var)]
    else:
        f = f.as_expr() if f.is_Poly else f
        free = sorted({str(symbol) for symbol in f.free_symbols} - set(named))
        names = [letter for letter in variables if letter in free][:1] or free or ["x"]
    if len(names) > 1:
        raise ValueError(f"{names[0]} and {names[1]} both have no value; give all symbols but the "
                         "variable a value in params")
    unused = set(named) - {str(symbol) for symbol in f.free_symbols}
    if unused and kind != "Lambda":
        raise ValueError(f"the parameter {min(unused)} is set, but not used")
    values = {key: _trace.constant(value, key) for key, value in named.items()}
    name = names[0] if names[0].isascii() and names[0].isalpha() else "x"
    root = _sympy.record(f, {**values, names[0]: _trace.variable()})
    return Graph(_trace.rational(root), name, [(key, node.shape) for key, node in values.items()])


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
