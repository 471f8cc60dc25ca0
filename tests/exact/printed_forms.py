"""Prints seeded rational functions in plain text, each beside the forms that SymPy gives it."""

import random
import sys

import sympy

x = sympy.Symbol("x")
rng = random.Random(1)


def polynomial():
    coefficients = [sympy.Rational(rng.randint(1, 30), rng.choice([1, 1, 1, -1, 2, -7]))
                    for _ in range(rng.randint(2, 3))]
    return sum(c * x**power for c, power in zip(coefficients, rng.sample(range(12), 3)))


def term():
    denominator = polynomial() ** rng.randint(1, 2) * rng.choice([1, x, polynomial()])
    return rng.choice([1, -1, x, polynomial()]) / denominator


for _ in range(int(sys.argv[1])):
    f = sum(term() for _ in range(rng.randint(1, 2)))
    num, den = sympy.fraction(sympy.cancel(f))
    for printed in (sympy.pretty(f, use_unicode=True, wrap_line=False),
                    sympy.pretty(f, use_unicode=False, wrap_line=False),
                    sympy.latex(f), sympy.latex(f, mul_symbol="dot", mode="equation"),
                    "lambda x: " + sympy.pycode(f), "@(x) " + sympy.octave_code(f),
                    "x -> " + sympy.julia_code(f), sympy.mathematica_code(f), sympy.ccode(f)):
        # SymPy writes Julia's exact fractions with '//', which is refused.
        print(f"({num})/({den})", printed.replace("//", "/"), sep="\f", end="\f")
