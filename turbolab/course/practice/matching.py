"""Practice in matching a pump to a system."""

from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.parts import Loss, Pipe
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.matching import operating_point
from turbolab.physics.pumps.pump import Pump


@practice("practice-two-tanks", "matching")
def two_tanks(draw: Draw) -> Posed:
    shutoff = draw.number("shutoff_head", (30, 50, 2, "m"), (100, 160, 5, "ft"))
    a = draw.number("curve_coefficient", (0.01, 0.03, 0.002, "m/(L/s)^2"), (0.0001, 0.0004, 0.00005, "ft/gpm^2"))
    lift = draw.number("lift", (8, 20, 1, "m"), (25, 65, 5, "ft"))
    pipe = Pipe(
        length=draw.number("pipe_length", (100, 300, 20, "m"), (300, 1000, 50, "ft")),
        diameter=draw.number("pipe_diameter", (100, 125, 25, "mm"), (4, 5, 1, "in")),
        friction_factor=draw.number("friction_factor", (0.018, 0.026, 0.001, "")),
        minor_loss=draw.number("minor_loss_sum", (3, 12, 0.5, "")),
    )
    efficiency = draw.number("efficiency", (0.66, 0.8, 0.02, ""))
    water = Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3"))
    pump = Pump.parabola(shutoff_head=shutoff, coefficient=a, efficiency=efficiency)
    point = operating_point(pump, System(pipe, lift=lift, fluid=water))
    return Posed(
        "A pump with the curve H = H₀ − a·Q² lifts water from one open tank to another. The Darcy friction factor is "
        "constant, and the minor losses include the exit. Find the flow, the head and the shaft power.",
        {"flow": point.flow, "head": point.head, "shaft_power": point.shaft_power},
        point.steps,
        [
            "The system needs H = Δz + (f·L/D + ΣK)·V²/(2g). Put in V = 4Q/(πD²) to write that as Δz + C·Q².",
            "Put a and C in the same units. Then H₀ − a·Q² = Δz + C·Q² gives Q.",
            "The shaft power is ρgQH divided by the efficiency.",
        ],
    )


@practice("practice-new-speed", "matching")
def new_speed(draw: Draw) -> Posed:
    pump = Pump.parabola(
        shutoff_head=draw.number("shutoff_head", (36, 60, 2, "m"), (120, 200, 10, "ft")),
        free_delivery=draw.number("free_delivery", (40, 80, 5, "L/s"), (600, 1200, 50, "gpm")),
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
    )
    lift = draw.number("lift", (8, 16, 1, "m"), (25, 55, 5, "ft"))
    loss = Loss(
        head=draw.number("head_loss", (8, 20, 1, "m"), (25, 65, 5, "ft")),
        at_flow=draw.number("head_loss_measured_at", (20, 30, 5, "L/s"), (300, 500, 50, "gpm")),
    )
    slower = draw.number("new_speed", (1100, 1300, 50, "rpm"), (1300, 1600, 50, "rpm"))
    point = operating_point(pump.at_speed(slower), System(loss, lift=lift))
    return Posed(
        "A pump's curve is the parabola H = H₀ − a·Q² through its shutoff head and free delivery. It feeds a system "
        "with a fixed lift and a loss that grows as flow squared. Find the flow and the head at the new speed.",
        {"flow": point.flow, "head": point.head},
        point.steps,
        [
            "At free delivery H = 0, which gives a. The measured loss gives C in H = Δz + C·Q².",
            "At the new speed the shutoff head scales as speed squared, and a stays the same.",
            "The lift does not scale, so do not scale the old operating point. Cross the two curves again.",
        ],
    )
