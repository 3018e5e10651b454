"""An axial pump. A propeller in a pipe pushes the liquid along the shaft, and fixed guide vanes take out its swirl."""

import numpy as np

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil, arc, bend, both_halves, box, join
from turbolab.labs.sketches.pipework import (
    draw_motor,
)
from turbolab.labs.sketches.view import View

HEIGHT = 390


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    view = View(pen, 205, 135, 82)
    bell = bend(-1.75 + 1.3j, -1.65 + 1j, -1.1 + 1j)
    inner = join(bell, 2.2 + 1.5j + arc(0.5, -np.pi / 2, 0, 9), 2.7 + 2.45j)
    outer = join(4.7 + 2.45j, 2.2 + 1.5j + arc(2.5, 0, -np.pi / 2, 25), bell[::-1].conj())
    view.casing(inner, outer, thickness=5)
    view.solid(box(3.95 - 0.2j, 4.5 + 0.2j))
    view.solid(box(-0.08j, 5.1 + 0.08j), alpha=0.25)
    draw_motor(view.part(5.1, 0.55))
    view.text(5.82, "motor")
    for half in view.halves():
        half.solid([0.55 + 0.38j, 0.6 + 1j, 1.3 + 1j, 1.35 + 0.38j])
        half.solid(join(-0.33 + 0.38j, bend(-0.25 + 0.93j, 1.02j, 0.25 + 0.93j), 0.33 + 0.38j), MACHINE, 0.75)
        half.arrow(-2.1 + 0.6j, -0.8 + 0.6j, SYSTEM, 3)
    view.solid(both_halves(join(bend(-1, -0.95 + 0.4j, -0.4 + 0.4j), 0.42 + 0.4j)), MACHINE, 0.55)
    view.solid(both_halves(join(0.46 + 0.4j, bend(1.3 + 0.4j, 1.8 + 0.38j, 2.1 + 0.1j))), alpha=0.3)

    # The nearest blade moves down, so the liquid meets it from below and leaves it swirling downwards.
    view.shape(-0.3 - 0.42j + 1.05 * airfoil(1.15, 0.75), MACHINE, edge=INK)
    view.shape(0.55 + 0.15j + 0.85 * airfoil(-0.65, 0), MUTED, edge=INK)
    view.stream(4.8 + 0.12 * arc(1, 2, 4.9, 13).real + 0.36j * arc(1, 2, 4.9, 13).imag)
    view.stream(join(2.2 + 1.5j + arc(1.5, -1.1, 0), 3.7 + 2.55j), SYSTEM, 3)
    view.text(3.7 + 2.9j, "discharge", SYSTEM, bold=True)
    view.text(-1.85, "suction", SYSTEM, bold=True)
    view.label("impeller blade:\nit turns", -0.35 + 1.55j, 0.75j)
    view.label("guide vane:\nit is fixed", 1.2 + 1.55j, 0.95 + 0.75j)
    view.label("hub", -1.1 - 1.25j, -0.6 - 0.15j)
    view.label("nearest blade, moving down", 0.45 - 1.25j, -0.15 - 0.17j)
    view.label("shaft", 3.5 - 1j, 3.2)
    view.label("seal", 4.4 - 0.8j, 4.25 - 0.15j)
