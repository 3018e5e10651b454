"""A displacement pump and a centrifugal pump, made for one duty, each feeding the same line."""

import math
from dataclasses import dataclass
from typing import Any

from turbolab.core.results import Field, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.working.sheet import Scratch, Working

RELIEF = 2.5  # the relief valve's setting, over the duty pressure
BACK = 2 / 3  # the share of the duty pressure that does not depend on flow
_SHUTOFF, _EFFICIENCY = 4 / 3, 0.7  # the centrifugal pump is made up, in typical proportions
_LEAK = Kind("a flow per pressure", "1 L/(min kPa)", "m^3/(s*Pa)", "ft^5/(s*lbf)", ("L/(min*kPa)",), ("gpm/psi",))


class TwoPumps(Result[V]):
    """Both pumps in the same line. The velocities are those in the centrifugal pump's two pipes."""

    si: "TwoPumps[float]"
    _title = "Two kinds of pump"
    displacement_flow = Field(k.FLOW, "displacement pump: flow")
    displacement_pressure = Field(k.PRESSURE, "displacement pump: pressure rise")
    displacement_power = Field(k.POWER, "displacement pump: shaft power")
    leakage = Field(k.FLOW, "displacement pump: leakage")
    relief_flow = Field(k.FLOW, "flow through the relief valve")
    unrelieved_pressure = Field(k.PRESSURE, "pressure rise with no relief valve")
    centrifugal_flow = Field(k.FLOW, "centrifugal pump: flow")
    centrifugal_pressure = Field(k.PRESSURE, "centrifugal pump: pressure rise")
    centrifugal_power = Field(k.POWER, "centrifugal pump: shaft power")
    inlet_velocity = Field(k.VELOCITY)
    outlet_velocity = Field(k.VELOCITY)


def _work_leakage(w: Working) -> Any:
    return w.let("Q_leak = C * Delta_p", k.FLOW, "Leakage")


def _work_line_flow(w: Working) -> Any:
    return w.let("Q = x * Q_0 * sqrt((Delta_p - p_back) / p_valve)", k.FLOW, "Flow along the line")


def _work_centrifugal_pressure(w: Working) -> Any:
    return w.let("Delta_p = r**2 * p_shut - (p_shut - p_0) * (Q / Q_0)**2", k.PRESSURE, "Pressure rise")


@dataclass(frozen=True)
class Pair:
    """The displacement pump's duty in SI, which the centrifugal pump and the line both pass through."""

    speed: float
    flow: float
    pressure: float
    leakage: float
    shaft_power: float
    bore: float

    def displacement_flow(self, pressure: Any, speed: float, viscosity: float) -> Any:
        """What the displacement pump passes against a pressure rise, or an array of them, with no relief valve."""
        w = self._start(Scratch(), speed)
        self._work_swept(w, viscosity)
        w.know(Delta_p=(pressure, k.PRESSURE))
        return w["Q_ideal"] - _work_leakage(w)

    def centrifugal_pressure(self, flow: Any, speed: float) -> Any:
        """The centrifugal pump's pressure rise at a flow, or an array of them."""
        w = self._start(Scratch(), speed)
        w.know(Q=(flow, k.FLOW))
        return _work_centrifugal_pressure(w)

    def line_flow(self, pressure: Any, back: float, opening: float) -> Any:
        """What the line takes at a pressure rise, or an array of them, that is not below the back pressure."""
        w = self._start(Scratch(), self.speed, back, opening)
        w.know(Delta_p=(pressure, k.PRESSURE))
        return _work_line_flow(w)

    def run(self, speed: float, back: float, opening: float, viscosity: float) -> TwoPumps:
        """Both pumps at a speed, back pressure, valve opening (0 to 1) and viscosity (over that of the duty)."""
        w = self._start(Working(), speed, back, opening)
        return TwoPumps(w, **self._work_displacement(w, viscosity), **self._work_centrifugal(w))

    def _start(self, w: Working, speed: float, back: float = 0.0, opening: float = 1.0) -> Working:
        w.given(Q_0=(self.flow, k.FLOW), p_0=(self.pressure, k.PRESSURE), omega_0=(self.speed, k.SPEED))
        w.given(omega=(speed, k.SPEED), p_back=(back, k.PRESSURE), x=(opening, k.FRACTION))
        w.given(p_valve=((1 - BACK) * self.pressure, k.PRESSURE), p_shut=(_SHUTOFF * self.pressure, k.PRESSURE))
        w.say("Subscript 0 is the duty that both pumps are made for. The open line loses p_valve at that flow.")
        w.let("r = omega / omega_0", k.NUMBER, "Speed ratio")
        return w

    def _work_swept(self, w: Working, viscosity: float) -> float:
        w.given(Q_swept=(self.flow + self.leakage, k.FLOW), C=(self.leakage / (self.pressure * viscosity), _LEAK))
        return w.let("Q_ideal = r * Q_swept", k.FLOW, "Flow with no leakage")

    def _work_displacement(self, w: Working, viscosity: float) -> dict[str, Any]:
        w.heading("Displacement pump")
        w.given(P_0=(self.shaft_power, k.POWER), p_relief=(RELIEF * self.pressure, k.PRESSURE))
        ideal = self._work_swept(w, viscosity)
        spare, passes = ideal - w["C"] * w["p_back"], w["x"] * self.flow
        free: Any = Missing("nothing leaks, so nothing would limit it")
        if spare <= 0:
            free = w.let("p_free = Q_ideal / C", k.PRESSURE, "All of it leaks back, below the back pressure")
        elif passes or w["C"]:
            # The root of a quadratic in u = √((p − p_back)/p_valve), in the form that allows a shut valve.
            u = 2 * spare / (passes + math.sqrt(passes**2 + 4 * w["C"] * w["p_valve"] * spare))
            free = w.read("p_free", w["p_back"] + w["p_valve"] * u**2, k.PRESSURE, "Where pump and line agree")
            w.check("Q_ideal = C * p_free + x * Q_0 * sqrt((p_free - p_back) / p_valve)", k.FLOW, "Check the flows")
        relieved = isinstance(free, Missing) or free > w["p_relief"]
        if relieved:
            pressure = w.let("Delta_p = p_relief", k.PRESSURE, "The relief valve opens")
        else:
            pressure = w.let("Delta_p = p_free", k.PRESSURE, "The relief valve stays shut")
        leakage = _work_leakage(w)
        flow = w.read("Q", 0.0, k.FLOW, "The check valve stays shut") if spare <= 0 else _work_line_flow(w)
        relief = w.let("Q_relief = Q_ideal - Q_leak - Q", k.FLOW, "Flow through the relief valve") if relieved else 0.0
        power = w.let("P = P_0 * r * Delta_p / p_0", k.POWER, "Shaft power, with torque in proportion to pressure")
        values = {"displacement_flow": flow, "displacement_pressure": pressure, "displacement_power": power}
        return values | {"leakage": leakage, "relief_flow": relief, "unrelieved_pressure": free}

    def _work_centrifugal(self, w: Working) -> dict[str, Any]:
        w.heading("Centrifugal pump")
        w.given(eta_0=(_EFFICIENCY, k.FRACTION), D=(self.bore, k.SIZE))
        if w["r"] ** 2 * w["p_shut"] <= w["p_back"]:
            flow = w.read("Q", 0.0, k.FLOW, "It cannot reach the back pressure, so the check valve stays shut")
        else:
            crossing = "Q = x * Q_0 * sqrt((r**2 * p_shut - p_back) / (p_valve + x**2 * (p_shut - p_0)))"
            flow = w.let(crossing, k.FLOW, "Where pump and line agree")
        pressure = _work_centrifugal_pressure(w)
        power = w.let("P = Q_0 * p_0 / eta_0 * r**2 * (r + Q / Q_0) / 2", k.POWER, "Shaft power, as modelled")
        velocity = w.let("V = 4 * Q / (pi * D**2)", k.VELOCITY, "Velocity in the inlet and the outlet pipe alike")
        values = {"centrifugal_flow": flow, "centrifugal_pressure": pressure, "centrifugal_power": power}
        return values | {"inlet_velocity": velocity, "outlet_velocity": velocity}
