"""Closed forms, against handbooks, the numerical paths, and roots found by NumPy."""

import json
import os
import random
import shutil
import signal
import subprocess
import threading
import time
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
import sympy.physics.control
from sympy import I, Rational, pi, sqrt

import landen
from checks import exactly

EFFORT = float(os.environ.get("LANDEN_EFFORT", 1))
a, b, c, d = SYMBOLS = sympy.symbols("a b c d", positive=True)
s, z = sympy.symbols("s z")
x = sympy.Symbol("x", real=True)

pytestmark = pytest.mark.filterwarnings("ignore:'i' is taken as the imaginary unit")


def command(*arguments):
    return subprocess.run([os.environ["LANDEN_COMMAND"], *arguments, "--closed-form"],
                          capture_output=True, encoding="utf-8", check=True).stdout


def at(text, point):
    """Python's own reading of the text."""
    names = {name: exactly(value) for name, value in point.items()}
    return eval(text, {"__builtins__": {}, **vars(mpmath), **names})


def random_point(rng, text):
    """Values from a short list, so that symbols are often equal."""
    values = [Fraction(n, 16) for n in (1, 3, 7, 7, 11, 19, 37, 83)]
    return {name: rng.choice(values) for name in "abcd" if name in text.replace("abs", "")}


def random_coefficient(rng):
    first, second = rng.sample("abcd", 2)
    return rng.choice([first, first, first, f"{first}*{second}", f"({first} + {second})", "2",
                       "1/3", f"({first} - {second})", f"(2 - {first})", f"{first}^2",
                       f"sqrt({first})"])


def random_polynomial(rng, degree, variable):
    return " + ".join(f"{random_coefficient(rng)}*{variable}^{k}" for k in range(degree + 1))


def derive(function, *arguments, **options):
    """None if there is no value, or none was found, which the callers then hold to be so."""
    try:
        return function(*arguments, **options)
    except ValueError as error:
        if isinstance(error, landen.DivergentError) or "no such values" in str(error):
            return None
        raise


@pytest.mark.parametrize("variable", "sz")
def test_seeded_systems_agree_with_the_certified_path(variable):
    rng, verdicts = random.Random(variable), []
    for _ in range(int(40 * EFFORT)):
        order = rng.randint(1, 4)
        den = f"{rng.choice('1ad9')}*{variable}^{order} + " + random_polynomial(
            rng, order - 1, variable)
        # No zero of this numerator can cancel a pole.
        system = f"({random_coefficient(rng)} + 7)*(97*{variable} + 1)^{order // 2}/({den})"
        form = derive(landen.h2_norm_closed_form, system)
        for _ in range(6):
            point = random_point(rng, system.replace("sqrt", ""))
            truth = derive(landen.h2_norm, system, params=point, digits=20)
            holds = form is not None and all(at(text, point) for text in form.conditions)
            assert holds == (truth is not None), (system, point)
            verdicts.append(holds)
            if holds:
                assert float(at(form.value, point)) == pytest.approx(float(truth), rel=1e-9)
                assert float(at(form.squared, point)) == pytest.approx(float(truth)**2, rel=1e-9)
    assert min(verdicts.count(True), verdicts.count(False)) > 30


def random_factor(rng):
    p, q, r = (random_coefficient(rng) for _ in range(3))
    return rng.choice([
        f"(x^2 + {p})", f"({r}*x^2 + {p}*x + {q})", f"((x - {p})^2 + ({q})^2)",
        f"(x^4 + {p}*x^2 + {q})", f"({r}*x^4 - {p}*x^2 + {q})", f"(({p} - x^2)^2 + ({q}*x)^2)",
        f"abs((i*x)^3 + ({p} + 1)^2*(i*x)^2 + 2*i*x + {rng.choice('abcd')})^2"])


def test_seeded_integrands_agree_with_the_certified_path():
    rng, checked = random.Random(1), 0
    for _ in range(int(60 * EFFORT)):
        factors = [random_factor(rng) for _ in range(rng.randint(1, 2))]
        power = rng.randint(2, 3) if len(factors) == 1 else 1
        f = f"({random_polynomial(rng, rng.randint(0, 2), 'x')})/({'*'.join(factors)})^{power}"
        form = derive(landen.integrate_closed_form, f)
        for _ in range(6):
            point = random_point(rng, f.replace("sqrt", ""))
            if form is None and len(set(point.values())) == len(point):
                assert derive(landen.integrate, f, params=point) is None, (f, point)
            elif form is not None and all(at(text, point) for text in form.conditions):
                truth = landen.integrate(f, params=point, digits=20)
                assert float(at(form.value, point)) == pytest.approx(float(truth), 1e-9, 1e-12), f
                checked += 1
    assert checked > 100


@pytest.mark.parametrize("discrete", [False, True])
@pytest.mark.parametrize("order", [2, 3, 4, 5, 6])
def test_the_general_system_on_both_sides_of_the_boundary(order, discrete):
    names = [f"a{k}" for k in range(order + 1)]
    tops = [f"b{k}" for k in range(order)]
    form = landen.h2_norm_closed_form((tops, names), discrete=discrete)
    rng, v = random.Random(order), sympy.Symbol("v")
    for side in (-1, 0, 1):
        # One pair of poles is 1e-12 from the boundary, or on it. All coefficients are positive.
        near = side * Rational(1, 10**12)
        den = v**2 + v / 2 + 1 + near if discrete else v**2 - near * v + 2
        den *= sympy.prod(v + Rational(rng.randint(1, 9), 10) for _ in range(order - 2))
        values = [Fraction(*map(int, k.as_numer_denom())) for k in sympy.Poly(den, v).all_coeffs()]
        num = [Fraction(rng.randint(1, 9)) for _ in tops]
        point = dict(zip(names + tops, values + num))
        if min(values) <= 0:
            continue
        assert all(eval(text, point) for text in form.conditions) == (side < 0)
        if side < 0:
            truth = landen.h2_norm((num, values), discrete=discrete, digits=20).value
            assert float(eval(form.squared, point)) == pytest.approx(float(truth)**2, rel=1e-14)


def test_molls_quartic():
    for m in (0, 1, 2, 5, 20):
        p = sum(2**k * sympy.binomial(2*m - 2*k, m - k) * sympy.binomial(m + k, m) * (a + 1)**k
                for k in range(m + 1)) / 4**m
        form = landen.integrate_closed_form(1 / (x**4 + 2*a*x**2 + 1)**(m + 1), (x, 0, sympy.oo))
        scale = 2**(m + Rational(3, 2)) * (a + 1)**(m + Rational(1, 2)) / pi
        assert sympy.expand(sympy.factor(form.value * scale) - p) == 0 and form.conditions == []


def test_sympy_keeps_the_callers_symbols_and_the_factors():
    form = landen.h2_norm_closed_form(1 / (s**3 + a*s**2 + b*s + c))
    assert form.status == "ok" and form.squared == a / (2 * c) / (a*b - c)
    assert form.conditions == [a*b - c > 0] and form.message == "for positive a, b, c"
    assert sympy.simplify(form.value**2 - form.squared) == 0
    assert landen.integrate_closed_form(abs(1 / (a + I*x))**2).value == pi / a
    assert landen.integrate_closed_form(1 / (x**2 + 4*x + 15)).value == pi / sqrt(11)
    assert landen.integrate_closed_form(1 / (x**2 + 0.01 * a**2)).value == 10 * pi / a
    assert landen.integrate_closed_form(I / (x**2 + a), params={a: b**2}).value == I * pi / b
    assert landen.h2_norm_closed_form(1 / (z - a)).squared == 1 / (1 - a**2)


@pytest.mark.parametrize("name", ["lambda", "I", "E", "i", "gamma", "pi", "sqrt", "ω₀", "αβ",
                                  r"\omega_{n}", "k'", "2", "ks", "kx", "dx", "Re",
                                  "a_1s", "ω_1x", "sT_1", "xT_1"])
def test_any_name_of_sympy(name):
    k = sympy.Symbol(name)
    assert landen.h2_norm_closed_form(a / (s + k)).squared == a**2 / (2 * k)
    assert landen.integrate_closed_form(I / (x**2 + k**2)).value == I * pi / k


def test_a_symbol_of_sympy_is_never_a_product():
    ts, k1 = sympy.symbols("Ts k1")
    assert landen.h2_norm_closed_form(1 / (ts + k1), var=ts).squared == 1 / (2 * k1)
    assert landen.h2_norm_closed_form(1 / (s + ts), params={ts: 2 * k1}).squared == 1 / (4 * k1)
    with pytest.raises(ValueError, match="var="):
        landen.h2_norm_closed_form(1 / (ts + a))
    with pytest.raises(landen.DivergentError, match="'s - k1'"):
        landen.h2_norm_closed_form(1 / (s - k1))


def test_assumptions_are_not_ignored():
    with pytest.raises(ValueError, match="takes n to be positive"):
        landen.h2_norm_closed_form(1 / (s - sympy.Symbol("n", negative=True)))
    with pytest.raises(ValueError, match="both named a"):
        landen.h2_norm_closed_form(a / (s + sympy.Symbol("a")))
    t = sympy.Symbol("t", positive=True)
    with pytest.warns(landen.LandenWarning, match="SymPy takes t to be positive"):
        landen.integrate_closed_form(1 / (t**2 + a), var=t)
    assert landen.integrate_closed_form(1 / (t**2 + a**2), (t, 0, sympy.oo)).value == pi / (2 * a)


def test_text_is_read_by_python_and_by_sympify():
    with pytest.warns(landen.LandenWarning, match="'lambda' is written 'lambda_'"):
        form = landen.h2_norm_closed_form("E*I*gamma*ωₙ/(ϕ*s + lambda)")
    names = {name: sympy.Symbol(name) for name in "E I gamma ω_n phi lambda_".split()}
    *gains, lag, pole = names.values()
    expected = sympy.prod(gains)**2 / (2 * lag * pole)
    assert sympy.sympify(form.squared, names) == eval(form.squared, dict(names)) == expected


def test_each_form_of_a_system():
    def squared(system, **options):
        return landen.h2_norm_closed_form(system, **options).squared

    assert squared(([[0, 1], ["-k", "-c"]], [0, 1], [1, 0], 0)) == "1/(2*c*k)"
    assert squared((sympy.diag(-a, -b), sympy.eye(2), sympy.eye(2), None)) == (a + b) / (2 * a * b)
    assert squared(sympy.Matrix([[1 / (s + a), 1 / (s + b)]])) == (a + b) / (2 * a * b)
    assert squared(([["a"]], [1], [1], 1), discrete=True) == "(2 - a**2)/(1 - a**2)"
    with pytest.warns(landen.LandenWarning, match="shows 1 of the 2 modes"):
        assert squared(([["-a", 0], [0, "b"]], [1, 0], np.eye(2), 0)) == "1/(2*a)"
    assert squared(landen.Taps(["a", 2])) == "a**2 + 4"
    assert squared(landen.Sections([[1, 0, 0, 1, "-a", 0]])) == "1/(1 - a**2)"
    assert squared((np.array([0.5]), [1, "a"])) == "1/(8*a)"
    assert squared("H(p) = 1/(p + z)") == "1/(2*z)" and squared("H(z) = 2") == "4"
    assert squared("1/(p + a)", var="p", params={"a": "2*b"}) == "1/(4*b)"
    assert squared(sympy.physics.control.TransferFunction(1, b + a, b)) == 1 / (2 * a)


def test_refusals():
    with pytest.raises(landen.DivergentError, match="s - a"):
        landen.h2_norm_closed_form("1/(s - a)")
    with pytest.raises(ValueError, match="var="):
        landen.integrate_closed_form("1/(w^2 + a)")
    with pytest.raises(ValueError, match="from '0' to '1'"):
        landen.integrate_closed_form("1/(x^2 + a)", 0, 1)
    with pytest.raises(TypeError, match="SymPy's symbols"):
        landen.integrate_closed_form(lambda x: 1 / (x**2 + 1))
    with pytest.raises(TypeError, match="pass num / den"):
        landen.h2_norm_closed_form((z, z + a), discrete=True)
    with pytest.raises(TypeError, match="discrete="):
        landen.h2_norm_closed_form(([1], [1, a]), var=z)
    with pytest.raises(ValueError, match="one list"):
        landen.h2_norm_closed_form(([[1], [2]], [1, 3, 2]))
    with pytest.raises((TypeError, ValueError), match="mask"):
        landen.h2_norm_closed_form((np.ma.array([1, 2], mask=[0, 1]), [1, 3, 2]))
    with pytest.raises(TypeError, match="log is not"):
        landen.integrate_closed_form(sympy.log(x) / (x**2 + 1))


def test_an_interrupt_ends_the_work():
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    start = time.process_time()
    with pytest.raises(KeyboardInterrupt):
        landen.integrate_closed_form("1/(x^4 + 2*a*x^2 + 1)^100")
    assert time.process_time() - start < 1


def test_the_command_gives_the_same_fields():
    system = "(s + b)/(s^3 + a*s^2 + b*s + 1)"
    form, printed = landen.h2_norm_closed_form(system), json.loads(command("h2", system, "--json"))
    assert {key: printed[key] for key in vars(form)} == vars(form)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles(tmp_path):
    formulas = [command(*arguments, "--latex") for arguments in (
        ("h2", "(2ζωs+ω²)/(s²+2ζωs+ω²)"),
        ("h2", "(k_a_b - omega0)*Kp*Α*ο*é*ɏ*Rho*varphi*_q*x1y/(s^3 + ωₙ*s^2 + lambda*s + Ω₀)^2"),
        ("h2", "(1 - exp(-a/T))^2/(z^2 - 2*r*cos(θ/2)*z + r^2)", "--discrete"),
        ("h2", "--num", "b1,b2,b3,b4,b5,b6", "--den", "a0,a1,a2,a3,a4,a5,a6"),
        ("h2", "--discrete", "--num", "b1,b2,b3,b4,b5,b6", "--den", "a0,a1,a2,a3,a4,a5,a6"),
        ("integrate", "i/((x^4 + a)^2*(x^2 + (a - b)^2))"))]
    body = "".join(f"\\[{formula}\\]\n" for formula in formulas)
    (tmp_path / "all.tex").write_text(
        f"\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}\n", "utf-8")
    run = subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path,
                         stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1000:]
