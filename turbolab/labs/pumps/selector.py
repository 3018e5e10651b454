"""The selector lab: flow, head and speed give a specific speed, and that gives the impeller's shape."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import (
    Axis,
    Controls,
    Demo,
    Lab,
    Panels,
    Pen,
    Plot,
    Readouts,
    Rig,
    Scenarios,
    Sketch,
    Slider,
    lab_of,
)
from turbolab.labs.sketches.centrifugal import draw_section, section_corners
from turbolab.labs.sketches.outlines import bend, join
from turbolab.labs.sketches.running import draw_stream, draw_wheel_front
from turbolab.labs.sketches.view import View
from turbolab.physics.scaling.duty import Duty
from turbolab.physics.scaling.specific_speed import LOWEST_PUMP, PUMP_TYPES, SpecificSpeed, head_at

_RPM = np.pi / 30
_NAMES = {"centrifugal": "centrifugal", "mixed": "mixed flow", "axial": "axial"}
_SCALE = (100.0, 40000.0)  # of US specific speed
_EDGES = (_SCALE[0] / 1e3, LOWEST_PUMP, PUMP_TYPES["centrifugal"], PUMP_TYPES["mixed"], _SCALE[1] * 1e3)
_BANDS = (
    ("several stages,\nor positive-\ndisplacement", LOSS, 0.14),
    ("centrifugal", MACHINE, 0.1),
    ("mixed", MACHINE, 0.26),
    ("axial", MACHINE, 0.42),
)

_DEMOS = [
    Demo(
        title="Ten times the flow at a tenth of the head",
        question="Another job needs ten times the flow at a tenth of the head, so the same hydraulic power. "
        "At the same speed, can it use an impeller of the same shape?",
        change={"flow": "30000 L/min", "head": "4 m"},
        hide=("chart",),
        outcome=lambda a, b: (
            f"No. The specific speed is {b.us / a.us:.0f} times as high: {b.us:.0f} against {a.us:.0f} in US units. A "
            "large flow needs wide passages and a low head needs a low blade speed, so it takes a propeller."
        ),
    ),
    Demo(
        title="A motor twice as fast",
        question="We keep the flow and the head, and choose an impeller for a motor twice as fast. "
        "Will its passages be narrower or wider, compared with its diameter?",
        change={"speed": "2900 rpm"},
        outcome=lambda a, b: (
            f"Wider: the specific speed doubles, from {a.us:.0f} to {b.us:.0f} in US units. The head needs about the "
            "same blade speed, so the diameter roughly halves, and the same flow must still pass through."
        ),
    ),
]


@lab_of("classification", "Which kind of pump?", place=2)
def selector(duty: Duty | None = None) -> Lab:
    """Move the flow, head and speed of a duty, and see which type of pump has its best efficiency there.

    The impeller is drawn in typical proportions, and not to scale.

    Parameters
    ----------
    duty : Duty, optional
        With a flow, a head and a speed, to start from.

    Returns
    -------
    Lab

    Examples
    --------
    >>> lab = selector()
    >>> lab.set(flow="30000 L/min", head="4 m")
    >>> lab.result.machine_type
    'axial'
    """
    if duty is None:
        return Lab(SelectorRig(Duty(flow="3000 L/min", head="40 m", speed="1450 rpm"), _DEMOS))
    expect(duty, "duty", Duty, "a tl.Duty(flow=..., head=..., speed=...)")
    duty.specific_speed()  # says what is lacking, if anything is
    return Lab(SelectorRig(duty, []))


class Settings(NamedTuple):
    flow: float
    head: float
    speed: float


class Pens(NamedTuple):
    chart: Pen
    shape: Pen
    scale: Pen


def _wide_slider(label: str, kind: k.Kind, low: float, high: float, start: float) -> Slider:
    return Slider(label, kind, min(low, start / 2), max(high, 2 * start), start, log=True)


class SelectorRig(Rig[Settings, Pens, SpecificSpeed]):
    title = "Which kind of pump?"
    settings_type, pens_type = Settings, Pens

    def __init__(self, first: Duty, demos: list[Demo]) -> None:
        self.fluid, self.demos = first.fluid, demos
        self.flow = _wide_slider("Flow", k.GAS_FLOW if self.fluid.si.is_gas else k.FLOW, 1e-3, 10, first.si.flow)
        self.head = _wide_slider("Head", k.HEAD, 1, 500, first.si.head)
        self.speed = _wide_slider("Speed", k.SPEED, 300 * _RPM, 3600 * _RPM, first.si.speed)
        across, up = (Axis(s.label, s.kind, 0.8 * s.low, 1.25 * s.high, log=True) for s in (self.flow, self.head))
        self.chart = Plot((0, 0, 410, 430), across, up)
        self.flows = np.geomspace(across.low, across.high, 41)

    def controls(self) -> Controls:
        return {"flow": self.flow, "head": self.head, "speed": self.speed}

    def panels(self) -> Panels:
        numbers = Axis("Specific speed, in rpm, gpm and ft", k.NUMBER, *_SCALE, log=True)
        scale = Plot((410, 350, 350, 80), numbers, Axis("", k.NUMBER, 0, 1), grid=False)
        return {"chart": self.chart, "shape": Sketch((410, 0, 350, 350)), "scale": scale}

    def solve(self, s: Settings) -> SpecificSpeed:
        flow, head, speed = self.flow.kind.quantity(s.flow), k.HEAD.quantity(s.head), k.SPEED.quantity(s.speed)
        return Duty(flow=flow, head=head, speed=speed, fluid=self.fluid).specific_speed()

    def readouts(self, s: Settings, result: SpecificSpeed) -> Readouts:
        return {
            "Flow at best η": (s.flow, self.flow.kind),
            "Head at best η": (s.head, k.HEAD),
            "Specific speed": (result.si.dimensionless, k.NUMBER),
            "In rpm, gpm and ft": (result.si.us, k.NUMBER),
            "Type": _NAMES[result.machine_type] if result.si.us >= LOWEST_PUMP else "several stages",
        }

    def scenarios(self) -> Scenarios:
        return {
            "Boiler feed": {"flow": "1500 L/min", "head": "400 m", "speed": "2900 rpm"},
            "Town water supply": {"flow": "0.2 m^3/s", "head": "60 m", "speed": "1450 rpm"},
            "Power station cooling": {"flow": "6 m^3/s", "head": "18 m", "speed": "420 rpm"},
            "Land drainage": {"flow": "4 m^3/s", "head": "3 m", "speed": "300 rpm"},
        }

    def scene(self, pens: Pens) -> None:
        for (_, color, alpha), (left, right) in zip(_BANDS, pairwise(_EDGES), strict=True):
            pens.scale.rect(max(left, _SCALE[0]), 0, min(right, _SCALE[1]), 1, color, alpha=alpha)
        pens.shape.text(110, 14, "cut along the shaft", MUTED, size=13)
        pens.shape.text(282, 14, "from the inlet", MUTED, size=13)

    def draw(self, pens: Pens, s: Settings, result: SpecificSpeed | None) -> None:
        assert result, "every duty has a specific speed"
        number = result.si.us
        across, down = self.chart.pixels(s.flow, s.head)
        pens.chart.taken.append((across - 7, down - 7, 14, 14))  # the names step aside for the dot
        self._draw_bands(pens.chart, s.speed)
        pens.chart.curve(
            self.flows, head_at(number, s.speed, self.flows), SYSTEM, "same shape", 0.1, below=True, width=1.5
        )
        pens.chart.dot(s.flow, s.head, SYSTEM)
        mark = float(np.clip(number, *_SCALE))
        pens.scale.arrow(mark, 1, mark, 0, SYSTEM, 4, ghost=True)
        with pens.shape.turning(282, 170, -3 * s.speed / self.speed.high):
            draw_wheel_front(View(pens.shape, 282, 170, 60), number)
        _draw_cut(View(pens.shape, 122, 170, 112), number, self.chart.x.share(s.flow))
        words = _NAMES[result.machine_type] if number >= LOWEST_PUMP else "too narrow for one stage"
        pens.shape.text(175, 336, words, INK, size=17, bold=True)

    def _draw_bands(self, pen: Pen, speed: float) -> None:
        flows = self.flows
        for (name, color, alpha), edges in zip(_BANDS, pairwise(_EDGES), strict=True):
            top, bottom = (np.clip(head_at(edge, speed, flows), self.chart.y.low, self.chart.y.high) for edge in edges)
            pen.shape([*flows, *flows[::-1]], [*top, *bottom[::-1]], color, alpha=alpha)
            room = np.log(top / bottom)
            if room.max() > 0.5:
                wide = np.flatnonzero(room > 0.98 * room.max())
                i = int(np.clip(wide[len(wide) * 3 // 4], 5, 36))
                pen.text(flows[i], np.sqrt(top[i] * bottom[i]), name, bold=True)


def _draw_cut(view: View, us_specific_speed: float, pace: float) -> None:
    """The section with its parts named, and water in both of its passages."""
    corners = section_corners(us_specific_speed)
    inlet, corner, outlet = (corners[:3] + corners[3:]) / 2
    draw_section(view, us_specific_speed)
    for half in view.halves():
        draw_stream(view.pen, half.at(join(inlet - 0.4, bend(inlet, corner, corner, outlet, count=7))), pace)
    view.label("eye" if us_specific_speed <= PUMP_TYPES["mixed"] else "inlet", -0.62 + 0.75j, inlet + 0.05j)
    view.label("blade", 0.45 + 0.85j, (corner + outlet) / 2)
    view.label("hub", 0.45 - 0.45j, corners[4].conjugate() / 2)
    view.text(0.48 + 0.14j, "shaft")
