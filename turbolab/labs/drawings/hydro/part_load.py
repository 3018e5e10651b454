"""Typical efficiency against flow: flat for Pelton and Kaplan, less so for Francis, steep for a propeller."""

import numpy as np

from turbolab.core.working.sheet import Scratch
from turbolab.labs.canvas.palette import EFFICIENCY, INK, MUTED
from turbolab.labs.shell import Pen
from turbolab.physics.hydro.part_load import work_part_load

HEIGHT = 280
_LEFT, _BOTTOM, _ACROSS, _UP = 130, 46, 520, 220
# Each curve's line width, whether it is dashed, and the flow at which its label stands.
_CURVES = {
    "pelton": ("Pelton", 3, False, 0.13),
    "kaplan": ("Kaplan", 3, True, 0.18),
    "francis": ("Francis", 1.5, False, 0.33),
    "propeller": ("propeller, with fixed blades", 1.5, True, 0.55),
}


def draw(pen: Pen) -> None:
    for share in np.linspace(0, 1, 6):
        pen.line([_LEFT, _LEFT + _ACROSS], _BOTTOM + _UP * share, MUTED, 0.3)
        pen.text(_LEFT - 8, _BOTTOM + _UP * share, f"{100 * share:.0f}", anchor="end")
        pen.text(_LEFT + _ACROSS * share, _BOTTOM - 12, f"{100 * share:.0f}")
    pen.line([_LEFT, _LEFT, _LEFT + _ACROSS], [_BOTTOM + _UP, _BOTTOM, _BOTTOM], INK, 1)
    pen.text(_LEFT + _ACROSS / 2, 12, "Flow (% of full flow)")
    pen.text(_LEFT - 52, _BOTTOM + _UP / 2, "Efficiency (% of its peak)", angle=90)
    pen.text(_LEFT + _ACROSS, _BOTTOM + 20, "typical shapes, at fixed head and speed", MUTED, "end")
    flows = np.linspace(0.02, 1, 197)
    for turbine, (label, width, dash, at) in _CURVES.items():
        shares = np.array([work_part_load(Scratch(), turbine, flow) for flow in flows])
        heights = _BOTTOM + _UP * np.where(shares > 0, shares, np.nan)
        pen.line(_LEFT + _ACROSS * flows, heights, EFFICIENCY, width, dash=dash)
        anchor, dx, dy = ("end", -3, 8) if turbine == "pelton" else ("start", 6, -9)
        pen.text(_LEFT + _ACROSS * at, np.interp(at, flows, heights), label, EFFICIENCY, anchor, dx, dy, bold=True)
