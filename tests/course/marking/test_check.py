import math
import random
import re

import pytest

import turbolab as tl
from turbolab.course.key import cases
from turbolab.course.widgets.card import Card


def test_verify_fails_on_a_wrong_value():
    problem = tl.problem("cengel-14-44")
    assert "19.5 L/min" in repr(problem.verify(flow="19.45 L/min"))
    for wrong in ("19.7 L/min", "19.5 m", 19.5):
        with pytest.raises(AssertionError, match="flow"):
            problem.verify(flow=wrong)
    with pytest.raises(AssertionError, match="higher_reynolds"):
        tl.problem("cengel-14-46").verify(higher_reynolds="large pipe")
    with pytest.raises(tl.InputError, match="Name each answer"):
        problem.verify()


def test_verify_holds_an_erratum_to_the_right_figure_and_shows_both():
    shown = repr(tl.problem("pe-q3").verify(flow="1550 gpm"))
    assert "2000 gal/min" in shown and "Wrong key" in shown
    with pytest.raises(AssertionError):
        tl.problem("pe-q3").verify(flow="2000 gpm")


def test_check_on_the_whole_key():
    for name, case in cases().items():
        problem = tl.problem(name)
        assert case["task"] in repr(problem)
        for key, answer in case["answers"].items():
            assert problem.check(**{key: answer["computed"]}).correct, (name, key)
            printed = problem.check(**{key: answer.get("printed", answer["computed"])})
            assert printed.correct or answer["status"] == "erratum", (name, key)
            assert printed.correct or answer["note"] in printed.message
            if "rtol" in answer:
                assert not problem.check(**{key: 1.5 * tl.Q(answer["computed"])}).correct, (name, key)


@pytest.mark.parametrize(
    "name, key, typed, words",
    [
        ("cengel-14-44", "flow", 19.4, "no unit"),
        ("cengel-14-44", "flow", "19.4 m", "wrong kind"),
        ("cengel-14-44", "flow", "-19.44 L/min", "sign"),
        ("cengel-14-44", "flow", "19.44 m^3/min", "power of ten"),
        ("cengel-14-44", "flow", "19.44 L/s", "factor of 60."),
        ("cengel-14-44", "flow", "77.8 L/min", "radius"),
        ("cengel-14-44", "flow", "20 L/min", "Close"),
        ("cengel-14-44", "flow", "27 L/min", "Too high"),
        ("cengel-14-44", "flow", "lots", "could not be read"),
        ("cengel-14-44", "flow", [1, 2], "no unit"),
        ("cengel-14-44", "flow", None, "not answered"),
        ("cengel-14-78", "net_head", "723.6 m", "factor of g."),
        ("cengel-14-109", "moody_efficiency", "92.47 %", "before the change"),
        ("cengel-14-109", "expected_efficiency", "92.5 %", "before the change"),
        ("cengel-14-109", "expected_efficiency", "92.95 %", "Too high"),
        ("elger-ex14.8", "efficiency", "88 %", "oo low"),
        ("machinery-1.21", "outlet_temperature", "302.5 K", "Too high"),
        ("practice-intercooler", "outlet_temperature", "138.6 degC", "too high"),
        ("machinery-1.4", "pump_count", 13.9, "whole number"),
        ("machinery-1.4", "pump_count", 13, "Round up"),
        ("cengel-14-84", "head_ratio", 2, "exponent"),
        ("cengel-14-31", "bep_flow", "11.73 L/min", "Too low"),
        ("cengel-14-31", "bep_flow", "9 L/min", "Too low"),
        ("practice-new-speed", "flow", "535.2 gpm", "scaled the old operating point"),
        ("practice-vane-axial-fan", "leading_angle", "72.44 deg", "against the rotation"),
        ("practice-euler-head", "head", "147.7 ft", "no slip"),
        ("practice-gear-pump", "shaft_power", "19.1 hp", "leaks back"),
        ("cengel-14-68", "rotor_leading_angle", "15.94 deg", "another direction"),
        ("cengel-14-55", "gauge_pressure", "586.6 Pa absolute", "gauge pressure is asked"),
        ("machinery-1.6", "pressure_rise", "68.57 psia", "difference"),
        ("cengel-14-52", "head_air", "39.95 mH2O", "not of water"),
        ("cengel-14-59", "verdict_90C", "no cavitation", "Not right"),
        ("cengel-14-75", "speed", f"{266 * 2 * math.pi} rpm", "2π."),
        ("cengel-14-55", "gauge_pressure", "101.9 kPa", "gauge against absolute"),
        ("cengel-14-92", "shaft_power", f"{34.6 * 0.82**2} hp", "multiplied where it divides"),
        ("machinery-1.1", "efficiency", 58.2, "% sign"),
        ("pe-q3", "flow", "2000 gpm", "the source is wrong"),
        ("cengel-14-87", "machine_type", "axial", "Not right"),
        ("cengel-14-87", "machine_type", "big", "centrifugal, mixed, axial"),
    ],
)
def test_slips_are_named_and_the_answer_is_kept_back(name, key, typed, words):
    problem = tl.problem(name)
    feedback = problem.check(**{key: typed})
    assert not feedback.correct and words in feedback.message
    if not isinstance(problem.answers[key], str):
        right = f" {tl.Q(problem.answers[key])}"
        assert right not in feedback.message or right in f" {typed}"


@pytest.mark.parametrize(
    "name, key, typed",
    [
        ("cengel-14-44", "flow", "5.17 gpm"),
        ("cengel-14-49", "head_water", "0.567 inH2O"),
        ("cengel-14-52", "head_water", "465 Pa"),
        ("machinery-1.1", "efficiency", "58 %"),
        ("cengel-14-87", "machine_type", "Radial"),
        ("cengel-14-59", "verdict_90C", "cavitates"),
        ("cengel-14-66", "volume_per_revolution", "9.8 cm3/rev"),
        ("cengel-14-55", "gauge_pressure", "586.6 Pa gauge"),
        ("cengel-14-109", "moody_efficiency", "92.9 %"),
        ("practice-intercooler", "outlet_temperature", "408 K"),
        ("machinery-1.4", "pump_count", "14"),
        ("cengel-14-44", "head", "28.25 m of water"),
        ("elger-ex14.10", "angular_speed", tl.Q("54.8 m/s") / tl.Q("1.5 m")),
    ],
)
def test_other_spellings_pass(name, key, typed):
    assert tl.problem(name).check(**{key: typed}).correct


def test_a_misprint_within_the_tolerance_is_not_called_both_right_and_wrong():
    assert tl.problem("cengel-14-52").check(velocity="6.71 m/s").message.endswith("Correct.")
    assert "prints 23.8 hp, which is wrong" in tl.problem("pe-q1").check(shaft_power="23.2 hp").message


def test_verify_needs_the_step_up_to_be_made():
    with pytest.raises(AssertionError):
        tl.problem("cengel-14-109").verify(expected_efficiency="92.473 %")


def test_a_random_wrong_answer_is_seldom_given_a_cause():
    """Each answer is multiplied by factors from 1/3 to 3, even in logarithm. Run with -s to see the shares."""
    chance, counts = random.Random(12), {"textbook": [0, 0], "practice": [0, 0]}
    for problem in tl.problems():
        source, tries = ("textbook", 3) if problem.seed is None else ("practice", 40)
        for name, answer in problem.si.answers.items():
            for _ in range(0 if answer.is_word else tries):
                value = answer.value * 3 ** chance.uniform(-1, 1)
                typed = round(value) if answer.measure == "count" else answer.scale.format(value)
                if not (feedback := problem.check(**{name: typed})):
                    counts[source][0] += not re.search("Try a hint|Close, but", feedback.message)
                    counts[source][1] += 1
    print(counts)
    assert all(named < 0.02 * wrong for named, wrong in counts.values()), counts


def test_mistyped_names_suggest_the_nearest():
    with pytest.raises(tl.InputError, match="cengel-14-44"):
        tl.problem("cengle-14-44")
    with pytest.raises(tl.InputError, match="'reynolds'"):
        tl.problem("cengel-14-44").check(reynold=1)
    with pytest.raises(tl.InputError, match="'matching'"):
        tl.problems("maching")


def test_hints_come_one_at_a_time_and_then_the_solution(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem = tl.problem("cengel-14-44")
    count = len(problem.si.hints)
    assert [problem.hint()[:11] for _ in range(count)] == [f"Hint {n + 1} of {count}" for n in range(count)]
    assert "not in this folder" in problem.hint()
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "matching.ipynb").touch()
    assert problem.hint()._repr_markdown_().endswith("(solutions/matching.ipynb#cengel-14-44)")


def test_the_link_finds_its_part_of_a_split_notebook(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "matching-1.ipynb").write_text('["## cengel-14-44"]')
    (tmp_path / "solutions" / "matching-2.ipynb").write_text('["## cengel-14-45"]')
    assert tl.problem("14-45").solution().link == "solutions/matching-2.ipynb#cengel-14-45"


def test_the_card_checks_its_boxes_and_keeps_text_as_text():
    problem = tl.problem("practice-two-tanks", seed=7)
    card = Card(problem.si)
    card.boxes["flow"].value, card.boxes["head"].value = str(problem.answers["flow"]), "<b>$x$</b>"
    card.check.click()
    assert "Correct" in card.feedback.value and "not answered" in card.feedback.value
    assert "<b>" not in card.feedback.value and "$x$" not in card.feedback.value
    while not card.hint.disabled:
        card.hint.click()
    assert len(card.hints.outputs) == 3 and not card.solution.outputs
    card.solve.click()
    assert "Shaft power" in card.solution.outputs[0]["data"]["text/markdown"]
