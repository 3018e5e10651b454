"""A pipe, an outlet and parallel branches, in SI."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.typed import Assumed
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.friction import ROUGHEST, note_given_factor, work_friction
from turbolab.physics.piping.losses import (
    Growth,
    PartSI,
    Rows,
    growth_of,
    loss_symbol,
    state_parts,
    state_sum,
    tagged,
    work_loss_coefficient,
    work_losses,
    work_over_square,
    work_velocity,
)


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
            state_sum(w, f"sum_K{t}", self.k, self.fittings, "Loss coefficients of the fittings")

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
        work_over_square(w, t, kind, heads, "The pipe's loss over Q²")

    def rows(self) -> Rows:
        rows = [("length", k.LENGTH.show(self.length + self.extra_length)), ("diameter", k.SIZE.show(self.diameter))]
        if self.roughness is not None:
            rows.append(("roughness", k.SIZE.show(self.roughness)))
        else:
            rows.append(("friction factor", "Blasius" if self.darcy is None else k.NUMBER.show(self.darcy)))
        return [*rows, ("ΣK", k.NUMBER.show(self.k))]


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
        work_over_square(w, t, kind, self._velocity_heads(t), "The jet's head over Q²")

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
