"""A browser of all problems, by topic, book and number."""

import re
from collections import Counter
from typing import Any

import ipywidgets as widgets

from turbolab.core.live import close_widgets, when_cell_reruns, widget_view
from turbolab.core.results import Tabled
from turbolab.core.topics import TOPICS
from turbolab.course.catalog import problem, topics_by_id
from turbolab.course.key import BOOKS
from turbolab.course.widgets.card import Card

_SOURCES = BOOKS | {"practice": "Practice problems"}


def _source(problem_id: str) -> str:
    return problem_id.partition("-")[0]


def _by_number(problem_id: str) -> list[Any]:
    return [list(_SOURCES).index(_source(problem_id)), re.sub(r"\d+", lambda digits: digits[0].zfill(4), problem_id)]


class Finder(Tabled):
    """Where widgets do not run, it shows how many problems each book has on each topic."""

    _title = "Problems by topic and source"

    def __init__(self) -> None:
        look = {"layout": {"width": "max-content"}, "style": {"description_width": "initial"}}
        books = [("All", ""), *((title, prefix) for prefix, title in _SOURCES.items())]
        self._topic = widgets.Dropdown(description="Topic", options=[("All", ""), *((t, t) for t in TOPICS)], **look)
        self._book = widgets.Dropdown(description="Book", options=books, **look)
        self._number = widgets.Dropdown(description="Problem", **look)
        self._seed = widgets.IntText(1, description="Seed", **look | {"layout": {"width": "9em"}})
        self._place = widgets.VBox()
        self._none = widgets.HTML()
        menus = widgets.HBox([self._topic, self._book, self._number, self._seed], layout={"flex_flow": "row wrap"})
        self._root = widgets.VBox([menus, self._none, self._place])
        for menu, act in (
            (self._topic, self._list),
            (self._book, self._list),
            (self._number, self._open),
            (self._seed, self._open),
        ):
            menu.observe(act, "value")
        self._list()
        when_cell_reruns(lambda: close_widgets(self._root))

    def _list(self, _: Any = None) -> None:
        topic, book, chosen = self._topic.value, self._book.value, self._number.value
        ids = [name for name, its in topics_by_id().items() if topic in ("", its) and book in ("", _source(name))]
        self._number.options = sorted(ids, key=_by_number)
        self._number.value = chosen if chosen in ids else min(ids, key=_by_number, default=None)

    def _open(self, _: Any = None) -> None:
        name, old = self._number.value, self._place.children
        is_practice = bool(name) and _source(name) == "practice"
        self._seed.layout.display = None if is_practice else "none"
        self._none.value = "" if name else "That book has no problem on this topic here."
        self._place.children = [Card(problem(name, self._seed.value if is_practice else None)).root] if name else []
        for card in old:
            close_widgets(card)

    def _rows(self) -> list[list[str]]:
        counts = Counter((topic, _source(name)) for name, topic in topics_by_id().items())
        return [["topic", *_SOURCES], *([topic, *(str(counts[topic, each]) for each in _SOURCES)] for topic in TOPICS)]

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), "text/html": self._repr_html_(), **widget_view(self._root)}


def problem_browser() -> Finder:
    """Menus to find any problem by topic, book and number, with its answer boxes and hints.

    >>> print(repr(problem_browser()).splitlines()[4])
      matching          22      0      4          1   2
    """
    return Finder()
