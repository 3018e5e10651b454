"""The two things a picture is made of, paths and text, in pixels from the top left.

Each writes itself as SVG for the live page, which takes microseconds, and as a matplotlib artist for saved pictures.
"""

import html
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.labs.canvas.palette import INK, PAPER

WIDTH, HEIGHT, STRIP = 760, 350, 56  # the panels' area, and the read-outs below it
FONT = 14.0
_SUBSCRIPT = re.compile(r"_\{([\w,]+)\}")
_THEMED = {INK: "var(--tl-ink)", PAPER: "var(--tl-paper)"}
_ALIGNMENTS: dict[str, Any] = {"start": "left", "middle": "center", "end": "right"}

Box = tuple[float, float, float, float]  # left, top, width, height


def themed(color: str | None) -> str:
    return _THEMED.get(color, color) if color else "none"


def text_width(text: str, size: float = FONT, bold: bool = False) -> float:
    """About how wide a line is in the widest font that it may be shown in."""
    letters = _SUBSCRIPT.sub(r"\1", text)
    narrow = sum(map(letters.count, " .,:;'()/fijlrtI·°"))
    return size * (0.64 * len(letters) - 0.29 * narrow) * (1.1 if bold else 1)


@dataclass(slots=True)
class Path:
    points: np.ndarray  # n × 2
    color: str | None
    width: float
    dash: bool = False
    fill: str | None = None
    alpha: float = 1.0  # of the fill
    ghost: bool = False  # whether a pin keeps it

    def svg(self) -> str:
        points = ("%.1f,%.1f " * len(self.points)) % tuple(self.points.ravel().tolist())
        style = f"stroke:{themed(self.color)};stroke-width:{self.width:g}" + ";stroke-dasharray:6 6" * self.dash
        if self.fill:
            return f'<polygon points="{points}" style="{style};fill:{themed(self.fill)};fill-opacity:{self.alpha:g}"/>'
        return f'<polyline points="{points}" style="{style};fill:none"/>'

    def artist(self, opacity: float) -> Any:
        from matplotlib.colors import to_rgba
        from matplotlib.lines import Line2D
        from matplotlib.patches import Polygon

        edge = to_rgba(self.color, opacity) if self.color else "none"
        style: dict[str, Any] = {"linewidth": self.width}
        if self.dash:
            style["linestyle"] = (0, (6 / self.width, 5 / self.width))
        if self.fill:
            face = to_rgba(self.fill, self.alpha * opacity)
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
        text = _SUBSCRIPT.sub(r'<tspan baseline-shift="-20%" font-size="75%">\1</tspan>', html.escape(self.text))
        extra = f' transform="rotate({-self.angle:.1f} {self.x:.1f} {self.y:.1f})"' if self.angle else ""
        extra += ' font-weight="600"' * self.bold + f' class="{self.role}"' * bool(self.role)
        return (
            f'<text x="{self.x:.1f}" y="{self.y + 0.35 * self.size:.1f}" text-anchor="{self.anchor}" '
            f'font-size="{self.size:g}" style="fill:{themed(self.color)}"{extra}>{text}</text>'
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


Mark = Path | Text
Layer = list[tuple[Box, list[Mark]]]  # marks, each list clipped to its box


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
