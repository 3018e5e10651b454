"""Pumps, fans, operating points and flow control, against algebra done by hand."""

import math

import numpy as np
import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl

G = 9.80665
TABLE = {"flow": tl.Q([10, 20, 30, 40], "L/s"), "head": tl.Q([39, 36, 31, 24], "m")}  # on H = 40 − 0.01 Q²
HUMPED = tl.Pump.parabola(shutoff_head="20 m", slope="0.4 m/(L/s)", coefficient="0.01 m/(L/s)^2")  # peaks at 24 m


def pump(**more):
    return tl.Pump.parabola(shutoff_head="40 m", coefficient="0.01 m/(L/s)^2", **more)


def system(lift, c=0.015, **more):
    return tl.System(tl.Loss(coefficient=f"{c} m/(L/s)^2"), lift=f"{lift} m", **more)


def test_two_parabolas():
    point = tl.operating_point(pump(efficiency="80 %"), system(17.5, fluid=tl.Fluid(density="800 kg/m^3")))
    assert (point.flow.m_as("L/s"), point.head.m_as("m")) == approx((30, 31))
    assert point.shaft_power.m_as("W") == approx(800 * G * 0.03 * 31 / 0.8)
    assert point.stable and point.pumps == (point,) and not point.notes
    audit(point)


@pytest.mark.parametrize("gap", [5, 0.1, 0.001])
def test_two_crossings_however_close(gap):
    flat = tl.System(lift=tl.Q(24 - 0.01 * gap**2, "m"))
    low, high = tl.operating_points(HUMPED, flat)
    assert (low.flow.m_as("L/s"), high.flow.m_as("L/s")) == approx((20 - gap, 20 + gap), abs=1e-6)
    assert (low.stable, high.stable) == (False, True)
    assert any("unstable" in note for note in tl.operating_point(HUMPED, flat).notes)


def test_of_three_crossings_the_highest_is_chosen():
    saddle = tl.Fan.from_points(flow=tl.Q([0, 1, 2, 3], "m^3/s"), pressure=tl.Q([90, 50, 70, 0], "Pa"), fit="linear")
    duct = tl.System(pressure_rise="60 Pa")
    points = tl.operating_points(saddle, duct)
    assert [point.flow.m_as("m^3/s") for point in points] == approx([0.75, 1.5, 2 + 1 / 7])
    assert [point.stable for point in points] == [True, False, True]
    assert tl.operating_point(saddle, duct).flow == points[-1].flow


@pytest.mark.parametrize(
    "machine, line, words",
    [
        (pump(), system(45), "45 m lift is above the 40 m shutoff head"),
        (HUMPED, system(25), "peaks at 24 m"),
        (pump(), system(-100), "free delivery"),
    ],
)
def test_no_crossing_says_why(machine, line, words):
    assert tl.operating_points(machine, line) == []
    with pytest.raises(tl.NoSolution, match=words):
        tl.operating_point(machine, line)


def test_the_ends_of_the_curve():
    assert tl.operating_point(pump(), tl.System()).flow.m_as("L/s") == approx(math.sqrt(4000))
    (held,) = tl.operating_points(pump(efficiency=0.8), system(40))
    assert held.flow.m == 0 and held.efficiency == 0 and not hasattr(held, "shaft_power")
    with pytest.raises(tl.NoSolution, match="beyond the pump's free delivery"):
        pump().at("70 L/s")


@pytest.mark.parametrize("fit", ["pchip", "parabola", "quadratic", "cubic"])
def test_a_table_is_carried_on_with_a_note(fit):
    table = tl.Pump.from_points(**TABLE, efficiency=[0.4, 0.65, 0.75, 0.7], fit=fit)
    assert (table.shutoff_head.m_as("m"), table.free_delivery.m_as("L/s")) == approx((40, math.sqrt(4000)))
    assert "extrapolated" in repr(table.shutoff_head) and "extrapolated" not in repr(table.head("20 L/s"))
    for flow, outside in ((5, True), (25, False), (55, True)):
        point = table.at(f"{flow} L/s")
        assert any("extrapolated" in note for note in point.notes) == outside and 0 < point.efficiency < 1
        audit(point)


@pytest.mark.parametrize("heads", [[10, 10, 10], [10, 5, 4.9], [5, 9, 12], [10, 0, 0], [10, 9, 0]])
@pytest.mark.parametrize("fit", ["pchip", "linear", "quadratic"])
def test_any_shape_of_table_reaches_zero_head(heads, fit):
    odd = tl.Pump.from_points(flow=tl.Q([1, 2, 3], "L/s"), head=tl.Q(heads, "m"), fit=fit)
    along = odd.head(np.linspace(0, 1, 50) * odd.free_delivery).m
    assert np.all(along[:-1] > 0) and along[-1] == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    "change, flow, npsh",
    [
        (lambda p: p.at_speed("900 rpm"), 0.9, 0.81),
        (lambda p: p.resized("18 cm"), 0.729, 0.81),
        (lambda p: p.trimmed("18 cm"), 0.9, 1),
    ],
)
def test_scaling(change, flow, npsh):
    old = pump(
        shaft_power=tl.Curve.polynomial("5 kW", "0.2 kW/(L/s)"), npsh_required="3 m", speed="1000 rpm", diameter="20 cm"
    )
    point = change(old).at(f"{30 * flow} L/s")
    assert point.head.m_as("m") == approx(31 * 0.81)
    assert point.shaft_power.m_as("kW") == approx(11 * flow * 0.81)
    assert point.npsh_required.m_as("m") == approx(3 * npsh)
    assert change(old).best_efficiency_point().efficiency == approx(old.best_efficiency_point().efficiency)
    audit(point)


def test_a_fan_follows_the_density_of_its_system():
    fan = tl.Fan.parabola(
        shutoff_pressure="500 Pa", free_delivery="2 m^3/s", shaft_power="900 W", fluid=tl.Fluid(density="1.2 kg/m^3")
    )
    damper = tl.Loss(k=10, area="0.1 m^2")
    rated, thin = (tl.operating_point(fan, tl.System(damper, fluid=f)) for f in (None, tl.Fluid(density="0.6 kg/m^3")))
    assert rated.flow.m_as("m^3/s") == thin.flow.m_as("m^3/s") == approx(math.sqrt(500 / 725))
    assert (thin.pressure_rise / rated.pressure_rise).m_as("") == approx(0.5) and thin.shaft_power.m_as("W") == approx(
        450
    )
    assert "scaled" in thin.notes[0]


@pytest.mark.parametrize(
    "make, words",
    [
        (lambda: pump(efficiency=1.2), "at most 100 %"),
        (lambda: pump(efficiency=[0.5, 0.6]), "no table"),
        (lambda: pump(free_delivery="3 L/s"), "only one"),
        (lambda: pump().at_speed("900 rpm"), "speed is not known"),
        (lambda: pump().best_efficiency_point(), "efficiency="),
        (lambda: tl.Pump.parabola(shutoff_head="4 m"), "coefficient="),
        (lambda: tl.Pump.parabola(shutoff_head="4 m", coefficient="-1 m/gpm^2"), "minus sign"),
        (lambda: tl.Pump.from_points(flow=TABLE["flow"], head=tl.Q([3, 2], "m")), "4 values but head has 2"),
        (lambda: tl.Pump(shutoff_head="4 m"), "Pump.parabola"),
        (lambda: tl.operating_point(system(1), pump()), "pump must be"),
    ],
)
def test_nonsense_is_named(make, words):
    with pytest.raises(tl.InputError, match=words):
        make()


def test_data_that_contradict_each_other_get_a_note():
    both = tl.Pump.from_points(**TABLE, efficiency=[0.4, 0.65, 0.75, 0.7], shaft_power=tl.Q([3, 3.3, 3.7, 4.1], "kW"))
    assert "disagree by a factor of 3.2" in both.at("30 L/s").notes[0]
    assert "over 100 %" in pump(shaft_power="1 kW").at("30 L/s").notes[0]


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(-5, 35), st.floats(10, 2000), st.floats(0.05, 0.2))
def test_si_and_us_inputs_agree_and_the_crossing_is_one(lift, length, bore):
    def solved(metre, unit):
        pipe = tl.Pipe(length=f"{length / metre} {unit}", diameter=f"{bore / metre} {unit}", roughness=0, minor_loss=60)
        line = tl.System(pipe, lift=f"{lift / metre} {unit}")
        return line, tl.operating_point(pump(), line)

    (line, si), (_, us) = solved(1, "m"), solved(0.3048, "ft")
    assert us.flow.m_as("L/s") == approx(si.flow.m_as("L/s"))
    assert line.head(si.flow).m_as("m") == approx(40 - 0.01 * si.flow.m_as("L/s") ** 2)


def test_flow_control():
    # At 20 L/s the system needs 23.5 m. The pump gives 36 m, or 40·r² − 4 m at the speed ratio r.
    line = system(17.5, fluid=tl.Fluid(density="1000 kg/m^3"))
    ways = tl.flow_control(
        pump(efficiency=0.8), line, flow="20 L/s", drive_efficiency=0.9, running_time="100 h", price_per_kwh=0.2
    )
    per_metre = 1000 * G * 0.02 / 0.8
    assert (ways.valve_loss.m_as("m"), ways.speed_ratio) == approx((12.5, math.sqrt(27.5 / 40)))
    powers = [power.m_as("W") for power in (ways.throttle_power, ways.speed_power, ways.trim_power)]
    assert powers == approx([36 * per_metre, 23.5 * per_metre / 0.9, 23.5 * per_metre])
    assert ways.throttle_cost == approx(36 * per_metre / 1000 * 100 * 0.2)
    audit(ways)
    assert not hasattr(tl.flow_control(pump(efficiency=0.8), line, flow="5 L/s"), "trim_power")
    with pytest.raises(tl.NoSolution, match="full speed"):
        tl.flow_control(pump(efficiency=0.8), line, flow="31 L/s")


def test_a_fitted_parabola_holds_far_beyond_a_short_table():
    pump = tl.Pump.from_points(flow=tl.Q([0, 1, 2], "L/s"), head=tl.Q([100, 99, 96], "m"), fit="parabola")
    assert pump.free_delivery.m_as("L/s") == pytest.approx(10)
