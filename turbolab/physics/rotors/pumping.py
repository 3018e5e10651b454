"""What the centrifugal impeller and the axial stage share as pumps and fans."""
# ruff: noqa: E501  (a table has one row for each quantity)

import math
from collections.abc import Mapping
from typing import Any

from turbolab.core.equations.keywords import by_name
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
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
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, Given
from turbolab.core.working.sheet import Working
from turbolab.physics import blocks
from turbolab.physics.fluid import Fluid, note_fan_units
from turbolab.physics.gas.ideal_gas import SPECIFIC_WORK
from turbolab.physics.rotors.passages import any_loss_of

# Beyond its last flow a pump's head is negative. That is a solution, with a note, but never the preferred one.
PUMPING = Range(above=0, wider=SIGNED)
FAST_TIP = 0.5  # the tip Mach number above which a gas rotor gets a note
_SIGNED_WITH_THE_HEAD = ("euler_head", "delivered_head", "stage_head", "hydraulic_power", "shaft_power", "shaft_torque")
_DESCRIBED = any_loss_of("blade_loss", "casing_loss", "casing_recovery")
LOSSES = (
    Assumption("h_blade = 0", "no loss in the rotor", _DESCRIBED, often_found=True),
    Assumption("h_casing = 0", "no loss in the casing", _DESCRIBED, often_found=True),
)
EXAMPLE = {"hydraulic_efficiency": 0.83, "mechanical_efficiency": 0.95, "volumetric_efficiency": 0.96}
EXAMPLE |= {"casing_recovery": 0.71, "stages": 2.0, "count": 3.0}


def pump(passage: Block, *, blade_speed: str, eyes: int = 1) -> Block:
    """A pump's or fan's table, from its passage and the symbol of its outer `blade_speed`."""
    # fmt: off
    variables = [
        Variable("pressure_rise", "Delta_p", k.PRESSURE, PUMPING, "total pressure rise", words=("total pressure", "stagnation pressure"), read=_read_rise),
        Variable("static_pressure_rise", "Delta_p_s", k.PRESSURE, SIGNED, "static pressure rise", read=k.pressure_difference),
        Variable("pressure_coefficient", "psi", k.NUMBER, PUMPING, "2gH / blade speed²", words=("head coefficient",)),
        Variable("shaft_work", "w", SPECIFIC_WORK, PUMPING, "shaft work per mass", words=("specific work", "work input")),
        Variable("power_input_factor", "k_P", k.NUMBER, Range(least=1, wider=POSITIVE), "shaft power / power at the rotor", words=("power factor",)),
        Variable("eye_flow", "Q_eye", k.FLOW, Range(above=0), "flow into one eye"),
        Variable("casing_recovery", "c", k.FRACTION, Range(least=0, most=1, wider=SIGNED), "share of the outlet velocity head that the casing recovers", words=("diffuser", "volute"), undefined="the fluid leaves at rest"),
    ]
    # fmt: on
    equations = [
        Equation("Delta_p = rho * g * H", "Total pressure rise"),
        Equation("Delta_p_s = rho * g * (H - H_V)", "Static pressure rise"),
        Equation(f"psi = 2 * g * H_stage / {blade_speed}**2", "Pressure coefficient"),
        Equation("P_h = Q * Delta_p", "Hydraulic power"),
        Equation("P = mdot * w", "Shaft power"),
        Equation("w = z_s * g * H_e / (eta_v * eta_m)", "Shaft work"),
        Equation("w = g * H / eta_o", "Shaft work"),
        Equation("k_P = 1 / eta_m", "Power input factor"),
        Equation(f"Q_eye = Q / {eyes}", "Flow into one eye"),
        Equation("h_hyd = h_blade + h_casing", "Hydraulic loss"),
        Equation("f_hyd = f_blade + f_casing", "Hydraulic loss, as a share of the head"),
        Equation("c = 1 - h_casing / h_exit", "Recovery in the casing"),
    ]
    return joined(
        passage,
        blocks.pump_chain(),
        Block(variables, equations),
        blocks.lost_head("blade_loss", "blade", "loss in the rotor", stages="z_s", words=("impeller loss",)),
        blocks.lost_head("casing_loss", "casing", "loss in the casing", stages="z_s", words=("volute loss",)),
        blocks.specific_speeds(head="H_stage", flow="Q_eye", label="specific speed per stage and eye"),
        **{name: {"range": PUMPING} for name in (*_SIGNED_WITH_THE_HEAD, "plant_power")},
        runner_power={"range": PUMPING, "also": ("power",)},
        runner_torque={"range": PUMPING, "also": ("torque",)},
        hydraulic_efficiency={"also": ("manometric_efficiency",)},
    )


def _read_rise(value: Given, name: str) -> float:
    return k.pressure_difference(value, name, above=0)


def fan_units(subject: str, typed: Mapping[str, Given], fluid: Fluid | None) -> list[str]:
    """The note on cfm or inches of water, if the fluid was left to be water."""
    sheet = Working()
    if fluid is None and typed.get("density") is None and typed.get("mass_flow") is None:
        note_fan_units(sheet, subject, typed.get("flow"), typed.get("pressure_rise"), typed.get("static_pressure_rise"))
    return sheet.notes


def solve_pump(table: Machine, given: Mapping[str, float], fluid: Fluid | None) -> tuple[Solution, dict[str, Any]]:
    """A pump's solution with its notes, and any values of the result that stand in for the solution's."""
    known, medium = blocks.with_density(given, fluid)
    solution, others = solve(table, known, gas=medium.si.is_gas), {}
    if (solution.get("euler_head") or 0) < 0:
        if "hydraulic_efficiency" in solution.given:
            known = by_name(table, known)
            del known["hydraulic_efficiency"]
            solution = solve(table, known, gas=medium.si.is_gas)
        meaningless = Missing("a pump's efficiency means nothing where its head is negative")
        others = dict.fromkeys(("delivered_head", "manometric_head"), meaningless)
        solution.notes.append(
            "The head is negative: the fluid would drive this rotor as a turbine. Check the flow, the speed and the "
            "angle convention."
        )
    if "head" in given and not solution.given.keys().isdisjoint({"hydraulic_efficiency", "overall_efficiency"}):
        solution.notes.append(
            "head is Euler's head here, before the losses. If the problem gives the head that the pump delivers, type "
            "it as manometric_head."
        )
    if medium.si.is_gas:
        solution.notes += _compression_notes(solution, medium)
    return solution, others


def _compression_notes(solution: Solution, gas: Fluid) -> list[str]:
    tip = solution.machine.by_name.get("tip_speed", solution.machine.by_name["outlet_blade_speed"])
    speed = solution.get(tip.name) or solution.get("outlet_blade_speed") or 0
    mach = speed / math.sqrt(1.4 * (gas.si.known.pressure or ATMOSPHERE) / gas.si.density)
    if mach > FAST_TIP:
        return [
            f"The blades move at about Mach {mach:.2g}, so the gas's density is not constant, as it is taken to be "
            "here. Euler's work still holds for these velocities; for the pressure use tl.compressor."
        ]
    sheet = Working()
    gas.si.note_compression(sheet, solution.get("pressure_rise") or 0)
    return sheet.notes
