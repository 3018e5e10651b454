"""A pump takes shaft power and lifts water through a head; a turbine lets it fall and gives shaft power back."""

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, POWER
from turbolab.labs.pumps.common import draw_pump, draw_tank
from turbolab.labs.shell import Pen

HEIGHT = 250


def draw(pen: Pen) -> None:
    for pipe in ([90, 220, 320], [62, 62, 178]), ([440, 540, 670], [178, 62, 62]):
        pen.line(*pipe, MUTED, 11)
        pen.line(*pipe, FLUID, 7)
    draw_tank(pen, 10, 90, 48, 92, rim=12)
    draw_tank(pen, 320, 440, 166, 215, rim=12)
    draw_tank(pen, 670, 750, 48, 92, rim=12)
    for x, name in ((165, "pump"), (595, "turbine")):
        pen.text(x, 104, name, MACHINE, bold=True)
    draw_pump(pen, 165, 62, 22)
    pen.circle(595, 62, 22, alpha=1, edge=MACHINE, width=2.5)
    pen.shape([585, 605, 605, 585], [68, 77, 47, 56], MACHINE, alpha=1)
    pen.arrow(165, 6, 165, 38, POWER, 4)
    pen.text(177, 18, "shaft power P in", POWER, "start", bold=True)
    pen.arrow(595, 38, 595, 6, POWER, 4)
    pen.text(583, 18, "shaft power P out", POWER, "end", bold=True)
    pen.arrow(262, 86, 302, 132)
    pen.text(290, 100, "flow Q", anchor="start")
    pen.arrow(458, 132, 498, 86)
    pen.text(470, 100, "flow Q", anchor="end")
    for x, edge, anchor, dx in ((50, 320, "start", 9), (710, 440, "end", -9)):
        pen.line([x, edge], 215, MUTED, 1, dash=True)
        pen.arrow(x, 92, x, 215, INK, both=True)
        pen.text(x, 160, "head H", anchor=anchor, dx=dx, bold=True)
