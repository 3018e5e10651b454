"""A solved machine's own plan, run on an array, so that a drawn curve needs no second copy of a formula."""

from contextlib import suppress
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
        trials = (self._at(values[0] + share * (values[-1] - values[0])) for share in _PLACES)
        self._model = next(filter(None, trials), None)
        self._arrays: Values = {}
        if self._model:
            with np.errstate(all="ignore"):
                self._run(self._model)

    def _at(self, value: float) -> Solution | None:
        with suppress(NoSolution, InputError):
            return solution_of(changed(self._result, **self._changes, **{self._name: float(value)}))
        return None

    def _run(self, model: Solution) -> None:
        varied = self._machine.by_name[self._name].symbol
        arrays = self._arrays = model.values | {varied: self._values}
        moving = {varied}
        for step, uses in zip(model.steps, model.uses().values(), strict=True):
            if moving.isdisjoint(uses):
                continue
            moving.add(step.symbol)
            if isinstance(step.move, Assumption):
                found = formula_of(step.move.value)(arrays)
            elif step.branch is None:  # a search, which takes one point at a time
                points = [self._at(value) for value in self._values]
                found = np.array([point.values.get(step.symbol, np.nan) if point else np.nan for point in points])
            else:
                found = step.move.formulas[step.branch](arrays | dict(step.move.trials))
            allowed = self._machine.by_symbol[step.symbol].range.found
            arrays[step.symbol] = np.where(allowed.holds(found), found, np.nan)

    def __getitem__(self, name: str) -> np.ndarray:
        symbol = self._machine.by_name[name].symbol
        if not self._model:
            return np.full(self._values.shape, np.nan)
        if symbol not in self._arrays:
            raise NoSolution(f"{name} is not known: {self._model.why_missing(name)}.")
        curve = np.full(self._values.shape, self._arrays[symbol])
        for place in np.flatnonzero(np.isnan(curve) & (self._values == 0)):  # a zero needs a plan of its own
            if point := self._at(0.0):
                curve[place] = point.values.get(symbol, np.nan)
        return curve
