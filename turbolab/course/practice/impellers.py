"""Practice with velocity triangles and Euler's equation."""

import math

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice, rpm_as_radians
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


@practice("practice-read-an-euler-line", "impellers", "slip and losses from a chart")
def read_an_euler_line(draw: Draw) -> Posed:
    flow_unit, head_unit = draw.either(("L/s", "m"), ("gpm", "ft"))
    shutoff = draw.either(2, 6) * draw.pick("shutoff_head", range(22, 30))
    slip = draw.pick("slip_factor", (0.70, 0.72, 0.74))
    best = draw.pick("best_efficiency", (0.80, 0.82, 0.84))
    flow = draw.number("flow", (20, 40, 10, "L/s"), (400, 600, 100, "gpm"))
    flows = np.linspace(0, draw.either(60, 1000), 61)
    share = flows / flows[-1]
    euler = shutoff * (1 - 0.4 * share)
    delivered = slip * (best * euler - 0.5 * shutoff * (share - 0.4) ** 2)
    curves = {"Euler line": (flows, euler), "head with slip": (flows, slip * euler), "delivered": (flows, delivered)}
    w = draw.sheet(Q=("flow", k.FLOW))
    for symbol, (name, curve) in zip(("H_Euler", "H_slip", "H"), curves.items(), strict=True):
        head = Q(float(np.interp(flow.m_as(flow_unit), *curve)), head_unit).m_as("m")
        w.read(symbol, head, k.HEAD, f"At this flow, on the curve named {name}", using=["Q"])
    w.read("H_shutoff", Q(shutoff, head_unit).m_as("m"), k.HEAD, "The Euler line at zero flow", using=[])
    rim = w.let("U = sqrt(g * H_shutoff)", k.VELOCITY, "With no flow the Euler head is U²/g, so")
    slip = w.let("sigma = H_slip / H_Euler", k.NUMBER, "Slip factor")
    efficiency = w.let("eta_h = H / H_slip", k.FRACTION, "Manometric efficiency")
    return Posed(
        "The chart shows three heads of a centrifugal pump, whose water enters with no whirl. Find the blade speed at "
        "the rim. At the given flow, find the slip factor and the manometric efficiency.",
        {
            "blade_speed": Answer(k.VELOCITY.quantity(rim), rtol=0.02),
            "slip_factor": Answer(slip, rtol=0.04),
            "manometric_efficiency": Answer(efficiency, rtol=0.04),
        },
        Steps(w.lines),
        hints=[
            "Slip takes the Euler line down to the head with slip. Losses take that down to the delivered head.",
            "At zero flow the Euler head is U²/g. The other two answers are each a ratio of two heads.",
            "Start by reading the Euler line at zero flow, and all three curves at the given flow.",
        ],
        mistakes=[
            Mistake(
                "Slip wastes no energy. Divide by the head with slip, and not by the Euler head.",
                gives={"manometric_efficiency": efficiency * slip},
            ),
            Mistake(
                "The Euler head at zero flow is U²/g, and not U²/2g.",
                gives={"blade_speed": k.VELOCITY.quantity(math.sqrt(2) * rim)},
            ),
        ],
        figure=chart("Three heads of a pump, against its flow.", f"flow ({flow_unit})", f"head ({head_unit})", curves),
    )


@practice("practice-size-an-impeller", "impellers", "sizing an impeller")
def size_an_impeller(draw: Draw) -> Posed:
    draw.number("flow", (35, 55, 5, "L/s"), (550, 850, 50, "gpm"))
    draw.number("delivered_head", (20, 28, 2, "m"), (80, 120, 10, "ft"))
    draw.give("speed", "1450 rpm", "1750 rpm")
    draw.number("outlet_blade_angle", (22, 30, 2, "deg"))
    draw.number("normal_velocity", (2.6, 3.4, 0.2, "m/s"), (9, 12, 1, "ft/s"))
    draw.number("inlet_diameter", (120, 140, 10, "mm"), (4.5, 5.5, 0.5, "in"))
    draw.number("slip_factor", (0.74, 0.82, 0.02, ""))
    draw.number("manometric_efficiency", (0.84, 0.9, 0.02, ""))
    w = draw.sheet(
        Q=("flow", k.FLOW),
        H=("delivered_head", k.HEAD),
        omega=("speed", k.SPEED),
        beta_out=("outlet_blade_angle", k.ANGLE),
        V_n=("normal_velocity", k.VELOCITY),
        D_in=("inlet_diameter", k.SIZE),
        sigma=("slip_factor", k.NUMBER),
        eta_h=("manometric_efficiency", k.FRACTION),
    )
    w.let("H_Euler = H / (sigma * eta_h)", k.HEAD, "Euler head needed")
    w.let("W_t = V_n / tan(beta_out)", k.VELOCITY, "Backward part of the relative velocity")
    w.let(
        "U = (W_t + sqrt(W_t**2 + 4 * g * H_Euler)) / 2", k.VELOCITY, "Rim speed, the positive root of Euler's equation"
    )
    diameter = w.let("D_out = 2 * U / omega", k.SIZE, "Outlet diameter")
    width = w.let("b_out = Q / (pi * D_out * V_n)", k.SIZE, "Outlet width")
    w.let("U_in = omega * D_in / 2", k.VELOCITY, "Blade speed at the inlet")
    angle = w.let("beta_in = atan(V_n / U_in)", k.ANGLE, "Inlet blade angle")
    return Posed(
        "Design a centrifugal impeller for this duty. The water enters with no whirl, and its normal velocity is the "
        "same at both edges. The blades are thin and curve backward, and their angles are measured from the tangent. "
        "Find the outlet diameter, the outlet width and the inlet blade angle.",
        {
            "outlet_diameter": k.SIZE.quantity(diameter),
            "outlet_width": k.SIZE.quantity(width),
            "inlet_blade_angle": k.ANGLE.quantity(angle),
        },
        Steps(w.lines),
        hints=[
            "The head sets the speed of the rim, and so the diameter. The flow then sets the width.",
            "Solve g·(Euler head) = U·(U − Vn·cot β) for U. Then D = 2U/ω and b = Q/(π·D·Vn). At the inlet, "
            "tan β = Vn/U.",
            "Start with the Euler head: divide the delivered head by the slip factor and the manometric efficiency.",
        ],
        mistakes=[
            Mistake("Slip lowers the head, so the Euler head must allow for it.", as_if={"slip_factor": 1.0}),
            Mistake(
                "Losses lower the head, so the Euler head must allow for them.", as_if={"manometric_efficiency": 1.0}
            ),
            Mistake("U/ω is the radius. Double it.", gives={"outlet_diameter": k.SIZE.quantity(diameter / 2)}),
            diameter_as_radius("inlet_diameter"),
            rpm_as_radians(),
        ],
    )


@challenge("challenge-finish-the-impeller", "impellers", "finish the impeller")
def finish_the_impeller(draw: Draw) -> Posed:
    wheel = impeller(
        flow=draw.give("flow", "64 L/s", "2.274 ft^3/s"),
        speed=draw.give("speed", "1750 rpm"),
        outlet_radius=draw.give("outlet_radius", "150 mm", "6 in"),
        outlet_width=draw.give("outlet_width", "25 mm", "1 in"),
        outlet_blade_angle=draw.give("outlet_blade_angle", "25 deg"),
    )
    return Posed(
        "The water enters with no whirl, and the blade angle is measured from the tangent. Find the normal velocity "
        "and the whirl at the outlet, and the Euler head.",
        {"normal_velocity": wheel.outlet.normal, "whirl": wheel.outlet.tangential, "euler_head": wheel.head},
        wheel.steps,
        hints=[
            "The same flow crosses the outlet, but through a different area.",
            "Vn = Q/(2π·r·b), Vt = U − Vn·cot β, and the Euler head is U·Vt/g.",
            "Start with U = ω·r at the outlet, with ω in rad/s.",
        ],
        mistakes=[
            Mistake(
                "The blades curve backward, so Vn·cot β is subtracted from U.",
                as_if={"outlet_blade_angle": Q("155 deg")},
            ),
            rpm_as_radians(),
        ],
        remark="The inlet fixed the flow. It has no term in the head, because the water enters with no whirl.",
    )


@challenge("challenge-greatest-power", "impellers", "the most power that an impeller can take")
def greatest_power(draw: Draw) -> Posed:
    draw.give("speed", "1450 rpm")
    draw.give("outlet_diameter", "300 mm")
    draw.give("outlet_width", "15 mm")
    draw.give("outlet_blade_angle", "30 deg")
    draw.give("density", "998 kg/m^3")
    w = draw.sheet(
        omega=("speed", k.SPEED),
        D=("outlet_diameter", k.SIZE),
        b=("outlet_width", k.SIZE),
        beta=("outlet_blade_angle", k.ANGLE),
        rho=("density", k.DENSITY),
    )
    w.let("U = omega * D / 2", k.VELOCITY, "Blade speed")
    flow = w.let("Q = pi * D * b * U * tan(beta) / 2", k.FLOW, "The power is greatest at")
    w.let("H_Euler = U**2 / (2 * g)", k.HEAD, "The Euler head there is half of that at shutoff")
    power = w.let("P = rho * g * Q * H_Euler", k.POWER, "Greatest power")
    return Posed(
        "This impeller has thin backward blades, whose angle is measured from the tangent. There is no slip and no "
        "inlet whirl. At what flow does it take the most power, and what is that power?",
        {"flow": k.FLOW.quantity(flow), "power": k.POWER.quantity(power)},
        Steps(w.lines),
        hints=[
            "The power is ρgQ times the Euler head, and that head falls in a straight line as the flow rises.",
            "P = ρ·Q·U·(U − Q·cot β/(π·D·b)). Find where dP/dQ = 0.",
            "Start with U = ω·D/2, and find the flow at which the Euler head is zero.",
        ],
        mistakes=[diameter_as_radius("outlet_diameter"), rpm_as_radians()],
        plan="The power P = ρ·Q·U·(U − Q·cot β/(π·D·b)) is a parabola in Q. It is zero at Q = 0 and at "
        "Q = π·D·b·U·tan β, so its top lies halfway between them.",
        remark="A motor that can give this power, and the mechanical losses, cannot be overloaded at any flow. With "
        "radial or forward blades the power has no such limit.",
    )
