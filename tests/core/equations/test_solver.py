"""The solver, on machines small enough to solve by hand, and what a student sees of it."""

import inspect
import math
import pickle
import runpy
from pathlib import Path

import numpy as np
import pytest
from auditing import audit

import turbolab as tl
from turbolab.core.equations.curves import along
from turbolab.core.equations.keywords import PUBLISHED
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import changed, solution_of
from turbolab.core.equations.table import POSITIVE, SIGNED, Assumption, Equation, Machine, Variable
from turbolab.core.units import kinds as k

G = 9.80665
JET = {"jet_diameter": "10 cm", "jet_velocity": "100 m/s", "wheel_radius": "1 m", "density": "1000 kg/m^3"}
JET_POWER = 1000 * math.pi / 400 * 100**3 / 2


def toy(*equations, assume=(), signed="", **example):
    rules = [Equation(text, "Rule") for text in equations]
    symbols = sorted(set().union(*(rule.symbols for rule in rules)))
    variables = [Variable(one, one, k.NUMBER, SIGNED if one in signed else POSITIVE, one) for one in symbols]
    return Machine("toy", variables, rules, [Assumption(text, text) for text in assume], example, (), ("x",))


def answers(machine, name, **given):
    first = solve(machine, given)
    return [solution.get(name) for solution in (first, *first.others)]


def test_a_loop_gives_both_roots_and_prefers_the_lower():
    rectangle = toy("s = x + y", "p = x * y", x=1.3, y=2.9)
    assert answers(rectangle, "x", s=7, p=10) == pytest.approx([2, 5])


def test_a_loop_that_is_an_identity_gives_no_root():
    machine = toy("a = r * x", "b = q * a", "b = m * x", "m = q * r", x=1.3, r=2.9, q=0.7)
    assert answers(machine, "x", r=2.0, q=3.0) == [None]


def test_a_free_unknown_cancels():
    machine = toy("a = r * x", "b = a + x", "m = b / x", x=1.3, r=2.9)
    assert answers(machine, "m", r=2.5) == pytest.approx([3.5])


def test_an_equation_with_no_formula_is_searched():
    assert answers(toy("y = x * exp(x)", x=0.7), "x", y=2 * math.e**2) == pytest.approx([2])


def test_three_unknowns_in_every_equation_are_solved_together():
    machine = toy("a = x + 2 * y + 4 * z", "b = x * y * z", "c = 3 * x + y + z", x=1.3, y=2.1, z=0.7)
    first = solve(machine, {"a": 16.0, "b": 6.0 * 2, "c": 11.0})
    found = [[one.get(name) for name in "xyz"] for one in (first, *first.others)]
    assert any(point == pytest.approx([2, 3, 2]) for point in found)


def test_the_root_of_a_signed_quantity_has_both_signs():
    assert answers(toy("y = sqrt(a**2 + x**2)", signed="x", x=1.3, a=2.1), "x", y=5.0, a=4.0) == pytest.approx([-3, 3])


def test_a_fixed_quantity_is_never_assumed():
    machine = toy("s = x + y", "p = x * y", assume=["x = 1"], x=1.3, y=2.9)
    assert answers(machine, "y", s=7) == pytest.approx([6])
    assert answers(machine, "y", s=7, p=10) == pytest.approx([5, 2])


def test_a_power_finds_the_efficiency_but_with_it_typed_finds_two_speeds():
    power = tl.Q(0.75 * JET_POWER, "W")
    assert tl.pelton(**JET, shaft_power=power).efficiency == pytest.approx(0.75)
    wheel = tl.pelton(**JET, shaft_power=power, efficiency=1)
    assert wheel.speed_ratio == pytest.approx(0.25)
    assert "Another solution" in wheel.notes[0] and "0.75" in wheel.notes[0]
    assert "quadratic formula" in str(wheel.steps.only("speed"))
    audit(wheel)


def test_a_rounded_peak_is_offered_and_more_is_refused():
    wheel = tl.pelton(**JET, shaft_power=tl.Q(1.001 * JET_POWER / 2, "W"), efficiency=1, turning_angle="90 deg")
    assert wheel.speed_ratio == pytest.approx(0.5, abs=1e-4) and "peak" in wheel.notes[0]
    with pytest.raises(tl.NoSolution, match="peak"):
        tl.pelton(**JET, shaft_power=tl.Q(0.6 * JET_POWER, "W"), efficiency=1, turning_angle="90 deg")


def test_givens_may_disagree_by_rounding_but_no_more():
    assert tl.pelton(wheel_radius="1 m", wheel_diameter="2.01 m").wheel_radius.m_as("m") == 1
    with pytest.raises(tl.InputError, match="contradict one another: wheel_radius and wheel_diameter"):
        tl.pelton(wheel_radius="1 m", wheel_diameter="2.1 m", net_head="50 m")


def test_a_surplus_given_that_makes_a_count_fractional_is_noted():
    assert "not a whole number" in tl.pelton(**JET, flow="2 m^3/s").notes[0]


def test_no_assumption_overrules_a_given():
    wheel = tl.pelton(net_head="100 m", leakage="10 L/s")
    assert not any("leakage" in assumption for assumption in wheel.assumptions)


def test_origins_and_assumptions():
    wheel = tl.pelton(**JET, jets=2)
    origins = [solution_of(wheel).origin(name) for name in ("jets", "bucket_friction", "flow", "gross_head")]
    assert origins == ["given", "assumed", "found", "missing"]
    assert "no friction in the buckets (bucket_friction = 1)" in wheel.assumptions
    assert not any("one jet" in assumption for assumption in wheel.assumptions)


def test_what_does_not_follow_says_what_would_settle_it():
    with pytest.raises(tl.NotKnown, match="give wheel_radius or speed|give wheel_radius, speed"):
        _ = tl.pelton(net_head="100 m", flow="1 m^3/s").torque


@pytest.mark.parametrize(("keyword", "ours"), [("flw", "flow"), ("exit_whirl", "outlet_tang"), ("fluids", "fluid")])
def test_an_unknown_keyword_suggests_ours(keyword, ours):
    with pytest.raises(TypeError, match=ours) as error:
        tl.pelton(**{keyword: 3})
    assert isinstance(error.value, tl.InputError)


def test_only_shows_what_leads_to_an_answer_even_outside_the_table():
    wheel = tl.pelton(**JET, turning_angle="165 deg")
    flow = str(wheel.steps.only("flow"))
    assert "= A_j·V_j" in flow and "one jet" in flow and "θ" not in flow
    assert "N_s" not in str(wheel.steps) and "N_s" in str(wheel.steps.only("metric_specific_speed"))
    assert len(repr(wheel).splitlines()) < 18


def test_an_iteration_shows_two_trials():
    pipe = tl.Pipe(length="6000 m", diameter="1 m", roughness="0.5 mm")
    working = str(tl.pelton(gross_head="670 m", penstock=pipe, jet_diameter="18 cm").steps.only("flow"))
    assert "Trial 1" in working and "Trial 2" in working and "6000 m" in working


def test_a_curve_is_the_same_as_its_points_even_from_a_special_one():
    speeds = np.array([0.0, 20, 50, 80, 100, 120])
    expected = [4 * ratio * (1 - ratio) * JET_POWER if ratio <= 1 else math.nan for ratio in speeds / 100]
    for start in (0, 30, 50):
        curves = along(tl.pelton(**JET, speed=tl.Q(start, "rad/s")), "speed", speeds)
        assert curves["shaft_power"] == pytest.approx(expected, nan_ok=True, abs=1e-6)


def test_a_result_is_solved_again_with_a_given_changed_or_taken_away():
    wheel = changed(tl.pelton(**JET, efficiency=0.9), mechanical_efficiency=0.5, jet_diameter=None, flow=2.0)
    assert wheel.si.shaft_power == pytest.approx(0.5 * 2000 * 100**2 / 2)
    assert pickle.loads(pickle.dumps(wheel)).si.shaft_power == wheel.si.shaft_power


@pytest.mark.parametrize("name", PUBLISHED)
def test_every_keyword_is_in_the_signature_the_help_and_the_result(name):
    public, machine = getattr(tl, name), PUBLISHED[name].machine
    result = public if inspect.isclass(public) else inspect.signature(public).return_annotation
    for keyword in (keyword for variable in machine.variables for keyword in variable.keywords):
        assert keyword in inspect.signature(public).parameters
        assert keyword in public.__doc__ and keyword in dir(result)


def test_the_stubs_and_the_reference_page_are_current():
    tool = runpy.run_path(str(Path(__file__).parents[3] / "tools" / "write_machines.py"))
    for path, write in tool["FILES"].items():
        assert path.read_text("utf-8") == write(), "run tools/write_machines.py"
