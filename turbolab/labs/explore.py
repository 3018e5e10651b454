"""Sliders around any function."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import InputError, NoSolution, choose
from turbolab.core.results import Result, fields_of, in_words
from turbolab.core.units.kinds import Kind, kind_of
from turbolab.core.units.quantity import Q, label_of
from turbolab.labs.canvas.palette import MACHINE
from turbolab.labs.shell import Axis, Choice, Controls, Demo, Lab, Panels, Pen, Plot, Readouts, Rig, Slider
from turbolab.labs.shell.rig import capitalized
from turbolab.labs.shell.session import State

SAMPLES = 25
MOST_READOUTS = 6
Outputs = dict[str, tuple[float, Kind] | str]


def explore(
    function: Callable[..., Any],
    /,
    *,
    x: str | None = None,
    y: str | None = None,
    title: str | None = None,
    demos: Sequence[Demo] = (),
    **ranges: Any,
) -> Lab:
    """A lab around your own function.

    Parameters
    ----------
    function : callable
        Returns a result, a quantity, a number or a dict of them.
    x, y : str, optional
        The output `y` is plotted against the input `x`; both can be changed in the lab.
    title : str, optional
        By default the function's name.
    demos : sequence of Demo
    **ranges : tuple, range or list
        One control for each argument: (low, high), (low, high, start), or a list of words to choose from.
        `range(1, 6)` gives whole numbers. With no start, a slider begins at the function's default or else midway.

    Returns
    -------
    Lab

    Examples
    --------
    >>> lab = explore(lambda side: side**2, side=("1 m", "3 m"))
    >>> lab.set(side="3 m")
    >>> lab.result
    9.000 m²
    """
    if not callable(function):
        raise InputError("explore needs a function first. Write `def flow(speed): ...` and pass `flow`, with no ().")
    parameters = inspect.signature(function).parameters
    # A function's own x or y takes a range, which is never a string.
    for name, value in (("x", x), ("y", y)):
        if value is not None and not isinstance(value, str):
            ranges[name] = value
    x, y = (value if isinstance(value, str) else None for value in (x, y))
    try:
        inspect.signature(function).bind(**ranges)
    except TypeError as error:
        raise InputError(
            f"The ranges do not fit the function's arguments ({', '.join(parameters)}): {error}."
        ) from None
    inputs = {name: _control(name, value, parameters.get(name)) for name, value in ranges.items()}
    return Lab(Exploration(function, inputs, x, y, title, demos))


class Pens(NamedTuple):
    plot: Pen


class Exploration(Rig[State, Pens, Any]):
    """Its settings are a dict, because their names are the user's."""

    settings_type, pens_type = dict, Pens

    def __init__(
        self,
        function: Callable[..., Any],
        inputs: Controls,
        x: str | None,
        y: str | None,
        title: str | None,
        demos: Sequence[Demo],
    ) -> None:
        self.function, self.inputs, self.demos = function, inputs, demos
        self.sliders = {name: control for name, control in inputs.items() if isinstance(control, Slider)}
        if not self.sliders:
            raise InputError('explore needs at least one range, like speed=("1000 rpm", "2000 rpm").')
        self.name = getattr(function, "__name__", "value").replace("<lambda>", "value")
        self.title = str(title or _words(self.name.replace("value", "explore")))
        self.start = {name: control.start for name, control in inputs.items()}
        self.sweep, self.plot = lru_cache(64)(self._sweep), lru_cache(64)(self._plot)
        self.x = choose(x or next(iter(self.sliders)), "x", self.sliders)
        rows = self.sweep(self.x, self._others(self.x, self.start))[1]
        self.kinds = {name: cell[1] for row in rows for name, cell in row.items() if isinstance(cell, tuple)}
        if not self.kinds:
            self.solve(self.start)  # if the function refuses, its own reason is the better message
            raise InputError("The function returns no number to plot.")
        self.y = choose(y or next(iter(self.kinds)), "y", self.kinds)
        self.menus: Controls = {}
        if len(self.kinds) > 1:
            self.menus["plot"] = Choice("Plot", tuple(self.kinds), self.y)
        if len(self.sliders) > 1:
            self.menus["against"] = Choice("Against", tuple(self.sliders), self.x)
        if self.menus.keys() & inputs.keys():
            raise InputError("The lab uses the names plot and against itself. Rename that argument of your function.")

    def controls(self) -> Controls:
        return self.inputs | self.menus

    def panels(self) -> Panels:
        return {"plot": self.plot(self.x, self.y)}

    def panels_at(self, s: State) -> Panels:
        return {"plot": self.plot(*self._chosen(s))}

    def solve(self, s: State) -> Any:
        try:
            return self.function(**{name: _typed(control, s[name]) for name, control in self.inputs.items()})
        except ArithmeticError as error:
            raise NoSolution(f"The function has no value here: {error}.") from None

    def readouts(self, s: State, result: Any) -> Readouts:
        outputs, plotted = _outputs(result, self.name), self._chosen(s)[1]
        kept = sorted(outputs, key=lambda name: name != plotted)[:MOST_READOUTS]
        return {_words(name): value for name, value in outputs.items() if name in kept}

    def draw(self, pens: Pens, s: State, result: Any) -> None:
        along, output = self._chosen(s)
        pens.plot.curve(*self._line(along, output, s), MACHINE)
        if result is not None and isinstance(cell := _outputs(result, self.name).get(output), tuple):
            axis = self.plot(along, output).y
            in_view = min(max(cell[0], axis.low), axis.high)
            pens.plot.dot(s[along], in_view, hollow=in_view != cell[0])

    def _chosen(self, s: State) -> tuple[str, str]:
        """The input and the output that are plotted."""
        return (s["against"] if "against" in self.menus else self.x), (s["plot"] if "plot" in self.menus else self.y)

    def _others(self, along: str, s: State) -> tuple[tuple[str, Any], ...]:
        return tuple((name, s[name]) for name in self.inputs if name != along)

    def _sweep(self, along: str, others: tuple[tuple[str, Any], ...]) -> tuple[np.ndarray, list[Outputs]]:
        slider = self.sliders[along]
        xs = np.linspace(slider.low, slider.high, SAMPLES)
        if slider.whole:
            xs = np.unique(xs.round().astype(int))
        rows: list[Outputs] = []
        for value in xs.tolist():
            try:
                rows.append(_outputs(self.solve({**dict(others), along: value}), self.name))
            except (NoSolution, InputError):
                rows.append({})
        return xs, rows

    def _line(self, along: str, output: str, s: State) -> tuple[np.ndarray, np.ndarray]:
        xs, rows = self.sweep(along, self._others(along, s))
        return xs, np.array([cell[0] if isinstance(cell := row.get(output), tuple) else np.nan for row in rows])

    def _plot(self, along: str, output: str) -> Plot:
        # The axes hold the curve with each other control at each of its ends, so that they seldom clip and never move.
        ends = [{name: end} for name, control in self.inputs.items() if name != along for end in _ends(control)]
        values = np.concatenate([self._line(along, output, self.start | end)[1] for end in [{}, *ends]])
        kind, slider = self.kinds[output], self.sliders[along]
        if kind.si != "K":
            values = np.append(values, 0.0)
        low, high = np.nanmin(values), np.nanmax(values)
        room = 0.08 * (high - low) or 1.0
        y_axis = Axis(_words(output), kind, low - room if low else 0.0, high + room)
        return Plot((10, 0, 740, 430), Axis(slider.label, slider.kind, slider.low, slider.high), y_axis)


def _words(name: str) -> str:
    return capitalized(in_words(name))


def _ends(control: Slider | Choice) -> Sequence[Any]:
    return (control.low, control.high) if isinstance(control, Slider) else control.options


def _typed(control: Slider | Choice, held: Any) -> Any:
    return control.kind.quantity(held) if isinstance(control, Slider) and not control.whole else held


def _control(name: str, span: Any, parameter: inspect.Parameter | None) -> Slider | Choice:
    default: Any = None if parameter is None or parameter.default is parameter.empty else parameter.default
    if isinstance(span, range) and len(span) > 1 and span.step == 1:
        return Slider(
            _words(name), kind_of(Q(1)), span[0], span[-1], default if default in span else span[0], whole=True
        )
    if isinstance(span, list | tuple) and span and all(isinstance(word, str) and word[:1].isalpha() for word in span):
        return Choice(_words(name), tuple(span), default if default in span else span[0])
    if not isinstance(span, list | tuple) or len(span) not in (2, 3):
        raise InputError(f'{name} needs a range: (low, high) or (low, high, start), like {name}=("1 m", "5 m").')
    kind = kind_of(next((end for end in map(Q, span) if label_of(end)), Q(0)))
    low, high, *start = (kind.read(end, name) for end in span)
    if low >= high or (start and not low <= start[0] <= high):
        raise InputError(f"{name} must be (low, high) or (low, high, start), with low below high and start between.")
    if not start and default is not None and low <= kind.read(default, name) <= high:
        start = [kind.read(default, name)]
    return Slider(_words(name), kind, low, high, start[0] if start else (low + high) / 2)


def _outputs(value: Any, name: str) -> Outputs:
    """What a function returned, as named SI values with their kinds, and words."""
    if isinstance(value, Result):
        cells = {key: (field, value.si[key]) for key, field in fields_of(value).items() if field.shown}
        numbers = {key: (v, f.kind_in(value)) for key, (f, v) in cells.items() if f.kind and isinstance(v, float | int)}
        return numbers | _outputs({key: v for key, (_, v) in cells.items() if isinstance(v, str | bool)}, name)
    if isinstance(value, Mapping):
        return {
            f"{key} {inner}" if isinstance(item, Result | Mapping) else inner: cell
            for key, item in value.items()
            for inner, cell in _outputs(item, str(key)).items()
        }
    if isinstance(value, bool | np.bool_ | str):
        return {name: value if isinstance(value, str) else "yes" if value else "no"}
    if value is None:
        raise InputError("The function returned nothing. End it with `return` and a result or a quantity.")
    kind = kind_of(Q(value))
    return {name: (kind.read(value, name), kind)}
