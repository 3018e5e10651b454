"""Sliders around any function."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, choose
from turbolab.core.results import Result
from turbolab.core.units.kinds import Kind, kind_of
from turbolab.core.units.quantity import Q
from turbolab.labs.canvas.palette import MACHINE
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Slider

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
    """A lab around your own function, which returns a result, a quantity, a number or a dict of them.

    Each further argument is a control: (low, high), (low, high, start), or a list of words to choose from.
    `range(1, 6)` gives whole numbers. With no start, a slider begins at the function's default or else midway.
    The output `y` is plotted against the input `x`; both can be changed in the lab.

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
    sliders = {name: control for name, control in inputs.items() if isinstance(control, Slider)}
    if not sliders:
        raise InputError('explore needs at least one range, like speed=("1000 rpm", "2000 rpm").')
    own_name = getattr(function, "__name__", "value").replace("<lambda>", "value")

    def call(settings: Mapping[str, Any]) -> Any:
        typed = {name: _typed(inputs[name], settings[name]) for name in inputs}
        try:
            return function(**typed)
        except ArithmeticError as error:
            raise NoSolution(f"The function has no value here: {error}.") from None

    @lru_cache(maxsize=64)
    def sweep(along: str, others: tuple[tuple[str, Any], ...]) -> tuple[np.ndarray, list[Outputs]]:
        slider = sliders[along]
        xs = np.linspace(slider.low, slider.high, SAMPLES)
        xs = np.unique(xs.round().astype(int)) if slider.whole else xs
        rows: list[Outputs] = []
        for value in xs.tolist():
            try:
                rows.append(_outputs(call({**dict(others), along: value}), own_name))
            except (NoSolution, InputError) as error:
                rows.append({})
                causes[:] = [error]
        return xs, rows

    def line(along: str, output: str, settings: Mapping[str, Any]) -> tuple[np.ndarray, np.ndarray]:
        xs, rows = sweep(along, tuple((name, settings[name]) for name in inputs if name != along))
        return xs, np.array([cell[0] if isinstance(cell := row.get(output), tuple) else np.nan for row in rows])

    causes: list[ValueError] = []
    start = {name: control.start for name, control in inputs.items()}
    x = choose(x or next(iter(sliders)), "x", sliders)
    rows = sweep(x, tuple((name, value) for name, value in start.items() if name != x))[1]
    kinds = {name: cell[1] for row in rows for name, cell in row.items() if isinstance(cell, tuple)}
    if not kinds:
        raise causes[0] if causes else InputError("The function returns no number to plot.")
    y = choose(y or next(iter(kinds)), "y", kinds)
    controls: dict[str, Any] = dict(inputs)
    controls |= {"plot": Choice("Plot", tuple(kinds), y)} if len(kinds) > 1 else {}
    controls |= {"against": Choice("Against", tuple(sliders), x)} if len(sliders) > 1 else {}
    if len(controls) < len(inputs) + (len(kinds) > 1) + (len(sliders) > 1):
        raise InputError("The lab uses the names plot and against itself. Rename that argument of your function.")

    def chosen(s: Any) -> tuple[str, str]:
        return (s.against if len(sliders) > 1 else x), (s.plot if len(kinds) > 1 else y)

    @lru_cache(maxsize=64)
    def panels(along: str, output: str) -> dict[str, Plot]:
        # The axes hold the curve with each other control at each of its ends, so that they seldom clip and never move.
        ends = [{name: end} for name, c in inputs.items() if name != along for end in _ends(c)]
        values = np.concatenate([[0.0]] + [line(along, output, start | end)[1] for end in [{}, *ends]])
        if kinds[output].si == "K":
            values = values[1:]
        low, high = np.nanmin(values), np.nanmax(values)
        room, slider = 0.08 * (high - low) or 1.0, sliders[along]
        y_axis = Axis(_words(output), kinds[output], low - room * (low != 0), high + room)
        return {"plot": Plot((10, 0, 740, 350), Axis(slider.label, slider.kind, slider.low, slider.high), y_axis)}

    def draw(pens: Any, s: Any, result: Any) -> None:
        along, output = chosen(s)
        pens.plot.line(*line(along, output, vars(s)), MACHINE)
        if result is not None and isinstance(cell := _outputs(result, own_name).get(output), tuple):
            axis = pens.plot.panel.y
            pens.plot.dot(
                getattr(s, along), min(max(cell[0], axis.low), axis.high), hollow=not axis.low <= cell[0] <= axis.high
            )

    def readouts(s: Any, result: Any) -> dict[str, Any]:
        outputs = _outputs(result, own_name)
        kept = sorted(outputs, key=lambda name: name != chosen(s)[1])[:MOST_READOUTS]
        return {_words(name): value for name, value in outputs.items() if name in kept}

    return Lab(
        str(title or _words(own_name.replace("value", "explore"))),
        controls=controls,
        panels=lambda s: panels(*chosen(s)),
        model=lambda s: call(vars(s)),
        draw=draw,
        readouts=readouts,
        demos=demos,
    )


def _words(name: str) -> str:
    words = name.replace("_", " ").replace("npsh", "NPSH")
    return words[:1].upper() + words[1:]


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
    kind = kind_of(next((end for end in map(Q, span) if end._units), Q(0)))
    low, high, *start = (kind.read(end, name) for end in span)
    if low >= high or (start and not low <= start[0] <= high):
        raise InputError(f"{name} must be (low, high) or (low, high, start), with low below high and start between.")
    if not start and default is not None and low <= kind.read(default, name) <= high:
        start = [kind.read(default, name)]
    return Slider(_words(name), kind, low, high, start[0] if start else (low + high) / 2)


def _outputs(value: Any, name: str) -> Outputs:
    """What a function returned, as named SI values with their kinds, and words."""
    if isinstance(value, Result):
        cells = {key: (field, value.si[key]) for key, field in value._fields.items() if field.shown}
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
