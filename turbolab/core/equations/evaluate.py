"""Numbers from expressions, with what rounding leaves of two equal terms counted as zero."""

import math
from collections.abc import Mapping
from functools import lru_cache
from types import CodeType
from typing import Any

import numpy as np

from turbolab.core.equations.algebra import Call, Expression, Product, Sum
from turbolab.core.units.quantity import G
from turbolab.core.working.formula import FUNCTIONS

Values = dict[str, Any]  # by symbol: numpy floats or arrays, and the functions that the equations call


def _total(*terms: Any) -> Any:
    total = sum(terms)
    if isinstance(total, np.ndarray):
        return np.where(np.abs(total) < 1e-13 * sum(map(abs, terms)), 0.0, total)
    return total * 0 if abs(total) < 1e-13 * sum(map(abs, terms)) else total


_NAMES = FUNCTIONS | {"g": G, "total": _total, "pow": np.power, "largest": max, "size": abs, "exponent": np.float64}


def _raised(base: str, power: float) -> str:
    # A numpy exponent makes a zero or a negative base give inf or NaN, where Python's own would raise.
    return f"{base}**{power}" if power > 0 and power.is_integer() else f"{base}**exponent({power})"


def _source(expression: Expression) -> str:
    match expression:
        case Sum(terms):
            return f"total({', '.join(map(_source, terms))})"
        case Call(function, arguments):
            return f"{function}({', '.join(map(_source, arguments))})"
        case Product(number, factors):
            raised = [_source(base) if power == 1 else _raised(_source(base), power) for base, power in factors]
            return f"({' * '.join([repr(number), *raised])})"
    return str(expression)


def _size(expression: Expression) -> str:
    """Source for how large the expression would be if its terms did not cancel."""
    match expression:
        case Sum(terms):
            return f"largest({', '.join(map(_size, terms))})"
        case Product(number, factors):
            sizes = [_raised(_size(base) if power > 0 else f"size({_source(base)})", power) for base, power in factors]
            return f"({' * '.join([repr(abs(number)), *sizes])})"
    return f"size({_source(expression)})"


def _run(code: CodeType, values: Mapping[str, Any]) -> Any:
    # Only the package's own equations are evaluated, never a user's text.
    return eval(code, _NAMES, values)


class Formula:
    """An expression, compiled. Call it with the values by symbol, inside `np.errstate(all="ignore")`."""

    def __init__(self, expression: Expression) -> None:
        self.expression = expression
        self._code = compile(_source(expression), "<formula>", "eval")

    def __call__(self, values: Values) -> Any:
        return _run(self._code, values)


class Balance:
    """The two sides of an equation, compiled."""

    def __init__(self, left: Expression, right: Expression) -> None:
        gap = f"{_source(left)} - {_source(right)}"
        self._gap = compile(gap, "<balance>", "eval")
        self._gap_and_size = compile(f"{gap}, largest({_size(left)}, {_size(right)})", "<balance>", "eval")

    def gap(self, values: Values) -> Any:
        """The left side less the right, on floats or arrays."""
        return _run(self._gap, values)

    def size(self, values: Values) -> float:
        """The largest term."""
        return _run(self._gap_and_size, values)[1]

    def misfit(self, values: Values) -> float:
        """The gap as a share of the largest term. NaN if the equation has no value."""
        gap, size = _run(self._gap_and_size, values)
        if not math.isfinite(gap):
            return math.nan
        return abs(gap) / size if gap else 0.0


formula_of = lru_cache(maxsize=20000)(Formula)
balance_of = lru_cache(maxsize=20000)(Balance)
