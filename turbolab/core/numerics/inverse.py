"""Inverse questions: which input gives this output?"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.roots import roots_among
from turbolab.core.results import Result
from turbolab.core.units.kinds import Kind, kind_of
from turbolab.core.units.quantity import Given, Q, has_mark, has_unit, label_of


class _Remarked(float):
    """A plain number that shows a remark after it, as a quantity can."""

    remark = ""

    def __repr__(self) -> str:
        return f"{self} ({self.remark})"

    def __str__(self) -> str:
        return repr(float(self))


class _Miss:
    """How far the user's function is from `equals`, on SI floats. It is NaN where the function has no value."""

    def __init__(self, function: Callable[[Any], Any], equals: Given, typed: Callable[[float], Any]) -> None:
        self.function, self.equals, self.typed = function, equals, typed
        self.causes: list[Exception] = []
        self.target: tuple[Kind, float] | None = None

    def __call__(self, x: float) -> float:
        try:
            output = self.function(self.typed(float(x)))
        except (ValueError, ArithmeticError) as error:
            self.causes.append(error)
            return math.nan
        if output is None or isinstance(output, Result | bool):
            raise InputError("The function must return one quantity or number, such as `return point.flow`.")
        number = getattr(output, "magnitude", output)
        if isinstance(number, complex) or (isinstance(number, float) and not math.isfinite(number)):
            self.causes.append(NoSolution("Its value is not a real, finite number."))
            return math.nan
        self.target = self.target or _target(output, self.equals)
        return self.target[0].read(output, "the function's value") - self.target[1]


def solve(function: Callable[[Any], Any], equals: Given = None, between: tuple[Given, Given] | None = None) -> Any:
    """The lowest x in `between` for which function(x) = equals. Any others are shown after it in a notebook.

    Stretches where the function has no value, because it refuses its input or finds no solution, are skipped.

    Parameters
    ----------
    function : callable
        It is given a quantity in the unit of `between`, or a float if that has no unit, and returns one quantity or
        number.
    equals : quantity or float
    between : pair of quantities or floats
        The range is sampled at 65 points (more if it spans decades), so keep it within a few times the answer.

    Returns
    -------
    quantity or float
        In the unit of `between`.

    Examples
    --------
    >>> solve(lambda side: side**2, equals="9 m^2", between=("0 m", "10 m"))
    3.000 m
    >>> solve(lambda side: side**2, equals="9 m^2", between=("-10 m", "10 m"))
    -3.000 m (also 3 m; narrow the range to choose)
    """
    if not callable(function):
        raise InputError("solve needs a function first. Write `def flow(diameter): ...` and pass `flow`, with no ().")
    if not isinstance(between, tuple | list) or len(between) != 2:
        raise InputError('between must be the two ends of the search, like between=("1 cm", "10 cm").')
    if equals is None:
        raise InputError('equals is needed: the value that the function should reach, like equals="20 L/min".')
    model = next((end for end in map(Q, between) if has_unit(end)), Q(0))
    kind = kind_of(model)
    scale = kind.scale_for(label_of(model))
    low, high = sorted(kind.read(end, "between") for end in between)
    if low == high:
        raise InputError("The two ends of between are the same. Give a range that holds the answer.")

    def typed(x: float) -> Any:
        return x if kind.is_number else Q(scale.shown(x), scale.text)

    miss = _Miss(function, equals, typed)
    x, y = _sampled(miss, low, high)
    if miss.target is None:
        cause = miss.causes[len(miss.causes) // 2]
        if not isinstance(cause, NoSolution):
            raise cause  # most likely a slip in the function itself
        raise NoSolution(f"The function has no value anywhere in that range. {cause}")
    found = roots_among(miss, x, y)
    if not found:
        raise NoSolution(_why_not(miss, y, f"{scale.format(low, trim=True)} and {scale.format(high, trim=True)}"))
    answer = typed(found[0].first)
    others = [scale.format(root.first, trim=True) for root in found[1:]]
    if found[0].since is not None:
        others.insert(0, f"all up to {scale.format(found[0].x, trim=True)}")
    if not others:
        return answer
    listed = ", ".join(others if len(others) <= 4 else [*others[:4], "..."])
    answer = _Remarked(answer) if kind.is_number else answer
    answer.remark = f"also {listed}; narrow the range to choose"
    return answer


def _sampled(miss: _Miss, low: float, high: float) -> tuple[np.ndarray, np.ndarray]:
    x = np.linspace(low, high, 65)
    if high > 20 * low >= 0:
        x = np.union1d(x, np.geomspace(low or high * 1e-3, high, 33)[1:-1])
    samples = {float(at): miss(at) for at in x}
    for a, b in pairwise(x):
        if math.isnan(samples[a]) != math.isnan(samples[b]):
            samples |= _edge(miss, b, a) if math.isnan(samples[a]) else _edge(miss, a, b)
    x, y = np.array(sorted(samples.items())).T
    return x, y


def _why_not(miss: _Miss, misses: np.ndarray, ends: str) -> str:
    assert miss.target
    kind, wanted = miss.target
    least, most = np.nanmin(misses), np.nanmax(misses)
    outcome = "but jumps over" if least < 0 < most else "and never reaches"
    sentence = (
        f"Between {ends} the function runs from {kind.show(wanted + least)} to {kind.show(wanted + most)} "
        f"{outcome} {kind.show(wanted)}."
    )
    if np.isnan(misses[1:-1]).any():
        sentence += f" In part of that range it has no value: {miss.causes[0]}"
    return sentence


def _target(output: Given, equals: Given) -> tuple[Kind, float]:
    kind = kind_of(Q(output))
    value = kind.read(equals, "equals")
    if has_mark(Q(equals), "gauge") and not has_mark(Q(output), "gauge"):
        raise InputError("equals is marked gauge but the function's pressure is not. Give equals on the same footing.")
    return kind, value


def _edge(miss: Callable[[float], float], good: float, bad: float) -> dict[float, float]:
    """Samples that close in on the edge of a stretch with no value, since the root may lie right beside it."""
    samples = {}
    for _ in range(30):
        middle = (good + bad) / 2
        value = miss(middle)
        if math.isnan(value):
            bad = middle
        else:
            good, samples[middle] = middle, value
    return samples
