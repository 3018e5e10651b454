"""The Betz lab: how much should an ideal rotor slow the wind?"""

from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.results import working_of
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.physics.aero.actuator_disc import (
    BETZ,
    HEAVY_LOADING,
    Disc,
    WindPower,
    actuator_disc,
    along_the_tube,
    disc_at,
    disc_coefficients,
    disc_like,
)

_X = np.concatenate([np.linspace(-3.6, 0, 25), np.linspace(1e-9, 3.6, 25)])  # in disc radii
_INDUCTIONS = np.linspace(0, 0.5, 41)

_DEMOS = [
    Demo(
        title="Does the best rotor stop the air?",
        question="This rotor leaves its wake almost at rest, so it takes nearly all the energy of the air that passes "
        "through. We now let the wake keep a third of the wind's speed. Does the power rise or fall?",
        start={"induction": 0.49},
        change={"induction": 1 / 3, "curves": "on"},
        outcome=lambda a, b: (
            f"It rose from {a.power} to {b.power}. Each parcel of air gives up less, but more air comes through: "
            f"{b.mass_flow} in place of {a.mass_flow}. The difference had been going round the rotor."
        ),
    ),
    Demo(
        title="Twice the wind: how much power?",
        question="The wind doubles, at the same induction. Do power and thrust grow 2, 4 or 8 times?",
        start={"wind_speed": "6 m/s", "induction": 0.25},
        change={"wind_speed": "12 m/s"},
        outcome=lambda a, b: (
            f"The power grew 8 times, from {a.power} to {b.power}, and the thrust 4 times, from {a.thrust} to "
            f"{b.thrust}. Twice the air arrives, with twice the momentum and four times the energy in each parcel."
        ),
    ),
]


@lab_of("wind", "Betz's limit")
def betz(disc: Disc | WindPower | None = None) -> Lab:
    """Move the induction of an actuator disc, and watch its stream tube, its thrust and its power.

    Give a result of `tl.actuator_disc` or `tl.wind_power` to start from your own numbers; the second stands for the
    ideal disc of the same power coefficient. The example starts with its `curves` off.

    >>> lab = betz()
    >>> lab.set(induction=1 / 3)
    >>> round(lab.result.power_coefficient, 3)
    0.593
    """
    first = actuator_disc(wind_speed="10 m/s", diameter="80 m", induction=0.1) if disc is None else disc
    expect(first, "disc", (Disc, WindPower), "a result of tl.actuator_disc(...) or tl.wind_power(...)")
    first = disc_like(first) if isinstance(first, WindPower) else first
    start, density = first.si, working_of(first)["rho"]
    fastest = 1.5 * start.wind_speed

    def scene(pens: Any) -> None:
        pens.tube.line([-3.6, 3.6], 0, MUTED, 1, dash=True)
        for pen in (pens.speed, pens.pressure):
            pen.line(0, [pen.panel.y.low, pen.panel.y.high], MACHINE, 1, dash=True)
        pens.pressure.line([-3.6, 3.6], 0, MUTED, 1)
        pens.pressure.text(3.5, 0, "atmospheric", MUTED, "end", dy=10)
        pens.shares.rect(HEAVY_LOADING, 0, 0.5, 1.05, LOSS, alpha=0.12)
        pens.shares.text(0.45, 0.2, "theory fails", LOSS, angle=90)

    def draw(pens: Any, s: Any, result: Any) -> None:
        now, size = result.si, s.diameter / start.diameter
        speed, radius, pressure = along_the_tube(s.induction, _X)
        edge = size * radius
        pens.tube.shape([*_X, *_X[::-1]], [*edge, *-edge[::-1]], FLUID, alpha=0.3)
        for side in (1, -1):
            pens.tube.line(_X, side * edge, FLUID, 2, ghost=True)
        pens.tube.line(0, [-size, size], MACHINE, 6)
        pens.tube.text(0, size, "disc", MACHINE, "end", dx=-4, dy=12, bold=True)
        for x, value in ((-3.5, s.wind_speed), (0.15, now.disc_speed), (2.2, now.wake_speed)):
            pens.tube.arrow(x, 0, x + 1.35 * value / fastest, 0, SYSTEM, 3)
            pens.tube.text(x, 0, k.VELOCITY.show(round(value, 9), 3), SYSTEM, "start", dy=15, bold=True)
        pens.speed.curve(_X, s.wind_speed * speed, SYSTEM, "air speed", at=0.05, below=True)
        pens.pressure.line(_X, pressure, INK, 2)
        pens.pressure.text(-3.5, 0, "pressure ÷ ½ρV²", INK, "start", dy=-12, bold=True)
        if s.curves == "on":
            thrust, power = disc_coefficients(_INDUCTIONS)
            pens.shares.line(_INDUCTIONS, thrust, MACHINE)
            pens.shares.line(_INDUCTIONS, power, EFFICIENCY)
            pens.shares.line([0, 0.5], BETZ, MUTED, 1, dash=True)
            pens.shares.text(1 / 3, BETZ, "Betz: 16/27", MUTED, dy=12)
        for value, name, color, dy in (
            (now.thrust_coefficient, "thrust C_{T}", MACHINE, 15),
            (now.power_coefficient, "power C_{P}", EFFICIENCY, -17),
        ):
            pens.shares.dot(s.induction, value, color)
            pens.shares.text(s.induction, value, name, color, "end" if dy > 0 else "start", dy=dy, bold=True)

    along = Axis("", k.NUMBER, -3.6, 3.6)
    return Lab(
        "Betz's limit",
        controls={
            "induction": Slider("Induction a", k.NUMBER, 0, 0.5, start.induction),
            "wind_speed": Slider("Wind speed", k.VELOCITY, 0.3 * start.wind_speed, fastest, start.wind_speed),
            "diameter": Slider("Diameter", k.LENGTH, 0.5 * start.diameter, 1.25 * start.diameter, start.diameter),
            "curves": Choice("Curves", ("off", "on"), "off" if disc is None else "on"),
        },
        panels={
            "tube": Sketch((10, 0, 414, 200), (-3.6, 3.6), (-2, 2)),
            "speed": Plot((0, 200, 440, 75), along, Axis("", k.VELOCITY, 0, 1.05 * fastest), grid=False),
            "pressure": Plot((0, 275, 440, 75), along, Axis("", k.NUMBER, -0.5, 0.85), grid=False),
            "shares": Plot(
                (440, 0, 320, 350), Axis("Induction a", k.NUMBER, 0, 0.5), Axis("Coefficient", k.NUMBER, 0, 1.05)
            ),
        },
        model=lambda s: disc_at(s.wind_speed, s.diameter, s.induction, density),
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Mass flow": (result.si.mass_flow, k.MASS_FLOW),
            "Thrust": (result.si.thrust, k.FORCE),
            "Power in the wind": (result.si.available, k.ELECTRIC_POWER),
            "Power taken": (result.si.power, k.ELECTRIC_POWER),
            "Power coefficient": (result.si.power_coefficient, k.NUMBER),
        },
        scenarios={
            "No rotor at all": {"induction": 0},
            "Wake at half the wind speed": {"induction": 0.25},
            "Wake at rest": {"induction": 0.5},
        },
        demos=_DEMOS if disc is None else (),
    )
