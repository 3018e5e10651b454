"""The kinds of quantity that the package knows."""

from dataclasses import replace

from turbolab.core.errors import InputError
from turbolab.core.units.marks import ATMOSPHERE, has_mark
from turbolab.core.units.measure import Kind, Scale, unit_over
from turbolab.core.units.quantity import Given, Q, Quantity, label_of
from turbolab.core.units.typed import Typed, TypedCount

__all__ = ["Kind", "Scale", "unit_over"]

_SI_POWER = ("W", 1000, "kW", 1000, "MW")
_ENERGY = ("kWh", 10000, "MWh", 10000, "GWh")
_SI_PRESSURE = ("Pa", 5000, "kPa", 10000, "MPa")

NUMBER = Kind("a plain number", "0.5", "", "")
FRACTION = Kind("a fraction or a percentage", "0.75", "", "", ("%",), ("%",))
ANGLE = Kind("an angle", "30 deg", "rad", "rad", ("deg",), ("deg",))
HEAD = Kind("a head (a height of fluid)", "20 m", "m", "ft", is_head=True)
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
ENERGY = Kind("an energy", "500 kWh", "J", "ft*lbf", _ENERGY, _ENERGY)
FORCE = Kind("a force", "300 N", "N", "lbf", ("N", 10000, "kN", 10000, "MN"))
TORQUE = Kind("a torque", "40 N m", "N*m", "ft*lbf", ("N*m", 10000, "kN*m"))
DENSITY = Kind("a density", "998 kg/m^3", "kg/m^3", "slug/ft^3", (), ("lb/ft^3",))
SPECIFIC_WEIGHT = Kind("a specific weight", "62.4 lbf/ft^3", "N/m^3", "lbf/ft^3")
VISCOSITY = Kind("a dynamic viscosity", "0.001 Pa s", "Pa*s", "lbf*s/ft^2")
KINEMATIC_VISCOSITY = Kind("a kinematic viscosity", "1e-6 m^2/s", "m^2/s", "ft^2/s")
TEMPERATURE = Kind("a temperature", "20 degC", "K", "degR", ("degC",), ("degF",))

_KNOWN = [kind for kind in list(globals().values()) if isinstance(kind, Kind)]

# For a result that is measured from a known zero. Its quantity carries the mark into conversions and arguments.
GAUGE_PRESSURE = replace(PRESSURE, mark="gauge")
ABSOLUTE_PRESSURE = replace(PRESSURE, mark="absolute")


def for_gas(kind: Kind) -> Kind:
    """The kind as it is shown for a gas."""
    if kind is FLOW:
        return GAS_FLOW
    return FAN_PRESSURE if kind is PRESSURE else kind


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
    if label in ("cfm", "scfm"):
        return GAS_FLOW
    if label == "inH2O":
        return FAN_PRESSURE
    if "N·m" in label and TORQUE.accepts(quantity) or label in ("ft·lbf", "lbf·ft"):
        return TORQUE
    for kind in _KNOWN:
        if kind.accepts(quantity):
            return kind
    base = str(quantity.to_base_units().units)
    return Kind(f"a quantity in {label}", f"1 {label}", base, base, (label,), (label,))


def whole_number(value: Given, name: str, least: int = 1, most: int = 10000) -> int:
    """The count that `value`, the argument `name`, gives. It must lie between `least` and `most`."""
    number = NUMBER.read(value, name, least=least, most=most)
    if number != int(number):
        raise InputError(f"{name} must be a whole number, not {number:g}.")
    return TypedCount(number)


def absolute_pressure(value: Given, name: str, atmosphere: float = ATMOSPHERE) -> float:
    """The argument `name` as an absolute pressure in Pa. A gauge `value` has the `atmosphere`, in Pa, added."""
    pressure = PRESSURE.read(value, name)
    if has_mark(Q(value), "gauge"):
        pressure = Typed(pressure + atmosphere, Q(value), atmosphere)
        if pressure < 0:
            raise InputError(f"{name} is more than a full vacuum: the atmosphere is {PRESSURE.show(atmosphere)}.")
    elif pressure < 0:
        raise InputError(f'{name} is absolute and cannot be negative. Mark a gauge pressure, like "-20 kPa gauge".')
    return pressure


def pressure_difference(value: Given, name: str, **limits: float) -> float:
    """The argument `name` as a difference of two pressures in Pa, within `limits`. An absolute `value` is refused."""
    pressure = PRESSURE.read(value, name, **limits)
    if has_mark(Q(value), "absolute"):
        raise InputError(f"{name} is a difference of two pressures, not an absolute one. Subtract them first.")
    return pressure
