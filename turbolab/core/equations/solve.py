"""Solve a machine from any givens: follow the plan, keep every root in range, and check the spare equations."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from turbolab.core.equations.algebra import Expression, multiply, symbols_in
from turbolab.core.equations.evaluate import Values, formula_of
from turbolab.core.equations.plan import Move, first_stage
from turbolab.core.equations.rank import example_of
from turbolab.core.equations.search import closest, says_nothing, searched, solved_together
from turbolab.core.equations.solution import Solution, Step
from turbolab.core.equations.table import Assumption, Equation, Lookup, Machine, Variable
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.units import kinds

TOLERANCE = 0.01  # books round their data, so a spare equation need hold only to this share of its largest term
_EXACT = 1e-7


def solve(
    machine: Machine,
    given: Mapping[str, float],
    *,
    lookups: Mapping[str, Lookup] | None = None,
    waive: Collection[str] = (),
    gas: bool = False,
) -> Solution:
    """All that follows from the givens and, where they leave room, the machine's assumptions.

    Parameters
    ----------
    machine : Machine
    given : mapping of str to float
        SI values by keyword; of two for one quantity, the later counts. They are not checked against their ranges.
    lookups : mapping of str to Lookup, optional
        The functions that the equations call, where they are not the machine's own.
    waive : collection of str
        Quantities that must not be assumed.
    gas : bool
        Whether flows and pressures show as a fan's do.

    Returns
    -------
    Solution
        The preferred one, with any others in `.others`.

    Raises
    ------
    InputError
        If the givens contradict one another.
    NoSolution
        If they put a quantity out of its range.
    """
    keywords = {machine.by_name[keyword].name: keyword for keyword in given}
    given = {name: given[keyword] for name, keyword in keywords.items()}
    functions = {**machine.lookups, **(lookups or {})}
    values: Values = {name: lookup.value for name, lookup in functions.items()}
    constants = []
    for name, value in given.items():
        variable = machine.by_name[name]
        values[variable.symbol] = np.float64(value)
        if (constant := _constant(variable, value)) is not None:
            constants.append((variable.symbol, constant))
    stage = first_stage(machine, frozenset(given), frozenset(constants), frozenset(waive))
    search = _Search()
    with np.errstate(all="ignore"):
        found = list(search.onwards(Solution(stage, given, keywords, functions, values, gas=gas)))
    if not found:
        raise max(search.failures, key=search.failures.__getitem__)
    best, *others = _ranked(found)
    best.others = others
    best.notes += best.remarks()
    return best


def _constant(variable: Variable, value: float) -> Expression | None:
    """A zero, a ratio of one or a right angle, which takes terms out of the equations."""
    if value == 0:
        return 0.0
    if abs(value - 1) < 1e-13 and variable.kind.is_number:
        return 1.0
    if variable.kind is kinds.ANGLE and abs(math.remainder(value, math.pi / 2)) < 1e-13:
        return multiply(round(2 * value / math.pi) / 2, "pi")
    return None


def _ranked(found: list[Solution]) -> list[Solution]:
    """The distinct solutions that fit best and are most plausible, the preferred one first."""
    if len(found) == 1:
        return found
    least = min(solution.misfit for solution in found)
    found = [solution for solution in found if solution.misfit <= max(_EXACT, 2 * least)]
    found = [solution for solution in found if not solution.strays()] or found
    found.sort(key=lambda one: [float(f"{one.get(name) or 0:.9g}") for name in one.machine.prefer])
    distinct: list[Solution] = []
    for solution in found:
        if all(solution.differences(kept) for kept in distinct):
            distinct.append(solution)
    return distinct


@dataclass
class _Search:
    """A walk through every root, which remembers why each dead end failed and how far it had come."""

    failures: dict[ValueError, int] = field(default_factory=dict)

    def _fail(self, solution: Solution, error: ValueError) -> None:
        self.failures[error] = len(solution.steps)

    def onwards(self, solution: Solution) -> Iterator[Solution]:
        """Every way to finish a solution."""
        while self._is_consistent(solution):
            move = solution.stage.move
            if move is None:
                yield solution
                return
            if isinstance(move, Assumption):
                value = formula_of(move.value)(solution.values)
                constant = move.value if move.written_in and not symbols_in(move.value) else None
                solution.take(Step(move.symbol, move), value, constant)
                continue
            variable = solution.machine.by_symbol[move.unknown]
            roots = self._roots(solution, move, variable)
            if roots is None:
                continue
            for branch, (step, value) in enumerate(roots, 1):
                fork = solution if branch == len(roots) else solution.fork()
                fork.take(step, value, _constant(variable, value) if move.constant is None else move.constant)
                if fork is not solution:
                    yield from self.onwards(fork)
            if not roots:
                return

    def _is_consistent(self, solution: Solution) -> bool:
        last = solution.steps[-1].move if solution.steps else None
        for equation, balance in solution.stage.checks:
            if isinstance(last, Move) and last.is_forward and equation is last.relation.equation:
                continue
            misfit = balance.misfit(solution.values)
            if misfit > TOLERANCE:
                self._fail(solution, _contradiction(solution, equation, misfit))
                return False
            if misfit > solution.misfit:
                solution.misfit = misfit
        return True

    def _roots(self, solution: Solution, move: Move, variable: Variable) -> list[tuple[Step, float]] | None:
        """The values that a move gives. None if it was of no use, and the solution has been moved past it."""
        allowed = variable.range.found
        values = solution.values | dict(move.trials) if move.trials else solution.values
        if move.is_forward and allowed.holds(value := move.formulas[0](values)):
            return [(Step(move.unknown, move), value)]
        usual = example_of(solution.machine)[move.unknown]
        if move.system and (found := solved_together(solution.machine, move, solution.values)):
            return [(Step(move.unknown, move, None), value) for value in found]
        if move.system or (not move.is_forward and says_nothing(move, values, usual)):
            solution.stage = solution.stage.without(move.key)
            return None
        roots = [(Step(move.unknown, move, place), formula(values)) for place, formula in enumerate(move.formulas)]
        roots = [(step, value) for step, value in roots if math.isfinite(value) and _is_root(move, values, value)]
        if in_range := [(step, value) for step, value in roots if allowed.holds(value)]:
            return in_range
        if not roots and not move.is_forward and (found := searched(move, values, allowed, usual)):
            return [(Step(move.unknown, move, None), value) for value in found]
        if move.trials:  # the trial values do not suit these givens, which proves nothing against them
            solution.stage = solution.stage.without(move.key)
            return None
        if variable.undefined:
            solution.undefined |= {move.unknown}
            spent = [equation for equation in solution.machine.equations if move.unknown in equation.symbols]
            solution.stage = solution.stage.without(*spent)
            return None
        peak = None if roots or move.is_forward else closest(move, values, allowed, usual)
        if peak is not None and move.balance.misfit(values | {move.unknown: np.float64(peak)}) < TOLERANCE / 2:
            solution.notes.append(
                f"The givens ask for a little more than is possible, perhaps by rounding. This is the peak, at "
                f"{variable.name} = {solution.show(move.unknown, peak)}."
            )
            return [(Step(move.unknown, move, None, is_peak=True), peak)]
        self._fail(solution, _impossible(solution, move, variable, [value for _, value in roots], peak))
        return []


def _is_root(move: Move, values: Values, value: float) -> bool:
    """Squaring both sides, or undoing a root, can bring in a false one."""
    return move.is_forward or move.balance.misfit(values | {move.unknown: np.float64(value)}) < _EXACT


def _contradiction(solution: Solution, equation: Equation, misfit: float) -> InputError:
    symbols = equation.symbols & solution.stage.known
    return InputError(
        f"These contradict one another: {solution.grounds(symbols)}. They miss {equation.text.replace('**', '^')} "
        f"({equation.title.lower()}) by {kinds.FRACTION.show(misfit, 2)}. Check them, or leave one out."
    )


def _impossible(
    solution: Solution, move: Move, variable: Variable, roots: list[float], peak: float | None
) -> NoSolution:
    grounds = solution.grounds(Step(move.unknown, move).uses(solution.stage.known))
    allowed = variable.range.found
    if roots:
        value = max(roots) if max(roots) <= allowed.low else min(root for root in roots if root > allowed.low)
        word, limit = ("above", allowed.low) if value <= allowed.low else ("below", allowed.high)
        if limit in (allowed.least, allowed.most):
            word = "at least" if value <= allowed.low else "at most"
        cause = f"{variable.name} would be {solution.show(move.unknown, value)}, and it must be {word} "
        cause += solution.show(move.unknown, limit) if limit else "0"
    else:
        cause = f"No value of {variable.name} fits"
        if peak is not None:
            cause += f": more is asked than the peak, at {solution.show(move.unknown, peak)}, can give"
    meaning = f"{variable.impossible} " if variable.impossible and roots else ""
    return NoSolution(f"{meaning}{cause}. That follows from {grounds}.")
