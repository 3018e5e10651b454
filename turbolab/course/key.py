"""The answer key: textbook cases read from data/answers, one TOML file a topic."""

import re
import tomllib
from functools import cache
from typing import Any

from turbolab.core.resources import DATA
from turbolab.core.topics import TOPICS
from turbolab.core.units.quantity import Q
from turbolab.course.marking.answer import Answer
from turbolab.course.problem import Problem

BOOKS = {
    "cengel": "Çengel and Cimbala",
    "elger": "Elger et al.",
    "machinery": "Fluid machinery problem set",
    "pe": "PE exam review notes",
}


@cache
def cases() -> dict[str, dict[str, Any]]:
    """Every case by id, as it stands in the key, in the order of the course."""
    paths = [path for topic in TOPICS if (path := DATA / "answers" / f"{topic}.toml").exists()]
    return {case["id"]: case for path in paths for case in tomllib.loads(path.read_text("utf-8"))["case"]}


@cache
def topic_texts(topic: str) -> dict[str, Any]:
    """A topic's general hints and concept questions."""
    return tomllib.loads((DATA / "topics" / f"{topic}.toml").read_text("utf-8"))


def _value(entry: Any, unit: str | None = None) -> Any:
    if unit:
        return Q(entry, unit)
    return Q(entry) if isinstance(entry, str) and re.match(r"[-+.\d]", entry) else entry


def _title(case_id: str) -> str:
    book, _, place = case_id.partition("-")
    kind = "example" if place.startswith("ex") else "question" if place.startswith("q") else "problem"
    return f"{BOOKS[book]}, {kind} {place.lstrip('exq')} ({case_id})"


def textbook_problem(case_id: str) -> Problem:
    case = cases()[case_id]
    listed = case["given"]
    given = {
        name: _value(entry, listed.get(f"{name}_unit")) for name, entry in listed.items() if not name.endswith("_unit")
    }
    answers = {
        name: Answer(name, _value(a["computed"]), a["printed"], a["status"], a.get("rtol", 0.0), a.get("note", ""))
        for name, a in case["answers"].items()
    }
    method = case.get("method", "")
    hints = [*topic_texts(case["topic"])["hints"], *filter(None, [method])]
    given = {name: list(value) if isinstance(value, list) else value for name, value in given.items()}
    return Problem(
        case_id,
        case["topic"],
        _title(case_id),
        case["task"],
        given,
        answers,
        hints,
        method,
        dict(case.get("recovered", {})),
    )
