"""A lab's widgets. The picture is two stacked SVG layers, and a move of a slider sends only the upper one."""

import base64
import html
import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets

from turbolab.core.live import close_widgets
from turbolab.core.units.display import SYSTEMS, showing
from turbolab.labs.canvas.marks import HEIGHT, STRIP, WIDTH, layer_svg
from turbolab.labs.canvas.picture import axes_svg

if TYPE_CHECKING:
    from turbolab.labs.shell.lab import Lab

_STYLE = f"<style>{Path(__file__).with_name('lab.css').read_text('utf-8')}</style>"


def _svg(body: str, label: str = "") -> str:
    access = f'role="img" aria-label="{html.escape(label)}"' if label else 'aria-hidden="true"'
    return f'<svg viewBox="0 0 {WIDTH} {HEIGHT + STRIP}" {access}>{body}</svg>'


def _classed(widget: Any, name: str) -> Any:
    widget.add_class(f"tl-{name}")
    return widget


class View:
    def __init__(self, lab: "Lab") -> None:
        self.lab = lab
        self._quiet = True  # set while we move widgets ourselves, so that they do not call back
        self._axes: tuple[Any, str] = (None, "")
        self.controls = {name: self._control(name) for name in lab._controls}
        self.still, self.moving = _classed(widgets.HTML(), "still"), _classed(widgets.HTML(), "moving")
        self.message, self.links = _classed(widgets.HTML(), "message"), _classed(widgets.HTML(), "links")
        self.working = _classed(widgets.HTMLMath(), "working")
        self.units = self._watched(_classed(widgets.ToggleButtons(options=SYSTEMS), "units"), lab._use_units)
        self.scenarios = self._menu("Scenarios…", list(lab._scenarios), self._choose_scenario)
        self.questions = self._menu("Predict first…", [demo.title for demo in lab.demos], self._choose_demo)
        self.show_working = self._watched(widgets.ToggleButton(description="Working"), lambda _: self._again())
        self.reveal = _classed(self._button("Reveal", "Make the change and see", self._reveal), "reveal")
        tools = [
            self._button("Pin", "Keep a ghost of this picture", lab.pin),
            self._button("Reset", "Back to the start", lab.reset),
            self.show_working,
            self._button("Save", "Save this picture for slides", self._save),
        ]
        title = _classed(widgets.HTML(_STYLE + html.escape(lab._title)), "title")
        rows = [
            _classed(widgets.Box([title, self.questions, self.scenarios, self.units, *tools, self.links]), "bar"),
            _classed(widgets.Box([self.message, self.reveal]), "demo"),
            _classed(widgets.Box(list(self.controls.values())), "controls"),
            _classed(widgets.Box([self.still, self.moving]), "picture"),
            self.working,
        ]
        self.root = _classed(widgets.Box(rows), "lab")
        self.refresh()

    def for_lecture(self) -> Any:
        return _classed(self.root, "lecture")

    def close(self) -> None:
        close_widgets(self.root)

    def _watched(self, widget: Any, act: Callable[[Any], Any]) -> Any:
        widget.observe(lambda change: self._quiet or act(change["new"]), "value")
        return widget

    def _control(self, name: str) -> Any:
        widget = _classed(self.lab._controls[name].widget(), f"control-{name}")
        return self._watched(widget, lambda _: self._moved(name))

    def _menu(self, heading: str, names: list[str], act: Callable[[int], None]) -> Any:
        menu = widgets.Dropdown(options=[(name, place) for place, name in enumerate([heading, *names])])
        menu.layout.display = None if names else "none"
        return self._watched(menu, act)

    def _button(self, label: str, tip: str, act: Callable[[], Any]) -> Any:
        button = widgets.Button(description=label, tooltip=tip)
        button.on_click(lambda _: act())
        return button

    def _moved(self, name: str) -> None:
        lab = self.lab
        with showing(lab._units):
            value = lab._controls[name].taken_from(self.controls[name])
        if value != lab._now.state[name]:
            lab._go(lab._now.state | {name: value}, by_hand=True)

    def _again(self) -> None:
        self.lab._go(self.lab._now.state)

    def _choose_scenario(self, place: int) -> None:
        if place:
            lab = self.lab
            lab._demo, lab._asking, lab._revealed = None, False, None
            lab._go(lab._start | list(lab._scenarios.values())[place - 1])

    def _choose_demo(self, place: int) -> None:
        self.lab.ask(place) if place else self.lab.reset()

    def _reveal(self) -> None:
        if self.lab._asking:  # a double click sends a second press
            self.lab.reveal()

    def _save(self) -> None:
        figure, name = self.lab.figure, re.sub(r"\W+", "-", self.lab._title.lower()).strip("-")
        self.links.value = " ".join(
            f'<a download="{name}.{form}" href="data:image/{mime};base64,'
            f'{base64.b64encode(figure._bytes(form, 180)).decode()}">{form.upper()}</a>'
            for form, mime in (("svg", "svg+xml"), ("png", "png"))
        )

    def refresh(self, picture_only: bool = False) -> None:
        """Bring the widgets in line with the lab. A widget sends nothing unless its value changes."""
        lab, now = self.lab, self.lab._now
        self._quiet = True
        try:
            notes = [] if lab._asking else getattr(now.result, "notes", [])
            below = f'<div class="tl-notes">{html.escape(" ".join(notes))}</div>'
            self.moving.value = _svg(layer_svg(lab._moving_layer()), lab._title) + below
            self.links.value = ""
            if not picture_only or self._axes[0] != (lab._units, now.panels):
                self._refresh_still()
            if not picture_only:
                self._refresh_controls()
            self._refresh_working()
            settings = [lab._start | scenario for scenario in lab._scenarios.values()]
            self.scenarios.value = settings.index(now.state) + 1 if now.state in settings and not lab._demo else 0
        finally:
            self._quiet = False

    def _refresh_still(self) -> None:
        lab = self.lab
        if self._axes[0] != (lab._units, lab._now.panels):
            self._axes = ((lab._units, lab._now.panels), axes_svg(lab._now.panels.values(), HEIGHT + STRIP))
        scene, ghosts = (f'<g opacity="{opacity}">{layer_svg(layer)}</g>' for layer, opacity in lab._still_layers())
        self.still.value = _svg(f'<g class="tl-axes">{self._axes[1]}</g>{scene}<g class="tl-ghosts">{ghosts}</g>')

    def _refresh_controls(self) -> None:
        lab = self.lab
        for name, control in lab._controls.items():
            control.put_in(self.controls[name], lab._now.state[name])
            self.controls[name].disabled = lab._asking
        self.units.value = lab._units
        self.questions.value = lab.demos.index(lab._demo) + 1 if lab._demo else 0
        self.reveal.layout.display = None if lab._asking else "none"
        self.message.value = html.escape(lab._demo.question if lab._demo and lab._asking else lab._outcome())

    def _refresh_working(self) -> None:
        text = ""
        if self.show_working.value:
            steps = getattr(self.lab.result, "steps", None)
            text = steps._html() if steps else "There is no working for these settings."
            text = "The working waits for Reveal." if self.lab._asking else text
        self.working.value = text
