"""An orifice meter. The flow speeds up into a jet, its pressure falls, and a mercury manometer shows the drop."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MUTED, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import arc, bend, join
from turbolab.labs.sketches.pipework import draw_pipe
from turbolab.labs.sketches.view import View

HEIGHT = 340


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    view = View(pen, 380, 250)
    foot = -10 - 185j + arc(50, -np.pi, 0, 21)
    for color, width in ((MUTED, 12), (FLUID, 9)):
        view.line(join(-60 - 45j, foot, 40 - 45j), color, width)
    view.line(join(-60 - 170j, foot, 40 - 105j), INK, 9)
    draw_pipe(view, [-280, 280], 90)
    for half in view.halves():
        half.line([28j, 52j], INK, 5)
        half.line(join(bend(-90 + 43j, -30 + 43j, 27j), bend(27j, 40 + 8j, 240 + 43j)), SYSTEM, 1.5)
    view.text(68j, "orifice plate", bold=True)
    view.dimension(-230 - 45j, -230 + 45j)
    view.text(-238, "D", anchor="end", bold=True)
    view.dimension(-28j, 28j)
    view.text(-8, "d", anchor="end", bold=True)
    view.arrow(-170, -120, SYSTEM)
    view.text(-145 + 16j, "V_{1}", bold=True)
    view.arrow(30, 120, SYSTEM)
    view.text(130, "V_{2}", anchor="start", bold=True)
    view.text(-72 - 66j, "p_{1}", anchor="end", bold=True)
    view.text(52 - 66j, "p_{2}", anchor="start", bold=True)
    view.guide(-100 - 170j, 100 - 170j)
    view.text(-106 - 170j, "equal pressures at this level", anchor="end")
    view.guide(48 - 105j, 100 - 105j)
    view.dimension(90 - 170j, 90 - 105j)
    view.text(98 - 138j, "h", anchor="start", bold=True)
    view.text(-72 - 120j, "water, ρ", anchor="end")
    view.text(48 - 215j, "mercury, ρ_{m}", anchor="start")
