"""Pumps or fans in parallel: one head, and the flows add."""

from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.combined.arrangement import Arrangement, read_members
from turbolab.physics.pumps.combined.flow_split import Sharing, head_or_zero
from turbolab.physics.pumps.machine import Machine


def parallel(*pumps: Machine | list[Machine]) -> "Parallel":
    """Pumps or fans side by side: all work against one head, and Q = Q₁(H) + Q₂(H) + ...

    One that cannot reach the common head is shut by its check valve. It is taken to be still running, so its shutoff
    power counts. Humped pumps run to the right of their humps while they can, and then drop out, the last first.
    The required NPSH is the greatest among the working pumps. Members may be arrangements themselves;
    `parallel([pump] * 5)` gives five alike. Losses in their own branches are left out.

    >>> import turbolab as tl
    >>> pump = tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min")
    >>> parallel(pump, pump).flow("15 m")
    60.00 L/min
    """
    return Parallel(read_members(pumps, "parallel"))


class Parallel(Arrangement):
    """Machines side by side. Make one with `parallel`."""

    _word = "parallel"

    def __init__(self, members: tuple[Machine, ...]) -> None:
        super().__init__(members)
        self._free = sum(member._free for member in members)

    @cached_property
    def _share(self) -> Sharing:
        return Sharing(self._reaches)

    @cached_property
    def _even(self) -> bool:
        return self._alike and self._falls

    def _head(self, flow: Any) -> Any:
        if self._even:
            return head_or_zero(self._members[0], flow / len(self._members))
        if isinstance(flow, np.ndarray):
            return np.reshape([self._share(one)[0] for one in flow.ravel().tolist()], flow.shape)
        return self._share(flow)[0]

    def _outline(self) -> tuple[np.ndarray, np.ndarray]:
        if self._even or not self._falls:
            return super()._outline()
        # Adding flows at chosen heads needs no search for the split, and puts a point on each corner.
        heads = np.unique(np.outer([reach.peak for reach in self._reaches], 1 - np.linspace(0, 1, 17) ** 2))[::-1]
        return np.array([sum(self._share.flows_at(head)) for head in heads.tolist()]), heads

    def _flows(self, flow: float) -> list[float]:
        return [flow / len(self._members)] * len(self._members) if self._even else self._share(flow)[1]

    def _work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        flows, head, idle = self._flows(w["Q"]), self._head(w["Q"]), {}
        w.say("In parallel each works against the same head, and the flows add.")
        if len(set(flows)) == 1:
            flows = [w.let(f"Q_1 = Q / {len(flows)}", k.FLOW, "They share the flow equally")] * len(flows)
        else:
            w.say("Try a head, read each one's flow from its curve, and adjust the head until the flows add up to Q.")
        for i, (member, flow) in enumerate(zip(self._members, flows, strict=True)):
            if flow == 0 and member._head(0.0) < head * (1 - 1e-9):
                own, common = (self._show_head(value, fluid) for value in (member._head(0.0), head))
                idle[i] = (
                    f"is shut by its check valve: it gives {own} at shutoff, and the others hold {common}. "
                    "Left running, it only heats the fluid."
                )
        points = self._work_members(w, fluid, flows, idle)
        working = [i for i in range(len(points)) if i not in idle]
        w.let(f"H = H_{max(working, key=flows.__getitem__) + 1}", k.HEAD, "The common head")
        if len(set(flows)) > 1:
            w.check(f"Q = {self._sum('Q', points)}", self._flow_kind, "The flows add")
        if len(working) > 1 and any(self._members[i]._head(0.0) < head * (1 - 1e-9) for i in working):
            w.note(
                f"The common head is above the shutoff head of a {self._noun} with a humped curve. If that one "
                "stops, it cannot start again against the others, so the flow may also be shared in another way."
            )
        needs = [points[i].si["npsh_required"] for i in working]
        need: Any = next((need for need in needs if isinstance(need, Missing)), None)
        if need is None:
            need = w.read("NPSH_R", max(needs), k.HEAD, "Required NPSH: the greatest among the working pumps")
        return self._work_totals(w, fluid, points, idle) | {"npsh_required": need}
