"""Formulas, symbols and values as they are printed: in plain text, or in LaTeX."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass

from turbolab.core.working.formula import FUNCTIONS, Expression

_GREEK_NAMES = "alpha beta gamma delta eta theta kappa mu nu xi pi rho sigma tau phi psi omega Omega Gamma"
_LETTERS = dict(zip(_GREEK_NAMES.split(), "αβγδηθκμνξπρστφψωΩΓ", strict=True)) | {
    "lam": "λ",
    "epsilon": "ε",
    "mdot": "ṁ",
}
_TEX_LETTERS = {name: "\\" + name for name in _GREEK_NAMES.split()}
_TEX_LETTERS |= {"lam": r"\lambda", "epsilon": r"\varepsilon", "mdot": r"\dot m"}
_PREFIXES = {"Delta_": ("Δ", r"\Delta "), "sum_": ("Σ", r"\Sigma ")}
_TEX_FUNCTIONS = {"log10": r"\log_{10}", "atan": r"\arctan", "asin": r"\arcsin", "acos": r"\arccos"}
_TEX_FUNCTIONS |= {"acot": r"\operatorname{arccot}", "atan2": r"\operatorname{atan2}"}
_TEX_FENCES = {"sqrt": r"\sqrt{%s}", "abs": r"\left|%s\right|", "ceil": r"\left\lceil %s\right\rceil"}
_TEX_IN_UNITS = {"·": r"{\cdot}", "°": r"{}^\circ ", "%": r"\%", "H2O": r"\,H_2O", "µ": r"\mu ", "π": r"\pi "}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NEGATIVE, _SUM, _PRODUCT, _POWER, _ATOM = range(5)  # how tightly a printed piece holds together


def symbol(name: str, tex: bool) -> str:
    """A symbol as it is printed.

    Parameters
    ----------
    name : str
        Its name in a formula. Greek names, `lam`, `mdot`, `Delta_`, `sum_` and `_subscripts` are understood.
    tex : bool
        Whether LaTeX is wanted, or plain text.

    Examples
    --------
    >>> symbol("Delta_p_in", tex=False), symbol("eta_1", tex=True)
    ('Δp_in', '\\\\eta_{1}')
    """
    for prefix, (plain, typeset) in _PREFIXES.items():
        if name.startswith(prefix):
            return (typeset if tex else plain) + symbol(name.removeprefix(prefix), tex)
    base, *below = (_tex_letter(part) if tex else _LETTERS.get(part, part) for part in name.split("_"))
    if not below:
        return base
    return f"{base}_{{{','.join(below)}}}" if tex else f"{base}_{','.join(below)}"


def _tex_letter(part: str) -> str:
    return _TEX_LETTERS.get(part) or (rf"\mathrm{{{part}}}" if len(part) > 1 else part)


def tex_value(text: str) -> str:
    """The `text` of a number with its unit, such as "1.9e-4 m³/s", in LaTeX."""
    number, label = re.findall(r"([-+\d.e]*(?:π/\d+|π)?) ?(.*)", text)[0]
    number = re.sub(r"e(-?\d+)", r"\\times 10^{\1}", number).replace("π", r"\pi ")
    if label in ("", "°"):
        return f"{{{number}}}^\\circ" if label else number
    label = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: f"^{{{raised[0].translate(_LOWERED)}}}", re.sub("[ _]", "~", label))
    for plain, typeset in _TEX_IN_UNITS.items():
        label = label.replace(plain, typeset)
    return rf"{{{number}\ \mathrm{{{label}}}}}"  # in braces, so that no line breaks inside it


def typeset(expression: Expression, tex: bool, value_of: Callable[[str], str] | None = None) -> str:
    """An expression as it is printed.

    Parameters
    ----------
    expression : Expression
        One side of an equation.
    tex : bool
        Whether LaTeX is wanted, or plain text.
    value_of : callable, optional
        Gives the text, such as "2 m", that stands in for each symbol.
    """
    return " ".join(addends(expression, tex, value_of))


def addends(expression: Expression, tex: bool, value_of: Callable[[str], str] | None = None) -> list[str]:
    """What `typeset` gives, cut before each outermost + or −, where a long line may wrap."""
    return _Printer(tex, value_of).addends(expression.tree)


@dataclass(frozen=True)
class _Printer:
    tex: bool
    value_of: Callable[[str], str] | None

    def addends(self, node: ast.expr) -> list[str]:
        match node:
            case ast.BinOp(left, ast.Add(), right):
                return [*self.addends(left), f"+ {self.at_least(right, _SUM)}"]
            case ast.BinOp(left, ast.Sub(), right):
                rank = _SUM if isinstance(right, ast.Name) else _PRODUCT
                return [*self.addends(left), f"- {self.at_least(right, rank)}"]
        return [self.printed(node)[0]]

    def printed(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(name) if self.value_of and name not in FUNCTIONS:
                return self.value(self.value_of(name))
            case ast.Name(name):
                return symbol(name, self.tex), _ATOM
            case ast.Constant(float() | int() as number):
                return self.value(f"{number:g}")[0], _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return "-" + self.at_least(operand, _PRODUCT), _PRODUCT
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, ", ".join(self.printed(argument)[0] for argument in arguments))
            case ast.BinOp(left, ast.Pow(), right):
                return f"{self.at_least(left, _ATOM)}^{self.exponent(right)}", _POWER
            case ast.BinOp(left, ast.Div(), right) if self.tex:
                return rf"\frac{{{self.printed(left)[0]}}}{{{self.printed(right)[0]}}}", _POWER
            case ast.BinOp(left, ast.Div(), right):
                return f"{self.at_least(left, _PRODUCT)} / {self.at_least(right, _POWER)}", _PRODUCT
            case ast.BinOp(left, ast.Mult(), right):
                return self.product(self.factor(left), self.factor(right)), _PRODUCT
            case ast.BinOp(_, ast.Add() | ast.Sub(), _):
                return " ".join(self.addends(node)), _SUM
        raise SyntaxError(f"A formula cannot hold {ast.unparse(node)!r}")

    def value(self, text: str) -> tuple[str, int]:
        printed = tex_value(text) if self.tex else text
        if text.startswith("-"):
            return printed, _NEGATIVE
        return printed, _ATOM if re.fullmatch(r"[\d.]+", text) else _SUM

    def call(self, name: str, inner: str) -> tuple[str, int]:
        if not self.tex:
            return name + self.fenced(inner), _POWER
        if name in _TEX_FENCES:
            return _TEX_FENCES[name] % inner, _ATOM
        return _TEX_FUNCTIONS.get(name, "\\" + name) + self.fenced(inner), _POWER

    def product(self, first: str, second: str) -> str:
        if second.startswith("-"):
            second = self.fenced(second)
        if self.value_of or second[0].isdigit():
            return rf"{first}\times {second}" if self.tex else f"{first} × {second}"
        return rf"{first}\,{second}" if self.tex else f"{first}·{second}"

    def factor(self, node: ast.expr) -> str:
        # On one line, a·b / c·d could be read two ways.
        inline_fraction = not self.tex and isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)
        return self.at_least(node, _POWER if inline_fraction else _PRODUCT)

    def exponent(self, node: ast.expr) -> str:
        if not self.tex:
            return self.at_least(node, _ATOM)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
            return f"{{{self.at_least(node.left, _PRODUCT)}/{self.at_least(node.right, _POWER)}}}"
        return f"{{{self.printed(node)[0]}}}"

    def at_least(self, node: ast.expr, rank: int) -> str:
        text, own = self.printed(node)
        return self.fenced(text) if own < rank else text

    def fenced(self, text: str) -> str:
        return rf"\left({text}\right)" if self.tex else f"({text})"
