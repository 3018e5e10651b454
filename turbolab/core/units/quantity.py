"""Quantities: one pint registry, fed by our own reading of what students type."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
import pint

from turbolab.core.errors import InputError
from turbolab.core.units.numbers import figures, split_number
from turbolab.core.units.spelling import DEFINITIONS, read_unit

G = 9.80665
ATMOSPHERE = 101325.0

Given = Any  # what a user passes for a quantity: text such as "800 gpm", or a pint quantity

_SYMBOLS = {"liter": "L", "milliliter": "mL", "degree": "°"}
_SYMBOLS |= {"revolution": "rev", "turn": "rev", "year": "yr", "metric_horsepower": "PS", "foot": "ft"}
_US_UNITS = {"foot", "inch", "yard", "mile", "mile_per_hour", "acre", "acre_foot", "gallon", "oil_barrel", "gpm", "cfm"}
_US_UNITS |= {"cfs", "MGD", "pound", "force_pound", "kip", "slug", "pound_force_per_square_inch", "foot_pound"}
_US_UNITS |= {"horsepower", "british_thermal_unit", "in_water", "ft_water", "inch_Hg", "degree_Fahrenheit"}
_US_UNITS |= {"degree_Rankine"}


class Quantity(pint.UnitRegistry.Quantity):
    """A pint quantity that shows to four figures and converts to units spelt as students spell them."""

    _label: str | None = None
    _remark = ""  # shown after the value in a notebook, such as "extrapolated beyond the table"

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> "Quantity":
        if not isinstance(other, str):
            return super().to(other, *contexts, **options)
        units, label = unit(other, shaft=radians_in(self.units) == 1)
        try:
            converted = super().to(units, *contexts, **options)
        except pint.DimensionalityError:
            raise InputError(f"{self} cannot be converted to {other!r}, which measures something else.") from None
        converted._label, converted._remark = label, self._remark
        return converted

    def ito(self, other: Any = None, *contexts: Any, **options: Any) -> None:
        converted = self.to(other, *contexts, **options)
        self._magnitude, self._units, self._label = converted._magnitude, converted._units, converted._label

    def __reduce__(self) -> Any:
        # pint would unpickle into its default registry, which lacks our units.
        return _unpickled, (self.magnitude, dict(self._units))

    def __str__(self) -> str:
        if np.ndim(self.magnitude):
            number = np.array2string(
                np.asarray(self.magnitude, float),
                separator=", ",
                formatter={"float_kind": lambda x: figures(float(x), trim=True)},
            )
        else:
            number = figures(float(self.magnitude))
        return with_unit(number, label_of(self))

    def __repr__(self) -> str:
        return f"{self} ({self._remark})" if self._remark else str(self)

    def __format__(self, spec: str) -> str:
        if re.fullmatch(r"[<>^+]?\d*,?\.?\d*[efg]", spec) and not np.ndim(self.magnitude):
            return with_unit(format(self.magnitude, spec), label_of(self))
        return super().__format__(spec) if spec else str(self)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self)}

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    _repr_html_ = _repr_latex_ = None  # type: ignore[assignment]


class _Registry(pint.UnitRegistry):
    Quantity = Quantity


REGISTRY: Any = _Registry(on_redefinition="ignore")
for _line in DEFINITIONS:
    REGISTRY.define(_line)


def _unpickled(magnitude: Any, powers: dict[str, float]) -> Quantity:
    return REGISTRY.Quantity(magnitude, _compose({REGISTRY.get_name(name): power for name, power in powers.items()}))


def with_unit(number: str, label: str) -> str:
    return number + (label if label in ("", "°") else " " + label)


def label_of(quantity: Any) -> str:
    """The unit of a quantity, as it is shown."""
    typed = quantity._label
    if typed is not None and _label_fits(typed, quantity.units):
        return typed
    text = re.sub(r"\bl(?![a-z])", "L", f"{quantity.units:~P}")
    text, marked = re.subn("[·⋅](gauge|absolute)|(gauge|absolute)[·⋅]", "", text)
    text = re.sub(r"\bdeg\b", "°", re.sub(r"\bturn\b", "rev", text.replace("⋅", "·")))
    return text + (" gauge" if has_mark(quantity, "gauge") else " absolute") * bool(marked)


@lru_cache(maxsize=512)
def _label_fits(label: str, units: Any) -> bool:
    # pint can change a quantity's units in place, which would leave the label behind.
    try:
        return units in (unit(label)[0], unit(label, shaft=False)[0])
    except InputError:
        return False


def _look_up(spelt: str) -> tuple[str, str]:
    for attempt in (spelt, spelt.lower()) if len(spelt) > 3 else (spelt,):
        try:
            name = REGISTRY.get_name(attempt)
            return name, _SYMBOLS.get(name) or (REGISTRY.get_symbol(name) if name else "")
        except pint.PintError:
            continue
    raise InputError(f"{spelt!r} is not a unit that turbolab knows. Spell units like m^3/s, L/min, gpm, kPa or degC.")


def _compose(powers: dict[str, float]) -> Any:
    powers = {name: int(power) if power == int(power) else power for name, power in powers.items() if power}
    if list(powers.values()) != [1]:
        # In a compound unit such as J/(kg·°C), a degree is a difference.
        offset = ("degree_Celsius", "degree_Fahrenheit")
        powers = {f"delta_{name}" if name in offset else name: power for name, power in powers.items()}
    return REGISTRY.Unit(REGISTRY.UnitsContainer(powers))


@lru_cache(maxsize=512)
def radians_in(units: Any) -> float:
    """The power of the radian hidden in a unit: 1 for an angle or rpm, 0 for 1/s."""
    return REGISTRY.get_root_units(units)[1]._units.get("radian", 0)


def _counting_turns(units: Any) -> Any:
    """A bare rate such as 1/s counts revolutions of a shaft; pint would count radians."""
    if units.dimensionality == {"[time]": -1} and not radians_in(units):
        return units * REGISTRY.revolution
    return units


@lru_cache(maxsize=512)
def unit(text: str, shaft: bool = True) -> tuple[Any, str]:
    """The pint unit that `text` spells, and its label."""
    powers, label = read_unit(text, _look_up)
    units = _compose(powers)
    return (_counting_turns(units) if shaft else units), label


def Q(value: Any, units: Any = None) -> Quantity:
    """A quantity from text, from a number or list and its unit, or from a pint quantity of any registry.

    For a shaft, Hz, 1/s and 1/min count revolutions; only rad/s counts radians. C and F are temperatures.
    A pressure may be marked gauge, absolute or vacuum.

    >>> Q("800 gpm").to("m3/h"), Q("1 1/2 in"), Q("30 Hz").to("rpm"), Q([0, 4, 8], "L/min")
    (181.7 m³/h, 1.500 in, 1800 rpm, [0, 4, 8] L/min)
    """
    if isinstance(value, str):
        value, typed = split_number(value)
        if typed or units is None:
            return _made(value, typed) if units is None else _made(value, typed).to(str(units))
    if isinstance(value, pint.Quantity):
        return _adopted(value) if units is None else _adopted(value).to(str(units))
    if isinstance(value, list | tuple) and any(isinstance(item, str | pint.Quantity) for item in value):
        return _stacked([Q(item, units) for item in value])
    try:
        number = np.array(value, dtype=float) if np.ndim(value) else float(value)
    except (TypeError, ValueError):
        raise InputError(f'{value!r} is not a number or a list of numbers. Type it like tl.Q(800, "gpm").') from None
    return _made(number, "" if units is None else str(units))


def _made(number: Any, text: str) -> Quantity:
    text, vacuum = re.subn(r"\(?\bvac(uum)?\b\)?", "gauge", text, flags=re.IGNORECASE)
    units, label = unit(text)
    made = REGISTRY.Quantity(-number if vacuum else number, units)
    made._label = label
    return made


def _adopted(quantity: Any) -> Quantity:
    if quantity._REGISTRY is REGISTRY and _counting_turns(quantity.units) == quantity.units:
        return quantity
    try:
        powers = {_look_up(name)[0]: power for name, power in quantity.unit_items()}
    except InputError:  # a unit that only its own registry defines
        quantity = quantity.to_root_units()
        powers = dict(quantity.unit_items())
    return REGISTRY.Quantity(quantity.magnitude, _counting_turns(_compose(powers)))


def _stacked(items: list[Quantity]) -> Quantity:
    model = next((item for item in items if not item.unitless or item.units != REGISTRY.dimensionless), items[0])
    numbers = []
    for item in items:
        if item.dimensionality != model.dimensionality and not (item.unitless and item.magnitude == 0):
            raise InputError(f"A list mixes {model} with {item}. Give every value a unit of the same kind.")
        numbers.append(item.m_as(model.units) if item.dimensionality == model.dimensionality else 0.0)
    stacked = REGISTRY.Quantity(np.array(numbers, dtype=float), model.units)
    stacked._label = model._label
    return stacked


def system_of(quantity: Quantity) -> str | None:
    """Whether a `quantity` is in "SI" or "US" units. None if both use its unit, as they do rpm."""
    names = {name.removeprefix("delta_") for name, _ in quantity.unit_items()}
    if names & _US_UNITS:
        return "US"
    return "SI" if set(quantity.dimensionality) - {"[time]"} else None


def has_mark(quantity: Quantity, mark: str) -> bool:
    """Whether a pressure is marked "gauge" or "absolute"."""
    return mark in quantity._units
