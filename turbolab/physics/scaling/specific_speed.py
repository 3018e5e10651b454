"""The dimensionless groups of a duty: its coefficients and its specific speed."""

from typing import Any

from turbolab.core.errors import InputError, choose
from turbolab.core.results import Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.scaling.forms import BY_FLOW, BY_POWER, work_forms

# Each type with the US specific speed up to which it is customary.
PUMP_TYPES = {"centrifugal": 4000.0, "mixed": 9000.0, "axial": float("inf")}
TURBINE_TYPES = {"impulse": 10.0, "francis": 100.0, "kaplan": float("inf")}
LOWEST_PUMP = 500.0  # a rule of thumb: below it, one centrifugal stage is seldom used
_NEAR = 1.2  # a verdict within this factor of a limit says so
_WORDS = {"mixed": "mixed-flow", "francis": "Francis", "kaplan": "Kaplan"}
_GROUPS = {
    "flow": ("C_Q", "flow", "Q", "{n} * D**3", k.FLOW, "Capacity coefficient"),
    "head": ("C_H", "head", "g * H", "{n}**2 * D**2", k.HEAD, "Head coefficient"),
    "power": ("C_P", "shaft_power", "P", "rho * {n}**3 * D**5", k.POWER, "Power coefficient"),
}


class Coefficients(Result[V]):
    si: "Coefficients[float]"
    _title = "Coefficients"
    flow = Number(k.NUMBER, "capacity coefficient")
    head = Number(k.NUMBER, "head coefficient")
    power = Number(k.NUMBER, "power coefficient")
    per = Item[str](label="speed counted per")


class SpecificSpeed(Result[V]):
    """`.us` takes rpm, ft and gpm, or for a turbine hp. `.metric` takes rpm, m and m³/s, or for a turbine kW."""

    si: "SpecificSpeed[float]"
    _title = "Specific speed"
    dimensionless = Number(k.NUMBER, "dimensionless, in rad/s")
    per_revolution = Number(k.NUMBER, "dimensionless, in rev/s")
    us = Number(k.NUMBER, "US (rpm, gpm, ft)")
    metric = Number(k.NUMBER, "metric (rpm, m³/s, m)")
    machine_type = Item[str](label="type")


class TurbineSpecificSpeed(SpecificSpeed):
    _title = "Turbine specific speed"
    us = Number(k.NUMBER, "US (rpm, hp, ft)")
    metric = Number(k.NUMBER, "metric (rpm, kW, m)")


def _work_rate(w: Working, per: str) -> str:
    """The symbol of the speed that the coefficients take."""
    if choose(per, "per", ("radian", "revolution")) == "radian":
        w.say("These coefficients take the speed in radians per second.")
        return "omega"
    w.let("n = omega / (2 * pi)", k.REVOLUTIONS, "These coefficients take the speed in revolutions per second")
    return "n"


def coefficients(w: Working, per: str, known: dict[str, float], fluid: Fluid) -> Coefficients:
    """The coefficients, for a working that knows the duty."""
    w.heading("Coefficients")
    rate = _work_rate(w, per)
    values: dict[str, Any] = {}
    for name, (symbol, needs, top, bottom, _, title) in _GROUPS.items():
        values[name] = Missing(f"the duty has no {needs}")
        if needs in known:
            if name == "power":
                w.know(rho=(fluid.si.density, k.DENSITY))
            values[name] = w.let(f"{symbol} = {top} / ({bottom.format(n=rate)})", k.NUMBER, title)
    return Coefficients(w, per="radian" if rate == "omega" else "revolution", **values)


def from_coefficients(w: Working, per: str, fluid: Fluid, **typed: Given) -> dict[str, float]:
    """Flow, head and shaft power from those coefficients that are given, for a working that knows ω and D."""
    given = {name: k.NUMBER.read(value, name, above=0) for name, value in typed.items() if value is not None}
    if not given:
        raise InputError("Give at least one coefficient: flow=, head= or power=, each a plain number.")
    w.given(**{_GROUPS[name][0]: (value, k.NUMBER) for name, value in given.items()})
    if "power" in given:
        w.given(rho=(fluid.si.density, k.DENSITY))
    rate, values = _work_rate(w, per), {}
    for name in given:
        symbol, field, top, bottom, kind, _ = _GROUPS[name]
        equation = f"{top[-1]} = {symbol} * {bottom.format(n=rate)}" + " / g" * (name == "head")
        values[field] = w.let(equation, kind, field.replace("_", " ").capitalize())
    return values


def type_at(number: float, types: dict[str, float]) -> str:
    """The customary type at a US specific speed."""
    return next(name for name, limit in types.items() if number <= limit)


def head_at(us_specific_speed: float, speed: float, flow: Any) -> Any:
    """The head that gives a pump this US specific speed, on SI floats or arrays."""
    return (BY_FLOW["us"].value(speed=speed, flow=flow, head=1.0) / us_specific_speed) ** (4 / 3)


def pump_speed(w: Working) -> SpecificSpeed:
    """For a working that knows ω, Q and H."""
    w.heading("Specific speed")
    values = work_forms(w, BY_FLOW, "N_Sp", speed=("omega", w["omega"]), flow=("Q", w["Q"]), head=("H", w["H"]))
    if values["us"] < LOWEST_PUMP:
        w.note(
            f"Below a US specific speed of about {LOWEST_PUMP:g}, one centrifugal stage is inefficient. "
            "Consider a higher speed, several stages or a displacement pump."
        )
    return SpecificSpeed(w, machine_type=_work_type(w, values["us"], PUMP_TYPES), **values)


def turbine_speed(w: Working, density: float) -> SpecificSpeed:
    """For a working that knows ω, P and H."""
    w.heading("Specific speed")
    duty = {"speed": ("omega", w["omega"]), "power": ("P", w["P"]), "head": ("H", w["H"])}
    values = work_forms(w, BY_POWER, "N_St", density=("rho", density), **duty)
    in_water = values["us"]
    if abs(density / 1000 - 1) > 0.05:
        in_water *= (1000 / density) ** 0.5
        w.note(f"The US and metric forms assume water. The type is that of this turbine in water: {in_water:.3g} US.")
    return TurbineSpecificSpeed(w, machine_type=_work_type(w, in_water, TURBINE_TYPES), **values)


def _work_type(w: Working, number: float, types: dict[str, float]) -> str:
    (low, first), (middle, second), (high, _) = ((_WORDS.get(name, name), limit) for name, limit in types.items())
    w.say(f"By custom, in the US form: {low} up to {first:g}, {middle} up to {second:g}, then {high}.")
    for limit, below, above in ((first, low, middle), (second, middle, high)):
        if 1 / _NEAR <= number / limit <= _NEAR:
            w.note(
                f"This is near the limit between {below} and {above} machines. The ranges overlap, so both may suit."
            )
    return type_at(number, types)
