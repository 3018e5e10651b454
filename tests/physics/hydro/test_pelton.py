"""The Pelton wheel, against textbook figures and balances of energy written out here."""

import math

import pytest
from auditing import audit
from fluids.friction import Colebrook
from hypothesis import given, settings
from hypothesis import strategies as st

import turbolab as tl

G = 9.80665
WATER = tl.Fluid(density="1000 kg/m^3", viscosity="1e-3 Pa s")
PENSTOCK = tl.Pipe(length="6000 m", diameter="1 m", friction_factor=0.015)
ROUGH = tl.Pipe(length="6000 m", diameter="1 m", roughness="0.5 mm", minor_loss=4)
JET = {"jet_diameter": "10 cm", "jet_velocity": "100 m/s", "wheel_radius": "1 m", "fluid": WATER}


def test_elger_example_14_10():
    wheel = tl.pelton(
        gross_head="670 m", penstock=PENSTOCK, jet_diameter="18 cm", wheel_radius="1.5 m", efficiency=0.85, fluid=WATER
    )
    assert wheel.jet_velocity.m_as("m/s") == pytest.approx(109.6, rel=1e-3)
    assert wheel.shaft_power.m_as("kW") == pytest.approx(14240, rel=2e-3)
    assert wheel.torque.m_as("kN m") == pytest.approx(390, rel=2e-3)
    assert not wheel.notes
    audit(wheel)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(0, 1), st.floats(10, 180), st.floats(0.5, 1), st.integers(1, 6))
def test_the_jets_energy_goes_to_runner_friction_and_leaving_water(ratio, angle, kept, jets):
    buckets = JET | {"turning_angle": tl.Q(angle, "deg"), "bucket_friction": kept, "jets": jets}
    wheel = tl.pelton(**buckets, speed_ratio=ratio)
    mass_flow = 1000 * jets * math.pi / 4 * 0.1**2 * 100
    rubbed = (1 - kept**2) * (100 * (1 - ratio)) ** 2
    spent = mass_flow * (rubbed + wheel.exit_velocity.m_as("m/s") ** 2) / 2
    assert wheel.runner_power.m_as("W") + spent == pytest.approx(mass_flow * 100**2 / 2)
    assert wheel.shaft_power <= tl.pelton(**buckets).shaft_power * (1 + 1e-12)


def test_a_wheel_held_still_has_twice_the_torque_and_no_power():
    held = tl.pelton(**JET, speed=0)
    assert held.torque.m_as("N m") == pytest.approx(2 * tl.pelton(**JET).torque.m_as("N m"))
    assert held.shaft_power.m == 0
    assert held.best_speed.m_as("rad/s") == pytest.approx(50)


def test_colebrook_penstock_balances_with_several_jets():
    wheel = tl.pelton(
        gross_head="670 m", penstock=ROUGH, jet_diameter="12 cm", jets=3, nozzle_coefficient=0.98, fluid=WATER
    )
    jet = wheel.jet_velocity.m_as("m/s")
    pipe = 3 * 0.12**2 * jet
    losses = (Colebrook(pipe * 1e6, 5e-4) * 6000 + 4) * pipe**2
    assert (losses + (jet / 0.98) ** 2) / (2 * G) == pytest.approx(670)
    audit(wheel)


def test_best_nozzle_has_the_classical_size():
    wheel = tl.pelton(gross_head="670 m", penstock=PENSTOCK, jet_diameter="best")
    assert wheel.jet_diameter.m_as("m") == pytest.approx((1 / (2 * 0.015 * 6000)) ** 0.25)
    assert wheel.penstock_loss.m_as("m") == pytest.approx(670 / 3)
    audit(wheel)


@pytest.mark.parametrize("penstock", [ROUGH, [PENSTOCK, tl.Loss(head="50 m")], [PENSTOCK, PENSTOCK]])
def test_no_nozzle_beats_the_best(penstock):
    site = {"gross_head": "670 m", "penstock": penstock, "jets": 2, "nozzle_coefficient": 0.97}
    best = tl.pelton(**site, jet_diameter="best")
    smaller, larger = (tl.pelton(**site, jet_diameter=share * best.jet_diameter) for share in (0.9, 1.1))
    assert max(smaller.jet_power, larger.jet_power) < best.jet_power
    assert not smaller.notes and "past its best" in larger.notes[0]
    audit(best)
    audit(larger)


def test_design_from_head_flow_and_speed():
    wheel = tl.pelton(net_head="500 m", flow="2 m^3/s", jets=2, speed="500 rpm", speed_ratio=0.46)
    jet = math.sqrt(2 * G * 500)
    assert wheel.wheel_radius.m_as("m") == pytest.approx(0.46 * jet / (500 * math.pi / 30))
    assert wheel.jet_diameter.m_as("m") == pytest.approx(math.sqrt(4 / (math.pi * jet)))
    audit(wheel)


def test_without_a_radius_there_is_power_but_no_torque():
    wheel = tl.pelton(flow="1 m^3/s", jet_velocity="30 m/s", bucket_speed="10 m/s", fluid=WATER)
    assert wheel.runner_power.m_as("kW") == pytest.approx(400)
    with pytest.raises(tl.InputError, match="wheel_radius"):
        _ = wheel.torque


def test_an_outlet_angle_typed_as_the_turning_angle_is_noted():
    assert "165°" in tl.pelton(**JET, turning_angle="15 deg").notes[0]


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"speed": "1000 rpm"}, tl.NoSolution, "cannot catch"),
        ({"net_head": "600 m", "nozzle_coefficient": 0.98}, tl.InputError, "contradict"),
        ({"efficiency": 0.9, "mechanical_efficiency": 0.9}, tl.InputError, "only one"),
        ({"jet_diameter": "best"}, tl.InputError, "penstock"),
        ({"speed": "100 rpm", "speed_ratio": 0.4}, tl.InputError, "contradict"),
        ({"turning_angle": 165}, tl.InputError, "unit"),
        ({"turning_angle": "200 deg"}, tl.InputError, "at most"),
        ({"efficiency": 85}, tl.InputError, "0.85"),
        ({"jets": 1.5}, tl.InputError, "whole"),
        ({"jet_velocity": None, "gross_head": "9 m", "penstock": tl.Loss(head="10 m")}, tl.NoSolution, "whole gross"),
        ({"jet_velocity": None, "gross_head": "9 m", "penstock": "1 m"}, tl.InputError, "tl.Pipe"),
    ],
)
def test_bad_input(change, error, words):
    with pytest.raises(error, match=words):
        tl.pelton(**JET | change)


def test_the_wheel_and_the_penstock_have_their_own_symbols():
    steps = str(tl.pelton(gross_head="400 m", penstock=PENSTOCK, jet_diameter="15 cm", wheel_diameter="2 m").steps)
    assert "D_w = 2 m" in steps and "D = 1 m" in steps and "D = 2 m" not in steps


def test_the_power_is_not_found_from_the_specific_speed():
    wheel = tl.pelton(net_head="400 m", jet_diameter="15 cm", wheel_diameter="2 m", speed="400 rpm")
    assert "N_s" not in str(wheel.steps.only("shaft_power"))
