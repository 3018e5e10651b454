"""One radius of an axial pump or fan: a rotor, with or without a stator ahead of it."""

import math
from functools import cache, partial

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.table import Block, Equation, Machine, Range, Variable, joined
from turbolab.core.results import Item, Missing, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics import stubs
from turbolab.physics.fluid import Fluid
from turbolab.physics.rotors import passages, pumping
from turbolab.physics.rotors.triangles import Triangle, angles_in_words, from_tangent, read_angles, triangles_of

DE_HALLER = 0.7  # the least W_out / W_in that a blade row manages without stalling, as a rule of thumb
_STATOR = Block(
    [
        Variable(
            "stator_angle",
            "alpha_st",
            k.ANGLE,
            Range(above=-math.pi / 2, below=math.pi / 2),
            "stator angle, from the axis and against the rotation",
            words=("guide vane", "guide angle"),
        )
    ],
    [Equation("V_t_in = -V_n * tan(alpha_st)", "Swirl from the stator, whose angle counts against the rotation")],
)


@cache
def _table(angles: str) -> Machine:
    variables, equations = joined(
        _STATOR,
        pumping.pump(passages.axial(angles, turbine=False), blade_speed="U"),
        inlet_blade_angle={"also": ("leading_angle",), "label": "rotor's leading edge β"},
        outlet_blade_angle={"also": ("trailing_angle",), "label": "rotor's trailing edge β"},
    )
    example = {"flow": 11.3, "speed": 131.0, "hub_diameter": 0.54, "tip_diameter": 1.04, "span": 0.43}
    example |= {"outlet_blade_angle": from_tangent(0.47, angles), "stator_angle": 0.23, "density": 1.2}
    example |= {**pumping.EXAMPLE, "normal_velocity_ratio": 1.07}
    usual: tuple[str, ...]
    usual = ("speed", "radius", "blade_speed", "axial_velocity", "inlet_blade_angle", "outlet_blade_angle")
    usual += ("euler_head", "delivered_head", "pressure_rise", "reaction", "flow")
    usual += ("runner_torque", "runner_power", "shaft_power")
    return Machine(
        "axial_stage",
        variables,
        equations,
        passages.assumptions(passages.MEAN_RADIUS, turbine=False, losses=pumping.LOSSES),
        example,
        usual,
        prefer=("flow", "outlet_velocity", "inlet_velocity"),
        remark=angles_in_words(angles, turbine=False),
        if_different=("delivered_head", "shaft_power"),
    )


AXIAL_STAGE = _table("normal")


class AxialStage(stubs.AxialStageQuantities[V], machine=AXIAL_STAGE):
    """A solved axial stage. `.inlet` and `.outlet` are the triangles at the rotor's edges."""

    si: "AxialStage[float]"
    _title = "Axial stage"
    stator_blades = Item[int](shown=False)
    rotor_blades = Item[int](shown=False)
    common_factor = Item[int](label="common factor of the blade counts")
    blade_counts = Item[str]()
    angles = Item[str](label="angle convention")
    inlet = Item[Triangle]()
    outlet = Item[Triangle]()


@takes(AXIAL_STAGE)
def axial_stage(
    *,
    stator_blades: Given = None,
    rotor_blades: Given = None,
    angles: str = "normal",
    fluid: Fluid | None = None,
    **quantities: Given,
) -> AxialStage:
    """One radius of an axial pump or fan, from whatever the problem gives: g·H_e = U·(V_t,out − V_t,in).

    The fluid keeps its radius and density and follows the blades. The head at this radius is taken to hold for the
    whole flow. `head` is Euler's head, and `manometric_head` what the machine delivers. `power` and `torque` are the
    rotor's.

    Parameters
    ----------
    stator_blades, rotor_blades : int, optional
        `.blade_counts` is "suitable" if the two have no common factor.
    angles : str
        By default angles start at the axis: V_t = V_n tan α = U − V_n tan β. `impeller` lists the other conventions.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    AxialStage
        Each quantity above is an attribute, and so are `blade_counts`, `common_factor` and the triangles `inlet` and
        `outlet`. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> stage = axial_stage(speed="1800 rpm", radius="0.5 m", axial_velocity="31.4 m/s", stator_angle="26.6 deg")
    >>> stage.leading_angle, stage.trailing_angle
    (74.06°, 71.57°)
    """
    angles, counts = read_angles(angles), None
    if stator_blades is not None or rotor_blades is not None:
        counts = k.whole_number(stator_blades, "stator_blades"), k.whole_number(rotor_blades, "rotor_blades")
    given, notes = read(_table(angles), quantities), pumping.fan_units("stage", quantities, fluid)
    return axial_stage_si(counts=counts, angles=angles, fluid=fluid, notes=notes, **given)


def axial_stage_si(
    *,
    counts: tuple[int, int] | None = None,
    angles: str = "normal",
    fluid: Fluid | None = None,
    notes: list[str] | None = None,
    **given: float,
) -> AxialStage:
    """`axial_stage` on SI floats, which are not checked. `counts` are the stator's and the rotor's blades."""
    again = partial(axial_stage_si, counts=counts, angles=angles, fluid=fluid, notes=notes, **given)
    solution, others = pumping.solve_pump(_table(angles), given, fluid)
    solution.notes += notes or []
    slowing = solution.get("relative_velocity_ratio")
    if slowing and slowing < DE_HALLER and (solution.get("euler_head") or 0) >= 0:
        solution.notes.append(
            f"The relative flow slows to {slowing:.0%} of its inlet speed. Below about {DE_HALLER:.0%} (de Haller's "
            "rule of thumb) the blades are likely to stall."
        )
    others |= triangles_of(solution, angles)
    if counts is None:
        names = ("stator_blades", "rotor_blades", "common_factor", "blade_counts")
        others |= dict.fromkeys(names, Missing("give stator_blades and rotor_blades"))
        return AxialStage(solution, again, **others)
    factor = math.gcd(*counts)
    if factor > 1:
        note = f"{factor} rotor blades cross stator wakes at the same instant, which adds noise and vibration."
        solution.notes.append(note)
    others |= {"stator_blades": counts[0], "rotor_blades": counts[1], "common_factor": factor}
    verdict = "suitable" if factor == 1 else "unsuitable"
    return AxialStage(solution, again, after=partial(_work_counts, counts), blade_counts=verdict, **others)


def _work_counts(counts: tuple[int, int], w: Working) -> None:
    w.given(z_stator=(counts[0], k.NUMBER), z_rotor=(counts[1], k.NUMBER))
    title = "Greatest common factor of the blade counts. At 1, the blades cross the wakes one at a time"
    w.read("z_common", math.gcd(*counts), k.NUMBER, title, using=("z_stator", "z_rotor"))
    w.decide("common_factor", "z_common")
    w.decide("blade_counts", "z_common")


def stalls(stage: AxialStage[float]) -> bool:
    """Whether the rotor slows the relative flow by more than de Haller's rule allows."""
    return stage.relative_velocity_ratio < DE_HALLER
