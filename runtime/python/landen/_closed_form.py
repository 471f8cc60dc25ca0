"""`integrate_closed_form` and `h2_norm_closed_form`."""

from __future__ import annotations

import dataclasses
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core, _sympy, _threads
from ._job import WHOLE_LINE, in_python_terms
from ._result import DIVERGENT, DivergentError, LandenWarning
from ._symbolic import Translator
from ._systems import Sections, Taps

_FROM, _TO = WHOLE_LINE


@dataclasses.dataclass(frozen=True)
class ClosedForm:
    """A formula, which is right for positive symbols wherever all the `conditions` hold.

    The fields are text in Python's syntax, or SymPy's objects if the input had one. `squared` is
    None for an integral, and `message` names the symbols that are taken to be positive.
    """

    status: str
    value: Any
    conditions: list[Any]
    squared: Any = None
    message: str = ""


def integrate_closed_form(f: Any, a: Any = _FROM, b: Any = _TO, *, var: Any = None,
                          params: Mapping[Any, Any] | None = None) -> ClosedForm:
    """The integral on the whole line, or of an even function from 0, as a formula.

    Parameters
    ----------
    f : str, SymPy expression, or (num, den)
        Its denominator is a product of powers of quadratics, even quartics and ``abs(H(i*x))^2``.
        Every name but the variable is a positive symbol.
    a, b
        The limits. SymPy's ``(x, a, b)`` may stand in the place of `a`.
    var : str or SymPy symbol
        The variable; by default x, or the only letter.
    params : mapping
        Values for some of the names, which may hold other symbols.

    Returns
    -------
    A `ClosedForm`, of text or of SymPy's objects, like `f`.

    Raises
    ------
    DivergentError
        If the integral does not exist for positive symbols.
    ValueError
        If there is no closed form, or it is past the limit.

    Examples
    --------
    >>> form = landen.integrate_closed_form("1/(x^2 + b*x + c)")
    >>> form.value, form.conditions
    ('2*pi/sqrt(4*c - b**2)', ['4*c - b**2 > 0'])
    """
    if _sympy.is_range(a) and b is _TO:
        if var is not None and str(var) != str(a[0]):
            raise ValueError(f"the limits are for {a[0]}, but var is {var}")
        var, a, b = a
    translator = Translator()
    form, matrices = _function(f, translator)
    limits = [None if end is default else translator.text(end)
              for end, default in ((a, _FROM), (b, _TO))]
    return _derive(form, matrices, translator, var, params, limits, is_norm=False)


def h2_norm_closed_form(system: Any, *, discrete: bool | None = None, var: Any = None,
                        params: Mapping[Any, Any] | None = None) -> ClosedForm:
    """The H2 norm and its square as formulas, with the conditions of stability.

    Parameters
    ----------
    system
        A transfer function as a string, a SymPy expression or matrix, or ``(num, den)``;
        ``(A, B, C, D)``; `Sections` or `Taps`. Entries are numbers, strings or SymPy expressions.
    discrete : bool, optional
        By default discrete for a function of z, for sections and for taps.
    var, params
        As for `integrate_closed_form`; the variable is s or z by default.

    Returns
    -------
    A `ClosedForm`.

    Raises
    ------
    DivergentError
        If there is no norm for positive symbols.

    Examples
    --------
    >>> form = landen.h2_norm_closed_form("1/(s^3 + a*s^2 + b*s + c)")
    >>> form.squared, form.conditions
    ('a/(2*c*(a*b - c))', ['a*b - c > 0'])
    """
    translator = Translator()
    if isinstance(system, Taps):
        if discrete is not None and not discrete:
            raise ValueError("the system is discrete, but discrete=False")
        form, discrete = "taps", True
        matrices = [[translator.row(system.b)], [translator.row(system.a)]]
    elif isinstance(system, Sections):
        form, discrete = "sections", discrete is None or discrete
        matrices = [translator.matrix(system.sos)]
    elif isinstance(system, (tuple, list)) and len(system) == 4:
        form = "state space"
        matrices = [translator.matrix(0 if matrix is None else matrix, is_column=name == "B")
                    for name, matrix in zip("ABCD", system)]
    elif isinstance(system, (tuple, list)) and len(system) == 3:
        raise TypeError("for matrices, pass (A, B, C, 0); for zeros and poles, write the product")
    else:
        if type(system).__name__ == "TransferFunction" and _sympy.is_expression(system):
            system, var = system.num / system.den, system.var if var is None else var
        form, matrices = _function(system, translator, may_be_matrix=True)
    if discrete is None and form == "functions":
        discrete = str(var) == "z" if var is not None else _is_of_z(matrices[0][0], params or {})
    return _derive(form, matrices, translator, var, params, [None, None], True, bool(discrete))


def _is_of_z(texts: list[str], params: Mapping[Any, Any]) -> bool:
    """Whether a heading says so, or else z is the one usual variable that has no value."""
    names = {name for text in texts for name in _core.names_in(text)}
    free = names & {"s", "z"} - set(map(str, params))
    return "s" not in free and any(_core.is_discrete(text, list(names - free)) for text in texts)


def _function(f: Any, translator: Translator,
              may_be_matrix: bool = False) -> tuple[str, list[list[list[str]]]]:
    if isinstance(f, (tuple, list)) and len(f) == 2:
        rows = [translator.row(part) for part in f]
        if any(np.ndim(part) == 0 and {"x", "s", "z"} & set(_core.names_in(row[0]))
               for part, row in zip(f, rows)):
            raise TypeError("(num, den) are lists of coefficients; for polynomials, pass num / den")
        return "entries", [[row] for row in rows]
    if _sympy.is_matrix(f) and may_be_matrix:
        return "functions", [[translator.row(np.ravel(f))]]
    if isinstance(f, str) or _sympy.is_expression(f):
        return "functions", [[[translator.text(f)]]]
    advice = "; call it on SymPy's symbols" if callable(f) else ""
    raise TypeError("a closed form needs a string, a SymPy expression or a pair (num, den), not "
                    f"{type(f).__name__}{advice}")


def _derive(form: str, matrices: list[list[list[str]]], translator: Translator, var: Any,
            params: Mapping[Any, Any] | None, limits: list[str | None], is_norm: bool,
            discrete: bool = False) -> ClosedForm:
    """To be called straight from a public function, so that a warning points at its caller."""
    if params is not None and not hasattr(params, "items"):
        raise TypeError(f"params must map names to values, not be {type(params).__name__}")
    if var is not None and form != "functions":
        raise TypeError("coefficients and matrices have no variable, so leave out var"
                        + ("; discrete= gives their time" if is_norm else ""))
    gives_sympy = translator.has_met_sympy
    texts = {name: translator.text(value) for name, value in (params or {}).items()}
    values = tuple((translator.name(name), text) for name, text in texts.items())
    try:
        status, message, value, squared, conditions, variable, symbols, notes = _core.closed_form(
            form, matrices, "" if var is None else translator.name(var), values, limits[0],
            limits[1], discrete if is_norm else None, _threads.poll)
    except ValueError as error:
        message = translator.with_own_names(str(error)).replace("--var", "var=")
        raise ValueError(in_python_terms(message)) from None
    translator.require_positive([name for name, _ in symbols])
    if gives_sympy:  # Notes are about text, which the caller has not seen.
        notes = [note for note in notes if "'" not in note]
    if not is_norm:
        notes += translator.doubts_of_range(variable, limits)
    if notes:
        warnings.warn(in_python_terms("; ".join(notes)), LandenWarning, stacklevel=3)
    if status == DIVERGENT:
        raise DivergentError(translator.with_own_names(message))
    read: Any = translator.reader(symbols) if gives_sympy else str
    names = ", ".join(str(read(spelled)) for _, spelled in symbols)
    return ClosedForm("ok", read(value), list(map(read, conditions)),
                      read(squared) if is_norm else None, names and "for positive " + names)
