"""The model behind `pump_family`: Euler's head less slip and three losses, with shaft power and required NPSH."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.numerics.roots import root_between
from turbolab.core.results import Field, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_fluid

MODELLED = "This pump is modelled, not measured."
SMALLEST = 0.7  # the deepest trim, as a share of the full diameter
BLADE_INLET = 0.4  # where the blades start, likewise
BLADES, BLADE_ANGLE = 6, math.radians(25)
# Rules of thumb, chosen so that the curves have the shape of real radial pumps'.
_CONSTANTS = {"phi_d": 0.17, "K_f": 6.0, "K_s": 0.485, "K_gap": 0.2, "K_r": 0.028, "K_disc": 0.003, "K_m": 0.0015}
_CONSTANTS |= {"K_eye": 0.965, "phi_i": 0.077, "K_i": 6.0}  # fitted to the NPSH curve of a Schneider BC-22
_SYMBOLS = {
    "diameter": "D",
    "flow": "Q",
    "euler_head": "H_E",
    "friction_loss": "h_f",
    "shock_loss": "h_s",
    "gap_loss": "h_gap",
    "head": "H",
    "hydraulic_power": "P_h",
    "shaft_power": "P",
    "efficiency": "eta",
    "npsh_required": "NPSH_R",
}

Floats = float | np.ndarray


class FamilyPoint(Result[V]):
    """One impeller of the family at one flow. `.head` is `.euler_head` less the three losses of head."""

    si: "FamilyPoint[float]"
    _title = "Modelled pump"
    diameter = Field(k.SIZE, "impeller diameter")
    flow = Field(k.FLOW)
    euler_head = Field(k.HEAD, "head with slip")
    friction_loss = Field(k.HEAD)
    shock_loss = Field(k.HEAD)
    gap_loss = Field(k.HEAD, "loss in the gap left by trimming")
    head = Field(k.HEAD)
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)
    npsh_required = Field(k.HEAD)


class HeadSteps(NamedTuple):
    """From the Euler line down to the pump's curve. Each is the one before it, less one effect."""

    ideal: np.ndarray  # the flow leaves along the blades
    after_slip: np.ndarray
    after_friction: np.ndarray
    after_shock: np.ndarray
    head: np.ndarray  # after the gap that trimming leaves; the same as `after_shock` at full size


@dataclass(frozen=True, eq=False)
class FamilyModel:
    """What `family.si` is: a casing's speed, and its full impeller's diameter and outlet width, in SI."""

    speed: float
    diameter: float
    width: float
    fluid: Fluid | None

    @property
    def diameters_in_words(self) -> str:
        """The range of impellers that the casing takes."""
        return f"{k.SIZE.show(SMALLEST * self.diameter)} to {k.SIZE.show(self.diameter)}"

    def diameter_for(self, flow: float, head: float) -> float:
        """The impeller whose curve passes through a duty."""
        ends = SMALLEST * self.diameter, self.diameter
        least, most = (self.head(flow, size) for size in ends)
        _require_reach(head, most)
        if head < least * (1 - 1e-9):
            raise NoSolution(
                f"Even the smallest impeller gives {k.HEAD.show(least)} at this flow. Throttle it, or choose a smaller "
                "or slower pump."
            )
        target = min(max(head, least), most)
        return float(root_between(lambda size: self.head(flow, size) - target, *ends))

    def throttled(self, flow: float, head: float) -> FamilyPoint:
        """The full impeller on a duty that needs only `head`, with a valve taking the rest."""
        _require_reach(head, self.head(flow, self.diameter))
        return self.point(flow, self.diameter)

    def point(self, flow: float, diameter: float, *, solved: bool = False) -> FamilyPoint:
        """The result for one impeller at one flow. `solved` says that the diameter came from `diameter_for`."""
        w = Working()
        w.note(MODELLED)
        if solved:
            w.say("The diameter D was found by iteration, so that the head below is the one asked for.")
        if self._work_head(w, flow, diameter) < 0:
            free = self.free_delivery(diameter)
            if flow > free * (1 + 1e-9):
                raise NoSolution(f"{k.FLOW.show(flow)} is beyond this impeller's free delivery of {k.FLOW.show(free)}.")
            w.read("H", 0.0, k.HEAD, "This is free delivery")
        self._work_power(w)
        self._work_suction(w)
        return FamilyPoint(w, **{name: w[symbol] for name, symbol in _SYMBOLS.items()})

    def head_steps(self, flow: Floats, diameter: Floats) -> HeadSteps:
        """The Euler line, and what is left of it after each loss in turn."""
        w = self.sheet(flow, diameter)
        after_friction = w["H_E"] - w["h_f"]
        return HeadSteps(w["H_ideal"], w["H_E"], after_friction, after_friction - w["h_s"], w["H"])

    def head(self, flow: Floats, diameter: Floats) -> Any:
        """The net head, which is negative beyond free delivery."""
        return self._work_head(Scratch(), flow, diameter)

    def sheet(self, flow: Floats, diameter: Floats) -> Working:
        """Every symbol's value, for arrays of flow and diameter."""
        w = Scratch()
        self._work_head(w, flow, diameter)
        self._work_power(w)
        self._work_suction(w)
        return w

    def parabola(self, diameter: float) -> tuple[float, float, float]:
        """c0, c1 and c2 of the head, which is a quadratic in flow."""
        step = 0.1 * self.speed * self.diameter**2 * self.width
        behind, middle, ahead = self.head(np.array([-step, 0, step]), diameter).tolist()
        return middle, (ahead - behind) / (2 * step), (ahead - 2 * middle + behind) / (2 * step**2)

    def free_delivery(self, diameter: float) -> float:
        """The flow at which an impeller gives no head."""
        c0, c1, c2 = self.parabola(diameter)
        return (-c1 - math.sqrt(c1**2 - 4 * c0 * c2)) / (2 * c2)

    def _work_head(self, w: Working, flow: Floats, diameter: Floats) -> Any:
        w.heading("The Euler line")
        w.given(Q=(flow, k.FLOW), omega=(self.speed, k.SPEED), D=(diameter, k.SIZE), D_full=(self.diameter, k.SIZE))
        w.given(D_1=(BLADE_INLET * self.diameter, k.SIZE), b=(self.width, k.SIZE))
        w.given(beta=(BLADE_ANGLE, k.ANGLE), Z=(BLADES, k.NUMBER))
        w.let("U = omega * D / 2", k.VELOCITY, "Blade speed")
        w.let("A = pi * D_full * b", k.AREA, "Outlet area, the same at every trim as the passages widen inwards")
        w.let("V_n = Q / A", k.VELOCITY, "Normal velocity")
        w.let("H_ideal = U * (U - V_n * cot(beta)) / g", k.HEAD, "Euler head, with no slip and no swirl at the inlet")
        slip = "sigma = 1 / (1 + 1.2 * (1 + sin(beta)) / (Z * (1 - (D_1 / D)**2)))"
        w.let(slip, k.NUMBER, "Slip factor, by Pfleiderer's rule with a = 0.6")
        w.let("H_E = sigma * H_ideal", k.HEAD, "Head with slip")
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
        w.given(rho=(read_fluid(self.fluid).si.density, k.DENSITY))
        w.given(**{name: (_CONSTANTS[name], k.NUMBER) for name in ("K_r", "K_disc", "K_m")})
        w.let("P_E = rho * g * Q * H_E", k.POWER, "Work of the blades on the flow")
        w.let("P_r = K_r * rho * A * U**3 * max(1 - Q / Q_d, 0)**2", k.POWER, "Recirculation at low flow")
        w.let("P_disc = K_disc * rho * omega**3 * (D / 2)**5", k.POWER, "Friction on the impeller's discs")
        w.let("P_m = K_m * rho * omega**3 * (D_full / 2)**5", k.POWER, "Bearings and seals, the same at every trim")
        w.let("P = P_E + P_r + P_disc + P_m", k.POWER, "Shaft power")
        w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")
        w.let("eta = P_h / P", k.FRACTION, "Efficiency")

    def _work_suction(self, w: Working) -> None:
        w.heading("Suction")
        w.say("The eye's size and the constants of its incidence loss are fitted to one catalogue's curve.")
        w.given(**{name: (_CONSTANTS[name], k.NUMBER) for name in ("K_eye", "phi_i", "K_i")})
        w.let(
            "D_eye = K_eye * (b * D_full**2)**(1 / 3)", k.SIZE, "Diameter of the eye, which grows with the design flow"
        )
        w.let(
            "Q_i = phi_i * omega * D_full * A / 2", k.FLOW, "Flow above which incidence at the inlet adds to the NPSH"
        )
        w.let("V_eye = 4 * Q / (pi * D_eye**2)", k.VELOCITY, "Velocity in the eye")
        w.let("W_eye = sqrt(V_eye**2 + (omega * D_eye / 2)**2)", k.VELOCITY, "Velocity relative to the blades there")
        w.let("V_i = 4 * max(Q - Q_i, 0) / (pi * D_eye**2)", k.VELOCITY, "Velocity in the eye beyond that flow's")
        w.let("NPSH_R = (1.2 * V_eye**2 + 0.3 * W_eye**2 + K_i * V_i**2) / (2 * g)", k.HEAD, "NPSH required")


def _require_reach(head: float, most: float) -> None:
    if head > most * (1 + 1e-9):
        gives = f"only {k.HEAD.show(most)}" if most > 0 else "no head"
        raise NoSolution(f"The full impeller gives {gives} at this flow. This duty needs a larger or faster pump.")
