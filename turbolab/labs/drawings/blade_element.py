"""A slice of a propeller blade meets the air at an angle of attack, which is its blade angle less the inflow angle."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.blades import arrow, draw_airfoil

HEIGHT = 290


def draw(pen: Pen) -> None:
    nose, inflow, setting = 400 + 125j, np.radians(17), np.radians(29)
    tail = nose - 320 * np.exp(-1j * inflow)
    corner = complex(tail.real, nose.imag)
    arrow(pen, tail, corner, SYSTEM)
    arrow(pen, corner, nose, MACHINE)
    arrow(pen, tail, nose, EFFICIENCY)
    pen.text(tail.real - 8, 172, "V", SYSTEM, "end", bold=True)
    pen.text(230, 110, "U = ωr", MACHINE, bold=True)
    pen.text(150, 188, "W", EFFICIENCY, bold=True)
    ahead = nose - 290 * np.exp(-1j * setting)
    pen.line([ahead.real, nose.real], [ahead.imag, nose.imag], MUTED, 1.5, dash=True)
    pen.text(ahead.real + 22, ahead.imag + 4, "chord line", MUTED, "start")
    pen.line([400, 740], 125, MUTED, 1.5, dash=True)
    pen.text(740, 137, "plane of rotation", MUTED, "end")
    draw_airfoil(pen, nose, 210, -setting)
    for radius, start, end, name in (
        (140, np.pi - inflow, np.pi, "φ"),
        (200, np.pi - setting, np.pi - inflow, "α_{a}"),
        (180, -setting, 0, "β"),
    ):
        pen.arc(nose.real, nose.imag, radius, start, end)
        at = nose + (radius + 15) * np.exp(0.5j * (start + end))
        pen.text(at.real, at.imag, name, bold=True)
    middle, along = nose + 55 * np.exp(-1j * setting), np.exp(-1j * inflow)
    for force, name, color in ((150j, "lift", POWER), (60, "drag", LOSS)):
        tip = middle + force * along
        arrow(pen, middle, tip, color)
        pen.text(tip.real + 6, tip.imag + 8, name, color, "start", bold=True)
    pen.arrow(700, 200, 700, 260, INK)
    pen.text(690, 245, "flight, and thrust", anchor="end")
    pen.arrow(200, 40, 130, 40, INK)
    pen.text(210, 40, "the blade moves", anchor="start")
