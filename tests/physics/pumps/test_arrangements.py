"""Pumps in series and in parallel, against algebra and against what must hold in any steady state."""

import math

import numpy as np
import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st

import turbolab as tl


def parabola(shutoff, free, **rest):
    return tl.Pump.parabola(shutoff_head=f"{shutoff} m", free_delivery=f"{free} L/s", **rest)


def table(flows, heads, **rest):
    return tl.Pump.from_points(flow=tl.Q(flows, "L/s"), head=tl.Q(heads, "m"), **rest)


def line(lift, c):
    return tl.System(tl.Loss(coefficient=f"{c} m/(L/s)^2"), lift=f"{lift} m")


def flows_of(point):
    return [member.flow.m_as("L/s") for member in point.pumps]


POWER = tl.Curve.polynomial("4 kW", "0.2 kW/(L/s)")
STRONG = parabola(40, 50, shaft_power=POWER, npsh_required=tl.Curve.polynomial("2 m", 0, "0.002 m/(L/s)^2"))
WEAK = parabola(20, 25, shaft_power="3 kW", npsh_required="5 m")
HUMPED = tl.Pump.parabola(shutoff_head="30 m", slope="0.6 m/(L/s)", coefficient="0.02 m/(L/s)^2")


@pytest.mark.parametrize("n", [1, 2, 5])
def test_identical_parabolas_match_the_closed_forms(n):
    chain, bank = (tl.operating_point(way([STRONG] * n), line(10, 0.02)) for way in (tl.series, tl.parallel))
    assert chain.flow.m_as("L/s") == pytest.approx(math.sqrt((40 * n - 10) / (0.016 * n + 0.02)))
    assert bank.flow.m_as("L/s") == pytest.approx(math.sqrt(30 / (0.016 / n**2 + 0.02)))
    assert bank.shaft_power.m_as("kW") == pytest.approx(4 * n + 0.2 * bank.flow.m_as("L/s"))
    assert len(chain.pumps) == len(bank.pumps) == n
    audit(chain)
    audit(bank)


def test_each_member_has_its_own_duty():
    point = tl.operating_point(tl.parallel(STRONG, WEAK), line(15, 0))
    strong = 50 * math.sqrt(25 / 40)
    assert flows_of(point) == pytest.approx([strong, 12.5])
    assert point.shaft_power.m_as("kW") == pytest.approx(4 + 0.2 * strong + 3)
    assert point.pumps[1].efficiency == pytest.approx(998.2 * 9.80665 * 0.0125 * 15 / 3000, rel=1e-4)
    assert point.npsh_required.m_as("m") == pytest.approx(2 + 0.002 * strong**2)
    audit(point)


def test_a_weak_pump_is_shut_in_parallel_and_bypassed_in_series():
    shut = tl.operating_point(tl.parallel(STRONG, WEAK), line(30, 0))
    assert flows_of(shut) == pytest.approx([25, 0])
    assert any("Pump 2 is shut by its check valve" in note for note in shut.notes)
    assert shut.shaft_power.m_as("kW") == pytest.approx(9 + 3)
    assert shut.npsh_required.m_as("m") == pytest.approx(3.25)
    bypassed = tl.series(WEAK, STRONG).at("40 L/s")
    assert [member.head.m_as("m") for member in bypassed.pumps] == pytest.approx([0, 14.4])
    assert any("Pump 1 is bypassed" in note for note in bypassed.notes)
    assert bypassed.npsh_required.m_as("m") == pytest.approx(5.2)
    audit(shut)
    audit(bypassed)


def test_a_later_pump_sets_the_npsh_if_the_first_adds_too_little():
    booster = parabola(2, 50, npsh_required="1 m")
    assert tl.series(booster, WEAK).at(0).npsh_required.m_as("m") == pytest.approx(3)


def test_power_that_the_data_cannot_give_is_not_made_up():
    point = tl.parallel(STRONG, parabola(20, 25, efficiency=0.7)).at("10 L/s")
    with pytest.raises(tl.InputError, match="member 2.*switched off"):
        _ = point.shaft_power


def test_nesting():
    square = tl.series(tl.parallel(STRONG, STRONG), tl.parallel(STRONG, STRONG))
    other = tl.parallel(tl.series(STRONG, STRONG), tl.series(STRONG, STRONG))
    for machine in (square, other):
        point = tl.operating_point(machine, line(20, 0.007))
        assert point.flow.m_as("L/s") == pytest.approx(math.sqrt(60 / 0.015))
        assert point.pumps[1].pumps[0].flow.m_as("L/s") == pytest.approx(point.flow.m_as("L/s") / 2)
        audit(point)


def test_humped_pumps_share_while_they_can_and_then_one_drops_out():
    pair = tl.parallel(HUMPED, HUMPED)
    assert flows_of(pair.at("50 L/s")) == pytest.approx([25, 25])
    assert "cannot start again" in " ".join(pair.at("50 L/s").notes)
    assert flows_of(pair.at("20 L/s")) == pytest.approx([20, 0])
    assert pair.head("20 L/s").m_as("m") == pytest.approx(34)


def test_a_level_stretch_is_shared_equally():
    flat = table([0, 10, 20, 30], [20, 20, 15, 0])
    assert flows_of(tl.parallel(flat, table([0, 10, 20, 30], [20, 20, 15, 0])).at("8 L/s")) == pytest.approx([4, 4])


def test_speed_best_efficiency_and_flow_control():
    pair = tl.parallel(STRONG, STRONG)
    assert pair.at_speed(ratio=0.5).head("25 L/s").m_as("m") == pytest.approx(7.5)
    mixed = tl.series(parabola(40, 50, speed="2000 rpm"), parabola(5, 20, speed="500 rpm"))
    assert mixed.at_speed("1000 rpm").shutoff_head.m_as("m") == pytest.approx(10 + 20)
    best, single = pair.best_efficiency_point(), STRONG.best_efficiency_point()
    assert best.flow.m_as("L/s") == pytest.approx(2 * single.flow.m_as("L/s"), rel=1e-5)
    audit(best)
    slowed = tl.flow_control(pair, line(0, 0.006), flow=f"{math.sqrt(4000) / 2} L/s")
    assert slowed.speed_ratio == pytest.approx(0.5)
    audit(slowed)


def test_fans():
    fan = tl.Fan.parabola(shutoff_pressure="400 Pa", free_delivery="2 m^3/s")
    assert tl.series(fan, fan).pressure("1 m^3/s").m_as("Pa") == pytest.approx(600)
    point = tl.operating_point(
        tl.parallel(fan, fan.at_speed(ratio=0.5)), tl.System(tl.Loss(coefficient="300 Pa/(m^3/s)^2"))
    )
    assert point.flow.m_as("m^3/s") == pytest.approx(1)
    assert "Fan 2 is shut" in point.notes[0] and "100 Pa" in point.notes[0]
    audit(point)
    with pytest.raises(tl.InputError, match="pump and a fan"):
        tl.series(fan, STRONG)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.series(), "needs its pumps"),
        (lambda: tl.parallel(STRONG, 3), "Member 2"),
        (lambda: tl.series(STRONG, WEAK).at("51 L/s"), "free delivery"),
        (lambda: tl.parallel(STRONG, WEAK).flow("41 m"), "cannot give"),
        (lambda: tl.series(STRONG, WEAK).at_speed("1000 rpm"), "speed is not known"),
        (lambda: tl.series(HUMPED, HUMPED).best_efficiency_point(), "needs efficiency"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises((tl.InputError, tl.NoSolution), match=words):
        call()


SHAPES = [[1, 0.95, 0.8, 0.5, 0], [1, 1.08, 0.95, 0.6, 0.1], [1, 0.7, 0.75, 0.5, 0], [1, 1, 0.8, 0.5, 0.2]]
heads, frees = st.integers(15, 40), st.integers(10, 60)
singles = st.one_of(
    st.builds(parabola, heads, frees),
    st.builds(lambda h, q: parabola(h, q, slope=f"{h / q} m/(L/s)"), heads, frees),
    st.builds(lambda h, q, s: table(np.linspace(0, q, 5), h * np.array(s)), heads, frees, st.sampled_from(SHAPES)),
)
ways = st.sampled_from([tl.parallel, tl.series])
pairs = st.builds(lambda way, a, b: way(a, b), ways, singles, singles)
arrangements = st.builds(lambda way, a, b: way(a, b), ways, singles | pairs, st.lists(singles, min_size=1, max_size=2))


def assert_steady(machine, point):
    members = getattr(machine, "pumps", ())
    flow, head = point.flow.m_as("L/s"), point.head.m_as("m")
    own = [(member.flow.m_as("L/s"), member.head.m_as("m")) for member in point.pumps]
    if "series" in machine._title:
        assert sum(h for _, h in own) == pytest.approx(head, abs=1e-6)
        assert all(q == pytest.approx(flow) or (q < flow and h == 0) for q, h in own)
    elif members:
        assert sum(q for q, _ in own) == pytest.approx(flow, abs=1e-6)
        assert all(h == pytest.approx(head, abs=1e-6) or (q == 0 and h < head) for q, h in own)
    for member, its_point in zip(members, point.pumps, strict=False):
        assert_steady(member, its_point)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(arrangements, st.floats(0, 1))
def test_members_flows_or_heads_add_up(machine, share):
    point = machine.at(share * machine.free_delivery)
    assert_steady(machine, point)
    audit(point)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(arrangements, st.floats(0, 1.1), st.floats(0.05, 3))
def test_every_reported_crossing_is_one(machine, lift, steepness):
    shutoff, free = machine.shutoff_head.m_as("m"), machine.free_delivery.m_as("L/s")
    system = line(lift * shutoff, steepness * shutoff / free**2)
    points = tl.operating_points(machine, system)
    assert points or lift >= 1
    for point in points:
        assert point.head.m_as("m") == pytest.approx(system.head(point.flow).m_as("m"), abs=1e-5)
        assert_steady(machine, point)
