"""An airfoil's polar: its lift and drag coefficients at every angle of attack."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from turbolab.core.errors import expect
from turbolab.core.inner import Outer, wrap
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics.aero.points import require_one_value_each, sorted_points

_BROADSIDE = 1.8  # drag coefficient of a long flat plate across the flow
_FADE = np.radians(30)
_LEAST_DRAG = 1e-9  # the proof that an element's equations have a root needs some drag
_HALF_TURN = np.pi + 1e-9


@dataclass(frozen=True, eq=False)
class Polar:
    """What `airfoil.si` is: straight lines between points, all the way round. Angles are in radians."""

    angles: np.ndarray  # from −π to π
    coefficients: np.ndarray  # C_L + i·C_D, so that one interpolation gives both
    span: tuple[float, float] = (-np.pi, np.pi)  # the angles that the user's table covers
    modelled: bool = False
    stall: float | None = None  # for a section whose lift does not fall when it stalls

    def at(self, angle: float | np.ndarray) -> Any:
        """C_L + i·C_D at an angle of attack or an array of them."""
        return np.interp(angle, self.angles, self.coefficients)

    @cached_property
    def best_angle(self) -> float | None:
        """The angle of the most lift for the drag, if there is any lift within 30° of the flow."""
        ratio = np.where(np.abs(self.angles) < np.pi / 6, self.coefficients.real / self.coefficients.imag, 0)
        return float(self.angles[np.argmax(ratio)]) if ratio.max() > 0 else None

    @cached_property
    def stall_angle(self) -> float:
        """By default the first angle above 0 beyond which the lift stops rising, or π if there is none."""
        if self.stall is not None:
            return self.stall
        lift = self.coefficients.real
        peaks = (self.angles[:-1] > 0) & (np.diff(lift) <= 0) & (lift[:-1] > 0)
        return float(self.angles[np.argmax(peaks)]) if peaks.any() else np.pi


class Airfoil(Outer[Polar]):
    """Lift and drag against angle of attack, at one Reynolds number. Make one with `from_points` or `modelled`."""

    @property
    def _title(self) -> str:  # type: ignore[override]
        return "Airfoil (modelled)" if self.si.modelled else "Airfoil"

    @classmethod
    def from_points(
        cls, *, angle_of_attack: Given = None, lift_coefficient: Given = None, drag_coefficient: Given = None
    ) -> "Airfoil":
        """A polar of straight lines between points.

        Beyond the table it fades over 30° into a flat plate's, C_L = 1.8 sin α cos α and C_D = 1.8 sin²α. That is a
        rough guess, and a result that relies on it says so.

        Parameters
        ----------
        angle_of_attack : list of angles
            α, from the chord line, between −180° and 180°.
        lift_coefficient, drag_coefficient : list of numbers
            C_L and C_D at each angle.

        Returns
        -------
        Airfoil

        Examples
        --------
        >>> from turbolab import Q
        >>> wing = Airfoil.from_points(angle_of_attack=Q([0, 10], "deg"), lift_coefficient=[0.4, 1.4],
        ...                            drag_coefficient=[0.01, 0.02])
        >>> round(wing.lift_coefficient("5 deg"), 3), round(wing.drag_coefficient("5 deg"), 3)
        (0.9, 0.015)
        """
        angles = k.ANGLE.read_list(angle_of_attack, "angle_of_attack", least=-_HALF_TURN, most=_HALF_TURN)
        lift = k.NUMBER.read_list(lift_coefficient, "lift_coefficient", least=-5, most=5)
        drag = k.NUMBER.read_list(drag_coefficient, "drag_coefficient", least=0, most=5)
        angles, lift, drag = sorted_points(angles, "angle_of_attack", lift_coefficient=lift, drag_coefficient=drag)
        require_one_value_each(angles, "angle_of_attack", k.ANGLE)
        return wrap(cls, Polar(*_all_round(angles, lift + 1j * drag), span=(angles[0], angles[-1])))

    @classmethod
    def modelled(cls, *, zero_lift_angle: Given = "-4 deg", drag_coefficient: Given = 0.008) -> "Airfoil":
        """A made-up cambered section in typical proportions.

        C_L rises by 0.105 a degree, and stalls at 1.4 and at −0.6. Between the two, C_D = C_D0·(1 + 1.5 (C_L − 0.5)²).
        The stall is soft, as on a turning blade: over the next 20° C_L falls only to 1.3, while the drag grows as a
        flat plate's. Beyond that the polar fades into the plate's.

        Parameters
        ----------
        zero_lift_angle : angle
            The angle of attack that gives no lift, within ±15°.
        drag_coefficient : number
            C_D0, the least drag coefficient, up to 0.2.

        Returns
        -------
        Airfoil

        Examples
        --------
        >>> round(Airfoil.modelled().lift_coefficient("6 deg"), 3)
        1.05
        """
        zero = k.ANGLE.read(zero_lift_angle, "zero_lift_angle", least=-np.pi / 12, most=np.pi / 12)
        least_drag = k.NUMBER.read(drag_coefficient, "drag_coefficient", least=0, most=0.2)
        angles, attached = _attached(zero, 1.4, least_drag)
        stalled = angles[-1] + np.radians(np.arange(2, 21, 2))
        more_drag = _BROADSIDE * np.maximum(np.sin(stalled) ** 2 - np.sin(angles[-1]) ** 2, 0)
        coefficients = np.append(attached, np.linspace(1.39, 1.3, 10) + 1j * (attached[-1].imag + more_drag))
        return wrap(cls, Polar(*_all_round(np.append(angles, stalled), coefficients), modelled=True))

    def lift_coefficient(self, angle_of_attack: Given = None) -> Any:
        """C_L: the lift on a unit length of blade, over ½ρW²c.

        Parameters
        ----------
        angle_of_attack : angle, or list of angles

        Returns
        -------
        number, or array of numbers

        Examples
        --------
        >>> round(Airfoil.modelled().lift_coefficient("0 deg"), 3)  # 4° above zero lift, at 0.105 a degree
        0.42
        """
        return k.NUMBER.quantity(self._at(angle_of_attack).real)

    def drag_coefficient(self, angle_of_attack: Given = None) -> Any:
        """C_D: the drag on a unit length of blade, over ½ρW²c.

        Parameters
        ----------
        angle_of_attack : angle, or list of angles

        Returns
        -------
        number, or array of numbers

        Examples
        --------
        >>> round(Airfoil.modelled().drag_coefficient("6 deg"), 5)  # 0.008 × (1 + 1.5 × 0.55²)
        0.01163
        """
        return k.NUMBER.quantity(self._at(angle_of_attack).imag)

    def _at(self, angle: Given) -> Any:
        return self.si.at(k.ANGLE.read_any(angle, "angle_of_attack", least=-_HALF_TURN, most=_HALF_TURN))

    def _rows(self) -> list[tuple[str, str]]:
        if self.si.best_angle is None or self.si.stall_angle == np.pi:
            return [("lift", "none")]
        best = self.si.at(self.si.best_angle)
        return [
            ("best angle of attack", k.ANGLE.show(self.si.best_angle, 3)),
            ("lift coefficient there", k.NUMBER.show(best.real, 3)),
            ("lift over drag there", k.NUMBER.show(best.real / best.imag, 3)),
            ("stall angle", k.ANGLE.show(self.si.stall_angle, 3)),
        ]


def read_polar(airfoil: Airfoil) -> Polar:
    """The polar of the argument `airfoil`."""
    expect(airfoil, "airfoil", Airfoil, "tl.Airfoil.from_points(...) or tl.Airfoil.modelled()")
    return airfoil.si


def round_shank() -> Polar:
    """A cylinder across the flow: no lift, and a drag coefficient of 1."""
    return Polar(np.array([-np.pi, np.pi]), np.array([1j, 1j]), modelled=True)


@cache
def propeller_section() -> Polar:
    """The modelled propeller's section, fitted to the thrust and power of NACA Report 658 at low forward speeds.

    It is `Airfoil.modelled()` up to a stall at C_L = 1.2. Over the next 15° the force swings square to the chord,
    and over 30° its coefficient grows to 2.8. That is more than a wing gives in a wind tunnel: it stands for all that
    blade-element theory misses on a stalled, turning blade.
    """
    angles, attached = _attached(np.radians(-4), 1.2, 0.008)
    at_stall = attached[-1] * np.exp(-1j * angles[-1])  # square to the chord, + i times along it
    past = np.arange(2, 81, 2)
    square, along = np.interp(past, [0, 30], [at_stall.real, 2.8]), np.interp(past, [0, 15], [at_stall.imag, 0])
    stalled = angles[-1] + np.radians(past)
    table = _all_round(np.append(angles, stalled), np.append(attached, (square + 1j * along) * np.exp(1j * stalled)))
    return Polar(*table, modelled=True, stall=float(angles[-1]))


def _attached(zero_lift_angle: float, most_lift: float, least_drag: float) -> tuple[np.ndarray, np.ndarray]:
    """A modelled section's angles and C_L + i·C_D between its two stalls."""
    lift = np.linspace(-0.6, most_lift, 41)
    return zero_lift_angle + np.radians(lift / 0.105), lift + 1j * least_drag * (1 + 1.5 * (lift - 0.5) ** 2)


def _all_round(angles: np.ndarray, coefficients: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A table carried on to ±180°."""

    def plate(angle: np.ndarray) -> np.ndarray:
        return _BROADSIDE * np.sin(angle) * np.exp(1j * angle) + 1j * coefficients.imag.min()

    def beyond(more: np.ndarray, end: int) -> np.ndarray:
        left = np.maximum(1 - np.abs(more - angles[end]) / _FADE, 0) ** 2
        return plate(more) + (coefficients[end] - plate(angles[end])) * left

    circle = np.radians(np.arange(-180, 181, 2))
    below, above = circle[circle < angles[0] - 1e-6], circle[circle > angles[-1] + 1e-6]
    whole = np.concatenate([beyond(below, 0), coefficients, beyond(above, -1)])
    return np.concatenate([below, angles, above]), whole.real + 1j * np.maximum(whole.imag, _LEAST_DRAG)
