"""A solved machine's own plan, run on an array, so that a drawn curve needs no second copy of a formula."""

from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.equations.evaluate import Values, formula_of
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solved import Solved, changed, solution_of
from turbolab.core.equations.table import Assumption
from turbolab.core.errors import InputError, NoSolution

# Where along the range to make the plan. At a round share a value might vanish by chance, and drop out of it.
_PLACES = (0.381966, 0.0901699, 0.763932, 0.0050249)


def along(result: Solved[Any], name: str, values: np.ndarray, /, **changes: Any) -> "Curves":
    """Every quantity of a machine as one given runs through an array.

    Parameters
    ----------
    result : Solved
    name : str
        The quantity that varies. It replaces, or joins, the result's givens.
    values : array
        Its SI values, rising or falling.
    **changes
        Other givens to change, or with None to take away, as in `changed`.

    Returns
    -------
    Curves
        `curves["shaft_power"]` is an SI array, with NaN where it, or a value that it rests on, is out of range.

    Examples
    --------
    >>> import turbolab as tl
    >>> wheel = tl.pelton(flow="1 m^3/s", jet_velocity="40 m/s", density="1000 kg/m^3")
    >>> along(wheel, "bucket_speed", np.array([0.0, 10, 20, 50]))["shaft_power"] / 1000
    array([  0., 600., 800.,  nan])
    """
    return Curves(result, name, np.asarray(values, dtype=float), changes)


class Curves:
    """What `along` returns. Index it with a quantity's name."""

    def __init__(self, result: Solved[Any], name: str, values: np.ndarray, changes: dict[str, Any]) -> None:
        self._result, self._name, self._values, self._changes = result, name, values, changes
        self._machine = solution_of(result).machine
        self._varied = self._machine.by_name[name].symbol
        self._arrays: dict[Solution, Values] = {}

    def _own_plan(self, symbol: str) -> Solution | None:
        """The result's own solution, unless something that varies on the way to `symbol` was a constant in it."""
        solution = solution_of(self._result)
        if (
            self._changes
            or self._machine.by_name[self._name].name not in solution.given
            or symbol not in solution.values
        ):
            return None
        constants = solution.leading_to([symbol]).intersection(name for name, _ in solution.stage.constants)
        return None if self._varied in solution.leading_to(constants) else solution

    @cached_property
    def _fresh_plan(self) -> Solution | None:
        first, last = self._values[0], self._values[-1]
        return next(filter(None, (self._at(first + share * (last - first)) for share in _PLACES)), None)

    def _at(self, value: float) -> Solution | None:
        with suppress(NoSolution, InputError):
            return solution_of(changed(self._result, **self._changes, **{self._name: float(value)}))
        return None

    def _run(self, model: Solution, symbol: str) -> Any:
        """Work out the arrays that lead to a symbol, and return its own."""
        arrays = self._arrays.setdefault(model, {self._varied: self._values})
        uses, needed = model.uses(), model.leading_to([symbol]) - arrays.keys()
        for step in model.steps:
            if step.symbol not in needed or arrays.keys().isdisjoint(uses[step.symbol]):
                continue
            if isinstance(step.move, Assumption):
                found = formula_of(step.move.value)(model.values | arrays)
            elif step.branch is None:  # a search, which takes one point at a time
                points = [self._at(value) for value in self._values]
                found = np.array([point.values.get(step.symbol, np.nan) if point else np.nan for point in points])
            else:
                found = step.move.formulas[step.branch](model.values | arrays | dict(step.move.trials))
            allowed = model.machine.by_symbol[step.symbol].range.found.holds(found)
            at_rest = (found == 0) & (self._values == 0)
            arrays[step.symbol] = np.where(allowed | at_rest, found, np.nan)
        return arrays.get(symbol, model.values[symbol])

    def __getitem__(self, name: str) -> np.ndarray:
        symbol = self._machine.by_name[name].symbol
        model = self._own_plan(symbol) or self._fresh_plan
        if not model:
            return np.full(self._values.shape, np.nan)
        if symbol not in model.values:
            raise NoSolution(f"{name} is not known: {model.why_missing(name)}.")
        with np.errstate(all="ignore"):
            curve = np.full(self._values.shape, self._run(model, symbol))
        for place in np.flatnonzero(np.isnan(curve) & (self._values == 0)):  # a zero may need a plan of its own
            if point := self._at(0.0):
                curve[place] = point.values.get(symbol, np.nan)
        return curve
