"""Practice with Pelton wheels, Francis runners and the setting of a turbine."""

import math

from turbolab.core.units.quantity import Q
from turbolab.course.seeds import Draw, Mistake, Posed, diameter_as_radius, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.hydro.pelton import pelton
from turbolab.physics.hydro.reaction import francis
from turbolab.physics.hydro.thoma import thoma
from turbolab.physics.piping.parts import Pipe


@practice("practice-pelton-wheel", "turbines", "a Pelton wheel and its penstock")
def pelton_wheel(draw: Draw) -> Posed:
    wheel = pelton(
        gross_head=draw.number("gross_head", (400, 800, 50, "m"), (1300, 2600, 100, "ft")),
        penstock=Pipe(
            length=draw.number("penstock_length", (2000, 4000, 500, "m"), (6000, 12000, 1000, "ft")),
            diameter=draw.number("penstock_diameter", (700, 900, 50, "mm"), (28, 36, 2, "in")),
            friction_factor=draw.number("friction_factor", (0.012, 0.018, 0.001, "")),
        ),
        jet_diameter=draw.number("jet_diameter", (120, 150, 10, "mm"), (4.5, 6, 0.5, "in")),
        wheel_radius=draw.number("wheel_radius", (1.0, 1.5, 0.1, "m"), (3, 5, 0.5, "ft")),
        speed_ratio=draw.number("bucket_to_jet_speed", (0.45, 0.48, 0.01, "")),
        turning_angle=draw.number("turning_angle", (160, 170, 5, "deg")),
        bucket_friction=draw.number("relative_speed_kept", (0.86, 0.94, 0.02, "")),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    turned = draw.given["relative_speed_kept"] * math.cos(draw.given["turning_angle"].m_as("rad"))
    return Posed(
        "A reservoir feeds one loss-free nozzle of a Pelton wheel through a penstock with a constant Darcy friction "
        "factor and no minor losses. The buckets turn the jet through the given angle, and it keeps the given share "
        "of its relative speed. Find the jet velocity, the wheel's speed and the runner's power.",
        {"jet_velocity": wheel.jet_velocity, "speed": wheel.speed, "runner_power": wheel.runner_power},
        wheel.steps,
        hints=[
            "The gross head is shared between the penstock's friction and the jet's velocity head. The buckets then "
            "turn the jet.",
            "H = Vj²/(2g) + f·(L/D)·V²/(2g). With U = ωr the bucket speed, the runner's power is ρQU(Vj − U)(1 − "
            "k·cos θ).",
            "Start with continuity: in the penstock V = Vj·(d/D)². Put that into the first equation, and solve for Vj.",
        ],
        mistakes=[
            Mistake("Friction in the penstock takes part of the gross head.", times={"friction_factor": 1e-9}),
            Mistake(
                "The water keeps only a share of its relative speed in the bucket.", as_if={"relative_speed_kept": 1.0}
            ),
            Mistake(
                "The cosine of the turning angle is negative, so 1 − k·cos θ is more than 1.",
                gives={"runner_power": wheel.runner_power * (1 + turned) / (1 - turned)},
            ),
            Mistake(
                "Use the given ratio of bucket speed to jet speed, and not one half.",
                as_if={"bucket_to_jet_speed": 0.5},
            ),
            diameter_as_radius("jet_diameter"),
        ],
    )


@practice("practice-francis-runner", "turbines", "a Francis runner")
def francis_runner(draw: Draw) -> Posed:
    runner = francis(
        flow=draw.number("flow", (14, 18, 1, "m^3/s"), (400, 500, 20, "ft^3/s")),
        speed=draw.give("speed", "300 rpm", "360 rpm"),
        inlet_radius=draw.number("inlet_radius", (0.95, 1.05, 0.05, "m"), (2.8, 3.0, 0.1, "ft")),
        inlet_width=draw.number("inlet_width", (0.28, 0.32, 0.02, "m"), (0.8, 0.9, 0.05, "ft")),
        inlet_flow_angle=draw.number("inlet_flow_angle", (68, 72, 1, "deg")),
        outlet_radius=draw.number("outlet_radius", (0.6, 0.7, 0.05, "m"), (1.8, 2.0, 0.1, "ft")),
        outlet_width=draw.number("outlet_width", (0.55, 0.65, 0.05, "m"), (1.6, 1.9, 0.1, "ft")),
        outlet_flow_angle=draw.number("outlet_flow_angle", (10, 20, 5, "deg")),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    return Posed(
        "Water flows inwards through a loss-free Francis runner with thin blades. The flow angles are measured from "
        "the radial, positive with the rotation. Find the inlet blade angle (from the tangent, with tan β = "
        "Vn/(U − Vt)), the shaft power and the net head.",
        {"inlet_blade_angle": runner.inlet.blade_angle, "shaft_power": runner.power, "net_head": runner.head},
        runner.steps,
        hints=[
            "The runner takes angular momentum from the water. Draw the velocity triangles at its inlet and outlet.",
            "P = ρQ(U·Vt at the inlet − U·Vt at the outlet), and H = P/(ρgQ).",
            "At each edge start with U = ωr, Vn = Q/(2πrb) and Vt = Vn·tan α. If Vt is greater than U, β is over 90°.",
        ],
        mistakes=[
            Mistake(
                "The flow angles are measured from the radial, so Vt = Vn·tan α.",
                as_if={"inlet_flow_angle": Q("90 deg") - draw.given["inlet_flow_angle"]},
            ),
            Mistake("The water leaves with some swirl, which the runner does not get.", times={"outlet_flow_angle": 0}),
            Mistake(
                "The outlet swirl is with the rotation, so its term is subtracted.", times={"outlet_flow_angle": -1}
            ),
            rpm_as_radians(),
        ],
    )


@practice("practice-turbine-setting", "turbines", "the setting of a turbine")
def turbine_setting(draw: Draw) -> Posed:
    site = thoma(
        head=draw.number("net_head", (90, 130, 5, "m"), (300, 420, 20, "ft")),
        critical_sigma=draw.number("critical_sigma", (0.13, 0.18, 0.01, "")),
        setting=draw.number("planned_setting", (-8, -2, 1, "m"), (-26, -6, 2, "ft")),
        atmosphere=draw.number("atmospheric_pressure", (85, 100, 5, "kPa"), (12.5, 14.5, 0.5, "psi")),
        fluid=Fluid(
            density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3"),
            vapor_pressure=draw.give("vapor_pressure", "2.34 kPa", "0.339 psi"),
        ),
    )
    return Posed(
        "A Francis runner is planned at the given setting, which is its height above the tailwater and so negative "
        "below it. Both pressures are absolute. Find the plant's Thoma number and the highest setting that is free "
        "of cavitation.",
        {"sigma": site.sigma, "highest_setting": site.highest_setting},
        site.steps,
        hints=[
            "The higher the runner stands above the tailwater, the lower the pressure behind it. σ compares what is "
            "left with the net head.",
            "σ = ((p_atm − p_v)/(ρg) − setting)/H. At the highest setting, σ equals its critical value.",
            "Start by turning p_atm − p_v into a head. A negative setting then adds to that head.",
        ],
        mistakes=[
            Mistake(
                "The runner is below the tailwater, which raises σ. Mind the two minus signs.",
                times={"planned_setting": -1},
            ),
            Mistake("Subtract the vapor pressure from the atmosphere's.", times={"vapor_pressure": 1e-9}),
            Mistake(
                "Use the given atmospheric pressure, not that at sea level.",
                as_if={"atmospheric_pressure": "101.325 kPa"},
            ),
        ],
    )
