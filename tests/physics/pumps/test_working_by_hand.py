"""The working of an operating point, read as a marker would read it."""

import math
import pickle
import re

import pytest
from auditing import audit
from pytest import approx

import turbolab as tl
from turbolab import Q

PUMP = tl.Pump.parabola(shutoff_head="30 m", free_delivery="50 L/s", speed="1450 rpm", efficiency=0.75)
SMALL = tl.Pump.parabola(shutoff_head="24 m", coefficient="0.02 m/(L/s)^2")
HUMPED = tl.Pump.parabola(shutoff_head="20 m", slope="0.4 m/(L/s)", coefficient="0.01 m/(L/s)^2")
COLUMNS = {"flow": Q([0, 20, 40, 50, 60], "L/s"), "head": Q([50, 45, 33, 25, 14], "m")}
TABLE = tl.Pump.from_points(**COLUMNS)
KNOWN = tl.Pipe(length="100 m", diameter="10 cm", friction_factor=0.02, minor_loss=[0.5, 1])
ROUGH = tl.Pipe(length="100 m", diameter="10 cm", roughness="0.05 mm")
LOSSES = tl.Loss.from_points(flow=Q([20, 40, 60, 80], "L/s"), head=Q([1, 4, 10, 20], "m"))
MACHINES = {
    "parabola": PUMP,
    "changed": HUMPED.at_speed(ratio=1.1).trimmed(ratio=0.9).resized(ratio=1.1),
    "straight": tl.Pump.parabola(shutoff_head="30 m", slope="-0.5 m/(L/s)"),
    "table": TABLE.at_speed(ratio=0.9),
    "fitted": tl.Pump.from_points(**COLUMNS, fit="quadratic"),
    "series": tl.series(PUMP, HUMPED),
    "alike": tl.parallel(PUMP, PUMP),
    "unlike": tl.parallel(PUMP, SMALL, TABLE.at_speed(ratio=0.7)),
    "nested": tl.series(tl.parallel(PUMP, SMALL), TABLE),
}
LINES = {
    "no loss": [],
    "known": [KNOWN, tl.Loss(head="1 m"), tl.Loss(pressure_drop="9 kPa", at_flow="20 L/s"), tl.Outlet(diameter="9 cm")],
    "rough": [ROUGH, tl.Branches(2, ROUGH, tl.Loss(k=2, area="50 cm^2"))],
    "table": [LOSSES, tl.Branches(2, KNOWN, tl.Loss(head="1 m"))],
}


def given(result):
    return [symbol for symbol, _ in result.steps.si.givens]


@pytest.mark.parametrize("machine", MACHINES)
@pytest.mark.parametrize("line", LINES)
def test_every_way_of_working_is_true_and_reaches_the_flow(machine, line):
    point = tl.operating_point(MACHINES[machine], tl.System(*LINES[line], lift="8 m"))
    audit(point)
    assert point.si.head == approx(point.system.si.head)
    last = [step for step in point.steps.only("flow").si.lines if step.outputs][-1]
    assert last.outputs["Q"][0] == approx(point.si.flow, rel=1e-9)


def test_a_derived_value_is_never_called_given():
    point = tl.operating_point(PUMP.at_speed("1750 rpm"), tl.System(KNOWN, lift="10 m"))
    assert given(point) == ["H_0", "Q_free", "N_old", "N_new", "L", "D", "f", "Delta_z", "eta"]
    text = str(point.steps)
    assert text.count("Given") == text.count("a = H_0 / Q_free^2") == text.count("H_0,new = r^2·H_0") == 1
    fitted = MACHINES["fitted"].at("30 L/s")
    assert given(fitted) == ["Q"]
    assert "fitted to the table by least squares" in str(fitted.steps)


def test_a_quadratic_is_solved_by_formula_for_each_of_its_roots():
    points = tl.operating_points(HUMPED, tl.System(lift="23 m"))
    for point, sign in zip(points, "-+", strict=True):
        assert f"Q = (b {sign} sqrt(b^2" in str(point.steps)


def test_colebrook_with_the_flow_shows_two_passes_from_a_guess():
    text = str(tl.operating_point(PUMP, tl.System(ROUGH, lift="10 m")).steps)
    first = math.sqrt(20 / (30 / 0.05**2 + 8 * 0.02 * 1000 / (9.80665 * math.pi**2 * 0.1**4)))
    assert f"{1000 * first:.4g} L/s" in re.search("Pass 1. Flow.*", text)[0]
    assert "Pass 2. Flow" in text
    assert "Pass 3" not in text


def test_a_table_is_tried_at_its_own_rows():
    text = str(tl.operating_point(TABLE, tl.System(LOSSES, lift="20 m")).steps)
    assert re.findall(r"Try: Q = (\d+ L/s)", text) == ["40 L/s", "50 L/s"]


def test_two_heads_add_in_three_sums():
    lines = tl.series(PUMP, SMALL).at("20 L/s").steps.only("head").si.lines
    assert [name for line in lines if line.equation for name in line.outputs] == ["a", "H", "H", "H"]


def test_the_working_survives_pickling():
    point = tl.operating_point(PUMP, tl.System(ROUGH, lift="10 m"))
    assert "Pass 2. Flow" in str(pickle.loads(pickle.dumps(point)).steps)


def test_an_efficiency_that_is_not_the_ratio_of_the_powers_says_why():
    pump = tl.Pump.from_points(**COLUMNS, efficiency=[0, 0.6, 0.69, 0.6, 0.4], shaft_power=Q([9, 15, 19, 20, 21], "kW"))
    assert "η_powers = P_h / P" in str(pump.at("30 L/s").steps)


def test_a_cavitation_check_finds_the_velocity_once_and_calls_no_flow_safe():
    check = tl.cavitation(tl.Suction(KNOWN, level="2 m"), flow="10 L/s", required="3 m")
    found = [name for line in check.steps.si.lines for name in line.outputs]
    assert found.count("V") == 1
    assert "p_in" not in found
    assert "safe" not in f"{check} {check.steps}"
    assert f"that is {-check.min_level} below the inlet" in repr(check)


@pytest.mark.parametrize("other", [SMALL, HUMPED])
def test_the_flow_of_unlike_pumps_in_parallel_rests_on_both_curves(other):
    point = tl.operating_point(tl.parallel(PUMP, other), tl.System(LOSSES, lift="8 m"))
    assert [symbol for symbol, _ in point.steps.only("flow").si.givens].count("H_0") == 2


def test_a_fans_working_says_how_pressures_become_heads():
    fan = tl.Fan.parabola(shutoff_pressure="500 Pa", free_delivery="2 m^3/s")
    point = tl.operating_point(fan, tl.System(tl.Pipe(length="20 m", diameter="300 mm", friction_factor=0.02)))
    steps = str(point.steps.only("pressure_rise"))
    assert steps.index("H = Δp/(ρg)") < steps.index("H_0 = ") < steps.index("Pressure rise: Δp = ρ·g·H")
