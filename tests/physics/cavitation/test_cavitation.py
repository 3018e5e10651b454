"""NPSH, against the textbooks' figures and against hand calculation."""

import math

import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st

import turbolab as tl

WATER = tl.Fluid(density="997.0 kg/m^3", viscosity="8.91e-4 Pa s", vapor_pressure="3.169 kPa")
PIPE = tl.Pipe(length="2.8 m", diameter="24 mm", roughness=0, minor_loss=[0.85, 0.3])
NEEDS = tl.Curve.polynomial("2.2 m", 0, "0.0013 m/(L/min)^2")
PUMP = tl.Pump.parabola(shutoff_head="20 m", free_delivery="100 L/min", npsh_required=NEEDS)
OIL = tl.Fluid(specific_weight="8000 N/m^3", vapor_pressure="20 kPa")
LINE = tl.Suction(
    tl.Loss(coefficient="0.0007 m/(L/min)^2"), level="-2 m", atmosphere="100 kPa", fluid=OIL
)  # 8 m at rest


@pytest.mark.parametrize("required", [NEEDS, PUMP, tl.series(PUMP, PUMP)])
def test_cengel_14_58(required):
    suction = tl.Suction(PIPE, level="-2.2 m", atmosphere="101.3 kPa", fluid=WATER)
    check = tl.cavitation(suction, flow="40 L/min", required=required)
    assert check.npsh_available.m_as("m") == pytest.approx(7.42, abs=0.01)
    assert check.max_flow.m_as("L/min") == pytest.approx(60.5, abs=0.1)
    assert check.min_level.m_as("m") == pytest.approx(-2.2 - (7.42 - 4.28), abs=0.01)
    assert check.cavitates is False
    audit(check)
    audit(check.suction)


@pytest.mark.parametrize(
    ("tank", "head"),
    [
        ({"surface_pressure": "180 kPa"}, 20),
        ({"surface_pressure": "80 kPa gauge", "atmosphere": "100 kPa"}, 20),
        ({"surface_pressure": "40 kPa vacuum", "atmosphere": "100 kPa"}, 5),
        ({"surface_pressure": "boiling"}, 0),
        ({"altitude": "3000 m"}, (70121 - 20000) / 8000),  # the 1976 standard atmosphere's table
        ({}, (101325 - 20000) / 8000),
    ],
)
def test_tanks(tank, head):
    point = tl.Suction(tl.Loss(head="1 m"), level="3 m", fluid=OIL, **tank).at()
    assert point.npsh_available.m_as("m") == pytest.approx(head + 2, abs=1e-3)
    assert not point.notes
    audit(point)


def test_inlet_pressure_and_alpha_follow_from_the_energy_equation():
    point = tl.Suction(tl.Loss(k=2, area="0.01 m^2"), level="-2 m", alpha=2, atmosphere="100 kPa", fluid=OIL).at(
        "30 L/s"
    )
    velocity_head = 9 / (2 * 9.80665)
    assert point.inlet_pressure.m_as("Pa") == pytest.approx(100000 - 8000 * (2 + 4 * velocity_head))
    assert point.npsh_available.m_as("m") == pytest.approx(8 - 3 * velocity_head)
    assert point.static_npsh.m_as("m") == pytest.approx(8 - 4 * velocity_head)
    audit(point)


def test_the_flow_at_zero_margin():
    assert tl.cavitation(LINE, required=NEEDS).max_flow.m_as("L/min") == pytest.approx(math.sqrt(5.8 / 0.002))
    pair = tl.cavitation(LINE, flow="80 L/min", required=tl.parallel(PUMP, PUMP))
    assert pair.max_flow.m_as("L/min") == pytest.approx(math.sqrt(5.8 / (0.0007 + 0.0013 / 4)))
    assert pair.cavitates and pair.npsh_required.m_as("m") == pytest.approx(4.28)
    audit(pair)
    slow = tl.cavitation(LINE, required=PUMP.at_speed(ratio=0.5))
    assert slow.max_flow.m_as("L/min") == pytest.approx(50) and "free delivery" in slow.notes[0]
    assert "free delivery, with a margin left" in repr(slow) and "zero margin" not in f"{slow!r} {slow.steps}"
    assert "flow at zero margin" in repr(pair)


def test_a_requirement_that_rises_again_at_low_flow():
    needs = tl.Curve.from_points(tl.Q([0, 20, 40, 100], "L/min"), tl.Q([9, 3, 3, 9], "m"), fit="linear")
    check = tl.cavitation(LINE, flow="1 L/min", required=needs)
    assert check.verdict == "cavitation" and "also cavitates" in check.notes[0]
    assert check.max_flow.m_as("L/min") == pytest.approx((math.sqrt(0.01 + 4 * 0.0007 * 9) - 0.1) / 0.0014)


def test_no_flow_is_safe():
    check = tl.cavitation(tl.Suction(PIPE, level="-4 m", fluid=tl.water("90 degC")), flow="40 L/min", required=PUMP)
    assert check.npsh_available.m_as("m") < 0 and check.verdict == "cavitates at any flow"
    assert not hasattr(check, "max_flow") and "boil in the line" in check.notes[0]
    audit(check)


def test_the_pumps_fluid_is_used_if_the_line_names_none():
    pump = tl.Pump.parabola(shutoff_head="20 m", free_delivery="100 L/min", npsh_required="2 m", fluid=OIL)
    assert tl.cavitation(tl.Suction(level=0, atmosphere="100 kPa"), required=pump).margin.m_as("m") == pytest.approx(8)


def test_contradictions_are_named():
    assert "would boil" in tl.Suction(level="5 m", fluid=tl.water("120 degC")).at().notes[0]
    assert "altitude plays no part" in tl.Suction(level=0, surface_pressure="2 bar", altitude="1 km").at().notes[0]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.Suction(PIPE), "level is needed"),
        (lambda: tl.Suction(level=0, altitude="1 km", atmosphere="1 atm"), "only one"),
        (lambda: tl.Suction(level=0, surface_pressure="-20 kPa"), "gauge"),
        (lambda: tl.Suction(level=0, surface_pressure="open"), "boiling"),
        (lambda: tl.Suction(level=0, alpha=1.05), "bore"),
        (lambda: tl.Suction(level=0, fluid=tl.air()), "gas"),
        (lambda: tl.Suction(tl.Outlet(diameter="1 cm"), level=0), "free jet"),
        (lambda: tl.Suction(level=0, fluid=tl.Fluid(specific_gravity=0.8)).at(), "vapor pressure"),
        (lambda: LINE.npsh_available(), "flow is needed"),
        (lambda: tl.cavitation(LINE, flow="1 L/s"), "required is needed"),
        (lambda: tl.cavitation(LINE, required="-1 m"), "required must be"),
        (lambda: tl.cavitation(LINE, required=NEEDS).margin, "give flow="),
        (lambda: tl.cavitation(tl.System(), required="1 m"), "tl.Suction"),
        (lambda: tl.cavitation(LINE, required=tl.Pump.parabola(shutoff_head="9 m", free_delivery="1 L/s")), "npsh_req"),
        (lambda: tl.suction_specific_speed(speed="1750 rpm", flow="1 L/s", npsh="-1 m"), "npsh must be above"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(tl.InputError, match=words):
        call()


def test_suction_specific_speed():
    result = tl.suction_specific_speed(speed="1750 rpm", flow="1800 gpm", npsh="16 ft", double_suction=True)
    assert result.us == pytest.approx(1750 * 30 / 8) and result.within_limit
    assert result.us / result.dimensionless == pytest.approx(2733, rel=1e-3)
    assert result.us / result.metric == pytest.approx(51.65, rel=1e-3)
    assert result.max_speed.m_as("rpm") == pytest.approx(8500 * 8 / 30)
    assert result.min_npsh.m_as("ft") == pytest.approx((1750 * 30 / 8500) ** (4 / 3))
    audit(result)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.floats(-4, 4), st.floats(5, 60), st.floats(1, 80))
def test_the_margin_is_zero_at_both_limits_in_either_units(level, celsius, litres):
    def check(level, flow):
        suction = tl.Suction(PIPE, level=level, fluid=tl.water(f"{celsius} degC"))
        return tl.cavitation(suction, flow=flow, required=NEEDS)

    first = check(f"{level} m", f"{litres} L/min")
    assert check(first.min_level.to("ft"), first.flow.to("gpm")).margin.m_as("m") == pytest.approx(0, abs=1e-8)
    assert check(f"{level} m", first.max_flow).margin.m_as("m") == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("required", [NEEDS, PUMP, tl.parallel(PUMP, PUMP), "3 m"])
def test_the_largest_flow_shows_how_each_npsh_is_found(required):
    steps = tl.cavitation(LINE, required=required).steps.only("max_flow")
    assert "NPSH_A = h_s + z - h_L - h_v" in str(steps) and "NPSH_R = " in str(steps)
    audit(steps)
