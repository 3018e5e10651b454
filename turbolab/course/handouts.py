"""Practice sheets to hand out, one for each seed, and their key."""

from collections.abc import Iterable
from typing import Any

from turbolab.core.errors import InputError, nearest
from turbolab.core.results import table_html
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import Q, label_of
from turbolab.core.working.render import html_text
from turbolab.course.catalog import problem
from turbolab.course.practice import practices
from turbolab.course.problem import Problem


class PracticeSet:
    """It shows as the sheets, without their answers."""

    def __init__(self, sheets: dict[int, list[Problem]]) -> None:
        self._sheets = sheets

    @property
    def key(self) -> Any:
        """The answers as a pandas table, to four figures: seed, problem, answer, value, unit."""
        import pandas as pd

        rows = []
        for seed, problems in self._sheets.items():
            for item in problems:
                for name, value in item.answers.items():
                    shown = (value, "") if isinstance(value, str) else (figures(Q(value).m), label_of(Q(value)))
                    rows.append((seed, item.id, name, *shown))
        return pd.DataFrame(rows, columns=["seed", "problem", "answer", "value", "unit"])

    @property
    def html(self) -> str:
        """A web page of the sheets, which prints each on a new page."""
        style = "body{font:11pt sans-serif;max-width:45em}td{padding-right:2em}section+section{break-before:page}"
        return f'<!doctype html><meta charset="utf-8"><title>Practice</title><style>{style}</style>{self._repr_html_()}'

    def __repr__(self) -> str:
        return "\n\n".join(repr(item) for problems in self._sheets.values() for item in problems)

    def _repr_html_(self) -> str:
        def set_out(number: int, item: Problem) -> str:
            task = f"<p><b>{number}.</b> {html_text(item.task)} <small>({item.id})</small></p>"
            return task + table_html("Given", item.statement._rows())

        return "".join(
            f"<section><p><b>Sheet {seed}</b></p>{''.join(set_out(*each) for each in enumerate(problems, 1))}</section>"
            for seed, problems in self._sheets.items()
        )


def practice_set(*names: str, seeds: Iterable[int] | int = (1,)) -> PracticeSet:
    """A sheet for each seed, of the practice problems that `names` give by id or by topic.

    `.key` is the table of answers, and `.html` a page to print.

    >>> list(practice_set("practice-new-speed", seeds=[1, 2]).key["answer"])
    ['flow', 'head', 'flow', 'head']
    """
    known = [*practices(), *dict.fromkeys(item.topic for item in practices().values())]
    for name in names or [""]:
        if name not in known:
            raise InputError(f"{name!r} is neither a topic nor a practice problem. {nearest(name, known)}")
    ids = dict.fromkeys(item.id for name in names for item in practices().values() if name in (item.id, item.topic))
    chosen = list(seeds) if isinstance(seeds, Iterable) else [seeds]
    if not chosen:
        raise InputError("seeds is empty. Give one for each sheet, like seeds=[1, 2, 3] or seeds=range(1, 31).")
    return PracticeSet({seed: [problem(name, seed) for name in ids] for seed in chosen})
