"""A propeller blade with four of its sections. The blade moves faster towards its tip while the air comes at one speed,
so the relative wind lies flatter there, and the blade is twisted to keep the same small angle of attack."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, INK, MACHINE, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil, arc, bend, join
from turbolab.labs.sketches.view import View

HEIGHT = 425
_ADVANCE = 0.3  # the flight speed over the tip speed


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    blade = View(pen, 50, 345, 690)
    leading = bend(0.03 + 0.02j, 0.15 + 0.015j, 0.3 + 0.11j, 1.005 + 0.06j, 1, count=31)
    trailing = bend(1, 0.995 - 0.05j, 0.3 - 0.14j, 0.15 - 0.015j, 0.03 - 0.02j, count=31)
    blade.solid(join(leading, trailing), MACHINE, 0.35)
    blade.solid(arc(0.042))
    blade.turning(0.06, 1.2, 2.9)
    blade.text(-0.07j, "hub")
    View(pen).text(380 + 14j, "Each section moves to the left, at U = ωr.", MACHINE, bold=True)
    blade.text(0.98 + 0.06j, "tip")
    blade.text(0.55 + 0.095j, "leading edge")
    for radius, x in ((0.22, 105), (0.45, 265), (0.68, 480), (0.9, 695)):
        top = np.interp(radius, leading.real, leading.imag)
        bottom = np.interp(radius, trailing.real[::-1], trailing.imag[::-1])
        blade.line([radius + 1j * top, radius + 1j * bottom], INK, 2)
        View(pen).guide(blade.at(radius + 1j * bottom)[0], x - 10 + 235j)
        _section(View(pen, x - 25, 178), radius, 690 * (top - bottom) * 1.1)


def _section(view: View, radius: float, chord: float) -> None:
    """Seen from the hub, with the blade moving to the left and the aircraft flying upwards."""
    inflow = np.arctan(_ADVANCE / radius)
    setting = inflow + np.radians(5)
    tail = -(radius - 1j * _ADVANCE) * 120
    view.guide(0, chord + 8)
    view.solid(chord * airfoil(0.16 - setting, -0.16 - setting, 0.22 - 0.14 * radius, 13), MACHINE, 0.6)
    view.arrow(tail, tail.real, SYSTEM, 2)
    view.arrow(tail.real, 0, MACHINE, 2)
    view.arrow(tail, 0, EFFICIENCY, 2.5)
    view.text(tail.real - 5 + 20j, "V", SYSTEM, "end", bold=True)
    view.text(tail.real / 2 - 4 - 13j, "−U", MACHINE, bold=True)
    view.text(tail / 2 + 10 + 14j, "W", EFFICIENCY, bold=True)
    view.angle(0, -setting, 0, chord, "β")
    view.text(-112j, f"r = {radius:.2f} R\nβ = {np.degrees(setting):.0f}°")
