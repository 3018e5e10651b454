"""Whatever route a value takes, it is read correctly or refused with the cause."""

import math
import pickle
import random

import numpy as np
import pint
import pytest
from pytest import approx

import turbolab as tl
from turbolab import Q
from turbolab.core.units import kinds as k

FOOT, POUND, G, ATM = 0.3048, 0.45359237, 9.80665, 101325
PSI, GALLON = POUND * G / 0.0254**2, 231 * 0.0254**3
TURN = 2 * math.pi

# For each reader, units with their (size, zero) in SI, from their definitions.
UNITS = {
    "pressure": (
        k.absolute_pressure,
        {"psig": (PSI, ATM), "psia": (PSI, 0), "barg": (1e5, ATM), "kPa gauge": (1e3, ATM), "kPa abs": (1e3, 0)},
    ),
    "speed": (
        k.SPEED.read,
        {"rpm": (TURN / 60, 0), "Hz": (TURN, 0), "1/s": (TURN, 0), "rad/s": (1, 0), "U/min": (TURN / 60, 0)},
    ),
    "displacement": (k.VOLUME.read, {"cm3": (1e-6, 0), "cm3/rev": (1e-6, 0), "L/rev": (1e-3, 0), "gal": (GALLON, 0)}),
    "flow": (k.FLOW.read, {"gpm": (GALLON / 60, 0), "cumec": (1, 0), "MLD": (1 / 86.4, 0), "cfm": (FOOT**3 / 60, 0)}),
    "torque": (k.TORQUE.read, {"N m": (1, 0), "ft-lb": (FOOT * POUND * G, 0), "kNm": (1e3, 0)}),
    "temperature": (
        k.TEMPERATURE.read,
        {"C": (1, 273.15), "K": (1, 0), "°F": (5 / 9, 459.67 * 5 / 9), "degR": (5 / 9, 0)},
    ),
}


def typed(held, units, rng):
    name = rng.choice(list(units))
    size, zero = units[name]
    return Q(f"{(held - zero) / size!r} {name}")


@pytest.mark.parametrize("name", UNITS)
def test_conversions_lists_and_copies_keep_the_value(name):
    read, units = UNITS[name]
    rng = random.Random(name)
    for _ in range(60):
        held = rng.uniform(200, 900) * (1000 if name == "pressure" else 1)
        value, route = typed(held, units, rng), []
        for step in rng.choices(["to", "to a unit", "ito", "stack", "pickle", "base", "Q"], k=4):
            other = rng.choice(list(units))
            route.append((str(value), step, other))
            if step == "to":
                value = value.to(other)
            elif step == "to a unit" and name != "torque":  # only text can say that lb means lbf
                value = value.to(Q(1, other).units)
            elif step == "ito":
                value.ito(other)
            elif step == "stack" and name != "torque":
                value = Q([typed(2 * held, units, rng), value])[1]
            elif step == "pickle":
                value = pickle.loads(pickle.dumps(value))
            elif step == "base" and name != "torque":
                value = value.to_base_units()
            elif step == "Q":
                value = Q(value, other)
        assert read(value, "x") == approx(held, rel=1e-9), route
        assert read(f"{value:.9e}", "x") == approx(held, rel=1e-7), route


@pytest.mark.parametrize("name", ["speed", "displacement", "flow"])
def test_sums_and_ratios_do_not_depend_on_the_units(name):
    read, units = UNITS[name]
    rng = random.Random(name)
    for _ in range(60):
        a, b = rng.uniform(5, 9), rng.uniform(1, 4)
        first, second = typed(a, units, rng), typed(b, units, rng)
        assert read(first + second, "x") == approx(a + b)
        assert read(first - second, "x") == approx(a - b)
        assert (first / second).magnitude == approx(a / b), (first, second)
        assert first > second


def test_sums_of_pressures_are_right_or_refused():
    _, units = UNITS["pressure"]
    rng, refused = random.Random(1), 0
    for _ in range(200):
        a, b, rise = rng.uniform(4e5, 9e5), rng.uniform(1e5, 3e5), rng.uniform(1e3, 3e5)
        first, second, step = typed(a, units, rng), typed(b, units, rng), Q(rise, "Pa").to("psi")
        assert k.pressure_difference(first - second, "x") == approx(a - b)
        assert first > second
        for value, right in ((first + step, a + rise), (step + first, a + rise), (first - step, a - rise)):
            try:
                held = k.absolute_pressure(value, "x")
            except tl.InputError as refusal:
                assert "atmosphere" in str(refusal) and 50e3 <= rise <= 110e3
                refused += 1
            else:
                assert held == approx(right) or rise == approx(ATM, rel=0.005)
    assert 0 < refused < 100


def test_gauge_and_absolute_marks_are_kept():
    assert str(Q("20 psig").to("psia")) == "34.70 psi absolute"
    assert str(Q("5 psig").to("kPa")) == "34.47 kPa gauge"
    suction = tl.Suction(level="1 m", surface_pressure=Q("5 psig").to("kPa"))
    assert suction.npsh_available().m_as("m") == approx(14.63, abs=0.005)
    for pressure in (Q("20 psig") + Q("14.7 psi"), Q("14.7 psi") + Q("20 psig"), Q("20 psig") + Q("14.7 psia")):
        assert tl.air(pressure=pressure).pressure.m_as("Pa") == approx(34.7 * PSI)
    rise = tl.System(pressure_rise=Q("50 psia") - Q("20 psia"))
    assert rise.head(0).m_as("m") == approx(30 * PSI / (998.2 * G), rel=1e-4)
    assert str(Q("50 psia") - Q("14.7 psi")) == "35.30 psi gauge"
    assert Q("0 psig") == Q("1 atm absolute") and Q("10 psig") > Q("20 psia")
    assert str((Q("2 barg") * Q("1 m2")).to("kN")) == "200.0 kN"
    assert str(2 * Q("2 barg")) == "4.000 bar gauge"


def test_a_result_that_knows_its_zero_passes_it_on():
    assert k.absolute_pressure(k.GAUGE_PRESSURE.quantity(586.6), "x") == approx(ATM + 586.6)
    assert k.GAUGE_PRESSURE.read("586.6 Pa absolute", "x") == approx(586.6 - ATM)
    assert k.ABSOLUTE_PRESSURE.quantity(2 * ATM).m_as("atm gauge") == approx(1)


@pytest.mark.parametrize(
    "attempt, cause",
    [
        (lambda: Q("20 psi").to("psig"), "whether it is gauge or absolute"),
        (lambda: Q(["20 psig", "30 psi"]), "Mark every pressure"),
        (lambda: Q("100 psig") / Q("14.7 psia"), "two zeros"),
        (lambda: Q(["30 deg", "0.5"]), "mixes"),
        (lambda: Q([Q("30 rpm"), Q("20 m/s") / Q("1 m")]), "mixes"),
        (lambda: tl.Duty(speed=Q("20 m/s") / Q("0.5 m")), "what it counts"),
        (lambda: tl.air().temperature * 2**0.286, "absolute temperature"),
        (lambda: np.float64(2) * tl.air().temperature, "absolute temperature"),
        (lambda: Q("20 C") + Q("20 C"), "absolute temperature"),
        (lambda: tl.water(Q("400 C") - Q("100 C")), "difference of two"),
        (lambda: Q("1 m") + Q("1 s"), "different things"),
        (lambda: Q("1 m") > 2, "bare number"),
    ],
)
def test_what_has_two_readings_is_refused(attempt, cause):
    with pytest.raises(tl.InputError, match=cause):
        attempt()


def test_the_advice_on_a_computed_speed_works():
    rate = Q("20 m/s") / Q("0.5 m")
    assert tl.Duty(speed=rate.to("rad/s")).speed.m_as("rpm") == approx(40 * 60 / TURN)
    assert tl.Duty(speed=rate * Q("1 rev")).speed.m_as("rpm") == approx(2400)


def test_a_displacement_is_for_one_revolution():
    assert tl.displacement_pump(displacement="50 cm3/Rev", speed="1000 rpm").flow.m_as("L/min") == approx(50)
    assert (Q("50 L/min") / Q("1000 rpm")).m_as("cm3") == approx(50)
    assert Q("50 cm3").m_as("cm3/rev") == approx(50)
    assert (Q("20 m/s") / Q("40 rad/s")).m_as("m") == approx(0.5)


def test_results_divide_to_plain_ratios():
    fast, slow = (tl.wind_power(wind_speed=v, diameter="100 m", power_coefficient=0.4) for v in ("10 m/s", "5 m/s"))
    ratio = fast.power / slow.power
    assert (str(ratio), f"{1 / ratio:.1%}") == ("8.000", "12.5%")
    assert [str(Q("75 %") * Q("2 kW")), str(Q("3 kW") / Q("75 %"))] == ["1.500 kW", "4.000 kW"]


def test_temperatures_take_a_rise_in_kelvin():
    assert [str(t) for t in (Q("20 C") + Q("5 K"), Q("20 C") - Q("5 K"))] == ["25.00 °C", "15.00 °C"]
    assert (Q("100 C") - Q("300 K")).m_as("K") == approx(73.15)
    assert (tl.air().temperature.to("K") * 2**0.286).m_as("K") == approx(351.3, abs=0.05)


def test_conversions_take_what_inputs_take():
    assert Q("100 N m").m_as("ft-lb") == approx(100 / (FOOT * POUND * G))
    assert str(Q("98.0665 kPa").to("kg/cm2")) == "1.000 kgf/cm²"
    assert Q("62.4 lb/ft3").m_as("N/m3") == approx(62.4 * POUND * G / FOOT**3)


def test_units_pickle_and_other_registries_mix_in():
    assert pickle.loads(pickle.dumps(Q("1 gpm").units)) == Q("1 gpm").units
    assert (Q("1 m") + pint.UnitRegistry().Quantity(50, "cm")).m_as("m") == approx(1.5)


def test_a_column_of_water_is_a_head_only_in_water():
    def power(**fluid):
        return tl.Duty(flow="1 m3/s", head="10 m of water", efficiency=1, **fluid).shaft_power.m_as("W")

    assert power() == approx(998.2 * G * 10, rel=1e-4)
    with pytest.raises(tl.InputError, match='type "12.5 m"'):
        power(fluid=tl.Fluid(specific_gravity=0.8))
    with pytest.raises(tl.InputError, match="not water"):
        tl.Duty(flow="1 m3/s", head="50 mm of water", efficiency=1, fluid=tl.air())
    table = {"flow": Q([0, 5, 9], "L/s"), "head": Q([20, 16, 8], "m of water")}
    assert tl.Pump.from_points(**table).shutoff_head.m_as("m") == approx(20)
    with pytest.raises(tl.InputError, match='type "25 m"'):
        tl.Pump.from_points(**table, fluid=tl.Fluid(specific_gravity=0.8))


def test_scfm_is_cfm_only_in_standard_air():
    def duty(fluid):
        return tl.Duty(flow="1000 SCFM", pressure_rise="2 inH2O", fluid=fluid)

    assert duty(tl.air("70 F")).flow.m_as("cfm") == approx(1000)
    with pytest.raises(tl.InputError, match='type "2000 cfm"'):
        duty(tl.Fluid(density="0.6005 kg/m3"))


def test_a_solved_machine_checks_the_implied_fluid_too():
    site = {"head": "200 m of water", "flow": "1 m3/s"}
    assert tl.pelton(**site).head.m_as("m") == approx(200)
    with pytest.raises(tl.InputError, match='type "250 m"'):
        tl.pelton(**site, fluid=tl.Fluid(specific_gravity=0.8))
