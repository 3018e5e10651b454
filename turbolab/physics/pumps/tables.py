"""From a pump's table to its curves, carried on smoothly to zero flow and to free delivery."""

from dataclasses import replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, choose
from turbolab.core.numerics.curves import Curve, CurveSI, fit_points
from turbolab.core.numerics.piecewise import FITS, Piecewise
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q, label_of

COLUMNS: dict[str, tuple[k.Kind, dict[str, float]]] = {
    "head": (k.HEAD, {"least": 0}),
    "pressure": (k.FAN_PRESSURE, {"least": 0}),
    "efficiency": (k.FRACTION, {"least": 0, "most": 1}),
    "shaft_power": (k.POWER, {"above": 0}),
    "npsh_required": (k.HEAD, {"least": 0}),
}


def read_fits(fit: str | dict[str, str]) -> dict[str, str]:
    """The fit of each column. c0 + c2·Q² is no shape for efficiency or power, so "parabola" alone spares them."""
    if isinstance(fit, dict):
        named = {choose(name, "fit", COLUMNS): choose(how, "fit", FITS) for name, how in fit.items()}
        either = named.get("head") or named.get("pressure") or "pchip"
        return dict.fromkeys(COLUMNS, "pchip") | {"head": either, "pressure": either} | named
    fit = choose(fit, "fit", FITS)
    spared = ("efficiency", "shaft_power") if fit == "parabola" else ()
    return {name: "pchip" if name in spared else fit for name in COLUMNS}


def read_column(name: str, value: Given, flow: Any = None, fit: str = "pchip") -> CurveSI:
    """A column as a curve against flow. It is a Curve, one value, or one value for each of the table's `flow`."""
    kind, limits = COLUMNS[name]
    if isinstance(value, Curve):
        value = value.si
    if isinstance(value, CurveSI):
        value.require(name, k.FLOW, kind)
        return replace(value, y_kind=kind)
    held = kind.read_any(value, name, **limits)
    if not np.ndim(held):
        if name == "efficiency":
            kind.read(value, name, above=0)
        return CurveSI(Piecewise.polynomial(held), k.FLOW, kind, "constant")
    if flow is None:
        raise InputError(f"{name} is a list, but there is no table of flows. Give one value or a tl.Curve.")
    flows = k.FLOW.read_list(flow, "flow", least=0)
    shape = fit_points(flows, kind.read_list(value, name), fit, ("flow", name))
    units = (label_of(Q(flow)), label_of(Q(value)))
    units = (units[0], units[1] if kind.accepts(Q(value)) else kind.us)
    return CurveSI(shape, k.FLOW, kind, fit, (float(flows.min()), float(flows.max())), units)


def carried_head(curve: CurveSI) -> CurveSI:
    """A head curve that reaches zero flow with zero slope, and zero head along a parabola.

    Both ends keep the value and slope of the table's end. The tail keeps the bend of the last three points, and
    bends more only where it would otherwise run past three times the last flow. A fitted parabola or quadratic that
    falls to zero is left as it is.
    """
    if curve.span is None:
        return curve
    (first, last), shape = curve.span, curve.shape
    knots = shape.breaks
    if knots and first > 0:
        head, slope = shape(first), shape.slope(first)
        slope = min(slope, head / first)  # a steep rise must not start from below zero
        shape = shape.with_start(first, (head, slope, slope / (2 * first)))
    head, slope, zero = shape(last), shape.slope(last), shape.first_zero()
    if head > 0 and (knots or curve.fit == "cubic" or zero is None):
        a, b = knots[-3:-1] if len(knots) > 2 else (first, (first + last) / 2)
        bend = ((head - shape(b)) / (last - b) - (shape(b) - shape(a)) / (b - a)) / (last - a)
        least_bend = -(head + slope * 2 * last) / (2 * last) ** 2
        shape = shape.with_end(last, (head, slope, min(bend, least_bend, 0.0)))
    return replace(curve, shape=shape)


def carried_efficiency(curve: CurveSI, free: float) -> CurveSI:
    """An efficiency curve that falls to zero at zero flow and at free delivery, as it must."""
    if curve.span is None:
        return curve
    shape = curve.shape
    for end, zero, attach in ((curve.span[0], 0.0, Piecewise.with_start), (curve.span[1], free, Piecewise.with_end)):
        value, reach = curve(end), zero - end
        if 0 < end < free * (1 - 1e-9) and value > 0:
            # The slope is kept unless the parabola would then dip below zero or rise well above the table's end.
            fall = float(np.clip(curve.shape.slope(end) * reach, -2 * value, value / 2))
            shape = attach(shape, end, (value, fall / reach, -(value + fall) / reach**2))
    return replace(curve, shape=shape)


def table_notes(flows: np.ndarray, columns: dict[str, np.ndarray], weight: float | None) -> list[str]:
    """What is physically wrong in a table of SI values. `weight` is ρg, if it is known."""
    notes = []
    heads, efficiency, power = columns["head"], columns.get("efficiency"), columns.get("shaft_power")
    if heads[flows.argmax()] > heads[flows.argmin()]:
        notes.append("The table ends at a higher head than it starts. Check the order of the heads against the flows.")
    if efficiency is not None and np.any(efficiency[flows * heads == 0] > 0.01):
        notes.append("The table gives an efficiency above zero where flow or head is zero, which cannot be.")
    if power is None or weight is None:
        return notes
    implied = weight * flows * heads / power
    if efficiency is not None:
        useful = (efficiency > 0.2 * efficiency.max()) & (implied > 0)
        ratios = efficiency[useful] / implied[useful]
        ratios = np.maximum(ratios, 1 / ratios)
        if ratios.size and ratios.max() > 1.1:
            factor = np.median(ratios) if np.median(ratios) > 1.1 else ratios.max()
            notes.append(
                f"Head, shaft power and efficiency disagree by a factor of {factor:.3g}: efficiency should be "
                "ρgQH over shaft power. Check each column's unit, and the fluid."
            )
    elif implied.max() > 1:
        notes.append(f"The table implies an efficiency of {implied.max():.0%}, over 100 %. Check each column's unit.")
    return notes
