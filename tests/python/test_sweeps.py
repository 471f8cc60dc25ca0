"""Sweeps that must stay on the quick path, and the warning for those that do not."""

import warnings

import mpmath
import numpy as np
import pytest
from scipy import linalg, signal

import landen
from checks import holds, pi
from landen import _coefficients, _formula, _job, _run


@pytest.fixture
def only_quick(monkeypatch):
    def settle(job, row, accuracy):
        pytest.fail(f"row {row} took the certified path")

    for job in (_job.Job, _formula.FormulaJob, _coefficients.RatioJob):
        monkeypatch.setattr(job, "settle", settle)


def test_a_hilbert_transform(only_quick):
    def truth(w):
        return -(mpmath.log((10 + w) / (10 - w)) + 2 * w * mpmath.atan(10)) / (w * w + 1)

    at = np.linspace(0.1, 9.9, 50)
    holds(landen.integrate(lambda x: 1 / (x**2 + 1), -10, 10, weight="cauchy", wvar=at), truth, at)


def test_kramers_and_kronig(only_quick):
    def loss(x):
        return (1 / (1 - x**2 - 0.25j * x)).imag

    at = np.linspace(0.05, 5, 40)
    found = landen.integrate(lambda x, w: x * loss(x) / (x**2 - w**2), 0, np.inf, args=(at,),
                             principal_value=True)
    holds(found, lambda w: pi / 2 * (1 / (1 - w * w - 0.25j * w)).real, at)


def test_many_peaks_far_from_zero(only_quick):
    centres = np.linspace(4000, 7000, 100).tolist()
    widths = np.geomspace(1e-9, 10, 12)
    found = landen.integrate(lambda x, g: sum(g / ((x - c)**2 + g * g) for c in centres),
                             5000, 6563, args=(widths,))
    holds(found, lambda g: sum(mpmath.atan((6563 - mpmath.mpf(c)) / g)
                               - mpmath.atan((5000 - mpmath.mpf(c)) / g) for c in centres), widths)


def test_an_odd_function(only_quick):
    c = np.linspace(1, 2, 9)
    for found in (landen.integrate(lambda x, c: x / (x**4 + c), -2.5, 2.5, args=(c,)),
                  landen.integrate(([1, 0], np.outer(c, [1, 0, 1, 0, 1])))):
        assert not found.value.any() and not found.error.any()


@pytest.mark.parametrize("order", [12, 18, 24])
@pytest.mark.parametrize("kind, discrete", [("lowpass", True), ("highpass", True),
                                            ("bandpass", True), ("bandpass", False)])
def test_filters_of_high_order(only_quick, order, kind, discrete):
    def designs(design, *ripples, output):
        return [design(order // 2, *ripples, [f, 1.01 * f], kind, not discrete, output)
                if kind == "bandpass" else design(order, *ripples, f, kind, not discrete, output)
                for f in (0.002, 0.05, 0.4, 0.98)]

    for system in (landen.Sections(designs(signal.cheby1, 1, output="sos")),
                   tuple(map(np.array, zip(*designs(signal.butter, output="zpk"))))):
        found = landen.h2_norm(system, discrete=discrete)
        exact = landen.h2_norm(system, discrete=discrete, digits=30).value.astype(float)
        assert np.all(abs(found.value - exact) <= found.error + np.spacing(exact))


def random_systems(seed, rows, states, inputs, outputs, discrete):
    random = np.random.default_rng(seed)
    a = random.normal(size=(rows, states, states))
    a = a / (3 * states**0.5) if discrete else a - 3 * states**0.5 * np.eye(states)
    d = random.normal(size=(outputs, inputs)) * discrete
    return a, random.normal(size=(states, inputs)), random.normal(size=(rows, outputs, states)), d


@pytest.mark.parametrize("discrete", [False, True])
@pytest.mark.parametrize("sizes", [(1, 1, 1), (2, 1, 1), (5, 2, 3), (8, 1, 1), (12, 1, 1)])
def test_state_space_is_quick(only_quick, sizes, discrete):
    a, b, c, d = random_systems(1, 8, *sizes, discrete)
    solve = linalg.solve_discrete_lyapunov if discrete else linalg.solve_continuous_lyapunov
    squares = [np.trace(c[i] @ solve(a[i], b @ b.T * (1 if discrete else -1)) @ c[i].T + d @ d.T)
               for i in range(len(a))]
    found = landen.h2_norm((a, b, c, d), discrete=discrete)
    np.testing.assert_allclose(found.value, np.sqrt(squares), rtol=1e-11)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("band", [None, (0.5, 2)])
@pytest.mark.parametrize("discrete", [False, True])
def test_state_space_has_the_certified_values_and_verdicts(band, discrete):
    random = np.random.default_rng(2)
    for states, outputs in ((1, 1), (2, 2), (3, 1), (4, 1)):
        # Few values, so that modes are often hidden, or on the boundary.
        a = random.choice([0, 0, 0, 0.5, -0.5, 1, -1, 1e-17], (150, states, states))
        a -= np.eye(states) * random.choice([0, 0 if discrete else 1], (150, 1, 1))
        b, c = (random.choice([0, 1, -1, 0.3], (150, *shape))
                for shape in ((states, 1), (outputs, states)))
        system = (a, b, c, random.choice([0, 0, 0, 1], (150, outputs, 1)))
        found = landen.h2_norm(system, discrete=discrete, band=band)
        exact = landen.h2_norm(system, discrete=discrete, band=band, digits=30)
        assert found.status.tolist() == exact.status.tolist()
        exists = found.status == "ok"
        assert 15 < exists.sum() < 150
        value = exact.value[exists].astype(float)
        assert np.all(abs(found.value[exists] - value) <= found.error[exists] + np.spacing(value))


def test_fast_sampling(only_quick):
    a, b, c, _ = random_systems(3, 12, 8, 3, 3, False)
    found = landen.h2_norm((np.eye(8) + a / 2**20, b / 2**10, c, 0), discrete=True)
    np.testing.assert_allclose(found.value, landen.h2_norm((a, b, c, 0)).value, rtol=1e-4)


def test_interfering_resonances(only_quick):
    centres, widths = np.arange(1000.0, 1100, 5), np.array([0.1, 0.3, 2])
    found = landen.integrate(lambda x, g: abs(sum(1 / (x - c + 1j*g) for c in centres))**2,
                             args=(widths,))
    holds(found, lambda g: sum(4 * pi * g / (float(a - b)**2 + 4*g*g)
                               for a in centres for b in centres), widths)


def test_a_sweep_that_fits_a_matrix_is_told_of():
    m = np.array([[1.0, 0], [0, 4]])

    k = np.array([1.0, 2])
    with pytest.warns(landen.LandenWarning, match="fits a square matrix"):
        landen.h2_norm(lambda s, k: np.linalg.inv(s * np.eye(2) + k * m @ m), args=(k,))
    holds(landen.h2_norm(lambda s, k: np.linalg.inv(s * np.eye(2) + k * (m @ m)), args=(k,)),
          lambda k: mpmath.sqrt(17 / (32 * k)), k)


def test_a_hidden_unstable_mode_is_told_in_a_sweep():
    a = np.array([[[-1, 0], [0, mode]] for mode in (-1, -2, 3, -4)])
    with pytest.warns(landen.LandenWarning, match="not internally stable"):
        holds(landen.h2_norm((a, [1, 0], [1, 1], 0)), lambda _: 1 / mpmath.sqrt(2), a[:, 0, 0])


@pytest.fixture
def slow_clock(monkeypatch):
    """A tenth of a second for each row."""
    ticks = iter(range(10**6))
    monkeypatch.setattr(_run.time, "process_time", lambda: next(ticks) / 10)


@pytest.mark.parametrize("f, options, reason", [
    (lambda x, c: 1 / (x**4 - c), {"principal_value": True}, "not at simple factors written as"),
    (lambda x, c: 1 / (x**2 + c) - 2 / (x**2 + 4 * c), {}, "values cancel"),
    (lambda x, c: 1 / (x**2 + c), {"digits": 5}, "digits= was given"),
    (lambda x, c: 1 / (x**130 + c), {}, "too high a degree")])
def test_a_slow_sweep_says_so_once(slow_clock, f, options, reason):
    with pytest.warns(landen.LandenWarning) as caught:
        found = landen.integrate(f, args=(np.arange(1, 81),), **options)
    assert np.all(found.status == "ok")
    slow = [warning for warning in caught if "slow" in str(warning.message)]
    assert [warning.filename for warning in slow] == [__file__]
    message = str(slow[0].message)
    assert "80 of 80 integrals" in message and reason in message and "about 8 seconds" in message


def test_a_quick_sweep_says_nothing(slow_clock):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        c = np.arange(1, 5000)
        assert np.all(landen.integrate(lambda x, c: 1 / (x**2 + c), args=(c,)).status == "ok")
