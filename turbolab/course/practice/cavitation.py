"""Practice with NPSH, the highest setting of a pump and its largest safe flow."""

from turbolab.core.results import working_of
from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.cavitation.suction import Suction
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.parts import Pipe

# Water at 20, 30 and 40 °C, or at 70, 90 and 110 °F: vapor pressure and density, each in SI and in US units.
_WATER = (
    (("2.34 kPa", "0.363 psi"), ("998 kg/m^3", "62.3 lb/ft^3")),
    (("4.25 kPa", "0.699 psi"), ("996 kg/m^3", "62.1 lb/ft^3")),
    (("7.38 kPa", "1.28 psi"), ("992 kg/m^3", "61.9 lb/ft^3")),
)


@practice("practice-suction-lift", "cavitation")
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
    line = Suction(pipe, level=-lift, atmosphere=atmosphere, fluid=water).at(flow)
    required = draw.number("npsh_required", (2, 3.5, 0.25, "m"), (7, 11, 1, "ft"))
    kept = draw.give("margin_to_keep", "0.6 m", "2 ft")
    w = Working()
    w.include(working_of(line))
    w.know(NPSH_A=(line.si.npsh_available, k.HEAD), z=(line.si.level, k.HEAD))
    w.given(NPSH_R=(required.m_as("m"), k.HEAD), margin=(kept.m_as("m"), k.HEAD))
    highest = w.let("lift_max = NPSH_A - NPSH_R - margin - z", k.HEAD, "Highest suction lift")
    return Posed(
        "A pump stands above an open tank of water. The Darcy friction factor is constant, and the minor losses "
        "include the entrance. Find the NPSH available. Then find the highest suction lift that keeps the given "
        "margin, with the same pipe and flow.",
        {"npsh_available": line.npsh_available, "highest_lift": k.HEAD.quantity(highest)},
        Steps(w.lines),
        [
            "The suction line loses (f·L/D + ΣK)·V²/(2g).",
            "NPSH available is (p_atm − p_v)/(ρg), less the lift and the loss. It already holds the velocity head.",
            "Raising the pump takes the same height off the NPSH available. Raise it until only the margin is left.",
        ],
    )


@practice("practice-boiling-tank", "cavitation")
def boiling_tank(draw: Draw) -> Posed:
    level = draw.number("surface_above_pump", (3, 6, 0.5, "m"), (10, 20, 1, "ft"))
    flow = draw.number("rated_flow", (20, 60, 5, "L/s"), (300, 900, 100, "gpm"))
    loss = draw.number("suction_loss_at_rated_flow", (0.5, 1.2, 0.1, "m"), (1.5, 4, 0.5, "ft"))
    least = draw.number("npsh_required_at_zero_flow", (1, 1.8, 0.2, "m"), (3, 6, 1, "ft"))
    rated = draw.number("npsh_required_at_rated_flow", (3.5, 5, 0.5, "m"), (12, 16, 1, "ft"))
    w = Working()
    w.given(z=(level.m_as("m"), k.HEAD), Q_r=(flow.m_as("m^3/s"), k.FLOW), h_r=(loss.m_as("m"), k.HEAD))
    w.given(NPSH_0=(least.m_as("m"), k.HEAD), NPSH_r=(rated.m_as("m"), k.HEAD))
    w.say("The surface is at the vapor pressure, so the NPSH available is the height less the loss.")
    w.let("b = NPSH_r - NPSH_0", k.HEAD, "The part of the required NPSH that grows as flow squared")
    most = w.let("Q_max = Q_r * sqrt((z - NPSH_0) / (h_r + b))", k.FLOW, "Where available and required are equal")
    there = w.let("NPSH_A = z - h_r * (Q_max / Q_r)**2", k.HEAD, "Available there")
    w.check("NPSH_A = NPSH_0 + b * (Q_max / Q_r)**2", k.HEAD, "Check against the required")
    return Posed(
        "A pump draws from a closed tank in which the liquid is at its boiling point. The suction loss grows as flow "
        "squared, and the required NPSH is a constant plus a term in flow squared. Find the largest flow free of "
        "cavitation, with no margin, and the NPSH available at that flow.",
        {"max_flow": k.FLOW.quantity(most), "npsh_available": k.HEAD.quantity(there)},
        Steps(w.lines),
        [
            "In a boiling tank the surface pressure and the vapor pressure cancel.",
            "Write both NPSH curves in terms of x = (Q/Q_rated)², and set them equal.",
        ],
    )
