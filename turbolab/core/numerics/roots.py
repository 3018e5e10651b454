"""Every root of a function on an interval, two close ones included, and its highest point."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import NoSolution

# Crowded towards both ends, where a pair of roots has samples on one side only.
_ENDS = np.geomspace(1e-6, 4e-3, 6)
_GRID = np.sort(np.concatenate([np.linspace(0, 1, 97), _ENDS, 1 - _ENDS]))
_LEVEL = 2e-3  # of the range: the shortest stretch of zeros that is more than rounding


class Root(NamedTuple):
    """Where a function is zero. If it is zero all along a stretch, that runs from `since` to `x`."""

    x: float
    falling: bool  # the function passes from positive to negative
    since: float | None = None

    @property
    def first(self) -> float:
        """The lowest place at which it is zero."""
        return self.x if self.since is None else self.since


def roots(function: Callable[[Any], Any], low: float, high: float) -> list[Root]:
    """The roots in [low, high], rising. `function` takes a float or an array. A jump across zero is not a root.

    >>> [round(root.x, 6) for root in roots(lambda x: (x - 1) * (x - 1.0001), 0, 3)]
    [1.0, 1.0001]
    """
    x = low + (high - low) * _GRID
    return roots_among(function, x, np.asarray(function(x), dtype=float))


def roots_among(function: Callable[[float], float], x: np.ndarray, y: np.ndarray) -> list[Root]:
    """The roots, given samples y = function(x). No root is sought next to a sample that is NaN."""
    found = []
    zeros = (y == 0).nonzero()[0]
    runs = np.split(zeros, np.flatnonzero(np.diff(zeros) > 1) + 1) if zeros.size else []
    for run in reversed(runs):
        i, last = int(run[0]), int(run[-1])
        root, since = float(x[i]), None
        if x[last] - x[i] > _LEVEL * (x[-1] - x[0]):
            since = _end_of_level(function, x[i], x[max(i - 1, 0)])
            root = _end_of_level(function, x[last], x[min(last + 1, len(x) - 1)])
        elif 0 < i == last < len(x) - 1:
            # A sample that is itself a root has no sign, and would hide a second root beside it.
            beside = root + 1e-5 * (x[[i - 1, i + 1]] - root)
            x, y = np.insert(x, [i, i + 1], beside), np.insert(y, [i, i + 1], [function(float(at)) for at in beside])
            i = last = i + 1
        falling = (i == 0 or y[i - 1] > 0) and (last == len(y) - 1 or y[last + 1] < 0)
        found.append(Root(root, bool(falling), since))
    sign = np.sign(y)
    brackets = [(x[i], x[i + 1], y[i], y[i + 1]) for i in (sign[:-1] * sign[1:] < 0).nonzero()[0].tolist()]
    # A pair of roots between two samples shows as a dip towards zero: look at the bottom of each.
    before, size, after = np.abs(y[:-2]), np.abs(y[1:-1]), np.abs(y[2:])
    one_sign = (sign[:-2] == sign[1:-1]) & (sign[2:] == sign[1:-1])
    for i in (np.flatnonzero(one_sign & (size < before) & (size <= after)) + 1).tolist():
        at = lowest_between(lambda t, side=sign[i]: side * function(t), x[i - 1], x[i + 1])  # type: ignore[misc]
        bottom = function(at)
        if bottom * sign[i] < 0:
            brackets += [(x[i - 1], at, y[i - 1], bottom), (at, x[i + 1], bottom, y[i + 1])]
        elif abs(bottom) <= 1e-12 * max(abs(y[i - 1]), abs(y[i + 1])):
            found.append(Root(at, falling=False))
    for a, b, at_a, at_b in brackets:
        try:
            root, value = _brent(function, float(a), float(b), float(at_a), float(at_b))
        except ValueError:
            continue  # the function has no value somewhere between the two
        if abs(value) <= 1e-6 * abs(at_a - at_b) or abs(value) <= 1e-14 * np.nanmax(np.abs(y)):
            found.append(Root(root, bool(at_a > 0)))
    return sorted(found, key=lambda root: root.x)


def _end_of_level(function: Callable[[float], float], inside: float, outside: float) -> float:
    """The last place, on the way from `inside` to `outside`, at which the function is still zero."""
    for _ in range(50):
        middle = float(inside + outside) / 2
        if function(middle) == 0:
            inside = middle
        else:
            outside = middle
    return float(inside)


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """The root of a continuous function that changes sign from `low` to `high`. It takes about ten calls.

    >>> round(root_between(lambda x: x**2 - 2, 0, 3), 12)
    1.414213562373
    """
    at_low, at_high = function(low), function(high)
    if not at_low * at_high <= 0:
        raise NoSolution("No value in the range satisfies the equation.")
    return _brent(function, low, high, at_low, at_high)[0]


def falling_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a falling function reaches zero: `low` if it has already, and `high` if it never does.

    >>> falling_root(lambda x: 1 - x, 0.0, 4.0), falling_root(lambda x: 9 - x, 0.0, 4.0)
    (1.0, 4.0)
    """
    at_low, at_high = function(low), function(high)
    if at_low <= 0:
        return low
    if at_high >= 0:
        return high
    return _brent(function, low, high, at_low, at_high)[0]


def _brent(function: Callable[[float], float], a: float, b: float, at_a: float, at_b: float) -> tuple[float, float]:
    """The root and the function's value there, by Brent's method, with no value found twice."""
    from scipy.optimize import brentq  # deferred: it would double the time of `import turbolab`

    known = {a: at_a, b: at_b}

    def once(x: float) -> float:
        if x not in known:
            known[x] = function(x)
        return known[x]

    root = brentq(once, a, b, xtol=max(1e-13 * abs(b - a), 1e-300), rtol=1e-14, disp=False)
    return root, once(root)


def lowest_between(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function with one dip between `low` and `high` is least."""
    from scipy.optimize import minimize_scalar

    options = {"xatol": 1e-10 * (high - low)}
    return float(minimize_scalar(function, bounds=(low, high), method="bounded", options=options).x)


def highest(function: Callable[[Any], Any], low: float, high: float) -> float:
    """Where in [low, high] a function of a float or an array is greatest.

    >>> round(highest(lambda x: x * (2 - x), 0, 3), 6)
    1.0
    """
    x = np.linspace(low, high, 129)
    i = int(np.argmax(function(x)))
    refined = lowest_between(lambda t: -function(t), x[max(i - 1, 0)], x[min(i + 1, len(x) - 1)])
    return max(float(x[i]), refined, key=function)
