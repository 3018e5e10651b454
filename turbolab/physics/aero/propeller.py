"""A propeller, from a table of its coefficients or from its blades."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution, NotKnown, choose, expect, one_of
from turbolab.core.numerics.curves import CurveSI, fit_points
from turbolab.core.numerics.piecewise import FITS, Piecewise
from turbolab.core.numerics.roots import roots
from turbolab.core.results import Field, Item, Missing, Number, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.aero.airfoil import Airfoil, typical_airfoil
from turbolab.physics.aero.blade import Blade, solve_elements, stations, work_element
from turbolab.physics.fluid import AIR_CONSTANT, Fluid, read_fluid
from turbolab.physics.gas.ideal_gas import GAS_CONSTANT

_FARTHEST = 12.0  # advance ratio: beyond the zero thrust of a blade at 70°
_STEEPEST = np.radians(90)
Drag = tuple[float, float]  # the craft's C_D·A, and the density of what it moves through


class PropellerPoint(Result[V]):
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
    _elements = Item(shown=False)


@dataclass(frozen=True, repr=False, eq=False)
class Propeller(Tabled):
    """J = V/(nD), C_T = F_T/(ρn²D⁴) and C_P = P/(ρn³D⁵), with n in rev/s, and η = J·C_T/C_P.

    Make one with `from_points`, `from_blade` or `modelled`. The coefficients are taken to depend on J alone, and not
    on the Reynolds or Mach number.
    """

    _diameter: float
    _thrust: CurveSI | None = None
    _power: CurveSI | None = None
    _blade: Blade | None = None
    _count: int = 0
    _turned: float = 0.0  # how far the blades are turned in the hub
    _title: str = "Propeller"

    @classmethod
    def from_points(
        cls,
        *,
        advance_ratio: Given = None,
        thrust_coefficient: Given = None,
        power_coefficient: Given = None,
        diameter: Given = None,
        fit: str = "pchip",
    ) -> "Propeller":
        """A propeller from a table or chart. `fit` is as for `Curve.from_points`; type None for a blank cell.

        A single reading from a chart serves at its own advance ratio, give or take 2 %.

        >>> table = Propeller.from_points(advance_ratio=[0, 0.4], thrust_coefficient=[0.05, 0.01], diameter="2 m")
        >>> table.at(speed="1200 rpm", forward_speed="8 m/s").thrust
        235.2 N
        """
        ratios = k.NUMBER.read_list(advance_ratio, "advance_ratio", least=0)
        fit = choose(fit, "fit", FITS)
        thrust = _column(ratios, thrust_coefficient, "thrust_coefficient", fit)
        power = None if power_coefficient is None else _column(ratios, power_coefficient, "power_coefficient", fit)
        return cls(k.SIZE.read(diameter, "diameter", above=0), thrust, power)

    @classmethod
    def from_blade(cls, blade: Blade, *, blades: Given = None) -> "Propeller":
        """A propeller with this number of `blades`, each a `tl.Blade`, solved by blade-element momentum theory.

        >>> from turbolab import Q
        >>> blade = Blade.from_points(radius=Q([0.3, 0.6, 0.9], "m"), chord=Q([12, 14, 8], "cm"),
        ...                           blade_angle=Q([45, 27, 18], "deg"), airfoil=Airfoil.modelled(),
        ...                           hub_radius="0.15 m", tip_radius="1 m")
        >>> Propeller.from_blade(blade, blades=2).diameter
        2.000 m
        """
        expect(blade, "blade", Blade, "a blade from tl.Blade.from_points(...)")
        return cls(2 * blade._tip, _blade=blade, _count=k.whole_number(blades, "blades"))

    @classmethod
    def modelled(
        cls,
        *,
        diameter: Given = None,
        blades: Given = None,
        blade_angle: Given = None,
        pitch: Given = None,
        airfoil: Airfoil | None = None,
    ) -> "Propeller":
        """A made-up aircraft propeller, twisted like a screw: tan β = pitch/(2πr).

        Give the `pitch`, a length, or the `blade_angle` at three quarters of the radius. The hub is a fifth of the
        diameter and the widest chord 7.5 % of it. The `airfoil` is by default `Airfoil.modelled()`.

        >>> propeller = Propeller.modelled(diameter="2 m", blades=3, blade_angle="25 deg")
        >>> round(propeller.at(speed="2000 rpm", forward_speed="60 m/s").efficiency, 2)
        0.86
        """
        airfoil = typical_airfoil() if airfoil is None else airfoil
        expect(airfoil, "airfoil", Airfoil, "tl.Airfoil.from_points(...) or tl.Airfoil.modelled()")
        size, count, r = k.SIZE.read(diameter, "diameter", above=0), k.whole_number(blades, "blades"), stations(0.2)
        if one_of("the twist", blade_angle=blade_angle, pitch=pitch) == "pitch":
            slope = k.SIZE.read(pitch, "pitch", above=0, most=6 * size) / (np.pi * size)
        else:
            slope = 0.75 * np.tan(k.ANGLE.read(blade_angle, "blade_angle", above=0, most=np.radians(70)))
        chord = 0.15 * np.sqrt(1 - ((r - 0.55) / 0.47) ** 2)
        blade = Blade(r, chord, np.arctan2(slope, r), (airfoil,) * len(r), 0.2, size / 2)
        return cls(size, _blade=blade, _count=count, _title="Propeller (modelled)")

    @property
    def diameter(self) -> Any:
        return k.SIZE.quantity(self._diameter)

    def at_blade_angle(self, blade_angle: Given = None) -> "Propeller":
        """Variable pitch: the same blades, turned in the hub to this angle at three quarters of the radius.

        >>> Propeller.modelled(diameter="2 m", blades=3, blade_angle="25 deg").at_blade_angle("35 deg")
        Propeller (modelled)
          diameter               2 m
          blades                 3
          blade angle at 0.75 R  35°
        """
        return self._set_to(k.ANGLE.read(blade_angle, "blade_angle", least=0, most=_STEEPEST))

    def at(
        self,
        *,
        speed: Given = None,
        forward_speed: Given = None,
        fluid: Fluid | None = None,
        drag_area: Given = None,
        drag_fluid: Fluid | None = None,
    ) -> PropellerPoint:
        """Thrust, power and efficiency at a shaft `speed` and a `forward_speed` through still `fluid`.

        With a `drag_area`, the craft's drag coefficient times its area, it also gives the drag ½ρV²·C_D·A. That acts
        in `drag_fluid` where it is not the propeller's own, as for an airboat.

        >>> chart = Propeller.from_points(advance_ratio=0.5, thrust_coefficient=0.08, power_coefficient=0.05,
        ...                               diameter="1 m")
        >>> point = chart.at(speed="50 rev/s", forward_speed="25 m/s")
        >>> point.thrust, round(point.efficiency, 3)  # 0.08 × 1.225 × 50² N, and 0.5 × 0.08/0.05
        (245.0 N, 0.8)
        """
        air = read_fluid(fluid, gas=True)
        drag = None if drag_area is None and drag_fluid is None else _read_drag(drag_area, drag_fluid or air)
        forward = k.VELOCITY.read(forward_speed, "forward_speed", least=0)
        return self._point(k.SPEED.read(speed, "speed", above=0), forward, air, drag)

    def top_speed(
        self,
        *,
        speed: Given = None,
        drag_area: Given = None,
        fluid: Fluid | None = None,
        drag_fluid: Fluid | None = None,
    ) -> PropellerPoint:
        """The point at which the thrust at this shaft `speed` equals the craft's drag. See `at` for the arguments.

        >>> table = Propeller.from_points(advance_ratio=[0, 1], thrust_coefficient=[0.1, 0], diameter="1 m")
        >>> table.top_speed(speed="50 rev/s", drag_area="0.4 m^2").forward_speed  # 0.1 (1 − J) = 0.2 J² at J = 0.5
        25.00 m/s
        """
        air, omega = read_fluid(fluid, gas=True), k.SPEED.read(speed, "speed", above=0)
        drag = _read_drag(drag_area, drag_fluid or air)
        if self._thrust and _is_single(self._thrust):
            raise NotKnown("The top speed needs the thrust coefficient at two or more advance ratios.")
        steepness = drag[0] * drag[1] / (2 * air.si.density * self._diameter**2)
        found = roots(lambda J: self._coefficients(J, 3)[0] - steepness * J**2, 0, _FARTHEST)
        ratio = next((root.x for root in found if root.falling and root.x > 1e-6), None)
        if ratio is None:
            raise NoSolution("This propeller's thrust never falls to meet the drag, or it gives no forward thrust.")
        return self._point(omega, ratio * omega / (2 * np.pi) * self._diameter, air, drag, balanced=True)

    @property
    def _blade_angle(self) -> float:
        if self._blade is None:
            raise NotKnown("A table holds for one blade angle only. Make a propeller from the table for each angle.")
        return float(np.interp(0.75, self._blade._r, self._blade._angle)) + self._turned

    @property
    def _power_spans_table(self) -> bool:
        return not self._thrust or bool(self._power and self._power.span == self._thrust.span)

    def _set_to(self, angle: float) -> "Propeller":
        return replace(self, _turned=self._turned + angle - self._blade_angle)

    def _coefficients(self, ratios: Any, rounds: int = 0) -> tuple[Any, Any]:
        """C_T, and C_P or None, at advance ratios."""
        if self._thrust:
            return self._thrust(ratios), self._power(ratios) if self._power else None
        assert self._blade
        solved = solve_elements(self._blade, self._count, self._turned, ratios, np.pi, True, rounds)
        thrust, power = np.pi / 8 * solved.thrust, np.pi**2 / 8 * solved.torque
        return thrust.reshape(np.shape(ratios))[()], power.reshape(np.shape(ratios))[()]

    def _point(
        self, omega: float, forward: float, fluid: Fluid, drag: Drag | None, balanced: bool = False
    ) -> PropellerPoint:
        w = Working()
        w.given(omega=(omega, k.SPEED), D=(self._diameter, k.SIZE), rho=(fluid.si.density, k.DENSITY))
        if balanced:
            w.read("V", forward, k.VELOCITY, "Forward speed at which thrust equals drag, found by iteration")
        else:
            w.given(V=(forward, k.VELOCITY))
        w.let("n = omega / (2 * pi)", k.REVOLUTIONS, "Revolutions a second")
        ratio = w.let("J = V / (n * D)", k.NUMBER, "Advance ratio")
        solved, lacking = self._work_coefficients(w)
        values: dict[str, Any] = dict.fromkeys(("power_coefficient", "shaft_power", "torque", "efficiency"), lacking)
        thrust = w.let("F_T = C_T * rho * n**2 * D**4", k.FORCE, "Thrust")
        if not lacking:
            values["power_coefficient"] = w["C_P"]
            values["shaft_power"] = w.let("P = C_P * rho * n**3 * D**5", k.POWER, "Shaft power")
            values["torque"] = w.let("T = P / omega", k.TORQUE, "Torque")
            values["efficiency"] = Missing("the propeller is not turning shaft power into thrust")
            if thrust >= 0 and w["P"] > 0:
                values["efficiency"] = w.let("eta = F_T * V / P", k.FRACTION, "Efficiency")
        ideal: Any = Missing("there is no forward thrust")
        if thrust > 0:
            title = "Efficiency of an ideal disc with the same thrust"
            ideal = w.let("eta_ideal = 2 * J / (J + sqrt(J**2 + 8 * C_T / pi))", k.FRACTION, title)
            if not lacking and w["C_P"] < w["C_T"] * (ratio + np.sqrt(ratio**2 + 8 * w["C_T"] / np.pi)) / 2:
                w.note("This is less power than an ideal disc would need. Check that the coefficients use n in rev/s.")
        elif thrust < 0:
            w.note("The thrust is negative: the air meets the blades from the wrong side, and the propeller brakes.")
        values["drag"] = Missing("give drag_area")
        if drag:
            w.given(A_drag=(drag[0], k.AREA), rho_drag=(drag[1], k.DENSITY))
            values["drag"] = w.let("F_D = rho_drag * V**2 * A_drag / 2", k.FORCE, "Drag of the craft")
        return PropellerPoint(
            w,
            speed=omega,
            forward_speed=forward,
            advance_ratio=ratio,
            thrust_coefficient=w["C_T"],
            thrust=thrust,
            ideal_efficiency=ideal,
            tip_mach=_work_mach(w, fluid),
            _elements=solved,
            **values,
        )

    def _work_coefficients(self, w: Working) -> tuple[Any, Missing | None]:
        """Put C_T and C_P on the working. Returns the solved elements, and why there is no C_P if there is none."""
        if self._blade:
            solved = solve_elements(self._blade, self._count, self._turned, w["J"], np.pi, True)
            work_element(w, self._blade, solved, self._turned, w["n"] * self._diameter, True)
            w.read("C_T", np.pi / 8 * solved.thrust[0], k.NUMBER, "Thrust coefficient, from the summed axial forces")
            w.read("C_P", np.pi**2 / 8 * solved.torque[0], k.NUMBER, "Power coefficient, from the summed torque")
            if solved.inflow.min() < 1e-3:
                w.note("Part of the blade pushes against the oncoming air, where momentum theory cannot be trusted.")
            return solved, None
        for curve, symbol, name in ((self._thrust, "C_T", "thrust"), (self._power, "C_P", "power")):
            if curve is None:
                return None, Missing("the propeller was made without a power_coefficient")
            assert curve.span
            if _is_single(curve) and abs(w["J"] - curve.span[0]) > 0.02 * curve.span[0]:
                why = f"the {name} coefficient is given only at J = {curve.span[0]:.4g}, and here J = {w['J']:.4g}"
                if name == "thrust":
                    raise NoSolution(f"The thrust is not known: {why}.")
                return None, Missing(why)
            curve.work(w, symbol, "J", f"{name.capitalize()} coefficient")
            if not (_is_single(curve) or curve.covers(w["J"])):
                w.note(f"The {name} coefficient is extrapolated: J = {w['J']:.3g} lies beyond the table.")
        return None, None

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("diameter", k.SIZE.show(self._diameter))]
        if self._thrust:
            assert self._thrust.span
            return [*rows, ("advance ratio", " to ".join(f"{end:.4g}" for end in dict.fromkeys(self._thrust.span)))]
        return [*rows, ("blades", str(self._count)), ("blade angle at 0.75 R", k.ANGLE.show(self._blade_angle, 3))]


def _is_single(curve: CurveSI) -> bool:
    return curve.fit == "constant"


def _column(ratios: np.ndarray, cells: Any, name: str, fit: str) -> CurveSI:
    if isinstance(cells, list | tuple) and len(cells) == len(ratios) and any(cell is not None for cell in cells):
        ratios = ratios[[cell is not None for cell in cells]]
        cells = [cell for cell in cells if cell is not None]
    values = k.NUMBER.read_list(cells, name)
    if len(ratios) == len(values) == 1:
        return CurveSI(Piecewise.polynomial(values[0]), k.NUMBER, k.NUMBER, "constant", (ratios[0], ratios[0]))
    shape = fit_points(ratios, values, fit, ("advance_ratio", name))
    return CurveSI(shape, k.NUMBER, k.NUMBER, fit, (ratios.min(), ratios.max()))


def _read_drag(area: Given, fluid: Fluid) -> Drag:
    expect(fluid, "drag_fluid", Fluid, 'a fluid such as tl.water("20 degC")')
    return k.AREA.read(area, "drag_area", above=0), fluid.si.density


def _work_mach(w: Working, fluid: Fluid) -> Any:
    if not (fluid.si.is_gas and fluid.si.known.temperature is not None):
        return Missing("the speed of sound is known only for a fluid from tl.air")
    w.know(T_air=(fluid.si.temperature, k.TEMPERATURE), R_air=(AIR_CONSTANT, GAS_CONSTANT))
    w.let("c_sound = sqrt(1.4 * R_air * T_air)", k.VELOCITY, "Speed of sound")
    mach = w.let("Ma = sqrt(V**2 + (pi * n * D)**2) / c_sound", k.NUMBER, "Mach number of the tips")
    if mach > 0.85:
        w.note(f"The tips move at Mach {mach:.2f}. Shock waves would cost efficiency, and these figures ignore them.")
    return mach
