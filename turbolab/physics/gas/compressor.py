"""The power to compress an ideal gas, in one stage or in several with intercoolers."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, choose, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.gas.ideal_gas import (
    GAS_CONSTANT,
    SPECIFIC_WORK,
    read_heat_capacity_ratio,
    read_temperature,
    work_pressures,
)

_NO_FLOW = Missing("give inlet_flow or mass_flow")
_NO_GAS = Missing("give both inlet_temperature and gas_constant")


@dataclass(frozen=True)
class Compression:
    """A compressor's inputs as SI floats, None where they are not known."""

    ratio: float
    stages: int
    efficiency: float
    process: str
    heat_capacity_ratio: float
    exponent: float | None = None
    pressure: float | None = None
    temperature: float | None = None
    gas_constant: float | None = None
    flow: float | None = None
    mass_flow: float | None = None


class Compressor(Result[V]):
    """Powers and works are those of all stages together. Every stage has the same outlet temperature."""

    si: "Compressor[float]"
    _title = "Compressor"
    pressure_ratio = Number(k.NUMBER)
    stage_pressure_ratio = Number(k.NUMBER, "pressure ratio of a stage")
    inlet_flow = Field(k.GAS_FLOW)
    mass_flow = Field(k.MASS_FLOW)
    ideal_work = Field(SPECIFIC_WORK)
    shaft_work = Field(SPECIFIC_WORK)
    ideal_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    outlet_temperature = Field(k.TEMPERATURE)
    intercooler_heat = Field(k.POWER, "heat to the intercoolers")
    _case = Item(shown=False)
    _exponent = Item(shown=False)  # of the ideal path
    _heating = Item(shown=False)  # a stage's outlet temperature over its inlet's

    def _rows(self) -> list[tuple[str, str]]:
        single = self.si._case.stages == 1
        return [row for row in super()._rows() if not (single and row[0] == "pressure ratio of a stage")]


def compressor(
    *,
    inlet_pressure: Given = None,
    outlet_pressure: Given = None,
    pressure_ratio: Given = None,
    inlet_flow: Given = None,
    mass_flow: Given = None,
    inlet_temperature: Given = None,
    gas_constant: Given = None,
    heat_capacity_ratio: Given = 1.4,
    efficiency: Given = 1.0,
    process: str = "isentropic",
    polytropic_exponent: Given = None,
    stages: Given = 1,
) -> Compressor:
    """The power to compress an ideal gas of constant specific heats, in steady flow with no gain in kinetic energy.

    Along p·vⁿ = constant, P_ideal = n/(n − 1)·p_in·Q_in·(r_p^((n − 1)/n) − 1), with r_p the ratio of absolute
    pressures, and the shaft power is P_ideal/efficiency. `process` names the ideal that `efficiency` refers to:

    - "isentropic": n = heat_capacity_ratio. The machine is uncooled, and its losses heat the gas.
    - "isothermal": n = 1, and P_ideal = p_in·Q_in·ln r_p.
    - "polytropic": n = polytropic_exponent. With no exponent, `efficiency` is the polytropic efficiency of an
      uncooled machine, and (n − 1)/n = (k − 1)/(k·efficiency).

    `stages` share the ratio equally, and the gas is cooled back to its inlet temperature between them with no loss
    of pressure. `inlet_flow` is the volume flow at the inlet state. `mass_flow` needs `inlet_temperature` and
    `gas_constant`; those two with no flow give the work per unit mass.

    >>> compressor(inlet_pressure="100 kPa", outlet_pressure="200 kPa", inlet_flow="1 m^3/s").ideal_power
    76.65 kW
    """
    w = Working()
    pressure, ratio = work_pressures(
        w,
        inlet_pressure,
        needs_inlet=inlet_flow is not None,
        outlet_pressure=outlet_pressure,
        pressure_ratio=pressure_ratio,
    )
    one_of("the flow", gas_constant is None, inlet_flow=inlet_flow, mass_flow=mass_flow)
    needs_gas = inlet_flow is None or gas_constant is not None
    process = choose(process, "process", ("isentropic", "isothermal", "polytropic"))
    eta = k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
    exponent = None
    if polytropic_exponent is not None and process != "polytropic":
        raise InputError('polytropic_exponent goes with process="polytropic". Add that, or leave the exponent out.')
    if process == "polytropic" and (polytropic_exponent is not None or eta == 1):
        if polytropic_exponent is None:
            raise InputError("A polytropic process needs polytropic_exponent=, or a polytropic efficiency= below 1.")
        exponent = k.NUMBER.read(polytropic_exponent, "polytropic_exponent", least=1, most=10)
    has_temperature = needs_gas or inlet_temperature is not None
    case = Compression(
        ratio,
        k.whole_number(stages, "stages", most=50),
        eta,
        process,
        read_heat_capacity_ratio(heat_capacity_ratio),
        exponent,
        pressure,
        read_temperature(inlet_temperature, "inlet_temperature") if has_temperature else None,
        GAS_CONSTANT.read(gas_constant, "gas_constant", above=0) if needs_gas else None,
        None if inlet_flow is None else k.GAS_FLOW.read(inlet_flow, "inlet_flow", above=0),
        None if mass_flow is None else k.MASS_FLOW.read(mass_flow, "mass_flow", above=0),
    )
    return compress(case, w)


def _work_exponent(w: Working, case: Compression) -> str | None:
    """The symbol of the ideal path's exponent, or None for an isotherm."""
    if case.process == "isothermal" or case.exponent == 1:
        if case.stages > 1:
            w.note("An isothermal compression takes the same work in any number of stages.")
        if case.heat_capacity_ratio != 1.4:
            w.note("The heat capacity ratio plays no part in an isothermal compression.")
        return None
    w.given(k=(case.heat_capacity_ratio, k.NUMBER))
    if case.process == "isentropic":
        return "k"
    if case.exponent is None:
        least = 1 - 1 / case.heat_capacity_ratio
        if case.efficiency <= least:
            raise InputError(
                f"A polytropic efficiency must be above {least:.1%} for this gas, or the gas would leave no denser "
                "than it came. Check efficiency."
            )
        w.let("n = k * eta / (k * eta - k + 1)", k.NUMBER, "Polytropic exponent of an uncooled machine")
        return "n"
    w.given(n=(case.exponent, k.NUMBER))
    most = (1 - 1 / case.heat_capacity_ratio) / (1 - 1 / case.exponent)
    if case.efficiency > most + 0.005:
        w.note(
            "The exponent is above the heat capacity ratio, so friction heats the gas. An uncooled machine on this "
            f"path has an efficiency of {100 * most:.1f} %, and needs more shaft power than is shown."
        )
    return "n"


def compress(case: Compression, w: Working | None = None) -> Compressor:
    """`compressor` on SI floats. A `w` that is passed in knows p_in and r_p."""
    known: dict[str, Any] = {}
    if w is None:
        w = Working()
        known = {"p_in": (case.pressure, k.PRESSURE), "r_p": (case.ratio, k.NUMBER)}
    known |= {"Q_in": (case.flow, k.GAS_FLOW), "mdot": (case.mass_flow, k.MASS_FLOW)}
    known |= {"T_in": (case.temperature, k.TEMPERATURE), "R": (case.gas_constant, GAS_CONSTANT)}
    w.given(**{name: pair for name, pair in known.items() if pair[0] is not None}, eta=(case.efficiency, k.FRACTION))
    n, r, times = _work_exponent(w, case), "r_p", ""
    if case.stages > 1:
        w.given(z=(case.stages, k.NUMBER))
        w.let("r_stage = r_p**(1 / z)", k.NUMBER, "Pressure ratio of each of the z stages")
        r, times = "r_stage", "z * "
    rise = f"({r}**(({n} - 1) / {n}) - 1)"
    ideal = f"{times}{n} / ({n} - 1) * {{}} * {rise}" if n else "{} * ln(r_p)"

    values: dict[str, Any] = dict.fromkeys(("ideal_work", "shaft_work"), _NO_GAS)
    values |= dict.fromkeys(("inlet_flow", "mass_flow", "ideal_power", "shaft_power"), _NO_FLOW)
    if case.gas_constant:
        values["ideal_work"] = w.let(
            "w_ideal = " + ideal.format("R * T_in"), SPECIFIC_WORK, f"Ideal {case.process} work per unit mass"
        )
        values["shaft_work"] = w.let("w = w_ideal / eta", SPECIFIC_WORK, "Shaft work per unit mass")
    if case.flow:
        values["inlet_flow"], values["mass_flow"] = case.flow, _NO_GAS
        if case.gas_constant:
            values["mass_flow"] = w.let("mdot = p_in * Q_in / (R * T_in)", k.MASS_FLOW, "Mass flow")
    elif case.mass_flow:
        values["inlet_flow"], values["mass_flow"] = Missing("give inlet_pressure"), case.mass_flow
        if case.pressure:
            values["inlet_flow"] = w.let("Q_in = mdot * R * T_in / p_in", k.GAS_FLOW, "Volume flow at the inlet")
    if case.flow or case.mass_flow:
        formula = "mdot * w_ideal" if case.gas_constant else ideal.format("p_in * Q_in")
        values["ideal_power"] = w.let(f"P_ideal = {formula}", k.POWER, f"Ideal {case.process} power")
        values["shaft_power"] = w.let("P = P_ideal / eta", k.POWER, "Shaft power")

    heating = 1.0
    if n:
        # Worked only where a later line uses it.
        own = w if case.temperature or case.stages > 1 else Working()
        own.know(**{name: (w[name], k.NUMBER) for name in (r, n)}, eta=(case.efficiency, k.FRACTION))
        formula = f"1 + {rise} / eta" if n == "k" else f"{r}**((n - 1) / n)"
        heating = own.let(f"r_T = {formula}", k.NUMBER, "Ratio of absolute temperatures across a stage")
    values["outlet_temperature"] = case.temperature or Missing("give inlet_temperature")
    if n and case.temperature:
        values["outlet_temperature"] = w.let("T_out = T_in * r_T", k.TEMPERATURE, "Outlet temperature")
    values["intercooler_heat"] = Missing("it takes two or more stages that warm the gas")
    if n and case.stages > 1:
        values["intercooler_heat"] = _NO_FLOW
        if case.flow or case.mass_flow:
            heat = f"P_heat = (z - 1) * k / (k - 1) * {'p_in * Q_in' if case.flow else 'mdot * R * T_in'} * (r_T - 1)"
            values["intercooler_heat"] = w.let(heat, k.POWER, "Heat taken out by the intercoolers")
    hidden = {"_case": case, "_exponent": w[n] if n else 1.0, "_heating": heating}
    return Compressor(w, pressure_ratio=case.ratio, stage_pressure_ratio=w[r], **values, **hidden)


def volume_path(ratio: float, stages: int, exponent: float, points: int = 17) -> tuple[np.ndarray, np.ndarray]:
    """v/v_in and p/p_in along p·vⁿ = constant, one row a stage. Each stage starts on the inlet's isotherm."""
    within = np.geomspace(1, ratio ** (1 / stages), points)
    starts = ratio ** (np.arange(stages)[:, None] / stages)
    return within ** (-1 / exponent) / starts, within * starts


def real_volume_path(result: Compressor, points: int = 17) -> tuple[np.ndarray, np.ndarray]:
    """The polytropic path that ends each stage at its real outlet temperature."""
    values = result.si
    volume, pressure = volume_path(values.pressure_ratio, values._case.stages, 1.0, points)
    return volume * np.geomspace(1, values._heating, points), pressure
