"""A pump lifts water from one open tank to another, with the energy line above the pipe."""

from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.pumps.common import draw_pump, draw_tank
from turbolab.labs.shell import Pen

HEIGHT = 300


def draw(pen: Pen) -> None:
    pipe = [130, 330, 500, 580], [40, 40, 130, 130]
    pen.line(*pipe, MUTED, 11)
    pen.line(*pipe, FLUID, 7)
    draw_tank(pen, 20, 130, 20, 85, rim=14)
    draw_tank(pen, 580, 680, 110, 175, rim=14)
    draw_pump(pen, 200, 40, 20)
    pen.shape([268, 268, 296, 296], [28, 52, 28, 52], PAPER, alpha=1, edge=INK, width=2)
    pen.text(200, 10, "pump", MACHINE, bold=True)
    pen.text(282, 14, "valve")
    pen.arrow(400, 60, 450, 86)
    pen.text(436, 60, "flow Q", anchor="start")
    pen.text(40, 97, "1", bold=True)
    pen.text(660, 187, "2", bold=True)

    pen.line([75, 130, 200, 200, 282, 282, 580, 580, 630], [85, 85, 80, 270, 258, 240, 182, 175, 175], SYSTEM)
    pen.text(400, 232, "energy line", SYSTEM, "start", bold=True)
    pen.arrow(186, 80, 186, 270, MACHINE, both=True)
    pen.text(178, 180, "pump head H", MACHINE, "end", bold=True)
    pen.text(276, 238, "valve loss", LOSS, "end")
    pen.text(420, 196, "pipe friction", LOSS, "end")
    pen.text(574, 166, "exit loss", LOSS, "end")
    pen.line([200, 720], 85, MUTED, 1, dash=True)
    pen.line([680, 720], 175, MUTED, 1, dash=True)
    pen.arrow(702, 85, 702, 175, both=True)
    pen.text(710, 130, "lift\nΔz", anchor="start", bold=True)
