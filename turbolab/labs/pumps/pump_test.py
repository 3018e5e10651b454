"""The pump-test lab: a log's points, the curves fitted to them, and what the residuals do and do not show."""

from functools import cache
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.labs.canvas.palette import EFFICIENCY, LOSS, MACHINE, MUTED
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Slider, lab_of
from turbolab.physics.measurement import pump_test as reduction
from turbolab.physics.measurement.pump_test import PumpTest, measured_rows, reduced_again

MOST_DOTS = 60
_FITS = {"parabola": "parabola", "quadratic": "quadratic", "cubic": "cubic", "through every point": "pchip"}
_YES_NO = ("yes", "no")


@cache
def example_test() -> PumpTest:
    """The lesson's log, simulated from the modelled pump."""
    return reduction.pump_test(
        flow=Q([0, 228, 498, 759, 1001, 1250, 1502, 1749, 2001], "L/min"),
        speed=Q([1778, 1775, 1769, 1761, 1759, 1753, 1748, 1748, 1748], "rpm"),
        inlet_pressure=Q([11, 9, 8, 7, 3, -1, -6, -11, -18], "kPa"),
        outlet_pressure=Q([337, 329, 315, 302, 275, 244, 207, 165, 119], "kPa"),
        torque=Q([19.8, 24.4, 28.8, 32.7, 36.4, 39.8, 42.1, 45.2, 47.4], "N m"),
        inlet_diameter="100 mm",
        outlet_diameter="65 mm",
        height="0.5 m",
        rated_speed="1750 rpm",
    )


def _demos(slip: float, has_terms: bool) -> list[Demo]:
    forgotten = Demo(
        title="Do residuals show a forgotten term?",
        question="We forget the velocity heads and the height between the gauges, so the heads are wrong. "
        "Does the scatter about the fitted curve grow?",
        change={"terms": "no"},
        outcome=lambda a, b: (
            f"It went from {a.scatter} to {b.scatter}, while the last row's head went from {a.head[-1]} to "
            f"{b.head[-1]}. The error is a smooth function of flow, so the fit follows it."
        ),
    )
    through = Demo(
        title="Is a curve through every point better?",
        question="One row was misread. We give up least squares and draw the curve through every point. "
        "What becomes of the residuals, and of the curve?",
        start={"misreading": k.HEAD.quantity(slip)},
        change={"fit": "through every point"},
        outcome=lambda a, b: (
            f"The largest residual fell from {abs(a.residuals).max()} to 0. The mistake is now a kink in the "
            "curve, and no residual is left to point at it."
        ),
    )
    return [forgotten] * has_terms + [through]


@lab_of("your-own-data", "Reducing a pump test")
def pump_test(test: PumpTest | None = None) -> Lab:
    """Change the fit, leave out a correction or spoil a reading, and watch the curves and the residuals.

    `test` comes from `tl.pump_test`; with none, the readings are simulated. The misread row is the middle one.

    >>> lab = pump_test()
    >>> lab.set(fit="through every point")
    >>> hasattr(lab.result, "scatter")
    False
    """
    log = example_test() if test is None else test
    expect(log, "test", PumpTest, "the result of tl.pump_test(...)")
    count, top, reach = len(log.rows), np.max(log.si.head), 0.1 * np.max(log.si.head)
    start = next(
        (words for words, fit in _FITS.items() if fit == log.pump.si.curves["head"].fit), "through every point"
    )
    controls: dict[str, Any] = {"fit": Choice("Curve of head", tuple(_FITS), start)}
    if any(row.speed != log.pump.si.speed for row in measured_rows(log)):
        controls["one_speed"] = Choice("Correct to one speed", _YES_NO, "yes")
    if any(row.terms for row in measured_rows(log)):
        controls["terms"] = Choice("Count velocity and height", _YES_NO, "yes")
    controls["zero_error"] = Slider("Zero error, all rows", k.HEAD, -reach, reach, 0.0)
    controls["misreading"] = Slider(f"Misreading, row {count // 2 + 1}", k.HEAD, -reach, reach, 0.0)

    def model(s: Any) -> PumpTest:
        errors = s.zero_error + s.misreading * (np.arange(count) == count // 2)
        one_speed, terms = (getattr(s, name, "yes") == "yes" for name in ("one_speed", "terms"))
        return reduced_again(log, _FITS[s.fit], errors, one_speed=one_speed, terms=terms)

    most_flow = 1.08 * max(np.max(log.si.flow), *(row.flow for row in measured_rows(log)))
    most_head = 1.25 * max(top, *(row.head for row in measured_rows(log)))
    spread = max(1.05 * reach, 1.3 * np.abs(log.si.residuals).max())
    flow_axis, shared = (Axis(label, k.FLOW, -0.025 * most_flow, most_flow) for label in ("Flow", ""))
    has_power = "shaft_power" in log.pump.si.curves
    panels = {"head": Plot((0, 0, 400, 350), flow_axis, Axis("Head", k.HEAD, 0, most_head))}
    box = (400, 130, 360, 220) if has_power else (400, 0, 360, 350)
    panels["residuals"] = Plot(box, flow_axis, Axis("Head less fit", k.HEAD, -spread, spread))
    if has_power:
        panels["efficiency"] = Plot((400, 0, 360, 130), shared, Axis("η", k.FRACTION, -0.05, 1))
    shown = np.unique([*np.linspace(0, count - 1, MOST_DOTS).astype(int), count // 2])

    def draw(pens: Any, s: Any, now: Any) -> None:
        pens.residuals.line([0, most_flow], 0, MUTED, 1.5, ghost=False)
        if now is None:
            return
        at = now.si
        flows = np.linspace(at.flow.min(), np.max(at.flow), 65)
        pens.head.curve(flows, now.pump.si.head(flows), MACHINE, "fitted head", at=0.7, below=True, width=2)
        if has_power:
            pens.efficiency.line(flows, now.pump.si.efficiency(flows), EFFICIENCY, 2)
            pens.efficiency.text(0.6 * most_flow, 0.15, "efficiency", EFFICIENCY, bold=True)
        for i in shown:
            color = LOSS if s.misreading and i == count // 2 else MACHINE
            pens.head.dot(at.flow[i], at.head[i], color, 4, hollow=True)
            pens.residuals.line(at.flow[i], [0, at.residuals[i]], color, 2, ghost=False)
            pens.residuals.dot(at.flow[i], at.residuals[i], color, 4, hollow=True)
            if has_power:
                pens.efficiency.dot(at.flow[i], at.efficiency[i], EFFICIENCY, 4, hollow=True)

    def readouts(s: Any, now: Any) -> dict[str, Any]:
        worst, scatter = int(np.abs(now.si.residuals).argmax()), now.si["scatter"]
        values: dict[str, Any] = {"Shutoff head": (now.pump.si.head(0.0), k.HEAD), "Scatter": (scatter, k.HEAD)}
        values["Farthest from the fit"] = "–" if isinstance(scatter, Missing) else f"row {worst + 1}"
        return values | ({"Peak efficiency": (now.si.peak_efficiency, k.FRACTION)} if has_power else {})

    slip = float(f"{0.75 * reach:.2g}")
    return Lab(
        "A simulated pump test" if test is None else "Reducing a pump test",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        readouts=readouts,
        scenarios={
            "One row misread": {"misreading": k.HEAD.quantity(slip)},
            "A gauge that reads high": {"zero_error": k.HEAD.quantity(slip)},
        },
        demos=_demos(slip, "terms" in controls) if start != "through every point" and count > 4 else (),
    )
