"""A duty's specific speed, and the type of machine that suits it."""

from typing import Any

from turbolab.core.results import Item, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.scaling.forms import BY_FLOW, BY_POWER, work_forms

# Each type with the US specific speed up to which it is customary.
PUMP_TYPES = {"centrifugal": 4000.0, "mixed": 9000.0, "axial": float("inf")}
TURBINE_TYPES = {"impulse": 10.0, "francis": 100.0, "kaplan": float("inf")}
LOWEST_PUMP = 500.0  # a rule of thumb: below it, one centrifugal stage is seldom used
_NEAR = 1.2  # a verdict within this factor of a limit says so
_WORDS = {"mixed": "mixed-flow", "francis": "Francis", "kaplan": "Kaplan"}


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
    """A specific speed that is formed with the shaft power."""

    _title = "Turbine specific speed"
    us = Number(k.NUMBER, "US (rpm, hp, ft)")
    metric = Number(k.NUMBER, "metric (rpm, kW, m)")


def type_at(number: float, types: dict[str, float]) -> str:
    """The customary type at a US specific speed."""
    return next(name for name, limit in types.items() if number <= limit)


def head_at(us_specific_speed: float, speed: float, flow: Any) -> Any:
    """The head that gives a pump this US specific speed, on SI floats or arrays."""
    return (BY_FLOW["us"].value(speed=speed, flow=flow, head=1.0) / us_specific_speed) ** (4 / 3)


def pump_speed(w: Working) -> dict[str, Any]:
    """A pump's specific speed and type, on a working that knows ω, Q and H."""
    w.heading("Specific speed")
    values = work_forms(w, BY_FLOW, "N_Sp", speed=("omega", w["omega"]), flow=("Q", w["Q"]), head=("H", w["H"]))
    if values["us"] < LOWEST_PUMP:
        w.note(
            f"Below a US specific speed of about {LOWEST_PUMP:g}, one centrifugal stage is inefficient. "
            "Consider a higher speed, several stages or a displacement pump."
        )
    return {**values, "machine_type": _work_type(w, "N_Sp_US", values["us"], PUMP_TYPES)}


def turbine_speed(w: Working, density: float) -> dict[str, Any]:
    """A turbine's specific speed and type, on a working that knows ω, P and H."""
    w.heading("Specific speed")
    duty = {"speed": ("omega", w["omega"]), "power": ("P", w["P"]), "head": ("H", w["H"])}
    values = work_forms(w, BY_POWER, "N_St", density=("rho", density), **duty)
    in_water = values["us"]
    if abs(density / 1000 - 1) > 0.05:
        in_water *= (1000 / density) ** 0.5
        w.note(f"The US and metric forms assume water. The type is that of this turbine in water: {in_water:.3g} US.")
    return {**values, "machine_type": _work_type(w, "N_St_US", in_water, TURBINE_TYPES)}


def _work_type(w: Working, symbol: str, number: float, types: dict[str, float]) -> str:
    (low, first), (middle, second), (high, _) = ((_WORDS.get(name, name), limit) for name, limit in types.items())
    w.say(f"By custom, in the US form: {low} up to {first:g}, {middle} up to {second:g}, then {high}.", about=[symbol])
    w.decide("machine_type", symbol)
    for limit, below, above in ((first, low, middle), (second, middle, high)):
        if 1 / _NEAR <= number / limit <= _NEAR:
            w.note(
                f"This is near the limit between {below} and {above} machines. The ranges overlap, so both may suit."
            )
    return type_at(number, types)
