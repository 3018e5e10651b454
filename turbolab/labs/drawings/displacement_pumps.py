"""Three displacement pumps: lobes and gears carry pockets of liquid round the casing, and a piston works two valves."""

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, PAPER
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.machines import draw_duct, draw_rotors, draw_turning

HEIGHT = 240


def draw(pen: Pen) -> None:
    y = 132
    for x, radius, teeth, name in ((120, 38, 2, "lobe pump"), (365, 43, 10, "gear pump")):
        draw_duct(pen, x - 100, x - 42, y, 22)
        draw_duct(pen, x + 42, x + 100, y, 22)
        draw_rotors(pen, x, y, radius, teeth)
        for side in (1, -1):
            draw_turning(pen, x, y + side * radius, 11, 3.2, side)
        pen.arrow(x - 96, y, x - 62, y, INK, 2.5)
        pen.arrow(x + 62, y, x + 96, y, INK, 2.5)
        pen.text(x, 14, name, MACHINE, bold=True)
    pen.text(120, y + 76, "pocket", size=13)

    x, y = 625, 205
    pen.rect(x - 100, y - 11, x + 100, y + 11, FLUID, alpha=0.45)
    pen.rect(x - 30, 150, x + 30, y - 11, FLUID, alpha=0.45)
    pen.line([x - 100, x + 100], y + 11, INK, 2.5)
    for side in (1, -1):
        pen.line([x + side * 100, x + side * 30, x + side * 30], [y - 11, y - 11, 112], INK, 2.5)
    pen.line(x - 50, [y + 11, y - 11], MACHINE, 4)
    pen.line([x + 48, x + 67], [y + 11, y + 1], MACHINE, 4)
    pen.text(x - 50, y + 23, "valve shut", size=13)
    pen.text(x + 56, y + 23, "valve open", size=13)
    pen.arrow(x + 68, y - 3, x + 98, y - 3, INK, 2.5)
    pen.circle(x, 62, 25, PAPER, alpha=1, edge=MUTED)
    pen.line([x, x - 25, x], [138, 62, 62], MUTED, 4)
    pen.rect(x - 28, 128, x + 28, 150, PAPER, alpha=1, edge=MACHINE, width=2)
    pen.arrow(x, 154, x, 186, INK, 2.5)
    draw_turning(pen, x, 62, 33, 0.9)
    pen.text(x, 14, "piston pump", MACHINE, bold=True)
