"""Reducing a test stand's log."""

import math

import numpy as np
import pytest
from auditing import audit, shared
from pytest import approx

import turbolab as tl

G, RHO = 9.80665, 1000.0
WATER = tl.Fluid(density="1000 kg/m^3")
RPM = np.array([1490, 1480, 1465, 1440, 1420.0])
FLOWS = np.array([0, 0.01, 0.02, 0.03, 0.04])


def exact_log():
    """What perfect instruments read on a pump with H = 30 − 10000·Q² and P = 4000 + 100000·Q at 1450 rpm."""
    r = RPM / 1450
    head, power = 30 * r**2 - 10000 * FLOWS**2, 4000 * r**3 + 100000 * FLOWS * r**2
    inlet, outlet = (FLOWS / (math.pi * bore**2 / 4) for bore in (0.1, 0.08))
    rise = RHO * G * (head - 0.7) - RHO * (outlet**2 - inlet**2) / 2
    log = {"flow": tl.Q(FLOWS, "m^3/s"), "speed": tl.Q(RPM, "rpm"), "torque": tl.Q(power / (RPM * math.pi / 30), "N m")}
    log |= {"inlet_pressure": "20 kPa vacuum", "outlet_pressure": tl.Q(rise - 20e3, "Pa")}
    stand = {"inlet_diameter": "100 mm", "outlet_diameter": "80 mm", "height": "0.7 m", "fluid": WATER}
    return log | stand | {"rated_speed": "1450 rpm"}, head, rise, power


HEADS = dict.fromkeys(("inlet_pressure", "outlet_pressure"))
LOG, HEAD, RISE, POWER = exact_log()
WAYS = {
    "gauges and torque": {},
    "a differential gauge": HEADS | {"pressure_rise": tl.Q(RISE, "Pa")},
    "heads": HEADS | {"head": tl.Q(HEAD, "m"), "inlet_diameter": None, "outlet_diameter": None, "height": 0},
    "shaft power": {"torque": None, "shaft_power": tl.Q(POWER, "W")},
    "a wattmeter": {"torque": None, "electric_power": tl.Q(POWER / 0.8, "W"), "motor_efficiency": 0.8},
    "a motor's curve": {
        "torque": None,
        "electric_power": tl.Q(POWER / [0.7, 0.8, 0.85, 0.9, 0.9], "W"),
        "motor_efficiency": tl.Q([70, 80, 85, 90, 90], "%"),
    },
}


@pytest.mark.parametrize("way", WAYS)
def test_perfect_readings_give_the_pump_back(way):
    test, flows = tl.pump_test(**LOG | WAYS[way]), FLOWS * 1450 / RPM
    assert test.flow.m_as("m^3/s") == approx(flows)
    assert test.efficiency == approx(RHO * G * FLOWS * HEAD / POWER)
    point = test.pump.at("25 L/s")
    assert (point.head.m_as("m"), point.shaft_power.m_as("W")) == approx((23.75, 6500))
    assert test.scatter.m_as("m") < 1e-9 and test.pump.speed.m_as("rpm") == approx(1450) and test.notes == []
    for result in (test, *test.rows):
        audit(result)


def test_residuals_and_scatter_are_those_of_least_squares():
    heads = np.array([30.2, 28.7, 26.4, 20.6, 14.1])
    test = tl.pump_test(flow=tl.Q(FLOWS, "m^3/s"), head=tl.Q(heads, "m"))
    coefficients, (squares,), *_ = np.polyfit(FLOWS, heads, 2, full=True)
    assert test.residuals.m_as("m") == approx(heads - np.polyval(coefficients, FLOWS))
    assert test.scatter.m_as("m") == approx(math.sqrt(squares / 2))
    assert not hasattr(test, "peak_efficiency") and "efficiency" not in repr(test)


def test_the_factory_test_peaks_at_83_per_cent():
    readings = tl.read_readings(shared("validation/pump_factory_test.csv"))
    test = tl.pump_test(**readings, inlet_diameter="8 in", outlet_diameter="6 in", rated_speed="3580 rpm", fluid=WATER)
    assert test.peak_efficiency == approx(0.83, rel=0.01)
    assert test.pump.best_efficiency_point().efficiency == approx(0.83, rel=0.01)
    # Row 6 on a calculator: 1533.3 kW of pressure and 5.2 kW of velocity, over 1840.01 kW.
    assert test.peak_efficiency == approx(0.8361, abs=1e-4)
    assert tl.pump_test(**readings, rated_speed="3580 rpm", fluid=WATER).peak_efficiency == approx(0.83, abs=0.005)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rated_speed": None}, "1420 rpm to 1490 rpm.*rated_speed="),
        ({"speed": None}, "speed is needed"),
        ({"flow": "10 L/s"}, "gauge_head"),
        ({"torque": tl.Q([1, 2], "N m")}, "flow has 5 values but torque has 2"),
        ({"torque": [20, 30, 40, 50, 60]}, "torque has no unit"),
        ({"torque": tl.Q([20, 30, 0, 50, 60], "N m")}, "Row 3.*torque"),
        ({"outlet_pressure": tl.Q([300, 200, 100, 0, -90], "kPa")}, "Row 5.*negative"),
        ({"head": tl.Q(HEAD, "m")}, "both set the head"),
        ({"torque": None, "electric_power": "9 kW"}, "motor_efficiency"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(tl.InputError, match=message):
        tl.pump_test(**LOG | change)


@pytest.mark.parametrize(
    ("change", "note"),
    [
        ({"rated_speed": "2900 rpm"}, "A speed is corrected by over 20 %"),
        ({"inlet_diameter": None, "outlet_diameter": None}, "No inlet_diameter"),
        ({"torque": tl.Q([25, 35, 4, 45, 50], "N m")}, "Row 3: The efficiency is over 100 %"),
    ],
)
def test_doubtful_input_gets_a_note(change, note):
    assert any(found.startswith(note) for found in tl.pump_test(**LOG | change).notes)


def test_the_table_keeps_the_units_of_the_readings(monkeypatch):
    monkeypatch.setattr("turbolab.core.units.display._chosen", [None])
    table = repr(tl.pump_test(flow=tl.Q([0, 100, 200, 300], "gpm"), head=tl.Q([90, 85, 70, 45], "ft")))
    assert "300.0 gpm" in table and "45.00 ft" in table and "L/min" not in table
