"""What compressors and gas turbines share: the kinds of an ideal gas, and the reading of its pressures."""

from turbolab.core.errors import InputError, one_of
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import ATMOSPHERE, Given, Q, has_mark
from turbolab.core.working.sheet import Working

GAS_CONSTANT = Kind(
    "an energy per mass and degree", "287 J/(kg K)", "J/(kg*K)", "ft*lbf/(slug*degR)", (), ("ft*lbf/(lb*degR)",)
)
SPECIFIC_WORK = Kind("an energy per mass", "200 kJ/kg", "J/kg", "ft*lbf/slug", ("kJ/kg",), ("Btu/lb",))
ADDED_ATMOSPHERE = "Gauge pressures were made absolute by adding 1 atm. Under another atmosphere, type absolute ones."


def read_heat_capacity_ratio(value: Given) -> float:
    """The argument `heat_capacity_ratio`. No gas has one above 5/3."""
    return k.NUMBER.read(value, "heat_capacity_ratio", above=1, most=1.7)


def read_temperature(value: Given, name: str) -> float:
    """A temperature in K."""
    return k.TEMPERATURE.read(value, name, above=0)


def read_absolute(value: Given, name: str, atmosphere: float = ATMOSPHERE) -> float:
    """A gas's absolute pressure in Pa. One marked gauge or vacuum has the `atmosphere` added."""
    pressure = k.absolute_pressure(value, name, atmosphere)
    if pressure == 0:
        raise InputError(f'{name} is absolute and must be above 0. For the open air type {name}="1 atm".')
    return pressure


def _absolute(w: Working, value: Given, name: str) -> float:
    pressure = read_absolute(value, name)
    if has_mark(Q(value), "gauge"):
        w.note(ADDED_ATMOSPHERE)
    return pressure


def work_pressures(w: Working, inlet: Given, *, needs_inlet: bool, **outlet: Given) -> tuple[float | None, float]:
    """The absolute inlet pressure p_in, if given, and the ratio r_p, from the one keyword that sets the outlet."""
    name = one_of("the outlet pressure", required=True, **outlet)
    pressure = None
    if inlet is not None or needs_inlet or name != "pressure_ratio":
        pressure = _absolute(w, inlet, "inlet_pressure")
        w.given(p_in=(pressure, k.PRESSURE))
    if name == "pressure_ratio":
        w.given(r_p=(k.NUMBER.read(outlet[name], name, above=1), k.NUMBER))
    elif name == "pressure_rise":
        w.given(Delta_p=(k.pressure_difference(outlet[name], name, above=0), k.PRESSURE))
        w.let("r_p = (p_in + Delta_p) / p_in", k.NUMBER, "Pressure ratio")
    else:
        w.given(p_out=(_absolute(w, outlet["outlet_pressure"], "outlet_pressure"), k.PRESSURE))
        if w.let("r_p = p_out / p_in", k.NUMBER, "Ratio of absolute pressures") <= 1:
            raise InputError(
                f"outlet_pressure, {k.PRESSURE.show(w['p_out'])}, must be above inlet_pressure, "
                f'{k.PRESSURE.show(w["p_in"])}. Both are absolute unless marked, like "80 kPa gauge" or "10 psig".'
            )
    return pressure, w["r_p"]
