"""Every number in the two textbooks leads somewhere, and what is said of a case is true."""

import re

import pytest

import turbolab as tl
from turbolab.course.key import cases, index
from turbolab.course.statement import ORIGINS, page_html


def test_every_number_leads_to_its_own_problem():
    assert not cases().keys() & index().keys()
    for number in range(1, 122):
        assert tl.problem(f"14-{number}").id == f"cengel-14-{number}"
    for number in range(1, 62):
        assert tl.problem(f"14.{number}").id == f"elger-14.{number}"


@pytest.mark.parametrize(
    "typed, name",
    [
        ("14-56E", "cengel-14-56"),
        ("14–12C", "cengel-14-12"),
        ("cengel-14-12C", "cengel-14-12"),
        ("Çengel 14.56", "cengel-14-56"),
        ("cengel14-44", "cengel-14-44"),
        ("Problem 14.10", "elger-14.10"),
        ("elger-14.10", "elger-14.10"),
        ("Elger 14-10", "elger-14.10"),
        ("Example 14.10", "elger-ex14.10"),
        ("elger ex. 14.1", "elger-ex14.1"),
        ("example 14-3", "cengel-ex14-3"),
        ("1.4", "machinery-1.4"),
    ],
)
def test_numbers_as_students_type_them(typed, name):
    assert tl.problem(typed).id == name


@pytest.mark.parametrize(
    "typed, words",
    [(14.10, "quotation marks"), (14 - 56, "quotation marks"), ("example 14-9", "not here"), ("13-2", "chapter 14")],
)
def test_a_number_is_never_taken_for_its_neighbour(typed, words):
    with pytest.raises(tl.InputError, match=words):
        tl.problem(typed)


def test_a_concept_question_keeps_its_answer_until_asked():
    problem = tl.problem("14-12C")
    assert "Lesson 4" in repr(problem) and "Mount it low" not in repr(problem)
    assert problem.solution().startswith("Mount it low")
    with pytest.raises(tl.InputError, match="solution"):
        problem.check("low")


def test_the_others_lead_to_a_lesson_and_a_worksheet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "03_matching.ipynb").touch()
    problem = tl.problem("14.15")
    assert 'tl.worksheet("operating_point")' in problem.task and problem.solution().link == "03_matching.ipynb"


def test_every_recovered_input_has_one_origin():
    for case in cases().values():
        origins = case.get("origins", {})
        assert origins.keys() <= ORIGINS.keys()
        assert sorted(name for names in origins.values() for name in names) == sorted(case.get("recovered", {}))


@pytest.mark.parametrize(
    "name, words",
    [
        ("elger-ex14.1", "Read from a chart"),
        ("elger-ex14.3", "Read from a chart"),
        ("elger-ex14.10", "Taken from the source"),
        ("cengel-14-24", "Worked back"),
        ("elger-14.54", "prints no answers"),
    ],
)
def test_provenance_is_one_folded_true_note(name, words):
    shown = tl.problem(name).statement._repr_html_()
    assert shown.count("Where these numbers come from") == 1 and "omits" not in shown
    assert words in shown.partition("Where these numbers come from")[2]


def test_students_are_not_shown_the_keys_remarks_on_lost_charts():
    for name in cases():
        exercise = tl.problem(name).si
        assert not re.search(
            r"(is|are|its|the|a) lost\b(?! in| to)|used up", " ".join([*exercise.hints, exercise.method])
        ), name
        assert "bep_" not in page_html(exercise)


def test_a_cases_own_hints_come_before_its_topics():
    assert "Specific speed" in tl.problem("elger-ex14.6").hint()
