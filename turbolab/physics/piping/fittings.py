"""The ways to give one loss, in SI: by K, by a coefficient, by a drop at a known flow, or by a table."""

from dataclasses import dataclass, replace
from typing import Any, Self

from turbolab.core.numerics.curves import CurveSI
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import Growth, PartSI, Rows, loss_symbol, state_sum, work_over_square, work_velocity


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
        state_sum(w, f"K{t}", self.size, self.fittings, "Loss coefficients together")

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
            work_over_square(w, t, kind, f"K{t}", "Loss over Q²")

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
