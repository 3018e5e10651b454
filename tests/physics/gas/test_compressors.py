"""Compressors and the gas-turbine cycle, against `fluids`, quadrature and textbook algebra."""

import numpy as np
import pytest
from auditing import audit
from fluids import compressible
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl
from turbolab.physics.gas.compressor import real_volume_path, volume_path

AIR = {"inlet_pressure": "100 kPa", "inlet_temperature": "300 K", "gas_constant": "287 J/(kg K)"}
FLOWING = {"inlet_pressure": "100 kPa", "pressure_ratio": 4, "inlet_flow": "1 m^3/s"}
PER_MOLE = 287 / 8.314462618
seeded = settings(derandomize=True, deadline=None, max_examples=25)


@seeded
@given(st.floats(1.01, 30), st.floats(1.1, 1.67), st.floats(0.5, 1))
def test_one_stage_agrees_with_fluids(ratio, gamma, eta):
    case = AIR | {"pressure_ratio": ratio, "mass_flow": "2 kg/s", "heat_capacity_ratio": gamma, "efficiency": eta}
    result = tl.compressor(**case)
    work = compressible.isentropic_work_compression(T1=300, k=gamma, P1=1e5, P2=1e5 * ratio, eta=eta)
    assert result.shaft_power.m_as("W") == approx(2 * work * PER_MOLE)
    hot = compressible.isentropic_T_rise_compression(300, 1e5, 1e5 * ratio, gamma, eta)
    assert result.outlet_temperature.m_as("K") == approx(hot)
    cold = tl.compressor(**case, process="isothermal")
    work = compressible.isothermal_work_compression(1e5, 1e5 * ratio, 300)
    assert cold.ideal_work.m_as("J/kg") == approx(work * PER_MOLE)
    audit(result)
    audit(cold)


@seeded
@given(st.floats(1.05, 20), st.floats(0.5, 0.99))
def test_a_test_recovers_the_polytropic_efficiency(ratio, eta):
    made = tl.compressor(**AIR, pressure_ratio=ratio, inlet_flow="1 m^3/s", process="polytropic", efficiency=eta)
    test = tl.compressor_test(
        inlet_pressure="100 kPa",
        pressure_ratio=ratio,
        inlet_temperature="300 K",
        outlet_temperature=made.outlet_temperature,
        inlet_flow="1 m^3/s",
        shaft_power=made.shaft_power,
    )
    assert test.polytropic_efficiency == approx(eta)
    assert test.isentropic_efficiency == approx(compressible.isentropic_efficiency(1, ratio, 1.4, eta_p=eta))
    assert test.polytropic_exponent == approx(compressible.polytropic_exponent(1.4, eta_p=eta))
    assert made.shaft_work.m_as("J/kg") == approx(1004.5 * (made.outlet_temperature.m_as("K") - 300))
    assert not any("disagree" in note for note in test.notes)
    audit(made)
    audit(test)


@pytest.mark.parametrize("stages", [1, 2, 5])
@pytest.mark.parametrize("exponent", [1, 1.25, 1.4])
def test_the_power_is_the_area_left_of_the_path(stages, exponent):
    result = tl.compressor(**FLOWING, stages=stages, process="polytropic", polytropic_exponent=exponent)
    v, p = (rows.ravel() for rows in volume_path(4, stages, exponent, 400))
    assert result.ideal_power.m_as("W") == approx(1e5 * np.sum(np.diff(p) * (v[1:] + v[:-1]) / 2), rel=1e-5)
    audit(result)


def test_stages_keep_the_energy_balance_and_near_the_isotherm():
    result = tl.compressor(**AIR, pressure_ratio=27, mass_flow="1 kg/s", stages=3, efficiency=0.8)
    hot = result.outlet_temperature.m_as("K")
    assert result.shaft_power.m_as("W") == approx(1004.5 * (hot - 300) + result.intercooler_heat.m_as("W"))
    v, p = real_volume_path(result)
    assert v[-1, -1] * p[-1, -1] == approx(hot / 300)
    assert tl.compressor(**FLOWING, stages=50).ideal_power.m_as("W") == approx(1e5 * np.log(4), rel=0.005)
    audit(result)


def test_gauge_pressures_and_us_units():
    gas = {"inlet_temperature": "80.33 degF", "gas_constant": "53.343 ft lbf/(lbm R)"}
    result = tl.compressor(inlet_pressure="0 psig", outlet_pressure="44.088 psig", **gas)
    assert result.ideal_work.m_as("J/kg") == approx(1004.5 * 300 * (4 ** (2 / 7) - 1), rel=1e-4)
    assert "1 atm" in result.notes[0] and not hasattr(result, "shaft_power")


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"inlet_pressure": 0}, "inlet_pressure"),
        ({"pressure_ratio": None, "outlet_pressure": "80 kPa"}, "gauge"),
        ({"outlet_pressure": "500 kPa"}, "contradict"),
        ({"process": "isothermal", "temperature_rise": "5 K"}, "isothermal"),
        ({"efficiency": 80}, "efficiency"),
        ({"heat_capacity_ratio": 1}, "heat_capacity_ratio"),
        ({"stages": 1.5}, "stages"),
        ({"polytropic_exponent": 1.3}, "process"),
        ({"process": "polytropic", "efficiency": 0.2}, "efficiency"),
    ],
)
def test_bad_input_is_named(change, named):
    with pytest.raises((tl.InputError, tl.NoSolution), match=named):
        tl.compressor(**FLOWING | change)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"inlet_flow": None}, "give"),
        ({"inlet_pressure": None}, "inlet_pressure"),
        ({"process": "polytropic"}, "efficiency"),
    ],
)
def test_too_few_givens_leave_the_power_missing(change, named):
    with pytest.raises(tl.NotKnown, match=named):
        _ = tl.compressor(**FLOWING | change).shaft_power


def test_air_is_assumed_only_where_nothing_speaks_against_it():
    state = {"pressure_ratio": 4, "inlet_temperature": "300 K"}
    air = tl.compressor(**state)
    assert air.ideal_work.m_as("J/kg") == approx(3.5 * 287.05 * 300 * (4 ** (2 / 7) - 1))
    assert any("the gas is air" in assumption for assumption in air.assumptions)
    assert not hasattr(tl.compressor(**state, heat_capacity_ratio=1.3), "ideal_work")
    per_mole = compressible.isentropic_work_compression(T1=300, k=1.3, P1=1, P2=4, eta=1)
    assert tl.compressor(**state, heat_capacity_ratio=1.3).ideal_molar_work.m_as("J/mol") == approx(per_mole)


def test_the_power_gives_back_the_outlet_pressure():
    power = 3.5e5 * (4 ** (2 / 7) - 1) / 0.8
    found = tl.compressor(inlet_pressure="100 kPa", inlet_flow="1 m^3/s", shaft_power=f"{power} W", efficiency=0.8)
    assert found.outlet_pressure.m_as("kPa") == approx(400)
    audit(found)


def test_a_gauge_pressure_takes_the_local_atmosphere():
    found = tl.compressor(inlet_pressure="0 kPa gauge", outlet_pressure="240 kPa gauge", atmosphere="80 kPa")
    assert found.pressure_ratio == approx(4) and not found.notes


def test_doubtful_input_gets_a_note():
    assert "friction" in tl.compressor(**FLOWING, process="polytropic", polytropic_exponent=1.6).notes[0]
    assert "any number" in tl.compressor(**FLOWING, process="isothermal", stages=2).notes[0]
    cooled = tl.compressor_test(pressure_ratio=4, inlet_temperature="300 K", outlet_temperature="300 K")
    assert "cooled" in cooled.notes[0] and not hasattr(cooled, "isentropic_efficiency")
    assert cooled.polytropic_exponent == approx(1)
    weak = tl.compressor_test(**FLOWING, inlet_temperature="300 K", outlet_temperature="480 K", shaft_power="150 kW")
    assert "disagree" in weak.notes[0]


ENGINE = {"pressure_ratio": 8, "inlet_temperature": "300 K", "turbine_inlet_temperature": "1300 K"}


def test_the_ideal_cycle_has_the_brayton_efficiency():
    cycle = tl.gas_turbine(**ENGINE, specific_heat="1.005 kJ/(kg K)", mass_flow="10 kg/s")
    assert cycle.efficiency == approx(1 - 8 ** (-2 / 7))
    assert cycle.shaft_power.m_as("W") == approx(10 * 1005 * (1300 - 300 * 8 ** (2 / 7)) * (1 - 8 ** (-2 / 7)))
    audit(cycle)


def test_a_real_cycle_agrees_with_fluids():
    cycle = tl.gas_turbine(**ENGINE, gas_constant="287 J/(kg K)", compressor_efficiency=0.8, turbine_efficiency=0.85)
    spent = compressible.isentropic_work_compression(T1=300, k=1.4, P1=1, P2=8, eta=0.8)
    gained = -0.85 * compressible.isentropic_work_compression(T1=1300, k=1.4, P1=8, P2=1, eta=1)
    assert cycle.net_work.m_as("J/kg") == approx((gained - spent) * PER_MOLE)
    assert cycle.back_work_ratio == approx(spent / gained)
    audit(cycle)


def test_an_engine_that_cannot_run_says_why():
    with pytest.raises(tl.NoSolution, match="keep itself turning"):
        tl.gas_turbine(**ENGINE, compressor_efficiency=0.6, turbine_efficiency=0.6)
    with pytest.raises(tl.NoSolution, match="burner"):
        tl.gas_turbine(**ENGINE | {"turbine_inlet_temperature": "500 K"})
    with pytest.raises(tl.InputError, match="specific_heat"):
        tl.gas_turbine(**ENGINE, mass_flow="1 kg/s")
