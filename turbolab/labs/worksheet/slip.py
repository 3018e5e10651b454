"""Find my slip: the first of a student's own values that departs from the working, and whether the rest follow."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Literal, NamedTuple

import numpy as np

from turbolab.core.equations.evaluate import Values, formula_of
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import Assumption
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.units import kinds as k
from turbolab.core.working.formula import sides
from turbolab.core.working.notation import typeset

TOLERANCE = 0.01  # of a value: hand working is rounded


class Verdict(NamedTuple):
    """On one of the student's values."""

    word: Literal["agrees", "first slip", "follows", "departs", "unchecked"]
    why: str = ""


def verdicts(solution: Solution, typed: Mapping[str, str]) -> dict[str, Verdict]:
    """A verdict on each value that the student `typed`, by name. None of them quotes a right value."""
    found, mine = {}, {}
    for name, text in typed.items():
        variable = solution.machine.by_name.get(name)
        try:
            if variable is None or variable.symbol not in solution.values:
                raise InputError("This does not follow from the givens, so there is nothing to compare it with.")
            mine[variable.symbol] = variable.kind.read(text, name)
        except InputError as error:
            found[name] = Verdict("unchecked", str(error))
    slips: dict[str, float] = {}
    carried = _carried(solution, mine)
    inputs = [solution.machine.by_name[name].symbol for name in solution.given]
    for symbol in [one for one in (*inputs, *(step.symbol for step in solution.steps)) if one in mine]:
        value, name = mine[symbol], solution.machine.by_symbol[symbol].name
        if _agree(solution, symbol, value, solution.values[symbol]):
            found[name] = Verdict("agrees")
        elif _agree(solution, symbol, value, carried[symbol]) and not slips:
            found[name] = Verdict("agrees", "It differs a little, by the rounding of your earlier values.")
        elif any(_agree(solution, symbol, value, other) for other in _sequels(solution, symbol, carried, slips)):
            found[name] = Verdict("follows", "This step is sound: it only carries your slip forward.")
        elif slips:
            found[name] = Verdict("departs", "Your earlier slip does not seem to explain this. Check it too.")
            slips[symbol] = value
        else:
            found[name] = Verdict("first slip", _hint(solution, symbol, value))
            slips[symbol] = value
    return found


def _agree(solution: Solution, symbol: str, mine: float, right: float) -> bool:
    """Within the tolerance. An angle near zero may be a fifth of a degree out."""
    floor = math.radians(0.2) if solution.kind(symbol) is k.ANGLE else 1e-9
    return math.isclose(mine, right, rel_tol=TOLERANCE, abs_tol=floor)


def _carried(solution: Solution, mine: Mapping[str, float]) -> Values:
    """What each step of our working gives when it starts from the student's own earlier values."""
    values = solution.values | {symbol: np.float64(value) for symbol, value in mine.items()}
    carried = dict(solution.values)
    with np.errstate(all="ignore"):
        for symbol, move, branch, _ in solution.steps:
            if isinstance(move, Assumption):
                carried[symbol] = formula_of(move.value)(values)
            elif branch is not None:
                carried[symbol] = move.formulas[branch](values | dict(move.trials))
            values[symbol] = np.float64(mine.get(symbol, carried[symbol]))
    return carried


def _sequels(solution: Solution, symbol: str, carried: Values, slips: Mapping[str, float]) -> Iterator[float]:
    """The values to which a slip may lead: by our steps, or by another route, which leaves out a datum behind it."""
    if slips:
        yield carried[symbol]
    names = {one: variable.name for one, variable in solution.machine.by_symbol.items()}
    data = {one: float(solution.values[one]) for one in names if one in solution.stage.inputs}
    for slip, value in slips.items():
        for left_out in sorted(solution.leading_to([slip]) & data.keys() - {symbol}):
            given = {names[one]: datum for one, datum in data.items() if one != left_out} | {names[slip]: value}
            with suppress(InputError, NoSolution):
                yield solve(solution.machine, given, lookups=solution.lookups).values.get(symbol, math.nan)


def _hint(solution: Solution, symbol: str, value: float) -> str:
    right = solution.values[symbol]
    size = "Yours is too high." if value > right else "Yours is too low."
    if value * right < 0:
        size = "Yours has the other sign."
    move = next((step.move for step in solution.steps if step.symbol == symbol), None)
    if move is None or isinstance(move, Assumption):
        if solution.origin(solution.machine.by_symbol[symbol].name) == "assumed":
            return f"{size} Ours is only assumed: if your problem gives it, type it as a given."
        return f"{size} Check how you copied or converted it."
    equations = [" = ".join(typeset(side, tex=False) for side in sides(one.text)) for one in move.equations]
    if any(function in text for text in equations for function in solution.lookups):
        return f"{size} Put it back into each curve, and see whether they agree."
    return f"{size} The slip is here or in a step before it that you have not typed. We use {'; '.join(equations)}."
