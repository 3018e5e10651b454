"""A worksheet's state, with no widgets: what was typed, what follows from it, and what could not be used."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, Literal, NamedTuple

from turbolab.core import store
from turbolab.core.equations.solved import Solved, solution_of
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.results import Item, fields_of
from turbolab.core.units.display import SYSTEMS, chosen_units, showing
from turbolab.core.units.kinds import FLOW
from turbolab.core.units.quantity import Q, Quantity
from turbolab.core.working.conversions import system_typed
from turbolab.core.working.render import Steps
from turbolab.labs.worksheet.forms import Entries, Form, Unfit, forms

SECTION = "worksheets"  # of the store
_REWORDED = {
    r"like \w+=": "like ",
    r"tl\.(\w+)\(\)": r"\1",
    r'"([^"]*)"': r"\1",
    r"(?<=\w)=True": " set to yes",
    r"(?<=\w)=(?=\w)": " set to ",
    r"(?<=\w)=": "",
    r"(?<=[a-z]{2})_(?=[a-z]{2})": " ",
}


class Cell(NamedTuple):
    """What a box holds. One that is "unused" was typed and set aside; "blank" is one of which nothing can be said."""

    origin: Literal["given", "assumed", "found", "missing", "unused", "blank"]
    value: str = ""


class Outcome(NamedTuple):
    """The result of the entries that could be used. `faults` has a message for each box at fault."""

    result: Solved[Any] | None
    faults: dict[str, str]
    unused: list[str]


def in_plain_words(message: str) -> str:
    """A message that was written for a line of Python, reworded for a box."""
    for python, words in _REWORDED.items():
        message = re.sub(python, words, message)
    return message


def worked(form: Form, entries: Entries) -> Outcome:
    """Solve the entries, setting aside one at a time those that the machine refuses."""
    usable = dict(entries)
    faults: dict[str, str] = {}
    while True:
        try:
            return Outcome(form.solve(usable), faults, [name for name in entries if name not in usable])
        except Unfit as error:
            message, at, dropped = str(error), error.at, error.boxes
        except Exception as error:  # even our own fault must cost the student nothing
            is_ours = not isinstance(error, InputError | NoSolution)
            message = f"turbolab could not work with this ({error!r})." if is_ours else str(error)
            at = _blamed(form, message, usable)
            dropped = [at]
        faults[at] = in_plain_words(message)
        usable = {name: text for name, text in usable.items() if name not in dropped}


def _blamed(form: Form, message: str, entries: Entries) -> str:
    """The box with which a message begins, or else the latest typed of those that it names, or of all."""
    words = re.findall(r"\w+", message)
    typed = [name for name in entries if not form.boxes[name].choices] or list(entries)
    if words[0] in typed and words[1:2] != ["would"]:
        return words[0]
    return ([name for name in typed if name in words] or typed)[-1]


class Sheet:
    """One machine's worksheet as the student left it. Only the methods that stand for an action write to the store.

    Each `title`, and each `start` of entries, is kept apart.
    """

    def __init__(self, name: str, title: str = "", start: Entries | None = None) -> None:
        self.form, self.title = forms()[name], title
        self._item = json.dumps([name, title, start or {}], sort_keys=True)
        kept = store.load(SECTION).get(self._item, {})
        self.entries = self._still_valid(kept.get("entries", start))
        self.mine = self._still_valid(kept.get("mine"))  # the student's own values, for finding a slip
        self.chosen = [name for name in self.form.boxes if name in kept.get("chosen", ())]
        self._units = kept.get("units") if kept.get("units") in SYSTEMS else None
        self.notice = ""
        self._work()

    def _still_valid(self, kept: object) -> Entries:
        boxes, entries = self.form.boxes, kept if isinstance(kept, dict) else {}
        known = {name: str(text) for name, text in entries.items() if name in boxes}
        return {name: text for name, text in known.items() if text in (boxes[name].choices or [text])}

    def _work(self) -> None:
        asked = self._units or chosen_units()
        self.units = asked or "SI"
        with showing(self.units):
            self.result, self.faults, self.unused = worked(self.form, self.entries)
        if not asked and self.result is not None and system_typed(self.result.steps.si.lines) == "US":
            self.units = "US"
            with showing(self.units):  # messages and notes quote values
                self.result, self.faults, self.unused = worked(self.form, self.entries)

    def _keep(self, **fields: object) -> None:
        self.notice = store.save(SECTION, self._item, fields)

    def type(self, name: str, text: str) -> None:
        """Fill in a box, or empty it."""
        self.refill(_with(self.entries, name, text), self.mine)

    def type_mine(self, name: str, text: str) -> None:
        """Fill in, or take away, the student's own value of a quantity."""
        self.mine = _with(self.mine, name, text)
        self._keep(mine=self.mine)

    def refill(self, entries: Entries, mine: Entries) -> None:
        """Replace all that is typed."""
        self.entries, self.mine = entries, mine
        self._keep(entries=entries, mine=mine)
        self._work()

    def choose(self, name: str) -> None:
        """Ask for an answer's working, or no longer ask."""
        self.chosen = [one for one in self.chosen if one != name] if name in self.chosen else [*self.chosen, name]
        self._keep(chosen=self.chosen)

    def use_units(self, system: str) -> None:
        """Show "SI" or "US" units, whatever was typed."""
        self._units = system
        self._keep(units=system)
        self._work()

    @property
    def heading(self) -> str:
        return f"{self.title}: {self.form.title}" if self.title else self.form.title

    def cell(self, name: str) -> Cell:
        """What a box holds."""
        if name in self.entries:
            return Cell("unused" if name in self.unused else "given", self.entries[name])
        if self.result is None or name not in (solution := solution_of(self.result)).machine.by_name:
            return Cell("blank")
        if (origin := solution.origin(name)) == "missing":
            return Cell(origin)
        return Cell(origin, self.show(name))

    def show(self, name: str) -> str:
        """A known value. Until a system is chosen, a flow is in the unit in which a flow was typed."""
        assert self.result is not None
        solution = solution_of(self.result)
        variable = solution.machine.by_name[name]
        kind = solution.kind(variable.symbol)
        if variable.kind is FLOW and not self._units:
            kind = next((kind.shown_as(one) for one in _last_values(self.entries) if kind.accepts(one)), kind)
        with showing(self.units):
            return kind.show(solution.values[variable.symbol])

    def why(self, name: str) -> str:
        """The reason for an assumed value, or what would settle a missing one."""
        origin = self.cell(name).origin
        if self.result is None or origin not in ("assumed", "missing"):
            return ""
        solution = solution_of(self.result)
        if origin == "missing":
            return in_plain_words(f"Not known: {solution.why_missing(name)}.")
        symbol = solution.machine.by_name[name].symbol
        return f"Assumed: {solution.assumptions([symbol]).get(symbol, 'the usual value')}."

    def notes(self) -> list[str]:
        """What was set aside, the result's verdicts, and its warnings."""
        titles = ", ".join(self.form.boxes[name].title for name in self.unused)
        notes = [f"Left out, because of a fault: {titles}."] if titles else []
        if self.result is None:
            return notes
        for name, field in fields_of(self.result).items():
            if isinstance(field, Item) and field.shown and isinstance(verdict := self.result.si[name], bool):
                notes.append(f"{field.label.capitalize()}: {'yes' if verdict else 'no'}.")
        return notes + [in_plain_words(note) for note in self.result.notes]

    def answers(self) -> list[str]:
        """The chosen quantities that have been found."""
        return [name for name in self.chosen if self.cell(name).origin == "found"]

    def working(self, names: list[str]) -> Steps:
        """The lines that lead to these found quantities."""
        assert self.result is not None
        return self.result.steps.only(*names).in_units(self.units)

    def in_sight(self) -> list[str]:
        """The usual boxes, and any other that holds something of the student's."""
        names = dict.fromkeys([*self.form.first, *self.entries, *self.faults, *self.mine, *self.chosen])
        return [name for name in names if not self.form.boxes[name].choices]


def _last_values(entries: Entries) -> Iterator[Quantity]:
    """Each entry that has a unit; of a list, its last value."""
    for text in entries.values():
        if last := re.search(r"[\d.]+\s*[A-Za-z].*", text):
            with suppress(InputError):
                yield Q(last[0])


def _with(entries: Entries, name: str, text: str) -> Entries:
    others = {other: typed for other, typed in entries.items() if other != name}
    return others | {name: text.strip()} if text.strip() else others
