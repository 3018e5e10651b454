"""Pumps or fans that work as one machine: what series and parallel share. Being machines, arrangements nest."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from turbolab.core.errors import InputError, NoSolution, NotKnown, expect
from turbolab.core.numerics.roots import Root, highest, roots_among
from turbolab.core.results import Missing, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Quantity
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.affinity import Change
from turbolab.physics.pumps.combined.flow_split import Reach, head_or_zero
from turbolab.physics.pumps.machine import Machine, MachineSI, PumpPoint, work_hydraulic_power
from turbolab.physics.pumps.parabola import Parabola
from turbolab.physics.pumps.rotodynamic import RotodynamicSI


def read_members(pumps: tuple[Any, ...], name: str) -> tuple[Machine, ...]:
    """The machines that a user gave to the function `name`, singly or in lists."""
    flat = tuple(pump for item in pumps for pump in (item if isinstance(item, list | tuple) else [item]))
    if not flat:
        raise InputError(f"{name} needs its pumps, like tl.{name}(pump, pump).")
    for number, pump in enumerate(flat, 1):
        example = f"a tl.Pump, a tl.Fan or an arrangement (for three alike, tl.{name}([pump] * 3))"
        expect(pump, f"Member {number}", Machine, example)
    if len({pump.si.gas for pump in flat}) > 1:
        raise InputError(f"A pump and a fan cannot work in {name}: one moves a liquid and the other a gas.")
    return flat


def _common(values: list[float | None]) -> float | None:
    first = values[0]
    return first if first and all(value and abs(value / first - 1) < 1e-9 for value in values) else None


@dataclass(frozen=True, eq=False, kw_only=True)
class ArrangementSI(MachineSI):
    """Machines together, in SI. Make one with `SeriesSI.of(members)` or `ParallelSI.of(members)`."""

    word: ClassVar[str]
    members: tuple[MachineSI, ...]

    @classmethod
    def of(cls, members: Sequence[MachineSI]) -> Self:
        """The arrangement of these members."""
        return cls(
            members=tuple(members),
            free_delivery=cls.combined_flow([member.free_delivery for member in members]),
            gas=members[0].gas,
            speed=_common([member.speed for member in members]),
            diameter=_common([member.diameter for member in members]),
            named_fluid=next((member.named_fluid for member in members if member.named_fluid), None),
        )

    @staticmethod
    def combined_flow(flows: list[float]) -> float:
        """The flow through the whole, from the members' own."""
        raise NotImplementedError

    def member_flows(self, flow: float) -> list[float]:
        """Each member's own flow."""
        raise NotImplementedError

    def outline(self) -> tuple[np.ndarray, np.ndarray]:
        """Flows and heads that trace the curve, with a point wherever a member reaches its free delivery."""
        flows = np.union1d(np.linspace(0, self.free_delivery, 33), [member.free_delivery for member in self.members])
        return flows, self.head(flows)

    @cached_property
    def alike(self) -> bool:
        """Whether every member is the same machine."""
        return all(member is self.members[0] for member in self.members)

    @property
    def listed(self) -> tuple[MachineSI, ...]:
        """The members, or just one if they are alike."""
        return self.members[:1] if self.alike else self.members

    @cached_property
    def reaches(self) -> list[Reach]:
        """Each member's curve, read backwards."""
        made = {member: Reach(member) for member in dict.fromkeys(self.members)}
        return [made[member] for member in self.members]

    @cached_property
    def falls(self) -> bool:
        """Whether no member's curve has a hump."""
        return all(reach.falls for reach in self.reaches)

    @property
    def notes(self) -> list[str]:
        named = [(self.name(i, as_one=self.alike), member) for i, member in enumerate(self.listed)]
        return [f"{name}: {note}" for name, member in named for note in member.notes]

    @property
    def has_npsh(self) -> bool:
        return all(member.has_npsh for member in self.members)

    @property
    def has_constant_efficiency(self) -> bool:
        return any(member.has_constant_efficiency for member in self.members)

    @property
    def flow_unit(self) -> str | None:
        return self.members[0].flow_unit

    def changed(self, change: Change) -> Self:
        changed = {member: member.changed(change) for member in dict.fromkeys(self.members)}
        return self.of([changed[member] for member in self.members])

    def crossings(self, needed: Callable[[Any], Any]) -> list[Root]:
        if not self.falls or any(len(reach.ledges) > 1 or reach.starts_level for reach in self.reaches):
            return super().crossings(needed)
        # A falling curve meets a system's once at most, so the costly search for close pairs can be spared.
        flows = self.free_delivery * np.array([0, 0.5, 1 + 1e-12])
        gaps = head_or_zero(self, flows) - needed(flows)
        return roots_among(lambda flow: head_or_zero(self, flow) - needed(flow), flows, gaps)

    def covers(self, flow: float) -> bool:
        return all(member.covers(own) for member, own in zip(self.members, self.member_flows(flow), strict=True))

    def find_best_flow(self) -> float:
        for member in self.members:
            member.find_best_flow()  # says which data are lacking

        def efficiency(flow: float) -> float:
            value = self.values(flow, self.fluid)["efficiency"] if self.covers(float(flow)) else 0.0
            return 0.0 if isinstance(value, Missing) else value

        best = highest(np.vectorize(efficiency), 0.0, self.free_delivery)
        if not efficiency(best):
            raise NoSolution(f"At no flow do all these {self.noun}s run within their tables of efficiency or power.")
        return best

    def name(self, i: int, *, as_one: bool) -> str:
        """What member i is called; `as_one` if it stands for them all."""
        noun = "group" if isinstance(self.members[i], ArrangementSI) else self.noun
        return f"Each {noun}" if as_one and len(self.members) > 1 else f"{noun.capitalize()} {i + 1}"

    @cached_property
    def parabolas(self) -> list[Parabola | None]:
        """The terms of each of those `listed`, if it is one parabola, under symbols that tell them apart."""
        found = [member.parabola if isinstance(member, RotodynamicSI) else None for member in self.listed]
        if self.alike:
            return found
        return [own and Parabola(own.terms, f"{own.tag}_{number}") for number, own in enumerate(found, 1)]

    def work_member_data(self, w: Working) -> list[Parabola]:
        """Add the data of those `listed` to a working. If each is one parabola, return their terms."""
        for i, member in enumerate(self.listed):
            if isinstance(member, RotodynamicSI):
                w.heading(f"Curve of {self.name(i, as_one=self.alike).lower()}")
                w.lines += member.origin.lines
        parabolas = [own for own in self.parabolas if own]
        for own in parabolas:
            w.know(**own.symbols)
        return parabolas if len(parabolas) == len(self.listed) else []

    def work_members(self, w: Working, fluid: Fluid, flows: list[float], idle: dict[int, str]) -> tuple[PumpPoint, ...]:
        """Each member at its flow, giving the symbols Q_1, H_1 and so on. `idle` says why a member does no work."""
        points: list[PumpPoint] = []
        as_one = self.alike and len(set(flows)) == 1
        for i, (member, flow) in enumerate(zip(self.members, flows, strict=True)):
            repeated = as_one and i > 0
            point = points[0] if repeated else member.point(flow, fluid)
            points.append(point)
            w.know(**{f"Q_{i + 1}": (flow, self.flow_kind), f"H_{i + 1}": (point.si.head, k.HEAD)})
            if repeated:
                continue
            name = self.name(i, as_one=as_one)
            w.heading(name)
            w.lines += working_of(point).lines
            if i in idle:
                w.note(f"{name} {idle[i]}")
                working_of(point).note(f"This one {idle[i]}")
            else:
                for note in point.notes:
                    w.note(f"{name}: {note}")
        w.heading(f"The {self.noun}s together")
        return tuple(points)

    def work_totals(
        self, w: Working, fluid: Fluid, points: tuple[PumpPoint, ...], idle: dict[int, str]
    ) -> dict[str, Any]:
        """Power and efficiency of the whole, for a working that knows Q and H."""
        values = {"flow": w["Q"], "head": w["H"], "_members": points, **work_hydraulic_power(w, fluid)}
        powers = {f"P_{number}": point.si["shaft_power"] for number, point in enumerate(points, 1)}
        for i, power in enumerate(powers.values()):
            if isinstance(power, Missing):
                why = f"for member {i + 1}, {power.why}"
                if i in idle:
                    why += "; it does no work here, so leave it out to see the rest with it switched off"
                efficiency = points[0].si["efficiency"] if len(set(points)) == 1 else Missing(why)
                return values | {"shaft_power": Missing(why), "efficiency": efficiency}
        w.know(**{name: (power, k.POWER) for name, power in powers.items()})
        values["shaft_power"] = w.let(f"P = {sum_formula('P', points)}", k.POWER, "Shaft power of them all")
        if isinstance(values["hydraulic_power"], Missing):
            return values | {"efficiency": values["hydraulic_power"]}
        return values | {"efficiency": w.let("eta = P_h / P", k.FRACTION, "Overall efficiency")}


def sum_formula(letter: str, points: tuple[PumpPoint, ...]) -> str:
    """The sum of the members' values of a symbol."""
    if len(points) > 1 and len(set(points)) == 1:
        return f"{len(points)} * {letter}_1"
    return " + ".join(f"{letter}_{number}" for number in range(1, len(points) + 1))


class Arrangement(Machine):
    """What series and parallel share. `.pumps` holds the members."""

    si: ArrangementSI
    _inner: ClassVar[type[ArrangementSI]]
    _pumps: tuple[Machine, ...]

    def __init__(self, members: tuple[Machine, ...]) -> None:
        super().__init__(self._inner.of([member.si for member in members]))
        object.__setattr__(self, "_pumps", members)

    @property
    def pumps(self) -> tuple[Machine, ...]:
        """The members, in the order given."""
        return self._pumps

    @property
    def speed(self) -> Quantity:
        """The speed, if all members have the same."""
        if self.si.speed is None:
            raise NotKnown(f"These {self.si.noun}s have no one speed. Ask a member, like .pumps[0].speed.")
        return k.SPEED.quantity(self.si.speed)

    @property
    def shutoff_pressure(self) -> Quantity:
        """The pressure rise at zero flow."""
        return self.pressure(0)

    def pressure(self, flow: Given) -> Quantity:
        """The pressure rise at a flow, in the members' own fluid.

        Parameters
        ----------
        flow : volume flow, or a list of them

        Returns
        -------
        pressure, or one for each flow
        """
        kind = k.FAN_PRESSURE if self.si.gas else k.PRESSURE
        return kind.quantity(self.head(flow).m_as("m") * G * self.fluid.si.density)

    def at_speed(self, speed: Given = None, *, ratio: Given = None) -> Self:
        """Every member at another speed, by the affinity laws.

        Parameters
        ----------
        speed : shaft speed, optional
        ratio : float, optional
            Each member's new speed over its old, in place of `speed`.

        Returns
        -------
        Series or Parallel
        """
        return self._each(lambda pump: pump.at_speed(speed, ratio=ratio))

    def trimmed(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """Every member's impeller cut down, by the trim rule.

        Parameters
        ----------
        diameter : length, optional
        ratio : float, optional
            Each member's new diameter over its old, in place of `diameter`.

        Returns
        -------
        Series or Parallel
        """
        return self._each(lambda pump: pump.trimmed(diameter, ratio=ratio))

    def resized(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """Every member replaced by a geometrically similar machine.

        Parameters
        ----------
        diameter : length, optional
        ratio : float, optional
            Each member's new diameter over its old, in place of `diameter`.

        Returns
        -------
        Series or Parallel
        """
        return self._each(lambda pump: pump.resized(diameter, ratio=ratio))

    def _each(self, change: Callable[[Any], Machine]) -> Self:
        changed = {pump: change(pump) for pump in dict.fromkeys(self._pumps)}
        return type(self)(tuple(changed[pump] for pump in self._pumps))

    @property
    def _title(self) -> str:  # type: ignore[override]
        return f"{self.si.noun.capitalize()}s in {self.si.word}"

    def _rows(self) -> list[tuple[str, str]]:
        whole, rows = self.si, self.si.end_rows()
        for i, member in enumerate(whole.listed):
            name = f"each of {len(whole.members)}" if whole.alike else whole.name(i, as_one=False).lower()
            shutoff, free = whole.show_head(member.head(0.0)), whole.flow_kind.show(member.free_delivery)
            rows.append((name, f"shutoff {shutoff}, free delivery {free}"))
        return rows
