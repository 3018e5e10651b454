"""A Pelton turbine whose jet comes from the left and passes under the shaft, so that the wheel turns anticlockwise."""

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED
from turbolab.labs.sketches.outlines import arc, band, bend, both_halves, join
from turbolab.labs.sketches.view import View


def draw_pelton_wheel(view: View, buckets: int = 18) -> None:
    """The wheel from the side, each bucket hollow towards the jet. All of it turns.

    Parameters
    ----------
    view : View
        Centred on the shaft; its size is the radius to the jet, which runs along y = −1. The buckets reach 1.17.
    buckets : int
        How many there are. One stands straight below the shaft.
    """
    back = bend(0.84 + 0.05j, 0.88 + 0.21j, 1.19 + 0.22j, 1.17 - 0.03j, count=9)
    hollow = bend(1.17 - 0.03j, 1.08 + 0.01j, 0.92 + 0.01j, 0.83 - 0.03j, count=4)
    bucket = -1j * join(0.68 + 0.06j, back, hollow[1:], 0.68 - 0.03j)
    view.ring(bucket, buckets, MACHINE)
    view.solid(arc(0.74, count=49), MACHINE, 0.25, edge=MACHINE)
    view.shape(arc(0.12, count=13), MUTED, edge=INK)


def draw_nozzle(view: View, opening: float = 1, jet: float = 6) -> None:
    """A nozzle cut open, with its spear and its jet.

    Parameters
    ----------
    view : View
        Its origin is the orifice and its size the radius of the pipe, which it meets at x = −4.
    opening : float
        The jet's area over its greatest, from 0 to 1. The spear moves forward to close it.
    jet : float
        The length of the jet.
    """
    wall = join(-4 + 1j, bend(-1.8 + 1j, -0.9 + 1j, 0.42j, count=6))
    view.casing(wall, wall[::-1].conj(), thickness=max(2.5, 0.2 / view.pixel))
    if opening > 0:
        radius = 0.36j * np.sqrt(opening)
        view.shape(both_halves([0.42j, 0.6 + radius, jet + radius]), FLUID, 0.8)
    spear = join(bend(-2.4 + 0.13j, -1.9 + 0.75j, -1.2 + 0.6j, -0.9 + 0.42j, count=6), 0)
    view.solid(both_halves(join(-4 + 0.13j, spear + 0.9 - 0.75 * opening)), alpha=0.8)


def draw_bucket(view: View, turning_angle: float, jet: float = 0.5, reach: float = 2) -> complex:
    """One bucket cut across its two cups, with the water as someone riding on it sees it.

    Parameters
    ----------
    view : View
        Its origin is the splitter's edge and its size the radius of a cup.
    turning_angle : float
        The angle θ through which each half of the jet is turned, in radians; π is a full reversal.
    jet : float
        The jet's width.
    reach : float
        How far to the left the jet starts. The water that leaves is drawn half as long.

    Returns
    -------
    complex
        The middle of the water at the upper cup's lip, in the view's own coordinates.
    """
    end = turning_angle - np.pi / 2
    face = 1j + arc(1, -np.pi / 2, end, 17)
    back = 1j + arc(1.16, end, min(end, -0.95), 13)
    middle = 1j + arc(1 - jet / 4, -np.pi / 2, end, 17)
    water = band(join(-reach + 0.25j * jet, middle, middle[-1] + reach / 2 * np.exp(1j * turning_angle)), jet / 4)
    for half in view.halves():
        half.shape(water, FLUID, 0.6)
    view.shape(both_halves(join(face, back)), MACHINE)
    return complex(middle[-1])
