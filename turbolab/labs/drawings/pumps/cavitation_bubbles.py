"""Cavitation on a blade. Where the pressure on the suction side is below the vapor pressure, bubbles form and grow.
They collapse where it has risen again, and pit the metal there."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, PAPER, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil, arc, join
from turbolab.labs.sketches.view import View

HEIGHT = 450
_VAPOR = 0.3  # on the chart's scale


def draw(pen: Pen) -> None:
    """Draw it with `pen`, whose unit is a pixel."""
    along = np.linspace(0, 1, 101) ** 2
    pressure = 0.62 + 0.3 * along - 0.55 * (along / 0.16 * np.exp(1 - along / 0.16)) ** 0.8
    below = np.flatnonzero(pressure < _VAPOR)
    blade, chart = View(pen, 150, 335, 540), View(pen, 150, 40)
    for end in along[below[[0, -1]]]:
        chart.guide(540 * end, 540 * end + 335j)
    _blade(blade, *along[below[[0, -1]]])

    curve = 540 * along + 200j * pressure
    chart.shape(join(curve[below], curve[below[[-1, 0]]].real + 200j * _VAPOR), LOSS, 0.45)
    chart.line([200j * _VAPOR, 540 + 200j * _VAPOR], LOSS, 2, dash=True)
    chart.line(curve, MACHINE, 3)
    chart.arrow(0, 205j, width=1.5)
    chart.arrow(0, 560, width=1.5)
    chart.text(-10 + 175j, "absolute\npressure", anchor="end")
    chart.text(-10 + 200j * _VAPOR, "vapor pressure", LOSS, "end", bold=True)
    chart.text(455 + 118j, "on the suction side", MACHINE, bold=True)
    chart.text(300 - 20j, "distance along the blade")


def _blade(view: View, start: float, end: float) -> None:
    outline = airfoil(0.16, -0.16, 0.1, 25)
    top = outline[:25]
    view.solid(outline, MACHINE, 0.35)
    for height in (-0.06j, -0.01j, 0.04j):
        view.arrow(-0.22 + height - 0.02j, -0.06 + height, EFFICIENCY)
    view.text(-0.15 + 0.085j, "flow, seen\nfrom the blade", EFFICIENCY, bold=True)
    places = np.array([*np.linspace(start, end, 8), end + 0.05, end + 0.085, end + 0.11])
    radii = [0.003, 0.006, 0.009, 0.012, 0.015, 0.017, 0.018, 0.018, 0.012, 0.007, 0.003]
    for place, radius in zip(places, radii, strict=True):
        middle = place + 1j * (np.interp(place, top.real, top.imag) + radius + 0.005)
        view.shape(middle + arc(radius, count=17), PAPER, edge=INK, width=1.3)
    burst = end + 0.14 + 1j * np.interp(end + 0.14, top.real, top.imag)
    for ray in arc(1, 0.4, np.pi - 0.4, 5):
        view.line([burst + 0.01 * ray, burst + 0.028 * ray], SYSTEM, 2)
    for pit in (-0.03, -0.012, 0.006, 0.024):
        view.shape(burst + pit + arc(0.006, -np.pi, 0, 5), INK)
    view.text(0.2 + 0.16j, "bubbles form and grow")
    view.text(burst + 0.16 + 0.075j, "they collapse, and pit the blade")
    view.label("suction side", 0.85 + 0.095j, 0.78 + 0.052j)
    view.label("pressure side", 0.7 - 0.04j, 0.62 + 0.001j)
