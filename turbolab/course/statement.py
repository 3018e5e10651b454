"""A problem's statement, as text and as HTML."""

import re
from typing import Any

import numpy as np

from turbolab.core.results import table_html
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import Q, label_of, with_unit
from turbolab.core.working.render import html_text
from turbolab.course.exercise import Exercise
from turbolab.course.marking.answer import in_words

ORIGINS = {
    "chart": "Read from a chart in the source, as its worked solutions quote it",
    "stated": "Taken from the source's working, or from another of its problems",
    "inferred": "Worked back from other figures that the source prints, so your book may differ",
    "supplied": "Not from the source, but assumed or taken from customary values",
}
_NOT_PRINTED = "The book prints no answers to this problem. Ours are computed."


def written(value: Any) -> str:
    """A given, with all the digits that it was given to."""
    if isinstance(value, str):
        return value
    quantity = Q(value)
    numbers = ", ".join(figures(number, 7, trim=True) for number in np.atleast_1d(quantity.magnitude).tolist())
    return with_unit(numbers or "none", label_of(quantity))


def given_rows(exercise: Exercise) -> list[tuple[str, str]]:
    """Each given's label and value."""
    return [(in_words(name), written(value)) for name, value in exercise.given.items()]


def provenance(exercise: Exercise) -> list[str]:
    """Where the inputs that the source's statement lacks came from, a sentence for each origin."""
    notes = [f"{ORIGINS[origin]}: {', '.join(map(in_words, names))}." for origin, names in exercise.origins.items()]
    if exercise.answers_are_ours:
        notes.append(_NOT_PRINTED)
    return notes


def folded(summary: str, content: str) -> str:
    """HTML that opens on a click."""
    return f'<details style="margin:.3em 0"><summary style="cursor:pointer">{summary}</summary>{content}</details>'


def task_html(exercise: Exercise) -> str:
    """The figure and the table of givens, which follow the task wherever it is set."""
    figure = f"<p>{exercise.figure.html}</p>" if exercise.figure else ""
    return figure + (table_html("Given", given_rows(exercise)) if exercise.given else "")


def statement_html(exercise: Exercise) -> str:
    """The whole statement. A textbook case's assumptions and provenance are folded."""
    parts = [f"<p><b>{html_text(exercise.title)}</b></p><p>{html_text(exercise.task)}</p>", task_html(exercise)]
    if exercise.method:
        method = re.sub(r"\b[a-z]{3,}(_[a-z0-9]+)+\b", lambda name: in_words(name[0]), exercise.method)
        parts.append(folded("Assumptions and method", f"<p>{html_text(method.replace('`', ''))}</p>"))
    if notes := provenance(exercise):
        parts.append(folded("Where these numbers come from", "".join(f"<p>{html_text(note)}</p>" for note in notes)))
    return "".join(parts)


def page_html(exercise: Exercise) -> str:
    """What stands for the card where widgets do not run."""
    parts = [statement_html(exercise)]
    if exercise.pointer:
        parts.append(exercise.pointer.as_html())
    if exercise.answers:
        parts.append(f"<p><b>Find:</b> {html_text(', '.join(each.label for each in exercise.answers.values()))}</p>")
    if exercise.self_contained:
        parts += [folded(f"Hint {n}", f"<p>{html_text(hint)}</p>") for n, hint in enumerate(exercise.hints, 1)]
        if exercise.solve:
            parts.append(folded("Solution", exercise.solve().as_html()))
    return "".join(parts)
