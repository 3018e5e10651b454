"""The draft tube: the head that it wins back, and the pressure that it leaves under the runner."""

import math
from functools import partial

from turbolab.core.equations.keywords import takes
from turbolab.core.equations.solve import solve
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
from turbolab.core.errors import NoSolution
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import blocks, pressures, stubs
from turbolab.physics.fluid import Fluid

_OF_LOSS = {"loss_coefficient", "head_loss_fraction", "head_loss_power", "recovery", "diffuser_efficiency"}
# fmt: off
_TUBE = Block(
    [
        Variable("inlet_diameter", "D_in", k.SIZE, POSITIVE, "inlet diameter"),
        Variable("outlet_diameter", "D_out", k.SIZE, POSITIVE, "outlet diameter"),
        Variable("inlet_area", "A_in", k.AREA, POSITIVE, "inlet area"),
        Variable("outlet_area", "A_out", k.AREA, POSITIVE, "outlet area"),
        Variable("area_ratio", "r_A", k.NUMBER, POSITIVE, "outlet area / inlet area"),
        Variable("inlet_velocity", "V_in", k.VELOCITY, POSITIVE, "inlet velocity"),
        Variable("outlet_velocity", "V_out", k.VELOCITY, POSITIVE, "outlet velocity"),
        Variable("inlet_velocity_head", "h_in", k.HEAD, POSITIVE, "inlet velocity head"),
        Variable("exit_loss", "h_out", k.HEAD, POSITIVE, "exit loss", ("outlet_velocity_head",)),
        Variable("head_loss", "h_L", k.HEAD, NOT_NEGATIVE, "head lost inside the tube", words=("friction head",)),
        Variable("loss_coefficient", "K", k.NUMBER, NOT_NEGATIVE, "head loss / exit loss"),
        Variable("head_loss_fraction", "f_L", k.FRACTION, NOT_NEGATIVE, "head loss / inlet velocity head"),
        Variable("recovered_head", "h_rec", k.HEAD, SIGNED, "velocity head recovered", words=("head gained",)),
        Variable("recovery", "eta", k.FRACTION, Range(below=1), "share recovered", ("efficiency",)),
        Variable("ideal_recovered_head", "h_ideal", k.HEAD, SIGNED, "head recovered with no loss",
                 words=("ideal head",)),
        Variable("diffuser_efficiency", "eta_d", k.FRACTION, Range(most=1), "head recovered / that with no loss",
                 undefined="the tube does not widen"),
        Variable("recovered_power", "P_rec", k.POWER, SIGNED, "power recovered", words=("power saved",)),
        Variable("head_loss_power", "P_L", k.POWER, NOT_NEGATIVE, "power lost inside the tube"),
        Variable("exit_loss_power", "P_out", k.POWER, POSITIVE, "power lost to the tailwater"),
        Variable("setting", "z", k.HEAD, SIGNED, "inlet above the tailwater", words=("height", "suction head")),
        Variable("length", "L", k.LENGTH, POSITIVE, "length of an upright tube"),
        Variable("submergence", "s", k.LENGTH, NOT_NEGATIVE, "outlet below the tailwater", words=("depth",),
                 impossible="The tube would not reach the tailwater."),
        Variable("cone_angle", "theta", k.ANGLE, Range(above=-math.pi, below=math.pi), "whole angle of the cone",
                 words=("flare", "divergence", "taper")),
    ],
    [
        Equation("A_in = pi * D_in**2 / 4", "Inlet area"),
        Equation("A_out = pi * D_out**2 / 4", "Outlet area"),
        Equation("Q = A_in * V_in", "Flow"),
        Equation("Q = A_out * V_out", "Flow"),
        Equation("r_A = A_out / A_in", "Area ratio"),
        Equation("V_in = r_A * V_out", "Velocity under the runner"),
        Equation("h_in = V_in**2 / (2 * g)", "Velocity head under the runner"),
        Equation("h_out = V_out**2 / (2 * g)", "Velocity head lost to the tailwater"),
        Equation("h_L = K * h_out", "Head lost inside the tube"),
        Equation("h_L = f_L * h_in", "Head lost inside the tube"),
        Equation("h_rec = h_in - h_out - h_L", "Head recovered"),
        Equation("eta = h_rec / h_in", "Share recovered"),
        Equation("eta = 1 - (1 + K) / r_A**2", "Share recovered"),
        Equation("h_ideal = h_in - h_out", "Head recovered with no loss"),
        Equation("h_rec = h_ideal - h_L", "Head recovered"),
        Equation("eta_d = h_rec / h_ideal", "Efficiency as a diffuser"),
        Equation("eta_d = eta / (1 - 1 / r_A**2)", "Efficiency as a diffuser"),
        Equation("K = f_L * r_A**2", "Loss coefficient"),
        Equation("H_in_g = -z - h_rec", "Gauge pressure head under the runner"),
        Equation("z = L - s", "Height of the inlet above the tailwater"),
        Equation("D_out = D_in + 2 * L * tan(theta / 2)", "Outlet diameter"),
        Equation("P_rec = rho * g * Q * h_rec", "Power recovered"),
        Equation("P_L = rho * g * Q * h_L", "Power lost inside the tube"),
        Equation("P_out = rho * g * Q * h_out", "Power lost to the tailwater"),
    ],
)
DRAFT_TUBE = Machine(
    "draft_tube",
    *joined(_TUBE, blocks.FLOW, pressures.INLET.block(), pressures.AIR_PRESSURE, pressures.VAPOR_PRESSURE),
    [Assumption("h_L = 0", "no loss inside the tube", _OF_LOSS.isdisjoint, often_found=True)],
    example={"flow": 21.0, "inlet_diameter": 1.9, "outlet_diameter": 3.1, "setting": 2.3, "head_loss": 0.37,
             "length": 7.4, "density": 998.0, "atmosphere": 99e3, "vapor_pressure": 2.3e3},
    usual=("inlet_velocity", "outlet_velocity", "inlet_velocity_head", "exit_loss", "recovered_head", "recovery",
           "inlet_pressure_head", "inlet_pressure"),
    prefer=("flow", "outlet_velocity", "inlet_velocity"),
)
# fmt: on


class DraftTube(stubs.DraftTubeQuantities[V], machine=DRAFT_TUBE):
    """A solved draft tube."""

    si: "DraftTube[float]"
    _title = "Draft tube"


@takes(DRAFT_TUBE)
def draft_tube(*, altitude: Given = None, fluid: Fluid | None = None, **quantities: Given) -> DraftTube:
    """A full tube from the runner to below the tailwater, from whatever is given: p_in = p_atm − ρg·(z + h_rec).

    It recovers h_rec = (V_in² − V_out²)/(2g) − h_L. The velocities are uniform and along the tube; any swirl is taken
    as lost. `recovery`, h_rec over V_in²/(2g), is what many books call the tube's efficiency. Those that divide by
    (V_in² − V_out²)/(2g) mean `diffuser_efficiency`.

    Parameters
    ----------
    altitude : length, optional
        Sets the atmosphere to the standard one there. With neither it is 1 atm.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    DraftTube
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> draft_tube(flow="40 m^3/s", inlet_diameter="2.5 m", outlet_diameter="5 m", setting="2 m").recovered_head
    3.174 m
    >>> draft_tube(inlet_velocity="8 m/s", recovery=0.8, inlet_pressure="55 kPa vacuum").setting
    3.008 m
    """
    return draft_tube_si(
        fluid=fluid, **pressures.read_with_pressures(DRAFT_TUBE, quantities, altitude, pressures.INLET)
    )


def draft_tube_si(*, fluid: Fluid | None = None, **given: float) -> DraftTube:
    """`draft_tube` on SI floats, which are not checked against their ranges."""
    known, water = blocks.with_density(given, fluid)
    solution = solve(DRAFT_TUBE, pressures.with_vapor_pressure(pressures.with_atmosphere(known), water))
    pressure = solution.get("inlet_pressure")
    if pressure is not None and pressure < (solution.get("vapor_pressure") or 0.0) - 1e-6:
        raise NoSolution("The water would boil under the runner, so the tube cannot run full. Set the runner lower.")
    if (solution.get("recovery") or 0.0) < 0:
        solution.notes.append("This tube loses more head than it recovers. A draft tube should widen, and gently.")
    return DraftTube(solution, partial(draft_tube_si, fluid=fluid, **given))
