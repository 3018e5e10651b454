"""The axial-stage lab: a stator and a rotor unrolled at one radius, their triangles, and the twist of the blade."""

import math
from typing import Any

import numpy as np

from turbolab.core.equations.curves import along
from turbolab.core.equations.solved import solution_of
from turbolab.core.errors import expect
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.triangles import draw_triangle
from turbolab.physics.fluid import default_fluid, fluid_of
from turbolab.physics.rotors.axial_stage import AxialStage, axial_stage_si, stalls

_ALONG = np.linspace(0, 1, 11)
_HALF_THICKNESS = 9 * np.sqrt(_ALONG) * (1 - _ALONG)
_BASE = 24  # pixels kept under the triangles for their names

_DEMOS = [
    Demo(
        title="Twice the blade speed",
        question="We double the speed, keep the stator and the axial velocity, and reshape the rotor so that the air "
        "still leaves without swirl. Is the pressure rise the same, doubled or four times as large?",
        start={"speed": "700 rpm"},
        change={"speed": "1400 rpm"},
        outcome=lambda a, b: (
            f"Doubled, from {a.pressure_rise} to {b.pressure_rise}. In ρU·ΔVt only U has changed: the stator still "
            "sets the swirl. Four times would need the air to flow twice as fast too."
        ),
    ),
    Demo(
        title="A straight stator",
        question="We straighten the stator, and reshape the rotor so that the air still leaves without swirl. "
        "The rotor turns as fast as before. What happens to the pressure rise?",
        change={"stator_angle": "0 deg"},
        outcome=lambda a, b: (
            f"It falls from {a.pressure_rise} to nothing. Both edges now stand at {b.leading_angle}: the blade is "
            "straight, slips through the air without turning it, and does no work."
        ),
    ),
]


def _draw_row(pen: Pen, x: float, leading: float, trailing: float, color: str) -> None:
    """A row of blades about x, which turn the flow between two angles below the axis."""
    heading = np.exp(-1j * (leading + (trailing - leading) * _ALONG))
    camber = 7.2 * np.cumsum([0, *(heading[1:] + heading[:-1]) / 2])
    blade = np.concatenate([camber + 1j * heading * _HALF_THICKNESS, (camber - 1j * heading * _HALF_THICKNESS)[::-1]])
    blade -= camber[-1] / 2
    for y in (85, 150, 215, 280):
        pen.shape(x + blade.real, y + blade.imag, color, alpha=0.8, edge=INK, width=1)
    pen.line(x + blade.real, y + blade.imag, INK, 1, ghost=True)


@lab_of("impellers", "An axial stage", place=2)
def axial_stage(stage: AxialStage | None = None) -> Lab:
    """Move along an axial rotor's blade, and see the shape that it needs. `stage` is a result of `tl.axial_stage`.

    The rotor is reshaped at every setting, to suit the flow. All angles are measured from the axis.

    >>> lab = axial_stage()
    >>> lab.result.leading_angle > lab.result.trailing_angle
    True
    """
    omega, radius, through, stator, leaving = 40 * math.pi, 0.3, 25.0, math.radians(20), 0.0
    hub, tip, fluid = 0.15, 0.45, default_fluid(gas=True)
    if stage is not None:
        expect(stage, "stage", AxialStage, "a result of tl.axial_stage(...)")
        known = solution_of(stage).values
        omega, radius, through, fluid = known["omega"], known["r"], known["V_n"], fluid_of(density=known["rho"])
        stator, leaving = math.atan(-known["V_t_in"] / through) + 0.0, math.atan(known["V_t_out"] / through)
        hub, tip = min(known.get("r_hub") or 0.5 * radius, radius), known.get("r_tip", 1.5 * radius)
    widest = math.radians(40)
    controls = {
        "radius": Slider("Radius", k.SIZE, hub, tip, radius),
        "speed": Slider("Speed", k.SPEED, 0.5 * omega, 1.25 * omega, omega),
        "stator_angle": Slider("Stator angle", k.ANGLE, min(0, stator), max(widest, stator), stator),
        "outlet_flow_angle": Slider("Outlet flow angle", k.ANGLE, min(0, leaving), max(widest, leaving), leaving),
        "axial_velocity": Slider("Axial velocity", k.VELOCITY, 0.6 * through, 1.2 * through, through),
    }
    fastest = 1.2 * through
    below = fastest * math.tan(max(widest, stator, -leaving))
    above = max(1.25 * omega * tip, fastest * math.tan(max(widest, leaving, -stator)))
    scale = min((342 - _BASE) / (below + above), 100 / fastest)  # pixels for 1 m/s
    radii, pressure = np.linspace(hub, tip, 21), k.FAN_PRESSURE if fluid.si.is_gas else k.PRESSURE
    angles: dict[str, Any] = {"stator_angle": min(0, stator), "outlet_flow_angle": max(widest, leaving)}
    flattest = axial_stage_si(speed=omega / 2, radius=hub, axial_velocity=fastest, **angles).si
    lowest = min(flattest.leading_angle, flattest.trailing_angle)
    panels: dict[str, Plot | Sketch] = {
        "rows": Sketch((0, 0, 235, 350)),
        "triangles": Sketch((235, 0, 275, 350)),
        "front": Sketch((510, 0, 250, 120)),
        "twist": Plot(
            (510, 120, 250, 230),
            Axis("Radius", k.SIZE, hub, tip),
            Axis("Blade angle", k.ANGLE, min(0, lowest), math.pi / 2),
        ),
    }

    def scene(pens: Any) -> None:
        pens.rows.rect(2, 36, 228, 328, FLUID, alpha=0.18)
        pens.rows.text(72, 20, "stator", MUTED, bold=True)
        pens.rows.text(165, 20, "rotor", MACHINE, bold=True)
        pens.rows.text(115, 339, "the cut, unrolled", MUTED, size=13)
        pens.rows.arrow(4, 183, 32, 183, SYSTEM, 2.5)
        pens.rows.arrow(216, 160, 216, 206, MACHINE, 2.5)
        pens.rows.text(216, 218, "U", MACHINE, bold=True)
        pens.triangles.text(70, 12, "rotor inlet", bold=True)
        pens.triangles.text(205, 12, "rotor outlet", bold=True)
        paddle = np.array([0.1j, 1 - 0.03 + 0.22j, 1, 1 - 0.03 - 0.22j, -0.1j]) * 54
        for turn in np.exp(2j * np.pi * (np.arange(7) / 7 + 0.25)):
            pens.front.shape(125 + (paddle * turn).real, 60 + (paddle * turn).imag, MACHINE, alpha=0.55, edge=INK)
        pens.front.circle(125, 60, 54 * hub / tip, PAPER, alpha=1, edge=INK)
        pens.front.text(186, 60, "the cut,\nfrom the\nfront", MUTED, "start", size=13)

    def model(s: Any) -> AxialStage:
        return axial_stage_si(fluid=fluid, **{name: getattr(s, name) for name in controls})

    def draw(pens: Any, s: Any, result: Any) -> None:
        twist = along(result or model(s), "radius", radii)
        leading, trailing = twist["leading_angle"], twist["trailing_angle"]
        pens.twist.curve(radii, leading, EFFICIENCY, "leading edge", at=0.75)
        pens.twist.curve(radii, trailing, MACHINE, "trailing edge", at=0.25, below=True)
        pens.front.arc(125, 60, 54 * s.radius / tip, 0, 2 * math.pi, INK, 3)
        _draw_row(pens.rows, 72, 0, s.stator_angle, MUTED)
        if not result:
            return
        values = result.si
        _draw_row(pens.rows, 165, values.leading_angle, values.trailing_angle, MACHINE)
        for x, edge, angle in ((24, values.inlet, values.leading_angle), (162, values.outlet, values.trailing_angle)):
            y = _BASE + scale * below
            draw_triangle(pens.triangles, edge, x, y, scale=scale, turn=math.pi / 2, down=True, angles="normal")
            pens.twist.dot(s.radius, angle, size=4)

    return Lab(
        "An axial stage",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Blade speed": (result.si.blade_speed, k.VELOCITY),
            "Leading edge": (result.si.leading_angle, k.ANGLE),
            "Trailing edge": (result.si.trailing_angle, k.ANGLE),
            "Pressure rise": (result.si.pressure_rise, pressure),
            "Stall": "likely" if stalls(result.si) else "unlikely",
        },
        scenarios={
            "At the hub": {"radius": k.SIZE.quantity(hub)},
            "At the tip": {"radius": k.SIZE.quantity(tip)},
            "No stator: swirl left behind": {"stator_angle": "0 deg", "outlet_flow_angle": "20 deg"},
        },
        demos=_DEMOS if stage is None else (),
    )
