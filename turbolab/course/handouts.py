"""Practice sheets to hand out, one for each seed, and their key."""

from collections.abc import Iterable
from typing import Any

from turbolab.core.errors import InputError, nearest
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import Q, label_of
from turbolab.core.working.render import html_text
from turbolab.course.catalog import problem
from turbolab.course.practice import practices
from turbolab.course.problem import Problem
from turbolab.course.statement import task_html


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
        return "".join(
            f"<section><p><b>Sheet {seed}</b></p>{_set_out(problems)}</section>"
            for seed, problems in self._sheets.items()
        )


def _set_out(problems: list[Problem]) -> str:
    return "".join(
        f"<p><b>{number}.</b> {html_text(item.task)} <small>({item.id})</small></p>{task_html(item.si)}"
        for number, item in enumerate(problems, 1)
    )


def practice_set(*names: str, seeds: Iterable[int] | int = (1,), units: str | None = None) -> PracticeSet:
    """A sheet for each seed, of the practice problems that `names` give by id or by topic.

    Parameters
    ----------
    *names : str
        Ids of practice problems, or topics.
    seeds : int or iterable of int
        One for each sheet.
    units : {"SI", "US"}, optional
        The units of every problem. If not given, each seed picks them.

    Returns
    -------
    PracticeSet
        `.key` is the table of answers, and `.html` a page to print.

    Examples
    --------
    >>> list(practice_set("practice-new-speed", seeds=[1, 2]).key["answer"])
    ['flow', 'head', 'flow', 'head']
    """
    seeded = [item for item in practices().values() if not item.is_challenge]
    known = [*(item.id for item in seeded), *dict.fromkeys(item.topic for item in seeded)]
    for name in names or [""]:
        if name not in known:
            raise InputError(f"{name!r} is neither a topic nor a practice problem. {nearest(name, known)}")
    ids = dict.fromkeys(item.id for name in names for item in seeded if name in (item.id, item.topic))
    chosen = list(seeds) if isinstance(seeds, Iterable) else [seeds]
    if not chosen:
        raise InputError("seeds is empty. Give one for each sheet, like seeds=[1, 2, 3] or seeds=range(1, 31).")
    return PracticeSet({seed: [problem(name, seed, units=units) for name in ids] for seed in chosen})
