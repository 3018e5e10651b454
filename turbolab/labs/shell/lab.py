"""A lab: settings, a model that turns them into a result, and a picture of both. Its widgets are in `view`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

from turbolab.core.errors import InputError, NoSolution, expect, nearest
from turbolab.core.live import when_cell_reruns, widget_view
from turbolab.core.results import Missing
from turbolab.core.units.display import current_units, showing
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas import frame
from turbolab.labs.canvas.marks import HEIGHT, STRIP, Layer
from turbolab.labs.canvas.panels import Panel
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.canvas.picture import GHOST, Picture, figure_of
from turbolab.labs.shell.controls import Control
from turbolab.labs.shell.demo import Demo
from turbolab.labs.shell.view import View

State = SimpleNamespace  # one attribute a control: an SI float, a count or a word
Pens = SimpleNamespace  # one Pen a panel
Readouts = Mapping[str, Any]  # label → text, or (SI value or Missing, kind)
MOST_PINS = 4


def lab_of(topic: str, title: str, place: int = 1) -> Callable[[Callable[..., "Lab"]], Callable[..., "Lab"]]:
    """Mark a function as a lab of the course: its topic, its title in the lecture menu, and its place in the lesson."""

    def mark(function: Callable[..., "Lab"]) -> Callable[..., "Lab"]:
        vars(function).update(topic=topic, title=title, place=place)
        return function

    return mark


@dataclass
class Moment:
    """One setting of a lab and all that follows from it, in the units of the time."""

    state: dict[str, Any]
    panels: Mapping[str, Panel]
    result: Any = None
    cause: str = ""
    readouts: dict[str, str] = field(default_factory=dict)
    pens: dict[str, Pen] = field(default_factory=dict)


def _readout(value: Any) -> str:
    if isinstance(value, str):
        return value
    number: Any
    kind: Kind
    number, kind = value
    return "–" if isinstance(number, Missing) or number is None else kind.show(number, trim=False)


class Lab:
    """A live lab. Show it as the last line of a cell.

    `result` is the calculation at the present settings, or None if they are impossible; `figure` is the picture as
    a matplotlib figure; `controls` maps names to ipywidgets controls; `demos` lists the demonstrations.
    """

    def __init__(
        self,
        title: str,
        *,
        controls: Mapping[str, Control],
        panels: Mapping[str, Panel] | Callable[[State], Mapping[str, Panel]],
        model: Callable[[State], Any],
        draw: Callable[[Pens, State, Any], None],
        readouts: Callable[[State, Any], Readouts],
        scene: Callable[[Pens], None] | None = None,
        scenarios: Mapping[str, Mapping[str, Given]] | None = None,
        demos: Sequence[Demo] = (),
    ) -> None:
        """`model` may raise NoSolution or InputError; `draw` then gets None as the result. `scene` draws what never
        moves. `panels` may depend on the state, but each change of them costs a full redraw."""
        self._title, self._controls, self._panels = title, dict(controls), panels
        self._model, self._draw, self._readouts, self._scene = model, draw, readouts, scene
        self._start = {name: control.start for name, control in self._controls.items()}
        self._scenarios = {name: self._read(settings) for name, settings in (scenarios or {}).items()}
        self.demos = tuple(demos)
        for demo in self.demos:
            expect(demo, "Each of demos", Demo, "a tl.Demo")
            self._read({**demo.start, **demo.change})
        self._units = current_units()
        self._pins: list[Moment] = []
        self._demo: Demo | None = None
        self._asking = False
        self._revealed: tuple[Any, Any] | None = None
        self._view: View | None = None
        self._still: tuple[Any, dict[str, Pen]] = (None, {})
        self._now = self._moment(self._start)

    @property
    def result(self) -> Any:
        return self._now.result

    @property
    def figure(self) -> Picture:
        return self._figure()

    @property
    def controls(self) -> dict[str, Any]:
        return dict(self._live().controls)

    def set(self, **settings: Given) -> None:
        """Move controls, as in `lab.set(speed="1500 rpm")`."""
        self._go(self._now.state | self._read(settings))

    def pin(self) -> None:
        """Leave a ghost of the present curves and point. The last four are kept."""
        self._pins = [*self._pins, self._now][-MOST_PINS:]
        self._go(self._now.state)

    def reset(self) -> None:
        """Return to the start, with no pins and no demonstration."""
        self._begin(None, {})

    def ask(self, number: int = 1) -> None:
        """Set the scene of a demonstration, counted from 1, and show its question."""
        if number not in range(1, len(self.demos) + 1):
            raise InputError(f"This lab has {len(self.demos)} demonstrations, counted from 1, so none is {number!r}.")
        demo = self.demos[number - 1]
        self._begin(demo, self._read(demo.start))

    def reveal(self) -> str:
        """Pin the scene, make the demonstration's change, and return the outcome in words."""
        if not (self._demo and self._asking):
            raise InputError("No question is open. Call lab.ask() first.")
        self._asking, self._pins = False, [self._now]
        state = self._now.state | self._read(self._demo.change)
        self._revealed = (self._now.state, state)
        self._go(state)
        return self._outcome()

    def _outcome(self) -> str:
        if not (self._demo and self._revealed):
            return ""
        before, after = map(self._moment, self._revealed)
        with showing(self._units):
            try:
                return self._demo.outcome(before.result, after.result)
            except (AttributeError, TypeError):
                if before.cause or after.cause:  # the sentence did not foresee an impossible state
                    return before.cause or after.cause
                raise

    def _begin(self, demo: Demo | None, settings: dict[str, Any]) -> None:
        self._demo, self._asking, self._revealed, self._pins = demo, demo is not None, None, []
        self._go(self._start | settings)

    def _use_units(self, units: str) -> None:
        self._units = units
        self._pins = [self._moment(pin.state) for pin in self._pins]
        self._go(self._now.state)

    def _read(self, settings: Mapping[str, Given]) -> dict[str, Any]:
        for name in settings:
            if name not in self._controls:
                raise InputError(f"This lab has no control {name!r}. {nearest(name, self._controls)}")
        return {name: self._controls[name].read(value, name) for name, value in settings.items()}

    def _go(self, state: dict[str, Any], by_hand: bool = False) -> None:
        self._now = self._moment(state)
        if self._view:
            with showing(self._units):
                self._view.refresh(picture_only=by_hand)

    def _moment(self, state: dict[str, Any]) -> Moment:
        settings = State(**state)
        with showing(self._units):
            now = Moment(state, self._panels(settings) if callable(self._panels) else self._panels)
            try:
                now.result = self._model(settings)
                now.readouts = {label: _readout(value) for label, value in self._readouts(settings, now.result).items()}
            except (NoSolution, InputError) as error:
                now.result, now.cause = None, str(error)
            still = self._still_pens(now.panels)
            now.pens = {name: Pen(panel, still[name].taken) for name, panel in now.panels.items()}
            self._draw(Pens(**now.pens), settings, now.result)
        return now

    def _still_pens(self, panels: Mapping[str, Panel]) -> dict[str, Pen]:
        if self._still[0] != (self._units, panels):
            pens = {name: Pen(panel) for name, panel in panels.items()}
            if self._scene:
                self._scene(Pens(**pens))
            self._still = ((self._units, panels), pens)
        return self._still[1]

    @property
    def _hidden(self) -> Sequence[str]:
        return self._demo.hide if self._demo and self._asking else ()

    def _shown_readouts(self) -> dict[str, str]:
        return {label: "?" if label in self._hidden else value for label, value in self._now.readouts.items()}

    def _still_layers(self) -> list[tuple[Layer, float]]:
        """The scene and the ghosts, each with its opacity."""
        scene = [(pen.panel.inner, pen.marks) for pen in self._still_pens(self._now.panels).values()]
        ghosts = []
        for pin in self._pins:
            pens = pin.pens
            if pin.panels != self._now.panels:  # drawn again on the present axes, where those mean the same
                pens = {name: Pen(new) for name, new in self._now.panels.items() if _alike(pin.panels.get(name), new)}
                if pens.keys() != pin.panels.keys():
                    continue
                self._draw(Pens(**pens), State(**pin.state), pin.result)
            ghosts += [(pen.panel.inner, [mark for mark in pen.marks if mark.ghost]) for pen in pens.values()]
        return [(scene, 1.0), (ghosts, GHOST)]

    def _moving_layer(self) -> Layer:
        now = self._now
        layer = [
            (pen.panel.inner, frame.veil(pen.panel.inner) if name in self._hidden else pen.marks)
            for name, pen in now.pens.items()
        ]
        if now.cause:
            return layer + frame.cause_layer(now.cause)
        return layer + frame.readouts_layer(self._shown_readouts(), self._pins[-1].readouts if self._pins else {})

    def _figure(self, into: Any = None) -> Picture:
        with showing(self._units):
            layers = [*self._still_layers(), (self._moving_layer(), 1.0)]
            return figure_of(self._now.panels.values(), layers, HEIGHT + STRIP, into)

    def _live(self) -> View:
        if self._view is None:
            with showing(self._units):
                self._view = View(self)
            when_cell_reruns(self._release)
        return self._view

    def _release(self) -> None:
        if self._view:
            self._view.close()
        self._view = None

    def _lecture(self) -> Any:
        """The widget, sized to fill a projector."""
        return self._live().for_lecture()

    def __repr__(self) -> str:
        with showing(self._units):
            settings = [f"{c.label} {c.show(self._now.state[name])}" for name, c in self._controls.items()]
        shown = self._now.cause or "; ".join(f"{label} {value}" for label, value in self._shown_readouts().items())
        return f"Lab: {self._title}\n  {'; '.join(settings)}\n  {shown}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        png, size = self.figure._repr_png_()
        return {"text/plain": repr(self), "image/png": png, **widget_view(self._live().root)}, {"image/png": size}


def _alike(old: Any, new: Any) -> bool:
    """Whether two panels differ only in their ranges."""
    labels = [[getattr(getattr(panel, axis, None), "label", None) for axis in "xy"] for panel in (old, new)]
    return type(old) is type(new) and labels[0] == labels[1]
