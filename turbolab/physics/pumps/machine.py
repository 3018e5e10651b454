"""What pumps, fans and arrangements of them have in common: a head curve, and a point on it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.inner import Outer
from turbolab.core.numerics.roots import Root, highest, roots
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q, Quantity
from turbolab.core.units.typed import Typed
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.affinity import Sampled, Scalable
from turbolab.physics.pumps.parabola import Parabola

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
    _lies_on = Item(shown=False)  # the machine and any system, in SI, for plotting

    @property
    def pumps(self) -> tuple["PumpPoint[V]", ...]:
        """Each member's own point; for one pump, this point."""
        return self._members or (self,)


@dataclass(frozen=True, eq=False, kw_only=True)
class MachineSI(Scalable):
    """Anything that can stand for a pump, in SI. `named_fluid` is None unless the data name their fluid."""

    free_delivery: float
    gas: bool = False
    speed: float | None = None
    diameter: float | None = None
    named_fluid: Fluid | None = None
    best_flow: float | None = None  # known in advance only for a single machine; see `find_best_flow`

    def head(self, flow: Any) -> Any:
        """The head at a float or an array of flows, from 0 to free delivery."""
        raise NotImplementedError

    def work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        """Find the head, as the symbol H, and all else at the flow Q. Returns the machine's PumpPoint values."""
        raise NotImplementedError

    def work_head(self, w: Working) -> float:
        """Find the head alone, as the symbol H, at the flow Q."""
        raise NotImplementedError

    def work_parabola(self, w: Working, flow: float) -> Parabola | None:
        """Add the machine's data to a working. If the head is one quadratic up to this flow, return its terms."""
        raise NotImplementedError

    def trials(self, flow: float) -> list[float]:
        """What to try on each side of a flow: the nearest rows of the table, or else round flows."""
        scale = k.FLOW.scale_for(self.flow_unit) if self.flow_unit else self.flow_kind.scale(flow)
        low, high = round_neighbors(flow, scale)
        low = max((at for at in self.tabulated_flows if 0 < at < flow * (1 - 1e-6)), default=low)
        high = min((at for at in self.tabulated_flows if at > flow * (1 + 1e-6)), default=high)
        return [Typed(at, Q(scale.shown(at), scale.text)) for at in (low, min(high, self.free_delivery))]

    def work_trial(self, w: Working, trial: float, parabola: Parabola | None) -> None:
        """After `work_parabola`, find Q and H at one of the `trials`."""
        w.read("Q", trial, k.FLOW, "Try", using=())
        if parabola:
            w.let(f"H = {parabola.formula}", k.HEAD, f"Head of the {self.noun}")
        else:
            self.work_head(w)

    def covers(self, flow: float) -> bool:
        """Whether the head at this flow rests on the data and not on extrapolation."""
        raise NotImplementedError

    def find_best_flow(self) -> float:
        """The flow of best efficiency, or an error that says which data are lacking."""
        raise NotImplementedError

    @property
    def notes(self) -> list[str]:
        """Warnings about the data."""
        raise NotImplementedError

    @property
    def has_npsh(self) -> bool:
        """Whether the data give the required NPSH."""
        raise NotImplementedError

    @property
    def has_constant_efficiency(self) -> bool:
        """Whether one efficiency was given for all flows."""
        raise NotImplementedError

    @property
    def tabulated_flows(self) -> tuple[float, ...]:
        """The flows at which the head curve passes through a row of a table."""
        return ()

    @property
    def flow_unit(self) -> str | None:
        """The unit in which that table's flows were typed."""
        return None

    @property
    def fluid(self) -> Fluid:
        """The fluid that the data are for."""
        return read_fluid(self.named_fluid, gas=self.gas)

    @property
    def flow_kind(self) -> k.Kind:
        """How its flows are shown."""
        return k.GAS_FLOW if self.gas else k.FLOW

    @property
    def noun(self) -> str:
        """What a sentence calls it."""
        return "fan" if self.gas else "pump"

    @cached_property
    def peak_head(self) -> float:
        """The most head that it gives at any flow."""
        return float(self.head(highest(self.head, 0.0, self.free_delivery)))

    def show_head(self, head: float, fluid: Fluid | None = None) -> str:
        """A head for a sentence; for a fan, as a pressure."""
        if self.gas:
            return k.FAN_PRESSURE.show(head * G * (fluid or self.fluid).si.density)
        return k.HEAD.show(head)

    def end_rows(self) -> list[tuple[str, str]]:
        """The two ends of the curve, for a table."""
        shutoff = "shutoff pressure" if self.gas else "shutoff head"
        return [(shutoff, self.show_head(self.head(0.0))), ("free delivery", self.flow_kind.show(self.free_delivery))]

    def within_reach(self, flow: Any) -> Any:
        """The flow or flows, unless one is beyond free delivery."""
        if np.max(flow, initial=0) > self.free_delivery * (1 + 1e-9):
            asked, most = (self.flow_kind.show(value) for value in (np.max(flow), self.free_delivery))
            raise NoSolution(f"A flow of {asked} is beyond the {self.noun}'s free delivery of {most}.")
        return flow

    def crossings(self, needed: Callable[[Any], Any]) -> list[Root]:
        """Where the head meets `needed(flow)`. The end lies a hair past free delivery, so that zero head is met."""
        end = self.free_delivery * (1 + 1e-12)
        return roots(lambda flow: np.maximum(self.head(flow), 0.0) - needed(flow), 0.0, end)

    def flow(self, head: float) -> float:
        """The highest flow at which it gives this head."""
        found = self.crossings(lambda flow: head)
        if not found:
            asked, most = self.show_head(head), self.show_head(self.peak_head)
            raise NoSolution(f"The {self.noun} cannot give {asked}: the most it gives at any flow is {most}.")
        return found[-1].x

    def point(self, flow: float, fluid: Fluid, w: Working | None = None) -> PumpPoint:
        """The result at a flow. A working `w` must know that flow as Q."""
        if w is None:
            w = Working(self.gas)
            w.given(Q=(flow, k.FLOW))
        return PumpPoint(w, stable=_NO_SYSTEM, system=_NO_SYSTEM, _lies_on=(self,), **self.work(w, fluid))

    def values(self, flow: float, fluid: Fluid) -> dict[str, Any]:
        """The values of `point`, each a float or `Missing`, with no working."""
        w = Scratch(self.gas)
        w.know(Q=(float(flow), k.FLOW))
        return self.work(w, fluid)

    def sampled(self, fluid: Fluid, count: int = 41) -> Sampled:
        """The curves at `count` even flows, from shutoff to free delivery."""
        rows = [self.values(flow, fluid) for flow in np.linspace(0, self.free_delivery, count).tolist()]
        columns = [[row[name] for row in rows] for name in ("flow", "head", "efficiency", "shaft_power")]
        return Sampled(*(np.array([np.nan if isinstance(v, Missing) else v for v in column]) for column in columns))


class Machine(Outer[MachineSI]):
    """A pump, a fan or an arrangement of them, as users hold it."""

    @property
    def fluid(self) -> Fluid:
        """The fluid that the machine's data are for."""
        return self.si.fluid

    @property
    def notes(self) -> list[str]:
        """Warnings about the machine's data."""
        return self.si.notes

    @property
    def shutoff_head(self) -> Quantity:
        """The head at zero flow."""
        return self._remarked(k.HEAD.quantity(self.si.head(0.0)), 0.0)

    @property
    def free_delivery(self) -> Quantity:
        """The flow at zero head."""
        return self._remarked(self.si.flow_kind.quantity(self.si.free_delivery), self.si.free_delivery)

    def head(self, flow: Given) -> Quantity:
        """The head at a flow. `at(flow)` adds the working and any notes.

        Parameters
        ----------
        flow : volume flow, or a list of them

        Returns
        -------
        head, or one for each flow

        Examples
        --------
        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s").head("30 L/s")
        15.00 m
        """
        flows = self.si.within_reach(k.FLOW.read_any(flow, "flow", least=0))
        return self._remarked(k.HEAD.quantity(np.maximum(self.si.head(flows), 0)), flows)

    def flow(self, head: Given) -> Quantity:
        """The flow at a head; on a humped or level curve, the highest.

        Parameters
        ----------
        head : head

        Returns
        -------
        volume flow

        Examples
        --------
        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s").flow("15 m")
        1800 L/min
        """
        flow = self.si.flow(k.HEAD.read(head, "head", least=0))
        return self._remarked(self.si.flow_kind.quantity(flow), flow)

    def at(self, flow: Given) -> PumpPoint:
        """Head, efficiency, power and required NPSH at a flow, as far as the data give them.

        Parameters
        ----------
        flow : volume flow

        Returns
        -------
        PumpPoint

        Examples
        --------
        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s", efficiency=0.5).at("30 L/s").shaft_power
        8.810 kW
        """
        return self.si.point(self.si.within_reach(k.FLOW.read(flow, "flow", least=0)), self.fluid)

    def best_efficiency_point(self) -> PumpPoint:
        """The point of highest efficiency, within the flows that the data cover.

        Returns
        -------
        PumpPoint

        Examples
        --------
        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/s", shaft_power="9 kW").best_efficiency_point().head
        13.33 m
        """
        w = Working(self.si.gas)
        flow = w.read("Q", self.si.find_best_flow(), k.FLOW, "Flow at the peak of the efficiency curve")
        return self.si.point(flow, self.fluid, w)

    def _remarked(self, quantity: Any, flow: Any) -> Quantity:
        if not all(map(self.si.covers, np.atleast_1d(flow).tolist())):
            quantity.remark = "extrapolated beyond the table"
        return quantity

    def _warnings(self) -> list[str]:
        return self.notes


def round_neighbors(value: float, scale: k.Scale) -> tuple[float, float]:
    """The round numbers, in a unit, on each side of a positive value."""
    step = scale.held(10 ** math.floor(math.log10(scale.shown(value) / 2)))
    return step * math.floor(value / step - 1e-6), step * math.ceil(value / step + 1e-6)


def work_hydraulic_power(w: Working, fluid: Fluid) -> dict[str, Any]:
    """Pressure rise and P_h, the power given to the fluid, for a working that knows Q and H."""
    if fluid.si.known.density is None:
        return dict.fromkeys(("pressure_rise", "hydraulic_power"), Missing("the fluid has no density"))
    fluid.si.state(w, "density")
    rise = w.let("Delta_p = rho * g * H", k.PRESSURE, "Pressure rise")
    fluid.si.note_compression(w, rise)
    return {"pressure_rise": rise, "hydraulic_power": w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")}
