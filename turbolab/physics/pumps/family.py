"""A modelled family of centrifugal pumps: one casing, and an impeller that can be trimmed."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, one_of
from turbolab.core.inner import wrap
from turbolab.core.numerics.curves import Curve
from turbolab.core.numerics.roots import root_between
from turbolab.core.results import Field, Number, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.pump import Pump

MODELLED = "This pump is modelled, not measured."
SMALLEST = 0.7  # the deepest trim, as a share of the full diameter
BLADES, BLADE_ANGLE, EYE, WIDTH = 6, math.radians(25), 0.4, 0.04  # the last two as shares of the full diameter
# Rules of thumb, chosen so that the curves have the shape of real radial pumps'.
_CONSTANTS = {"phi_d": 0.17, "K_f": 6.0, "K_s": 0.485, "K_gap": 0.2, "K_r": 0.028, "K_disc": 0.003, "K_m": 0.0015}


class FamilyPoint(Result[V]):
    """One impeller of the family at one flow. `.head` is `.euler_head` less the three losses of head."""

    si: "FamilyPoint[float]"
    _title = "Modelled pump"
    diameter = Field(k.SIZE, "impeller diameter")
    flow = Field(k.FLOW)
    euler_head = Field(k.HEAD, "Euler head, with slip")
    friction_loss = Field(k.HEAD)
    shock_loss = Field(k.HEAD)
    gap_loss = Field(k.HEAD, "loss in the gap left by trimming")
    head = Field(k.HEAD)
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)
    npsh_required = Field(k.HEAD)


@dataclass(frozen=True, repr=False, eq=False)
class PumpFamily(Tabled):
    """A casing and its impellers, from the full diameter down to 70 % of it. Make one with `pump_family`."""

    _speed: float
    _diameter: float
    _width: float
    _fluid: Fluid | None

    _title = "Pump family"

    def pump(self, diameter: Given = None) -> Pump:
        """The pump with its impeller trimmed to `diameter`, or at full size. Unlike `Pump.trimmed`, this works the
        losses out afresh, so it gives less head than the trim rule.

        >>> pump_family().pump("200 mm").diameter
        200.0 mm
        """
        size = self._read_diameter(diameter)
        flows = np.linspace(0, self._free(size), 81)
        w, flow = self._sheet(flows, size), k.FLOW.quantity(flows)
        pump = Pump.parabola(
            shutoff_head=k.HEAD.quantity(w["H"][0]),
            slope=k.HEAD.per(k.FLOW).quantity(self._parabola(size)[1]),
            free_delivery=k.FLOW.quantity(flows[-1]),
            shaft_power=Curve.from_points(flow, k.POWER.quantity(w["P"])),
            npsh_required=Curve.from_points(flow, k.HEAD.quantity(w["NPSH_R"]), fit="parabola"),
            speed=k.SPEED.quantity(self._speed),
            diameter=k.SIZE.quantity(size),
            fluid=self._fluid,
        )
        origin = Working()
        origin.note(MODELLED)
        return wrap(Pump, replace(pump.si, origin=origin))

    def at(self, flow: Given = None, *, diameter: Given = None, head: Given = None) -> FamilyPoint:
        """The losses, power and efficiency at a flow: of the impeller of `diameter` (full size if none), or of the
        one whose curve passes through `head` at that flow.

        >>> pump_family().at("1200 L/min", head="20 m").diameter
        222.4 mm
        """
        rate = k.FLOW.read(flow, "flow", least=0)
        if one_of("the impeller", False, diameter=diameter, head=head) == "head":
            return self._point(rate, self._diameter_for(rate, k.HEAD.read(head, "head", above=0)), solved=True)
        return self._point(rate, self._read_diameter(diameter))

    def _read_diameter(self, diameter: Given) -> float:
        if diameter is None:
            return self._diameter
        size = k.SIZE.read(diameter, "diameter", above=0)
        if not SMALLEST - 1e-9 <= size / self._diameter <= 1 + 1e-9:
            raise InputError(f"diameter runs from {self._range} in this casing, so it cannot be {k.SIZE.show(size)}.")
        return min(size, self._diameter)

    @property
    def _range(self) -> str:
        return f"{k.SIZE.show(SMALLEST * self._diameter)} to {k.SIZE.show(self._diameter)}"

    def _diameter_for(self, flow: float, head: float) -> float:
        ends = SMALLEST * self._diameter, self._diameter
        least, most = (self._head(flow, size) for size in ends)
        _require_reach(head, most)
        if head < least * (1 - 1e-9):
            raise NoSolution(
                f"Even the smallest impeller gives {k.HEAD.show(least)} at this flow. Throttle it, or choose a smaller "
                "or slower pump."
            )
        target = min(max(head, least), most)
        return float(root_between(lambda size: self._head(flow, size) - target, *ends))

    def _throttled(self, flow: float, head: float) -> FamilyPoint:
        """The full impeller on a duty that needs only `head`, with a valve taking the rest."""
        _require_reach(head, self._head(flow, self._diameter))
        return self._point(flow, self._diameter)

    def _point(self, flow: float, diameter: float, solved: bool = False) -> FamilyPoint:
        w = Working()
        w.note(MODELLED)
        if solved:
            w.say("The diameter D was found by iteration, so that the head below is the one asked for.")
        if self._work_head(w, flow, diameter) < 0:
            free = self._free(diameter)
            if flow > free * (1 + 1e-9):
                raise NoSolution(f"{k.FLOW.show(flow)} is beyond this impeller's free delivery of {k.FLOW.show(free)}.")
            w.read("H", 0.0, k.HEAD, "This is free delivery")
        self._work_power(w)
        symbols = ("D", "Q", "H_E", "h_f", "h_s", "h_gap", "H", "P_h", "P", "eta", "NPSH_R")
        return FamilyPoint(w, **{name: w[symbol] for name, symbol in zip(FamilyPoint._fields, symbols, strict=True)})

    def _head(self, flow: Any, diameter: Any) -> Any:
        return self._work_head(Scratch(), flow, diameter)

    def _sheet(self, flow: Any, diameter: Any) -> Working:
        """Every symbol's value, for arrays of flow and diameter."""
        w = Scratch()
        self._work_head(w, flow, diameter)
        self._work_power(w)
        return w

    def _parabola(self, diameter: float) -> tuple[float, float, float]:
        """c0, c1 and c2 of the head, which is a quadratic in flow."""
        step = 0.1 * self._speed * self._diameter**2 * self._width
        behind, middle, ahead = self._head(np.array([-step, 0, step]), diameter).tolist()
        return middle, (ahead - behind) / (2 * step), (ahead - 2 * middle + behind) / (2 * step**2)

    def _free(self, diameter: float) -> float:
        c0, c1, c2 = self._parabola(diameter)
        return (-c1 - math.sqrt(c1**2 - 4 * c0 * c2)) / (2 * c2)

    def _work_head(self, w: Working, flow: Any, diameter: Any) -> Any:
        w.heading("The Euler line")
        w.given(Q=(flow, k.FLOW), omega=(self._speed, k.SPEED), D=(diameter, k.SIZE), D_full=(self._diameter, k.SIZE))
        w.given(D_eye=(EYE * self._diameter, k.SIZE), b=(self._width, k.SIZE))
        w.given(beta=(BLADE_ANGLE, k.ANGLE), Z=(BLADES, k.NUMBER))
        w.let("U = omega * D / 2", k.VELOCITY, "Blade speed")
        w.let("A = pi * D_full * b", k.AREA, "Outlet area, the same at every trim as the passages widen inwards")
        w.let("V_n = Q / A", k.VELOCITY, "Normal velocity")
        slip = "sigma = 1 / (1 + 1.2 * (1 + sin(beta)) / (Z * (1 - (D_eye / D)**2)))"
        w.let(slip, k.NUMBER, "Slip factor, by a rule of thumb")
        w.let("H_E = sigma * U * (U - V_n * cot(beta)) / g", k.HEAD, "Euler head, with no swirl at the inlet")
        w.heading("Losses of head")
        w.say("The constants are rules of thumb, chosen to give the shape of a real radial pump's curves.")
        w.given(**{name: (_CONSTANTS[name], k.NUMBER) for name in ("phi_d", "K_f", "K_s", "K_gap")})
        w.let("Q_d = phi_d * U * A", k.FLOW, "Flow that meets blades and casing without shock")
        w.let("h_f = K_f * V_n**2 / (2 * g)", k.HEAD, "Friction")
        w.let("h_s = K_s * (sigma * U * (1 - Q / Q_d))**2 / (2 * g)", k.HEAD, "Shock")
        w.let("h_gap = K_gap * (1 - D / D_full) * U**2 / (2 * g)", k.HEAD, "Mixing in the gap left by trimming")
        return w.let("H = H_E - h_f - h_s - h_gap", k.HEAD, "Net head")

    def _work_power(self, w: Working) -> None:
        w.heading("Power")
        w.given(rho=(read_fluid(self._fluid).si.density, k.DENSITY))
        w.given(**{name: (_CONSTANTS[name], k.NUMBER) for name in ("K_r", "K_disc", "K_m")})
        w.let("P_E = rho * g * Q * H_E", k.POWER, "Work of the blades on the flow")
        w.let("P_r = K_r * rho * A * U**3 * max(1 - Q / Q_d, 0)**2", k.POWER, "Recirculation at low flow")
        w.let("P_disc = K_disc * rho * omega**3 * (D / 2)**5", k.POWER, "Friction on the impeller's discs")
        w.let("P_m = K_m * rho * omega**3 * (D_full / 2)**5", k.POWER, "Bearings and seals, the same at every trim")
        w.let("P = P_E + P_r + P_disc + P_m", k.POWER, "Shaft power")
        w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")
        w.let("eta = P_h / P", k.FRACTION, "Efficiency")
        w.heading("Suction")
        w.let("V_eye = 4 * Q / (pi * D_eye**2)", k.VELOCITY, "Velocity in the eye")
        w.let("W_eye = sqrt(V_eye**2 + (omega * D_eye / 2)**2)", k.VELOCITY, "Velocity relative to the blades there")
        w.let("NPSH_R = (1.2 * V_eye**2 + 0.3 * W_eye**2) / (2 * g)", k.HEAD, "NPSH required, a rule of thumb")

    def _rows(self) -> list[tuple[str, str]]:
        best = self.pump().best_efficiency_point().si
        duty = f"{k.FRACTION.show(best.efficiency)} at {k.FLOW.show(best.flow)} and {k.HEAD.show(best.head)}"
        return [("speed", k.SPEED.show(self._speed)), ("impellers", self._range), ("best at full size", duty)]

    def _warnings(self) -> list[str]:
        return [MODELLED]


def _require_reach(head: float, most: float) -> None:
    if head > most * (1 + 1e-9):
        gives = f"only {k.HEAD.show(most)}" if most > 0 else "no head"
        raise NoSolution(f"The full impeller gives {gives} at this flow. This duty needs a larger or faster pump.")


def pump_family(
    *, speed: Given = "1750 rpm", diameter: Given = "250 mm", outlet_width: Given = None, fluid: Fluid | None = None
) -> PumpFamily:
    """A modelled radial pump whose full impeller has this `diameter`. `.pump(diameter)` is a `Pump` at any trim down
    to 70 %, and `.at(flow, diameter=)` or `.at(flow, head=)` shows where its head and power go.

    The head is Euler's, σ·U·(U − V_n·cot β)/g with a rule-of-thumb slip factor σ, less friction, shock and a loss
    in the gap that trimming leaves. The shaft also pays for recirculation, disc friction and bearings, so its power
    is not zero at shutoff. There are six blades at 25° to the tangent and an eye of 40 % of the diameter.
    `outlet_width` is 1.5 to 6 % of the diameter (4 % if none); a narrower impeller has a lower specific speed.

    The loss constants are rules of thumb for liquids about as thin as water. They give the shape of a real pump's
    curves up to about 1.2 times the best flow, and do not predict any one product.

    >>> pump_family().pump().shutoff_head
    32.73 m
    """
    omega, size = k.SPEED.read(speed, "speed", above=0), k.SIZE.read(diameter, "diameter", above=0)
    width = WIDTH * size
    if outlet_width is not None:
        width = k.SIZE.read(
            outlet_width, "outlet_width", least=0.015 * size * (1 - 1e-9), most=0.06 * size * (1 + 1e-9)
        )
    _ = read_fluid(fluid).si.density  # a fluid with none is refused here, and not at the first use
    return PumpFamily(omega, size, width, fluid)
