"""The series-and-parallel lab: what a second pump adds, and what each pump then does."""

from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution, expect
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.pumps.common import head_axis, lossy_part, ratio_slider
from turbolab.labs.pumps.examples import example_pump
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.pipework import draw_pump_symbol
from turbolab.labs.sketches.view import View
from turbolab.physics.piping.parts import Loss, Pipe
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.combined.arrangement import Arrangement
from turbolab.physics.pumps.combined.parallel import Parallel
from turbolab.physics.pumps.combined.series import Series
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.matching import operating_point, working_fluid

MOST_DRAWN = 4
_WAYS = {"series": Series, "parallel": Parallel}

_SCENARIOS: dict[str, dict[str, Any]] = {
    "Flat system, in parallel": {"arrangement": "parallel", "losses": "2 m"},
    "Steep system, in series": {"lift": "5 m", "losses": "60 m"},
    "Too high for one pump": {"lift": "55 m", "losses": "5 m"},
    "Weak partner, shut": {"arrangement": "parallel", "second_speed": "1400 rpm"},
    "Weak partner, bypassed": {"second_speed": "1050 rpm", "lift": "10 m", "losses": "2 m"},
}
_DEMOS = [
    Demo(
        title="Do two pumps double the flow?",
        question="One pump delivers 1500 L/min (396 gpm). We start a second one just like it, in parallel. "
        "Does the flow rise by about 100 %, 50 % or 20 %?",
        start={"count": 1, "arrangement": "parallel"},
        change={"count": 2},
        outcome=lambda a, b: (
            f"By {100 * (b.si.flow / a.si.flow - 1):.0f} %, to {b.flow}. More flow means more friction, so the "
            f"head rose from {a.head} to {b.head}, and against that head each pump gives only {b.pumps[0].flow}."
        ),
    ),
    Demo(
        title="Can series give more flow than parallel?",
        question="Parallel adds flows and series adds heads. This system is nearly all friction. "
        "We repipe the two pumps from parallel to series. Does the flow rise or fall?",
        start={"arrangement": "parallel", "lift": "5 m", "losses": "60 m"},
        change={"arrangement": "series"},
        outcome=lambda a, b: (
            f"It rises, from {a.flow} to {b.flow}. On a steep system curve it is head that is short, and in "
            f"parallel the pumps were already close to their shutoff head, at {a.head}."
        ),
    ),
    Demo(
        title="One of a pair runs 20 % slower",
        question="Two pumps in parallel share the flow equally. We slow the second by 20 %. "
        "What share of the flow does it carry now?",
        start={"arrangement": "parallel"},
        change={"second_speed": "1400 rpm"},
        outcome=lambda a, b: (
            f"None. Its shutoff head is now {b.pumps[1].head}, below the {b.head} that the first pump holds, so "
            f"its check valve shuts. It still takes {b.pumps[1].shaft_power}, which only heats the water."
        ),
    ),
]


@lab_of("series-parallel", "Pumps in series and parallel")
def series_parallel(pump: Machine | None = None, system: System | None = None) -> Lab:
    """Choose how many pumps run and how they are piped, slow the second, and see each pump's own duty.

    Give your own pump, or an arrangement of up to four, and your own system. `losses` is then the first pipe's ΣK,
    or with no pipe the first `Loss`. The flow is compared with that of the first pump on its own.

    >>> lab = series_parallel()
    >>> lab.set(count=1)
    >>> lab.result.flow
    1500 L/min
    """
    is_example = pump is None and system is None
    given = example_pump() if pump is None else pump
    expect(given, "pump", Machine, "a tl.Pump, a tl.Fan or an arrangement of them")
    line = _system_for(given) if system is None else system
    fluid, kind = working_fluid(given, line), given._flow_kind
    stock, count, way = [given] * 3, 1 if isinstance(given, Arrangement) else 2, "series"
    if isinstance(given, Arrangement) and len(given._members) <= MOST_DRAWN:
        count, way = len(given._members), given._word
        stock = [*given._members, *[given._members[0]] * (3 - count)]
    top, end = sum(member._peak_head for member in stock), sum(member._free for member in stock)
    controls: dict[str, Any] = {
        "count": Slider(f"{given._noun.capitalize()}s running", k.NUMBER, 1, len(stock), count, whole=True),
        "arrangement": Choice("Piped in", tuple(_WAYS), way),
        "second_speed": ratio_slider(
            f"{given._noun.capitalize()} 2 speed", k.SPEED, getattr(stock[1], "_speed", None), 0.5, 1.0
        ),
        "lift": Slider("Elevation", k.HEAD, min(0, line._lift), max(0.75 * top, line._lift), line._lift),
    }
    lossy = lossy_part(line._parts)
    per_setting = 1.0
    if isinstance(lossy, Pipe):
        most = stock[0]._peak_head * 2 * G / (0.3 * stock[0]._free / (np.pi / 4 * lossy._diameter**2)) ** 2
        controls["losses"] = Slider("Minor losses ΣK", k.NUMBER, 0, max(most, 2 * lossy._k), lossy._k)
    elif isinstance(lossy, Loss) and is_example:
        controls["losses"] = Slider("Loss at 1500 L/min", k.HEAD, 1, 80, lossy._size)
    elif isinstance(lossy, Loss):
        controls["losses"], per_setting = Slider("Losses", k.FRACTION, 0.1, 6, 1.0), lossy._size

    def system_at(s: Any) -> System:
        parts = list(line._parts)
        if lossy:
            parts[parts.index(lossy)] = lossy._with(
                **{"_k" if isinstance(lossy, Pipe) else "_size": s.losses * per_setting}
            )
        return line._with(_parts=tuple(parts), _lift=s.lift)

    @lru_cache(1)
    def arranged(count: int, way: str, speed: float) -> tuple[Arrangement, tuple[np.ndarray, np.ndarray]]:
        """The pumps together and their curve, kept while only the system moves."""
        members, r = list(stock), speed / controls["second_speed"].start
        if abs(r - 1) > 1e-9:
            members[1] = members[1]._scaled(r, r**2)
        machine = _WAYS[way](tuple(members[:count]))
        return machine, machine._outline()

    static = line._head(0.0, fluid)
    y_axis, per_head = head_axis(given, fluid, min(0, static, static - line._lift), max(1.08 * top, 1.1 * static))
    easiest = SimpleNamespace(**{name: controls[name].low for name in ("lift", "losses") if name in controls})
    # The flow axis ends where no setting can take the operating point, which in a steep system is well short of `end`.
    reach = max(_flow_of(Parallel(tuple(stock)), system_at(easiest)) or 0.0, 1.5 * max(pump._free for pump in stock))
    flows, shares = np.linspace(0, 1.05 * reach, 49), np.linspace(0, 1, 33)

    def draw(pens: Any, s: Any, point: Any) -> None:
        (machine, together), pen = arranged(s.count, s.arrangement, s.second_speed), pens.head
        for member in dict.fromkeys(machine._members) if s.count > 1 else ():
            numbers = ", ".join(str(i + 1) for i, other in enumerate(machine._members) if other is member)
            own = member._free * shares
            pen.curve(own, member._head(own) * per_head, MACHINE, numbers, at=0.8, below=True, width=1.5, ghost=False)
        label = f"{s.count} in {s.arrangement}" if s.count > 1 else f"one {given._noun}"
        clear = 0.4 if point and point.si.flow > 0.72 * machine._free else 0.8  # of the crossing
        pen.curve(together[0], together[1] * per_head, MACHINE, label, at=clear, width=3.5)
        pen.curve(flows, system_at(s)._head(flows, fluid) * per_head, SYSTEM, "system", at=0.8, below=True)
        duties = [member.si for member in point.pumps] if point else []
        for duty in dict.fromkeys(duties):
            if not _idle(duty, point.si):
                heads = np.array([duty.head, point.si.head]) * per_head
                pen.line([duty.flow, point.si.flow], heads, MUTED, 1, dash=True)
            pen.dot(duty.flow, duty.head * per_head, MACHINE, 4, hollow=True, ghost=False)
        if point:
            pen.dot(point.si.flow, point.si.head * per_head, size=5)
        labels = [_label(duty, point.si, kind, y_axis.kind, per_head) for duty in duties] or [[]] * s.count
        widths = [2 + 12 * np.sqrt(duty.flow / end) for duty in (point.si, *duties)] if point else [2] * (s.count + 1)
        (_draw_series if s.arrangement == "series" else _draw_parallel)(pens.site, labels, widths)

    def readouts(s: Any, point: Any) -> dict[str, Any]:
        values = point.si
        shown: dict[str, Any] = {"Flow": (values.flow, kind), y_axis.label: (values.head * per_head, y_axis.kind)}
        alone = _flow_of(stock[0], system_at(s))
        shown[f"Flow vs one {given._noun}"] = f"{round(100 * (values.flow / alone - 1)):+} %" if alone else "–"
        shown["Overall efficiency"] = (values["efficiency"], k.FRACTION)
        return shown | {"Total shaft power": (values["shaft_power"], k.POWER)}

    general: dict[str, dict[str, Any]] = {f"Two in {name}": {"count": 2, "arrangement": name} for name in _WAYS}
    return Lab(
        "Pumps in series and parallel",
        controls=controls,
        panels={
            "site": Sketch((0, 0, 320, 350)),
            "head": Plot((320, 0, 440, 350), Axis("Flow", kind, 0, flows[-1]), y_axis),
        },
        model=lambda s: operating_point(arranged(s.count, s.arrangement, s.second_speed)[0], system_at(s)),
        draw=draw,
        readouts=readouts,
        scenarios=_SCENARIOS if is_example else general | {"One alone": {"count": 1}},
        demos=_DEMOS if is_example else (),
    )


def _system_for(pump: Machine) -> System:
    """A system that the pump meets at half its free delivery, where a liquid's lift and loss are equal."""
    head = float(pump._head(pump._free / 2))
    lift = 0.0 if pump._gas else head / 2
    loss = Loss(head=k.HEAD.quantity(head - lift), at_flow=k.FLOW.quantity(pump._free / 2))
    return System(loss, lift=k.HEAD.quantity(lift))


def _flow_of(machine: Machine, system: System) -> float | None:
    try:
        return operating_point(machine, system).si.flow
    except NoSolution:
        return None


def _idle(duty: Any, whole: Any) -> str:
    """The word that says why a member does no work, or nothing."""
    if duty.flow == 0 < whole.flow:
        return "shut"
    return "bypassed" if duty.head <= 1e-9 * whole.head and duty.flow < whole.flow and whole.head > 0 else ""


def _label(duty: Any, whole: Any, flow_kind: k.Kind, head_kind: k.Kind, per_head: float) -> list[str]:
    """A member's flow, head and efficiency, or the one word that says why it does no work."""
    if word := _idle(duty, whole):
        return [word]
    efficiency = duty["efficiency"]
    lines = [flow_kind.show(duty.flow), head_kind.show(duty.head * per_head, 3)]
    return lines + ([f"η {k.FRACTION.show(efficiency, 2)}"] if isinstance(efficiency, float) else [])


def _pipe(pen: Pen, x: list[float], y: Any, width: float) -> None:
    pen.line(x, y, MUTED, width + 3)
    pen.line(x, y, FLUID, width)


def _numbered_pump(pen: Pen, x: float, y: float, number: int, idle: bool) -> None:
    draw_pump_symbol(View(pen, x, y, 17), MUTED if idle else MACHINE)
    pen.text(x - 20, y - 21, str(number), MUTED if idle else MACHINE, bold=True)


def _draw_series(pen: Pen, labels: list[list[str]], widths: list[float]) -> None:
    """The pumps in a row, with pipes as wide as their flow. `widths` starts with the whole line's."""
    y, step = 200, min(110, 290 / len(labels))
    places = 160 + step * (np.arange(len(labels)) - (len(labels) - 1) / 2)
    _pipe(pen, [4, 296], y, widths[0])
    pen.arrow(296, y, 316, y, INK, 3)
    for number, (x, lines) in enumerate(zip(places.tolist(), labels, strict=True), 1):
        if idle := len(lines) == 1:
            _pipe(pen, [x - 30, x - 30, x + 30, x + 30], [y, y + 44, y + 44, y], widths[0])
            pen.arrow(x - 14, y + 60, x + 14, y + 60, LOSS)
        _numbered_pump(pen, x, y, number, idle)
        for row, (text, color) in enumerate(zip(lines, (LOSS if idle else INK, INK, EFFICIENCY), strict=False)):
            pen.text(x, y - 48 - 19 * row, text, color, size=13 if len(labels) < 4 else 11, bold=idle)
    pen.text(160, 320, "one flow; the heads add" if labels[1:] else "on its own", MUTED)


def _draw_parallel(pen: Pen, labels: list[list[str]], widths: list[float]) -> None:
    """The pumps between two headers, each with its check valve, and pipes as wide as their flow."""
    step = min(100, 290 / len(labels))
    places = (160 - step * (np.arange(len(labels)) - (len(labels) - 1) / 2)).tolist()
    routes = [([4, 40], [160, 160], widths[0]), ([270, 296], [160, 160], widths[0])]
    routes += [([40, 40, 270, 270], [160, y, y, 160], width) for y, width in zip(places, widths[1:], strict=True)]
    for color, extra in ((MUTED, 3), (FLUID, 0)):
        for across, up, width in routes:
            pen.line(across, up, color, width + extra)
    pen.arrow(296, 160, 316, 160, INK, 3)
    for number, (y, lines) in enumerate(zip(places, labels, strict=True), 1):
        idle = len(lines) == 1
        _numbered_pump(pen, 86, y, number, idle)
        pen.shape([222, 238, 222], [y - 10, y, y + 10], LOSS if idle else PAPER, alpha=1, edge=INK)
        pen.line(238, [y - 10, y + 10], INK, 2)
        if lines:
            pen.text(110, y + 20, ", ".join(lines[:2]), LOSS if idle else INK, "start", size=13, bold=idle)
        if lines[2:]:
            pen.text(110, y - 19, lines[2], EFFICIENCY, "start", size=13)
    pen.text(160, 320, "one head; the flows add" if labels[1:] else "on its own", MUTED)
