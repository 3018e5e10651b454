"""A propeller, from a table of its coefficients or from its blades."""

from typing import Any

import numpy as np

from turbolab.core.errors import NotKnown, choose, expect, one_of
from turbolab.core.inner import Outer, wrap
from turbolab.core.numerics.curves import CurveSI, fit_points
from turbolab.core.numerics.piecewise import FITS, Piecewise
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Quantity
from turbolab.physics.aero.airfoil import Airfoil, propeller_section, read_polar, round_shank
from turbolab.physics.aero.blade import Blade, BladeShape, stations
from turbolab.physics.aero.propeller_models import BladePropeller, PropellerModel, TablePropeller
from turbolab.physics.aero.propeller_point import Drag, PropellerPoint
from turbolab.physics.fluid import Fluid, read_fluid

_HUB = 0.2  # of the modelled propeller's diameter


class Propeller(Outer[PropellerModel]):
    """J = V/(nD), C_T = F_T/(ρn²D⁴) and C_P = P/(ρn³D⁵), with n in rev/s, and η = J·C_T/C_P.

    Make one with `from_points`, `from_blade` or `modelled`. The coefficients are taken to depend on J alone, and not
    on the Reynolds or Mach number.
    """

    @property
    def _title(self) -> str:  # type: ignore[override]
        return self.si.title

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
        """A propeller from a table or chart.

        A single reading from a chart serves at its own advance ratio, give or take 2 %.

        Parameters
        ----------
        advance_ratio : number, or list of numbers
            J.
        thrust_coefficient, power_coefficient : number, or list of numbers
            C_T and C_P at each J, with None for a blank cell. C_P may be left out.
        diameter : length
        fit : str
            As for `Curve.from_points`.

        Returns
        -------
        Propeller

        Examples
        --------
        >>> table = Propeller.from_points(advance_ratio=[0, 0.4], thrust_coefficient=[0.05, 0.01], diameter="2 m")
        >>> table.at(speed="1200 rpm", forward_speed="8 m/s").thrust
        235.2 N
        """
        ratios = k.NUMBER.read_list(advance_ratio, "advance_ratio", least=0)
        fit = choose(fit, "fit", FITS)
        thrust = _column(ratios, thrust_coefficient, "thrust_coefficient", fit)
        power = None if power_coefficient is None else _column(ratios, power_coefficient, "power_coefficient", fit)
        return wrap(cls, TablePropeller(k.SIZE.read(diameter, "diameter", above=0), thrust, power))

    @classmethod
    def from_blade(cls, blade: Blade, *, blades: Given = None) -> "Propeller":
        """A propeller of like blades, solved by blade-element momentum theory.

        Parameters
        ----------
        blade : Blade
        blades : whole number
            How many there are.

        Returns
        -------
        Propeller

        Examples
        --------
        >>> from turbolab import Q
        >>> blade = Blade.from_points(radius=Q([0.3, 0.6, 0.9], "m"), chord=Q([12, 14, 8], "cm"),
        ...                           blade_angle=Q([45, 27, 18], "deg"), airfoil=Airfoil.modelled(),
        ...                           hub_radius="0.15 m", tip_radius="1 m")
        >>> Propeller.from_blade(blade, blades=2).diameter
        2.000 m
        """
        expect(blade, "blade", Blade, "a blade from tl.Blade.from_points(...)")
        return wrap(cls, BladePropeller(2 * blade.si.tip_radius, blade.si, k.whole_number(blades, "blades")))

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
        """A made-up aircraft propeller, solved by blade-element momentum theory.

        The hub is a fifth of the diameter. The default section, and the blade that `blade_angle` gives, are a fit to
        one full-size propeller set from 15° to 55°. A model aircraft's propeller is less efficient than this one, as
        its Reynolds number is low.

        Parameters
        ----------
        diameter : length
        blades : whole number
        blade_angle : angle, optional
            At three quarters of the radius, up to 70°. The blade has 85 % of the twist of a screw through that angle,
            a round shank out to 0.3 R, and a widest chord of 6.5 % of the diameter.
        pitch : length, optional
            In place of `blade_angle`. The blade is twisted as a screw is: tan β = pitch/(2πr). It has no shank, and
            its widest chord is 7.5 % of the diameter.
        airfoil : Airfoil, optional
            By default a section that stalls at C_L = 1.2, and whose force then keeps growing.

        Returns
        -------
        Propeller

        References
        ----------
        NACA Report 658, propeller 5868-9, as tabulated in ericjwhitney/pyavia.

        Examples
        --------
        >>> propeller = Propeller.modelled(diameter="2 m", blades=3, blade_angle="25 deg")
        >>> round(propeller.at(speed="2000 rpm", forward_speed="60 m/s").efficiency, 2)
        0.84
        """
        section = propeller_section() if airfoil is None else read_polar(airfoil)
        size, count, r = k.SIZE.read(diameter, "diameter", above=0), k.whole_number(blades, "blades"), stations(_HUB)
        if one_of("the twist", blade_angle=blade_angle, pitch=pitch) == "pitch":
            twist = np.arctan2(k.SIZE.read(pitch, "pitch", above=0, most=6 * size), np.pi * size * r)
            widest, shank = 0.15, _HUB
        else:
            angle = k.ANGLE.read(blade_angle, "blade_angle", above=0, most=np.radians(70))
            twist = angle + 0.85 * (np.arctan2(0.75 * np.tan(angle), r) - angle)
            widest, shank = 0.13, 0.3
        chord = widest * np.sqrt(1 - ((r - 0.55) / 0.47) ** 2)
        polars = tuple(round_shank() if radius < shank else section for radius in r)
        blade = BladeShape(r, chord, twist, polars, _HUB, size / 2)
        return wrap(cls, BladePropeller(size, blade, count, title="Propeller (modelled)"))

    @property
    def diameter(self) -> Quantity:
        """The diameter of the circle that the tips sweep."""
        return k.SIZE.quantity(self.si.diameter)

    def at_blade_angle(self, blade_angle: Given = None) -> "Propeller":
        """Variable pitch: the same blades, turned in the hub to this angle at three quarters of the radius.

        Parameters
        ----------
        blade_angle : angle
            From the plane of rotation, 0 to 90°.

        Returns
        -------
        Propeller

        Examples
        --------
        >>> Propeller.modelled(diameter="2 m", blades=3, blade_angle="25 deg").at_blade_angle("35 deg")
        Propeller (modelled)
          diameter               2 m
          blades                 3
          blade angle at 0.75 R  35°
        """
        angle = k.ANGLE.read(blade_angle, "blade_angle", least=0, most=np.pi / 2)
        if not isinstance(self.si, BladePropeller):
            raise NotKnown("A table holds for one blade angle only. Make a propeller from the table for each angle.")
        return wrap(Propeller, self.si.at_blade_angle(angle))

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

        Parameters
        ----------
        speed : shaft speed
        forward_speed : velocity
            The craft's; 0 is a standstill.
        fluid : Fluid, optional
            What the propeller turns in; by default, air at 15 °C and 1 atm.
        drag_area : area, optional
            The craft's drag coefficient times its area, which gives the drag ½ρV²·C_D·A.
        drag_fluid : Fluid, optional
            What the drag acts in, where that is another fluid, as for an airboat.

        Returns
        -------
        PropellerPoint

        Examples
        --------
        >>> chart = Propeller.from_points(advance_ratio=0.5, thrust_coefficient=0.08, power_coefficient=0.05,
        ...                               diameter="1 m")
        >>> point = chart.at(speed="50 rev/s", forward_speed="25 m/s")
        >>> point.thrust, round(point.efficiency, 3)  # 0.08 × 1.225 × 50² N, and 0.5 × 0.08/0.05
        (245.0 N, 0.8)
        """
        air = read_fluid(fluid, gas=True)
        drag = None if drag_area is None and drag_fluid is None else _read_drag(drag_area, drag_fluid or air)
        forward = k.VELOCITY.read(forward_speed, "forward_speed", least=0)
        return self.si.point(k.SPEED.read(speed, "speed", above=0), forward, air, drag)

    def top_speed(
        self,
        *,
        speed: Given = None,
        drag_area: Given = None,
        fluid: Fluid | None = None,
        drag_fluid: Fluid | None = None,
    ) -> PropellerPoint:
        """The point at which the thrust at this shaft `speed` equals the craft's drag.

        Parameters
        ----------
        speed : shaft speed
        drag_area : area
            The craft's drag coefficient times its area, which gives the drag ½ρV²·C_D·A.
        fluid : Fluid, optional
            What the propeller turns in; by default, air at 15 °C and 1 atm.
        drag_fluid : Fluid, optional
            What the drag acts in, where that is another fluid, as for an airboat.

        Returns
        -------
        PropellerPoint

        Examples
        --------
        >>> table = Propeller.from_points(advance_ratio=[0, 1], thrust_coefficient=[0.1, 0], diameter="1 m")
        >>> table.top_speed(speed="50 rev/s", drag_area="0.4 m^2").forward_speed  # 0.1 (1 − J) = 0.2 J² at J = 0.5
        25.00 m/s
        """
        air, omega = read_fluid(fluid, gas=True), k.SPEED.read(speed, "speed", above=0)
        return self.si.top_speed(omega, air, _read_drag(drag_area, drag_fluid or air))

    def _rows(self) -> list[tuple[str, str]]:
        return [("diameter", k.SIZE.show(self.si.diameter)), *self.si.rows()]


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
    return Drag(k.AREA.read(area, "drag_area", above=0), fluid.si.density)
