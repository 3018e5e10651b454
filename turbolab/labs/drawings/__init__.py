"""The lessons' drawings. The drawing `x` is `draw(pen)` in `x.py`, on a sheet 760 wide and `HEIGHT` high."""

import importlib
from pathlib import Path
from typing import Any

from turbolab.core.errors import choose
from turbolab.labs.canvas.marks import WIDTH
from turbolab.labs.canvas.picture import figure_of
from turbolab.labs.shell import Pen, Sketch


class Drawing:
    def __init__(self, name: str) -> None:
        module = importlib.import_module(
            f".{next(Path(__file__).parent.glob(f'*/{name}.py')).parent.name}.{name}", __name__
        )
        self._caption = " ".join((module.__doc__ or name).split())
        self._pen = Pen(Sketch((0, 0, WIDTH, module.HEIGHT)))
        module.draw(self._pen)

    @property
    def figure(self) -> Any:
        box = self._pen.panel.box
        return figure_of((), [([(box, self._pen.marks)], 1.0)], box[3])

    def __repr__(self) -> str:
        return f"Drawing: {self._caption}"

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        png, size = self.figure._repr_png_()
        return png, size | {"alt": self._caption}


def drawing(name: str) -> Drawing:
    """One of the lessons' drawings, to show in a notebook. `.figure` is its matplotlib figure.

    >>> drawing("pipeline")
    Drawing: A pump lifts water from one open tank to another, with the energy line above the pipe.
    """
    return Drawing(choose(name, "drawing", sorted(path.stem for path in Path(__file__).parent.glob("*/[a-z]*.py"))))
