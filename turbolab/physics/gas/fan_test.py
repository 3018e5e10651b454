"""A fan's static and total pressure, the efficiency that goes with each, and its air at another altitude."""

from typing import Any

from turbolab.core.errors import InputError, one_of
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, air_at, default_fluid, fluid_of, read_fluid, standard_atmosphere

INCOMPRESSIBLE = 5000.0  # Pa: a rule of thumb, at which air from 1 atm is 3.5 % denser


class FanTest(Result[V]):
    """A fan at one flow, on both the static and the total basis."""

    si: "FanTest[float]"
    _title = "Fan"
    flow = Field(k.GAS_FLOW)
    outlet_velocity = Field(k.VELOCITY)
    static_pressure = Field(k.FAN_PRESSURE)
    velocity_pressure = Field(k.FAN_PRESSURE)
    total_pressure = Field(k.FAN_PRESSURE)
    head = Field(k.HEAD, "total head, as a column of the gas")
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    static_efficiency = Number(k.FRACTION)
    total_efficiency = Number(k.FRACTION)


def fan_test(
    *,
    flow: Given = None,
    static_pressure: Given = None,
    total_pressure: Given = None,
    outlet_diameter: Given = None,
    outlet_area: Given = None,
    shaft_power: Given = None,
    static_efficiency: Given = None,
    total_efficiency: Given = None,
    fluid: Fluid | None = None,
) -> FanTest:
    """Both of a fan's pressures and both efficiencies, from one of each or from the shaft power.

    The total pressure Δp_t is the rise in total pressure from inlet to outlet. The static pressure is that less the
    outlet's velocity pressure: Δp_s = Δp_t − ρV²/2, with V = Q/A. Then η_t = Q·Δp_t/P and η_s = Q·Δp_s/P. The gas
    (air at 15 °C and 1 atm if none) is taken as incompressible, which holds up to about 5 kPa.

    Parameters
    ----------
    flow : volume flow
        The flow through the fan.
    static_pressure, total_pressure : pressure
        The fan's pressure on either basis. Give one.
    outlet_diameter : length
        The bore of a round outlet.
    outlet_area : area
        In place of `outlet_diameter`.
    shaft_power : power
        The input, which gives both efficiencies.
    static_efficiency, total_efficiency : fraction
        Either may stand for `shaft_power`.
    fluid : Fluid
        The gas.

    Returns
    -------
    FanTest
        The three pressures, the powers and both efficiencies.

    Examples
    --------
    >>> fan_test(flow="2 m^3/s", static_pressure="500 Pa", outlet_area="0.1 m^2").total_pressure
    745.0 Pa
    """
    w = Working(gas=True)
    w.given(Q=(k.GAS_FLOW.read(flow, "flow", least=0), k.GAS_FLOW))
    w.given(rho=(read_fluid(fluid, gas=True).si.density, k.DENSITY))
    one_of("the fan's pressure", static_pressure=static_pressure, total_pressure=total_pressure)
    if static_pressure is None:
        w.given(Delta_p_t=(_read_pressure(total_pressure, "total_pressure"), k.FAN_PRESSURE))
    else:
        w.given(Delta_p_s=(_read_pressure(static_pressure, "static_pressure"), k.FAN_PRESSURE))
    if one_of("the outlet's size", outlet_diameter=outlet_diameter, outlet_area=outlet_area) == "outlet_area":
        w.given(A=(k.AREA.read(outlet_area, "outlet_area", above=0), k.AREA))
    else:
        _work_round_outlet(w, k.SIZE.read(outlet_diameter, "outlet_diameter", above=0))
    velocity_pressure = _work_velocity_pressure(w)
    values: dict[str, Any] = {"flow": w["Q"], "outlet_velocity": w["V"], "velocity_pressure": velocity_pressure}
    if static_pressure is None:
        _work_static_pressure(w)
    else:
        w.let("Delta_p_t = Delta_p_s + p_v", k.FAN_PRESSURE, "Fan total pressure")
    values |= {"static_pressure": w["Delta_p_s"], "total_pressure": w["Delta_p_t"]}
    values["head"] = w.let("H = Delta_p_t / (rho * g)", k.HEAD, "Total head")
    values["hydraulic_power"] = w.let("P_h = Q * Delta_p_t", k.POWER, "Power given to the gas")
    if w["Delta_p_s"] < 0:
        w.note("The velocity pressure is above the total pressure, so the static one is negative. Check the outlet.")
    if w["Delta_p_t"] > INCOMPRESSIBLE:
        w.note("At this pressure the gas is noticeably compressed. tl.compressor allows for that.")
    powers = {"shaft_power": shaft_power, "static_efficiency": static_efficiency, "total_efficiency": total_efficiency}
    name = one_of("the shaft power", required=False, **powers)
    if name is None:
        return FanTest(w, **values, **dict.fromkeys(powers, Missing("give shaft_power or one of the efficiencies")))
    return FanTest(w, **values, **_work_power(w, name, powers[name]))


def _read_pressure(value: Given, name: str) -> float:
    k.FAN_PRESSURE.read(value, name, least=0)  # first, so that an error gives its example in inches of water
    return k.pressure_difference(value, name)


def _work_round_outlet(w: Working, diameter: float) -> None:
    w.given(D=(diameter, k.SIZE))
    w.let("A = pi * D**2 / 4", k.AREA, "Outlet area")


def _work_static_pressure(w: Working) -> Any:
    return w.let("Delta_p_s = Delta_p_t - p_v", k.FAN_PRESSURE, "Fan static pressure")


def _work_velocity_pressure(w: Working) -> Any:
    w.let("V = Q / A", k.VELOCITY, "Outlet velocity")
    return w.let("p_v = rho * V**2 / 2", k.FAN_PRESSURE, "Velocity pressure")


def _work_power(w: Working, name: str, value: Given) -> dict[str, Any]:
    if name == "shaft_power":
        w.given(P=(k.POWER.read(value, name, above=0), k.POWER))
    elif name == "static_efficiency":
        w.given(eta_s=(k.FRACTION.read(value, name, above=0, most=1), k.FRACTION))
        w.let("P = Q * Delta_p_s / eta_s", k.POWER, "Shaft power")
    else:
        w.given(eta_t=(k.FRACTION.read(value, name, above=0, most=1), k.FRACTION))
        w.let("P = Q * Delta_p_t / eta_t", k.POWER, "Shaft power")
    if w["P"] <= 0:
        raise InputError(f"{name} cannot give the power where the flow or its pressure is zero. Give shaft_power=.")
    if name != "static_efficiency":
        w.let("eta_s = Q * Delta_p_s / P", k.FRACTION, "Static efficiency")
    if name != "total_efficiency":
        w.let("eta_t = Q * Delta_p_t / P", k.FRACTION, "Total efficiency")
    if w["eta_t"] > 1:
        w.note("The total efficiency is over 100 %, which cannot be. Check the data and their units.")
    return {"shaft_power": w["P"], "static_efficiency": w["eta_s"], "total_efficiency": w["eta_t"]}


def static_pressure_at(flow: Any, total_pressure: Any, outlet_diameter: float, fluid: Fluid) -> Any:
    """The static pressure that `fan_test` gives, in SI, on floats or arrays."""
    w = Scratch()
    w.know(Q=(flow, k.GAS_FLOW), Delta_p_t=(total_pressure, k.FAN_PRESSURE), rho=(fluid.si.density, k.DENSITY))
    _work_round_outlet(w, outlet_diameter)
    _work_velocity_pressure(w)
    return _work_static_pressure(w)


def thinned(fluid: Fluid, altitude: float) -> Fluid:
    """A gas whose density and viscosity change as the standard atmosphere's do from sea level to `altitude` in m."""
    if altitude == 0:
        return fluid
    high, low = air_at(*standard_atmosphere(altitude)).si.known.as_dict(), default_fluid(gas=True).si.known.as_dict()
    names = [name for name in ("density", "viscosity") if name in fluid.si.known.as_dict()]
    return fluid_of(fluid.si.name, **{name: fluid.si.known.as_dict()[name] * high[name] / low[name] for name in names})
