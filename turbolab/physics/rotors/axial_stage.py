"""One radius of an axial pump or fan: a rotor, with or without a stator ahead of it."""

import math
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.rotors.impeller import split_head
from turbolab.physics.rotors.triangles import Edge, Triangle, euler, read_angle, read_angles, say_angles, triangle

DE_HALLER = 0.7  # the least W_out / W_in that a blade row manages without stalling, as a rule of thumb


class AxialStage(Result[V]):
    """`.inlet` and `.outlet` are the triangles at the rotor's edges. `.inlet.absolute` is the stator's exit speed."""

    si: "AxialStage[float]"
    _title = "Axial stage"
    radius = Field(k.SIZE)
    blade_speed = Field(k.VELOCITY)
    axial_velocity = Field(k.VELOCITY)
    leading_angle = Field(k.ANGLE, "rotor's leading edge")
    trailing_angle = Field(k.ANGLE, "rotor's trailing edge")
    head = Field(k.HEAD, "Euler head")
    pressure_rise = Field(k.PRESSURE, "total pressure rise")
    reaction = Number(k.FRACTION, "reaction, the rotor's pressure head over the head")
    flow = Field(k.FLOW)
    torque = Field(k.TORQUE)
    power = Field(k.POWER)
    common_factor = Item(label="common factor of the blade counts")
    blade_counts = Item()
    angles = Item[str](label="angle convention")
    inlet = Item()
    outlet = Item()


def axial_stage(
    *,
    speed: Given = None,
    radius: Given = None,
    axial_velocity: Given = None,
    flow: Given = None,
    hub_radius: Given = None,
    tip_radius: Given = None,
    stator_angle: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blade_angle: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    head: Given = None,
    stator_blades: Given = None,
    rotor_blades: Given = None,
    angles: str = "normal",
    fluid: Fluid | None = None,
) -> AxialStage:
    """The rotor's blade angles and Euler's head H = U·(V_t,out − V_t,in)/g at one radius of an axial pump or fan.

    The fluid keeps its radius, density and axial velocity, follows the blades and loses nothing. It is water unless
    you name another. `hub_radius` and `tip_radius` link `flow` to `axial_velocity`; `radius` defaults to their mean.

    Set the swirl ahead of the rotor by `stator_angle` (from the axis, positive against the rotation) or an inlet
    angle, and that behind it by an outlet angle or the `head` wanted. An edge with none of these has no swirl.
    By default angles start at the axis, V_t = V_n tan α = U − V_n tan β; `impeller` lists the other conventions.
    `.blade_counts` is "suitable" if `stator_blades` and `rotor_blades` have no common factor.

    >>> stage = axial_stage(speed="1800 rpm", radius="0.5 m", axial_velocity="31.4 m/s", stator_angle="26.6 deg")
    >>> stage.leading_angle, stage.trailing_angle
    (74.06°, 71.57°)
    """
    angles, fluid = read_angles(angles), read_fluid(fluid)
    ahead = {"stator_angle": stator_angle, "inlet_flow_angle": inlet_flow_angle, "inlet_blade_angle": inlet_blade_angle}
    behind = {"outlet_flow_angle": outlet_flow_angle, "outlet_blade_angle": outlet_blade_angle, "head": head}
    if [one_of("the inlet swirl", False, **ahead), one_of("the outlet swirl", False, **behind)] == [None, None]:
        raise InputError(
            "Nothing sets the swirl. Give stator_angle=, outlet_blade_angle=, outlet_flow_angle= or head=."
        )
    w = Working(fluid.si.is_gas)
    w.given(omega=(k.SPEED.read(speed, "speed", above=0), k.SPEED), rho=(fluid.si.density, k.DENSITY))
    r, rate = _read_passage(w, radius, axial_velocity, flow, hub_radius, tip_radius)
    inlet, outlet = (
        Edge(
            side,
            r,
            flow_angle=read_angle(alpha, f"{side}_flow_angle", angles),
            blade_angle=read_angle(beta, f"{side}_blade_angle", angles, blade=True),
        )
        for side, alpha, beta in (
            ("inlet", inlet_flow_angle, inlet_blade_angle),
            ("outlet", outlet_flow_angle, outlet_blade_angle),
        )
    )
    stator = None
    if stator_angle is not None:
        stator = k.ANGLE.read(stator_angle, "stator_angle", above=-math.pi / 2, below=math.pi / 2)
    counts = None
    if stator_blades is not None or rotor_blades is not None:
        counts = k.whole_number(stator_blades, "stator_blades"), k.whole_number(rotor_blades, "rotor_blades")
    wanted = None if head is None else k.HEAD.read(head, "head", above=0)
    return _work_stage(w, inlet, outlet, angles, stator, wanted, rate, counts)


def _read_passage(
    w: Working, radius: Given, axial_velocity: Given, flow: Given, hub_radius: Given, tip_radius: Given
) -> tuple[float, float | None]:
    """Put V_n on the working, and Q if it follows. Return the radius and the flow."""
    if one_of("the through-flow", axial_velocity=axial_velocity, flow=flow) == "axial_velocity":
        w.given(V_n=(k.VELOCITY.read(axial_velocity, "axial_velocity", above=0), k.VELOCITY))
        if hub_radius is None and tip_radius is None:
            return k.SIZE.read(radius, "radius", above=0), None
    hub = k.SIZE.read(hub_radius, "hub_radius", least=0)
    tip = k.SIZE.read(tip_radius, "tip_radius", above=hub)
    w.given(r_hub=(hub, k.SIZE), r_tip=(tip, k.SIZE))
    if flow is None:
        w.let("Q = pi * (r_tip**2 - r_hub**2) * V_n", k.FLOW, "Flow through the annulus")
    else:
        w.given(Q=(k.FLOW.read(flow, "flow", above=0), k.FLOW))
        w.let("V_n = Q / (pi * (r_tip**2 - r_hub**2))", k.VELOCITY, "Axial velocity")
    if radius is None:
        return w.let("r = (r_hub + r_tip) / 2", k.SIZE, "Mean radius"), w["Q"]
    r = k.SIZE.read(radius, "radius", above=0)
    if not hub * (1 - 1e-9) <= r <= tip * (1 + 1e-9):
        raise InputError(f"radius must lie between hub_radius and tip_radius, and {k.SIZE.show(r)} does not.")
    return r, w["Q"]


def stator_and_rotor(
    omega: float, radius: float, axial_velocity: float, stator: float, leaving: float, fluid: Fluid
) -> AxialStage:
    """`axial_stage` on SI floats, with the outlet's flow angle `leaving` measured from the axis."""
    w = Working(fluid.si.is_gas)
    w.given(omega=(omega, k.SPEED), rho=(fluid.si.density, k.DENSITY), V_n=(axial_velocity, k.VELOCITY))
    return _work_stage(
        w, Edge("inlet", radius), Edge("outlet", radius, flow_angle=leaving), "normal", stator, None, None, None
    )


def stage_blade_angles(
    omega: float, radius: Any, axial_velocity: float, stator: float, leaving: float
) -> tuple[Any, Any]:
    """The leading and trailing angles of `stator_and_rotor`, for an array of radii."""
    ratio = omega * radius / axial_velocity
    return np.arctan(ratio + math.tan(stator)), np.arctan(ratio - math.tan(leaving))


def stalls(inlet: Triangle, outlet: Triangle) -> bool:
    """Whether the rotor slows the relative flow by more than de Haller's rule allows."""
    return outlet.si.relative < DE_HALLER * inlet.si.relative


def _work_stage(
    w: Working,
    inlet: Edge,
    outlet: Edge,
    angles: str,
    stator: float | None,
    head: float | None,
    flow: float | None,
    counts: tuple[int, int] | None,
) -> AxialStage:
    if stator is not None:
        w.given(alpha_st=(stator, k.ANGLE))
    if head is not None:
        w.given(H=(head, k.HEAD))
    say_angles(w, angles)
    if stator:
        w.say("The stator's angle is measured from the axis, and counts as positive against the rotation.")
    entering = triangle(w, inlet, angles, axial=True, tangential="-V_n * tan(alpha_st)" if stator else None)
    leaving = triangle(w, outlet, angles, axial=True, tangential="V_t_in + g * H / U_out" if head else None)
    values: dict[str, Any] = dict.fromkeys(("flow", "torque", "power"), Missing("give hub_radius and tip_radius"))
    values |= euler(w, head_only=flow is None)
    if flow is not None:
        w.say("The torque and the power take the head at this radius to hold for the whole flow.")
        values["flow"] = flow
    values["pressure_rise"] = w.let("Delta_p = rho * g * H", k.PRESSURE, "Total pressure rise")
    values["reaction"] = split_head(w, entering, leaving)["reaction"]
    slowing = leaving.si.relative / entering.si.relative
    if values["head"] < 0:
        w.note("The head is negative: the fluid would drive this rotor as a turbine. Check the signs of the angles.")
    elif stalls(entering, leaving):
        w.note(
            f"The relative flow slows to {slowing:.0%} of its inlet speed. Below about {DE_HALLER:.0%} (de Haller's "
            "rule of thumb) the blades are likely to stall."
        )
    return AxialStage(
        w,
        radius=inlet.radius,
        blade_speed=entering.si.blade_speed,
        axial_velocity=entering.si.normal,
        leading_angle=entering.si.blade_angle,
        trailing_angle=leaving.si.blade_angle,
        angles=angles,
        inlet=entering,
        outlet=leaving,
        **values,
        **_judge_counts(w, counts),
    )


def _judge_counts(w: Working, counts: tuple[int, int] | None) -> dict[str, Any]:
    if counts is None:
        return dict.fromkeys(("common_factor", "blade_counts"), Missing("give stator_blades and rotor_blades"))
    factor = math.gcd(*counts)
    w.heading("Blade counts")
    if factor == 1:
        w.say(f"{counts[0]} and {counts[1]} have no common factor, so the blades cross the wakes one at a time.")
    else:
        w.say(f"{counts[0]} and {counts[1]} have the common factor {factor}.")
        w.note(f"{factor} rotor blades cross stator wakes at the same instant, which adds noise and vibration.")
    return {"common_factor": factor, "blade_counts": "suitable" if factor == 1 else "unsuitable"}
