"""A horizontal-axis wind rotor, from its blades."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution, expect, one_of
from turbolab.core.numerics.roots import highest
from turbolab.core.results import Field, Item, Number, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.aero.actuator_disc import HEAVY_LOADING, air_density
from turbolab.physics.aero.airfoil import Airfoil, typical_airfoil
from turbolab.physics.aero.blade import Blade, solve_elements, stations, work_element
from turbolab.physics.fluid import Fluid

_FASTEST = 30.0  # tip-speed ratio
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


class RotorPoint(Result[V]):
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
    _elements = Item(shown=False)


@dataclass(frozen=True, repr=False, eq=False)
class Rotor(Tabled):
    """A wind rotor, solved by blade-element momentum theory. Make one with `from_blade` or `modelled`.

    The wind is steady, uniform and along the axis, and the blades are rigid and lie in one plane.
    """

    _blade: Blade
    _count: int
    _title: str = "Rotor"

    @classmethod
    def from_blade(cls, blade: Blade, *, blades: Given = None) -> "Rotor":
        """A rotor with this number of `blades`, each a `tl.Blade`.

        >>> from turbolab import Q
        >>> blade = Blade.from_points(radius=Q([1, 2, 3], "m"), chord=Q([40, 30, 20], "cm"),
        ...                           blade_angle=Q([15, 6, 2], "deg"), airfoil=Airfoil.modelled(),
        ...                           hub_radius="0.5 m", tip_radius="3.2 m")
        >>> Rotor.from_blade(blade, blades=3).diameter
        6.400 m
        """
        expect(blade, "blade", Blade, "a blade from tl.Blade.from_points(...)")
        return cls(blade, k.whole_number(blades, "blades"))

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

        At radius r the inflow angle is φ = ⅔ atan(R/λr) and the chord is 8πr(1 − cos φ)/(B·C_L), with the `airfoil`
        (by default `Airfoil.modelled()`) at its best ratio of lift to drag.

        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> round(rotor.at(wind_speed="8 m/s", tip_speed_ratio=7).power_coefficient, 2)
        0.48
        """
        airfoil = typical_airfoil() if airfoil is None else airfoil
        expect(airfoil, "airfoil", Airfoil, "tl.Airfoil.from_points(...) or tl.Airfoil.modelled()")
        radius = k.LENGTH.read(diameter, "diameter", above=0) / 2
        ratio = k.NUMBER.read(tip_speed_ratio, "tip_speed_ratio", least=0.5, most=20)
        count, r = k.whole_number(blades, "blades"), stations(0.1)
        inflow, attack = 2 / 3 * np.arctan2(1, ratio * r), airfoil._best
        chord = 8 * np.pi * r * (1 - np.cos(inflow)) / (count * airfoil._at(attack).real)
        return cls(Blade(r, chord, inflow - attack, (airfoil,) * len(r), 0.1, radius), count, "Rotor (modelled)")

    @property
    def diameter(self) -> Any:
        return k.LENGTH.quantity(2 * self._blade._tip)

    def at(
        self,
        *,
        wind_speed: Given = None,
        speed: Given = None,
        tip_speed_ratio: Given = None,
        pitch: Given = 0,
        fluid: Fluid | None = None,
    ) -> RotorPoint:
        """Power, torque and thrust at a shaft `speed` or a `tip_speed_ratio` λ = ωR/V, from 0 to 30.

        `pitch` turns each whole blade; a positive angle turns its leading edge into the wind, towards feather.

        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> point = rotor.at(wind_speed="10 m/s", speed="1 rad/s")
        >>> point.tip_speed_ratio, round(point.ideal_power_coefficient, 2)  # Glauert's optimum at λ = 5
        (5.0, 0.57)
        """
        wind = k.VELOCITY.read(wind_speed, "wind_speed", above=0)
        w = Working()
        if one_of("the rotor's speed", speed=speed, tip_speed_ratio=tip_speed_ratio) == "speed":
            self._work_given(w, wind, air_density(fluid))
            w.given(omega=(k.SPEED.read(speed, "speed", least=0), k.SPEED))
            if w.let("lam = omega * R / V", k.NUMBER, "Tip-speed ratio") > _FASTEST:
                raise NoSolution(f"The tips would move {w['lam']:.3g} times as fast as the wind. Check the speed.")
            return self._finish(w, _read_pitch(pitch))
        ratio = k.NUMBER.read(tip_speed_ratio, "tip_speed_ratio", least=0, most=_FASTEST)
        return self._point(wind, ratio, _read_pitch(pitch), air_density(fluid))

    def best_point(self, *, wind_speed: Given = None, pitch: Given = 0, fluid: Fluid | None = None) -> RotorPoint:
        """The rotor at the speed that gives the most power in this wind.

        >>> rotor = Rotor.modelled(diameter="100 m", tip_speed_ratio=7, blades=3)
        >>> round(rotor.best_point(wind_speed="8 m/s").tip_speed_ratio)  # the ratio that it was designed for
        7
        """
        wind, angle = k.VELOCITY.read(wind_speed, "wind_speed", above=0), _read_pitch(pitch)
        return self._point(wind, self._best_ratio(angle), angle, air_density(fluid))

    def _best_ratio(self, pitch: float) -> float:
        ratio = highest(lambda x: self._power_coefficients(x, pitch, 2).reshape(np.shape(x))[()], 0, _FASTEST)
        return round(ratio, 2)  # the peak is flat, and further figures would be noise

    def _power_coefficients(self, ratios: Any, pitch: float, rounds: int = 0) -> np.ndarray:
        return ratios * solve_elements(self._blade, self._count, pitch, 1.0, ratios, False, rounds).torque

    def _work_given(self, w: Working, wind: float, density: float) -> None:
        w.given(V=(wind, k.VELOCITY), R=(self._blade._tip, k.LENGTH), B=(self._count, k.NUMBER))
        w.given(rho=(density, k.DENSITY))

    def _point(self, wind: float, ratio: float, pitch: float, density: float) -> RotorPoint:
        w = Working()
        self._work_given(w, wind, density)
        w.given(lam=(ratio, k.NUMBER))
        w.let("omega = lam * V / R", k.SPEED, "Shaft speed")
        return self._finish(w, pitch)

    def _finish(self, w: Working, pitch: float) -> RotorPoint:
        blade, wind, ratio = self._blade, w["V"], w["lam"]
        solved = solve_elements(blade, self._count, pitch, 1.0, ratio, False)
        work_element(w, blade, solved, pitch, wind, False)
        force = w["rho"] * np.pi * blade._tip**2 * wind**2 / 2
        w.read("F_T", force * solved.thrust[0], k.FORCE, "Thrust: the axial force summed along all the blades")
        torque = force * blade._tip * solved.torque[0]
        w.read("T", torque, k.TORQUE, "Torque: radius times tangential force, summed likewise")
        power = w.let("P = T * omega", k.ELECTRIC_POWER, "Shaft power")
        w.let("A = pi * R**2", k.AREA, "Swept area")
        if power < 0:
            w.note("The power is negative: the wind cannot turn the rotor this fast, and a motor would have to.")
        induction = 1 - solved.relative[0] * np.sin(solved.inflow[0])
        if np.average(induction, weights=blade._r * blade._widths) > HEAVY_LOADING:
            w.note("The mean induction is above 0.4, where the wake is turbulent and the thrust is an empirical fit.")
        return RotorPoint(
            w,
            wind_speed=wind,
            speed=w["omega"],
            tip_speed_ratio=ratio,
            pitch=pitch,
            power_coefficient=w.let("C_P = 2 * P / (rho * A * V**3)", k.NUMBER, "Power coefficient"),
            ideal_power_coefficient=float(glauert_limit(ratio)),
            thrust_coefficient=w.let("C_T = 2 * F_T / (rho * A * V**2)", k.NUMBER, "Thrust coefficient"),
            shaft_power=power,
            torque=torque,
            thrust=w["F_T"],
            _elements=solved,
        )

    def _rows(self) -> list[tuple[str, str]]:
        return [("blades", str(self._count)), *self._blade._rows()]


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
