"""The kinds of quantity: how each is read at the public boundary, and how it is shown in SI and US units."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.display import current_units
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import (
    ATMOSPHERE,
    REGISTRY,
    G,
    Given,
    Q,
    Quantity,
    has_mark,
    label_of,
    radians_in,
    unit,
    with_unit,
)
from turbolab.core.units.spelling import raised
from turbolab.core.units.typed import Assumed, Typed, TypedCount


@dataclass(frozen=True)
class Scale:
    """One unit for showing a kind: shown = held × factor + offset."""

    text: str
    label: str
    factor: float
    offset: float

    def shown(self, held: Any) -> Any:
        return held * self.factor + self.offset

    def held(self, shown: Any) -> Any:
        return (shown - self.offset) / self.factor

    def format(self, held: float, count: int = 4, trim: bool = False) -> str:
        return with_unit(
            figures(round(self.shown(held), 10) if self.offset else self.shown(held), count, trim), self.label
        )


@lru_cache(maxsize=1024)
def _scale(held: str, text: str) -> Scale:
    zero, one = (Q(number, held).m_as(unit(text)[0]) for number in (0.0, 1.0))
    return Scale(text, unit(text)[1], one - zero, zero)


Ladder = tuple[Any, ...]  # a unit, then any (threshold in the unit before, next unit) pairs, flattened


class Quotient(NamedTuple):
    """What the kind of a coefficient is made of: top / bottom ** power."""

    top: "Kind"
    bottom: "Kind"
    power: int


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. Inside the package a value is a float or array in the `si` unit.

    `si` and `us` are coherent units (US: ft, slug, lbf, s), in which a formula holds with no conversion factor.
    A ladder such as ("W", 1000, "kW", 1000, "MW") picks the unit that suits a value's size.
    """

    name: str
    example: str
    si: str
    us: str
    si_ladder: Ladder = ()
    us_ladder: Ladder = ()
    quotient: Quotient | None = None

    @cached_property
    def units(self) -> Any:
        return unit(self.si)[0]

    @cached_property
    def is_number(self) -> bool:
        return self.units.dimensionless and not radians_in(self.units)

    @cached_property
    def dimension(self) -> str:
        """The dimension, as text that is equal for kinds that measure the same thing."""
        return str(sorted(self.units.dimensionality.items()))

    @cached_property
    def size(self) -> float:
        """The `si` unit in SI base units: 1, except for a kind that is held in a unit such as gpm."""
        return REGISTRY.Quantity(1.0, self.units).to_base_units().magnitude

    def scale_for(self, text: str) -> Scale:
        return _scale(self.si, text)

    def coherent(self) -> Scale:
        """The unit in which the working substitutes this kind."""
        return self.scale_for(self.si if current_units() == "SI" else self.us)

    def scale(self, size: float) -> Scale:
        """The unit that suits a value of this size."""
        return self._suiting(size, self._rungs[current_units()])

    @cached_property
    def _rungs(self) -> dict[str, list[tuple[Scale, float]]]:
        ladders = {"SI": self.si_ladder or (self.si,), "US": self.us_ladder or (self.us,)}
        return {
            system: list(zip(map(self.scale_for, ladder[::2]), (*ladder[1::2], np.inf), strict=True))
            for system, ladder in ladders.items()
        }

    @staticmethod
    def _suiting(size: float, rungs: list[tuple[Scale, float]]) -> Scale:
        for scale, limit in rungs:
            if abs(scale.shown(size)) < limit * (1 - 5e-5):
                break
        return scale

    def show(self, value: float, count: int = 4, trim: bool = True) -> str:
        """A value as text for a sentence, such as "24.4 m"."""
        return self.scale(value).format(value, count, trim)

    def quantity(self, value: Any) -> Any:
        """A value as users get it: a quantity in a unit that suits it, or a plain number if it has no dimension."""
        value = np.array(value, dtype=float) if np.ndim(value) else float(value)
        if self.is_number:
            return value
        scale = self.scale(float(np.max(np.abs(value), initial=0)))
        return Q(scale.shown(value), scale.text)

    def per(self, other: "Kind", power: int = 1, at: float = 0.001) -> "Kind":
        """The kind of a coefficient: this kind over `other` to a power, shown in the unit that suits `other` `at`."""
        return _per(self, other, power, *(other._suiting(at, ladder).text for ladder in other._rungs.values()))

    def shown_as(self, typed: Quantity) -> "Kind":
        """This kind, shown in the unit that the user typed."""
        ladder = (label_of(typed),)
        return replace(self, si_ladder=ladder, us_ladder=ladder) if self.accepts(typed) else self

    def accepts(self, quantity: Quantity) -> bool:
        if quantity.dimensionality != self.units.dimensionality:
            return False
        return not quantity.dimensionless or radians_in(quantity.units) == radians_in(self.units)

    def read(self, value: Given, name: str, **limits: float) -> float:
        """One value of the argument `name`, in the `si` unit. Limits: above=, least=, below=, most=, in that unit."""
        held = self.read_any(value, name, **limits)
        if np.ndim(held):
            raise InputError(f"{name} takes one value, not a list. {self._advice(name)}")
        return held

    def read_list(self, value: Given, name: str, **limits: float) -> np.ndarray:
        """A list of values, or one value as a list of one."""
        held = np.atleast_1d(self.read_any(value, name, **limits))
        if held.ndim > 1:
            raise InputError(f"{name} takes a flat list of values, not a list of lists.")
        return held

    def read_any(self, value: Given, name: str, **limits: float) -> Any:
        """A float for one value, an array for a list."""
        if value is None or isinstance(value, bool):
            raise InputError(f"{name} is needed. {self._advice(name)}")
        if self.is_number and isinstance(value, int | float):
            held: Any = value if isinstance(value, Assumed) else Typed(value)
        else:
            try:
                quantity = Q(value)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            held = self._converted(quantity, name)
            if not np.ndim(held):
                held = Typed(held, quantity if quantity._units else None)
        if not np.all(np.isfinite(held)):
            raise InputError(f"{name} holds a value that is missing or infinite.")
        self._check(held, name, limits)
        return held

    def _converted(self, quantity: Quantity, name: str) -> Any:
        if self.accepts(quantity):
            return quantity.m_as(self.units) * 1.0
        if not quantity._units:
            if not np.any(quantity.magnitude) and "[temperature]" not in self.units.dimensionality:
                return quantity.magnitude * 0.0
            spelt = self.example.partition(" ")[2]
            typed = f'tl.Q([...], "{spelt}")' if np.ndim(quantity.magnitude) else f'"{quantity.magnitude:g} {spelt}"'
            raise InputError(f"{name} has no unit. Type it with its unit, like {name}={typed}.")
        # The books write lb for lbf, and catalogues kg/cm² for kgf/cm²; the dimension tells which is meant.
        if quantity._units.get("pound") == 1 or dict(quantity._units) == {"kilogram": 1, "centimeter": -2}:
            as_force = quantity * REGISTRY.Quantity(G, unit("m/s^2")[0])
            if self.accepts(as_force):
                return as_force.m_as(self.units)
        raise InputError(f"{name} must be {self.name}, and {quantity} is not. {self._advice(name)}")

    def _check(self, held: Any, name: str, limits: dict[str, float]) -> None:
        for word, limit in limits.items():
            holds, phrase = _LIMITS[word]
            wrong = np.atleast_1d(held)[~np.atleast_1d(holds(held, limit))]
            if wrong.size:
                bound = self.show(limit) if limit or self.si == "K" else "0"
                hint = ""
                if self.si_ladder == ("%",) and 1 < wrong[0] <= 100:
                    hint = f' For {wrong[0]:g} per cent type {wrong[0] / 100:g} or "{wrong[0]:g} %".'
                raise InputError(f"{name} must be {phrase} {bound}, not {self.show(wrong[0])}.{hint}")

    def _advice(self, name: str) -> str:
        example = self.example if self.is_number else f'"{self.example}"'
        return f"Type it like {name}={example}."


_LIMITS = {
    "above": (np.greater, "above"),
    "least": (np.greater_equal, "at least"),
    "below": (np.less, "below"),
    "most": (np.less_equal, "at most"),
}


def unit_over(top: str, bottom: str, power: int) -> str:
    if not bottom or not power:
        return top
    return f"{top or 1}/({bottom})" + (f"^{power}" if power > 1 else "")


@lru_cache(maxsize=256)
def _per(top: Kind, bottom: Kind, power: int, si_unit: str, us_unit: str) -> Kind:
    name = f"{top.name} per {bottom.name.split(' ', 1)[1]}{raised(power) if power > 1 else ''}"
    shown = (unit_over(top.si, si_unit, power),), (unit_over(top.us, us_unit, power),)
    si, us = unit_over(top.si, bottom.si, power), unit_over(top.us, bottom.us, power)
    return Kind(name, f"0.05 {shown[0][0]}", si, us, *shown, Quotient(top, bottom, power))


_SI_POWER = ("W", 1000, "kW", 1000, "MW")
_SI_PRESSURE = ("Pa", 5000, "kPa", 10000, "MPa")

NUMBER = Kind("a plain number", "0.5", "", "")
FRACTION = Kind("a fraction or a percentage", "0.75", "", "", ("%",), ("%",))
ANGLE = Kind("an angle", "30 deg", "rad", "rad", ("deg",), ("deg",))
HEAD = Kind("a head (a height of fluid)", "20 m", "m", "ft")
LENGTH = Kind("a length", "20 m", "m", "ft")
SIZE = Kind("a length", "50 mm", "m", "ft", ("mm", 1000, "m"), ("in", 60, "ft"))
AREA = Kind("an area", "0.5 m^2", "m^2", "ft^2", ("cm^2", 100, "m^2"), ("in^2", 144, "ft^2"))
VOLUME = Kind("a volume", "0.5 L", "m^3", "ft^3", ("cm^3", 1000, "L", 1000, "m^3"), ("in^3", 231, "gal"))
TIME = Kind("a time", "8 h", "s", "s", ("s", 3600, "h"), ("s", 3600, "h"))
VELOCITY = Kind("a velocity", "3 m/s", "m/s", "ft/s")
ACCELERATION = Kind("an acceleration", "9.81 m/s^2", "m/s^2", "ft/s^2")
FLOW = Kind("a volume flow", "800 gpm", "m^3/s", "ft^3/s", ("L/min", 6000, "m^3/s"), ("gpm", 100000, "ft^3/s"))
GAS_FLOW = Kind("a volume flow", "600 cfm", "m^3/s", "ft^3/s", ("m^3/s",), ("cfm",))
MASS_FLOW = Kind("a mass flow", "2 kg/s", "kg/s", "slug/s", ("kg/s",), ("lb/s",))
SPEED = Kind("a shaft speed", "1750 rpm", "rad/s", "rad/s", ("rpm",), ("rpm",))
PRESSURE = Kind("a pressure", "100 kPa", "Pa", "lbf/ft^2", _SI_PRESSURE, ("psi",))
FAN_PRESSURE = Kind("a pressure", "2 inH2O", "Pa", "lbf/ft^2", _SI_PRESSURE, ("inH2O",))
POWER = Kind("a power", "5 kW", "W", "ft*lbf/s", _SI_POWER, ("hp",))
ELECTRIC_POWER = Kind("a power", "5 kW", "W", "ft*lbf/s", _SI_POWER, _SI_POWER)
ENERGY = Kind("an energy", "500 kWh", "J", "ft*lbf", *[("kWh", 10000, "MWh", 10000, "GWh")] * 2)
FORCE = Kind("a force", "300 N", "N", "lbf", ("N", 10000, "kN", 10000, "MN"))
TORQUE = Kind("a torque", "40 N m", "N*m", "ft*lbf", ("N*m", 10000, "kN*m"))
DENSITY = Kind("a density", "998 kg/m^3", "kg/m^3", "slug/ft^3", (), ("lb/ft^3",))
SPECIFIC_WEIGHT = Kind("a specific weight", "62.4 lbf/ft^3", "N/m^3", "lbf/ft^3")
VISCOSITY = Kind("a dynamic viscosity", "0.001 Pa s", "Pa*s", "lbf*s/ft^2")
KINEMATIC_VISCOSITY = Kind("a kinematic viscosity", "1e-6 m^2/s", "m^2/s", "ft^2/s")
TEMPERATURE = Kind("a temperature", "20 degC", "K", "degR", ("degC",), ("degF",))

_KNOWN = [kind for kind in list(globals().values()) if isinstance(kind, Kind)]


def for_gas(kind: Kind) -> Kind:
    """The kind as it is shown for a gas."""
    return GAS_FLOW if kind is FLOW else FAN_PRESSURE if kind is PRESSURE else kind


def fixed(unit: str) -> Kind:
    """A kind that is held and shown in one unit, for formulas such as US specific speed that demand it."""
    return Kind(f"a quantity in {unit}", f"1 {unit}", unit, unit)


REVOLUTIONS = fixed("rev/s")


def kind_of(quantity: Quantity) -> Kind:
    """The kind of a user's quantity: one of the above, or else one that keeps the user's unit."""
    label = label_of(quantity)
    if label == "%":
        return FRACTION
    if label in ("mm", "cm", "in"):
        return SIZE
    if label in ("cfm", "inH2O"):
        return GAS_FLOW if label == "cfm" else FAN_PRESSURE
    if "N·m" in label and TORQUE.accepts(quantity) or label in ("ft·lbf", "lbf·ft"):
        return TORQUE
    for kind in _KNOWN:
        if kind.accepts(quantity):
            return kind
    base = str(quantity.to_base_units().units)
    return Kind(f"a quantity in {label}", f"1 {label}", base, base, (label,), (label,))


def whole_number(value: Given, name: str, least: int = 1, most: int = 10000) -> int:
    """A count."""
    number = NUMBER.read(value, name, least=least, most=most)
    if number != int(number):
        raise InputError(f"{name} must be a whole number, not {number:g}.")
    return TypedCount(number)


def absolute_pressure(value: Given, name: str, atmosphere: float = ATMOSPHERE) -> float:
    """An absolute pressure in Pa. One marked gauge or vacuum has the local atmosphere added."""
    pressure = PRESSURE.read(value, name)
    if has_mark(Q(value), "gauge"):
        pressure = Typed(pressure + atmosphere, Q(value), atmosphere)
        if pressure < 0:
            raise InputError(f"{name} is more than a full vacuum: the atmosphere is {PRESSURE.show(atmosphere)}.")
    elif pressure < 0:
        raise InputError(f'{name} is absolute and cannot be negative. Mark a gauge pressure, like "-20 kPa gauge".')
    return pressure


def pressure_difference(value: Given, name: str, **limits: float) -> float:
    """A difference of two pressures in Pa."""
    pressure = PRESSURE.read(value, name, **limits)
    if has_mark(Q(value), "absolute"):
        raise InputError(f"{name} is a difference of two pressures, not an absolute one. Subtract them first.")
    return pressure
