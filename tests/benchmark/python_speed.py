"""Times the Python package beside SciPy and the C++ batch: python_speed.py BATCH_TIMER."""

from __future__ import annotations

import ctypes
import sys
import timeit
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import integrate, linalg, signal

import landen

#: Does some work, and returns the seconds for each item of it.
Timer = Callable[[], float]


def timer(work: Callable[[], object], items: int = 1) -> Timer:
    work()
    number = int(0.02 / timeit.timeit(work, number=1)) + 1
    return lambda: timeit.timeit(work, number=number) / number / items


def spell(seconds: float) -> str:
    unit, name = (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs") if seconds >= 1e-6 else (1e9, "ns")
    return f"{seconds * unit:.3g} {name}"


def compare(work: str, ours: Timer, peer_name: str, peer: Timer) -> None:
    """Takes turns, and keeps the least times, since a shared machine only ever adds to them."""
    mine, theirs = np.min([(ours(), peer()) for _ in range(7)], axis=0)
    ratio = float(f"{theirs / mine:.2g}")
    print(f"| {work} | {spell(mine)} | {peer_name} | {spell(theirs)} | {ratio:,g} |")


def quad(f: Callable[..., Any], a: float, b: float, *args: float, **options: Any) -> float:
    options = {"epsabs": 0, "epsrel": 1e-12, "limit": 500, **options}
    return float(integrate.quad(f, a, b, args, **options)[0])


def sweep(work: str, values: Any, ours: Callable[[Any], object], theirs: Callable[[Any], object],
          peer_name: str = "`quad`") -> None:
    """Landen takes all the values at once, and the peer a few of them, one by one."""
    sample = values[::max(1, len(values) // 20) if len(values) > 100 else 16]
    sample = sample.tolist() if sample.ndim == 1 else sample
    compare(f"{work}, {len(values):,} rows", timer(lambda: ours(values), len(values)), peer_name,
            timer(lambda: [theirs(one) for one in sample], len(sample)))


def plain_sweep(work: str, f: Callable[..., Any], a: float, b: float, values: Any) -> None:
    sweep(work, values, lambda c: landen.integrate(f, a, b, args=(c,)), lambda c: quad(f, a, b, c))


def gain(w: Any, z: Any = 0.1) -> Any:
    return abs(1 / (1 - w**2 + 2j*z*w))**2


def beside_quad() -> None:
    def quartic(x: Any, c: Any = 13) -> Any:
        return 1 / (x**4 + 6*x**3 + 16*x**2 + 21*x + c)

    once = timer(lambda: quad(quartic, -np.inf, np.inf))
    compare("The quartic, as coefficients",
            timer(lambda: landen.integrate(([1], [1, 6, 16, 21, 13]))), "`quad`", once)
    compare("The quartic, as a function", timer(lambda: landen.integrate(quartic)), "`quad`", once)
    plain_sweep("The quartic", quartic, -np.inf, np.inf, np.linspace(13, 26, 100_000))
    plain_sweep("A resonance", gain, 0, np.inf, np.linspace(0.01, 1, 100_000))
    plain_sweep("1/(1 + e cos t)² over a period", lambda t, e: 1 / (1 + e*np.cos(t))**2,
                0, 2*np.pi, np.linspace(0, 0.95, 2000))
    plain_sweep("An odd function", lambda x, c: x / (x**4 + c), -2, 2, np.linspace(1, 2, 2000))


def peaks() -> None:
    widths = np.linspace(0.05, 1, 2000)
    plain_sweep("A narrow peak at 6563, on a range", lambda x, g: g / ((x - 6563)**2 + g*g),
                6000, 7000, 1e-4 * widths)

    def spectrum(count: int) -> Callable[..., Any]:
        centres = np.random.default_rng(1).uniform(-5, 5, count).tolist()
        return lambda x, g=0.1: sum(g / ((x - c)**2 + g*g) for c in centres)

    plain_sweep("100 peaks on the line", spectrum(100), -np.inf, np.inf, widths[::20])
    plain_sweep("100 peaks on a range", spectrum(100), -4, 4.5, widths[::20])
    many = spectrum(1000)
    compare("1,000 peaks on the line, once", timer(lambda: landen.integrate(many)), "`quad`",
            timer(lambda: quad(many, -np.inf, np.inf)))


def weights() -> None:
    at, dampings = np.linspace(0.01, 5, 2000), np.linspace(0.05, 0.99, 2000)
    sweep("A Hilbert transform", at,
          lambda w: landen.integrate(gain, -10, 10, weight="cauchy", wvar=w),
          lambda w: quad(gain, -10, 10, weight="cauchy", wvar=w))
    sweep("Kramers–Kronig", at,
          lambda w: landen.integrate(lambda x, w: x*x*gain(x) / (x*x - w*w), 0, np.inf, args=(w,),
                                     principal_value=True),
          lambda w: quad(lambda x: x*x*gain(x) / (x + w), 0, 1000, weight="cauchy", wvar=w))
    for weight in ("cos", "sin"):
        def ours(lag: Any, z: Any = 0.1) -> object:
            return landen.integrate(gain, 0, np.inf, args=(z,), weight=weight, wvar=lag)

        def theirs(lag: Any, z: Any = 0.1) -> object:
            return quad(gain, 0, np.inf, z, weight=weight, wvar=lag, epsabs=1e-10)

        name = "`quad`, `epsabs=1e-10`"
        sweep(f"Weight {weight}, lags of one resonance", 4 * at, ours, theirs, name)
        sweep("The same, one lag of many", dampings, lambda z: ours(3, z), lambda z: theirs(3, z),
              name)


def beside_batch(library: str) -> None:
    rows = 1_000_000
    dens = np.array([1, 6, 16, 21, 13]) + np.outer(np.linspace(0, 13, rows), [0, 0, 0, 0, 1])
    nums = np.tile([0.0, 0, 1], (rows, 1))
    seconds = ctypes.CDLL(library).seconds_for_batch
    seconds.restype = ctypes.c_double
    compare("The quartic, 1,000,000 rows of coefficients",
            timer(lambda: landen.integrate((nums, dens)), rows), "C++ batch",
            lambda: float(seconds(4, ctypes.c_size_t(rows), nums.ctypes, dens.ctypes)) / rows)


def lyapunov(a: Any, b: Any, c: Any) -> Any:
    return np.trace(c @ linalg.solve_continuous_lyapunov(a, -b @ b.T) @ c.T)**0.5


def beside_lyapunov() -> None:
    num, den = signal.butter(4, 1, analog=True)
    matrices = signal.tf2ss(num, den)[:3]
    peer = timer(lambda: lyapunov(*matrices))
    compare("H2, order 4, as coefficients", timer(lambda: landen.h2_norm((num, den))),
            "Lyapunov", peer)
    dens = den * np.linspace(1, 2, 100_000)[:, None]**np.arange(5)
    compare("H2, order 4, 100,000 rows", timer(lambda: landen.h2_norm((num, dens)), len(dens)),
            "Lyapunov", peer)
    for rows, order, ports in ((2000, 2, 1), (2000, 4, 1), (2000, 8, 1), (2000, 16, 1),
                               (2000, 8, 3), (1, 4, 1), (1, 30, 1)):
        a, b, c = map(np.random.default_rng(1).standard_normal,
                      [(rows, order, order), (order, ports), (ports, order)])
        a -= (2 * np.sqrt(order) + 3) * np.eye(order)
        work = f"H2, {order} states" + (f", {ports} inputs and outputs" if ports > 1 else "")
        if rows > 1:
            sweep(work, a, lambda a: landen.h2_norm((a, b, c, 0)), lambda a: lyapunov(a, b, c),
                  "Lyapunov")
        else:
            compare(f"{work}, once", timer(lambda: landen.h2_norm((a[0], b, c, 0))), "Lyapunov",
                    timer(lambda: lyapunov(a[0], b, c)))

    def discrete_lyapunov(sos: Any) -> Any:
        a, b, c, d = signal.zpk2ss(*signal.sos2zpk(sos))
        return lambda: c @ linalg.solve_discrete_lyapunov(a, b @ b.T) @ c.T + d * d

    sections = np.array([signal.butter(16, f, output="sos") for f in np.linspace(0.01, 0.3, 500)])
    compare("H2, a low-pass in 8 sections, 500 rows",
            timer(lambda: landen.h2_norm(landen.Sections(sections)), len(sections)), "Lyapunov",
            timer(discrete_lyapunov(sections[-1])))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print("| Work | Landen | Peer | Its time | Ratio |\n|---|---|---|---|---|")
    beside_quad()
    peaks()
    weights()
    beside_batch(sys.argv[1])
    beside_lyapunov()
