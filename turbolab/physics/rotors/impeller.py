"""A centrifugal impeller by Euler's equation, with inlet swirl, slip, blockage and double suction."""
# ruff: noqa: E501  (a table has one row for each quantity)

import math
from functools import cache, partial

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solved import value_or_missing
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    NOT_NEGATIVE,
    POSITIVE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Machine,
    Variable,
    joined,
)
from turbolab.core.errors import choose, expect
from turbolab.core.results import Item, Missing, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import stubs
from turbolab.physics.fluid import Fluid
from turbolab.physics.rotors import passages, pumping
from turbolab.physics.rotors.triangles import (
    CONVENTIONS,
    Triangle,
    angles_in_words,
    flow_from_tangent,
    from_tangent,
    read_angles,
    triangles_of,
)

# The swirl that is lost, with the sine of the blade angle from the tangent in place of {}.
SLIP_MODELS = {
    "stodola": "U_out * pi * {} / z",
    "stanitz": "0.63 * pi * U_out / z",
    "wiesner": "U_out * sqrt({}) / z**0.7",
}
_ZERO_AT_SHUTOFF: tuple[str, ...] = (
    "flow",
    "mass_flow",
    "runner_flow",
    "eye_flow",
    "flow_constant",
    "flow_coefficient",
)
_ZERO_AT_SHUTOFF += tuple(
    f"{side}_{name}velocity" for side in ("inlet", "outlet") for name in ("", "normal_", "relative_")
)


def _slip(angles: str, slip: str) -> Block:
    flow = CONVENTIONS[angles].flow
    # fmt: off
    variables = [
        Variable("slip_factor", "sigma", k.NUMBER, EFFICIENCY, "slip factor, real / ideal outlet swirl", words=("slip",), undefined="the outlet swirl is not positive"),
        Variable("ideal_tangential_velocity", "V_t_ideal", k.VELOCITY, SIGNED, "outlet tangential velocity with no slip"),
        Variable("slip_velocity", "V_slip", k.VELOCITY, SIGNED, "outlet swirl lost by slip"),
        Variable("no_slip_head", "H_ideal", k.HEAD, pumping.PUMPING, "Euler head, with no slip", words=("infinite",)),
        Variable("unslipped_flow_angle", "alpha_ideal", k.ANGLE, flow.range, "outlet_flow_angle", hidden=True),
    ]
    # fmt: on
    following = CONVENTIONS[angles].blade.swirl.format(U="U_out", V_n="V_n_out", angle="beta_out")
    equations = [
        Equation(f"V_t_ideal = {following}", "Outlet tangential velocity with no slip"),
        Equation("V_t_out = sigma * V_t_ideal", "Outlet tangential velocity"),
        Equation("V_t_out = V_t_ideal - V_slip", "Outlet tangential velocity"),
        Equation("H_ideal = (U_out * V_t_ideal - U_in * V_t_in) / g", "Euler head, with no slip"),
        Equation(f"V_t_ideal = {flow.swirl.format(V_n='V_n_out', angle='alpha_ideal')}", "Outlet swirl with no slip"),
    ]
    if slip in SLIP_MODELS:
        sine = "cos(beta_out)" if angles == "normal" else "sin(beta_out)"
        variables.append(Variable("blades", "z", k.NUMBER, COUNT, "blades", words=("vanes", "number of blades")))
        equations.append(Equation(f"V_slip = {SLIP_MODELS[slip].format(sine)}", f"Slip, by {slip.capitalize()}'s rule"))
    return Block(variables, equations)


@cache
def _table(angles: str, slip: str, eyes: int, *, shut: bool) -> Machine:
    """`slip` is "none", "factor" or a model. With `shut`, the flow may be zero."""
    starting = Block(
        [Variable("starting_speed", "omega_start", k.SPEED, POSITIVE, "least speed at which it starts to deliver", words=("minimum speed",), undefined="it needs a positive head, and an outlet wider than the inlet")],
        [Equation("omega_start = sqrt(2 * g * H_stage / (r_out**2 - r_in**2))", "Least starting speed")],
    )  # fmt: skip
    passage = passages.radial(angles, turbine=False, eyes=eyes, outlet_blade="V_t_out = sigma * ({})")
    changes = {name: {"range": NOT_NEGATIVE} for name in _ZERO_AT_SHUTOFF if shut}
    usual: tuple[str, ...]
    usual = ("flow", "speed", "outlet_blade_speed", "outlet_normal_velocity", "outlet_tangential_velocity")
    if slip == "none":
        variables, equations = joined(pumping.pump(passage, blade_speed="U_out", eyes=eyes), _slip(angles, slip), starting, **changes)  # fmt: skip
    else:
        # The swirl is worked in two steps, and the head that holds the slip is not called Euler's.
        variables, equations = joined(
            _slip(angles, slip),
            pumping.pump(passage, blade_speed="U_out", eyes=eyes),
            starting,
            euler_head={"label": "head with slip"},
            **changes,
        )
        equations = [Equation(one.text, "Head with slip") if one.title == "Euler head" else one for one in equations]
        usual += ("slip_factor", "no_slip_head")
    usual += ("euler_head", "pressure_head", "velocity_head", "reaction", "delivered_head", "pressure_rise")
    usual += ("runner_torque", "runner_power", "shaft_power", "inlet_blade_angle")
    no_slip = Assumption("sigma = 1", "no slip", lambda given: "blades" not in given)
    example = {"flow": 0.052, "speed": 153.0, "outlet_diameter": 0.31, "outlet_width": 0.019}
    example |= {"outlet_blade_angle": from_tangent(0.53, angles), "inlet_diameter": 0.13, "inlet_width": 0.037}
    example |= {"inlet_flow_angle": flow_from_tangent(1.21, angles), "density": 998.0, **pumping.EXAMPLE}
    example |= {"blades": 9.0} if slip in SLIP_MODELS else {"slip_factor": 0.87}
    example |= {"outlet_blockage": 0.06, "inlet_blockage": 0.09}
    return Machine(
        "impeller",
        variables,
        equations,
        passages.assumptions(passages.NO_BLOCKAGE, turbine=False, slip=(no_slip,), losses=pumping.LOSSES),
        example,
        usual,
        prefer=("flow", "outlet_velocity", "inlet_velocity"),
        remark=angles_in_words(angles, turbine=False),
        if_different=("delivered_head", "shaft_power"),
    )


IMPELLER = _table("cengel", "stodola", 1, shut=False)


class Impeller(stubs.ImpellerQuantities[V], machine=IMPELLER):
    """A solved impeller. `.inlet` and `.outlet` are its velocity triangles."""

    si: "Impeller[float]"
    _title = "Impeller"
    blade_shape = Item[str](label="blades")
    angles = Item[str](label="angle convention")
    inlet = Item[Triangle]()
    outlet = Item[Triangle]()


@takes(IMPELLER)
def impeller(
    *,
    double_suction: bool = False,
    slip_model: str | None = None,
    angles: str = "cengel",
    fluid: Fluid | None = None,
    **quantities: Given,
) -> Impeller:
    """A centrifugal pump or fan, from whatever the problem gives: g·H_e = U_out·V_t,out − U_in·V_t,in.

    The flow is steady, incompressible and uniform at each edge, where U = ω·r and V_n = Q/(2π·r·b·(1 − blockage)).
    `head` is Euler's head, and `manometric_head` what the pump delivers. With slip, `head` is the head with slip, and
    `no_slip_head` is Euler's head for a flow that follows the blades. `power` and `torque` are the rotor's.

    Parameters
    ----------
    double_suction : bool
        If True, `flow` is the total, and the widths and areas are those of one half.
    slip_model : {"stodola", "stanitz", "wiesner"}, optional
        How `blades` sets the slip. Stodola's, unless another is named.
    angles : {"cengel", "elger", "tangent", "normal", "bansal"}
        Where the flow angle α and the blade angle β start. "cengel": V_t = V_n tan α = U − V_n cot β. "elger":
        V_t = V_n cot α = U + V_n cot β. "tangent" and "bansal": V_t = V_n cot α = U − V_n cot β. "normal":
        V_t = V_n tan α = U − V_n tan β.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Impeller
        Each quantity above is an attribute, and so are `blade_shape` and the triangles `inlet` and `outlet`.
        `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> wheel = {"speed": "1450 rpm", "outlet_radius": "150 mm", "outlet_width": "20 mm", "outlet_blade_angle": "25 deg"}
    >>> impeller(**wheel, flow="50 L/s").head
    39.69 m
    >>> impeller(**wheel, manometric_head="30 m", manometric_efficiency="80 %").flow.to("L/s")
    58.28 L/s
    """
    angles = read_angles(angles)
    expect(double_suction, "double_suction", bool, "True or False")
    model = None if slip_model is None else choose(slip_model, "slip_model", SLIP_MODELS)
    given = read(_table(angles, "stodola", 1, shut=True), quantities)
    notes = pumping.fan_units("impeller", quantities, fluid)
    return impeller_si(
        double_suction=double_suction, slip_model=model, angles=angles, fluid=fluid, notes=notes, **given
    )


def impeller_si(
    *,
    double_suction: bool = False,
    slip_model: str | None = None,
    angles: str = "cengel",
    fluid: Fluid | None = None,
    notes: list[str] | None = None,
    **given: float,
) -> Impeller:
    """`impeller` on SI floats, which are not checked against their ranges. `notes` are passed on to the result."""
    again = partial(impeller_si, double_suction=double_suction, slip_model=slip_model, angles=angles, fluid=fluid, notes=notes, **given)  # fmt: skip
    slip = "none" if given.get("slip_factor", 1) == 1 else "factor"
    if slip == "factor" and "outlet_flow_angle" in given and "outlet_blade_angle" not in given:
        given["unslipped_flow_angle"] = given.pop("outlet_flow_angle")
    if slip_model or "blades" in given:
        slip = slip_model or "stodola"
    shut = any(given.get(name) == 0 for name in _ZERO_AT_SHUTOFF)
    eyes = 2 if double_suction else 1
    solution, others = pumping.solve_pump(_table(angles, slip, eyes, shut=shut), given, fluid)
    if slip == "none" and solution.get("slip_factor") not in (None, 1):
        solution, others = pumping.solve_pump(_table(angles, "factor", eyes, shut=shut), given, fluid)
    if slip not in SLIP_MODELS:
        others["blades"] = Missing("give blades, or a slip_model by which to find them")
    solution.notes += [*(notes or ()), *_notes(solution)]
    return Impeller(solution, again, blade_shape=_blade_shape(solution, angles), **triangles_of(solution, angles), **others)  # fmt: skip


def _blade_shape(solution: Solution, angles: str) -> str | Missing:
    beta = value_or_missing(solution, "outlet_blade_angle")
    if isinstance(beta, Missing):
        return beta
    lean = from_tangent(beta, angles) - math.pi / 2
    return "radial" if abs(lean) < 1e-6 else "forward-curved" if lean > 0 else "backward-curved"


def _notes(solution: Solution) -> list[str]:
    notes, swirl = [], solution.get("inlet_tangential_velocity")
    if (solution.get("diameter_ratio") or 0) > 1:
        notes.append("The inlet radius is larger than the outlet radius. A centrifugal impeller's flow runs outwards.")
    swirl_typed = solution.given.keys() & {"inlet_flow_angle", "inlet_tangential_velocity"}
    if "inlet_blade_angle" in solution.given and swirl and not swirl_typed:
        notes.append(
            f"The flow was taken to follow the inlet blade angle, which needs {'forward' if swirl > 0 else 'reverse'} "
            "swirl ahead of the impeller. If the fluid enters with no swirl, leave inlet_blade_angle out."
        )
    if solution.origin("outlet_tangential_velocity") == "assumed":
        notes.append("The outlet has no angle, so the fluid was taken to leave with no swirl.")
    if "unslipped_flow_angle" in solution.given:
        notes.append(
            "slip_factor was applied to the swirl that outlet_flow_angle gives. A measured flow angle already includes "
            "the slip."
        )
    return notes
