"""Practice with velocity triangles and Euler's equation."""

from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.rotors.axial_stage import axial_stage
from turbolab.physics.rotors.impeller import impeller


@practice("practice-euler-head", "impellers")
def euler_head(draw: Draw) -> Posed:
    wheel = impeller(
        flow=draw.number("flow", (30, 60, 5, "L/s"), (500, 950, 50, "gpm")),
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        outlet_diameter=draw.number("outlet_diameter", (260, 340, 20, "mm"), (10, 13, 0.5, "in")),
        outlet_width=draw.number("outlet_width", (18, 26, 2, "mm"), (0.7, 1, 0.1, "in")),
        outlet_blade_angle=draw.number("outlet_blade_angle", (22, 34, 2, "deg")),
        slip_factor=draw.number("slip_factor", (0.74, 0.86, 0.02, "")),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    return Posed(
        "Water enters a centrifugal impeller with no swirl. The blades are thin and curve backward, and their angle is "
        "measured from the tangent. Slip multiplies the ideal outlet swirl by the slip factor. Find the tangential "
        "velocity at the outlet, the Euler head and the power given to the water.",
        {"tangential_velocity": wheel.outlet.tangential, "head": wheel.head, "power": wheel.power},
        wheel.steps,
        [
            "At the outlet U = ω·r with ω in rad/s, and Vn = Q/(2π·r·b). You were given a diameter, not a radius.",
            "With no slip Vt = U − Vn·cot β. Multiply that by the slip factor.",
            "With no inlet swirl H = U·Vt/g, and the power is ρgQH.",
        ],
    )


@practice("practice-design-flow", "impellers")
def design_flow(draw: Draw) -> Posed:
    wheel = impeller(
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        inlet_radius=draw.number("inlet_radius", (60, 80, 5, "mm"), (2.25, 3, 0.25, "in")),
        inlet_width=draw.number("inlet_width", (30, 40, 2, "mm"), (1.2, 1.6, 0.1, "in")),
        inlet_blade_angle=draw.number("inlet_blade_angle", (16, 22, 1, "deg")),
        inlet_flow_angle=0,
        outlet_radius=draw.number("outlet_radius", (150, 190, 10, "mm"), (6, 7.5, 0.5, "in")),
        outlet_width=draw.number("outlet_width", (20, 26, 2, "mm"), (0.8, 1, 0.1, "in")),
        outlet_blade_angle=draw.number("outlet_blade_angle", (24, 32, 2, "deg")),
    )
    return Posed(
        "At its design flow, water enters a centrifugal impeller with no swirl and meets the blades along their own "
        "direction. The blades are thin and curve backward, and their angles are measured from the tangent. "
        "Find the design flow and the Euler head there, with no slip.",
        {"flow": wheel.flow, "head": wheel.head},
        wheel.steps,
        [
            "With no swirl the inlet triangle has a right angle, so Vn = U·tan β there.",
            "The flow is Q = 2π·r·b·Vn at the inlet. The same Q gives Vn at the outlet.",
            "At the outlet Vt = U − Vn·cot β, and H = U·Vt/g.",
        ],
    )


@practice("practice-vane-axial-fan", "impellers")
def vane_axial_fan(draw: Draw) -> Posed:
    stage = axial_stage(
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        radius=draw.number("radius", (250, 400, 25, "mm"), (9, 14, 1, "in")),
        axial_velocity=draw.number("axial_velocity", (18, 28, 1, "m/s"), (60, 90, 5, "ft/s")),
        stator_angle=draw.number("stator_angle", (16, 30, 2, "deg")),
        fluid=Fluid(density=draw.give("density", "1.2 kg/m^3", "0.075 lb/ft^3")),
    )
    return Posed(
        "The stator of an axial fan swirls the air against the rotation, and the rotor behind it takes all the swirl "
        "out. Angles are measured from the axis. At the given radius, find the angles of the rotor's leading and "
        "trailing edges, and the loss-free rise in total pressure.",
        {
            "leading_angle": stage.leading_angle,
            "trailing_angle": stage.trailing_angle,
            "pressure_rise": stage.pressure_rise,
        },
        stage.steps,
        [
            "The axial velocity Vn is the same everywhere. The stator adds a swirl of Vn·tan α against the rotation.",
            "Seen from the blade, that swirl adds to U: tan β = (U + Vn·tan α)/Vn. At the trailing edge it is gone.",
            "Euler's equation gives Δp = ρ·U·ΔVt.",
        ],
    )
