import math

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
            printed = problem.check(**{key: answer["printed"]})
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
        ("cengel-14-44", "head", "277 m", "factor of g."),
        ("cengel-14-75", "speed", f"{266 * 2 * math.pi} rpm", "2π."),
        ("cengel-14-55", "gauge_pressure", "101.9 kPa", "gauge against absolute"),
        ("cengel-14-92", "shaft_power", f"{34.6 * 0.82**2} hp", "multiplied where it divides"),
        ("machinery-1.1", "efficiency", 58.2, "% sign"),
        ("pe-q3", "flow", "2000 gpm", "the book is wrong"),
        ("cengel-14-87", "machine_type", "axial", "Not right"),
        ("cengel-14-87", "machine_type", "big", "centrifugal, mixed, axial"),
    ],
)
def test_slips_are_named_and_the_answer_is_kept_back(name, key, typed, words):
    problem = tl.problem(name)
    feedback = problem.check(**{key: typed})
    assert not feedback.correct and words in feedback.message
    if not isinstance(problem.answers[key], str):
        assert f" {tl.Q(problem.answers[key])}" not in feedback.message


@pytest.mark.parametrize(
    "name, key, typed",
    [
        ("cengel-14-44", "flow", "5.17 gpm"),
        ("cengel-14-49", "head_water", "0.567 inH2O"),
        ("cengel-14-52", "head_water", "465 Pa"),
        ("machinery-1.1", "efficiency", "58 %"),
        ("cengel-14-87", "machine_type", "Radial"),
        ("cengel-14-52", "velocity", "6.71 m/s"),  # the book's slip is within 1 % of the right value
    ],
)
def test_other_spellings_pass(name, key, typed):
    assert tl.problem(name).check(**{key: typed}).correct


def test_mistyped_names_suggest_the_nearest():
    with pytest.raises(tl.InputError, match="cengel-14-44"):
        tl.problem("cengel14-44")
    with pytest.raises(tl.InputError, match="'reynolds'"):
        tl.problem("cengel-14-44").check(reynold=1)
    with pytest.raises(tl.InputError, match="'matching'"):
        tl.problems("maching")


def test_hints_come_one_at_a_time_and_then_the_solution(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem = tl.problem("cengel-14-44")
    assert [problem.hint()[:11] for _ in range(3)] == ["Hint 1 of 3", "Hint 2 of 3", "Hint 3 of 3"]
    assert "not in this folder" in problem.hint()
    (tmp_path / "solutions").mkdir()
    (tmp_path / "solutions" / "matching.ipynb").touch()
    assert problem.hint()._repr_markdown_().endswith("(solutions/matching.ipynb#cengel-14-44)")


def test_the_card_checks_its_boxes_and_keeps_text_as_text():
    problem = tl.problem("practice-two-tanks", seed=7)
    card = Card(problem)
    card.boxes["flow"].value, card.boxes["head"].value = str(problem.answers["flow"]), "<b>$x$</b>"
    card._check(None)
    assert "Correct" in card.feedback.value and "not answered" in card.feedback.value
    assert "<b>" not in card.feedback.value and "$x$" not in card.feedback.value
    while not card.hint.disabled:
        card._hint(None)
    assert len(card.hints.outputs) == 4 and "Shaft power" in card.hints.outputs[-1]["data"]["text/markdown"]
