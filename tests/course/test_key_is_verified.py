"""Every case of the key has hints and a solution that verifies it. nbval shows that the stored outputs are true."""

import json
import re

import pytest

from turbolab.core.resources import NOTEBOOKS
from turbolab.course.key import cases

each_topic = pytest.mark.parametrize("topic", sorted({case["topic"] for case in cases().values()}))


def cases_of(topic):
    return [case for case in cases().values() if case["topic"] == topic]


def notebooks_of(topic):
    return sorted((NOTEBOOKS / "solutions").glob(f"{topic}*.ipynb"))


def cells_of(path):
    return json.loads(path.read_text("utf-8"))["cells"]


def solutions_in(path):
    """The prose and code under each case's heading."""
    text = "\n".join("".join(cell["source"]) for cell in cells_of(path))
    _, *parts = re.split(r"^## (\S+)$", text, flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


@each_topic
def test_every_answer_is_verified(topic):
    cells = [cell for path in notebooks_of(topic) for cell in cells_of(path)]
    verified, lines = set(), set()
    for cell in cells:
        source = "".join(cell["source"])
        lines |= set(source.splitlines())
        for output in cell.get("outputs", ()):
            title, *rows = "".join(output.get("data", {}).get("text/plain", "")).splitlines() or [""]
            if title.startswith("Verified: "):
                assert ".answers" not in source, "a solution must not read the key"
                verified |= {(title.removeprefix("Verified: "), row.split()[0]) for row in rows}
    ours = cases_of(topic)
    assert {(case["id"], name) for case in ours for name in case["answers"]} - verified == set()
    assert {f"## {case['id']}" for case in ours} <= lines, "problem.solution() links to these headings"


@each_topic
def test_every_case_has_its_own_three_hints(topic):
    assert [case["id"] for case in cases_of(topic) if len(set(case.get("hints", ()))) != 3] == []


@each_topic
def test_every_solution_has_a_plan_working_and_remark(topic):
    solutions = {name: text for path in notebooks_of(topic) for name, text in solutions_in(path).items()}
    form = r"\*\*Plan\.\*\*.*\*\*Assumptions\.\*\*.*(\.steps\b|\*\*Working\.\*\*).*\*\*Remark\.\*\*.*\.verify\("
    assert [case["id"] for case in cases_of(topic) if not re.search(form, solutions[case["id"]], re.DOTALL)] == []
    assert [name for name, text in solutions.items() if "use_units" in text] == [], "it would change later solutions"


@each_topic
def test_a_topics_notebooks_are_small_and_linked_from_its_first(topic):
    first = NOTEBOOKS / "solutions" / f"{topic}.ipynb"
    for path in notebooks_of(topic):
        assert path.stat().st_size < 1_500_000, path.name
        assert path == first or f"({path.name}" in first.read_text("utf-8"), path.name


def test_the_key_is_whole():
    computed = [case for case in cases().values() if all("printed" not in a for a in case["answers"].values())]
    printed = [case for case in cases().values() if case not in computed]
    assert (len(printed), sum(len(case["answers"]) for case in printed)) == (125, 496)
    assert (len(computed), sum(len(case["answers"]) for case in computed)) == (21, 51)
    assert {answer["status"] for case in computed for answer in case["answers"].values()} == {"computed"}
