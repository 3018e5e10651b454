"""A slice of a propeller blade meets the air at an angle of attack, which is its blade angle less the inflow angle.
The relative wind W is the oncoming air's velocity V less the blade's own velocity U."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil
from turbolab.labs.sketches.view import View

HEIGHT = 355


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    inflow, setting = np.radians(17), np.radians(30)
    view = View(pen, 400, 165)
    tail = -340 * np.exp(-1j * inflow)
    view.guide(345, 0, 310 * np.exp(-1j * setting))
    view.text(345 + 13j, "plane of rotation", MUTED, "end")
    view.guide(-320 * np.exp(-1j * setting), 0)
    view.text(-255 + 165j, "chord line", MUTED, "start")
    view.solid(230 * airfoil(0.16 - setting, -0.16 - setting, count=17), MACHINE, 0.35)
    view.arrow(tail, tail.real, SYSTEM, 3)
    view.arrow(tail.real, 0, MACHINE, 3)
    view.arrow(tail, 0, EFFICIENCY, 3)
    view.text(tail.real - 10 + 50j, "V", SYSTEM, "end", bold=True)
    view.text(-170 - 18j, "−U, of size ωr", MACHINE, bold=True)
    view.text(-265 + 63j, "W", EFFICIENCY, bold=True)
    view.angle(0, np.pi - inflow, np.pi, 140, "φ")
    view.angle(0, np.pi - setting, np.pi - inflow, 200, "α_{a}")
    view.angle(0, -setting, 0, 300, "β")
    middle, along = 60 * np.exp(-1j * setting) + 7j, np.exp(-1j * inflow)
    for force, name, color in ((170j, "lift", POWER), (105, "drag (enlarged)", LOSS)):
        view.arrow(middle, middle + force * along, color, 3)
        view.text(middle + force * along + 6 + 8j, name, color, "start", bold=True)
    view.arrow(310 + 90j, 310 + 165j)
    view.text(298 + 130j, "flight, and\nthrust", anchor="end")
    view.arrow(-130 - 105j, -230 - 105j, MACHINE, 3)
    view.text(-120 - 105j, "the blade moves at U", MACHINE, "start", bold=True)
