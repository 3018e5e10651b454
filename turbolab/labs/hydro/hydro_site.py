"""The hydro-site lab: which turbine suits a site, and how low it must be set."""

from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Slider, lab_of
from turbolab.physics.fluid import Fluid, read_fluid, standard_atmosphere
from turbolab.physics.hydro.critical_sigma import CRITICAL, critical_sigmas
from turbolab.physics.hydro.generator import FREQUENCY
from turbolab.physics.hydro.thoma import study_site
from turbolab.physics.scaling.specific_speed import TURBINE_TYPES

_RPM = np.pi / 30
_NAMES = {"impulse": "Pelton", "francis": "Francis", "kaplan": "Kaplan"}
_SHAFT = 120  # pixels from the left
_SPEEDS, _SIGMAS = (1.0, 400.0), (0.01, 10.0)

_DEMOS = [
    Demo(
        title="Twice the speed: what is the catch?",
        question="A faster generator is smaller and cheaper, so we choose a runner for twice the speed at the same "
        "head and flow. May it sit higher than this one, or must it go lower? By about how much?",
        change={"speed": "400 rpm"},
        hide=("chart",),
        outcome=lambda a, b: (
            f"Much lower. Twice the specific speed raises the critical σ from {a.critical_sigma:.3f} to "
            f"{b.critical_sigma:.3f}, and the highest setting falls from {a.highest_setting} to {b.highest_setting}. "
            "The saving on the generator is spent on digging."
        ),
    ),
    Demo(
        title="Same power, same turbine?",
        question="Another site has a quarter of the head and four times the flow, so the same power. At the same "
        "speed, does it want a Pelton, a Francis or a Kaplan turbine?",
        change={"head": "25 m", "flow": "160 m^3/s"},
        outcome=lambda a, b: (
            f"A {_NAMES[b.turbine]}: the specific speed rose from {a.us_specific_speed:.0f} to "
            f"{b.us_specific_speed:.0f}. At this speed it needs a setting of {b.highest_setting}, which is why "
            "large low-head turbines turn slowly."
        ),
    ),
]


@lab_of("turbines", "Choosing and setting a turbine", place=3)
def hydro_site(
    *,
    head: Given = None,
    flow: Given = None,
    speed: Given = None,
    setting: Given = None,
    efficiency: Given = 0.92,
    frequency: Given = "60 Hz",
    altitude: Given = 0,
    fluid: Fluid | None = None,
) -> Lab:
    """Move the net head, flow, speed and setting of one unit, and see its type and whether it cavitates.

    Give any of the arguments to start from your own site. The turbine runs at the nearest synchronous speed.

    >>> lab = hydro_site(head="20 m", flow="200 m^3/s", speed="100 rpm")
    >>> lab.result.turbine, lab.result.poles
    ('kaplan', 72)
    """
    water, eta = read_fluid(fluid), k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
    grid = FREQUENCY.read(frequency, "frequency", above=0)
    grids = {FREQUENCY.show(hertz): hertz for hertz in sorted({50.0, 60.0, grid})}
    height = 1.0 if setting is None else k.HEAD.read(setting, "setting")
    above_sea = k.LENGTH.read(altitude, "altitude", least=-600, most=6000)

    def spread(label: str, kind: k.Kind, name: str, value: Given, usual: tuple[float, float, float]) -> Slider:
        start = usual[2] if value is None else kind.read(value, name, above=0)
        return Slider(label, kind, min(usual[0], start / 2), max(usual[1], 1.5 * start), start, log=True)

    controls: dict[str, Any] = {
        "head": spread("Net head", k.HEAD, "head", head, (5, 1000, 100)),
        "flow": spread("Flow", k.FLOW, "flow", flow, (0.5, 500, 40)),
        "speed": spread("Speed wanted", k.SPEED, "speed", speed, (60 * _RPM, 1500 * _RPM, 200 * _RPM)),
        "setting": Slider("Setting", k.HEAD, min(-20, height), max(8, height), height),
        "altitude": Slider("Altitude", k.LENGTH, min(0, above_sea), max(3000, above_sea), above_sea),
        "frequency": Choice("Grid", tuple(grids), FREQUENCY.show(grid)),
    }
    low, high = controls["setting"].low, controls["setting"].high
    levels = low - 0.2 * (high - low), high + 0.24 * (high - low)
    panels: dict[str, Any] = {
        "section": Plot((0, 0, 350, 350), Axis("", k.NUMBER, 0, 272), Axis("Above tailwater", k.HEAD, *levels), False),
        "chart": Plot(
            (350, 0, 410, 350),
            Axis("Specific speed (rpm, hp, ft)", k.NUMBER, *_SPEEDS, log=True),
            Axis("Thoma number σ", k.NUMBER, *_SIGMAS, log=True),
            False,
        ),
    }
    per_pixel = (levels[1] - levels[0]) / panels["section"].inner[3]

    def model(s: Any) -> Any:
        air = standard_atmosphere(s.altitude)[1]
        return study_site(s.head, s.flow, s.speed, s.setting, eta, grids[s.frequency], air, water)

    def scene(pens: Any) -> None:
        pens.section.rect(195, levels[0], 272, 0, FLUID, alpha=0.45)
        pens.section.line([0, 272], 0, MUTED, 1, dash=True)
        pens.section.text(234, 0, "tailwater", dy=-22)
        edges = [_SPEEDS[0], TURBINE_TYPES["impulse"], TURBINE_TYPES["francis"], _SPEEDS[1]]
        for name, left, right in zip(_NAMES.values(), edges, edges[1:], strict=False):
            pens.chart.line(right, _SIGMAS, MUTED, 1, dash=True)
            pens.chart.text(np.sqrt(left * right), _SIGMAS[1], name, dy=-10, bold=True)
        for (name, (speeds, _)), left, right in zip(CRITICAL.items(), edges[1:], edges[2:], strict=False):
            x = np.union1d(np.geomspace(left, right, 25), speeds)
            y = np.array(critical_sigmas(name, x))
            tabled = (speeds[0] <= x) & (x <= speeds[-1])
            pens.chart.shape([x[0], *x, x[-1]], [_SIGMAS[0], *y, _SIGMAS[0]], LOSS, alpha=0.2)
            pens.chart.line(x, y, MACHINE, 1.5, dash=True)
            pens.chart.line(x[tabled], y[tabled], MACHINE)
        pens.chart.text(45, 0.014, "cavitates", LOSS, bold=True)
        pens.chart.text(90, 1.3, "critical σ", MACHINE, "end", bold=True)
        pens.chart.text(3.2, 0.2, "runs in air:\nno σ", MUTED)

    def draw(pens: Any, s: Any, result: Any) -> None:
        if not result:
            return
        site, section = result.si, pens.section
        at, sigma = np.clip(site.us_specific_speed, *_SPEEDS), 0.05
        if site.turbine in CRITICAL:
            sigma = np.clip(site.sigma, *_SIGMAS)
            limit = max(site.highest_setting, levels[0])
            section.rect(0, limit, 195, levels[1], LOSS, alpha=0.15)
            section.line([0, 195], limit, LOSS, 2)
            words = "highest\nsetting" if limit > levels[0] else "limit is\ndeeper"
            section.text(2, limit, words, LOSS, "start", dy=20, bold=True)
            pens.chart.line(at, [np.clip(site.critical_sigma, *_SIGMAS), sigma], INK, 1, dash=True)
        _draw_unit(section, s.setting, per_pixel, site.turbine, site.us_specific_speed, site.verdict)
        pens.chart.dot(at, sigma, SYSTEM, hollow=(at, sigma) != (site.us_specific_speed, site["sigma"]))
        pens.chart.text(at, sigma, "plant", SYSTEM, "end", dx=-8, dy=10, bold=True)

    is_example = all(value is None for value in (head, flow, speed, setting, fluid)) and (eta, grid) == (0.92, 60)
    sites = {
        "Mountain lake": ("800 m", "5 m^3/s", "514 rpm", "3 m"),
        "High dam": ("150 m", "200 m^3/s", "150 rpm", "-6 m"),
        "Lowland river": ("15 m", "200 m^3/s", "82 rpm", "0 m"),
    }
    return Lab(
        "Choosing and setting a turbine",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Shaft power": (result.si.shaft_power, k.ELECTRIC_POWER),
            "Synchronous speed": (result.si.speed, k.SPEED),
            "Poles": str(result.poles),
            "Specific speed": (result.si.us_specific_speed, k.NUMBER),
            "Highest setting": (result.si["highest_setting"], k.HEAD),
            "Verdict": result.verdict,
        },
        scenarios={name: dict(zip(controls, site, strict=False)) for name, site in sites.items()},
        demos=_DEMOS if is_example else (),
    )


def _draw_unit(pen: Pen, setting: float, per_pixel: float, turbine: str, specific_speed: float, verdict: str) -> None:
    """The runner at its setting. Only that height is to scale; the shapes are in pixels from the runner's outlet."""

    def placed(x: Any, y: Any) -> tuple[Any, Any]:
        return _SHAFT + np.asarray(x), setting + per_pixel * np.asarray(y)

    if turbine == "impulse":
        if verdict == "drowned":
            pen.rect(60, setting - 12 * per_pixel, 195, 0, FLUID, alpha=0.45)
        turn = np.exp(2j * np.pi * np.arange(49) / 48)
        rim = 26j + turn * np.where(np.arange(49) % 4 < 2, 26, 18)
        pen.line(*placed([-80, 0], [4, 4]), FLUID, 4)
        pen.line(*placed([-100, -60], [4, 4]), MUTED, 9)
        pen.shape(*placed(rim.real, rim.imag), MACHINE, alpha=0.6, edge=MACHINE)
        pen.dot(*placed(0, 26), size=3, ghost=False)
    else:
        floor = min(-42.0, -setting / per_pixel - 42)
        bend = floor + np.array([22, 6, 0, 0, 34, 27, 30])
        pen.shape(*placed([-15, -18, -8, 14, 75, 75, 26, 18, 15], [0, *bend, 0]), FLUID, alpha=0.6, edge=MUTED)
        pen.line(*placed([0, 0], [10, 44]), INK, 3)
        pen.shape(*placed([-22, 22, 22, -22], [44, 44, 56, 56]), POWER, edge=POWER)
        across, up = _outline(turbine, specific_speed)
        pen.shape(
            *placed([-46, 46, 46, 22, 15, -15, -22, -46], [28, 28, 12, 10, 0, 0, 10, 12]), FLUID, alpha=0.6, edge=MUTED
        )
        for side in (1, -1):
            pen.shape(*placed(side * across, up), MACHINE, alpha=1)
        for x, y in ((-9, -7), (6, -9), (-1, -17), (10, -19), (-8, -25)) if verdict == "cavitates" else ():
            pen.dot(*placed(x, y), LOSS, size=3, hollow=True, ghost=False)
    pen.line(*placed([0, 68], [0, 0]), INK, 1.5, ghost=False)
    pen.arrow(_SHAFT + 62, 0, _SHAFT + 62, setting, width=1.5)
    pen.text(*placed(72, 4), "setting", anchor="start")
    pen.text(*placed(-27, 48), _NAMES[turbine], MACHINE, "end", bold=True)


def _outline(turbine: str, specific_speed: float) -> tuple[np.ndarray, np.ndarray]:
    """Half of a runner's section. A Francis runner's inlet grows taller and less wide with its specific speed."""
    if turbine == "kaplan":
        return np.array([0, 6, 6, 20, 20, 6, 0]), np.array([26, 26, 12, 14, 5, 5, -2])
    reach, lip = (np.interp(specific_speed, (10, 100), ends) for ends in ((32, 17), (20, 6)))
    return np.array([0, reach, reach, 17, 15, 7, 0]), np.array([27, 27, lip, 0.6 * lip, 0, 2, 14])
