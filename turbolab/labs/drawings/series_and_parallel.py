"""Two pumps in series, whose curves add upwards, and two in parallel, whose curves add sideways."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED
from turbolab.labs.pumps.common import draw_pump
from turbolab.labs.shell import Pen

HEIGHT = 330


def draw(pen: Pen) -> None:
    pipes = [([40, 320], [262, 262]), ([420, 480], [262, 262]), ([660, 720], [262, 262])]
    pipes += [([480, 480, 660, 660], [262, y, y, 262]) for y in (236, 288)]
    for color, width in ((MUTED, 10), (FLUID, 6)):
        for across, up in pipes:
            pen.line(across, up, color, width)
    for place in ((130, 262), (230, 262), (570, 236), (570, 288)):
        draw_pump(pen, *place, 17)
    pen.text(180, 320, "series: one flow, the heads add", bold=True)
    pen.text(570, 320, "parallel: one head, the flows add", bold=True)
    share = np.linspace(0, 1, 31)
    for left, wide, high in ((60, 1, 2), (440, 2, 1)):
        pen.arrow(left, 24, left + 290, 24)
        pen.arrow(left, 24, left, 210)
        pen.text(left + 284, 10, "Q")
        pen.text(left - 14, 200, "H")
        pen.line(left + 130 * share, 24 + 84 * (1 - share**2), MACHINE, 1.5)
        pen.line(left + 130 * wide * share, 24 + 84 * high * (1 - share**2), MACHINE, 3.5)
    for y, name in ((24, "H_{1}"), (87, "H_{2}")):
        pen.arrow(125, y, 125, y + 63, INK, 1.5, both=True)
        pen.text(119, y + 34, name, anchor="end")
    for x, name in ((440, "Q_{1}"), (531, "Q_{2}")):
        pen.arrow(x, 67, x + 91, 67, INK, 1.5, both=True)
        pen.text(x + 50, 54, name)
    pen.text(150, 130, "both pumps", MACHINE, "start", bold=True)
    pen.text(590, 98, "both pumps", MACHINE, "start", bold=True)
