"""The cavitation lab: the pressure from the tank to the impeller's eye, and where the head goes on the way."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.numerics.curves import Curve
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.pumps.common import adjusted_parts, lossy_part, ratio_slider
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.pipework import draw_pump_symbol, draw_tank
from turbolab.labs.sketches.view import View
from turbolab.physics.cavitation.margin import Requirement, check_cavitation, read_requirement, suction_fluid
from turbolab.physics.cavitation.suction import Suction, SuctionSI
from turbolab.physics.fluid import Fluid, standard_atmosphere, water_at
from turbolab.physics.piping.losses import PipeSI
from turbolab.physics.piping.parts import Pipe
from turbolab.physics.pumps.pump import Pump

FASTEST = 1.3
_SURFACE, _BEND, _INLET, _EYE = 92, 140, 250, 284  # the stations, in pixels across both the sketch and the plot below
_BUDGET = ("surface pressure", "elevation", "losses", "vapor pressure", "= available", "required")

_SCENARIOS: dict[str, dict[str, Any]] = {
    "Pump below the tank": {"level": "3 m"},
    "Deep sump": {"level": "-6 m"},
    "In the mountains": {"altitude": "3000 m"},
    "Clogged strainer": {"losses": 9},
    "Hot water, pump set low": {"temperature": "90 degC", "level": "3 m", "diameter": "150 mm"},
}


def _example() -> tuple[Suction, Pump]:
    """A pump and its suction line, both made up in typical proportions."""
    needs = Curve.polynomial("1.5 m", 0, "1e-6 m/(L/min)^2")
    pump = Pump.parabola(shutoff_head="40 m", free_delivery="3000 L/min", npsh_required=needs, speed="1750 rpm")
    return Suction(Pipe(length="6 m", diameter="100 mm", material="steel", minor_loss=2), level="-2 m"), pump


def _throttled_after(flow: float) -> Any:
    suction, pump = _example()
    return check_cavitation(suction.si, Requirement.of(pump.si), flow, pump.fluid).margin


_DEMOS = [
    Demo(
        title="Throttle before or after the pump?",
        question="The pump is just cavitating, so we cut its flow by a tenth with a valve in the suction line. "
        "Less flow needs less NPSH. Is the pump cured?",
        start={"flow": "2000 L/min"},
        change={"flow": "1800 L/min", "losses": 8},
        outcome=lambda a, b: (
            f"No. The margin fell from {a.margin} to {b.margin}, because the valve spends head before the pump. "
            f"The same cut with a valve after the pump would have raised it to {_throttled_after(b.si.flow)}."
        ),
    ),
    Demo(
        title="Does required NPSH depend on temperature?",
        question="We heat the water from 20 to 80 °C (68 to 176 °F) and keep the flow. "
        "Which changes: the NPSH available, the NPSH required, or both?",
        change={"temperature": "80 degC"},
        outcome=lambda a, b: (
            f"The available, from {a.npsh_available} to {b.npsh_available}, as the vapor pressure head grew to "
            f"{b.suction.vapor_head}. The required stays at {b.npsh_required}: it is measured above the vapor "
            "pressure, whatever that is."
        ),
    ),
    Demo(
        title="Does slowing the pump help?",
        question="The pump cavitates. We slow it by 20 %, and the flow falls by 20 % too. "
        "Does the NPSH required fall by 20 %, by less, or by more?",
        start={"flow": "2000 L/min"},
        change={"flow": "1600 L/min", "speed": "1400 rpm"},
        outcome=lambda a, b: (
            f"By {100 * (1 - b.si.npsh_required / a.si.npsh_required):.0f} %: like any head in the pump, it goes as "
            f"speed squared. The suction losses fall too, and the margin grows from {a.margin} to {b.margin}."
        ),
    ),
]


@lab_of("cavitation", "Cavitation")
def cavitation(suction: Suction | None = None, *, flow: Given = None, required: Any = None) -> Lab:
    """Move the flow, elevation, temperature, altitude, suction diameter, losses and speed, and watch the margin.

    It takes the arguments of `tl.cavitation`. A valve after the pump is taken to hold the flow. The temperature
    slider needs `tl.water`, and the speed slider a pump. The pressure line is exact at the surface and the inlet,
    and a sketch elsewhere: its dip at the eye reaches the vapor pressure when the margin is zero.

    >>> lab = cavitation()
    >>> lab.set(level="-6 m")
    >>> lab.result.verdict
    'cavitation'
    """
    is_example = suction is None and required is None and flow is None
    given = _example()[0] if suction is None else suction
    expect(given, "suction", Suction, "a tl.Suction, such as tl.Suction(pipe, level=...)")
    line = given.si
    need = read_requirement(_example()[1] if required is None and suction is None else required)
    fluid = suction_fluid(line, need)
    if flow is None and not need.end:
        flow = getattr(check_cavitation(line, need, None, fluid), "max_flow", None)
        flow = None if flow is None else 0.8 * flow
    start = need.end / 2 if flow is None and need.end else k.FLOW.read(flow, "flow", above=0)
    end = max(need.end or 2 * start, start)
    first = line.point(start, fluid).si
    span = max(8.0, 1.3 * abs(line.level), 1.5 * float(need(start)))
    lossy = lossy_part(line.parts)
    controls = {
        "flow": Slider("Flow", k.FLOW, 0, end, start),
        "level": Slider("Surface above pump", k.HEAD, -span, max(0.75 * span, line.level), line.level),
        **_site_controls(line, fluid),
    }
    if line.bore:
        controls["diameter"] = ratio_slider("Suction diameter", k.SIZE, line.bore, 0.6, 2.0)
    if isinstance(lossy, PipeSI):
        controls["losses"] = Slider("Suction losses ΣK", k.NUMBER, 0, max(20, 2 * lossy.k), lossy.k)
    elif lossy:
        controls["losses"] = Slider("Suction losses", k.FRACTION, 0, 5, 1.0)
    if need.machine:
        controls["speed"] = ratio_slider("Speed", k.SPEED, need.machine.speed, 0.6, FASTEST)

    def ratio(s: Any, name: str) -> float:
        return getattr(s, name) / controls[name].start if name in controls else 1.0

    need_at = lru_cache(1)(need.at_speed)

    def setting(s: Any) -> tuple[SuctionSI, Requirement, Fluid]:
        now = replace(line, parts=adjusted_parts(line.parts, lossy, s, ratio(s, "diameter")), level=s.level)
        if "altitude" in controls:
            now = replace(now, altitude=s.altitude, atmosphere=standard_atmosphere(s.altitude)[1])
        if "surface_pressure" in controls:
            now = replace(now, gauge=None, absolute=s.surface_pressure)
        return now, need_at(ratio(s, "speed")), water_at(s.temperature) if "temperature" in controls else fluid

    def model(s: Any) -> Any:
        now, needs, liquid = setting(s)
        if needs.machine:
            needs.machine.within_reach(s.flow)
        return check_cavitation(now, needs, s.flow, liquid)

    top = max(1.1 * first.surface_head, 11.0) + controls["level"].high
    most = top - max(0.0, first.vapor_head - 10)
    flows = np.linspace(0, end, 33)
    plot = Plot((0, 176, 330, 152), Axis("", k.NUMBER, 62, 314), Axis("Abs. pressure", k.HEAD, 0, top), False)
    panels: dict[str, Plot | Sketch] = {
        "site": Sketch((0, 0, 330, 180)),
        "pressure": plot,
        "stations": Sketch((0, 324, 330, 24)),
        "budget": Sketch((340, 0, 420, 140)),
        "npsh": Plot((330, 140, 426, 210), Axis("Flow", k.FLOW, 0, end), Axis("NPSH", k.HEAD, -most / 5, most)),
    }

    def scene(pens: Any) -> None:
        for x, name in ((_SURFACE, "surface"), (_INLET - 6, "inlet"), (_EYE + 2, "eye")):
            pens.stations.text(x, 12, name, size=13)
        for x in (_SURFACE, _INLET, _EYE):
            pens.pressure.line(x, [0, top], MUTED, 1, dash=True)
        pens.npsh.line([0, end], 0, MUTED, 1)
        for row, name in enumerate(_BUDGET):
            pens.budget.text(112, 126 - 22 * row, name, INK, "end", size=13, bold=row > 3)

    def draw(pens: Any, s: Any, result: Any) -> None:
        now, needs, liquid = setting(s)
        pens.npsh.curve(flows, now.available(flows, liquid), SYSTEM, "available", at=0.08)
        own = np.linspace(0, min(needs.end or end, end), 17)
        pens.npsh.curve(own, needs(own), MACHINE, "required", at=0.95)
        closed = bool(line.gauge != 0)
        _draw_site(pens.site, s.level / span, ratio(s, "diameter"), closed, bool(result and result.cavitates))
        if not result:
            return
        values = result.si
        color = LOSS if values.cavitates else EFFICIENCY
        pens.npsh.line(s.flow, [values.npsh_required, values.npsh_available], color, 4, ghost=False)
        pens.npsh.dot(s.flow, values.npsh_available, SYSTEM, 4)
        pens.npsh.dot(s.flow, values.npsh_required, MACHINE, 4)
        if values.suction.si.vapor_head > 1.002 * values.suction.si.surface_head:
            pens.site.text(4, 170, "the tank itself would boil", LOSS, "start", size=13, bold=True)
        _draw_pressure(pens.pressure, values, top)
        _draw_budget(pens.budget, values, top)

    def readouts(s: Any, result: Any) -> dict[str, Any]:
        values = result.si
        hopeless = values.cavitates and isinstance(values["max_flow"], Missing)
        return {
            "NPSH available": (values.npsh_available, k.HEAD),
            "NPSH required": (values.npsh_required, k.HEAD),
            "Margin": (values.margin, k.HEAD),
            "Largest safe flow": "none" if hopeless else (values["max_flow"], k.FLOW),
            "Cavitates": "yes" if values.cavitates else "no",
        }

    general = {
        "Half the flow": {"flow": k.FLOW.quantity(start / 2)},
        "Pump set lower": {"level": k.HEAD.quantity(controls["level"].high)},
        "Pump set higher": {"level": k.HEAD.quantity(max(line.level - span / 3, -span))},
    }
    return Lab(
        "Cavitation",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=readouts,
        scenarios=_SCENARIOS if is_example else general,
        demos=_DEMOS if is_example else (),
    )


def _site_controls(line: SuctionSI, fluid: Fluid) -> dict[str, Slider]:
    """The sliders for the liquid and the tank, as far as they apply."""
    controls = {}
    if kelvin := fluid.si.known.temperature:
        controls["temperature"] = Slider("Temperature", k.TEMPERATURE, min(278.15, kelvin), max(368.15, kelvin), kelvin)
    if line.gauge == 0 and line.altitude is not None:
        height = line.altitude
        controls["altitude"] = Slider("Altitude", k.LENGTH, min(0, height), max(4000, height), height)
    elif not line.boiling:
        pascal = line.atmosphere + line.gauge if line.gauge is not None else line.absolute or 0.0
        controls["surface_pressure"] = Slider("Tank pressure, abs.", k.PRESSURE, 0, max(1.1 * pascal, 1e5), pascal)
    return controls


def _draw_site(pen: Pen, level: float, width: float, closed: bool, cavitates: bool) -> None:
    """The tank and the pump. `level` is the surface's height above the pump, from −1 to 1."""
    surface, pump = 96 + 56 * level, 96 - 56 * level
    route = [118, _BEND, _BEND, _EYE, _EYE], [surface - 22, surface - 22, pump, pump, pump + 26]
    pen.line(*route, MUTED, 3 + 6 * width)
    pen.line(*route, FLUID, 6 * width)
    draw_tank(View(pen, 0, surface), 62 - 34j, 120, rim=8, closed=closed)
    draw_pump_symbol(View(pen, _EYE - 8, pump, 18), LOSS if cavitates else MACHINE)
    pen.line([120, 200], surface, MUTED, 1, dash=True)
    if abs(level) > 0.1:
        pen.arrow(190, pump, 190, surface, INK, 1.5, both=True)
        pen.text(198, (pump + surface) / 2 - 4 * (level < 0), "lift" if level < 0 else "flooded", INK, "start", size=13)
    if cavitates:
        for dx, dy, size in ((-18, 3, 3), (-12, -7, 4), (-9, 8, 3.5), (-3, 0, 4)):
            pen.dot(_EYE + dx, pump + dy, INK, size, hollow=True)
        pen.text(_EYE - 4, pump - 28, "cavitation", LOSS, bold=True)


def _draw_pressure(pen: Pen, values: Any, top: float) -> None:
    line = values.suction.si
    velocity = line["velocity"]
    moving = velocity**2 / (2 * G) if isinstance(velocity, float) else 0.0
    bend = max(line.surface_head + line.level - moving, 0.0)
    inlet = max(line.vapor_head + line.npsh_available - moving, 0.0)
    eye = min(max(line.vapor_head + values.margin, 0.0), inlet)
    pen.rect(62, 0, 314, line.vapor_head, LOSS)
    pen.line([62, 314], line.vapor_head, LOSS, 2, ghost=False)
    pen.line([_SURFACE, _BEND, _INLET], [line.surface_head, bend, inlet], SYSTEM)
    pen.line([_INLET, _EYE, _EYE + 26], [inlet, eye, top], MACHINE)
    pen.dot(_EYE, eye, LOSS if values.cavitates else MACHINE, 4)
    inside = line.vapor_head > top / 5
    label = "liquid boils" if inside else "vapor pressure"
    pen.text(98, 0 if inside else line.vapor_head, label, INK if inside else LOSS, "start", dy=10, size=13)


def _draw_budget(pen: Pen, values: Any, top: float) -> None:
    """Each bar starts where the one above it ended."""
    line = values.suction.si
    after_level = line.surface_head + line.level
    after_losses = values.npsh_available + line.vapor_head
    bars = [
        (0.0, line.surface_head, FLUID),
        (line.surface_head, after_level, MUTED),
        (after_level, after_losses, LOSS),
        (after_losses, values.npsh_available, LOSS),
        (0.0, values.npsh_available, SYSTEM),
        (0.0, values.npsh_required, MACHINE),
    ]
    for row, (start, end, color) in enumerate(bars):
        y = 126 - 22 * row
        left, right = np.clip(150 + 200 * np.array([start, end]) / top, 120, 350).tolist()
        pen.rect(left, y - 8, right, y + 8, color, alpha=0.85)
        amount = k.HEAD.scale(top)
        sign = "+" if 0 < row < 4 and end > start else ""
        pen.text(416, y, f"{sign}{amount.shown(end - start):.2f} {amount.label}", INK, "end", size=13, bold=row > 3)
    pen.line(150, [6, 136], INK, 1)
