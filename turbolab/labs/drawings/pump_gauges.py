"""A pump between two gauges, and the chain of power from the wire through the motor and the shaft to the water."""

from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, POWER
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.stand import draw_casing, draw_dial, draw_impeller, draw_needle, draw_valve

HEIGHT = 300


def draw(pen: Pen) -> None:
    for x, y, foot, share, name in ((130, 200, 145, 0.1, "in"), (440, 255, 185, 0.7, "out")):
        draw_dial(pen, x, y, 26, foot)
        draw_needle(pen, x, y, 26, share)
        pen.text(x - 34, y, f"p_{{{name}}}", MACHINE, "end", size=17, bold=True)
    for ends, height, bore in (([30, 290], 145, 28), ([290, 640], 185, 18)):
        pen.line(ends, height, MUTED, bore + 6)
        pen.line(ends, height, FLUID, bore)
    pen.line([290, 290], [60, 145], MUTED, 7)
    draw_casing(pen, 290, 145, 52)
    draw_impeller(pen, 290, 145, 42, 16)
    pen.text(290, 212, "pump", MACHINE, bold=True)
    draw_valve(pen, 570, 185, 15)
    pen.text(570, 158, "valve")
    pen.arrow(50, 145, 100, 145)
    pen.text(76, 114, "V_{in}, bore D_{in}")
    pen.arrow(360, 185, 430, 185)
    pen.text(420, 158, "V_{out}, bore D_{out}")
    pen.arrow(646, 185, 680, 185)
    pen.text(686, 185, "to a flow\nmeter", anchor="start")
    pen.line([158, 205], 200, MUTED, 1, dash=True)
    pen.line([180, 360], 255, MUTED, 1, dash=True)
    pen.arrow(192, 200, 192, 255, both=True)
    pen.text(200, 228, "Δz", anchor="start", bold=True)

    pen.rect(250, 16, 330, 62, MUTED, alpha=0.3, edge=INK, width=2)
    pen.text(290, 39, "motor")
    pen.arrow(190, 39, 248, 39, INK, 3)
    pen.text(182, 39, "electric power P_{e}", anchor="end", bold=True)
    pen.text(280, 77, "shaft power P", POWER, "end", bold=True)
    pen.text(560, 220, "hydraulic power P_{h}", EFFICIENCY, bold=True)
    pen.arrow(332, 39, 372, 39, LOSS)
    pen.text(378, 39, "motor losses", LOSS, "start")
    pen.arrow(334, 112, 372, 92, LOSS)
    pen.text(378, 90, "pump losses", LOSS, "start")
