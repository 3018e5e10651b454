"""A modelled family of centrifugal pumps: one casing, and an impeller that can be trimmed."""

from dataclasses import replace

import numpy as np

from turbolab.core.errors import InputError, one_of
from turbolab.core.inner import Outer, wrap
from turbolab.core.numerics.curves import Curve
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.modelled.family_model import MODELLED, SMALLEST, FamilyModel, FamilyPoint
from turbolab.physics.pumps.parabola import TITLES, Parabola
from turbolab.physics.pumps.pump import Pump


class PumpFamily(Outer[FamilyModel]):
    """A casing and its impellers, from the full diameter down to 70 % of it. Make one with `pump_family`."""

    _speed: float
    _diameter: float
    _width: float
    _fluid: Fluid | None

    _title = "Pump family"

    def pump(self, diameter: Given = None) -> Pump:
        """The pump at one trim. It gives less head than `Pump.trimmed`, as the losses are worked out afresh.

        Parameters
        ----------
        diameter : length, optional
            The impeller's; by default the full one.

        Returns
        -------
        Pump

        Examples
        --------
        >>> pump_family().pump("200 mm").diameter
        200.0 mm
        """
        size = self._read_diameter(diameter)
        flows = np.linspace(0, self.si.free_delivery(size), 81)
        w, flow = self.si.sheet(flows, size), k.FLOW.quantity(flows)
        # Trimming leaves the eye alone, so every impeller has the full one's curve of NPSH.
        full = self.si.sheet(np.linspace(0, self.si.free_delivery(self.si.diameter), 161), self.si.diameter)
        pump = Pump.parabola(
            shutoff_head=k.HEAD.quantity(w["H"][0]),
            slope=k.HEAD.per(k.FLOW).quantity(self.si.parabola(size)[1]),
            free_delivery=k.FLOW.quantity(flows[-1]),
            shaft_power=Curve.from_points(flow, k.POWER.quantity(w["P"])),
            npsh_required=Curve.from_points(k.FLOW.quantity(full["Q"]), k.HEAD.quantity(full["NPSH_R"])),
            speed=k.SPEED.quantity(self.si.speed),
            diameter=k.SIZE.quantity(size),
            fluid=self.si.fluid,
        )
        origin = Working()
        origin.note(MODELLED)
        assert pump.si.parabola
        terms = {
            name: (origin.read(name, float(value), kind, f"{TITLES[name]}, from the model"), kind)
            for name, (value, kind) in pump.si.parabola.terms.items()
        }
        return wrap(Pump, replace(pump.si, origin=origin, parabola=Parabola(terms)))

    def at(self, flow: Given = None, *, diameter: Given = None, head: Given = None) -> FamilyPoint:
        """The losses, power, efficiency and required NPSH of one impeller at one flow.

        Parameters
        ----------
        flow : volume flow
        diameter : length, optional
            The impeller's; by default the full one.
        head : length, optional
            In place of `diameter`: the impeller is the one that gives this head at that flow.

        Returns
        -------
        FamilyPoint

        Examples
        --------
        >>> pump_family().at("1200 L/min", head="20 m").diameter
        222.4 mm
        """
        rate = k.FLOW.read(flow, "flow", least=0)
        if one_of("the impeller", required=False, diameter=diameter, head=head) == "head":
            return self.si.point(rate, self.si.diameter_for(rate, k.HEAD.read(head, "head", above=0)), solved=True)
        return self.si.point(rate, self._read_diameter(diameter))

    def _read_diameter(self, diameter: Given) -> float:
        if diameter is None:
            return self.si.diameter
        size = k.SIZE.read(diameter, "diameter", above=0)
        if not SMALLEST - 1e-9 <= size / self.si.diameter <= 1 + 1e-9:
            raise InputError(
                f"diameter runs from {self.si.diameters_in_words} in this casing, so it cannot be {k.SIZE.show(size)}."
            )
        return min(size, self.si.diameter)

    def _rows(self) -> list[tuple[str, str]]:
        best = self.pump().best_efficiency_point().si
        duty = f"{k.FRACTION.show(best.efficiency)} at {k.FLOW.show(best.flow)} and {k.HEAD.show(best.head)}"
        return [
            ("speed", k.SPEED.show(self.si.speed)),
            ("impellers", self.si.diameters_in_words),
            ("best at full size", duty),
        ]

    def _warnings(self) -> list[str]:
        return [MODELLED]


def pump_family(
    *, speed: Given = "1750 rpm", diameter: Given = "250 mm", outlet_width: Given = None, fluid: Fluid | None = None
) -> PumpFamily:
    """A modelled radial pump with six blades at 25° to the tangent, and an impeller that can be trimmed to 70 %.

    The head is Euler's, σ·U·(U − V_n·cot β)/g with Pfleiderer's slip factor σ, less friction, shock and a loss in
    the gap that trimming leaves. The shaft also pays for recirculation, disc friction and bearings, so its power is
    not zero at shutoff. The required NPSH is (1.2 V² + 0.3 W²)/2g in the eye, plus a loss by incidence at high flow.

    The constants are a fit, for liquids about as thin as water. They give the shape of a real pump's curves up to
    about 1.2 times the best flow, and do not predict any one product.

    Parameters
    ----------
    speed : shaft speed
    diameter : length
        The full impeller's.
    outlet_width : length, optional
        1.5 to 6 % of the diameter; by default 4 %. A narrower impeller has a lower specific speed and a smaller eye.
    fluid : Fluid, optional
        By default, water at 20 °C.

    Returns
    -------
    PumpFamily
        `.pump(diameter)` is a `Pump` at any trim, and `.at(flow)` shows where its head and power go.

    References
    ----------
    The catalogue curves of the Schneider BC-22, as digitised in Toguti/centrifugal-pump-selection.

    Examples
    --------
    >>> pump_family().pump().shutoff_head
    32.73 m
    """
    omega, size = k.SPEED.read(speed, "speed", above=0), k.SIZE.read(diameter, "diameter", above=0)
    width = 0.04 * size
    if outlet_width is not None:
        width = k.SIZE.read(
            outlet_width, "outlet_width", least=0.015 * size * (1 - 1e-9), most=0.06 * size * (1 + 1e-9)
        )
    _ = read_fluid(fluid).si.density  # a fluid with none is refused here, and not at the first use
    return wrap(PumpFamily, FamilyModel(omega, size, width, fluid))
