"""Practice with Pelton wheels, Francis and Kaplan runners, and the setting of a turbine."""

import math

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.hydro.critical_sigma import CRITICAL, critical_sigmas
from turbolab.physics.hydro.pelton import pelton
from turbolab.physics.hydro.reaction import francis, kaplan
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


@practice("practice-design-a-pelton", "turbines", "designing a Pelton wheel")
def design_a_pelton(draw: Draw) -> Posed:
    wheel = pelton(
        shaft_power=draw.number("shaft_power", (5, 8, 0.5, "MW"), (7000, 11000, 500, "hp")),
        net_head=draw.number("net_head", (450, 650, 25, "m"), (1500, 2100, 100, "ft")),
        speed=draw.give("speed", "600 rpm", "600 rpm"),
        jets=draw.give("jets", 2),
        overall_efficiency=draw.number("turbine_efficiency", (0.85, 0.89, 0.01, "")),
        nozzle_coefficient=draw.number("nozzle_coefficient", (0.97, 0.98, 0.01, "")),
        speed_ratio=draw.number("bucket_to_jet_speed", (0.45, 0.48, 0.01, "")),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    return Posed(
        "A Pelton wheel with equal jets must give this shaft power. Find the flow that it needs, the diameter of the "
        "wheel and the diameter of each jet.",
        {"flow": wheel.flow, "wheel_diameter": wheel.wheel_diameter, "jet_diameter": wheel.jet_diameter},
        wheel.steps,
        hints=[
            "The power fixes the flow, and the head fixes the jet velocity. The two sizes follow from those.",
            "P = ηρgQH and Vj = Cv·√(2gH). The bucket speed is U = ωD/2, and each jet carries Vj·πd²/4.",
            "Start with Q = P/(ηρgH).",
        ],
        mistakes=[
            Mistake("The flow is shared between the jets.", as_if={"jets": 1}),
            Mistake(
                "The water must bring more power than the shaft gives: divide by the efficiency.",
                gives={"flow": wheel.flow * wheel.overall_efficiency},
            ),
            Mistake("U/ω is the radius of the wheel. Double it.", gives={"wheel_diameter": wheel.wheel_radius}),
            rpm_as_radians(),
        ],
    )


@practice("practice-critical-sigma-chart", "turbines", "a setting from a chart")
def critical_sigma_chart(draw: Draw) -> Posed:
    specific_speed = draw.number("specific_speed", (66, 78, 2, ""))
    head = draw.number("net_head", (52, 60, 1, "m"), (170, 200, 5, "ft"))
    draw.give("atmospheric_pressure", "101.3 kPa", "14.7 psi")
    draw.give("vapor_pressure", "2.34 kPa", "0.339 psi")
    draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")
    w = draw.sheet(
        N_s_US=("specific_speed", k.NUMBER),
        H=("net_head", k.HEAD),
        p_atm=("atmospheric_pressure", k.PRESSURE),
        p_v=("vapor_pressure", k.PRESSURE),
        rho=("density", k.DENSITY),
    )
    critical = critical_sigmas("francis", specific_speed)
    w.read("sigma_c", critical, k.NUMBER, "Go up from the specific speed to the curve, and across", using=["N_s_US"])
    highest = w.let("z_max = (p_atm - p_v) / (rho * g) - sigma_c * H", k.HEAD, "Highest setting")
    misreading = 0.015  # of σ
    return Posed(
        "The chart gives the critical σ of Francis runners, with the specific speed in rpm, hp and ft. Both pressures "
        "are absolute. Read the critical σ of this runner, and find its highest setting, which is negative below the "
        "tailwater.",
        {
            "critical_sigma": Answer(critical, rtol=misreading / critical),
            "highest_setting": Answer(k.HEAD.quantity(highest), rtol=misreading * head.m_as("m") / abs(highest)),
        },
        Steps(w.lines),
        hints=[
            "At the highest setting, the plant's σ equals the runner's critical σ.",
            "The highest setting is (p_atm − p_v)/(ρg) − σc·H.",
            "Start at the given specific speed on the horizontal axis, and go straight up to the curve.",
        ],
        mistakes=[
            Mistake(
                "Here σc·H is the larger term, so the setting is negative: the runner is below the tailwater.",
                gives={"highest_setting": k.HEAD.quantity(-highest)},
            ),
            Mistake(
                "The atmosphere helps. Subtract σc·H from the head (p_atm − p_v)/(ρg).",
                gives={"highest_setting": -critical * head},
            ),
        ],
        figure=chart(
            "The critical σ of a Francis runner rises with its specific speed.",
            "specific speed (rpm, hp, ft)",
            "critical σ",
            {"Francis": CRITICAL["francis"]},
        ),
    )


@challenge("challenge-slow-pelton", "turbines", "a wheel that turns too slowly")
def slow_pelton(draw: Draw) -> Posed:
    draw.give("jet_velocity", "97.2 m/s")
    draw.give("flow", "0.763 m^3/s")
    draw.give("bucket_speed", "20 m/s")
    draw.give("turning_angle", "165 deg")
    kept = draw.give("relative_speed_kept", 0.9)
    draw.give("density", "998 kg/m^3")
    w = draw.sheet(
        V_j=("jet_velocity", k.VELOCITY),
        Q=("flow", k.FLOW),
        U=("bucket_speed", k.VELOCITY),
        theta=("turning_angle", k.ANGLE),
        k=("relative_speed_kept", k.NUMBER),
        rho=("density", k.DENSITY),
    )
    relative = w.let("W = V_j - U", k.VELOCITY, "Relative speed")
    force = w.let("F = rho * Q * W * (1 - k * cos(theta))", k.FORCE, "Force on the buckets")
    power = w.let("P_r = F * U", k.POWER, "Runner power")
    w.let("V_t = U + k * W * cos(theta)", k.VELOCITY, "Leaving velocity along the jet")
    w.let("V_n = k * W * sin(theta)", k.VELOCITY, "Leaving velocity across the jet")
    leaving = w.let("V_out = sqrt(V_t**2 + V_n**2)", k.VELOCITY, "Speed of the leaving water")
    return Posed(
        "Find the force on the buckets of this Pelton wheel, the runner's power, and the speed of the leaving water "
        "as seen from the ground.",
        {
            "force": k.FORCE.quantity(force),
            "runner_power": k.POWER.quantity(power),
            "leaving_speed": k.VELOCITY.quantity(leaving),
        },
        Steps(w.lines),
        hints=[
            "Work as seen from a bucket. Then add the bucket's own velocity, to see the water from the ground.",
            "F = ρQW(1 − k·cos θ). The water leaves at U + kW·cos θ along the jet, and kW·sin θ across it.",
            "Start with the relative speed, W = Vj − U.",
        ],
        mistakes=[
            Mistake(
                "That is the speed relative to the bucket. Add the bucket's velocity, as a vector.",
                gives={"leaving_speed": k.VELOCITY.quantity(kept * relative)},
            )
        ],
        remark="The force is larger than at the best speed, but the power is smaller: the water leaves too fast.",
    )


@challenge("challenge-kaplan-tip", "turbines", "finish the Kaplan blade")
def kaplan_tip(draw: Draw) -> Posed:
    runner = kaplan(
        euler_head=draw.give("euler_head", "15 m"),
        speed=draw.give("speed", "100 rpm"),
        radius=draw.give("radius", "2.5 m"),
        axial_velocity=draw.give("axial_velocity", "7.88 m/s"),
    )
    return Posed(
        "Find the inlet whirl and the two blade angles, from the tangent, at the tip of the Kaplan blade. The water "
        "leaves with no whirl.",
        {
            "inlet_whirl": runner.inlet_tangential_velocity,
            "inlet_blade_angle": runner.inlet_blade_angle,
            "outlet_blade_angle": runner.outlet_blade_angle,
        },
        runner.steps,
        hints=[
            "Every radius takes the same head from the water, so a faster part of the blade needs less whirl.",
            "The inlet whirl is Vt = g·He/U. At each edge, tan β = Vn/(U − Vt).",
            "Start with the blade speed at the tip, U = ωr.",
        ],
        mistakes=[rpm_as_radians()],
        remark="The blade is steep and strongly curved at the hub, but flat and nearly straight at the tip.",
    )


@challenge("challenge-fastest-turbine", "turbines", "the fastest turbine for a site")
def fastest_turbine(draw: Draw) -> Posed:
    draw.give("net_head", "60 m")
    draw.give("flow", "100 m^3/s")
    draw.give("turbine_efficiency", 0.92)
    draw.give("lowest_setting", "-2 m")
    draw.give("atmospheric_pressure", "101.3 kPa")
    draw.give("vapor_pressure", "2.34 kPa")
    draw.give("density", "998 kg/m^3")
    w = draw.sheet(
        H=("net_head", k.HEAD),
        Q=("flow", k.FLOW),
        eta=("turbine_efficiency", k.FRACTION),
        z=("lowest_setting", k.HEAD),
        p_atm=("atmospheric_pressure", k.PRESSURE),
        p_v=("vapor_pressure", k.PRESSURE),
        rho=("density", k.DENSITY),
    )
    sigma = w.let("sigma = ((p_atm - p_v) / (rho * g) - z) / H", k.NUMBER, "Thoma number of the plant")
    speeds, sigmas = CRITICAL["francis"]
    allowed = float(np.interp(sigma, sigmas, speeds))
    w.read("N_s_US", allowed, k.NUMBER, "The specific speed whose critical σ equals this", using=["sigma"])
    w.let("N_s = N_s_US / 43.42", k.NUMBER, "The same, without dimensions")
    w.let("P = eta * rho * g * Q * H", k.POWER, "Shaft power")
    w.let("omega_1 = N_s * (g * H)**(5 / 4) / sqrt(P / rho)", k.SPEED, "Speed limit of one turbine")
    w.let("omega_2 = sqrt(2) * omega_1", k.SPEED, "Speed limit of two, each with half the power")
    answers = {}
    for number, name in enumerate(("speed_of_one_turbine", "speed_of_two_turbines"), 1):
        limit = f"omega_{number}"
        two_pole_speed = 2 * math.pi * 60
        pairs = math.ceil(two_pole_speed / w[limit])
        title = f"The next synchronous speed below that limit has {2 * pairs} poles"
        w.read(f"N_{number}", two_pole_speed / pairs, k.SPEED, title, using=[limit])
        answers[name] = k.SPEED.quantity(two_pole_speed / pairs)
    return Posed(
        "At this site the rock allows a Francis runner no lower than the given setting. The grid runs at 60 Hz. With "
        "the lesson's chart of critical σ, find the fastest synchronous speed at which the plant's σ exceeds the "
        "critical one. Do so for one turbine, and for two that share the flow equally. The chart is straight "
        "from σc = 0.10 at a specific speed of 40 to σc = 0.23 at 60.",
        answers,
        Steps(w.lines),
        hints=[
            "The setting limits σ, σ limits the specific speed, and the specific speed limits the speed.",
            "Solve Ns = ω·√(P/ρ)/(gH)^(5/4) for ω. Then round down to a speed of 120f/poles, with even poles.",
            "Start with the plant's σ at the lowest setting, and read the chart backwards.",
        ],
        remark="Two smaller turbines may turn faster than one large one, at the same setting.",
    )
