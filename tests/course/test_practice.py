"""What every practice problem and every challenge must do."""

import json
import re
from pathlib import Path

import pytest
from auditing import audit

import turbolab as tl
from turbolab.core.topics import TOPICS
from turbolab.course.practice import practices
from turbolab.course.seeds import Draw
from turbolab.course.solution import worked
from turbolab.course.statement import page_html, written

SEEDED = [name for name, item in practices().items() if not item.is_challenge]
CHALLENGES = [name for name, item in practices().items() if item.is_challenge]


def is_sound(problem):
    assert not problem.answers or problem.check(**{key: str(value) for key, value in problem.answers.items()}).correct
    steps = problem.solution()
    if steps.si.lines:
        audit(steps)
    for name, answer in problem.si.answers.items():
        if not answer.is_word and answer.measure != "count":
            assert worked(steps.si.lines, answer.value, answer.kind), f"{name} is not worked"
            assert answer.kind.si != "K" or answer.starts_from is not None, "judge a temperature by its rise"


@pytest.mark.parametrize("name", SEEDED)
def test_every_seed_has_a_solution_that_its_working_reaches(name):
    posed = [tl.problem(name, seed=seed) for seed in range(60)]
    for problem in posed[:6]:
        is_sound(problem)
    assert len({repr((problem.given, problem.answers)) for problem in posed}) > 40
    assert {problem.si.units for problem in posed} == {"SI", "US"}
    assert len(posed[0].si.hints) == 3, "the idea, the equation, the first step"


@pytest.mark.parametrize("name", SEEDED)
def test_every_classic_mistake_is_named(name):
    named = set()
    for seed, units in [(1, "SI"), (1, "US"), (2, "SI"), (2, "US")]:
        problem = tl.problem(name, seed, units=units)
        for words, values in problem.si.wrong_methods().items():
            if any(words in problem.check(**{key: str(value)}).message for key, value in values.items()):
                named.add(words)
    declared = {mistake.says for mistake in practices()[name].pose(Draw(name, 1)).mistakes}
    assert declared and declared <= named, declared - named


@pytest.mark.parametrize("name", CHALLENGES)
def test_a_challenge_closes_its_loop_with_no_kernel(name):
    for units in ("SI", "US"):
        is_sound(tl.problem(name, units=units))
    problem = tl.problem(name)
    page = page_html(problem.si)
    assert problem.si.units == "SI" and str(problem.solution())
    assert ">Hint 1</summary>" in page and ">Solution</summary>" in page
    with pytest.raises(tl.InputError, match="fixed numbers"):
        tl.problem(name, seed=2)


@pytest.mark.parametrize("name", practices())
def test_a_card_shows_no_bookkeeping(name):
    shown = re.sub(r"<[^>]*>", " ", tl.problem(name).statement._repr_html_())
    assert name not in shown and not re.search(r"[a-z]{3}_[a-z]{3}|\.ipynb", shown)


def test_units_can_be_chosen():
    assert tl.problem("practice-new-speed", 1).given == tl.problem("practice-new-speed", 1, units="us").given
    metric = tl.problem("practice-new-speed", 1, units="SI")
    assert metric.given["speed"] == tl.Q("1450 rpm") and "ft" not in f"{metric} {metric.solution()}".replace("lift", "")
    assert set(tl.practice_set("practice-new-speed", seeds=range(6), units="US").key["unit"]) == {"gpm", "ft"}
    with pytest.raises(tl.InputError, match="'SI'"):
        tl.problem("practice-new-speed", units="metric")
    with pytest.raises(tl.InputError, match="book's units"):
        tl.problem("cengel-14-44", units="US")


def test_a_solution_shows_only_what_leads_to_its_answers():
    shown = str(tl.problem("practice-euler-head").solution())
    assert "Outlet blade speed" in shown and "Relative speed" not in shown and "pressure rise" not in shown
    assert "Shaft power" not in str(tl.problem("practice-pelton-wheel").solution())


def test_a_value_handed_from_one_result_to_the_next_is_worked_and_not_given():
    solution = tl.problem("practice-two-manometers").solution()
    given = {symbol for symbol, _ in solution.si.givens}
    assert "rho_m" in given and not given & {"Q", "Delta_p"}


def test_a_figure_is_in_the_statement_and_on_the_sheet():
    assert "data:image/png" in tl.problem("practice-read-a-chart").statement._repr_html_()
    assert "data:image/png" in tl.practice_set("practice-read-a-chart").html


@pytest.mark.parametrize("name", SEEDED)
def test_a_seed_gives_the_same_numbers_for_ever(name):
    """A new problem is recorded once, by tools/pin_practice.py. A record is never edited."""
    pinned = json.loads((Path(__file__).parent / "pinned_seeds" / f"{name}.json").read_text("utf-8"))
    for seed, given in pinned.items():
        problem, answers = tl.problem(name, seed=int(seed)), given.pop("answers", None)
        assert {key: written(value) for key, value in problem.given.items()} == given
        assert not answers or problem.verify(**answers)


def test_no_pinned_problem_has_gone():
    assert {path.stem for path in (Path(__file__).parent / "pinned_seeds").glob("*.json")} <= set(practices())


@pytest.mark.parametrize("topic", TOPICS)
def test_each_topic_has_practice(topic):
    assert sum(practices()[name].topic == topic for name in SEEDED) >= 2
