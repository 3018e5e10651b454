"""Francis and Kaplan runners, from their velocity triangles."""

from typing import Any

from turbolab.core.errors import NoSolution, one_of
from turbolab.core.results import Field, Item, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.rotors.triangles import (
    CONVENTIONS,
    Edge,
    euler,
    read_angle,
    read_angles,
    read_edge,
    say_angles,
    triangle,
)


class Runner(Result[V]):
    """`.inlet` and `.outlet` are the velocity triangles. `.head` is the net head that the runner needs."""

    si: "Runner[float]"
    head = Field(k.HEAD, "net head")
    torque = Field(k.TORQUE)
    power = Field(k.POWER)
    feasible = Item[bool](label="within the gross head")
    inlet = Item()
    outlet = Item()
    _flow = Item(shown=False)
    _speed = Item(shown=False)
    _edges = Item(shown=False)
    _fluid = Item(shown=False)

    def _rows(self) -> list[tuple[str, str]]:
        rows = super()._rows()
        for side, edge in (("inlet", self.inlet), ("outlet", self.outlet)):
            rows += [(f"{side} {label}", text) for label, text in edge._rows() if label.endswith(("α", "β"))]
        return [*rows, ("outlet swirl", self.outlet.swirl), ("angle convention", self.inlet.angles)]


class Francis(Runner[V]):
    si: "Francis[float]"
    _title = "Francis runner"


class Kaplan(Runner[V]):
    si: "Kaplan[float]"
    _title = "Kaplan runner"


def _begin(flow: float, speed: float, fluid: Fluid, angles: str) -> Working:
    w = Working()
    w.given(Q=(flow, k.FLOW), omega=(speed, k.SPEED), rho=(fluid.si.density, k.DENSITY))
    say_angles(w, angles)
    return w


def _work_euler(w: Working) -> dict[str, Any]:
    values = euler(w, turbine=True)
    if values["head"] <= 0:
        raise NoSolution(
            "The water leaves with at least as much angular momentum as it brings, so the runner takes no power. "
            "It needs more swirl at the inlet, or less at the outlet."
        )
    return values


def _work_runner(
    w: Working, edges: tuple[Edge, Edge], angles: str, head: Given, gross_head: Given, efficiency: Given, axial: bool
) -> dict[str, Any]:
    """Both triangles and Euler's equation. A given `head` sets the swirl at the inlet."""
    eta = k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
    if eta < 1:
        w.given(eta=(eta, k.FRACTION))
    if head is None:
        inlet, outlet = (triangle(w, edge, angles, axial=axial) for edge in edges)
    else:
        w.given(H_net=(k.HEAD.read(head, "head", above=0), k.HEAD))
        outlet = triangle(w, edges[1], angles, axial=axial)
        work = "eta * " * (eta < 1) + "g * H_net" + " + U_out * V_t_out" * bool(w["V_t_out"])
        inlet = triangle(w, edges[0], angles, axial=axial, tangential=f"({work}) / U_in")
    values = _work_euler(w)
    if eta < 1:
        values["head"] = w.let("H_net = H / eta", k.HEAD, "Net head, with the losses in the turbine")
    values["feasible"] = Missing("give gross_head")
    if gross_head is not None:
        w.given(H_gross=(k.HEAD.read(gross_head, "gross_head", above=0), k.HEAD))
        values["feasible"] = bool(values["head"] <= w["H_gross"] * (1 + 1e-12))
        w.say(f"The runner needs {'no ' * values['feasible']}more than the gross head.")
        if not values["feasible"]:
            w.note("The runner needs more than the gross head, so the site cannot drive this flow through it.")
    return values | {"inlet": inlet, "outlet": outlet, "_flow": w["Q"], "_speed": w["omega"], "_edges": edges}


def francis(
    *,
    flow: Given = None,
    speed: Given = None,
    inlet_radius: Given = None,
    inlet_diameter: Given = None,
    inlet_width: Given = None,
    inlet_blade_angle: Given = None,
    inlet_flow_angle: Given = None,
    inlet_blockage: Given = None,
    outlet_radius: Given = None,
    outlet_diameter: Given = None,
    outlet_width: Given = None,
    outlet_blade_angle: Given = None,
    outlet_flow_angle: Given = None,
    outlet_blockage: Given = None,
    head: Given = None,
    gross_head: Given = None,
    efficiency: Given = 1.0,
    angles: str = "cengel",
    fluid: Fluid | None = None,
) -> Francis:
    """A Francis runner: P = ρQ·(U_in·V_t,in − U_out·V_t,out) and H = P/(ηρgQ), with V_n = Q/(2πrb) at each edge.

    The inlet is the outer edge. The flow is steady, uniform round each edge, and follows the blades. At each edge
    give the blade angle or the flow angle, which at the inlet is the gate angle; or let the net `head` set the
    inlet's. An outlet with neither has no swirl and needs no geometry. A blockage is the share of the area that the
    blades fill. `efficiency` η is the hydraulic one. With `gross_head`, `.feasible` says if the site has head enough.

    angles="cengel": V_t = V_n·tan α = U − V_n·cot β. "elger": V_t = V_n·cot α = U + V_n·cot β.
    "tangent", as in most other books: V_t = V_n·cot α = U − V_n·cot β.

    >>> francis(flow="4 m^3/s", speed="600 rpm", inlet_radius="0.6 m", inlet_width="10 cm",
    ...         inlet_blade_angle="110 deg", angles="elger").inlet.flow_angle
    17.41°
    """
    angles, water = read_angles(angles), read_fluid(fluid)
    w = _begin(k.FLOW.read(flow, "flow", above=0), k.SPEED.read(speed, "speed", above=0), water, angles)
    if outlet_blade_angle is outlet_flow_angle is None or head is not None:
        one_of("the inlet swirl", inlet_blade_angle=inlet_blade_angle, inlet_flow_angle=inlet_flow_angle, head=head)
    inlet = read_edge(
        "inlet",
        angles,
        radius=inlet_radius,
        diameter=inlet_diameter,
        width=inlet_width,
        flow_angle=inlet_flow_angle,
        blade_angle=inlet_blade_angle,
        blockage=inlet_blockage,
    )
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
    if head is not None and inlet.radius is None:
        k.SIZE.read(inlet_radius, "inlet_radius")
    if inlet.radius and outlet.radius and inlet.radius < outlet.radius:
        w.note("The inlet radius is the smaller one, but a Francis runner's inlet is its outer edge. Are they swapped?")
    return Francis(w, _fluid=water, **_work_runner(w, (inlet, outlet), angles, head, gross_head, efficiency, False))


def kaplan(
    *,
    flow: Given = None,
    speed: Given = None,
    hub_radius: Given = None,
    tip_radius: Given = None,
    radius: Given = None,
    head: Given = None,
    inlet_blade_angle: Given = None,
    inlet_flow_angle: Given = None,
    outlet_blade_angle: Given = None,
    outlet_flow_angle: Given = None,
    gross_head: Given = None,
    efficiency: Given = 1.0,
    angles: str = "cengel",
    fluid: Fluid | None = None,
) -> Kaplan:
    """A Kaplan or propeller runner at one `radius`, by default midway from hub to tip: ηgH = U·(V_t,in − V_t,out).

    The axial velocity V_n = Q/(π·(r_tip² − r_hub²)) is uniform and the swirl is a free vortex, so every radius
    gives the same head. Give the net `head`, or one of the inlet's angles at this radius. With no outlet angle the
    water leaves without swirl. `efficiency`, `gross_head` and `angles` are as in `francis`.

    >>> kaplan(head="15 m", flow="130 m^3/s", speed="100 rpm", hub_radius="1 m", tip_radius="2.5 m").inlet.tangential
    8.027 m/s
    """
    angles, water = read_angles(angles), read_fluid(fluid)
    w = _begin(k.FLOW.read(flow, "flow", above=0), k.SPEED.read(speed, "speed", above=0), water, angles)
    hub = k.SIZE.read(hub_radius, "hub_radius", above=0)
    tip = k.SIZE.read(tip_radius, "tip_radius", above=hub)
    w.given(r_hub=(hub, k.SIZE), r_tip=(tip, k.SIZE))
    w.let("V_n = Q / (pi * (r_tip**2 - r_hub**2))", k.VELOCITY, "Axial velocity")
    if radius is None:
        at = w.let("r = (r_hub + r_tip) / 2", k.SIZE, "Mean radius")
    else:
        at = k.SIZE.read(radius, "radius", least=hub * (1 - 1e-12), most=tip * (1 + 1e-12))
    one_of("the inlet swirl", head=head, inlet_blade_angle=inlet_blade_angle, inlet_flow_angle=inlet_flow_angle)
    one_of("the outlet swirl", False, outlet_blade_angle=outlet_blade_angle, outlet_flow_angle=outlet_flow_angle)

    def edge(side: str, flow_angle: Given, blade_angle: Given) -> Edge:
        alpha = read_angle(flow_angle, f"{side}_flow_angle", angles)
        return Edge(side, at, None, alpha, read_angle(blade_angle, f"{side}_blade_angle", angles, blade=True))

    edges = edge("inlet", inlet_flow_angle, inlet_blade_angle), edge("outlet", outlet_flow_angle, outlet_blade_angle)
    return Kaplan(w, _fluid=water, **_work_runner(w, edges, angles, head, gross_head, efficiency, True))


class OffDesign(Result[V]):
    """`.head` is the part that the runner turns into power. `.inlet.blade_angle` is the one that the flow asks for."""

    si: "OffDesign[float]"
    _title = "Francis runner with fixed blades"
    head = Field(k.HEAD, "head used by the runner")
    torque = Field(k.TORQUE)
    power = Field(k.POWER)
    shock_loss = Field(k.HEAD)
    swirl_loss = Field(k.HEAD)
    inlet = Item()
    outlet = Item()


def off_design(
    flow: float, speed: float, inlet: Edge, outlet: Edge, blade: float, angles: str, fluid: Fluid
) -> OffDesign:
    """A runner whose inlet blade angle, `blade`, need not suit the flow that the gates send it. On SI floats.

    The tangential velocity that the leading edge removes at a stroke is taken as lost, and so is the outlet swirl.
    """
    w = _begin(flow, speed, fluid, angles)
    edges = {edge.side: triangle(w, edge, angles) for edge in (inlet, outlet)}
    values = _work_euler(w)
    w.heading("Losses away from the design point")
    w.given(beta_blade=(blade, k.ANGLE))
    suited = CONVENTIONS[angles][1].to_swirl.replace("beta#", "beta_blade").replace("#", "_in")
    w.let(f"V_t_blade = {suited}", k.VELOCITY, "The inlet swirl that would suit the blades")
    if abs(w["V_t_in"] - w["V_t_blade"]) < 1e-9 * w["U_in"]:
        shock = w.read("h_shock", 0.0, k.HEAD, "The water meets the blades smoothly")
    else:
        shock = w.let("h_shock = (V_t_in - V_t_blade)**2 / (2 * g)", k.HEAD, "Shock loss, a simple model")
    swirl = w.let("h_swirl = V_t_out**2 / (2 * g)", k.HEAD, "Head that leaves as swirl")
    return OffDesign(w, shock_loss=shock, swirl_loss=swirl, **values, **edges)
