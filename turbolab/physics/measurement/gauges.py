"""A pump's net head from its two gauges, and the chain of powers from the wire to the water."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from turbolab.core.equations.keywords import takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    EFFICIENCY,
    EFFICIENCY_OR_ZERO,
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
from turbolab.core.errors import InputError
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q, has_mark
from turbolab.physics import blocks, pressures, stubs
from turbolab.physics.fluid import Fluid

_GAUGES = [
    pressures.Point(
        edge, subscript, f"{edge}_absolute_pressure", f"{edge}_absolute_head", f"{edge}_pressure", f"{edge}_gauge_head"
    )
    for edge, subscript in (("inlet", "in"), ("outlet", "out"))
]
_MEASURED = replace(
    EFFICIENCY_OR_ZERO, note="The efficiency is over 100 %, which cannot be. Check the readings and their units."
)
_MOTOR = replace(
    EFFICIENCY,
    wider=POSITIVE,
    note="The shaft power is above the electric power, which cannot be. Check the readings and their units.",
)
_USELESS, _NEGATIVE = "no useful power is delivered here", "the head is negative"
# fmt: off
_STAND = Block(
    [
        Variable("pressure_rise", "Delta_p", k.PRESSURE, SIGNED, "rise in static pressure", read=k.pressure_difference),
        Variable("pressure_head", "H_p", k.HEAD, SIGNED, "gain in pressure head"),
        Variable("velocity_head", "H_V", k.HEAD, SIGNED, "gain in velocity head"),
        Variable("height", "Delta_z", k.HEAD, SIGNED, "gain in height", words=("elevation",)),
        Variable("head", "H", k.HEAD, SIGNED, "net head", ("delivered_head", "manometric_head"), ("total head",)),
        Variable("inlet_diameter", "D_in", k.SIZE, POSITIVE, "inlet diameter", words=("suction diameter",)),
        Variable("outlet_diameter", "D_out", k.SIZE, POSITIVE, "outlet diameter", words=("delivery diameter",)),
        Variable("inlet_velocity", "V_in", k.VELOCITY, NOT_NEGATIVE, "inlet velocity"),
        Variable("outlet_velocity", "V_out", k.VELOCITY, NOT_NEGATIVE, "outlet velocity"),
        Variable("narrowing", "b", k.NUMBER, Range(above=-1), "narrowing, which is zero for equal bores", hidden=True),
        Variable("alpha", "alpha", k.NUMBER, Range(least=1, most=2), "kinetic energy correction factor"),
        Variable("hydraulic_power", "P_h", k.POWER, SIGNED, "hydraulic power", words=("water power",)),
        Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("brake power", "power"),
                 undefined=_USELESS),
        Variable("torque", "T", k.TORQUE, POSITIVE, "torque", ("shaft_torque",)),
        blocks.SPEED,
        Variable("electric_power", "P_e", k.ELECTRIC_POWER, POSITIVE, "electric power", undefined=_USELESS),
        Variable("efficiency", "eta", k.FRACTION, _MEASURED, "pump efficiency", undefined=_NEGATIVE),
        Variable("motor_efficiency", "eta_motor", k.FRACTION, _MOTOR, "motor efficiency", undefined=_USELESS),
        Variable("overall_efficiency", "eta_overall", k.FRACTION, _MEASURED, "efficiency of pump and motor",
                 words=("wire to water",), undefined=_NEGATIVE),
    ],
    [
        Equation("Delta_p = p_out_g - p_in_g", "Rise in pressure"),
        Equation("Delta_p = p_out - p_in", "Rise in pressure"),
        Equation("H_p = Delta_p / (rho * g)", "Gain in pressure head"),
        Equation("H_p = H_out_g - H_in_g", "Gain in pressure head"),
        Equation("V_in = 4 * Q / (pi * D_in**2)", "Velocity at the inlet"),
        Equation("V_out = 4 * Q / (pi * D_out**2)", "Velocity at the outlet"),
        Equation("H_V = alpha * (V_out**2 - V_in**2) / (2 * g)", "Gain in velocity head"),
        Equation("b = (D_in / D_out)**4 - 1", "Narrowing, which is zero for equal bores"),
        Equation("V_out = V_in * sqrt(1 + b)", "Velocity at the outlet"),
        Equation("H_V = alpha * b * V_in**2 / (2 * g)", "Gain in velocity head"),
        Equation("H = H_p + H_V + Delta_z", "Net head"),
        Equation("P_h = rho * g * Q * H", "Hydraulic power"),
        Equation("P = omega * T", "Shaft power"),
        Equation("P = eta_motor * P_e", "Shaft power"),
        Equation("P_h = eta * P", "Hydraulic power"),
        Equation("P_h = eta_overall * P_e", "Hydraulic power"),
        Equation("eta_overall = eta * eta_motor", "Efficiency of pump and motor together"),
    ],
)
# fmt: on


def _lacks_a_bore(given: frozenset[str]) -> bool:
    return any(given.isdisjoint({f"{edge}_diameter", f"{edge}_velocity"}) for edge in ("inlet", "outlet"))


# fmt: off
GAUGE_HEAD = Machine(
    "gauge_head",
    *joined(_STAND, blocks.FLOW, *(gauge.block() for gauge in _GAUGES), pressures.AIR_PRESSURE,
            flow={"range": NOT_NEGATIVE}, mass_flow={"range": NOT_NEGATIVE}),
    [
        Assumption("alpha = 1", "the velocity is uniform across each pipe"),
        Assumption("H_V = 0", "the two bores are equal", _lacks_a_bore, often_found=True),
        Assumption("Delta_z = 0", "the two gauges are level"),
    ],
    example={"flow": 0.023, "inlet_pressure": -19e3, "outlet_pressure": 230e3, "shaft_power": 8.3e3, "speed": 152.0,
             "motor_efficiency": 0.89, "inlet_diameter": 0.11, "outlet_diameter": 0.073, "height": 0.63, "alpha": 1.06,
             "density": 998.0, "atmosphere": 99e3},
    usual=("flow", "pressure_head", "velocity_head", "height", "head", "hydraulic_power", "shaft_power",
           "electric_power", "efficiency", "overall_efficiency"),
    prefer=("flow", "outlet_velocity", "inlet_velocity"),
)
# fmt: on


class GaugeHead(stubs.GaugeHeadQuantities[V], machine=GAUGE_HEAD):
    """`.head` is `.pressure_head` plus `.velocity_head` plus `.height`, each taken as outlet less inlet."""

    si: "GaugeHead[float]"
    _title = "Pump on test"


@takes(GAUGE_HEAD)
def gauge_head(*, altitude: Given = None, fluid: Fluid | None = None, **quantities: Given) -> GaugeHead:
    """A pump between two gauges, from whatever is given: H = (p_out − p_in)/(ρg) + α·(V_out² − V_in²)/(2g) + height.

    The flow is steady and incompressible. `inlet_pressure` and `outlet_pressure` are gauge readings unless marked:
    "20 kPa vacuum", "14 psia". `height` is that of the outlet gauge above the inlet gauge; leave it out with a
    manometer across the pump, whose reading includes it.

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
    GaugeHead
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> test = gauge_head(inlet_pressure="20 kPa vacuum", outlet_pressure="230 kPa", flow="20 L/s", shaft_power="7 kW")
    >>> test.head, round(test.efficiency, 3)
    (25.54 m, 0.714)
    >>> gauge_head(inlet_pressure="20 kPa vacuum", head="30 m").outlet_pressure
    273.7 kPa gauge
    """
    given = pressures.read_with_pressures(GAUGE_HEAD, quantities, altitude, *_GAUGES)
    _refuse_unmarked(quantities)
    but_gauges = {name: quantities.get(name) for name in ("flow", "mass_flow", "density")}  # which may read inH2O
    return _solved(given, fluid, blocks.fan_units_note(but_gauges, fluid, "test"))


def _refuse_unmarked(typed: Mapping[str, Given]) -> None:
    """Beside an absolute reading, an unmarked one may well be absolute too."""
    readings = {name: typed[name] for name in ("inlet_pressure", "outlet_pressure") if typed.get(name) is not None}
    absolute = [name for name, value in readings.items() if has_mark(Q(value), "absolute")]
    for name, value in readings.items():
        if absolute and name not in absolute and not has_mark(Q(value), "gauge"):
            raise InputError(
                f'The other reading is absolute, so mark {name} too: "{value} gauge" or "{value} absolute".'
            )


def gauge_head_si(*, fluid: Fluid | None = None, **given: float) -> GaugeHead:
    """`gauge_head` on SI floats, which are not checked against their ranges."""
    return _solved(given, fluid, [])


def _solved(given: Mapping[str, float], fluid: Fluid | None, notes: list[str]) -> GaugeHead:
    known, medium = blocks.with_density(given, fluid)
    known = pressures.with_atmosphere(known)
    solution = _without_useful_power(known, medium) or solve(GAUGE_HEAD, known, gas=medium.si.is_gas)
    solution.notes += notes + _notes(solution, medium) + blocks.compressed_note(solution, medium)
    return GaugeHead(solution, partial(gauge_head_si, fluid=fluid, **given))


def _without_useful_power(known: Mapping[str, float], fluid: Fluid) -> Solution | None:
    """The solution, if an efficiency was typed for a pump that delivers no power. It cannot then give the input."""
    rest = {name: value for name, value in known.items() if name not in ("efficiency", "overall_efficiency")}
    if rest == known or known.keys().isdisjoint({"flow", "mass_flow"}):
        return None
    solution = solve(GAUGE_HEAD, rest, gas=fluid.si.is_gas)
    if (power := solution.get("hydraulic_power")) is None or power > 0:
        return None
    solution.notes.append("No useful power is delivered here, so the efficiency that was given is set aside.")
    return solution


def _notes(solution: Solution, fluid: Fluid) -> list[str]:
    notes = []
    for gauge in _GAUGES:
        pressure = solution.get(gauge.pressure)
        if pressure is not None and pressure < 0:
            notes.append(f"The {gauge.place} pressure comes out below a full vacuum, which cannot be. Check the data.")
        elif pressure is not None and pressure < (fluid.si.known.vapor_pressure or 0.0):
            notes.append(f"The {gauge.place} pressure is below the vapor pressure, so the liquid would boil there.")
    if (solution.get("head") or 0.0) < 0:
        notes.append(
            "The head is negative, so the fluid loses energy here. Check for swapped gauges or an unmarked vacuum."
        )
    return notes


def stand_readings(head: float, density: float, level: float, share: float) -> tuple[float, float]:
    """What two level gauges on equal bores read, in Pa.

    The pump is fed from a tank `level` above it, and the flow is the `share` of that at which the inlet's velocity
    head and losses use up the level.
    """
    inlet = density * G * level * (1 - share**2)
    return inlet, inlet + density * G * head
