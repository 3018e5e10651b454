"""Practice in matching a pump to a system."""

from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.seeds import Draw, Mistake, Posed, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.parts import Loss, Pipe
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.matching import operating_point
from turbolab.physics.pumps.pump import Pump


def parabola_and_system(draw: Draw) -> Working:
    """Working that finds a of H = H₀ − a·Q² and C of H = Δz + C·Q², from the givens of the problems that have both."""
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD),
        Q_free=("free_delivery", k.FLOW),
        Delta_z=("lift", k.HEAD),
        h_ref=("head_loss", k.HEAD),
        Q_ref=("head_loss_measured_at", k.FLOW),
    )
    w.let("a = H_0 / Q_free**2", k.HEAD.per(k.FLOW, 2), "The pump's head is zero at free delivery, so")
    w.let("C = h_ref / Q_ref**2", k.HEAD.per(k.FLOW, 2), "The system's loss is C·Q², with")
    return w


@practice("practice-two-tanks", "matching", "pumping between two tanks")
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
        hints=[
            "The pump runs at the flow where the head that it gives equals the head that the system needs.",
            "H₀ − a·Q² = Δz + (f·L/D + ΣK)·V²/(2g). The shaft power is then ρgQH/η.",
            "Put in V = 4Q/(πD²) to write the loss as C·Q². Bring a and C to the same units, and solve for Q.",
        ],
        mistakes=[
            Mistake("The fittings lose head too. Add ΣK to f·L/D.", as_if={"minor_loss_sum": 0.0}),
            Mistake("The system needs the lift as well as the losses.", times={"lift": 0}),
            Mistake("This is Darcy's friction factor: the loss has f·L/D, not 4f·L/D.", times={"friction_factor": 4}),
            Mistake(
                "That is the power that the water gains. The shaft must supply more.",
                gives={"shaft_power": point.hydraulic_power},
            ),
            Mistake(
                "Divide by the efficiency: the shaft gives more than the water gains.",
                gives={"shaft_power": point.hydraulic_power * efficiency},
            ),
        ],
    )


@practice("practice-new-speed", "matching", "a pump at a new speed")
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
    system = System(loss, lift=lift)
    old, point = operating_point(pump, system), operating_point(pump.at_speed(slower), system)
    w = parabola_and_system(draw)
    w.given(omega_old=(k.SPEED.read(draw.given["speed"], "speed"), k.SPEED))
    w.given(omega_new=(k.SPEED.read(slower, "new_speed"), k.SPEED))
    ratio = w.let("r = omega_new / omega_old", k.NUMBER, "Ratio of speeds")
    w.say("Each point of the pump's curve moves to r·Q and r²·H, so the new curve is H = r²·H₀ − a·Q².")
    w.let("Q = sqrt((r**2 * H_0 - Delta_z) / (a + C))", k.FLOW, "Where it crosses the system's curve")
    w.let("H = Delta_z + C * Q**2", k.HEAD, "The head there")
    return Posed(
        "A pump's curve is the parabola H = H₀ − a·Q² through its shutoff head and free delivery. It feeds a system "
        "with a fixed lift and a loss that grows as flow squared. Find the flow and the head at the new speed.",
        {"flow": point.flow, "head": point.head},
        Steps(w.lines),
        hints=[
            "The affinity laws move every point of the pump's curve, but not the system's. So cross the two curves "
            "again.",
            "With r the ratio of speeds, the new curve is H = r²·H₀ − a·Q². Set that equal to Δz + C·Q².",
            "Start with a and C. At free delivery H = 0, which gives a, and the measured loss gives C.",
        ],
        mistakes=[
            Mistake(
                "You scaled the old operating point, but the lift does not scale. Scale the pump's curve and cross "
                "again.",
                gives={"flow": old.flow * ratio, "head": old.head * ratio**2},
            ),
            Mistake("That is the operating point at the old speed.", gives={"flow": old.flow, "head": old.head}),
            Mistake("The shutoff head goes as the square of the speed.", times={"shutoff_head": 1 / ratio}),
            Mistake("The free delivery falls with the speed too.", times={"free_delivery": 1 / ratio}),
        ],
    )
