"""A pipe system: the head it needs at each flow."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.inner import Outer
from turbolab.core.numerics.roots import roots
from turbolab.core.results import Field, Item, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Quantity
from turbolab.core.units.typed import Assumed
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, note_fan_units, read_fluid
from turbolab.physics.piping.losses import (
    Growth,
    PartFlow,
    PartSI,
    growth_of,
    loss_symbol,
    state_parts,
    tagged,
    work_loss_coefficient,
    work_losses,
)
from turbolab.physics.piping.parts import Part, read_parts

_LEVEL = Assumed(0.0, "no lift")


class SystemPoint(Result[V]):
    """What a system needs at one flow. `.parts` holds each part's velocity, Reynolds number and loss."""

    si: "SystemPoint[float]"
    _title = "System"
    flow = Field(k.FLOW)
    static_head = Field(k.HEAD)
    loss = Field(k.HEAD, "head loss")
    head = Field(k.HEAD, "head needed")
    pressure_rise = Field(k.PRESSURE, "pressure rise needed")
    parts = Item[tuple[PartFlow, ...]]()


@dataclass(frozen=True, kw_only=True)
class SystemSI:
    """A system in SI. `fluid` is None unless the system names one."""

    parts: tuple[PartSI, ...] = ()
    lift: float = 0.0
    pressure_rise: float = 0.0
    fluid: Fluid | None = None

    def head(self, flow: Any, fluid: Fluid) -> Any:
        """The head needed at a float or an array of flows."""
        return self.curve(fluid)(flow)

    def curve(self, fluid: Fluid) -> Callable[[Any], Any]:
        """`head` as a function of the flow alone, which a search can call often: the data are brought in once."""
        w, parts = Scratch(), list(tagged(self.parts))
        state_parts(w, self.parts, fluid)
        static = w[self.work_static(w, fluid)]
        growth, kind = growth_of(self.parts), k.NUMBER  # a Scratch shows nothing, so any kind will do
        fixed = static + sum(w[loss_symbol(tag)] for part, tag in parts if part.growth is Growth.FIXED)
        if growth is Growth.SQUARE:
            coefficient = work_loss_coefficient(w, self.parts, kind)
            return lambda flow: fixed + coefficient * flow**2

        def head(flow: Any) -> Any:
            w.values["Q"] = flow
            if growth is Growth.FRICTION and isinstance(flow, float) and flow > 1e-100:
                for part, tag in parts:
                    part.work_factors(w, tag, "Q")
                return fixed + work_loss_coefficient(w, self.parts, kind) * flow**2
            return static + sum((part.work(w, fluid, tag, "Q")["loss"] for part, tag in parts), 0.0 * flow)

        return head

    def flow(self, head: float, fluid: Fluid) -> float:
        """The flow that a head drives."""
        at_rest = self.head(0.0, fluid)
        if head < at_rest:
            raise NoSolution(
                f"A head of {k.HEAD.show(head)} is below the {k.HEAD.show(at_rest)} needed to start the flow."
            )
        trials = np.geomspace(1e-12, 1e8, 21)
        enough = trials[self.head(trials, fluid) > head]
        if not enough.size:
            raise NoSolution(
                "No loss in this system grows with flow, so nothing limits it. Add a Pipe, Loss or Outlet."
            )
        return roots(lambda flow: head - self.head(flow, fluid), 0.0, enough[0])[0].x

    def work_static(self, w: Working, fluid: Fluid) -> str:
        """Add the head of height and pressure to a working, and return its symbol."""
        w.given(Delta_z=(self.lift or _LEVEL, k.HEAD))
        if not self.pressure_rise:
            return "Delta_z"
        w.given(Delta_p_ends=(self.pressure_rise, k.PRESSURE))
        fluid.si.state(w, "density")
        w.let("H_static = Delta_z + Delta_p_ends / (rho * g)", k.HEAD, "Static head")
        return "H_static"

    def work(self, w: Working, fluid: Fluid, *, keep: bool = False) -> dict[str, Any]:
        """Add H_sys to a working that knows Q. Returns SystemPoint values, with the parts' results if `keep`."""
        parts = work_losses(w, self.parts, fluid, keep=keep)
        static = self.work_static(w, fluid)
        head = w.let(f"H_sys = {static} + h_L", k.HEAD, "Head the system needs")
        return {"flow": w["Q"], "static_head": w[static], "loss": w["h_L"], "head": head, "parts": tuple(parts)}

    def point(self, w: Working, fluid: Fluid) -> SystemPoint:
        """The result at the flow Q that `w` knows."""
        values = self.work(w, fluid, keep=True)
        rise: float | Missing = Missing("the fluid has no density")
        if fluid.si.known.density:
            w.know(rho=(fluid.si.density, k.DENSITY))  # by which a head typed in "m of water" is judged
            own = w if w.gas else Scratch()  # a duct is sized in pressure, a pipe in head
            own.know(H_sys=(values["head"], k.HEAD))
            fluid.si.state(own, "density")
            rise = own.let("Delta_p_sys = rho * g * H_sys", k.PRESSURE, "The same as a pressure")
            fluid.si.note_compression(w, own["Delta_p_sys"])
        return SystemPoint(w, pressure_rise=rise, **values)


class System(Outer[SystemSI]):
    """Parts in a row between two still surfaces: H = Δz + Δp/(ρg) + Σh(Q), for steady, incompressible flow.

    A line that ends in a tank needs its exit loss among the minor losses; one that ends in the open needs an `Outlet`.

    Parameters
    ----------
    *parts : Pipe, Loss, Outlet or Branches
    lift : length, optional
        The height of the end above the start, negative downhill.
    pressure_rise : pressure, optional
        The pressure at the end less that at the start.
    fluid : Fluid, optional
        With none the system carries the pump's or fan's, and on its own water at 20 °C.

    Examples
    --------
    >>> import turbolab as tl
    >>> System(tl.Loss(coefficient="0.0185 m/(L/min)^2"), lift="10 m").head("20 L/min")
    17.40 m
    """

    _title = "System"

    def __init__(self, *parts: Part, lift: Given = 0, pressure_rise: Given = 0, fluid: Fluid | None = None) -> None:
        system = SystemSI(
            parts=read_parts(parts),
            lift=k.HEAD.read(lift, "lift"),
            pressure_rise=k.pressure_difference(pressure_rise, "pressure_rise"),
            fluid=None if fluid is None else read_fluid(fluid),
        )
        super().__init__(system)

    def head(self, flow: Given) -> Quantity:
        """The head needed at a flow.

        Parameters
        ----------
        flow : volume flow, or a list of them

        Returns
        -------
        head, or one for each flow

        Examples
        --------
        >>> from turbolab import Loss
        >>> System(Loss(head="2 m", at_flow="100 L/min"), lift="5 m").head("200 L/min")
        13.00 m
        """
        return k.HEAD.quantity(self.si.head(k.FLOW.read_any(flow, "flow", least=0), read_fluid(self.si.fluid)))

    def flow(self, head: Given) -> Quantity:
        """The flow that a head drives.

        It has no working of its own. `system.at(flow).steps` checks it, by adding up the head that this flow needs.

        Parameters
        ----------
        head : head
            With 0, the flow is that by gravity alone.

        Returns
        -------
        volume flow

        Examples
        --------
        >>> from turbolab import Loss
        >>> downhill = System(Loss(head="2 m", at_flow="100 L/min"), lift="-8 m")
        >>> downhill.flow("0 m")
        200.0 L/min
        >>> downhill.at(downhill.flow("0 m")).loss  # the whole fall
        8.000 m
        """
        fluid = read_fluid(self.si.fluid)
        kind = k.GAS_FLOW if fluid.si.is_gas else k.FLOW
        return kind.quantity(self.si.flow(k.HEAD.read(head, "head"), fluid))

    def at(self, flow: Given) -> SystemPoint:
        """The head needed at a flow, with each part's share and the working.

        Parameters
        ----------
        flow : volume flow

        Returns
        -------
        SystemPoint

        Examples
        --------
        >>> from turbolab import Loss
        >>> System(Loss(head="2 m", at_flow="100 L/min"), lift="5 m").at("200 L/min").loss
        8.000 m
        """
        fluid = read_fluid(self.si.fluid)
        w = Working(fluid.si.is_gas)
        w.given(Q=(k.FLOW.read(flow, "flow", least=0), k.FLOW))
        if self.si.fluid is None:
            note_fan_units(w, "system", flow)
        return self.si.point(w, fluid)

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("lift", k.HEAD.show(self.si.lift))]
        if self.si.pressure_rise:
            rows.append(("pressure rise", k.PRESSURE.show(self.si.pressure_rise)))
        return rows + [part.summary() for part in self.si.parts]
