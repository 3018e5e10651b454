"""A velocity triangle drawn to scale, in a sketch that has one scale on both axes."""

import cmath
import math

from turbolab.labs.canvas.palette import EFFICIENCY, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Pen
from turbolab.physics.rotors.triangles import CONVENTIONS, Triangle

_ARC = 24  # pixels


def velocities(edge: Triangle) -> tuple[float, float, float]:
    """U, V_n and V_t in m/s."""
    return edge.si.blade_speed, edge.si.normal, edge.si.tangential


def draw_triangle(
    pen: Pen,
    edge: Triangle | tuple[float, float, float],
    x: float = 0,
    y: float = 0,
    *,
    scale: float = 1,
    turn: float = 0,
    down: bool = False,
    angles: str | None = None,
    suffix: str = "",
    labels: bool = True,
    width: float = 2.5,
    ghost: bool = True,
) -> None:
    """Draw U and V from (x, y), and W from the tip of U to the tip of V. `edge` may be (U, V_n, V_t).

    `scale` is the panel's length for 1 m/s. U points right and the through-flow up, or `down`; `turn` then rotates
    the whole anticlockwise, in radians. `angles` names a convention whose α and β to mark; `suffix` is a subscript.
    """
    blade_speed, normal, tangential = edge if isinstance(edge, tuple) else velocities(edge)
    along = cmath.rect(1, turn)
    through = along * (-1j if down else 1j)
    foot = complex(x, y)
    toe, apex = foot + scale * blade_speed * along, foot + scale * (tangential * along + normal * through)
    pixel = 1 / (pen.panel.pixels(1, 0)[0] - pen.panel.pixels(0, 0)[0])
    outwards = 1j if down else -1j  # going round foot, toe, apex, the outside is on this hand

    def write(at: complex, text: str, color: str, bold: bool = True) -> None:
        pen.text(at.real, at.imag, text, color, bold=bold)

    sides = [("U", foot, toe, 1, MACHINE), ("W", toe, apex, 1, EFFICIENCY), ("V", foot, apex, -1, SYSTEM)]
    for name, tail, tip, sense, color in sides:
        pen.arrow(tail.real, tail.imag, tip.real, tip.imag, color, width, ghost=ghost)
        if labels and abs(tip - tail) > 8 * pixel:
            away = sense * outwards * (tip - tail) / abs(tip - tail)
            gap = 12 + (8 * abs(away.real) if suffix else 0)
            write((tail + tip) / 2 + gap * pixel * away, f"{name}_{{{suffix}}}" if suffix else name, color)
    if not angles:
        return
    flow, blade = CONVENTIONS[angles]
    flow_datum = along if flow.square else through
    blade_datum = through if not blade.square else along if angles == "elger" else -along
    for name, corner, datum, color in (("α", foot, flow_datum, SYSTEM), ("β", toe, blade_datum, EFFICIENCY)):
        if abs(apex - corner) < _ARC * pixel:
            continue
        start, sweep = cmath.phase(datum), cmath.phase((apex - corner) / datum)
        if abs(sweep) < math.radians(1):
            continue
        if datum != (along if corner == foot else -along):  # a datum that is not U itself needs a line
            end = corner + 1.6 * _ARC * pixel * datum
            pen.line([corner.real, end.real], [corner.imag, end.imag], MUTED, 1, dash=True, ghost=False)
        pen.arc(corner.real, corner.imag, _ARC * pixel, start, start + sweep, color)
        # A narrow angle has room for its letter only farther out.
        reach = min(max(_ARC + 10, 17 / abs(sweep)), 0.6 * abs(apex - corner) / pixel + 10, 80)
        write(corner + cmath.rect(max(reach, _ARC + 10) * pixel, start + sweep / 2), name, color, bold=False)
