"""Whether a pump cavitates: the NPSH that its suction line offers against the NPSH that it needs."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, expect
from turbolab.core.numerics.curves import Curve, CurveSI
from turbolab.core.numerics.roots import falling_root
from turbolab.core.results import Field, Item, Missing, Result, V, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.cavitation.suction import Suction
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.combined.arrangement import Arrangement
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.rotodynamic import Rotodynamic
from turbolab.physics.pumps.tables import read_column

USUAL_MARGIN = 0.6  # m: the low end of the 0.6 to 1 m that is customary
_NO_FLOW = Missing("it depends on the flow; give flow=")


class Cavitation(Result[V]):
    """`.suction` is the suction line's own result. A negative `.min_level` is the highest suction lift."""

    si: "Cavitation[float]"
    _title = "Cavitation"
    flow = Field(k.FLOW)
    npsh_available = Field(k.HEAD)
    npsh_required = Field(k.HEAD)
    margin = Field(k.HEAD)
    cavitates = Item[bool](shown=False)
    verdict = Item[str]()
    min_level = Field(k.HEAD, "lowest surface, above the inlet")
    max_flow = Field(k.FLOW, "largest safe flow")
    suction = Item()


class Requirement:
    """Required NPSH against flow, from a curve or a machine. `end` is the machine's free delivery."""

    def __init__(self, source: CurveSI | Machine) -> None:
        self.machine = source if isinstance(source, Machine) else None
        self.curve = source._curves.get("npsh_required") if isinstance(source, Rotodynamic) else source
        self.end = self.machine._free if self.machine else None
        if not isinstance(self.curve, CurveSI):
            self.curve = None
        self.constant = isinstance(self.curve, CurveSI) and self.curve.fit == "constant"
        # Sharing a flow among pumps is costly, and a lab asks for the same flows at every move.
        self._remembered: Callable[[float], float] = lru_cache(256)(self._of_machine)

    def __call__(self, flow: Any) -> Any:
        """In m, at a float or an array of flows. Where a curve is carried on below zero, it counts as zero."""
        if isinstance(self.curve, CurveSI):
            return np.maximum(self.curve(flow), 0.0) + 0.0 * flow
        return np.vectorize(self._remembered, otypes=[float])(flow)

    def at_speed(self, ratio: float) -> "Requirement":
        """That of the machine at this ratio of its speed, by the affinity laws. A bare curve has no speed to change."""
        if not self.machine or ratio == 1:
            return self
        scaled = Requirement(self.machine._scaled(ratio, ratio**2))
        scaled._remembered = lambda flow: ratio**2 * self._remembered(float(f"{flow / ratio:.13g}"))
        return scaled

    def _of_machine(self, flow: float) -> float:
        assert self.machine
        w = Scratch()
        w.know(Q=(float(flow), k.FLOW))
        need = self.machine._work(w, self.machine.fluid)["npsh_required"]
        return 0.0 if isinstance(need, Missing) else need

    def covers(self, flow: float) -> bool:
        return self.curve.covers(flow) if self.curve else self.machine._covers(flow)

    def work(self, w: Working, fluid: Fluid) -> float:
        """Find NPSH_R at the flow Q."""
        need: Any
        if isinstance(self.curve, CurveSI):
            if isinstance(self.machine, Rotodynamic):
                w.include_once(self.machine._origin)
            need = self.curve.work(w, "NPSH_R", "Q", "NPSH required")
            if not self.covers(w["Q"]):
                w.note("The flow lies outside the table of required NPSH, so that is extrapolated.")
        else:
            assert self.machine
            point = self.machine._point(w["Q"], fluid)
            w.include(working_of(point))
            need = point.si.npsh_required
            w.know(NPSH_R=(need, k.HEAD))
        if need < 0:
            raise NotKnown(f"The curve of required NPSH falls below zero at {k.FLOW.show(w['Q'])}. Check its data.")
        return need


def read_requirement(required: Any) -> Requirement:
    if required is None:
        raise InputError('required is needed: a pump with npsh_required=, a tl.Curve, or one head like required="3 m".')
    if not isinstance(required, Machine):
        if not isinstance(required, Curve) and np.ndim(k.HEAD.read_any(required, "required", least=0)):
            raise InputError("required is a list, but has no flows. Give tl.Curve.from_points(flows, heads).")
        return Requirement(read_column("npsh_required", required))
    if required._gas:
        raise InputError("required is a fan, and only a liquid can cavitate. Give a pump.")
    if not _has_npsh(required):
        raise NotKnown("The pump's required NPSH is needed here. Give npsh_required= when you make each pump.")
    return Requirement(required)


def _has_npsh(machine: Machine) -> bool:
    if isinstance(machine, Arrangement):
        # In series the later pumps are fed by the first, for as long as that one is not bypassed.
        first = machine._members[0]
        leads = machine._word == "series" and first._free >= machine._free
        return _has_npsh(first) if leads else all(map(_has_npsh, machine._members))
    return not isinstance(machine, Rotodynamic) or "npsh_required" in machine._curves


def cavitation(suction: Suction, *, flow: Given = None, required: Any = None) -> Cavitation:
    """Compare NPSH available and required: margin = NPSH_A − NPSH_R, and the pump cavitates if that is negative.

    `required` is a pump or arrangement with `npsh_required`, a `Curve` against flow, or one head. `min_level` is the
    level at which the margin is zero, with the same pipe; `max_flow` is the largest flow with a margin, and is absent
    if there is none. With no `flow`, only what does not depend on it is found.

    This is the textbooks' test. Makers measure NPSH_R at a 3 % loss of head, so a design adds 0.6 to 1 m or more.

    >>> import turbolab as tl
    >>> check = cavitation(tl.Suction(tl.Loss(head="1 m"), level="-3 m"), required="4 m")
    >>> check.margin, check.cavitates, check.min_level
    (2.112 m, False, -5.112 m)
    """
    expect(suction, "suction", Suction, "a tl.Suction, such as tl.Suction(pipe, level=...)")
    need = read_requirement(required)
    held = None if flow is None else k.FLOW.read(flow, "flow", least=0)
    if need.machine and held is not None:
        need.machine._read_flow(held)
    return check_cavitation(suction, need, held, suction_fluid(suction, need))


def suction_fluid(suction: Suction, need: Requirement) -> Fluid:
    """The suction line's fluid, or else the pump's."""
    return suction._fluid or (need.machine.fluid if need.machine else read_fluid(None))


def check_cavitation(suction: Suction, need: Requirement, flow: float | None, fluid: Fluid) -> Cavitation:
    """`cavitation` on SI floats."""
    w = Working()
    values: dict[str, Any] = dict.fromkeys(Cavitation._fields, _NO_FLOW)
    if flow is not None or (suction._constant and need.constant):
        values |= _work_margin(w, suction, need, flow, fluid)
    else:
        w.notes += suction._point(0.0, fluid).notes
    values["max_flow"], hopeless = _work_max_flow(w, suction, need, fluid, flow)
    if hopeless:
        values |= {"cavitates": True, "verdict": "cavitation" if need.constant else "cavitates at any flow"}
    return Cavitation(w, **values)


def _work_margin(w: Working, suction: Suction, need: Requirement, flow: float | None, fluid: Fluid) -> dict[str, Any]:
    line = suction._point(flow, fluid)
    w.heading("What the suction line offers")
    w.include(working_of(line))
    w.heading("What the pump needs")
    w.know(Q=(flow or 0.0, k.FLOW), NPSH_A=(line.si.npsh_available, k.HEAD), z=(suction._level, k.HEAD))
    values = {"flow": line.si["flow"], "npsh_available": w["NPSH_A"], "npsh_required": need.work(w, fluid)}
    w.heading("The verdict")
    margin = w.let("margin = NPSH_A - NPSH_R", k.HEAD, "Margin")
    cavitates = bool(margin < -1e-9)
    w.say("Less is available than required: the pump cavitates." if cavitates else "Enough is available.")
    values["min_level"] = w.let("z_min = z - margin", k.HEAD, "Lowest level of the surface above the inlet")
    if not cavitates and margin < USUAL_MARGIN:
        w.note(f"The margin is under the {k.HEAD.show(USUAL_MARGIN, 2)} that a design usually keeps at the least.")
    verdict = "cavitation" if cavitates else "no cavitation"
    return values | {"margin": margin, "cavitates": cavitates, "verdict": verdict, "suction": line}


def _work_max_flow(
    w: Working, suction: Suction, need: Requirement, fluid: Fluid, flow: float | None
) -> tuple[float | Missing, bool]:
    """The largest flow with a margin, and whether no flow has one."""

    def margin(flows: Any) -> Any:
        return suction._available(flows, fluid) - need(flows)

    flows = np.linspace(0, need.end, 49) if need.end else np.append(0.0, np.geomspace(1e-9, 1e4, 391))
    if isinstance(need.curve, CurveSI):
        flows = np.union1d(flows, [at for at in need.curve.shape.breaks if 0 < at < flows[-1]])
    flows = np.union1d(flows, [flow or 0.0])
    margins = margin(flows)
    if not need.end and isinstance(need.curve, CurveSI):
        # A fitted curve that turns down far beyond its points promises a margin that is not there.
        beyond = np.flatnonzero((margins < 0) & (flows >= max(flow or 0.0, (need.curve.span or (0, np.inf))[1])))
        flows, margins = (values[: beyond[0] + 1] if beyond.size else values for values in (flows, margins))
    safe = np.flatnonzero(margins >= -1e-9)
    w.heading("The largest safe flow")
    if not safe.size:
        w.read("NPSH_A", suction._available(0.0, fluid), k.HEAD, "Available with no flow, which is the most")
        w.say("Less is available than required at every flow.")
        return Missing("the pump cavitates at any flow"), True
    if safe[-1] == len(flows) - 1:
        if need.end is None:
            w.say("Nothing here sets a limit to the flow.")
            return Missing("with these data the margin does not run out as the flow grows"), False
        w.note("There is a margin all the way to free delivery, so that is the largest safe flow.")
        return w.read("Q_max", need.end, k.FLOW, "Free delivery"), False
    most = falling_root(margin, float(flows[safe[-1]]), float(flows[safe[-1] + 1]))
    w.read("Q_max", most, k.FLOW, "Found by iteration, as the flow at which the margin runs out")
    w.read("NPSH_A", suction._available(most, fluid), k.HEAD, "Available there")
    w.read("NPSH_R", float(need(most)), k.HEAD, "Required there")
    if need.constant:
        w.note(
            "The largest safe flow assumes that the required NPSH stays the same. In a real pump it rises with flow."
        )
    elif not need.covers(most):
        w.note("The largest safe flow lies outside the pump's table, so it rests on extrapolation.")
    if len(safe) <= safe[-1]:
        w.note("The pump also cavitates at some flows below the largest safe one, where it requires more NPSH.")
    return most, False
