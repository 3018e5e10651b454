"""Pressures in the machines' tables: the atmosphere, the vapor pressure, and a point's absolute and gauge values."""

from collections.abc import Mapping
from typing import NamedTuple

from turbolab.core.equations.keywords import read
from turbolab.core.equations.table import NOT_NEGATIVE, POSITIVE, SIGNED, Block, Equation, Machine, Range, Variable
from turbolab.core.errors import InputError, one_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, Given, Q, has_mark
from turbolab.core.units.typed import Assumed
from turbolab.physics.fluid import Fluid, read_atmosphere

_ABSOLUTE = Range(least=0, wider=SIGNED)  # one that is found may be negative: the machine then says that it boils

# Both blocks use `rho`.
AIR_PRESSURE = Block(
    [
        Variable("atmosphere", "p_atm", k.PRESSURE, POSITIVE, "atmospheric pressure", words=("barometric pressure",)),
        Variable("atmospheric_head", "H_atm", k.HEAD, POSITIVE, "atmospheric head", words=("barometric head",)),
    ],
    [Equation("H_atm = p_atm / (rho * g)", "Atmospheric head")],
)
VAPOR_PRESSURE = Block(
    [
        Variable("vapor_pressure", "p_v", k.PRESSURE, NOT_NEGATIVE, "vapor pressure", words=("vapour pressure",)),
        Variable("vapor_head", "H_v", k.HEAD, NOT_NEGATIVE, "vapor pressure head", words=("vapour head",)),
    ],
    [Equation("H_v = p_v / (rho * g)", "Vapor pressure head")],
)


class Point(NamedTuple):
    """A place, the subscript of its symbols, and the keywords of its pressure and head on each footing."""

    place: str
    subscript: str
    pressure: str
    head: str
    gauge_pressure: str
    gauge_head: str

    def block(self) -> Block:
        """The four quantities, and what links them. It uses `rho` and the atmosphere."""
        p, h, at = f"p_{self.subscript}", f"H_{self.subscript}", f"at the {self.place}"
        return Block(
            [
                Variable(self.pressure, p, k.ABSOLUTE_PRESSURE, _ABSOLUTE, f"absolute pressure {at}"),
                Variable(self.head, h, k.HEAD, _ABSOLUTE, f"absolute pressure head {at}"),
                Variable(self.gauge_pressure, f"{p}_g", k.GAUGE_PRESSURE, SIGNED, f"gauge pressure {at}"),
                Variable(self.gauge_head, f"{h}_g", k.HEAD, SIGNED, f"gauge pressure head {at}"),
            ],
            [
                Equation(f"{h} = {p} / (rho * g)", f"Absolute pressure head {at}"),
                Equation(f"{p} = {p}_g + p_atm", f"Absolute pressure {at}"),
                Equation(f"{h}_g = {p}_g / (rho * g)", f"Gauge pressure head {at}"),
                Equation(f"{h} = {h}_g + H_atm", f"Absolute pressure head {at}"),
            ],
        )

    def marked(self, keyword: str, value: Given) -> str:
        """The keyword that a value belongs under, if its mark says that it is on the other footing."""
        if keyword == self.pressure and has_mark(Q(value), "gauge"):
            return self.gauge_pressure
        if keyword == self.gauge_pressure and has_mark(Q(value), "absolute"):
            return self.pressure
        return keyword


INLET = Point("inlet", "in", "inlet_pressure", "inlet_pressure_head", "inlet_gauge_pressure", "inlet_gauge_head")


def read_with_pressures(
    machine: Machine, typed: Mapping[str, Given], altitude: Given, *points: Point
) -> dict[str, float]:
    """`keywords.read` for a table with an atmosphere, which `altitude` may set. Every pressure keeps its mark."""
    typed = {keyword: value for keyword, value in typed.items() if value is not None}
    sources = {name: typed.get(name) for name in ("atmosphere", "atmospheric_head")}
    source = one_of("the air pressure", required=False, altitude=altitude, **sources)
    air = read_atmosphere(typed.get("atmosphere"), altitude)
    for point in points:
        for keyword in typed.keys() & {point.head, point.gauge_head}:
            if any(has_mark(Q(typed[keyword]), mark) for mark in ("gauge", "absolute")):
                raise InputError(f"{keyword} is a height of liquid. Give a pressure as {point.pressure}=.")
        for keyword in typed.keys() & {point.pressure, point.gauge_pressure}:
            _check_pressure(typed[keyword], keyword, point, None if source == "atmospheric_head" else air)
            other = point.marked(keyword, typed[keyword])
            if other != keyword and other not in typed:
                typed[other] = typed.pop(keyword)
            elif other != keyword:
                raise InputError(f"By its mark, {keyword} is the same quantity as {other}. Give only one of them.")
    readers = {"vapor_pressure": lambda value, keyword: k.absolute_pressure(value, keyword, air)}
    given = read(machine, typed, readers)
    if source == "altitude":
        given["atmosphere"] = Assumed(air, "the standard atmosphere at that altitude")
    return given


def _check_pressure(value: Given, keyword: str, point: Point, atmosphere: float | None) -> None:
    pressure = k.PRESSURE.read(value, keyword)
    if point.marked(keyword, value) == point.pressure:
        k.absolute_pressure(value, keyword)
    elif atmosphere is not None and pressure < -atmosphere:
        raise InputError(f"{keyword} is more than a full vacuum: the atmosphere is {k.PRESSURE.show(atmosphere)}.")


def with_atmosphere(given: Mapping[str, float]) -> dict[str, float]:
    """The givens, with 1 atm unless they set the atmosphere."""
    if given.keys() & {"atmosphere", "atmospheric_head"}:
        return dict(given)
    return {**given, "atmosphere": Assumed(ATMOSPHERE, "an atmosphere of 1 atm")}


def with_vapor_pressure(given: Mapping[str, float], fluid: Fluid) -> dict[str, float]:
    """The givens, with the fluid's vapor pressure if it has one and they do not."""
    if given.keys() & {"vapor_pressure", "vapor_head"} or fluid.si.known.vapor_pressure is None:
        return dict(given)
    return {**given, "vapor_pressure": fluid.si.vapor_pressure}
