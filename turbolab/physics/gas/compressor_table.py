"""The quantities and equations of a compressor, for each path that the gas may follow."""

from dataclasses import replace
from functools import cache, partial
from typing import Literal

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
    Range,
    Variable,
    joined,
)
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.physics import blocks
from turbolab.physics.gas.ideal_gas import GAS_CONSTANT, SPECIFIC_WORK

# "polytropic" has its exponent given. In "uncooled" the exponent follows from a polytropic efficiency.
Path = Literal["isentropic", "isothermal", "polytropic", "uncooled"]

_MOLAR_MASS = Kind("a molar mass", "29 g/mol", "kg/mol", "slug/mol", ("g/mol",), ("g/mol",))
_MOLAR_WORK = Kind("an energy per mole", "5 kJ/mol", "J/mol", "ft*lbf/mol", ("kJ/mol",), ("Btu/mol",))
_RATIO = Range(above=1)
_NO_RISE = 'The outlet pressure must be above the inlet\'s. Both are absolute unless marked, like "80 kPa gauge".'
_NO_DENSER = "At so low a polytropic efficiency, or so high a temperature, the gas would leave no denser than it came."
_AT_REST = "the gas is drawn from rest. Give inlet_velocity"

# fmt: off
_GAS = Block(
    [
        Variable("inlet_pressure", "p_in", k.ABSOLUTE_PRESSURE, POSITIVE, "inlet pressure (absolute)"),
        Variable("outlet_pressure", "p_out", k.ABSOLUTE_PRESSURE, POSITIVE, "outlet pressure (absolute)",
                 words=("delivery pressure",)),
        Variable("pressure_ratio", "r_p", k.NUMBER, _RATIO, "pressure ratio", impossible=_NO_RISE),
        Variable("pressure_rise", "Delta_p", k.PRESSURE, POSITIVE, "rise in total pressure", impossible=_NO_RISE,
                 read=partial(k.pressure_difference, above=0)),
        Variable("stages", "z", k.NUMBER, replace(COUNT, most=50), "stages, with intercoolers between them"),
        Variable("stage_pressure_ratio", "r_stage", k.NUMBER, _RATIO, "pressure ratio of a stage", impossible=_NO_RISE),
        Variable("inlet_temperature", "T_in", k.TEMPERATURE, POSITIVE, "inlet temperature"),
        Variable("outlet_temperature", "T_out", k.TEMPERATURE, POSITIVE, "outlet temperature"),
        Variable("inlet_density", "rho_in", k.DENSITY, POSITIVE, "inlet density", words=("density",)),
        Variable("inlet_flow", "Q_in", k.GAS_FLOW, POSITIVE, "inlet flow", words=("flow", "volume flow", "capacity")),
        Variable("mass_flow", "mdot", k.MASS_FLOW, POSITIVE, "mass flow"),
        Variable("gas_constant", "R", GAS_CONSTANT, POSITIVE, "gas constant"),
        Variable("air_constant", "R_air", GAS_CONSTANT, POSITIVE, "gas constant of air", hidden=True),
        Variable("molar_mass", "M", _MOLAR_MASS, POSITIVE, "molar mass", words=("molecular weight",)),
        Variable("specific_heat", "c_p", GAS_CONSTANT, POSITIVE, "specific heat at constant pressure", words=("cp",)),
        Variable("heat_capacity_ratio", "k", k.NUMBER, Range(above=1, most=1.7), "heat capacity ratio",
                 words=("gamma",)),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency, against the ideal process",
                 words=("isentropic efficiency", "polytropic efficiency", "adiabatic efficiency")),
        Variable("ideal_work", "w_ideal", SPECIFIC_WORK, POSITIVE, "ideal work"),
        Variable("shaft_work", "w", SPECIFIC_WORK, POSITIVE, "shaft work", words=("specific work", "work")),
        Variable("ideal_molar_work", "W_ideal", _MOLAR_WORK, POSITIVE, "ideal work per mole"),
        Variable("shaft_molar_work", "W", _MOLAR_WORK, POSITIVE, "shaft work per mole"),
        Variable("ideal_power", "P_ideal", k.POWER, POSITIVE, "ideal power"),
        Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("power", "brake power")),
        Variable("inlet_velocity", "V_in", k.VELOCITY, NOT_NEGATIVE, "inlet velocity", words=("eye velocity",)),
        Variable("inlet_total_temperature", "T_0", k.TEMPERATURE, POSITIVE, "inlet total temperature",
                 words=("stagnation temperature",)),
        Variable("inlet_total_pressure", "p_0", k.ABSOLUTE_PRESSURE, POSITIVE, "inlet total pressure (absolute)",
                 words=("stagnation pressure",)),
        Variable("eye_diameter", "D_eye", k.SIZE, POSITIVE, "eye diameter", words=("inlet diameter",)),
        Variable("hub_diameter", "D_hub", k.SIZE, NOT_NEGATIVE, "hub diameter", words=("root diameter",)),
    ],
    [
        Equation("r_stage = r_p**(1 / z)", "Pressure ratio of each stage"),
        Equation("Q_in = mdot * R * T_in / p_in", "Volume flow at the inlet"),
        Equation("rho_in = p_in / (R * T_in)", "Inlet density"),
        Equation("mdot = rho_in * Q_in", "Mass flow"),
        Equation("R = 8314.462618 / M", "Gas constant", {"R": "J/(kg*K)", "M": "g/mol"}),
        Equation("c_p = k * R / (k - 1)", "Specific heat"),
        Equation("w = w_ideal / eta", "Shaft work per unit mass"),
        Equation("P_ideal = mdot * w_ideal", "Ideal power"),
        Equation("P = P_ideal / eta", "Shaft power"),
        Equation("P = mdot * w", "Shaft power"),
        Equation("W_ideal = M * w_ideal", "Ideal work per mole"),
        Equation("W = M * w", "Shaft work per mole"),
        Equation("W = W_ideal / eta", "Shaft work per mole"),
    ],
)
_HEATING = [
    Variable("temperature_ratio", "r_T", k.NUMBER, _RATIO, "ratio of absolute temperatures across a stage"),
    Variable("temperature_rise", "Delta_T", blocks.TEMPERATURE_RISE, POSITIVE, "temperature rise in a stage",
             read=blocks.read_temperature_rise),
    Variable("isentropic_temperature", "T_s", k.TEMPERATURE, POSITIVE, "outlet temperature if isentropic"),
    Variable("intercoolers", "z_c", k.NUMBER, SIGNED, "intercoolers", hidden=True),
    Variable("intercooler_heat", "P_heat", k.POWER, Range(least=0, wider=SIGNED), "heat to the intercoolers"),
]
_EXPONENT = Variable("polytropic_exponent", "n", k.NUMBER, Range(least=1, most=10, wider=_RATIO), "polytropic exponent",
                     words=("index",), impossible=_NO_DENSER)
_MOVING = [
    Equation("T_0 = T_in + V_in**2 / (2 * c_p)", "Total temperature at the inlet"),
    Equation("p_0 = p_in * (T_0 / T_in)**(k / (k - 1))", "Total pressure at the inlet"),
    Equation("Q_in = V_in * pi * (D_eye**2 - D_hub**2) / 4", "Flow through the eye"),
]
_FROM_REST = [
    Equation("T_0 = T_in", "Total temperature at the inlet"),
    Equation("p_0 = p_in", "Total pressure at the inlet"),
]
# fmt: on


def _process(path: Path, *, moving: bool) -> Block:
    """The equations that depend on the path. They start from the total state, which at rest is the inlet's own."""
    p, t = ("p_0", "T_0") if moving else ("p_in", "T_in")
    flow_work = "p_in * Q_in * T_0 / T_in" if moving else "p_in * Q_in"
    equations = [
        Equation(f"r_p = p_out / {p}", "Ratio of absolute pressures"),
        Equation(f"Delta_p = p_out - {p}", "Pressure rise"),
    ]
    if path == "isothermal":
        equations += [
            Equation(f"w_ideal = R * {t} * ln(r_p)", "Ideal isothermal work per unit mass"),
            Equation(f"P_ideal = {flow_work} * ln(r_p)", "Ideal isothermal power"),
            Equation(f"T_out = {t}", "Outlet temperature"),
        ]
        return Block([], equations)
    n, name = ("k", "isentropic") if path == "isentropic" else ("n", "polytropic")
    rise = f"(r_stage**(({n} - 1) / {n}) - 1)"
    heating = f"1 + {rise} / eta" if path == "isentropic" else "r_stage**((n - 1) / n)"
    equations += [
        Equation(f"w_ideal = z * {n} * R * {t} * {rise} / ({n} - 1)", f"Ideal {name} work per unit mass"),
        Equation(f"P_ideal = z * {n} * {flow_work} * {rise} / ({n} - 1)", f"Ideal {name} power"),
        Equation(f"r_T = {heating}", "Ratio of absolute temperatures across a stage"),
        Equation(f"T_out = {t} * r_T", "Outlet temperature"),
        Equation(f"Delta_T = T_out - {t}", "Temperature rise"),
        Equation(f"T_s = {t} * r_stage**((k - 1) / k)", "Outlet temperature if isentropic"),
        Equation("z_c = z - 1", "Number of intercoolers"),
        Equation("P_heat = z_c * mdot * c_p * Delta_T", "Heat taken out by the intercoolers"),
        Equation(f"P_heat = z_c * k * {flow_work} * (r_T - 1) / (k - 1)", "Heat taken out by the intercoolers"),
    ]
    if path != "polytropic":  # no heat leaves a stage, so all of its work warms the gas
        equations += [
            Equation("w = z * c_p * Delta_T", "Shaft work per unit mass"),
            Equation(f"P = z * k * {flow_work} * (r_T - 1) / (k - 1)", "Shaft power"),
        ]
    if path == "isentropic":
        return Block(_HEATING, [*equations, Equation(f"eta = (T_s - {t}) / Delta_T", "Isentropic efficiency")])
    if path == "uncooled":
        equations += [Equation("n = k * eta / (k * eta - k + 1)", "Polytropic exponent of an uncooled machine")]
    return Block([*_HEATING, _EXPONENT], equations)


@cache
def table(path: Path, *, moving: bool) -> Machine:
    """The table for one path, with the gas either `moving` at the inlet or drawn from rest."""
    at_rest = {name: {"undefined": _AT_REST} for name in ("eye_diameter", "hub_diameter") if not moving}
    whole = joined(_GAS, _process(path, moving=moving), Block([], _MOVING if moving else _FROM_REST), **at_rest)
    assumptions = [
        Assumption("z = 1", "one stage"),
        Assumption("k = 1.4", "the heat capacity ratio of air", written_in=False),
        *([Assumption("D_hub = 0", "no hub in the eye")] if moving else []),
        Assumption("R = R_air", "the gas is air", lambda given: "inlet_flow" not in given, often_found=True),
        *([] if path == "uncooled" else [Assumption("eta = 1", "no losses", often_found=True)]),
    ]
    example = {"pressure_ratio": 5.3, "inlet_pressure": 97e3, "inlet_temperature": 291.0, "mass_flow": 1.7}
    example |= {"gas_constant": 296.0, "efficiency": 0.83, "stages": 2.0, "heat_capacity_ratio": 1.37}
    example |= {"inlet_velocity": 110.0, "hub_diameter": 0.06, "air_constant": 287.0}
    example |= {} if moving else {"eye_diameter": 0.15}
    example |= {"polytropic_exponent": 1.27} if path == "polytropic" else {}
    usual = ["pressure_ratio", "stage_pressure_ratio", "inlet_flow", "mass_flow", "ideal_work", "shaft_work"]
    usual += ["ideal_power", "shaft_power", "outlet_temperature"]
    usual += [] if path == "isothermal" else ["intercooler_heat"]
    usual += ["inlet_total_temperature", "inlet_total_pressure", "eye_diameter"] if moving else []
    remark = "" if moving else "the gas is at rest at the inlet and at the outlet"
    prefer, copies = ("inlet_velocity", "pressure_ratio"), ("stage_pressure_ratio",)
    return Machine("compressor", *whole, assumptions, example, tuple(usual), prefer, remark=remark, if_different=copies)
