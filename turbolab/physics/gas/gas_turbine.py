"""The simple gas-turbine (Brayton) cycle: a compressor, a burner and a turbine on one shaft."""

from typing import Any

from turbolab.core.errors import NoSolution, one_of
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.gas.ideal_gas import GAS_CONSTANT, SPECIFIC_WORK, read_heat_capacity_ratio, read_temperature


class GasTurbine(Result[V]):
    """Works and heat are per unit mass of gas."""

    si: "GasTurbine[float]"
    _title = "Gas turbine"
    compressor_outlet_temperature = Field(k.TEMPERATURE)
    exhaust_temperature = Field(k.TEMPERATURE)
    compressor_work = Field(SPECIFIC_WORK)
    turbine_work = Field(SPECIFIC_WORK)
    net_work = Field(SPECIFIC_WORK)
    heat_added = Field(SPECIFIC_WORK)
    back_work_ratio = Number(k.FRACTION)
    efficiency = Number(k.FRACTION, "thermal efficiency")
    shaft_power = Field(k.POWER, "net shaft power")


def gas_turbine(
    *,
    pressure_ratio: Given = None,
    inlet_temperature: Given = None,
    turbine_inlet_temperature: Given = None,
    heat_capacity_ratio: Given = 1.4,
    compressor_efficiency: Given = 1.0,
    turbine_efficiency: Given = 1.0,
    gas_constant: Given = None,
    specific_heat: Given = None,
    mass_flow: Given = None,
) -> GasTurbine:
    """The Brayton cycle for an ideal gas of constant specific heats, with no pressure lost and no fuel mass added.

    Stations 1 to 4 are the compressor's inlet and outlet, then the turbine's. The thermal efficiency is
    ((T₃ − T₄) − (T₂ − T₁))/(T₃ − T₂), which with ideal machines is 1 − r_p^(−(k − 1)/k).

    Parameters
    ----------
    pressure_ratio : number
        The compressor's outlet over its inlet pressure, r_p.
    inlet_temperature, turbine_inlet_temperature : temperature
        T₁ and T₃.
    heat_capacity_ratio : number
        k, for the whole cycle.
    compressor_efficiency, turbine_efficiency : fraction
        Both are isentropic efficiencies.
    gas_constant, specific_heat : energy per mass and degree
        R or c_p. The works need one of them.
    mass_flow : mass flow
        Needed only for the power.

    Returns
    -------
    GasTurbine
        Temperatures, works, the thermal efficiency and the net shaft power.

    Examples
    --------
    >>> cycle = gas_turbine(pressure_ratio=8, inlet_temperature="300 K", turbine_inlet_temperature="1300 K")
    >>> round(cycle.efficiency, 3)
    0.448
    """
    w = Working()
    w.given(
        r_p=(k.NUMBER.read(pressure_ratio, "pressure_ratio", above=1), k.NUMBER),
        T_1=(read_temperature(inlet_temperature, "inlet_temperature"), k.TEMPERATURE),
        T_3=(read_temperature(turbine_inlet_temperature, "turbine_inlet_temperature"), k.TEMPERATURE),
        k=(read_heat_capacity_ratio(heat_capacity_ratio), k.NUMBER),
        eta_c=(k.FRACTION.read(compressor_efficiency, "compressor_efficiency", above=0, most=1), k.FRACTION),
        eta_t=(k.FRACTION.read(turbine_efficiency, "turbine_efficiency", above=0, most=1), k.FRACTION),
    )
    gas = one_of(
        "the specific heat", required=mass_flow is not None, gas_constant=gas_constant, specific_heat=specific_heat
    )
    w.let("r_T = r_p**((k - 1) / k)", k.NUMBER, "Isentropic temperature ratio")
    compressed = w.let("T_2 = T_1 * (1 + (r_T - 1) / eta_c)", k.TEMPERATURE, "After the compressor")
    if compressed >= w["T_3"]:
        raise NoSolution(
            f"The gas leaves the compressor at {k.TEMPERATURE.show(compressed)}, so the burner cannot heat it to a "
            f"turbine inlet temperature of {k.TEMPERATURE.show(w['T_3'])}."
        )
    exhaust = w.let("T_4 = T_3 * (1 - eta_t * (1 - 1 / r_T))", k.TEMPERATURE, "After the turbine")
    back = w.let("r_back = (T_2 - T_1) / (T_3 - T_4)", k.FRACTION, "Share of the turbine's work that compresses")
    if back >= 1:
        raise NoSolution(
            f"The compressor needs {100 * back:.0f} % of the turbine's work, so the engine cannot keep itself turning."
        )
    efficiency = w.let("eta = (T_3 - T_4 - (T_2 - T_1)) / (T_3 - T_2)", k.FRACTION, "Thermal efficiency")
    works = ("compressor_work", "turbine_work", "net_work", "heat_added")
    values: dict[str, Any] = dict.fromkeys(works, Missing("give specific_heat or gas_constant"))
    values["shaft_power"] = Missing("give mass_flow, and specific_heat or gas_constant")
    if gas == "gas_constant":
        w.given(R=(GAS_CONSTANT.read(gas_constant, gas, above=0), GAS_CONSTANT))
        w.let("c_p = k * R / (k - 1)", GAS_CONSTANT, "Specific heat")
    elif gas:
        w.given(c_p=(GAS_CONSTANT.read(specific_heat, gas, above=0), GAS_CONSTANT))
    if gas:
        values["compressor_work"] = w.let("w_c = c_p * (T_2 - T_1)", SPECIFIC_WORK, "Compressor work")
        values["turbine_work"] = w.let("w_t = c_p * (T_3 - T_4)", SPECIFIC_WORK, "Turbine work")
        values["net_work"] = w.let("w_net = w_t - w_c", SPECIFIC_WORK, "Net work")
        values["heat_added"] = w.let("q = c_p * (T_3 - T_2)", SPECIFIC_WORK, "Heat added in the burner")
    if mass_flow is not None:
        w.given(mdot=(k.MASS_FLOW.read(mass_flow, "mass_flow", above=0), k.MASS_FLOW))
        values["shaft_power"] = w.let("P = mdot * w_net", k.POWER, "Net shaft power")
    values |= {"compressor_outlet_temperature": compressed, "exhaust_temperature": exhaust}
    return GasTurbine(w, back_work_ratio=back, efficiency=efficiency, **values)
