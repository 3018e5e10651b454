"""The Francis lab's sketches, in pixels: the turbine from above, and what becomes of the water's power."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, POWER
from turbolab.labs.rotors.paths import Edge, Passage
from turbolab.labs.rotors.radial_pictures import Spin, draw_streams, draw_track, track_through
from turbolab.labs.rotors.triangle_pictures import LOOKS
from turbolab.labs.shell import Pen
from turbolab.labs.sketches.francis import PIVOTS, draw_guide_vanes, draw_runner
from turbolab.labs.sketches.outlines import arc
from turbolab.labs.sketches.view import WATER, View

_SHAFT, _RADIUS, _CASE = 184 + 226j, 118, 1.53  # the last is over the runner's radius
_BLADES, _GATES = 12, 20
_MOTIONS = {"ground": "The runner turns clockwise.", "blade": "The gates turn backwards."}
_BAR = 300  # pixels, for the flow of wide-open gates


class Turbine(NamedTuple):
    """The shape of the gates and the runner."""

    inner: float  # the outlet radius over the inlet radius
    gate: float  # from the radius
    leading: float  # the blades' angles, from the tangent that points backwards
    trailing: float


def _plan(pen: Pen) -> View:
    return View(pen, _SHAFT.real, _SHAFT.imag, _RADIUS)


def draw_case(pen: Pen) -> None:
    """The water round the gates."""
    _plan(pen).shape(arc(_CASE, count=73), FLUID, WATER)


def draw_plan(pen: Pen, turbine: Turbine, edges: tuple[Edge, Edge] | None, spin: Spin) -> None:
    """The gates, the runner and, if it runs inwards between these `edges`, the water, which enters at the top."""
    view, inner = _plan(pen), min(turbine.inner, 0.95)
    passage = Passage((1, inner), (turbine.leading, turbine.trailing), _BLADES, (1.42, 0.62 * inner), _GATES)
    track = track_through(passage, *edges) if edges and inner == turbine.inner else None
    between = 0.0  # the turn of the gates that lets the marked drop pass between two of them
    if track:
        ahead = track.ground[track.inlet :: -1]
        between = float(np.interp(PIVOTS, abs(ahead), np.unwrap(np.angle(ahead / 1j)))) + math.pi / _GATES
    with pen.turning(view.x, view.y, spin.casing):
        draw_guide_vanes(view.part(turn=between), turbine.gate, _GATES)
    with pen.turning(view.x, view.y, spin.rotor):
        pen.reuse(_draw_runner, inner, *passage.angles)
        if edges and track:
            draw_streams(view, passage, edges[1], track, spin)
    pen.reuse(_draw_captions, spin.frame)
    if edges and track:
        draw_track(view, passage, edges, track, spin)


def _draw_runner(pen: Pen, inner: float, leading: float, trailing: float) -> None:
    draw_runner(_plan(pen).part(turn=math.pi / _BLADES), inner, leading, trailing, _BLADES)
    _plan(pen).line(arc(inner, count=37), MACHINE, 1)


def _draw_captions(pen: Pen, frame: str) -> None:
    view, look = _plan(pen), LOOKS[frame]
    pen.text(view.x, 430, look.heading, look.color, size=16, bold=True)
    pen.text(view.x, 20, f"{_MOTIONS[frame]}\nA drop moves inwards along {look.velocity}.")
    view.label("gates", cmath.rect(1.66, 2.2), cmath.rect(1.33, 2.2))
    view.label("runner", cmath.rect(1.66, -2.12), cmath.rect(0.93, -2.12), color=MACHINE)
    if frame == "ground":
        view.turning(1.66, -0.62, -0.95, MACHINE, 3)
    else:
        view.turning(1.66, -1.0, -0.67, MUTED, 3)


def draw_shares(pen: Pen, flow: float, used: float) -> None:
    """The water's power as a bar. `flow` is a share of the open gates', and `used` is the runner's share."""
    end = 14 + _BAR * flow
    split = 14 + _BAR * flow * used
    pen.rect(14, 4, split, 22, POWER, alpha=0.9)
    pen.rect(split, 4, end, 22, LOSS, alpha=0.9)
    pen.line(end, [0, 26], INK, 2, ghost=True)
    pen.text(14, 36, "The water's power:", anchor="start")
    pen.text(158, 36, "to the runner", POWER, "start", bold=True)
    pen.text(276, 36, "lost", LOSS, "start", bold=True)
