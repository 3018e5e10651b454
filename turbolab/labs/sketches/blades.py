"""Pieces that the wind and propeller pictures share: a blade's section in its wind, and a rotor from the front."""

from typing import Any

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.shell import Pen
from turbolab.physics.aero.blade import BladeShape
from turbolab.physics.aero.blade_elements import Elements

_X = (1 - np.cos(np.linspace(0, np.pi, 13))) / 2
_HALF, _CAMBER = 0.17 * np.sqrt(_X) * (1 - _X), 0.14 * _X * (1 - _X)
_OUTLINE = np.concatenate([_X + 1j * (_CAMBER + _HALF), (_X + 1j * (_CAMBER - _HALF))[::-1]])


def arrow(pen: Pen, tail: complex, tip: complex, color: str, width: float = 3) -> None:
    pen.arrow(tail.real, tail.imag, tip.real, tip.imag, color, width)


def draw_airfoil(pen: Pen, nose: complex, chord: float, angle: float, fill: str = MUTED) -> None:
    """A section whose chord leaves its nose at `angle`, anticlockwise from the right."""
    points = nose + chord * _OUTLINE * np.exp(1j * angle)
    pen.shape(points.real, points.imag, fill, alpha=0.6, edge=INK)


def draw_triangle(pen: Pen, nose: complex, inflow: float, length: float, side: int) -> None:
    """The relative wind arriving at `nose`, and its two parts. `side` is 1 for a turbine and −1 for a propeller."""
    tail = nose - length * np.exp(1j * side * inflow)
    corner = complex(tail.real, nose.imag)
    arrow(pen, tail, corner, SYSTEM)
    arrow(pen, corner, nose, MACHINE)
    arrow(pen, tail, nose, EFFICIENCY)
    pen.text(tail.real - 6, (tail + corner).imag / 2, "axial", SYSTEM, "end", bold=True)
    if abs(nose - corner) > 8:
        across = min((corner + nose).real / 2, nose.real - 52)
        pen.text(across, nose.imag + 13 * side, "from turning", MACHINE, bold=True)
    middle = (tail + nose) / 2 - 15j * side * np.exp(1j * side * inflow)
    pen.text(middle.real, middle.imag, "W", EFFICIENCY, bold=True)


def draw_element(pen: Pen, nose: complex, blade: BladeShape, solved: Elements, pitch: float, *, driven: bool) -> None:
    """The element near three quarters of the radius, moving to the left. Angles are true."""
    i, side = blade.typical_element, -1 if driven else 1
    inflow, setting, polar = solved.inflow[0, i], side * (blade.angle[i] + pitch), solved.polar[0, i]
    stalled = solved.attack[0, i] > blade.stall_angles[i]
    draw_triangle(pen, nose, inflow, min(150, 66 / max(np.sin(inflow), 0.01)), side)
    draw_airfoil(pen, nose, min(130, 80 / max(abs(np.sin(setting)), 0.01)), setting, LOSS if stalled else MUTED)
    middle, along = nose + 32 * np.exp(1j * setting), np.exp(1j * side * inflow)
    for name, force, color in (("lift", 1j * polar.real, POWER), ("drag", polar.imag, LOSS)):
        tip = middle + 52 * force * along
        if abs(force) > 0.12:
            arrow(pen, middle, tip, color)
            pen.text(tip.real + 8, tip.imag, name, color, "start", bold=True)
    if stalled:
        pen.text(nose.real + 120, nose.imag - 22 * side, "stalled", LOSS, bold=True)


def draw_front(pen: Pen, middle: complex, radius: float, blade: BladeShape, count: int, stalled: Any = None) -> None:
    """The blades to scale, laid flat. Stalled stretches are coloured."""
    r, chord = blade.radius, blade.chord
    outline = np.concatenate([[blade.hub], r + 0.3j * chord, [1], (r - 0.7j * chord)[::-1]])
    patches = []
    if stalled is not None:
        edges = np.flatnonzero(np.diff(np.concatenate([[0], stalled, [0]])))
        for start, end in edges.reshape(-1, 2)[:2]:
            part = slice(start, end)
            patches.append(np.concatenate([(r + 0.3j * chord)[part], (r - 0.7j * chord)[part][::-1]]))
    for turn in radius * 1j * np.exp(2j * np.pi * np.arange(min(count, 24)) / min(count, 24)):
        for points, color in ((outline, MACHINE), *((patch, LOSS) for patch in patches)):
            placed = middle + points * turn
            pen.shape(placed.real, placed.imag, color, alpha=1)
    pen.dot(middle.real, middle.imag, MUTED, size=max(radius * blade.hub, 3))
