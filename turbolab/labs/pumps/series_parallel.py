"""The series-and-parallel lab: what a second pump adds, and what each pump then does."""

from dataclasses import replace
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution, expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.pumps.common import head_axis, lossy_part, ratio_slider
from turbolab.labs.pumps.examples import example_pump
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.pipework import draw_pump_symbol
from turbolab.labs.sketches.view import View
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import LossSI, PipeSI, loss_coefficient_for
from turbolab.physics.piping.parts import Loss
from turbolab.physics.piping.system import System, SystemSI
from turbolab.physics.pumps.combined.arrangement import ArrangementSI
from turbolab.physics.pumps.combined.parallel import ParallelSI
from turbolab.physics.pumps.combined.series import SeriesSI
from turbolab.physics.pumps.machine import Machine, MachineSI
from turbolab.physics.pumps.matching import find_operating_point, working_fluid

MOST_DRAWN = 4
_WAYS = {"series": SeriesSI.of, "parallel": ParallelSI.of}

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
    pump = example_pump() if pump is None else pump
    expect(pump, "pump", Machine, "a tl.Pump, a tl.Fan or an arrangement of them")
    system = _system_for(pump.si) if system is None else system
    fluid, given, line, kind = working_fluid(pump, system), pump.si, system.si, pump.si.flow_kind
    stock, count, way = [given] * 3, 1 if isinstance(given, ArrangementSI) else 2, "series"
    if isinstance(given, ArrangementSI) and len(given.members) <= MOST_DRAWN:
        count, way = len(given.members), given.word
        stock = [*given.members, *[given.members[0]] * (3 - count)]
    top, end = sum(member.peak_head for member in stock), sum(member.free_delivery for member in stock)
    controls: dict[str, Any] = {
        "count": Slider(f"{given.noun.capitalize()}s running", k.NUMBER, 1, len(stock), count, whole=True),
        "arrangement": Choice("Piped in", tuple(_WAYS), way),
        "second_speed": ratio_slider(f"{given.noun.capitalize()} 2 speed", k.SPEED, stock[1].speed, 0.5, 1.0),
        "lift": Slider("Elevation", k.HEAD, min(0, line.lift), max(0.75 * top, line.lift), line.lift),
    }
    lossy = lossy_part(line.parts)
    per_setting = 1.0
    if isinstance(lossy, PipeSI):
        most = loss_coefficient_for(stock[0].peak_head, 0.3 * stock[0].free_delivery, lossy.diameter)
        controls["losses"] = Slider("Minor losses ΣK", k.NUMBER, 0, max(most, 2 * lossy.k), lossy.k)
    elif isinstance(lossy, LossSI) and is_example:
        controls["losses"] = Slider("Loss at 1500 L/min", k.HEAD, 1, 80, lossy.size)
    elif isinstance(lossy, LossSI):
        controls["losses"], per_setting = Slider("Losses", k.FRACTION, 0.1, 6, 1.0), lossy.size

    def system_at(s: Any) -> SystemSI:
        parts = list(line.parts)
        if isinstance(lossy, PipeSI):
            parts[parts.index(lossy)] = replace(lossy, k=s.losses)
        elif lossy:
            parts[parts.index(lossy)] = replace(lossy, size=s.losses * per_setting)
        return replace(line, parts=tuple(parts), lift=s.lift)

    @lru_cache(1)
    def arranged(count: int, way: str, speed: float) -> tuple[ArrangementSI, tuple[np.ndarray, np.ndarray]]:
        """The pumps together and their curve, kept while only the system moves."""
        members, r = list(stock), speed / controls["second_speed"].start
        if abs(r - 1) > 1e-9:
            members[1] = members[1].at_speed(r)
        machine = _WAYS[way](tuple(members[:count]))
        return machine, machine.outline()

    static = line.head(0.0, fluid)
    y_axis, per_head = head_axis(given, fluid, min(0, static, static - line.lift), max(1.08 * top, 1.1 * static))
    easiest = SimpleNamespace(**{name: controls[name].low for name in ("lift", "losses") if name in controls})
    # The flow axis ends where no setting can take the operating point, which in a steep system is well short of `end`.
    widest = _flow_of(ParallelSI.of(stock), system_at(easiest), fluid) or 0.0
    reach = max(widest, 1.5 * max(pump.free_delivery for pump in stock))
    flows, shares = np.linspace(0, 1.05 * reach, 49), np.linspace(0, 1, 33)

    def draw(pens: Any, s: Any, point: Any) -> None:
        (machine, together), pen = arranged(s.count, s.arrangement, s.second_speed), pens.head
        for member in dict.fromkeys(machine.members) if s.count > 1 else ():
            numbers = ", ".join(str(i + 1) for i, other in enumerate(machine.members) if other is member)
            own = member.free_delivery * shares
            pen.curve(own, member.head(own) * per_head, MACHINE, numbers, at=0.8, below=True, width=1.5, ghost=False)
        label = f"{s.count} in {s.arrangement}" if s.count > 1 else f"one {given.noun}"
        clear = 0.4 if point and point.si.flow > 0.72 * machine.free_delivery else 0.8  # of the crossing
        pen.curve(together[0], together[1] * per_head, MACHINE, label, at=clear, width=3.5)
        pen.curve(flows, system_at(s).head(flows, fluid) * per_head, SYSTEM, "system", at=0.8, below=True)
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
        alone = _flow_of(stock[0], system_at(s), fluid)
        shown[f"Flow vs one {given.noun}"] = f"{round(100 * (values.flow / alone - 1)):+} %" if alone else "–"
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
        model=lambda s: find_operating_point(arranged(s.count, s.arrangement, s.second_speed)[0], system_at(s), fluid),
        draw=draw,
        readouts=readouts,
        scenarios=_SCENARIOS if is_example else general | {"One alone": {"count": 1}},
        demos=_DEMOS if is_example else (),
    )


def _system_for(pump: MachineSI) -> System:
    """A system that the pump meets at half its free delivery, where a liquid's lift and loss are equal."""
    head = float(pump.head(pump.free_delivery / 2))
    lift = 0.0 if pump.gas else head / 2
    loss = Loss(head=k.HEAD.quantity(head - lift), at_flow=k.FLOW.quantity(pump.free_delivery / 2))
    return System(loss, lift=k.HEAD.quantity(lift))


def _flow_of(machine: MachineSI, system: SystemSI, fluid: Fluid) -> float | None:
    try:
        return find_operating_point(machine, system, fluid).si.flow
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
