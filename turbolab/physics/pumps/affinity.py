"""How a machine's curves move with its speed and size."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from turbolab.core.units import kinds as k


@dataclass(frozen=True)
class Law:
    """With `quantity` multiplied by r, flows go as r to the `flow_power` and heads as r²."""

    title: str
    quantity: str  # "speed" or "diameter"
    symbol: str
    kind: k.Kind
    flow_power: int
    same_eye: bool = False  # the inlet is untouched, and with it the curve of required NPSH


SPEED = Law("Affinity laws", "speed", "N", k.SPEED, 1)
TRIM = Law("Trim rule", "diameter", "D_imp", k.SIZE, 1, same_eye=True)
SIMILAR = Law("A similar machine", "diameter", "D_imp", k.SIZE, 3)


@dataclass(frozen=True)
class Change:
    """One use of a law. `new` is the new speed or diameter, where that was given in place of the ratio."""

    law: Law
    ratio: float
    new: float | None = None

    @property
    def factors(self) -> dict[str, float]:
        """What each column of a pump's table is multiplied by."""
        flow, head = self.ratio**self.law.flow_power, self.ratio**2
        return {"flow": flow, "head": head, "efficiency": 1.0, "shaft_power": flow * head, "npsh_required": head}


class Scalable:
    """A machine, or its sampled curves, at ratios of its speed and size."""

    def changed(self, change: Change) -> Self:
        """After one change."""
        raise NotImplementedError

    def at_speed(self, ratio: float) -> Self:
        """By the affinity laws."""
        return self.changed(Change(SPEED, ratio))

    def trimmed(self, ratio: float) -> Self:
        """By the trim rule."""
        return self.changed(Change(TRIM, ratio))

    def resized(self, ratio: float) -> Self:
        """As a similar machine at the same speed."""
        return self.changed(Change(SIMILAR, ratio))


@dataclass(frozen=True)
class Sampled(Scalable):
    """A machine's curves as SI arrays, NaN where they are not known. Scaling them costs far less than sampling."""

    flow: np.ndarray
    head: np.ndarray
    efficiency: np.ndarray
    shaft_power: np.ndarray

    def changed(self, change: Change) -> Self:
        factors = change.factors
        return replace(self, **{name: factors[name] * getattr(self, name) for name in ("flow", "head", "shaft_power")})
