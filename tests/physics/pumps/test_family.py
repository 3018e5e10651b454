"""The loss constants were chosen with the outside curves in view, so those tests guard a fit, not a prediction."""

import math

import numpy as np
import pandas as pd
import pytest
from auditing import audit, shared
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl

FAMILY = tl.pump_family()
TRIM_RULE_ERROR = {186: 0.026, 167: 0.052, 156: 0.121}  # as published with the catalogue data, and told in lesson 2


def catalogue():
    """Diameter in mm → columns of m³/h, m, metric horsepower and per cent."""
    rows = np.loadtxt(shared("validation/pump_schneider_bc22_trims.csv"), delimiter=",", skiprows=1)
    return {int(size): rows[rows[:, 0] == size, 1:].T for size in np.unique(rows[:, 0])}


def like_the_catalogue():
    return tl.pump_family(speed="3500 rpm", diameter="201 mm", outlet_width="4.5 mm")


def test_the_euler_head_is_that_of_the_impeller():
    slip = 1 / (1 + 2 * 0.6 * (1 + math.sin(math.radians(25))) / (6 * (1 - 0.4**2)))
    geometry = {"outlet_diameter": "250 mm", "outlet_width": "10 mm", "outlet_blade_angle": "25 deg"}
    wheel = tl.impeller(flow="20 L/s", speed="1750 rpm", slip_factor=slip, **geometry)
    assert FAMILY.at("20 L/s").euler_head.m_as("m") == approx(wheel.head.m_as("m"))


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.floats(175, 250), st.floats(0, 0.99))
def test_the_pump_the_point_and_the_diameter_for_a_duty_agree(millimetres, share):
    size = tl.Q(millimetres, "mm")
    pump = FAMILY.pump(size)
    flow = share * pump.free_delivery
    point, on_curves = FAMILY.at(flow, diameter=size), pump.at(flow)
    for name, unit in (("head", "m"), ("shaft_power", "W"), ("npsh_required", "m")):
        assert getattr(on_curves, name).m_as(unit) == approx(getattr(point, name).m_as(unit), rel=1e-4)
    assert on_curves.efficiency == approx(point.efficiency, rel=1e-4, abs=1e-9)
    lost = point.friction_loss + point.shock_loss + point.gap_loss
    assert (point.head + lost).m_as("m") == approx(point.euler_head.m_as("m"))
    assert FAMILY.at(flow, head=point.head).diameter.m_as("mm") == approx(millimetres)
    audit(point)


def test_it_is_an_ordinary_pump_that_says_it_is_modelled():
    pump = FAMILY.pump("9 in")
    point = tl.operating_point(pump.at_speed("1600 rpm"), tl.System(tl.Loss(head="8 m", at_flow="20 L/s"), lift="8 m"))
    assert type(pump) is tl.Pump
    assert all("modelled" in " ".join(thing.notes) for thing in (pump, point, FAMILY.at(0)))
    assert "modelled" in repr(FAMILY)
    audit(point)


def test_efficiency_is_zero_at_both_ends_where_power_is_not():
    for point in (FAMILY.at(0), FAMILY.at(FAMILY.pump().free_delivery)):
        assert point.efficiency == approx(0, abs=1e-9)
        assert point.shaft_power.m_as("kW") > 1


def test_a_family_of_another_size_speed_and_density_is_similar():
    heavy = tl.Fluid(density=1.5 * tl.water().density)
    small = FAMILY.at("20 L/s", diameter="200 mm")
    large = tl.pump_family(speed="875 rpm", diameter="500 mm", fluid=heavy).at("80 L/s", diameter="400 mm")
    assert large.head.m_as("m") == approx(small.head.m_as("m"))
    assert large.shaft_power.m_as("W") == approx(1.5 * 4 * small.shaft_power.m_as("W"))


def test_trimming_lowers_the_peak_efficiency_and_leaves_the_eye_alone():
    pumps = [FAMILY.pump(f"{size} mm") for size in (175, 200, 225, 250)]
    assert np.all(np.diff([pump.best_efficiency_point().efficiency for pump in pumps]) > 0)
    assert pumps[0].at("15 L/s").npsh_required.m_as("m") == approx(pumps[-1].at("15 L/s").npsh_required.m_as("m"))
    assert np.all(np.diff(pumps[-1].head(tl.Q(np.linspace(0, 50, 200), "L/s")).m_as("m")) < 0)


def test_the_shape_is_that_of_the_measured_radial_pump():
    table = pd.read_csv(shared("validation/pump_dimensionless_by_type.csv")).query("type == 'radial'")
    pump = FAMILY.pump()
    best = pump.best_efficiency_point()
    assert 1750 * best.flow.m_as("m^3/s") ** 0.5 / best.head.m_as("m") ** 0.75 == approx(25, rel=0.05)
    for flow, *measured in table.to_numpy()[:, 2:]:
        if flow <= 1.2:
            point = pump.at(flow * best.flow)
            ours = [float(getattr(point, name) / getattr(best, name)) for name in ("head", "shaft_power", "efficiency")]
            assert ours == approx(measured, abs=0.02 if flow <= 1 else 0.06)


def test_the_curves_are_near_the_catalogues_at_every_trim():
    for size, (flow, head, power, efficiency) in catalogue().items():
        pump, flows = like_the_catalogue().pump(f"{size} mm"), tl.Q(flow, "m^3/h")
        assert pump.head(flows).m_as("m") == approx(head, rel=0.1)
        ours = pump.curves["shaft_power"](flows).m_as("W")
        assert ours / ours[-1] == approx(power / power[-1], abs=0.06)
        best = pump.best_efficiency_point()
        assert best.flow.m_as("m^3/h") == approx(flow[efficiency.argmax()], rel=0.1)
        assert best.efficiency == approx(efficiency.max() / 100, abs=0.07)


def test_the_required_npsh_follows_the_catalogues_and_errs_on_the_safe_side():
    flow, npsh = np.loadtxt(shared("validation/pump_schneider_bc22_npshr.csv"), delimiter=",", skiprows=1).T
    ours = like_the_catalogue().pump().curves["npsh_required"](tl.Q(flow, "m^3/h")).m_as("m")
    assert ours == approx(npsh, rel=0.08) and np.all(ours > 0.98 * npsh) and ours[-1] > npsh[-1]
    assert np.all(np.diff(ours) > 0)


def test_the_head_steps_down_from_the_euler_line():
    geometry = {"outlet_diameter": "250 mm", "outlet_width": "10 mm", "outlet_blade_angle": "25 deg"}
    flows = np.array([0.005, 0.02, 0.045])
    steps = FAMILY.si.head_steps(flows, 0.25)
    assert np.all(np.diff(steps, axis=0) <= 0)
    for i, flow in enumerate(tl.Q(flows, "m^3/s")):
        point = FAMILY.at(flow).si
        assert steps.ideal[i] == approx(tl.impeller(flow=flow, speed="1750 rpm", **geometry).head.m_as("m"))
        assert -np.diff(steps, axis=0)[1:, i] == approx([point.friction_loss, point.shock_loss, 0])
        assert steps.head[i] == approx(point.head)


@pytest.mark.parametrize("size", TRIM_RULE_ERROR)
def test_the_trim_rule_overstates_the_head_of_the_real_pump_and_of_the_model(size):
    tables, family = catalogue(), like_the_catalogue()
    (full_flow, full_head, *_), (flow, head, *_) = tables[201], tables[size]
    real = tl.Pump.from_points(flow=tl.Q(full_flow, "m^3/h"), head=tl.Q(full_head, "m"), diameter="201 mm")
    flows, trim = tl.Q(flow, "m^3/h"), f"{size} mm"
    assert np.median(real.trimmed(trim).head(flows).m_as("m") / head - 1) == approx(TRIM_RULE_ERROR[size], abs=0.002)
    modelled = family.pump().trimmed(trim).head(flows).m_as("m") / family.pump(trim).head(flows).m_as("m") - 1
    assert np.median(modelled) == approx(TRIM_RULE_ERROR[size], rel=0.35)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: FAMILY.pump("260 mm"), tl.InputError, "175 mm to 250 mm"),
        (lambda: FAMILY.pump(200), tl.InputError, "no unit"),
        (lambda: FAMILY.at("20 L/s", head="20 m", diameter="200 mm"), tl.InputError, "only one"),
        (lambda: FAMILY.at("20 L/s", head="40 m"), tl.NoSolution, "full impeller gives only"),
        (lambda: FAMILY.at("90 L/s", head="4 m"), tl.NoSolution, "full impeller gives no head"),
        (lambda: FAMILY.at("5 L/s", head="4 m"), tl.NoSolution, "smallest impeller"),
        (lambda: FAMILY.at("90 L/s"), tl.NoSolution, "free delivery"),
        (lambda: tl.pump_family(diameter="-1 m"), tl.InputError, "diameter must be above 0"),
        (lambda: tl.pump_family(outlet_width="100 mm"), tl.InputError, "outlet_width must be at most 15 mm"),
        (lambda: tl.pump_family(fluid="oil"), tl.InputError, "fluid must be"),
    ],
)
def test_what_the_family_cannot_do_is_named(call, error, words):
    with pytest.raises(error, match=words):
        call()
