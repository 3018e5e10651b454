"""Pumps and fans as users describe them: by a parabola or by a table."""

from typing import Any, Self

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given
from turbolab.physics.fluid import Fluid
from turbolab.physics.pumps.rotodynamic import Rotodynamic


class Pump(Rotodynamic):
    """A centrifugal, mixed-flow or axial pump. Make one with `Pump.parabola` or `Pump.from_points`.

    `efficiency`, `shaft_power` and `npsh_required` are each one value, one value a point, or a `Curve`. The data are
    for `fluid` (water at 20 °C if none). In another liquid the head and efficiency stay and the power goes with
    the density, which holds for liquids not much more viscous than water.
    """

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
        efficiency: Given = None,
        shaft_power: Given = None,
        npsh_required: Given = None,
    ) -> Self:
        """H = shutoff_head + slope·Q − coefficient·Q², from zero flow to free delivery, which may be given instead.

        >>> Pump.parabola(shutoff_head="24.4 m", coefficient="0.0678 m/(L/min)^2").head("14 L/min")
        11.11 m
        """
        data = {"efficiency": efficiency, "shaft_power": shaft_power, "npsh_required": npsh_required}
        rating = {"speed": speed, "diameter": diameter, "fluid": fluid}
        return cls._from_parabola("head", shutoff_head, coefficient, slope, free_delivery, **rating, **data)

    @classmethod
    def from_points(
        cls,
        *,
        flow: Given = None,
        head: Given = None,
        fit: str | dict[str, str] = "pchip",
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given = None,
        shaft_power: Given = None,
        npsh_required: Given = None,
    ) -> Self:
        """A pump from its table. Beyond the table the curves are carried on smoothly, and results there say so.

        `fit` is one of `Curve.from_points`' names, or one for each column: {"head": "parabola", "efficiency":
        "cubic"}. "parabola" alone applies to head and NPSH only. Naming a fit for efficiency when only shaft power
        is given fits each row's ρgQH/P.

        >>> import turbolab as tl
        >>> Pump.from_points(flow=tl.Q([0, 40, 80], "L/min"), head=tl.Q([20, 18, 10], "m"), fit="linear").flow("14 m")
        60.00 L/min
        """
        k.FLOW.read_list(flow, "flow", least=0)
        data = {"efficiency": efficiency, "shaft_power": shaft_power, "npsh_required": npsh_required}
        return cls._made("head", head, flow, fit, speed, diameter, fluid, **data)


class Fan(Rotodynamic):
    """A fan: a pump whose curve is a pressure, Δp = ρgH. It holds up to about 5 kPa, while air is incompressible.

    The data are for `fluid` (air at 15 °C and 1 atm if none). In a system of another density, pressure and power
    go with the density, and the result says so.
    """

    _gas = True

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
        efficiency: Given = None,
        shaft_power: Given = None,
    ) -> Self:
        """Δp = shutoff_pressure + slope·Q − coefficient·Q². A negative slope alone gives a straight line.

        >>> Fan.parabola(shutoff_pressure="2.3 inH2O", coefficient="8.5e-6 inH2O/cfm^2").free_delivery.to("cfm")
        520.2 cfm
        """
        rest = {
            "speed": speed,
            "diameter": diameter,
            "fluid": fluid,
            "efficiency": efficiency,
            "shaft_power": shaft_power,
        }
        return cls._from_parabola("pressure", shutoff_pressure, coefficient, slope, free_delivery, **rest)

    @classmethod
    def from_points(
        cls,
        *,
        flow: Given = None,
        pressure: Given = None,
        fit: str | dict[str, str] = "pchip",
        speed: Given = None,
        diameter: Given = None,
        fluid: Fluid | None = None,
        efficiency: Given = None,
        shaft_power: Given = None,
    ) -> Self:
        """A fan from its table of pressure rise against flow; otherwise as `Pump.from_points`.

        >>> import turbolab as tl
        >>> Fan.from_points(flow=tl.Q([0, 1, 2], "m^3/s"), pressure=tl.Q([400, 350, 0], "Pa")).shutoff_pressure
        400.0 Pa
        """
        k.FLOW.read_list(flow, "flow", least=0)
        data = {"efficiency": efficiency, "shaft_power": shaft_power}
        return cls._made("pressure", pressure, flow, fit, speed, diameter, fluid, **data)

    @property
    def shutoff_pressure(self) -> Any:
        """The pressure rise at zero flow."""
        return self.pressure(0)

    def pressure(self, flow: Given) -> Any:
        """The pressure rise at a flow, or at each of a list of flows, in the fan's own fluid.

        >>> Fan.parabola(shutoff_pressure="400 Pa", free_delivery="2 m^3/s").pressure("1 m^3/s")
        300.0 Pa
        """
        return k.FAN_PRESSURE.quantity(self.head(flow).m_as("m") * G * self.fluid.si.density)
