"""How machines side by side share a flow. All on SI floats."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np

from turbolab.core.numerics.roots import falling_root, lowest_between
from turbolab.physics.pumps.machine import MachineSI
from turbolab.physics.pumps.rotodynamic import RotodynamicSI

Split = tuple[float, list[float]]  # the common head, and each member's flow
_CLOSE = 1e-12


def head_or_zero(machine: MachineSI, flow: Any) -> Any:
    """The head at a float or an array of flows, and zero past free delivery."""
    if isinstance(flow, np.ndarray):
        inside = np.maximum(machine.head(np.minimum(flow, machine.free_delivery)), 0.0)
        return np.where(flow < machine.free_delivery, inside, 0.0)
    return max(machine.head(flow), 0.0) if flow < machine.free_delivery else 0.0


def _top(machine: MachineSI, low: float, high: float) -> float:
    return lowest_between(lambda flow: -machine.head(float(flow)), low, high)


class Reach:
    """A machine's curve read backwards: the highest flow at which it gives a head, or 0 if it never does.

    `ledges` are the heads at which that flow may jump: the tops of humps, and level stretches.
    """

    def __init__(self, machine: MachineSI) -> None:
        self.machine, self.starts_level = machine, False
        self._parabola = None
        if isinstance(machine, RotodynamicSI) and machine.parabola and machine.parabola.coefficients[2] > 0:
            self._parabola = shutoff, b, a = machine.parabola.coefficients
            self.falls, self.peak = b <= 0, shutoff + max(b, 0) ** 2 / (4 * a)
            self.ledges = {self.peak}
            return
        flows = np.linspace(0, machine.free_delivery, 65)
        flows = np.union1d(flows, [at for at in machine.tabulated_flows if 0 < at < machine.free_delivery])
        # A hump can hide before the first step of an even grid.
        flows = np.union1d(flows, flows[1] * np.array([0.001, 0.03]))
        heads = head_or_zero(machine, flows)
        rises = np.diff(heads) > 1e-12 * heads[0]
        tops = [_top(machine, flows[i], flows[i + 2]) for i in np.flatnonzero(rises[:-1] & ~rises[1:])]
        flows, first = np.unique(np.append(flows, tops), return_index=True)
        heads = np.append(heads, head_or_zero(machine, np.array(tops)))[first]
        self.falls, self.peak = not rises.any(), float(heads.max())
        self._flows, self.starts_level = flows.tolist(), bool(heads[0] == heads[3])
        best = np.maximum.accumulate(heads[::-1])[::-1]
        self.ledges = {self.peak, *best[1:][np.diff(best) == 0].tolist()} - {0.0}
        self._depths = (-best).tolist()  # rising, so that it can be bisected

    def __call__(self, head: float) -> float:
        if head > self.peak:
            return 0.0
        if head <= 0:
            return self.machine.free_delivery
        if self._parabola:
            shutoff, b, a = self._parabola
            root = math.sqrt(max(b**2 + 4 * a * (shutoff - head), 0.0))
            return (b + root) / (2 * a) if b >= 0 else 2 * (shutoff - head) / (root - b)
        i = bisect_right(self._depths, -head)
        return falling_root(lambda flow: head_or_zero(self.machine, flow) - head, self._flows[i - 1], self._flows[i])


class Sharing:
    """The steady split of a flow: running members give one head, and no shut one's shutoff head is higher.

    Each member takes the highest flow that it can at the common head. Where a hump rules that out, see `_past_hump`.
    """

    def __init__(self, members: Sequence[Reach]) -> None:
        self.members, self._distinct = members, tuple(dict.fromkeys(members))
        self._top = max(member.peak for member in members)
        self._others: dict[int, Sharing] = {}

    def flows_at(self, head: float) -> list[float]:
        found = {member: member(head) for member in self._distinct}
        return [found[member] for member in self.members]

    @cached_property
    def _table(self) -> tuple[list[float], list[list[float]], list[float]]:
        """Falling heads, the members' flows at each, and their sum. Each jump lies between two close rows."""
        ledges = {ledge for member in self._distinct for ledge in member.ledges}
        close = {ledge * (1 + side * _CLOSE) for ledge in ledges for side in (-1, 1)}
        heads = sorted({0.0, *close, *(self._top * share for share in (0.3, 0.6, 0.8, 0.9, 0.97))}, reverse=True)
        rows = [self.flows_at(head) for head in heads]
        return heads, rows, [sum(row) for row in rows]

    def __call__(self, flow: float) -> Split:
        if len(self.members) == 1:
            return head_or_zero(self.members[0].machine, flow), [flow]
        if flow <= 0:
            return max(member.machine.head(0.0) for member in self.members), [0.0] * len(self.members)
        heads, rows, totals = self._table
        if flow >= totals[-1]:
            return 0.0, list(rows[-1])
        i = bisect_left(totals, flow)
        head, less, more = heads[i], rows[i - 1], rows[i]
        if heads[i - 1] - head > 3 * _CLOSE * head:
            head = falling_root(lambda head: sum(self.flows_at(head)) - flow, head, heads[i - 1])
            flows = self.flows_at(head)
            if abs(sum(flows) - flow) <= 1e-10 * flow:
                return head, flows
            less, more = (self.flows_at(head + side * _CLOSE * self._top) for side in (1, -1))
        # The flows jump at this head. On a level stretch of curve any flow in between will do; under a hump none will.
        jumps = [high - low for low, high in zip(less, more, strict=True)]
        part = (flow - sum(less)) / sum(jumps) if sum(jumps) else 0.0
        flows = [low + part * jump for low, jump in zip(less, jumps, strict=True)]
        running = [(member.machine, own) for member, own in zip(self.members, flows, strict=True) if own > 0]
        if all(abs(head_or_zero(machine, own) - head) <= 1e-9 * self._top for machine, own in running):
            return head, flows
        return self._past_hump(flow, max(range(len(jumps)), key=lambda i: (jumps[i], i)))

    def _past_hump(self, flow: float, i: int) -> Split:
        """Member i cannot stay right of its hump. It takes the least flow that balances the others: often none."""
        if i not in self._others:
            self._others[i] = Sharing([*self.members[:i], *self.members[i + 1 :]])
        machine, others = self.members[i].machine, cache(self._others[i])

        def excess(own: float) -> float:
            return head_or_zero(machine, own) - others(flow - own)[0]

        low = high = 0.0
        for high in np.linspace(0, flow, 7).tolist():
            if excess(high) <= 0:
                break
            low = high
        own = falling_root(excess, low, high)
        head, flows = others(flow - own)
        return (head_or_zero(machine, own) if own else head), [*flows[:i], own, *flows[i:]]
