"""The form that every lesson keeps, and the numbers in its prose."""

import ast
import re
from pathlib import Path

import nbformat
import pytest
from lesson_numbers import computed, unaccounted, values_of

from turbolab.core.topics import TOPICS
from turbolab.course.practice import practices

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
LESSONS = sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))
HARD_TO_READ = (ast.For, ast.While, ast.Try, ast.comprehension, ast.Lambda, ast.JoinedStr)

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def cells(path, kind=None):
    return [cell for cell in nbformat.read(path, as_version=4).cells if kind in (None, cell.cell_type)]


def is_collapsed(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden", False)


def is_code(comment):
    try:
        return any(isinstance(node, ast.Call | ast.Assign | ast.Attribute) for node in ast.walk(ast.parse(comment)))
    except SyntaxError:
        return False


@each_lesson
def test_every_number_in_the_prose_is_computed_or_has_a_source(path, monkeypatch):
    monkeypatch.chdir(NOTEBOOKS)
    lesson = cells(path)
    wrong = [
        f"cell {number}: {fault}"
        for number, (cell, values) in enumerate(zip(lesson, computed(lesson), strict=True), 1)
        if cell.cell_type == "markdown"
        for fault in unaccounted(cell.source, values)
    ]
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize(
    "right, wrong",
    [
        ("a head of 26.8 m", "a head of 26.9 m"),
        (r"$\eta = 77.4\ \%$", r"$\eta = 77.5\ \%$"),
        (r"$250\,000\ \text{Pa}$", r"$251\,000\ \text{Pa}$"),
        (r"$1.28 \times 10^{-2}$", r"$1.28 \times 10^{-3}$"),
        ("4 kW, as in lesson 12", "5 kW, as in lesson 12"),
        ("| 26.81 |", "| 26.80 |"),
    ],
)
def test_a_changed_digit_is_caught(right, wrong):
    values = values_of(["H, eta = 26.812, 0.7743", "225e3 + 25e3, 32 / 50**2", "4  # the motor's rating"], {})
    assert not unaccounted(right, values)
    assert len(unaccounted(wrong, values)) == 1


def test_a_fact_needs_its_source():
    with pytest.raises(AssertionError, match="where these come from"):
        values_of(["70, 120"], {})


@each_lesson
def test_has_no_unit_switch_bookkeeping_or_code_to_uncomment(path):
    for cell in cells(path, "code"):
        assert not re.search(r"use_units|\.verify\(", cell.source), cell.source
        assert not [comment for comment in re.findall(r"^\s*#\s*(.*)", cell.source, re.MULTILINE) if is_code(comment)]


@each_lesson
def test_visible_code_reads_straight_down(path):
    for cell in cells(path, "code"):
        if not is_collapsed(cell):
            assert not any(isinstance(node, HARD_TO_READ) for node in ast.walk(ast.parse(cell.source))), cell.source


@each_lesson
def test_drawings_are_collapsed_under_a_title(path):
    """JupyterLab shows the first line of a collapsed cell."""
    for cell in cells(path, "code"):
        assert is_collapsed(cell) or "tl.drawing(" not in cell.source, cell.source
        assert not is_collapsed(cell) or cell.source.startswith("# "), cell.source


@each_lesson
def test_workings_and_answers_are_folded(path):
    for cell in cells(path, "code"):
        assert ".steps" not in cell.source or ".folded(" in cell.source, cell.source
    prose = "\n".join(cell.source for cell in cells(path, "markdown"))
    for after_question in prose.split("**Predict.**")[1:]:
        assert "<details>" in re.split(r"^#+ ", after_question, flags=re.MULTILINE)[0], after_question[:80]
    for cell in cells(path, "markdown"):
        # Without the blank lines, the Markdown inside is shown as it was typed.
        opened = len(re.findall(r"<details>\n<summary>.+</summary>\n\n", cell.source))
        assert cell.source.count("<details") == opened == cell.source.count("\n\n</details>"), cell.source


@pytest.mark.parametrize("topic", TOPICS)
def test_a_topics_lesson_sets_its_quiz_and_all_its_practice(topic):
    path = NOTEBOOKS / f"{TOPICS[topic]}.ipynb"
    code = "\n".join(cell.source for cell in cells(path, "code"))
    assert f'tl.quiz("{topic}"' in code
    for name, item in practices().items():
        if item.topic == topic:
            call = f'tl.problem("{name}"'
            assert call in code
            assert item.is_challenge or re.search(re.escape(call) + r', seed=\d+, units="SI"\)', code), name
