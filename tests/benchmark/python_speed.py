"""Times the Python package beside SciPy and the C++ batch: python_speed.py BATCH_TIMER."""

from __future__ import annotations

import ctypes
import sys
import timeit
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


def quad(f: Callable[..., float], a: float, *args: float) -> float:
    return float(integrate.quad(f, a, np.inf, args, epsabs=0, epsrel=1e-12, limit=200)[0])


def beside_quad() -> None:
    def quartic(x: Any) -> Any:
        return 1 / (x**4 + 6*x**3 + 16*x**2 + 21*x + 13)

    def family(x: Any, c: Any) -> Any:
        return 1 / (x**4 + 6*x**3 + 16*x**2 + 21*x + c)

    def response(w: Any, wn: Any, z: Any) -> Any:
        return abs(wn**2 / (wn**2 - w**2 + 2j*z*wn*w))**2

    once = timer(lambda: quad(quartic, -np.inf))
    compare("The quartic, as coefficients",
            timer(lambda: landen.integrate(([1], [1, 6, 16, 21, 13]))), "`quad`", once)
    compare("The quartic, as a function", timer(lambda: landen.integrate(quartic)), "`quad`", once)

    c = np.linspace(13, 26, 100_000)
    sample = c[::1000].tolist()
    compare("The quartic, 100,000 values of a parameter",
            timer(lambda: landen.integrate(family, args=(c,)), c.size),
            "`quad`", timer(lambda: [quad(family, -np.inf, one) for one in sample], len(sample)))

    wn, z = np.random.default_rng(1).uniform((1, 0.01), (100, 1), (100_000, 2)).T
    designs = list(zip(wn[:100].tolist(), z[:100].tolist()))
    compare("A resonance, 100,000 designs",
            timer(lambda: landen.integrate(response, 0, np.inf, args=(wn, z)), wn.size),
            "`quad`", timer(lambda: [quad(response, 0, *one) for one in designs], len(designs)))

    def gain(w: Any, z: Any = 0.1) -> Any:
        return response(w, 1, z)

    def weighted(weight: str, lags: Any, dampings: Any) -> tuple[Timer, str, Timer]:
        rows = np.transpose(np.broadcast_arrays(lags, dampings))[::40].tolist()
        return (timer(lambda: landen.integrate(gain, 0, np.inf, args=(dampings,), weight=weight,
                                               wvar=lags), 2000),
                "`quad`, `epsabs=1e-10`",
                timer(lambda: [integrate.quad(gain, 0, np.inf, (z,), weight=weight, wvar=lag,
                                              epsabs=1e-10) for lag, z in rows], len(rows)))

    for weight in ("cos", "sin"):
        compare(f"A resonance, weight {weight}, 2,000 lags",
                *weighted(weight, np.linspace(0.1, 20, 2000), 0.1))
        compare("The same, one lag of 2,000 dampings",
                *weighted(weight, 3, np.linspace(0.05, 0.99, 2000)))

    def orbit(t: Any, e: Any) -> Any:
        return 1 / (1 + e*np.cos(t))**2

    e = np.linspace(0, 0.95, 10_000)
    compare("1/(1 + e cos t)² over a period, 10,000 values of e",
            timer(lambda: landen.integrate(orbit, 0, 2*np.pi, args=(e,)), e.size), "`quad`",
            timer(lambda: [integrate.quad(orbit, 0, 2*np.pi, (one,), epsabs=0, epsrel=1e-12)
                           for one in e[::100].tolist()], 100))


def beside_batch(library: str) -> None:
    rows = 1_000_000
    dens = np.array([1, 6, 16, 21, 13]) + np.outer(np.linspace(0, 13, rows), [0, 0, 0, 0, 1])
    nums = np.tile([0.0, 0, 1], (rows, 1))
    seconds = ctypes.CDLL(library).seconds_for_batch
    seconds.restype = ctypes.c_double
    compare("The quartic, 1,000,000 rows of coefficients",
            timer(lambda: landen.integrate((nums, dens)), rows), "C++ batch",
            lambda: float(seconds(4, ctypes.c_size_t(rows), nums.ctypes, dens.ctypes)) / rows)


def beside_lyapunov() -> None:
    def solver(a: Any, b: Any, c: Any) -> Timer:
        return timer(lambda: np.sqrt(c @ linalg.solve_continuous_lyapunov(a, -b @ b.T) @ c.T))

    num, den = signal.butter(4, 1, analog=True)
    peer = solver(*signal.tf2ss(num, den)[:3])
    compare("H2, order 4, as coefficients", timer(lambda: landen.h2_norm((num, den))),
            "Lyapunov", peer)
    dens = den * np.linspace(1, 2, 100_000)[:, None]**np.arange(5)
    compare("H2, order 4, 100,000 rows", timer(lambda: landen.h2_norm((num, dens)), len(dens)),
            "Lyapunov", peer)
    for order in (4, 30):
        a, b, c = map(np.random.default_rng(1).standard_normal,
                      [(order, order), (order, 1), (1, order)])
        a -= 2 * np.sqrt(order) * np.eye(order)
        compare(f"H2, order {order}, dense matrices", timer(lambda: landen.h2_norm((a, b, c, 0))),
                "Lyapunov", solver(a, b, c))


if __name__ == "__main__":
    print("| Work | Landen | Peer | Its time | Ratio |\n|---|---|---|---|---|")
    beside_quad()
    beside_batch(sys.argv[1])
    beside_lyapunov()
