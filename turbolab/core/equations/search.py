"""The values that a move gives: by its formulas, or failing those by a search of the unknown's whole range."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from turbolab.core.equations.evaluate import Values
from turbolab.core.equations.plan import Move
from turbolab.core.equations.table import Range
from turbolab.core.numerics.roots import lowest_between, roots_among

_DECADES = np.geomspace(1e-7, 1e7, 281)
_ENDS = np.geomspace(1e-9, 4e-3, 14)
_SPAN = np.sort(np.concatenate([np.linspace(0, 1, 121), _ENDS, 1 - _ENDS]))


def _samples(move: Move, values: Values, allowed: Range, usual: float) -> tuple[Callable[[Any], Any], Any, Any]:
    """The gap between the sides as a function of the unknown, and samples of it."""
    trial = dict(values)

    def gap(x: Any) -> Any:
        trial[move.unknown] = x if isinstance(x, np.ndarray) else np.float64(x)
        return move.balance.gap(trial) + 0 * x

    sizes = abs(usual) * _DECADES
    if math.isfinite(allowed.high - allowed.low):
        x = allowed.low + (allowed.high - allowed.low) * _SPAN
    elif math.isfinite(allowed.low):
        x = allowed.low + sizes
    else:
        x = np.concatenate([-sizes[::-1], sizes])
    x = x[allowed.holds(x)]
    y = gap(x)
    for _ in range(4):  # a root may lie close beside a stretch where the equation has no value
        edges = np.flatnonzero(np.isfinite(y[:-1]) != np.isfinite(y[1:]))
        if edges.size:
            x = np.union1d(x, np.linspace(x[edges], x[edges + 1], 33))
            y = gap(x)
    return gap, x, np.where(np.isfinite(y), y, np.nan)


def searched(move: Move, values: Values, allowed: Range, usual: float) -> list[float]:
    """Every root in range. `usual` is the size of the unknown in an ordinary machine."""
    return [root.x for root in roots_among(*_samples(move, values, allowed, usual))]


def closest(move: Move, values: Values, allowed: Range, usual: float) -> float | None:
    """Where the sides come nearest without meeting, if that is at a peak inside the range."""
    gap, x, y = _samples(move, values, allowed, usual)
    size = np.abs(y)
    dips = np.flatnonzero((size[1:-1] < size[:-2] * (1 - 1e-9)) & (size[1:-1] < size[2:] * (1 - 1e-9))) + 1
    if not dips.size:
        return None
    best = dips[np.argmin(size[dips])]
    return lowest_between(lambda at: abs(gap(at)), x[best - 1], x[best + 1])


def says_nothing(move: Move, values: Values, usual: float) -> bool:
    """Whether any value of the unknown will do, as when a coefficient happens to vanish."""
    trials = (values | {move.unknown: np.float64(usual * share)} for share in (0.61, 0.93))
    return all(move.balance.misfit(trial) < 1e-11 for trial in trials)
