"""Pieces of a pump test stand, for sketches in pixels: a gauge, a valve, and an impeller in its casing."""

import math

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, PAPER
from turbolab.labs.shell import Pen

_FIRST, _SWEEP = math.radians(225), math.radians(270)  # a dial's scale runs clockwise from lower left


def draw_dial(pen: Pen, x: float, y: float, radius: float, foot: float) -> None:
    """A gauge with no needle, on a stem down to the height `foot`."""
    pen.line([x, x], [foot, y], MUTED, 4)
    pen.circle(x, y, radius, PAPER, alpha=1, edge=INK, width=2.5)
    for angle in _FIRST - _SWEEP * np.linspace(0, 1, 11):
        reach = radius * np.array([0.76, 0.92])
        pen.line(x + reach * math.cos(angle), y + reach * math.sin(angle), MUTED, 1.5)


def draw_needle(pen: Pen, x: float, y: float, radius: float, share: float) -> None:
    """A gauge's needle, at a share of its scale."""
    angle, reach = _FIRST - _SWEEP * share, radius * np.array([-0.15, 0.82])
    pen.line(x + reach * math.cos(angle), y + reach * math.sin(angle), MACHINE, 3, ghost=True)


def draw_valve(pen: Pen, x: float, y: float, size: float = 13, shut: bool = False) -> None:
    across, up = size * np.array([-1, -1, 1, 1]), size * np.array([-1, 1, -1, 1])
    pen.shape(x + across, y + up, INK if shut else PAPER, alpha=1, edge=INK, width=2)


def draw_casing(pen: Pen, x: float, y: float, radius: float) -> None:
    pen.circle(x, y, radius, PAPER, alpha=1)
    pen.circle(x, y, radius, FLUID, alpha=0.45, edge=MUTED, width=4)


def draw_impeller(pen: Pen, x: float, y: float, radius: float, eye: float) -> None:
    """Six blades, swept back for turning clockwise. A smaller radius cuts the same blades shorter."""
    pen.circle(x, y, radius, PAPER, alpha=0.8, edge=MACHINE, width=2)
    along = np.geomspace(eye, radius, 8)
    blade = along * np.exp(1j * np.log(along / eye) / math.tan(math.radians(25)))
    for turn in np.exp(2j * np.pi * np.arange(6) / 6):
        pen.line(x + (blade * turn).real, y + (blade * turn).imag, MACHINE, 2.5)
