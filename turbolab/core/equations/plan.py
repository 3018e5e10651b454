"""What to do next, given which quantities are known. It depends on no number, so each decision is made once.

In order: use an equation with one unknown left; close a loop in one variable; let a free unknown cancel; solve
several equations together; take the next assumption.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from turbolab.core.equations import algebra
from turbolab.core.equations.algebra import Call, Expression, Product, parts_of, substitute, symbols_in
from turbolab.core.equations.evaluate import Balance, Formula, balance_of, formula_of
from turbolab.core.equations.rank import Point, is_fixed, point_on
from turbolab.core.equations.rearrange import Rearranged, cancelled, rearranged
from turbolab.core.equations.table import Assumption, Equation, Machine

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

    `trials` are free unknowns that cancel, with a value for each. With `others`, the relation is one of several
    that are solved together, for the unknown and the trials.
    """

    unknown: str
    relation: Relation
    sides: tuple[Expression, Expression]
    answer: Rearranged
    chain: tuple[Link, ...] = ()
    trials: Mapping[str, float] = field(default_factory=dict)
    others: tuple[Relation, ...] = ()

    @cached_property
    def formulas(self) -> list[Formula]:
        return [formula_of(formula) for formula in self.answer.in_full()]

    @cached_property
    def balance(self) -> Balance:
        return balance_of(*self.sides)

    @cached_property
    def is_forward(self) -> bool:
        """Whether the equation is used as it is written, so that it cannot give a false root."""
        return self.sides[0] == self.unknown and self.unknown not in symbols_in(self.sides[1])

    @cached_property
    def equations(self) -> list[Equation]:
        return [part.equation for part in (*self.chain, *self.others, self.relation)]

    @cached_property
    def constant(self) -> Expression | None:
        """The answer, if it is a bare number."""
        formulas = self.answer.formulas
        return formulas[0] if len(formulas) == 1 and isinstance(formulas[0], float) else None


@dataclass(frozen=True, eq=False)
class Stage:
    """A stage of a solution. `inputs` were given or assumed. `constants` are the zeros, right angles and assumed
    numbers, which are written into the equations. `spent` equations and moves have nothing more to say."""

    machine: Machine
    givens: frozenset[str]
    inputs: frozenset[str]
    known: frozenset[str]
    constants: Constants
    reduced: Mapping[Equation, Relation | None]
    spent: frozenset[object] = frozenset()
    known_before: frozenset[str] = frozenset()
    _next: dict[object, "Stage"] = field(default_factory=dict, init=False)

    def knowing(self, symbol: str, constant: Expression | None, *, assumed: bool = False) -> "Stage":
        """The stage after `symbol` has a value."""
        key = (symbol, constant)
        if key not in self._next:
            constants, reduced = self.constants, self.reduced
            if constant is not None:
                constants |= {(symbol, constant)}
                holding = [equation for equation in reduced if symbol in equation.symbols]
                reduced = {**reduced, **_reduced(self.machine, holding, constants)}
            inputs = self.inputs | {symbol} if assumed else self.inputs
            known = self.known | {symbol}
            self._next[key] = replace(
                self, inputs=inputs, known=known, constants=constants, reduced=reduced, known_before=self.known
            )
        return self._next[key]

    def without(self, *spent: object) -> "Stage":
        """The stage after these equations, or this loop, have proved to be of no use."""
        if spent not in self._next:
            self._next[spent] = replace(self, spent=self.spent.union(spent), known_before=self.known)
        return self._next[spent]

    @cached_property
    def relations(self) -> list[Relation]:
        """The equations that still say something."""
        usable = [one for one in self.reduced.values() if one and one.poles <= self.known]
        return [one for one in usable if one.equation not in self.spent] if self.spent else usable

    @cached_property
    def checks(self) -> list[tuple[Equation, Balance]]:
        """The equations that the last value has left with no unknown."""
        newest = self.known - self.known_before
        checks = []
        for equation, left, right, symbols, _ in self.relations:
            if not newest.isdisjoint(equation.symbols) and symbols <= self.known:
                # Terms that cancel still set the scale against which a gap is small.
                whole = self.machine.in_si[equation] if equation.symbols <= self.known else (left, right)
                checks.append((equation, balance_of(*whole)))
        return checks

    @cached_property
    def _open(self) -> list[Relation]:
        return [relation for relation in self.relations if not relation.symbols <= self.known]

    @cached_property
    def _basis(self) -> tuple[Point, list[Relation], frozenset[str]]:
        """Where rank is judged, the relations that hold there, and what counts as known."""
        sides = tuple((relation.left, relation.right) for relation in self.relations if relation.symbols)
        if point := point_on(self.machine, sides, self.constants):
            return point, self._open, self.known
        # No ordinary machine has these zeros. Judge by the example, and trust only the equations that lack them.
        point = point_on(self.machine, tuple(self.machine.in_si.values()), frozenset())
        assert point, "the example satisfies its own equations"
        zeros = {symbol for symbol, constant in self.constants if constant == 0}
        equations = [relation.equation for relation in self._open if not relation.equation.symbols & zeros]
        whole = [Relation(equation, *self.machine.in_si[equation], equation.symbols) for equation in equations]
        return point, whole, self.inputs

    @cached_property
    def freedoms(self) -> dict[str, np.ndarray]:
        """How each unknown can still vary."""
        point, _, known = self._basis
        return {symbol: moves for symbol, moves in point.freedoms(known).items() if symbol not in self.known}

    @cached_property
    def fixed(self) -> list[str]:
        """The unknowns that the knowns determine."""
        return [symbol for symbol, moves in self.freedoms.items() if is_fixed(moves)]

    @cached_property
    def move(self) -> Move | Assumption | None:
        """What to do next; None at the end."""
        if direct := self._direct_move():
            return direct
        for moves in (self._loops(self.fixed), self._cancellations(), self._systems()) if self.fixed else ():
            with np.errstate(all="ignore"):
                useful = [move for move in moves if (move.unknown, move.sides) not in self.spent]
            if useful:
                return min(useful, key=_effort)
        for assumption in self.machine.assumptions:
            is_free = assumption.symbol in self.freedoms and assumption.symbol not in self.fixed
            applies = assumption not in self.spent and (assumption.when is None or assumption.when(self.givens))
            if is_free and applies and symbols_in(assumption.value) <= self.known and self._admits(assumption):
                return assumption
        return None

    def _admits(self, assumption: Assumption) -> bool:
        """Whether an assumption leaves the knowns alone. A free quantity may still be unable to take that one value:
        "no swirl" overrules a given flow angle, and "no leakage" a given leakage, even where the size is open."""
        if symbols_in(assumption.value):
            return True
        stage = self.knowing(assumption.symbol, assumption.value, assumed=True)
        while True:
            changed = [one for equation, one in stage.reduced.items() if one and one is not self.reduced[equation]]
            if any(one.symbols and one.symbols <= self.known for one in changed):
                return False
            for relation in changed:
                if len(relation.symbols) == 1 and not relation.poles - stage.known:
                    (symbol,) = relation.symbols
                    formulas = self._rearranged(relation.left, relation.right, symbol).formulas
                    if formulas == (0.0,) and not _may_vanish(self.machine, symbol):
                        return False
                    if len(formulas) == 1 and isinstance(formulas[0], float):
                        stage = stage.knowing(symbol, formulas[0])
                        break
            else:
                return True

    def _rearranged(self, left: Expression, right: Expression, symbol: str) -> Rearranged:
        return rearranged(left, right, symbol, signed=self.machine.by_symbol[symbol].range.found.low < 0)

    def _direct_move(self) -> Move | None:
        """From an equation with one unknown: as it is written if possible, else by the fewest formulas."""
        ready = [relation for relation in self._open if len(relation.symbols - self.known) == 1]
        as_written = [one for one in ready if isinstance(one.left, str) and symbols_in(one.right) <= self.known]
        moves = []
        for relation in as_written[:1] or ready:
            (symbol,), sides = relation.symbols - self.known, (relation.left, relation.right)
            moves.append(Move(symbol, relation, sides, self._rearranged(*sides, symbol)))
        return min(moves, key=lambda move: len(move.answer.formulas) or 9, default=None)

    def _is_either_or(self, relation: Relation) -> bool:
        """Whether it says that one of several unknown factors is zero, but not which."""
        if relation.left != 0 or not isinstance(relation.right, Product):
            return False
        return sum(not symbols_in(base) <= self.known for base, _ in relation.right.factors) > 1

    def _follow(self, starts: list[str], relations: list[Relation]) -> tuple[list[Link], list[Relation]]:
        """All that would follow, by one formula each, if `starts` were known; and the equations then left spare."""
        known, links = {*self.known, *starts}, []
        waiting = [relation for relation in relations if not self._is_either_or(relation)]
        while True:
            count = len(links)
            for relation in list(waiting):
                if len(unknowns := relation.symbols - known) == 1:
                    (symbol,) = unknowns
                    formulas = self._rearranged(relation.left, relation.right, symbol).formulas
                    if len(formulas) == 1:
                        links.append(Link(symbol, formulas[0], relation.equation))
                        known.add(symbol)
                        waiting.remove(relation)
            if len(links) == count:
                return links, [relation for relation in waiting if relation.symbols <= known]

    def _loops(self, starts: list[str]) -> Iterator[Move]:
        point, relations, _ = self._basis
        for start in starts:
            links, spare = self._follow([start], relations)
            beside = point.values | {start: point.values[start] * 0.987 + 1e-9}
            for link in links:
                beside[link.symbol] = formula_of(link.formula)(beside)
            for relation in spare:
                if balance_of(relation.left, relation.right).misfit(beside) > 1e-7:  # or it is an identity
                    chain = _needed(links, relation.symbols)
                    if sides := _put_in(chain, relation.left, relation.right):
                        yield Move(start, relation, (sides[0], sides[1]), self._rearranged(*sides, start), chain)

    def _cancellations(self) -> Iterator[Move]:
        point, relations, _ = self._basis
        for start in self.freedoms:
            links, _ = self._follow([] if start in self.fixed else [start], relations)
            for link in links:
                chain = _needed(links, symbols_in(link.formula))
                if link.symbol in self.fixed and (written := _put_in(chain, link.formula)):
                    formula = cancelled(written[0], start)
                    trials = {start: point.values[start]} if start in symbols_in(formula) else {}
                    relation = Relation(link.equation, link.symbol, link.formula, link.equation.symbols)
                    yield Move(link.symbol, relation, (link.symbol, formula), Rearranged((formula,)), chain, trials)
                    break

    def _systems(self) -> Iterator[Move]:
        return iter(())


def _effort(move: Move) -> tuple[int, ...]:
    """A formula beats a search, and then the shorter working wins."""
    length = sum(len(algebra.text(side)) for side in move.sides)
    return not move.answer.formulas, len(move.trials), len(move.answer.formulas), len(move.chain), length


def _needed(links: list[Link], symbols: frozenset[str]) -> tuple[Link, ...]:
    """The links that lead to `symbols`."""
    wanted, kept = set(symbols), []
    for link in reversed(links):
        if link.symbol in wanted:
            kept.append(link)
            wanted |= symbols_in(link.formula)
    return tuple(reversed(kept))


def _put_in(chain: tuple[Link, ...], *expressions: Expression) -> list[Expression]:
    """The expressions with each link's formula for its symbol; none if that divides by zero."""
    formulas: dict[str, Expression] = {}
    try:
        for link in chain:
            formulas[link.symbol] = substitute(link.formula, formulas)
        return [substitute(expression, formulas) for expression in expressions]
    except ZeroDivisionError:
        return []


@lru_cache(maxsize=4096)
def _poles(machine: Machine, expression: Expression) -> frozenset[str]:
    """The symbols that can make an expression infinite, so that zero times it need not be zero.

    At shut-off V_n·tan α is not zero while α is unknown, for α may be 90°.
    """
    if isinstance(expression, Call) and expression.function in ("tan", "cot"):
        return symbols_in(expression)
    poles = frozenset().union(*(_poles(machine, part) for part in parts_of(expression)))
    divisors = [base for base, power in algebra.as_product(expression).factors if power < 0]
    return poles | {symbol for base in divisors for symbol in symbols_in(base) if _may_vanish(machine, symbol)}


def _may_vanish(machine: Machine, symbol: str) -> bool:
    return machine.by_symbol[symbol].range.found.holds(0.0)


def _reduced(machine: Machine, equations: Sequence[Equation], constants: Constants) -> dict[Equation, Relation | None]:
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
    if left == 0 and isinstance(right, Product):
        never_zero = {symbol for symbol in symbols_in(right) if not _may_vanish(machine, symbol)}
        factors = [base for base, power in right.factors if power > 0 and base not in {*never_zero, "g", "pi"}]
        right = algebra.multiply(*factors) if factors else right
    symbols = symbols_in(left) | symbols_in(right)
    poles = _poles(machine, equation.sides[1]) - symbols - {symbol for symbol, _ in held}
    return None if left == right else Relation(equation, left, right, symbols, poles)


@lru_cache(maxsize=1024)
def first_stage(machine: Machine, givens: frozenset[str], constants: Constants, waived: frozenset[str]) -> Stage:
    """The stage at which only the givens, by name, are known. The assumptions on `waived` are not to be taken."""
    known = frozenset(machine.by_name[name].symbol for name in givens)
    unwanted = [each for each in machine.assumptions if machine.by_symbol[each.symbol].name in waived]
    return Stage(
        machine, givens, known, known, constants, _reduced(machine, machine.equations, constants), frozenset(unwanted)
    )
