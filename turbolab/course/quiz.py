"""Concept questions. Each option is an HTML <details>, so a click opens its explanation with no widget or kernel."""

import re
from typing import Any

from turbolab.core.errors import InputError, choose
from turbolab.core.topics import TOPICS
from turbolab.core.working.render import html_text
from turbolab.course.key import topic_texts


def _html(text: str) -> str:
    return re.sub(r"_\{([\w,]+)\}", r"<sub>\1</sub>", html_text(text))


class Quiz:
    """Numbered questions, each with its options."""

    def __init__(self, questions: dict[int, dict[str, Any]]) -> None:
        self._questions = questions

    def __repr__(self) -> str:
        lines = []
        for number, question in self._questions.items():
            lines.append(f"{number}. {question['text']}")
            lines += [
                f"   ({letter}) {option['text']}" for letter, option in zip("abcdef", question["options"], strict=False)
            ]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        blocks = []
        for number, question in self._questions.items():
            blocks.append(f'<p style="margin:1em 0 0.4em"><b>{number}.</b> {_html(question["text"])}</p>')
            for option in question["options"]:
                verdict, color = ("✓ Right.", "#009e73") if option.get("right") else ("✗ No.", "#d55e00")
                blocks.append(
                    '<details style="margin:0.2em 0 0.2em 1.2em">'
                    f'<summary style="cursor:pointer">{_html(option["text"])}</summary>'
                    f'<div style="border-left:4px solid {color};margin:0.3em 1em;padding-left:0.6em">'
                    f"<b>{verdict}</b> {_html(option['why'])}</div></details>"
                )
        return "".join(blocks)


def quiz(topic: str, *numbers: int) -> Quiz:
    """A topic's concept questions, or just those with these numbers. Click an option to see if it is right, and why.

    Parameters
    ----------
    topic : str
        Such as "matching".
    *numbers : int
        Which questions, counted from 1.

    Returns
    -------
    Quiz

    Examples
    --------
    >>> print(repr(quiz("matching", 1)).splitlines()[0])
    1. A pump's nameplate says 1300 L/min. What flow will it deliver in your pipeline?
    """
    questions = dict(enumerate(topic_texts(choose(topic, "topic", TOPICS))["question"], 1))
    for number in numbers:
        if number not in questions:
            raise InputError(f"The questions on {topic} run from 1 to {len(questions)}, so none is {number!r}.")
    return Quiz({number: questions[number] for number in numbers or questions})
