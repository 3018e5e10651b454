"""Moves for when every equation has two unknowns or more, though the rank says that some are fixed."""

from collections.abc import Iterator
from dataclasses import dataclass

from turbolab.core.equations import algebra
from turbolab.core.equations.algebra import Expression, Product, substitute, symbols_in
from turbolab.core.equations.evaluate import balance_of, formula_of
from turbolab.core.equations.moves import Link, Move, Relation, made_subject
from turbolab.core.equations.rank import Point
from turbolab.core.equations.rearrange import Rearranged, cancelled
from turbolab.core.equations.table import Machine


@dataclass(frozen=True)
class Tangle:
    """The `relations` that are left, which hold at `point`, and which of their unknowns are `fixed` or `free`."""

    machine: Machine
    point: Point
    relations: list[Relation]
    known: frozenset[str]
    fixed: list[str]
    free: list[str]

    def loops(self) -> Iterator[Move]:
        """Carry one fixed unknown through the equations until one is left spare, and must hold."""
        for start in self.fixed:
            links, spare = self._follow([start])
            for relation in self._binding([start], links, spare):
                chain = _needed(links, relation.symbols)
                if sides := _put_in(chain, relation.left, relation.right):
                    left, right = sides
                    yield Move(start, relation, (left, right), made_subject(self.machine, left, right, start), chain)

    def cancellations(self) -> Iterator[Move]:
        """Carry one free unknown through the equations to a fixed one, from which it must cancel."""
        for start in self.free:
            yield from self._reaching_fixed([start], self._follow([start])[0])

    def systems(self) -> Iterator[Move]:
        """Carry as many unknowns as it takes, and solve the spare equations together."""
        starts: list[str] = []
        links, spare = self._follow(starts)
        while others := [one for one in self.fixed + self.free if one not in starts + [link.symbol for link in links]]:
            reach = {other: self._follow([*starts, other]) for other in others}
            starts.append(max(others, key=lambda other: len(reach[other][0]) + len(reach[other][1])))
            links, spare = reach[starts[-1]]
        binding = self._binding(starts, links, spare)
        if not binding:
            yield from self._reaching_fixed(starts, links)
            return
        for target in self.fixed:
            symbols = frozenset({target}).union(*(relation.symbols for relation in binding))
            chain = _needed(links, symbols)
            symbols = symbols.union(*(symbols_in(link.formula) for link in chain))
            trials = {start: self.point.values[start] for start in starts if start in symbols}
            first = binding[0]
            yield Move(target, first, (first.left, first.right), Rearranged(()), chain, trials, tuple(binding))

    def _reaching_fixed(self, starts: list[str], links: list[Link]) -> Iterator[Move]:
        for link in links:
            chain = _needed(links, symbols_in(link.formula))
            if link.symbol in self.fixed and (written := _put_in(chain, link.formula)):
                formula = written[0]
                for start in starts:
                    formula = cancelled(formula, start)
                trials = {start: self.point.values[start] for start in starts if start in symbols_in(formula)}
                relation = Relation(link.equation, link.symbol, link.formula, link.equation.symbols)
                yield Move(link.symbol, relation, (link.symbol, formula), Rearranged((formula,)), chain, trials)
                return

    def _follow(self, starts: list[str]) -> tuple[list[Link], list[Relation]]:
        """All that would follow, by one formula each, if `starts` were known; and the equations then left spare."""
        known, links, spare = {*self.known, *starts}, [], []
        waiting = [relation for relation in self.relations if not self._is_either_or(relation)]
        while True:
            still_waiting = []
            for relation in waiting:
                unknowns = relation.symbols - known
                formulas: tuple[Expression, ...] = ()
                if len(unknowns) == 1:
                    (symbol,) = unknowns
                    formulas = made_subject(self.machine, relation.left, relation.right, symbol).formulas
                if len(formulas) == 1:
                    links.append(Link(symbol, formulas[0], relation.equation))
                    known.add(symbol)
                elif unknowns:
                    still_waiting.append(relation)
                else:
                    spare.append(relation)
            if len(still_waiting) == len(waiting):
                return links, spare
            waiting = still_waiting

    def _is_either_or(self, relation: Relation) -> bool:
        """Whether it says that one of several unknown factors is zero, but not which."""
        if relation.left != 0 or not isinstance(relation.right, Product):
            return False
        return sum(not symbols_in(base) <= self.known for base, _ in relation.right.factors) > 1

    def _binding(self, starts: list[str], links: list[Link], spare: list[Relation]) -> list[Relation]:
        """The spare equations that fail when the starts move. The others are identities, with no root to find."""
        for shift in (0.013, -0.011, 0.0002):
            beside = dict(self.point.values)
            for number, start in enumerate(starts, 1):
                beside[start] = beside[start] * (1 - shift * number**0.5) + 1e-9
            for link in links:
                beside[link.symbol] = formula_of(link.formula)(beside)
            misfits = [balance_of(relation.left, relation.right).misfit(beside) for relation in spare]
            if all(misfit >= 0 for misfit in misfits):  # or the shift has left some formula with no value
                break
        return [relation for relation, misfit in zip(spare, misfits, strict=True) if misfit > 1e-8]


def effort(move: Move) -> tuple[int, ...]:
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
