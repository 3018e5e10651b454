"""A solved machine in SI: its values, the steps that gave them, and what each rests on."""

import math
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from turbolab.core.equations.algebra import Expression, symbols_in
from turbolab.core.equations.evaluate import Values, formula_of
from turbolab.core.equations.moves import Move
from turbolab.core.equations.plan import Stage
from turbolab.core.equations.rank import is_fixed
from turbolab.core.equations.table import Assumption, Lookup, Machine, Variable, Worked
from turbolab.core.units.kinds import Kind, for_gas
from turbolab.core.units.typed import Assumed

Origin = Literal["given", "assumed", "found", "missing"]


class Step(NamedTuple):
    """How one symbol got its value. `branch` is which of the move's formulas gave it; None for a search."""

    symbol: str
    move: Move | Assumption
    branch: int | None = 0
    is_peak: bool = False

    def uses(self, known: Collection[str]) -> frozenset[str]:
        """Which of the symbols `known` before it the step rests on, with the constants that it leaves unwritten."""
        if isinstance(self.move, Assumption):
            return symbols_in(self.move.value)
        return self.move.symbols.intersection(known)


@dataclass(eq=False)
class Solution:
    """What `solve` returns. Methods take names; `values` and `steps` go by symbol. Add warnings to `notes`."""

    stage: Stage
    given: Mapping[str, float]
    keywords: Mapping[str, str]  # the keyword that was used for each given
    lookups: Mapping[str, Lookup]
    values: Values
    gas: bool = False
    steps: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    others: list["Solution"] = field(default_factory=list)
    undefined: frozenset[str] = frozenset()
    misfit: float = 0.0  # of the spare equation that fits worst

    @property
    def machine(self) -> Machine:
        return self.stage.machine

    def take(self, step: Step, value: float, constant: Expression | None) -> None:
        """Add a step, and its value."""
        self.steps.append(step)
        self.values[step.symbol] = np.float64(value + 0.0)
        self.stage = self.stage.knowing(step.symbol, constant, step.move)

    def fork(self) -> "Solution":
        """A copy, to follow another root."""
        return replace(self, values=dict(self.values), steps=list(self.steps), notes=list(self.notes))

    def get(self, name: str) -> float | None:
        """A value, or None if it does not follow."""
        value = self.values.get(self.machine.by_name[name].symbol)
        return None if value is None else float(value)

    def origin(self, name: str) -> Origin:
        """Whether a quantity was given, assumed or found, or is missing."""
        variable = self.machine.by_name[name]
        if variable.name in self.given:
            value = self.given[variable.name]
            if isinstance(value, Assumed):
                return "assumed"
            return "found" if isinstance(value, Worked) else "given"
        if variable.symbol in self.stage.inputs:
            return "assumed"
        return "found" if variable.symbol in self.values else "missing"

    def kind(self, symbol: str) -> Kind:
        """The kind in which a symbol shows."""
        kind = self.machine.by_symbol[symbol].kind
        return for_gas(kind) if self.gas else kind

    def show(self, symbol: str, value: float | None = None) -> str:
        """A symbol's value, or another of its kind, for a sentence."""
        return self.kind(symbol).show(float(self.values[symbol] if value is None else value))

    def uses(self) -> dict[str, frozenset[str]]:
        """For each step's symbol, in order, the symbols that it was found from."""
        uses = self.stage.uses  # every solution that reaches a stage has come by the same steps
        if len(uses) < len(self.steps):
            known = {self.machine.by_name[name].symbol for name in self.given}
            for step in self.steps:
                uses[step.symbol] = step.uses(known) - self._cancelled(step.move)
                known.add(step.symbol)
        return uses

    def _cancelled(self, move: Move | Assumption) -> frozenset[str]:
        """What a zero takes out of a move's equation, as no inlet swirl takes U_in out of Euler's."""
        if isinstance(move, Assumption) or move.chain or move.system:
            return frozenset()
        constants = {symbol: value for symbol, value in self.stage.constants if symbol in move.symbols}
        if 0 not in constants.values():
            return frozenset()
        return move.symbols.difference(constants, move.relation.symbols, move.relation.poles)

    def leading_to(self, symbols: Iterable[str]) -> set[str]:
        """These symbols, and all that they rest on."""
        wanted = set(symbols)
        for symbol, used in reversed(self.uses().items()):
            if symbol in wanted:
                wanted |= used
        return wanted

    def in_reading_order(self) -> list[tuple[Step, frozenset[str]]]:
        """The steps, with what each uses, ordered so that one answer is finished before the next is begun."""
        uses, steps = self.uses(), {step.symbol: step for step in self.steps}
        assumed = [symbol for symbol, step in steps.items() if isinstance(step.move, Assumption)]
        order: dict[str, None] = {}

        def reach(symbol: str) -> None:
            if symbol in steps and symbol not in order:
                for used in [earlier for earlier in steps if earlier in uses[symbol]]:
                    reach(used)
                order[symbol] = None

        for symbol in (*assumed, *(variable.symbol for variable in self.shown()), *steps):
            reach(symbol)
        return [(steps[symbol], uses[symbol]) for symbol in order]

    def assumptions(self, symbols: Iterable[str] | None = None) -> dict[str, str]:
        """By symbol, the reason for each assumption that `symbols` rest on; by default, that anything found does."""
        if symbols is None:
            symbols = [step.symbol for step in self.steps if isinstance(step.move, Move)]
        wanted = self.leading_to(symbols)
        reasons = {
            self.machine.by_name[name].symbol: value.reason
            for name, value in self.given.items()
            if isinstance(value, Assumed)
        }
        reasons |= {step.symbol: step.move.reason for step in self.steps if isinstance(step.move, Assumption)}
        return {symbol: reason for symbol, reason in reasons.items() if symbol in wanted}

    def grounds(self, symbols: Iterable[str]) -> str:
        """The givens and assumptions that `symbols` rest on, for a sentence."""
        wanted = self.leading_to(symbols)
        variables = [self.machine.by_name[name] for name in self.given if self.origin(name) != "assumed"]
        typed = [one.label if one.hidden else self.keywords[one.name] for one in variables if one.symbol in wanted]
        assumed = "; ".join(self.assumptions(wanted).values())
        return listed(typed, "and") + (f" (assumed: {assumed})" if assumed else "")

    def shown(self) -> list[Variable]:
        """The usual quantities that were given or found, and any other basic one that had to be found."""
        usual: list[str] = []
        for name in self.machine.usual:
            is_echo = name in self.machine.if_different and any(self._are_alike(name, other) for other in usual)
            if self.origin(name) == "given" or (self.origin(name) == "found" and not is_echo):
                usual.append(name)
        # A diameter from a radius is no news.
        worked = {symbol for symbol, used in self.uses().items() if len(used) > 1 or not used <= self.stage.inputs}
        basic = [name for name in self.machine.example if self.machine.by_name[name].symbol in worked]
        variables = [self.machine.by_name[name] for name in usual + basic]
        return [variable for variable in {one.name: one for one in variables}.values() if not variable.hidden]

    def _are_alike(self, name: str, other: str) -> bool:
        first, second = self.machine.by_name[name], self.machine.by_name[other]
        return first.kind is second.kind and math.isclose(self.get(name) or 0, self.get(other) or 0)

    def strays(self) -> list[Variable]:
        """The quantities that were found outside their usual range, such as an efficiency above 1."""
        return [
            variable
            for variable in self.machine.variables
            if variable.range.wider and variable.symbol in self.values
            if not variable.range.holds(self.values[variable.symbol])
        ]

    def differences(self, other: "Solution") -> list[Variable]:
        """The quantities in which another solution differs, those at which the two part first."""
        symbols = [step.symbol for step in self.steps if step.symbol in other.values]
        return [
            self.machine.by_symbol[symbol]
            for symbol in symbols
            if not math.isclose(self.values[symbol], other.values[symbol], rel_tol=1e-5, abs_tol=1e-9)
        ]

    def remarks(self) -> list[str]:
        """Notes on other solutions, on implausible values, and on what was found though it is usually assumed."""
        notes = []
        for other in self.others:
            parting = [variable for variable in other.differences(self) if not variable.hidden]
            shown = parting[:1] + [variable for variable in parting[1:] if variable.name in self.machine.usual]
            values = [f"{variable.name} = {other.show(variable.symbol)}" for variable in shown[:4]]
            notes.append(f"Another solution fits these givens too. It has {listed(values, 'and')}.")
        strays = [variable for variable in self.strays() if variable.range.note]
        notes += [one.range.note.format(name=one.name, value=self.show(one.symbol)) for one in strays[:1]]
        for assumption in self.machine.assumptions:
            variable = self.machine.by_symbol[assumption.symbol]
            if assumption.often_found or variable in strays or self.origin(variable.name) != "found":
                continue
            value = self.values[variable.symbol]
            usual = symbols_in(assumption.value) <= self.values.keys() and formula_of(assumption.value)(self.values)
            if variable.range.whole and abs(value - round(value)) > 0.01 * value:
                notes.append(
                    f"These givens make {variable.name} {value:.3g}, which is not a whole number. If you are choosing "
                    "it, round up. Otherwise a given is surplus or wrong."
                )
            elif assumption.when and not assumption.when(self.stage.givens):
                continue
            elif not variable.range.whole and not math.isclose(value, usual, rel_tol=1e-3, abs_tol=1e-3):
                notes.append(f"The givens fix {variable.name} at {self.show(variable.symbol)}, so it was not assumed.")
        return notes

    def why_missing(self, name: str) -> str:
        """The end of the sentence "x is not known: ...", which says what would settle it."""
        variable = self.machine.by_name[name]
        if variable.symbol in self.undefined:
            return variable.undefined
        return _advice(self.stage, variable.name)


@lru_cache(maxsize=4096)
def _advice(stage: Stage, name: str) -> str:
    machine, freedoms = stage.machine, stage.freedoms
    variable = machine.by_name[name]
    if variable.symbol not in freedoms or is_fixed(freedoms[variable.symbol]):
        return variable.undefined or "the equations do not give it from these values. Give one more"
    wanted = freedoms[variable.symbol]
    offered = [machine.by_name[other] for other in (*machine.example, *machine.usual)]
    moves = {one.name: freedoms[one.symbol] for one in offered if one.symbol in freedoms and not one.hidden}
    moves.pop(name, None)
    if alone := [other for other in moves if is_fixed(wanted, [moves[other]])]:
        return f"give {listed(alone[:4], 'or')}"
    if not is_fixed(wanted, moves.values()):
        return variable.undefined or "it does not follow from the other givens"
    for dropped in reversed(list(moves)):
        if is_fixed(wanted, [each for other, each in moves.items() if other != dropped]):
            del moves[dropped]
    return f"give {listed(list(moves), 'and')}"


def listed(words: list[str], last: str) -> str:
    """Words in a sentence: "a, b and c"."""
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)
