"""The actuator disc that pushes: the least power that any propeller of a given size needs for a thrust."""

from functools import partial

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    COUNT,
    NOT_NEGATIVE,
    POSITIVE,
    Assumption,
    Block,
    Equation,
    Machine,
    Range,
    Variable,
    joined,
)
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import blocks, stubs
from turbolab.physics.aero.disc import DISC, STREAM_TUBE
from turbolab.physics.fluid import Fluid

_SLOWS = "A propeller speeds the air up, so wake_speed must be above forward_speed."
# fmt: off
_PROPELLER = Block(
    [
        Variable("thrust", "F_T", k.FORCE, POSITIVE, "thrust", words=("drag", "weight"), impossible=_SLOWS),
        Variable("forward_speed", "V", k.VELOCITY, NOT_NEGATIVE, "forward speed", words=("flight speed", "velocity")),
        Variable("pressure_rise", "Delta_p", k.FAN_PRESSURE, POSITIVE, "pressure rise across the disc",
                 words=("disc loading",), impossible=_SLOWS, read=partial(k.pressure_difference, above=0)),
        Variable("useful_power", "P_useful", k.POWER, NOT_NEGATIVE, "useful power", words=("thrust power",)),
        Variable("power", "P", k.POWER, POSITIVE, "power needed", ("shaft_power",), ("input power",)),
        Variable("wake_loss", "P_wake", k.POWER, POSITIVE, "power left in the slipstream"),
        Variable("efficiency", "eta", k.FRACTION, Range(least=0, below=1), "efficiency",
                 words=("propulsive efficiency", "froude efficiency"), impossible=_SLOWS),
        Variable("advance_ratio", "J", k.NUMBER, NOT_NEGATIVE, "advance ratio, V/(nD)"),
        Variable("thrust_coefficient", "C_T", k.NUMBER, POSITIVE, "thrust coefficient, F/(ρn²D⁴)"),
        Variable("power_coefficient", "C_P", k.NUMBER, POSITIVE, "power coefficient, P/(ρn³D⁵)"),
        Variable("revolutions", "n", k.REVOLUTIONS, POSITIVE, "revolutions per second", hidden=True),
        Variable("count", "z", k.NUMBER, COUNT, "propellers", words=("propellers", "rotors", "engines")),
        Variable("total_thrust", "F_all", k.FORCE, POSITIVE, "thrust of all the propellers"),
        Variable("total_power", "P_all", k.POWER, POSITIVE, "power of all the propellers"),
    ],
    [
        Equation("F_T = mdot * (V_wake - V)", "Thrust, the momentum gained each second"),
        Equation("F_T = rho * A * (V_wake**2 - V**2) / 2", "Thrust"),
        Equation("Delta_p = F_T / A", "Pressure rise across the disc"),
        Equation("Delta_p = rho * (V_wake**2 - V**2) / 2", "Pressure rise across the disc"),
        Equation("P_useful = F_T * V", "Useful power"),
        Equation("P = F_T * V_disc", "Power needed"),
        Equation("eta = V / V_disc", "Efficiency"),
        Equation("eta = P_useful / P", "Efficiency"),
        Equation("P_wake = P - P_useful", "Power left in the slipstream"),
        Equation("P = omega * T", "Power needed"),
        Equation("n = omega / (2 * pi)", "Revolutions per second"),
        Equation("J = V / (n * D)", "Advance ratio"),
        Equation("C_T = F_T / (rho * n**2 * D**4)", "Thrust coefficient"),
        Equation("C_P = P / (rho * n**3 * D**5)", "Power coefficient"),
        Equation("C_P = C_T * (J + sqrt(J**2 + 8 * C_T / pi)) / 2", "Power coefficient"),
        Equation("eta = J * C_T / C_P", "Efficiency"),
        Equation("F_all = z * F_T", "Thrust of all the propellers"),
        Equation("P_all = z * P", "Power of all the propellers"),
    ],
)
IDEAL_PROPELLER = Machine(
    "ideal_propeller",
    *joined(DISC, STREAM_TUBE, _PROPELLER,
            flow={"kind": k.GAS_FLOW},
            disc_speed={"label": "speed through the disc"},
            wake_speed={"label": "speed of the slipstream", "range": POSITIVE}),
    [Assumption("z = 1", "one propeller")],
    example={"forward_speed": 47.0, "diameter": 1.9, "thrust": 3700.0, "speed": 230.0, "count": 2.0, "density": 1.21},
    usual=("thrust", "disc_speed", "wake_speed", "mass_flow", "pressure_rise", "useful_power", "power", "efficiency",
           "advance_ratio", "thrust_coefficient"),
    prefer=("flow", "wake_speed"),
)
# fmt: on


class IdealPropeller(stubs.IdealPropellerQuantities[V], machine=IDEAL_PROPELLER):
    """An ideal propeller. Air speeds are as seen from the craft, and each value is that of one propeller."""

    si: "IdealPropeller[float]"
    _title = "Ideal propeller"


@takes(IDEAL_PROPELLER)
def ideal_propeller(*, fluid: Fluid | None = None, **quantities: Given) -> IdealPropeller:
    """Momentum theory, from whatever is given: F_T = ½ρA(V_wake² − V²), P = F_T·V_disc and η = V/V_disc.

    Air speeds are as seen from the craft. A `forward_speed` of 0 is a hovering rotor. The flow is steady,
    incompressible and uniform, without swirl or friction, so a real propeller needs more power.

    Parameters
    ----------
    fluid : Fluid, optional
        Air at 15 °C and 1 atm, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    IdealPropeller
        Each quantity above is an attribute, and `.steps` is the working.

    Examples
    --------
    >>> ideal_propeller(thrust="2 kN", forward_speed="50 m/s", diameter="2 m").power
    109.5 kW
    >>> ideal_propeller(power="100 kW", forward_speed="0 m/s", diameter="8 m").thrust
    10.72 kN
    """
    return ideal_propeller_si(fluid=fluid, **read(IDEAL_PROPELLER, quantities))


def ideal_propeller_si(*, fluid: Fluid | None = None, **given: float) -> IdealPropeller:
    """`ideal_propeller` on SI floats, which are not checked against their ranges."""
    known, medium = blocks.with_density(given, fluid, gas=True)
    solution = solve(IDEAL_PROPELLER, known)
    solution.notes += blocks.compressed_note(solution, medium)
    return IdealPropeller(solution, partial(ideal_propeller_si, fluid=fluid, **given))
