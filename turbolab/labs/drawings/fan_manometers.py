"""A fan blows into a duct. A wall tap reads the static pressure, and a tube that faces the flow reads the total."""

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.machines import draw_duct, draw_turning, draw_u_tube, draw_volute

HEIGHT = 270


def draw(pen: Pen) -> None:
    mouth, y = draw_volute(pen, 100, 165, 50, 52)
    draw_turning(pen, 100, 165, 12, 3.4)
    draw_duct(pen, mouth, 740, y, 52)
    pen.text(100, 72, "fan", MACHINE, bold=True)
    pen.text(100, 52, "air enters at the eye", MUTED)
    pen.arrow(180, y, 240, y, INK, 3)
    pen.text(248, y, "V", anchor="start", bold=True)
    pen.text(298, 194, "wall tap", MUTED, "start")
    pen.text(528, 194, "Pitot tube", MUTED, "start")
    for x, column, name in (
        (290, 66, "static pressure\nΔp_{s}"),
        (520, 108, "total pressure\nΔp_{t} = Δp_{s} + ρV²/2"),
    ):
        draw_u_tube(pen, x, 182, 18, column)
        pen.text(x + 42, 89, name, anchor="start", bold=True)
    pen.line(290, [y - 26, 176], MUTED, 6)
    pen.line([490, 520, 520], [y, y, 176], MUTED, 6)
