"""The capacity, head and power coefficients of a duty, and the duty that they give back."""

from typing import Any

from turbolab.core.errors import InputError, choose
from turbolab.core.results import Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid

_RATES = {"radian": "omega", "revolution": "n"}  # the symbol of the speed, by what it is counted in


class Coefficients(Result[V]):
    """A duty's dimensionless flow, head and shaft power. `.per` says whether they count radians or revolutions."""

    si: "Coefficients[float]"
    _title = "Coefficients"
    flow = Number(k.NUMBER, "capacity coefficient")
    head = Number(k.NUMBER, "head coefficient")
    power = Number(k.NUMBER, "power coefficient")
    per = Item[str](label="speed counted per")


def _work_rate(w: Working, per: str) -> str:
    """Say how the speed is counted, and return its symbol."""
    if per == "radian":
        w.say("These coefficients take the speed in radians per second.")
    else:
        w.let("n = omega / (2 * pi)", k.REVOLUTIONS, "These coefficients take the speed in revolutions per second")
    return _RATES[per]


def work_coefficients(w: Working, per: str, known: dict[str, float], fluid: Fluid) -> dict[str, Any]:
    """The attributes of `Coefficients`, on a working that knows the duty's `known` values by their symbols."""
    per = choose(per, "per", _RATES)
    w.heading("Coefficients")
    n = _work_rate(w, per)
    flow, head, power = (Missing(f"the duty has no {name}") for name in ("flow", "head", "shaft_power"))
    if "flow" in known:
        flow = w.let(f"C_Q = Q / ({n} * D**3)", k.NUMBER, "Capacity coefficient")
    if "head" in known:
        head = w.let(f"C_H = g * H / ({n}**2 * D**2)", k.NUMBER, "Head coefficient")
    if "shaft_power" in known:
        w.know(rho=(fluid.si.density, k.DENSITY))
        power = w.let(f"C_P = P / (rho * {n}**3 * D**5)", k.NUMBER, "Power coefficient")
    return {"flow": flow, "head": head, "power": power, "per": per}


def coefficients_of(
    flow: Any, head: Any, power: Any, speed: float, diameter: float, fluid: Fluid
) -> tuple[Any, Any, Any]:
    """C_Q, C_H and C_P with the speed in rad/s, from SI floats or arrays."""
    w = Scratch()
    w.know(Q=(flow, k.FLOW), H=(head, k.HEAD), P=(power, k.POWER), omega=(speed, k.SPEED), D=(diameter, k.SIZE))
    found = work_coefficients(w, "radian", {"flow": flow, "head": head, "shaft_power": power}, fluid)
    return found["flow"], found["head"], found["power"]


def work_from_coefficients(
    w: Working, per: str, fluid: Fluid, *, flow: Given, head: Given, power: Given
) -> dict[str, float]:
    """Flow, head and shaft power from those coefficients that are given, on a working that knows ω and D."""
    typed = {"C_Q": ("flow", flow), "C_H": ("head", head), "C_P": ("power", power)}
    given = {
        symbol: (k.NUMBER.read(value, name, above=0), k.NUMBER)
        for symbol, (name, value) in typed.items()
        if value is not None
    }
    if not given:
        raise InputError("Give at least one coefficient: flow=, head= or power=, each a plain number.")
    if power is not None:
        given["rho"] = (fluid.si.density, k.DENSITY)
    w.given(**given)
    n = _work_rate(w, choose(per, "per", _RATES))
    values = {}
    if flow is not None:
        values["flow"] = w.let(f"Q = C_Q * {n} * D**3", k.FLOW, "Flow")
    if head is not None:
        values["head"] = w.let(f"H = C_H * {n}**2 * D**2 / g", k.HEAD, "Head")
    if power is not None:
        values["shaft_power"] = w.let(f"P = C_P * rho * {n}**3 * D**5", k.POWER, "Shaft power")
    return values
