"""The working cannot drift from the calculation, and the checks that say so can fail."""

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
        terms = line.partition(" [")[0].split(" = ")
        if len(terms) >= 4 and ";" not in line and "Given" not in line:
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
