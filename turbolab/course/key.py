"""The books' problems: the cases of data/answers, one TOML file a topic, and the index of all the others."""

import re
import tomllib
from functools import cache, partial
from pathlib import Path
from typing import Any

from turbolab.core.resources import DATA
from turbolab.core.topics import TOPICS
from turbolab.core.units.quantity import Q
from turbolab.course.exercise import Exercise
from turbolab.course.marking.answer import Answer, in_words
from turbolab.course.solution import Prose

BOOKS = {
    "cengel": "Çengel and Cimbala",
    "elger": "Elger et al.",
    "machinery": "Fluid machinery problem set",
    "pe": "PE exam review notes",
}

_NO_NUMBERS = {
    "concept": "Answer it in your own words before you open ours.",
    "proof": "This is a derivation, so there is no number to check.",
    "plot": "This asks for a plot, so there is no number to check.",
    "needs-chart": "It needs a chart or a figure from your book, so we have no numbers to check yours against.",
}


def _read(*path: str) -> dict[str, Any]:
    return tomllib.loads(DATA.joinpath(*path).read_text("utf-8"))


@cache
def cases() -> dict[str, dict[str, Any]]:
    """Every case by id, as it stands in the key, in the order of the course."""
    topics = [topic for topic in TOPICS if (DATA / "answers" / f"{topic}.toml").exists()]
    return {case["id"]: case for topic in topics for case in _read("answers", f"{topic}.toml")["case"]}


@cache
def index() -> dict[str, dict[str, Any]]:
    """The two textbooks' problems that have no numbers in the key, by id."""
    return {entry["id"]: entry for entry in _read("answers", "index.toml")["problem"]}


@cache
def topic_texts(topic: str) -> dict[str, Any]:
    """A topic's concept questions, and the hints for those of its cases that have none of their own."""
    return _read("topics", f"{topic}.toml")


def title_of(problem_id: str) -> str:
    """The book and the place in it.

    >>> title_of("elger-ex14.10")
    'Elger et al., example 14.10'
    """
    book, _, place = problem_id.partition("-")
    prefix, number = re.split(r"(?=\d)", place, maxsplit=1)
    kind = {"ex": "example", "q": "question", "": "problem"}[prefix]
    return f"{BOOKS[book]}, {kind} {number}"


def textbook_case(case_id: str) -> Exercise:
    """A case of the key."""
    case = cases()[case_id]
    listed = case["given"]
    units = {name: listed.get(f"{name}_unit") for name in listed}
    unit_fields = {f"{name}_unit" for name, unit in units.items() if unit}
    return Exercise(
        case_id,
        case["topic"],
        title_of(case_id),
        case["task"],
        solve=partial(_worked_solution, case_id, case["topic"]),
        given={name: _value(entry, units[name]) for name, entry in listed.items() if name not in unit_fields},
        answers={name: _answer(name, entry) for name, entry in case["answers"].items()},
        hints=case.get("hints") or topic_texts(case["topic"])["hints"],
        method=case.get("method", ""),
        recovered=dict(case.get("recovered", {})),
        origins=case.get("origins", {}),
        answers_are_ours=all(entry["status"] == "computed" for entry in case["answers"].values()),
    )


def indexed_problem(problem_id: str) -> Exercise:
    """A problem of the index: what it is about, where it is taught and, for a concept question, the answer."""
    entry = index()[problem_id]
    lesson = TOPICS[entry["topic"]]
    number = int(lesson.partition("_")[0])
    task = f"{entry['about']} {_NO_NUMBERS[entry['kind']]}"
    if "worksheet" in entry:
        task += f' To work it with your book\'s numbers, run tl.worksheet("{entry["worksheet"]}").'
    found = _near_here(f"{lesson}.ipynb")
    return Exercise(
        problem_id,
        entry["topic"],
        title_of(problem_id),
        task,
        solve=partial(Prose, entry["answer"]) if "answer" in entry else None,
        pointer=Prose(f"Lesson {number} covers this subject.", found[0].as_posix() if found else ""),
        self_contained=True,
    )


def _value(entry: Any, unit: str | None = None) -> Any:
    if unit:
        return Q(entry, unit)
    if isinstance(entry, list):
        return list(entry)
    return Q(entry) if isinstance(entry, str) and re.match(r"[-+.\d]", entry) else entry


def _answer(name: str, entry: dict[str, Any]) -> Answer:
    fields: dict[str, Any] = {"rtol": 0.0, "label": in_words(name)} | entry
    return Answer(_value(fields.pop("computed")), **fields)


def _near_here(pattern: str) -> list[Path]:
    """The course's files that match, seen from a lesson or from a solutions notebook."""
    return sorted(Path().glob(pattern)) or sorted(Path("..").glob(pattern))


def _worked_solution(case_id: str, topic: str) -> Prose:
    heading = re.compile(rf'"## {re.escape(case_id)}(\\n|")'.encode())
    notebooks = _near_here(f"solutions/{topic}*.ipynb")
    found = [path for path in notebooks if heading.search(path.read_bytes())] or notebooks
    if not found:
        return Prose("The worked solutions are not in this folder.")
    return Prose("Open the worked solution", f"{found[0].as_posix()}#{case_id}")
