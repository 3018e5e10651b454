"""The panels of a picture: plots with fixed axes, and sketches. 760 by 430 pixels of them fill a projector."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.units.kinds import Kind, Scale
from turbolab.labs.canvas.marks import Box


@dataclass(frozen=True)
class Axis:
    """An axis from `low` to `high` in SI. Its label gets the unit; with no label it has no numbers either."""

    label: str
    kind: Kind
    low: float
    high: float
    log: bool = False

    @property
    def scale(self) -> Scale:
        return self.kind.scale(max(abs(self.low), abs(self.high)) / 1.5)

    @property
    def title(self) -> str:
        return f"{self.label} ({self.scale.label})" if self.label and self.scale.label else self.label

    def share(self, value: Any) -> Any:
        """How far along the axis a value lies, from 0 to 1."""
        if self.log:
            return np.log(np.maximum(value, 1e-300) / self.low) / np.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


@dataclass(frozen=True)
class Plot:
    """Axes. `box` is (left, top, width, height) and includes the room for their labels."""

    box: Box
    x: Axis
    y: Axis
    grid: bool = True

    @cached_property
    def inner(self) -> Box:
        left, top, width, height = self.box
        margin, below = (62 if self.y.label else 10), (40 if self.x.label else 6)
        return left + margin, top + 7, width - margin - 16, height - 7 - below

    def pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        left, top, width, height = self.inner
        return left + width * self.x.share(x), top + height * (1 - self.y.share(y))


@dataclass(frozen=True)
class Sketch:
    """A drawing area with y upwards. Its coordinates are pixels from its lower left, unless ranges are given."""

    box: Box
    x: tuple[float, float] | None = None
    y: tuple[float, float] | None = None

    @property
    def inner(self) -> Box:
        return self.box

    @cached_property
    def _placing(self) -> tuple[float, float, float, float]:
        """The pixel of the origin, and the pixels in a unit of x and of y."""
        left, top, width, height = self.box
        (x0, x1), (y0, y1) = self.x or (0, width), self.y or (0, height)
        per_x, per_y = width / (x1 - x0), height / (y1 - y0)
        return left - per_x * x0, top + per_y * y1, per_x, per_y

    def pixels(self, x: Any, y: Any) -> tuple[Any, Any]:
        across, down, per_x, per_y = self._placing
        return across + per_x * x, down - per_y * y


Panel = Plot | Sketch
