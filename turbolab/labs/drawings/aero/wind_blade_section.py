"""A slice of a wind turbine's blade. The relative wind W comes at the inflow angle to the plane of rotation, and the
angle of attack is that angle less the blade's pitch angle. The lift leans forwards, and so drives the blade round."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil, arc
from turbolab.labs.sketches.view import View

HEIGHT = 400


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    inflow, pitch = np.radians(27), np.radians(14)
    view = View(pen, 420, 185)
    tail = -350 * np.exp(1j * inflow)
    view.guide(0, 330)
    view.text(330 - 14j, "plane of rotation", MUTED, "end")
    view.guide(-300 * np.exp(1j * pitch), 300 * np.exp(1j * pitch))
    view.text(295 + 92j, "chord line", MUTED)
    view.solid(220 * airfoil(pitch + 0.16, pitch - 0.16, 0.15, 17), MACHINE, 0.35)
    view.arrow(tail, tail.real, SYSTEM, 3)
    view.arrow(tail.real, 0, MACHINE, 3)
    view.arrow(tail, 0, EFFICIENCY, 3)
    view.text(tail.real - 10 - 80j, "wind at\nthe rotor\nV(1 − a)", SYSTEM, "end", bold=True)
    view.text(-175 + 18j, "from the turning, ωr(1 + a′)", MACHINE, bold=True)
    view.text(-150 - 105j, "relative wind W", EFFICIENCY, "start", bold=True)
    view.line(arc(110, np.pi, np.pi + inflow, 13))
    view.text(-124 - 15j, "φ", bold=True)
    view.angle(0, np.pi + pitch, np.pi + inflow, 215, "α_{a}")
    view.angle(0, 0, pitch, 245, "β")
    middle, along = 58 * np.exp(1j * pitch) + 7j, np.exp(1j * inflow)
    for force, name, color in ((180j, "lift", POWER), (105, "drag\n(enlarged)", LOSS)):
        view.arrow(middle, middle + force * along, color, 3)
        view.text(middle + force * along + 2 + 20j, name, color, "start", bold=True)
    view.arrow(-230 + 130j, -330 + 130j, MACHINE, 3)
    view.text(-220 + 130j, "the blade moves", MACHINE, "start", bold=True)
    key = "φ  inflow angle\nβ  blade (pitch) angle\nα_{a} = φ − β  angle of attack"
    view.text(90 - 125j, key, anchor="start")
