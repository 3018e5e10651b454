"""The family lab: a duty point on a catalogue chart, and the impeller that meets it."""

import math
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, POWER
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.shell.controls import round_step
from turbolab.labs.sketches.centrifugal import draw_impeller, draw_volute
from turbolab.labs.sketches.view import View
from turbolab.physics.pumps.family import PumpFamily, pump_family
from turbolab.physics.pumps.family_chart import FamilyMap
from turbolab.physics.pumps.family_model import BLADE_INLET

TRIMMED, THROTTLED = "trimmed to fit", "full, throttled"
WHEEL, RADIUS = (100, 254), 66  # the full impeller in the sketch

_DEMOS = [
    Demo(
        title="Does the more efficient pump use less power?",
        question="A trimmed impeller just meets this duty. The full one is more efficient at the same flow, and a "
        "valve can take its spare head. Does it need less shaft power, or more?",
        start={"flow": "1300 L/min", "head": "12 m"},
        change={"impeller": THROTTLED},
        outcome=lambda a, b: (
            f"More: {b.shaft_power} against {a.shaft_power}, although efficiency rose from {a.efficiency:.0%} to "
            f"{b.efficiency:.0%}. It makes {b.head} where {a.head} will do, and the valve wastes the rest."
        ),
    ),
    Demo(
        title="Half the flow, half the power?",
        question="We need the same head at half the flow, and trim the impeller to suit. Does the shaft power halve?",
        change={"flow": "600 L/min"},
        outcome=lambda a, b: (
            f"No, it fell by only {1 - b.si.shaft_power / a.si.shaft_power:.0%}, to {b.shaft_power}. Efficiency "
            f"dropped from {a.efficiency:.0%} to {b.efficiency:.0%}: this casing is too large for the new duty."
        ),
    ),
]


@lab_of("pump-curves", "A family of impellers", place=2)
def family(family: PumpFamily | None = None) -> Lab:
    """Move a duty point over the chart of a `tl.pump_family`, and meet it by trimming or by throttling.

    >>> lab = family()
    >>> lab.set(flow="1200 L/min", head="20 m")
    >>> lab.result.diameter
    222.4 mm
    """
    chosen = pump_family() if family is None else family
    expect(chosen, "family", PumpFamily, "a family made by tl.pump_family(...)")
    pumps = chosen.si
    chart = FamilyMap(pumps)
    x_axis = Axis("Flow", k.FLOW, 0, 0.88 * chart.flow.max())
    y_axis = Axis("Head", k.HEAD, 0, 1.12 * chart.head.max())
    most_power = chart.power.max()

    def duty(row: int, column: int) -> dict[str, Any]:
        return {"flow": k.FLOW.quantity(chart.flow[row, column]), "head": k.HEAD.quantity(chart.head[row, column])}

    best = int(chart.efficiency[-1].argmax())
    start = (0.02, 20.0) if family is None else (chart.flow[80, best], chart.head[80, best])
    controls: dict[str, Any] = {
        "flow": Slider("Flow needed", k.FLOW, 0, x_axis.high, start[0]),
        "head": Slider("Head needed", k.HEAD, y_axis.high / 20, y_axis.high, start[1]),
        "impeller": Choice("Impeller", (TRIMMED, THROTTLED), TRIMMED),
    }

    def model(s: Any) -> Any:
        if s.impeller == THROTTLED:
            return pumps.throttled(s.flow, s.head)
        return pumps.point(s.flow, pumps.diameter_for(s.flow, s.head), solved=True)

    def scene(pens: Any) -> None:
        _draw_chart(pens.chart, chart)
        draw_volute(View(pens.pump, *WHEEL, 0.85 * RADIUS), port=0.35)
        pens.pump.text(WHEEL[0], 340, "modelled pump", MUTED, size=13)

    def draw(pens: Any, s: Any, point: Any) -> None:
        if point:
            values, flows = point.si, np.linspace(0, x_axis.high, 33)
            pens.chart.line(flows, pumps.head(flows, values.diameter), MACHINE, 3.5)
            if s.impeller == THROTTLED:
                pens.chart.arrow(s.flow, values.head, s.flow, s.head, LOSS, 3)
                pens.chart.dot(s.flow, values.head, size=5, hollow=True)
            trim = values.diameter / pumps.diameter
            draw_impeller(View(pens.pump, *WHEEL, 0.85 * RADIUS * trim), BLADE_INLET / trim)
            pens.pump.text(WHEEL[0], 166, k.SIZE.show(values.diameter, trim=False), MACHINE, bold=True)
            _draw_shares(pens.pump, values, s.head, most_power)
        pens.chart.dot(s.flow, s.head)
        pens.chart.text(s.flow, s.head, "duty", INK, "end", -8, -10, bold=True)

    def readouts(s: Any, point: Any) -> dict[str, Any]:
        values = point.si
        return {
            "Impeller": (values.diameter, k.SIZE),
            "Pump head": (values.head, k.HEAD),
            "Efficiency": (values.efficiency, k.FRACTION),
            "Shaft power": (values.shaft_power, k.POWER),
            "NPSH required": (values.npsh_required, k.HEAD),
        }

    return Lab(
        "A family of impellers",
        controls=controls,
        panels={"pump": Sketch((0, 0, 200, 350)), "chart": Plot((200, 0, 560, 350), x_axis, y_axis, grid=False)},
        model=model,
        scene=scene,
        draw=draw,
        readouts=readouts,
        scenarios={
            "Best efficiency": duty(-1, best),
            "Casing too large": duty(80, best // 3),
            "Oversized and throttled": duty(20, best) | {"impeller": THROTTLED},
            "Out of reach": duty(-1, 3 * best // 2) | {"head": duty(-1, best)["head"]},
        },
        demos=_DEMOS if family is None else (),
    )


def _draw_chart(pen: Pen, chart: FamilyMap) -> None:
    """Four impellers and the contours, each labelled: efficiency at both ends, and power near its upper one."""
    for row in (0, 40, 80, 120):
        pen.line(chart.flow[row], chart.head[row], MACHINE, 1.5)
        pen.text(0, chart.head[row, 0], k.SIZE.show(chart.diameters[row], 3), MACHINE, "start", 3, 9, size=13)
    peak = math.floor(100 * chart.efficiency.max() - 0.5)
    for level in sorted({peak, *(5 * ((peak - 2) // 5) - below for below in (0, 5, 15, 25))}):
        flow, head = chart.efficiency_contour(level / 100)
        pen.line(flow, head, EFFICIENCY, 1.5)
        for end in (0, -1):
            pen.text(flow[end], head[end], f"{level}", EFFICIENCY, "middle", 7, 9, size=13, bold=True)
    scale = k.POWER.scale(chart.power.max())
    step = round_step(scale.shown(chart.power.max()) / 3.5)
    for level in scale.held(step * np.arange(1, 10)).tolist():
        flow, head = chart.power_contour(level)
        seen = flow <= pen.panel.x.high  # type: ignore[union-attr]
        if seen.sum() > 20:
            pen.line(flow, head, POWER, 1.5, dash=True)
            at = int(np.argmax(head < head[0] - 0.13 * chart.head.max()))
            pen.text(flow[at], head[at], scale.format(level, trim=True), POWER, size=13)
    corner = pen.panel.x.high, pen.panel.y.high  # type: ignore[union-attr]
    pen.text(*corner, "efficiency (%)", EFFICIENCY, "end", -4, -12, bold=True)
    pen.text(*corner, "shaft power", POWER, "end", -4, -30, bold=True)


def _draw_shares(pen: Pen, point: Any, needed: float, most: float) -> None:
    """The shaft power as three bars, on one scale for every duty."""
    useful = point.hydraulic_power * min(needed / point.head, 1)
    shares = {
        "to the duty": (useful, EFFICIENCY),
        "to pump losses": (point.shaft_power - point.hydraulic_power, LOSS),
        "to the valve": (round(point.hydraulic_power - useful, 3), LOSS),
    }
    pen.text(6, 136, "The shaft power goes", anchor="start")
    for row, (name, (power, color)) in enumerate(shares.items()):
        top = 104 - 40 * row
        pen.text(
            6, top + 10, f"{name}: {k.POWER.scale(most).format(power, 3, trim=not power)}", color, "start", size=13
        )
        pen.rect(6, top - 14, 7 + 190 * power / most, top, color, alpha=0.8)
