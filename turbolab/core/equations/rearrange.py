"""Make one symbol the subject of an equation, where a formula can."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from turbolab.core.equations.algebra import (
    Call,
    Expression,
    Product,
    Sum,
    add,
    as_product,
    call,
    divide,
    multiply,
    parts_of,
    power,
    substitute,
    subtract,
    symbols_in,
    terms_of,
    tidied,
)

Polynomial = dict[float, Expression]  # each power of the unknown, with its coefficient
_INVERSES = {"tan": "atan", "cot": "acot", "atan": "tan", "acot": "cot", "asin": "sin", "acos": "cos"}
_INVERSES |= {"exp": "ln", "ln": "exp"}


class Rearranged(NamedTuple):
    """Every formula for the unknown. For a quadratic they are written in `a`, `b` and `c`, which `quadratic` holds."""

    formulas: tuple[Expression, ...]
    quadratic: tuple[Expression, ...] = ()
    power: float = 1.0  # the quadratic is one in this power of the unknown

    def in_full(self) -> tuple[Expression, ...]:
        """The formulas, with a quadratic's coefficients written out."""
        coefficients = dict(zip(COEFFICIENTS, self.quadratic, strict=False))
        return tuple(substitute(formula, coefficients) for formula in self.formulas)


COEFFICIENTS = ("c_2", "c_1", "c_0")


@lru_cache(maxsize=20000)
def rearranged(left: Expression, right: Expression, unknown: str, *, signed: bool) -> Rearranged:
    """The formulas for `unknown`; none if it needs a search. Some may be false roots, so check each in the equation.

    >>> from turbolab.core.equations.algebra import parse, text
    >>> text(*rearranged(parse("V"), parse("C * sqrt(2 * g * H)"), "H", signed=False).formulas)
    'V**2 / (2 * C**2 * g)'
    """

    def holds(expression: Expression) -> bool:
        return unknown in symbols_in(expression)

    try:
        if holds(left) != holds(right):
            inside, outside = (left, right) if holds(left) else (right, left)
            if formulas := _undone(inside, outside, holds, signed=signed):
                return Rearranged(tuple(dict.fromkeys(formulas)))
        for sides in ((left, right), (power(left, 2.0), power(right, 2.0))):
            if ratio := _as_ratio(subtract(*sides), unknown, signed=signed):
                return _roots_of(ratio[0], signed=signed)
    except ZeroDivisionError:
        pass
    return Rearranged(())


def cancelled(expression: Expression, symbol: str) -> Expression:
    """The expression without a positive `symbol`, if that cancels from it; otherwise as it was."""
    ratio = _as_ratio(expression, symbol, signed=False)
    if ratio and len(ratio[0]) == 1 and ratio[0].keys() == ratio[1].keys():
        return divide(*ratio[0].values(), *ratio[1].values())
    return expression


def _undone(
    inside: Expression, outside: Expression, holds: Callable[[Expression], bool], *, signed: bool
) -> list[Expression]:
    """Undo each operation round an unknown that stands in one place."""
    if isinstance(inside, str):
        return [outside]
    holding = [part for part in parts_of(inside) if holds(part)]
    if len(holding) != 1:
        return []
    part = holding[0]
    values: list[Expression] = []
    match inside:
        case Sum():
            values = [subtract(outside, subtract(inside, part))]
        case Product(_, factors):
            exponent = dict(factors)[part]
            alone = divide(outside, divide(inside, power(part, exponent)))
            values = _signed_roots(alone, exponent, signed=signed or not isinstance(part, str))
        case Call("pow", (base, exponent_text)):
            if part == base:
                values = [call("pow", outside, divide(1.0, exponent_text))]
            else:
                values = [divide(call("ln", outside), call("ln", base))]
        case Call("sin", _):
            values = [call("asin", outside), subtract("pi", call("asin", outside))]
        case Call("cos", _):
            values = [call("acos", outside)] + ([multiply(-1.0, call("acos", outside))] if signed else [])
        case Call(function, _) if function in _INVERSES:
            values = [call(_INVERSES[function], outside)]
    return [formula for value in values for formula in _undone(part, value, holds, signed=signed)]


def _signed_roots(value: Expression, exponent: float, *, signed: bool) -> list[Expression]:
    """The x for which x**exponent = value."""
    if exponent < 0:
        value, exponent = divide(1.0, value), -exponent
    root = power(value, tidied(1 / exponent))
    return [root, multiply(-1.0, root)] if signed and exponent % 2 == 0 else [root]


def _times(first: Polynomial, second: Polynomial) -> Polynomial:
    product: Polynomial = {}
    for exponent, coefficient in first.items():
        product = _plus(
            product, {tidied(exponent + own): multiply(coefficient, other) for own, other in second.items()}
        )
    return product


def _plus(first: Polynomial, second: Polynomial) -> Polynomial:
    total = {exponent: add(first.get(exponent, 0.0), second.get(exponent, 0.0)) for exponent in first | second}
    return {exponent: coefficient for exponent, coefficient in total.items() if coefficient != 0}


def _as_ratio(expression: Expression, unknown: str, *, signed: bool) -> tuple[Polynomial, Polynomial] | None:
    """The expression as one polynomial in the unknown over another, if it is one, and a small one."""
    unity: Polynomial = {0.0: 1.0}
    if unknown not in symbols_in(expression):
        return {0.0: expression}, unity
    if expression == unknown:
        return {1.0: 1.0}, unity
    if isinstance(expression, Call):
        return None
    top: Polynomial = {} if isinstance(expression, Sum) else {0.0: as_product(expression).number}
    bottom = unity
    pieces = [(term, 1.0) for term in expression.terms] if isinstance(expression, Sum) else None
    for part, exponent in pieces or as_product(expression).factors:
        ratio = _as_ratio(part, unknown, signed=signed)
        if ratio is None or not ratio[0]:
            return None
        above, below = ratio
        if pieces and below == bottom:
            top = _plus(top, above)
        elif pieces:
            top, bottom = _plus(_times(top, below), _times(above, bottom)), _times(bottom, below)
        elif len(above) == len(below) == 1:
            ((high, first),), ((low, second),) = above.items(), below.items()
            if signed and high != low and not exponent.is_integer():
                return None
            top = _times(top, {(high - low) * exponent: power(divide(first, second), exponent)})
        elif exponent in (1, 2, -1, -2):
            above, below = (above, below) if exponent > 0 else (below, above)
            for _ in range(abs(int(exponent))):
                top, bottom = _times(top, above), _times(bottom, below)
        else:
            return None
        if len(top) > 4:
            return None
    return top, bottom


def _roots_of(polynomial: Polynomial, *, signed: bool) -> Rearranged:
    exponents = sorted(polynomial, reverse=True)
    coefficients = [polynomial[exponent] for exponent in exponents]
    if len(exponents) == 2:
        top, bottom = multiply(-1.0, coefficients[1]), coefficients[0]
        if all(as_product(term).number < 0 for term in terms_of(bottom)):
            top, bottom = multiply(-1.0, top), multiply(-1.0, bottom)
        return Rearranged(tuple(_signed_roots(divide(top, bottom), exponents[0] - exponents[1], signed=signed)))
    if len(exponents) != 3 or tidied(exponents[0] - 2 * exponents[1] + exponents[2]):
        return Rearranged(())
    if as_product(terms_of(coefficients[0])[0]).number < 0:
        coefficients = [multiply(-1.0, coefficient) for coefficient in coefficients]
    a, b, c = COEFFICIENTS
    root = power(subtract(power(b, 2.0), multiply(4.0, a, c)), 0.5)
    step = exponents[0] - exponents[1]
    halves = [divide(Sum((multiply(-1.0, b), multiply(sign, root))), multiply(2.0, a)) for sign in (1.0, -1.0)]
    formulas = [formula for half in halves for formula in _signed_roots(half, step, signed=signed)]
    return Rearranged(tuple(formulas), tuple(coefficients), step)
