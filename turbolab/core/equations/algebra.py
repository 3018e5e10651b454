"""Just enough algebra to rearrange a formula as a person would: products, sums, inverses and quadratics.

An expression is a number, a symbol, or a `Sum`, `Product` or `Call`. Build them with `add`, `multiply`, `power` and
`call`, which cancel what cancels and keep the order in which things were written.
"""

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias


class _Node:
    """Expressions are keys of many caches, so each keeps its hash."""

    def __post_init__(self) -> None:
        self._hash: int
        object.__setattr__(self, "_hash", hash(tuple(vars(self).values())))

    def __hash__(self) -> int:
        return self._hash


@dataclass(frozen=True)
class Sum(_Node):
    terms: tuple["Expression", ...]
    __hash__ = _Node.__hash__


@dataclass(frozen=True)
class Product(_Node):
    """A number times bases, each to a fixed power."""

    number: float
    factors: tuple[tuple["Expression", float], ...]
    __hash__ = _Node.__hash__


@dataclass(frozen=True)
class Call(_Node):
    """A function. "pow" is a power whose exponent is not a fixed number."""

    function: str
    arguments: tuple["Expression", ...]
    __hash__ = _Node.__hash__


Expression: TypeAlias = float | str | Sum | Product | Call
# Each function at 0°, 90°, 180° and 270°. None stands for infinity.
_AT_RIGHT_ANGLES: dict[str, tuple[float | None, ...]] = {
    "sin": (0.0, 1.0, 0.0, -1.0),
    "cos": (1.0, 0.0, -1.0, 0.0),
    "tan": (0.0, None, 0.0, None),
    "cot": (None, 0.0, None, 0.0),
}


def tidied(exponent: float) -> float:
    """An exponent without the rounding of, say, 4/3 times 3/4."""
    twelfths = round(12 * exponent)
    return twelfths / 12 if abs(12 * exponent - twelfths) < 1e-11 else exponent


def as_product(expression: Expression) -> Product:
    """Any expression as a number times its factors."""
    if isinstance(expression, Product):
        return expression
    if isinstance(expression, float):
        return Product(expression, ())
    return Product(1.0, ((expression, 1.0),))


def terms_of(expression: Expression) -> tuple[Expression, ...]:
    """The terms of a sum, or else the expression alone."""
    return expression.terms if isinstance(expression, Sum) else (expression,)


def add(*terms: Expression) -> Expression:
    """The sum, with like terms collected and a positive one first."""
    like: dict[frozenset[tuple[Expression, float]], Product] = {}
    for term in terms:
        for part in map(as_product, terms_of(term)):
            key = frozenset(part.factors)
            number = part.number + (like[key].number if key in like else 0.0)
            like[key] = Product(number if abs(number) > 1e-13 * abs(part.number) else 0.0, part.factors)
    kept = [part for part in like.values() if part.number]
    if kept and kept[0].number < 0:
        kept.sort(key=lambda part: part.number < 0)
    if len(kept) > 1:
        return Sum(tuple(map(multiply, kept)))
    return multiply(kept[0]) if kept else 0.0


def subtract(first: Expression, second: Expression) -> Expression:
    """The difference."""
    return add(first, multiply(-1.0, second))


def multiply(*factors: Expression) -> Expression:
    """The product, with the powers of each base collected."""
    number = 1.0
    powers: dict[Expression, float] = {}
    for factor in map(as_product, factors):
        number *= factor.number
        for base, exponent in factor.factors:
            powers[base] = tidied(powers.get(base, 0.0) + exponent)
    kept = tuple((base, exponent) for base, exponent in powers.items() if exponent)
    if not number or not kept:
        return number + 0.0
    if any(isinstance(base, Product | float) and exponent.is_integer() for base, exponent in kept):
        return multiply(number, *(power(base, exponent) for base, exponent in kept))  # a root has been squared
    if len(kept) == 1 and kept[0][1] == 1:
        only = kept[0][0]
        if number == 1:
            return only
        if number == -1 and isinstance(only, Sum):
            return add(*(multiply(-1.0, term) for term in only.terms))
    return Product(number, kept)


def divide(top: Expression, bottom: Expression) -> Expression:
    """The quotient. Raises ZeroDivisionError if `bottom` is zero."""
    return multiply(top, power(bottom, -1.0))


def power(base: Expression, exponent: float) -> Expression:
    """A fixed power. A root stays over its whole argument, so that no sign is lost."""
    if exponent.is_integer() or base in (0.0, 1.0):
        whole = as_product(base)
        raised = tuple((inner, own * exponent) for inner, own in whole.factors)
        return multiply(Product(whole.number**exponent, raised))
    return Product(1.0, ((base, exponent),))


def call(function: str, *arguments: Expression) -> Expression:
    """A function, exact at right angles. Raises ZeroDivisionError where it is infinite."""
    first = arguments[0]
    if function == "sqrt":
        return power(first, 0.5)
    if function == "pow" and isinstance(arguments[1], float):
        return power(first, arguments[1])
    if function in _AT_RIGHT_ANGLES:
        angle = as_product(first)
        if first == 0 or (angle.factors == (("pi", 1.0),) and (2 * angle.number).is_integer()):
            exact = _AT_RIGHT_ANGLES[function][round(2 * angle.number) % 4]
            if exact is None:
                raise ZeroDivisionError(f"{function} is infinite there")
            return exact
    if first == 0 and function in ("atan", "asin", "acot", "acos"):
        return 0.0 if function in ("atan", "asin") else multiply(0.5, "pi")
    return Call(function, arguments)


def parse(formula: str) -> Expression:
    """One side of an equation, from its text."""

    def walk(node: ast.expr) -> Expression:
        match node:
            case ast.Name(name):
                return name
            case ast.Constant(float() | int() as number):
                return float(number)
            case ast.UnaryOp(ast.USub(), operand):
                return multiply(-1.0, walk(operand))
            case ast.Call(ast.Name(name), arguments):
                return call(name, *map(walk, arguments))
            case ast.BinOp(left, ast.Pow(), right):
                return call("pow", walk(left), walk(right))
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                return _OPERATORS[type(operator)](walk(left), walk(right))
        raise SyntaxError(f"An equation cannot hold {ast.unparse(node)!r}")

    return walk(ast.parse(formula.strip(), mode="eval").body)


_OPERATORS: dict[type, Callable[[Expression, Expression], Expression]] = {
    ast.Add: add,
    ast.Sub: subtract,
    ast.Mult: multiply,
    ast.Div: divide,
}


def parts_of(expression: Expression) -> tuple[Expression, ...]:
    """The terms, bases or arguments."""
    match expression:
        case Sum(parts) | Call(_, parts):
            return parts
        case Product(_, factors):
            return tuple(base for base, _ in factors)
    return ()


@lru_cache(maxsize=50000)
def symbols_in(expression: Expression) -> frozenset[str]:
    """The symbols, apart from `g` and `pi`."""
    if isinstance(expression, str):
        return frozenset({expression} - {"g", "pi"})
    return frozenset().union(*map(symbols_in, parts_of(expression)))


def substitute(expression: Expression, values: Mapping[str, Expression]) -> Expression:
    """The expression with symbols replaced. Raises ZeroDivisionError where that leaves it without a value."""
    if symbols_in(expression).isdisjoint(values):
        return expression
    match expression:
        case str(symbol):
            return values[symbol]
        case Sum(terms):
            return add(*(substitute(term, values) for term in terms))
        case Product(number, factors):
            return multiply(number, *(power(substitute(base, values), exponent) for base, exponent in factors))
        case Call(function, arguments):
            return call(function, *(substitute(argument, values) for argument in arguments))
    return expression


def text(expression: Expression) -> str:
    """The expression in the formula language of the working.

    >>> text(divide(parse("Q"), parse("pi * d**2 / 4")))
    '4 * Q / (pi * d**2)'
    """
    match expression:
        case Sum(terms):
            return " + ".join(map(text, terms)).replace("+ -", "- ")
        case Call("pow", (base, exponent)):
            inner = f"({text(base)})" if isinstance(base, Call) else _fenced(base)
            return f"{inner}**{_fenced(exponent)}"
        case Call(function, arguments):
            return f"{function}({', '.join(map(text, arguments))})"
        case Product(number, factors) if number < 0 and (turned := _with_sign_inside(number, factors)):
            return text(turned)
        case Product(number, factors):
            above, below = _as_ratio(abs(number))
            ordered = sorted(factors, key=lambda factor: factor[0] != "pi")
            top = [text(above)] if above != 1 else []
            top += [_raised(base, exponent) for base, exponent in ordered if exponent > 0]
            bottom = [text(below)] if below != 1 else []
            bottom += [_raised(base, -exponent) for base, exponent in ordered if exponent < 0]
            written = ("-" if number < 0 else "") + (" * ".join(top) or "1")
            if len(bottom) > 1:
                return f"{written} / ({' * '.join(bottom)})"
            return f"{written} / {bottom[0]}" if bottom else written
        case float(number):
            return f"{number:.15g}"
    return str(expression)


def _with_sign_inside(number: float, factors: tuple[tuple[Expression, float], ...]) -> Product | None:
    """-(a - b) / c as (b - a) / c."""
    for place, (base, exponent) in enumerate(factors):
        if abs(exponent) == 1 and any(as_product(term).number < 0 for term in terms_of(base)):
            return Product(-number, (*factors[:place], (multiply(-1.0, base), exponent), *factors[place + 1 :]))
    return None


def _as_ratio(number: float) -> tuple[float, float]:
    ratio = Fraction(number).limit_denominator(64)
    if math.isclose(ratio, number, rel_tol=1e-13) and ratio.denominator not in (10, 20, 25, 50):
        return float(ratio.numerator), float(ratio.denominator)
    if len(f"{1 / number:.14g}") < len(f"{number:.14g}") - 3:
        return 1.0, float(f"{1 / number:.14g}")
    return number, 1.0


def _fenced(expression: Expression) -> str:
    written = text(expression)
    return f"({written})" if isinstance(expression, Sum | Product) or written.startswith("-") else written


def _raised(base: Expression, exponent: float) -> str:
    if exponent == 0.5:
        return f"sqrt({text(base)})"
    if exponent == 1:
        return _fenced(base)
    inner = f"({text(base)})" if isinstance(base, Call) else _fenced(base)
    ratio = Fraction(exponent).limit_denominator(6)
    if exponent.is_integer() or not math.isclose(ratio, exponent):
        return f"{inner}**{exponent:.15g}"
    return f"{inner}**({ratio.numerator} / {ratio.denominator})"
