"""The wrong values that slips of arithmetic and of units would give, for the answers where each is possible."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, G, Q, label_of
from turbolab.course.marking.answer import Answer, in_words

Slip = tuple[str, float]  # what to say, and the wrong value in SI

G_US = G / 0.3048
RPM_PER_RADIAN = 60 / (2 * math.pi)
POUNDS_FOR_SLUGS = "Check the density: with g in the formula it must be in slug/ft³, which is lb/ft³ over 32.17."
_WATER_WEIGHT = 998 * G


def slips(answer: Answer, given: Mapping[str, Any]) -> Iterator[Slip]:
    """Every slip that is possible in this answer, the most particular first."""
    for words, value in answer.mistakes.items():
        yield words, answer.held(value)
    if answer.starts_from is not None:
        yield "That is the value before the change. Work out the change too.", answer.held(answer.starts_from)
    for name, power in answer.enters.items():
        yield from _with_input(answer, name, power, given)
    if answer.measure != "count" and answer.kind.si != k.TEMPERATURE.si:
        yield from _with_unit(answer)


def _with_input(answer: Answer, name: str, power: float, given: Mapping[str, Any]) -> Iterator[Slip]:
    right = answer.value
    if name == "diameter":
        for factor in (2, 0.5):
            yield "Did you use a radius for a diameter, or a diameter for a radius?", right * factor**power
    elif name == "speed":
        for factor in (2 * math.pi, 1 / (2 * math.pi), RPM_PER_RADIAN, 60):
            yield "Check the shaft speed's unit: rpm, rev/s or rad/s.", right * factor**power
    elif name == "g":
        for g in (G, G_US):
            yield "It is off by a factor of g. Check weight against mass.", right / g**power
    elif name == "density":
        yield POUNDS_FOR_SLUGS, right * G_US**power
    elif name == "atmosphere":
        atmosphere = ATMOSPHERE if answer.kind.si == k.PRESSURE.si else ATMOSPHERE / _WATER_WEIGHT
        for wrong in (right + atmosphere, right - atmosphere):
            yield "It is off by one atmosphere. Check gauge against absolute pressure.", wrong
    else:
        factor = Q(given[name]).m_as("") ** power
        yield f"Was the {in_words(name)} left out?", right / factor
        yield (
            f"The {in_words(name)} seems to be multiplied where it divides, or the other way round.",
            right / factor**2,
        )


def _with_unit(answer: Answer) -> Iterator[Slip]:
    right, unit = answer.value, answer.kind.si
    yield "The size is right but the sign is not.", -right
    if unit == k.ANGLE.si:
        for wrong in (math.pi / 2 - right, math.pi - right):
            yield "That angle is measured from another direction. Check which one this problem measures from.", wrong
        yield "That number is in radians, not degrees.", math.radians(right)
        return
    factors = {}
    if unit in (k.FLOW.si, k.SPEED.si):
        factors[60.0] = "60. Check minutes against seconds"
    if unit == k.FLOW.si:
        factors[3600] = "3600. Check hours against seconds"
    if unit == k.SPEED.si:
        factors[2 * math.pi] = "2π. Check revolutions against radians"
        factors[RPM_PER_RADIAN] = "60/2π. Check rpm against rad/s"
    if label_of(answer.right) == "hp":
        factors[550] = "550. One horsepower is 550 ft·lbf/s"
    if label_of(answer.right) == "psi":
        factors[144] = "144. Check square inches against square feet"
    for factor, words in factors.items():
        for wrong in (right * factor, right / factor):
            yield f"It is off by a factor of {words}.", wrong
    if answer.kind.is_number and 0 < right <= 1:
        yield "If that is a percentage, type the % sign.", right * 100
    advice = "" if answer.kind.is_number else " Check prefixes such as kilo and milli."
    for power in (*range(-9, 0), *range(1, 10)):
        yield f"The digits are right but the power of ten is not.{advice}", right * 10.0**power
