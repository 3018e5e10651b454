"""What a lab's author writes: a rig, which says what can be set, what follows, and how it is drawn."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, TypeVar

from turbolab.core.results import Attribute, Missing, Result
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas.panels import Panel
from turbolab.labs.shell.controls import Control
from turbolab.labs.shell.demo import Demo

S = TypeVar("S")  # the settings
P = TypeVar("P")  # the pens
R = TypeVar("R")  # the result

Readout = str | tuple[float | Missing | None, Kind]  # words, or an SI value and its kind
Readouts = dict[str, Readout]
Controls = dict[str, Control]
Panels = dict[str, Panel]
Scenarios = dict[str, dict[str, Given]]


class Rig(ABC, Generic[S, P, R]):
    """The subject of a lab. `Lab(rig)` gives it widgets, pins, demonstrations and units.

    A rig does not change once it is made: all that moves is in the settings.

    Attributes
    ----------
    title : str
    settings_type : a NamedTuple class
        One field for each control: an SI float, a ratio, a count or a word. A field whose control may be left out
        has a default.
    pens_type : a NamedTuple class
        One `Pen` for each panel. A field whose panel may be left out is `Pen | None = None`.
    demos : sequence of Demo
    """

    title: str
    settings_type: Callable[..., S]
    pens_type: Callable[..., P]
    demos: Sequence[Demo] = ()

    @abstractmethod
    def controls(self) -> Mapping[str, Control]:
        """The controls by name, from the top. Called once."""

    @abstractmethod
    def panels(self) -> Mapping[str, Panel]:
        """The panels by name. Called once. The picture is 760 pixels wide, and as tall as they reach."""

    def panels_at(self, s: S) -> Mapping[str, Panel]:
        """The panels that these settings replace. Each change of them costs a full redraw, so tie it to a choice."""
        return {}

    @abstractmethod
    def solve(self, s: S) -> R:
        """The result at these settings. `NoSolution` or `InputError` is shown in the place of the read-outs."""

    @abstractmethod
    def readouts(self, s: S, result: R) -> Mapping[str, Readout]:
        """Up to six values by label."""

    def scene(self, pens: P) -> None:
        """Draw what no setting changes. It is sent once, and lies under the rest."""

    @abstractmethod
    def draw(self, pens: P, s: S, result: R | None) -> None:
        """Draw what the settings change. The result is None if they are impossible."""

    def scenarios(self) -> Mapping[str, Mapping[str, Given]]:
        """Settings worth a look, by title, as `lab.set` takes them."""
        return {}


def fields(result: Result[Any], *names: str, **labelled: str) -> Readouts:
    """Read-outs from a result's own fields, with their kinds.

    Parameters
    ----------
    result : Result
    *names : str
        Fields to show under their own labels.
    **labelled : str
        Fields to show after those, each with another label.

    Examples
    --------
    >>> import turbolab as tl
    >>> wheel = tl.pelton(jet_velocity="30 m/s", flow="1 m^3/s")
    >>> list(fields(wheel, "jet_velocity", speed_ratio="U / V"))
    ['Jet velocity', 'U / V']
    """
    shown: Readouts = {}
    for name in (*names, *labelled):
        field: Attribute = getattr(type(result), name)
        label = labelled.get(name) or capitalized(field.label)
        value = result.si[name]
        shown[label] = (value, field.kind_in(result)) if field.kind else _in_words(value)
    return shown


def capitalized(words: str) -> str:
    """With a capital first letter, and the rest as it is."""
    return words[:1].upper() + words[1:]


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "–" if isinstance(value, Missing) else str(value)
