"""A pump's net head from its two gauges, and the chain of powers from the wire to the water."""

from typing import Any

from turbolab.core.errors import InputError, one_of
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q, has_mark
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_atmosphere, read_fluid


class GaugeHead(Result[V]):
    """`.head` is `.pressure_head` plus `.velocity_head` plus `.height`, each taken as outlet less inlet."""

    si: "GaugeHead[float]"
    _title = "Pump on test"
    flow = Field(k.FLOW)
    pressure_head = Field(k.HEAD, "gain in pressure head")
    velocity_head = Field(k.HEAD, "gain in velocity head")
    height = Field(k.HEAD, "gain in height")
    head = Field(k.HEAD, "net head")
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    electric_power = Field(k.ELECTRIC_POWER)
    efficiency = Number(k.FRACTION, "pump efficiency")
    overall_efficiency = Number(k.FRACTION, "efficiency of pump and motor")


def gauge_head(
    *,
    inlet_pressure: Given = None,
    outlet_pressure: Given = None,
    pressure_rise: Given = None,
    flow: Given = None,
    inlet_diameter: Given = None,
    outlet_diameter: Given = None,
    height: Given = 0,
    alpha: Given = 1.0,
    shaft_power: Given = None,
    torque: Given = None,
    speed: Given = None,
    electric_power: Given = None,
    motor_efficiency: Given = None,
    efficiency: Given = None,
    atmosphere: Given = None,
    altitude: Given = None,
    fluid: Fluid | None = None,
) -> GaugeHead:
    """The net head H = (p_out − p_in)/(ρg) + α·(V_out² − V_in²)/(2g) + height, for steady, incompressible flow.

    A pressure is a gauge reading unless it is marked: "20 kPa vacuum", "14 psia". The `atmosphere`, or that at
    `altitude` (1 atm if neither), counts only between a gauge and an absolute reading. `pressure_rise` stands for
    both readings. `height` is that of the outlet gauge above the inlet gauge; leave it out with a manometer across
    the pump, whose reading includes it. With no diameters the two bores are taken as equal.

    With `flow`, the hydraulic power is ρgQH. The shaft power is `shaft_power`, or `torque` × `speed`, or
    `electric_power` × `motor_efficiency`, or the hydraulic power over the pump's `efficiency`.

    >>> test = gauge_head(inlet_pressure="20 kPa vacuum", outlet_pressure="230 kPa", flow="20 L/s", shaft_power="7 kW")
    >>> test.head, round(test.efficiency, 3)
    (25.54 m, 0.714)
    """
    medium = read_fluid(fluid)
    w = Working(medium.si.is_gas)
    w.given(rho=(medium.si.density, k.DENSITY))
    rate: Any = Missing("give flow")
    if flow is not None:
        rate = k.FLOW.read(flow, "flow", least=0)
        w.given(Q=(rate, k.FLOW))
    air = read_atmosphere(atmosphere, altitude)
    if pressure_rise is None:
        _work_readings(w, inlet_pressure, outlet_pressure, air, medium)
    else:
        for name, reading in (("inlet_pressure", inlet_pressure), ("outlet_pressure", outlet_pressure)):
            one_of("the rise in pressure", pressure_rise=pressure_rise, **{name: reading})
        w.given(Delta_p=(k.pressure_difference(pressure_rise, "pressure_rise"), k.PRESSURE))
    w.let("H_p = Delta_p / (rho * g)", k.HEAD, "Gain in pressure head")
    kinetic = _work_velocities(w, rate, inlet_diameter, outlet_diameter, k.NUMBER.read(alpha, "alpha", least=1, most=2))
    rise = k.HEAD.read(height, "height")
    if rise:
        w.given(Delta_z=(rise, k.HEAD))
    head = w.let("H = H_p" + " + H_V" * bool(kinetic) + " + Delta_z" * bool(rise), k.HEAD, "Net head")
    if head < 0:
        w.note("The head is negative, so the fluid loses energy here. Check for swapped gauges or an unmarked vacuum.")
    hydraulic = rate if flow is None else w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")
    powers = work_powers(w, hydraulic, shaft_power, torque, speed, electric_power, motor_efficiency, efficiency)
    heads = {"pressure_head": w["H_p"], "velocity_head": kinetic, "height": rise, "head": head}
    return GaugeHead(w, flow=rate, hydraulic_power=hydraulic, **heads, **powers)


def _work_readings(w: Working, inlet: Given, outlet: Given, atmosphere: float, fluid: Fluid) -> None:
    """Find Δp from two readings, which may be on different footings."""
    given = {"inlet_pressure": inlet, "outlet_pressure": outlet}
    held = {name: k.PRESSURE.read(value, name) for name, value in given.items()}
    absolute = {name: has_mark(Q(value), "absolute") for name, value in given.items()}
    for name, value in given.items():
        if any(absolute.values()) and not absolute[name] and not has_mark(Q(value), "gauge"):
            raise InputError(
                f'The other reading is absolute, so mark {name} too: "{value} gauge" or "{value} absolute".'
            )
        true = held[name] + atmosphere * (not absolute[name])
        if true < 0:
            raise InputError(f"{name} is more than a full vacuum: the atmosphere is {k.PRESSURE.show(atmosphere)}.")
        if true < (fluid.si.known.vapor_pressure or 0):
            w.note(f"The {name.replace('_', ' ')} is below the vapor pressure, so the liquid would boil there.")
    w.given(p_in=(held["inlet_pressure"], k.PRESSURE), p_out=(held["outlet_pressure"], k.PRESSURE))
    terms = ["p_out", "p_in"]
    if len(set(absolute.values())) == 2:
        w.say("One reading is absolute and the other is gauge, so add the atmosphere to the gauge reading.")
        w.given(p_atm=(atmosphere, k.PRESSURE))
        terms = ["p_out + p_atm", "p_in"] if absolute["inlet_pressure"] else ["p_out", "(p_in + p_atm)"]
    elif min(held.values()) < 0:
        w.say("A vacuum is a negative gauge pressure.")
    w.let(f"Delta_p = {' - '.join(terms)}", k.PRESSURE, "Rise in pressure")


def _work_velocities(w: Working, flow: float | Missing, inlet: Given, outlet: Given, alpha: float) -> float:
    """The gain in velocity head."""
    if inlet is None and outlet is None:
        w.say("The two bores are taken as equal, so the velocity heads cancel.")
        return 0.0
    bores = k.SIZE.read(inlet, "inlet_diameter", above=0), k.SIZE.read(outlet, "outlet_diameter", above=0)
    if abs(bores[0] / bores[1] - 1) < 1e-12:
        w.say("The two bores are equal, so the velocity heads cancel.")
        return 0.0
    if isinstance(flow, Missing):
        raise InputError('flow is needed for the velocities in unequal bores. Type it like flow="20 L/s".')
    w.given(D_in=(bores[0], k.SIZE), D_out=(bores[1], k.SIZE))
    w.let("V_in = 4 * Q / (pi * D_in**2)", k.VELOCITY, "Velocity at the inlet")
    w.let("V_out = 4 * Q / (pi * D_out**2)", k.VELOCITY, "Velocity at the outlet")
    if alpha != 1:
        w.given(alpha=(alpha, k.NUMBER))
    return w.let(f"H_V = {'alpha * ' * (alpha != 1)}(V_out**2 - V_in**2) / (2 * g)", k.HEAD, "Gain in velocity head")


def work_powers(
    w: Working,
    hydraulic: Any,
    shaft_power: Given,
    torque: Given,
    speed: Given,
    electric: Given,
    motor: Given,
    eta: Given,
) -> dict[str, Any]:
    """Shaft and electric power and the efficiencies, from whichever one thing sets the shaft power."""
    sources = {"shaft_power": shaft_power, "torque": torque, "efficiency": eta}
    sources["electric_power with motor_efficiency"] = None if motor is None else electric
    source = one_of("the shaft power", False, **sources)
    shaft: Any = Missing("give shaft_power, torque and speed, or electric_power and motor_efficiency")
    wire: Any = Missing("give electric_power, or motor_efficiency and the shaft power")
    if electric is not None:
        wire = k.ELECTRIC_POWER.read(electric, "electric_power", above=0)
        w.given(P_e=(wire, k.ELECTRIC_POWER))
    if motor is not None:
        w.given(eta_motor=(k.FRACTION.read(motor, "motor_efficiency", above=0, most=1), k.FRACTION))
    omega = None if speed is None and torque is None else k.SPEED.read(speed, "speed", above=0)

    if source == "shaft_power":
        shaft = k.POWER.read(shaft_power, "shaft_power", above=0)
        w.given(P=(shaft, k.POWER))
    elif source == "torque":
        w.given(T=(k.TORQUE.read(torque, "torque", above=0), k.TORQUE), omega=(omega, k.SPEED))
        shaft = w.let("P = omega * T", k.POWER, "Shaft power")
    elif source == "efficiency":
        w.given(eta=(k.FRACTION.read(eta, "efficiency", above=0, most=1), k.FRACTION))
        shaft = hydraulic if isinstance(hydraulic, Missing) else Missing("no useful power is delivered here")
        if not isinstance(hydraulic, Missing) and hydraulic > 0:
            shaft = w.let("P = P_h / eta", k.POWER, "Shaft power")
    elif source:
        shaft = w.let("P = eta_motor * P_e", k.POWER, "Shaft power")
    if not isinstance(shaft, Missing):
        if electric is None and motor is not None:
            wire = w.let("P_e = P / eta_motor", k.ELECTRIC_POWER, "Electric power")
        elif electric is not None and shaft > wire:
            w.note("The shaft power is above the electric power, which cannot be. Check the readings and their units.")

    def share(power: Any, equation: str, title: str) -> Any:
        if unknown := next((value for value in (hydraulic, power) if isinstance(value, Missing)), None):
            return unknown
        if w["H"] < 0:
            return Missing("the head is negative")
        if (value := w.let(equation, k.FRACTION, title)) > 1:
            w.note("The efficiency is over 100 %, which cannot be. Check the readings and their units.")
        return value

    alone = shaft
    if not isinstance(shaft, Missing):
        alone = w["eta"] if source == "efficiency" else share(shaft, "eta = P_h / P", "Efficiency of the pump")
    overall = share(wire, "eta_overall = P_h / P_e", "Efficiency of pump and motor together")
    return {"shaft_power": shaft, "electric_power": wire, "efficiency": alone, "overall_efficiency": overall}


def stand_readings(head: float, density: float, level: float, share: float) -> tuple[float, float]:
    """What two level gauges on equal bores read, in Pa. The pump is fed from a tank `level` above it, and the flow
    is the `share` of that at which the inlet's velocity head and losses use up the level."""
    inlet = density * G * level * (1 - share**2)
    return inlet, inlet + density * G * head
