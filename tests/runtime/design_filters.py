"""Prints filters that SciPy designs, as the problems of tests/support/problem.hpp.

The argument is "norms" for their H2 norms, or "bands" for |H|² over the pass band.
"""

import itertools
import sys
import warnings

import numpy as np
from scipy import signal

FAMILIES = ("butter", "cheby1", "cheby2", "ellip", "bessel")


def design(family, order, band, edges, analog):
    return signal.iirfilter(order, edges, 1, 60, band, analog, family)


def show(kind, num, den, low=-np.inf, high=np.inf):
    numbers = [kind, low, high, 1e-12, 0, len(num), *num, len(den), *den]
    print(*(float(number).hex() for number in numbers))


def designs(corners, analog):
    for family, corner in itertools.product(FAMILIES, corners):
        for band, order in itertools.product(("lowpass", "highpass"), range(1, 25)):
            yield design(family, order, band, corner, analog)
        widths = (0.01, 0.1, 0.5)
        for band, order, width in itertools.product(("bandpass", "bandstop"), range(1, 13), widths):
            yield design(family, order, band, [corner, corner * (1 + width)], analog)


def show_norms():
    for num, den in designs((1e-3, 1, 1e3, 1e10), analog=True):
        # With feedthrough there is no norm, so such a filter loses its constant part.
        show(2, (num - num[0] * den)[1:] if len(num) == len(den) else num, den)
    for num, den in designs((2e-4, 2e-3, 0.02, 0.2, 0.6), analog=False):
        show(3, num, den)


def squared_on_the_axis(f):
    g = f * 1j ** np.arange(len(f) - 1, -1, -1)
    square = np.polymul(g, g.conj()).real
    square[1::2] = 0
    return square


def show_bands():
    for family, order, corner in itertools.product(FAMILIES, range(13, 25), (1, 2e3 * np.pi)):
        num, den = design(family, order, "lowpass", corner, analog=True)
        show(1, squared_on_the_axis(num), squared_on_the_axis(den), 0, corner)


warnings.simplefilter("ignore")
{"norms": show_norms, "bands": show_bands}[sys.argv[1]]()
