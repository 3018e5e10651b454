"""A propeller's slipstream. The air speeds up, half before the disc and half behind it, so its stream tube narrows.
Its pressure falls ahead of the disc, jumps across it, and returns to that of the atmosphere far behind."""

import numpy as np

from turbolab.labs.canvas.palette import MACHINE, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.disc import draw_stream_tube
from turbolab.labs.sketches.view import View
from turbolab.physics.aero.actuator_disc import along_the_tube

HEIGHT = 420


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    x = 4 * np.linspace(-1, 1, 60) ** 3  # close together at the disc, where the pressure jumps
    speed, radius = along_the_tube(-0.6, x)[:2]  # a propeller is a disc with a negative induction
    view = View(pen, 390, 285, 80)
    draw_stream_tube(view, x, radius, speed)
    view.text(0.15 + 1.25j, "propeller disc, area A", MACHINE, "start", bold=True)
    for start, share, name in ((-3.8, 1, "V"), (0.15, 1.6, "V_{d}"), (2.3, 2.2, "V_{w}")):
        view.arrow(start, start + 0.7 * share, SYSTEM, 3.5)
        view.text(start + 0.35 * share + 0.24j, name, SYSTEM, bold=True)
    view.text(-3.2 - 1.48j, "far ahead")
    view.text(3.2 - 1.1j, "slipstream")
    view.arrow(-0.07 - 0.5j, -0.8 - 0.5j, MACHINE, 3.5)
    view.text(-0.9 - 0.48j, "thrust F_{T}", MACHINE, "end", bold=True)
