"""The propeller lab's sketches, in pixels: the propeller from the front, its craft from the side, and a section."""

import numpy as np

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.blades import draw_element, draw_front, draw_triangle
from turbolab.labs.sketches.outlines import both_halves
from turbolab.labs.sketches.view import View
from turbolab.physics.aero.propeller_models import BladePropeller, PropellerModel

_HUB, _RADIUS = 78 + 92j, 68  # of the front view
_NOSE, _LENGTH, _ARROW = 236 + 92j, 118, 72  # of the craft, which moves to the left
_TURN = 2.4  # rad/s on the screen, at the first speed
_PADDLE = both_halves([0.02j, 0.2 + 0.04j, 0.6 + 0.085j, 0.92 + 0.06j, 1 + 0.02j])
_AIRCRAFT = [0, 0.04 + 0.06j, 0.19 + 0.08j, 0.29 + 0.14j, 0.46 + 0.13j, 0.85 + 0.05j, 0.93 + 0.2j, 1 + 0.2j, 1]
_AIRCRAFT += [0.42 - 0.08j, 0.13 - 0.09j, 0.02 - 0.05j]


def draw_craft(pen: Pen, *, aircraft: bool) -> None:
    """A light `aircraft`, or else a plain body that stands for any craft."""
    view = View(pen, _NOSE.real, _NOSE.imag, _LENGTH)
    view.solid(_AIRCRAFT if aircraft else both_halves([0, 0.07 + 0.09j, 0.9 + 0.09j, 1]), alpha=0.35, edge=MUTED)
    if aircraft:
        view.line([0.19 + 0.01j, 0.46], MUTED, 5)


def draw_propeller(pen: Pen, model: PropellerModel, size: float, speed: float) -> None:
    """The propeller from the front and edge-on, at these ratios to its first `size` and `speed`."""
    pen.circle(_HUB.real, _HUB.imag, _RADIUS * size, edge=MUTED, alpha=0, width=1)
    with pen.turning(_HUB.real, _HUB.imag, -_TURN * speed):
        if isinstance(model, BladePropeller):
            pen.reuse(draw_front, _HUB, _RADIUS * size, model.blade, model.count)
        else:
            View(pen, _HUB.real, _HUB.imag, _RADIUS * size, turn=np.pi / 2).ring(_PADDLE, 2, MACHINE)
    View(pen, _NOSE.real - 2, _NOSE.imag, 30 * size, turn=np.pi / 2).ring(_PADDLE, 2, MACHINE)


def draw_forces(pen: Pen, thrust: float, drag: float) -> None:
    """The `thrust` and `drag` on the craft, each as a share of the chart's greatest force, and which of them wins."""
    view, reach = View(pen, _NOSE.real, _NOSE.imag), -6 - _ARROW * min(1.6 * abs(thrust), 1)
    if thrust >= 0:
        view.arrow(-6, reach, MACHINE, 4)
    else:
        view.arrow(reach, -6, MACHINE, 4)
    view.text(-12 + 18j, "thrust" if thrust >= 0 else "braking", MACHINE, "end", bold=True)
    view.arrow(_LENGTH + 2, _LENGTH + 2 + _ARROW * min(1.6 * drag, 1), SYSTEM, 4)
    view.text(_LENGTH + 10 + 18j, "drag", SYSTEM, "start", bold=True)
    verdict = "speeds up" if thrust > drag else "slows down"
    view.text(_LENGTH / 2 - 48j, "holds its speed" if abs(thrust - drag) < 0.005 else verdict, INK, bold=True)


def draw_section(pen: Pen, model: PropellerModel, advance_ratio: float) -> None:
    """The blade at three quarters of the radius. A table has no blade, so its wind is drawn undisturbed."""
    if isinstance(model, BladePropeller):
        draw_element(pen, 256 + 132j, model.blade, model.elements(advance_ratio, rounds=1), model.turned, driven=True)
    else:
        inflow = np.arctan2(advance_ratio, 0.75 * np.pi)
        draw_triangle(pen, 360 + 80j, inflow, min(290, 130 / max(np.sin(inflow), 0.01)), -1)
