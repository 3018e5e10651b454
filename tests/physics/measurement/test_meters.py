import math

import pytest
from auditing import audit
from fluids.flow_meter import differential_pressure_meter_solver
from pytest import approx

import turbolab as tl

WATER = tl.Fluid(density="998 kg/m^3", kinematic_viscosity="1e-6 m^2/s")
ORIFICE = {"pressure_drop": "18.458 kPa", "diameter": "10 cm", "diameter_ratio": 0.6, "fluid": WATER}


def test_manometers():
    upright = tl.manometer(deflection="25 cm", liquid="mercury", fluid=WATER)
    assert upright.pressure_difference.m_as("kPa") == approx(30.774, rel=1e-3)  # machinery-1.23
    inclined = tl.manometer(deflection="50 cm", angle="30 deg", liquid="mercury", fluid=WATER)
    assert inclined.head.m_as("m") == approx(0.25 * (13546 / 998 - 1))
    inverted = tl.manometer(deflection="1 m", liquid=tl.air(), fluid=WATER)
    assert inverted.head.m_as("m") == approx(1 - 1.225 / 998, rel=1e-5)
    for result in (upright, inclined, inverted):
        audit(result)


def test_an_orifice_agrees_with_the_solver_in_fluids():
    meter = tl.flow_meter("orifice", **ORIFICE)
    state = {"rho": 998, "mu": 998e-6, "k": 1e9, "P1": 1e9, "P2": 1e9 - 18458}
    mass = differential_pressure_meter_solver(D=0.1 / 0.6, D2=0.1, meter_type="Miller orifice", taps="corner", **state)
    assert meter.flow.m_as("m^3/s") == approx(mass / 998, rel=1e-5)
    assert meter.base_discharge_coefficient == approx(0.6035, abs=1e-4)
    assert not meter.notes
    audit(meter)


def test_nozzles_in_a_chamber_and_in_a_pipe():
    air = tl.Fluid(density="0.00235 slug/ft^3", kinematic_viscosity="1.61e-4 ft^2/s")
    meter = tl.flow_meter("nozzle", pressure_drop="2 inH2O", diameter="1 ft", diameter_ratio=0, count=4, fluid=air)
    assert meter.flow.m_as("cfm") == approx(17545, rel=3e-3)  # machinery-1.25
    audit(meter)
    audit(tl.flow_meter("nozzle", pressure_drop="20 kPa", diameter="5 cm", pipe_diameter="10 cm"))


def test_a_given_coefficient_and_no_flow():
    meter = tl.flow_meter("venturi", **ORIFICE, discharge_coefficient=0.98)
    assert meter.flow.m_as("m^3/s") == approx(0.98 * math.pi / 400 * math.sqrt(2 * 18458 / 998 / (1 - 0.6**4)))
    audit(meter)
    assert tl.flow_meter("orifice", **ORIFICE | {"pressure_drop": 0}).flow.magnitude == 0


def test_leaving_the_correlation_is_noted():
    assert "Reynolds" in tl.flow_meter("orifice", **ORIFICE | {"pressure_drop": "5 Pa"}).notes[0]
    assert "diameter ratio" in tl.flow_meter("orifice", **ORIFICE | {"diameter_ratio": 0.9}).notes[0]
    assert "expansion" in tl.flow_meter("nozzle", **ORIFICE | {"fluid": tl.air()}).notes[0]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.manometer(deflection="1 cm"), "liquid must be"),
        (lambda: tl.manometer(deflection="1 cm", liquid=tl.water()), "as dense"),
        (lambda: tl.flow_meter(**ORIFICE), "meter"),
        (lambda: tl.flow_meter("venturi", **ORIFICE), "discharge_coefficient"),
        (lambda: tl.flow_meter("nozzle", **ORIFICE, count=2), "diameter_ratio=0"),
        (lambda: tl.flow_meter("nozzle", pressure_drop="1 kPa", diameter="1 cm"), "pipe_diameter"),
        (lambda: tl.flow_meter("nozzle", **ORIFICE | {"pressure_drop": "1e-9 Pa"}), "too slow"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ValueError, match=words):
        call()
