"""What pumps, fans and arrangements of them have in common: a head curve, and a point on it."""

from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.numerics.roots import highest, roots
from turbolab.core.results import Field, Item, Missing, Number, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid

_NO_SYSTEM = Missing("it depends on the system; use tl.operating_point(pump, system)")


class PumpPoint(Result[V]):
    """A pump or fan at one flow. `.pumps` holds each member's own point, and `.system` the system's at that flow."""

    si: "PumpPoint[float]"
    _title = "Operating point"
    flow = Field(k.FLOW)
    head = Field(k.HEAD)
    pressure_rise = Field(k.PRESSURE)
    hydraulic_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)
    shaft_power = Field(k.POWER)
    npsh_required = Field(k.HEAD)
    stable = Item[bool]()
    system = Item()
    _members = Item(shown=False)

    @property
    def pumps(self) -> tuple["PumpPoint[V]", ...]:
        return self._members or (self,)


class Machine(Tabled):
    """Anything that can stand for a pump. Subclasses supply the attributes below, `_head` and `_work`."""

    _free: float  # free delivery in m³/s
    _fluid: Fluid | None  # the fluid that its data are for, if it names one
    _gas = False

    def _head(self, flow: Any) -> Any:
        """H in m at a flow in m³/s (a float or an array) from 0 to free delivery."""
        raise NotImplementedError

    def _work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        """Find the head, as the symbol H, and all else at the flow Q. Returns the machine's PumpPoint values."""
        raise NotImplementedError

    def _scaled(self, flow: float, head: float, npsh: bool = True) -> "Machine":
        """The machine with every flow and every head multiplied by these factors."""
        raise NotImplementedError

    def _covers(self, flow: float) -> bool:
        """Whether the head at this flow rests on the data and not on extrapolation."""
        return True

    def _remarked(self, quantity: Any, flow: Any) -> Any:
        if not all(map(self._covers, np.atleast_1d(flow).tolist())):
            quantity._remark = "extrapolated beyond the table"
        return quantity

    def _best_flow(self) -> float:
        raise NotImplementedError

    @property
    def fluid(self) -> Fluid:
        """The fluid that the machine's data are for."""
        return read_fluid(self._fluid, self._gas)

    @property
    def _flow_kind(self) -> k.Kind:
        return k.GAS_FLOW if self._gas else k.FLOW

    @property
    def _noun(self) -> str:
        return "fan" if self._gas else "pump"

    def _show_head(self, head: float, fluid: Fluid | None = None) -> str:
        """A head for a sentence; for a fan, as a pressure."""
        if self._gas:
            return k.FAN_PRESSURE.show(head * G * (fluid or self.fluid).si.density)
        return k.HEAD.show(head)

    @property
    def shutoff_head(self) -> Any:
        """The head at zero flow."""
        return self._remarked(k.HEAD.quantity(self._head(0.0)), 0.0)

    @property
    def free_delivery(self) -> Any:
        """The flow at zero head."""
        return self._remarked(self._flow_kind.quantity(self._free), self._free)

    @cached_property
    def _peak_head(self) -> float:
        return float(self._head(highest(self._head, 0.0, self._free)))

    def _read_flow(self, flow: Any) -> Any:
        if np.max(flow, initial=0) > self._free * (1 + 1e-9):
            asked, most = (self._flow_kind.show(value) for value in (np.max(flow), self._free))
            raise NoSolution(f"A flow of {asked} is beyond the {self._noun}'s free delivery of {most}.")
        return flow

    def head(self, flow: Given) -> Any:
        """The head at a flow, or at each of a list of flows. `at(flow)` adds the working and any notes.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s").head("30 L/s")
        15.00 m
        """
        flows = self._read_flow(k.FLOW.read_any(flow, "flow", least=0))
        return self._remarked(k.HEAD.quantity(np.maximum(self._head(flows), 0)), flows)

    def flow(self, head: Given) -> Any:
        """The flow at a head; on a humped curve, the higher of the two.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s").flow("15 m")
        1800 L/min
        """
        flow = self._flow(k.HEAD.read(head, "head", least=0))
        return self._remarked(self._flow_kind.quantity(flow), flow)

    def _crossings(self, needed: Any) -> list[Any]:
        """Where the head meets `needed(flow)`. The end lies a hair past free delivery, so that zero head is met."""
        return roots(lambda flow: np.maximum(self._head(flow), 0.0) - needed(flow), 0.0, self._free * (1 + 1e-12))

    def _flow(self, head: float) -> float:
        found = self._crossings(lambda flow: head)
        if not found:
            asked, most = self._show_head(head), self._show_head(self._peak_head)
            raise NoSolution(f"The {self._noun} cannot give {asked}: the most it gives at any flow is {most}.")
        return found[-1].x

    def at(self, flow: Given) -> PumpPoint:
        """Head, efficiency, power and required NPSH at a flow, as far as the data give them.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s", efficiency=0.5).at("30 L/s").shaft_power
        8.810 kW
        """
        return self._point(self._read_flow(k.FLOW.read(flow, "flow", least=0)), self.fluid)

    def best_efficiency_point(self) -> PumpPoint:
        """The point of highest efficiency, within the flows that the data cover.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s", shaft_power="9 kW").best_efficiency_point().head
        13.33 m
        """
        w = Working(self._gas)
        flow = w.read("Q", self._best_flow(), k.FLOW, "Flow at the peak of the efficiency curve")
        return self._point(flow, self.fluid, w)

    def _point(self, flow: float, fluid: Fluid, w: Working | None = None) -> PumpPoint:
        if w is None:
            w = Working(self._gas)
            w.given(Q=(flow, k.FLOW))
        return PumpPoint(w, stable=_NO_SYSTEM, system=_NO_SYSTEM, **self._work(w, fluid))


def work_hydraulic_power(w: Working, fluid: Fluid) -> dict[str, Any]:
    """Pressure rise and P_h, the power given to the fluid, for a working that knows Q and H."""
    if fluid.si.known.density is None:
        return dict.fromkeys(("pressure_rise", "hydraulic_power"), Missing("the fluid has no density"))
    w.given(rho=(fluid.si.density, k.DENSITY))
    rise = w.let("Delta_p = rho * g * H", k.PRESSURE, "Pressure rise")
    return {"pressure_rise": rise, "hydraulic_power": w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")}
