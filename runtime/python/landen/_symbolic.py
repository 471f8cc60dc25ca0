"""Takes formulas with symbols to the libraries' text, and closed forms back to SymPy."""

from __future__ import annotations

import ast
import numbers
import re
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from . import _core, _sympy
from ._numbers import refuse_annotated

# The libraries may read these as the imaginary unit, Euler's number, or a product.
_DOUBTFUL_NAMES = re.compile(r"[ijIeE]|[A-Za-z0-9]{2,}|\w+[_0-9]\w*[A-Za-z]|[a-z][A-Z]\w+")
_KNOWN = {"Add", "Mul", "Pow", "Abs", "conjugate", "re", "im", "cos", "sin", "tan", "cot", "sec",
          "csc", "exp", "Pi", "Exp1", "ImaginaryUnit", "Infinity", "NegativeInfinity"}


class Translator:
    """Remembers the caller's symbols by their names in the text."""

    def __init__(self) -> None:
        self.has_met_sympy = False
        self._symbols: dict[str, Any] = {}

    def name(self, symbol: Any) -> str:
        """How the text spells a name of the caller's."""
        name = str(symbol)
        return next((key for key, known in self._symbols.items() if str(known) == name), name)

    def text(self, value: Any) -> str:
        """A float stands for the decimal that it is printed as."""
        if _sympy.is_expression(value):
            self.has_met_sympy = True
            return self._print(value.as_expr() if getattr(value, "is_Poly", False) else value)
        if not isinstance(value, (str, numbers.Real, Decimal)) or isinstance(value, bool):
            raise TypeError("a closed form takes real numbers, strings and SymPy expressions, not "
                            f"{type(value).__name__}")
        if value != value:
            raise ValueError("nan is not a number")
        return str(value)

    def row(self, values: Any) -> list[str]:
        rows = self.matrix(values)
        if len(rows) != 1 and not (_sympy.is_matrix(values) and values.cols == 1):
            raise ValueError("coefficients must be one list")
        return [entry for row in rows for entry in row]

    def matrix(self, values: Any, is_column: bool = False) -> list[list[str]]:
        refuse_annotated(values, "an array")
        array = np.array(values.tolist() if _sympy.is_matrix(values) else values, dtype=object)
        if array.ndim > 2 or array.size == 0:
            raise ValueError(f"a closed form takes one system, and no array of shape {array.shape}")
        rows = array[:, None] if array.ndim == 1 and is_column else np.atleast_2d(array)
        return [list(map(self.text, row)) for row in rows]

    def _print(self, part: Any) -> str:
        import sympy

        for atom in sympy.preorder_traversal(part):
            kind = type(atom).__name__
            if kind == "Integral":
                raise TypeError("pass the integrand of a SymPy Integral, and then its limits")
            if not (atom.is_Symbol or atom.is_Rational or atom.is_Float or kind in _KNOWN):
                raise TypeError(f"{kind} is not a rational operation, in {atom}")
        spell = {
            "_print_Symbol": lambda _, symbol: self._enter(symbol),
            "_print_Dummy": lambda _, symbol: self._enter(symbol),
            "_print_ImaginaryUnit": lambda *_: "(1i)",
            "_print_Exp1": lambda *_: "exp(1)",
        }
        return str(type("Printer", (sympy.StrPrinter,), spell)().doprint(part))

    def _enter(self, symbol: Any) -> str:
        for name, known in self._symbols.items():
            if known == symbol:
                return name
            if known.name == symbol.name and not (known.is_Dummy or symbol.is_Dummy):
                raise ValueError(f"two different symbols are both named {symbol.name}; they differ "
                                 "in their assumptions")
        name = symbol.name
        if _DOUBTFUL_NAMES.fullmatch(name) or _core.names_in(name) != [name]:
            name = "_".join(re.findall("[A-Za-z0-9]+", name)) + "_"
            name = name if re.match("(?![ij]|[a-z][A-Z])[A-Za-z]", name) else "symbol_" + name
        while name in self._symbols:
            name += "_"
        self._symbols[name] = symbol
        return str(name)

    def with_own_names(self, message: str) -> str:
        return re.sub(r"\w+", lambda word: str(self._symbols.get(word[0], word[0])), message)

    def require_positive(self, names: Sequence[str]) -> None:
        for symbol in (self._symbols[name] for name in names if name in self._symbols):
            if symbol.is_positive is False:
                raise ValueError(f"a closed form takes {symbol} to be positive, which contradicts "
                                 "its assumptions; write it in terms of a positive symbol")

    def doubts_of_range(self, variable: str, limits: Sequence[str | None]) -> list[str]:
        if variable not in self._symbols:
            return []
        ends = [side if text is None else np.sign(_core.estimate_constant(text))
                for text, side in zip(limits, (-1, 1))]
        return _sympy.contradiction(self._symbols[variable], [end / 2 for end in ends if end],
                                    "the range")

    def reader(self, spellings: Sequence[tuple[str, str]]) -> Callable[[str], Any]:
        """Unlike sympify, it builds each sum and product at once, and so keeps them factored."""
        import sympy

        names = {"pi": sympy.pi, "sqrt": sympy.sqrt, "cos": sympy.cos, "sin": sympy.sin,
                 "exp": sympy.exp}
        for name, spelled in spellings:
            known = name if name in self._symbols else self.name(name)
            names[spelled] = self._symbols.get(known, sympy.Symbol(name))

        def operands(node: Any, direct: type, inverse: type, invert: Any) -> list[Any]:
            found: list[Any] = []
            while isinstance(node, ast.BinOp) and isinstance(node.op, (direct, inverse)):
                is_direct = isinstance(node.op, direct)
                right = (operands(node.right, direct, inverse, invert) if direct is ast.Mult
                         else [build(node.right)])
                found += right if is_direct else map(invert, right)
                node = node.left
            return [build(node), *found]

        def build(node: Any) -> Any:
            if isinstance(node, ast.Constant):
                return sympy.I if node.value == 1j else sympy.Integer(node.value)
            if isinstance(node, ast.Name):
                return names[node.id]
            if isinstance(node, ast.Call):
                return build(node.func)(build(node.args[0]))
            if isinstance(node, ast.UnaryOp):
                return -build(node.operand)
            if isinstance(node, ast.Compare):
                return sympy.StrictGreaterThan(build(node.left), 0, evaluate=False)
            if isinstance(node.op, ast.Pow):
                return build(node.left) ** build(node.right)
            if isinstance(node.op, (ast.Add, ast.Sub)):
                return sympy.Add(*operands(node, ast.Add, ast.Sub, lambda term: -term))
            return sympy.Mul(*operands(node, ast.Mult, ast.Div, lambda factor: 1 / factor))

        return lambda text: build(ast.parse(text, mode="eval").body)
