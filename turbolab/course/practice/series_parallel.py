"""Practice with pumps in series and in parallel."""

from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.seeds import Draw, Posed, practice

_PER_FLOW_SQUARED = k.HEAD.per(k.FLOW, 2)


@practice("practice-second-pump", "series-parallel")
def second_pump(draw: Draw) -> Posed:
    shutoff = draw.number("shutoff_head", (30, 50, 2, "m"), (100, 160, 10, "ft"))
    free = draw.number("free_delivery", (40, 60, 5, "L/s"), (600, 1000, 100, "gpm"))
    lift = draw.number("lift", (6, 18, 2, "m"), (20, 60, 5, "ft"))
    loss = draw.number("head_loss", (2, 16, 1, "m"), (6, 50, 2, "ft"))
    at_flow = draw.give("head_loss_measured_at", "30 L/s", "500 gpm")
    w = Working()
    w.given(H_0=(shutoff.m_as("m"), k.HEAD), Q_free=(free.m_as("m^3/s"), k.FLOW), Delta_z=(lift.m_as("m"), k.HEAD))
    w.given(h_ref=(loss.m_as("m"), k.HEAD), Q_ref=(at_flow.m_as("m^3/s"), k.FLOW))
    w.let("a = H_0 / Q_free**2", _PER_FLOW_SQUARED, "The pump's coefficient")
    w.let("C = h_ref / Q_ref**2", _PER_FLOW_SQUARED, "The system's coefficient")
    flows = {
        "flow_alone": w.let("Q_one = sqrt((H_0 - Delta_z) / (a + C))", k.FLOW, "One pump"),
        "flow_in_series": w.let("Q_series = sqrt((2 * H_0 - Delta_z) / (2 * a + C))", k.FLOW, "The heads add"),
        "flow_in_parallel": w.let("Q_parallel = sqrt((H_0 - Delta_z) / (a / 4 + C))", k.FLOW, "Each carries half"),
    }
    return Posed(
        "A pump's curve is the parabola H = H₀ − a·Q² through its shutoff head and free delivery. It feeds a system "
        "with a fixed lift and a loss that grows as flow squared. Find the flow through the system with one such "
        "pump, with two in series and with two in parallel.",
        {name: k.FLOW.quantity(flow) for name, flow in flows.items()},
        Steps(w.lines),
        [
            "At free delivery H = 0, which gives a. The measured loss gives C in H = Δz + C·Q².",
            "Two in series give 2·(H₀ − a·Q²). Two in parallel give H₀ − a·(Q/2)².",
            "Set each of the three curves equal to the system's, and solve for Q.",
        ],
    )


@practice("practice-unlike-pumps", "series-parallel")
def unlike_pumps(draw: Draw) -> Posed:
    w = Working()
    for name, symbol, kind, si, us in (
        ("large_shutoff_head", "H_01", k.HEAD, (44, 56, 2, "m"), (145, 185, 5, "ft")),
        ("large_free_delivery", "Q_free1", k.FLOW, (50, 80, 5, "L/s"), (800, 1200, 100, "gpm")),
        ("small_shutoff_head", "H_02", k.HEAD, (32, 38, 2, "m"), (105, 125, 5, "ft")),
        ("small_free_delivery", "Q_free2", k.FLOW, (25, 40, 5, "L/s"), (400, 600, 50, "gpm")),
        ("lift", "H", k.HEAD, (20, 28, 1, "m"), (65, 90, 5, "ft")),
    ):
        w.given(**{symbol: (kind.read(draw.number(name, si, us), name), kind)})
    w.say("In parallel each works against the same head, here the lift.")
    w.let("Q_1 = Q_free1 * sqrt(1 - H / H_01)", k.FLOW, "The large pump")
    small = w.let("Q_2 = Q_free2 * sqrt(1 - H / H_02)", k.FLOW, "The small pump")
    total = w.let("Q = Q_1 + Q_2", k.FLOW, "The flows add")
    w.say("The small pump's check valve shuts when the lift reaches its shutoff head.")
    last = w.let("Q_shut = Q_free1 * sqrt(1 - H_02 / H_01)", k.FLOW, "The large pump's flow at that head")
    flows = {"small_pump_flow": small, "total_flow": total, "flow_when_valve_shuts": last}
    return Posed(
        "A large and a small pump, each with a parabolic curve H = H₀ − a·Q² and a check valve, work in parallel "
        "against a lift. Losses are negligible. Find the small pump's flow and the total. The lift then grows: find "
        "the total flow at the moment when the small pump's check valve shuts.",
        {name: k.FLOW.quantity(flow) for name, flow in flows.items()},
        Steps(w.lines),
        [
            "Turn each curve round: Q = Q_free·√(1 − H/H₀). Both pumps work against the same H.",
            "A check valve shuts when the common head reaches that pump's own shutoff head.",
        ],
    )
