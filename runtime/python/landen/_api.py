"""`integrate` and `h2_norm`."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from . import _core, _sympy
from ._inputs import read_accuracy, read_function, read_limit
from ._job import WHOLE_LINE, Question
from ._result import OK, Result
from ._run import run
from ._systems import norm_job

# Defaults are told from the same values by their identity.
_NO_ARGS = ()
_FROM, _TO = WHOLE_LINE
_RTOL, _ATOL = float("1e-12"), float("0")

_NOT_NEEDED = {"limit", "points", "limlst", "maxp1", "wopts", "complex_func"}


def integrate(f: Any, a: Any = _FROM, b: Any = _TO, args: Any = _NO_ARGS, *,
              params: Mapping[Any, Any] | None = None, rtol: float = _RTOL, atol: float = _ATOL,
              digits: int | None = None, workers: int = 1, principal_value: bool = False,
              weight: str | None = None, wvar: Any = None, epsabs: float | None = None,
              epsrel: float | None = None, **more: Any) -> Result:
    """The integral of a rational function from `a` to `b`, with a proved error bound.

    Parameters
    ----------
    f : callable, str, SymPy expression, or (num, den)
        A callable is called as ``f(x, *args, **params)``, on an object that records the
        arithmetic, and then on a few plain numbers as a check. Coefficients are highest power
        first, along the last axis. ``np.cos(k*x + c)``, ``np.sin`` and ``np.exp(1j*k*x)`` may be
        factors. If x stands in them and ``np.tan`` alone, they may be in denominators too.
    a, b : number, array, or str
        The limits, which may be infinite or reversed. A string such as ``"pi/2"`` is exact. SymPy's
        ``(x, a, b)`` may stand in the place of `a`.
    args : tuple
        More arguments for a callable.
    params : mapping
        Values by name. Arrays in `a`, `b`, `args`, `params` and `f` broadcast together.
    rtol, atol : float
        A result is ``"ok"`` when its error is at most ``max(atol, rtol * abs(value))``.
    digits : int, optional
        Return `Decimal` values with this many proved digits. Floats stand for their exact binary
        values, so pass 1/10 as a `Fraction`, or in a string.
    workers : int
        Threads for an array; -1 uses every core. The results do not depend on it.
    principal_value : bool
        Take Cauchy's principal value at simple poles inside the range.
    weight, wvar : str, and number or array
        As for `quad`: ``"cos"`` and ``"sin"`` multiply `f` by that function of ``wvar * x``, and
        ``"cauchy"`` divides it by ``x - wvar`` and takes the principal value.
    epsabs, epsrel : float
        `quad`'s names for `atol` and `rtol`.
    limit, points, limlst, maxp1, wopts, complex_func
        Accepted as `quad` has them, and not needed.

    Returns
    -------
    Result
        It has `value`, `error` and `status`, and unpacks as ``value, error``.

    Raises
    ------
    TypeError
        If `f` is not rational, or its recording differs from it.
    DivergentError
        If a single integral does not exist. In an array it is NaN, with one `LandenWarning`.

    Examples
    --------
    >>> value, error = landen.integrate(lambda x, a: 1 / (x**2 + a**2), 0, np.inf, args=([1, 2],))
    >>> value / np.pi
    array([0.5 , 0.25])
    >>> landen.integrate("4/(1 + x^2)", 0, 1, digits=30).value
    Decimal('3.14159265358979323846264338328')
    >>> landen.integrate(([1], [1, 0, -2]))
    Traceback (most recent call last):
    landen.DivergentError: the integral does not exist: there is a pole at x ≈ ...
    """
    for name in more and more.keys() - _NOT_NEEDED:
        advice = "; the result has a status" if name == "full_output" else ""
        raise TypeError(f"integrate() got an unexpected keyword argument {name!r}{advice}")
    if epsabs is not None or epsrel is not None:
        rtol = _one_of("rtol", rtol, _RTOL, "epsrel", epsrel)
        atol = _one_of("atol", atol, _ATOL, "epsabs", epsabs)
    if (type(f) is tuple and args is _NO_ARGS and params is None and digits is None
            and type(workers) is int and workers == 1 and weight is None and wvar is None):
        found = _core.solve_plain_ratio(f, a, b, None, rtol, atol)
        if found:
            return Result(found[0], found[1], OK)
    accuracy = read_accuracy(rtol, atol, digits, workers)

    variable, notes = "", []
    if type(a) is not float and type(a) is not int and b is _TO:
        if _sympy.is_range(a):
            variable, a, b = str(a[0]), a[1], a[2]
        elif isinstance(a, (list, tuple)) and (len(a) == 2 or any(
                isinstance(end, float) and end == math.inf for end in a)):
            notes.append("a is a list, and so a sweep of lower limits, each up to infinity; for "
                         "one range pass its limits as a and b, and to keep the sweep pass b too")
    question = Question(read_limit(a, "a"), read_limit(b, "b"), None, bool(principal_value))
    if weight is not None or wvar is not None:
        question = _weighted(question, weight, wvar)
    function = read_function(f, args, params, question, variable)
    return run(function.job(question), accuracy, "integral", notes)


def _one_of(name: str, value: float, default: float, quads_name: str, quads: float | None) -> float:
    if quads is not None and value is not default:
        raise TypeError(f"{quads_name} is another name for {name}; give one of them")
    return value if quads is None else quads


def _weighted(question: Question, weight: Any, wvar: Any) -> Question:
    if weight is None or wvar is None:
        raise TypeError("weight and wvar go together, as in weight='cos', wvar=2")
    if weight not in ("cos", "sin", "cauchy"):
        raise ValueError(f"weight={weight!r} is not rational; the weights here are 'cos', 'sin' "
                         "and 'cauchy'")
    return question._replace(weight=weight, wvar=read_limit(wvar, "wvar"),
                             principal_value=question.principal_value or weight == "cauchy")


def h2_norm(system: Any, args: Any = _NO_ARGS, *, discrete: bool | None = None,
            band: Any = None, params: Mapping[Any, Any] | None = None, rtol: float = 1e-12,
            atol: float = 0, digits: int | None = None, workers: int = 1) -> Result:
    """The H2 norm of a linear system, with a proved error bound. Its square is the noise gain.

    Parameters
    ----------
    system
        A transfer function in s or z, in any form that `integrate` takes; ``(zeros, poles, gain)``;
        ``(A, B, C, D)``; `Sections` or `Taps`; or a system of `scipy.signal` or python-control.
        A function may return a matrix of transfer functions, whose squared norms add.
    discrete : bool, optional
        By default the system's own time: discrete for a function of z, and else continuous.
    band : (low, high), optional
        Only these frequencies, of both signs, in radians a second or radians a sample.
    args, params, rtol, atol, digits, workers
        As for `integrate`.

    Raises
    ------
    DivergentError
        If a single system has no norm: it is unstable or improper, or has feedthrough in
        continuous time. In an array its norm is NaN, with one `LandenWarning`.

    Examples
    --------
    >>> landen.h2_norm(lambda s, z: 1 / (s**2 + 2*z*s + 1), args=([0.25, 0.01],)).value
    array([1., 5.])
    >>> landen.h2_norm(([[-1, 0], [0, -2]], [1, 1], [1, -1], 0), digits=10).value  # 1/√12
    Decimal('0.2886751346')
    >>> print(f"{landen.h2_norm(([1], [1, 1]), band=(0, 1)).value:.10f}")
    0.5000000000
    """
    if (type(system) is tuple and args is _NO_ARGS and band is None and params is None
            and digits is None and type(workers) is int and workers == 1):
        found = _core.solve_plain_ratio(system, 0, math.inf, bool(discrete), rtol, atol)
        if found:
            return Result(found[0], found[1], OK)
    accuracy = read_accuracy(rtol, atol, digits, workers)
    time = None if discrete is None else bool(discrete)
    return run(norm_job(system, args, params, time, _read_band(band)), accuracy, "norm")


def _read_band(band: Any) -> tuple[Any, Any]:
    if band is None:
        return "0", "inf"
    if not isinstance(band, str) and hasattr(band, "__len__") and len(band) == 2:
        low, high = map(read_limit, band, ("band[0]", "band[1]"))
        is_square = getattr(low, "shape", ()) == getattr(high, "shape", ()) == (2,)
        # [(0, 1), (2, 5)] looks like two bands, but would be two lows and two highs.
        if not is_square or (isinstance(band, tuple) and not isinstance(band[0], tuple)):
            return low, high
    raise ValueError("band must be a pair (low, high), or a tuple of arrays (lows, highs), "
                     f"not {band!r}")
