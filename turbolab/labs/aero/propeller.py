"""The propeller lab: thrust against drag, and the blade section that explains it."""

from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.results import Missing, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.labs.canvas.palette import EFFICIENCY, INK, MACHINE, MUTED, SYSTEM
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.blades import draw_element, draw_triangle
from turbolab.physics.aero.propeller import Propeller
from turbolab.physics.aero.propeller_models import BladePropeller, PropellerModel
from turbolab.physics.aero.propeller_point import Drag, Sweep
from turbolab.physics.fluid import Fluid, read_fluid

_BLADE = np.array([0, 0.5, 1, 0.5])
_AIRCRAFT = (
    [118, 124, 150, 168, 196, 262, 276, 288, 288, 190, 140, 122],
    [84, 94, 97, 108, 106, 92, 118, 118, 84, 70, 69, 75],
)


def _attack(point: Any) -> str:
    return k.ANGLE.show(working_of(point)["alpha_a"], 2)


_DEMOS = [
    Demo(
        title="Why does thrust fall with forward speed?",
        question="The aircraft doubles its speed, with its propeller at the same rpm. The air now meets the blades "
        "faster, so why should the thrust fall? Does it lose a quarter, a half or three quarters?",
        start={"forward_speed": "35 m/s"},
        change={"forward_speed": "70 m/s", "curves": "on"},
        outcome=lambda a, b: (
            f"It fell from {a.thrust} to {b.thrust}. The air is only a little faster over the blade, but it comes more "
            f"from ahead: the angle of attack fell from {_attack(a)} to {_attack(b)}, and the lift with it."
        ),
    ),
    Demo(
        title="Can pitch win the thrust back?",
        question="At this speed the propeller has almost no thrust left. We turn its blades from 20° to 28°, at the "
        "same rpm. What happens to the thrust, and to the power that the engine must give?",
        start={"forward_speed": "75 m/s", "curves": "on"},
        change={"blade_angle": "28 deg"},
        outcome=lambda a, b: (
            f"The angle of attack rose from {_attack(a)} to {_attack(b)}, and the thrust from {a.thrust} to "
            f"{b.thrust}. It is not free: the shaft power rose from {a.shaft_power} to {b.shaft_power}."
        ),
    ),
]


@lab_of("propellers", "Propeller")
def propeller(
    propeller: Propeller | None = None,
    *,
    speed: Given = None,
    forward_speed: Given = None,
    drag_area: Given = None,
    fluid: Fluid | None = None,
    drag_fluid: Fluid | None = None,
) -> Lab:
    """Move the speed, diameter and blade angle of a propeller, and the forward speed and drag of its craft.

    Give a `tl.Propeller` and its `speed` to start from your own; one made from a table has no blade angle to move.
    Without a `drag_area`, the slider starts where the craft balances well inside the curve. The example is modelled.

    >>> lab = propeller()
    >>> lab.set(forward_speed="38 m/s")
    >>> round(lab.result.advance_ratio, 3)
    0.5
    """
    is_example = propeller is None and all(
        given is None for given in (speed, forward_speed, drag_area, fluid, drag_fluid)
    )
    if propeller is None:
        propeller = Propeller.modelled(diameter="1.9 m", blades=2, blade_angle="20 deg")
        speed = "2400 rpm" if speed is None else speed
    expect(
        propeller,
        "propeller",
        Propeller,
        "a propeller from tl.Propeller.from_points(...) or tl.Propeller.modelled(...)",
    )
    own = propeller.si
    omega, air, size = k.SPEED.read(speed, "speed", above=0), read_fluid(fluid, gas=True), own.diameter
    expect(drag_fluid or air, "drag_fluid", Fluid, 'a fluid such as tl.water("20 degC")')
    density, resisting = air.si.density, (drag_fluid or air).si.density

    def turned(angle: float | None) -> PropellerModel:
        return own.at_blade_angle(angle) if isinstance(own, BladePropeller) and angle is not None else own

    @lru_cache(maxsize=256)
    def curves(angle: float | None) -> Sweep:
        return turned(angle).sweep()

    angle = float(np.radians(round(np.degrees(own.blade_angle), 1))) if isinstance(own, BladePropeller) else None
    speeds, thrusts = curves(angle).forward_speeds(omega, size), curves(angle).thrusts(omega, size, density)
    if speeds[0] == speeds[-1] or thrusts[0] <= 0:
        raise InputError("This lab needs a propeller that gives forward thrust over a range of advance ratios.")
    forward, late = float(f"{speeds[len(speeds) // 2]:.1g}"), 3 * len(speeds) // 4
    area = float(f"{thrusts[late] / Drag(1, resisting).force(speeds[late]):.1g}")
    if forward_speed is not None:
        forward = k.VELOCITY.read(forward_speed, "forward_speed", least=0)
    if drag_area is not None:
        area = k.AREA.read(drag_area, "drag_area", above=0)
    fastest, strongest = max(1.5 * speeds[-1], 1.1 * forward), 1.7 * thrusts.max()
    controls: dict[str, Any] = {
        "speed": Slider("Speed", k.SPEED, 0.5 * omega, 1.125 * omega, omega),
        "diameter": Slider("Diameter", k.SIZE, 0.75 * size, 1.1 * size, size),
    }
    if angle is not None:
        fine, coarsest = np.clip(angle + np.radians([-10, 15]), 0, np.pi / 2)
        controls["blade_angle"] = Slider("Pitch (blade angle)", k.ANGLE, fine, coarsest, angle)
    controls |= {
        "forward_speed": Slider("Forward speed", k.VELOCITY, 0, fastest, forward),
        "drag_area": Slider("Drag area", k.AREA, 0.25 * area, 3 * area, area),
        "curves": Choice("Curves", ("off", "on"), "off" if is_example else "on"),
    }
    across = np.linspace(0, fastest, 33)

    def model(s: Any) -> Any:
        now = turned(getattr(s, "blade_angle", None))
        return now.resized(s.diameter).point(s.speed, s.forward_speed, air, Drag(s.drag_area, resisting))

    def top_speed(s: Any) -> float | None:
        now = curves(getattr(s, "blade_angle", None))
        return now.top_speed(s.speed, s.diameter, density, Drag(s.drag_area, resisting))

    def scene(pens: Any) -> None:
        if is_example:
            pens.craft.shape(*_AIRCRAFT, MUTED, alpha=0.35, edge=MUTED)
            pens.craft.line([150, 196], [86, 84], MUTED, 5)
        else:
            pens.craft.shape([118, 130, 270, 288, 270, 130], [84, 100, 100, 84, 68, 68], MUTED, edge=MUTED)
        pens.element.text(4, 30, "section at 0.75 R: it turns to the left,\nand flies up the page", MUTED, "start")

    def draw(pens: Any, s: Any, result: Any) -> None:
        radius, setting = 62 * s.diameter / size, getattr(s, "blade_angle", None)
        half = 12 * np.sin(0.35 if setting is None else setting) + 1
        for side in (1, -1):
            pens.craft.shape([114, 114 - half, 114, 114 + half], 84 + side * radius * _BLADE, MACHINE, alpha=1)
        if not result:
            return
        now = result.si
        _draw_forces(pens.craft, now.thrust / strongest, now.drag / strongest)
        if isinstance(bladed := turned(setting), BladePropeller):
            solved = bladed.elements(now.advance_ratio)
            draw_element(pens.element, 215 + 100j, bladed.blade, solved, bladed.turned, driven=True)
        else:
            inflow = np.arctan2(now.advance_ratio, 0.75 * np.pi)
            draw_triangle(pens.element, 300 + 70j, inflow, min(230, 100 / max(np.sin(inflow), 0.01)), -1)
        if s.curves == "on":
            line = curves(setting)
            speeds = line.forward_speeds(s.speed, s.diameter)
            pens.forces.curve(speeds, line.thrusts(s.speed, s.diameter, density), MACHINE, "thrust", at=0.35)
            pens.forces.curve(across, Drag(s.drag_area, resisting).force(across), SYSTEM, "drag", at=0.9)
            pens.efficiency.curve(speeds, line.ideal_efficiency, MUTED, "ideal", at=0.3, width=1.5)
            if line.efficiency is not None:
                pens.efficiency.curve(speeds, line.efficiency, EFFICIENCY, "propeller", at=0.25, below=True)
            if (top := top_speed(s)) is not None:
                pens.forces.dot(top, Drag(s.drag_area, resisting).force(top), INK, size=5, hollow=True)
        else:
            for name, force, color in (("thrust", now.thrust, MACHINE), ("drag", now.drag, SYSTEM)):
                pens.forces.text(s.forward_speed, force, name, color, "start", dx=9, bold=True)
        pens.forces.dot(s.forward_speed, now.drag, SYSTEM, size=5)
        pens.forces.dot(s.forward_speed, max(now.thrust, 0), MACHINE, size=5, hollow=now.thrust < 0)
        if not isinstance(now["efficiency"], Missing):
            pens.efficiency.dot(s.forward_speed, now.efficiency, EFFICIENCY, size=5)

    def readouts(s: Any, result: Any) -> dict[str, Any]:
        now, top = result.si, top_speed(s)
        mach = now["tip_mach"]
        return {
            "Advance ratio": (now.advance_ratio, k.NUMBER),
            "Thrust": (now.thrust, k.FORCE),
            "Shaft power": (now["shaft_power"], k.POWER),
            "Efficiency": (now["efficiency"], k.FRACTION),
            "Tip Mach": "–" if isinstance(mach, Missing) else f"{mach:.2f}",
            "Top speed": "–" if top is None else k.VELOCITY.show(top, 3, trim=False),
        }

    scenarios: dict[str, dict[str, Any]] = {
        "Standing still": {"forward_speed": 0, "curves": "on"},
        "Twice the drag": {"drag_area": k.AREA.quantity(2 * area), "curves": "on"},
    }
    if angle is not None:
        coarse = k.ANGLE.quantity(controls["blade_angle"].high)
        scenarios["Coarse pitch at a standstill"] = {"forward_speed": 0, "blade_angle": coarse, "curves": "on"}
        scenarios["Windmilling"] = {"forward_speed": k.VELOCITY.quantity(1.2 * speeds[-1]), "curves": "on"}
    speed_axis = Axis("Forward speed", k.VELOCITY, 0, fastest)
    return Lab(
        "Propeller",
        controls=controls,
        panels={
            "craft": Sketch((0, 0, 400, 160)),
            "element": Sketch((0, 160, 400, 190)),
            "forces": Plot((400, 0, 360, 195), speed_axis, Axis("Force", k.FORCE, 0, strongest)),
            "efficiency": Plot((400, 195, 360, 155), speed_axis, Axis("Efficiency", k.FRACTION, 0, 1.05)),
        },
        model=model,
        draw=draw,
        scene=scene,
        readouts=readouts,
        scenarios=scenarios,
        demos=_DEMOS if is_example else (),
    )


def _draw_forces(pen: Pen, thrust: float, drag: float) -> None:
    """Forces are shares of the axis. The craft moves to the left."""
    length = 108 * min(abs(thrust) * 1.4, 1)
    ends = (110, 110 - length) if thrust >= 0 else (110 - length, 110)
    pen.arrow(ends[0], 84, ends[1], 84, MACHINE, 4)
    pen.text(102, 102, "thrust" if thrust >= 0 else "braking", MACHINE, "end", bold=True)
    pen.arrow(290, 84, 290 + 108 * min(drag * 1.4, 1), 84, SYSTEM, 4)
    pen.text(298, 102, "drag", SYSTEM, "start", bold=True)
    verdict = "holds its speed" if abs(thrust - drag) < 0.005 else "speeds up" if thrust > drag else "slows down"
    pen.text(220, 40, verdict, INK, bold=True)
