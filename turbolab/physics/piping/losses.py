"""What every part of a line does in SI, behind `part.si`, and the sum of their losses.

In a working a part's symbols end in its tag, `t`, so that the second of several pipes has L_2, D_2 and h_2.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, ClassVar, Self

from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import G
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid

Rows = list[tuple[str, str]]
FAST_GAS = 100.0  # m/s: about Mach 0.3 in air


class PartFlow(Result[V]):
    """The flow through one part. For branches, the values are those of one branch."""

    si: "PartFlow[float]"
    _title = "Flow through a part"
    flow = Field(k.FLOW)
    velocity = Field(k.VELOCITY)
    reynolds = Number(k.NUMBER, "Reynolds number")
    friction_factor = Number(k.NUMBER, "friction factor (Darcy)")
    friction_loss = Field(k.HEAD)
    loss = Field(k.HEAD, "head loss")
    parts = Item[tuple["PartFlow", ...]]()


_NOT_FOR_THIS_PART = dict.fromkeys(
    ("velocity", "reynolds", "friction_factor", "friction_loss", "parts"), Missing("this kind of part has none")
)


class Growth(IntEnum):
    """How a loss grows with the flow, from the easiest to solve for to the hardest."""

    FIXED = 0
    SQUARE = 1  # as C·Q²
    FRICTION = 2  # as C·Q², with C set by a friction factor that depends on the flow
    OTHER = 3


@dataclass(frozen=True, kw_only=True)
class PartSI:
    """Something in a line that loses head. `diameter` is its bore, if it has one."""

    title: ClassVar[str]
    diameter: float | None = None

    @property
    def growth(self) -> Growth:
        """How the loss grows with the flow."""
        return Growth.SQUARE

    def resized(self, ratio: float) -> Self:
        """The part with its bore multiplied by `ratio`."""
        return replace(self, diameter=self.diameter * ratio) if self.diameter and ratio != 1 else self

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        """Add the part's data to a working."""
        raise NotImplementedError

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        """After `state`, find the loss at the symbol `flow`, a float or an array. Returns PartFlow values."""
        raise NotImplementedError

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        """After `state`, find C in loss = C·Q², for a part whose growth is SQUARE, or FRICTION with f known."""
        raise NotImplementedError

    def unknown_factors(self, t: str) -> list[str]:
        """The symbols of the friction factors that depend on the flow."""
        return []

    def work_factors(self, w: Working, t: str, flow: str) -> None:
        """After `state`, find those friction factors at the symbol `flow`."""

    def rows(self) -> Rows:
        """The part's data, for a table."""
        raise NotImplementedError

    def summary(self) -> tuple[str, str]:
        """The part as one row of a table."""
        return self.title.lower(), ", ".join(" ".join(row) for row in self.rows())


def loss_symbol(t: str) -> str:
    """The symbol for the loss of the part with this tag."""
    return f"h{t}" if t else "h_L"


def tagged(parts: Sequence[PartSI], t: str = "") -> Iterator[tuple[PartSI, str]]:
    """Each part with its tag. A part on its own needs no number."""
    for number, part in enumerate(parts, 1):
        yield part, t if len(parts) == 1 else f"{t or '_'}{number}"


def work_losses(
    w: Working, parts: Sequence[PartSI], fluid: Fluid, *, keep: bool = False, t: str = "", flow: str = "Q"
) -> list[PartFlow]:
    """Add h_L, the loss of `parts` in a row, to a working that knows Q. With `keep`, return each part's result."""
    results = []
    for part, tag in tagged(parts, t):
        own = type(w)(w.gas)
        own.know(**{flow: (w[flow], k.FLOW)})
        part.state(own, fluid, tag)
        values = part.work(own, fluid, tag, flow)
        if keep:
            if fluid.si.is_gas and isinstance(values.get("velocity"), float) and values["velocity"] > FAST_GAS:
                own.note("The gas moves at over Mach 0.3, so taking its density as constant is only a rough guide.")
            results.append(PartFlow(own, **_NOT_FOR_THIS_PART | {"flow": w[flow]} | values))
        if len(parts) > 1:
            w.heading(f"Part {tag.lstrip('_')}: {part.title.lower()}")
        w.include(own)
        w.know(**{loss_symbol(tag): (values["loss"], k.HEAD)})
    if len(parts) > 1:
        w.heading("The parts together")
        terms = " + ".join(loss_symbol(tag) for _, tag in tagged(parts, t))
        w.let(f"{loss_symbol(t)} = {terms}", k.HEAD, "Head loss")
    elif not parts:
        w.know(h_L=(0.0 * w[flow], k.HEAD))
    return results


def growth_of(parts: Sequence[PartSI]) -> Growth:
    """The hardest way in which any of the parts' losses grows."""
    return max((part.growth for part in parts), default=Growth.FIXED)


def state_parts(w: Working, parts: Sequence[PartSI], fluid: Fluid, t: str = "") -> None:
    """Add the data of all the parts to a working."""
    for part, tag in tagged(parts, t):
        part.state(w, fluid, tag)


def work_loss_coefficient(w: Working, parts: Sequence[PartSI], kind: Kind, t: str = "") -> float:
    """After `state_parts`, add C in h_L = C·Q², leaving out any fixed loss. `kind` is that of C."""
    growing = [(part, tag) for part, tag in tagged(parts, t) if part.growth is not Growth.FIXED]
    for part, tag in growing:
        part.work_coefficient(w, tag, kind)
    if len(parts) > 1:
        w.let(f"C{t} = " + " + ".join(f"C{tag}" for _, tag in growing), kind, "All the losses over Q²")
    return w[f"C{t}"]


def state_sum(w: Working, symbol: str, total: float, terms: tuple[float, ...], title: str) -> None:
    """A loss coefficient, with its addition if it was typed as a list."""
    if len(terms) > 1 and math.isclose(sum(terms), total):
        w.let(f"{symbol} = " + " + ".join(f"{term:.12g}" for term in terms), k.NUMBER, title)
    else:
        w.given(**{symbol: (total, k.NUMBER)})


def work_velocity(w: Working, t: str, flow: str, title: str = "Mean velocity") -> Any:
    """Add V in a round bore, at the symbol `flow`."""
    return w.let(f"V{t} = 4 * {flow} / (pi * D{t}**2)", k.VELOCITY, title)


def work_over_square(w: Working, t: str, kind: Kind, velocity_heads: str, title: str) -> None:
    """C for a loss of so many velocity heads in a round bore."""
    w.let(f"C{t} = 8 * ({velocity_heads}) / (g * pi**2 * D{t}**4)", kind, title)


def loss_coefficient_for(head: float, flow: float, diameter: float) -> float:
    """The K that loses `head` at `flow` in a bore of `diameter`."""
    return 2 * G * head / (flow / (math.pi / 4 * diameter**2)) ** 2
