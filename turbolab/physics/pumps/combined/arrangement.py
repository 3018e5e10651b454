"""Pumps or fans that work as one machine: what series and parallel share. Being machines, arrangements nest."""

from functools import cached_property
from typing import Any, Self

import numpy as np

from turbolab.core.errors import InputError, NoSolution, NotKnown, expect
from turbolab.core.numerics.roots import highest, roots_among
from turbolab.core.results import Missing, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.combined.flow_split import Reach, head_or_zero
from turbolab.physics.pumps.machine import Machine, PumpPoint, work_hydraulic_power


def read_members(pumps: tuple[Any, ...], name: str) -> tuple[Machine, ...]:
    flat = tuple(pump for item in pumps for pump in (item if isinstance(item, list | tuple) else [item]))
    if not flat:
        raise InputError(f"{name} needs its pumps, like tl.{name}(pump, pump).")
    for number, pump in enumerate(flat, 1):
        example = f"a tl.Pump, a tl.Fan or an arrangement (for three alike, tl.{name}([pump] * 3))"
        expect(pump, f"Member {number}", Machine, example)
    if len({pump._gas for pump in flat}) > 1:
        raise InputError(f"A pump and a fan cannot work in {name}: one moves a liquid and the other a gas.")
    return flat


class Arrangement(Machine):
    """What series and parallel share. `.pumps` holds the members."""

    _word = ""

    def __init__(self, members: tuple[Machine, ...]) -> None:
        self._members, self._gas = members, members[0]._gas
        self._fluid = next((member._fluid for member in members if member._fluid), None)
        self._title = f"{self._noun.capitalize()}s in {self._word}"
        self._alike = all(member is members[0] for member in members)
        self._speed, self._diameter = self._common("_speed"), self._common("_diameter")

    def _common(self, name: str) -> float | None:
        first, *rest = (getattr(member, name, None) for member in self._members)
        return first if first and all(value and abs(value / first - 1) < 1e-9 for value in rest) else None

    def _flows(self, flow: float) -> list[float]:
        """Each member's own flow."""
        raise NotImplementedError

    def _outline(self) -> tuple[np.ndarray, np.ndarray]:
        """Flows and heads that trace the curve, with a point wherever a member reaches its free delivery."""
        flows = np.union1d(np.linspace(0, self._free, 33), [member._free for member in self._members])
        return flows, self._head(flows)

    @property
    def pumps(self) -> tuple[Machine, ...]:
        """The members, in the order given."""
        return self._members

    @property
    def speed(self) -> Any:
        """The speed, if all members have the same."""
        if self._speed is None:
            raise NotKnown(f"These {self._noun}s have no one speed. Ask a member, like .pumps[0].speed.")
        return k.SPEED.quantity(self._speed)

    @property
    def notes(self) -> list[str]:
        """Warnings about the members' data."""
        members = list(enumerate(self._members[:1] if self._alike else self._members))
        return [f"{self._name(i)}: {note}" for i, member in members for note in getattr(member, "notes", ())]

    def pressure(self, flow: Given) -> Any:
        """The pressure rise at a flow, or at each of a list of flows, in the members' own fluid."""
        kind = k.FAN_PRESSURE if self._gas else k.PRESSURE
        return kind.quantity(self.head(flow).m_as("m") * G * self.fluid.si.density)

    @property
    def shutoff_pressure(self) -> Any:
        """The pressure rise at zero flow."""
        return self.pressure(0)

    def at_speed(self, speed: Given = None, *, ratio: Given = None) -> Self:
        """Every member at this speed, or at this ratio of its own speed, by the affinity laws."""
        return self._each("at_speed", speed, ratio=ratio)

    def trimmed(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """Every member's impeller cut to this diameter, or to this ratio of its own, by the trim rule."""
        return self._each("trimmed", diameter, ratio=ratio)

    def resized(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """Every member replaced by a similar machine of this diameter, or of this ratio of its own."""
        return self._each("resized", diameter, ratio=ratio)

    def _scaled(self, flow: float, head: float, npsh: bool = True) -> Self:
        return self._each("_scaled", flow, head, npsh)

    def _each(self, method: str, *arguments: Any, **named: Any) -> Self:
        changed = {member: getattr(member, method)(*arguments, **named) for member in dict.fromkeys(self._members)}
        return type(self)(tuple(changed[member] for member in self._members))

    @cached_property
    def _reaches(self) -> list[Reach]:
        made = {member: Reach(member) for member in dict.fromkeys(self._members)}
        return [made[member] for member in self._members]

    @cached_property
    def _falls(self) -> bool:
        return all(reach.falls for reach in self._reaches)

    def _crossings(self, needed: Any) -> list[Any]:
        if not self._falls:
            return super()._crossings(needed)
        # A falling curve meets a system's once at most, so the costly search for close pairs can be spared.
        flows = self._free * np.array([0, 0.5, 1 + 1e-12])
        gaps = head_or_zero(self, flows) - needed(flows)
        return roots_among(lambda flow: head_or_zero(self, flow) - needed(flow), flows, gaps)

    def _covers(self, flow: float) -> bool:
        return all(member._covers(own) for member, own in zip(self._members, self._flows(flow), strict=True))

    def _best_flow(self) -> float:
        for member in self._members:
            member._best_flow()  # says which data are lacking

        def efficiency(flow: float) -> float:
            w = Scratch(self._gas)
            w.know(Q=(float(flow), k.FLOW))
            value = self._work(w, self.fluid)["efficiency"] if self._covers(w["Q"]) else 0.0
            return 0.0 if isinstance(value, Missing) else value

        best = highest(np.vectorize(efficiency), 0.0, self._free)
        if not efficiency(best):
            raise NoSolution(f"At no flow do all these {self._noun}s run within their tables of efficiency or power.")
        return best

    def _name(self, i: int) -> str:
        noun = "group" if isinstance(self._members[i], Arrangement) else self._noun
        return f"Each {noun}" if self._alike and len(self._members) > 1 else f"{noun.capitalize()} {i + 1}"

    def _work_members(
        self, w: Working, fluid: Fluid, flows: list[float], idle: dict[int, str]
    ) -> tuple[PumpPoint, ...]:
        """Each member at its flow, giving the symbols Q_1, H_1 and so on. `idle` says why a member does no work."""
        points: list[PumpPoint] = []
        as_one = self._alike and len(set(flows)) == 1
        for i, (member, flow) in enumerate(zip(self._members, flows, strict=True)):
            point = points[0] if as_one and i else member._point(flow, fluid)
            points.append(point)
            w.know(**{f"Q_{i + 1}": (flow, self._flow_kind), f"H_{i + 1}": (point.si.head, k.HEAD)})
            if as_one and i:
                continue
            name = self._name(i) if as_one or not self._alike else f"{self._name(i)[5:].capitalize()} {i + 1}"
            w.heading(name)
            w.lines += working_of(point).lines
            if i in idle:
                w.note(f"{name} {idle[i]}")
                working_of(point).note(f"This one {idle[i]}")
            else:
                for note in point.notes:
                    w.note(f"{name}: {note}")
        w.heading(f"The {self._noun}s together")
        return tuple(points)

    def _work_totals(
        self, w: Working, fluid: Fluid, points: tuple[PumpPoint, ...], idle: dict[int, str]
    ) -> dict[str, Any]:
        """Power and efficiency of the whole, for a working that knows Q and H."""
        values = {"flow": w["Q"], "head": w["H"], "_members": points, **work_hydraulic_power(w, fluid)}
        powers = {f"P_{number}": point.si["shaft_power"] for number, point in enumerate(points, 1)}
        for i, power in enumerate(powers.values()):
            if isinstance(power, Missing):
                why = f"for member {i + 1}, {power.why}"
                why += "; it does no work here, so leave it out to see the rest with it switched off" * (i in idle)
                efficiency = points[0].si["efficiency"] if len(set(points)) == 1 else Missing(why)
                return values | {"shaft_power": Missing(why), "efficiency": efficiency}
        w.know(**{name: (power, k.POWER) for name, power in powers.items()})
        values["shaft_power"] = w.let(f"P = {self._sum('P', points)}", k.POWER, "Shaft power of them all")
        if isinstance(values["hydraulic_power"], Missing):
            return values | {"efficiency": values["hydraulic_power"]}
        return values | {"efficiency": w.let("eta = P_h / P", k.FRACTION, "Overall efficiency")}

    @staticmethod
    def _sum(letter: str, points: tuple[PumpPoint, ...]) -> str:
        if len(points) > 1 and len(set(points)) == 1:
            return f"{len(points)} * {letter}_1"
        return " + ".join(f"{letter}_{number}" for number in range(1, len(points) + 1))

    def _rows(self) -> list[tuple[str, str]]:
        def ends(machine: Machine) -> tuple[str, str]:
            return self._show_head(machine._head(0.0)), self._flow_kind.show(machine._free)

        shutoff, free = ends(self)
        rows = [("shutoff pressure" if self._gas else "shutoff head", shutoff), ("free delivery", free)]
        for i, member in enumerate(self._members[:1] if self._alike else self._members):
            name = f"each of {len(self._members)}" if self._alike else self._name(i).lower()
            rows.append((name, "shutoff {}, free delivery {}".format(*ends(member))))
        return rows

    def _warnings(self) -> list[str]:
        return self.notes
