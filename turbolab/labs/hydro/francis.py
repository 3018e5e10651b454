"""The Francis lab: gates put swirl in, the runner takes it out, and the triangles show how well."""

import math
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, PAPER, SYSTEM
from turbolab.labs.shell import Demo, Lab, Pen, Sketch, Slider, lab_of
from turbolab.labs.sketches.triangles import draw_triangle, velocities
from turbolab.physics.hydro import reaction as physics
from turbolab.physics.hydro.reaction import Francis, off_design
from turbolab.physics.rotors.triangles import CONVENTIONS, SIDES, Datum, at_turbine_inlet

_BLADES, _GATES = 11, 16
_DEGREE = math.pi / 180

_DEMOS = [
    Demo(
        title="Less flow: which way is the swirl?",
        question="The water leaves with no swirl. We close the gates until a third of the flow is gone, and the speed "
        "stays the same. Does the water now leave spinning with the runner, against it, or not at all?",
        change={"flow": "10 m^3/s", "gate_angle": "78 deg"},
        outcome=lambda a, b: (
            f"With the runner, at {b.outlet.tangential}. W keeps the blade's direction but is a third shorter, so "
            f"it no longer cancels U. The swirl carries off {b.swirl_loss} of head, which the draft tube cannot save."
        ),
    ),
    Demo(
        title="Is reverse swirl free power?",
        question="We flatten the blades' outlet to 14°, to throw the water out against the rotation. At the same flow, "
        "does the power rise or fall? And the head that the runner needs?",
        change={"outlet_blade_angle": "14 deg"},
        outcome=lambda a, b: (
            f"The power rose from {a.power} to {b.power}, but the head used rose in the same ratio, from {a.head} to "
            f"{b.head}. Another {b.swirl_loss} leaves as swirl. The site must supply both."
        ),
    ),
]


def _example() -> Francis:
    """A made-up runner in typical proportions. Its widths make round angles suit the flow exactly."""
    flow, speed = 15.0, 10 * math.pi
    inlet = speed / (math.tan(70 * _DEGREE) + 1 / math.tan(40 * _DEGREE))
    outlet = 0.6 * speed * math.tan(20 * _DEGREE)
    return physics.francis(
        flow="15 m^3/s",
        speed="300 rpm",
        inlet_radius="1 m",
        inlet_width=k.SIZE.quantity(flow / (2 * math.pi * inlet)),
        inlet_flow_angle="70 deg",
        outlet_radius="0.6 m",
        outlet_width=k.SIZE.quantity(flow / (2 * math.pi * 0.6 * outlet)),
        outlet_blade_angle="20 deg",
    )


@lab_of("turbines", "Francis runner", place=2)
def francis(runner: Francis | None = None) -> Lab:
    """Move the speed, flow, gate angle and blade angles of a Francis runner, with its triangles to scale.

    Give a result of `tl.francis`, with the radius and width of both edges, to start from your own runner in its
    own angle convention. The head is what the runner uses at these settings, not what a site offers.

    >>> lab = francis()
    >>> lab.set(flow="12 m^3/s")
    >>> lab.result.outlet.swirl
    'forward'
    """
    first = _example() if runner is None else runner
    expect(first, "runner", Francis, "a result of tl.francis(...)")
    start, angles = first.si, first.inlet.angles
    sizes = {f"{side}_{size}": start[f"{side}_{size}"] for side in SIDES for size in ("radius", "width", "blockage")}
    if any(isinstance(size, Missing) for size in (*sizes.values(), start["flow"], start["speed"])):
        raise InputError("This lab draws both edges, so give tl.francis the radius and the width of each.")
    flow_datum, blade_datum = (datum.square for datum in CONVENTIONS[angles])

    def angle_slider(label: str, at: float, square: float, below: float, above: float) -> Slider:
        low, high = max(at - below * _DEGREE, square - 84 * _DEGREE), min(at + above * _DEGREE, square + 84 * _DEGREE)
        return Slider(label, k.ANGLE, min(low, at), max(high, at), at)

    towards = (30, 8) if flow_datum == 0 else (8, 30)  # only a little way towards the tangent, where V_t runs away
    flatter = (8, 25) if angles in ("cengel", "tangent") else (25, 8)
    controls = {
        "speed": Slider("Speed", k.SPEED, 0.6 * start.speed, 1.3 * start.speed, start.speed),
        "flow": Slider("Flow", k.FLOW, 0.4 * start.flow, 1.2 * start.flow, start.flow),
        "gate_angle": angle_slider("Gate angle α", start.inlet.si.flow_angle, flow_datum, *towards),
        "inlet_blade_angle": angle_slider("Inlet blade angle β", start.inlet.si.blade_angle, blade_datum, 25, 80),
        "outlet_blade_angle": angle_slider("Outlet blade angle β", start.outlet.si.blade_angle, blade_datum, *flatter),
    }

    entering, leaving = CONVENTIONS[at_turbine_inlet(angles)], CONVENTIONS[angles]

    def speeds_at(flow: float, speed: float, side: str, datum: Datum, angle: float) -> tuple[float, float, float]:
        blade_speed, normal = speed * start[f"{side}_radius"], flow / start[f"{side}_area"]
        return blade_speed, normal, datum.swirl_at(blade_speed, normal, angle)

    def edges_at(gate: float, blade: float) -> list[tuple[str, Datum, float]]:
        return [("inlet", entering.flow, gate), ("outlet", leaving.blade, blade)]

    # One scale serves both triangles, and holds them with any one slider at an end.
    settings = {name: control.start for name, control in controls.items()}
    ends = [settings | {name: end} for name, control in controls.items() for end in (control.low, control.high)]
    seen = np.array(
        [
            speeds_at(at["flow"], at["speed"], *edge)
            for at in ends
            for edge in edges_at(at["gate_angle"], at["outlet_blade_angle"])
        ]
    )
    left, right = min(0, seen[:, 2].min()), seen[:, [0, 2]].max()
    scale = min(390 / (right - left), 100 / seen[:, 1].max())
    foot = 20 - scale * left
    outer = max(start.inlet_radius, start.outlet_radius)
    radii = start.inlet_radius / outer, start.outlet_radius / outer
    panels = {
        "plan": Sketch.to_scale((0, 0, 330, 350), (-1.5, 1.5), (-1.6, 1.6)),
        "inlet": Sketch((330, 0, 430, 175)),
        "outlet": Sketch((330, 175, 430, 175)),
    }

    def scene(pens: Any) -> None:
        pens.plan.circle(0, 0, 1.45, FLUID, alpha=0.25)
        pens.plan.circle(0, 0, 1, PAPER, alpha=0.7, edge=MUTED)
        pens.plan.circle(0, 0, min(radii), FLUID, alpha=0.25, edge=MUTED)
        pens.plan.text(-1.5, 1.5, "wicket gates", SYSTEM, "start", bold=True)
        pens.plan.text(-1.5, -1.52, "runner, turning clockwise", MACHINE, "start", bold=True)
        pens.inlet.text(4, 164, "Inlet", anchor="start", bold=True)
        pens.outlet.text(4, 164, "Outlet", anchor="start", bold=True)

    def model(s: Any) -> Any:
        blades = {"runner_blade_angle": s.inlet_blade_angle, "outlet_blade_angle": s.outlet_blade_angle}
        water = {"flow": s.flow, "inlet_flow_angle": s.gate_angle, "density": start.density}
        return off_design(angles=angles, speed=s.speed, **water, **blades, **sizes)

    def draw(pens: Any, s: Any, result: Any) -> None:
        edges = edges_at(s.gate_angle, s.outlet_blade_angle)
        inlet, outlet = (
            (velocities(result.inlet), velocities(result.outlet))
            if result
            else (speeds_at(s.flow, s.speed, *edge) for edge in edges)
        )
        suited = speeds_at(s.flow, s.speed, "inlet", entering.blade, s.inlet_blade_angle)
        leans = [math.atan2(blade_speed - swirl, normal) for blade_speed, normal, swirl in (suited, outlet)]
        _draw_plan(pens.plan, radii, math.atan2(inlet[2], inlet[1]), leans, outlet[2] / outlet[0])
        for pen, speeds, lean in zip((pens.inlet, pens.outlet), (inlet, outlet), leans, strict=True):
            toe, reach = foot + scale * speeds[0], min(1.25 * scale * speeds[1] / math.cos(lean), 300)
            tip = toe - reach * math.sin(lean), 130 - reach * math.cos(lean)
            pen.line([toe, tip[0]], [130, tip[1]], MUTED, 6)
            draw_triangle(pen, speeds, foot, 130, scale=scale, down=True, angles=angles)
            pen.text(*tip, "blade", MUTED, dy=-12)
        if abs(inlet[2] - suited[2]) * scale > 4:
            ends, level = foot + scale * np.array([inlet[2], suited[2]]), 130 - scale * inlet[1]
            pens.inlet.line(ends, level, LOSS, 3)
            pens.inlet.text(ends.mean(), level, "shock", LOSS, dy=-12, bold=True)

    def share(name: str, ratio: float) -> dict[str, Any]:
        return {name: controls[name].kind.quantity(ratio * controls[name].start)}

    return Lab(
        "Francis runner",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Power": (result.si.power, k.POWER),
            "Head used": (result.si.head, k.HEAD),
            "Shock loss": (round(result.si.shock_loss, 3), k.HEAD),
            "Outlet swirl": result.outlet.swirl,
            "Swirl loss": (round(result.si.swirl_loss, 3), k.HEAD),
        },
        scenarios={"Overload": share("flow", 1.2), "Too slow": share("speed", 0.7), "Too fast": share("speed", 1.25)},
        demos=_DEMOS if runner is None else (),
    )


def _draw_plan(pen: Pen, radii: tuple[float, float], gate: float, leans: list[float], swirl: float) -> None:
    """Gates and blades from above, turning clockwise. Angles are from the radial; `swirl` is V_t/U leaving."""
    vane = 1.23j + np.array([-0.17, 0.17]) * complex(math.sin(gate), -math.cos(gate))
    for turn in np.exp(2j * np.pi * np.arange(_GATES) / _GATES):
        pen.line((vane * turn).real, (vane * turn).imag, SYSTEM, 4)
    # Along a blade r·dθ = tan(lean)·|dr|, backwards from the rotation.
    radius, slope = np.linspace(*radii, 13), np.tan(np.linspace(leans[0], leans[1], 13))
    steps = (slope[1:] + slope[:-1]) / 2 * np.abs(np.diff(np.log(radius)))
    blade = 1j * radius * np.exp(1j * np.concatenate([[0], np.cumsum(steps)]))
    for turn in np.exp(2j * np.pi * np.arange(_BLADES) / _BLADES):
        pen.line((blade * turn).real, (blade * turn).imag, MACHINE, 2.5)
    if abs(swirl) < 0.01:
        pen.text(0, 0, "no swirl", INK)
        return
    reach, sweep = 0.72 * min(radii), -math.copysign(min(0.5 + 5 * abs(swirl), 5.5), swirl)
    tail, tip = (1j * reach * np.exp(1j * at) for at in (sweep / 2 - math.copysign(0.25, sweep), sweep / 2))
    pen.arc(0, 0, reach, math.pi / 2 - sweep / 2, float(np.pi / 2 + sweep / 2 - math.copysign(0.2, sweep)), LOSS, 3)
    pen.arrow(tail.real, tail.imag, tip.real, tip.imag, LOSS, 3)
    pen.text(0, 0, "forward\nswirl" if swirl > 0 else "reverse\nswirl", LOSS, bold=True)
