"""Pumps and fans as users describe them: by a parabola or by a table."""

from typing import Self

from turbolab.core.errors import InputError, NotKnown, one_of
from turbolab.core.inner import wrap
from turbolab.core.numerics.curves import Curve
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Quantity
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.affinity import SIMILAR, SPEED, TRIM, Change, Law
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.rotodynamic import RotodynamicSI
from turbolab.physics.pumps.tables import Rating, machine_from_parabola, machine_from_table


class Rotodynamic(Machine):
    """One pump or fan: its curves against flow, for one speed, diameter and fluid."""

    si: RotodynamicSI

    def __init__(self, *_: object, **_named: object) -> None:
        name = type(self).__name__
        raise InputError(f"Make one with tl.{name}.parabola(...) or tl.{name}.from_points(...).")

    @property
    def speed(self) -> Quantity:
        """The shaft speed that the curves are for."""
        return k.SPEED.quantity(self._known("speed"))

    @property
    def diameter(self) -> Quantity:
        """The impeller diameter that the curves are for."""
        return k.SIZE.quantity(self._known("diameter"))

    @property
    def curves(self) -> dict[str, Curve]:
        """The curves that the machine has, by name: head, efficiency, shaft_power, npsh_required."""
        return {name: wrap(Curve, curve) for name, curve in self.si.curves.items()}

    def at_speed(self, speed: Given = None, *, ratio: Given = None) -> Self:
        """The machine at another speed: Q ∝ N, H ∝ N², P ∝ N³, NPSH ∝ N², at equal efficiency.

        These affinity laws ignore the change of Reynolds number, which tells below about half speed.

        Parameters
        ----------
        speed : shaft speed, optional
        ratio : float, optional
            The new speed over the old, in place of `speed`.

        Returns
        -------
        Pump or Fan

        Examples
        --------
        >>> pump = Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", speed="1000 rpm")
        >>> pump.at_speed("2000 rpm").shutoff_head
        80.00 m
        """
        return self._changed(SPEED, speed, ratio)

    def trimmed(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """The impeller cut down in the same casing: Q ∝ D, H ∝ D², P ∝ D³. The eye, and so NPSH(Q), is unchanged.

        A rule of thumb for cuts of up to about 20 %. A real pump falls short of it, the more so the deeper the cut.

        Parameters
        ----------
        diameter : length, optional
        ratio : float, optional
            The new diameter over the old, in place of `diameter`.

        Returns
        -------
        Pump or Fan

        Examples
        --------
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", diameter="10 cm").trimmed("9 cm").free_delivery
        54.00 L/min
        """
        return self._changed(TRIM, diameter, ratio)

    def resized(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """A geometrically similar machine at the same speed: Q ∝ D³, H ∝ D², P ∝ D⁵, at equal efficiency.

        Parameters
        ----------
        diameter : length, optional
        ratio : float, optional
            The new diameter over the old, in place of `diameter`.

        Returns
        -------
        Pump or Fan

        Examples
        --------
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min").resized(ratio=2).free_delivery
        480.0 L/min
        """
        return self._changed(SIMILAR, diameter, ratio)

    def _known(self, name: str) -> float:
        value = getattr(self.si, name)
        if value is None:
            raise NotKnown(f"The {self.si.noun}'s {name} is not known. Give {name}= when you make it, or use ratio=.")
        return value

    def _changed(self, law: Law, value: Given, ratio: Given) -> Self:
        if one_of(f"the new {law.quantity}", required=True, **{law.quantity: value, "ratio": ratio}) == "ratio":
            change = Change(law, k.NUMBER.read(ratio, "ratio", above=0))
        else:
            new = law.kind.read(value, law.quantity, above=0)
            change = Change(law, new / self._known(law.quantity), new)
        changed = self.si.changed(change)
        return self if changed is self.si else wrap(type(self), changed)

    def _rows(self) -> list[tuple[str, str]]:
        machine, show = self.si, self.si.flow_kind.show
        rows = [*machine.source, *machine.end_rows()]
        if span := machine.curves["head"].span:
            rows.append(("table", " to ".join(map(show, span)) + ", extrapolated beyond"))
        if best := machine.best_flow:
            rows.append(("best efficiency", f"{k.FRACTION.show(machine.efficiency(best))} at {show(best)}"))
        if machine.speed:
            rows.append(("speed", k.SPEED.show(machine.speed)))
        if machine.diameter:
            rows.append(("diameter", k.SIZE.show(machine.diameter)))
        return rows


class Pump(Rotodynamic):
    """A centrifugal, mixed-flow or axial pump. Make one with `Pump.parabola` or `Pump.from_points`.

    The data are for `fluid` (water at 20 °C if none). In another liquid the head and efficiency stay and the power
    goes with the density, which holds for liquids not much more viscous than water.
    """

    _title = "Pump"

    @classmethod
    def parabola(
        cls,
        *,
        shutoff_head: Given = None,
        coefficient: Given = None,
        slope: Given = 0,
        free_delivery: Given = None,
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given | Curve = None,
        shaft_power: Given | Curve = None,
        npsh_required: Given | Curve = None,
    ) -> Self:
        """H = shutoff_head + slope·Q − coefficient·Q², from zero flow to free delivery, which may be given instead.

        Parameters
        ----------
        shutoff_head : head
        coefficient : head over flow squared
            Typed without the minus sign.
        slope : head over flow, optional
        free_delivery : volume flow, optional
            The flow at zero head, in place of `coefficient`.
        speed : shaft speed, optional
        diameter : length, optional
            That of the impeller.
        fluid : Fluid, optional
            The fluid that the data are for.
        efficiency : fraction, optional
        shaft_power : power, optional
        npsh_required : head, optional
            Each of these is one value or a `Curve`.

        Returns
        -------
        Pump

        Examples
        --------
        >>> Pump.parabola(shutoff_head="24.4 m", coefficient="0.0678 m/(L/min)^2").head("14 L/min")
        11.11 m
        """
        data = {"efficiency": efficiency, "shaft_power": shaft_power, "npsh_required": npsh_required}
        rating = Rating(speed, diameter, fluid, gas=False)
        return wrap(cls, machine_from_parabola(shutoff_head, slope, coefficient, free_delivery, data, rating))

    @classmethod
    def from_points(
        cls,
        *,
        flow: Given = None,
        head: Given | Curve = None,
        fit: str | dict[str, str] = "pchip",
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given | Curve = None,
        shaft_power: Given | Curve = None,
        npsh_required: Given | Curve = None,
    ) -> Self:
        """A pump from its table. Beyond the table the curves are carried on smoothly, and results there say so.

        `fit` is one of `Curve.from_points`' names, or one for each column: {"head": "parabola", "efficiency":
        "cubic"}. "parabola" alone applies to head and NPSH only. Naming a fit for efficiency when only shaft power
        is given fits each row's ρgQH/P.

        Parameters
        ----------
        flow : list of volume flows
        head : list of heads, or Curve
        fit : str or dict, optional
            "pchip", "linear", "parabola", "quadratic" or "cubic", or one of them for each column.
        speed : shaft speed, optional
        diameter : length, optional
            That of the impeller.
        fluid : Fluid, optional
            The fluid that the data are for.
        efficiency : fraction, optional
        shaft_power : power, optional
        npsh_required : head, optional
            Each of these is one value, one value for each flow, or a `Curve`.

        Returns
        -------
        Pump

        Examples
        --------
        >>> import turbolab as tl
        >>> Pump.from_points(flow=tl.Q([0, 40, 80], "L/min"), head=tl.Q([20, 18, 10], "m"), fit="linear").flow("14 m")
        60.00 L/min
        """
        data = {"efficiency": efficiency, "shaft_power": shaft_power, "npsh_required": npsh_required}
        return wrap(cls, machine_from_table(flow, head, data, fit, Rating(speed, diameter, fluid, gas=False)))


class Fan(Rotodynamic):
    """A fan: a pump whose curve is a pressure, Δp = ρgH. It holds up to about 5 kPa, while air is incompressible.

    The data are for `fluid` (air at 15 °C and 1 atm if none). In a system of another density, pressure and power
    go with the density, and the result says so.
    """

    _title = "Fan"

    @classmethod
    def parabola(
        cls,
        *,
        shutoff_pressure: Given = None,
        coefficient: Given = None,
        slope: Given = 0,
        free_delivery: Given = None,
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given | Curve = None,
        shaft_power: Given | Curve = None,
    ) -> Self:
        """Δp = shutoff_pressure + slope·Q − coefficient·Q². A negative slope alone gives a straight line.

        Parameters
        ----------
        shutoff_pressure : pressure
        coefficient : pressure over flow squared
            Typed without the minus sign.
        slope : pressure over flow, optional
        free_delivery : volume flow, optional
            The flow at zero pressure, in place of `coefficient`.
        speed : shaft speed, optional
        diameter : length, optional
            That of the impeller.
        fluid : Fluid, optional
            The fluid that the data are for.
        efficiency : fraction, optional
        shaft_power : power, optional
            Each of these is one value or a `Curve`.

        Returns
        -------
        Fan

        Examples
        --------
        >>> Fan.parabola(shutoff_pressure="2.3 inH2O", coefficient="8.5e-6 inH2O/cfm^2").free_delivery.to("cfm")
        520.2 cfm
        """
        data = {"efficiency": efficiency, "shaft_power": shaft_power}
        rating = Rating(speed, diameter, fluid, gas=True)
        return wrap(cls, machine_from_parabola(shutoff_pressure, slope, coefficient, free_delivery, data, rating))

    @classmethod
    def from_points(
        cls,
        *,
        flow: Given = None,
        pressure: Given | Curve = None,
        fit: str | dict[str, str] = "pchip",
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given | Curve = None,
        shaft_power: Given | Curve = None,
    ) -> Self:
        """A fan from its table of pressure rise against flow; otherwise as `Pump.from_points`.

        Parameters
        ----------
        flow : list of volume flows
        pressure : list of pressures, or Curve
        fit : str or dict, optional
            "pchip", "linear", "parabola", "quadratic" or "cubic", or one of them for each column.
        speed : shaft speed, optional
        diameter : length, optional
            That of the impeller.
        fluid : Fluid, optional
            The fluid that the data are for.
        efficiency : fraction, optional
        shaft_power : power, optional
            Each of these is one value, one value for each flow, or a `Curve`.

        Returns
        -------
        Fan

        Examples
        --------
        >>> import turbolab as tl
        >>> Fan.from_points(flow=tl.Q([0, 1, 2], "m^3/s"), pressure=tl.Q([400, 350, 0], "Pa")).shutoff_pressure
        400.0 Pa
        """
        data = {"efficiency": efficiency, "shaft_power": shaft_power}
        return wrap(cls, machine_from_table(flow, pressure, data, fit, Rating(speed, diameter, fluid, gas=True)))

    @property
    def shutoff_pressure(self) -> Quantity:
        """The pressure rise at zero flow."""
        return self.pressure(0)

    def pressure(self, flow: Given) -> Quantity:
        """The pressure rise at a flow, or at each of a list of flows, in the fan's own fluid.

        Parameters
        ----------
        flow : volume flow, or a list of them

        Returns
        -------
        pressure, or one for each flow

        Examples
        --------
        >>> Fan.parabola(shutoff_pressure="400 Pa", free_delivery="2 m^3/s").pressure("1 m^3/s")
        300.0 Pa
        """
        return k.FAN_PRESSURE.quantity(self.head(flow).m_as("m") * G * self.fluid.si.density)
