"""The stream tube through an actuator disc, for a wind rotor or a propeller. The unit is the disc's radius."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED
from turbolab.labs.sketches.outlines import both_halves
from turbolab.labs.sketches.view import View


def draw_stream_tube(view: View, x: np.ndarray, radius: np.ndarray, speed: np.ndarray) -> None:
    """The tube and its disc, with a chart of the pressure along it whose datum lies 2.6 below the axis.

    Parameters
    ----------
    view : View
        Centred on the disc.
    x : array
        Places along the axis, from far ahead to far behind, none of them at the disc itself.
    radius, speed : array
        The tube's radius at each, and the air's speed in any unit.
    """
    edge = x + 1j * radius
    view.shape(both_halves(edge), FLUID, 0.25)
    for half in view.halves():
        half.line(edge, FLUID, 2.5)
    view.guide(-1j, -3.3j)
    view.line([-1j, 1j], MACHINE, 7)

    # Bernoulli's equation holds on each side of the disc, and the pressure is atmospheric at both far ends.
    pressure = np.where(x < 0, speed[0], speed[-1]) ** 2 - speed**2
    chart = view.part(-2.6j)
    chart.guide(x[0], x[-1])
    chart.line(x + 0.65j * pressure / abs(pressure).max(), INK, 2.5)
    chart.text(x[0] - 0.2j, "atmospheric", MUTED, "start")
    chart.text(x[0] + 0.25j, "pressure", anchor="start", bold=True)
