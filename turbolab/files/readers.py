"""Pumps, fans, power curves and raw readings from users' files."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, choose
from turbolab.core.inner import wrap
from turbolab.core.numerics.piecewise import FITS, POWERS
from turbolab.core.results import Tabled
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q, has_mark
from turbolab.files.export import FLUID_COLUMNS
from turbolab.files.table import headings as names
from turbolab.files.table.headings import Role
from turbolab.files.table.read import Column, Table, offering, read_table, runs
from turbolab.physics.aero import power_curve
from turbolab.physics.fluid import Fluid, fluid_of, read_fluid
from turbolab.physics.pumps import pump
from turbolab.physics.pumps.tables import COLUMNS, read_column, read_fits, table_notes

PUMP = (names.FLOW, names.HEAD, names.EFFICIENCY, names.SHAFT_POWER, names.NPSH, names.SPEED, names.DIAMETER)
FAN = (names.FLOW, names.PRESSURE, names.EFFICIENCY, names.SHAFT_POWER, names.SPEED, names.DIAMETER)
_FLUID = [Role(f"fluid_{name}", (), "fluid" + name.replace("_", "")) for name in FLUID_COLUMNS]


def read_pump(
    path: Any = None,
    *,
    units: Mapping[str, str] | None = None,
    columns: Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
    fit: str | dict[str, str] | None = None,
    speed: Given = None,
    diameter: Given = None,
    fluid: Fluid | None = None,
) -> pump.Pump:
    """A pump from CSV, TSV, plain columns or xlsx, given as a path, an upload widget, an open file or a DataFrame.

    It reads flow and head, and any of efficiency, shaft_power, npsh_required, speed and diameter. A pressure rise
    becomes the head Δp/(ρg) of `fluid`. Showing the pump shows what was read. Where the file leaves a doubt, the
    error names the argument that settles it:

    - `units={"flow": "gpm"}` supplies or replaces a column's unit; efficiency is in "%" or a "fraction".
    - `columns={"flow": "Q", "head": 3}` picks by heading or by number, counted from 1; None leaves a quantity out.
      A curve with flows of its own is a pair, `{"head": (1, 2)}`, or the name of a digitizer's X,Y pair.
    - `sheet`, `decimal` ("." or ","), `encoding`, and `skip_rows`, a list of row numbers.

    `fit`, `speed`, `diameter` and `fluid` are as in `Pump.from_points`, and replace what the file says.
    The limits are 20 MB (unpacked, for a workbook) and 100,000 rows.

    >>> import io
    >>> read_pump(io.StringIO("Q (L/s);H (m)\\n0;20,5\\n10;18\\n20;11")).shutoff_head
    20.50 m
    """
    how = {"units": units, "columns": columns, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    return _machine(pump.Pump, PUMP, path, how | {"skip_rows": skip_rows}, fit, fluid, speed=speed, diameter=diameter)


def read_fan(
    path: Any = None,
    *,
    units: Mapping[str, str] | None = None,
    columns: Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
    fit: str | dict[str, str] | None = None,
    speed: Given = None,
    diameter: Given = None,
    fluid: Fluid | None = None,
) -> pump.Fan:
    """A fan from a table of flow and pressure, and any of efficiency and shaft_power; otherwise as `read_pump`.

    >>> import io
    >>> read_fan(io.StringIO("cfm,SP (in. wg)\\n0,2\\n400,1.5\\n800,0")).shutoff_pressure
    498.2 Pa
    """
    how = {"units": units, "columns": columns, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    return _machine(pump.Fan, FAN, path, how | {"skip_rows": skip_rows}, fit, fluid, speed=speed, diameter=diameter)


def read_power_curve(
    path: Any = None,
    *,
    units: Mapping[str, str] | None = None,
    columns: Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
    rated_power: Given = None,
    cut_out: Given = None,
    diameter: Given = None,
    hub_height: Given = None,
    fluid: Fluid | None = None,
) -> power_curve.PowerCurve:
    """A wind turbine from a table of wind_speed and power, read as by `read_pump`. See `PowerCurve.from_points`.

    >>> import io
    >>> read_power_curve(io.StringIO("Wind speed [m/s],Power [kW]\\n3,0\\n12,900\\n25,900")).power("6 m/s")
    300.0 kW
    """
    how: dict[str, Any] = {"units": units, "columns": columns, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    table = read_table(path, (names.WIND, names.WIND_POWER), 2, skip_rows=skip_rows, **how)
    column = table.columns["power"]
    _check(table, column, "x", "wind speed", {"least": 0})
    order = _order(table, [column], "wind speed", "linear", advice="")
    rating = {"rated_power": rated_power, "cut_out": cut_out, "diameter": diameter, "hub_height": hub_height}
    curve = power_curve.PowerCurve.from_points(
        wind_speed=column.quantity("x", order), power=column.quantity("y", order), fluid=fluid, **rating
    )
    return wrap(
        power_curve.PowerCurve, replace(curve.si, notes=(*table.notes, *curve.notes), source=tuple(table.shown))
    )


class Readings(Tabled, dict[str, Any]):
    """Columns by name, each a list of values with its unit."""

    _title = "Readings"
    _table: Table

    def _rows(self) -> list[tuple[str, str]]:
        return self._table.shown

    def _warnings(self) -> list[str]:
        return self._table.notes


def read_readings(
    path: Any = None,
    *,
    units: Mapping[str, str] | None = None,
    columns: Mapping[str, Any] | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Sequence[int] = (),
) -> Readings:
    """A test stand's log as a dictionary, ready for `tl.pump_test(**readings, ...)`. It is read as by `read_pump`.

    It knows flow, speed, inlet_pressure, outlet_pressure, head, torque, shaft_power and electric_power. Any other
    name in `columns` is read too, and a log with no flows needs one: `columns={"deflection": "h"}`.

    >>> import io
    >>> read_readings(io.StringIO("Q [L/s],Torque [N m]\\n0,21\\n10,30"))["torque"]
    [21, 30] N·m
    """
    known = {role.name for role in names.READINGS}
    asked = columns if isinstance(columns, Mapping) else {}
    extra = [Role(name, ()) for name in (str(name).strip().lower().replace(" ", "_") for name in asked)]
    extra = [role for role in extra if role.name not in known]
    roles = [*extra, *names.READINGS]
    how: dict[str, Any] = {"units": units, "columns": columns, "sheet": sheet, "decimal": decimal, "encoding": encoding}
    table = read_table(path, roles, 1, skip_rows=skip_rows, **how)
    if not table.columns:
        raise InputError(f"Only the {roles[0].words} holds numbers.")
    rows = {row for column in table.columns.values() for row in column.rows}
    readings = Readings()
    for name, column in table.columns.items():
        if gaps := sorted(rows.difference(column.rows)):
            raise InputError(
                f"{table.row_word.title()} {gaps[0]} has nothing in {column.label}. Fill it in, or leave it out with "
                f"skip_rows=[{gaps[0]}]."
            )
        readings |= {roles[0].name: column.quantity("x"), name: column.quantity()}
    readings._table = table
    return readings


def _check(table: Table, column: Column, axis: str, words: str, limits: dict[str, float]) -> None:
    """Refuse an impossible value by its row."""
    values = getattr(column, axis)
    for i in (int(values.held.argmin()), int(values.held.argmax())):
        try:
            values.kind.shown_as(Q(1, values.unit)).check(values.held[i], words, **limits)
        except InputError as error:
            row, cause = column.rows[i], str(error).split(" For ")[0]
            raise InputError(
                f"{table.row_word.title()} {row}: {cause} Mend the cell, correct the unit with units=, or leave it out "
                f"with skip_rows=[{row}]."
            ) from None


def _order(table: Table, group: list[Column], x_words: str, fit: str | dict[str, str], advice: str) -> np.ndarray:
    """The points of columns that share their rows, by rising x, with each repeated row once."""
    points = np.column_stack([group[0].x.held, *(column.y.held for column in group)])
    order = np.unique(points, axis=0, return_index=True)[1]
    if table.texts:  # in a table of our own a repeated row carries weight in the fit
        order = np.lexsort(points.T[::-1])
    rows, word = np.array(group[0].rows), table.row_word
    if len(order) < len(rows) and not any("repeated" in label for label, _ in table.shown):
        table.shown.append((f"{word}s repeated", runs(np.delete(rows, order).tolist())))
    steps = np.diff(points[order], axis=0)
    for n, column in enumerate(group, 1):
        how = fit if isinstance(fit, str) else fit[column.role.name]
        clash = np.flatnonzero((steps[:, 0] == 0) & (steps[:, n] != 0))
        if how not in POWERS and clash.size:
            a, b = sorted(rows[order[clash[0] : clash[0] + 2]])
            raise InputError(
                f"{word.title()}s {a} and {b} have the same {x_words} but differ in {column.label}, so no curve "
                f"passes through both. Leave one out with skip_rows=[{b}]{advice}."
            )
    return order


def _setting(table: Table, name: str, given: Given) -> Given:
    """A speed or diameter: the user's, or the one that runs down a column of the file."""
    column = table.columns.pop(name, None)
    if column is None:
        return given
    assert column.y.kind
    low, high, show = column.y.held.min(), column.y.held.max(), column.y.kind.show
    spread = f"The {name} in {column.label} runs from {show(low)} to {show(high)}"
    if high > 1.1 * low:
        raise InputError(
            f"{spread}, so the rows are not one curve. Keep the rows of one {name}, or give "
            f'columns={{"{name}": None}} to read them as they stand.'
        )
    if high > low * (1 + 1e-9):
        table.notes.append(f"{spread}, and the rows are not corrected for that.")
    if given is None:
        return Q(column.y.held.mean(), column.y.kind.si)
    if abs(column.y.kind.read(given, name, above=0) / column.y.held.mean() - 1) > 0.02:
        table.notes.append(f"{name}= replaces the file's {show(column.y.held.mean())}, but the curves are not scaled.")
    return given


def _exported_fluid(table: Table) -> Fluid | None:
    held = {}
    for name, kind in FLUID_COLUMNS.items():
        if column := table.columns.pop(f"fluid_{name}", None):
            limit = {"least" if name == "vapor_pressure" else "above": 0}
            held[name] = kind.read(column.quantity("y", 0), column.label, **limit)
    title = table.texts.get("fluid", "")
    return fluid_of(title if title in ("Water", "Air") else "Fluid", **held) if held else None


def _machine(
    cls: Any, roles: Sequence[Role], path: Any, how: dict[str, Any], fit: Any, fluid: Any, **rating: Given
) -> Any:
    table = read_table(path, roles, 2, exported=_FLUID, **how)
    with offering(table.headings):
        machine = _from_table(cls, table, roles[1].name, fit, fluid, rating)
    vars(machine)["_headings"] = table.headings
    return machine


def _from_table(cls: Any, table: Table, main: str, fit: Any, fluid: Any, rating: dict[str, Given]) -> Any:
    rating = {name: _setting(table, name, given) for name, given in rating.items()}
    saved = _exported_fluid(table)
    fluid = saved if fluid is None else fluid
    medium = read_fluid(fluid, gas=cls is pump.Fan)
    stated = dict(part.partition(": ")[::2] for part in table.texts.get("fit", "").split("; ") if part)
    constant = [name for name, way in stated.items() if way == "constant"]
    if fit is None:
        fit = {name: choose(way, "The file's fit", FITS) for name, way in stated.items() if name not in constant}
    fits = read_fits(fit)

    head = table.columns[main]
    groups: dict[Any, list[Column]] = {}
    for name, column in table.columns.items():
        _check(table, column, "x", "flow", {"least": 0})
        _check(table, column, "y", column.role.words, COLUMNS[name][1])
        groups.setdefault((tuple(column.rows), column.x.held.tobytes()), []).append(column)
    if has_mark(Q(1, head.y.unit), "absolute"):
        raise InputError(f"The pressure in {head.label} is absolute, but a curve needs the rise from inlet to outlet.")
    if has_mark(Q(1, head.y.unit), "gauge"):
        table.notes.append(f"The gauge pressure in {head.label} is taken as the whole rise from inlet to outlet.")
    data: dict[str, Any] = {}
    for group in groups.values():
        order = _order(table, group, "flow", fits, ', or fit by least squares with fit="quadratic"')
        flow = group[0].quantity("x", order)
        for column in group:
            name, values = column.role.name, column.quantity("y", order)
            if name in constant and not np.ptp(column.y.held):
                values = column.quantity("y", 0)
            elif group[0] is not head:
                values = read_column(name, values, flow, fits[name])
            data[name] = values
        data.setdefault("flow", flow)
    if main == "head" and head.y.kind is k.PRESSURE:
        density = medium.si.density
        data["head"] = Q(k.PRESSURE.read_list(data["head"], "head") / (density * G), "m")
        table.shown.append(("pressure to head", f"at a density of {k.DENSITY.show(density)}"))
    machine = cls.from_points(fit=fit, fluid=fluid, **data, **rating)
    if len(groups) > 1 and medium.si.known.density is not None:
        table.notes += _disagreement(machine, medium.si.density * G)
    table.notes += _zigzag(head)
    return wrap(cls, machine.si.with_source(table.shown, table.notes))


def _zigzag(head: Column) -> list[str]:
    """Rows may come in any order, so two curves in one column show only as a head that leaps up and down."""
    order = np.lexsort((head.y.held, head.x.held))
    steps = np.diff(head.y.held[order]) / (head.y.held.max() or 1)
    if np.count_nonzero((steps[:-1] > 0.05) & (steps[1:] < -0.05)) < 2:
        return []
    return [f"The values in {head.label} zigzag as the flow rises. If the rows are of two curves, keep only one."]


def _disagreement(machine: Any, weight: float) -> list[str]:
    """Notes on curves that have flows of their own, from the stretch that they all cover."""
    curves = {name: curve for name, curve in machine.si.curves.items() if name != "npsh_required" and curve.span}
    low, high = max(c.span[0] for c in curves.values()), min(c.span[1] for c in curves.values())
    if low >= high or curves.keys() <= machine.si.table.keys():
        return []
    flows = np.linspace(low, high, 11)[1:-1]
    notes = table_notes(flows, {name: curve(flows) for name, curve in curves.items()}, weight)
    return [note for note in notes if "efficiency" in note]
