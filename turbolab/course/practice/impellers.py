"""Practice with velocity triangles and Euler's equation."""

import math

from turbolab.core.units.quantity import Q
from turbolab.course.seeds import Draw, Mistake, Posed, diameter_as_radius, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.rotors.axial_stage import axial_stage
from turbolab.physics.rotors.impeller import impeller


@practice("practice-euler-head", "impellers", "Euler head and slip")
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
        "velocity at the outlet, the head with slip and the power given to the water.",
        {"tangential_velocity": wheel.outlet.tangential, "head": wheel.head, "power": wheel.power},
        wheel.steps,
        hints=[
            "The head comes from the swirl that the impeller gives to the water. Draw the velocity triangle at the "
            "outlet.",
            "With no slip Vt = U − Vn·cot β; multiply that by the slip factor. Then H = U·Vt/g, and the power is ρgQH.",
            "Start with U = ω·r, with ω in rad/s, and Vn = Q/(2π·r·b). You were given a diameter, not a radius.",
        ],
        mistakes=[
            Mistake(
                "That is the value with no slip. Multiply the swirl by the slip factor.", as_if={"slip_factor": 1.0}
            ),
            Mistake(
                "The blade angle is measured from the tangent, so Vt = U − Vn·cot β.",
                as_if={"outlet_blade_angle": Q("90 deg") - draw.given["outlet_blade_angle"]},
            ),
            Mistake(
                "The blades curve backward, so Vn·cot β is subtracted from U.",
                as_if={"outlet_blade_angle": Q("180 deg") - draw.given["outlet_blade_angle"]},
            ),
            diameter_as_radius("outlet_diameter"),
            rpm_as_radians(),
        ],
    )


@practice("practice-design-flow", "impellers", "an impeller's design flow")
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
        hints=[
            "At the design flow the inlet triangle has a right angle, and its relative velocity lies along the blade.",
            "At the inlet Vn = U·tan β and Q = 2π·r·b·Vn. At the outlet Vt = U − Vn·cot β, and H = U·Vt/g.",
            "Start with U = ω·r at the inlet, with ω in rad/s. Once you have Q, it gives Vn at the outlet too.",
        ],
        mistakes=[
            Mistake(
                "The inlet angle is measured from the tangent, so Vn = U·tan β.",
                as_if={"inlet_blade_angle": Q("90 deg") - draw.given["inlet_blade_angle"]},
            ),
            Mistake(
                "The outlet angle is measured from the tangent, so Vt = U − Vn·cot β.",
                as_if={"outlet_blade_angle": Q("90 deg") - draw.given["outlet_blade_angle"]},
            ),
            Mistake(
                "The flow area changes, so Vn at the outlet is not that at the inlet.",
                times={"outlet_width": (wheel.outlet.normal / wheel.inlet.normal).m_as("")},
            ),
            rpm_as_radians(),
        ],
    )


@practice("practice-vane-axial-fan", "impellers", "a vane-axial fan")
def vane_axial_fan(draw: Draw) -> Posed:
    stage = axial_stage(
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        radius=draw.number("radius", (250, 400, 25, "mm"), (9, 14, 1, "in")),
        axial_velocity=draw.number("axial_velocity", (18, 28, 1, "m/s"), (60, 90, 5, "ft/s")),
        stator_angle=draw.number("stator_angle", (16, 30, 2, "deg")),
        fluid=Fluid(density=draw.give("density", "1.2 kg/m^3", "0.075 lb/ft^3")),
    )
    leading, trailing = (math.tan(angle.m_as("rad")) for angle in (stage.leading_angle, stage.trailing_angle))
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
        hints=[
            "Each edge of the blade points along the air's velocity as the blade sees it. Vn is the same everywhere.",
            "Count Vt as positive with the rotation. Then tan β = (U − Vt)/Vn at each edge, and Δp = ρ·U·(Vt_out − "
            "Vt_in).",
            "Start with U = ω·r. The stator's swirl is against the rotation, so Vt_in = −Vn·tan α. At the outlet Vt ="
            " 0.",
        ],
        mistakes=[
            Mistake(
                "The swirl is against the rotation, so the blade sees it added to U, not subtracted.",
                gives={"leading_angle": Q(math.atan(2 * trailing - leading), "rad")},
            ),
            Mistake(
                "The axial velocity is the side next to α, so the swirl is Vn·tan α and not Vn·sin α.",
                gives={"pressure_rise": stage.pressure_rise * math.cos(draw.given["stator_angle"].m_as("rad"))},
            ),
            rpm_as_radians(),
        ],
    )
