"""Give a solved machine back random subsets of its own values. For more than the tests try:

python tests/sweeping.py SUBSETS [MACHINE...]
"""

import math
import sys
import zlib
from typing import NamedTuple

import numpy as np

import turbolab as tl
from turbolab.core.equations.keywords import PUBLISHED
from turbolab.core.equations.solve import solve
from turbolab.core.working.formula import sides

NUDGES = (1.00001, 0.99999)


class Outcome(NamedTuple):
    given: list
    wrong: str  # why, if a solution is false or the original is not among them
    missing: list  # what the givens determine but the solver did not find
    answered: bool = True


def values_of(machine, given):
    solution = solve(machine, given)
    return {variable.name: solution.get(variable.name) for variable in machine.variables}


def another_machine(machine, random):
    """The example with every given moved, and how each quantity varies with each given, found by moving them again."""
    while True:
        given = {name: value * random.uniform(0.9, 1.03) for name, value in machine.example.items()}
        try:
            truth = values_of(machine, given)
            moved = [[values_of(machine, given | {one: given[one] * by}) for one in given] for by in NUDGES]
        except (tl.InputError, tl.NoSolution):
            continue
        if None not in truth.values() and not solve(machine, given).strays():
            pairs = list(zip(*moved, strict=True))
            slopes = {name: np.array([up[name] - down[name] for up, down in pairs]) for name in truth}
            return truth, {name: slope / (np.linalg.norm(slope) or 1) for name, slope in slopes.items()}


def false_equation(machine, solution):
    """An equation that a solution does not satisfy, judged by the evaluator of the working."""
    for equation in machine.equations:
        if equation.symbols <= solution.values.keys():
            values = solution.values | {"g": 9.80665}
            for symbol, unit in equation.units.items():
                values[symbol] = machine.by_symbol[symbol].kind.scale_for(unit).shown(values[symbol])
            left, right = (side(values) for side in sides(equation.text))
            if not math.isclose(left, right, rel_tol=1e-5, abs_tol=1e-9):
                return equation.text
    return ""


def outcome(machine, truth, slopes, names):
    try:
        first = solve(machine, {name: truth[name] for name in names}, waive=list(truth))
    except (tl.InputError, tl.NoSolution) as error:
        return Outcome(names, f"refused: {error}", [])
    solutions = [first, *first.others]
    if false := next(filter(None, (false_equation(machine, solution) for solution in solutions)), ""):
        return Outcome(names, f"false: {false}", [])
    for solution in solutions:
        found = {name: value for name in truth if (value := solution.get(name)) is not None}
        if all(math.isclose(value, truth[name], rel_tol=1e-5) for name, value in found.items()):
            spanned = np.array([slopes[name] for name in names]).T
            beyond = np.eye(len(spanned)) - spanned @ np.linalg.pinv(spanned, rcond=1e-7)
            determined = [name for name in truth if np.linalg.norm(beyond @ slopes[name]) < 1e-6]
            return Outcome(names, "", [name for name in determined if name not in found])
    return Outcome(names, "the original is not among the solutions", [])


def outcome_with_assumptions(machine, truth, slopes, names):
    """The assumptions describe another machine than the original, so they may be refused, but never be false."""
    given = {name: truth[name] for name in names}
    try:
        first = solve(machine, given)
    except (tl.InputError, tl.NoSolution) as error:
        return Outcome(names, "" if "assumed" in str(error) else f"refused: {error}", [], answered=False)
    for solution in (first, *first.others):
        if false := false_equation(machine, solution):
            return Outcome(names, f"false: {false}", [])
        if any(solution.get(name) != value for name, value in given.items()):
            return Outcome(names, "a given was changed", [])
    return Outcome(names, "", [])


def sweep(name, subsets, judge=outcome):
    """Outcomes for subsets of any size from two to as many as settle the machine. By default nothing is assumed."""
    machine = PUBLISHED[name].machine
    random = np.random.default_rng(zlib.crc32(name.encode()))
    truth, slopes = another_machine(machine, random)
    always = [one for one in machine.example if one == "density" or machine.by_name[one].hidden]
    others = [variable.name for variable in machine.variables if variable.name not in always and not variable.hidden]
    most = len(machine.example) - len(always)
    for turn in range(subsets):
        size = most if turn % 2 else random.integers(2, max(3, most))  # the largest make the most loops
        yield judge(machine, truth, slopes, always + random.choice(others, size, replace=False).tolist())


if __name__ == "__main__":
    for name in sys.argv[2:] or PUBLISHED:
        outcomes = list(sweep(name, int(sys.argv[1])))
        for one in outcomes:
            if one.wrong or one.missing:
                print("   ", one.given, one.wrong or f"leave {one.missing[:4]}")
        wrong, missing = sum(bool(one.wrong) for one in outcomes), sum(bool(one.missing) for one in outcomes)
        assumed = list(sweep(name, int(sys.argv[1]), outcome_with_assumptions))
        for one in assumed:
            if one.wrong:
                print("    with assumptions", one.given, one.wrong)
        print(f"{name}: with assumptions, {sum(one.answered for one in assumed)} answered")
        print(f"{name}: of {len(outcomes)} subsets, {wrong} wrong and {missing} with something missing")
