"""Drawing in a panel's own coordinates: SI values in a plot. Widths, sizes and offsets are in pixels."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from turbolab.labs.canvas.marks import FONT, Box, Mark, Path, Text
from turbolab.labs.canvas.palette import INK, PAPER
from turbolab.labs.canvas.panels import Panel, Plot

_TURN = np.linspace(0, 2 * np.pi, 49)
_DOT = np.column_stack([np.cos(_TURN), np.sin(_TURN)])[:-1:4]


class Pen:
    """Collects a panel's marks, later ones on top. A pin keeps the solid lines and dots of a plot, and in a sketch
    whatever is drawn with `ghost=True`."""

    def __init__(self, panel: Panel, taken: Iterable[Box] = ()) -> None:
        self.panel = panel
        self.marks: list[Mark] = []
        self.taken = list(taken)  # where text already stands

    def _points(self, x: Any, y: Any) -> np.ndarray:
        across, down = self.panel.pixels(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        points = np.empty((max(across.size, down.size), 2))
        points[:, 0], points[:, 1] = across, down
        return points

    def _ghost(self, ghost: bool | None) -> bool:
        return isinstance(self.panel, Plot) if ghost is None else ghost

    def line(
        self, x: Any, y: Any, color: str = INK, width: float = 3, dash: bool = False, ghost: bool | None = None
    ) -> None:
        """A line through points. A NaN leaves a gap."""
        points = self._points(x, y)
        runs = [points]
        if not math.isfinite(points.sum()):
            gaps = np.flatnonzero(~np.isfinite(points).all(axis=1))
            runs = [run[np.isfinite(run).all(axis=1)] for run in np.split(points, gaps)]
        keep = bool(ghost) if dash else self._ghost(ghost)
        self.marks += [Path(run, color, width, dash, ghost=keep) for run in runs if len(run) > 1]

    def shape(
        self, x: Any, y: Any, fill: str, alpha: float = 0.35, edge: str | None = None, width: float = 1.5
    ) -> None:
        """A filled polygon."""
        self.marks.append(Path(self._points(x, y), edge, width, fill=fill, alpha=alpha))

    def rect(self, x0: float, y0: float, x1: float, y1: float, fill: str, **style: Any) -> None:
        self.shape([x0, x1, x1, x0], [y0, y0, y1, y1], fill, **style)

    def circle(self, x: float, y: float, radius: float, fill: str = PAPER, **style: Any) -> None:
        """A circle whose radius is in the panel's coordinates."""
        self.shape(x + radius * np.cos(_TURN), y + radius * np.sin(_TURN), fill, **style)

    def arc(
        self, x: float, y: float, radius: float, start: float, end: float, color: str = INK, width: float = 1.5
    ) -> None:
        """Part of a circle, between two angles in radians."""
        angles = np.linspace(start, end, 6 + int(8 * abs(end - start)))
        self.line(x + radius * np.cos(angles), y + radius * np.sin(angles), color, width, ghost=False)

    def dot(
        self, x: float, y: float, color: str = INK, size: float = 6, hollow: bool = False, ghost: bool | None = None
    ) -> None:
        outline = np.array(self.panel.pixels(x, y)) + size * _DOT
        self.marks.append(Path(outline, color, 2, fill=PAPER if hollow else color, ghost=self._ghost(ghost)))

    def arrow(
        self,
        x0: float,
        y0: float,
        x1: float,
        y1: float,
        color: str = INK,
        width: float = 2,
        both: bool = False,
        ghost: bool = False,
    ) -> None:
        """An arrow whose tip is exactly at (x1, y1); with `both`, a dimension line."""
        tail, tip = complex(*self.panel.pixels(x0, y0)), complex(*self.panel.pixels(x1, y1))
        length = abs(tip - tail)
        if length < 1:
            return
        head = (tip - tail) / length * min(6 + 2 * width, length / (2 if both else 1))
        strokes = [[tail + head * both, tip - head], [tip, tip - head * (1 + 0.42j), tip - head * (1 - 0.42j)]]
        if both:
            strokes.append([tail, tail + head * (1 + 0.42j), tail + head * (1 - 0.42j)])
        for stroke in strokes:
            points, solid = np.array(stroke).view(float).reshape(-1, 2), len(stroke) == 3
            self.marks.append(Path(points, None if solid else color, width, fill=color if solid else None, ghost=ghost))

    def text(
        self,
        x: float,
        y: float,
        text: str,
        color: str = INK,
        anchor: str = "middle",
        dx: float = 0,
        dy: float = 0,
        size: float = FONT,
        bold: bool = False,
        angle: float = 0,
    ) -> None:
        """Text, moved `dx` right and `dy` up. "V_{t}" has a subscript, and a newline starts another line.

        Level text is kept inside the panel, and steps up or down out of the way of earlier text.
        """
        across, down = self.panel.pixels(x, y)
        lines = text.split("\n")
        first = down - dy - (len(lines) - 1) * size * 0.6
        marks = [
            Text(across + dx, first + 1.2 * size * row, line, color, anchor, size, bold, angle)
            for row, line in enumerate(lines)
        ]
        if not angle:
            self._place(marks)
        self.marks += marks

    def _place(self, marks: list[Text]) -> None:
        boxes = [mark.box for mark in marks]
        x, y = min(box[0] for box in boxes), boxes[0][1]
        width, height = max(box[2] for box in boxes), boxes[-1][1] + boxes[-1][3] - y
        left, top, across, down = self.panel.inner
        new_x = max(left + 2, min(x, left + across - width - 2))
        in_the_way = [(b, b + d) for a, b, c, d in self.taken if a < new_x + width and new_x < a + c]
        tries = [y, *(edge for above, below in in_the_way for edge in (above - height - 0.5, below + 0.5))]
        tries = sorted((max(top + 1, min(at, top + down - height - 1)) for at in tries), key=lambda at: abs(at - y))
        new_y = next((at for at in tries if all(at + height <= a or b <= at for a, b in in_the_way)), tries[0])
        for mark in marks:
            mark.x, mark.y = mark.x + new_x - x, mark.y + new_y - y
        self.taken.append((new_x, new_y, width, height))

    def curve(
        self, x: Any, y: Any, color: str, label: str, at: float = 0.85, below: bool = False, **style: Any
    ) -> None:
        """A line, labelled where it runs: the share `at` of the way along the part that is in view."""
        self.line(x, y, color, **style)
        points, (left, top, width, height) = self._points(x, y), self.panel.inner
        inside = (np.abs(points - (left + width / 2, top + height / 2)) <= (width / 2 + 0.01, height / 2 + 0.01)).all(1)
        seen = np.flatnonzero(inside)
        if not seen.size:
            return
        i = seen[round(at * (len(seen) - 1))]
        run, fall = points[min(i + 1, len(points) - 1)] - points[max(i - 1, 0)]
        # The text leans away from the line, into the corner that the line leaves empty.
        rightwards = (run * fall > 0) != below
        x, y = np.broadcast_arrays(x, y)
        side = ("start", 5) if rightwards else ("end", -5)
        self.text(x[i], y[i], label, color, side[0], side[1], -11 if below else 11, bold=True)
