"""Why a function that runs on plain numbers could not be recorded, and how to write it instead."""

from __future__ import annotations

import os
import re
import sys
import traceback

from ._check import Mismatch

_BY_POLYNOMIALS = ("write the response as np.polyval(num, s) / np.polyval(den, s), with s = 1j*w, "
                   "or pass the system itself to h2_norm")
_BY_MATRICES = ("np.linalg.solve, inv and det are recorded, of a sum of constant matrices times "
                "functions of the variable, such as K - w**2*M + 1j*w*C")
_ADVICE = {
    "control": _BY_POLYNOMIALS, "scipy.signal": _BY_POLYNOMIALS,
    "numpy.linalg": _BY_MATRICES, "scipy.linalg": _BY_MATRICES,
    "sympy": "pass the SymPy expression itself, in place of a function",
}
_OTHERWISE = ("write that part with + - * / and **, or use scipy.integrate.quad if it is not "
              "rational")


def _library_of(filename: str) -> str | None:
    """The package that a file is in, with the subpackage if there is advice for that."""
    for name, module in list(sys.modules.items()):
        folders = None if "." in name else getattr(module, "__path__", None)
        for folder in folders if isinstance(folders, list) else ():
            if filename.startswith(folder + os.sep):
                inner = f"{name}.{filename[len(folder) + 1:].split(os.sep)[0]}"
                return inner if inner in _ADVICE else name
    return None


def of_failure(failure: Exception) -> Exception:
    steps = [(step, _library_of(step.filename))
             for step in traceback.extract_tb(failure.__traceback__)]
    steps = [(step, library) for step, library in steps if library != "landen"]
    if not steps:
        return failure
    own = steps[0][1]
    for step, library in steps:
        if library and library != own and not (library == "numpy" and type(failure) is TypeError):
            break
    else:
        called = re.findall(r"\bc?math\.\w+(?=\()", steps[-1][0].line or "")
        if "math module" in str(failure) and called:
            return TypeError(f"{' or '.join(dict.fromkeys(called))}: {failure}")
        if type(failure) is TypeError:
            return failure
        step, library = steps[-1][0], None
    stopper = f"{library}'s {step.name}" if library else f"the line {step.line or step.lineno!r}"
    error = TypeError(f"{stopper} cannot be recorded, as it needs plain numbers; "
                      f"{_ADVICE.get(library or '', _OTHERWISE)} "
                      f"({type(failure).__name__}: {failure})")
    error.__cause__ = failure
    return error


def of_mismatch(found: Mismatch, variable: str, refusal: TypeError | None) -> TypeError:
    def spelled(number: complex) -> str:
        return f"{number if number.imag else number.real:.15g}"

    index = tuple(map(int, found.row))
    row = f", in row {index[0] if len(index) == 1 else index}," if index else ""
    cause = (f"it caught this error, and so took another branch: {refusal}" if refusal else
             "NumPy takes an np.array([f, g]) of recorded values to be real, so use .real, .imag "
             "and abs on each item, as in sum(abs(h)**2 for h in responses) for a norm; and do not "
             "branch on the variable's type, or keep state from call to call")
    return TypeError(f"the function could not be recorded: at {variable} = {spelled(found.point)}"
                     f"{row} it returns {spelled(found.plain)}, but its recording gives "
                     f"{spelled(found.recorded)}; {cause}")
