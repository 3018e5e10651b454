"""Three wind rotors: a horizontal-axis one and a Darrieus, driven by lift, and a Savonius, driven by drag."""

import numpy as np

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Pen

HEIGHT = 270


def draw(pen: Pen) -> None:
    pen.shape([124, 136, 133, 127], [50, 50, 175, 175], MUTED, alpha=0.8)
    for turn in 1j * np.exp(2j * np.pi * np.arange(3) / 3):
        blade = 130 + 175j + 88 * np.array([0, 0.2 + 0.04j, 1, 0.2 - 0.08j]) * turn
        pen.shape(blade.real, blade.imag, MACHINE, alpha=1)
    pen.dot(130, 175, INK, size=4)

    height = np.linspace(-1, 1, 31)
    pen.line(380, [50, 255], MUTED, 6)
    for side in (1, -1):
        pen.line(380 + side * 70 * (1 - height**2), 162 + 88 * height, MACHINE, 5)
    pen.rect(364, 50, 396, 66, MUTED, alpha=1)

    # The upper scoop is hollow towards the wind.
    pen.arc(650, 188, 42, -np.pi / 2, np.pi / 2, MACHINE, 5)
    pen.arc(650, 124, 42, np.pi / 2, 3 * np.pi / 2, MACHINE, 5)
    pen.dot(650, 156, INK, size=3)
    for level in (116, 156, 196):
        pen.arrow(530, level, 585, level, SYSTEM)
    pen.text(555, 214, "wind", SYSTEM, bold=True)
    pen.arc(650, 156, 92, 0.6, 1.3, INK, 2)
    pen.arrow(650 + 92 * np.cos(0.6), 156 + 92 * np.sin(0.6), 650 + 92 * np.cos(0.45), 156 + 92 * np.sin(0.45))
    for x, name, view in (
        (130, "horizontal axis", "lift; seen from the front"),
        (380, "Darrieus", "lift; seen from the side"),
        (640, "Savonius", "drag; seen from above"),
    ):
        pen.text(x, 32, name, bold=True)
        pen.text(x, 13, view, MUTED)
