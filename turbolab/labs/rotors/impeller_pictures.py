"""The impeller lab's wheel, in pixels."""

import cmath
import math
from dataclasses import replace

import numpy as np

from turbolab.labs.canvas.palette import INK, MACHINE, MUTED
from turbolab.labs.rotors.paths import Edge, Passage
from turbolab.labs.rotors.radial_pictures import Spin, draw_streams, draw_track, track_through
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.centrifugal import draw_impeller, draw_volute
from turbolab.labs.sketches.outlines import arc, spiral_blade
from turbolab.labs.sketches.view import View

_HUB, _BLADES = 150 + 140j, 6
_FLATTEST = 0.2  # radians from the tangent: a flatter blade would wind round the wheel


def draw_wheel(pen: Pen, radius: float, eye: float, edges: tuple[Edge, Edge], blade_angle: float, spin: Spin) -> None:
    """The impeller in its volute, turned so that the marked drop leaves at the top, under its triangle.

    `eye` is the inlet's share of the `radius`, and `blade_angle` is the outlet's, from the tangent.
    """
    inlet, outlet = edges
    leading = float(np.clip(math.pi - cmath.phase(inlet.relative), _FLATTEST, math.pi - _FLATTEST))
    passage = Passage((eye, 1), (leading, blade_angle), _BLADES, (0.7 * eye, 1.05))
    track = track_through(passage, inlet, outlet)
    view = View(pen, _HUB.real, _HUB.imag, radius)
    if track:
        view = replace(view, turn=math.pi / 2 - cmath.phase(track.seen_from(spin.frame)[track.outlet]))
    blade = spiral_blade(eye, 1, *passage.angles)
    nose = cmath.phase(blade[0] / 1j)
    with pen.turning(view.x, view.y, spin.casing):
        pen.reuse(_draw_casing, radius)
    with pen.turning(view.x, view.y, spin.rotor):
        draw_impeller(view.part(turn=math.pi / _BLADES - nose), eye, *passage.angles, _BLADES)
        if track:
            draw_streams(view, passage, outlet, track, spin)
        else:  # the water only turns with the wheel
            for drop in blade[2::3]:
                view.part(turn=-nose).ring(drop + arc(2.5 * view.pixel, count=7), _BLADES, INK)
    pen.reuse(_draw_rotation, spin.frame)
    if track:
        draw_track(view, passage, edges, track, spin)


def _draw_casing(pen: Pen, radius: float) -> None:
    draw_volute(View(pen, _HUB.real, _HUB.imag, radius), port=0.34, mouth=0.85)


def _draw_rotation(pen: Pen, frame: str) -> None:
    view = View(pen, _HUB.real, _HUB.imag, 163)
    if frame == "ground":
        view.turning(1, -0.6, -0.92, MACHINE, 3)
    else:
        view.turning(1, -0.97, -0.65, MUTED, 3)
