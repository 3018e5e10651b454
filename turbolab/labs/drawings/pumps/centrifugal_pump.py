"""A centrifugal pump in two sections. Liquid enters the eye along the shaft, the blades of the impeller throw it
outwards, and the widening volute gathers it and leads it to the discharge."""

import numpy as np

from turbolab.labs.canvas.palette import MUTED, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.centrifugal import (
    draw_impeller,
    draw_pump_side,
    draw_volute,
)
from turbolab.labs.sketches.outlines import arc, bend, join, spiral_blade, turns
from turbolab.labs.sketches.view import View

HEIGHT = 455


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    _side(View(pen, 185, 225, 100))
    _front(View(pen, 555, 225, 100))
    View(pen).text(185 + 14j, "cut along the shaft", MUTED)
    View(pen).text(555 + 14j, "cut across the shaft, seen from the suction side", MUTED)


def _side(view: View) -> None:
    draw_pump_side(view)
    for half in view.halves():
        half.stream(join(-1.3 + 0.22j, bend(-0.45 + 0.22j, 0.22j, 0.85j)), SYSTEM, 2.5)
    view.arrow(1.2j, 1.9j, SYSTEM, 3)
    view.text(2.05j, "discharge", SYSTEM, bold=True)
    view.text(-1.35, "suction", SYSTEM, bold=True)
    view.label("eye", -0.85 - 0.75j, -0.42 - 0.08j)
    view.label("front shroud", -0.7 + 1.1j, -0.1 + 0.72j)
    view.label("back shroud", 0.5 + 0.95j, 0.11 + 0.8j)
    view.label("blade", 0.55 - 0.85j, 0.04 - 0.93j)
    view.label("seal", 0.65 - 0.5j, 0.4 - 0.15j)
    view.label("shaft, from\nthe motor", 0.95 + 0.28j, 0.9)
    view.label("volute", 0.55 - 1.4j, -1.25j)
    view.label("casing", -0.6 - 1.4j, -0.27 - 1.25j)


def _front(view: View) -> None:
    upright = view.part(turn=np.pi / 2)
    draw_volute(upright, port=0.56, mouth=1.7)
    draw_impeller(view, inlet_angle=0.55, outlet_angle=0.48)
    view.turning(0.26, 2.9, 0.6)
    for start, end in ((-0.2, -0.8), (-1.5, -2.2)):
        view.stream(arc(np.linspace(1.13, 1.16, 9) - 0.02 * start, start, end, 9), SYSTEM, 2.5)
    view.stream(join(arc(1.23, -2.7, -np.pi, 7), -1.23 + 1.8j), SYSTEM, 3)
    view.text(-1.22 + 2.05j, "discharge", SYSTEM, bold=True)
    view.label("tongue", -0.55 + 1.5j, -0.92 + 0.66j)
    view.label("impeller", 0.3 + 1.6j, 0.02 + 0.72j)
    view.label("backward-\ncurved blade", 1.2 + 1.25j, complex(spiral_blade(0.4, 1, 0.55, 0.48)[9] / turns(7)[1]))
    view.label("eye", 1.35 - 0.85j, 0.2 - 0.2j)
    view.label("volute: it widens\nas it gathers the flow", 0.2 - 1.5j, 0.15 - 1.18j)
