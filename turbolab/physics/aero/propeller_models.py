"""What `propeller.si` is: the source of C_T and C_P, which is either a table or blade elements. All is in SI."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from turbolab.core.errors import NoSolution, NotKnown
from turbolab.core.numerics.curves import CurveSI
from turbolab.core.numerics.roots import roots
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.aero.blade import BladeShape
from turbolab.physics.aero.blade_elements import Elements, solve_elements, work_element
from turbolab.physics.aero.propeller_point import Drag, PropellerPoint, Sweep, finish_point, work_advance_ratio
from turbolab.physics.fluid import Fluid

_FARTHEST = 12.0  # advance ratio: beyond the zero thrust of a blade at 70°
_DRAWN_POINTS = 49


@dataclass(frozen=True, eq=False)
class PropellerModel(ABC):
    """What every propeller can do, given its coefficients."""

    diameter: float
    title: str = field(default="Propeller", kw_only=True)

    @abstractmethod
    def coefficients(self, ratios: float | np.ndarray, rounds: int = 3) -> tuple[Any, Any]:
        """C_T, and C_P or None, at advance ratios. See `solve_elements` for `rounds`."""

    @abstractmethod
    def rows(self) -> list[tuple[str, str]]:
        """The propeller in words, as the rows of a table."""

    @abstractmethod
    def _drawn_ratios(self) -> np.ndarray: ...

    @abstractmethod
    def _work_coefficients(self, w: Working) -> Missing | None:
        """Put C_T and C_P on a working that has J. Returns why there is no C_P, if there is none."""

    def resized(self, diameter: float) -> Self:
        """A geometrically similar propeller."""
        return replace(self, diameter=diameter)

    def sweep(self) -> Sweep:
        """The coefficients from a standstill to zero thrust, or over a table's range, close enough to draw."""
        ratios = self._drawn_ratios()
        thrust, power = self.coefficients(ratios, rounds=0)
        if thrust[0] > 0 and (thrust < 0).any():
            end = int(np.argmax(thrust < 0))
            cut = np.append(np.arange(end), end - 1 + thrust[end - 1] / (thrust[end - 1] - thrust[end]))
            rows = np.arange(len(ratios))
            ratios, thrust = np.interp(cut, rows, ratios), np.interp(cut, rows, thrust)
            power = None if power is None else np.interp(cut, rows, power)
        return Sweep(ratios, thrust, power)

    def point(self, omega: float, forward: float, fluid: Fluid, drag: Drag | None, found: str = "") -> PropellerPoint:
        """The result at a shaft speed and a forward speed. `found` is as in `work_advance_ratio`."""
        w = Working()
        work_advance_ratio(w, omega, self.diameter, fluid.si.density, forward, found)
        return finish_point(w, self._work_coefficients(w), fluid, drag)

    def top_speed(self, omega: float, fluid: Fluid, drag: Drag) -> PropellerPoint:
        """The result at the forward speed where the thrust has fallen to the drag."""
        unit = Sweep(np.ones(1), np.ones(1), None)  # the speed at J = 1, and the thrust at C_T = 1
        per_ratio = float(unit.forward_speeds(omega, self.diameter)[0])
        per_coefficient = float(unit.thrusts(omega, self.diameter, fluid.si.density)[0])
        found = roots(lambda J: self.coefficients(J)[0] - drag.force(J * per_ratio) / per_coefficient, 0, _FARTHEST)
        ratio = next((root.x for root in found if root.falling and root.x > 1e-6), None)
        if ratio is None:
            raise NoSolution("This propeller's thrust never falls to meet the drag, or it gives no forward thrust.")
        how = "Forward speed at which thrust equals drag, found by iteration"
        return self.point(omega, ratio * per_ratio, fluid, drag, how)


@dataclass(frozen=True, eq=False)
class TablePropeller(PropellerModel):
    """Coefficients read from curves against J. A curve whose fit is "constant" is a single reading."""

    thrust: CurveSI
    power: CurveSI | None

    def coefficients(self, ratios: float | np.ndarray, rounds: int = 3) -> tuple[Any, Any]:
        return self.thrust(ratios), self.power(ratios) if self.power else None

    def sweep(self) -> Sweep:
        whole = super().sweep()
        if self.power and _span(self.power) == _span(self.thrust):
            return whole
        return whole._replace(power_coefficient=None)

    def top_speed(self, omega: float, fluid: Fluid, drag: Drag) -> PropellerPoint:
        if _is_single(self.thrust):
            raise NotKnown("The top speed needs the thrust coefficient at two or more advance ratios.")
        return super().top_speed(omega, fluid, drag)

    def rows(self) -> list[tuple[str, str]]:
        return [("advance ratio", " to ".join(f"{end:.4g}" for end in dict.fromkeys(_span(self.thrust))))]

    def _drawn_ratios(self) -> np.ndarray:
        return np.linspace(*_span(self.thrust), _DRAWN_POINTS)

    def _work_coefficients(self, w: Working) -> Missing | None:
        if no_thrust := _work_curve(w, self.thrust, "C_T", "thrust"):
            raise NoSolution(f"The thrust is not known: {no_thrust.why}.")
        if self.power is None:
            return Missing("the propeller was made without a power_coefficient")
        return _work_curve(w, self.power, "C_P", "power")


@dataclass(frozen=True, eq=False)
class BladePropeller(PropellerModel):
    """Coefficients found by blade-element momentum theory, for `count` blades of one shape."""

    blade: BladeShape
    count: int
    turned: float = 0.0  # how far the blades are turned in the hub, in radians

    @property
    def blade_angle(self) -> float:
        """The angle of the chord line to the plane of rotation, at three quarters of the radius."""
        return float(np.interp(0.75, self.blade.radius, self.blade.angle)) + self.turned

    def at_blade_angle(self, angle: float) -> Self:
        """The same blades, turned in the hub."""
        return replace(self, turned=self.turned + angle - self.blade_angle)

    def resized(self, diameter: float) -> Self:
        return replace(self, diameter=diameter, blade=replace(self.blade, tip_radius=diameter / 2))

    def elements(self, ratios: float | np.ndarray, rounds: int = 3) -> Elements:
        """The blade elements at advance ratios, with speeds over nD."""
        return solve_elements(self.blade, self.count, self.turned, ratios, np.pi, driven=True, rounds=rounds)

    def coefficients(self, ratios: float | np.ndarray, rounds: int = 3) -> tuple[Any, Any]:
        thrust, power = _summed(self.elements(ratios, rounds))
        return thrust.reshape(np.shape(ratios))[()], power.reshape(np.shape(ratios))[()]

    def rows(self) -> list[tuple[str, str]]:
        return [("blades", str(self.count)), ("blade angle at 0.75 R", k.ANGLE.show(self.blade_angle, 3))]

    def _drawn_ratios(self) -> np.ndarray:
        # Thrust vanishes a few degrees after the air comes level with the chord.
        return np.linspace(0, 0.75 * np.pi * np.tan(min(self.blade_angle + 0.14, 1.38)), _DRAWN_POINTS)

    def _work_coefficients(self, w: Working) -> None:
        solved = self.elements(w["J"])
        work_element(w, self.blade, solved, self.turned, w["n"] * self.diameter, driven=True)
        thrust, power = _summed(solved)
        w.read("C_T", thrust[0], k.NUMBER, "Thrust coefficient, from the summed axial forces")
        w.read("C_P", power[0], k.NUMBER, "Power coefficient, from the summed torque")
        lifting = solved.polar.real != 0  # at a standstill no air passes a round shank, and that is no fault
        if np.any(solved.inflow[lifting] < 1e-3):
            w.note("Part of the blade pushes against the oncoming air, where momentum theory cannot be trusted.")


def _summed(solved: Elements) -> tuple[np.ndarray, np.ndarray]:
    """C_T and C_P, from the elements' sums."""
    return np.pi / 8 * solved.thrust, np.pi**2 / 8 * solved.torque


def _span(curve: CurveSI) -> tuple[float, float]:
    assert curve.span
    return curve.span


def _is_single(curve: CurveSI) -> bool:
    return curve.fit == "constant"


def _work_curve(w: Working, curve: CurveSI, symbol: str, name: str) -> Missing | None:
    """Put a coefficient on the working, or return why the table does not give it."""
    ratio, first = w["J"], _span(curve)[0]
    if _is_single(curve) and abs(ratio - first) > 0.02 * first:
        return Missing(f"the {name} coefficient is given only at J = {first:.4g}, and here J = {ratio:.4g}")
    curve.work(w, symbol, "J", f"{name.capitalize()} coefficient")
    if not (_is_single(curve) or curve.covers(ratio)):
        w.note(f"The {name} coefficient is extrapolated: J = {ratio:.3g} lies beyond the table.")
    return None
