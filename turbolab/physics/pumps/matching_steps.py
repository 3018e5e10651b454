"""How a student finds an operating point by hand: by algebra, by iterating on the friction factor, or by trial."""

import math
from dataclasses import dataclass

from turbolab.core.errors import NoSolution
from turbolab.core.numerics.roots import Root
from turbolab.core.units import kinds as k
from turbolab.core.working.line import Known, Line
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import Growth, growth_of, loss_symbol, state_parts, tagged, work_loss_coefficient
from turbolab.physics.piping.system import SystemSI
from turbolab.physics.pumps.machine import MachineSI
from turbolab.physics.pumps.parabola import Parabola

FIRST_FACTOR = 0.02  # the usual first guess at a friction factor


@dataclass(frozen=True)
class Crossing:
    """One place where a machine's curve meets a system's."""

    pump: MachineSI
    system: SystemSI
    fluid: Fluid
    root: Root

    def work_flow(self, w: Working) -> float:
        """Add the flow Q to a working, by the simplest way that reaches it."""
        parabola = self.pump.work_parabola(w, self.root.x)
        w.heading("The system")
        state_parts(w, self.system.parts, self.fluid)
        static = self._work_static(w)
        growth = growth_of(self.system.parts)
        if growth is Growth.SQUARE:
            self._work_coefficient(w)
        w.heading("The flow")
        w.say(f"The {self.pump.noun} runs where the head it gives equals the head the system needs.")
        if self.root.x == 0:
            return w.read("Q", 0.0, k.FLOW, "They are equal at shutoff", using=[static])
        if self.root.since is not None:
            return w.read("Q", self.root.x, k.FLOW, "They are equal along a level stretch, up to", using=[static])
        if parabola and growth is not Growth.OTHER:
            own = _continued(w)
            try:
                if growth is Growth.FRICTION:
                    self._work_passes(own, parabola, static)
                flow = self._work_algebra(own, parabola, static)
            except NoSolution:
                flow = math.nan  # a guessed friction factor, or rounding at a point of touch, left no crossing
            if math.isclose(flow, self.root.x, rel_tol=1e-10):
                # The lines that follow use the root itself, which differs from the formula's value by rounding.
                w.lines += [*own.lines[:-1], own.lines[-1]._replace(outputs={"Q": (self.root.x, self.pump.flow_kind)})]
                return self.root.x
        return self._work_trials(w, static, parabola)

    def _work_static(self, w: Working) -> str:
        """The symbol for all of the system's head that does not depend on the flow."""
        static = self.system.work_static(w, self.fluid)
        fixed = [loss_symbol(tag) for part, tag in tagged(self.system.parts) if part.growth is Growth.FIXED]
        if not fixed:
            return static
        w.let(f"H_fixed = {' + '.join([static, *fixed])}", k.HEAD, "Head that does not depend on the flow")
        return "H_fixed"

    def _work_coefficient(self, w: Working) -> None:
        kind = k.HEAD.per(self.pump.flow_kind, 2, self.pump.free_delivery / 2)
        work_loss_coefficient(w, self.system.parts, kind)

    def _work_algebra(self, w: Working, parabola: Parabola, static: str) -> float:
        """Solve H₀ + b·Q − a·Q² = static + C·Q²."""
        top, b, a = (name + parabola.tag for name in ("H_0", "b", "a"))
        needed = f"{static} + C * Q**2" if "C" in w else static
        balance = f"{parabola.formula} = {needed}"
        square = " + ".join(name for name in (a, "C") if name in w and w[name])
        if not square:
            return w.let(f"Q = ({static} - {top}) / {b}", k.FLOW, "Flow", solves=balance)
        if b not in w:
            return w.let(f"Q = sqrt(({top} - {static}) / ({square}))", k.FLOW, "Flow", solves=balance)
        larger = self.root.falling == (sum(w[name] for name in (a, "C") if name in w) > 0)
        return w.quadratic("Q", k.FLOW, (square, f"-{b}", f"-({top} - {static})"), "Flow", larger=larger)

    def _work_passes(self, w: Working, parabola: Parabola, static: str) -> None:
        """Iterate on the friction factors, and leave C as it is with those at which they settle."""
        parts = list(tagged(self.system.parts))
        first, *others = [name for part, tag in parts for name in part.unknown_factors(tag)]

        def work_factors(sheet: Working) -> None:
            for part, tag in parts:
                part.work_factors(sheet, tag, "Q")

        def one_pass(sheet: Working) -> None:
            self._work_coefficient(sheet)
            if not self._work_algebra(sheet, parabola, static) > 0:
                raise NoSolution("This guess gives no flow.")
            work_factors(sheet)

        settled = Scratch()
        settled.values.update(w.values, Q=self.root.x)
        work_factors(settled)
        w.say("The friction factor depends on the flow. Guess it, find the flow, correct the factor, and repeat.")
        for name in others:
            w.read(name, FIRST_FACTOR, k.NUMBER, "Friction factor, first guess", using=())
        w.iterate(first, settled[first], k.NUMBER, "Friction factor", start=FIRST_FACTOR, one_pass=one_pass)
        for name in others:
            w.read(name, settled[name], k.NUMBER, "And at", using=[first])
        self._work_coefficient(w)

    def _work_trials(self, w: Working, static: str, parabola: Parabola | None) -> float:
        """Compare the two heads at a flow on each side of the crossing."""
        w.say("Try points on the curve, and compare the two heads. Where their order changes, the curves have crossed.")
        tried: Known = {}
        for number, value in enumerate(self.pump.trials(self.root.x), 1):
            own = _continued(w)
            self.pump.work_trial(own, value, parabola)
            self._work_needed(own, static)
            w.lines += [line._replace(title=f"Trial {number}. {line.title}") for line in own.lines if line.outputs]
            tried |= {f"{name}_try{number}": (own[name], k.HEAD) for name in ("H", "H_sys")}
        w.know(**tried)
        return w.read("Q", self.root.x, k.FLOW, "Further trials bring the two heads together at", using=tried)

    def _work_needed(self, w: Working, static: str) -> None:
        terms = [static]
        if growth_of(self.system.parts) is Growth.SQUARE:
            terms.append("C * Q**2")
        else:
            for part, tag in tagged(self.system.parts):
                if part.growth is not Growth.FIXED:
                    part.work(w, self.fluid, tag, "Q")
                    terms.append(loss_symbol(tag))
        w.let(f"H_sys = {' + '.join(terms)}", k.HEAD, "Head the system needs")


class CrossingWorking(Working):
    """A working that opens with the search for a crossing, which is written out only if it is read.

    The search by hand costs as much as the answer, and a slider asks for many answers that no one reads.
    """

    _unwritten: Crossing | None
    _lines: list[Line]

    def open_with(self, crossing: Crossing) -> None:
        """Put the search before the lines so far."""
        self._unwritten = crossing

    @property
    def lines(self) -> list[Line]:
        if self._unwritten:
            search = Working(self.gas)
            self._unwritten.work_flow(search)
            # Both parts bring in the machine's data, which stay where they first appear.
            self.lines = list({id(line): line for line in search.lines + self._lines}.values())
        return self._lines

    @lines.setter
    def lines(self, lines: list[Line]) -> None:
        self._lines, self._unwritten = lines, None


def _continued(w: Working) -> Working:
    """A sheet that knows all that `w` does. Its lines may be dropped, and its notes are about trial values."""
    own = Working(w.gas)
    own.know(**w.known)
    return own
