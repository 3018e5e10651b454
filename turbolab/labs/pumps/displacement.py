"""The displacement lab: a gear pump and a centrifugal pump, each against the same valve and back pressure."""

import math
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.pumps.common import ratio_slider
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_impeller, draw_volute
from turbolab.labs.sketches.displacement import draw_gear, draw_gear_casing, gear_views
from turbolab.labs.sketches.pipework import draw_pipe
from turbolab.labs.sketches.view import View
from turbolab.physics.pumps.displacement import DisplacementPump, displacement_pump
from turbolab.physics.pumps.displacement_vs_centrifugal import BACK, RELIEF, Pair

_GEAR_Y, _CENTRIFUGAL_Y = 268, 96  # the heights of the two delivery pipes

_DEMOS = [
    Demo(
        title="Does a pump speed the water up?",
        question="The centrifugal pump's inlet and outlet pipes have the same bore. We turn it faster, at 1800 rpm. "
        "Does the water leave it faster than it enters, slower, or at the same speed?",
        change={"speed": "1800 rpm"},
        outcome=lambda a, b: (
            f"The same: it enters at {b.inlet_velocity} and leaves at {b.outlet_velocity}, because what flows in must "
            f"flow out. More water flows than before, but what it gains inside the pump is {b.centrifugal_pressure} "
            "of pressure."
        ),
    ),
    Demo(
        title="What does a closed valve do?",
        question="Both pumps give the same flow at the same pressure. We shut both valves and leave the motors "
        "running. What happens to each pump's pressure, and to its shaft power?",
        change={"opening": 0},
        hide=("chart",),
        outcome=lambda a, b: (
            f"The centrifugal pump churns at {b.centrifugal_pressure}, and its power falls to {b.centrifugal_power}. "
            f"The gear pump forces its relief valve at {b.displacement_pressure}, taking {b.displacement_power}. "
            f"With no relief valve it would head for {b.unrelieved_pressure}."
        ),
    ),
    Demo(
        title="Which pump minds back pressure?",
        question="We raise the pressure in both tanks by 90 %. Which pump loses more of its flow?",
        change={"back_pressure": "380 kPa"},
        hide=("chart",),
        outcome=lambda a, b: (
            f"The centrifugal pump loses {1 - b.si.centrifugal_flow / a.si.centrifugal_flow:.0%} of its flow, and "
            f"the gear pump only {1 - b.si.displacement_flow / a.si.displacement_flow:.0%}. Its pockets carry "
            "as much as before, and only the leakage grows."
        ),
    ),
]


def _pair(pump: DisplacementPump | None) -> Pair:
    if pump is None:
        pump = displacement_pump(
            displacement="200 cm^3",
            speed="1500 rpm",
            pressure_rise="300 kPa",
            leakage="30 L/min",
            mechanical_efficiency=0.85,
        )
    expect(pump, "pump", DisplacementPump, "the result of tl.displacement_pump(...)")
    values, leakage = pump.si, pump.si["leakage"]
    if isinstance(values["pressure_rise"], Missing) or values.flow <= 0:
        raise InputError("This lab needs a pump that delivers against a pressure. Give it speed= and pressure_rise=.")
    leakage = 0.0 if isinstance(leakage, Missing) else max(leakage, 0.0)
    bore = math.sqrt(4 * values.flow / (math.pi * 2.0))  # pipes sized for 2 m/s
    return Pair(values.speed, values.flow, values.pressure_rise, leakage, values.shaft_power, bore)


@lab_of("classification", "Displacement or centrifugal", place=1)
def displacement(pump: DisplacementPump | None = None) -> Lab:
    """Move the speed, back pressure and valve of a displacement pump and of a centrifugal pump beside it.

    `pump` is a result of `tl.displacement_pump` with a speed and a pressure rise; it is drawn as a gear pump. The
    centrifugal pump and the line are modelled to pass through its duty, and the relief valve opens at 2.5 times its
    pressure. Leakage is laminar. `viscosity` is a multiple of the liquid's own, and changes only the leakage.

    >>> lab = displacement()
    >>> lab.set(opening=0)
    >>> lab.result.displacement_pressure, lab.result.centrifugal_pressure
    (750.0 kPa, 400.0 kPa)
    """
    pair = _pair(pump)
    top, relief = 1.15 * RELIEF * pair.pressure, RELIEF * pair.pressure
    controls = {
        "speed": ratio_slider("Speed", k.SPEED, pair.speed, 0.2, 1.2),
        "back_pressure": Slider("Back pressure", k.PRESSURE, 0, 2 * pair.pressure, BACK * pair.pressure),
        "opening": Slider("Valve opening", k.FRACTION, 0, 1, 1.0),
    }
    if pair.leakage:
        controls["viscosity"] = Slider("Relative viscosity", k.NUMBER, 0.5, 5, 1.0)
    flows = np.linspace(0, max(2.5 * pair.flow, 1.3 * (pair.flow + pair.leakage)), 41)
    rises = top * np.linspace(0, 1, 31) ** 2
    chart = Plot((390, 0, 370, 350), Axis("Flow", k.FLOW, 0, flows[-1]), Axis("Pressure rise", k.PRESSURE, 0, top))

    def draw(pens: Any, s: Any, result: Any) -> None:
        values, pen = result.si, pens.chart
        pressures = np.linspace(0, relief, 21)
        swept = pair.displacement_flow(pressures, s.speed, getattr(s, "viscosity", 1.0))
        pen.line([0, max(swept[-1], 0)], relief, LOSS, 2)
        pen.curve(swept, pressures, MACHINE, "displacement", at=0.9)
        pen.curve(flows, pair.centrifugal_pressure(flows, s.speed), MACHINE, "centrifugal", at=0.8, width=2)
        line = s.back_pressure + rises
        pen.curve(pair.line_flow(line, s.back_pressure, s.opening), line, SYSTEM, "system", at=0.8, below=True)
        pen.dot(values.displacement_flow, values.displacement_pressure, size=5)
        pen.dot(values.centrifugal_flow, values.centrifugal_pressure, size=7, hollow=True)
        if abs(values.displacement_pressure - values.centrifugal_pressure) < 0.03 * top:
            pen.dot(values.displacement_flow, values.displacement_pressure, size=3)

        pen, sweep = pens.pumps, 3.6 * s.speed / pair.speed
        for y, kind in ((_GEAR_Y, "displacement"), (_CENTRIFUGAL_Y, "centrifugal")):
            flow, pressure = values[f"{kind}_flow"] / pair.flow, values[f"{kind}_pressure"] / top
            _draw_line(pen, y, flow, pressure, s.opening, s.back_pressure / top)
        for x, y, side in ((92, _GEAR_Y + 25, 1), (92, _GEAR_Y - 25, -1), (92, 62, 1)):
            View(pen, x, y, mirrored=side < 0).turning(10, 1.9 + sweep / 2, 1.9 - sweep / 2, width=1.5)
        if values.relief_flow > 0:
            pen.line([150, 150, 34, 34], [_GEAR_Y - 11, 198, 198, _GEAR_Y - 11], LOSS, 5)
            pen.arrow(34, 225, 34, _GEAR_Y - 4, LOSS, 5)
        is_open = values.relief_flow > 0
        pen.shape([142, 158, 142, 158], [238, 238, 216, 216], LOSS if is_open else PAPER, alpha=1, edge=INK)
        pen.text(164, 227, "relief valve" + " open" * is_open, LOSS if is_open else MUTED, "start", bold=is_open)

    def scene(pens: Any) -> None:
        pens.chart.text(0, relief, "relief valve", LOSS, "start", dx=6, dy=11, bold=True)
        _draw_pumps(pens.pumps)

    return Lab(
        "Displacement or centrifugal",
        controls=controls,
        panels={"pumps": Sketch((0, 0, 390, 350)), "chart": chart},
        model=lambda s: pair.run(s.speed, s.back_pressure, s.opening, getattr(s, "viscosity", 1.0)),
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            f"{short} {name}": (result.si[f"{kind}_{name}"], unit)
            for short, kind in (("Gear" if pump is None else "Displ.", "displacement"), ("Centrif.", "centrifugal"))
            for name, unit in (("flow", k.FLOW), ("pressure", k.PRESSURE), ("power", k.POWER))
        },
        scenarios={
            "Valve nearly shut": {"opening": 0.25},
            "Half speed": {"speed": k.SPEED.quantity(pair.speed / 2)},
            "No back pressure": {"back_pressure": 0},
        },
        demos=_DEMOS if pump is None else (),
    )


def _draw_pumps(pen: Pen) -> None:
    pen.line([150, 150, 34, 34], [_GEAR_Y - 11, 198, 198, _GEAR_Y - 11], MUTED, 3)
    gears, wheel = View(pen, 92, _GEAR_Y, 25), View(pen, 92, 62, 26.4)
    draw_pipe(View(pen, 0, _GEAR_Y), [6, 336], 22)
    draw_gear_casing(gears, 9, port=22 / 25)
    for gear in gear_views(gears, 9):
        draw_gear(gear, 9)
    draw_volute(wheel, port=22 / 26.4, mouth=244 / 26.4)
    draw_impeller(wheel, eye=0.5)
    pen.text(92, 12, "liquid enters at the eye", MUTED)
    for y, title_y, name in ((_GEAR_Y, 339, "● displacement pump"), (_CENTRIFUGAL_Y, 150, "○ centrifugal pump")):
        pen.text(4, title_y, name, MACHINE, "start", bold=True)
        pen.rect(336, y - 30, 382, y + 14, FLUID, alpha=0.45)
        pen.line([336, 336, 382, 382, 336, 336], [y - 11, y - 30, y - 30, y + 62, y + 62, y + 11], INK, 2)
        pen.text(359, y - 42, "tank", MUTED)
        pen.line(206, [y + 11, y + 24], INK, 3)
        pen.circle(206, y + 44, 21, PAPER, alpha=1, edge=INK, width=2)
        for tick in np.exp(1j * np.radians(np.linspace(225, -45, 7))):
            pen.line(206 + np.array([16, 21]) * tick.real, y + 44 + np.array([16, 21]) * tick.imag, MUTED, 1.5)
        pen.text(294, y + 46, "valve", MUTED)


def _draw_line(pen: Pen, y: float, flow: float, pressure: float, opening: float, back: float) -> None:
    """The moving parts of one line. Flow is a share of the duty's, and pressures a share of the dial's."""
    needle = 18 * np.exp(1j * np.radians(225 - 270 * pressure))
    pen.line([206, 206 + needle.real], [y + 44, y + 44 + needle.imag], MACHINE, 3, ghost=True)
    pen.rect(289, y - 11 + 22 * opening, 299, y + 13 + 22 * opening, SYSTEM, alpha=1, edge=INK)
    pen.arrow(165, y, 165 + 65 * flow, y, INK, 3)
    pen.arrow(359, y + 15 + 64 * back, 359, y + 15, SYSTEM, 3)
