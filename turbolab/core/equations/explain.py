"""The working of a solved machine: each step as a person would write it."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from turbolab.core.equations.algebra import (
    Call,
    Expression,
    Product,
    Sum,
    as_product,
    parse,
    parts_of,
    substitute,
    symbols_in,
    text,
)
from turbolab.core.equations.evaluate import Values, balance_of, formula_of
from turbolab.core.equations.moves import Link, Move
from turbolab.core.equations.rearrange import COEFFICIENTS, rearranged
from turbolab.core.equations.solution import Solution, Step, listed
from turbolab.core.equations.table import Assumption, Equation, Worked
from turbolab.core.units import kinds
from turbolab.core.units.typed import Assumed
from turbolab.core.working.formula import sides
from turbolab.core.working.line import Entry, Known, Line, Role
from turbolab.core.working.notation import symbol as printed
from turbolab.core.working.notation import typeset
from turbolab.core.working.sheet import GRAVITY, Working


@lru_cache(maxsize=8)  # a result and the triangles within it must share one working
def explained(solution: Solution) -> tuple[Working, Known]:
    """The working of every value, and the entry that stands for each symbol in it."""
    writer = _Writer(solution)
    with np.errstate(all="ignore"):
        for step, uses in solution.in_reading_order():
            writer.write(step, uses)
    return writer.sheet, writer.entries


class _Writer:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.machine = solution, solution.machine
        self.sheet = Working(solution.gas)
        self.entries: Known = {"g": GRAVITY}
        self.twins: dict[str, str] = {}  # a side quantity that proves equal to another is written as that one
        self.behind: dict[str, frozenset[str]] = {}  # what each twin rests on
        self.used: frozenset[str] = frozenset()  # by the step in hand
        self.uses: frozenset[str] = frozenset()  # the same, with what is behind each twin in its place
        for name, value in solution.given.items():
            symbol = self.machine.by_name[name].symbol
            self.entries[symbol] = value, solution.kind(symbol)
            if isinstance(value, Worked):
                self.sheet.include(value.sheet)
            self.sheet.lines.append(Line("given", "Given", "", {}, {symbol: self.entries[symbol]}))
        if self.machine.remark:
            self.sheet.assume(self.machine.remark)

    def write(self, step: Step, uses: frozenset[str]) -> None:
        move, value = step.move, float(self.solution.values[step.symbol])
        self.used = uses
        self.uses = frozenset().union(*(self.behind.get(symbol, {symbol}) for symbol in uses))
        entry = value, self.solution.kind(step.symbol)
        if isinstance(move, Assumption):
            entry = Assumed(value, move.reason), entry[1]
            self.sheet.lines.append(Line("assume", move.reason, "", {}, {step.symbol: entry}))
        elif step.branch is None:
            self._search(step, move, entry)
        elif not move.chain and (function := self._lookup_in(move.sides[1])):
            self._look_up(function, move.relation.equation.title, {step.symbol: entry}, self.entries)
        else:
            self._formula(step.branch, move, entry)
        self.entries[step.symbol] = entry
        self.sheet.know(**{step.symbol: entry})

    def _add(
        self, role: Role, title: str, outputs: Known, equation: str = "", solves: str = "", known: Known | None = None
    ) -> None:
        """Add a line, whose symbols are the sheet's unless `known` has them."""
        known = self.entries | (known or {})
        left, right = sides(equation or "0 = 0")
        names = right.names if role == "let" else [name for name in left.names + right.names if name not in outputs]
        inputs = {name: known[name] for name in names}
        uses = tuple((name, self.entries[name]) for name in sorted(self.uses))
        of = self._kind_of(parse(equation.partition("=")[0]), known) if role == "trial" else kinds.NUMBER
        self.sheet.lines.append(Line(role, title, equation, inputs, outputs, uses, solves, of))

    def _kind_of(self, expression: Expression, known: Known) -> kinds.Kind:
        """A kind with the expression's units, in SI and in US."""
        powers = _unit_powers(expression, self.entries | known)
        si = _unit_text((kind.si, power) for kind, power in powers.items())
        us = _unit_text((kind.us, power) for kind, power in powers.items())
        return kinds.Kind("a coefficient", "", si, us) if si else kinds.NUMBER

    def _text(self, expression: Expression) -> str:
        return text(substitute(expression, self.twins))

    def _title(self, symbol: str, equation: Equation) -> str:
        """The equation's title, if it gives its usual unknown; else what is found."""
        label = self.machine.by_symbol[symbol].label
        return equation.title if equation.sides[0] == symbol else label[0].upper() + label[1:]

    def _formula(self, branch: int, move: Move, entry: Entry) -> None:
        unknown, equation = move.unknown, move.relation.equation
        (left, right), known = self._as_written(move), self._in_set_units(move)
        answer = move.answer
        if (left, right) != move.sides:
            answer = rearranged(left, right, unknown, signed=self.machine.by_symbol[unknown].range.found.low < 0)
        if known:
            entry = self._in_unit(entry, entry[1].si if move.chain else equation.units.get(unknown, entry[1].si))
        title = self._title(unknown, equation) + self._by_putting(move)
        for trial, value in move.trials.items():
            known[trial] = float(value), self.solution.kind(trial)
            self._add("read", "This cancels below, so any value of it will do", {trial: known[trial]})
        formula = answer.formulas[branch]
        solves = "" if left == unknown and unknown not in symbols_in(right) else self._equation(left, right)
        if answer.quadratic:
            known |= self._coefficients(title, move, known)
            title, solves = "By the quadratic formula", ""
        if isinstance(formula, str) and formula in self.entries and not move.chain:
            solves = ""
            by_assumption = any(isinstance(self.entries[symbol][0], Assumed) for symbol in self.uses)
            variable = self.machine.by_symbol[unknown]
            if by_assumption and variable.name not in self.machine.usual and not variable.kind.is_number:
                self.twins[unknown], self.behind[unknown] = self.twins.get(formula, formula), self.uses
        if not symbols_in(formula) and not answer.quadratic and "g" not in sides(f"x = {text(formula)}")[1].names:
            source = "" if move.chain else f", from {self._in_words(*equation.sides)}"
            self._add("read", title + source, {unknown: entry})
        else:
            self._add("let", title, {unknown: entry}, f"{unknown} = {self._text(formula)}", solves, known=known)

    def _as_written(self, move: Move) -> tuple[Expression, Expression]:
        """The equation as the books have it: in its own units, and less only its zeros and its factors of one."""
        equation = move.relation.equation
        if move.chain or not (move.is_forward or equation.units):
            return move.sides
        constants = {name: value for name, value in self.solution.stage.constants if name in self.used}
        if equation.sides[0] == move.unknown and equation.symbols <= {*self.used, move.unknown}:
            constants = {name: value for name, value in constants.items() if value in (0.0, 1.0)}
        left, right = (substitute(side, constants) for side in equation.sides)
        return (left, right) if move.unknown in symbols_in(left) | symbols_in(right) else move.sides

    def _equation(self, left: Expression, right: Expression) -> str:
        return f"{self._text(left)} = {self._text(right)}"

    def _in_set_units(self, move: Move) -> Known:
        """The entries as a customary formula takes them. In a loop its factors are those for SI."""
        if not any(equation.units for equation in move.equations):
            return {}
        units = {} if move.chain else move.relation.equation.units
        units = {self.twins.get(symbol, symbol): unit for symbol, unit in units.items()}
        return {name: self._in_unit(entry, units.get(name, entry[1].si)) for name, entry in self.entries.items()}

    @staticmethod
    def _in_unit(entry: Entry, unit: str) -> Entry:
        value, kind = entry
        if kind.is_number or kind is kinds.ANGLE:
            return entry
        return kind.scale_for(unit).shown(value), kinds.fixed(unit)

    def _by_putting(self, move: Move) -> str:
        """The words that say which equations a loop joins."""
        if not move.chain or move.system:
            return ""
        links = [self._in_words(link.symbol, link.formula) for link in move.chain]
        return f", by putting {listed(links, 'and')} into {self._in_words(move.relation.left, move.relation.right)}"

    def _in_words(self, left: Expression, right: Expression) -> str:
        if function := self._lookup_in(right):
            return f"{_symbols(symbols_in(left))} at that {_symbols(symbols_in(function))}"
        return " = ".join(typeset(side, tex=False) for side in sides(self._equation(left, right)))

    def _coefficients(self, title: str, move: Move, known: Known) -> Known:
        """Write a quadratic's three coefficients."""
        power = move.answer.power
        x = _symbols([move.unknown]) if power == 1 else f"({_symbols([move.unknown])}^{power:g})"
        a, b, c = (printed(name, tex=False) for name in COEFFICIENTS)
        equation = "" if move.chain else f", from {self._in_words(*move.sides)}"
        titles = f"{title}{equation}. That is {a}·{x}² + {b}·{x} + {c} = 0, with", "and", "and"
        coefficients = {}
        for words, name, coefficient in zip(titles, COEFFICIENTS, move.answer.quadratic, strict=True):
            entry = float(formula_of(coefficient)(self.solution.values)), self._kind_of(coefficient, known)
            coefficients[name] = entry
            if isinstance(coefficient, float):
                self._add("read", words, {name: entry})
            else:
                self._add("let", words, {name: entry}, f"{name} = {self._text(coefficient)}", known=known)
        return coefficients

    def _lookup_in(self, expression: Expression) -> Call | None:
        if isinstance(expression, Call) and expression.function in self.solution.lookups:
            return expression
        return next(filter(None, map(self._lookup_in, parts_of(expression))), None)

    def _look_up(self, function: Call, title: str, outputs: Known, known: Known, lead: str = "") -> None:
        """A value from a table or a pipe, by its own working if it has one."""
        work = self.solution.lookups[function.function].work
        if work is None:
            self._add("read", lead + title, outputs)
            return
        own = Working(self.solution.gas)
        own.know(**{name: known[name] for name in symbols_in(function)})
        work(own)
        lines = [line for line in own.lines if line.role != "heading"]
        data = ("given", "assume")
        self.sheet.lines += [line if line.role in data else line._replace(title=lead + line.title) for line in lines]

    def _search(self, step: Step, move: Move, entry: Entry) -> None:
        """Show two trials, and then where the search ends."""
        title, first = self._title(move.unknown, move.relation.equation), len(self.sheet.lines)
        if step.is_peak:
            title += f"{self._by_putting(move)}, at the peak, which comes nearest"
        elif move.system:
            together = listed([self._in_words(*each.sides) for each in move.equations], "and")
            title += f", by iteration on these together: {together}"
        else:
            self._trial(f"{title}{self._by_putting(move)}. Trial 1", 1, move, float(f"{0.9 * entry[0]:.2g}"))
            self._trial("Trial 2", 2, move, float(f"{entry[0]:.2g}"))
            title = "Further trials make the two agree at"
        tried = tuple(pair for line in self.sheet.lines[first:] for pair in line.outputs.items())
        self._add("read", title, {move.unknown: entry})
        self.sheet.lines[-1] = self.sheet.lines[-1]._replace(uses=self.sheet.lines[-1].uses + tried)

    def _trial(self, title: str, number: int, move: Move, guess: float) -> None:
        values: Values = self.solution.values | {move.unknown: np.float64(guess)}
        for link in move.chain:
            values[link.symbol] = formula_of(link.formula)(values)
        equation, left, right = move.relation[:3]
        if not math.isfinite(balance_of(left, right).gap(values)):
            return
        known = self.entries | {move.unknown: (guess, self.solution.kind(move.unknown))}
        self._add("read", title, {move.unknown: known[move.unknown]})
        lead = f"Trial {number}. "
        parts = [(self._title(link.symbol, link.equation), link) for link in move.chain]
        if isinstance(left, str):
            parts.append((f"To compare with {_symbols([left])}", Link(left, right, equation)))
        for words, (symbol, formula, source) in parts:
            entry = float(formula_of(formula)(values)), self.solution.kind(symbol)
            if isinstance(formula, Call) and self._lookup_in(formula) is formula and number == 1:
                self._look_up(formula, words, {symbol: entry}, known, lead)
            elif self._lookup_in(formula) or source.units or isinstance(formula, float):
                self._add("read", lead + words, {symbol: entry})
            else:
                self._add("let", lead + words, {symbol: entry}, f"{symbol} = {self._text(formula)}", known=known)
            known[symbol] = entry
        if not isinstance(left, str) and not equation.units:
            outputs = {move.unknown: (guess, known[move.unknown][1])}
            self._add("trial", lead + self._in_words(left, right), outputs, self._equation(left, right), known=known)


def _symbols(symbols: Iterable[str]) -> str:
    return listed([printed(symbol, tex=False) for symbol in sorted(symbols)], "and")


def _unit_powers(expression: Expression, known: Known) -> dict[kinds.Kind, float]:
    """The kinds whose units make up an expression's, each with its power."""
    powers: dict[kinds.Kind, float] = {}
    match expression:
        case str(symbol) if symbol in known:
            return {known[symbol][1]: 1.0}
        case Sum(terms):
            return _unit_powers(terms[0], known)
        case Product(_, factors):
            for base, exponent in factors:
                for kind, power in _unit_powers(base, known).items():
                    powers[kind] = powers.get(kind, 0) + power * exponent
    return powers


def _unit_text(units: Iterable[tuple[str, float]]) -> str:
    """Coherent units such as "m^3/s", each to a power, as one unit."""
    powers: dict[Expression, float] = {}
    for unit, power in units:
        for base, exponent in as_product(parse(unit.replace("^", "**") or "1")).factors:
            powers[base] = powers.get(base, 0) + exponent * power
    raised = [(f"{base}^{abs(power):g}", power) for base, power in powers.items() if power and base != "rad"]
    top, bottom = ("*".join(unit for unit, power in raised if power * sign > 0) for sign in (1, -1))
    return f"{top or 1}/({bottom})" if bottom else top
