"""A horizontal-axis wind rotor, from its blades."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, expect, one_of
from turbolab.core.inner import Outer, wrap
from turbolab.core.numerics.roots import highest
from turbolab.core.results import Field, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Quantity
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.aero.actuator_disc import HEAVY_LOADING, air_density
from turbolab.physics.aero.airfoil import Airfoil, read_polar
from turbolab.physics.aero.blade import Blade, BladeShape, stations
from turbolab.physics.aero.blade_elements import Elements, solve_elements, work_element
from turbolab.physics.fluid import Fluid

_FASTEST = 30.0  # tip-speed ratio
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


class RotorPoint(Result[V]):
    """A wind rotor in one wind, at one speed and pitch."""

    si: "RotorPoint[float]"
    _title = "Wind rotor"
    wind_speed = Field(k.VELOCITY)
    speed = Field(k.SPEED)
    tip_speed_ratio = Number(k.NUMBER, "tip-speed ratio")
    pitch = Field(k.ANGLE)
    power_coefficient = Number(k.NUMBER)
    ideal_power_coefficient = Number(k.NUMBER, "Glauert's ideal at this ratio")
    thrust_coefficient = Number(k.NUMBER)
    shaft_power = Field(k.ELECTRIC_POWER)
    torque = Field(k.TORQUE)
    thrust = Field(k.FORCE)


@dataclass(frozen=True, eq=False)
class RotorModel:
    """What `rotor.si` is: `count` blades of one shape. Pitch is in radians, and all else in SI."""

    blade: BladeShape
    count: int
    title: str = "Rotor"

    def elements(self, ratios: float | np.ndarray, pitch: float = 0.0, rounds: int = 3) -> Elements:
        """The blade elements at tip-speed ratios, with speeds over the wind's. See `solve_elements` for `rounds`."""
        return solve_elements(self.blade, self.count, pitch, 1.0, ratios, driven=False, rounds=rounds)

    def power_coefficient(self, ratios: float | np.ndarray, pitch: float = 0.0, rounds: int = 0) -> Any:
        """C_P at a tip-speed ratio or an array of them, by default close enough to draw."""
        solved, w = self.elements(ratios, pitch, rounds), Scratch()
        self._work_ratio(w, 1.0, ratios, 1.0)
        self._work_loads(w, solved.thrust, solved.torque)
        return w["C_P"].reshape(np.shape(ratios))[()]

    def best_ratio(self, pitch: float = 0.0) -> float:
        """The tip-speed ratio of the greatest C_P."""
        ratio = highest(lambda ratios: self.power_coefficient(ratios, pitch, rounds=2), 0, _FASTEST)
        return round(ratio, 2)  # the peak is flat, and further figures would be noise

    def point(self, wind: float, ratio: float, pitch: float, density: float) -> RotorPoint:
        """The result at a tip-speed ratio."""
        w = Working()
        self._work_ratio(w, wind, ratio, density)
        return self._finish(w, pitch)

    def point_at_speed(self, wind: float, omega: float, pitch: float, density: float) -> RotorPoint:
        """The result at a shaft speed."""
        w = Working()
        self._work_given(w, wind, density)
        w.given(omega=(omega, k.SPEED))
        if w.let("lam = omega * R / V", k.NUMBER, "Tip-speed ratio") > _FASTEST:
            raise NoSolution(f"The tips would move {w['lam']:.3g} times as fast as the wind. Check the speed.")
        return self._finish(w, pitch)

    def _work_given(self, w: Working, wind: float, density: float) -> None:
        w.given(V=(wind, k.VELOCITY), R=(self.blade.tip_radius, k.LENGTH), B=(self.count, k.NUMBER))
        w.given(rho=(density, k.DENSITY))

    def _work_ratio(self, w: Working, wind: float, ratio: float | np.ndarray, density: float) -> None:
        self._work_given(w, wind, density)
        w.given(lam=(ratio, k.NUMBER))
        w.let("omega = lam * V / R", k.SPEED, "Shaft speed")

    def _work_loads(self, w: Working, thrust: float | np.ndarray, torque: float | np.ndarray) -> None:
        """From the elements' sums, which have no dimension, to the power and the coefficients."""
        force = w["rho"] * np.pi * w["R"] ** 2 * w["V"] ** 2 / 2
        w.read("F_T", force * thrust, k.FORCE, "Thrust: the axial force summed along all the blades")
        w.read("T", force * w["R"] * torque, k.TORQUE, "Torque: radius times tangential force, summed likewise")
        w.let("P = T * omega", k.ELECTRIC_POWER, "Shaft power")
        w.let("A = pi * R**2", k.AREA, "Swept area")
        w.let("C_P = 2 * P / (rho * A * V**3)", k.NUMBER, "Power coefficient")
        w.let("C_T = 2 * F_T / (rho * A * V**2)", k.NUMBER, "Thrust coefficient")

    def _finish(self, w: Working, pitch: float) -> RotorPoint:
        blade, wind, ratio = self.blade, w["V"], w["lam"]
        solved = self.elements(ratio, pitch)
        work_element(w, blade, solved, pitch, wind, driven=False)
        self._work_loads(w, solved.thrust[0], solved.torque[0])
        if w["P"] < 0:
            w.note("The power is negative: the wind cannot turn the rotor this fast, and a motor would have to.")
        induction = 1 - solved.relative[0] * np.sin(solved.inflow[0])
        if induction @ blade.swept_shares > HEAVY_LOADING:
            w.note("The mean induction is above 0.4, where the wake is turbulent and the thrust is an empirical fit.")
        return RotorPoint(
            w,
            wind_speed=wind,
            speed=w["omega"],
            tip_speed_ratio=ratio,
            pitch=pitch,
            power_coefficient=w["C_P"],
            ideal_power_coefficient=float(glauert_limit(ratio)),
            thrust_coefficient=w["C_T"],
            shaft_power=w["P"],
            torque=w["T"],
            thrust=w["F_T"],
        )


class Rotor(Outer[RotorModel]):
    """A wind rotor, solved by blade-element momentum theory. Make one with `from_blade` or `modelled`.

    The wind is steady, uniform and along the axis, and the blades are rigid and lie in one plane.
    """

    @property
    def _title(self) -> str:  # type: ignore[override]
        return self.si.title

    @classmethod
    def from_blade(cls, blade: Blade, *, blades: Given = None) -> "Rotor":
        """A rotor of like blades.

        Parameters
        ----------
        blade : Blade
        blades : whole number
            How many there are.

        Returns
        -------
        Rotor

        Examples
        --------
        >>> from turbolab import Q
        >>> blade = Blade.from_points(radius=Q([1, 2, 3], "m"), chord=Q([40, 30, 20], "cm"),
        ...                           blade_angle=Q([15, 6, 2], "deg"), airfoil=Airfoil.modelled(),
        ...                           hub_radius="0.5 m", tip_radius="3.2 m")
        >>> Rotor.from_blade(blade, blades=3).diameter
        6.400 m
        """
        expect(blade, "blade", Blade, "a blade from tl.Blade.from_points(...)")
        return wrap(cls, RotorModel(blade.si, k.whole_number(blades, "blades")))

    @classmethod
    def modelled(
        cls,
        *,
        diameter: Given = None,
        tip_speed_ratio: Given = None,
        blades: Given = None,
        airfoil: Airfoil | None = None,
    ) -> "Rotor":
        """A rotor with Glauert's optimum chord and twist for one `tip_speed_ratio` λ, on a hub a tenth of its size.

        At radius r the inflow angle is φ = ⅔ atan(R/λr) and the chord is 8πr(1 − cos φ)/(B·C_L), with the airfoil at
        its best ratio of lift to drag.

        Parameters
        ----------
        diameter : length
        tip_speed_ratio : number
            The λ for which it is designed, from 0.5 to 20.
        blades : whole number
            B.
        airfoil : Airfoil, optional
            By default `Airfoil.modelled()`.

        Returns
        -------
        Rotor

        Examples
        --------
        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> round(rotor.at(wind_speed="8 m/s", tip_speed_ratio=7).power_coefficient, 2)
        0.48
        """
        polar = read_polar(Airfoil.modelled() if airfoil is None else airfoil)
        if polar.best_angle is None:
            raise InputError("This airfoil gives no lift within 30° of the flow, so no blade can be designed with it.")
        radius = k.LENGTH.read(diameter, "diameter", above=0) / 2
        ratio = k.NUMBER.read(tip_speed_ratio, "tip_speed_ratio", least=0.5, most=20)
        count, r = k.whole_number(blades, "blades"), stations(0.1)
        inflow, attack = 2 / 3 * np.arctan2(1, ratio * r), polar.best_angle
        chord = 8 * np.pi * r * (1 - np.cos(inflow)) / (count * polar.at(attack).real)
        blade = BladeShape(r, chord, inflow - attack, (polar,) * len(r), 0.1, radius)
        return wrap(cls, RotorModel(blade, count, "Rotor (modelled)"))

    @property
    def diameter(self) -> Quantity:
        """The diameter of the circle that the tips sweep."""
        return k.LENGTH.quantity(2 * self.si.blade.tip_radius)

    def at(
        self,
        *,
        wind_speed: Given = None,
        speed: Given = None,
        tip_speed_ratio: Given = None,
        pitch: Given = 0,
        fluid: Fluid | None = None,
    ) -> RotorPoint:
        """Power, torque and thrust, with C_P = P/(½ρAV³) and C_T = F_T/(½ρAV²).

        Parameters
        ----------
        wind_speed : velocity
            V, far upwind.
        speed : shaft speed, optional
        tip_speed_ratio : number, optional
            λ = ωR/V, from 0 to 30, in place of `speed`.
        pitch : angle
            Turns each whole blade, by −30° to 90°. A positive angle turns its leading edge into the wind.
        fluid : Fluid, optional
            By default, air at 15 °C and 1 atm.

        Returns
        -------
        RotorPoint

        Examples
        --------
        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> point = rotor.at(wind_speed="10 m/s", speed="1 rad/s")
        >>> point.tip_speed_ratio, round(point.ideal_power_coefficient, 2)  # Glauert's optimum at λ = 5
        (5.0, 0.57)
        """
        wind = k.VELOCITY.read(wind_speed, "wind_speed", above=0)
        if one_of("the rotor's speed", speed=speed, tip_speed_ratio=tip_speed_ratio) == "speed":
            omega = k.SPEED.read(speed, "speed", least=0)
            return self.si.point_at_speed(wind, omega, _read_pitch(pitch), air_density(fluid))
        ratio = k.NUMBER.read(tip_speed_ratio, "tip_speed_ratio", least=0, most=_FASTEST)
        return self.si.point(wind, ratio, _read_pitch(pitch), air_density(fluid))

    def best_point(self, *, wind_speed: Given = None, pitch: Given = 0, fluid: Fluid | None = None) -> RotorPoint:
        """The rotor at the speed that gives the most power in this wind.

        Parameters
        ----------
        wind_speed : velocity
            V, far upwind.
        pitch : angle
            Turns each whole blade, by −30° to 90°. A positive angle turns its leading edge into the wind.
        fluid : Fluid, optional
            By default, air at 15 °C and 1 atm.

        Returns
        -------
        RotorPoint

        Examples
        --------
        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> round(rotor.best_point(wind_speed="8 m/s").tip_speed_ratio)  # the ratio that it was designed for
        7
        """
        wind, angle = k.VELOCITY.read(wind_speed, "wind_speed", above=0), _read_pitch(pitch)
        return self.si.point(wind, self.si.best_ratio(angle), angle, air_density(fluid))

    def _rows(self) -> list[tuple[str, str]]:
        return [("blades", str(self.si.count)), *self.si.blade.rows()]


def _read_pitch(pitch: Given) -> float:
    return k.ANGLE.read(pitch, "pitch", least=-np.pi / 6, most=np.pi / 2)


def glauert_limit(ratio: Any) -> Any:
    """C_P of the best rotor with a swirling wake, but with no drag and endless blades, at a tip-speed ratio."""
    r = (_NODES + 1) / 2
    local = np.multiply.outer(ratio, r)
    inflow = 2 / 3 * np.arctan2(1, local)
    # At the optimum W = V·√(1 + λr²)·cos(φ/2) and σ·C_L = 4(1 − cos φ); a ring's C_P is λr·σ·C_L·sin φ·W²/V².
    rings = 4 * local * (1 + local**2) * np.cos(inflow / 2) ** 2 * (1 - np.cos(inflow)) * np.sin(inflow)
    return (rings * r) @ _WEIGHTS
