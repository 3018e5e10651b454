"""A formula is one line of Python, such as "V = Q / A". The same text is both evaluated and typeset."""

import ast
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

FUNCTIONS: dict[str, Any] = {
    **{name: getattr(np, name) for name in ("sqrt", "sin", "cos", "tan", "exp", "log10", "abs", "ceil", "pi")},
    **{"ln": np.log, "atan": np.arctan, "asin": np.arcsin, "acos": np.arccos, "atan2": np.arctan2},
    **{"cot": lambda angle: np.cos(angle) / np.sin(angle), "min": np.minimum, "max": np.maximum},
    **{"acot": lambda x: np.pi / 2 - np.arctan(x), "Gamma": np.vectorize(math.gamma)},
    "__builtins__": {},
}
_GREEK_NAMES = "alpha beta gamma delta eta theta kappa mu nu xi pi rho sigma tau phi psi omega Omega Gamma"
_GREEK = {name: (letter, "\\" + name) for name, letter in zip(_GREEK_NAMES.split(), "αβγδηθκμνξπρστφψωΩΓ", strict=True)}
_GREEK |= {"lam": ("λ", r"\lambda"), "epsilon": ("ε", r"\varepsilon"), "mdot": ("ṁ", r"\dot m")}
_PREFIXES = {"Delta_": ("Δ", r"\Delta "), "sum_": ("Σ", r"\Sigma ")}
_TEX_FUNCTIONS = {"log10": r"\log_{10}", "atan": r"\arctan", "asin": r"\arcsin", "acos": r"\arccos"}
_TEX_FUNCTIONS |= {"acot": r"\operatorname{arccot}", "atan2": r"\operatorname{atan2}"}
_TEX_FENCES = {"sqrt": r"\sqrt{%s}", "abs": r"\left|%s\right|", "ceil": r"\left\lceil %s\right\rceil"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


@dataclass(frozen=True)
class Expression:
    tree: ast.expr
    code: CodeType
    names: tuple[str, ...]

    def __call__(self, values: dict[str, Any]) -> Any:
        # Only the package's own formulas are evaluated, never a user's text.
        return eval(self.code, FUNCTIONS, values)


@lru_cache(maxsize=2048)
def sides(equation: str) -> tuple[Expression, Expression]:
    """The left and right of an equation."""
    left, right = (ast.parse(text.strip(), mode="eval") for text in equation.split("="))
    return _compiled(left), _compiled(right)


def _compiled(tree: ast.Expression) -> Expression:
    names = dict.fromkeys(node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id not in FUNCTIONS)
    return Expression(tree.body, compile(tree, "<formula>", "eval"), tuple(names))


def symbol(name: str, tex: bool) -> str:
    """A symbol as it is printed. Greek names, `lam`, `mdot`, `Delta_`, `sum_` and `_subscripts` are understood.

    >>> symbol("Delta_p_in", tex=False), symbol("eta_1", tex=True)
    ('Δp_in', '\\\\eta_{1}')
    """
    for prefix, printed in _PREFIXES.items():
        if name.startswith(prefix):
            return printed[tex] + symbol(name.removeprefix(prefix), tex)
    base, *below = (
        _GREEK[part][tex] if part in _GREEK else rf"\mathrm{{{part}}}" if tex and len(part) > 1 else part
        for part in name.split("_")
    )
    if not below:
        return base
    return f"{base}_{{{','.join(below)}}}" if tex else f"{base}_{','.join(below)}"


def tex_value(text: str) -> str:
    """A number with its unit, such as "1.9e-4 m³/s", in LaTeX."""
    number, label = re.match(r"([-+\d.e]*) ?(.*)", text).groups()  # type: ignore[union-attr]
    number = re.sub(r"e(-?\d+)", r"\\times 10^{\1}", number)
    if label in ("", "°"):
        return f"{{{number}}}^\\circ" if label else number
    lowered = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
    label = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: f"^{{{raised[0].translate(lowered)}}}", re.sub("[ _]", "~", label))
    for plain, typeset in (("·", r"{\cdot}"), ("°", r"{}^\circ "), ("%", r"\%"), ("H2O", r"\,H_2O"), ("µ", r"\mu ")):
        label = label.replace(plain, typeset)
    return rf"{{{number}\ \mathrm{{{label}}}}}"  # in braces, so that no line breaks inside it


def typeset(expression: Expression, tex: bool, value_of: Callable[[str], str] | None = None) -> str:
    """An expression in symbols, or with each symbol replaced by `value_of(name)`."""

    def fence(text: str) -> str:
        return rf"\left({text}\right)" if tex else f"({text})"

    def at_least(node: ast.expr, rank: int) -> str:
        text, own = walk(node)
        return fence(text) if own < rank else text

    def walk(node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(name) if value_of and name not in FUNCTIONS:
                text = value_of(name)
                rank = -1 if text.startswith("-") else _ATOM if re.fullmatch(r"[\d.]+", text) else _SUM
                return (tex_value(text) if tex else text), rank
            case ast.Name(name):
                return symbol(name, tex), _ATOM
            case ast.Constant(float() | int() as number):
                return (tex_value(f"{number:g}") if tex else f"{number:g}"), _ATOM
            case ast.UnaryOp(ast.USub(), operand):
                return "-" + at_least(operand, _PRODUCT), _PRODUCT
            case ast.Call(ast.Name(name), arguments):
                inner = ", ".join(walk(argument)[0] for argument in arguments)
                if tex and name in _TEX_FENCES:
                    return _TEX_FENCES[name] % inner, _ATOM
                return (_TEX_FUNCTIONS.get(name, "\\" + name) if tex else name) + fence(inner), _POWER
            case ast.BinOp(left, ast.Pow(), right):
                if tex:
                    return f"{at_least(left, _ATOM)}^{{{exponent(right)}}}", _POWER
                return f"{at_least(left, _ATOM)}^{at_least(right, _ATOM)}", _POWER
            case ast.BinOp(left, ast.Div(), right):
                if tex:
                    return rf"\frac{{{walk(left)[0]}}}{{{walk(right)[0]}}}", _POWER
                return f"{at_least(left, _PRODUCT)} / {at_least(right, _POWER)}", _PRODUCT
            case ast.BinOp(left, ast.Mult(), right):
                first, second = factor(left), factor(right)
                second = fence(second) if second.startswith("-") else second
                if value_of or second[0].isdigit():
                    return (rf"{first}\times {second}" if tex else f"{first} × {second}"), _PRODUCT
                return (rf"{first}\,{second}" if tex else f"{first}·{second}"), _PRODUCT
            case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
                adds = isinstance(operator, ast.Add)
                second = at_least(right, _SUM if adds or isinstance(right, ast.Name) else _PRODUCT)
                return f"{walk(left)[0]} {'+' if adds else '-'} {second}", _SUM
        raise SyntaxError(f"A formula cannot hold {ast.unparse(node)!r}")

    def factor(node: ast.expr) -> str:
        # On one line, a·b / c·d could be read two ways.
        inline_fraction = not tex and isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)
        return at_least(node, _POWER if inline_fraction else _PRODUCT)

    def exponent(node: ast.expr) -> str:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
            return f"{at_least(node.left, _PRODUCT)}/{at_least(node.right, _POWER)}"
        return walk(node)[0]

    return walk(expression.tree)[0]
