"""The flow-control lab: where the power goes when a pump is throttled, slowed or trimmed."""

from dataclasses import replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.pumps.common import head_axis
from turbolab.labs.pumps.examples import example_pump, example_system
from turbolab.labs.shell import Axis, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.flow_control import compare_controls, power_shares
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.matching import find_operating_point, working_fluid

DRIVE = 0.96  # a typical variable-speed drive
_SHARES = {"lift": EFFICIENCY, "pipe friction": SYSTEM, "valve": LOSS, "pump and drive": POWER}

_DEMOS = [
    Demo(
        title="Half the flow, with no lift",
        question="This system is all friction. We halve the flow by slowing the pump. "
        "Is the power then a half, a quarter or an eighth of what it was?",
        start={"lift": 0, "flow": "1600 L/min"},
        change={"flow": "800 L/min"},
        outcome=lambda a, b: (
            f"It falls to {b.si.speed_power / a.si.speed_power:.0%}, close to an eighth, because the "
            f"speed nearly halves too. Throttling to the same flow takes {b.throttle_power}, against {b.speed_power}."
        ),
    ),
    Demo(
        title="Does the cube law hold with lift?",
        question="Most of the head is lift. We halve the flow by slowing the pump. Does power fall to an eighth?",
        start={"lift": "24 m", "flow": "1000 L/min"},
        change={"flow": "500 L/min"},
        outcome=lambda a, b: (
            f"No: only to {b.si.speed_power / a.si.speed_power:.0%}. The pump must still make the "
            f"lift, so its speed can drop only from {a.speed_ratio:.0%} to {b.speed_ratio:.0%} of full speed."
        ),
    ),
]


@lab_of("matching", "Throttle, slow down or trim", place=2)
def flow_control(pump: Machine | None = None, system: System | None = None) -> Lab:
    """Choose a reduced flow and a lift, and compare the power of a valve, a 96 % efficient drive and a trim.

    Your own pump needs efficiency or shaft-power data.

    >>> lab = flow_control()
    >>> lab.result.speed_power < lab.result.throttle_power
    True
    """
    is_example = pump is None and system is None
    pump, system = example_pump() if pump is None else pump, example_system() if system is None else system
    fluid, machine, line = working_fluid(pump, system), pump.si, system.si
    curves, peak, kind = machine.sampled(fluid), machine.peak_head, machine.flow_kind
    if np.isnan(curves.shaft_power).all():
        raise InputError(f"This lab compares powers, so the {machine.noun} needs efficiency= or shaft_power=.")
    full = find_operating_point(machine, line, fluid).si.flow or machine.free_delivery / 2
    most = min(1.3 * full, machine.free_delivery)
    controls = {
        "flow": Slider("Target flow", kind, 0.1 * full, most, 900 / 60000 if is_example else 0.7 * full),
        "lift": Slider("Elevation", k.HEAD, min(0, line.lift), max(0.8 * peak, line.lift), line.lift),
    }
    y_axis, per_head = head_axis(machine, fluid, min(0, line.head(0.0, fluid)), 1.2 * peak)
    flows = np.linspace(0, min(machine.free_delivery, 1.5 * most), 41)
    most_power = np.nanmax(curves.shaft_power[curves.flow <= most + curves.flow[1]]) / DRIVE
    panels = {
        "head": Plot((0, 0, 400, 350), Axis("Flow", kind, 0, flows[-1]), y_axis),
        "power": Plot(
            (400, 0, 360, 316), Axis("", k.NUMBER, 0, 3), Axis("Power drawn", k.POWER, 0, 1.3 * most_power), False
        ),
    }

    def scene(pens: Any) -> None:
        pens.head.curve(curves.flow, curves.head * per_head, MACHINE, "full speed", at=0.05)
        for place, (name, color) in enumerate(_SHARES.items()):
            x, y = 0.15 + 1.35 * (place % 2), most_power * (1.25 - 0.09 * (place // 2))
            pens.power.dot(x, y, color, size=5)
            pens.power.text(x, y, name, color, "start", dx=10, size=13, bold=True)
        for place, way in enumerate(("throttle", "slow down", "trim")):
            pens.ways.text(place + 0.5, 0.6, way, bold=True)

    def draw(pens: Any, s: Any, result: Any) -> None:
        needs = replace(line, lift=s.lift).head(flows, fluid)
        pens.head.curve(flows, needs * per_head, SYSTEM, "system", at=0.95, below=True)
        if not result:
            return
        values, head = result.si, pens.head
        r, open_head, shut_head = values.speed_ratio, values.head * per_head, values.throttled.si.head * per_head
        throttled = (needs + values.valve_loss * (flows / s.flow) ** 2) * per_head
        head.curve(flows, throttled, LOSS, "throttled", at=1, width=1.5, dash=True)
        head.curve(r * curves.flow, r**2 * curves.head * per_head, MACHINE, "slowed", at=0.8, below=True, width=2)
        head.arrow(s.flow, open_head, s.flow, shut_head, LOSS, 2.5, both=True)
        head.dot(s.flow, shut_head, hollow=True, size=5)
        head.dot(s.flow, open_head, size=5)
        head.text(s.flow, (open_head + shut_head) / 2, "valve", LOSS, "end", dx=-7, bold=True)
        for place, shares in enumerate(power_shares(result, needs[0])):
            if shares is None:
                pens.power.text(place + 0.5, 0, "too deep\na cut", MUTED, dy=22)
                continue
            edges = np.cumsum([0, *shares])
            for low, high, color in zip(edges, edges[1:], _SHARES.values(), strict=False):
                pens.power.rect(place + 0.18, low, place + 0.82, high, color, alpha=0.85)
            pens.power.line([place + 0.12, place + 0.88], edges[-1], INK, 2.5)

    left, _, width, _ = panels["power"].inner
    return Lab(
        "Throttle, slow down or trim",
        controls=controls,
        panels=panels | {"ways": Sketch((left, 312, width, 30), (0, 3), (0, 1))},
        model=lambda s: compare_controls(machine, replace(line, lift=s.lift), fluid, s.flow, 1.0, DRIVE, None),
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Lost in the valve": (result.si.valve_loss * per_head, y_axis.kind),
            "Speed needed": (result.si.speed_ratio, k.FRACTION),
            "Throttled": (result.si.throttle_power, k.POWER),
            "Slowed": (result.si.speed_power, k.POWER),
            "Trimmed": (result.si["trim_power"], k.POWER),
        },
        scenarios={
            "No lift": {"lift": 0},
            "Mostly lift": {"lift": k.HEAD.quantity(0.65 * peak), "flow": kind.quantity(0.5 * full)},
            "A small cut in flow": {"flow": kind.quantity(0.92 * full)},
        },
        demos=_DEMOS if is_example else (),
    )
