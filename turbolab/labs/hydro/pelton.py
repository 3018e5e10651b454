"""The Pelton lab: a jet, a wheel, and the two choices that decide its power."""

from dataclasses import replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, PAPER, POWER, SYSTEM
from turbolab.labs.pumps.common import draw_tank
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.physics.hydro import pelton as physics
from turbolab.physics.hydro.pelton import Pelton, Wheel, nozzle_sweep, powers, run_wheel
from turbolab.physics.piping.parts import Pipe

_HUB, _RIM, _JET = 338 + 88j, 60, 28  # pixels: the wheel's centre and radius, and the height of the jet

_DEMOS = [
    Demo(
        title="Which bucket speed gives most power?",
        question="The buckets move at a quarter of the jet's speed. Will the most power come at about a quarter, "
        "a half or three quarters of it, or with the buckets as fast as the jet?",
        start={"speed": "232 rpm"},
        change={"speed": "464 rpm", "curves": "speed"},
        outcome=lambda a, b: (
            f"At a half: the power rose from {a.shaft_power} to {b.shaft_power}. The water now leaves at only "
            f"{b.exit_velocity}, against {a.exit_velocity}, so nearly all of its energy goes to the wheel."
        ),
    ),
    Demo(
        title="Is a bigger nozzle always better?",
        question="We widen the jet from 190 to 300 mm, which gives it 2.5 times the area, on the same penstock. "
        "Does the jet's power rise 2.5 times, rise a little, or fall?",
        start={"jet_diameter": "190 mm", "speed": "250 rpm"},
        change={"jet_diameter": "300 mm", "curves": "both"},
        outcome=lambda a, b: (
            f"It fell from {a.jet_power} to {b.jet_power}, though the flow rose from {a.flow} to {b.flow}. The "
            f"penstock now takes {b.penstock_loss} of head in place of {a.penstock_loss}, and the jet is slow."
        ),
    ),
]


def _example() -> Pelton:
    penstock = Pipe(length="2000 m", diameter="600 mm", friction_factor=0.015)
    return physics.pelton(
        gross_head="500 m",
        penstock=penstock,
        jet_diameter="100 mm",
        wheel_radius="1 m",
        speed="200 rpm",
        turning_angle="165 deg",
    )


@lab_of("turbines", "Pelton wheel")
def pelton(wheel: Pelton | None = None) -> Lab:
    """Move the speed, jet diameter, elevation, losses and turning angle of a Pelton wheel.

    Give a result of `tl.pelton` to start from your own wheel. `losses` is the ΣK of its penstock's first pipe.
    The example starts with its `curves` off, so that there is something to predict.

    >>> lab = pelton()
    >>> lab.set(speed="464 rpm")
    >>> round(lab.result.speed_ratio, 2)
    0.5
    """
    is_example = wheel is None
    first = _example() if wheel is None else wheel
    expect(first, "wheel", Pelton, "a result of tl.pelton(...)")
    start = first.si
    if isinstance(start["speed"], Missing):
        raise InputError("This lab turns the wheel, so give tl.pelton a wheel_radius= or a speed=.")
    given: Wheel = start._wheel
    head, radius = given.gross_head or start.net_head, start.wheel_radius
    base = replace(given, flow=None, jet_velocity=None, net_head=None, speed_ratio=None, bucket_speed=None)
    base = replace(base, gross_head=head, radius=radius)
    pipe = next((part for part in given.penstock if isinstance(part, Pipe)), None)
    widest, tallest = start.jet_diameter * (3.5 if given.penstock else 1.5), 1.2 * head
    fastest = given.nozzle_coefficient * np.sqrt(2 * G * tallest)
    controls: dict[str, Any] = {
        "speed": Slider("Speed", k.SPEED, 0, fastest / radius, start.speed),
        "jet_diameter": Slider("Jet diameter", k.SIZE, 0.3 * start.jet_diameter, widest, start.jet_diameter),
        "gross_head": Slider("Elevation", k.HEAD, 0.4 * head, tallest, head),
    }
    if pipe:
        controls["losses"] = Slider("Minor losses ΣK", k.NUMBER, 0, max(200, 2 * pipe._k), pipe._k)
    angle = given.turning_angle
    controls["turning_angle"] = Slider("Turning angle", k.ANGLE, min(np.pi / 2, angle), np.pi, angle)
    controls["bucket_friction"] = Slider(
        "Relative speed kept", k.FRACTION, min(0.7, given.bucket_friction), 1, given.bucket_friction
    )
    controls["curves"] = Choice("Curves", ("none", "speed", "nozzle", "both"), "none" if is_example else "both")

    def wheel_at(s: Any) -> Wheel:
        penstock = tuple(part._with(_k=s.losses) if part is pipe else part for part in base.penstock)
        names = ("speed", "jet_diameter", "gross_head", "turning_angle", "bucket_friction")
        return replace(base, penstock=penstock, **{name: getattr(s, name) for name in names})

    clear = tuple(part._with(_k=0.0) if part is pipe else part for part in base.penstock)
    _, flows, velocities = nozzle_sweep(replace(base, gross_head=tallest, penstock=clear), widest)
    power_axis = Axis("Power", k.POWER, 0, 1.05 * powers(base, flows, velocities, 0.0)[0].max())
    panels: dict[str, Any] = {
        "site": Sketch((0, 0, 420, 170)),
        "bucket": Sketch((0, 170, 420, 180)),
        "by_speed": Plot((420, 0, 340, 175), Axis("Speed", k.SPEED, 0, fastest / radius), power_axis),
        "by_nozzle": Plot((420, 175, 340, 175), Axis("Jet diameter", k.SIZE, 0, widest), power_axis),
    }

    def draw(pens: Any, s: Any, result: Any) -> None:
        now, bucket_speed = wheel_at(s), s.speed * radius
        jet = None
        if now.head_left(0.0) > 0:
            jet = (result or run_wheel(replace(now, speed=0.0))).si
        width = 2 + 12 * s.jet_diameter / widest
        _draw_site(pens.site, s.gross_head / tallest, jet.net_head / tallest if jet else 0, width, s.speed > 0)
        _draw_bucket(pens.bucket, s.turning_angle, width)
        if not jet:
            return
        _draw_velocities(pens.bucket, 130 / fastest * jet.jet_velocity, 130 / fastest * bucket_speed, s)
        if s.curves in ("speed", "both"):
            speeds = np.linspace(0, jet.jet_velocity, 33)
            pens.by_speed.curve([0, fastest / radius], [jet.jet_power] * 2, SYSTEM, "jet", at=1, below=True, width=2)
            pens.by_speed.line(speeds / radius, powers(now, jet.flow, jet.jet_velocity, speeds)[1], POWER)
        if s.curves in ("nozzle", "both"):
            diameters, flows, velocities = nozzle_sweep(now, widest)
            in_jet, at_shaft = powers(now, flows, velocities, bucket_speed)
            pens.by_nozzle.curve(diameters, in_jet, SYSTEM, "jet", at=0.8, width=2)
            pens.by_nozzle.line(diameters, at_shaft, POWER)
        for name, pen in (("speed", pens.by_speed), ("nozzle", pens.by_nozzle)):
            if s.curves not in (name, "both"):
                pen.text(pen.panel.x.high, power_axis.high, "hidden: see Curves", MUTED, "end", dy=-10)
        for pen, at in ((pens.by_speed, s.speed), (pens.by_nozzle, s.jet_diameter)) if result else ():
            pen.dot(at, jet.shaft_power, POWER, size=5)
            pen.text(at, jet.shaft_power, "shaft", POWER, "start", dx=7, dy=-11, bold=True)

    scenarios: dict[str, dict[str, Any]] = {
        "Wheel held still": {"speed": 0},
        "Flat plates for buckets": {"turning_angle": "90 deg"},
        "Rough buckets": {"bucket_friction": 0.8},
    }
    if pipe:
        scenarios["Valve partly shut"] = {"losses": 200}
    return Lab(
        "Pelton wheel",
        controls=controls,
        panels=panels,
        model=lambda s: run_wheel(wheel_at(s)),
        draw=draw,
        scene=lambda pens: _draw_wheel(pens.site),
        readouts=lambda s, result: {
            "Jet velocity": (result.si.jet_velocity, k.VELOCITY),
            "Flow": (result.si.flow, k.FLOW),
            "Bucket / jet speed": (result.si.speed_ratio, k.NUMBER),
            "Torque": (result.si.torque, k.TORQUE),
            "Jet power": (result.si.jet_power, k.POWER),
            "Shaft power": (result.si.shaft_power, k.POWER),
        },
        scenarios=scenarios,
        demos=_DEMOS if is_example else (),
    )


def _draw_wheel(pen: Pen) -> None:
    pen.circle(_HUB.real, _HUB.imag, _RIM - 11, MUTED, alpha=0.25, edge=MUTED)
    pen.dot(_HUB.real, _HUB.imag, size=4)
    cup = _RIM + 11 * np.cos(np.linspace(0, np.pi, 9)) + 9j * np.sin(np.linspace(0, np.pi, 9))
    for turn in np.exp(2j * np.pi * np.arange(16) / 16):
        points = _HUB + cup * turn
        pen.shape(points.real, points.imag, PAPER, alpha=1, edge=MACHINE, width=2)


def _draw_site(pen: Pen, gross: float, net: float, width: float, turns: bool) -> None:
    """Heads are shares of the greatest, and to scale."""
    surface, left = _JET + 128 * gross, _JET + 128 * net
    pipe = [44, 58, 104, 228], [surface - 14, surface - 14, _JET, _JET]
    pen.line(*pipe, MUTED, 11)
    pen.line(*pipe, FLUID, 7)
    draw_tank(pen, 4, 46, surface - 24, surface, rim=6)
    if net:
        pen.rect(250, _JET - width / 2, _HUB.real + 4, _JET + width / 2, FLUID, alpha=0.9)
    nozzle = _JET + np.array([9, width / 2 + 1, -width / 2 - 1, -9])
    pen.shape([226, 252, 252, 226], nozzle, MUTED, alpha=1)
    pen.text(150, 10, "penstock", MUTED)
    pen.text(240, 10, "nozzle", MUTED)
    pen.line([46, 226], surface, MUTED, 1, dash=True)
    pen.line([46, 58, 104, 226], np.interp([0, 0.05, 0.45, 1], [0, 1], [surface, left]), SYSTEM, 2, ghost=True)
    pen.arrow(220, _JET + 6, 220, max(left, _JET + 6), MACHINE, both=True)
    pen.text(214, max((_JET + left) / 2, _JET + 14), "net head", MACHINE, "end", bold=True)
    if surface - left > 1:
        pen.line(220, [left, surface], LOSS, 4)
        pen.text(228, (left + surface) / 2, "loss", LOSS, "start", bold=True)
    if turns:
        pen.arc(_HUB.real, _HUB.imag, 28, -2.6, -0.7, MACHINE, 2)
        tail, tip = _HUB + 28 * np.exp(-0.7j), _HUB + 28 * np.exp(-0.3j)
        pen.arrow(tail.real, tail.imag, tip.real, tip.imag, MACHINE)


def _draw_bucket(pen: Pen, angle: float, width: float) -> None:
    """One bucket from above, with the water's path as the bucket sees it."""
    turned, middle = np.linspace(0, angle, 13), 88
    for side in (1, -1):
        reach = 20 - width / 4
        x, y = 92 + reach * np.sin(turned), 20 - reach * np.cos(turned)
        end = x[-1] + 32 * np.cos(angle), y[-1] + 32 * np.sin(angle)
        pen.line([10, *x, end[0]], middle + side * np.array([y[0], *y, end[1]]), FLUID, width / 2 + 1)
        pen.line(92 + 21 * np.sin(turned), middle + side * (21 - 21 * np.cos(turned)), MACHINE, 3)
    pen.text(66, 24, "on a bucket", MUTED)
    pen.arrow(10, middle + 14, 42, middle + 14, EFFICIENCY)


def _draw_velocities(pen: Pen, jet: float, bucket: float, s: Any) -> None:
    """V = U + W where the water meets a bucket and where it leaves. Speeds are in pixels."""
    x, top = 276, 152
    pen.text(416, 24, "velocities,\nto scale", MUTED, "end")
    pen.text(x - 26, top - 2, "arriving", MUTED, "end")
    pen.arrow(x, top + 3, x + jet, top + 3, SYSTEM, 3)
    pen.text(x + jet / 2, top + 16, "V_{j}", SYSTEM, bold=True)
    pen.arrow(x, top - 6, x + bucket, top - 6, MACHINE, 3)
    pen.text(x - 6, top - 6, "U", MACHINE, "end", bold=True)
    if bucket > jet:
        return
    pen.arrow(x + bucket, top - 6, x + jet, top - 6, EFFICIENCY, 3)
    pen.text(x + jet + 2, top - 20, "W", EFFICIENCY, "end", bold=True)
    # The lower half of the jet, which mirrors the upper.
    out = bucket + s.bucket_friction * (jet - bucket) * np.exp(-1j * s.turning_angle)
    level = min(130, max(104, 2 - out.imag))
    pen.arrow(x, level, x + bucket, level, MACHINE, 3)
    pen.arrow(x + bucket, level, x + out.real, level + out.imag, EFFICIENCY, 3)
    pen.arrow(x, level, x + out.real, level + out.imag, SYSTEM, 3, ghost=True)
    pen.dot(x, level, INK, size=2)
    pen.text(x - 26, 122, "leaving", MUTED, "end")
    pen.text(x + out.real, level + out.imag, "V_{out}", SYSTEM, "end", dx=-4, dy=-10, bold=True)
