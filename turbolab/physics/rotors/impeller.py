"""A centrifugal impeller by Euler's equation, with inlet swirl, slip, blockage and double suction."""

import math
from dataclasses import replace
from typing import Any

from turbolab.core.errors import InputError, NoSolution, expect
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.rotors.triangles import (
    CONVENTIONS,
    Edge,
    Triangle,
    euler,
    from_tangent,
    read_angle,
    read_angles,
    read_edge,
    say_angles,
    triangle,
)


class Impeller(Result[V]):
    """`.inlet` and `.outlet` are the velocity triangles. `.head` is `.pressure_head` plus `.velocity_head`."""

    si: "Impeller[float]"
    _title = "Impeller"
    flow = Field(k.FLOW)
    head = Field(k.HEAD, "Euler head")
    pressure_head = Field(k.HEAD, "gained as pressure")
    velocity_head = Field(k.HEAD, "gained as speed")
    reaction = Number(k.FRACTION, "reaction, the share gained as pressure")
    delivered_head = Field(k.HEAD, "head after hydraulic losses")
    pressure_rise = Field(k.PRESSURE, "total pressure rise")
    torque = Field(k.TORQUE)
    power = Field(k.POWER)
    blade_shape = Item[str](label="blades")
    angles = Item[str](label="angle convention")
    inlet = Item()
    outlet = Item()


def impeller(
    *,
    flow: Given = None,
    speed: Given = None,
    outlet_radius: Given = None,
    outlet_diameter: Given = None,
    outlet_width: Given = None,
    outlet_blade_angle: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blockage: Given = None,
    inlet_radius: Given = None,
    inlet_diameter: Given = None,
    inlet_width: Given = None,
    inlet_blade_angle: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blockage: Given = None,
    slip_factor: Given = 1.0,
    hydraulic_efficiency: Given = None,
    double_suction: bool = False,
    angles: str = "cengel",
    fluid: Fluid | None = None,
) -> Impeller:
    """Euler's head H = (U_out·V_t,out − U_in·V_t,in)/g, the torque and the power of a centrifugal pump or fan.

    The flow is steady, incompressible and uniform at each edge, where U = ω·r and V_n = Q/(2π·r·b·(1 − blockage)).
    An edge's blade angle β or flow angle α sets its swirl V_t. With neither it has none, and needs no geometry.

    `angles` is "cengel" (V_t = V_n tan α = U − V_n cot β), "elger" (V_t = V_n cot α = U + V_n cot β), "tangent"
    (V_t = V_n cot α = U − V_n cot β) or "normal" (V_t = V_n tan α = U − V_n tan β).

    `slip_factor` multiplies the outlet's V_t. `hydraulic_efficiency` lowers `.delivered_head` and `.pressure_rise`,
    and leaves the power alone. With `double_suction`, `flow` is the total and the widths are those of one half.
    For the design flow, which meets the blades without shock, leave `flow` out and give both inlet angles.

    >>> impeller(flow="50 L/s", speed="1450 rpm", outlet_radius="150 mm", outlet_width="20 mm",
    ...          outlet_blade_angle="25 deg").head
    39.69 m
    """
    angles = read_angles(angles)
    expect(double_suction, "double_suction", bool, "True or False")
    omega = k.SPEED.read(speed, "speed", above=0)
    designing = inlet_blade_angle is not None and inlet_flow_angle is not None
    square = f'inlet_flow_angle="{math.degrees(CONVENTIONS[angles][0].square):.0f} deg"'
    if designing and flow is not None:
        raise InputError(
            "inlet_blade_angle and inlet_flow_angle together fix the flow. Leave out flow to find the design flow, "
            "or leave out inlet_blade_angle to work at the flow you gave."
        )
    if flow is None and inlet_blade_angle is not None and not designing:
        raise InputError(f"flow is needed. Or, for the design flow with no inlet swirl, add {square}.")
    rate = None if designing else k.FLOW.read(flow, "flow", least=0)
    inlet = read_edge(
        "inlet",
        angles,
        radius=inlet_radius,
        diameter=inlet_diameter,
        width=inlet_width,
        flow_angle=None if designing else inlet_flow_angle,
        blade_angle=inlet_blade_angle,
        blockage=inlet_blockage,
    )
    if designing:
        inlet = replace(inlet, flow_angle=read_angle(inlet_flow_angle, "inlet_flow_angle", angles))
    outlet = read_edge(
        "outlet",
        angles,
        radius=outlet_radius,
        diameter=outlet_diameter,
        width=outlet_width,
        flow_angle=outlet_flow_angle,
        blade_angle=outlet_blade_angle,
        blockage=outlet_blockage,
    )
    if all(angle is None for angle in (outlet_blade_angle, outlet_flow_angle, inlet_blade_angle, inlet_flow_angle)):
        raise InputError('outlet_blade_angle or outlet_flow_angle is needed. Type it like outlet_blade_angle="25 deg".')
    slip = k.FRACTION.read(slip_factor, "slip_factor", above=0, most=1)
    efficiency = None
    if hydraulic_efficiency is not None:
        efficiency = k.FRACTION.read(hydraulic_efficiency, "hydraulic_efficiency", above=0, most=1)
    return work_impeller(rate, omega, inlet, outlet, angles, read_fluid(fluid), slip, efficiency, double_suction)


def work_impeller(
    flow: float | None,
    omega: float,
    inlet: Edge,
    outlet: Edge,
    angles: str,
    fluid: Fluid,
    slip: float = 1.0,
    efficiency: float | None = None,
    double_suction: bool = False,
) -> Impeller:
    """`impeller` on SI floats. With no `flow`, the inlet has both its angles."""
    w = Working(fluid.si.is_gas)
    if flow is not None:
        w.given(Q=(flow, k.FLOW))
    w.given(omega=(omega, k.SPEED), rho=(fluid.si.density, k.DENSITY))
    if slip != 1:
        w.given(sigma=(slip, k.NUMBER))
    if efficiency:
        w.given(eta_h=(efficiency, k.FRACTION))
    say_angles(w, angles)
    if flow is None:
        flow = _design_flow(w, inlet, angles, double_suction)
        inlet = replace(inlet, blade_angle=None)
    if double_suction:
        w.let("Q_half = Q / 2", k.FLOW, "Each half of the impeller passes")
    each = "Q_half" if double_suction else "Q"
    entering, leaving = triangle(w, inlet, angles, flow=each), triangle(w, outlet, angles, slip=slip, flow=each)
    values: dict[str, Any] = dict(euler(w))
    values["delivered_head"] = Missing("give hydraulic_efficiency")
    if efficiency and values["head"] >= 0:
        values["delivered_head"] = w.let("H_net = eta_h * H", k.HEAD, "Head after hydraulic losses")
    elif efficiency:
        values["delivered_head"] = Missing("a pump's efficiency means nothing where its head is negative")
    head = "H" if isinstance(values["delivered_head"], Missing) else "H_net"
    values["pressure_rise"] = w.let(f"Delta_p = rho * g * {head}", k.PRESSURE, "Total pressure rise")
    values |= split_head(w, entering, leaving)
    _warn(w, inlet, outlet, entering, slip)
    shape = _blade_shape(leaving, angles)
    return Impeller(w, flow=flow, blade_shape=shape, angles=angles, inlet=entering, outlet=leaving, **values)


def euler_line(
    flows: Any, omega: float, inlet: Edge, outlet: Edge, angles: str, density: float, slip: float, halves: int
) -> tuple[Any, Any]:
    """The head and the power at an array of flows. With the angles fixed, head is a straight line against flow."""
    heads = []
    for flow in (0.0, float(flows[-1])):
        w = Scratch()
        w.know(Q=(flow / halves, k.FLOW), omega=(omega, k.SPEED))
        triangle(w, inlet, angles)
        triangle(w, outlet, angles, slip=slip)
        heads.append(euler(w, head_only=True)["head"])
    head = heads[0] + (heads[1] - heads[0]) * flows / flows[-1]
    return head, density * G * flows * head


def _design_flow(w: Working, inlet: Edge, angles: str, double_suction: bool) -> float:
    w.heading("Design flow")
    w.say("The relative flow meets the blades along their own direction, so both angles give the same swirl.")
    w.given(r_in=(inlet.radius, k.SIZE), b_in=(inlet.width, k.SIZE))
    w.given(alpha_in=(inlet.flow_angle, k.ANGLE), beta_in=(inlet.blade_angle, k.ANGLE))
    flow, blade = CONVENTIONS[angles]
    terms = f"{'cot' if flow.square else 'tan'}(alpha_in) {'-' if angles == 'elger' else '+'} "
    terms += f"{'cot' if blade.square else 'tan'}(beta_in)"
    w.let("U_in = omega * r_in", k.VELOCITY, "Blade speed")
    if w.let(f"m = {terms}", k.NUMBER, "Blade speed over normal velocity") < 1e-9:
        raise NoSolution(
            f'No flow at this inlet_flow_angle can meet this inlet_blade_angle. Check them against angles="{angles}".'
        )
    w.let("V_n_in = U_in / m", k.VELOCITY, "Normal velocity")
    area = "2 * pi * r_in * b_in"
    if inlet.blockage:
        w.given(epsilon_in=(inlet.blockage, k.FRACTION))
        area += " * (1 - epsilon_in)"
    return float(w.let(f"Q = {area} * V_n_in" + " * 2" * double_suction, k.FLOW, "Flow"))


def split_head(w: Working, inlet: Triangle, outlet: Triangle) -> dict[str, Any]:
    """The parts of the head `H` that a loss-free rotor gives as pressure and as speed."""
    for side, edge in (("inlet", inlet), ("outlet", outlet)):
        if isinstance(edge.si["absolute"], Missing):
            why = Missing(f"give {side}_radius and {side}_width")
            return dict.fromkeys(("pressure_head", "velocity_head", "reaction"), why)
    w.heading("Pressure and speed")
    values: dict[str, Any] = {
        "velocity_head": w.let("H_V = (V_out**2 - V_in**2) / (2 * g)", k.HEAD, "Head gained as speed"),
        "pressure_head": w.let("H_p = H - H_V", k.HEAD, "Head gained as pressure"),
        "reaction": Missing("the rotor gives no head"),
    }
    if w["H"] > 0:
        values["reaction"] = w.let("R = H_p / H", k.FRACTION, "Reaction")
    return values


def _blade_shape(outlet: Triangle, angles: str) -> str | Missing:
    beta = outlet.si["blade_angle"]
    if isinstance(beta, Missing):
        return beta
    lean = from_tangent(beta, angles) - math.pi / 2
    return "radial" if abs(lean) < 1e-6 else "forward-curved" if lean > 0 else "backward-curved"


def _warn(w: Working, inlet: Edge, outlet: Edge, entering: Triangle, slip: float) -> None:
    if w["H"] < 0:
        w.note(
            "The head is negative: the fluid would drive this rotor as a turbine. Check the flow, the speed and the "
            "angle convention."
        )
    if inlet.radius and outlet.radius and inlet.radius > outlet.radius:
        w.note("The inlet radius is larger than the outlet radius. A centrifugal impeller's flow runs outwards.")
    if inlet.blade_angle is not None and entering.si.tangential:
        w.note(
            f"The flow was taken to follow the inlet blade angle, which needs {entering.si.swirl} swirl ahead of the "
            "impeller. If the fluid enters with no swirl, leave inlet_blade_angle out."
        )
    if outlet.blade_angle is None and outlet.flow_angle is None:
        w.note("The outlet has no angle, so the fluid was taken to leave with no swirl.")
    if slip != 1 and outlet.blade_angle is None:
        w.note("slip_factor was applied to the outlet swirl. A measured flow angle already includes the slip.")
