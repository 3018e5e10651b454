"""A model impeller and a copy twice its size. At homologous points their velocity triangles have the same shape."""

import math

from turbolab.labs.canvas.palette import INK, MACHINE
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.impeller_wheel import draw_wheel
from turbolab.labs.sketches.triangles import draw_triangle

HEIGHT = 320


def draw(pen: Pen) -> None:
    beta = math.radians(35)
    for x, size, name, letter in ((160, 1, "model", "A"), (460, 2, "similar machine", "B")):
        outer, y = 50 * size, 150
        draw_wheel(pen, x, y, 0.4 * outer, outer, beta, beta)
        blade_speed, normal = 100 * size, 27 * size
        draw_triangle(pen, (blade_speed, normal, blade_speed - normal / math.tan(beta)), x, y + outer)
        pen.arrow(x - outer, y - outer - 10, x + outer, y - outer - 10, INK, 1.5, both=True)
        pen.text(x + outer + 8, y - outer - 10, f"D_{{{letter}}}", anchor="start", bold=True)
        pen.text(x, 14, name, MACHINE, bold=True)
