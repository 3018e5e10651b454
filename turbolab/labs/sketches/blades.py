"""Pieces that the wind and propeller labs share, for sketches in pixels: a blade's section, and a rotor's front."""

import numpy as np

from turbolab.labs.canvas.palette import EFFICIENCY, INK, LOSS, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.canvas.pen import Pen
from turbolab.labs.sketches.outlines import airfoil, arc, join
from turbolab.labs.sketches.view import View
from turbolab.physics.aero.blade import BladeShape
from turbolab.physics.aero.blade_elements import Elements

_FORCE = 58  # pixels for a force coefficient of 1
_DRAG_ZOOM = 50  # short of the stall, a true drag arrow would be under a pixel long


def draw_triangle(pen: Pen, nose: complex, inflow: float, length: float, side: int) -> None:
    """The relative wind at a blade that moves to the left, and its two parts.

    Parameters
    ----------
    pen : Pen
    nose : complex
        Where the wind arrives.
    inflow : float
        The angle φ from the plane of rotation, in radians.
    length : float
        Of the relative wind's arrow.
    side : int
        1 for a turbine, whose wind comes from below, and −1 for a propeller.
    """
    view = View(pen, nose.real, nose.imag)
    along = np.exp(1j * side * inflow)
    tail = -length * along
    view.arrow(tail, tail.real, SYSTEM, 3)
    view.arrow(tail.real, 0, MACHINE, 3)
    view.arrow(tail, 0, EFFICIENCY, 3)
    view.text(tail.real - 6 + 0.5j * tail.imag, "axial\nflow", SYSTEM, "end", bold=True)
    if abs(tail.real) > 8:
        view.text(min(tail.real, -150) + 13j * side, "from turning", MACHINE, "start", bold=True)
    view.text(0.9 * tail - 15j * side * along, "W", EFFICIENCY, bold=True)
    _draw_angle(view, np.pi + side * inflow, np.pi, 0.36 * length, "φ", -side)


def _draw_angle(view: View, start: float, end: float, radius: float, name: str, sense: int) -> None:
    """A shaded angle. It may be too thin to hold its name, which stands beyond its side in this `sense` of turning."""
    rim = arc(radius, start, end, 7)
    view.shape(join(0, rim), INK, 0.14)
    view.line(rim)
    beyond = max(start, end) if sense > 0 else min(start, end)
    view.text(np.exp(1j * beyond) * (radius + 13j * sense), name, bold=True)


def draw_element(pen: Pen, nose: complex, blade: BladeShape, solved: Elements, pitch: float, *, driven: bool) -> None:
    """The element near three quarters of the radius, moving to the left, with its wind and forces. Angles are true.

    Their values stand in a row along the foot of the sketch.

    Parameters
    ----------
    pen : Pen
    nose : complex
        Where its leading edge stands.
    blade : BladeShape
    solved : Elements
        The blade's elements at one operating point.
    pitch : float
        The angle added to the blade's own, in radians.
    driven : bool
        True for a propeller and False for a turbine.
    """
    i, side = blade.typical_element, -1 if driven else 1
    inflow, setting, polar = solved.inflow[0, i], side * (blade.angle[i] + pitch), solved.polar[0, i]
    stalled = solved.attack[0, i] > blade.stall_angles[i]
    chord = min(135, 75 / max(abs(np.sin(setting)), 0.01))
    length = min(205, 88 / max(np.sin(inflow), 0.01))
    view, chord_line = View(pen, nose.real, nose.imag), np.exp(1j * setting)
    view.guide(chord + 20, 0, (chord + 20) * chord_line)
    view.guide(0, -0.8 * length * chord_line)
    draw_triangle(pen, nose, inflow, length, side)
    _draw_angle(view, np.pi + setting, np.pi + side * inflow, 0.66 * length, "α_{a}", side)
    _draw_angle(view, 0, setting, chord + 14, "β", -side)
    view.solid(chord * airfoil(setting + 0.14, setting - 0.14), LOSS if stalled else MUTED, 0.6)
    angles = {
        "inflow angle\nφ": inflow,
        "blade angle\nβ": side * setting,
        "angle of attack\nα_{a}": solved.attack[0, i],
    }
    for place, (name, angle) in enumerate(angles.items()):
        pen.text(80 + 135 * place, 23, f"{name} = {np.degrees(angle):.1f}°".replace("-", "−"))

    middle, along = chord / 4 * np.exp(1j * setting), np.exp(1j * side * inflow)
    forces = [("lift", 1j * polar.real, POWER)]
    if polar.imag * _DRAG_ZOOM < 1.5:
        forces.append((f"drag × {_DRAG_ZOOM}", polar.imag * _DRAG_ZOOM, LOSS))
    else:
        forces.append(("drag", polar.imag, LOSS))
    for name, force, color in forces:
        tip = middle + _FORCE * force * along
        view.arrow(middle, tip, color, 3)
        view.text(tip + 6 + 20j, name, color, "start", bold=True)
    if stalled:
        view.text(125 + 70j, "stalled", LOSS, bold=True)


def draw_front(
    pen: Pen, middle: complex, radius: float, blade: BladeShape, count: int, stalled: tuple[bool, ...] = ()
) -> None:
    """A clockwise rotor from the front, with its blades to scale and laid flat. All of it turns.

    Parameters
    ----------
    pen : Pen
    middle : complex
        Where the shaft is.
    radius : float
        To the tips.
    blade : BladeShape
    count : int
        The number of blades, of which at most 24 are drawn.
    stalled : tuple of bool, optional
        Which elements are stalled. The first two such stretches are coloured.
    """
    view = View(pen, middle.real, middle.imag, radius, turn=np.pi / 2)
    leading, trailing = blade.radius - 0.3j * blade.chord, blade.radius + 0.7j * blade.chord
    shown = min(count, 24)
    view.ring(join(blade.hub, leading, 1, trailing[::-1]), shown, MACHINE)
    edges = np.flatnonzero(np.diff([False, *stalled, False]))
    for start, end in edges.reshape(-1, 2)[:2]:
        view.ring(join(leading[start:end], trailing[start:end][::-1]), shown, LOSS)
    pen.dot(middle.real, middle.imag, MUTED, size=max(radius * blade.hub, 3))
