"""A worksheet as its user holds it."""

from typing import Any

import ipywidgets as widgets
import numpy as np

from turbolab.core import store
from turbolab.core.equations.keywords import UnknownKeyword, suggestion
from turbolab.core.equations.solved import Solved
from turbolab.core.errors import InputError, choose, expect
from turbolab.core.live import when_cell_reruns, widget_view
from turbolab.core.units.quantity import Given, Q, label_of
from turbolab.core.working.render import html_text
from turbolab.labs.worksheet.forms import Entries, Form, forms
from turbolab.labs.worksheet.page import table
from turbolab.labs.worksheet.sheet import Sheet
from turbolab.labs.worksheet.view import View

_PICKED = "worksheet machines"  # the store's section for the machine that was last picked under each title


def worksheet(machine: str | None = None, title: str = "", /, **boxes: Given) -> "Worksheet":
    """Solve an assigned problem with no code: fill in any boxes, with units, and the rest fill in.

    What you type is kept in your course folder, apart for each machine, title and set of keywords.

    Parameters
    ----------
    machine : str, optional
        The name of a machine's function, such as "pelton" or "impeller"; or "operating_point" or "scaling". With
        none, you pick it from a menu.
    title : str, optional
        Such as "Problem 4". It heads the saved page.
    **boxes : quantity, number or word
        What the boxes and menus hold at first, by the keywords of the machine's function.

    Returns
    -------
    Worksheet
        Show it as the last line of a cell. Its `.result` is what the machine's function gives for the entries.

    Examples
    --------
    >>> worksheet("pelton", net_head="300 m", nozzle_coefficient=0.98).result.jet_velocity
    75.17 m/s
    """
    expect(title, "title", str, 'words in quotes, like "Problem 4"')
    if machine is None:
        if boxes:
            raise InputError('Name the machine whose boxes these are, like tl.worksheet("pelton", net_head="300 m").')
        return Worksheet(Desk(None, title))
    form = forms()[choose(machine, "machine", forms())]
    return Worksheet(Desk(Sheet(form.name, title, _entries(form, boxes)), title))


def _entries(form: Form, keywords: dict[str, Given]) -> Entries:
    entries = {}
    for keyword, value in keywords.items():
        box = form.boxes.get(form.own_name(keyword))
        if box is None:
            hint = suggestion(form.machine, keyword).partition("help(")[0]
            raise UnknownKeyword(f"This worksheet has no box {keyword}. {hint}Its Show all button lists every box.")
        if box.name in entries:
            raise InputError(f"{keyword} fills the box {box.name} a second time. Give only one of the two.")
        if value is None:
            continue
        if box.choices:
            words = [word for word, argument in box.choices.items() if argument is value]
            entries[box.name] = words[0] if words else choose(value, keyword, box.choices)
        elif isinstance(value, str):
            entries[box.name] = value
        else:
            numbers = ", ".join(f"{number:.12g}" for number in np.atleast_1d(Q(value).magnitude))
            entries[box.name] = f"{numbers} {label_of(Q(value))}".strip()
    return entries


class Desk:
    """What `worksheet.si` is: the sheet in use, and its widgets, which are made when they are first wanted."""

    def __init__(self, sheet: Sheet | None, title: str) -> None:
        self.sheet, self._title, self._has_menu = sheet, title, sheet is None
        self._view: View | None = None
        picked = store.load(_PICKED).get(title, {}).get("machine")
        if sheet is None and picked in forms():
            self.sheet = Sheet(picked, title)

    def _pick(self, name: str) -> Sheet:
        store.save(_PICKED, self._title, {"machine": name})
        self.sheet = Sheet(name, self._title)
        return self.sheet

    @property
    def view(self) -> View:
        when_cell_reruns(self.release)
        self._view = self._view or View(self.sheet, self._pick if self._has_menu else None)
        return self._view

    def release(self) -> None:
        """Close the widgets. The entries stay."""
        if self._view:
            self._view.close()
        self._view = None

    def lecture(self) -> widgets.Box:
        """The widget, sized for a projector."""
        return self.view.root.add_class("tl-lecture")


class Worksheet:
    """A live worksheet. Make one with `worksheet`, and show it as the last line of a cell."""

    def __init__(self, desk: Desk) -> None:
        self.si = desk

    @property
    def result(self) -> Solved[Any] | None:
        """The solved machine, or None while no quantity is filled in."""
        return self.si.sheet.result if self.si.sheet else None

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    def __repr__(self) -> str:
        if not (sheet := self.si.sheet):
            return "Worksheet. Run this cell to pick a machine:\n" + "\n".join(f"  {f.title}" for f in forms().values())
        cells = [(sheet.form.boxes[name].title, sheet.cell(name)) for name in sheet.in_sight()]
        rows = [f"  {title}: {cell.value} ({cell.origin})" if cell.value else f"  {title}:" for title, cell in cells]
        return "\n".join([f"Worksheet: {sheet.heading}", *rows, *sheet.faults.values(), *sheet.notes()])

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        sheet = self.si.sheet
        if sheet:
            still = f"<b>Worksheet. {html_text(sheet.heading)}</b>{table(sheet, sheet.in_sight())}"
        else:
            still = f"<b>Worksheet.</b> Pick a machine: {' · '.join(form.title for form in forms().values())}"
        return {"text/plain": repr(self), "text/html": still, **widget_view(self.si.view.root)}
