"""`tl.plot`: reading its arguments, and finding the subject that its things belong to."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
import pint

from turbolab.core.errors import InputError, choose, expect
from turbolab.core.numerics.curves import Curve
from turbolab.core.results import Result, working_of
from turbolab.core.units import kinds as k
from turbolab.labs.charts import aero, pumps
from turbolab.labs.charts.chart import Chart, Named
from turbolab.labs.charts.data import add_marks, with_data
from turbolab.labs.charts.family import family_chart
from turbolab.labs.charts.figure import PlotFigure, figure_of_chart
from turbolab.labs.charts.specific_speed import specific_speed_chart
from turbolab.labs.charts.triangles import edges_of, figure_of_triangles, has_triangles
from turbolab.labs.charts.units import Asked, read_units, typed_in
from turbolab.physics.aero.power_curve import PowerCurve
from turbolab.physics.aero.propeller import Propeller
from turbolab.physics.aero.wind_rotor import Rotor
from turbolab.physics.pumps.machine import PumpPoint
from turbolab.physics.pumps.modelled.family import PumpFamily
from turbolab.physics.scaling.duty import Duty

# The classes that can share a plot, and what makes their chart.
SUBJECTS: list[tuple[tuple[type, ...], Callable[[Sequence[Named[Any]], Asked], Chart]]] = [
    (pumps.THINGS, pumps.flow_chart),
    ((PumpFamily,), family_chart),
    ((Propeller,), aero.propeller_chart),
    ((Rotor,), aero.rotor_chart),
    ((PowerCurve,), aero.power_curve_chart),
]
_WHAT = (
    "plot takes pumps, fans, systems, suction lines, a pump test, a pump family, a Curve, a propeller, a rotor, a "
    "power curve, a Duty, a result that has velocity triangles, or two lists of quantities x and y."
)


def plot(
    *things: Any,
    panels: str | Sequence[str] | None = None,
    mark: Mapping[str, Any] | Literal[False] | None = None,
    units: str | Sequence[str] | None = None,
    labels: Sequence[str] | None = None,
    title: str = "",
) -> PlotFigure:
    """A labelled graph of pumps, systems and other things, or of your own numbers.

    Parameters
    ----------
    *things
        Pumps, fans, combinations, a `pump_test`, systems and suction lines, whose crossings are marked. Or a
        `pump_family`, propellers, rotors, power curves, a `Duty`, or a result that has velocity triangles. Or `x, y`:
        two lists of quantities, or a list and a function of one quantity. A `Curve`, an `(x, y)` pair or a result's
        point can be added to any graph. To name things, put them in a dict: `{"new": pump, "worn": other}`.
    panels : str or list of str, optional
        What to show, one above another. For pumps: "head", "pressure", "efficiency", "shaft_power" and "npsh".
        A wrong name is answered with the right ones.
    mark : dict or False, optional
        Points to mark, by name. Each is an `(x, y)` pair, a result, or an x alone, which is marked on the first
        curve. False leaves out the points that are marked unasked.
    units : str or list of str, optional
        "SI", "US", or units for the axes, such as `["m^3/h", "ft"]`. With none they are those that `use_units`
        chose, or else those that you typed.
    labels : list of str, optional
        Names for the x axis and then each panel's y axis. The units are added.
    title : str, optional

    Returns
    -------
    matplotlib.figure.Figure
        It shows as a cell's last line. Save it with `.savefig("name.png")`, or draw more on its `.axes`, whose
        numbers are in the units shown.

    Examples
    --------
    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="100 ft", free_delivery="900 gpm")
    >>> plot(pump, tl.System(tl.Loss(head="30 ft", at_flow="500 gpm"), lift="40 ft"), units="US")
    Plot: Head H (ft) against Flow Q (gpm): pump, system. Marked: operating point.
    """
    expect(title, "title", str, "text")
    if mark is not None and mark is not False:
        expect(mark, "mark", Mapping, 'names and points, like mark={"duty": ("800 gpm", "60 ft")}')
    named = _named(things)
    if any(has_triangles(thing) for _, thing in named):
        if len(named) > 1 or mark or labels:
            raise InputError("Velocity triangles are drawn for one result at a time, and take no mark= or labels=.")
        return _triangles(named[0][1], panels, units, title or named[0][0])
    chart, points = _chart_of(named, units)
    shown = _read_panels(panels, chart)
    if mark is False:
        chart.spots.clear()
    for name, point in [*points, *(mark or {}).items()]:
        add_marks(chart, shown, {str(name): point})
    if labels is not None:
        _rename_axes(chart, shown, labels)
    chosen = read_units(units, chart.typed)
    chosen.require_used([chart.x.kind, *(chart.panels[panel].kind for panel in shown)])
    return figure_of_chart(chart, shown, chosen, title)


def _triangles(result: Result[Any], panels: str | Sequence[str] | None, units: Asked, title: str) -> PlotFigure:
    edges, chosen = edges_of(result), read_units(units, typed_in(working_of(result)))
    chosen.require_used([k.VELOCITY])
    if panels is not None:
        edges = {side: edges[side] for side in _chosen(panels, edges)}
    return figure_of_triangles(edges, chosen.scale(k.VELOCITY, 1.0), title)


def _chosen(panels: str | Sequence[str], known: Mapping[str, Any]) -> list[str]:
    asked = list(panels) if isinstance(panels, list | tuple) and panels else [panels]
    return list(dict.fromkeys(choose(name, "panels", known) for name in asked))


def _is_column(thing: Any) -> bool:
    if isinstance(thing, list | tuple | range):
        return all(
            isinstance(item, str | int | float | np.number | pint.Quantity) and not np.ndim(item) for item in thing
        )
    return isinstance(thing, pint.Quantity) or hasattr(thing, "__array__")


def _named(things: Sequence[Any]) -> list[Named[Any]]:
    """Each thing with its name. Columns that follow a column x become (x, y) pairs."""
    if not things:
        raise InputError(f"Give something to draw, like tl.plot(pump, system). {_WHAT}")
    named: list[Named[Any]] = []
    for thing in things:
        if isinstance(thing, Mapping):
            named += [(str(name), one) for name, one in thing.items()]
        elif isinstance(thing, list) and not _is_column(thing):
            named += [("", one) for one in thing]
        else:
            named.append(("", thing))
    paired: list[Named[Any]] = []
    x, used = None, True
    for name, thing in named:
        if x is None and _is_column(thing):
            x, used = thing, False
        elif x is not None and (_is_column(thing) or callable(thing)):
            paired.append((name, (x, thing)))
            used = True
        else:
            paired.append((name, thing))
    if not used or not paired:
        raise InputError('Give both x and y, like tl.plot(flows, heads). To mark a point use mark={"A": (x, y)}.')
    return paired


def _chart_of(named: list[Named[Any]], units: Asked) -> tuple[Chart, list[Named[Result[Any]]]]:
    """The chart of the things, and the results among them that are points to mark on it."""
    drawable = tuple(kind for kinds, _ in SUBJECTS for kind in kinds)
    models, data, points = [], [], []
    for name, thing in named:
        if isinstance(thing, drawable):
            models.append((name, thing))
        elif isinstance(thing, Curve) or (isinstance(thing, tuple) and len(thing) == 2 and _is_column(thing[0])):
            data.append((name, thing))
        elif isinstance(thing, Result):
            points.append((name, thing))
        elif callable(thing):
            raise InputError('Give a function after its range of x, like tl.plot(tl.Q([0, 50], "L/s"), pump.head).')
        else:
            found = repr(thing) if isinstance(thing, str | int | float | None) else f"a {type(thing).__name__}"
            raise InputError(f"Nothing can be drawn of {found}. {_WHAT}")
    if not models and not data:
        if all(isinstance(point, Duty) for _, point in points):
            return specific_speed_chart(points, units), []
        if not all(isinstance(point, PumpPoint) for _, point in points):
            raise InputError(f"This result has no curve of its own. {_WHAT}")
        curves = {id(one): one for _, point in points for one in point.si["_lies_on"]}
        models = [("", one) for one in curves.values()]
    chart = None
    if models:
        build = next((build for kinds, build in SUBJECTS if all(isinstance(one, kinds) for _, one in models)), None)
        if build is None:
            names = " and a ".join(dict.fromkeys(type(thing).__name__ for _, thing in models))
            raise InputError(f"A {names} have different axes. Plot them one at a time.")
        chart = build([*models, *data], units)
    return with_data(chart, data), points


def _read_panels(panels: str | Sequence[str] | None, chart: Chart) -> list[str]:
    if panels is None:
        return [panel for panel in chart.shown if panel in chart.filled] or chart.filled[:1]
    names = _chosen(panels, chart.panels)
    for name in names:
        if name not in chart.filled:
            raise InputError(f"These data give no curve of {name}. Choose panels from {chart.filled}.")
    return names


def _rename_axes(chart: Chart, panels: list[str], labels: Sequence[str]) -> None:
    if not isinstance(labels, list | tuple) or len(labels) != len(panels) + 1:
        raise InputError(f'labels takes {len(panels) + 1} names, x first, like labels=["Speed", "Power"].')
    chart.x = chart.x._replace(label=str(labels[0]))
    for panel, label in zip(panels, labels[1:], strict=True):
        chart.panels[panel] = chart.panels[panel]._replace(label=str(label))
