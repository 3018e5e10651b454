"""The rotor lab: what tip-speed ratio, pitch and the number of blades do to a real rotor's power."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.blades import draw_element, draw_front
from turbolab.physics.aero.actuator_disc import BETZ, air_density
from turbolab.physics.aero.wind_rotor import Rotor, glauert_limit
from turbolab.physics.fluid import Fluid

_DEMOS = [
    Demo(
        title="Does a faster rotor give more power?",
        question="In the same wind we let the tips run at 12 times the wind speed in place of 7. The blades sweep the "
        "disc more often. What happens to the power, and to the thrust on the tower?",
        change={"tip_speed_ratio": 12, "curve": "on"},
        outcome=lambda a, b: (
            f"The power fell from {a.shaft_power} to {b.shaft_power}, while the thrust rose from {a.thrust} to "
            f"{b.thrust}. The lift now points almost straight downwind, and drag eats much of what is left."
        ),
    ),
    Demo(
        title="Twice the blades, twice the power?",
        question="Three blades cover only a small part of the disc. We fit six of the same blades, and let the rotor "
        "run at its new best speed. Does the power double, rise by half, or hardly change?",
        start={"curve": "on"},
        change={"blades": 6, "tip_speed_ratio": 4.1},
        outcome=lambda a, b: (
            f"It hardly changed: {a.shaft_power} became {b.shaft_power}. Three fast blades already slow the wind by "
            f"about a third. Six take about as much at {b.speed} in place of {a.speed}, with more torque."
        ),
    ),
]


@lab_of("wind", "Wind rotor", 2)
def rotor(rotor: Rotor | None = None, *, wind_speed: Given = "8 m/s", fluid: Fluid | None = None) -> Lab:
    """Move the tip-speed ratio, the pitch and the number of blades of a wind rotor. Each blade keeps its shape.

    Give a `tl.Rotor` to start from your own, at its best speed. The example is modelled, and designed for a ratio of 7.

    >>> lab = rotor()
    >>> lab.set(tip_speed_ratio=4)
    >>> lab.result.notes
    ['Much of the blade is stalled, where blade-element theory is rough.']
    """
    own = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3) if rotor is None else rotor
    expect(own, "rotor", Rotor, "a rotor from tl.Rotor.modelled(...) or tl.Rotor.from_blade(...)")
    wind, density, blade = k.VELOCITY.read(wind_speed, "wind_speed", above=0), air_density(fluid), own.si.blade
    best = 7.0 if rotor is None else max(round(own.si.best_ratio(0.0), 1), 0.5)
    ratios = np.linspace(0, min(np.ceil(2.2 * best), 30), 49)

    @lru_cache(maxsize=256)
    def curve(count: int, pitch: float) -> np.ndarray:
        return replace(own.si, count=count).power_coefficient(ratios, pitch)

    def scene(pens: Any) -> None:
        pens.front.circle(85, 92, 80, edge=MUTED, alpha=0, width=1)
        words = f"section at {blade.radius[blade.typical_element]:.2f} R, moving left;\nthe wind blows up the page"
        pens.element.text(4, 144, words, MUTED, "start")
        pens.power.line(ratios[[0, -1]], BETZ, MUTED, 1.5, dash=True)
        pens.power.text(0, BETZ, "Betz", MUTED, "start", dx=4, dy=10)
        fine = ratios[-1] * np.linspace(0, 1, 60) ** 2
        pens.power.curve(fine, glauert_limit(fine), MUTED, "Glauert", at=0.97, below=True, width=1.5)
        pens.attack.line(
            blade.radius, np.where(blade.stall_angles < 0.6, blade.stall_angles, np.nan), LOSS, 1.5, dash=True
        )
        pens.attack.text(0, min(blade.stall_angles[-1], 0.6), "stall", LOSS, "start", dx=3, dy=10)

    def draw(pens: Any, s: Any, result: Any) -> None:
        solved = replace(own.si, count=s.blades).elements(s.tip_speed_ratio, s.pitch) if result else None
        draw_front(pens.front, 85 + 92j, 80, blade, s.blades, solved.attack[0] > blade.stall_angles if solved else None)
        if not solved:
            return
        draw_element(pens.element, 225 + 72j, blade, solved, s.pitch, driven=False)
        pens.attack.line(blade.radius, solved.attack[0], MACHINE)
        if solved.attack[0].min() > pens.attack.panel.y.high:
            pens.attack.text(0.55, 0.55, "off the top", MACHINE, bold=True)
        if s.curve == "on":
            pens.power.line(ratios, curve(s.blades, s.pitch), EFFICIENCY)
        pens.power.dot(s.tip_speed_ratio, max(result.si.power_coefficient, 0), INK, hollow=result.si.torque < 0)

    return Lab(
        "Wind rotor",
        controls={
            "tip_speed_ratio": Slider("Tip-speed ratio", k.NUMBER, 0, ratios[-1], best),
            "pitch": Slider("Pitch", k.ANGLE, np.radians(-5), np.radians(30), 0),
            "blades": Slider("Blades", k.NUMBER, 1, max(8, 2 * own.si.count), own.si.count, whole=True),
            "curve": Choice("Curve", ("off", "on"), "off" if rotor is None else "on"),
        },
        panels={
            "front": Sketch((0, 0, 170, 185)),
            "attack": Plot(
                (170, 0, 250, 185),
                Axis("Radius r/R", k.NUMBER, 0, 1),
                Axis("Attack", k.ANGLE, np.radians(-25), np.radians(45)),
            ),
            "element": Sketch((0, 185, 420, 165)),
            "power": Plot(
                (420, 0, 340, 350),
                Axis("Tip-speed ratio λ", k.NUMBER, 0, ratios[-1]),
                Axis("Power coefficient", k.NUMBER, 0, 0.65),
            ),
        },
        model=lambda s: replace(own.si, count=s.blades).point(wind, s.tip_speed_ratio, s.pitch, density),
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Wind speed": (wind, k.VELOCITY),
            "Speed": (result.si.speed, k.SPEED),
            "Power coefficient": (result.si.power_coefficient, k.NUMBER),
            "Shaft power": (result.si.shaft_power, k.ELECTRIC_POWER),
            "Torque": (result.si.torque, k.TORQUE),
            "Thrust": (result.si.thrust, k.FORCE),
        },
        scenarios={
            "Too slow: stalled": {"tip_speed_ratio": best / 2, "curve": "on"},
            "Pitched to shed power": {"tip_speed_ratio": round(0.6 * best, 1), "pitch": "15 deg", "curve": "on"},
            "Held still": {"tip_speed_ratio": 0, "curve": "on"},
        },
        demos=_DEMOS if rotor is None else (),
    )
