"""Small pictures of machines, for a sketch in pixels. Each takes its fluid in from the left."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.shell import Pen

# Impeller sections in typical proportions, by US specific speed: for the shroud and then the hub, the inlet, the
# corner and the outlet, each as axial + 1j × radial.
_SECTIONS = {
    500: [-0.22 + 0.32j, 0.02 + 0.32j, 0.03 + 1.0j, -0.22 + 0.10j, 0.11 + 0.10j, 0.10 + 1.0j],
    2000: [-0.30 + 0.46j, -0.04 + 0.46j, -0.03 + 0.88j, -0.30 + 0.12j, 0.16 + 0.12j, 0.15 + 0.88j],
    4000: [-0.34 + 0.52j, -0.12 + 0.52j, -0.04 + 0.76j, -0.34 + 0.12j, 0.14 + 0.12j, 0.23 + 0.69j],
    6500: [-0.32 + 0.52j, -0.15 + 0.53j, 0.02 + 0.67j, -0.32 + 0.13j, 0.15j, 0.27 + 0.44j],
    9000: [-0.26 + 0.54j, -0.10 + 0.545j, 0.12 + 0.58j, -0.26 + 0.18j, 0.20j, 0.20 + 0.28j],
    11000: [-0.16 + 0.55j, 0.55j, 0.16 + 0.55j, -0.16 + 0.22j, 0.22j, 0.16 + 0.22j],
}
_T = np.linspace(0, 1, 13)
_BEND = np.column_stack([(1 - _T) ** 2, 4 * _T * (1 - _T), _T**2])
_BEND /= _BEND.sum(axis=1, keepdims=True)


def draw_section(pen: Pen, x: float, y: float, size: float, us_specific_speed: float) -> None:
    """An impeller cut along its shaft, with arrows for the way the flow enters and leaves."""
    at, known = np.log(us_specific_speed), np.log(list(_SECTIONS))
    corners = size * np.array([np.interp(at, known, column) for column in np.array(list(_SECTIONS.values())).T])
    shroud, hub = _BEND @ corners[:3], _BEND @ corners[3:]
    body = np.concatenate([[hub[0].real - 0.12 * size], hub, [hub[-1] + 0.05 * size]])
    body = np.concatenate([body, body[::-1].conj()])
    pen.rect(x, y - 0.045 * size, x + 0.62 * size, y + 0.045 * size, MUTED, alpha=0.6)
    pen.shape(x + body.real, y + body.imag, PAPER, alpha=1)
    pen.shape(x + body.real, y + body.imag, MUTED, alpha=0.6, edge=INK)
    blade, middle = np.concatenate([shroud, hub[::-1]]), (corners[:3] + corners[3:]) / 2
    way = (middle[2] - middle[1]) / abs(middle[2] - middle[1]) * size
    arrows = (middle[0] - 0.36 * size, middle[0] - 0.05 * size), (middle[2] + 0.04 * way, middle[2] + 0.3 * way)
    for side in (1, -1):
        pen.shape(x + blade.real, y + side * blade.imag, MACHINE, alpha=0.55, edge=INK)
        pen.line(x + shroud.real, y + side * shroud.imag, INK, 3, ghost=True)
        for tail, tip in arrows:
            pen.arrow(x + tail.real, y + side * tail.imag, x + tip.real, y + side * tip.imag, SYSTEM, 3)


def draw_rotors(pen: Pen, x: float, y: float, radius: float, teeth: int) -> None:
    """Two meshing gears of this pitch radius in their casing; with two teeth, a lobe pump. The ports are 22 high."""
    if teeth == 2:
        # Epicycloid lobes and hypocycloid waists, which roll on each other.
        t = np.linspace(-np.pi / 4, 7 * np.pi / 4, 97)
        lobe = 1.25 * np.exp(1j * t) + 0.25 * np.exp(5j * t)
        waist = 0.75 * np.exp(1j * t) - 0.25 * np.exp(-3j * t)
        upper = radius * np.where(np.cos(2 * t) >= 0, lobe, waist)
        lower = upper * 1j
    else:
        t = np.linspace(0, 2 * np.pi, 12 * teeth + 1)
        upper = -1j * radius * (1 + 0.19 * np.clip(1.6 * np.cos(teeth * t), -1, 1)) * np.exp(1j * t)
        lower = -upper * np.exp(1j * np.pi / teeth)
    outer = np.abs(upper).max() + 1.5
    gap = np.arcsin((radius - 11) / outer)
    half = 1j * radius + outer * np.exp(1j * np.linspace(-gap, np.pi + gap, 33))
    casing = np.concatenate([half, -half])
    pen.shape(x + casing.real, y + casing.imag, PAPER, alpha=1)
    pen.shape(x + casing.real, y + casing.imag, FLUID, alpha=0.45)
    for side, rotor in ((1, upper), (-1, lower)):
        pen.line(x + half.real, y + side * half.imag, INK, 2.5)
        pen.shape(x + rotor.real, y + side * radius + rotor.imag, PAPER, alpha=1, edge=MACHINE, width=2)


def draw_turning(pen: Pen, x: float, y: float, radius: float, sweep: float, side: int = 1) -> None:
    """An arrow of `sweep` radians round a shaft: clockwise over the top, or with `side` −1 its mirror image."""
    points = radius * np.exp(1j * (np.pi / 2 + np.linspace(sweep, -sweep, 12) / 2))
    tip = points[-1] * (1 - 8j / radius)
    pen.line(x + points.real, y + side * points.imag, INK, 1.5)
    pen.arrow(x + points[-1].real, y + side * points[-1].imag, x + tip.real, y + side * tip.imag, INK, 1)


def draw_volute(pen: Pen, x: float, y: float, radius: float, port: float) -> tuple[float, float]:
    """A clockwise impeller with backward blades in its scroll. Returns the middle of its `port`-high outlet."""
    floor = 1.08 * radius - port / 4
    start = np.arcsin(floor / (1.12 * radius))
    angles = np.linspace(start, -1.5 * np.pi, 41)
    wall = np.linspace(1.12 * radius, floor + port, 41) * np.exp(1j * angles)
    mouth = 1.3 * radius
    wall = np.concatenate([[mouth + 1j * floor], wall, [mouth + 1j * (floor + port)]])
    pen.shape(x + wall.real, y + wall.imag, PAPER, alpha=1)
    pen.shape(x + wall.real, y + wall.imag, FLUID, alpha=0.45)
    pen.line(x + wall.real, y + wall.imag, INK, 2.5)
    blade = radius * np.linspace(0.4, 1, 7) * np.exp(1j * np.linspace(0, 1, 7))
    for turn in np.exp(2j * np.pi * np.arange(7) / 7):
        pen.line(x + (blade * turn).real, y + (blade * turn).imag, MACHINE, 2.5)
    pen.circle(x, y, 0.4 * radius, PAPER, alpha=1, edge=MACHINE)
    return x + mouth, y + floor + port / 2


def draw_duct(pen: Pen, left: float, right: float, y: float, height: float) -> None:
    pen.rect(left, y - height / 2, right, y + height / 2, FLUID, alpha=0.45)
    for side in (-0.5, 0.5):
        pen.line([left, right], y + side * height, INK, 2)


def draw_u_tube(pen: Pen, x: float, top: float, bottom: float, column: float) -> None:
    """A water manometer whose left leg, at x, is pressed `column` pixels below its open right leg."""
    rest = (bottom + top - 22) / 2
    column = float(np.clip(column, 2 * (bottom - rest) + 8, 2 * (rest - bottom) - 8))
    legs = [x, x, x + 18, x + 18]
    for color, width in ((MUTED, 9), (PAPER, 6)):
        pen.line(legs, [top, bottom, bottom, top - 22], color, width)
    pen.line(legs, [rest - column / 2, bottom, bottom, rest + column / 2], MACHINE, 6)
    pen.arrow(x + 30, rest - column / 2, x + 30, rest + column / 2, INK, 1.5, both=True)
