"""The pieces of a plan: equations with their constants written in, and the moves that find one unknown."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from turbolab.core.equations import algebra
from turbolab.core.equations.algebra import Call, Expression, Product, parts_of, substitute, symbols_in
from turbolab.core.equations.evaluate import Balance, Formula, balance_of, formula_of
from turbolab.core.equations.rearrange import Rearranged, rearranged
from turbolab.core.equations.table import Equation, Machine

Constants = frozenset[tuple[str, Expression]]  # (symbol, value) pairs


class Relation(NamedTuple):
    """An equation with the constants written in, and the symbols that are left in it."""

    equation: Equation
    left: Expression
    right: Expression
    symbols: frozenset[str]
    poles: frozenset[str] = frozenset()  # a zero has taken these out, and they must be known before it is trusted


class Link(NamedTuple):
    """One unknown of a loop, from one equation."""

    symbol: str
    formula: Expression
    equation: Equation


@dataclass(frozen=True, eq=False)
class Move:
    """How to find `unknown`: from `relation`, once the unknowns of the `chain` are put into it, which gives `sides`.

    `trials` are free unknowns that cancel, with a value for each. Or else they are the first
    guesses for a `system` of relations that are solved together.
    """

    unknown: str
    relation: Relation
    sides: tuple[Expression, Expression]
    answer: Rearranged
    chain: tuple[Link, ...] = ()
    trials: Mapping[str, float] = field(default_factory=dict)
    system: tuple[Relation, ...] = ()

    @cached_property
    def formulas(self) -> list[Formula]:
        return [formula_of(formula) for formula in self.answer.in_full()]

    @cached_property
    def balance(self) -> Balance:
        return balance_of(*self.sides)

    @cached_property
    def is_forward(self) -> bool:
        """Whether the equation is used as it is written, so that it cannot give a false root."""
        left, right = self.sides
        return not self.system and left == self.unknown and self.unknown not in symbols_in(right)

    @cached_property
    def equations(self) -> list[Equation]:
        relations = (*self.system[1:], self.relation)
        return [link.equation for link in self.chain] + [relation.equation for relation in relations]

    @cached_property
    def symbols(self) -> frozenset[str]:
        """Those of its equations as they are written, constants included."""
        return frozenset().union(*(equation.symbols for equation in self.equations))

    @cached_property
    def is_copy(self) -> bool:
        """Whether the value is simply another symbol's."""
        return not self.chain and not self.system and all(isinstance(side, str) for side in self.sides)

    @cached_property
    def key(self) -> object:
        """What to mark as spent if the move proves to be of no use."""
        if self.system:
            return self.system
        return (self.unknown, self.sides) if self.chain else self.relation.equation

    @cached_property
    def constant(self) -> Expression | None:
        """The answer, if it is a bare number."""
        formulas = self.answer.formulas
        return formulas[0] if len(formulas) == 1 and isinstance(formulas[0], float) else None


@lru_cache(maxsize=20000)
def direct_move(machine: Machine, relation: Relation, symbol: str) -> Move:
    """The move that finds a relation's last unknown."""
    sides = relation.left, relation.right
    return Move(symbol, relation, sides, made_subject(machine, *sides, symbol))


def made_subject(machine: Machine, left: Expression, right: Expression, symbol: str) -> Rearranged:
    """An equation's formulas for one of a machine's symbols."""
    return rearranged(left, right, symbol, signed=machine.by_symbol[symbol].range.found.low < 0)


@lru_cache(maxsize=4096)
def _poles(machine: Machine, expression: Expression) -> frozenset[str]:
    """The symbols that can make an expression infinite, so that zero times it need not be zero.

    At shut-off V_n·tan α is not zero while α is unknown, for α may be 90°.
    """
    if isinstance(expression, Call) and expression.function in ("tan", "cot"):
        return symbols_in(expression)
    poles = frozenset().union(*(_poles(machine, part) for part in parts_of(expression)))
    divisors = [base for base, power in algebra.as_product(expression).factors if power < 0]
    return poles | {symbol for base in divisors for symbol in symbols_in(base) if may_vanish(machine, symbol)}


def may_vanish(machine: Machine, symbol: str) -> bool:
    """Whether a symbol can be zero."""
    return machine.by_symbol[symbol].range.found.holds(0.0)


def reduced_by(
    machine: Machine, equations: Sequence[Equation], constants: Constants
) -> dict[Equation, Relation | None]:
    """Each equation with the constants written in, or None where it then says nothing."""
    return {
        equation: _with_constants(machine, equation, frozenset(one for one in constants if one[0] in equation.symbols))
        for equation in equations
    }


@lru_cache(maxsize=20000)
def _with_constants(machine: Machine, equation: Equation, held: Constants) -> Relation | None:
    """The equation with constants written in; None if it then says nothing."""
    try:
        left, right = (substitute(side, dict(held)) for side in machine.in_si[equation])
    except ZeroDivisionError:
        return None
    for symbol in symbols_in(right):
        if right == algebra.power(algebra.power(symbol, 2.0), 0.5) and machine.by_symbol[symbol].range.found.low >= 0:
            right = symbol  # what is left of a Pythagorean sum
    if left == 0 and isinstance(right, Product):
        never_zero = {symbol for symbol in symbols_in(right) if not may_vanish(machine, symbol)}
        factors = [base for base, power in right.factors if power > 0 and base not in {*never_zero, "g", "pi"}]
        right = algebra.multiply(*factors) if factors else right
    symbols = symbols_in(left) | symbols_in(right)
    poles = _poles(machine, equation.sides[1]) - symbols - {symbol for symbol, _ in held}
    return None if left == right else Relation(equation, left, right, symbols, poles)
