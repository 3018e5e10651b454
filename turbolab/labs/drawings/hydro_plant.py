"""A hydroelectric plant: reservoir, penstock, turbine, draft tube and tailwater, with the gross and net heads."""

from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, PAPER, POWER, SYSTEM
from turbolab.labs.shell import Pen

HEIGHT = 330


def draw(pen: Pen) -> None:
    pen.rect(10, 130, 130, 300, FLUID, alpha=0.45)
    pen.rect(490, 12, 750, 70, FLUID, alpha=0.45)
    pen.shape([130, 130, 152, 215], [130, 316, 316, 130], MUTED, alpha=0.4, edge=INK)
    pipe = [130, 175, 320, 375], [235, 235, 110, 110]
    pen.line(*pipe, MUTED, 16)
    pen.line(*pipe, FLUID, 12)
    tube = [390, 387, 394, 420, 490, 490, 432, 417, 411, 410], [100, 60, 34, 20, 14, 56, 48, 52, 64, 100]
    pen.shape(*tube, FLUID, alpha=0.7, edge=MUTED, width=2)
    pen.line(400, [110, 160], INK, 4)
    pen.rect(370, 96, 430, 124, PAPER, alpha=1, edge=MACHINE, width=2.5)
    for x in (380, 393, 406):
        pen.line([x, x + 8, x + 13], [120, 112, 100], MACHINE, 2)
    pen.rect(372, 155, 428, 182, POWER, edge=POWER, width=2)
    pen.text(400, 196, "generator", POWER, bold=True)
    pen.text(438, 132, "turbine", MACHINE, "start", bold=True)
    pen.text(70, 215, "reservoir")
    pen.text(280, 112, "penstock", anchor="end")
    pen.text(378, 44, "draft tube", anchor="end")
    pen.text(620, 40, "tailwater")
    pen.arrow(240, 204, 280, 170)
    pen.text(266, 200, "flow Q", anchor="start")

    pen.line([130, 745], 300, MUTED, 1, dash=True)
    pen.line([400, 600], 262, MUTED, 1, dash=True)
    pen.line([70, 130, 400], [300, 300, 262], SYSTEM)
    pen.arrow(400, 263, 400, 212, SYSTEM, 3)
    pen.text(408, 238, "drops by H", SYSTEM, "start")
    pen.text(230, 270, "energy line", SYSTEM, bold=True)
    pen.arrow(580, 262, 580, 300, LOSS, both=True)
    pen.text(572, 281, "penstock loss h_{L}", LOSS, "end", bold=True)
    pen.arrow(580, 70, 580, 262, MACHINE, both=True)
    pen.text(572, 205, "net head H", MACHINE, "end", bold=True)
    pen.arrow(650, 70, 650, 300, both=True)
    pen.text(658, 185, "gross head\nH_{gross}", anchor="start", bold=True)
    pen.line([430, 510], 96, MUTED, 1, dash=True)
    pen.arrow(502, 70, 502, 96, width=1.5, both=True)
    pen.text(510, 84, "setting", anchor="start")
