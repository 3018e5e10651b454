"""Pumps, fans, power curves and raw readings from users' files."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.results import Tabled
from turbolab.core.units.quantity import Given, Quantity
from turbolab.files.machines import FAN, POWER_CURVE, PUMP, machine_from, power_curve_from
from turbolab.files.table.headings import READINGS, Role
from turbolab.files.table.layout import find_layout
from turbolab.files.table.options import read_options, role_name
from turbolab.files.table.read import Table, read_table
from turbolab.physics.aero.power_curve import PowerCurve
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.pump import Fan, Pump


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
) -> Pump:
    """A pump from a table of flow and head, and any of efficiency, shaft_power, npsh_required, speed and diameter.

    A pressure rise becomes the head Δp/(ρg) of `fluid`. Showing the pump shows what was read. Where the file leaves
    a doubt, the error gives the argument that settles it. The limits are 20 MB (unpacked) and 100,000 rows.

    Parameters
    ----------
    path : file's name, open file, upload widget or DataFrame
        CSV, TSV, plain columns or xlsx.
    units : dict, optional
        Supplies or replaces a column's unit, as in `{"flow": "gpm"}`. Efficiency is in "%" or a "fraction".
    columns : dict, optional
        Picks by heading or by number, counted from 1, as in `{"flow": "Q", "head": 3}`. None leaves a quantity out.
        A curve with flows of its own is a pair, `{"head": (1, 2)}`, or the name of a digitizer's X,Y pair.
    sheet : str or int, optional
        A workbook's sheet, by name or counted from 1.
    decimal : "." or ",", optional
    encoding : str, optional
        Of a text file, such as "cp1250".
    skip_rows : list of int
        Rows to leave out, numbered as an editor or spreadsheet shows them.
    fit, speed, diameter, fluid : optional
        As in `Pump.from_points`. They replace what the file says.

    Returns
    -------
    Pump

    Examples
    --------
    >>> import io
    >>> read_pump(io.StringIO("Q (L/s);H (m)\\n0;20,5\\n10;18\\n20;11")).shutoff_head
    20.50 m
    """
    layout = find_layout(path, PUMP, read_options(PUMP, units, columns, sheet, decimal, encoding, skip_rows))
    return machine_from(Pump, layout, fit, speed, diameter, fluid)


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
) -> Fan:
    """A fan from a table of flow and pressure, and any of efficiency and shaft_power.

    Parameters
    ----------
    path, units, columns, sheet, decimal, encoding, skip_rows
        As for `read_pump`.
    fit, speed, diameter, fluid : optional
        As in `Fan.from_points`. They replace what the file says.

    Returns
    -------
    Fan

    Examples
    --------
    >>> import io
    >>> read_fan(io.StringIO("cfm,SP (in. wg)\\n0,2\\n400,1.5\\n800,0")).shutoff_pressure
    498.2 Pa
    """
    layout = find_layout(path, FAN, read_options(FAN, units, columns, sheet, decimal, encoding, skip_rows))
    return machine_from(Fan, layout, fit, speed, diameter, fluid)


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
) -> PowerCurve:
    """A wind turbine from a table of wind_speed and power.

    A last step down to no power at one wind speed is its cut-out.

    Parameters
    ----------
    path, units, columns, sheet, decimal, encoding, skip_rows
        As for `read_pump`.
    rated_power, cut_out, diameter, hub_height, fluid : optional
        As in `PowerCurve.from_points`.

    Returns
    -------
    PowerCurve

    Examples
    --------
    >>> import io
    >>> read_power_curve(io.StringIO("Wind speed [m/s],Power [kW]\\n3,0\\n12,900\\n25,900")).power("6 m/s")
    300.0 kW
    """
    layout = find_layout(
        path, POWER_CURVE, read_options(POWER_CURVE, units, columns, sheet, decimal, encoding, skip_rows)
    )
    return power_curve_from(
        layout, rated_power=rated_power, cut_out=cut_out, diameter=diameter, hub_height=hub_height, fluid=fluid
    )


class Readings(Tabled, dict[str, Any]):
    """Columns by name, each a list of values with its unit."""

    _title = "Readings"

    def __init__(self, columns: Mapping[str, Quantity], table: Table) -> None:
        super().__init__(columns)
        self._table = table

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
    """A test stand's log as a dictionary, ready for `tl.pump_test(**readings, ...)`.

    It knows flow, speed, inlet_pressure, outlet_pressure, head, torque, shaft_power, electric_power and the height
    between the gauges. Any other name in `columns` is read too, and a log with no flows needs one:
    `columns={"deflection": "h"}`.

    Parameters
    ----------
    path, units, columns, sheet, decimal, encoding, skip_rows
        As for `read_pump`.

    Returns
    -------
    Readings
        A dictionary of quantities.

    Examples
    --------
    >>> import io
    >>> read_readings(io.StringIO("Q [L/s],Torque [N m]\\n0,21\\n10,30"))["torque"]
    [21, 30] N·m
    """
    picks = columns.items() if isinstance(columns, Mapping) else ()
    asked = [role_name(name) for name, pick in picks if pick is not None]
    known = [role for role in READINGS if role.name != "height" or "height" not in asked]  # a picked one may vary
    roles = [*(Role(name, ()) for name in asked if name not in {role.name for role in known}), *known]
    options = read_options(roles, units, columns, sheet, decimal, encoding, skip_rows)
    table = read_table(find_layout(path, roles, options), 1)
    if not table.columns:
        raise InputError(f"Only the {roles[0].words} holds numbers.")
    if "head" in table.columns and "height" not in asked and (unused := table.columns.pop("height", None)):
        table.notes.append(f"The height in {unused.label} is left out, as the head is taken to include it.")
    readings: dict[str, Quantity] = {}
    rows = {row for column in table.columns.values() for row in column.rows.tolist()}
    for name, column in table.columns.items():
        if name == "height" and name not in asked and not np.ptp(column.y.held):
            readings[name] = column.y.quantity()[0]  # a stand has one height between its gauges
            continue
        readings |= {roles[0].name: column.x.quantity(), name: column.y.quantity()}
        if gaps := sorted(rows.difference(column.rows.tolist())):
            raise InputError(
                f"{table.row_word.title()} {gaps[0]} has nothing in {column.label}. Fill it in, or leave it out with "
                f"{options.skipping(gaps)}."
            )
    return Readings(readings, table)
