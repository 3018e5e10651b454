"""From a propeller's coefficients to its thrust, power and efficiency: at one point, or over all its forward speeds."""

from typing import Any, NamedTuple

import numpy as np

from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import AIR_CONSTANT, Fluid
from turbolab.physics.gas.ideal_gas import GAS_CONSTANT


class PropellerPoint(Result[V]):
    """A propeller at one shaft speed and one forward speed."""

    si: "PropellerPoint[float]"
    _title = "Propeller"
    speed = Field(k.SPEED)
    forward_speed = Field(k.VELOCITY)
    advance_ratio = Number(k.NUMBER)
    thrust_coefficient = Number(k.NUMBER)
    power_coefficient = Number(k.NUMBER)
    thrust = Field(k.FORCE)
    drag = Field(k.FORCE, "drag of the craft")
    torque = Field(k.TORQUE)
    shaft_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)
    ideal_efficiency = Number(k.FRACTION, "efficiency of an ideal disc")
    tip_mach = Number(k.NUMBER, "tip Mach number")


class Drag(NamedTuple):
    """A craft's C_D·A in m², and the density of what it moves through."""

    area: float
    density: float

    def work(self, w: Working) -> Any:
        """Put the drag on a working that knows the forward speed V."""
        w.given(A_drag=(self.area, k.AREA), rho_drag=(self.density, k.DENSITY))
        return w.let("F_D = rho_drag * V**2 * A_drag / 2", k.FORCE, "Drag of the craft")

    def force(self, forward_speed: float | np.ndarray) -> Any:
        """The drag at a forward speed or an array of them."""
        w = Scratch()
        w.given(V=(forward_speed, k.VELOCITY))
        return self.work(w)


class Sweep(NamedTuple):
    """A propeller's coefficients against J, which hold at any speed and size. A table may lack the power."""

    advance_ratio: np.ndarray
    thrust_coefficient: np.ndarray
    power_coefficient: np.ndarray | None

    @property
    def efficiency(self) -> np.ndarray | None:
        """η, and NaN where the propeller does not turn shaft power into thrust."""
        if self.power_coefficient is None:
            return None
        w = self._sheet(1.0, 1.0, 1.0)
        w.given(C_P=(np.where(self.power_coefficient > 0, self.power_coefficient, np.nan), k.NUMBER))
        _work_power(w)
        return np.where(self._pushes, _work_efficiency(w), np.nan)

    @property
    def ideal_efficiency(self) -> np.ndarray:
        """η of an ideal disc with the same thrust, and NaN where the propeller brakes."""
        w = self._sheet(1.0, 1.0, 1.0)
        w.given(C_T=(np.maximum(self.thrust_coefficient, 1e-12), k.NUMBER))
        return np.where(self._pushes, _work_ideal_efficiency(w), np.nan)

    def forward_speeds(self, omega: float, diameter: float) -> np.ndarray:
        """The forward speed at each J."""
        return self.advance_ratio / work_advance_ratio(Scratch(), omega, diameter, 1.0, 1.0)  # J grows as V does

    def thrusts(self, omega: float, diameter: float, density: float) -> np.ndarray:
        """The thrust at each J."""
        return self._sheet(omega, diameter, density)["F_T"]

    def top_speed(self, omega: float, diameter: float, density: float, drag: Drag) -> float | None:
        """The forward speed at which the thrust falls to meet the drag, if it does within the sweep."""
        speeds = self.forward_speeds(omega, diameter)
        spare = self.thrusts(omega, diameter, density) - drag.force(speeds)
        i = int(np.argmax(spare <= 0))
        return float(np.interp(0, spare[[i, i - 1]], speeds[[i, i - 1]])) if i else None

    @property
    def _pushes(self) -> np.ndarray:
        return self.thrust_coefficient > -1e-12

    def _sheet(self, omega: float, diameter: float, density: float) -> Working:
        w = Scratch()
        work_advance_ratio(w, omega, diameter, density, self.forward_speeds(omega, diameter))
        w.given(C_T=(self.thrust_coefficient, k.NUMBER))
        _work_thrust(w)
        return w


def work_advance_ratio(
    w: Working, omega: float, diameter: float, density: float, forward: float | np.ndarray, found: str = ""
) -> Any:
    """Start a propeller's working, as far as J. `found` says how the forward speed was found, if it was not given."""
    w.given(omega=(omega, k.SPEED), D=(diameter, k.SIZE), rho=(density, k.DENSITY))
    if found:
        w.read("V", forward, k.VELOCITY, found)
    else:
        w.given(V=(forward, k.VELOCITY))
    w.let("n = omega / (2 * pi)", k.REVOLUTIONS, "Revolutions a second")
    return w.let("J = V / (n * D)", k.NUMBER, "Advance ratio")


def finish_point(w: Working, no_power: Missing | None, fluid: Fluid, drag: Drag | None) -> PropellerPoint:
    """Finish a working that has J and C_T, and also C_P unless `no_power` says why not."""
    thrust = _work_thrust(w)
    values: dict[str, Any] = dict.fromkeys(("power_coefficient", "shaft_power", "torque", "efficiency"), no_power)
    if not no_power:
        values["power_coefficient"] = w["C_P"]
        values["shaft_power"] = _work_power(w)
        values["torque"] = w.let("T = P / omega", k.TORQUE, "Torque")
        values["efficiency"] = Missing("the propeller is not turning shaft power into thrust")
        if thrust >= 0 and w["P"] > 0:
            values["efficiency"] = _work_efficiency(w)
    ideal: float | Missing = Missing("there is no forward thrust")
    if thrust > 0:
        ideal = _work_ideal_efficiency(w)
        # The efficiencies cannot be compared at a standstill, where both are zero, so the powers are.
        if not no_power and w["C_P"] < w["C_T"] * (w["J"] + np.sqrt(w["J"] ** 2 + 8 * w["C_T"] / np.pi)) / 2:
            w.note("This is less power than an ideal disc would need. Check that the coefficients use n in rev/s.")
    elif thrust < 0:
        w.note("The thrust is negative: the air meets the blades from the wrong side, and the propeller brakes.")
    return PropellerPoint(
        w,
        speed=w["omega"],
        forward_speed=w["V"],
        advance_ratio=w["J"],
        thrust_coefficient=w["C_T"],
        thrust=thrust,
        ideal_efficiency=ideal,
        drag=drag.work(w) if drag else Missing("give drag_area"),
        tip_mach=_work_mach(w, fluid),
        **values,
    )


def _work_thrust(w: Working) -> Any:
    return w.let("F_T = C_T * rho * n**2 * D**4", k.FORCE, "Thrust")


def _work_power(w: Working) -> Any:
    return w.let("P = C_P * rho * n**3 * D**5", k.POWER, "Shaft power")


def _work_efficiency(w: Working) -> Any:
    return w.let("eta = F_T * V / P", k.FRACTION, "Efficiency")


def _work_ideal_efficiency(w: Working) -> Any:
    title = "Efficiency of an ideal disc with the same thrust"
    return w.let("eta_ideal = 2 * J / (J + sqrt(J**2 + 8 * C_T / pi))", k.FRACTION, title)


def _work_mach(w: Working, fluid: Fluid) -> float | Missing:
    if not (fluid.si.is_gas and fluid.si.known.temperature is not None):
        return Missing("the speed of sound is known only for a fluid from tl.air")
    w.know(T_air=(fluid.si.temperature, k.TEMPERATURE), R_air=(AIR_CONSTANT, GAS_CONSTANT))
    w.let("c_sound = sqrt(1.4 * R_air * T_air)", k.VELOCITY, "Speed of sound")
    mach = w.let("Ma = sqrt(V**2 + (pi * n * D)**2) / c_sound", k.NUMBER, "Mach number of the tips")
    if mach > 0.85:
        w.note(f"The tips move at Mach {mach:.2f}. Shock waves would cost efficiency, and these figures ignore them.")
    return mach
