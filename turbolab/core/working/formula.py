"""A formula is one line of Python, such as "V = Q / A". The same text is both evaluated and typeset."""

import ast
import math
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


@dataclass(frozen=True)
class Expression:
    """One side of an equation: its syntax tree, its code and its symbols. Call it with the symbols' values."""

    tree: ast.expr
    code: CodeType
    names: tuple[str, ...]

    def __call__(self, values: dict[str, Any]) -> Any:
        # Only the package's own formulas are evaluated, never a user's text.
        return eval(self.code, FUNCTIONS, values)


@lru_cache(maxsize=2048)
def sides(equation: str) -> tuple[Expression, Expression]:
    """The left and right of an `equation`."""
    left, right = (ast.parse(text.strip(), mode="eval") for text in equation.split("="))
    return _compiled(left), _compiled(right)


def _compiled(tree: ast.Expression) -> Expression:
    names = dict.fromkeys(node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id not in FUNCTIONS)
    return Expression(tree.body, compile(tree, "<formula>", "eval"), tuple(names))


def quadratic_formula(name: str, terms: tuple[str, str, str], sign: str) -> tuple[str, str]:
    """A quadratic and the formula for one of its roots, with no doubled minus signs.

    Parameters
    ----------
    name : str
        The unknown's symbol.
    terms : tuple of str
        Expressions for a, b and c in a·x² + b·x + c = 0.
    sign : str
        "+" or "-", before the square root.

    Returns
    -------
    tuple of str
        The equation and the formula.

    Examples
    --------
    >>> quadratic_formula("x", ("a", "-b", "-c"), "+")
    ('(a) * x**2 - (b) * x - (c) = 0', 'x = ((b) + sqrt((b)**2 + 4 * (a) * (c))) / (2 * (a))')
    """
    times_a = "" if terms[0] == "1" else f"({terms[0]}) * "
    twice_a = "2" if terms[0] == "1" else f"(2 * ({terms[0]}))"
    (b_sign, b), (c_sign, c) = _signed(terms[1]), _signed(terms[2])
    minus_b = b if b_sign == "-" else f"-{b}"
    minus_c_sign = "+" if c_sign == "-" else "-"
    return (
        f"{times_a}{name}**2 {b_sign} {b} * {name} {c_sign} {c} = 0",
        f"{name} = ({minus_b} {sign} sqrt({b}**2 {minus_c_sign} 4 * {times_a}{c})) / {twice_a}",
    )


def _signed(term: str) -> tuple[str, str]:
    tree = ast.parse(term, mode="eval").body
    if isinstance(tree, ast.UnaryOp) and isinstance(tree.op, ast.USub):
        return "-", f"({ast.unparse(tree.operand)})"
    return "+", f"({term})"
