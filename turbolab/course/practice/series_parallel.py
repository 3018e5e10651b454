"""Practice with pumps in series and in parallel.

The library finds these flows by iteration. The working shown is the closed form that a student would use, and a
test checks that it reaches the library's answers.
"""

import math

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.practice.matching import parabola_and_system
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice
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


@practice("practice-pair-on-a-chart", "series-parallel", "two pumps from a chart")
def pair_on_a_chart(draw: Draw) -> Posed:
    flow_unit, head_unit = draw.either(("L/s", "m"), ("gpm", "ft"))
    free = draw.either(5, 100) * draw.pick("free_delivery", range(8, 13))
    shutoff = draw.either(2, 6) * draw.pick("shutoff_head", range(16, 25))
    pump = Pump.parabola(shutoff_head=Q(shutoff, head_unit), free_delivery=Q(free, flow_unit))
    lift = draw.number("lift", (8, 14, 2, "m"), (25, 45, 5, "ft"))
    loss = draw.pick("loss", (0.9, 1.1, 1.3)) * shutoff
    system = System(Loss(head=Q(loss, head_unit), at_flow=Q(free, flow_unit)), lift=lift)
    in_series, in_parallel = operating_point(series(pump, pump), system), operating_point(parallel(pump, pump), system)
    w = draw.sheet()
    w.read("H_1", in_series.pumps[0].si.head, k.HEAD, "In series, one pump gives half the system's head", using=[])
    w.read("Q_series", in_series.si.flow, k.FLOW, "The flow at which it does so", using=["H_1"])
    w.read("Q_1", in_parallel.pumps[0].si.flow, k.FLOW, "In parallel, one pump gives half the system's flow", using=[])
    w.let("Q_parallel = 2 * Q_1", k.FLOW, "The flows add")
    flows = np.linspace(0, free, 50)
    return Posed(
        "The chart shows the curve of one pump, and that of a system with the given lift. Find the flow through the "
        "system with two such pumps in series, and with two in parallel.",
        {
            "flow_in_series": Answer(in_series.flow, rtol=0.03),
            "flow_in_parallel": Answer(in_parallel.flow, rtol=0.03),
        },
        Steps(w.lines),
        hints=[
            "The pair runs where its combined curve crosses the system curve.",
            "At a flow Q, the pair in series gives twice the pump's head at Q. In parallel it gives the head at Q/2.",
            "Start with a flow a little to the right of the crossing, and compare the pair's head with the system's.",
        ],
        mistakes=[
            Mistake(
                "More flow loses more head, so two pumps do not double it. Cross the pair's curve with the system's.",
                gives={"flow_in_parallel": 2 * operating_point(pump, system).flow},
            )
        ],
        figure=chart(
            "The falling curve of one pump crosses the rising curve of a system.",
            f"flow ({flow_unit})",
            f"head ({head_unit})",
            {
                "one pump": (flows, pump.head(Q(flows, flow_unit)).m_as(head_unit)),
                "system": (flows, lift.m_as(head_unit) + loss * (flows / free) ** 2),
            },
        ),
    )


@practice("practice-how-many-pumps", "series-parallel", "how many pumps?")
def how_many_pumps(draw: Draw) -> Posed:
    shutoff = draw.number("shutoff_head", (32, 48, 4, "m"), (100, 160, 20, "ft"))
    free = draw.number("free_delivery", (40, 60, 10, "L/s"), (600, 1000, 200, "gpm"))
    pump = Pump.parabola(shutoff_head=shutoff, free_delivery=free)
    best_flow = draw.rounded("best_efficiency_flow", free / 2, "L/s", "gpm")
    best_head = draw.rounded("best_efficiency_head", 0.75 * shutoff, "m", "ft", figures=3)
    # Each count falls well short of a whole number, so that rounding to the nearest gives too few pumps.
    flow = draw.rounded("flow_needed", draw.pick("flow_ratio", (2.4, 3.4)) * best_flow, "L/s", "gpm")
    head = draw.pick("head_ratio", (2.35, 3.35, 4.35)) * best_head
    lift = draw.rounded("lift", 0.7 * head, "m", "ft")
    loss = draw.rounded("head_loss_at_flow_needed", head - lift, "m", "ft")
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD),
        Q_free=("free_delivery", k.FLOW),
        Q_BEP=("best_efficiency_flow", k.FLOW),
        H_BEP=("best_efficiency_head", k.HEAD),
        Q_duty=("flow_needed", k.FLOW),
        Delta_z=("lift", k.HEAD),
        h_L=("head_loss_at_flow_needed", k.HEAD),
    )
    branches = math.ceil(w.let("r_Q = Q_duty / Q_BEP", k.NUMBER, "The duty's flow over one pump's"))
    in_each = math.ceil(w.let("r_H = (Delta_z + h_L) / H_BEP", k.NUMBER, "The duty's head over one pump's"))
    w.read("j_p", branches, k.NUMBER, "Round up for the number of branches", using=["r_Q"])
    w.read("j_s", in_each, k.NUMBER, "Round up for the pumps in each branch", using=["r_H"])
    w.let("a = H_0 / Q_free**2", k.HEAD.per(k.FLOW, 2), "The pump's head is zero at free delivery, so")
    w.let("C = h_L / Q_duty**2", k.HEAD.per(k.FLOW, 2), "The system's loss is C·Q², with")
    w.let("Q = sqrt((j_s * H_0 - Delta_z) / (j_s * a / j_p**2 + C))", k.FLOW, "The station's flow")
    station = parallel([series([pump] * in_each)] * branches)
    point = operating_point(station, System(Loss(head=loss, at_flow=flow), lift=lift))
    return Posed(
        "A station is to be built from identical pumps, each with the curve H = H₀ − a·Q². At the duty, no pump is to "
        "be asked for more than its best-efficiency flow or head. Find the least number of branches in parallel and "
        "of pumps in series in each branch. Then find the flow with no throttling, if the loss grows as flow squared.",
        {"branches": branches, "pumps_in_each_branch": in_each, "station_flow": point.flow},
        Steps(w.lines),
        hints=[
            "The branches share the flow, and the pumps of one branch share the head.",
            "Divide the duty's flow and head by those of one pump at its best efficiency, and round both up.",
            "Start with the head of the duty, which is the lift plus the loss.",
        ],
        mistakes=[
            Mistake(
                "Round up: with fewer, each pump would be asked for more than its best-efficiency flow or head.",
                gives={"branches": branches - 1, "pumps_in_each_branch": in_each - 1},
            ),
            Mistake("The counts were rounded up, so the station gives more than that.", gives={"station_flow": flow}),
        ],
    )


@challenge("challenge-finish-the-station", "series-parallel", "finish the pumping station")
def finish_the_station(draw: Draw) -> Posed:
    pump = Pump.parabola(
        shutoff_head=draw.give("shutoff_head", "40 m"), free_delivery=draw.give("free_delivery", "50 L/s")
    )
    loss = Loss(head=draw.give("head_loss", "15 m"), at_flow=draw.give("head_loss_measured_at", "60 L/s"))
    branch = series(pump, pump)
    point = operating_point(parallel(branch, branch, branch), System(loss, lift=draw.give("lift", "45 m")))
    w = parabola_and_system(draw)
    w.let("Q = sqrt((2 * H_0 - Delta_z) / (2 * a / 3**2 + C))", k.FLOW, "The station's flow")
    w.let("Q_1 = Q / 3", k.FLOW, "Each pump carries the flow of its branch")
    w.let("H_1 = H_0 - a * Q_1**2", k.HEAD, "Each pump's head")
    return Posed(
        "The station has three branches, with two pumps in series in each. Find its flow with no throttling, and the "
        "flow and the head of one pump.",
        {"station_flow": point.flow, "flow_of_one_pump": point.flow / 3, "head_of_one_pump": point.head / 2},
        Steps(w.lines),
        hints=[
            "The station runs where its combined curve crosses the system curve.",
            "The station gives 2·(H₀ − a·(Q/3)²), and the system needs Δz + C·Q².",
            "Start with C, which is the loss over the square of the flow at which it was measured.",
        ],
        mistakes=[
            Mistake("Two pumps in series carry the same flow.", gives={"flow_of_one_pump": point.flow / 6}),
            Mistake("That is the head of a whole branch.", gives={"head_of_one_pump": point.head}),
        ],
        remark=f"The station gives {point.flow.m_as('L/s'):.1f} L/s, a little more than the duty. Each pump carries "
        f"{point.flow.m_as('L/s') / 3:.1f} L/s, which is very near its best efficiency point.",
    )


@challenge("challenge-equal-either-way", "series-parallel", "the same flow either way")
def equal_either_way(draw: Draw) -> Posed:
    draw.give("shutoff_head", "40 m")
    draw.give("free_delivery", "50 L/s")
    draw.give("lift", "15 m")
    draw.give("test_flow", "25 L/s")
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD),
        Q_free=("free_delivery", k.FLOW),
        Delta_z=("lift", k.HEAD),
        Q_ref=("test_flow", k.FLOW),
    )
    w.say("The combined curves cross where 2·(H₀ − a·Q²) = H₀ − a·Q²/4, so a·Q² = 4·H₀/7.")
    flow = w.let("Q = Q_free * sqrt(4 / 7)", k.FLOW, "Flow at the crossing")
    head = w.let("H = 6 * H_0 / 7", k.HEAD, "Head at the crossing")
    loss = w.let("h_ref = (H - Delta_z) * (Q_ref / Q)**2", k.HEAD, "The system curve passes through it, so")
    return Posed(
        "Two identical pumps, each with the curve H = H₀ − a·Q², give a certain system the same flow in series as in "
        "parallel. Find that flow and its head. What head does this system lose at the test flow? You can check your "
        "answer in any lab of the lesson.",
        {"flow": Q(flow, "m^3/s").to("L/s"), "head": Q(head, "m"), "loss_at_test_flow": Q(loss, "m")},
        Steps(w.lines),
        hints=[
            "The system curve must pass through the point where the two combined curves cross.",
            "Set 2·(H₀ − a·Q²) equal to H₀ − a·(Q/2)². The system's loss grows as flow squared.",
            "Start by solving that equation for a·Q².",
        ],
        remark="For any two identical parabolic pumps, the combined curves cross at 6/7 of one pump's shutoff head.",
    )
