"""Every kind of array, and what a call says about rows that have no value."""

import mpmath
import numpy as np
import pandas
import pytest
from checks import holds, pi

import landen

WAYS = [
    lambda a, **options: landen.integrate(lambda x, a: a / (x**2 + 1), args=(a,), **options),
    lambda a, **options: landen.integrate(lambda x: a * (1 / (x**2 + 1)), **options),
    lambda a, **options: landen.integrate("a/(x^2 + 1)", params={"a": a}, **options),
    lambda a, **options: landen.integrate((np.asarray(a)[..., None], [1, 0, 1]), **options),
]


def unaligned():
    array = np.zeros(25, np.uint8)[1:].view(float)
    array[:] = 1, 2, 3
    return array


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("a", [
    *(np.array([1, 2, 3], dtype) for dtype in "? i1 u2 >i4 i8 u8 f2 f4 >f8 g c8 >c16 G O".split()),
    np.arange(1.0, 25).reshape(2, 3, 4).T[::-1, :, ::2], np.broadcast_to(2.5, (2, 3)), unaligned(),
    np.array([2**63 + 1], np.uint64), np.array([1, 2], "g") / 3, np.array([1 + 2j, 10**30], object),
    np.array(2.0), np.empty(0), np.empty((3, 0)), np.array([[1.0, 2]]).view(np.recarray),
    pandas.Series([1.0, 2, 3], index=[7, 5, 3]), pandas.Series([1, 2], dtype="Int64"),
], ids=lambda a: f"{type(a).__name__}-{a.dtype}-{a.shape}")
def test_dtypes_strides_and_containers(way, a):
    plain = np.asarray(a)
    holds(way(a), lambda a: pi * a, plain.astype(complex) if plain.dtype == "G" else plain)


def test_lists_and_ranges():
    holds(WAYS[0]([[1, 2.5]]), lambda a: pi * a, [[1, 2.5]])
    holds(WAYS[2](range(1, 4)), lambda a: pi * a, [1, 2, 3])


def test_a_pandas_row_keeps_its_labels():
    row = pandas.Series({"a": 3.0, "b": 4.0})
    holds(landen.integrate(lambda x, row: row.a / (x**2 + row["b"]), args=(row,)), 1.5 * pi)


def test_long_doubles_are_not_rounded():
    a = np.array([1, 2], np.longdouble) / 3
    holds(WAYS[0](a, digits=30), lambda a: pi * a, a, rtol=1e-29)


@pytest.mark.parametrize("way", WAYS)
def test_large_arrays_and_workers(way):
    a = np.arange(1.0, 300_001).reshape(600, 500).T
    value, error = result = way(a)
    assert np.all(abs(value - np.pi * a) <= error + 3e-16 * value) and np.all(error < 1e-12 * value)
    assert way(a, workers=3) == way(a, workers=-1) == result


def test_workers_with_digits():
    a = np.arange(1.0, 8)
    holds(WAYS[0](a, digits=30, workers=3), lambda a: pi * a, a, rtol=1e-29)


def test_coefficients_broadcast_with_limits_and_may_change_degree():
    num, b = np.array([[[3, 0, 0]], [[0, 0, 1]]]), np.array([1, 2, 5])
    holds(landen.integrate((num, [2]), 0, b), lambda cubic, b: (b**3 if cubic else b) / 2,
          num[..., 0], b)
    holds(landen.integrate(([1], [[1, 0, 0, 0, 1], [0, 0, 1, 0, 2]])),
          lambda _: pi / mpmath.sqrt(2), [0, 0])


def test_a_row_that_doubles_cannot_settle_is_certified():
    nums, dens = [[0, 1], [1, -1], [0, 1]], [[0, 1, 0, 1], [1, -1, 1, -1], [0, 1, 0, 1]]
    holds(landen.integrate((nums, dens)), lambda _: +pi, [0, 0, 0])


@pytest.mark.parametrize("digits", [None, 20])
@pytest.mark.parametrize("as_coefficients", [False, True])
def test_rows_without_a_value_give_one_warning(digits, as_coefficients):
    c = np.array([[1, 4, -4], [np.nan, 0, 1]])
    f, args = (((1, np.stack(np.broadcast_arrays(1, 0, c), axis=-1)), ()) if as_coefficients
               else (lambda x, c: 1 / (x**2 + c), (c,)))
    with pytest.warns(landen.LandenWarning) as caught:
        result = landen.integrate(f, args=args, digits=digits)
    (warning,) = caught
    assert warning.filename == __file__
    divergent, invalid = str(warning.message).splitlines()
    assert divergent.startswith("2 of 6 integrals are divergent, the first at index (0, 2): ")
    assert "pole" in divergent
    assert invalid == "1 of 6 integrals is invalid, the first at index (1, 0): " + (
        ("den[2]" if digits else "den[..., 2]") if as_coefficients else "args[0]") + " is nan"
    assert result.status.tolist() == [["ok", "ok", "divergent"], ["invalid", "divergent", "ok"]]
    np.testing.assert_allclose(result.value.astype(float) / np.pi,
                               [[1, 0.5, np.nan], [np.nan, np.nan, 1]])


@pytest.mark.parametrize("workers", [1, 2])
def test_the_first_index_is_that_in_the_whole_array(workers):
    dens = np.tile([1.0, 0, 1], (200_000, 1))
    dens[[150_001, 199_999], 2] = -1
    with pytest.warns(landen.LandenWarning, match="2 of 200000 .* index 150001:"):
        landen.integrate((1, dens), workers=workers)
