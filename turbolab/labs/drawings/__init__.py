"""The lessons' drawings.

The drawing `x` is `draw(pen)` in the file `x.py` of any subject's folder, on a sheet 760 pixels wide and `HEIGHT` high.
That file's docstring is its caption, and its text for a reader who cannot see it.
"""

import html
import importlib
from pathlib import Path
from typing import Any

from turbolab.core.errors import choose
from turbolab.labs.canvas.marks import WIDTH, Layer, layer_svg
from turbolab.labs.canvas.palette import INK, PAPER
from turbolab.labs.canvas.panels import Sketch
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.canvas.picture import Picture, figure_of, small_png

MODULES = {
    path.stem: f"{__name__}.{path.parent.name}.{path.stem}" for path in Path(__file__).parent.glob("*/[a-z]*.py")
}

# Notebooks show an SVG output as an image of its own, which sees nothing of the page but its colour scheme. It brings
# its own paper, so that it can be read on a page that does not state its scheme.
_STYLE = (
    f".tl-drawing{{--tl-ink:{INK};--tl-paper:{PAPER};font-family:system-ui,sans-serif;stroke-linejoin:round}}"
    "@media(prefers-color-scheme:dark){.tl-drawing{--tl-ink:#eee;--tl-paper:#111}}"
    ".tl-drawing text{white-space:pre}"
)


class Drawing:
    """A drawing, which shows itself in a notebook. Make one with `drawing`."""

    def __init__(self, name: str) -> None:
        module = importlib.import_module(MODULES[name])
        pen = Pen(Sketch((0, 0, WIDTH, module.HEIGHT)))
        module.draw(pen)
        self._caption = " ".join((module.__doc__ or name).split())
        self._height = module.HEIGHT
        self._layer: Layer = [(pen.panel.box, pen.marks)]

    @property
    def figure(self) -> Picture:
        """The drawing as a matplotlib figure, to save with its `savefig`."""
        return figure_of((), [(self._layer, 1.0)], self._height)

    def __repr__(self) -> str:
        return f"Drawing: {self._caption}"

    def _repr_svg_(self) -> tuple[str, dict[str, Any]]:
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" class="tl-drawing" role="img" width="{WIDTH}" '
            f'viewBox="0 0 {WIDTH} {self._height}"><title>{html.escape(self._caption)}</title><style>{_STYLE}</style>'
            f'<rect width="100%" height="100%" style="fill:var(--tl-paper)"/>{layer_svg(self._layer)}</svg>'
        )
        return svg, {"alt": self._caption}

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        # Jupyter shows no SVG in a notebook that is not yet trusted.
        return small_png(self.figure, colors=64), {"width": WIDTH, "alt": self._caption}


def drawing(name: str) -> Drawing:
    """One of the lessons' drawings, to show in a notebook.

    Parameters
    ----------
    name : str
        Such as "centrifugal_pump", "pelton_turbine" or "francis_turbine". A wrong name is answered with the right ones.

    Returns
    -------
    Drawing
        Its `.figure` is a matplotlib figure, to save for a report or a slide.

    Examples
    --------
    >>> drawing("pipeline")
    Drawing: A pump lifts water from one open tank to another, with the energy grade line above the pipe.
    """
    return Drawing(choose(name, "drawing", sorted(MODULES)))
