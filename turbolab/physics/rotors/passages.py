"""What all bladed rotors share: a radial or an axial passage, Euler's equation, and the order of assumptions.

Edge o is the one at high pressure, a pump's outlet or a turbine's inlet, and edge i is the other.
"""
# ruff: noqa: E501  (a table has one row for each quantity)

from collections.abc import Callable
from functools import partial

from turbolab.core.equations.table import (
    NOT_NEGATIVE,
    PART,
    POSITIVE,
    SHARE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Variable,
    joined,
)
from turbolab.core.units import kinds as k
from turbolab.physics import blocks
from turbolab.physics.rotors.triangles import SIDES, SUBSCRIPTS, Side, edge

_NORMAL_WORDS = ("velocity of flow", "flow velocity", "meridional", "radial velocity")
_SPEED_WORDS = ("peripheral", "rim speed", "blade velocity")
_NO_HEAD = "it needs a positive head"


def edges(*, turbine: bool) -> tuple[Side, Side]:
    """Edges o and i."""
    return ("inlet", "outlet") if turbine else ("outlet", "inlet")


# fmt: off
def _radial_edge(side: Side, eyes: int) -> Block:
    s, halves = SUBSCRIPTS[side], "2 * " if eyes == 2 else ""
    variables = [
        Variable(f"{side}_radius", f"r{s}", k.SIZE, POSITIVE, f"{side} radius"),
        Variable(f"{side}_diameter", f"D{s}", k.SIZE, POSITIVE, f"{side} diameter"),
        Variable(f"{side}_width", f"b{s}", k.SIZE, POSITIVE, f"{side} width", words=("breadth", "blade height")),
        Variable(f"{side}_blockage", f"epsilon{s}", k.FRACTION, PART, f"share of the {side} that the blades fill", words=("thickness",)),
        Variable(f"{side}_area", f"A{s}", k.AREA, POSITIVE, f"{side} flow area"),
        Variable(f"{side}_blade_speed", f"U{s}", k.VELOCITY, POSITIVE, f"{side} blade speed", words=(*_SPEED_WORDS, "tip speed")),
        Variable(f"{side}_normal_velocity", f"V_n{s}", k.VELOCITY, POSITIVE, f"{side} normal velocity", words=_NORMAL_WORDS),
    ]
    equations = [
        Equation(f"D{s} = 2 * r{s}", f"{side.capitalize()} diameter"),
        Equation(f"U{s} = omega * r{s}", f"{side.capitalize()} blade speed"),
        Equation(f"A{s} = 2 * pi * r{s} * b{s} * (1 - epsilon{s})", f"{side.capitalize()} flow area"),
        Equation(f"Q_r = {halves}A{s} * V_n{s}", "Flow through the rotor"),
    ]
    return Block(variables, equations)


def radial(angles: str, *, turbine: bool, eyes: int = 1, outlet_blade: str = "") -> Block:
    """A passage between two radii, with its triangles. `outlet_blade` is `edge`'s `along_blade`."""
    o, i = (SUBSCRIPTS[side] for side in edges(turbine=turbine))
    stages = "" if turbine else "z_s * "
    variables = [
        Variable("diameter_ratio", "m_D", k.NUMBER, POSITIVE, "inner diameter / outer diameter", words=("radius ratio",)),
        Variable("width_ratio", "m_b", k.NUMBER, POSITIVE, "width / diameter, at the outer edge", words=("breadth ratio",)),
        Variable("edge_width_ratio", "m_w", k.NUMBER, POSITIVE, "outlet width / inlet width", words=("constant width", "constant breadth")),
    ]
    equations = [
        Equation(f"H_e = (U{o} * V_t{o} - U{i} * V_t{i}) / g", "Euler head"),
        Equation(f"T_r = {stages}rho * Q_r * (r{o} * V_t{o} - r{i} * V_t{i})", "Torque at the rotor"),
        Equation(f"r{i} = m_D * r{o}", "Inner radius"),
        Equation(f"U{i} = m_D * U{o}", "Inner blade speed"),
        Equation(f"b{o} = m_b * D{o}", "Width at the outer edge"),
        Equation(f"H_p = (U{o}**2 - U{i}**2 + W{i}**2 - W{o}**2) / (2 * g)", "Pressure head"),
        Equation("A_in = m_V * A_out", "Inlet flow area"),
        Equation("b_out = m_w * b_in", "Outlet width"),
        Equation("V_n_in * r_in * (1 - epsilon_in) = m_w * V_n_out * r_out * (1 - epsilon_out)", "Continuity"),
    ]
    triangles = [
        edge("inlet", angles, blade_speed="U_in", normal="V_n_in", turbine=turbine),
        edge("outlet", angles, blade_speed="U_out", normal="V_n_out", turbine=turbine, along_blade=outlet_blade),
    ]
    sizes = [_radial_edge(side, eyes) for side in SIDES]
    shares = _shares(o, i, blade_speed=f"U{o}", tip_speed=f"U{o}", inlet_normal="V_n_in", turbine=turbine)
    return joined(*sizes, *triangles, Block(variables, equations[:5]), shares, Block([], equations[5:]))


def axial(angles: str, *, turbine: bool) -> Block:
    """An annulus, with the triangles at one radius. The head there is taken to hold for the whole flow."""
    o, i = (SUBSCRIPTS[side] for side in edges(turbine=turbine))
    stages = "" if turbine else "z_s * "
    on_blade, hub_inside = "radius must lie between hub_radius and tip_radius.", "The hub must be smaller than the tip."
    variables = [
        Variable("tip_radius", "r_tip", k.SIZE, POSITIVE, "tip radius", words=("outer radius",)),
        Variable("hub_radius", "r_hub", k.SIZE, NOT_NEGATIVE, "hub radius", words=("inner radius", "boss radius")),
        Variable("tip_diameter", "D_tip", k.SIZE, POSITIVE, "tip diameter", words=("outer diameter", "runner diameter")),
        Variable("hub_diameter", "D_hub", k.SIZE, NOT_NEGATIVE, "hub diameter", words=("inner diameter", "boss")),
        Variable("hub_ratio", "m_hub", k.NUMBER, PART, "hub diameter / tip diameter", words=("boss ratio", "diameter ratio"), impossible=hub_inside),
        Variable("area", "A", k.AREA, POSITIVE, "flow area", words=("annulus",), impossible=hub_inside),
        Variable("radius", "r", k.SIZE, POSITIVE, "radius of the triangles", ("inlet_radius", "outlet_radius"), ("mean radius",)),
        Variable("diameter", "D", k.SIZE, POSITIVE, "diameter of the triangles", words=("mean diameter",)),
        Variable("span", "s", k.NUMBER, SHARE, "place along the blade, from 0 at the hub to 1 at the tip", impossible=on_blade),
        Variable("blade_speed", "U", k.VELOCITY, POSITIVE, "blade speed", ("inlet_blade_speed", "outlet_blade_speed"), _SPEED_WORDS),
        Variable("tip_speed", "U_tip", k.VELOCITY, POSITIVE, "tip speed"),
        Variable("axial_velocity", "V_n", k.VELOCITY, POSITIVE, "axial velocity", ("normal_velocity", "inlet_normal_velocity"), _NORMAL_WORDS),
        Variable("outlet_normal_velocity", "V_n_out", k.VELOCITY, POSITIVE, "outlet axial velocity"),
    ]
    equations = [
        Equation("D_tip = 2 * r_tip", "Tip diameter"),
        Equation("D_hub = 2 * r_hub", "Hub diameter"),
        Equation("D = 2 * r", "Diameter"),
        Equation("A = pi * (r_tip**2 - r_hub**2)", "Flow area"),
        Equation("r_hub = m_hub * r_tip", "Hub radius"),
        Equation("r = (1 - s) * r_hub + s * r_tip", "Radius of the triangles"),
        Equation("Q_r = A * V_n", "Flow through the rotor"),
        Equation("U = omega * r", "Blade speed"),
        Equation("U_tip = omega * r_tip", "Tip speed"),
        Equation("A = pi * r_tip**2 * (1 - m_hub**2)", "Flow area"),
        Equation("U = U_tip * ((1 - s) * m_hub + s)", "Blade speed"),
    ]
    euler = [
        Equation(f"H_e = U * (V_t{o} - V_t{i}) / g", "Euler head"),
        Equation(f"T_r = {stages}rho * Q_r * r * (V_t{o} - V_t{i})", "Torque, if this radius stands for the whole blade"),
    ]
    return joined(
        Block(variables, equations),
        edge("inlet", angles, blade_speed="U", normal="V_n", turbine=turbine),
        edge("outlet", angles, blade_speed="U", normal="V_n_out", turbine=turbine),
        Block([], euler),
        _shares(o, i, blade_speed="U", tip_speed="U_tip", inlet_normal="V_n", turbine=turbine),
        Block([], [Equation(f"H_p = (W{i}**2 - W{o}**2) / (2 * g)", "Pressure head")]),
    )


def _shares(o: str, i: str, *, blade_speed: str, tip_speed: str, inlet_normal: str, turbine: bool) -> Block:
    """The split of Euler's head into pressure and speed, and the ratios by which books describe a rotor."""
    head, normal = ("H", inlet_normal) if turbine else ("H_stage", "V_n_out")
    gained = "given up" if turbine else "gained"
    variables = [
        Variable("velocity_head", "H_V", k.HEAD, SIGNED, f"head {gained} as speed", words=("dynamic head", "kinetic head")),
        Variable("pressure_head", "H_p", k.HEAD, SIGNED, f"head {gained} as pressure", words=("static head",)),
        Variable("reaction", "R", k.FRACTION, SIGNED, f"reaction, the share {gained} as pressure", words=("degree of reaction",), undefined="the rotor does no work"),
        Variable("speed_constant", "K_u", k.NUMBER, POSITIVE, "tip speed / √(2gH)", words=("speed ratio", "speed factor", "ku"), undefined=_NO_HEAD),
        Variable("flow_constant", "K_f", k.NUMBER, POSITIVE, "normal velocity / √(2gH)", words=("flow ratio", "kf"), undefined=_NO_HEAD),
        Variable("flow_coefficient", "phi", k.NUMBER, POSITIVE, "normal velocity / blade speed"),
        Variable("normal_velocity_ratio", "m_V", k.NUMBER, POSITIVE, "outlet / inlet normal velocity", words=("constant velocity", "constant flow")),
        Variable("relative_velocity_ratio", "k", k.NUMBER, POSITIVE, "outlet / inlet relative speed", words=("haller", "friction coefficient"), undefined="there is no relative flow"),
    ]
    equations = [
        Equation(f"H_V = (V{o}**2 - V{i}**2) / (2 * g)", f"Head {gained} as speed"),
        Equation("H_p = H_e - H_V", f"Head {gained} as pressure"),
        Equation("R = H_p / H_e", "Reaction"),
        Equation(f"K_u = {tip_speed} / sqrt(2 * g * {head})", "Speed constant"),
        Equation(f"K_f = {normal} / sqrt(2 * g * {head})", "Flow constant"),
        Equation(f"phi = {normal} / {blade_speed}", "Flow coefficient"),
        Equation(f"V_n_out = m_V * {inlet_normal}", "Outlet normal velocity"),
        Equation("k = W_out / W_in", "Ratio of the relative speeds"),
    ]
    return Block(variables, equations)
# fmt: on


NO_BLOCKAGE = [Assumption(f"epsilon{SUBSCRIPTS[side]} = 0", "thin blades") for side in SIDES]
MEAN_RADIUS = [
    Assumption("m_V = 1", "one axial velocity at both edges"),
    Assumption("s = 1 / 2", "the radius midway from hub to tip", often_found=True),
]
# With any of these the work is known, or asked for, so the swirl at edge o is no free choice.
_WORK = {"euler_head", "delivered_head", "stage_head", "no_slip_head", "net_head", "pressure_head", "velocity_head"}
_WORK |= {"pressure_rise", "static_pressure_rise", "reaction", "shaft_work", "pressure_coefficient", "head_loss"}
_WORK |= {"runner_power", "shaft_power", "hydraulic_power", "plant_power", "runner_torque", "shaft_torque"}
_WORK |= {"speed_constant", "flow_constant", "nozzle_coefficient", "head_loss_fraction", "starting_speed"}
_WORK |= {f"{system}_specific_speed" for system in ("dimensionless", "metric", "us")}


def _only_edge_described(o: Side, i: Side, given: frozenset[str]) -> bool:
    """Whether the givens set the swirl at edge i, and say nothing of that at edge o."""
    at_o = {f"{o}_{name}" for name in ("flow_angle", "blade_angle", "velocity", "relative_velocity")}
    swirl_set = given & {f"{i}_flow_angle", f"{i}_tangential_velocity", "stator_angle"}
    blade_set = f"{i}_blade_angle" in given and given & {"flow", "axial_velocity"}
    return bool(swirl_set or blade_set) and given.isdisjoint(at_o | _WORK | {"unslipped_flow_angle"})


def any_loss_of(*names: str) -> Callable[[frozenset[str]], bool]:
    """The condition that one of these losses is given, as a head, a share or a power."""
    keywords = {f"{name}{form}" for name in names for form in ("", "_fraction", "_power")}
    return lambda given: not given.isdisjoint(keywords)


def assumptions(
    passage: list[Assumption], *, turbine: bool, slip: tuple[Assumption, ...] = (), losses: tuple[Assumption, ...] = ()
) -> list[Assumption]:
    """A rotor's assumptions, in order.

    The `passage` and the leakage come before "no swirl", or a given blade angle at that edge would be overruled. "No
    swirl" comes before the `slip`, so that a measured head finds the slip.
    """
    o, i = edges(turbine=turbine)
    only_i = partial(_only_edge_described, o, i)
    return [
        blocks.ONE_MACHINE,
        *([] if turbine else [Assumption("z_s = 1", "one stage")]),
        *passage,
        blocks.NO_LEAKAGE,
        Assumption(f"V_t{SUBSCRIPTS[i]} = 0", f"no swirl at the {i}", often_found=True),
        *slip,
        *losses,
        blocks.NO_MECHANICAL_LOSS,
        Assumption("eta_h = 1", "no hydraulic loss", often_found=True),
        Assumption(f"V_t{SUBSCRIPTS[o]} = 0", f"no swirl at the {o}", only_i, often_found=True),
    ]
