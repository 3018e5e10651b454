"""What to do next, given which quantities are known. It depends on no number, so each decision is made once.

In order: use an equation with one unknown left; close a loop in one variable; take the next assumption. Only then
come the moves whose working is harder to follow: let a free unknown cancel, or solve several equations together.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import numpy as np

from turbolab.core.equations.algebra import Expression, symbols_in
from turbolab.core.equations.evaluate import Balance, balance_of
from turbolab.core.equations.loops import Tangle, effort
from turbolab.core.equations.moves import Constants, Move, Relation, direct_move, made_subject, may_vanish, reduced_by
from turbolab.core.equations.rank import Point, is_fixed, point_on
from turbolab.core.equations.table import Assumption, Equation, Machine
from turbolab.core.units import kinds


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
    behind: Mapping[str, frozenset[str]] = field(default_factory=dict)  # the lines of working that each value took
    uses: dict[str, frozenset[str]] = field(default_factory=dict, init=False)  # kept for `Solution.uses`
    _next: dict[object, "Stage"] = field(default_factory=dict, init=False)

    def knowing(self, symbol: str, constant: Expression | None, by: Move | Assumption | None = None) -> "Stage":
        """The stage after `symbol` has a value."""
        key = (symbol, constant)
        if key not in self._next:
            constants, reduced = self.constants, self.reduced
            if constant is not None:
                constants |= {(symbol, constant)}
                holding = [equation for equation in reduced if symbol in equation.symbols]
                reduced = {**reduced, **reduced_by(self.machine, holding, constants)}
            self._next[key] = replace(
                self,
                inputs=self.inputs | {symbol} if isinstance(by, Assumption) else self.inputs,
                known=self.known | {symbol},
                constants=constants,
                reduced=reduced,
                known_before=self.known,
                behind={**self.behind, symbol: self._lines_for(by)} if isinstance(by, Move) else self.behind,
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
        point, relations, _ = self._basis
        free = [symbol for symbol in self.freedoms if symbol not in self.fixed]
        tangle = Tangle(self.machine, point, relations, self.known, self.fixed, free)
        return (
            self._best(tangle.loops)
            or self._assumption()
            or self._best(tangle.cancellations)
            or self._best(tangle.systems)
        )

    def _best(self, moves: Callable[[], Iterator[Move]]) -> Move | None:
        if not self.fixed:
            return None
        with np.errstate(all="ignore"):
            return min((move for move in moves() if move.key not in self.spent), key=effort, default=None)

    def _assumption(self) -> Assumption | None:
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
        stage = self.knowing(assumption.symbol, assumption.value, assumption)
        while True:
            changed = [one for one in stage.reduced.values() if one and self._says_more(one)]
            if any(one.symbols and one.symbols <= self.known and not self._holds(one) for one in changed):
                return False
            for relation in changed:
                if len(relation.symbols) == 1 and not relation.poles - stage.known:
                    (symbol,) = relation.symbols
                    formulas = made_subject(self.machine, relation.left, relation.right, symbol).formulas
                    if formulas == (0.0,) and not may_vanish(self.machine, symbol):
                        if self.machine.by_symbol[symbol].undefined:
                            continue
                        return False
                    if len(formulas) == 1 and isinstance(formulas[0], float):
                        stage = stage.knowing(symbol, formulas[0])
                        break
            else:
                return True

    def _says_more(self, later: Relation) -> bool:
        """Whether a later form of an equation differs from this stage's, and is not waiting on an angle."""
        own = self.reduced[later.equation]
        waits = any(self.machine.by_symbol[symbol].kind is kinds.ANGLE for symbol in later.poles - self.known)
        return not waits and (own is None or (own.left, own.right) != (later.left, later.right))

    def _holds(self, relation: Relation) -> bool:
        """Whether the equations imply a relation already, as equal bores imply equal velocity heads."""
        with np.errstate(all="ignore"):
            return balance_of(relation.left, relation.right).misfit(self._basis[0].values) < 1e-9

    def _direct_move(self) -> Move | None:
        """From an equation with one unknown: by the fewest formulas, then the shortest working, then as written."""
        ready = [(one, unknowns) for one in self._open if len(unknowns := one.symbols - self.known) == 1]
        moves = [direct_move(self.machine, relation, *unknowns) for relation, unknowns in ready]
        return min(moves, key=self._cost, default=None)

    def _cost(self, move: Move) -> tuple[int, ...]:
        formulas, lines = len(move.answer.formulas) or 9, len(self._lines_for(move))
        return formulas, move.relation.equation.last_resort, lines, not move.is_copy, not move.is_forward

    def _lines_for(self, move: Move) -> frozenset[str]:
        """The symbols that must be worked out for a move, its own included unless it is a mere copy."""
        own = frozenset() if move.is_copy else frozenset({move.unknown})
        return own.union(*(self.behind.get(symbol, ()) for symbol in move.symbols))


@lru_cache(maxsize=1024)
def first_stage(machine: Machine, givens: frozenset[str], constants: Constants, waived: frozenset[str]) -> Stage:
    """The stage at which only the givens, by name, are known. The assumptions on `waived` are not to be taken."""
    known = frozenset(machine.by_name[name].symbol for name in givens)
    unwanted = [each for each in machine.assumptions if machine.by_symbol[each.symbol].name in waived]
    return Stage(
        machine, givens, known, known, constants, reduced_by(machine, machine.equations, constants), frozenset(unwanted)
    )
