"""From a table to a pump, a fan or a wind turbine's power curve."""

from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from turbolab.core.errors import InputError, choose
from turbolab.core.inner import wrap
from turbolab.core.numerics.curves import CurveSI
from turbolab.core.numerics.piecewise import FITS, POWERS
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q, has_mark
from turbolab.files.checks import check_limits, check_one_setting, check_one_value_each, rising_order, shape_notes
from turbolab.files.table import headings as names
from turbolab.files.table.headings import Role
from turbolab.files.table.layout import Layout
from turbolab.files.table.read import Column, Table, read_table
from turbolab.physics.aero.power_curve import PowerCurve, running_points
from turbolab.physics.fluid import PROPERTY_KINDS, Fluid, fluid_of, read_fluid
from turbolab.physics.pumps.pump import Fan, Pump
from turbolab.physics.pumps.rotodynamic import RotodynamicSI
from turbolab.physics.pumps.tables import COLUMNS, read_column, read_fits, table_notes

PUMP = (names.FLOW, names.HEAD, names.EFFICIENCY, names.SHAFT_POWER, names.NPSH, names.SPEED, names.DIAMETER)
FAN = (names.FLOW, names.PRESSURE, names.EFFICIENCY, names.SHAFT_POWER, names.SPEED, names.DIAMETER)
POWER_CURVE = (names.WIND, names.WIND_POWER)
_FLUID = [Role(f"fluid_{name}", (), "fluid" + name.replace("_", ""), is_curve=False) for name in PROPERTY_KINDS]

Made = TypeVar("Made", Pump, Fan)
Fit = str | dict[str, str]


def machine_from(
    kind: type[Made],
    layout: Layout,
    fit: Fit | None = None,
    speed: Given = None,
    diameter: Given = None,
    fluid: Fluid | None = None,
) -> Made:
    """The pump or fan in a table that was found with the roles `PUMP` or `FAN`. See `read_pump` for the rest."""
    table = read_table(layout, 2, exported=_FLUID)
    settings = {name: table.columns.pop(name) for name in ("speed", "diameter") if name in table.columns}
    speed = _setting(table, settings.get("speed"), speed)
    diameter = _setting(table, settings.get("diameter"), diameter)
    saved = _exported_fluid(table)
    fluid = saved if fluid is None else fluid
    medium = read_fluid(fluid, gas=kind is Fan)
    stated = dict(part.partition(": ")[::2] for part in table.texts.get("fit", "").split("; ") if part)
    constant = [name for name, way in stated.items() if way == "constant"]
    if fit is None:
        fit = {name: choose(way, "The file's fit", FITS) for name, way in stated.items() if name not in constant}

    rise = table.columns[layout.wanted.roles[1].name]
    if has_mark(Q(1, rise.y.unit), "absolute"):
        raise InputError(f"The pressure in {rise.label} is absolute, but a curve needs the rise from inlet to outlet.")
    if has_mark(Q(1, rise.y.unit), "gauge"):
        table.notes.append(f"The gauge pressure in {rise.label} is taken as the whole rise from inlet to outlet.")
    curves = _curves(table, rise, read_fits(fit), constant, list(settings.values()))
    if kind is Pump and rise.y.kind is k.PRESSURE:
        curves["head"] = Q(k.PRESSURE.read_list(curves["head"], "head") / (medium.si.density * G), "m")
        table.shown.append(("pressure to head", f"at a density of {k.DENSITY.show(medium.si.density)}"))
    made = kind.from_points(fit=fit, fluid=fluid, speed=speed, diameter=diameter, **curves).si
    own_flows = any(isinstance(curve, CurveSI) for curve in curves.values())
    if own_flows and medium.si.known.density is not None:
        table.notes += _disagreement(made, medium.si.density * G)
    for column in table.columns.values():
        if column.role is not names.EFFICIENCY:  # which has a true peak
            table.notes += shape_notes(table, column)
    return wrap(kind, made.with_source(table.shown, table.notes))


def power_curve_from(layout: Layout, **rest: Any) -> PowerCurve:
    """The wind turbine in a table that was found with the roles `POWER_CURVE`. See `read_power_curve` for the rest."""
    table = read_table(layout, 2)
    column = table.columns["power"]
    check_limits(table, column.rows, column.x, "wind speed", {"least": 0})
    column = column.only(rising_order(table, [column]))
    running = column.only(running_points(column.x.held, column.y.held)[0])
    check_one_value_each(table, running, "wind speed")
    made = PowerCurve.from_points(wind_speed=column.x.quantity(), power=column.y.quantity(), **rest).si
    notes = (*table.notes, *shape_notes(table, running), *made.notes)
    return wrap(PowerCurve, replace(made, notes=notes, source=tuple(table.shown)))


def _curves(
    table: Table, rise: Column, fits: dict[str, str], constant: list[str], settings: list[Column]
) -> dict[str, Any]:
    """The arguments of `from_points`: lists at the flows of the `rise`, and a curve for what has other flows."""
    groups: dict[tuple[bytes, bytes], list[Column]] = {}
    for name, column in table.columns.items():
        check_limits(table, column.rows, column.x, "flow", {"least": 0})
        check_limits(table, column.rows, column.y, column.role.words, COLUMNS[name][1])
        groups.setdefault((column.rows.tobytes(), column.x.held.tobytes()), []).append(column)
    curves: dict[str, Any] = {}
    for group in groups.values():
        order = rising_order(table, group)
        flow = group[0].x.only(order).quantity()
        curves.setdefault("flow", flow)
        for column in (column.only(order) for column in group):
            name, values = column.role.name, column.y.quantity()
            if fits[name] not in POWERS:
                check_one_value_each(table, column, "flow", settings, can_fit=True)
            if name in constant and not np.ptp(column.y.held):
                curves[name] = values[0]
            elif group[0] is rise:
                curves[name] = values
            else:
                curves[name] = read_column(name, values, flow, fits[name])
    return curves


def _setting(table: Table, column: Column | None, given: Given) -> Given:
    """A speed or diameter: the user's, or the one that runs down a column of the file."""
    if column is None:
        return given
    check_one_setting(table, column)
    name, kind, held = column.role.name, column.y.kind, column.y.held
    assert kind
    if held.max() > held.min() * (1 + 1e-9):
        table.notes.append(
            f"The {name} in {column.label} runs from {kind.show(held.min())} to {kind.show(held.max())}, and the rows "
            "are not corrected for that."
        )
    if given is None:
        return Q(held.mean(), kind.si)
    if abs(kind.read(given, name, above=0) / held.mean() - 1) > 0.02:
        table.notes.append(f"{name}= replaces the file's {kind.show(held.mean())}, but the curves are not scaled.")
    return given


def _exported_fluid(table: Table) -> Fluid | None:
    held = {}
    for name, kind in PROPERTY_KINDS.items():
        if column := table.columns.pop(f"fluid_{name}", None):
            limit = {"least" if name == "vapor_pressure" else "above": 0}
            held[name] = kind.read(column.y.quantity()[0], column.label, **limit)
    title = table.texts.get("fluid", "")
    return fluid_of(title if title in ("Water", "Air") else "Fluid", **held) if held else None


def _disagreement(machine: RotodynamicSI, weight: float) -> list[str]:
    """Notes on curves that have flows of their own, from the stretch that they all cover. `weight` is ρg."""
    spans = {name: curve.span for name, curve in machine.curves.items() if name != "npsh_required" and curve.span}
    low, high = max(span[0] for span in spans.values()), min(span[1] for span in spans.values())
    if low >= high or spans.keys() <= machine.table.keys():
        return []
    flows = np.linspace(low, high, 11)[1:-1]
    notes = table_notes(flows, {name: machine.curves[name](flows) for name in spans}, weight)
    return [note for note in notes if "efficiency" in note]
