"""The velocity triangle at one edge of a rotor: where its angles start, its equations, and its result.

Impellers, Francis and Kaplan runners and axial stages all use it. V = U + W, where U is the blade speed, V the
absolute and W the relative velocity. V_n is the part of V through the rotor, and V_t the part along U.
"""
# ruff: noqa: E501  (a table has one row for each quantity)

import math
from functools import partial
from typing import Any, Literal, NamedTuple

from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solved import value_or_missing, working_for
from turbolab.core.equations.table import POSITIVE, SIGNED, Block, Equation, Range, Variable
from turbolab.core.errors import InputError, choose
from turbolab.core.results import Field, Item, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.formula import sides

Side = Literal["inlet", "outlet"]
SIDES: tuple[Side, Side] = ("inlet", "outlet")
SUBSCRIPTS = {"inlet": "_in", "outlet": "_out"}


class Datum(NamedTuple):
    """Where an angle starts. `swirl` gives V_t from {U}, {V_n} and the {angle}."""

    swirl: str
    square: float  # the angle of a velocity with no tangential part; every angle lies within 90° of it
    words: str

    @property
    def range(self) -> Range:
        """The angles that it can measure."""
        return Range(above=self.square - math.pi / 2 + 1e-9, below=self.square + math.pi / 2 - 1e-9)

    def swirl_at(self, blade_speed: Any, normal: Any, angle: Any) -> Any:
        """V_t, on SI floats or arrays."""
        _, formula = sides("V_t = " + self.swirl.format(U="U", V_n="V_n", angle="angle"))
        return formula({"U": blade_speed, "V_n": normal, "angle": angle})


class Convention(NamedTuple):
    """The datums of the flow angle α and of the blade angle β."""

    flow: Datum
    blade: Datum


_FLOW_FROM_NORMAL = Datum("{V_n} * tan({angle})", 0.0, "the through-flow direction")
_FLOW_FROM_TANGENT = Datum("{V_n} * cot({angle})", math.pi / 2, "the direction of blade motion")
_BLADE_FROM_BEHIND = Datum("{U} - {V_n} * cot({angle})", math.pi / 2, "the tangent pointing against the blade motion")
_BLADE_FROM_AHEAD = Datum("{U} + {V_n} * cot({angle})", math.pi / 2, "the direction of blade motion")
_BLADE_FROM_NORMAL = Datum("{U} - {V_n} * tan({angle})", 0.0, "the through-flow direction")

# "normal" is the custom for axial stages. "bansal" differs from "tangent" at a turbine's inlet: see `at_turbine_inlet`.
CONVENTIONS = {
    "cengel": Convention(_FLOW_FROM_NORMAL, _BLADE_FROM_BEHIND),
    "elger": Convention(_FLOW_FROM_TANGENT, _BLADE_FROM_AHEAD),
    "tangent": Convention(_FLOW_FROM_TANGENT, _BLADE_FROM_BEHIND),
    "normal": Convention(_FLOW_FROM_NORMAL, _BLADE_FROM_NORMAL),
    "bansal": Convention(_FLOW_FROM_TANGENT, _BLADE_FROM_BEHIND),
}


def read_angles(angles: object) -> str:
    """The `angles=` argument."""
    return choose(angles, "angles", CONVENTIONS)


def at_turbine_inlet(angles: str) -> str:
    """The convention that holds at a turbine's inlet, where "bansal" measures the blade from its direction of motion."""
    return "elger" if angles == "bansal" else angles


def from_tangent(blade_angle: float, angles: str) -> float:
    """A blade angle as "tangent" measures it, where backward blades are below 90°. The same call converts back."""
    return {"elger": math.pi - blade_angle, "normal": math.pi / 2 - blade_angle}.get(angles, blade_angle)


def flow_from_tangent(flow_angle: float, angles: str) -> float:
    """A flow angle as "tangent" measures it. The same call converts back."""
    return flow_angle if CONVENTIONS[angles].flow.square else math.pi / 2 - flow_angle


def angles_in_words(angles: str, *, turbine: bool) -> str:
    """Where the angles start, for the working."""
    flow, blade = CONVENTIONS[angles]
    words = f"flow angles α are measured from {flow.words}, and blade angles β from {blade.words}"
    if turbine and at_turbine_inlet(angles) != angles:
        return f"{words}, but at the inlet from {CONVENTIONS[at_turbine_inlet(angles)].blade.words}"
    return words


def _read_angle(datum: Datum, angles: str, value: Given, name: str) -> float:
    angle = k.ANGLE.read(value, name)
    if not datum.range.holds(angle):
        span = "0° and 180°" if datum.square else "-90° and 90°"
        others = ", ".join(f'"{other}"' for other in CONVENTIONS if other != angles)
        raise InputError(
            f'{name} cannot be {k.ANGLE.show(angle)}. With angles="{angles}" it is measured from {datum.words}, and '
            f"lies between {span}. If your book measures it otherwise, set angles= to one of {others}."
        )
    return angle


def edge(side: Side, angles: str, *, blade_speed: str, normal: str, turbine: bool, along_blade: str = "") -> Block:
    """One triangle, given the symbols of its `blade_speed` and its `normal` velocity.

    `along_blade` is the equation that the blade angle obeys where the flow does not follow it, with {} in place of
    the swirl that it would then have.
    """
    s, name = SUBSCRIPTS[side], side.capitalize()
    flow, blade = CONVENTIONS[at_turbine_inlet(angles) if turbine and side == "inlet" else angles]
    guide_words = ("guide vane", "guide blade", "guide angle", "gate", "wicket") if turbine and side == "inlet" else ()
    speeds = {"U": blade_speed, "V_n": normal}
    # fmt: off
    variables = [
        Variable(f"{side}_tangential_velocity", f"V_t{s}", k.VELOCITY, SIGNED, f"{side} tangential velocity", words=("whirl", "swirl")),
        Variable(f"{side}_velocity", f"V{s}", k.VELOCITY, POSITIVE, f"{side} absolute speed", words=("absolute velocity",)),
        Variable(f"{side}_relative_velocity", f"W{s}", k.VELOCITY, POSITIVE, f"{side} relative speed"),
        Variable(f"{side}_flow_angle", f"alpha{s}", k.ANGLE, flow.range, f"{side} flow angle α", words=("absolute angle", "alpha", *guide_words), read=partial(_read_angle, flow, angles)),
        Variable(f"{side}_blade_angle", f"beta{s}", k.ANGLE, blade.range, f"{side} blade angle β", words=("vane angle", "relative angle", "beta"), read=partial(_read_angle, blade, angles)),
    ]
    # fmt: on
    following = blade.swirl.format(**speeds, angle=f"beta{s}")
    equations = [
        Equation(f"V_t{s} = {flow.swirl.format(**speeds, angle=f'alpha{s}')}", f"{name} tangential velocity"),
        Equation((along_blade or f"V_t{s} = {{}}").format(following), f"{name} tangential velocity"),
        Equation(f"V{s} = sqrt({normal}**2 + V_t{s}**2)", f"{name} absolute speed"),
        Equation(f"W{s} = sqrt({normal}**2 + ({blade_speed} - V_t{s})**2)", f"{name} relative speed"),
    ]
    return Block(variables, equations)


class Triangle(Result[V]):
    """The velocities at one edge. `swirl` is "forward" (with the rotation), "reverse" or "none"."""

    si: "Triangle[float]"
    _title = "Velocity triangle"
    radius = Field(k.SIZE)
    blade_speed = Field(k.VELOCITY, "blade speed U")
    normal = Field(k.VELOCITY, "normal velocity Vn")
    tangential = Field(k.VELOCITY, "tangential velocity Vt")
    absolute = Field(k.VELOCITY, "absolute speed V")
    relative = Field(k.VELOCITY, "relative speed W")
    flow_angle = Field(k.ANGLE, "flow angle α")
    blade_angle = Field(k.ANGLE, "blade angle β")
    swirl = Item[str]()
    angles = Item[str](label="angle convention")


_PARTS = {"radius": "radius", "blade_speed": "blade_speed", "normal": "normal_velocity", "absolute": "velocity"}
_PARTS |= {"tangential": "tangential_velocity", "relative": "relative_velocity"}
_PARTS |= {"flow_angle": "flow_angle", "blade_angle": "blade_angle"}


def triangles_of(solution: Solution, angles: str) -> dict[str, Any]:
    """A solved rotor's `inlet`, `outlet` and `angles`, as its result takes them."""
    return {side: _triangle(solution, side, angles) for side in SIDES} | {"angles": angles}


def _triangle(solution: Solution, side: Side, angles: str) -> Triangle:
    names = {part: f"{side}_{name}" for part, name in _PARTS.items()}
    values = {part: value_or_missing(solution, name) for part, name in names.items()}
    swirl = values["tangential"]
    if swirl == 0 and isinstance(values["flow_angle"], Missing):  # at shut-off, the angle that any small flow has
        values["flow_angle"] = CONVENTIONS[angles].flow.square
    sense = swirl if isinstance(swirl, Missing) else "forward" if swirl > 0 else "reverse" if swirl else "none"
    return Triangle(working_for(solution, names.values()), **values, swirl=sense, angles=angles)
