"""What every practice problem and every topic's questions must do."""

import json
import math
from pathlib import Path

import pytest
from auditing import audit

import turbolab as tl
from turbolab.core.topics import TOPICS
from turbolab.course.key import topic_texts
from turbolab.course.practice import practices
from turbolab.course.problem import written


@pytest.mark.parametrize("name", practices())
def test_every_seed_has_a_solution_that_its_working_reaches(name):
    seen, units = set(), set()
    for seed in range(60):
        problem = tl.problem(name, seed=seed)
        assert problem.check(**{key: str(value) for key, value in problem.answers.items()}).correct
        steps = problem.solution()
        audit(steps)
        worked = [v for line in steps.si.lines for v, _ in line.outputs.values() if isinstance(v, int | float)]
        for answer in problem._answers.values():
            if not answer.is_word:
                right = answer.held(answer.right)
                assert any(math.isclose(right, value, rel_tol=1e-6) for value in worked), f"{answer.name} is not worked"
        seen.add(repr(problem.given))
        units.add(steps.si.units)
    assert len(seen) > 40 and units == {"SI", "US"}
    assert len(problem._hints) >= 2


@pytest.mark.parametrize("name", practices())
def test_a_seed_gives_the_same_numbers_for_ever(name):
    """A new problem is recorded once, by tools/pin_practice.py. A record is never edited."""
    pinned = json.loads((Path(__file__).parent / "pinned_seeds" / f"{name}.json").read_text("utf-8"))
    for seed, given in pinned.items():
        assert {key: written(value) for key, value in tl.problem(name, seed=int(seed)).given.items()} == given


def test_no_pinned_problem_has_gone():
    assert {path.stem for path in (Path(__file__).parent / "pinned_seeds").glob("*.json")} <= set(practices())


@pytest.mark.parametrize("topic", TOPICS)
def test_each_topic_has_practice_and_concept_questions(topic):
    assert sum(item.topic == topic for item in practices().values()) >= 2
    questions = topic_texts(topic)["question"]
    assert len(questions) >= 4 and topic_texts(topic)["hints"]
    places = set()
    for question in questions:
        (place,) = [i for i, option in enumerate(question["options"]) if option.get("right")]
        places.add(place)
        assert len(question["options"]) >= 3 and all(len(option["why"]) > 20 for option in question["options"])
    assert len(places) >= 3, "the right option should not be guessable from its place"
