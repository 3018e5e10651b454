"""Pumps or fans in series: one flow, and the heads add."""

from dataclasses import dataclass
from typing import Any

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.combined.arrangement import Arrangement, ArrangementSI, read_members, sum_formula
from turbolab.physics.pumps.combined.flow_split import head_or_zero
from turbolab.physics.pumps.machine import Machine, PumpPoint
from turbolab.physics.pumps.parabola import TERMS, TITLES, Parabola


def series(*pumps: Machine | list[Machine]) -> "Series":
    """Pumps or fans one after another, first to last: one flow passes through all, and H = H₁(Q) + H₂(Q) + ...

    A pump past its free delivery is bypassed, with no loss. It is taken to be still running, at free delivery, so
    its power there counts. The required NPSH is that at the first inlet which leaves every working pump enough.
    Members may be arrangements themselves; `series([pump] * 5)` gives five alike. Losses between them are left out.

    Parameters
    ----------
    *pumps : Pump, Fan or an arrangement, or lists of them

    Returns
    -------
    Series
        It can be used wherever a pump can.

    Examples
    --------
    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min")
    >>> series(pump, pump).head("30 L/min")
    30.00 m
    """
    return Series(read_members(pumps, "series"))


@dataclass(frozen=True, eq=False, kw_only=True)
class SeriesSI(ArrangementSI):
    """Machines in series, in SI."""

    word = "series"

    @staticmethod
    def combined_flow(flows: list[float]) -> float:
        return max(flows)

    def head(self, flow: Any) -> Any:
        heads = {member: head_or_zero(member, flow) for member in dict.fromkeys(self.members)}
        return sum(heads[member] for member in self.members)

    def member_flows(self, flow: float) -> list[float]:
        return [min(flow, member.free_delivery) for member in self.members]

    @property
    def has_npsh(self) -> bool:
        # The later pumps are fed by the first, for as long as that one is not bypassed.
        first = self.members[0]
        return first.has_npsh if first.free_delivery >= self.free_delivery else super().has_npsh

    @property
    def tabulated_flows(self) -> tuple[float, ...]:
        return tuple(flow for member in self.listed for flow in member.tabulated_flows)

    def work_parabola(self, w: Working, flow: float) -> Parabola | None:
        parabolas, terms = self.work_member_data(w), {}
        if not parabolas or any(flow > member.free_delivery for member in self.members):
            return None
        w.heading("The curve of them all")
        w.say("In series the heads add at each flow, and so do the terms of the curves.")
        for name in TERMS:
            if having := [own for own in parabolas if name in own.terms]:
                total, kind = " + ".join(name + own.tag for own in having), having[0].terms[name][1]
                formula = f"{len(self.members)} * {total}" if self.alike else total
                terms[name] = (w.let(f"{name}_all = {formula}", kind, TITLES[name]), kind)
        return Parabola(terms, "_all")

    def work_head(self, w: Working) -> float:
        heads = []
        for i, member in enumerate(self.listed):
            title = f"{self.name(i, as_one=self.alike)}, from its curve"
            symbol, own = f"H_{i + 1}", self.parabolas[i]
            if own and w["Q"] < member.free_delivery:
                w.let(f"{symbol} = {own.formula}", k.HEAD, title)
            else:
                w.read(symbol, head_or_zero(member, w["Q"]), k.HEAD, title, using=["Q"])
            heads.append(symbol)
        total = f"{len(self.members)} * H_1" if self.alike else " + ".join(heads)
        return w.let(f"H = {total}", k.HEAD, "In series the heads add")

    def work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        w.say("In series the same flow passes through each, and the heads add.")
        idle = {
            i: f"is bypassed: the flow is beyond its free delivery of {self.flow_kind.show(member.free_delivery)}, "
            "so it adds no head and may as well be switched off."
            for i, member in enumerate(self.members)
            if w["Q"] > member.free_delivery * (1 + 1e-9)
        }
        points = self.work_members(w, fluid, self.member_flows(w["Q"]), idle)
        w.let(f"H = {sum_formula('H', points)}", k.HEAD, "The heads add")
        return self.work_totals(w, fluid, points, idle) | {"npsh_required": self._work_npsh(w, points, idle)}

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
        return w.read("NPSH_R", need, k.HEAD, title, using=["Q"])


class Series(Arrangement):
    """Machines one after another. Make one with `series`."""

    _inner = SeriesSI
