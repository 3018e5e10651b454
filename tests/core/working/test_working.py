"""The working cannot drift from the calculation, and the checks that say so can fail."""

import re

import pytest
from auditing import audit, by_calculator
from pytest import approx

import turbolab as tl
from turbolab.core.units import kinds as k
from turbolab.core.working.formula import sides
from turbolab.core.working.notation import typeset
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working


@pytest.fixture
def point():
    pump = tl.Pump.parabola(shutoff_head="40 m", free_delivery="50 L/s", efficiency=0.7, speed="1750 rpm")
    pipe = tl.Pipe(length="200 m", diameter="10 cm", material="cast iron", minor_loss=[0.5, 2])
    system = tl.System(pipe, tl.Outlet(diameter="8 cm"), lift="-3 m", pressure_rise="1 bar")
    return tl.operating_point(pump.at_speed("1600 rpm"), system)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_calculator_gives_each_printed_result(point, units):
    checked = 0
    for line in str(point.steps.in_units(units)).splitlines():
        terms = line.partition(" [")[0].rpartition(", so ")[2].split(" = ")
        if len(terms) >= 4 and ";" not in line and re.search("[×+/-] ", terms[2]):
            assert by_calculator(terms[2]) == approx(float(terms[3].split()[0]), rel=3e-3), line
            checked += 1
    assert checked >= 12


def test_the_working_ends_at_the_results(point):
    audit(point)
    for value in (point.flow, point.head, point.shaft_power):
        assert f"{value:.4g}" in str(point.steps)


def test_the_audit_catches_hidden_units_and_a_false_root():
    hidden, false = Working(), Working()
    hidden.given(V=(3.0, k.VELOCITY))
    hidden.let("h = V**2 / 19.6", k.HEAD, "Velocity head")
    false.root("x", 1.5, k.NUMBER, "x**2 = 2", "A wrong root")
    for working in (hidden, false):
        with pytest.raises(AssertionError, match="is false"):
            audit(Steps(working.lines))


@pytest.mark.parametrize(
    "formula",
    [
        "a - (b - c)",
        "a - (b + c)",
        "a / (b * c)",
        "a / b * c",
        "(a**b)**c",
        "a**(b / c)",
        "-(a + b) * c",
        "a - c",
        "c**2",
    ],
)
def test_typesetting_keeps_the_meaning(formula):
    values, right = {"a": 2.0, "b": 3.0, "c": -1.5}, sides(f"y = {formula}")[1]
    printed = typeset(right, tex=False, value_of=lambda name: f"{values[name]} m")
    assert by_calculator(printed) == approx(eval(formula, values))


def test_results_are_immutable_and_say_what_they_cannot_give(point):
    with pytest.raises(AttributeError, match="cannot be changed"):
        point.flow = 3
    point.notes.append("scribble")
    assert "scribble" not in point.notes
    with pytest.raises(tl.InputError, match="given no npsh_required"):
        _ = point.npsh_required
    assert "NPSH" not in repr(point) and not hasattr(point, "npsh_required")
    with pytest.raises(AttributeError, match="shaft_power"):
        _ = point.shaftpower


def pump_power():
    w = Working()
    w.given(Q=(k.FLOW.read("800 gpm", "flow"), k.FLOW))
    w.heading("Power")
    w.given(p_out=(k.absolute_pressure("100 psig", "p"), k.PRESSURE), p_in=(k.PRESSURE.read("1 atm", "p"), k.PRESSURE))
    w.given(Q=(w["Q"], k.FLOW), eta=(k.FRACTION.read(0.8, "efficiency") * 0.9, k.FRACTION))
    w.assume("no leakage", eta_v=(1.0, k.FRACTION))
    w.let("P = Q * (p_out - p_in) / (eta * eta_v)", k.POWER, "Shaft power")
    return Steps(w.lines)


def test_givens_come_first_once_and_as_typed():
    given, assumed, heading, derived, power = str(pump_power().in_units("US")).splitlines()
    assert given.startswith("  Given: Q = 800 gpm = 1.782 ft³/s [1 ft³/s = 448.8 gpm]; p_out = 100 psig + 14.7 psi")
    assert "= 16520 lbf/ft² [1 psi = 144 lbf/ft²]" in given
    assert (assumed, heading, derived) == ("  Assumed, no leakage: η_v = 1", "Power", "  With: η = 0.72")
    # 800 gpm × 100 psi / 1714 is 46.67 hp
    assert power.endswith("= 64.81 hp [1 hp = 550 ft·lbf/s]")


def test_until_units_are_chosen_the_working_follows_the_givens(monkeypatch):
    assert " hp" not in str(pump_power())
    monkeypatch.setattr("turbolab.core.units.display._chosen", [None])
    assert " hp" in str(pump_power()) and " hp" not in str(pump_power().in_units("SI"))


def test_a_line_keeps_the_typed_units_only_where_it_is_true_in_them():
    w = Working()
    w.given(N=(k.SPEED.read("1800 rpm", "speed"), k.SPEED), r=(k.SIZE.read("50 mm", "radius"), k.SIZE))
    w.let("N_2 = N / 2", k.SPEED, "Half speed")
    w.let("U = N * r", k.VELOCITY, "Blade speed")
    text = str(Steps(w.lines))
    assert "(1800 rpm) / 2 = 900 rpm" in text and "(188.5 rad/s) × (0.05 m) = 9.425 m/s" in text
    assert "[1 rpm = 2π/60 rad/s]" in text


@pytest.mark.parametrize("terms", [("1", "-p", "q"), ("-1", "p", "-q"), ("q / 3", "-(p + p)", "2 * q")])
def test_a_quadratic_gives_the_root_that_is_asked_for(terms):
    w = Working()
    w.given(p=(5.0, k.NUMBER), q=(6.0, k.NUMBER))  # each is a multiple of (x − 2)(x − 3)
    assert w.quadratic("x", k.NUMBER, terms, "Larger") == approx(3)
    assert w.quadratic("x", k.NUMBER, terms, "Smaller", larger=False) == approx(2)
    audit(Steps(w.lines))
    assert "= 0, so x = " in str(Steps(w.lines)) and "--" not in str(Steps(w.lines))
    with pytest.raises(tl.NoSolution, match="no real root"):
        w.quadratic("x", k.NUMBER, ("1", "1", "q"), "None")


def test_the_audit_catches_a_false_rearrangement():
    w = Working()
    w.given(Q=(0.02, k.FLOW), A=(0.01, k.AREA))
    w.let("V = 2 * Q / A", k.VELOCITY, "Velocity", solves="Q = V * A")
    with pytest.raises(AssertionError, match="is false"):
        audit(Steps(w.lines))


def test_an_iteration_shows_two_passes():
    w = Working()
    w.given(a=(k.NUMBER.read(2, "a"), k.NUMBER))
    assert w.iterate("x", 2**0.5, k.NUMBER, "Root", start=1.0, one_pass="x = (x + a / x) / 2") == w["x"] == 2**0.5
    audit(Steps(w.lines))
    results = [line.rpartition(" = ")[2] for line in str(Steps(w.lines).only("x")).splitlines()]
    assert results == ["2", "1", "1.5", "1.417", "1.414"]


def test_folded_working_keeps_its_maths_and_its_summary_stays_text():
    steps = pump_power()
    folded = steps.folded("<b>Open</b>").only("P").si.markdown()
    assert folded.startswith("<details><summary>&lt;b&gt;Open") and f"\n\n{steps.only('P').si.markdown()}\n\n" in folded
    assert str(steps.folded()) == str(steps)


def test_terms_that_cancel_give_zero_but_a_small_difference_stays():
    w = Working()
    w.given(a=(0.1 + 0.2, k.HEAD), b=(0.3, k.HEAD), c=(0.3 + 1e-9, k.HEAD))
    assert w.let("x = a - b", k.HEAD, "Nothing") == 0
    assert w.let("y = c - b", k.HEAD, "A little") == approx(1e-9)


def test_a_typed_density_is_listed_among_the_givens():
    duty = tl.Duty(flow="1 L/s", head="2 m", fluid=tl.Fluid(density="736 kg/m^3"))
    assert "ρ = 736 kg/m³" in str(duty.steps.only("hydraulic_power")).splitlines()[0]
