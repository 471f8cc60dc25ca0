"""Integrals of rational functions, and H2 norms, with a proved error bound.

>>> import landen
>>> value, error = landen.integrate(lambda x: 1 / (x**2 + 4*x + 15))
>>> print(f"{value:.11f}", error < 1e-12)
0.94722582510 True
"""

try:
    from ._core import __version__
except ModuleNotFoundError as error:
    raise ImportError("this is Landen's source, which has to be built first: run "
                      "`pip install .` or `cmake/quickstart python` in the checkout") from error
except ImportError as error:
    raise ImportError(f"{error}\nLanden needs the FLINT and fmt that it was built with. On Debian "
                      "and Ubuntu, install libflint-dev and libfmt-dev, and libflint-arb-dev where "
                      "FLINT is older than version 3.") from error

from ._api import h2_norm, integrate
from ._closed_form import ClosedForm, h2_norm_closed_form, integrate_closed_form
from ._gradient import Gradient, h2_norm_gradient, integrate_gradient
from ._iterate import Iterate, iterate
from ._result import ComplexDecimal, DivergentError, LandenWarning, Result
from ._systems import Sections, Taps

__all__ = [
    "ClosedForm", "ComplexDecimal", "DivergentError", "Gradient", "Iterate", "LandenWarning",
    "Result", "Sections", "Taps", "__version__", "h2_norm", "h2_norm_closed_form",
    "h2_norm_gradient", "integrate", "integrate_closed_form", "integrate_gradient", "iterate",
]

# Tracebacks and pickles then use the public names, which will stay.
for _name in set(__all__) - {"__version__"}:
    globals()[_name].__module__ = __name__
