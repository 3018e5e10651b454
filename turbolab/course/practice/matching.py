"""Practice in matching a pump to a system."""

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice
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


@practice("practice-cross-on-a-chart", "matching", "the operating point on a chart")
def cross_on_a_chart(draw: Draw) -> Posed:
    flow_unit, head_unit = draw.either(("L/s", "m"), ("gpm", "ft"))
    free = draw.either(60, 1000)
    shutoff = draw.either(2, 6) * draw.pick("shutoff_head", range(18, 25))
    pump = Pump.parabola(shutoff_head=Q(shutoff, head_unit), free_delivery=Q(free, flow_unit))
    lift = draw.number("lift", (10, 18, 2, "m"), (30, 55, 5, "ft"))
    loss = Loss(
        head=draw.number("head_loss", (4, 7, 1, "m"), (10, 18, 2, "ft")),
        at_flow=draw.give("head_loss_measured_at", "20 L/s", "300 gpm"),
    )
    point = operating_point(pump, System(loss, lift=lift))
    no_lift = operating_point(pump, System(loss))
    w = draw.sheet(Delta_z=("lift", k.HEAD), h_ref=("head_loss", k.HEAD), Q_ref=("head_loss_measured_at", k.FLOW))
    w.let("C = h_ref / Q_ref**2", k.HEAD.per(k.FLOW, 2), "The system's loss is C·Q², with")
    w.read("Q", point.si.flow, k.FLOW, "The curve Δz + C·Q² crosses the pump's curve at", using=["Delta_z", "C"])
    w.let("H = Delta_z + C * Q**2", k.HEAD, "The head there")
    flows = np.linspace(0, free, 50)
    return Posed(
        "The chart shows a pump's head curve. The pump works between two open tanks, through a line whose loss grows "
        "as flow squared. Sketch the system curve over a copy of the chart, and find the operating point.",
        {"flow": Answer(point.flow, rtol=0.04), "head": Answer(point.head, rtol=0.04)},
        Steps(w.lines),
        hints=[
            "The operating point is where the required head equals the available head.",
            "The required head is Δz + C·Q². Work it out at three or four flows, and compare it with the chart.",
            "Start with C, which is the measured loss divided by the square of the flow at which it was measured.",
        ],
        mistakes=[
            Mistake(
                "The system curve starts at the lift, not at zero.", gives={"flow": no_lift.flow, "head": no_lift.head}
            )
        ],
        figure=chart(
            "A pump's head falls as its flow rises.",
            f"flow ({flow_unit})",
            f"head ({head_unit})",
            {"pump": (flows, pump.head(Q(flows, flow_unit)).m_as(head_unit))},
        ),
    )


@practice("practice-throttle-or-slow", "matching", "a valve or a speed for a duty")
def throttle_or_slow(draw: Draw) -> Posed:
    draw.number("shutoff_head", (44, 60, 2, "m"), (150, 200, 10, "ft"))
    draw.number("free_delivery", (50, 80, 5, "L/s"), (800, 1200, 50, "gpm"))
    speed = draw.give("speed", "1450 rpm", "1750 rpm")
    draw.number("lift", (10, 18, 1, "m"), (30, 60, 5, "ft"))
    draw.number("head_loss", (10, 18, 1, "m"), (30, 60, 5, "ft"))
    draw.give("head_loss_measured_at", "30 L/s", "500 gpm")
    flow = draw.number("flow_needed", (18, 24, 1, "L/s"), (300, 400, 20, "gpm"))
    w = parabola_and_system(draw)
    w.given(Q=(k.FLOW.read(flow, "flow_needed"), k.FLOW), N=(k.SPEED.read(speed, "speed"), k.SPEED))
    required = w.let("H_sys = Delta_z + C * Q**2", k.HEAD, "Required head, with the valve open")
    available = w.let("H = H_0 - a * Q**2", k.HEAD, "Available head at full speed")
    valve = w.let("h_valve = H - H_sys", k.HEAD, "The valve must lose the difference")
    w.let("r = sqrt((H_sys + a * Q**2) / H_0)", k.NUMBER, "The slowed pump gives r²·H₀ − a·Q², which must equal that")
    slower = w.let("N_new = r * N", k.SPEED, "New speed")
    return Posed(
        "A pump with the curve H = H₀ − a·Q² gives too much flow. Its system has a fixed lift, and a loss that grows "
        "as flow squared. To get the flow needed, what extra head must a valve lose at full speed? With the valve "
        "left open, what speed would give that flow?",
        {"valve_loss": k.HEAD.quantity(valve), "new_speed": k.SPEED.quantity(slower)},
        Steps(w.lines),
        hints=[
            "The valve loses the available head less the required head. The slowed pump gives just the required head.",
            "With r the ratio of speeds, r²·H₀ − a·Q² = Δz + C·Q². The flow is known, so solve for r.",
            "Start with a and C. At free delivery H = 0, which gives a, and the measured loss gives C.",
        ],
        mistakes=[
            Mistake("The system needs the lift as well as the losses.", times={"lift": 0}),
            Mistake(
                "You scaled the head at a fixed flow. Each point of the curve moves to a lower flow too.",
                gives={"new_speed": speed * (required / available) ** 0.5},
            ),
        ],
    )


@challenge("challenge-closed-tank", "matching", "finish the closed tank")
def closed_tank(draw: Draw) -> Posed:
    draw.give("shutoff_head", "36 m", "120 ft")
    draw.give("curve_coefficient", "0.15 m/(L/s)^2", "0.002 ft/gpm^2")
    draw.give("static_head", "24 m", "77.7 ft")
    draw.give("system_coefficient", "0.09 m/(L/s)^2", "0.0012 ft/gpm^2")
    per_flow_squared = k.HEAD.per(k.FLOW, 2)
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD),
        a=("curve_coefficient", per_flow_squared),
        H_static=("static_head", k.HEAD),
        C=("system_coefficient", per_flow_squared),
    )
    flow = w.let("Q = sqrt((H_0 - H_static) / (a + C))", k.FLOW, "The available and required heads are equal at")
    head = w.let("H = H_0 - a * Q**2", k.HEAD, "The pump's head there")
    return Posed(
        "Find the flow into the closed tank, and the pump's head.",
        {"flow": k.FLOW.quantity(flow), "head": k.HEAD.quantity(head)},
        Steps(w.lines),
        hints=[
            "The pump runs where the available head equals the required head.",
            "Set H₀ − a·Q² equal to the static head plus C·Q².",
            "Start by collecting the two terms in Q². The flow comes out in the unit that a and C contain.",
        ],
        mistakes=[Mistake("The line loses head too: add C to a.", times={"system_coefficient": 0})],
        remark="Most of the pump's head is static head, so the flow is sensitive to the pressure in the tank.",
    )


@challenge("challenge-size-the-pipe", "matching", "sizing the pipe")
def size_the_pipe(draw: Draw) -> Posed:
    draw.give("shutoff_head", "40 m")
    draw.give("curve_coefficient", "0.016 m/(L/s)^2")
    draw.give("lift", "15 m")
    draw.give("pipe_length", "200 m")
    draw.give("friction_factor", 0.018)
    draw.give("minor_loss_sum", 6.0)
    draw.give("flow_needed", "30 L/s")
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD),
        a=("curve_coefficient", k.HEAD.per(k.FLOW, 2)),
        Delta_z=("lift", k.HEAD),
        L=("pipe_length", k.LENGTH),
        f=("friction_factor", k.NUMBER),
        K=("minor_loss_sum", k.NUMBER),
        Q=("flow_needed", k.FLOW),
    )
    w.given(D_0=(0.1, k.SIZE))
    loss = w.let("h_L = H_0 - a * Q**2 - Delta_z", k.HEAD, "The head that is left for the losses")
    for n in (1, 2, 3, 4):
        diameter = w.let(f"D_{n} = (8 * Q**2 * (f * L / D_{n - 1} + K) / (pi**2 * g * h_L))**0.25", k.SIZE, f"Pass {n}")
    return Posed(
        "The lesson's pump must deliver more water to the same tank, at the same speed, through a new pipe. Take the "
        "friction factor as constant. How much head may the line lose, and what diameter does that need?",
        {"head_loss": k.HEAD.quantity(loss), "pipe_diameter": k.SIZE.quantity(diameter)},
        Steps(w.lines),
        hints=[
            "The flow fixes the pump's head. What the lift does not take is left for the losses.",
            "The loss is (f·L/D + ΣK)·8Q²/(π²gD⁴). The diameter appears twice, so iterate.",
            "Start with the old diameter in f·L/D, and solve for the D in D⁴. Repeat with the new value.",
        ],
        plan="Find the loss allowed. Solve (f·L/D + ΣK)·8Q²/(π²gD⁴) = h_L for the D in D⁴, starting from the old pipe.",
        remark="A pipe a quarter wider carries about a third more. In practice we would buy the next standard size up.",
    )
