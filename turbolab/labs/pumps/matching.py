"""The matching lab: a pump's curve, a system's curve, and the point where they meet."""

from dataclasses import replace
from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.pumps.common import (
    adjusted_parts,
    head_axis,
    lossy_part,
    ratio_slider,
)
from turbolab.labs.pumps.examples import example_pump, example_system
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.pipework import draw_pump_symbol, draw_tank
from turbolab.labs.sketches.view import View
from turbolab.physics.piping.losses import PipeSI, loss_coefficient_for
from turbolab.physics.piping.system import System, SystemSI
from turbolab.physics.pumps.machine import Machine, MachineSI
from turbolab.physics.pumps.matching import find_operating_point, working_fluid

FASTEST = 1.2

_SCENARIOS: dict[str, dict[str, Any]] = {
    "Valve nearly shut": {"losses": 280},
    "All friction, no lift": {"lift": 0, "pipe_diameter": "80 mm"},
    "All lift, little friction": {"lift": "30 m", "pipe_diameter": "200 mm"},
    "Downhill": {"lift": "-10 m"},
    "Too high to reach": {"lift": "45 m"},
}
_DEMOS = [
    Demo(
        title="Does the pump set the flow?",
        question="We leave the pump alone and close a valve part way, raising ΣK from 6 to 200. "
        "Do the pump's flow, head and shaft power each rise, fall or stay the same?",
        change={"losses": 200},
        outcome=lambda a, b: (
            f"The flow fell from {a.flow} to {b.flow}, the head rose from {a.head} to {b.head}, and "
            f"the power fell from {a.shaft_power} to {b.shaft_power}. The pump offers a curve; "
            "the system picks the point."
        ),
    ),
    Demo(
        title="20 % slower, 20 % less flow?",
        question="Most of this system's head is lift. We slow the pump by 20 %, to 1400 rpm. "
        "Does the flow fall by 20 %, by less, or by more?",
        start={"lift": "24 m"},
        change={"speed": "1400 rpm"},
        outcome=lambda a, b: (
            f"By {1 - b.si.flow / a.si.flow:.0%}, from {a.flow} to {b.flow}. The pump's head falls "
            "as speed squared but the lift does not fall at all, so little head is left to drive the flow."
        ),
    ),
    Demo(
        title="Twice the bore, four times the flow?",
        question="We double the pipe's diameter, which gives four times the area. What does the flow do?",
        change={"pipe_diameter": "200 mm"},
        outcome=lambda a, b: (
            f"It grew {b.si.flow / a.si.flow:.2f} times, to {b.flow}. The losses fell from "
            f"{a.system.loss} to {b.system.loss}, but the lift remains and the pump gives less head at a higher flow."
        ),
    ),
]


@lab_of("matching", "Pump and system")
def matching(pump: Machine | None = None, system: System | None = None) -> Lab:
    """Move the speed, impeller diameter, lift, losses and pipe diameter, and watch the operating point.

    With your own pump and system the lab starts at their values. The impeller follows the trim rule. `losses` is
    the first pipe's ΣK, or with no pipe a share of the first `Loss`; `pipe_diameter` scales every bore together.

    >>> lab = matching()
    >>> lab.set(lift="45 m")
    >>> lab.result is None
    True
    """
    is_example = pump is None and system is None
    pump, system = example_pump() if pump is None else pump, example_system() if system is None else system
    fluid, machine, line = working_fluid(pump, system), pump.si, system.si
    curves, peak = machine.sampled(fluid), machine.peak_head
    controls = {
        "speed": ratio_slider("Speed", k.SPEED, machine.speed, 0.5, FASTEST),
        "diameter": ratio_slider("Impeller diameter", k.SIZE, machine.diameter, 0.75, 1.0),
        "lift": Slider(
            "Elevation", k.HEAD, min(-peak / 4, 1.2 * line.lift), max(1.25 * peak, 1.2 * line.lift), line.lift
        ),
    }
    lossy = lossy_part(line.parts)
    if isinstance(lossy, PipeSI):
        # Enough to hold the flow to about a fifth of free delivery.
        most = loss_coefficient_for(peak, 0.2 * machine.free_delivery, lossy.diameter)
        controls["losses"] = Slider("Minor losses ΣK", k.NUMBER, 0, max(most, 2 * lossy.k), lossy.k)
    elif lossy:
        controls["losses"] = Slider("Losses", k.FRACTION, 0, 6, 1.0)
    if bore := next((part.diameter for part in (lossy, *line.parts) if part and part.diameter), None):
        controls["pipe_diameter"] = ratio_slider("Pipe diameter", k.SIZE, bore, 0.5, 2.0)

    def ratio(s: Any, name: str) -> float:
        return getattr(s, name) / controls[name].start if name in controls else 1.0

    def system_at(s: Any) -> SystemSI:
        return replace(line, parts=adjusted_parts(line.parts, lossy, s, ratio(s, "pipe_diameter")), lift=s.lift)

    def model(s: Any) -> Any:
        return find_operating_point(
            machine.at_speed(ratio(s, "speed")).trimmed(ratio(s, "diameter")), system_at(s), fluid
        )

    pressure_head = line.head(0.0, fluid) - line.lift
    lowest = min(0.0, controls["lift"].low + min(pressure_head, 0))
    highest = max(1.04 * FASTEST**2 * peak, 1.05 * (controls["lift"].high + max(pressure_head, 0)))
    y_axis, per_head = head_axis(machine, fluid, lowest, highest)
    flows = np.linspace(0, 1.02 * FASTEST * machine.free_delivery, 49)
    x_axis, x_shared = (Axis(label, machine.flow_kind, 0, flows[-1]) for label in ("Flow", ""))
    panels: dict[str, Any] = {"site": Sketch((0, 0, 332, 350)), "head": Plot((320, 0, 440, 350), x_axis, y_axis)}
    if np.isfinite(curves.shaft_power).any():
        panels["head"] = Plot((320, 0, 440, 180), x_shared, y_axis)
        panels["efficiency"] = Plot((320, 180, 440, 66), x_shared, Axis("η", k.FRACTION, 0, 1))
        most_power = 1.1 * FASTEST**3 * np.nanmax(curves.shaft_power)
        panels["power"] = Plot((320, 246, 440, 104), x_axis, Axis("P", k.POWER, 0, most_power))

    def draw(pens: Any, s: Any, point: Any) -> None:
        r, needs = ratio(s, "speed") * ratio(s, "diameter"), system_at(s).head(flows, fluid)
        pens.head.curve(r * curves.flow, r**2 * curves.head * per_head, MACHINE, machine.noun, at=0.85, below=True)
        pens.head.curve(flows, needs * per_head, SYSTEM, "system", at=1, below=True)
        dots = {"head": ("head", per_head)}
        if "power" in panels:
            pens.efficiency.curve(r * curves.flow, curves.efficiency, EFFICIENCY, "efficiency", at=0.9)
            pens.power.curve(r * curves.flow, r**3 * curves.shaft_power, POWER, "shaft power", at=0.9)
            dots |= {"efficiency": ("efficiency", 1), "power": ("shaft_power", 1)}
        for panel, (name, factor) in dots.items() if point else ():
            pen, value = getattr(pens, panel), point.si[name]
            pen.line(point.si.flow, [pen.panel.y.low, pen.panel.y.high], MUTED, 1, dash=True)
            if isinstance(value, float):
                pen.dot(point.si.flow, value * factor, size=5)
        reach = point.si.head if point else r**2 * curves.head[0]
        widths = ratio(s, "diameter"), ratio(s, "pipe_diameter")
        _draw_site(pens.site, machine, (lowest, highest), s.lift, needs[0], reach, bool(point), widths)

    def readouts(s: Any, point: Any) -> dict[str, Any]:
        values = point.si
        shown = {"Flow": (values.flow, machine.flow_kind), y_axis.label: (values.head * per_head, y_axis.kind)}
        shown["Losses"] = (values.system.si.loss * per_head, y_axis.kind)
        if "power" in panels:
            shown["Efficiency"] = (values["efficiency"], k.FRACTION)
            shown["Shaft power"] = (values["shaft_power"], k.POWER)
        return shown

    general = {"Slower": ("speed", 0.8), "Trimmed impeller": ("diameter", 0.85), "Wider pipe": ("pipe_diameter", 1.5)}
    scenarios = {
        title: {name: controls[name].kind.quantity(share * controls[name].start)}
        for title, (name, share) in general.items()
        if name in controls
    }
    return Lab(
        "Pump and system",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        readouts=readouts,
        scenarios=_SCENARIOS if is_example else scenarios,
        demos=_DEMOS if is_example else (),
    )


def _draw_site(
    pen: Pen,
    machine: MachineSI,
    heads: tuple[float, float],
    lift: float,
    static: float,
    head: float,
    flows: bool,
    widths: tuple[float, float],
) -> None:
    """Tanks, pump and energy line, with heights to scale. With no flow, `head` is the shutoff head."""
    zero, end, level, top = np.interp([0, lift, static, head], heads, (42, 325))
    pipe = [50, 130, 232, 256], [zero - 22, zero - 22, end - 22, end - 22]
    pen.line(*pipe, MUTED, 3 + 5 * widths[1])
    pen.line(*pipe, FLUID, 5 * widths[1])
    if not machine.gas:
        draw_tank(View(pen, 0, zero), 6 - 34j, 50, rim=8)
        draw_tank(View(pen, 0, end), 256 - 34j, 312, rim=8, closed=static != lift)
    draw_pump_symbol(View(pen, 84, zero - 22, 16 * widths[0]))
    pen.line([50, 250], zero, MUTED, 1, dash=True)
    pen.arrow(242, zero, 242, level, INK, 1.5, both=True)
    pen.text(236, (zero + level) / 2, "lift" if static == lift else "static head", anchor="end", dy=-8)
    if not flows:
        if head < static:
            pen.line([84, 312], top, MACHINE, 2, dash=True)
            pen.text(84, top, "shutoff head", MACHINE, "start", dy=-12, bold=True)
        return
    pen.line([28, 84, 84, 256, 284], [zero, zero, top, level, level], SYSTEM, 3, ghost=True)
    pen.arrow(70, zero, 70, top, MACHINE, 2.5, both=True)
    pen.text(64, (zero + top) / 2, f"{machine.noun}\nhead", MACHINE, "end", bold=True)
    pen.line([84, 268], top, MUTED, 1, dash=True)
    pen.arrow(262, top, 262, level, LOSS, 2, both=True)
    pen.text(270, max((top + level) / 2, level + 20), "losses", LOSS, "start", bold=True)
    pen.text(88, top, "energy line", SYSTEM, "start", dy=12, bold=True)
