"""What can be laid over any chart, or stand alone: a table, a function, a `Curve` and a marked point."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import cycle
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.curves import Curve
from turbolab.core.results import Missing, Result
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q, Quantity, label_of
from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, POWER, SYSTEM
from turbolab.labs.charts.chart import SAMPLES, Chart, Named, Spot, Style, Trace, Variable
from turbolab.labs.charts.units import typed_as

MOST_POINTS = 30  # a longer table is drawn as a line
_NAMES = {k.FLOW: "Flow", k.GAS_FLOW: "Flow", k.HEAD: "Length", k.SPEED: "Speed", k.FRACTION: "", k.NUMBER: ""}
_COLORS = (MACHINE, SYSTEM, EFFICIENCY, POWER, LOSS, INK)
_ATTRIBUTES = {"losses": ("head",), "pressure": ("pressure_rise",), "npsh": ("npsh_available", "npsh_required")}


def _variable(kind: k.Kind, values: np.ndarray) -> Variable:
    """An axis for a user's quantity. It starts at zero unless that would squeeze the values into a corner."""
    name = _NAMES.get(kind, kind.name.split(" ", 1)[1].capitalize() if "quantity" not in kind.name else "")
    wide = np.nanmax(values) - np.nanmin(values) > 0.3 * np.nanmax(np.abs(values))
    return Variable(name, kind, from_zero=bool(wide))


def _empty_chart(x_kind: k.Kind, xs: np.ndarray, y_kind: k.Kind, ys: np.ndarray) -> Chart:
    y = _variable(y_kind, ys)
    if x_kind is k.FLOW and y_kind is k.HEAD:
        y = y._replace(label="Head")
    return Chart(_variable(x_kind, xs), {"y": y}, ["y"])


def _sampled(x: Quantity, function: Callable[[Any], Any]) -> tuple[Quantity, Quantity]:
    """A user's function from the least `x` to the greatest, with a gap wherever it has no solution."""
    xs = np.union1d(np.linspace(x.magnitude.min(), x.magnitude.max(), 61), x.magnitude)
    found, failure = {}, NoSolution("")
    for index, value in enumerate(xs.tolist()):
        try:
            answer = function(Q(value, label_of(x)) if label_of(x) else value)
        except NoSolution as error:
            failure = error
            continue
        if answer is None or isinstance(answer, Result) or np.ndim(Q(answer).magnitude):
            raise InputError("The function to plot must return one quantity, such as a result's .flow or .head.")
        found[index] = Q(answer)
    if not found:
        raise failure
    stacked, ys = Q(list(found.values())), np.full(len(xs), np.nan)
    ys[list(found)] = stacked.magnitude
    return Q(xs, label_of(x)), Q(ys, label_of(stacked))


def _held(quantity: Quantity) -> tuple[k.Kind, np.ndarray]:
    kind = k.kind_of(quantity)
    return kind, np.asarray(quantity.m_as(kind.units), dtype=float)


def _table_chart(name: str, x: Any, y: Any, *, over: bool) -> Chart:
    x = Q(x)
    if np.ndim(x.magnitude) != 1 or len(x) < 2 or not np.isfinite(x.magnitude).all():
        raise InputError('x must be a list of two or more values, like tl.Q([0, 10, 20], "L/s").')
    style = Style.POINTS if over else Style.JOINED
    if callable(y):
        (x, y), style = _sampled(x, y), Style.BOLD
    y = Q(y)
    if np.shape(y.magnitude) != np.shape(x.magnitude):
        raise InputError(f"x has {len(x)} values but y has {np.size(y.magnitude)}. Give one y for each x.")
    if not np.isfinite(y.magnitude).any():
        raise InputError("y holds no numbers to plot.")
    (x_kind, xs), (y_kind, ys) = _held(x), _held(y)
    chart = _empty_chart(x_kind, xs, y_kind, ys)
    chart.typed = [(x_kind, label_of(x)), (y_kind, label_of(y))]
    chart.traces = [Trace("y", xs, ys, name, INK, Style.BOLD if len(xs) > MOST_POINTS else style)]
    return chart


def _curve_chart(name: str, curve: Curve, base: Chart | None) -> Chart:
    si = curve.si
    span = si.span or (base and base.traces and (0.0, max(np.nanmax(trace.x) for trace in base.traces)))
    if not span:
        raise InputError('This curve has no points, so give its range: tl.plot(tl.Q([0, 50], "L/s"), curve).')
    xs = np.union1d(np.linspace(span[0], span[1], SAMPLES), [at for at in si.shape.breaks if span[0] < at < span[1]])
    ys = si(xs) + 0 * xs
    chart = _empty_chart(si.x_kind, xs, si.y_kind, ys)
    chart.typed = list(zip((si.x_kind, si.y_kind), si.units or (), strict=False))
    chart.traces = [Trace("y", xs, ys, name, INK, function=si)]
    if si.points:
        chart.traces.append(Trace("y", *si.points, "", INK, Style.POINTS))
    return chart


def with_data(chart: Chart | None, data: Sequence[Named[Any]]) -> Chart:
    """A `chart`, or a new one, with each `Curve` or (x, y) pair in the first panel that measures its y."""
    colors = cycle(_COLORS if chart is None else (INK, POWER, LOSS))
    over = chart is not None or any(isinstance(thing, Curve) or callable(thing[1]) for _, thing in data)
    for name, thing in data:
        own = _curve_chart(name, thing, chart) if isinstance(thing, Curve) else _table_chart(name, *thing, over=over)
        chart = chart or Chart(own.x, {}, [])
        if own.x.kind.dimension != chart.x.kind.dimension:
            raise InputError(f"These cannot share a plot: one has {chart.x.kind.name} as x, one {own.x.kind.name}.")
        y = own.panels["y"]
        alike = [panel for panel in (*chart.shown, *chart.panels) if chart.panels[panel].kind.si == y.kind.si]
        panel = alike[0] if alike else f"y{len(chart.panels) + 1}"
        chart.panels.setdefault(panel, y)
        if panel not in chart.shown:
            chart.shown.append(panel)
        color = next(colors)
        if panel == "npsh" and isinstance(thing, Curve):
            color, own.traces[0].label = MACHINE, name or "required"
        chart.traces += [replace(trace, panel=panel, color=color) for trace in own.traces]
        chart.typed += own.typed
    assert chart
    return chart


def add_marks(chart: Chart, panels: list[str], marks: Mapping[str, Any]) -> None:
    """Mark each point under its name: a result, an (x, y) pair, or an x alone on each panel's first curve."""
    for name, where in marks.items():
        if isinstance(where, Result):
            spots = _result_spots(chart, panels, where)
        elif isinstance(where, tuple | list):
            spots = [_pair_spot(chart, panels, where)]
        else:
            x = chart.x.kind.read(where, "mark")
            chart.typed += typed_as(chart.x.kind, x)
            spots = [Spot(panel, x, chart.traces_in(panel)[0].at(x)) for panel in panels]
            spots = [spot for spot in spots if np.isfinite(spot.y)]
            if not spots:
                raise InputError(f"mark: the curve does not reach {Q(where)}. To mark a point off it, give (x, y).")
        for spot in spots:
            first = spot is spots[0]
            chart.mark(replace(spot, name=name if first else "", values="xy" if first else "y", guides=first))


def _pair_spot(chart: Chart, panels: list[str], pair: Sequence[Any]) -> Spot:
    if len(pair) != 2:
        raise InputError('mark: a point is an x and a y, like mark={"duty": ("800 gpm", "60 ft")}.')
    panel = next((panel for panel in panels if chart.panels[panel].kind.accepts(Q(pair[1]))), panels[0])
    return Spot(panel, chart.x.kind.read(pair[0], "mark"), chart.panels[panel].kind.read(pair[1], "mark"))


def _known(result: Result[Any], name: str) -> float | None:
    try:
        value = result.si[name]
    except KeyError:
        return None
    return None if isinstance(value, Missing) or np.ndim(value) else value


def _result_spots(chart: Chart, panels: list[str], result: Result[Any]) -> list[Spot]:
    x = _known(result, chart.x_attribute)
    ys = [(panel, _known(result, name)) for panel in panels for name in _ATTRIBUTES.get(panel, (panel,))]
    spots = [Spot(panel, x, y) for panel, y in ys if x is not None and y is not None]
    if not spots:
        raise InputError(f"This result has no point on a plot of {' and '.join(panels)} against {chart.x.label}.")
    return spots
