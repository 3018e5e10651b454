"""What a picture is made of: paths, text, particles and groups, in pixels from the top left.

Each writes itself as SVG for the live page, which takes microseconds, and as a matplotlib artist for saved pictures.
"""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby
from typing import Any

import numpy as np

from turbolab.labs.canvas.palette import INK, PAPER

WIDTH, STRIP = 760, 56  # of every picture, and the height of the read-outs below a lab's panels
FONT = 14.0
_SUBSCRIPT = re.compile(r"_\{([\w,]+)\}")
_THEMED = {INK: "var(--tl-ink)", PAPER: "var(--tl-paper)"}
_ALIGNMENTS: dict[str, Any] = {"start": "left", "middle": "center", "end": "right"}

Box = tuple[float, float, float, float]  # left, top, width, height


def themed(color: str | None) -> str:
    return _THEMED.get(color, color) if color else "none"


@lru_cache(maxsize=1024)
def text_width(text: str, size: float = FONT, bold: bool = False) -> float:
    """About how wide a line is in the widest font that it may be shown in."""
    letters = _SUBSCRIPT.sub(r"\1", text)
    narrow = sum(map(letters.count, " .,:;'()/fijlrtI·°"))
    return size * (0.64 * len(letters) - 0.29 * narrow) * (1.1 if bold else 1)


def _pairs(points: np.ndarray) -> str:
    return ("%.1f,%.1f " * len(points)) % tuple(points.ravel().tolist())


@lru_cache(maxsize=256)
def _path_style(color: str | None, width: float, dash: bool, fill: str | None, alpha: float) -> str:
    style = f"fill:{themed(fill)}"
    if color:
        style += f";stroke:{themed(color)};stroke-width:{width:g}"
    if dash:
        style += ";stroke-dasharray:6 6"
    if alpha != 1:
        style += f";fill-opacity:{alpha:g}"
    return style


@lru_cache(maxsize=1024)
def _markup(text: str) -> str:
    return _SUBSCRIPT.sub(r'<tspan baseline-shift="-20%" font-size="75%">\1</tspan>', html.escape(text))


@dataclass(slots=True)
class Path:
    """A line, or with `fill` a polygon."""

    points: np.ndarray  # n × 2, or copies × n × 2
    color: str | None
    width: float
    dash: bool = False
    fill: str | None = None
    alpha: float = 1.0  # of the fill
    ghost: bool = False  # whether a pin keeps it

    def svg(self) -> str:
        style = _path_style(self.color, self.width, self.dash, self.fill, self.alpha)
        if self.points.ndim == 3:
            end = "Z" if self.fill else ""
            outlines = "".join(f"M{_pairs(copy)}{end}" for copy in self.points)
            return f'<path d="{outlines}" style="{style}"/>'
        tag = "polygon" if self.fill else "polyline"
        return f'<{tag} points="{_pairs(self.points)}" style="{style}"/>'

    def artist(self, opacity: float) -> Any:
        from matplotlib.collections import PolyCollection
        from matplotlib.colors import to_rgba
        from matplotlib.lines import Line2D
        from matplotlib.patches import Polygon

        edge = to_rgba(self.color, opacity) if self.color else "none"
        face = to_rgba(self.fill, self.alpha * opacity) if self.fill else "none"
        style: dict[str, Any] = {"linewidth": self.width}
        if self.dash:
            style["linestyle"] = (0, (6 / self.width, 5 / self.width))
        if self.points.ndim == 3:
            closed = self.fill is not None
            return PolyCollection(list(self.points), closed=closed, edgecolor=edge, facecolor=face, **style)
        if self.fill:
            return Polygon(self.points, edgecolor=edge, facecolor=face, joinstyle="round", **style)
        return Line2D(*self.points.T, color=edge, solid_capstyle="butt", **style)


@dataclass(slots=True)
class Text:
    """One line, centred on y. "V_{t}" has a subscript; nothing else is markup."""

    x: float
    y: float
    text: str
    color: str = INK
    anchor: str = "middle"  # or "start", "end"
    size: float = FONT
    bold: bool = False
    angle: float = 0.0  # degrees anticlockwise
    role: str = ""  # a CSS class
    ghost = False

    @property
    def box(self) -> Box:
        width = text_width(self.text, self.size, self.bold)
        left = self.x - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return left, self.y - self.size * 0.55, width, self.size * 1.1

    def svg(self) -> str:
        extra = f' transform="rotate({-self.angle:.1f} {self.x:.1f} {self.y:.1f})"' if self.angle else ""
        if self.bold:
            extra += ' font-weight="600"'
        if self.role:
            extra += f' class="{self.role}"'
        return (
            f'<text x="{self.x:.1f}" y="{self.y + 0.35 * self.size:.1f}" text-anchor="{self.anchor}" '
            f'font-size="{self.size:g}" style="fill:{themed(self.color)}"{extra}>{_markup(self.text)}</text>'
        )

    def artist(self, opacity: float) -> Any:
        from matplotlib.patheffects import withStroke
        from matplotlib.text import Text as Label

        return Label(
            self.x,
            self.y,
            for_matplotlib(self.text),
            color=self.color,
            fontsize=self.size * 0.93,  # DejaVu Sans is wider than a browser's font
            fontweight="bold" if self.bold else "normal",
            horizontalalignment=_ALIGNMENTS[self.anchor],
            verticalalignment="center_baseline",
            rotation=self.angle,
            rotation_mode="anchor",
            path_effects=[withStroke(linewidth=3, foreground=PAPER, alpha=0.8)],
        )


@dataclass(slots=True)
class Particles:
    """Dots on a path. In SVG they are the round ends of dashes of no length, so that a whole stream is one element."""

    points: np.ndarray  # n × 2
    along: np.ndarray  # how far along the path each point lies
    places: np.ndarray  # steps of the loop × particles: how far along the path each particle lies
    seconds: float  # of the loop
    color: str
    size: float  # a dot's radius
    ghost = False

    def svg(self) -> str:
        # The pattern begins 1000 pixels before the path (lab.css), and its last gap outruns any path.
        places = np.maximum(self.places, -999).round(1)
        gaps = places + 1000
        gaps[:, 1:] = places[:, 1:] - places[:, :-1]
        pattern = "0 %.1f " * gaps.shape[1] + "0 9999"
        steps = "".join(f";--tl-{step}:{pattern % tuple(row)}" for step, row in enumerate(gaps.tolist()))
        steps = steps.replace(".0 ", " ")
        style = f"stroke:{themed(self.color)};stroke-width:{2 * self.size:g};--tl-time:{self.seconds:.5g}s{steps}"
        return f'<polyline class="tl-flow" points="{_pairs(self.points)}" style="{style}"/>'

    def artist(self, opacity: float) -> Any:
        from matplotlib.lines import Line2D

        x, y = (np.interp(self.places[0], self.along, side, left=np.nan, right=np.nan) for side in self.points.T)
        return Line2D(x, y, color=self.color, alpha=opacity, ls="none", marker="o", ms=2 * self.size, mew=0)


@dataclass(slots=True)
class Group:
    """Marks that move together. A still picture shows them as they were drawn."""

    marks: list["Mark"]
    role: str  # the CSS class of the motion
    style: str  # its numbers; with none, the group stands still
    ghost = False

    def svg(self) -> str:
        inside = "".join(mark.svg() for mark in self.marks)
        return f'<g class="{self.role}" style="{self.style}">{inside}</g>' if self.style else inside


@dataclass(slots=True)
class Window:
    """Marks that show only inside a box."""

    marks: list["Mark"]
    box: Box
    ghost = False

    def svg(self) -> str:
        return layer_svg([(self.box, self.marks)])


class Written:
    """Marks that are used many times, so their SVG is written once. A run of like paths becomes one element."""

    ghost = False

    def __init__(self, marks: list["Mark"]) -> None:
        self.marks = marks
        pieces = []
        for _, group in groupby(marks, _look):
            first, *rest = run = list(group)
            if rest and isinstance(first, Path):
                first = replace(first, points=np.array([mark.points for mark in run if isinstance(mark, Path)]))
            pieces.append(first.svg())
        self._svg = "".join(pieces)

    def svg(self) -> str:
        return self._svg


def _look(mark: "Mark") -> object:
    """Equal for marks that can share an element."""
    if not isinstance(mark, Path) or mark.points.ndim > 2:
        return object()
    x, y = mark.points.T
    clockwise = x[:-1] @ y[1:] + x[-1] * y[0] > y[:-1] @ x[1:] + y[-1] * x[0]  # opposite senses would cut holes
    return len(x), clockwise, mark.color, mark.width, mark.dash, mark.fill, mark.alpha


Stroke = Path | Text | Particles
Mark = Stroke | Group | Window | Written
Layer = list[tuple[Box, Sequence[Mark]]]  # marks, each list clipped to its box


def flattened(layer: Iterable[tuple[Box, Sequence[Mark]]]) -> Iterator[tuple[Box, list[Stroke]]]:
    """A layer with its groups and windows opened, in the same order."""
    for box, marks in layer:
        run: list[Stroke] = []
        for mark in marks:
            if isinstance(mark, Group | Window | Written):
                yield box, run
                run = []
                yield from flattened([(_overlap(box, mark.box) if isinstance(mark, Window) else box, mark.marks)])
            else:
                run.append(mark)
        yield box, run


def _overlap(one: Box, other: Box) -> Box:
    left, top = max(one[0], other[0]), max(one[1], other[1])
    right, bottom = min(one[0] + one[2], other[0] + other[2]), min(one[1] + one[3], other[1] + other[3])
    return left, top, max(right - left, 0), max(bottom - top, 0)


def for_matplotlib(text: str) -> str:
    return _SUBSCRIPT.sub(r"$_{\\mathregular{\1}}$", text.replace("$", r"\$"))


def layer_svg(layer: Layer) -> str:
    """A nested <svg> clips its contents with no id, so two labs on a page cannot collide."""
    return "".join(
        f'<svg x="{x:g}" y="{y:g}" width="{w:g}" height="{h:g}" viewBox="{x:g} {y:g} {w:g} {h:g}">'
        + "".join(mark.svg() for mark in marks)
        + "</svg>"
        for (x, y, w, h), marks in layer
        if marks
    )
