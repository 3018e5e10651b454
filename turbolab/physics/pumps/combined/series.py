"""Pumps or fans in series: one flow, and the heads add."""

from typing import Any

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.combined.arrangement import Arrangement, read_members
from turbolab.physics.pumps.combined.flow_split import head_or_zero
from turbolab.physics.pumps.machine import Machine, PumpPoint


def series(*pumps: Machine | list[Machine]) -> "Series":
    """Pumps or fans one after another, first to last: one flow passes through all, and H = H₁(Q) + H₂(Q) + ...

    A pump past its free delivery is bypassed, with no loss. It is taken to be still running, at free delivery, so
    its power there counts. The required NPSH is that at the first inlet which leaves every working pump enough.
    Members may be arrangements themselves; `series([pump] * 5)` gives five alike. Losses between them are left out.

    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min")
    >>> series(pump, pump).head("30 L/min")
    30.00 m
    """
    return Series(read_members(pumps, "series"))


class Series(Arrangement):
    """Machines one after another. Make one with `series`."""

    _word = "series"

    def __init__(self, members: tuple[Machine, ...]) -> None:
        super().__init__(members)
        self._free = max(member._free for member in members)

    def _head(self, flow: Any) -> Any:
        heads = {member: head_or_zero(member, flow) for member in dict.fromkeys(self._members)}
        return sum(heads[member] for member in self._members)

    def _flows(self, flow: float) -> list[float]:
        return [min(flow, member._free) for member in self._members]

    def _work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        w.say("In series the same flow passes through each, and the heads add.")
        idle = {
            i: f"is bypassed: the flow is beyond its free delivery of {self._flow_kind.show(member._free)}, "
            "so it adds no head and may as well be switched off."
            for i, member in enumerate(self._members)
            if w["Q"] > member._free * (1 + 1e-9)
        }
        points = self._work_members(w, fluid, self._flows(w["Q"]), idle)
        w.let(f"H = {self._sum('H', points)}", k.HEAD, "The heads add")
        return self._work_totals(w, fluid, points, idle) | {"npsh_required": self._work_npsh(w, points, idle)}

    def _work_npsh(self, w: Working, points: tuple[PumpPoint, ...], idle: dict[int, str]) -> float | Missing:
        working = [point.si for i, point in enumerate(points) if i not in idle]
        need, gained = working[0]["npsh_required"], working[0].head
        if isinstance(need, Missing):
            return need
        title = "Required NPSH: that of the first working pump, which raises the pressure for the rest"
        for point in working[1:]:
            if isinstance(own := point["npsh_required"], float) and own - gained > need:
                need, title = own - gained, "Required NPSH: that of a later pump, less the head gained before it"
            gained += point.head
        return w.read("NPSH_R", need, k.HEAD, title)
