"""Practice with NPSH: the setting of a pump, its flow at zero margin, its speed and its suction pipe."""

import numpy as np

from turbolab.core.numerics.curves import Curve
from turbolab.core.results import working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice
from turbolab.physics.cavitation.margin import cavitation
from turbolab.physics.cavitation.suction import Suction
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.parts import Loss, Pipe

# Water at 20, 30 and 40 °C, or at 70, 90 and 110 °F: vapor pressure and density, each in SI and in US units.
_WATER = (
    (("2.34 kPa", "0.363 psi"), ("998 kg/m^3", "62.3 lb/ft^3")),
    (("4.25 kPa", "0.699 psi"), ("996 kg/m^3", "62.1 lb/ft^3")),
    (("7.38 kPa", "1.28 psi"), ("992 kg/m^3", "61.9 lb/ft^3")),
)


@practice("practice-suction-lift", "cavitation", "the highest suction lift")
def suction_lift(draw: Draw) -> Posed:
    flow = draw.number("flow", (12, 20, 1, "L/s"), (200, 320, 20, "gpm"))
    lift = draw.number("suction_lift", (1.5, 4, 0.5, "m"), (5, 13, 1, "ft"))
    pipe = Pipe(
        length=draw.number("pipe_length", (8, 14, 1, "m"), (25, 45, 5, "ft")),
        diameter=draw.give("pipe_diameter", "100 mm", "4 in"),
        friction_factor=draw.number("friction_factor", (0.018, 0.024, 0.001, "")),
        minor_loss=draw.number("minor_loss_sum", (1.5, 4, 0.5, "")),
    )
    atmosphere = draw.number("atmospheric_pressure", (88, 101, 1, "kPa"), (12.8, 14.7, 0.1, "psi"))
    vapor, density = draw.pick("water", _WATER)
    water = Fluid(vapor_pressure=draw.give("vapor_pressure", *vapor), density=draw.give("density", *density))
    suction = Suction(pipe, level=-lift, atmosphere=atmosphere, fluid=water)
    line = suction.at(flow)
    required = draw.number("npsh_required", (2, 3.5, 0.25, "m"), (7, 11, 1, "ft"))
    kept = draw.give("margin_to_keep", "0.6 m", "2 ft")
    w = Working()
    w.include(working_of(line))
    w.know(NPSH_A=(line.si.npsh_available, k.HEAD), z=(line.si.level, k.HEAD))
    w.given(NPSH_R=(k.HEAD.read(required, "required"), k.HEAD), margin=(k.HEAD.read(kept, "margin"), k.HEAD))
    w.let("lift_max = NPSH_A - NPSH_R - margin - z", k.HEAD, "Highest suction lift")
    return Posed(
        "A pump stands above an open tank of water. The Darcy friction factor is constant, and the minor losses "
        "include the entrance. Find the NPSH available. Then find the highest suction lift that keeps the given "
        "margin, with the same pipe and flow.",
        {
            "npsh_available": line.npsh_available,
            "highest_lift": -cavitation(suction, flow=flow, required=required + kept).min_level,
        },
        Steps(w.lines),
        hints=[
            "The atmosphere supplies a head. The lift, the losses and the vapor pressure each take some, and the rest"
            " is the NPSH available.",
            "NPSH available = (p_atm − p_v)/(ρg) − lift − loss. Each extra metre or foot of lift takes the same "
            "height off it.",
            "Start with V = 4Q/(πD²), and the loss (f·L/D + ΣK)·V²/(2g).",
        ],
        mistakes=[
            Mistake("NPSH is the head above the vapor pressure, so subtract that.", times={"vapor_pressure": 1e-9}),
            Mistake("The pump stands above the surface, so the lift lowers the NPSH.", times={"suction_lift": -1}),
            Mistake("The fittings lose head too. Add ΣK to f·L/D.", as_if={"minor_loss_sum": 0.0}),
            Mistake("Keep the margin above the required NPSH.", times={"margin_to_keep": 0}),
        ],
    )


@practice("practice-boiling-tank", "cavitation", "drawing from a boiling tank")
def boiling_tank(draw: Draw) -> Posed:
    level = draw.number("surface_above_pump", (3, 6, 0.5, "m"), (10, 20, 1, "ft"))
    flow = draw.number("rated_flow", (20, 60, 5, "L/s"), (300, 900, 100, "gpm"))
    loss = draw.number("suction_loss_at_rated_flow", (0.5, 1.2, 0.1, "m"), (1.5, 4, 0.5, "ft"))
    least = draw.number("npsh_required_at_zero_flow", (1, 1.8, 0.2, "m"), (3, 6, 1, "ft"))
    rated = draw.number("npsh_required_at_rated_flow", (3.5, 5, 0.5, "m"), (12, 16, 1, "ft"))
    tank = Suction(Loss(head=loss, at_flow=flow), level=level, surface_pressure="boiling")
    most = cavitation(tank, required=Curve.polynomial(least, 0, (rated - least) / flow**2)).max_flow
    w = draw.sheet(
        z=("surface_above_pump", k.HEAD),
        Q_r=("rated_flow", k.FLOW),
        h_r=("suction_loss_at_rated_flow", k.HEAD),
        NPSH_0=("npsh_required_at_zero_flow", k.HEAD),
        NPSH_r=("npsh_required_at_rated_flow", k.HEAD),
    )
    w.say("The surface is at the vapor pressure, so the NPSH available is the height less the loss.")
    w.let("b = NPSH_r - NPSH_0", k.HEAD, "The part of the required NPSH that grows as flow squared")
    w.let("Q_max = Q_r * sqrt((z - NPSH_0) / (h_r + b))", k.FLOW, "Where available and required are equal")
    w.let("NPSH_A = z - h_r * (Q_max / Q_r)**2", k.HEAD, "Available there")
    return Posed(
        "A pump draws from a closed tank in which the liquid is at its boiling point. The suction loss grows as flow "
        "squared, and the required NPSH is a constant plus a term in flow squared. Find the largest flow free of "
        "cavitation, with no margin, and the NPSH available at that flow.",
        {"max_flow": most, "npsh_available": tank.npsh_available(most)},
        Steps(w.lines),
        hints=[
            "In a boiling tank the surface pressure and the vapor pressure cancel, so only the height, less the loss,"
            " is available.",
            "With x = (Q/Q_rated)², the NPSH available is z − h_rated·x and the NPSH required is NPSH₀ + b·x. Set "
            "them equal.",
            "Start with b: it is the required NPSH at the rated flow, less that at zero flow.",
        ],
        mistakes=[
            Mistake(
                "The surface is at the vapor pressure, so the atmosphere adds nothing.",
                as_if={"surface_above_pump": level + Q("10.1 m")},
            ),
            Mistake("The suction line's loss lowers the NPSH available.", times={"suction_loss_at_rated_flow": 1e-9}),
            Mistake("The required NPSH has a constant part too.", times={"npsh_required_at_zero_flow": 1e-9}),
        ],
    )


@practice("practice-npsh-chart", "cavitation", "reading an NPSH chart")
def npsh_chart(draw: Draw) -> Posed:
    flow_unit, head_unit = draw.either(("L/s", "m"), ("gpm", "ft"))
    last_flow, scale = draw.either((50, 1), (800, 3))
    static = scale * draw.pick("static", (7.5, 8, 8.5, 9))
    loss = scale * draw.pick("loss", (4, 5, 6))
    least = scale * draw.pick("least", (1, 1.5, 2))
    rise = scale * draw.pick("rise", (6, 7, 8))
    flow = draw.number("flow", (16, 24, 2, "L/s"), (250, 400, 50, "gpm"))
    flows = np.linspace(0, last_flow, 50)
    x, at_duty = (flows / last_flow) ** 2, (flow.m_as(flow_unit) / last_flow) ** 2
    available, required = Q(static - loss * at_duty, head_unit), Q(least + rise * at_duty, head_unit)
    crossing = Q(last_flow * ((static - least) / (loss + rise)) ** 0.5, flow_unit)
    w = draw.sheet(Q=("flow", k.FLOW))
    w.read("NPSH_A", available.m_as("m"), k.HEAD, "Go up from the flow to the falling curve", using=["Q"])
    w.read("NPSH_R", required.m_as("m"), k.HEAD, "Go up from the flow to the rising curve", using=["Q"])
    w.let("margin = NPSH_A - NPSH_R", k.HEAD, "Margin")
    w.read("Q_max", crossing.m_as("m^3/s"), k.FLOW, "Go down from the crossing of the curves", using=[])
    return Posed(
        "The chart shows the NPSH available at a site, and the NPSH that its pump requires. Decide which curve is "
        "which. Then read the margin at the given flow, and the flow at zero margin.",
        {"margin": Answer(available - required, rtol=0.08), "flow_at_zero_margin": Answer(crossing, rtol=0.03)},
        Steps(w.lines),
        hints=[
            "The suction losses grow with the flow, so the NPSH available is the curve that falls.",
            "The margin is the NPSH available less the NPSH required. It is zero where the curves cross.",
            "Start at the given flow on the horizontal axis, and go straight up to each curve.",
        ],
        mistakes=[Mistake("That is the NPSH available. Subtract the NPSH required.", gives={"margin": available})],
        figure=chart(
            "Two curves of NPSH against flow. One rises, one falls, and they cross.",
            f"flow ({flow_unit})",
            f"NPSH ({head_unit})",
            {"curve 1": (flows, least + rise * x), "curve 2": (flows, static - loss * x)},
        ),
    )


@practice("practice-highest-speed", "cavitation", "the highest speed for a site")
def highest_speed(draw: Draw) -> Posed:
    draw.number("flow", (60, 150, 10, "L/s"), (1000, 2400, 200, "gpm"))
    draw.number("npsh_available", (4, 8, 0.5, "m"), (14, 26, 2, "ft"))
    draw.give("margin_to_keep", "0.6 m", "2 ft")
    draw.give("suction_specific_speed", 3.11)
    w = draw.sheet(
        Q=("flow", k.FLOW),
        NPSH_A=("npsh_available", k.HEAD),
        margin=("margin_to_keep", k.HEAD),
        N_ss=("suction_specific_speed", k.NUMBER),
    )
    w.let("NPSH_R = NPSH_A - margin", k.HEAD, "The most that the pump may require")
    speed = k.SPEED.quantity(w.let("omega = N_ss * (g * NPSH_R)**(3 / 4) / sqrt(Q)", k.SPEED, "Highest speed"))
    return Posed(
        "A single-suction pump is to have its best efficiency point at the given flow. Its suction specific speed may "
        "not exceed the given dimensionless value, which is 8500 in rpm, gpm and ft. Find the highest speed that "
        "keeps the margin.",
        {"highest_speed": speed.to("rpm")},
        Steps(w.lines),
        hints=[
            "A faster pump requires more NPSH, and the site offers only so much.",
            "N_ss = ω·√Q/(g·NPSH)^(3/4), with ω in rad/s. Solve it for ω.",
            "Start with the NPSH that the pump may require: the NPSH available, less the margin.",
        ],
        mistakes=[Mistake("Take the margin off the NPSH available first.", times={"margin_to_keep": 0})],
    )


@challenge("challenge-vacuum-tank", "cavitation", "finish the tank under a vacuum")
def vacuum_tank(draw: Draw) -> Posed:
    draw.give("head_above_vapor_pressure_at_surface", "2.14 m", "7.02 ft")
    draw.give("suction_loss", "0.75 m", "2.5 ft")
    draw.give("npsh_required", "3.7 m", "12 ft")
    draw.give("margin_to_keep", "0.9 m", "3 ft")
    w = draw.sheet(
        h=("head_above_vapor_pressure_at_surface", k.HEAD),
        h_L=("suction_loss", k.HEAD),
        NPSH_R=("npsh_required", k.HEAD),
        margin=("margin_to_keep", k.HEAD),
    )
    available = w.let("NPSH_A = NPSH_R + margin", k.HEAD, "The NPSH that must be available")
    depth = w.let("z = NPSH_A - h + h_L", k.HEAD, "Height of the surface above the pump")
    unit = draw.either("m", "ft")
    return Posed(
        "Find the NPSH that must be available, and the depth of the pump below the surface that provides it.",
        {"npsh_available": Q(available, "m").to(unit), "depth": Q(depth, "m").to(unit)},
        Steps(w.lines),
        hints=[
            "The site must offer what the pump requires, and the margin as well.",
            "NPSH available = (p_s − p_v)/γ + z − h_L, where z is the depth of the pump below the surface.",
            "Start by adding the margin to the NPSH required. Then solve the equation for z.",
        ],
        mistakes=[
            Mistake("Keep the margin above the required NPSH.", times={"margin_to_keep": 0}),
            Mistake("The loss lowers the NPSH available, so the pump must go deeper.", times={"suction_loss": -1}),
        ],
        remark="The vacuum takes away most of the atmosphere's head, and the depth has to replace part of it.",
    )


@challenge("challenge-suction-pipe", "cavitation", "sizing a suction pipe")
def suction_pipe(draw: Draw) -> Posed:
    draw.give("flow", "1500 L/min")
    draw.give("suction_lift", "2 m")
    draw.give("atmospheric_pressure", "89.9 kPa")
    draw.give("vapor_pressure", "19.9 kPa")
    draw.give("density", "983 kg/m^3")
    draw.give("loss_coefficient", 3.0)
    draw.give("npsh_required", "3.75 m")
    draw.give("margin_to_keep", "0.6 m")
    w = draw.sheet(
        Q=("flow", k.FLOW),
        lift=("suction_lift", k.HEAD),
        p_s=("atmospheric_pressure", k.PRESSURE),
        p_v=("vapor_pressure", k.PRESSURE),
        rho=("density", k.DENSITY),
        K=("loss_coefficient", k.NUMBER),
        NPSH_R=("npsh_required", k.HEAD),
        margin=("margin_to_keep", k.HEAD),
    )
    w.let("h_L = (p_s - p_v) / (rho * g) - lift - NPSH_R - margin", k.HEAD, "The largest loss that keeps the margin")
    w.let("V = sqrt(2 * g * h_L / K)", k.VELOCITY, "The velocity that gives this loss")
    diameter = w.let("D = sqrt(4 * Q / (pi * V))", k.SIZE, "Smallest diameter")
    return Posed(
        "A pump at an altitude of 1000 m draws water at 60 °C from an open tank below it. Find the smallest diameter "
        "of suction pipe that keeps the margin. The loss coefficient is the whole of f·L/D + ΣK; take it as constant.",
        {"smallest_diameter": k.SIZE.quantity(diameter)},
        Steps(w.lines),
        hints=[
            "Every term of the NPSH available is fixed except the loss, and the diameter decides the loss.",
            "NPSH required + margin = (p_s − p_v)/(ρg) − lift − h_L, and h_L = K·V²/(2g).",
            "Start by solving for h_L. That gives the velocity, and the velocity gives the diameter.",
        ],
        mistakes=[
            Mistake("Keep the margin above the required NPSH.", times={"margin_to_keep": 0}),
            Mistake("NPSH is the head above the vapor pressure, so subtract that.", times={"vapor_pressure": 1e-9}),
        ],
        remark="We would buy the next standard size above this. The loss falls as the fourth power of the diameter.",
    )
