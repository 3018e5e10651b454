"""Practice with pumps in series and in parallel.

The library finds these flows by iteration. The working shown is the closed form that a student would use, and a
test checks that it reaches the library's answers.
"""

from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.course.practice.matching import parabola_and_system
from turbolab.course.seeds import Draw, Mistake, Posed, practice
from turbolab.physics.piping.parts import Loss
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.combined.parallel import parallel
from turbolab.physics.pumps.combined.series import series
from turbolab.physics.pumps.matching import operating_point
from turbolab.physics.pumps.pump import Pump


@practice("practice-second-pump", "series-parallel", "a second pump")
def second_pump(draw: Draw) -> Posed:
    pump = Pump.parabola(
        shutoff_head=draw.number("shutoff_head", (30, 50, 2, "m"), (100, 160, 10, "ft")),
        free_delivery=draw.number("free_delivery", (40, 60, 5, "L/s"), (600, 1000, 100, "gpm")),
    )
    lift = draw.number("lift", (6, 18, 2, "m"), (20, 60, 5, "ft"))
    loss = Loss(
        head=draw.number("head_loss", (2, 16, 1, "m"), (6, 50, 2, "ft")),
        at_flow=draw.give("head_loss_measured_at", "30 L/s", "500 gpm"),
    )
    system = System(loss, lift=lift)
    alone = operating_point(pump, system).flow
    w = parabola_and_system(draw)
    w.let("Q_one = sqrt((H_0 - Delta_z) / (a + C))", k.FLOW, "One pump")
    w.say("In series the heads add, so the pair gives H = 2·(H₀ − a·Q²).")
    w.let("Q_series = sqrt((2 * H_0 - Delta_z) / (2 * a + C))", k.FLOW, "Two in series")
    w.say("In parallel each carries half of the flow, so the pair gives H = H₀ − a·(Q/2)².")
    w.let("Q_parallel = sqrt((H_0 - Delta_z) / (a / 4 + C))", k.FLOW, "Two in parallel")
    return Posed(
        "A pump's curve is the parabola H = H₀ − a·Q² through its shutoff head and free delivery. It feeds a system "
        "with a fixed lift and a loss that grows as flow squared. Find the flow through the system with one such "
        "pump, with two in series and with two in parallel.",
        {
            "flow_alone": alone,
            "flow_in_series": operating_point(series(pump, pump), system).flow,
            "flow_in_parallel": operating_point(parallel(pump, pump), system).flow,
        },
        Steps(w.lines),
        hints=[
            "In series the heads add at the same flow, and in parallel the flows add at the same head. The system's "
            "curve does not change.",
            "Two in series give 2·(H₀ − a·Q²), and two in parallel give H₀ − a·(Q/2)². Set each equal to Δz + C·Q².",
            "Start with a and C. At free delivery H = 0, which gives a, and the measured loss gives C.",
        ],
        mistakes=[
            Mistake(
                "More flow loses more head, so two pumps do not double it. Cross the pair's curve with the system's.",
                gives={"flow_in_parallel": 2 * alone},
            ),
            Mistake(
                "The added head drives more flow through the system. Cross the pair's curve with the system's.",
                gives={"flow_in_series": alone},
            ),
            Mistake("The system needs the lift as well as the loss.", times={"lift": 0}),
        ],
    )


@practice("practice-unlike-pumps", "series-parallel", "two different pumps")
def unlike_pumps(draw: Draw) -> Posed:
    large = Pump.parabola(
        shutoff_head=draw.number("large_shutoff_head", (44, 56, 2, "m"), (145, 185, 5, "ft")),
        free_delivery=draw.number("large_free_delivery", (50, 80, 5, "L/s"), (800, 1200, 100, "gpm")),
    )
    small = Pump.parabola(
        shutoff_head=draw.number("small_shutoff_head", (32, 38, 2, "m"), (105, 125, 5, "ft")),
        free_delivery=draw.number("small_free_delivery", (25, 40, 5, "L/s"), (400, 600, 50, "gpm")),
    )
    lift = draw.number("lift", (20, 28, 1, "m"), (65, 90, 5, "ft"))
    pair = parallel(large, small)
    total = pair.flow(lift)
    w = draw.sheet(
        H_01=("large_shutoff_head", k.HEAD),
        Q_free1=("large_free_delivery", k.FLOW),
        H_02=("small_shutoff_head", k.HEAD),
        Q_free2=("small_free_delivery", k.FLOW),
        H=("lift", k.HEAD),
    )
    w.say("In parallel each works against the same head, here the lift.")
    w.let("Q_1 = Q_free1 * sqrt(1 - H / H_01)", k.FLOW, "The large pump")
    w.let("Q_2 = Q_free2 * sqrt(1 - H / H_02)", k.FLOW, "The small pump")
    w.let("Q = Q_1 + Q_2", k.FLOW, "The flows add")
    w.say("The small pump's check valve shuts when the lift reaches its shutoff head.")
    w.let("Q_shut = Q_free1 * sqrt(1 - H_02 / H_01)", k.FLOW, "The large pump's flow at that head")
    return Posed(
        "A large and a small pump, each with a parabolic curve H = H₀ − a·Q² and a check valve, work in parallel "
        "against a lift. Losses are negligible. Find the small pump's flow and the total. The lift then grows: find "
        "the total flow at the moment when the small pump's check valve shuts.",
        {
            "small_pump_flow": small.flow(lift),
            "total_flow": total,
            "flow_when_valve_shuts": pair.flow(small.shutoff_head),
        },
        Steps(w.lines),
        hints=[
            "Both pumps work against the same head. A check valve shuts when that reaches its pump's shutoff head.",
            "Solve each curve for the flow: Q = Q_free·√(1 − H/H₀).",
            "Start with H equal to the lift, and find each pump's flow.",
        ],
        mistakes=[
            Mistake("Different pumps share the head, but not the flow equally.", gives={"small_pump_flow": total / 2}),
            Mistake(
                "The lift has grown by then, so the large pump gives less than it did.",
                gives={"flow_when_valve_shuts": large.flow(lift)},
            ),
            Mistake(
                "A pump gives its free delivery only against no head.",
                gives={"small_pump_flow": small.free_delivery, "total_flow": pair.free_delivery},
            ),
        ],
    )
