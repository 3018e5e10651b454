"""The physics of each part of a line, in SI: what lies behind `part.si`.

In a working a part's symbols end in its tag, `t`, so that the second of several pipes has L_2, D_2 and h_2.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, ClassVar, Self

import numpy as np

from turbolab.core.numerics.curves import CurveSI
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import G
from turbolab.core.units.typed import Assumed
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.friction import ROUGHEST, note_given_factor, work_friction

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


def _state_sum(w: Working, symbol: str, total: float, terms: tuple[float, ...], title: str) -> None:
    """A loss coefficient, with its addition if it was typed as a list."""
    if len(terms) > 1 and math.isclose(sum(terms), total):
        w.let(f"{symbol} = " + " + ".join(f"{term:.12g}" for term in terms), k.NUMBER, title)
    else:
        w.given(**{symbol: (total, k.NUMBER)})


def work_velocity(w: Working, t: str, flow: str, title: str = "Mean velocity") -> Any:
    """Add V in a round bore, at the symbol `flow`."""
    return w.let(f"V{t} = 4 * {flow} / (pi * D{t}**2)", k.VELOCITY, title)


def _work_over_square(w: Working, t: str, kind: Kind, velocity_heads: str, title: str) -> None:
    """C for a loss of so many velocity heads in a round bore."""
    w.let(f"C{t} = 8 * ({velocity_heads}) / (g * pi**2 * D{t}**4)", kind, title)


def loss_coefficient_for(head: float, flow: float, diameter: float) -> float:
    """The K that loses `head` at `flow` in a bore of `diameter`."""
    return 2 * G * head / (flow / (math.pi / 4 * diameter**2)) ** 2


@dataclass(frozen=True, kw_only=True)
class PipeSI(PartSI):
    """A pipe with fittings of ΣK = `k`. With neither `roughness` nor `darcy` it follows Blasius."""

    title = "Pipe"
    length: float
    diameter: float
    k: float = 0.0
    extra_length: float = 0.0
    roughness: float | None = None
    darcy: float | None = None
    # What was typed, where the values above were found from it:
    fittings: tuple[float, ...] = ()
    material: str | None = None
    fanning: float | None = None
    nominal: str | None = None

    @property
    def growth(self) -> Growth:
        return Growth.FRICTION if self.darcy is None else Growth.SQUARE

    def resized(self, ratio: float) -> Self:
        return self if ratio == 1 else replace(self, diameter=self.diameter * ratio, nominal=None)

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        w.given(**{f"L{t}": (self.length, k.LENGTH)})
        if self.extra_length:
            w.given(**{f"L_e{t}": (self.extra_length, k.LENGTH)})
        if self.nominal:
            w.read(f"D{t}", self.diameter, k.SIZE, f"Bore of {self.nominal} pipe, from the table", using=())
        else:
            w.given(**{f"D{t}": (self.diameter, k.SIZE)})
        if self.material:
            w.read(f"epsilon{t}", self.roughness, k.SIZE, f"Roughness of {self.material}, from the table", using=())
        elif self.roughness is not None:
            w.given(**{f"epsilon{t}": (self.roughness, k.SIZE)})
        if self.fanning is not None:
            w.given(**{f"f_F{t}": (self.fanning, k.NUMBER)})
            w.let(f"f{t} = 4 * f_F{t}", k.NUMBER, "Darcy's friction factor, from Fanning's")
        elif self.darcy is not None:
            w.given(**{f"f{t}": (self.darcy, k.NUMBER)})
        else:
            fluid.si.state(w, "kinematic_viscosity")
        if self.k:
            _state_sum(w, f"sum_K{t}", self.k, self.fittings, "Loss coefficients of the fittings")

    def _wall(self, t: str) -> str:
        """The wall's loss in velocity heads, as a formula."""
        return f"f{t} * (L{t} + L_e{t}) / D{t}" if self.extra_length else f"f{t} * L{t} / D{t}"

    def unknown_factors(self, t: str) -> list[str]:
        return [f"f{t}"] if self.darcy is None else []

    def work_factors(self, w: Working, t: str, flow: str) -> None:
        if self.darcy is not None:
            return
        work_velocity(w, t, flow)
        w.let(f"Re{t} = V{t} * D{t} / nu", k.NUMBER, "Reynolds number")
        relative = None if self.roughness is None else self.roughness / self.diameter
        if relative and relative > ROUGHEST:
            w.note("The relative roughness is above 0.05, beyond the range of the Colebrook equation.")
        work_friction(w, relative, t)

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        loss, viscosity = loss_symbol(t), fluid.si.known.kinematic_viscosity
        if self.darcy is not None:
            velocity = work_velocity(w, t, flow)
            reynolds = velocity * self.diameter / viscosity if viscosity else Missing("the fluid has no viscosity")
        elif isinstance(w[flow], np.ndarray) or w[flow]:
            self.work_factors(w, t, flow)
            reynolds = w[f"Re{t}"]
        else:
            w.read(loss, 0.0, k.HEAD, "With no flow there is no loss", using=[flow])
            still = dict.fromkeys(("velocity", "reynolds", "friction_loss", "loss"), 0.0)
            return {"friction_factor": Missing("nothing flows"), **still}
        if self.darcy and isinstance(reynolds, float) and not isinstance(w, Scratch):
            note_given_factor(w, self.darcy, reynolds, as_fanning=self.fanning is not None)
        wall = f"h_f{t}" if self.k else loss
        w.let(f"{wall} = {self._wall(t)} * (V{t}**2 / (2 * g))", k.HEAD, "Friction loss")
        if self.k:
            w.let(f"h_m{t} = sum_K{t} * (V{t}**2 / (2 * g))", k.HEAD, "Minor losses")
            w.let(f"{loss} = h_f{t} + h_m{t}", k.HEAD, "Loss in the pipe")
        values = {"velocity": w[f"V{t}"], "reynolds": reynolds, "friction_factor": w[f"f{t}"]}
        return values | {"friction_loss": w[wall], "loss": w[loss]}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        heads = f"{self._wall(t)} + sum_K{t}" if self.k else self._wall(t)
        _work_over_square(w, t, kind, heads, "The pipe's loss over Q²")

    def rows(self) -> Rows:
        rows = [("length", k.LENGTH.show(self.length + self.extra_length)), ("diameter", k.SIZE.show(self.diameter))]
        if self.roughness is not None:
            rows.append(("roughness", k.SIZE.show(self.roughness)))
        else:
            rows.append(("friction factor", "Blasius" if self.darcy is None else k.NUMBER.show(self.darcy)))
        return [*rows, ("ΣK", k.NUMBER.show(self.k))]


@dataclass(frozen=True, kw_only=True)
class LossSI(PartSI):
    """A lumped loss, which in each of its forms is proportional to `size`."""

    title = "Loss"
    size: float


@dataclass(frozen=True, kw_only=True)
class FittingSI(LossSI):
    """h = K·V²/(2g), where `size` is K."""

    diameter: float
    area: float | None = None  # if that was typed in place of the diameter
    fittings: tuple[float, ...] = ()

    def resized(self, ratio: float) -> Self:
        return self if ratio == 1 else replace(self, diameter=self.diameter * ratio, area=None)

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        if self.area:
            w.given(**{f"A{t}": (self.area, k.AREA)})
        else:
            w.given(**{f"D{t}": (self.diameter, k.SIZE)})
        _state_sum(w, f"K{t}", self.size, self.fittings, "Loss coefficients together")

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        if self.area:
            w.let(f"V{t} = {flow} / A{t}", k.VELOCITY, "Mean velocity")
        else:
            work_velocity(w, t, flow)
        loss = w.let(f"{loss_symbol(t)} = K{t} * (V{t}**2 / (2 * g))", k.HEAD, "Loss")
        return {"velocity": w[f"V{t}"], "loss": loss}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        if self.area:
            w.let(f"C{t} = K{t} / (2 * g * A{t}**2)", kind, "Loss over Q²")
        else:
            _work_over_square(w, t, kind, f"K{t}", "Loss over Q²")

    def rows(self) -> Rows:
        return [("K", k.NUMBER.show(self.size)), ("diameter", k.SIZE.show(self.diameter))]


@dataclass(frozen=True, kw_only=True)
class CoefficientSI(LossSI):
    """h = C·Q², where `size` is C, of this `kind`: a head, or else a pressure, over flow squared."""

    kind: Kind
    as_pressure: bool = False

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        if self.as_pressure:
            w.given(**{f"C_p{t}": (self.size, self.kind)})
            fluid.si.state(w, "density")
            per_square = k.HEAD.per(k.GAS_FLOW if fluid.si.is_gas else k.FLOW, 2)
            w.let(f"C{t} = C_p{t} / (rho * g)", per_square, "The loss over Q², as a head")
        else:
            w.given(**{f"C{t}": (self.size, self.kind)})

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        return {"loss": w.let(f"{loss_symbol(t)} = C{t} * {flow}**2", k.HEAD, "Loss")}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        pass  # it is among the data

    def rows(self) -> Rows:
        return [("coefficient", self.kind.show(self.size))]


@dataclass(frozen=True, kw_only=True)
class DropSI(LossSI):
    """A head, or else a pressure, of `size` lost `at_flow` and growing as Q². With no `at_flow` it is fixed."""

    at_flow: float | None = None
    as_pressure: bool = False

    @property
    def growth(self) -> Growth:
        return Growth.SQUARE if self.at_flow else Growth.FIXED

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        head = f"h_ref{t}" if self.at_flow else loss_symbol(t)
        if self.at_flow:
            w.given(**{f"Q_ref{t}": (self.at_flow, k.FLOW)})
        if self.as_pressure:
            w.given(**{f"Delta_p_L{t}": (self.size, k.PRESSURE)})
            fluid.si.state(w, "density")
            w.let(f"{head} = Delta_p_L{t} / (rho * g)", k.HEAD, "The drop in pressure, as a head")
        else:
            w.given(**{head: (self.size, k.HEAD)})

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        if self.at_flow:
            return {"loss": w.let(f"{loss_symbol(t)} = h_ref{t} * ({flow} / Q_ref{t})**2", k.HEAD, "Loss")}
        return {"loss": w[loss_symbol(t)] + 0.0 * w[flow]}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        w.let(f"C{t} = h_ref{t} / Q_ref{t}**2", kind, "Loss over Q²")

    def rows(self) -> Rows:
        rows = [("pressure drop", k.PRESSURE.show(self.size)) if self.as_pressure else ("head", k.HEAD.show(self.size))]
        return [*rows, ("at flow", k.FLOW.show(self.at_flow))] if self.at_flow else rows


@dataclass(frozen=True, kw_only=True)
class TabulatedSI(LossSI):
    """`size` times a curve of head, or else of pressure, against flow."""

    curve: CurveSI
    size: float = 1.0
    as_pressure: bool = False

    @property
    def growth(self) -> Growth:
        return Growth.OTHER

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        if self.as_pressure:
            fluid.si.state(w, "density")

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        loss, value = loss_symbol(t), self.size * self.curve(w[flow])
        title = "Loss, read from the curve through its table"
        if isinstance(w[flow], float) and w[flow] and not self.curve.covers(w[flow]):
            title = "Loss, extrapolated as Q² from the nearest row of its table"
            w.note("The flow lies outside the table of losses, so the loss is taken to go as Q² from the nearest row.")
        if not self.as_pressure:
            return {"loss": w.read(loss, value, k.HEAD, title, using=[flow])}
        w.read(f"Delta_p_L{t}", value, k.PRESSURE, title, using=[flow])
        return {"loss": w.let(f"{loss} = Delta_p_L{t} / (rho * g)", k.HEAD, "The drop in pressure, as a head")}

    def rows(self) -> Rows:
        ends = self.curve.span or ()
        return [(f"at {self.curve.x_kind.show(at)}", self.curve.y_kind.show(self.size * self.curve(at))) for at in ends]


@dataclass(frozen=True, kw_only=True)
class OutletSI(PartSI):
    """A free jet, which carries away (α + K)·V²/(2g)."""

    title = "Free jet"
    diameter: float
    alpha: float = 1.0
    k: float = 0.0

    def _velocity_heads(self, t: str) -> str:
        return f"alpha{t} + K{t}" if self.k else f"alpha{t}"

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        alpha = Assumed(1.0, "a uniform jet") if self.alpha == 1 else self.alpha
        w.given(**{f"D{t}": (self.diameter, k.SIZE), f"alpha{t}": (alpha, k.NUMBER)})
        if self.k:
            w.given(**{f"K{t}": (self.k, k.NUMBER)})

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        velocity = work_velocity(w, t, flow, "Jet velocity")
        formula = f"{loss_symbol(t)} = ({self._velocity_heads(t)}) * (V{t}**2 / (2 * g))"
        return {"velocity": velocity, "loss": w.let(formula, k.HEAD, "Head that leaves with the jet")}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        _work_over_square(w, t, kind, self._velocity_heads(t), "The jet's head over Q²")

    def rows(self) -> Rows:
        return [("diameter", k.SIZE.show(self.diameter)), ("α + K", k.NUMBER.show(self.alpha + self.k))]


@dataclass(frozen=True, kw_only=True)
class BranchesSI(PartSI):
    """`count` like branches side by side, each made of `parts`."""

    title = "Branches"
    count: int
    parts: tuple[PartSI, ...]

    @property
    def growth(self) -> Growth:
        return Growth.OTHER if any(part.growth is Growth.FIXED for part in self.parts) else growth_of(self.parts)

    def resized(self, ratio: float) -> Self:
        return replace(self, parts=tuple(part.resized(ratio) for part in self.parts))

    def state(self, w: Working, fluid: Fluid, t: str) -> None:
        w.given(**{f"n{t}": (self.count, k.NUMBER)})
        state_parts(w, self.parts, fluid, f"{t}_b")

    def _work_share(self, w: Working, t: str, flow: str) -> Any:
        return w.let(f"Q{t}_b = {flow} / n{t}", k.FLOW, f"Flow in each of {self.count} branches")

    def unknown_factors(self, t: str) -> list[str]:
        return [name for part, tag in tagged(self.parts, f"{t}_b") for name in part.unknown_factors(tag)]

    def work_factors(self, w: Working, t: str, flow: str) -> None:
        if self.growth is Growth.FRICTION:
            self._work_share(w, t, flow)
            for part, tag in tagged(self.parts, f"{t}_b"):
                part.work_factors(w, tag, f"Q{t}_b")

    def work(self, w: Working, fluid: Fluid, t: str, flow: str) -> dict[str, Any]:
        share = self._work_share(w, t, flow)
        parts = work_losses(w, self.parts, fluid, keep=not isinstance(share, np.ndarray), t=f"{t}_b", flow=f"Q{t}_b")
        loss = w.let(f"{loss_symbol(t)} = h{t}_b", k.HEAD, "The loss is that of one branch")
        first = {name: parts[0].si[name] for name in ("velocity", "reynolds", "friction_factor")} if parts else {}
        return first | {"flow": share, "loss": loss, "parts": tuple(parts)}

    def work_coefficient(self, w: Working, t: str, kind: Kind) -> None:
        work_loss_coefficient(w, self.parts, kind, f"{t}_b")
        w.let(f"C{t} = C{t}_b / n{t}**2", kind, "Each branch carries Q/n, so over the whole Q²")

    def rows(self) -> Rows:
        return [("count", str(self.count)), *(part.summary() for part in self.parts)]
