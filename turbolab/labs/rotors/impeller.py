"""The impeller lab: the blades, their velocity triangles to scale, and the Euler line that follows."""

import itertools
import math
from types import SimpleNamespace
from typing import Any

import numpy as np

from turbolab.core.equations.curves import along
from turbolab.core.equations.solved import arguments_of, solution_of
from turbolab.core.errors import InputError, NoSolution, expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import INK, MACHINE, MUTED, POWER
from turbolab.labs.shell import Axis, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_impeller
from turbolab.labs.sketches.triangles import draw_triangle, velocities
from turbolab.labs.sketches.view import View
from turbolab.physics.fluid import fluid_of
from turbolab.physics.rotors import impeller as physics
from turbolab.physics.rotors.triangles import CONVENTIONS, from_tangent

_BASE = 24  # pixels under the triangles, for their labels

_DEMOS = [
    Demo(
        title="Which blade gives most head?",
        question="We keep the size, the speed and the flow, and bend the blade tips from 30° (backward) to 150° "
        "(forward). Does the head rise or fall? And the part of it that is pressure?",
        change={"blade_angle": "150 deg"},
        outcome=lambda a, b: (
            f"The head rises from {a.head} to {b.head}, but all the gain is speed. The pressure part stays at "
            f"{b.pressure_head}, and the casing must slow the water from {b.outlet.absolute}, not {a.outlet.absolute}."
        ),
    ),
    Demo(
        title="Forward blades: open the valve",
        question="This impeller has forward blades. We open the valve until the flow doubles. "
        "Does the power less than double, just double, or more than double?",
        start={"blade_angle": "150 deg", "flow": "2500 L/min"},
        change={"flow": "5000 L/min"},
        hide=("head", "power"),
        outcome=lambda a, b: (
            f"More than double: from {a.power} to {b.power}, because the head rises with the flow. "
            "A motor chosen for the first flow would be overloaded."
        ),
    ),
    Demo(
        title="Does the blade angle matter at shutoff?",
        question="The valve is shut. We bend the blade tips from 30° (backward) to 150° (forward). "
        "What happens to the ideal head?",
        start={"flow": 0},
        change={"blade_angle": "150 deg"},
        outcome=lambda a, b: (
            f"Nothing: it stays at {b.head}. With no flow along the blades the water just turns with the wheel, "
            "so Vt = U and H = U²/g. The blade angle only tilts the line about this point."
        ),
    ),
]


def _example() -> physics.Impeller:
    return physics.impeller(
        flow="3000 L/min",
        speed="1450 rpm",
        inlet_diameter="130 mm",
        inlet_width="30 mm",
        outlet_diameter="300 mm",
        outlet_width="15 mm",
        outlet_blade_angle="30 deg",
    )


@lab_of("impellers", "Inside a centrifugal impeller")
def impeller(wheel: physics.Impeller | None = None) -> Lab:
    """Bend an impeller's blades, and watch its triangles and its Euler line. `wheel` is a result of `tl.impeller`.

    The angles keep the convention of `wheel`. The inlet edge of the blades is bent to suit the flow.

    >>> impeller().result.blade_shape
    'backward-curved'
    """
    first = _example() if wheel is None else wheel
    expect(first, "wheel", physics.Impeller, "a result of tl.impeller(...)")
    known, angles = solution_of(first).values, first.si.angles
    if not known.get("Q") or not {"beta_out", "r_out", "b_out"} <= known.keys():
        raise InputError("This lab needs an impeller with a flow above 0, an outlet radius and an outlet width.")
    sizes_held = ("inlet_radius", "inlet_width", "inlet_blockage", "outlet_width", "outlet_blockage")
    held = {name: first.si[name] for name in (*sizes_held, "hydraulic_efficiency", "volumetric_efficiency", "stages")}
    held = {name: value for name, value in held.items() if solution_of(first).origin(name) in ("given", "found")}
    eye_radius, has_inlet = held.get("inlet_radius"), {"inlet_radius", "inlet_width"} <= held.keys()
    fluid, square = fluid_of(density=float(known["rho"])), CONVENTIONS[angles].flow.square
    held |= {"double_suction": arguments_of(first)["double_suction"], "angles": angles, "fluid": fluid}
    flow, omega, diameter, beta = known["Q"], known["omega"], 2 * known["r_out"], known["beta_out"]
    flow_kind = k.GAS_FLOW if fluid.si.is_gas else k.FLOW
    leans = [beta, *(from_tangent(math.radians(degrees), angles) for degrees in (20, 150))]
    smallest = min(max(0.8 * diameter, 2.1 * (eye_radius or 0)), diameter)
    controls = {
        "blade_angle": Slider("Blade angle β", k.ANGLE, min(leans), max(leans), beta),
        "flow": Slider("Flow", flow_kind, 0, flow * 5 / 3, flow),
        "speed": Slider("Speed", k.SPEED, 0.6 * omega, 1.1 * omega, omega),
        "diameter": Slider("Diameter", k.SIZE, smallest, 1.1 * diameter, diameter),
        "slip_factor": Slider("Slip factor", k.NUMBER, min(0.6, known.get("sigma", 1)), 1, known.get("sigma", 1.0)),
    }
    if has_inlet:
        alpha, swing = known["alpha_in"], math.radians(40)
        low, high = min(square - swing, alpha), max(square + swing, alpha)
        controls["inlet_flow_angle"] = Slider("Inlet flow angle α", k.ANGLE, low, high, alpha)
    flows = np.linspace(0, controls["flow"].high, 25)

    def work(s: Any) -> Any:
        swirl = {"inlet_flow_angle": s.inlet_flow_angle} if has_inlet else {}
        outlet = {"outlet_diameter": s.diameter, "outlet_blade_angle": s.blade_angle}
        return physics.impeller_si(flow=s.flow, speed=s.speed, slip_factor=s.slip_factor, **outlet, **swirl, **held)

    def model(s: Any) -> Any:
        result = work(s)
        if result.si.head < 0:
            raise NoSolution("At this flow the Euler head is below zero: the impeller would act as a turbine.")
        return result

    # The corners of the sliders set the axes and the triangles' scale, which then never change.
    ends = [(control.high,) if name == "flow" else (control.low, control.high) for name, control in controls.items()]
    corners = [work(SimpleNamespace(**dict(zip(controls, at, strict=True)))).si for at in itertools.product(*ends)]
    corners = [corner for corner in corners if corner.head > 0] + [first.si]
    shown = ["inlet", "outlet"] if has_inlet else ["outlet"]
    sizes = [np.array([velocities(getattr(corner, side)) for corner in corners]) for side in shown]
    lefts, rights = [min(0, v[:, 2].min()) for v in sizes], [v[:, ::2].max() for v in sizes]
    scale = min(660 / (sum(rights) - sum(lefts)), (128 - _BASE - 4) / max(v[:, 1].max() for v in sizes))
    feet = [50 - scale * lefts[0]]
    if has_inlet:
        feet.append(feet[0] + scale * (rights[0] - lefts[1]) + 50)
    shutoff = work(SimpleNamespace(**{name: c.high for name, c in controls.items()} | {"flow": 0.0})).si.head
    most_head, most_power = max(shutoff, *(c.head for c in corners)), max(c.power for c in corners)
    flow_axis = Axis("Flow", flow_kind, 0, flows[-1])
    panels: dict[str, Plot | Sketch] = {
        "wheel": Sketch((0, 0, 215, 222)),
        "head": Plot((215, 0, 275, 222), flow_axis, Axis("Euler head", k.HEAD, 0, 1.02 * most_head)),
        "power": Plot((490, 0, 270, 222), flow_axis, Axis("Power", k.POWER, 0, 1.02 * max(most_power, 1e-9))),
        "triangles": Sketch((0, 222, 760, 128)),
    }
    zoom = 96 / (0.55 * diameter)  # pixels for a metre of the wheel

    def scene(pens: Any) -> None:
        for side, foot in zip(shown, feet, strict=True):
            pens.triangles.text(foot - 4, 10, side, MUTED, "end", bold=True)

    def draw(pens: Any, s: Any, result: Any) -> None:
        line = along(result or work(s), "flow", flows)
        head, power = line["head"], line["power"]
        pens.head.line(flows, head, MACHINE)
        pens.power.line(flows, power, POWER)
        leading = result.si.inlet.si["blade_angle"] if result and has_inlet else None
        leading = math.radians(20) if leading is None or isinstance(leading, Missing) else from_tangent(leading, angles)
        leading = float(np.clip(leading, 0.2, 2.9))  # a flatter blade would wind round the wheel
        eye = zoom * min(eye_radius or 0.2 * diameter, 0.48 * s.diameter)
        wheel = View(pens.wheel, 107, 120, zoom * s.diameter / 2)
        draw_impeller(wheel, eye / wheel.size, leading, from_tangent(s.blade_angle, angles))
        wheel.turning(0.6 * eye / wheel.size, 2.6, 0.9, width=1.5)
        if not result:
            return
        pens.wheel.text(107, 12, f"{result.si.blade_shape} blades", MACHINE, bold=True)
        pens.head.dot(s.flow, result.si.head, INK, 5)
        pens.power.dot(s.flow, result.si.power, INK, 5)
        for side, foot in zip(shown, feet, strict=True):
            # With slip W no longer lies along the blade, so its angle is not β.
            marked = angles if s.flow and (side == "inlet" or s.slip_factor == 1) else None
            draw_triangle(pens.triangles, getattr(result.si, side), foot, _BASE, scale=scale, angles=marked)

    def lean(degrees: float) -> dict[str, Any]:
        return {"blade_angle": k.ANGLE.quantity(from_tangent(math.radians(degrees), angles))}

    return Lab(
        "Inside a centrifugal impeller",
        controls=controls,
        panels=panels,
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Euler head": (result.si.head, k.HEAD),
            "As pressure": (result.si["pressure_head"], k.HEAD),
            "As speed": (result.si["velocity_head"], k.HEAD),
            "Outlet speed V": (result.si.outlet.si.absolute, k.VELOCITY),
            "Power": (result.si.power, k.POWER),
        },
        scenarios={
            "Radial blades": lean(90),
            "Forward blades": lean(150),
            "A few blades: slip": {"slip_factor": 0.75},
        },
        demos=_DEMOS if wheel is None else (),
    )
