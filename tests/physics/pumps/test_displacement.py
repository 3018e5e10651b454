"""Displacement pumps, against hand calculations and the balance of flows."""

import math

import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl
from turbolab.physics.pumps.displacement_vs_centrifugal import Pair

GEAR = {"displacement": "200 cm^3", "speed": "1500 rpm"}


def test_lobes_give_the_book_flow():
    pump = tl.displacement_pump(pocket_volume="0.145 gal", pockets_per_rotor=2, rotors=2, speed="300 rpm")
    assert pump.flow.m_as("gpm") == approx(174)
    assert "no leakage" in " ".join(pump.assumptions) and not hasattr(pump, "shaft_power")
    audit(pump)


@pytest.mark.parametrize(
    ("extra", "strokes"),
    [
        ({}, 1),
        ({"cylinders": 3}, 3),
        ({"double_acting": True}, 2),
        ({"double_acting": True, "rod_diameter": "5 cm"}, 1.75),
    ],
)
def test_pistons(extra, strokes):
    pump = tl.displacement_pump(bore="10 cm", stroke="20 cm", speed="60 rpm", **extra)
    assert pump.flow.m_as("L/s") == approx(strokes * math.pi / 2)
    audit(pump)


@pytest.mark.parametrize("volume", ["200 cm^3/rev", "200 mL per rev", tl.Q("200 cm^3/rev"), "0.2 L"])
def test_a_volume_per_revolution_is_not_divided_by_two_pi(volume):
    assert tl.displacement_pump(displacement=volume, speed="25 Hz").flow.m_as("L/min") == approx(300)


@pytest.mark.parametrize(
    "loss",
    [
        {"flow": "270 L/min"},
        {"leakage": "30 L/min"},
        {"volumetric_efficiency": "90 %"},
        {"leakage_coefficient": 2.5e-7, "fluid": tl.Fluid(viscosity="30 cP")},
    ],
)
def test_every_way_to_give_the_leakage(loss):
    pump = tl.displacement_pump(**GEAR, pressure_rise="300 kPa", mechanical_efficiency=0.8, **loss)
    assert (pump.flow.m_as("L/min"), pump.leakage.m_as("L/min")) == approx((270, 30))
    assert (pump.shaft_power.m_as("W"), pump.efficiency) == approx((1875, 0.9 * 0.8))
    audit(pump)


def test_the_fluid_turns_head_into_pressure():
    pump = tl.displacement_pump(**GEAR, head="10 m", fluid=tl.Fluid(specific_gravity=0.8))
    assert pump.pressure_rise.m_as("Pa") == approx(8000 * 9.80665)
    audit(pump)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"displacement": "-1 L"}, "displacement"),
        ({"displacement": None, "bore": "1 in", "stroke": "1 in", "rod_diameter": "5 mm"}, "double_acting"),
        ({"leakage": "1 gpm", "volumetric_efficiency": 0.9}, "contradict"),
        ({"rotors": 2, "bore": "5 cm"}, "lobe or gear"),
        ({"cylinders": 3, "inlet_length": "5 m"}, "one cylinder"),
    ],
)
def test_bad_input_is_named(change, named):
    with pytest.raises(tl.InputError, match=named):
        tl.displacement_pump(**GEAR | change)


def test_leakage_out_of_range():
    with pytest.raises(tl.NoSolution, match="delivers nothing"):
        tl.displacement_pump(**GEAR, leakage="400 L/min")
    assert "negative" in tl.displacement_pump(**GEAR, flow="310 L/min").notes[0]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(30, 190), st.floats(0, 6e5), st.floats(0.01, 1), st.floats(0.5, 5))
def test_each_of_two_pumps_lies_on_its_own_curve_and_on_the_line(speed, back, opening, viscosity):
    pair = Pair(157.0, 0.0045, 3e5, 0.0005, 1765.0, 0.05)
    result = pair.run(speed, back, opening, viscosity)
    at = result.si
    swept = pair.displacement_flow(at.displacement_pressure, speed, viscosity)
    assert at.displacement_flow + at.relief_flow == approx(swept, abs=1e-12)
    assert at.centrifugal_pressure == approx(pair.centrifugal_pressure(at.centrifugal_flow, speed))
    for kind in ("displacement", "centrifugal"):
        flow, pressure = at[f"{kind}_flow"], at[f"{kind}_pressure"]
        assert pressure == approx(back + 1e5 * (flow / (opening * 0.0045)) ** 2) if flow else pressure <= back
        assert flow * pressure < at[f"{kind}_power"]
    audit(result)


PIPED = {"bore": "10 cm", "stroke": "20 cm", "inlet_length": "5 m", "inlet_diameter": "5 cm", "suction_lift": "3 m"}
PIPED |= {"atmospheric_head": "10 m", "separation_head": "2 m"}


def test_the_liquid_separates_above_the_greatest_speed():
    # The 5 m that is to spare accelerates 5 m of liquid at g, and so the piston at g/4 = ω²·0.1 m.
    limit = math.sqrt(9.80665 / 0.4)
    assert tl.displacement_pump(**PIPED).inlet_max_speed.m_as("rad/s") == approx(limit)
    at_limit = tl.displacement_pump(**PIPED, speed=f"{limit} rad/s")
    assert at_limit.inlet_start_head.m_as("m") == approx(2) and not at_limit.notes
    assert "separate" in tl.displacement_pump(**PIPED, speed=f"{1.1 * limit} rad/s").notes[0]
    audit(at_limit)


def test_two_lifts_alone_give_the_head_of_any_number_of_cylinders():
    pump = tl.displacement_pump(bore="10 cm", stroke="20 cm", cylinders=3, suction_lift="3 m", delivery_lift="17 m")
    assert pump.head.m_as("m") == approx(20)
    assert any("no friction" in assumption for assumption in pump.assumptions)


def test_too_few_givens_say_what_would_settle_the_flow():
    with pytest.raises(tl.NotKnown, match="speed"):
        _ = tl.displacement_pump(displacement="1 L").flow
