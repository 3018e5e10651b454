import math

import numpy as np
import pytest
from auditing import audit, shared
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl
from turbolab.physics.measurement.gauges import stand_readings

G = 9.80665
WATER = tl.Fluid(density="1000 kg/m^3")
READINGS = {"inlet_pressure": "20 kPa vacuum", "outlet_pressure": "230 kPa", "flow": "20 L/s", "fluid": WATER}
BORES = {"inlet_diameter": "100 mm", "outlet_diameter": "50 mm"}


def test_the_pe_review_question():
    test = tl.gauge_head(
        inlet_pressure="2 psig",
        outlet_pressure="65 psig",
        flow="450 gpm",
        inlet_diameter="4 in",
        outlet_diameter="4 in",
        height="1.5 ft",
        efficiency=0.72,
        fluid=tl.Fluid(density="62.34 lb/ft^3"),
    )
    assert test.head.m_as("ft") == approx(147, rel=1e-3)
    assert test.hydraulic_power.m_as("hp") == approx(16.72, rel=1e-3)
    assert test.shaft_power.m_as("hp") == approx(23.22, rel=1e-3)
    audit(test)


def test_the_three_gains_add_up():
    test = tl.gauge_head(**READINGS, **BORES, height="-0.5 m", alpha=1.05)
    inlet = 0.02 / (math.pi * 0.05**2)  # half the bore gives four times the velocity
    assert test.velocity_head.m_as("m") == approx(1.05 * 15 * inlet**2 / (2 * G))
    assert test.pressure_head.m_as("m") == approx(250 / G)
    assert test.head.m_as("m") == approx((250 + 1.05 * 7.5 * inlet**2) / G - 0.5)
    audit(test)


@pytest.mark.parametrize(
    "readings",
    [
        {"inlet_pressure": "-20 kPa", "outlet_pressure": "2.3 barg"},
        {"inlet_pressure": "80 kPa absolute", "outlet_pressure": "330 kPa absolute", "atmosphere": "70 kPa"},
        {"inlet_pressure": "81.325 kPa absolute", "outlet_pressure": "230 kPa gauge"},
        {"inlet_pressure": "20 kPa vacuum", "outlet_pressure": "320 kPa absolute", "atmosphere": "90 kPa"},
        {"inlet_pressure": "59.5 kPa absolute", "outlet_pressure": "230 kPa gauge", "altitude": "2000 m"},  # 79.5 kPa
        {"pressure_rise": "250 kPa"},
    ],
)
def test_every_way_to_read_a_rise_of_250_kilopascals(readings):
    test = tl.gauge_head(**readings, fluid=WATER)
    assert test.head.m_as("m") == approx(250 / G, rel=1e-4)
    assert not hasattr(test, "hydraulic_power")
    audit(test)


@pytest.mark.parametrize(
    "drive",
    [
        {"shaft_power": "6.25 kW", "electric_power": "10 kW"},
        {"torque": "62.5 N m", "speed": "100 rad/s", "motor_efficiency": 0.625},
        {"electric_power": "10 kW", "motor_efficiency": "62.5 %"},
        {"efficiency": 0.8, "motor_efficiency": 0.625},
    ],
)
def test_every_way_to_give_the_chain_of_powers(drive):
    test = tl.gauge_head(**READINGS, **drive)
    powers = [power.m_as("kW") for power in (test.hydraulic_power, test.shaft_power, test.electric_power)]
    assert [*powers, test.efficiency, test.overall_efficiency] == approx([5, 6.25, 10, 0.8, 0.5])
    assert not test.notes
    audit(test)


def test_a_wattmeter_alone_gives_only_the_overall_efficiency():
    test = tl.gauge_head(**READINGS, electric_power="10 kW")
    assert test.overall_efficiency == approx(0.5)
    with pytest.raises(tl.InputError, match="motor_efficiency"):
        test.efficiency  # noqa: B018


def test_shutoff_has_power_but_no_efficiency():
    shut = READINGS | BORES | {"flow": 0}
    assert tl.gauge_head(**shut, shaft_power="3 kW").efficiency == 0
    assert not hasattr(tl.gauge_head(**shut, efficiency=0.7), "shaft_power")


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.floats(-14, 50), st.floats(60, 300), st.floats(1, 900), st.floats(-3, 3))
def test_us_inputs_agree_with_the_field_formula(inlet, outlet, gpm, feet):
    pressures = {"inlet_pressure": tl.Q(inlet, "psi"), "outlet_pressure": tl.Q(outlet, "psi")}
    rest = {"inlet_diameter": "6 in", "outlet_diameter": "4 in", "fluid": tl.Fluid(specific_weight="62.4 lbf/ft^3")}
    test = tl.gauge_head(**pressures, flow=tl.Q(gpm, "gpm"), height=tl.Q(feet, "ft"), **rest)
    kinetic = (0.4085 * gpm) ** 2 * (1 / 4**4 - 1 / 6**4) / 64.348
    assert test.head.m_as("ft") == approx((outlet - inlet) * 144 / 62.4 + kinetic + feet, rel=1e-4)


def test_a_factory_test_peaks_at_its_stated_efficiency():
    efficiencies = [
        tl.gauge_head(
            flow=tl.Q(flow, "m^3/h"),
            inlet_pressure=tl.Q(inlet, "kgf/cm^2"),
            outlet_pressure=tl.Q(outlet, "kgf/cm^2"),
            inlet_diameter="8 in",
            outlet_diameter="6 in",
            shaft_power=tl.Q(power, "kW"),
            fluid=WATER,
        ).efficiency
        for flow, _, inlet, outlet, power in np.loadtxt(
            shared("validation/pump_factory_test.csv"), delimiter=",", skiprows=1
        )
    ]
    assert max(efficiencies) == approx(0.83, abs=0.007)


def test_the_labs_gauges_give_the_head_back():
    inlet, outlet = (tl.Q(reading, "Pa") for reading in stand_readings(25.0, 1000.0, 4.0, 0.5))
    assert inlet.m_as("kPa") == approx(3 * G)
    assert tl.gauge_head(inlet_pressure=inlet, outlet_pressure=outlet, fluid=WATER).head.m_as("m") == approx(25)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"shaft_power": "4 kW"}, "over 100 %"),
        ({"shaft_power": "8 kW", "electric_power": "7 kW"}, "above the electric power"),
        ({"inlet_pressure": "300 kPa", "shaft_power": "8 kW"}, "head is negative"),
        ({"inlet_pressure": "70 kPa vacuum", "fluid": tl.water("80 degC")}, "vapor pressure"),
    ],
)
def test_doubtful_readings_get_a_note(change, words):
    assert words in " ".join(tl.gauge_head(**READINGS | change).notes)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"outlet_pressure": 230}, "no unit"),
        ({"inlet_pressure": "120 kPa vacuum"}, "full vacuum"),
        ({"inlet_pressure": "12 psia"}, "mark outlet_pressure"),
        ({"pressure_rise": "1 bar"}, "contradict"),
        (BORES | {"outlet_diameter": "-5 cm"}, "outlet_diameter must be above 0"),
        ({"shaft_power": "7 kW", "electric_power": "8 kW", "motor_efficiency": 0.9}, "contradict"),
        ({"efficiency": 72}, "0.72"),
        ({"alpha": 0.5}, "alpha"),
        ({"atmosphere": "0.1 barg"}, "absolute"),
    ],
)
def test_nonsense_is_named(change, words):
    with pytest.raises(tl.InputError, match=words):
        tl.gauge_head(**READINGS | change)


@pytest.mark.parametrize(
    ("change", "attribute", "words"),
    [
        ({"inlet_pressure": None}, "head", "inlet_pressure"),
        (BORES | {"flow": None}, "head", "flow"),
        ({"torque": "40 N m"}, "shaft_power", "speed"),
    ],
)
def test_what_does_not_follow_says_what_would_settle_it(change, attribute, words):
    with pytest.raises(tl.NotKnown, match=words):
        getattr(tl.gauge_head(**READINGS | change), attribute)


def test_the_head_gives_back_a_reading_and_the_flow():
    kinetic = 7.5 * (0.02 / (math.pi * 0.05**2)) ** 2
    stand = READINGS | BORES | {"head": f"{(250 + kinetic) / G} m", "height": "0 m"}
    found = tl.gauge_head(**stand | {"inlet_pressure": None})
    assert (found.inlet_pressure.m_as("kPa"), found.inlet_absolute_pressure.m_as("kPa")) == approx((-20, 81.325))
    assert tl.gauge_head(**stand | {"flow": None}).flow.m_as("L/s") == approx(20)
    audit(found)


def test_a_fans_flow_with_no_fluid_gets_a_note():
    assert "tl.air()" in tl.gauge_head(flow="2000 cfm", pressure_rise="2 inH2O").notes[0]
