"""The air that passes through a wind rotor slows down, so its stream tube widens."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Pen
from turbolab.physics.aero.actuator_disc import along_the_tube

HEIGHT = 250


def draw(pen: Pen) -> None:
    x = np.linspace(-3.5, 3.5, 61)
    across, edge = 380 + 95 * x, 72 * along_the_tube(1 / 3, x)[1]
    pen.shape([*across, *across[::-1]], [*(135 + edge), *(135 - edge[::-1])], FLUID, alpha=0.3, edge=FLUID)
    pen.line(380, [63, 207], MACHINE, 6)
    pen.text(372, 222, "disc, area A", MACHINE, "end", bold=True)
    for start, length, label in ((70, 120, "V"), (392, 80, "V(1 − a)"), (630, 40, "V(1 − 2a)")):
        pen.arrow(start, 135, start + length, 135, SYSTEM, 3)
        pen.text(start + 4, 153, label, SYSTEM, "start", bold=True)
    pen.text(372, 95, "pressure high", INK, "end")
    pen.text(390, 95, "pressure low", INK, "start")
    for at, label in ((110, "far upstream: atmospheric"), (640, "far wake: atmospheric")):
        pen.text(at, 14, label, MUTED)
