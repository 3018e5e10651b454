"""Inverse questions: which input gives this output?"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.roots import roots_among
from turbolab.core.results import Result
from turbolab.core.units.kinds import Kind, kind_of
from turbolab.core.units.quantity import Given, Q, has_mark, label_of


def solve(function: Callable[[Any], Any], equals: Given = None, between: tuple[Given, Given] | None = None) -> Any:
    """The lowest x in `between` for which function(x) = equals.

    The function is given a quantity in the unit of `between`, or a float if that has no unit, and returns one
    quantity or number. Stretches where it raises NoSolution are skipped. The range is sampled at 65 points
    (more if it spans decades), so keep it within a few times the answer.

    >>> solve(lambda side: side**2, equals="9 m^2", between=("0 m", "10 m"))
    3.000 m
    """
    if not callable(function):
        raise InputError("solve needs a function first. Write `def flow(diameter): ...` and pass `flow`, with no ().")
    if not isinstance(between, tuple | list) or len(between) != 2:
        raise InputError('between must be the two ends of the search, like between=("1 cm", "10 cm").')
    if equals is None:
        raise InputError('equals is needed: the value that the function should reach, like equals="20 L/min".')
    model = next((end for end in map(Q, between) if end._units), Q(0))
    kind = kind_of(model)
    scale = kind.scale_for(label_of(model))
    low, high = sorted(kind.read(end, "between") for end in between)
    if low == high:
        raise InputError("The two ends of between are the same. Give a range that holds the answer.")
    causes: list[ValueError] = []
    target: list[tuple[Kind, float]] = []

    def typed(x: float) -> Any:
        return x if kind.is_number else Q(scale.shown(x), scale.text)

    def miss(x: float) -> float:
        try:
            output = function(typed(float(x)))
        except (NoSolution, InputError) as error:
            # An end such as a diameter of 0 may be refused; anywhere else a refusal is the user's to see.
            if isinstance(error, InputError) and x not in (low, high):
                raise
            causes.append(error)
            return math.nan
        if output is None or isinstance(output, Result | bool):
            raise InputError("The function must return one quantity or number, such as `return point.flow`.")
        if not target:
            target.append(_target(output, equals))
        return target[0][0].read(output, "the function's value") - target[0][1]

    x = np.linspace(low, high, 65)
    if high > 20 * low >= 0:
        x = np.union1d(x, np.geomspace(low or high * 1e-3, high, 33)[1:-1])
    samples = {float(at): miss(at) for at in x}
    for a, b in zip(x, x[1:], strict=False):
        if math.isnan(samples[a]) != math.isnan(samples[b]):
            samples |= _edge(miss, *((b, a) if math.isnan(samples[a]) else (a, b)))
    x, y = np.array(sorted(samples.items())).T
    if np.isnan(y).all():
        raise NoSolution(f"The function has no value anywhere in that range. {causes[len(causes) // 2]}")
    found = roots_among(miss, x, y)
    if found:
        return typed(found[0].x)
    output_kind, wanted = target[0]
    least, most = (output_kind.show(wanted + value) for value in (np.nanmin(y), np.nanmax(y)))
    jumps = np.nanmin(y) < 0 < np.nanmax(y)
    raise NoSolution(
        f"Between {scale.format(low, trim=True)} and {scale.format(high, trim=True)} the function runs from {least} "
        f"to {most} {'but jumps over' if jumps else 'and never reaches'} {output_kind.show(wanted)}."
    )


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
        try:
            value = miss(middle)
        except InputError:
            value = math.nan
        if math.isnan(value):
            bad = middle
        else:
            good, samples[middle] = middle, value
    return samples
