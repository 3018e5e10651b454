"""Three impellers cut along the shaft: the flow leaves radially, at a slant, or along the axis."""

from turbolab.labs.canvas.palette import MACHINE, MUTED
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.machines import draw_section

HEIGHT = 270


def draw(pen: Pen) -> None:
    kinds = (
        (130, 1500, "radial (centrifugal)", "high head, small flow"),
        (380, 6500, "mixed flow", "in between"),
        (630, 12000, "axial", "low head, large flow"),
    )
    for x, specific_speed, name, use in kinds:
        draw_section(pen, x, 158, 90, specific_speed)
        pen.text(x, 32, name, MACHINE, bold=True)
        pen.text(x, 13, use)
        pen.text(x + 60, 158, "shaft", MUTED, "start")
