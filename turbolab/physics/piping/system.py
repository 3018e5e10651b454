"""A pipe system: the head it needs at each flow."""

import copy
from typing import Any, Self

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.numerics.roots import roots
from turbolab.core.results import Field, Item, Missing, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.piping.parts import Part, read_parts, summary, work_losses


class SystemPoint(Result[V]):
    """What a system needs at one flow. `.parts` holds each part's velocity, Reynolds number and loss."""

    si: "SystemPoint[float]"
    _title = "System"
    flow = Field(k.FLOW)
    static_head = Field(k.HEAD)
    loss = Field(k.HEAD, "head loss")
    head = Field(k.HEAD, "head needed")
    pressure_rise = Field(k.PRESSURE, "pressure rise needed")
    parts = Item()


class System(Tabled):
    """Parts in a row between two still surfaces: H = Δz + Δp/(ρg) + Σh(Q), for steady, incompressible flow.

    `lift` is the height of the end above the start, negative downhill. `pressure_rise` is the pressure at the end
    less that at the start. A line that ends in a tank needs its exit loss among the minor losses; one that ends in
    the open needs an `Outlet`. With no `fluid` it carries the pump's or fan's, and on its own water at 20 °C.

    >>> import turbolab as tl
    >>> System(tl.Loss(coefficient="0.0185 m/(L/min)^2"), lift="10 m").head("20 L/min")
    17.40 m
    """

    _title = "System"

    def __init__(self, *parts: Part, lift: Given = 0, pressure_rise: Given = 0, fluid: Fluid | None = None) -> None:
        self._parts = read_parts(parts)
        self._lift = k.HEAD.read(lift, "lift")
        self._pressure_rise = k.pressure_difference(pressure_rise, "pressure_rise")
        self._fluid = None if fluid is None else read_fluid(fluid)

    def head(self, flow: Given) -> Any:
        """The head needed at a flow, or at each of a list of flows.

        >>> from turbolab import Loss
        >>> System(Loss(head="2 m", at_flow="100 L/min"), lift="5 m").head("200 L/min")
        13.00 m
        """
        return k.HEAD.quantity(self._head(k.FLOW.read_any(flow, "flow", least=0), read_fluid(self._fluid)))

    def flow(self, head: Given) -> Any:
        """The flow that a head drives. With a head of 0, the flow by gravity alone.

        >>> from turbolab import Loss
        >>> System(Loss(head="2 m", at_flow="100 L/min"), lift="-8 m").flow("0 m")
        200.0 L/min
        """
        fluid = read_fluid(self._fluid)
        return (k.GAS_FLOW if fluid.si.is_gas else k.FLOW).quantity(self._flow(k.HEAD.read(head, "head"), fluid))

    def at(self, flow: Given) -> SystemPoint:
        """The head needed at a flow, with each part's share and the working.

        >>> from turbolab import Loss
        >>> System(Loss(head="2 m", at_flow="100 L/min"), lift="5 m").at("200 L/min").loss
        8.000 m
        """
        fluid = read_fluid(self._fluid)
        w = Working(fluid.si.is_gas)
        w.given(Q=(k.FLOW.read(flow, "flow", least=0), k.FLOW))
        return self._point(w, fluid)

    def _with(self, **attributes: Any) -> Self:
        changed = copy.copy(self)
        vars(changed).update(attributes)
        return changed

    def _work_static(self, w: Working, fluid: Fluid) -> str:
        """Give the part of the head that does not depend on flow, and return its symbol."""
        w.given(Delta_z=(self._lift, k.HEAD))
        if not self._pressure_rise:
            return "Delta_z"
        w.given(Delta_p=(self._pressure_rise, k.PRESSURE), rho=(fluid.si.density, k.DENSITY))
        w.let("H_static = Delta_z + Delta_p / (rho * g)", k.HEAD, "Static head")
        return "H_static"

    def _work(self, w: Working, fluid: Fluid, keep: bool = False) -> dict[str, Any]:
        parts = work_losses(w, self._parts, fluid, keep)
        static = self._work_static(w, fluid)
        head = w.let(f"H_sys = {static} + h_L", k.HEAD, "Head the system needs")
        return {"flow": w["Q"], "static_head": w[static], "loss": w["h_L"], "head": head, "parts": tuple(parts)}

    def _head(self, flow: Any, fluid: Fluid) -> Any:
        """H in m at a flow in m³/s, a float or an array."""
        w = Scratch()
        w.know(Q=(flow, k.FLOW))
        return self._work(w, fluid)["head"]

    def _point(self, w: Working, fluid: Fluid) -> SystemPoint:
        """The result at the flow Q that `w` knows."""
        values = self._work(w, fluid, keep=True)
        rise: Any = Missing("the fluid has no density")
        if fluid.si.known.density is not None:
            own = w if w.gas else Working()  # a duct is sized in pressure, a pipe in head
            own.know(H_sys=(values["head"], k.HEAD), rho=(fluid.si.density, k.DENSITY))
            rise = own.let("Delta_p_sys = rho * g * H_sys", k.PRESSURE, "The same as a pressure")
        return SystemPoint(w, pressure_rise=rise, **values)

    def _flow(self, head: float, fluid: Fluid) -> float:
        at_rest = self._head(0.0, fluid)
        if head < at_rest:
            raise NoSolution(
                f"A head of {k.HEAD.show(head)} is below the {k.HEAD.show(at_rest)} needed to start the flow."
            )
        trials = np.geomspace(1e-12, 1e8, 21)
        enough = trials[self._head(trials, fluid) > head]
        if not enough.size:
            raise NoSolution(
                "No loss in this system grows with flow, so nothing limits it. Add a Pipe, Loss or Outlet."
            )
        return roots(lambda flow: head - self._head(flow, fluid), 0.0, enough[0])[0].x

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("lift", k.HEAD.show(self._lift))]
        if self._pressure_rise:
            rows.append(("pressure rise", k.PRESSURE.show(self._pressure_rise)))
        return rows + [summary(part) for part in self._parts]
