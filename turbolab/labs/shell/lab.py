"""A lab as its user holds it."""

from collections.abc import Callable
from typing import Any, TypeVar

import ipywidgets as widgets

from turbolab.core.live import when_cell_reruns, widget_view
from turbolab.core.units.display import showing
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas.marks import WIDTH
from turbolab.labs.canvas.picture import Picture, small_png
from turbolab.labs.shell.demo import Demo
from turbolab.labs.shell.rig import Rig
from turbolab.labs.shell.session import Session
from turbolab.labs.shell.view import View

Maker = TypeVar("Maker", bound=Callable[..., "Lab"])


def lab_of(topic: str, title: str, place: int = 1) -> Callable[[Maker], Maker]:
    """Mark a function as a lab of the course: its topic, its title in the lecture menu, and its place in the lesson."""

    def mark(function: Any) -> Any:
        function.topic, function.title, function.place = topic, title, place
        return function

    return mark


class LiveSession(Session):
    """A session with widgets, which are made when they are first wanted."""

    _view: View | None = None

    @property
    def view(self) -> View:
        if self._view is None:
            when_cell_reruns(self.release)
            self._view = self.watcher = View(self)
        return self._view

    def release(self) -> None:
        """Close the widgets. The state stays."""
        if self._view:
            self._view.close()
        self._view = self.watcher = None

    def lecture(self) -> widgets.Box:
        """The widget, sized to fill a projector."""
        self.view.root.add_class("tl-lecture")
        return self.view.root


class Lab:
    """A live lab. Show it as the last line of a cell.

    Examples
    --------
    >>> import turbolab as tl
    >>> lab = tl.explore(lambda side: side**2, side=("1 m", "3 m"))
    >>> lab.set(side="3 m")
    >>> lab.result
    9.000 m²
    """

    def __init__(self, rig: Rig[Any, Any, Any]) -> None:
        self.si = LiveSession(rig)

    @property
    def result(self) -> Any:
        """The calculation at the present settings, or None if they are impossible."""
        return self.si.now.result

    @property
    def figure(self) -> Picture:
        """The picture, as a matplotlib figure."""
        return self.si.figure()

    @property
    def controls(self) -> dict[str, Any]:
        """The ipywidgets controls by name."""
        return dict(self.si.view.controls)

    @property
    def demos(self) -> tuple[Demo, ...]:
        """The demonstrations."""
        return self.si.demos

    def set(self, **settings: Given) -> None:
        """Move controls.

        Parameters
        ----------
        **settings : quantity, number or word
            By the names in `controls`, as in `lab.set(speed="1500 rpm")`.
        """
        self.si.go(self.si.now.state | self.si.read(settings))

    def pin(self) -> None:
        """Leave a ghost of the present curves and point. The last four are kept."""
        self.si.pin()

    def reset(self) -> None:
        """Return to the start, with no pins and no demonstration."""
        self.si.reset()

    def ask(self, number: int = 1) -> None:
        """Set the scene of a demonstration, and show its question.

        Parameters
        ----------
        number : int
            Its place in `demos`, counted from 1.
        """
        self.si.ask(number)

    def reveal(self) -> str:
        """Pin the scene and make the demonstration's change.

        Returns
        -------
        str
            The outcome in words.
        """
        self.si.reveal()
        return self.si.message()

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    def __repr__(self) -> str:
        session, now = self.si, self.si.now
        with showing(session.units):
            settings = [f"{each.label} {each.show(now.state[name])}" for name, each in session.controls.items()]
        shown = now.cause or "; ".join(f"{label} {value}" for label, value in session.shown_readouts().items())
        return f"Lab: {session.rig.title}\n  {'; '.join(settings)}\n  {shown}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        when_cell_reruns(self.si.release)
        bundle = {"text/plain": repr(self), "image/png": small_png(self.figure), **widget_view(self.si.view.root)}
        return bundle, {"image/png": {"width": WIDTH}}
