"""Positive-displacement pumps: lobe, gear and piston, with leakage, and the pipes of a single piston."""

from dataclasses import replace
from functools import cache, partial

from turbolab.core.equations.keywords import takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    LOSS,
    LOSS_SHARE,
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
from turbolab.core.errors import InputError, expect
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import blocks, pressures, stubs
from turbolab.physics.fluid import Fluid

_NOTHING = "The leakage is more than the pump sweeps, so it delivers nothing."
_DELIVERED = Range(above=0, wider=NOT_NEGATIVE)
_VOLUMETRIC = Range(
    above=0,
    most=1,
    wider=NOT_NEGATIVE,
    note="The flow is above the swept volume, so the leakage is negative. A fast piston pump with a long suction pipe "
    "can do that; otherwise check the flow and the sizes.",
)
# fmt: off
_PUMP = Block(
    [
        Variable("displacement", "v_rev", k.VOLUME, POSITIVE, "volume a revolution", words=("swept volume",)),
        Variable("pocket_volume", "v_pocket", k.VOLUME, POSITIVE, "volume of a pocket between lobes or teeth"),
        Variable("pockets_per_rotor", "z_pockets", k.NUMBER, COUNT, "pockets of a rotor", words=("teeth", "lobes")),
        Variable("rotors", "z_rotors", k.NUMBER, COUNT, "rotors", words=("gears",)),
        Variable("bore", "D", k.SIZE, POSITIVE, "bore", words=("piston diameter", "plunger diameter", "diameter")),
        Variable("piston_area", "A", k.AREA, POSITIVE, "piston area"),
        Variable("stroke", "L", k.SIZE, POSITIVE, "stroke", words=("stroke length",)),
        Variable("crank_radius", "r", k.SIZE, POSITIVE, "crank radius"),
        Variable("stroke_ratio", "r_L", k.NUMBER, POSITIVE, "stroke / bore"),
        Variable("cylinders", "z", k.NUMBER, COUNT, "cylinders", words=("pistons", "throws")),
        Variable("rod_diameter", "D_rod", k.SIZE, NOT_NEGATIVE, "diameter of a double-acting piston's rod"),
        blocks.SPEED,
        Variable("ideal_flow", "Q_ideal", k.FLOW, POSITIVE, "ideal flow",
                 words=("theoretical discharge", "theoretical flow")),
        Variable("leakage", "Q_leak", k.FLOW, LOSS, "leakage", words=("slip",)),
        Variable("slip_fraction", "f_slip", k.FRACTION, Range(most=1), "leakage / ideal flow", ("leakage_fraction",),
                 ("slip", "percentage slip"), impossible=_NOTHING),
        Variable("volumetric_efficiency", "eta_v", k.FRACTION, _VOLUMETRIC, "volumetric efficiency",
                 ("discharge_coefficient",), ("cd",), impossible=_NOTHING),
        Variable("leakage_coefficient", "C", k.NUMBER, LOSS, "laminar leakage coefficient"),
        Variable("viscosity", "mu", k.VISCOSITY, POSITIVE, "viscosity", undefined="nothing leaks"),
        Variable("pressure_rise", "Delta_p", k.PRESSURE, POSITIVE, "pressure rise",
                 read=partial(k.pressure_difference, above=0)),
        Variable("head", "H", k.HEAD, POSITIVE, "head", words=("total head",)),
        Variable("torque", "T", k.TORQUE, POSITIVE, "torque", ("shaft_torque",)),
        Variable("ideal_torque", "T_ideal", k.TORQUE, POSITIVE, "torque with no mechanical loss",
                 words=("theoretical torque",)),
        Variable("hydraulic_power", "P_h", k.POWER, _DELIVERED, "hydraulic power", words=("water power",)),
        Variable("ideal_power", "P_ideal", k.POWER, POSITIVE, "power with no mechanical loss",
                 words=("theoretical power",)),
        Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("power", "brake power")),
        Variable("leakage_power", "P_leak", k.POWER, LOSS, "power lost by leakage"),
        Variable("mechanical_loss", "P_mech", k.POWER, LOSS, "mechanical loss"),
        Variable("mechanical_loss_fraction", "f_mech", k.FRACTION, LOSS_SHARE, "mechanical loss / shaft power"),
        Variable("mechanical_efficiency", "eta_m", k.FRACTION, EFFICIENCY, "mechanical efficiency"),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency", ("overall_efficiency",)),
    ],
    [
        Equation("v_rev = z_rotors * z_pockets * v_pocket", "Volume carried in a revolution"),
        Equation("A = pi * D**2 / 4", "Piston area"),
        Equation("L = 2 * r", "Stroke"),
        Equation("L = r_L * D", "Stroke"),
        Equation("Q_ideal = v_rev * omega / (2 * pi)", "Flow with no leakage"),
        Equation("Q = eta_v * Q_ideal", "Flow delivered"),
        Equation("Q_leak = Q_ideal - Q", "Leakage"),
        Equation("f_slip = 1 - eta_v", "Slip"),
        Equation("Q_leak = f_slip * Q_ideal", "Leakage"),
        Equation("Q_leak = C * v_rev * Delta_p / mu", "Laminar leakage through the clearances"),
        Equation("Delta_p = rho * g * H", "Pressure rise"),
        Equation("P_h = Q * Delta_p", "Hydraulic power"),
        Equation("P_ideal = Q_ideal * Delta_p", "Power with no mechanical loss"),
        Equation("P_h = eta_v * P_ideal", "Hydraulic power"),
        Equation("T = v_rev * Delta_p / (2 * pi * eta_m)", "Torque"),
        Equation("T_ideal = v_rev * Delta_p / (2 * pi)", "Torque with no mechanical loss"),
        Equation("T_ideal = eta_m * T", "Torque with no mechanical loss"),
        Equation("P_ideal = omega * T_ideal", "Power with no mechanical loss"),
        Equation("P = P_ideal / eta_m", "Shaft power"),
        Equation("P = omega * T", "Shaft power"),
        Equation("eta = P_h / P", "Efficiency"),
        Equation("eta = eta_v * eta_m", "Efficiency"),
        Equation("P_leak = Q_leak * Delta_p", "Power lost by leakage"),
        Equation("P_mech = P - P_ideal", "Mechanical loss"),
        Equation("P_mech = f_mech * P", "Mechanical loss"),
        Equation("f_mech = 1 - eta_m", "Mechanical loss, as a share"),
    ],
)
_SINGLE_ACTING = Equation("v_rev = z * A * L", "Volume swept in a revolution")
_DOUBLE_ACTING = Equation("v_rev = z * (2 * A - pi * D_rod**2 / 4) * L", "Volume swept in a revolution")
_LIFTS = Block(
    [
        Variable("suction_lift", "z_in", k.HEAD, SIGNED, "cylinder above the sump", words=("suction head",)),
        Variable("delivery_lift", "z_out", k.HEAD, SIGNED, "delivery above the cylinder", words=("delivery head",)),
        Variable("friction_factor", "f", k.NUMBER, NOT_NEGATIVE, "Darcy's friction factor of both pipes"),
        Variable("fanning_factor", "f_F", k.NUMBER, NOT_NEGATIVE, "Fanning's friction factor, as in 4fL/d",
                 words=("coefficient of friction", "friction coefficient")),
    ],
    [
        Equation("f = 4 * f_F", "Darcy's friction factor"),
        Equation("H = z_in + z_out + 2 * (h_f_in + h_f_out) / 3",
                 "Mean head, with two thirds of the greatest friction"),
    ],
)
# fmt: on
# The gauge head in the cylinder at each moment of the suction and of the delivery stroke.
_CYLINDER_HEADS = {
    "inlet": {"start": "-z_in - h_a_in", "middle": "-z_in - h_f_in", "end": "-z_in + h_a_in"},
    "outlet": {"start": "z_out + h_a_out", "middle": "z_out + h_f_out", "end": "z_out - h_a_out"},
}


def _pipe(edge: str, s: str, pipe: str, spare_head: str) -> Block:
    """The suction or the delivery pipe, whose symbols end in `s`. `spare_head` is what it has before it separates."""
    variables = [
        Variable(
            f"{edge}_length", f"L_{s}", k.LENGTH, POSITIVE, f"length of the {pipe} pipe", words=(f"{pipe} length",)
        ),
        Variable(
            f"{edge}_diameter", f"d_{s}", k.SIZE, POSITIVE, f"bore of the {pipe} pipe", words=(f"{pipe} diameter",)
        ),
        Variable(f"{edge}_area", f"a_{s}", k.AREA, POSITIVE, f"area of the {pipe} pipe"),
        Variable(f"{edge}_acceleration_head", f"h_a_{s}", k.HEAD, POSITIVE, f"greatest acceleration head, {pipe}"),
        Variable(f"{edge}_friction_head", f"h_f_{s}", k.HEAD, NOT_NEGATIVE, f"greatest friction head, {pipe}"),
        Variable(
            f"{edge}_max_speed",
            f"omega_max_{s}",
            k.SPEED,
            POSITIVE,
            f"speed at separation, {pipe}",
            undefined="the liquid separates even at rest",
        ),
    ]
    limit = f"omega_max_{s} = sqrt(({spare_head}) * g * a_{s} / (L_{s} * A * r))"
    equations = [
        Equation(f"a_{s} = pi * d_{s}**2 / 4", f"Area of the {pipe} pipe"),
        Equation(f"h_a_{s} = L_{s} * A * omega**2 * r / (g * a_{s})", f"Acceleration head in the {pipe} pipe"),
        Equation(
            f"h_f_{s} = f * L_{s} * (omega * r * A / a_{s})**2 / (2 * g * d_{s})", f"Friction head in the {pipe} pipe"
        ),
        Equation(limit, f"Speed at which the liquid separates in the {pipe} stroke"),
        Equation(
            f"omega_max_{s} = omega * sqrt(({spare_head}) / h_a_{s})", f"Speed at separation in the {pipe} stroke"
        ),
    ]
    for moment, formula in _CYLINDER_HEADS[edge].items():
        head, when = f"H_{s}_{moment}", f"at the {moment} of {pipe}"
        variables += [
            Variable(f"{edge}_{moment}_head", head, k.HEAD, SIGNED, f"absolute head {when}"),
            Variable(f"{edge}_{moment}_gauge_head", f"{head}_g", k.HEAD, SIGNED, f"gauge head {when}"),
        ]
        equations += [
            Equation(f"{head}_g = {formula}", f"Gauge head {when}"),
            Equation(f"{head} = H_atm + {head}_g", f"Absolute head {when}"),
        ]
    return Block(variables, equations)


_SEPARATION = pressures.Point(
    "onset of separation",
    "sep",
    "separation_pressure",
    "separation_head",
    "separation_gauge_pressure",
    "separation_gauge_head",
)
_PIPES = joined(
    _LIFTS,
    _SEPARATION.block(),
    _pipe("inlet", "in", "suction", "H_atm - z_in - H_sep"),
    _pipe("outlet", "out", "delivery", "H_atm + z_out - H_sep"),
    pressures.AIR_PRESSURE,
    separation_head={"range": NOT_NEGATIVE},
)
_OF_PIPES = {variable.name for variable in _PIPES.variables}
_OF_ONE_CYLINDER = _OF_PIPES - {"suction_lift", "delivery_lift", "atmosphere", "atmospheric_head"}
_OF_POCKETS = {"pocket_volume", "pockets_per_rotor", "rotors"}
_OF_PISTONS = {"bore", "piston_area", "stroke", "crank_radius", "stroke_ratio", "cylinders", "rod_diameter"}
_OF_LOAD = {"pressure_rise", "head", "delivery_lift", "torque", "hydraulic_power", "ideal_power", "shaft_power"}
_OF_LOAD |= {"ideal_torque"}
_OF_LEAKAGE = {"leakage", "leakage_coefficient", "leakage_power"}


def _has_only_lifts(given: frozenset[str]) -> bool:
    friction = {"head", "pressure_rise", "inlet_friction_head", "outlet_friction_head"}
    return {"suction_lift", "delivery_lift"} <= given and given.isdisjoint(friction)


@cache
def _table(*, double_acting: bool, piped: bool) -> Machine:
    """Most problems have no pipes, and are solved sooner without their equations."""
    whole = joined(
        Block([], [_DOUBLE_ACTING if double_acting else _SINGLE_ACTING]),
        _PUMP,
        blocks.FLOW,
        _PIPES if piped else Block([], []),
        flow={"range": _DELIVERED, "impossible": _NOTHING},
        mass_flow={"range": _DELIVERED},
    )
    assumptions = [
        Assumption("z = 1", "one cylinder", lambda given: bool(given & _OF_PISTONS)),
        *([Assumption("D_rod = 0", "the piston rod takes no room")] if double_acting else []),
        *([Assumption("f = 0", "no friction in the pipes", _has_only_lifts, often_found=True)] if piped else []),
        Assumption("eta_v = 1", "no leakage", _OF_LEAKAGE.isdisjoint, often_found=True),
        replace(blocks.NO_MECHANICAL_LOSS, when=lambda given: bool(given & _OF_LOAD)),
    ]
    example = {"speed": 3.1, "bore": 0.14, "stroke": 0.33, "cylinders": 2.0, "rod_diameter": 0.04}
    example |= {"volumetric_efficiency": 0.93, "mechanical_efficiency": 0.86, "rotors": 2.0, "pockets_per_rotor": 3.0}
    example |= {"density": 998.0, "viscosity": 0.013}
    usual = ["displacement", "speed", "ideal_flow", "leakage", "flow", "volumetric_efficiency", "pressure_rise"]
    usual += ["torque", "hydraulic_power", "shaft_power", "efficiency"]
    if piped:
        example |= {"suction_lift": 2.7, "delivery_lift": 19.0, "inlet_length": 4.3, "outlet_length": 27.0}
        example |= {"inlet_diameter": 0.09, "outlet_diameter": 0.08, "friction_factor": 0.033}
        example |= {"separation_head": 2.4, "atmosphere": 99e3}
        usual += [f"{edge}_{moment}_head" for edge, moments in _CYLINDER_HEADS.items() for moment in moments]
        usual += ["inlet_max_speed", "outlet_max_speed"]
    else:
        example |= {"pressure_rise": 2.3e5}
    return Machine("displacement_pump", *whole, assumptions, example, tuple(usual), ("flow", "speed"))


DISPLACEMENT_PUMP = _table(double_acting=False, piped=True)


class DisplacementPump(stubs.DisplacementPumpQuantities[V], machine=DISPLACEMENT_PUMP):
    """A solved displacement pump. `displacement` is the volume swept in one revolution."""

    si: "DisplacementPump[float]"
    _title = "Displacement pump"


@takes(DISPLACEMENT_PUMP)
def displacement_pump(
    *, double_acting: bool = False, altitude: Given = None, fluid: Fluid | None = None, **quantities: Given
) -> DisplacementPump:
    """A pump that carries v_rev in each revolution, from whatever is given: Q = v_rev·n − leakage, with n in rev/s.

    Lobes and gears have `pocket_volume`, `pockets_per_rotor` and `rotors`; pistons have `bore`, `stroke` and
    `cylinders`. The liquid is incompressible, and fills every pocket. The heads in the cylinder, and the speeds at
    which the liquid separates, are those of one piston in harmonic motion with no air vessel, and ignore its rod.

    Parameters
    ----------
    double_acting : bool
        Whether a piston also delivers on its return, less the volume of its rod.
    altitude : length, optional
        Sets the atmosphere to the standard one there. With neither it is 1 atm.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    DisplacementPump
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> displacement_pump(pocket_volume="0.25 L", pockets_per_rotor=2, rotors=2, speed="300 rpm").flow
    300.0 L/min
    >>> displacement_pump(flow="270 L/min", speed="60 rpm", stroke="30 cm", slip_fraction="4 %").bore
    141.0 mm
    """
    expect(double_acting, "double_acting", bool, "True or False")
    given = pressures.read_with_pressures(DISPLACEMENT_PUMP, quantities, altitude, _SEPARATION)
    pistons = sorted(given.keys() & (_OF_PISTONS | _OF_ONE_CYLINDER)) + (["double_acting"] if double_acting else [])
    if pistons and (pockets := sorted(given.keys() & _OF_POCKETS)):
        raise InputError(f"{pockets[0]} belongs to a lobe or gear pump, and {pistons[0]} to a piston. Leave one out.")
    if "rod_diameter" in given and not double_acting:
        raise InputError("rod_diameter goes with double_acting=True. Add that, or leave the rod out.")
    if given.get("cylinders", 1) > 1 and (pipes := sorted(given.keys() & _OF_ONE_CYLINDER)):
        raise InputError(f"{pipes[0]} is for the pipes of one cylinder. Several even out the flow, which this ignores.")
    return displacement_pump_si(double_acting=double_acting, fluid=fluid, **given)


def displacement_pump_si(
    *, double_acting: bool = False, fluid: Fluid | None = None, **given: float
) -> DisplacementPump:
    """`displacement_pump` on SI floats, which are not checked against their ranges."""
    known, liquid = blocks.with_density(given, fluid)
    if "viscosity" not in given and liquid.si.known.viscosity and (fluid or "leakage_coefficient" in given):
        known["viscosity"] = liquid.si.viscosity
    piped = bool(given.keys() & _OF_PIPES)
    solution = solve(
        _table(double_acting=double_acting, piped=piped), pressures.with_atmosphere(known) if piped else known
    )
    rod, bore = solution.get("rod_diameter"), solution.get("bore")
    if rod and bore and rod >= bore:
        raise InputError(f"rod_diameter must be below the bore, {k.SIZE.show(bore)}, and is {k.SIZE.show(rod)}.")
    if liquid.si.is_gas:
        solution.notes.append(
            "This takes the fluid as incompressible, and a gas is not. tl.compressor allows for that."
        )
    if piped:
        solution.notes += _pipe_notes(solution)
    return DisplacementPump(solution, partial(displacement_pump_si, double_acting=double_acting, fluid=fluid, **given))


def _pipe_notes(solution: Solution) -> list[str]:
    notes, least = [], (solution.get("separation_head") or 0.0) - 1e-9
    for name in ("inlet_start_head", "inlet_middle_head", "outlet_end_head"):
        if (head := solution.get(name)) is not None and head < least:
            label = solution.machine.by_name[name].label
            notes.append(f"The {label} is too low: the liquid would separate from the piston. Slow the pump.")
    if abs((solution.get("cylinders") or 1) - 1) > 0.01 and solution.given.keys() & _OF_ONE_CYLINDER:
        notes.append("The heads in the pipes are those of one cylinder. Several would even out the flow.")
    if 0 < solution.given.get("friction_factor", 0) <= 0.01:
        notes.append(
            "friction_factor is Darcy's, and this is low for it. If your book writes 4fL/d, give fanning_factor."
        )
    return notes
