"""A pump on a test stand, with its two gauges, a torque meter, an orifice with a manometer, and a valve."""

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, PAPER, POWER
from turbolab.labs.pumps.common import draw_pump, draw_tank
from turbolab.labs.shell import Pen

HEIGHT = 330


def _gauge(pen: Pen, x: float, y: float) -> None:
    pen.circle(x, y, 12, PAPER, alpha=1, edge=INK, width=2)
    pen.line([x, x + 6], [y, y + 7], INK, 2)


def draw(pen: Pen) -> None:
    draw_tank(pen, 14, 114, 80, 170, rim=14)
    runs = [([114, 300], [100, 100], 16), ([300, 300, 380], [100, 230, 230], 10)]
    runs.append(([380, 730, 730, 64, 64], [230, 230, 312, 312, 160], 16))
    for color, wall in ((MUTED, 4), (FLUID, 0)):
        for x, y, bore in runs:
            pen.line(x, y, color, bore + wall)
    pen.arrow(420, 312, 360, 312)
    pen.arrow(128, 100, 172, 100)

    pen.line([300, 440], 100, POWER, 5)
    draw_pump(pen, 300, 100, 24)
    pen.rect(352, 88, 384, 112, PAPER, alpha=1, edge=POWER, width=2)
    pen.rect(420, 78, 490, 122, PAPER, alpha=1, edge=INK, width=2)
    pen.text(455, 100, "motor")
    pen.text(300, 62, "pump", MACHINE, bold=True)
    pen.text(372, 56, "torque T\nspeed N", POWER, bold=True)

    pen.line(220, [108, 124], MUTED, 3)
    pen.line([270, 294], 196, MUTED, 3)
    _gauge(pen, 220, 134)
    _gauge(pen, 260, 196)
    pen.text(238, 134, "p_{in}", anchor="start", bold=True)
    pen.text(260, 222, "p_{out}", bold=True)
    pen.text(210, 76, "bore D_{in}")
    pen.text(312, 170, "bore D_{out}", anchor="start")
    pen.line([166, 206], 134, MUTED, 1, dash=True)
    pen.line([166, 246], 196, MUTED, 1, dash=True)
    pen.arrow(176, 134, 176, 196, both=True)
    pen.text(168, 165, "Δz", anchor="end", bold=True)

    legs = [548, 548, 580, 580]
    for color, width in ((MUTED, 9), (FLUID, 6)):
        pen.line(legs, [221, 100, 100, 221], color, width)
    pen.line(legs, [124, 100, 100, 184], INK, 6)
    for tip in (216, 244):
        pen.line(564, [tip, 230 + (tip - 230) * 0.36], INK, 4)
    pen.text(564, 258, "orifice", bold=True)
    pen.line([552, 606], 124, MUTED, 1, dash=True)
    pen.arrow(598, 124, 598, 184, both=True)
    pen.text(606, 154, "h", anchor="start", bold=True)
    pen.text(572, 72, "mercury\nmanometer")
    pen.shape([664, 664, 696, 696], [215, 245, 215, 245], PAPER, alpha=1, edge=INK, width=2)
    pen.text(680, 258, "valve", bold=True)
    pen.text(64, 66, "tank")
