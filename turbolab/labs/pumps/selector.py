"""The selector lab: flow, head and speed give a specific speed, and that gives the impeller's shape."""

from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Axis, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_section
from turbolab.labs.sketches.view import View
from turbolab.physics.scaling.duty import Duty
from turbolab.physics.scaling.specific_speed import LOWEST_PUMP, PUMP_TYPES, head_at

_RPM = np.pi / 30
_NAMES = {"centrifugal": "centrifugal", "mixed": "mixed flow", "axial": "axial"}
_SCALE = (100.0, 40000.0)
_EDGES = (_SCALE[0] / 1e3, LOWEST_PUMP, PUMP_TYPES["centrifugal"], PUMP_TYPES["mixed"], _SCALE[1] * 1e3)
_BANDS = (
    ("stages, or\ndisplacement", LOSS, 0.14),
    ("centrifugal", MACHINE, 0.1),
    ("mixed", MACHINE, 0.26),
    ("axial", MACHINE, 0.42),
)

_DEMOS = [
    Demo(
        title="Same power, same pump?",
        question="Another job needs ten times the flow at a tenth of the head, so the same hydraulic power. "
        "At the same speed, can it use an impeller of the same shape?",
        change={"flow": "30000 L/min", "head": "4 m"},
        hide=("chart",),
        outcome=lambda a, b: (
            f"No. The specific speed rose {b.us / a.us:.0f} times, from {a.us:.0f} to {b.us:.0f}. A large flow needs "
            "wide passages and a low head needs a low blade speed, so the wheel becomes a propeller."
        ),
    ),
    Demo(
        title="What does a faster motor do?",
        question="We keep the flow and the head, and choose an impeller for a motor twice as fast. "
        "Will its passages be narrower or wider, compared with its diameter?",
        change={"speed": "2900 rpm"},
        outcome=lambda a, b: (
            f"Wider: the specific speed doubles, from {a.us:.0f} to {b.us:.0f}. The head needs about the same blade "
            "speed, so the diameter roughly halves, and the same flow must still pass through."
        ),
    ),
]


@lab_of("classification", "Which kind of pump?", place=2)
def selector(duty: Duty | None = None) -> Lab:
    """Move the flow, head and speed of a duty, and see which type of pump suits it. `duty` is a `tl.Duty`.

    The impeller is drawn in typical proportions, and not to scale.

    >>> lab = selector()
    >>> lab.set(flow="30000 L/min", head="4 m")
    >>> lab.result.machine_type
    'axial'
    """
    first = Duty(flow="3000 L/min", head="40 m", speed="1450 rpm") if duty is None else duty
    expect(first, "duty", Duty, "a tl.Duty(flow=..., head=..., speed=...)")
    first.specific_speed()
    start = first.si

    def spread(label: str, kind: k.Kind, low: float, high: float, at: float) -> Slider:
        return Slider(label, kind, min(low, at / 2), max(high, 2 * at), at, log=True)

    flow_kind = k.GAS_FLOW if first.fluid.si.is_gas else k.FLOW
    controls = {
        "flow": spread("Flow", flow_kind, 1e-3, 10, start.flow),
        "head": spread("Head", k.HEAD, 1, 500, start.head),
        "speed": spread("Speed", k.SPEED, 300 * _RPM, 3600 * _RPM, start.speed),
    }
    flows, heads = (np.array([controls[name].low, controls[name].high]) * (0.8, 1.25) for name in ("flow", "head"))
    flow_axis = Axis("Flow", flow_kind, flows[0], flows[1], log=True)
    panels: dict[str, Any] = {
        "chart": Plot((0, 0, 450, 350), flow_axis, Axis("Head", k.HEAD, heads[0], heads[1], log=True)),
        "shape": Sketch((450, 0, 310, 265)),
        "scale": Plot(
            (450, 265, 310, 85), Axis("Specific speed, US", k.NUMBER, *_SCALE, True), Axis("", k.NUMBER, 0, 1), False
        ),
    }

    def model(s: Any) -> Any:
        typed = {name: control.kind.quantity(getattr(s, name)) for name, control in controls.items()}
        return Duty(**typed, fluid=first.fluid).specific_speed()

    def scene(pens: Any) -> None:
        for (_, color, alpha), left, right in zip(_BANDS, _EDGES, _EDGES[1:], strict=False):
            pens.scale.rect(max(left, _SCALE[0]), 0, min(right, _SCALE[1]), 1, color, alpha=alpha)

    def draw(pens: Any, s: Any, result: Any) -> None:
        along = np.geomspace(flows[0], flows[1], 41)
        across, down = pens.chart.panel.pixels(s.flow, s.head)
        pens.chart.taken.append((across - 7, down - 7, 14, 14))  # the names step aside for the dot
        for (name, color, alpha), low, high in zip(_BANDS, _EDGES, _EDGES[1:], strict=False):
            top, bottom = (np.clip(head_at(number, s.speed, along), *heads) for number in (low, high))
            pens.chart.shape([*along, *along[::-1]], [*top, *bottom[::-1]], color, alpha=alpha)
            room = np.log(top / bottom)
            if room.max() > 0.5:
                wide = np.flatnonzero(room > 0.98 * room.max())
                i = int(np.clip(wide[len(wide) * 3 // 4], 5, 36))
                pens.chart.text(along[i], np.sqrt(top[i] * bottom[i]), name, bold=True)
        pens.chart.dot(s.flow, s.head, SYSTEM)
        pens.scale.dot(np.clip(result.us, *_SCALE), 0.5, SYSTEM, hollow=not _SCALE[0] <= result.us <= _SCALE[1])
        draw_section(View(pens.shape, 160, 143, 92), result.us)
        words = _NAMES[result.machine_type] if result.us >= LOWEST_PUMP else "too narrow for one stage"
        pens.shape.text(155, 12, words, INK, bold=True)
        pens.shape.text(222, 143, "shaft", MUTED, "start")

    return Lab(
        "Which kind of pump?",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Specific speed": (result.dimensionless, k.NUMBER),
            "In rpm, gpm and ft": (result.us, k.NUMBER),
            "Type": _NAMES[result.machine_type] if result.us >= LOWEST_PUMP else "several stages",
        },
        scenarios={
            "Boiler feed": {"flow": "1500 L/min", "head": "400 m", "speed": "2900 rpm"},
            "Town water supply": {"flow": "0.2 m^3/s", "head": "60 m", "speed": "1450 rpm"},
            "Power station cooling": {"flow": "6 m^3/s", "head": "18 m", "speed": "420 rpm"},
            "Land drainage": {"flow": "4 m^3/s", "head": "3 m", "speed": "300 rpm"},
        },
        demos=_DEMOS if duty is None else (),
    )
