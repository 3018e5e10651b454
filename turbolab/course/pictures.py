"""A figure in a problem's statement."""

import base64
import html
import io
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Curves = Mapping[str, tuple[ArrayLike, ArrayLike]]

_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00")


@dataclass(frozen=True)
class Picture:
    """`paint` draws on one matplotlib Axes. `description` stands in where the picture cannot be seen."""

    description: str
    paint: Callable[["Axes"], object]

    @cached_property
    def html(self) -> str:
        """The picture as an image element that needs no file."""
        from matplotlib.figure import Figure  # deferred: slow to import

        figure, png = Figure(figsize=(6.4, 4), layout="constrained"), io.BytesIO()
        self.paint(figure.subplots())
        figure.savefig(png, format="png", dpi=130, metadata={"Software": None})
        source = f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
        return f'<img src="{source}" alt="{html.escape(self.description)}" width="640" style="max-width:100%">'


def chart(description: str, x_label: str, y_label: str, curves: Curves) -> Picture:
    """Curves on a grid that is fine enough to read values from. Both axes start at zero.

    Parameters
    ----------
    description : str
        What the chart shows, in a sentence.
    x_label, y_label : str
        Each axis's quantity and unit.
    curves : mapping
        Each curve's label, and its x and y as plain numbers in the axes' units.
    """
    return Picture(description, partial(_paint_chart, x_label, y_label, curves))


def _paint_chart(x_label: str, y_label: str, curves: Curves, axes: "Axes") -> None:
    axes.set_prop_cycle(color=_COLORS)
    for label, (x, y) in curves.items():
        axes.plot(x, y, label=label, linewidth=2)
    axes.set(xlabel=x_label, ylabel=y_label, xlim=(0, None), ylim=(0, None))
    axes.minorticks_on()
    axes.grid(which="major", color="0.65", linewidth=0.7)
    axes.grid(which="minor", color="0.87", linewidth=0.5)
    axes.legend(framealpha=1)
