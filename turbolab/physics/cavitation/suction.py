"""The suction side of a pump: how far above boiling the liquid is when it arrives."""

import copy
from typing import Any, Self

from turbolab.core.errors import InputError, one_of
from turbolab.core.results import Field, Item, Missing, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q, has_mark
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_altitude, read_atmosphere, read_fluid
from turbolab.physics.piping.parts import Branches, Loss, Outlet, Part, read_parts, summary, work_losses

_BOILING = ("boiling", "saturated")


class SuctionPoint(Result[V]):
    """The head budget of a suction line at one flow. Pressures are absolute. `.parts` holds each part's loss.

    `.static_npsh` leaves out the inlet's velocity head, as a few books do.
    """

    si: "SuctionPoint[float]"
    _title = "Suction line"
    flow = Field(k.FLOW)
    surface_head = Field(k.HEAD, "surface pressure head")
    level = Field(k.HEAD, "surface above the inlet")
    loss = Field(k.HEAD, "head loss")
    vapor_head = Field(k.HEAD, "vapor pressure head")
    npsh_available = Field(k.HEAD)
    velocity = Field(k.VELOCITY, "inlet velocity")
    inlet_pressure = Field(k.PRESSURE, "inlet pressure (absolute)")
    inlet_pressure_head = Field(k.HEAD, shown=False)
    static_npsh = Field(k.HEAD, shown=False)
    parts = Item()


class Suction(Tabled):
    """The line from a still liquid surface to a pump's inlet, for steady flow:

    NPSH available = (p_surface − p_vapor)/(ρg) + level − losses − (α − 1)·V²/(2g).

    `level` is the height of the surface above the inlet, negative for a suction lift. `surface_pressure` is absolute,
    or marked gauge or vacuum ("5 psig", "40 kPa vacuum"), or "boiling" for a tank at its vapor pressure. Left out, it
    is the `atmosphere`, or the 1976 standard atmosphere at `altitude`, or 1 atm. V is the velocity in the last part
    that has a bore. With no `fluid` the line carries the pump's, and on its own water at 20 °C.

    >>> import turbolab as tl
    >>> Suction(tl.Loss(head="1 m", at_flow="600 L/min"), level="-3 m").npsh_available("600 L/min")
    6.112 m
    >>> Suction(level="4 m", surface_pressure="boiling", fluid=tl.water("120 degC")).npsh_available()
    4.000 m
    """

    _title = "Suction"

    def __init__(
        self,
        *parts: Part,
        level: Given = None,
        surface_pressure: Given = None,
        atmosphere: Given = None,
        altitude: Given = None,
        alpha: Given = 1.0,
        fluid: Fluid | None = None,
    ) -> None:
        self._parts = read_parts(parts)
        if any(isinstance(part, Outlet) for part in self._parts):
            raise InputError("A suction line ends at the pump, not in a free jet. Leave out the tl.Outlet.")
        if level is None:
            raise InputError(
                "level is needed: the height of the liquid surface above the pump's inlet. "
                'For a pump 3 m above the surface type level="-3 m".'
            )
        self._level = k.HEAD.read(level, "level")
        self._alpha = k.NUMBER.read(alpha, "alpha", least=1)
        if self._alpha != 1 and not self._bore:
            raise InputError("alpha multiplies the inlet's velocity head, so the line must end in a part with a bore.")
        self._fluid = None if fluid is None else read_fluid(fluid)
        if self._fluid and self._fluid.si.is_gas:
            raise InputError('fluid is a gas, and only a liquid can cavitate. Give one like tl.water("25 degC").')
        self._read_pressures(surface_pressure, atmosphere, altitude)

    def _read_pressures(self, surface: Given, atmosphere: Given, altitude: Given) -> None:
        source = one_of("the air pressure", False, atmosphere=atmosphere, altitude=altitude)
        self._atmosphere = read_atmosphere(atmosphere, altitude)
        self._altitude = read_altitude(0 if altitude is None else altitude) if atmosphere is None else None
        self._boiling = isinstance(surface, str) and surface.strip().lower() in _BOILING
        self._gauge: float | None = None  # the surface's pressure above the atmosphere, if that is how it is known
        self._absolute: float | None = None
        if surface is None:
            self._gauge = 0.0
        elif not self._boiling:
            if isinstance(surface, str) and surface.strip()[:1].isalpha():
                raise InputError(f'surface_pressure={surface!r} is not known. Give a pressure, or "boiling".')
            pressure = k.absolute_pressure(surface, "surface_pressure", self._atmosphere)
            if has_mark(Q(surface), "gauge"):
                self._gauge = pressure - self._atmosphere
            else:
                self._absolute = pressure
        self._unused = source if self._gauge is None else None

    def npsh_available(self, flow: Given = None) -> Any:
        """The NPSH available at a flow, or at each of a list of flows. It may be negative.

        The flow may be left out if no loss depends on it. `at(flow)` adds the working and any notes.

        >>> line = Suction(Loss(head="1 m", at_flow="10 L/s"), level="6 m", surface_pressure="boiling")
        >>> line.npsh_available("20 L/s")  # twice the flow loses 4 m
        2.000 m
        """
        flows = 0.0 if flow is None and self._constant else k.FLOW.read_any(flow, "flow", least=0)
        return k.HEAD.quantity(self._available(flows, read_fluid(self._fluid)))

    def at(self, flow: Given = None) -> SuctionPoint:
        """The NPSH available at a flow, with each term of the budget, the inlet pressure and the working.

        >>> point = Suction(Loss(head="1 m"), level="-3 m").at()
        >>> point.surface_head, point.vapor_head, point.npsh_available
        (10.35 m, 0.2390 m, 6.112 m)
        """
        held = None if flow is None and self._constant else k.FLOW.read(flow, "flow", least=0)
        return self._point(held, read_fluid(self._fluid))

    @property
    def _constant(self) -> bool:
        """Whether every loss is a fixed head."""
        return all(isinstance(part, Loss) and part._form == "head" and not part._at_flow for part in self._parts)

    @property
    def _bore(self) -> float | None:
        last = [part for part in self._parts if part._diameter or isinstance(part, Branches)][-1:]
        return last[0]._diameter if last else None

    def _with(self, **attributes: Any) -> Self:
        changed = copy.copy(self)
        vars(changed).update(attributes)
        return changed

    def _work_surface(self, w: Working) -> None:
        if self._boiling:
            w.let("p_s = p_v", k.PRESSURE, "The tank is boiling, so its surface is at the vapor pressure")
        elif self._gauge:
            w.given(p_atm=(self._atmosphere, k.PRESSURE), p_gauge=(self._gauge, k.PRESSURE))
            w.let("p_s = p_atm + p_gauge", k.PRESSURE, "Absolute pressure on the surface")
        elif self._absolute is None:
            w.read("p_s", self._atmosphere, k.PRESSURE, "The surface is open to the atmosphere")
        else:
            w.given(p_s=(self._absolute, k.PRESSURE))

    def _work(self, w: Working, fluid: Fluid, keep: bool = False) -> dict[str, Any]:
        """Find NPSH_A at the flow Q, a float or an array."""
        parts = work_losses(w, self._parts, fluid, keep)
        w.given(z=(self._level, k.HEAD), rho=(fluid.si.density, k.DENSITY))
        w.given(p_v=(fluid.si.vapor_pressure, k.PRESSURE))
        self._work_surface(w)
        values = {"level": self._level, "loss": w["h_L"], "parts": tuple(parts)}
        values["surface_head"] = w.let("h_s = p_s / (rho * g)", k.HEAD, "Surface pressure as a head")
        values["vapor_head"] = w.let("h_v = p_v / (rho * g)", k.HEAD, "Vapor pressure as a head")
        budget = "NPSH_A = h_s + z - h_L - h_v"
        if self._bore:
            w.know(D=(self._bore, k.SIZE), alpha=(self._alpha, k.NUMBER))
            values["velocity"] = w.let("V_in = 4 * Q / (pi * D**2)", k.VELOCITY, "Velocity at the inlet")
            budget += " - (alpha - 1) * (V_in**2 / (2 * g))" * (self._alpha != 1)
        return values | {"npsh_available": w.let(budget, k.HEAD, "NPSH available")}

    def _available(self, flow: Any, fluid: Fluid) -> Any:
        """NPSH available in m at a flow in m³/s, a float or an array."""
        w = Scratch()
        w.know(Q=(flow, k.FLOW))
        return self._work(w, fluid)["npsh_available"]

    def _point(self, flow: float | None, fluid: Fluid) -> SuctionPoint:
        w = Working()
        (w.know if flow is None else w.given)(Q=(flow or 0.0, k.FLOW))
        inlet = ("velocity", "inlet_pressure", "inlet_pressure_head", "static_npsh")
        values = dict.fromkeys(inlet, Missing("the line does not end in a part with a bore, such as a tl.Pipe"))
        values |= self._work(w, fluid, keep=True)
        spare = w["NPSH_A"]
        if self._bore:
            spare = w.let("h_spare = NPSH_A - V_in**2 / (2 * g)", k.HEAD, "The same without the velocity head")
            values |= {"static_npsh": spare} | self._work_inlet(w)
        if w["p_s"] < w["p_v"] * (1 - 0.002):  # the slack lets water at 100 °C stand in an open tank
            w.note(
                f"The vapor pressure, {k.PRESSURE.show(w['p_v'])}, is above the {k.PRESSURE.show(w['p_s'])} on the "
                "surface, so the tank itself would boil until they were equal. Check the temperature, or give "
                'surface_pressure="boiling".'
            )
        elif spare < 0:
            w.note("The pressure falls below the vapor pressure before the pump, so the liquid would boil in the line.")
        if self._unused:
            w.note(f"{self._unused} plays no part, because surface_pressure is not a gauge pressure.")
        return SuctionPoint(w, flow=Missing("no flow was given") if flow is None else flow, **values)

    @staticmethod
    def _work_inlet(w: Working) -> dict[str, Any]:
        if w["h_spare"] + w["h_v"] < 0:
            return dict.fromkeys(("inlet_pressure", "inlet_pressure_head"), Missing("it would be below a full vacuum"))
        head = w.let("h_in = h_spare + h_v", k.HEAD, "Absolute pressure head at the inlet")
        return {
            "inlet_pressure_head": head,
            "inlet_pressure": w.let("p_in = rho * g * h_in", k.PRESSURE, "Absolute pressure at the inlet"),
        }

    def _rows(self) -> list[tuple[str, str]]:
        pressure = self._atmosphere + self._gauge if self._gauge is not None else self._absolute
        surface = "boiling" if pressure is None else f"{k.PRESSURE.show(pressure)} absolute"
        rows = [("surface above the inlet", k.HEAD.show(self._level)), ("surface pressure", surface)]
        return rows + [summary(part) for part in self._parts]
