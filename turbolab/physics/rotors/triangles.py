"""The velocity triangle at one edge of a rotor, and Euler's equation between two edges.

Impellers, Francis and Kaplan runners and axial stages all use it. V = U + W, where U is the blade speed, V the
absolute and W the relative velocity. V_n is the part of V through the rotor, and V_t the part along U.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from turbolab.core.errors import InputError, choose, one_of
from turbolab.core.results import Field, Item, Missing, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working


class Datum(NamedTuple):
    """Where an angle starts. In the formulas `#` stands for the edge's subscript."""

    to_swirl: str
    from_swirl: str
    square: float  # the angle of a velocity with no tangential part; every angle lies within 90° of it
    words: str


_FLOW_FROM_NORMAL = Datum("V_n# * tan(alpha#)", "atan(V_t# / V_n#)", 0.0, "the through-flow direction")
_FLOW_FROM_TANGENT = Datum("V_n# * cot(alpha#)", "acot(V_t# / V_n#)", math.pi / 2, "the direction of blade motion")
_BLADE_FROM_BEHIND = Datum(
    "U# - V_n# * cot(beta#)", "acot((U# - V_t#) / V_n#)", math.pi / 2, "the tangent pointing against the blade motion"
)
_BLADE_FROM_AHEAD = Datum(
    "U# + V_n# * cot(beta#)", "acot((V_t# - U#) / V_n#)", math.pi / 2, "the direction of blade motion"
)
_BLADE_FROM_NORMAL = Datum("U# - V_n# * tan(beta#)", "atan((U# - V_t#) / V_n#)", 0.0, "the through-flow direction")

# The datums of the flow angle α and of the blade angle β. "normal" is the custom for axial stages.
CONVENTIONS = {
    "cengel": (_FLOW_FROM_NORMAL, _BLADE_FROM_BEHIND),
    "elger": (_FLOW_FROM_TANGENT, _BLADE_FROM_AHEAD),
    "tangent": (_FLOW_FROM_TANGENT, _BLADE_FROM_BEHIND),
    "normal": (_FLOW_FROM_NORMAL, _BLADE_FROM_NORMAL),
}
_SUBSCRIPTS = {"inlet": "_in", "outlet": "_out"}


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


@dataclass(frozen=True)
class Edge:
    """What is known of the "inlet" or the "outlet", in SI. With neither angle the fluid there has no swirl."""

    side: str
    radius: float | None = None
    width: float | None = None
    flow_angle: float | None = None
    blade_angle: float | None = None
    blockage: float = 0.0  # the share of the area that the blades fill


def read_angles(angles: object) -> str:
    """The `angles=` argument."""
    return choose(angles, "angles", CONVENTIONS)


def read_angle(value: Given, name: str, angles: str, blade: bool = False) -> float | None:
    """A flow angle or a blade angle in radians, or None if it was left out."""
    if value is None:
        return None
    angle, datum = k.ANGLE.read(value, name), CONVENTIONS[angles][blade]
    if abs(angle - datum.square) > math.pi / 2 - 1e-9:
        span = "0° and 180°" if datum.square else "-90° and 90°"
        raise InputError(
            f'{name} cannot be {k.ANGLE.show(angle)}. With angles="{angles}" it is measured from {datum.words}, and '
            f"lies between {span}. If your book measures it otherwise, set angles= to one of "
            + ", ".join(f'"{other}"' for other in CONVENTIONS if other != angles)
            + "."
        )
    return angle


def read_edge(
    side: str,
    angles: str,
    *,
    radius: Given = None,
    diameter: Given = None,
    width: Given = None,
    flow_angle: Given = None,
    blade_angle: Given = None,
    blockage: Given = None,
) -> Edge:
    """The arguments `inlet_radius`, `inlet_width` and so on of one edge of a radial rotor."""
    one_of(f"the {side}'s size", False, **{f"{side}_radius": radius, f"{side}_diameter": diameter})
    one_of(f"the {side} swirl", False, **{f"{side}_flow_angle": flow_angle, f"{side}_blade_angle": blade_angle})
    alpha = read_angle(flow_angle, f"{side}_flow_angle", angles)
    beta = read_angle(blade_angle, f"{side}_blade_angle", angles, blade=True)
    whole = beta is not None or _swirls(alpha, angles) or width is not None or blockage is not None
    r = None
    if diameter is not None:
        r = k.SIZE.read(diameter, f"{side}_diameter", above=0) / 2
    elif whole or radius is not None:
        r = k.SIZE.read(radius, f"{side}_radius", above=0)
    b = k.SIZE.read(width, f"{side}_width", above=0) if whole else None
    blocked = 0.0 if blockage is None else k.FRACTION.read(blockage, f"{side}_blockage", least=0, below=1)
    return Edge(side, r, b, alpha, beta, blocked)


def _swirls(flow_angle: float | None, angles: str) -> bool:
    return flow_angle is not None and abs(flow_angle - CONVENTIONS[angles][0].square) > 1e-12


def from_tangent(blade_angle: float, angles: str) -> float:
    """A blade angle as "tangent" measures it, where backward blades are below 90°. The same call converts back."""
    return {"elger": math.pi - blade_angle, "normal": math.pi / 2 - blade_angle}.get(angles, blade_angle)


def say_angles(w: Working, angles: str) -> None:
    """State the convention in the working."""
    flow, blade = CONVENTIONS[angles]
    w.say(f"Flow angles α are measured from {flow.words}, and blade angles β from {blade.words}.")


def triangle(
    w: Working,
    edge: Edge,
    angles: str,
    *,
    slip: float = 1.0,
    flow: str = "Q",
    axial: bool = False,
    tangential: float | str | None = None,
) -> Triangle:
    """Work one edge on `w`, which knows `omega` and the symbol `flow`, or if `axial` the through-flow velocity `V_n`.

    It leaves r, U, V_n, V_t, V, W, alpha and beta on `w`, each ending in `_in` or `_out`. `slip` multiplies the
    V_t that the angle gives. `tangential` stands for the angles: V_t itself, or a formula such as "g * H / U_in".
    """
    sub, (flow_datum, blade_datum) = _SUBSCRIPTS[edge.side], CONVENTIONS[angles]
    first = len(w.lines)

    def let(equation: str, kind: k.Kind, title: str) -> float:
        return float(w.let(equation.replace("#", sub), kind, title))

    w.heading(edge.side.capitalize())
    listed = {
        "r": (edge.radius, k.SIZE),
        "b": (edge.width, k.SIZE),
        "epsilon": (edge.blockage or None, k.FRACTION),
        "alpha": (edge.flow_angle, k.ANGLE),
        "beta": (edge.blade_angle, k.ANGLE),
        "V_t": (None if isinstance(tangential, str) else tangential, k.VELOCITY),
    }
    if givens := {name + sub: known for name, known in listed.items() if known[0] is not None}:
        w.given(**givens)
    lacks = f"{edge.side}_width" if edge.radius else f"{edge.side}_radius and {edge.side}_width"
    values: dict[str, Any] = dict.fromkeys(Triangle._fields, Missing(f"give {lacks}"))
    if edge.radius:
        values |= {"radius": edge.radius, "blade_speed": let("U# = omega * r#", k.VELOCITY, "Blade speed")}
    if axial:
        values["normal"] = w["V_n"]
        w.know(**{f"V_n{sub}": (w["V_n"], k.VELOCITY)})
    elif edge.width:
        area = "2 * pi * r# * b#" + " * (1 - epsilon#)" * bool(edge.blockage)
        values["normal"] = let(f"V_n# = {flow} / ({area})", k.VELOCITY, "Normal velocity, from continuity")

    if tangential is not None:
        swirl = let(f"V_t# = {tangential}", k.VELOCITY, "Swirl") if isinstance(tangential, str) else tangential
    elif edge.blade_angle is None and not _swirls(edge.flow_angle, angles):
        swirl = w.read(f"V_t{sub}", 0.0, k.VELOCITY, "No swirl")
    else:
        formula = (flow_datum if edge.blade_angle is None else blade_datum).to_swirl
        if slip == 1:
            swirl = let(f"V_t# = {formula}", k.VELOCITY, "Tangential velocity")
        else:
            w.know(sigma=(slip, k.NUMBER))
            let(f"V_t_ideal = {formula}", k.VELOCITY, "Tangential velocity with no slip")
            swirl = let("V_t# = sigma * V_t_ideal", k.VELOCITY, "Tangential velocity")
    if swirl and abs(swirl) < 1e-9 * values["blade_speed"]:  # what rounding leaves of two equal terms
        swirl = w.read(f"V_t{sub}", 0.0, k.VELOCITY, "That is no swirl")

    if not isinstance(values["normal"], Missing):
        values["absolute"] = let("V# = sqrt(V_n#**2 + V_t#**2)", k.VELOCITY, "Absolute speed")
        values["relative"] = let("W# = sqrt(V_n#**2 + (U# - V_t#)**2)", k.VELOCITY, "Relative speed")
        values["flow_angle"] = values["blade_angle"] = Missing("nothing flows through the rotor")
        if values["normal"] and (edge.flow_angle is None or slip != 1):
            values["flow_angle"] = let(f"alpha# = {flow_datum.from_swirl}", k.ANGLE, "Flow angle")
        if values["normal"] and edge.blade_angle is None:
            followed = blade_datum.from_swirl.replace("V_t#", "V_t_ideal" if slip != 1 and swirl else "V_t#")
            values["blade_angle"] = let(f"beta# = {followed}", k.ANGLE, "Blade angle, along the relative flow")
    elif not swirl:
        values["flow_angle"] = flow_datum.square
    if edge.flow_angle is not None and slip == 1:
        values["flow_angle"] = edge.flow_angle
    if edge.blade_angle is not None:
        values["blade_angle"] = edge.blade_angle
    own = Working(w.gas)
    own.lines = w.lines[first:]
    sense = "forward" if swirl > 0 else "reverse" if swirl else "none"
    return Triangle(own, **values | {"tangential": swirl, "swirl": sense, "angles": angles})


def euler(w: Working, turbine: bool = False, head_only: bool = False) -> dict[str, float]:
    """Euler's head, torque and power, as `H`, `T` and `P` on a working that knows `rho`, `Q`, `omega` and both edges.

    They are positive when a pump gives the fluid energy, or with `turbine` when the runner takes it.
    """
    gains, loses = ("_in", "_out") if turbine else ("_out", "_in")

    def change(arm: str) -> str:
        # An edge without swirl drops out, and so needs no radius.
        plus, minus = (f"{arm}{sub} * V_t{sub}" if w[f"V_t{sub}"] else "" for sub in (gains, loses))
        return f"({plus or 0} - {minus})" if minus else plus

    w.heading("Euler's equation")
    if not (w["V_t_in"] or w["V_t_out"]):
        w.say("The fluid has no swirl at either edge, so the rotor does no work.")
        w.know(H=(0.0, k.HEAD), T=(0.0, k.TORQUE), P=(0.0, k.POWER))
        return dict.fromkeys(["head"] if head_only else ["head", "torque", "power"], 0.0)
    values = {"head": float(w.let(f"H = {change('U')} / g", k.HEAD, "Head"))}
    if not head_only:
        values["torque"] = float(w.let(f"T = rho * Q * {change('r')}", k.TORQUE, "Torque"))
        values["power"] = float(w.let("P = omega * T", k.POWER, "Power"))
    return values
