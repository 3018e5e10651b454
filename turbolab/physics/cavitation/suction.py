"""The suction side of a pump: how far above boiling the liquid is when it arrives."""

from dataclasses import dataclass
from typing import Any

from turbolab.core.errors import InputError, one_of
from turbolab.core.inner import Outer
from turbolab.core.results import Field, Item, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, Given, Q, Quantity, has_mark
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_altitude, read_atmosphere, read_fluid
from turbolab.physics.piping.losses import Growth, PartFlow, PartSI, growth_of, work_losses, work_velocity
from turbolab.physics.piping.parts import Part, read_parts
from turbolab.physics.piping.pipes import BranchesSI, OutletSI

_BOILING = ("boiling", "saturated")


class SuctionPoint(Result[V]):
    """The head budget of a suction line at one flow. Pressures are absolute. `.parts` holds each part's loss.

    `.static_npsh` leaves out the inlet's velocity head, as a few books do.
    """

    si: "SuctionPoint[float]"
    _title = "Suction line"
    flow = Field(k.FLOW)
    surface_head = Field(k.HEAD, "surface pressure head")
    level = Field(k.HEAD, "surface level")
    loss = Field(k.HEAD, "head loss")
    vapor_head = Field(k.HEAD, "vapor pressure head")
    npsh_available = Field(k.HEAD)
    velocity = Field(k.VELOCITY, "inlet velocity")
    inlet_pressure = Field(k.ABSOLUTE_PRESSURE, "inlet pressure (absolute)")
    inlet_pressure_head = Field(k.HEAD, shown=False)
    static_npsh = Field(k.HEAD, shown=False)
    parts = Item[tuple[PartFlow, ...]]()

    def _rows(self) -> list[tuple[str, str]]:
        return with_level_in_words(super()._rows(), "surface level", self.si.level)


def with_level_in_words(rows: list[tuple[str, str]], label: str, level: float) -> list[tuple[str, str]]:
    """The rows of a table, with the one of this `label` saying on which side of the inlet its level is."""
    side = f", that is {k.HEAD.show(-level, trim=False)} below the inlet" if level < 0 else " above the inlet"
    return [(name, text + side if name == label else text) for name, text in rows]


def last_bore(parts: tuple[PartSI, ...]) -> float | None:
    """The diameter of the last part that has one, unless branches come after it."""
    sized = [part for part in parts if part.diameter or isinstance(part, BranchesSI)]
    return sized[-1].diameter if sized else None


@dataclass(frozen=True, kw_only=True)
class SuctionSI:
    """A suction line in SI. Its surface is at `absolute`, or else at `gauge` above the atmosphere, or else boiling."""

    parts: tuple[PartSI, ...] = ()
    level: float
    alpha: float = 1.0
    fluid: Fluid | None = None
    atmosphere: float = ATMOSPHERE
    altitude: float | None = 0.0  # None if the atmosphere was given as a pressure
    gauge: float | None = 0.0
    absolute: float | None = None
    unused: str | None = None  # an argument that was given but plays no part

    @property
    def boiling(self) -> bool:
        """Whether the surface is at the vapor pressure."""
        return self.surface_pressure is None

    @property
    def surface_pressure(self) -> float | None:
        """The absolute pressure on the surface, or None if it is boiling."""
        return self.absolute if self.absolute is not None or self.gauge is None else self.atmosphere + self.gauge

    @property
    def constant(self) -> bool:
        """Whether every loss is a fixed head."""
        return growth_of(self.parts) is Growth.FIXED

    @property
    def bore(self) -> float | None:
        """The diameter at the inlet: that of the last part that has one, unless branches come after it."""
        return last_bore(self.parts)

    def available(self, flow: Any, fluid: Fluid) -> Any:
        """NPSH available at a float or an array of flows."""
        w = Scratch()
        w.know(Q=(flow, k.FLOW))
        return self.work(w, fluid)["npsh_available"]

    def work(self, w: Working, fluid: Fluid, *, keep: bool = False) -> dict[str, Any]:
        """Add NPSH_A to a working that knows Q. Returns SuctionPoint values, with the parts' results if `keep`."""
        parts = work_losses(w, self.parts, fluid, keep=keep)
        w.given(z=(self.level, k.HEAD))
        fluid.si.state(w, "density")
        fluid.si.state(w, "vapor_pressure")
        self._work_surface(w)
        values = {"level": self.level, "loss": w["h_L"], "parts": tuple(parts)}
        values["surface_head"] = w.let("h_s = p_s / (rho * g)", k.HEAD, "Surface pressure as a head")
        values["vapor_head"] = w.let("h_v = p_v / (rho * g)", k.HEAD, "Vapor pressure as a head")
        if self.bore:
            values["velocity"] = self._work_velocity(w, parts)
        budget = "NPSH_A = h_s + z - h_L - h_v" if self.parts else "NPSH_A = h_s + z - h_v"
        if self.alpha != 1:
            w.given(alpha=(self.alpha, k.NUMBER))
            budget += " - (alpha - 1) * (V**2 / (2 * g))"
        return values | {"npsh_available": w.let(budget, k.HEAD, "NPSH available")}

    def point(self, flow: float | None, fluid: Fluid) -> SuctionPoint:
        """The result at a flow, which may be None for a `constant` line."""
        w = Working()
        if flow is None:
            w.know(Q=(0.0, k.FLOW))
        else:
            w.given(Q=(flow, k.FLOW))
        inlet = ("velocity", "inlet_pressure", "inlet_pressure_head", "static_npsh")
        values = dict.fromkeys(inlet, Missing("the line does not end in a part with a bore, such as a tl.Pipe"))
        values |= self.work(w, fluid, keep=True)
        spare = w["NPSH_A"]
        if self.bore:
            spare = w.let("h_spare = NPSH_A - V**2 / (2 * g)", k.HEAD, "The same without the inlet's velocity head")
            values |= {"static_npsh": spare} | _work_inlet(w)
        if w["p_s"] < w["p_v"] * (1 - 0.002):  # the slack lets water at 100 °C stand in an open tank
            w.note(
                f"The vapor pressure, {k.PRESSURE.show(w['p_v'])}, is above the {k.PRESSURE.show(w['p_s'])} on the "
                "surface, so the tank itself would boil until they were equal. Check the temperature, or give "
                'surface_pressure="boiling".'
            )
        elif spare < 0:
            w.note("The pressure falls below the vapor pressure before the pump, so the liquid would boil in the line.")
        if self.unused:
            w.note(f"{self.unused} plays no part, because surface_pressure is not a gauge pressure.")
        return SuctionPoint(w, flow=Missing("no flow was given") if flow is None else flow, **values)

    def _work_velocity(self, w: Working, results: list[PartFlow]) -> Any:
        """V at the inlet, which the last part with a bore has found already if its result was kept."""
        found = [result.si["velocity"] for part, result in zip(self.parts, results, strict=False) if part.diameter]
        if found:
            w.know(V=(found[-1], k.VELOCITY))
            return found[-1]
        w.know(D=(self.bore, k.SIZE))
        return work_velocity(w, "", "Q")

    def _work_surface(self, w: Working) -> None:
        if self.boiling:
            w.let("p_s = p_v", k.PRESSURE, "The tank is boiling, so its surface is at the vapor pressure")
            return
        if self.absolute is not None:
            w.given(p_s=(self.absolute, k.PRESSURE))
            return
        if self.altitude is None:
            w.given(p_atm=(self.atmosphere, k.PRESSURE))
        elif self.atmosphere == ATMOSPHERE:
            w.assume("the standard atmosphere at sea level", p_atm=(self.atmosphere, k.PRESSURE))
        else:
            w.given(altitude=(self.altitude, k.LENGTH))
            w.read("p_atm", self.atmosphere, k.PRESSURE, "The standard atmosphere there", using=["altitude"])
        if self.gauge:
            w.given(p_gauge=(self.gauge, k.PRESSURE))
            w.let("p_s = p_atm + p_gauge", k.PRESSURE, "Absolute pressure on the surface")
        else:
            w.let("p_s = p_atm", k.PRESSURE, "The surface is open to the atmosphere")


def _work_inlet(w: Working) -> dict[str, Any]:
    if w["h_spare"] + w["h_v"] < 0:
        return dict.fromkeys(("inlet_pressure", "inlet_pressure_head"), Missing("it would be below a full vacuum"))
    head = w.let("h_in = h_spare + h_v", k.HEAD, "Absolute pressure head at the inlet")
    pressure = w.let("p_in = rho * g * h_in", k.PRESSURE, "Absolute pressure at the inlet")
    return {"inlet_pressure_head": head, "inlet_pressure": pressure}


class Suction(Outer[SuctionSI]):
    """The line from a still liquid surface to a pump's inlet, for steady flow:

    NPSH available = (p_surface − p_vapor)/(ρg) + level − losses − (α − 1)·V²/(2g).

    Parameters
    ----------
    *parts : Pipe, Loss or Branches
        V is the velocity in the last that has a bore.
    level : length
        The height of the surface above the inlet, negative for a suction lift.
    surface_pressure : pressure or "boiling", optional
        Absolute, or marked gauge or vacuum ("5 psig", "40 kPa vacuum"). Left out, the tank is open to the air.
    atmosphere : absolute pressure, optional
        1 atm, unless this or `altitude` is given.
    altitude : length, optional
        For the pressure of the 1976 standard atmosphere.
    alpha : float, optional
        The kinetic energy correction factor at the inlet.
    fluid : Fluid, optional
        With none the line carries the pump's, and on its own water at 20 °C.

    Examples
    --------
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
        held = read_parts(parts)
        if any(isinstance(part, OutletSI) for part in held):
            raise InputError("A suction line ends at the pump, not in a free jet. Leave out the tl.Outlet.")
        if level is None:
            raise InputError(
                "level is needed: the height of the liquid surface above the pump's inlet. "
                'For a pump 3 m above the surface type level="-3 m".'
            )
        line = SuctionSI(
            parts=held,
            level=k.HEAD.read(level, "level"),
            alpha=k.NUMBER.read(alpha, "alpha", least=1),
            fluid=None if fluid is None else read_fluid(fluid),
            **_read_pressures(surface_pressure, atmosphere, altitude),
        )
        if line.alpha != 1 and not line.bore:
            raise InputError("alpha multiplies the inlet's velocity head, so the line must end in a part with a bore.")
        if line.fluid and line.fluid.si.is_gas:
            raise InputError('fluid is a gas, and only a liquid can cavitate. Give one like tl.water("25 degC").')
        super().__init__(line)

    def npsh_available(self, flow: Given = None) -> Quantity:
        """The NPSH available at a flow. It may be negative. `at(flow)` adds the working and any notes.

        Parameters
        ----------
        flow : volume flow, or a list of them
            It may be left out if no loss depends on it.

        Returns
        -------
        head, or one for each flow

        Examples
        --------
        >>> from turbolab import Loss
        >>> line = Suction(Loss(head="1 m", at_flow="10 L/s"), level="6 m", surface_pressure="boiling")
        >>> line.npsh_available("20 L/s")  # twice the flow loses 4 m
        2.000 m
        """
        flows = 0.0 if flow is None and self.si.constant else k.FLOW.read_any(flow, "flow", least=0)
        return k.HEAD.quantity(self.si.available(flows, read_fluid(self.si.fluid)))

    def at(self, flow: Given = None) -> SuctionPoint:
        """The NPSH available at a flow, with each term of the budget, the inlet pressure and the working.

        Parameters
        ----------
        flow : volume flow
            It may be left out if no loss depends on it.

        Returns
        -------
        SuctionPoint

        Examples
        --------
        >>> from turbolab import Loss
        >>> point = Suction(Loss(head="1 m"), level="-3 m").at()
        >>> point.surface_head, point.vapor_head, point.npsh_available
        (10.35 m, 0.2390 m, 6.112 m)
        """
        held = None if flow is None and self.si.constant else k.FLOW.read(flow, "flow", least=0)
        return self.si.point(held, read_fluid(self.si.fluid))

    def _rows(self) -> list[tuple[str, str]]:
        pressure = self.si.surface_pressure
        surface = "boiling" if pressure is None else f"{k.PRESSURE.show(pressure)} absolute"
        rows = [("surface level", k.HEAD.show(self.si.level)), ("surface pressure", surface)]
        return with_level_in_words(rows, "surface level", self.si.level) + [part.summary() for part in self.si.parts]


def _read_pressures(surface: Given, atmosphere: Given, altitude: Given) -> dict[str, Any]:
    """The fields of `SuctionSI` that set the pressure on the surface."""
    source = one_of("the air pressure", required=False, atmosphere=atmosphere, altitude=altitude)
    air: dict[str, Any] = {"atmosphere": read_atmosphere(atmosphere, altitude)}
    if source:
        air["altitude"] = read_altitude(altitude) if source == "altitude" else None
    if surface is None:
        return air
    if isinstance(surface, str) and surface.strip().lower() in _BOILING:
        return air | {"gauge": None, "unused": source}
    if isinstance(surface, str) and surface.strip()[:1].isalpha():
        raise InputError(f'surface_pressure={surface!r} is not known. Give a pressure, or "boiling".')
    pressure = k.absolute_pressure(surface, "surface_pressure", air["atmosphere"])
    if has_mark(Q(surface), "gauge"):
        return air | {"gauge": k.PRESSURE.read(surface, "surface_pressure")}
    return air | {"gauge": None, "absolute": pressure, "unused": source}
