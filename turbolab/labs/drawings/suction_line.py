"""A pump draws from a tank below it, and the pressure falls along the way to its lowest inside the impeller."""

from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.pumps.common import draw_pump, draw_tank
from turbolab.labs.shell import Pen

HEIGHT = 270


def draw(pen: Pen) -> None:
    draw_tank(pen, 20, 170, 20, 85, rim=14)
    pipe = [130, 130, 280, 280], [40, 190, 190, 250]
    pen.line(*pipe, MUTED, 13)
    pen.line(*pipe, FLUID, 9)
    draw_pump(pen, 272, 190, 24)
    pen.arrow(55, 130, 55, 88)
    pen.text(55, 142, "p_{s}", bold=True)
    pen.text(70, 70, "surface")
    pen.arrow(150, 210, 200, 210)
    pen.text(175, 226, "flow Q")
    pen.text(226, 172, "inlet")
    pen.line([170, 340], 85, MUTED, 1, dash=True)
    pen.line([298, 340], 190, MUTED, 1, dash=True)
    pen.arrow(326, 85, 326, 190, both=True)
    pen.text(318, 126, "suction lift, −z", anchor="end")

    pen.rect(410, 36, 750, 66, LOSS)
    pen.line([410, 750], 66, LOSS, 2)
    pen.text(418, 51, "below the vapor pressure", anchor="start")
    pen.arrow(410, 36, 410, 262)
    pen.line([410, 750], 36, INK, 2)
    pen.text(394, 150, "absolute pressure", angle=90)
    pen.line([430, 500, 600], [225, 165, 135], SYSTEM)
    pen.line([600, 630, 650, 664, 678, 695, 735], [135, 100, 62, 52, 62, 110, 255], MACHINE)
    pen.text(470, 206, "lift", SYSTEM, "start", bold=True)
    pen.text(530, 168, "losses", SYSTEM, "start", bold=True)
    for x, y in ((656, 44), (666, 43), (675, 47)):
        pen.dot(x, y, INK, 3, hollow=True)
    pen.text(630, 80, "bubbles form", anchor="end", size=13)
    pen.text(690, 80, "collapse", anchor="start", size=13)
    for x, name in ((436, "surface"), (596, "inlet"), (660, "eye"), (728, "outlet")):
        pen.text(x, 20, name)
