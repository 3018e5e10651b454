"""An impeller with backward blades, from the front and in section, and the velocity triangle at its outlet."""

import math

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.impeller_wheel import draw_wheel
from turbolab.labs.sketches.triangles import draw_triangle

HEIGHT = 310


def draw(pen: Pen) -> None:
    x, y, inner, outer, beta = 135, 130, 44, 112, math.radians(40)
    normal, blade_speed = 50, 135
    tangential = blade_speed - normal / math.tan(beta)
    draw_wheel(pen, x, y, inner, outer, math.radians(43), beta)
    draw_triangle(pen, (blade_speed, normal, tangential), x, y + outer)
    for radius, turn, name in ((inner, -2.4, "r_{in}"), (outer, -0.55, "r_{out}")):
        tip = radius * np.exp(1j * turn)
        pen.arrow(x, y, x + tip.real, y + tip.imag, INK, 1.5)
        pen.text(x + tip.real, y + tip.imag, name, dx=20 if radius == outer else 28, dy=-8 if radius == outer else 4)

    pen.rect(372, y - 6, 420, y + 6, MUTED, alpha=0.6)
    for side in (1, -1):
        pen.shape([315, 346, 350, 372, 372, 315], y + side * np.array([inner, inner, outer, outer, 0, 0]), FLUID)
        pen.shape([346, 350, 372, 372], y + side * np.array([inner, outer, outer, inner]), MACHINE, alpha=0.55)
        pen.line([315, 346, 350], y + side * np.array([inner, inner, outer]), INK, 3)
        pen.arrow(296, y + side * 20, 340, y + side * 20, SYSTEM)
    pen.line([372, 372], [y - outer, y + outer], INK, 4)
    pen.arrow(350, y + outer + 9, 372, y + outer + 9, INK, 1, both=True)
    pen.text(361, y + outer + 25, "b_{out}")
    pen.text(318, y, "eye")

    left, base, zoom = 460, 115, 2.1
    apex = left + zoom * tangential, base + zoom * normal
    pen.line([apex[0], apex[0]], [base - 42, apex[1]], MUTED, 1, dash=True)
    pen.line([left, left], [base - 42, base], MUTED, 1, dash=True)
    pen.arrow(left, base - 36, apex[0], base - 36, INK, 1.5, both=True)
    pen.text((left + apex[0]) / 2, base - 50, "V_{t}", bold=True)
    pen.arrow(apex[0], base, *apex, INK, 1.5, both=True)
    pen.text(apex[0] + 6, base + 40, "V_{n}", anchor="start", bold=True)
    draw_triangle(pen, (blade_speed, normal, tangential), left, base, scale=zoom, angles="cengel", width=3)
    pen.text(600, 262, "the outlet triangle, enlarged", MUTED)
