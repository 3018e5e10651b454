"""A centrifugal impeller seen from the front, with its blades at their true angles."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, PAPER
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.machines import draw_turning

_ALONG = np.linspace(0, 1, 17)
_TURNS = np.exp(2j * np.pi * np.arange(7) / 7)


def draw_wheel(pen: Pen, x: float, y: float, inner: float, outer: float, leading: float, trailing: float) -> None:
    """A clockwise wheel, in a sketch in pixels. The angles are from the tangent, below 90° for backward blades."""
    radii = inner * (outer / inner) ** _ALONG
    # Along a blade at the angle β, dθ = cot β · d(ln r).
    angles = leading + (trailing - leading) * (_ALONG[1:] + _ALONG[:-1]) / 2
    wrap = np.cumsum([0, *np.diff(np.log(radii)) / np.tan(angles)])
    blade = 1j * radii * np.exp(1j * (wrap - wrap[-1]))
    pen.circle(x, y, outer, FLUID, alpha=0.3, edge=MUTED)
    pen.circle(x, y, inner, PAPER, alpha=1, edge=MUTED)
    for turn in _TURNS:
        pen.line(x + (blade * turn).real, y + (blade * turn).imag, MACHINE, 3, ghost=bool(turn == 1))
    draw_turning(pen, x, y, 0.6 * inner, 2.0)
    pen.dot(x, y, INK, 2)
