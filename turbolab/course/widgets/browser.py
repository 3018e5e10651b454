"""A browser of all problems, by topic, book and number."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from turbolab.core.live import close_widgets, when_cell_reruns, widget_view
from turbolab.core.results import Tabled
from turbolab.core.topics import TOPICS
from turbolab.core.units.display import SYSTEMS
from turbolab.course.catalog import problem, topics_by_id
from turbolab.course.key import BOOKS, title_of
from turbolab.course.practice import practices
from turbolab.course.widgets.card import Card, solved_ids

_SOURCES = BOOKS | {"practice": "Practice problems", "challenge": "Challenges"}


def _source(problem_id: str) -> str:
    if problem_id in practices():
        return "challenge" if practices()[problem_id].is_challenge else "practice"
    return problem_id.partition("-")[0]


def _by_number(problem_id: str) -> tuple[int, str]:
    return list(_SOURCES).index(_source(problem_id)), re.sub(r"\d+", lambda digits: digits[0].zfill(4), problem_id)


def _label(problem_id: str) -> str:
    if problem_id in practices():
        return f"{_source(problem_id).capitalize()}: {practices()[problem_id].title}"
    return title_of(problem_id)


@dataclass
class Menus:
    """The browser's widgets, and the card that is open."""

    topic: Any
    book: Any
    number: Any
    seed: Any
    units: Any
    tally: Any
    card: Card | None = None


class Finder(Tabled):
    """Where widgets do not run, it shows how many problems each book has on each topic."""

    _title = "Problems by topic and source"

    def __init__(self) -> None:
        look = {"layout": {"width": "max-content"}, "style": {"description_width": "initial"}}
        books = [("All", ""), *((title, prefix) for prefix, title in _SOURCES.items())]
        systems = [("as the seed picks", ""), *((system, system) for system in SYSTEMS)]
        self.si = menus = Menus(
            topic=widgets.Dropdown(description="Topic", options=[("All", ""), *((t, t) for t in TOPICS)], **look),
            book=widgets.Dropdown(description="Book", options=books, **look),
            number=widgets.Dropdown(description="Problem", **look),
            seed=widgets.IntText(1, description="Seed", **look | {"layout": {"width": "9em"}}),
            units=widgets.Dropdown(description="Units", options=systems, **look),
            tally=widgets.HTML(),
        )
        self._is_listing = False
        self._opened: tuple[str | None, int, str] | None = None
        self._place = widgets.VBox()
        row = [menus.topic, menus.book, menus.number, menus.seed, menus.units]
        self._root = widgets.VBox([widgets.HBox(row, layout={"flex_flow": "row wrap"}), menus.tally, self._place])
        for menu in (menus.topic, menus.book):
            menu.observe(self._list, "value")
        for menu in (menus.number, menus.seed, menus.units):
            menu.observe(self._open, "value")
        self._list()
        when_cell_reruns(lambda: close_widgets(self._root))

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    def _list(self, _: Any = None) -> None:
        menus, solved = self.si, solved_ids()
        topic, book, chosen = menus.topic.value, menus.book.value, menus.number.value
        ids = [name for name, its in topics_by_id().items() if topic in ("", its) and book in ("", _source(name))]
        ids.sort(key=_by_number)
        self._is_listing = True  # new options move the selection, which must not open a card
        menus.number.options = [(f"✓ {_label(name)}" if name in solved else _label(name), name) for name in ids]
        menus.number.value = chosen if chosen in ids else next(iter(ids), None)
        self._is_listing = False
        tally = f"{len(ids)} listed, {len(solved.intersection(ids))} solved (✓)."
        menus.tally.value = tally if ids else "That book has no problem on this topic here."
        self._open()

    def _open(self, _: Any = None) -> None:
        menus = self.si
        name, seed, units = wanted = menus.number.value, menus.seed.value, menus.units.value
        if self._is_listing or wanted == self._opened:
            return
        self._opened, old = wanted, menus.card
        is_practice = name is not None and _source(name) == "practice"
        menus.seed.layout.display = menus.units.layout.display = None if is_practice else "none"
        menus.card = None
        if name is not None:
            chosen = problem(name, seed, units=units or None) if is_practice else problem(name)
            menus.card = Card(chosen.si, on_solved=self._list)
        self._place.children = [menus.card.root] if menus.card else []
        if old:
            old.close()

    def _rows(self) -> list[list[str]]:
        counts = Counter((topic, _source(name)) for name, topic in topics_by_id().items())
        return [["topic", *_SOURCES], *([topic, *(str(counts[topic, each]) for each in _SOURCES)] for topic in TOPICS)]

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), "text/html": self._repr_html_(), **widget_view(self._root)}


def problem_browser() -> Finder:
    """Menus to find any problem by topic, book and number, with its answer boxes and hints. Solved ones are ticked.

    Returns
    -------
    Finder
        It shows as the menus, or as a table of counts where widgets do not run.

    Examples
    --------
    >>> repr(problem_browser()).splitlines()[1].split()
    ['topic', 'cengel', 'elger', 'machinery', 'pe', 'practice', 'challenge']
    """
    return Finder()
