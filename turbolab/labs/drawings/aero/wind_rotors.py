"""Three wind rotors: a horizontal-axis one and a Darrieus, driven by lift, and a Savonius, driven by drag."""

import numpy as np

from turbolab.labs.canvas.palette import MACHINE, MUTED, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import arc, bend, box, join, turns
from turbolab.labs.sketches.view import View

HEIGHT = 340


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    sheet, rotor = View(pen), View(pen, 130, 222, 105)
    sheet.solid([122 + 55j, 138 + 55j, 134 + 222j, 126 + 222j])
    blade = 1j * join(-0.025j, bend(0.12 - 0.04j, 0.6 - 0.04j, 1 - 0.01j), bend(1 + 0.01j, 0.2 + 0.16j, 0.1 + 0.03j))
    for turn in turns(3):
        rotor.shape(blade * turn, MACHINE)
    rotor.solid(arc(0.07, count=17))
    rotor.turning(0.8, 1.25, 0.4)

    height = np.linspace(-1, 1, 31)
    sheet.solid(box(377 + 55j, 383 + 320j))
    for side in (1, -1):
        sheet.line(380 + side * 85 * (1 - height**2) + 1j * (200 + 112 * height), MACHINE, 5)
    sheet.solid(box(362 + 55j, 398 + 76j))

    # The upper scoop is hollow towards the wind, so it has the greater drag.
    scoops = View(pen, 655, 190, 50)
    scoops.shape(arc(1.8), MACHINE, 0.1, edge=MUTED)
    for turn in turns(2):
        scoops.line(turn * (0.75j + arc(1, -np.pi / 2, np.pi / 2, 21)), MACHINE, 5)
    scoops.solid(arc(0.08, count=11))
    scoops.turning(2.05, 1.5, 0.8)
    for level in (-0.9j, 0, 0.9j):
        scoops.arrow(level - 3.1, level - 2, SYSTEM)
    scoops.text(-2.6 + 1.3j, "wind", SYSTEM, bold=True)
    for x, name, seen in (
        (130, "horizontal axis", "lift; seen from the front"),
        (380, "Darrieus", "lift; seen from the side"),
        (645, "Savonius", "drag; seen from above"),
    ):
        sheet.text(x + 35j, name, bold=True)
        sheet.text(x + 14j, seen, MUTED)
