"""A worksheet's widgets. A row is made when it first comes into sight, since a table has up to a hundred."""

import base64
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from turbolab.core.equations.solved import solution_of
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.live import close_widgets
from turbolab.core.units.display import SYSTEMS
from turbolab.core.working.render import html_text
from turbolab.labs.shell import Lab
from turbolab.labs.worksheet.forms import Box, Entries, forms
from turbolab.labs.worksheet.page import page, symbol_html, write_new
from turbolab.labs.worksheet.pictures import picture
from turbolab.labs.worksheet.sheet import Sheet, in_plain_words
from turbolab.labs.worksheet.sliders import sliders
from turbolab.labs.worksheet.slip import Verdict, verdicts
from turbolab.physics.rotors.triangles import angles_in_words

_STYLE = f"<style>{Path(__file__).with_name('worksheet.css').read_text('utf-8')}</style>"
_MARKS = {"missing": "needs…", "unused": "not used", "blank": "\u00a0"}  # an empty label would keep the last
_TO_START = "Type what the problem gives, each with its unit, and press Enter. The other boxes fill in."
_TO_CHOOSE = "Click <b>found</b> beside an answer for its working, or <b>needs…</b> to see what would settle it."
_TO_COMPARE = "The answers are hidden. Under <b>yours</b>, type the values from your own working, each with its unit."


def _classed(widget: Any, name: str) -> Any:
    return widget.add_class(f"tl-{name}")


def _button(label: str, act: Callable[[], object], tip: str = "") -> widgets.Button:
    button = widgets.Button(description=label, tooltip=tip)
    button.on_click(lambda _: act())
    return button


class Row:
    """One box, with its names, the student's own value, its mark and any message.

    A browser forgets half-typed text when anything about its widget changes. So what the sheet fills in is a widget of
    its own, which lies over the empty box.
    """

    def __init__(self, box: Box, view: "SheetView") -> None:
        others = f"also: {', '.join(box.other_names[:4])}" if box.other_names else ""
        small = html_text("; ".join(filter(None, [box.meaning, others])))
        names = view.make(
            widgets.HTML, value=f"<span>{symbol_html(box)}</span><div>{box.title} <small>{small}</small></div>"
        )
        # A box's description is hidden, and names it to a screen reader.
        text = partial(view.make, widgets.Text, continuous_update=False)
        self.text = view.watch(text(description=box.title, placeholder=" "), partial(view.sheet.type, box.name))
        self.mine = text(description=f"your {box.title}", placeholder="yours", disabled=not box.symbol)
        view.watch(self.mine, partial(view.sheet.type_mine, box.name))
        self.value, self.note, self.mark = view.make(widgets.HTML), view.make(widgets.HTML), view.make(widgets.Button)
        self.mark.on_click(lambda _: view.act(view.sheet.choose, box.name))
        parts = {"names": names, "text": self.text, "filled": self.value, "mine": self.mine, "mark": self.mark}
        children = [_classed(widget, name) for name, widget in (parts | {"note": self.note}).items()]
        self.root = view.make(widgets.Box, children=children)
        self._box = box

    def show(self, sheet: Sheet, compared: dict[str, Verdict] | None) -> None:
        """Bring it in line with the sheet. While values are `compared`, what was found stays hidden."""
        box, name = self._box, self._box.name
        origin, value = sheet.cell(name)
        mark: str = origin
        note = sheet.why(name) if name in sheet.chosen else ""
        if compared is not None and origin in ("found", "missing"):
            origin, mark, value = "blank", "blank", " "  # and no hint, which would invite an own value here
        if compared and name in compared:
            mark, note = compared[name].word, in_plain_words(compared[name].why)
        for widget, typed in ((self.text, sheet.entries.get(name, "")), (self.mine, sheet.mine.get(name, ""))):
            if widget.value.strip() != typed:
                widget.value = typed
        self.value.value = "" if name in sheet.entries else html_text(value or box.hint)
        self.mark.description = _MARKS.get(mark, mark)
        self.mark.disabled = mark not in ("found", "assumed", "missing")
        self.mark.button_style = "primary" if name in sheet.chosen and not self.mark.disabled else ""
        self.note.value = html_text(sheet.faults.get(name, note))
        looks = ["row", f"row-{name}", f"is-{origin}", "is-fault" if name in sheet.faults else f"is-{mark.split()[-1]}"]
        looks += ["list"] if "," in box.hint else []
        self.root._dom_classes = [f"tl-{look}" for look in dict.fromkeys(looks)]  # noqa: SLF001 (ipywidgets' own)


class SheetView:
    """Shows a sheet, and passes on to it what the student does."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self._quiet = sheet, False  # quiet while we set widgets ourselves
        self.rows: dict[str, Row] = {}
        self._looks: dict[type, dict[str, Any]] = {}
        self.lab: Lab | None = None
        self._cleared: tuple[Entries, Entries] | None = None
        self.units = self.watch(widgets.ToggleButtons(options=SYSTEMS), sheet.use_units)
        self.slip = self.watch(widgets.ToggleButton(description="Find my slip"), lambda _: None)
        self.sliders = _button("Sliders", self._slide, "Put a slider on each given")
        self.save = _button("Save page", self._save, "Save one page to print or hand in")
        self.clear = _button("Clear", partial(self.act, self._clear))
        self.menus = {
            name: self.watch(widgets.Dropdown(options=[*box.choices], description=box.title), partial(sheet.type, name))
            for name, box in sheet.form.boxes.items()
            if box.choices
        }
        self.search = widgets.Text(description="search", placeholder="Search for another quantity, such as density")
        self.more = widgets.ToggleButton(description="Show all")
        for control in (self.search, self.more):
            self.watch(control, lambda _: self._list_rows())
        self.advice, self.reply, self.notes, self.picture = (widgets.HTML() for _ in range(4))
        self.working, self.usual, self.others, self.lab_place = widgets.HTMLMath(), *(widgets.VBox() for _ in range(3))
        title = _classed(widgets.HTML(html_text(sheet.heading)), "title")
        bar = widgets.Box([title, self.units, self.slip, self.sliders, self.save, self.clear])
        finder = _classed(widgets.Box([self.search, self.more]), "finder")
        boxes = _classed(widgets.VBox([self.usual, finder, self.others]), "boxes")
        side = [_classed(self.notes, "warnings"), _classed(self.picture, "drawn"), _classed(self.working, "steps")]
        body = _classed(widgets.Box([boxes, _classed(widgets.VBox(side), "side")]), "body")
        top = [_classed(bar, "strip"), _classed(widgets.Box(list(self.menus.values())), "strip")]
        self.root = widgets.VBox([*top, self.advice, _classed(self.reply, "reply"), self.lab_place, body])
        self._list_rows()
        self.refresh()

    def close(self) -> None:
        """Release the widgets."""
        self._close_lab()
        for widget in (self.root, *(row.root for row in self.rows.values())):
            close_widgets(widget)

    def make(self, kind: type, **settings: Any) -> Any:
        """A widget that shares its layout and style with all of its kind, which saves most of the messages."""
        widget = kind(**settings, **self._looks.get(kind, {}))
        self._looks[kind] = {name: getattr(widget, name) for name in ("layout", "style") if widget.has_trait(name)}
        return widget

    def watch(self, widget: Any, action: Callable[[Any], object]) -> Any:
        """Have each change that the student makes to a widget call an `action`."""

        def changed(change: dict[str, Any]) -> None:
            if not self._quiet:
                self.act(action, change["new"])

        widget.observe(changed, "value")
        return widget

    def act(self, action: Callable[..., object], *arguments: object) -> None:
        """Do something, and show the sheet as it then is."""
        self._close_lab()  # its givens may be stale
        action(*arguments)
        self.reply.value = html_text(self.sheet.notice)
        self.refresh()

    def _list_rows(self) -> None:
        sight, boxes = self.sheet.in_sight(), self.sheet.form.boxes
        matches = [name for name, box in boxes.items() if not box.choices and box.matches(self.search.value)]
        # Rows that were typed into stay where they are until the search changes, so that none moves under the cursor.
        others = matches if self.search.value.strip() else [name for name in matches if name not in sight]
        others = others if self.search.value.strip() or self.more.value else []
        usual = [name for name in sight if name not in others]
        self.rows |= {name: Row(boxes[name], self) for name in usual + others if name not in self.rows}
        self.usual.children = [self.rows[name].root for name in usual]
        self.others.children = [self.rows[name].root for name in others]

    def refresh(self) -> None:
        """Bring every widget in line with the sheet. A widget sends nothing unless its value changes."""
        sheet, is_comparing = self.sheet, self.slip.value
        if any(self.rows.get(name) is None for name in sheet.faults if not sheet.form.boxes[name].choices):
            self._list_rows()
        compared = None
        if is_comparing:
            compared = {} if sheet.result is None else verdicts(solution_of(sheet.result), sheet.mine)
        self._quiet = True
        try:
            for row in self.rows.values():
                row.show(sheet, compared)
            for name, menu in self.menus.items():
                menu.value = sheet.entries.get(name, menu.options[0])
            self.units.value = sheet.units
        finally:
            self._quiet = False
        (self.root.add_class if is_comparing else self.root.remove_class)("tl-comparing")
        self.clear.description = "Undo clear" if self._cleared and not (sheet.entries or sheet.mine) else "Clear"
        self.advice.value = self._advice()
        notes = [] if is_comparing else sheet.notes()
        self.notes.value = "".join(f"<p>{html_text(note)}</p>" for note in notes)
        self.picture.value = picture(sheet, with_numbers=not is_comparing)
        answers = [] if is_comparing else sheet.answers()
        self.working.value = sheet.working(answers).si.html() if answers else ""

    def _advice(self) -> str:
        advice = _TO_COMPARE if self.slip.value else _TO_START if self.sheet.result is None else _TO_CHOOSE
        if "angles" in self.menus:
            words = angles_in_words(self.menus["angles"].value, turbine=self.sheet.form.name in ("francis", "kaplan"))
            advice += f"<br>Check your book's angles: here {words}."
        return advice

    def _clear(self) -> None:
        sheet = self.sheet
        if sheet.entries or sheet.mine:
            self._cleared = sheet.entries, sheet.mine
            sheet.refill({}, {})
        elif self._cleared:
            sheet.refill(*self._cleared)

    def _close_lab(self) -> None:
        if self.lab:
            self.lab_place.children, self.sliders.description = (), "Sliders"
            self.lab.si.release()
            self.lab = None

    def _slide(self) -> None:
        if self.lab:
            self._close_lab()
            return
        self.reply.value = "One moment…"
        try:
            self.lab = sliders(self.sheet)
        except (InputError, NoSolution) as error:
            self.reply.value = html_text(str(error))
            return
        self.reply.value = ""
        self.lab_place.children, self.sliders.description = [self.lab.si.view.root], "Close sliders"

    def _save(self) -> None:
        self.reply.value = "One moment…"
        try:
            text = page(self.sheet)
        except InputError as error:
            self.reply.value = html_text(str(error))
            return
        try:
            path = write_new(text, self.sheet.heading)
            name, outcome = path.name, f"Saved as {path.name}, in the folder {path.parent.name}."
        except OSError as error:
            name, outcome = "worksheet.html", f"It could not be saved in this folder: {error.strerror}."
        link = f'<a download="{name}" href="data:text/html;base64,{base64.b64encode(text.encode()).decode()}">'
        self.reply.value = f"{html_text(outcome)} {link}Download it</a>, and open it in a browser to print it."


class View:
    """A sheet's view, or a menu of machines above that of the chosen one."""

    def __init__(self, sheet: Sheet | None, pick: Callable[[str], Sheet] | None) -> None:
        self.shown = SheetView(sheet) if sheet else None
        self._top = [_classed(widgets.HTML(_STYLE), "style")]
        if pick:
            options = [("Choose a machine…", ""), *((form.title, name) for name, form in forms().items())]
            self.menu = widgets.Dropdown(options=options, value=sheet.form.name if sheet else "", description="machine")
            self.menu.observe(lambda change: self._show(pick(change["new"])) if change["new"] else None, "value")
            self._top.append(_classed(self.menu, "machine"))
        self.root = _classed(widgets.VBox([*self._top, *([self.shown.root] if self.shown else [])]), "sheet")

    def _show(self, sheet: Sheet) -> None:
        old, self.shown = self.shown, SheetView(sheet)
        self.root.children = [*self._top, self.shown.root]
        if old:
            old.close()

    def close(self) -> None:
        """Release the widgets."""
        if self.shown:
            self.shown.close()
        close_widgets(self.root)
