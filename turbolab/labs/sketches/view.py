"""A pen with an origin, a unit of length and a turn of its own, so that a machine is drawn once and placed anywhere."""

import cmath
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from turbolab.labs.canvas.marks import Path
from turbolab.labs.canvas.palette import FLUID, INK, MUTED, PAPER
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import arc, join, turns

LETTERS = 15  # the size of labels, in pixels
WATER = 0.35  # the strength of the fluid's colour


@dataclass(frozen=True)
class View:
    """Where a piece is drawn. Its points are complex numbers, x + iy; line widths and letters are in pixels.

    Parameters
    ----------
    pen : Pen
        The pen of a sketch that has one scale on both axes.
    x, y : float
        The origin, in the sketch's coordinates.
    size : float
        The piece's unit of length, in the sketch's coordinates.
    turn : float
        The piece's rotation about the origin, anticlockwise in radians.
    mirrored : bool
        Whether the piece is flipped top to bottom first, which reverses its sense of rotation.

    Examples
    --------
    >>> from turbolab.labs.canvas.panels import Sketch
    >>> View(Pen(Sketch((0, 0, 200, 100))), 100, 50, size=20).at(1 + 1j).tolist()
    [(120+70j)]
    """

    pen: Pen
    x: float = 0
    y: float = 0
    size: float = 1
    turn: float = 0
    mirrored: bool = False

    def at(self, points: ArrayLike) -> np.ndarray:
        """These points in the sketch's coordinates."""
        own = join(points).conj() if self.mirrored else join(points)
        return complex(self.x, self.y) + cmath.rect(self.size, self.turn) * own

    def part(self, origin: complex = 0, size: float = 1, turn: float = 0) -> "View":
        """The view of a part, whose `origin`, `size` and `turn` are measured in this one."""
        place = self.at(origin)[0]
        turned = self.turn - turn if self.mirrored else self.turn + turn
        return replace(self, x=place.real, y=place.imag, size=self.size * size, turn=turned)

    def halves(self) -> tuple["View", "View"]:
        """This view and its mirror image in its x axis, for the two halves of a cut along a shaft."""
        return self, replace(self, mirrored=not self.mirrored)

    @property
    def pixel(self) -> float:
        """The length of one pixel, in this view's unit."""
        return 1 / (self.pen.panel.pixels(self.size, 0)[0] - self.pen.panel.pixels(0, 0)[0])

    def line(
        self, points: ArrayLike, color: str = INK, width: float = 1.5, *, dash: bool = False, ghost: bool = False
    ) -> None:
        """A line through `points`. A lab's pin keeps it if it is a `ghost`."""
        placed = self.at(points)
        self.pen.line(placed.real, placed.imag, color, width, dash=dash, ghost=ghost)

    def guide(self, *points: complex) -> None:
        """A thin dashed line: a datum, an axis or an extension."""
        self.line(points, MUTED, 1, dash=True)

    def shape(self, points: ArrayLike, fill: str, alpha: float = 1, edge: str | None = None, width: float = 1) -> None:
        """A polygon whose `fill` has the opacity `alpha`, with an `edge` of this `width` if it is given a colour."""
        placed = self.at(points)
        self.pen.shape(placed.real, placed.imag, fill, alpha=alpha, edge=edge, width=width)

    def ring(self, outline: ArrayLike, count: int, fill: str, alpha: float = 1) -> None:
        """`count` copies of a blade's `outline`, evenly round the origin, as one mark."""
        placed = self.at(np.outer(turns(count), join(outline)))
        points = np.stack(self.pen.panel.pixels(placed.real, placed.imag), axis=-1)
        self.pen.marks.append(Path(points, None, 0, fill=fill, alpha=alpha))

    def solid(self, points: ArrayLike, fill: str = MUTED, alpha: float = 0.5, edge: str | None = INK) -> None:
        """A pale polygon that hides what is behind it."""
        self.shape(points, PAPER)
        self.shape(points, fill, alpha, edge)

    def casing(self, *walls: ArrayLike, thickness: float = 4) -> None:
        """Fluid between `walls`, which follow one another round it; the gaps between them are its ports."""
        for wall in walls:
            self.line(wall, MUTED, 2 * thickness)
        self.solid(join(*walls), FLUID, WATER, edge=None)
        for wall in walls:
            self.line(wall, INK, 1)

    def arrow(self, tail: complex, tip: complex, color: str = INK, width: float = 2.5) -> None:
        """A straight arrow."""
        start, end = self.at([tail, tip])
        self.pen.arrow(start.real, start.imag, end.real, end.imag, color, width)

    def stream(self, points: ArrayLike, color: str = INK, width: float = 2) -> None:
        """A curved arrow along `points`, whose head stands beyond the last of them."""
        path = join(points)
        heading = (path[-1] - path[-2]) / abs(path[-1] - path[-2])
        self.line(path, color, width)
        self.arrow(path[-1] - self.pixel * heading, path[-1] + (5 + 2 * width) * self.pixel * heading, color, width)

    def turning(self, radius: float, start: float, end: float, color: str = INK, width: float = 2) -> None:
        """An arrow round the origin, from the angle `start` to the angle `end`."""
        self.stream(arc(radius, start, end, 12), color, width)

    def dimension(self, start: complex, end: complex, color: str = INK) -> None:
        """A line with a head at each end."""
        first, last = self.at([start, end])
        self.pen.arrow(first.real, first.imag, last.real, last.imag, color, 1.3, both=True)

    def text(self, at: complex, text: str, color: str = INK, anchor: str = "middle", *, bold: bool = False) -> None:
        """Level text, whose "start", "middle" or "end" is `at` a point."""
        place = self.at(at)[0]
        self.pen.text(place.real, place.imag, text, color, anchor, size=LETTERS, bold=bold)

    def label(self, text: str, at: complex, *parts: complex, color: str = INK) -> None:
        """A name that stands `at` a point, on the side away from the `parts` to which its leaders run."""
        place = self.at(at)[0]
        away = place - self.at(parts).mean()
        for part in parts:
            self.line([at, part], INK, 0.8)
            self.shape(part + arc(2 * self.pixel, count=7), INK)
        sheet = View(self.pen, place.real, place.imag, self.size * self.pixel)
        if abs(away.real) < 0.5 * abs(away.imag):
            sheet.text(1j * np.sign(away.imag) * (2 + 9 * len(text.splitlines())), text, color)
        else:
            sheet.text(4 * np.sign(away.real), text, color, "start" if away.real > 0 else "end")

    def angle(self, corner: complex, start: float, end: float, radius: float, name: str, color: str = INK) -> None:
        """The arc about `corner` between two directions, with its `name` just outside it."""
        self.line(corner + arc(radius, start, end, 17), color, 1.5)
        self.text(corner + cmath.rect(radius + 15 * self.pixel, (start + end) / 2), name, color, bold=True)
