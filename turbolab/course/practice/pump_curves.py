"""Practice in reading a pump's test and its curves."""

import numpy as np

from turbolab.core.numerics.curves import Curve
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.measurement.gauges import gauge_head
from turbolab.physics.pumps.modelled.family import pump_family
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
        "A water pump on test has a vacuum gauge at its inlet and a pressure gauge at its outlet. Find the net "
        "head, the shaft power and the efficiency.",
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


@practice("practice-choose-an-impeller", "pump-curves", "choosing an impeller")
def choose_an_impeller(draw: Draw) -> Posed:
    flow_unit, head_unit, size_unit = draw.either(("L/s", "m", "mm"), ("gpm", "ft", "in"))
    sizes = draw.either((175, 200, 225, 250), (7, 8, 9, 10))
    largest = Pump.parabola(
        shutoff_head=Q(draw.either(2, 6) * draw.pick("shutoff_head", range(18, 25)), head_unit),
        free_delivery=Q(draw.either(60, 1000), flow_unit),
    )
    pumps = {size: largest.trimmed(ratio=size / sizes[-1]) for size in sizes}
    right = draw.pick("impeller", sizes[1:])
    smaller = sizes[sizes.index(right) - 1]
    flow = draw.number("flow_needed", (20, 30, 2, "L/s"), (350, 500, 50, "gpm"))
    head, too_low = pumps[right].head(flow), pumps[smaller].head(flow)
    # Nearer to the curve beneath, so that the nearest curve is the wrong one.
    needed = draw.rounded("head_needed", too_low + 0.37 * (head - too_low), head_unit)
    efficiency = draw.number("efficiency", (0.68, 0.78, 0.02, ""))
    draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")
    w = draw.sheet(Q=("flow_needed", k.FLOW), rho=("density", k.DENSITY), eta=("efficiency", k.FRACTION))
    w.read("D", Q(right, size_unit).m_as("m"), k.SIZE, "The first curve above the duty point", using=["Q"])
    w.read("H", head.m_as("m"), k.HEAD, "The head of that curve at this flow", using=["Q", "D"])
    power = k.POWER.quantity(w.let("P = rho * g * Q * H / eta", k.POWER, "Shaft power"))
    curves = {}
    for size in reversed(sizes):
        flows = np.linspace(0, pumps[size].free_delivery.m_as(flow_unit), 50)
        curves[f"{size} {size_unit}"] = (flows, pumps[size].head(Q(flows, flow_unit)).m_as(head_unit))
    return Posed(
        "A water pump is sold with the four impellers of the chart. Choose the smallest that meets the duty. A valve "
        "holds the flow at the value needed. Find the head that the pump then gives, and its shaft power.",
        {
            "impeller_diameter": Q(right, size_unit),
            "pump_head": Answer(head, rtol=0.03),
            "shaft_power": Answer(power, rtol=0.03),
        },
        Steps(w.lines),
        hints=[
            "The impeller must give at least the head needed, at the flow needed.",
            "The shaft power is ρgQH/η, where H is the head on the chosen curve.",
            "Start by marking the duty point on the chart. Then go straight up to the first curve.",
        ],
        mistakes=[
            Mistake(
                "That curve passes below the duty point, so the impeller is too small.",
                gives={"impeller_diameter": Q(smaller, size_unit)},
            ),
            Mistake(
                "The pump gives the head on its curve, which is more than the head needed.",
                gives={"pump_head": needed, "shaft_power": power * needed / head},
            ),
            Mistake(
                "That is the hydraulic power. Divide it by the efficiency.", gives={"shaft_power": power * efficiency}
            ),
        ],
        figure=chart("The head curves of four impellers.", f"flow ({flow_unit})", f"head ({head_unit})", curves),
    )


@challenge("challenge-kerosene-pump", "pump-curves", "finish the kerosene pump")
def kerosene_pump(draw: Draw) -> Posed:
    draw.give("flow", "19 L/s", "300 gpm")
    draw.give("head", "44 m", "144 ft")
    draw.give("specific_weight", "7840 N/m^3", "49.9 lbf/ft^3")
    efficiency = draw.give("efficiency", 0.72)
    w = draw.sheet(
        Q=("flow", k.FLOW),
        H=("head", k.HEAD),
        gamma=("specific_weight", k.SPECIFIC_WEIGHT),
        eta=("efficiency", k.FRACTION),
    )
    hydraulic = w.let("P_h = gamma * Q * H", k.POWER, "Hydraulic power")
    shaft = w.let("P = P_h / eta", k.POWER, "Shaft power")
    return Posed(
        "Find the hydraulic power and the shaft power of the kerosene pump.",
        {"hydraulic_power": k.POWER.quantity(hydraulic), "shaft_power": k.POWER.quantity(shaft)},
        Steps(w.lines),
        hints=[
            "The liquid gains the hydraulic power. The shaft must supply the pump's losses too.",
            "The hydraulic power is γQH, and the shaft power is that divided by η.",
            "Start with the flow in ft³/s. Then γQH is in ft·lbf/s, and 550 of those make 1 hp.",
        ],
        mistakes=[
            Mistake(
                "The shaft power is the larger of the two: divide by the efficiency.",
                gives={"shaft_power": k.POWER.quantity(hydraulic * efficiency)},
            )
        ],
        remark="With water at the same flow, the head would be the same and both powers a quarter higher.",
    )


@challenge("challenge-two-test-points", "pump-curves", "a curve from two points")
def two_test_points(draw: Draw) -> Posed:
    draw.give("shutoff_head", "40 m", "130 ft")
    unit = draw.give("test_flow", "30 L/s", "480 gpm").units
    draw.give("test_head", "31 m", "100 ft")
    draw.give("head_needed", "24 m", "80 ft")
    w = draw.sheet(
        H_0=("shutoff_head", k.HEAD), Q_1=("test_flow", k.FLOW), H_1=("test_head", k.HEAD), H=("head_needed", k.HEAD)
    )
    w.let("a = (H_0 - H_1) / Q_1**2", k.HEAD.per(k.FLOW, 2), "The curve passes through the test point, so")
    free = w.let("Q_free = sqrt(H_0 / a)", k.FLOW, "The head is zero at free delivery, so")
    flow = w.let("Q = sqrt((H_0 - H) / a)", k.FLOW, "Flow at the head needed")
    return Posed(
        "We know a pump's shutoff head and one test point. Take its curve as H = H₀ − a·Q². Estimate its free "
        "delivery, and the flow that it gives at the head needed.",
        {"free_delivery": Q(free, "m^3/s").to(unit), "flow": Q(flow, "m^3/s").to(unit)},
        Steps(w.lines),
        hints=[
            "The test point lies on the curve, and that fixes a.",
            "Solve H = H₀ − a·Q² for the flow: Q = √((H₀ − H)/a).",
            "Start with a = (shutoff head − test head)/(test flow)².",
        ],
        remark="The free delivery lies far beyond the test point, so it is the less certain of the two answers.",
    )


@challenge("challenge-trim-or-throttle", "pump-curves", "what trimming saves")
def trim_or_throttle(draw: Draw) -> Posed:
    flow, head = draw.give("flow_needed", "1000 L/min"), draw.give("head_needed", "15 m")
    draw.give("motor_efficiency", 0.9)
    draw.give("running_time", "4000 hour")
    family = pump_family()
    full, trimmed = family.pump().at(flow), family.at(flow, head=head)
    w = draw.sheet(eta_m=("motor_efficiency", k.FRACTION), t=("running_time", k.TIME))
    w.given(Q=(full.si.flow, k.FLOW), H_trim=(trimmed.si.head, k.HEAD), rho=(998.0, k.DENSITY))
    w.read("H_full", full.si.head, k.HEAD, "Head of the full impeller, from the chart", using=[])
    w.read("eta_full", full.si.efficiency, k.FRACTION, "Its efficiency", using=[])
    w.read("eta_trim", trimmed.si.efficiency, k.FRACTION, "Efficiency at the duty point, from the chart", using=[])
    w.let("P_full = rho * g * Q * H_full / eta_full", k.POWER, "Shaft power of the full impeller, throttled")
    w.let("P_trim = rho * g * Q * H_trim / eta_trim", k.POWER, "Shaft power of the trimmed impeller")
    w.let("P_e = (P_full - P_trim) / eta_m", k.POWER, "Electric power saved")
    energy = w.let("E = P_e * t", k.ENERGY, "Energy saved")
    return Posed(
        "A pump of the lesson's family has its full 250 mm impeller, and is throttled to this duty. It runs for the "
        "given time each year. How much electric energy would it save in a year, if its impeller were trimmed to fit "
        "the duty? Take what you need from the catalogue chart or the family lab.",
        {"energy_saved": Answer(k.ENERGY.quantity(energy), rtol=0.06)},
        Steps(w.lines),
        hints=[
            "The throttled pump gives the head on its own curve. The trimmed one gives only the head needed.",
            "Each takes the electric power ρgQH/η divided by the motor's efficiency. Energy is power times time.",
            "Start by reading the head and the efficiency of the 250 mm impeller at this flow.",
        ],
        plan="Find the shaft power of each impeller at the flow needed, from the lab or as ρgQH/η from the chart.",
        remark="Trimming nearly halves the energy used, although the two impellers are about equally efficient here.",
    )
