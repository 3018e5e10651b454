"""Practice with NPSH, the highest setting of a pump and its largest flow free of cavitation."""

from turbolab.core.numerics.curves import Curve
from turbolab.core.results import working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.seeds import Draw, Mistake, Posed, practice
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
