"""A pump or fan as a table that reads in again unchanged."""

import os
from pathlib import Path
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.numerics.curves import CurveSI
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.physics.fluid import PROPERTY_KINDS
from turbolab.physics.pumps.pump import Rotodynamic
from turbolab.physics.pumps.rotodynamic import RotodynamicSI
from turbolab.physics.pumps.tables import COLUMNS


def _points(machine: RotodynamicSI, name: str, curve: CurveSI) -> tuple[np.ndarray, np.ndarray, str]:
    """Flows, values, and the fit that makes this curve from them again."""
    if name in machine.table and "flow" in machine.table:
        return machine.table["flow"], machine.table[name], curve.fit
    (low, high), fit = curve.span or (0.0, machine.free_delivery), curve.fit
    if fit in ("pchip", "linear"):
        flows = np.unique([at for at in curve.shape.breaks if curve.covers(at)])
        return flows, np.maximum(curve(flows), 0), fit
    if curve.span is None and fit != "constant":
        fit = _fit_of(curve.shape.pieces[0].coefficients)
    flows = np.linspace(low, high, 101 if fit == "pchip" else 11)
    values = curve(flows)
    values[np.abs(values) < 1e-12 * np.abs(values).max()] = 0
    possible = values > 0 if name == "shaft_power" else values >= 0
    if name == "efficiency":
        possible &= values <= 1
    return flows[possible], values[possible], fit


def _fit_of(terms: tuple[float, ...]) -> str:
    """The fit that recovers a polynomial from its points, or comes nearest."""
    if any(terms[4:]):
        return "pchip"
    if any(terms[3:]):
        return "cubic"
    return "quadratic" if any(terms[1:2]) else "parabola"


def curve_table(machine: Rotodynamic) -> Any:
    """A pump's or fan's points as a pandas DataFrame, which `read_pump` or `read_fan` turns into the same machine.

    The units, in the headings, follow `use_units`. Speed, diameter, fit and fluid run down columns of their own.
    A curve that was given as a formula is sampled, with the fit that recovers it (beyond a cubic, only nearly).

    Parameters
    ----------
    machine : Pump or Fan

    Returns
    -------
    pandas.DataFrame

    Examples
    --------
    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", speed="1450 rpm")
    >>> list(curve_table(pump).columns)
    ['flow [L/min]', 'head [m]', 'speed [rpm]', 'fit']
    """
    import pandas as pd  # deferred: slow to import

    expect(machine, "machine", Rotodynamic, "one pump or fan")
    held = machine.si
    rows: dict[tuple[float, int], dict[str, float]] = {}  # by flow, and by which of the points at that flow
    fits = {}
    for name, curve in held.curves.items():
        flows, values, fit = _points(held, name, curve)
        if fit == "constant":
            flows, values = np.array([flow for flow, _ in rows]), np.full(len(rows), values[0])
        if name == "head" and held.gas:
            name, values = "pressure", values * held.fluid.si.density * G
        fits[name] = fit
        seen: dict[float, int] = {}
        for flow, value in zip(flows.tolist(), values.tolist(), strict=True):
            flow = float(f"{flow:.14g}")
            seen[flow] = seen.get(flow, 0) + 1
            rows.setdefault((flow, seen[flow]), {"flow": flow})[name] = value

    # Only numbers and our own words are written, so no cell can be taken for a spreadsheet formula.
    columns: dict[str, Any] = {}

    def add(name: str, kind: k.Kind, values: Any) -> None:
        column = np.broadcast_to(np.asarray(values, dtype=float), len(rows))
        scale = kind.scale(float(np.nanmax(column)))
        columns[f"{name.replace('_', ' ')} [{scale.text}]"] = [float(f"{value:.13g}") for value in scale.shown(column)]

    for name in ("flow", *fits):
        kind = held.flow_kind if name == "flow" else COLUMNS[name][0]
        add(name, kind, [rows[place].get(name, np.nan) for place in sorted(rows)])
    for name, kind, value in (("speed", k.SPEED, held.speed), ("diameter", k.SIZE, held.diameter)):
        if value:
            add(name, kind, value)
    columns["fit"] = "; ".join(f"{name}: {fit}" for name, fit in fits.items())
    if held.named_fluid is not None:
        columns["fluid"] = held.named_fluid.si.name if held.named_fluid.si.name in ("Water", "Air") else "Fluid"
        for name, value in held.named_fluid.si.known.as_dict().items():
            add(f"fluid_{name}", PROPERTY_KINDS[name], value)
    return pd.DataFrame(columns)


def write_curve(machine: Rotodynamic, path: Any = None, *, overwrite: bool = False) -> None:
    """Save `curve_table(machine)` as a CSV file.

    Parameters
    ----------
    machine : Pump or Fan
    path : file's name
        Ending in .csv or .txt.
    overwrite : bool
        Whether to replace a file that exists.

    Returns
    -------
    None

    Examples
    --------
    >>> import pathlib, tempfile, turbolab as tl
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "pump.csv")
    ...     write_curve(tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min"), path)
    ...     tl.read_pump(path).free_delivery
    60.00 L/min
    """
    expect(path, "path", (str, os.PathLike), 'a file\'s name such as "pump.csv"')
    expect(overwrite, "overwrite", bool, "True or False")
    target = Path(os.path.expanduser(path))
    if target.suffix.lower() not in (".csv", ".txt"):
        raise InputError(
            f"write_curve writes CSV, so end the name with .csv, like {(target.stem or 'pump') + '.csv'!r}."
        )
    text = curve_table(machine).to_csv(index=False, lineterminator="\n")
    try:
        with target.open("w" if overwrite else "x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError:
        raise InputError(f"{target.name!r} exists already. Choose another name, or give overwrite=True.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{str(target)!r} cannot be written: {getattr(error, 'strerror', error)}.") from None
