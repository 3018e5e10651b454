"""The values that a move gives: by its formulas, or failing those by a search of the unknown's whole range."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from turbolab.core.equations.algebra import multiply, terms_of
from turbolab.core.equations.evaluate import Values, formula_of
from turbolab.core.equations.moves import Move
from turbolab.core.equations.table import Machine, Range
from turbolab.core.numerics.roots import lowest_between, roots_among

_STARTS = 160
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


def solved_together(machine: Machine, move: Move, values: Values) -> list[float]:
    """The unknown at each root of a system that Levenberg and Marquardt's method reaches from many starts."""
    count = len(move.trials)
    terms = [
        [formula_of(term) for term in (*terms_of(relation.left), *terms_of(multiply(-1.0, relation.right)))]
        for relation in move.system
    ]

    def evaluated(places: np.ndarray) -> tuple[Values, np.ndarray, np.ndarray]:
        trial = dict(values)
        for (symbol, usual), place in zip(move.trials.items(), places, strict=True):
            trial[symbol] = _unbounded(machine.by_symbol[symbol].range.found, usual, place)
        for link in move.chain:
            trial[link.symbol] = formula_of(link.formula)(trial)
        parts = [[term(trial) + 0 * places[0] for term in row] for row in terms]
        return trial, np.array([sum(row) for row in parts]), np.array([sum(map(abs, row)) for row in parts])

    places = np.random.default_rng(0).normal(size=(count, _STARTS)) * np.geomspace(0.05, 3, _STARTS)
    nudges = 1e-7 * np.eye(count + 1)[1:, :, None]  # the first column is the point itself
    for _ in range(50):
        _, gaps, sizes = evaluated(places[:, None] + nudges)
        gaps = np.nan_to_num(gaps / sizes[:, :1], nan=0, posinf=0, neginf=0).transpose(2, 0, 1)
        misses, slopes = gaps[..., :1], (gaps[..., 1:] - gaps[..., :1]) / 1e-7
        normal = slopes.mT @ slopes
        damping = 1e-3 * misses.mT @ misses + 1e-13 * (1 + normal.max(axis=(1, 2), keepdims=True))
        steps = np.linalg.solve(normal + damping * np.eye(count), -slopes.mT @ misses)[..., 0].T
        places = places + steps / np.maximum(1, np.abs(steps).max(axis=0))
    trial, gaps, sizes = evaluated(places)
    good = (np.abs(gaps) < 1e-11 * sizes).all(axis=0) & (np.abs(places) < 14).all(axis=0)
    for link in move.chain:
        good &= machine.by_symbol[link.symbol].range.found.holds(trial[link.symbol])
    found = np.sort(np.broadcast_to(trial[move.unknown], good.shape)[good])
    distinct = found[np.diff(found, prepend=-np.inf) > 1e-6 * np.abs(found)]
    return list(distinct) if len(distinct) <= 6 else []  # any more are no roots, but a stretch


def _unbounded(allowed: Range, usual: float, place: np.ndarray) -> np.ndarray:
    """The value in range for any real `place`. At 0 it is the usual one."""
    if math.isfinite(allowed.high - allowed.low):
        odds = (usual - allowed.low) / (allowed.high - usual) * np.exp(place)
        return allowed.low + (allowed.high - allowed.low) * odds / (1 + odds)
    if math.isfinite(allowed.low):
        return allowed.low + (usual - allowed.low) * np.exp(place)
    return usual * np.sinh(place + math.asinh(1))
