"""The scaling lab: a pump's curves move with speed, size and density, and as coefficients they do not."""

from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, POWER
from turbolab.labs.pumps.common import head_axis, ratio_slider
from turbolab.labs.pumps.examples import example_pump
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_impeller
from turbolab.labs.sketches.view import View
from turbolab.physics.fluid import fluid_of
from turbolab.physics.pumps.pump import Rotodynamic
from turbolab.physics.scaling.duty import Duty

_MOST = 1.2  # of the rated speed and diameter
_RADIUS = 62  # of the rated impeller, in pixels

_DEMOS = [
    Demo(
        title="Twice the diameter: 2 or 8 times the flow?",
        question="We build the same pump twice as large in every dimension, and run it at the same speed. "
        "Does it give 2, 4 or 8 times the flow? And how much more power does it take?",
        start={"diameter": "180 mm"},
        change={"diameter": "360 mm"},
        outcome=lambda a, b: (
            f"{b.si.flow / a.si.flow:.0f} times the flow: twice the velocity through four times the area. With "
            f"{b.si.head / a.si.head:.0f} times the head, the power grows {b.si.shaft_power / a.si.shaft_power:.0f}"
            f" times, from {a.shaft_power} to {b.shaft_power}. The coefficients have not moved."
        ),
    ),
    Demo(
        title="Does a denser liquid change the head?",
        question="We change from water to a brine that is 25 % denser, at the same speed. "
        "Which of head, pressure rise and shaft power change?",
        start={"density": "1000 kg/m^3"},
        change={"density": "1250 kg/m^3"},
        outcome=lambda a, b: (
            f"The head stays at {b.head}, since it depends only on velocities. The pressure rise grows from "
            f"{a.pressure_rise} to {b.pressure_rise}, and the power from {a.shaft_power} to {b.shaft_power}."
        ),
    ),
    Demo(
        title="Trimmed or built smaller?",
        question="This pump is a copy at 80 % of full size. Instead, we cut the full-size impeller down to the same "
        "diameter in its own casing. Does that give more flow, less, or the same?",
        start={"diameter": "240 mm"},
        change={"change": "trimmed"},
        outcome=lambda a, b: (
            f"More: by the trim rule, {b.flow} against {a.flow} at the same head. The trimmed impeller keeps its "
            "full-size passages, so it is not a scale copy, and its coefficients leave the family's curve."
        ),
    ),
]


@lab_of("scaling", "Scaling a pump")
def scaling(pump: Rotodynamic | None = None) -> Lab:
    """Move the speed, diameter and density of a pump or fan, which must know its speed and diameter.

    The dot follows the best-efficiency point, or with no such data the point at 60 % of free delivery. `change` says
    whether a new diameter is that of a "similar" machine or of a "trimmed" impeller.

    >>> lab = scaling()
    >>> lab.set(speed="875 rpm")
    >>> lab.result.speed
    875.0 rpm
    """
    machine = example_pump() if pump is None else pump
    expect(machine, "pump", Rotodynamic, "a tl.Pump or a tl.Fan")
    if not (machine.si.speed and machine.si.diameter):
        raise InputError(f"Coefficients need the speed and the size. Give the {machine.si.noun} speed= and diameter=.")
    fluid, density = machine.fluid, machine.fluid.si.density
    curves, point = (
        machine.si.sampled(fluid),
        machine.si.point(machine.si.best_flow or 0.6 * machine.si.free_delivery, fluid),
    )
    powered = not isinstance(point.si["shaft_power"], Missing)
    rated = Duty(
        speed=machine.speed,
        diameter=machine.diameter,
        flow=point.flow,
        head=point.head,
        shaft_power=point.shaft_power if powered else None,
        fluid=fluid,
    )
    controls: dict[str, Any] = {
        "speed": ratio_slider("Speed", k.SPEED, machine.si.speed, 0.5, _MOST),
        "diameter": ratio_slider("Diameter", k.SIZE, machine.si.diameter, 0.6, _MOST),
        "density": Slider("Density", k.DENSITY, 0.6 * density, 1.3 * density, density),
        "change": Choice("New diameter", ("similar", "trimmed"), "similar"),
    }
    groups = rated.coefficients().si
    per_flow, per_head = groups.flow / point.si.flow, groups.head / point.si.head
    per_power = 1000 * groups.power / point.si.shaft_power if powered else 0.0
    y_axis, _ = head_axis(machine.si, fluid, 0, 1.04 * _MOST**4 * machine.si.peak_head * (1.3 if machine.si.gas else 1))
    flows = (machine.si.flow_kind, 0, 1.02 * _MOST**4 * machine.si.free_delivery)
    capacities = (k.NUMBER, 0, 1.7 * per_flow * machine.si.free_delivery)
    split = 170 if powered else 350
    panels: dict[str, Any] = {
        "wheel": Sketch((0, 0, 180, 350)),
        "head": Plot((180, 0, 290, split), Axis("" if powered else "Flow", *flows), y_axis),
        "head_group": Plot(
            (470, 0, 290, split),
            Axis("" if powered else "Capacity coefficient", *capacities),
            Axis("Head coeff.", k.NUMBER, 0, 1.25 * per_head * machine.si.peak_head),
        ),
    }
    if powered:
        most = np.nanmax(curves.shaft_power)
        panels["power"] = Plot((180, 170, 290, 180), Axis("Flow", *flows), Axis("Power", k.POWER, 0, _MOST**8 * most))
        panels["power_group"] = Plot(
            (470, 170, 290, 180),
            Axis("Capacity coefficient", *capacities),
            Axis("1000 × power coeff.", k.NUMBER, 0, 1.7 * per_power * most),
        )

    def model(s: Any) -> Duty:
        size, liquid = s.diameter / controls["diameter"].start, fluid_of(density=s.density)
        duty = rated.similar(
            speed_ratio=s.speed / controls["speed"].start,
            size_ratio=size if s.change == "similar" else 1.0,
            fluid=None if s.density == density else liquid,
        )
        return duty.trimmed(ratio=size) if s.change == "trimmed" else duty

    def scene(pens: Any) -> None:
        weight = head_axis(machine.si, fluid, 0, 1)[1]
        pens.head.line(curves.flow, weight * curves.head, MUTED, 1.5, dash=True)
        pens.head_group.line(per_flow * curves.flow, per_head * curves.head, MUTED, 1.5, dash=True)
        if powered:
            pens.power.line(curves.flow, curves.shaft_power, MUTED, 1.5, dash=True)
            pens.power_group.line(per_flow * curves.flow, per_power * curves.shaft_power, MUTED, 1.5, dash=True)
        pens.wheel.text(90, 20, "dashed: as rated", MUTED)

    def draw(pens: Any, s: Any, duty: Duty) -> None:
        now, new = duty.si, duty.coefficients().si
        flow, head = curves.flow / point.si.flow, curves.head / point.si.head
        weight = now.pressure_rise / now.head if machine.si.gas else 1.0
        lines = [(pens.head, now.flow, now.head * weight, head, MACHINE)]
        lines.append((pens.head_group, new.flow, new.head, head, MACHINE))
        if powered:
            power = curves.shaft_power / point.si.shaft_power
            lines += [(pens.power, now.flow, now.shaft_power, power, POWER)]
            lines += [(pens.power_group, new.flow, 1000 * new.power, power, POWER)]
        for pen, x, y, shape, color in lines:
            pen.line(x * flow, y * shape, color)
            pen.dot(x, y, size=4)
        size = s.diameter / controls["diameter"].start
        casing = size if s.change == "similar" else 1.0
        pens.wheel.circle(90, 190, 1.15 * _RADIUS * casing, FLUID, alpha=0.25 * s.density / density, edge=INK, width=3)
        draw_impeller(View(pens.wheel, 90, 190, _RADIUS * size), 0.4 * casing / size)
        turn = 1.15 * _RADIUS * np.exp(2j * np.pi * np.linspace(0, 1, 41))
        pens.wheel.line(90 + turn.real, 190 + turn.imag, MUTED, 1.5, dash=True)
        words = "a scale copy" if s.change == "similar" else "in the same casing"
        pens.wheel.text(90, 300, words if size <= 1 or s.change == "similar" else "if the casing\nhas room", bold=True)

    def readouts(s: Any, duty: Duty) -> dict[str, Any]:
        now, pressure = duty.si, k.FAN_PRESSURE if machine.si.gas else k.PRESSURE
        shown = {"Flow": (now.flow, machine.si.flow_kind), "Head": (now.head, k.HEAD)}
        shown["Pressure rise"] = (now.pressure_rise, pressure)
        return shown | ({"Shaft power": (now.shaft_power, k.POWER)} if powered else {})

    def share(name: str, ratio: float) -> dict[str, Any]:
        return {name: controls[name].kind.quantity(ratio * controls[name].start)}

    return Lab(
        "Scaling a pump",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=readouts,
        scenarios={
            "Half speed": share("speed", 0.5),
            "A fifth larger": share("diameter", 1.2),
            "Trimmed by 15 %": share("diameter", 0.85) | {"change": "trimmed"},
        },
        demos=_DEMOS if pump is None else (),
    )
