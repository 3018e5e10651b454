"""Whether a pump cavitates: the NPSH that its suction line offers against the NPSH that it needs."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, expect
from turbolab.core.numerics.curves import Curve, CurveSI
from turbolab.core.numerics.roots import falling_root
from turbolab.core.results import Field, Item, Missing, Result, V, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.cavitation.suction import Suction, SuctionPoint, SuctionSI, with_level_in_words
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.affinity import SPEED, Change
from turbolab.physics.pumps.machine import Machine, MachineSI
from turbolab.physics.pumps.rotodynamic import RotodynamicSI
from turbolab.physics.pumps.tables import read_column

USUAL_MARGIN = 0.6  # m: the low end of the 0.6 to 1 m that is customary
_MARGIN_TO_THE_END = "There is a margin all the way to free delivery, so that is the largest flow."
_AT_A_FLOW = ("flow", "npsh_available", "npsh_required", "margin", "cavitates", "verdict", "min_level", "suction")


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
    min_level = Field(k.HEAD, "lowest surface level")
    max_flow = Field(k.FLOW, "flow at zero margin")
    suction = Item[SuctionPoint]()

    def _rows(self) -> list[tuple[str, str]]:
        level = self.si["min_level"]
        rows = super()._rows()
        if _MARGIN_TO_THE_END in self.notes:
            relabelled = {"flow at zero margin": "free delivery, with a margin left"}
            rows = [(relabelled.get(label, label), value) for label, value in rows]
        return rows if isinstance(level, Missing) else with_level_in_words(rows, "lowest surface level", level)


@dataclass(frozen=True, eq=False)
class Requirement:
    """Required NPSH against flow, in SI: one `curve`, or else what an arrangement needs, worked out at each flow.

    `change` is a change of speed since `rated`, whose costly values then serve again.
    """

    curve: CurveSI | None
    machine: MachineSI | None = None
    rated: "Requirement | None" = None
    change: Change | None = None

    @classmethod
    def of(cls, machine: MachineSI) -> "Requirement":
        """That of a pump or an arrangement."""
        return cls(machine.curves["npsh_required"] if isinstance(machine, RotodynamicSI) else None, machine)

    @property
    def end(self) -> float | None:
        """The machine's free delivery."""
        return self.machine.free_delivery if self.machine else None

    @property
    def constant(self) -> bool:
        """Whether it is one head at every flow."""
        return self.curve is not None and self.curve.fit == "constant"

    def __call__(self, flow: Any) -> Any:
        """At a float or an array of flows. Where a curve is carried on below zero, it counts as zero."""
        if self.curve:
            return np.maximum(self.curve(flow), 0.0) + 0.0 * flow
        if self.rated and self.change:
            return self.change.factors["npsh_required"] * self.rated(flow / self.change.factors["flow"])
        return np.vectorize(lambda one: _needed_by(self.machine, float(f"{one:.13g}")), otypes=[float])(flow)

    def at_speed(self, ratio: float) -> "Requirement":
        """That of the machine at this ratio of its speed, by the affinity laws. A bare curve has no speed to change."""
        if not self.machine or ratio == 1:
            return self
        change = Change(SPEED, ratio)
        return replace(self.of(self.machine.changed(change)), rated=self, change=change)

    def covers(self, flow: float) -> bool:
        """Whether the value at this flow rests on the data and not on extrapolation."""
        source = self.curve or self.machine
        return source is not None and source.covers(flow)

    def work(self, w: Working, fluid: Fluid) -> float:
        """Find NPSH_R at the flow Q."""
        if isinstance(self.machine, RotodynamicSI):
            need = self.machine.work_npsh(w)
        elif self.machine:
            point = self.machine.point(w["Q"], fluid)
            need = point.si.npsh_required
            w.know(NPSH_R=(need, k.HEAD))
            w.lines += [line for line in working_of(point).lines if "NPSH_R" in line.outputs or line.role == "heading"]
            for note in point.notes:
                w.note(note)
        else:
            assert self.curve
            need = self.curve.work(w, "NPSH_R", "Q", "NPSH required")
        if self.curve and not self.covers(w["Q"]):
            w.note("The flow lies outside the table of required NPSH, so that is extrapolated.")
        if need < 0:
            raise NotKnown(f"The curve of required NPSH falls below zero at {k.FLOW.show(w['Q'])}. Check its data.")
        return need


@lru_cache(512)  # sharing a flow among pumps is costly, and a lab asks for the same flows at every move
def _needed_by(machine: MachineSI, flow: float) -> float:
    need = machine.values(flow, machine.fluid)["npsh_required"]
    return 0.0 if isinstance(need, Missing) else need


def read_requirement(required: Any) -> Requirement:
    """The argument `required` in SI."""
    if required is None:
        raise InputError('required is needed: a pump with npsh_required=, a tl.Curve, or one head like required="3 m".')
    if not isinstance(required, Machine):
        if not isinstance(required, Curve) and np.ndim(k.HEAD.read_any(required, "required", least=0)):
            raise InputError("required is a list, but has no flows. Give tl.Curve.from_points(flows, heads).")
        return Requirement(read_column("npsh_required", required))
    if required.si.gas:
        raise InputError("required is a fan, and only a liquid can cavitate. Give a pump.")
    if not required.si.has_npsh:
        raise NotKnown("The pump's required NPSH is needed here. Give npsh_required= when you make each pump.")
    return Requirement.of(required.si)


def cavitation(suction: Suction, *, flow: Given = None, required: Any = None) -> Cavitation:
    """Compare NPSH available and required: margin = NPSH_A − NPSH_R, and the pump cavitates if that is negative.

    This is the textbooks' test. Makers measure NPSH_R at a 3 % loss of head, so a design adds 0.6 to 1 m or more.

    Parameters
    ----------
    suction : Suction
    flow : volume flow, optional
        With none, only what does not depend on it is found.
    required : Pump, arrangement, Curve or head
        A machine with `npsh_required`, a curve of it against flow, or one value.

    Returns
    -------
    Cavitation
        `.min_level` is the level at which the margin is zero, with the same pipe. `.max_flow` is the flow at which the
        margin runs out, or free delivery if a margin is left there. It is absent if no flow has a margin.

    Examples
    --------
    >>> import turbolab as tl
    >>> check = cavitation(tl.Suction(tl.Loss(head="1 m"), level="-3 m"), required="4 m")
    >>> check.margin, check.cavitates, check.min_level
    (2.112 m, False, -5.112 m)
    """
    expect(suction, "suction", Suction, "a tl.Suction, such as tl.Suction(pipe, level=...)")
    need = read_requirement(required)
    held = None if flow is None else k.FLOW.read(flow, "flow", least=0)
    if need.machine and held is not None:
        need.machine.within_reach(held)
    return check_cavitation(suction.si, need, held, suction_fluid(suction.si, need))


def suction_fluid(suction: SuctionSI, need: Requirement) -> Fluid:
    """The suction line's fluid, or else the pump's."""
    return suction.fluid or (need.machine.fluid if need.machine else read_fluid(None))


def check_cavitation(suction: SuctionSI, need: Requirement, flow: float | None, fluid: Fluid) -> Cavitation:
    """`cavitation` on SI floats."""
    w = Working()
    values: dict[str, Any] = dict.fromkeys(_AT_A_FLOW, Missing("it depends on the flow; give flow="))
    if flow is not None or (suction.constant and need.constant):
        values |= _work_margin(w, suction, need, flow, fluid)
    else:
        w.notes += suction.point(0.0, fluid).notes
    values["max_flow"], hopeless = _work_max_flow(w, suction, need, fluid, flow)
    if hopeless:
        values |= {"cavitates": True, "verdict": "cavitation" if need.constant else "cavitates at any flow"}
    return Cavitation(w, **values)


def _work_margin(w: Working, suction: SuctionSI, need: Requirement, flow: float | None, fluid: Fluid) -> dict[str, Any]:
    line = suction.point(flow, fluid)
    w.heading("What the suction line offers")
    lines = working_of(line).lines
    budget = next(number for number, step in enumerate(lines, 1) if "NPSH_A" in step.outputs)
    w.lines += lines[:budget]  # the pressure at the inlet, which follows, is not asked for
    w.notes += line.notes
    w.heading("What the pump needs")
    w.know(Q=(flow or 0.0, k.FLOW), NPSH_A=(line.si.npsh_available, k.HEAD), z=(suction.level, k.HEAD))
    values = {"flow": line.si["flow"], "npsh_available": w["NPSH_A"], "npsh_required": need.work(w, fluid)}
    w.heading("The verdict")
    margin = w.let("margin = NPSH_A - NPSH_R", k.HEAD, "Margin")
    cavitates = bool(margin < -1e-9)
    w.say("Less is available than required: the pump cavitates." if cavitates else "Enough is available.")
    for attribute in ("cavitates", "verdict"):
        w.decide(attribute, "margin")
    w.heading("The level at zero margin")
    values["min_level"] = w.let("z_min = z - margin", k.HEAD, "Lowest surface level")
    if w["z_min"] < 0:
        w.say("It is negative: the margin runs out when the pump stands that far above the surface.")
    if not cavitates and margin < USUAL_MARGIN:
        w.note(f"The margin is under the {k.HEAD.show(USUAL_MARGIN, 2)} that a design usually keeps at the least.")
    verdict = "cavitation" if cavitates else "no cavitation"
    return values | {"margin": margin, "cavitates": cavitates, "verdict": verdict, "suction": line}


def _work_trial(w: Working, suction: SuctionSI, need: Requirement, fluid: Fluid, flow: float) -> None:
    """Show how each NPSH follows from the flow. The trial's notes are not about the answer, so they are left out."""
    if not need(flow) > 0:
        return  # a curve that is carried on below zero has no value to show
    trial = Working()
    trial.read("Q", flow, k.FLOW, "Try a flow", using=())
    suction.work(trial, fluid, keep=True)
    need.work(trial, fluid)
    trial.let("margin = NPSH_A - NPSH_R", k.HEAD, "Margin at that flow")
    w.lines += trial.lines
    w.know(margin=trial.known["margin"])


def _work_max_flow(
    w: Working, suction: SuctionSI, need: Requirement, fluid: Fluid, flow: float | None
) -> tuple[float | Missing, bool]:
    """The largest flow with a margin, and whether no flow has one."""

    def margin(flows: Any) -> Any:
        return suction.available(flows, fluid) - need(flows)

    flows = np.linspace(0, need.end, 49) if need.end else np.append(0.0, np.geomspace(1e-9, 1e4, 391))
    if need.curve:
        flows = np.union1d(flows, [at for at in need.curve.shape.breaks if 0 < at < flows[-1]])
    flows = np.union1d(flows, [flow or 0.0])
    margins = margin(flows)
    if not need.end and need.curve:
        # A fitted curve that turns down far beyond its points promises a margin that is not there.
        beyond = np.flatnonzero((margins < 0) & (flows >= max(flow or 0.0, (need.curve.span or (0, np.inf))[1])))
        flows, margins = (values[: beyond[0] + 1] if beyond.size else values for values in (flows, margins))
    enough = np.flatnonzero(margins >= -1e-9)
    margin_to_the_end = enough.size > 0 and enough[-1] == len(flows) - 1
    w.heading("The largest flow" if margin_to_the_end else "The flow at zero margin")
    if not enough.size:
        w.read("NPSH_A", suction.available(0.0, fluid), k.HEAD, "Available with no flow, which is the most")
        w.say("Less is available than required at every flow.")
        return Missing("the pump cavitates at any flow"), True
    if margin_to_the_end:
        if need.end is None:
            w.say("Nothing here sets a limit to the flow.")
            return Missing("with these data the margin does not run out as the flow grows"), False
        w.note(_MARGIN_TO_THE_END)
        return w.read("Q_max", need.end, k.FLOW, "Free delivery", using=()), False
    most = falling_root(margin, float(flows[enough[-1]]), float(flows[enough[-1] + 1]))
    if "margin" not in w:
        _work_trial(w, suction, need, fluid, float(f"{0.9 * most:.2g}"))
    w.say("Repeat the working at other flows, until the NPSH available equals that required.")
    w.read("Q_max", most, k.FLOW, "They are equal at", using=["margin"] if "margin" in w else ())
    w.read("NPSH", float(need(most)), k.HEAD, "Both are then", using=["Q_max"])
    if need.constant:
        w.note(
            "The flow at zero margin assumes that the required NPSH stays the same. In a real pump it rises with flow."
        )
    elif not need.covers(most):
        w.note("The flow at zero margin lies outside the pump's table, so it rests on extrapolation.")
    if len(enough) <= enough[-1]:
        w.note("The pump also cavitates at some flows below that of zero margin, where it requires more NPSH.")
    return most, False
