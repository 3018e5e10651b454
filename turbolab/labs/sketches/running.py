"""Pumps that run, and the water that they move, for sketches in pixels. The unit is the impeller's radius."""

import numpy as np
from numpy.typing import ArrayLike

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.centrifugal import draw_impeller, draw_volute
from turbolab.labs.sketches.outlines import arc, join
from turbolab.labs.sketches.view import View
from turbolab.physics.scaling.specific_speed import PUMP_TYPES

TURN = 2.4  # rad/s on the screen, at the rated speed
BORE = 0.5  # of both ports of `draw_running_pump`
OUTLET = 1.08 + BORE / 4  # the height of its discharge above its shaft
THROUGH = join(0, arc(np.linspace(0.35, OUTLET, 12), -0.2 * np.pi, -1.5 * np.pi, 12))  # the water's way from the eye
_PACE, _GAP = 110, 26  # pixels a second at the full flow, and pixels between drops


def draw_running_pump(
    view: View, speed: float, trim: float = 1, inlet: float = 1.9, outlet: float = 1.9, bubbles: int = 0
) -> None:
    """A centrifugal pump from the front. Its suction pipe passes in front of the casing, and turns into the eye.

    Parameters
    ----------
    view : View
        Centred on the shaft, and not turned.
    speed, trim : float
        The speed and the impeller's diameter, over the rated ones.
    inlet, outlet : float
        How far the suction pipe reaches to the left, and the discharge to the right.
    bubbles : int
        How many ride on the blades, from their leading edges outwards. The more there are, the larger.
    """
    place = view.x, view.y, view.size
    view.pen.reuse(_draw_volute, place, outlet)
    with view.pen.turning(view.x, view.y, -TURN * speed):
        view.pen.reuse(_draw_impeller, place, trim)
        if bubbles:
            numbers = np.arange(bubbles)
            places = view.at((0.5 + 0.17 * (numbers // 6)) * np.exp(2j * np.pi * (numbers + 0.3 * (numbers // 6)) / 6))
            view.pen.bubbles(places.real, places.imag, 2.4 + 0.08 * bubbles, 0.7)
    view.pen.reuse(_draw_suction, place, inlet)


def _draw_volute(pen: Pen, place: tuple[float, float, float], mouth: float) -> None:
    draw_volute(View(pen, *place), BORE, mouth)


def _draw_impeller(pen: Pen, place: tuple[float, float, float], trim: float) -> None:
    draw_impeller(View(pen, *place).part(size=trim), 0.4 / trim, blades=6)


def _draw_suction(pen: Pen, place: tuple[float, float, float], reach: float) -> None:
    view, side = View(pen, *place), 0.5j * BORE
    view.casing(join(side - reach, arc(BORE / 2, np.pi / 2, -np.pi / 2, 9), -side - reach), thickness=2.5)


def draw_wheel_front(view: View, us_specific_speed: float) -> None:
    """An impeller of any specific speed, in rpm, gpm and ft, seen from its inlet. All of it turns, clockwise."""
    if us_specific_speed <= PUMP_TYPES["mixed"]:
        draw_impeller(view, float(np.interp(np.log(us_specific_speed), np.log([500, 2000, 9000]), [0.32, 0.45, 0.7])))
        return
    view.line(arc(1.04), MUTED, 2)
    view.ring(join(arc(0.3, 0, 0.9, 4), arc(1, 1.3, 0.3, 8)), 4, MACHINE, 0.8)
    view.solid(arc(0.38, count=17))


def draw_stream(pen: Pen, route: ArrayLike, share: float) -> None:
    """Drops that follow a `route` at a speed in proportion to `share`, the flow over the greatest in the lab."""
    points, pace = join(route), _PACE * share
    if pace > 0.5:
        times = np.append(0, abs(np.diff(points)).cumsum()) / pace
        pen.particles(points.real, points.imag, times, _GAP / pace, INK, 2)


def tank_port(pipe: float, surface: float) -> float:
    """The height at which a pipe meets a tank under its surface: the pipe's own, or one that leaves room to bend."""
    if surface > pipe + 50:
        return surface - 24
    return pipe if surface > pipe + 15 else min(surface - 24, pipe - 26)


def stepped(start: complex, riser: float, end: complex) -> np.ndarray:
    """A level route from `start` to `end`, which changes height, if it must, at x = `riser`."""
    if start.imag == end.imag:
        return join(start, end)
    return join(start, complex(riser, start.imag), complex(riser, end.imag), end)
