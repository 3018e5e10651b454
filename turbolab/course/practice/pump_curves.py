"""Practice in reading a pump's test and its curves."""

import numpy as np

from turbolab.core.numerics.curves import Curve
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.measurement.gauges import gauge_head
from turbolab.physics.pumps.pump import Pump


@practice("practice-two-gauges", "pump-curves", "head from two gauges")
def two_gauges(draw: Draw) -> Posed:
    flow = draw.number("flow", (20, 32, 1, "L/s"), (320, 500, 20, "gpm"))
    vacuum = draw.number("inlet_vacuum", (15, 45, 5, "kPa"), (2, 6.5, 0.5, "psi"))
    outlet = draw.number("outlet_gauge_pressure", (150, 300, 10, "kPa"), (22, 44, 2, "psi"))
    speed = draw.give("speed", "1450 rpm", "1750 rpm")
    rough_power = flow * (outlet + vacuum) / draw.pick("rough_efficiency", (0.6, 0.64, 0.68, 0.72))
    test = gauge_head(
        flow=flow,
        inlet_pressure=-vacuum,
        outlet_pressure=outlet,
        inlet_diameter=draw.number("inlet_diameter", (100, 125, 25, "mm"), (4, 5, 1, "in")),
        outlet_diameter=draw.give("outlet_diameter", "75 mm", "3 in"),
        height=draw.number("outlet_gauge_above_inlet_gauge", (0.4, 0.9, 0.1, "m"), (1.5, 3, 0.5, "ft")),
        speed=speed,
        torque=draw.rounded("torque", rough_power / speed * Q("1 rad"), "N*m", "ft*lbf"),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    return Posed(
        "A water pump on test has a vacuum gauge at its inlet and a pressure gauge at its outlet. Take α = 1. Find "
        "the net head, the shaft power and the efficiency.",
        {"head": test.head, "shaft_power": test.shaft_power, "efficiency": test.efficiency},
        test.steps,
        hints=[
            "The net head is the gain in pressure head, velocity head and height between the two gauges.",
            "H = Δp/(ρg) + (V_out² − V_in²)/(2g) + Δz. The shaft power is ωT, and the efficiency is ρgQH over it.",
            "Start with Δp: a vacuum is a negative gauge pressure, so the readings add. Then V = 4Q/(πD²) in each "
            "pipe.",
        ],
        mistakes=[
            Mistake("A vacuum is a negative gauge pressure, so the two readings add.", times={"inlet_vacuum": -1}),
            Mistake(
                "The two pipes differ in diameter, so the velocity heads do not cancel.",
                as_if={"outlet_diameter": draw.given["inlet_diameter"]},
            ),
            Mistake("The height between the gauges is part of the head.", times={"outlet_gauge_above_inlet_gauge": 0}),
            rpm_as_radians(),
        ],
    )


@practice("practice-fitted-curves", "pump-curves", "reading fitted curves")
def fitted_curves(draw: Draw) -> Posed:
    shutoff = draw.number("shutoff_head", (24, 48, 2, "m"), (80, 160, 5, "ft"))
    free = draw.number("free_delivery", (40, 70, 5, "L/s"), (600, 1100, 50, "gpm"))
    water = Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3"))
    scale = water.specific_weight * shutoff * free
    idle = draw.rounded("shutoff_power", 0.26 * scale, "kW", "hp")
    slope = draw.rounded("power_slope", 0.45 * scale / free, "kW/(L/s)", "hp/gpm")
    flow = draw.rounded("flow", draw.pick("share", (0.4, 0.45, 0.5, 0.55, 0.6)) * free, "L/s", "gpm")
    pump = Pump.parabola(
        shutoff_head=shutoff, free_delivery=free, shaft_power=Curve.polynomial(idle, slope), fluid=water
    )
    point = pump.at(flow)
    share = (flow / free).m_as("")
    w = draw.sheet(H_0=("shutoff_head", k.HEAD), Q_free=("free_delivery", k.FLOW))
    w.let("a = H_0 / Q_free**2", k.HEAD.per(k.FLOW, 2), "The head is zero at free delivery, so")
    return Posed(
        "A pump's test is fitted by the parabola H = H₀ − a·Q² through its shutoff head and free delivery, and by a "
        "shaft power that rises in a straight line from shutoff. Find the head, the hydraulic power and the "
        "efficiency at the given flow.",
        {"head": point.head, "hydraulic_power": point.hydraulic_power, "efficiency": point.efficiency},
        Steps(w.lines) + point.steps,
        hints=[
            "Read the head and the shaft power from their curves. The efficiency is the share of that power that the "
            "water gains.",
            "H = H₀ − a·Q², P = shutoff power + slope × Q, and η = ρgQH/P.",
            "Start with a. At free delivery H = 0, so a is the shutoff head over the free delivery squared.",
        ],
        mistakes=[
            Mistake(
                "The head curve is a parabola, not a straight line.",
                gives={"head": shutoff * (1 - share), "hydraulic_power": scale * share * (1 - share)},
            ),
            Mistake("Use the head at this flow, not the shutoff head.", gives={"hydraulic_power": scale * share}),
            Mistake("The shaft power at this flow is more than the shutoff power.", times={"power_slope": 0}),
        ],
    )


@practice("practice-read-a-chart", "pump-curves", "reading a pump's chart")
def read_a_chart(draw: Draw) -> Posed:
    flow_unit, head_unit = draw.either(("L/s", "m"), ("gpm", "ft"))
    free = draw.either(5, 100) * draw.pick("free_delivery", range(8, 13))
    shutoff = draw.either(2, 6) * draw.pick("shutoff_head", range(16, 25))
    flow = draw.number("flow", (20, 30, 2, "L/s"), (400, 600, 50, "gpm"))
    water = Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3"))
    pump = Pump.parabola(shutoff_head=Q(shutoff, head_unit), free_delivery=Q(free, flow_unit), fluid=water)
    point = pump.at(flow)
    w = draw.sheet(Q=("flow", k.FLOW), rho=("density", k.DENSITY))
    w.read("H", point.si.head, k.HEAD, "Go up from the flow to the curve, and across to the head", using=["Q"])
    w.let("P_h = rho * g * Q * H", k.POWER, "Hydraulic power")
    flows = np.linspace(0, free, 50)
    return Posed(
        "The chart shows a water pump's head curve. Read the head at the given flow, and find the hydraulic power.",
        {"head": Answer(point.head, rtol=0.03), "hydraulic_power": Answer(point.hydraulic_power, rtol=0.03)},
        Steps(w.lines),
        hints=[
            "The curve gives the head that the pump adds at each flow.",
            "The hydraulic power is ρgQH, in one set of units.",
            "Start at the given flow on the horizontal axis, and go straight up to the curve.",
        ],
        mistakes=[
            Mistake("That is the shutoff head. Read the curve at the given flow.", gives={"head": pump.shutoff_head})
        ],
        figure=chart(
            "A pump's head falls as its flow rises.",
            f"flow ({flow_unit})",
            f"head ({head_unit})",
            {"pump": (flows, pump.head(Q(flows, flow_unit)).m_as(head_unit))},
        ),
    )
