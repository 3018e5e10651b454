"""The model-and-prototype lab: a tested model, and the full-size machine that it predicts."""

from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, INK, MACHINE, MUTED
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_impeller
from turbolab.labs.sketches.view import View
from turbolab.physics.scaling.duty import Duty, require
from turbolab.physics.scaling.step_up import moody, prototype

_FLOOR, _TALLEST = 40, 250  # pixels: the ground, and the largest prototype's diameter
_PERSON = 1.75  # m

_DEMOS = [
    Demo(
        title="Twice the size: faster or slower?",
        question="We double the runner's size and keep the head. Must it turn faster, slower or at the same speed? "
        "How much more power does it give?",
        change={"size_ratio": 16},
        hide=("speed",),
        outcome=lambda a, b: (
            f"Half as fast: {b.speed}, not {a.speed}. The head fixes the water's speed, and so the speed of the rim. "
            "With four times the area and a little more efficiency it gives "
            f"{b.si.shaft_power / a.si.shaft_power:.2f} times the power."
        ),
    ),
    Demo(
        title="Four times the head: how much power?",
        question="We move the same prototype to a site with four times the head, and choose its speed to suit. "
        "Does it give 2, 4, 8 or 16 times the power?",
        start={"head": "30 m"},
        change={"head": "120 m"},
        outcome=lambda a, b: (
            f"{b.si.shaft_power / a.si.shaft_power:.0f} times, from {a.shaft_power} to {b.shaft_power}. Every "
            "velocity doubles, so twice the flow falls through four times the head."
        ),
    ),
]


@lab_of("scaling", "From model to prototype", place=2)
def model_prototype(model: Duty | None = None, similar: Duty | None = None) -> Lab:
    """Move a prototype's scale and head. `model` is a `tl.Duty` with speed, diameter, flow, head and efficiency.

    The efficiency is stepped up by a `share` of Moody's gain, and the shaft power follows it. With a
    `similar` duty the lab starts at its size and head, with no step-up, and in the model's fluid.

    >>> lab = model_prototype()
    >>> lab.set(size_ratio=10, head="60 m")
    >>> lab.result.speed
    150.0 rpm
    """
    tested = model
    if tested is None:
        tested = Duty(diameter="0.35 m", speed="750 rpm", head="15 m", flow="0.4 m^3/s", efficiency=0.88, turbine=True)
    expect(tested, "model", Duty, "a tl.Duty")
    require(tested, "This lab", "speed", "diameter", "flow", "head", "efficiency")
    small = tested.si
    scale, head, share, smallest, largest = 8.0, 4 * small.head, 1.0, 1.0, 20.0
    if similar is not None:
        expect(similar, "similar", Duty, "a result of model.similar(...)")
        scale, head, share = similar.si.diameter / small.diameter, similar.si.head, 0.0
        smallest, largest = min(1, scale / 2), 2 * max(1, scale)
    controls = {
        "size_ratio": Slider("Scale", k.NUMBER, smallest, largest, scale),
        "head": Slider("Head", k.HEAD, min(small.head, head) / 2, 2.5 * max(small.head, head), head),
        "share": Slider("Share of Moody's gain", k.FRACTION, 0, 1, share),
    }
    sizes, zoom = np.geomspace(smallest, largest, 41), _TALLEST / (largest * small.diameter)
    fastest = 1.05 * small.speed * max(1, (head / small.head) ** 0.5 / smallest)
    lowest = max(0, moody(small.efficiency, smallest, 1.0))
    scales = (k.NUMBER, 0, 1.03 * largest)
    gain = max(1 - small.efficiency, 0.01)
    panels: dict[str, Any] = {
        "machines": Sketch((0, 0, 400, 350)),
        "speed": Plot((400, 0, 360, 165), Axis("", *scales), Axis("Speed", k.SPEED, 0, fastest)),
        "efficiency": Plot(
            (400, 165, 360, 185),
            Axis("Scale: prototype over model", *scales),
            Axis("Efficiency", k.FRACTION, lowest - 0.2 * gain, small.efficiency + 0.6 * gain),
        ),
    }

    def scene(pens: Any) -> None:
        pens.machines.line([4, 396], _FLOOR, INK, 2)
        radius = zoom * small.diameter / 2
        pens.machines.circle(66, _FLOOR + radius, radius, MACHINE, alpha=0.8, edge=MACHINE)
        pens.machines.text(66, _FLOOR - 14, "model", MACHINE, bold=True)
        pens.machines.text(265, _FLOOR - 14, "prototype", MACHINE, bold=True)
        if zoom * _PERSON < _TALLEST / 2 and radius < 25:
            _draw_person(pens.machines, 115, zoom * _PERSON)
        pens.efficiency.line([0, largest], small.efficiency, MUTED, 1.5, dash=True)
        pens.efficiency.text(largest, small.efficiency, "the model's", MUTED, "end", dy=-11)
        pens.efficiency.line(sizes, moody(small.efficiency, sizes, 1.0), EFFICIENCY, 1.5, dash=True)
        pens.efficiency.text(largest, moody(small.efficiency, largest, 1.0), "Moody's rule", EFFICIENCY, "end", dy=11)

    def draw(pens: Any, s: Any, duty: Duty | None) -> None:
        if not duty:
            return
        big = duty.si
        radius = zoom * big.diameter / 2
        draw_impeller(
            View(pens.machines, 265, _FLOOR + radius, radius), 0.55, *((2.6, 2.0) if small.turbine else (0.5, 0.5))
        )
        pens.machines.text(265, _FLOOR + 2 * radius + 16, k.SIZE.show(big.diameter, 3))
        pens.speed.line(sizes, big.speed * s.size_ratio / sizes, MACHINE)
        pens.speed.dot(s.size_ratio, big.speed, size=5)
        pens.efficiency.line(sizes, moody(small.efficiency, sizes, s.share), EFFICIENCY)
        pens.efficiency.dot(s.size_ratio, big.efficiency, size=5)

    return Lab(
        "From model to prototype",
        controls=controls,
        panels=panels,
        model=lambda s: prototype(tested, s.size_ratio, k.HEAD.quantity(s.head), s.share),
        draw=draw,
        scene=scene,
        readouts=lambda s, duty: {
            "Speed": (duty.si.speed, k.SPEED),
            "Flow": (duty.si.flow, k.FLOW),
            "Efficiency": (duty.si.efficiency, k.FRACTION),
            "Shaft power": (duty.si.shaft_power, k.POWER),
        },
        scenarios={
            "The model itself": {"size_ratio": 1, "head": tested.head},
            "Two thirds of the gain": {"share": 2 / 3},
            "Larger still": {"size_ratio": largest, "head": k.HEAD.quantity(1.5 * head)},
        },
        demos=_DEMOS if model is None else (),
    )


def _draw_person(pen: Pen, x: float, height: float) -> None:
    def limb(across: list[float], up: list[float]) -> None:
        pen.line(x + height * np.array(across), _FLOOR + height * np.array(up), MUTED, max(1.0, height / 22))

    limb([-0.1, 0, 0.1], [0, 0.48, 0])
    limb([0, 0], [0.48, 0.86])
    limb([-0.15, 0, 0.15], [0.48, 0.8, 0.48])
    pen.circle(x, _FLOOR + 0.925 * height, 0.075 * height, MUTED, alpha=1)
