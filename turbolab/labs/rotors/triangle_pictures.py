"""A rotor's two velocity triangles, large, with every side and angle named. The sketches are in pixels."""

import cmath
import math
from collections.abc import Iterable
from typing import NamedTuple

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.rotors.paths import Edge
from turbolab.labs.shell import Choice, Pen
from turbolab.labs.sketches.outlines import arc, band, join
from turbolab.labs.sketches.triangles import datums
from turbolab.labs.sketches.view import View

FRAME = Choice("Watch from the", ("ground", "blade"), "ground")


class Look(NamedTuple):
    """How a frame is shown."""

    heading: str
    velocity: str  # the one that a drop has in it
    color: str


LOOKS = {"ground": Look("Standing on the ground", "V", SYSTEM), "blade": Look("Riding on a blade", "W", EFFICIENCY)}


class Room(NamedTuple):
    """The space for a triangle: a corner of it, and its length along U and across it."""

    corner: complex
    along: float
    across: float
    turn: float = 0  # the direction of U
    down: bool = False  # whether the through-flow points to the right of U


def _span(edges: Iterable[Edge]) -> tuple[float, float]:
    ends = [end for edge in edges for end in (0, edge.blade_speed, edge.tangential, edge.along_blade)]
    return min(ends), max(ends)


def scale_for(room: Room, edges: list[Edge]) -> float:
    """The most pixels for 1 m/s at which each of these `edges` fits the `room`."""
    low, high = _span(edges)
    return min(room.along / (high - low), room.across / max(edge.normal for edge in edges))


def placed(pen: Pen, room: Room, edges: list[Edge], scale: float) -> View:
    """The view for `pen`, with `scale` pixels for 1 m/s, in which each of these `edges` lies in the `room`."""
    foot = room.corner - cmath.rect(scale * _span(edges)[0], room.turn)
    return View(pen, foot.real, foot.imag, scale, room.turn, room.down)


def draw_badge(pen: Pen, at: complex, word: str) -> None:
    """The tag, `word` "in" or "out", that ties a triangle to its place `at` on the machine."""
    View(pen, at.real, at.imag).shape(arc(13, count=17), PAPER, edge=INK, width=1.5)
    pen.text(at.real, at.imag, word, size=12, bold=True)


def draw_heading(pen: Pen, at: complex, word: str, title: str) -> None:
    """A triangle's tag, `word`, `at` a point, and its `title`."""
    draw_badge(pen, at, word)
    pen.text(at.real + 18, at.imag, title, anchor="start", bold=True)


def draw_large_triangle(view: View, edge: Edge, angles: str, frame: str, mismatch: str = "") -> None:
    """V = U + W, with V_n, V_t, α and β, in a view from `placed`. The velocity seen from `frame` is highlighted.

    β is the blade's angle, so it is W's only where the flow follows the blade. `mismatch` names the swirl between them.
    """
    pixel, toe, apex = view.pixel, complex(edge.blade_speed), edge.absolute
    following = complex(edge.along_blade, edge.normal)
    seen = join(toe if frame == "blade" else 0, apex)
    if abs(seen[1] - seen[0]) > pixel:
        view.shape(band(seen, 7 * pixel), LOOKS[frame].color, 0.22)
    has_parts = min(edge.normal, abs(edge.tangential)) > 3 * pixel
    if has_parts:
        view.arrow(0, 1j * edge.normal, SYSTEM, 1.2)
        view.arrow(1j * edge.normal, apex, SYSTEM, 1.2)
    misses = abs(following - apex) > 4 * pixel
    if misses:
        view.line([toe, following], MUTED, 2, dash=True)
        view.line([apex, following], LOSS, 5)
    if edge.normal:
        flow, blade = datums(angles)
        _mark_angle(view, "α", apex, flow, SYSTEM)
        _mark_angle(view.part(toe), "β", following - toe, blade, MUTED if misses else EFFICIENCY)
    for tail, tip, color in ((0j, toe, MACHINE), (toe, apex, EFFICIENCY), (0j, apex, SYSTEM)):
        start, end = view.at([tail, tip])
        view.pen.arrow(start.real, start.imag, end.real, end.imag, color, 3.5, ghost=True)

    _name(view, "U", toe / 2, -1j, MACHINE)
    if abs(edge.relative) > 8 * pixel:
        _name(view, "W", toe + 0.62 * edge.relative, -1j * edge.relative, EFFICIENCY)
    if abs(edge.tangential) <= 3 * pixel < edge.normal:
        clear = 24 * abs(math.cos(view.turn))  # of half the label's width
        _name(view, "V = V_{n}", 0.4 * apex + clear * pixel, 1, SYSTEM)
    elif abs(apex) > 8 * pixel:
        if 0 <= edge.tangential < edge.normal:  # there is no room between V and V_n
            _name(view, "V", 0.62 * apex, -1j * apex, SYSTEM)
        else:
            _name(view, "V", 0.45 * apex, 1j * apex, SYSTEM)
    if has_parts:
        _name(view, "V_{n}", 0.45j * edge.normal, -edge.tangential, SYSTEM)
        _name(view, "V_{t}", complex(edge.tangential / 2, edge.normal), 1j, SYSTEM)
    if misses:
        _name(view, mismatch, (apex + following) / 2, 1j, LOSS)


def _name(view: View, name: str, at: complex, away: complex, color: str) -> None:
    place = view.at(at + 14 * view.pixel * away / abs(away))[0]
    view.pen.text(place.real, place.imag, name, color, size=16, bold=True)


def _mark_angle(corner: View, name: str, side: complex, datum: complex, color: str) -> None:
    sweep, length = cmath.phase(side / datum), abs(side) / corner.pixel
    if abs(sweep) < math.radians(1) or length < 24:
        return
    radius = min(max(24, 14 / abs(sweep)), 0.5 * length)  # a narrow angle has room for its letter only farther out
    corner.guide(0, (radius + 14) * corner.pixel * datum)
    foot, end = corner.at([0, datum])
    start = cmath.phase(end - foot)
    corner.pen.angle(
        foot.real, foot.imag, start, start - sweep if corner.mirrored else start + sweep, name, color, radius
    )


def speeds_of(edge: Edge, per_line: int = 3) -> list[str]:
    """The velocities of an `edge` in the units in use, with so many `per_line`."""
    unit = k.VELOCITY.scale(edge.blade_speed)
    speeds = {"U": edge.blade_speed, "V": abs(edge.absolute), "W": abs(edge.relative)}
    speeds |= {"V_{n}": edge.normal, "V_{t}": edge.tangential}
    parts = [_stated(name, unit.shown(speed), 1) for name, speed in speeds.items()]
    return [f"{', '.join(parts[first : first + per_line])} {unit.label}" for first in range(0, len(parts), per_line)]


def angles_of(flow_angle: float | Missing, blade_angle: float | Missing) -> str:
    """The `flow_angle` and the `blade_angle` in degrees, where they have a meaning."""
    angles = {"α": flow_angle, "β": blade_angle}
    return ", ".join(
        f"{_stated(name, math.degrees(at), 0)}°" for name, at in angles.items() if not isinstance(at, Missing)
    )


def _stated(name: str, number: float, decimals: int) -> str:
    return f"{name} = {round(number, decimals) + 0.0:.{decimals}f}".replace("-", "−")
