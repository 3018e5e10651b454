"""Francis and Kaplan runners, from their velocity triangles."""
# ruff: noqa: E501  (a table has one row for each quantity)

import math
from collections.abc import Mapping
from functools import cache, partial
from typing import Any

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import value_or_missing, working_for
from turbolab.core.equations.table import (
    NOT_NEGATIVE,
    POSITIVE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Machine,
    Range,
    Variable,
    joined,
)
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics import blocks, stubs
from turbolab.physics.fluid import Fluid
from turbolab.physics.rotors import passages
from turbolab.physics.rotors.triangles import (
    CONVENTIONS,
    Triangle,
    angles_in_words,
    at_turbine_inlet,
    flow_from_tangent,
    from_tangent,
    read_angles,
    triangles_of,
)

_NO_POWER = (
    "The water leaves with at least as much angular momentum as it brings, so the runner takes no power. It needs "
    "more swirl at the inlet, or less at the outlet."
)
_NEARLY_RADIAL = math.radians(55)  # from the tangent
_OVER_GROSS = "the runner needs more than the gross head"
# fmt: off
_LOSSES = Block(
    [
        Variable("nozzle_coefficient", "C_v", k.NUMBER, POSITIVE, "inlet absolute speed / √(2gH)", words=("velocity coefficient",)),
        Variable("draft_recovery", "c", k.FRACTION, Range(least=0, most=1, wider=SIGNED), "share of the outlet velocity head that the draft tube recovers", words=("draft tube efficiency",)),
    ],
    [
        Equation("V_in = C_v * sqrt(2 * g * H)", "Inlet absolute speed"),
        Equation("h_hyd = h_nozzle + h_blade + h_draft", "Hydraulic loss"),
        Equation("f_hyd = f_nozzle + f_blade + f_draft", "Hydraulic loss, as a share of the head"),
        Equation("h_draft = (1 - c) * h_exit", "Loss after the runner"),
    ],
)
# fmt: on
_DESCRIBED = passages.any_loss_of("nozzle_loss", "blade_loss", "draft_loss", "draft_recovery")
_OTHER_LOSSES = (
    Assumption("h_nozzle = 0", "no loss in the guide vanes", _DESCRIBED, often_found=True),
    Assumption("h_blade = 0", "no loss in the runner", _DESCRIBED, often_found=True),
    Assumption("c = 0", "the outlet velocity head is lost", _DESCRIBED, often_found=True),
)
_EXAMPLE = {
    "hydraulic_efficiency": 0.86,
    "mechanical_efficiency": 0.97,
    "volumetric_efficiency": 0.96,
    "density": 998.0,
}
_EXAMPLE |= {"head_loss": 2.3, "nozzle_loss_fraction": 0.031, "draft_recovery": 0.73, "count": 3.0}
_USUAL: tuple[str, ...] = ("net_head", "flow", "speed", "euler_head", "runner_torque", "runner_power", "shaft_power")
_USUAL += ("inlet_flow_angle", "inlet_blade_angle", "outlet_flow_angle", "outlet_blade_angle")


def _turbine(name: str, passage: Block, first: list[Assumption], example: Mapping[str, float], angles: str) -> Machine:
    variables, equations = joined(
        passage,
        blocks.turbine_chain(),
        blocks.supply("none"),
        _LOSSES,
        blocks.lost_head(
            "nozzle_loss", "nozzle", "loss in the casing and guide vanes", words=("casing loss", "guide loss")
        ),
        blocks.lost_head("blade_loss", "blade", "loss in the runner", words=("runner loss",)),
        blocks.lost_head("draft_loss", "draft", "loss after the runner", words=("draft tube loss",)),
        blocks.specific_speeds(power="P"),
        euler_head={"range": POSITIVE, "impossible": _NO_POWER},
        runner_power={"range": POSITIVE, "impossible": _NO_POWER, "also": ("power",)},
        runner_torque={"range": POSITIVE, "impossible": _NO_POWER, "also": ("torque",)},
        hydraulic_efficiency={"also": ("efficiency",)},
        head_loss={"undefined": _OVER_GROSS, "label": "gross head less net head"},
        head_loss_fraction={"undefined": _OVER_GROSS},
    )
    return Machine(
        name,
        variables,
        equations,
        passages.assumptions(first, turbine=True, losses=_OTHER_LOSSES),
        {**example, **_EXAMPLE},
        _USUAL,
        prefer=("flow", "outlet_velocity", "inlet_velocity"),
        remark=angles_in_words(angles, turbine=True),
        if_different=("euler_head", "shaft_power"),
    )


@cache
def _francis(angles: str) -> Machine:
    example = {"flow": 15.3, "speed": 31.0, "inlet_diameter": 2.03, "inlet_width": 0.31}
    example |= {"inlet_flow_angle": flow_from_tangent(0.34, angles), "outlet_diameter": 1.17, "outlet_width": 0.61}
    example |= {"outlet_blade_angle": from_tangent(0.43, angles), "inlet_blockage": 0.06, "outlet_blockage": 0.09}
    return _turbine("francis", passages.radial(angles, turbine=True), passages.NO_BLOCKAGE, example, angles)


@cache
def _kaplan(angles: str) -> Machine:
    example = {"flow": 131.0, "speed": 10.7, "hub_diameter": 2.06, "tip_diameter": 4.94, "span": 0.43}
    example |= {"inlet_flow_angle": flow_from_tangent(0.67, angles), "outlet_blade_angle": from_tangent(0.49, angles)}
    example |= {"normal_velocity_ratio": 1.07}
    return _turbine("kaplan", passages.axial(angles, turbine=True), passages.MEAN_RADIUS, example, angles)


FRANCIS, KAPLAN = _francis("cengel"), _kaplan("cengel")


class Francis(stubs.FrancisQuantities[V], machine=FRANCIS):
    """A solved Francis runner. `.inlet` and `.outlet` are its velocity triangles."""

    si: "Francis[float]"
    _title = "Francis runner"
    feasible = Item[bool](label="within the gross head")
    outlet_swirl = Item[str]()
    angles = Item[str](label="angle convention")
    inlet = Item[Triangle]()
    outlet = Item[Triangle]()


class Kaplan(stubs.KaplanQuantities[V], machine=KAPLAN):
    """A solved Kaplan runner. `.inlet` and `.outlet` are its velocity triangles at `.radius`."""

    si: "Kaplan[float]"
    _title = "Kaplan runner"
    feasible = Item[bool](label="within the gross head")
    outlet_swirl = Item[str]()
    angles = Item[str](label="angle convention")
    inlet = Item[Triangle]()
    outlet = Item[Triangle]()


@takes(FRANCIS)
def francis(*, angles: str = "cengel", fluid: Fluid | None = None, **quantities: Given) -> Francis:
    """A Francis runner, from whatever the problem gives: η_h·g·H = U_in·V_t,in − U_out·V_t,out.

    The inlet is the outer edge, and its flow angle is the gate angle. The flow is steady, uniform round each edge,
    where V_n = Q/(2π·r·b·(1 − blockage)), and follows the blades. `head` is the net head and `efficiency` the
    hydraulic one. `power` and `torque` are the runner's. With no `head_loss`, `gross_head` only judges `.feasible`.

    Parameters
    ----------
    angles : {"cengel", "elger", "tangent", "normal", "bansal"}
        Where the flow angle α and the blade angle β start. "cengel": V_t = V_n tan α = U − V_n cot β. "elger":
        V_t = V_n cot α = U + V_n cot β. "tangent", as in most other books: V_t = V_n cot α = U − V_n cot β.
        "bansal" is "elger" at the inlet and "tangent" at the outlet. "normal": V_t = V_n tan α = U − V_n tan β.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Francis
        Each quantity above is an attribute, and so are `feasible` and the triangles `inlet` and `outlet`.
        `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> francis(flow="4 m^3/s", speed="600 rpm", inlet_radius="0.6 m", inlet_width="10 cm",
    ...         inlet_blade_angle="110 deg", angles="elger").inlet.flow_angle
    17.41°
    """
    angles = read_angles(angles)
    return francis_si(angles=angles, fluid=fluid, **read(_francis(angles), quantities))


def francis_si(*, angles: str = "cengel", fluid: Fluid | None = None, **given: float) -> Francis:
    """`francis` on SI floats, which are not checked against their ranges."""
    solution = solve(_francis(angles), blocks.with_density(given, fluid)[0])
    if (solution.get("diameter_ratio") or 0) > 1:
        solution.notes.append(
            "The inlet radius is the smaller one, but a Francis runner's inlet is its outer edge. Are they swapped?"
        )
    solution.notes += _doubtful_gates(solution, angles)
    return Francis(solution, partial(francis_si, angles=angles, fluid=fluid, **given), **_judged(solution, angles))


@takes(KAPLAN)
def kaplan(*, angles: str = "cengel", fluid: Fluid | None = None, **quantities: Given) -> Kaplan:
    """A Kaplan or propeller runner at one radius, from whatever the problem gives: η_h·g·H = U·(V_t,in − V_t,out).

    The axial velocity is uniform and the swirl is a free vortex, so every radius gives the same head. The triangles
    are those at `radius`, or at `span`: 1 is the tip. `head`, `efficiency`, `power`, `torque` and `gross_head` are
    as in `francis`.

    Parameters
    ----------
    angles : str
        Where the angles start, as in `francis`.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Kaplan
        Each quantity above is an attribute, and so are `feasible` and the triangles `inlet` and `outlet`.
        `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> kaplan(head="15 m", flow="130 m^3/s", speed="100 rpm", hub_radius="1 m", tip_radius="2.5 m").inlet.tangential
    8.027 m/s
    """
    angles = read_angles(angles)
    return kaplan_si(angles=angles, fluid=fluid, **read(_kaplan(angles), quantities))


def kaplan_si(*, angles: str = "cengel", fluid: Fluid | None = None, **given: float) -> Kaplan:
    """`kaplan` on SI floats, which are not checked against their ranges."""
    solution = solve(_kaplan(angles), blocks.with_density(given, fluid)[0])
    return Kaplan(solution, partial(kaplan_si, angles=angles, fluid=fluid, **given), **_judged(solution, angles))


def _judged(solution: Solution, angles: str) -> dict[str, Any]:
    """The attributes that the table does not hold. Adds the notes on the gross head."""
    others = triangles_of(solution, angles)
    solution.notes += _exit_loss_ignored(solution)
    others["outlet_swirl"] = others["outlet"].si["swirl"]
    gross, net = solution.get("gross_head"), value_or_missing(solution, "net_head")
    if gross is None:
        return others | {"feasible": Missing("give gross_head")}
    if isinstance(net, Missing):
        solution.notes.append(
            "gross_head alone does not set the net head. Give head=, or a head_loss=, which may be 0."
        )
        return others | {"feasible": net}
    feasible = net <= gross * (1 + 1e-12)
    if not feasible:
        solution.notes.append(
            "The runner needs more than the gross head, so the site cannot drive this flow through it."
        )
    return others | {"feasible": feasible, "after": partial(_work_feasible, feasible=feasible)}


def _exit_loss_ignored(solution: Solution) -> list[str]:
    """A problem that gives the outlet velocity and no efficiency mostly means that its head is the only loss."""
    given = frozenset(solution.given)
    has_outlet = given & {"outlet_velocity", "outlet_normal_velocity"}
    is_assumed = "assumed" in (solution.origin("hydraulic_efficiency"), solution.origin("mechanical_efficiency"))
    has_loss = _DESCRIBED(given) or given & {"hydraulic_efficiency", "hydraulic_loss", "loss_coefficient"}
    if "net_head" in given and has_outlet and is_assumed and not has_loss:
        return [
            "If the problem neglects losses but takes the outlet velocity head as lost, so that H_e = H − V_out²/(2g), "
            'add blade_loss="0 m".'
        ]
    return []


def _work_feasible(w: Working, *, feasible: bool) -> None:
    title = "Head to spare, so the site can drive it" if feasible else "Head to spare, so the site cannot drive it"
    w.let("H_spare = H_gross - H", k.HEAD, title)
    w.decide("feasible", "H_spare")


def _doubtful_gates(solution: Solution, angles: str) -> list[str]:
    """Gates that stand nearly radial give a runner almost no swirl, which is mostly a misread angle."""
    angle = solution.given.get("inlet_flow_angle")
    if angle is None or flow_from_tangent(angle, angles) < _NEARLY_RADIAL:
        return []
    other = "cengel" if CONVENTIONS[angles].flow.square else "tangent"
    return [
        f'With angles="{angles}", inlet_flow_angle is measured from {CONVENTIONS[angles].flow.words}, so this water '
        f"enters with far less swirl than real gates give. If your book measures it from "
        f'{CONVENTIONS[other].flow.words}, add angles="{other}".'
    ]


class OffDesign(Result[V]):
    """`.head` is the part that the runner turns into power. `.inlet.blade_angle` is the one that the flow asks for."""

    si: "OffDesign[float]"
    _title = "Francis runner with fixed blades"
    flow = Field(k.FLOW)
    net_head = Field(k.HEAD)
    head = Field(k.HEAD, "head used by the runner")
    torque = Field(k.TORQUE)
    power = Field(k.POWER)
    shock_loss = Field(k.HEAD)
    swirl_loss = Field(k.HEAD)
    efficiency = Number(k.FRACTION, "head used / net head")
    inlet = Item[Triangle]()
    outlet = Item[Triangle]()


@cache
def _fixed_blades(angles: str) -> Machine:
    blade, francis = CONVENTIONS[at_turbine_inlet(angles)].blade, _francis(angles)
    variables = [
        Variable("runner_blade_angle", "beta_blade", k.ANGLE, blade.range, "inlet angle of the runner's blades"),
        Variable("suited_swirl", "V_t_blade", k.VELOCITY, SIGNED, "inlet swirl that would suit the blades"),
        Variable("shock_loss", "h_shock", k.HEAD, NOT_NEGATIVE, "shock loss"),
        Variable("swirl_loss", "h_swirl", k.HEAD, NOT_NEGATIVE, "head that leaves as swirl"),
    ]
    suited = blade.swirl.format(U="U_in", V_n="V_n_in", angle="beta_blade")
    equations = [
        Equation(f"V_t_blade = {suited}", "The inlet swirl that would suit the blades"),
        Equation("h_shock = (V_t_in - V_t_blade)**2 / (2 * g)", "Shock loss, a simple model"),
        Equation("h_swirl = V_t_out**2 / (2 * g)", "Head that leaves as swirl"),
        Equation("H = H_e + h_shock + h_swirl", "Net head"),
    ]
    example = {name: value for name, value in francis.example.items() if name != "hydraulic_efficiency"}
    example["runner_blade_angle"] = from_tangent(1.7, at_turbine_inlet(angles))
    table = joined(Block(list(francis.variables), list(francis.equations)), Block(variables, equations))
    return Machine(
        "francis", *table, francis.assumptions, example, francis.usual, francis.prefer, remark=francis.remark
    )


def off_design(*, angles: str = "cengel", fluid: Fluid | None = None, **given: float) -> OffDesign:
    """A runner whose inlet blades need not suit the flow that the gates send them. On SI floats.

    Give `runner_blade_angle`, the gates' `inlet_flow_angle`, the `outlet_blade_angle`, the `speed` and the sizes, as
    `francis` names them, and either the `flow` or the `net_head`, which then sets the flow. The tangential velocity
    that the leading edge removes at a stroke is taken as lost, and so is the outlet swirl. Nothing else is.
    """
    solution = solve(_fixed_blades(angles), blocks.with_density(given, fluid)[0])
    names = ("flow", "net_head", "torque", "power", "shock_loss", "swirl_loss", "efficiency")
    values: dict[str, Any] = {name: value_or_missing(solution, name) for name in names}
    triangles = triangles_of(solution, angles)

    values |= {
        "head": value_or_missing(solution, "euler_head"),
        "inlet": triangles["inlet"],
        "outlet": triangles["outlet"],
    }
    return OffDesign(working_for(solution, names), **values)
