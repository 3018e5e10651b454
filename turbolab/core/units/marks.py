"""Gauge and absolute: the marks that a pressure may carry, and what becomes of them in arithmetic.

A mark is a dimensionless unit that rides on the pressure. "unsure" marks a sum that could be either.
"""

from typing import Any, TypeVar

import numpy as np
import pint

from turbolab.core.errors import InputError

ATMOSPHERE = 101325.0
MARKS = ("gauge", "absolute", "unsure")
_STANDARD_ATMOSPHERE = (100.9e3, 101.7e3)  # Pa: from 101 kPa to 30 inHg, as the books round it
_ANY_ATMOSPHERE = (50e3, 110e3)

Pressure = TypeVar("Pressure", bound=pint.Quantity)


def mark_of(quantity: Any) -> str:
    """The mark of a `quantity`: "gauge", "absolute", "unsure", or "" if it has none."""
    for name, _ in quantity.unit_items():
        if name in MARKS:
            return name
    return ""


def has_mark(quantity: Any, mark: str) -> bool:
    """Whether a `quantity` carries the `mark` "gauge" or "absolute"."""
    return mark_of(quantity) == mark


def marked(quantity: Pressure, mark: str) -> Pressure:
    """The same number and unit as `quantity`, with `mark` in place of its own. "" leaves it unmarked."""
    powers = {name: power for name, power in quantity.unit_items() if name not in MARKS}
    if mark:
        powers[mark] = 1
    return type(quantity)(quantity.magnitude, quantity.UnitsContainer(powers))


def is_pressure(quantity: Any) -> bool:
    """Whether a `quantity` has the dimension of a pressure."""
    return quantity.dimensionality == {"[mass]": 1, "[length]": -1, "[time]": -2}


def measured_as(pressure: Pressure, mark: str) -> Pressure:
    """A `pressure` measured from the zero that `mark` names, with a standard atmosphere between the two zeros.

    One with no mark is taken as absolute, as it is in an argument, but is never guessed to be gauge.
    """
    own = mark_of(pressure)
    refuse_unsure(pressure)
    if mark == "gauge" and not own:
        raise InputError(
            f"{pressure} does not say whether it is gauge or absolute. If it is absolute, convert it with "
            '.to("kPa absolute") first. If it is gauge already, convert it to a plain unit such as "psi".'
        )
    if {own, mark} != {"gauge", "absolute"}:
        return marked(pressure, mark)
    atmosphere = type(pressure)(ATMOSPHERE if own == "gauge" else -ATMOSPHERE, "pascal")
    return marked(marked(pressure, "") + atmosphere, mark)


def refuse_unsure(pressure: Any) -> None:
    """Refuse a `pressure` that came of adding what may or may not have been the atmosphere."""
    if mark_of(pressure) == "unsure":
        raise InputError(
            f"{pressure} could be gauge or absolute, since one term of the sum may or may not be the atmosphere. "
            'Type the result with its mark, like "30 psi gauge" or "30 psi absolute".'
        )


def mark_of_sum(first: Any, second: Any) -> str:
    """The mark of `first` + `second`. A gauge pressure plus the atmosphere is absolute; plus a rise it stays gauge."""
    marks = {mark_of(first), mark_of(second)}
    if marks == {"gauge", ""}:
        return _unless_atmosphere(second if mark_of(first) else first, "gauge", "absolute")
    return next(mark for mark in ("unsure", "absolute", "gauge") if mark in marks)


def mark_of_difference(first: Any, second: Any) -> str:
    """The mark of `first` − `second`. Two marked pressures leave a difference, which has none."""
    if "unsure" in (mark_of(first), mark_of(second)):
        return "unsure"
    if mark_of(second):
        return ""
    return _unless_atmosphere(second, "absolute", "gauge") if has_mark(first, "absolute") else "gauge"


def _unless_atmosphere(term: Any, usually: str, if_atmosphere: str) -> str:
    pascals = term.m_as("Pa")
    if np.all((_STANDARD_ATMOSPHERE[0] <= pascals) & (pascals <= _STANDARD_ATMOSPHERE[1])):
        return if_atmosphere
    return "unsure" if np.all((_ANY_ATMOSPHERE[0] <= pascals) & (pascals <= _ANY_ATMOSPHERE[1])) else usually
