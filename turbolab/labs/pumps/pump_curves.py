"""The pump-curves lab: a pump on its test stand, and the three curves that a test gives."""

from functools import cache
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, POWER
from turbolab.labs.pumps.common import head_axis, ratio_slider
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.shell.controls import Control
from turbolab.labs.sketches.centrifugal import draw_casing_side, draw_impeller_side, draw_section
from turbolab.labs.sketches.outlines import bend, join
from turbolab.labs.sketches.pipework import draw_dial, draw_motor, draw_needle, draw_pipe, draw_valve
from turbolab.labs.sketches.view import View
from turbolab.physics.measurement.gauges import stand_readings
from turbolab.physics.pumps.family import pump_family
from turbolab.physics.pumps.machine import Machine, MachineSI
from turbolab.physics.pumps.shapes import SHAPES, reshaped

FASTEST = 1.2
MOTOR = 1.25  # the example's motor rating, over the power at best efficiency
PIPE, PUMP, DIALS, DIAL = 200, (140, 120), ((52, 272), (190, 272)), 32  # places in the sketch
_SECTIONS = {"mixed": 6500, "axial": 11000}  # the US specific speed whose outline stands for each shape

_SCENARIOS: dict[str, dict[str, Any]] = {
    "Shutoff": {"flow": 0},
    "Near free delivery": {"flow": "3000 L/min"},
    "Too fast for the motor": {"speed": "2000 rpm", "flow": "1650 L/min"},
    "Mixed-flow shape": {"shape": "mixed"},
    "Axial shape, throttled": {"shape": "axial", "flow": "300 L/min"},
}
_DEMOS = [
    Demo(
        title="Where is efficiency zero?",
        question="The pump is near its best efficiency. We shut the valve. Which of head, shaft power and efficiency "
        "fall to zero? And is there another flow at which efficiency is zero?",
        change={"flow": 0},
        hide=("efficiency", "power"),
        outcome=lambda a, b: (
            f"Only efficiency. The head rose to {b.head}, and the shaft still takes {b.shaft_power}, which all turns "
            "to heat. Useful power is ρgQH, so efficiency is zero again at free delivery, where the head is zero."
        ),
    ),
    Demo(
        title="Which pump overloads when throttled?",
        question="A radial and an axial pump take the same power at best efficiency. Throttled to a fifth of that "
        "flow, the radial one takes less. Does the axial one take less too, the same, or more?",
        start={"flow": "290 L/min"},
        change={"shape": "axial"},
        outcome=lambda a, b: (
            f"More: {b.shaft_power} against {a.shaft_power}, which overloads the motor. An axial pump takes most "
            "power at shutoff, so start it with the valve open. Start a radial pump with the valve shut."
        ),
    ),
    Demo(
        title="10 % faster, 10 % more power?",
        question="We run the pump 10 % faster and let 10 % more flow through. By how much does the shaft power rise?",
        change={"speed": "1925 rpm", "flow": "1595 L/min"},
        outcome=lambda a, b: (
            f"By {b.si.shaft_power / a.si.shaft_power - 1:.0%}, to {b.shaft_power}. The head rose by "
            f"{b.si.head / a.si.head - 1:.0%} as well, and power goes as flow times head. Efficiency stayed the same."
        ),
    ),
]


@cache
def _examples() -> dict[str, MachineSI]:
    radial = pump_family().pump()
    return {"radial": radial.si, **{shape: reshaped(radial, shape).si for shape in SHAPES}}


@lab_of("pump-curves", "A pump on test")
def pump_curves(pump: Machine | None = None) -> Lab:
    """Move the speed, the impeller diameter and the flow, and watch the gauges and the pump's curves.

    The impeller follows the trim rule. With no pump of your own the lab has the modelled one, and `shape` swaps its
    curves for typical mixed-flow or axial ones through the same best-efficiency point.

    >>> lab = pump_curves()
    >>> lab.set(flow=0)
    >>> lab.result.efficiency
    0.0
    """
    if pump is not None:
        expect(pump, "pump", Machine, "a pump or fan, such as tl.Pump.from_points(...)")
    machines = _examples() if pump is None else {"": pump.si}
    first = next(iter(machines.values()))
    fluid, density = first.fluid, first.fluid.si.known.density
    curves = {shape: machine.sampled(fluid) for shape, machine in machines.items()}
    has = {
        name: np.isfinite(getattr(next(iter(curves.values())), name)).any() for name in ("efficiency", "shaft_power")
    }
    start = 1450 / 60000 if pump is None else first.best_flow or first.free_delivery / 2
    rating = MOTOR * first.values(first.find_best_flow(), fluid)["shaft_power"] if pump is None else None
    controls: dict[str, Control] = {
        "speed": ratio_slider("Speed", k.SPEED, first.speed, 0.5, FASTEST),
        "diameter": ratio_slider("Impeller diameter", k.SIZE, first.diameter, 0.8, 1.0),
        "flow": Slider("Flow", first.flow_kind, 0, FASTEST * first.free_delivery, start),
    }
    if pump is None:
        controls["shape"] = Choice("Curve shape", tuple(machines), "radial")
    x_axis, x_shared = (Axis(label, first.flow_kind, 0, 1.02 * FASTEST * first.free_delivery) for label in ("Flow", ""))
    per_head = head_axis(first, fluid, 0, 1)[1]

    level, most = 0.15 * first.peak_head, FASTEST**2 * max(machine.peak_head for machine in machines.values())

    def layout(shape: str) -> dict[str, Any]:
        y_axis = head_axis(first, fluid, 0, 1.05 * FASTEST**2 * machines[shape].peak_head)[0]
        axes = {"head": y_axis}
        if has["efficiency"]:
            axes["efficiency"] = Axis("η", k.FRACTION, 0, 1)
        if has["shaft_power"]:
            axes["power"] = Axis("P", k.POWER, 0, 1.05 * FASTEST**3 * np.nanmax(curves[shape].shaft_power))
        heights = {1: [350], 2: [220, 130], 3: [140, 80, 130]}[len(axes)]
        made: dict[str, Any] = {"stand": Sketch((0, 0, 310, 350))}
        for row, (name, axis) in enumerate(axes.items()):
            box = (310, sum(heights[:row]), 450, heights[row])
            made[name] = Plot(box, x_axis if row == len(axes) - 1 else x_shared, axis)
        return made

    layouts = {shape: layout(shape) for shape in machines}

    def setting(s: Any) -> tuple[str, float, float]:
        speed, trim = (getattr(s, name) / controls[name].start for name in ("speed", "diameter"))
        return getattr(s, "shape", ""), speed, trim

    def model(s: Any) -> Any:
        shape, speed, trim = setting(s)
        machine = machines[shape].at_speed(speed).trimmed(trim)
        return machine.point(machine.within_reach(s.flow), fluid)

    def scene(pens: Any) -> None:
        _draw_stand(pens.stand)
        if rating:
            pens.power.line([0, x_axis.high], rating, LOSS, 1.5, dash=True)
            pens.power.text(x_axis.high, rating, "motor rating", LOSS, "end", dy=10)

    def draw(pens: Any, s: Any, point: Any) -> None:
        shape, speed, trim = setting(s)
        r, rated = speed * trim, curves[shape]
        lines = {
            "head": (r**2 * rated.head * per_head, MACHINE, "head", per_head),
            "efficiency": (rated.efficiency, EFFICIENCY, "efficiency", 1),
            "power": (r**3 * rated.shaft_power, POWER, "shaft_power", 1),
        }
        for panel, (values, color, name, factor) in lines.items():
            if pen := getattr(pens, panel, None):
                label = pen.panel.y.label.lower() if panel == "head" else name.replace("_", " ")
                # The power's label goes on whichever side has room, and on the side of the dot that is clear.
                at = 0.85 if panel != "power" else 0.3 if s.flow > 0.55 * r * rated.flow[-1] else 0.65
                below = panel == "power" and bool(np.nanmedian(values) > 0.25 * pen.panel.y.high)
                pen.curve(r * rated.flow, values, color, label, at=at, below=below)
                pen.line(s.flow, [0, pen.panel.y.high], MUTED, 1, dash=True)
                if point and isinstance(value := point.si[name], float):
                    pen.dot(s.flow, value * factor, size=5)
        if shape:
            words = "modelled radial pump" if shape == "radial" else f"typical {shape} shape, same best point"
            pens.head.text(x_axis.high, pens.head.panel.y.high, words, MUTED, "end", dy=-10, size=13)
        _draw_pump(View(pens.stand, *PUMP, 38), shape, trim)
        draw_valve(View(pens.stand, 268, PIPE, 21), s.flow / x_axis.high)
        if not point:
            return
        share = s.flow / x_axis.high
        pens.stand.arrow(4, PUMP[1], 4 + 60 * share**0.5, PUMP[1], INK, 2.5)
        _draw_load(pens.stand, point.si["shaft_power"], rating)
        if density:
            full_scale = stand_readings(most, density, level, 0)[1]
            for (x, y), reading in zip(DIALS, stand_readings(point.si.head, density, level, share), strict=True):
                draw_needle(View(pens.stand, x, y, DIAL), reading / full_scale)
                scale = k.for_gas(k.PRESSURE) if first.gas else k.PRESSURE
                pens.stand.text(x, y + DIAL + 12, scale.scale(full_scale).format(reading), MACHINE, bold=True)

    def readouts(s: Any, point: Any) -> dict[str, Any]:
        values = point.si
        shown = {
            "Head": (values.head, k.HEAD),
            "Pressure rise": (values["pressure_rise"], k.FAN_PRESSURE if first.gas else k.PRESSURE),
            "Hydraulic power": (values["hydraulic_power"], k.POWER),
        }
        if any(has.values()):
            shown["Shaft power"] = (values["shaft_power"], k.POWER)
            shown["Efficiency"] = (values["efficiency"], k.FRACTION)
        return shown

    def scaled(**shares: float) -> dict[str, Any]:
        sliders: dict[str, Any] = controls
        return {name: sliders[name].kind.quantity(share * sliders[name].start) for name, share in shares.items()}

    general = {
        "Shutoff": {"flow": 0},
        "Slower": scaled(speed=0.8, flow=0.8),
        "Trimmed impeller": scaled(diameter=0.85, flow=0.85),
    }
    return Lab(
        "A pump on test",
        controls=controls,
        panels=lambda s: layouts[getattr(s, "shape", "")],
        model=model,
        scene=scene,
        draw=draw,
        readouts=readouts,
        scenarios=_SCENARIOS if pump is None else general,
        demos=_DEMOS if pump is None else (),
    )


def _draw_stand(pen: Pen) -> None:
    """Equal bores and level gauges, so that the difference of the readings is ρgH."""
    for (x, y), foot, name in zip(DIALS, (PUMP[1], PIPE), ("inlet", "outlet"), strict=True):
        draw_dial(View(pen, x, y, DIAL), 1j * (foot - y) / DIAL)
        pen.text(x, y + DIAL + 30, f"{name} gauge")
    draw_pipe(View(pen, 0, PUMP[1]), [0, 68], 21)
    draw_pipe(View(pen), [PUMP[0] + 184j, complex(PUMP[0], PIPE), complex(304, PIPE)], 21)
    draw_motor(View(pen, 185, PUMP[1], 27))
    pen.text(220, PUMP[1], "motor")
    pen.text(268, PIPE - 28, "valve")
    pen.text(30, PUMP[1] - 28, "flow")


def _draw_pump(view: View, shape: str, trim: float) -> None:
    """The pump cut along its shaft: a radial one in its volute, and the others in an elbow."""
    if shape in _SECTIONS:
        inner = join(-1.9 + 0.28j, -1.6 + 0.7j, bend(-0.7 + 0.7j, -0.28 + 0.8j, -0.28 + 1.7j))
        view.casing(inner, join(bend(0.28 + 1.7j, 0.7 - 0.7j, -0.7 - 0.7j), -1.6 - 0.7j, -1.9 - 0.28j), thickness=2.5)
        view.line([-0.6, 1.2], MUTED, 4)
        draw_section(view.part(-0.95, trim), _SECTIONS[shape])
    else:
        view.casing([-1.9 + 0.28j, -1 + 0.4j], [-1 - 0.4j, -1.9 - 0.28j], thickness=2.5)
        draw_casing_side(view)
        draw_impeller_side(view, trim)


def _draw_load(pen: Pen, power: Any, rating: float | None) -> None:
    """The motor's load, as a bar in a frame that stands for its rating."""
    if not rating or not isinstance(power, float):
        return
    load = power / rating
    pen.rect(40, 32, 40 + 130 * load, 48, LOSS if load > 1 else POWER, alpha=0.8)
    pen.rect(40, 32, 170, 48, FLUID, alpha=0, edge=INK)
    words = f"{100 * load:.0f} % of its rating" + ": overload" * (load > 1)
    pen.text(40, 16, words, LOSS if load > 1 else POWER, "start", bold=True)
