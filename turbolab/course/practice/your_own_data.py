"""Practice in reducing a test stand's readings."""

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.measurement.gauges import gauge_head
from turbolab.physics.measurement.meters import flow_meter, manometer
from turbolab.physics.measurement.pump_test import Measured


@practice("practice-logged-row", "your-own-data", "one row of a test")
def logged_row(draw: Draw) -> Posed:
    flow = draw.number("flow", (20, 30, 1, "L/s"), (320, 480, 20, "gpm"))
    speed = draw.number("speed", (1380, 1420, 5, "rpm"), (1660, 1710, 5, "rpm"))
    vacuum = draw.number("inlet_vacuum", (10, 30, 2, "kPa"), (3, 9, 0.5, "inHg"))
    outlet = draw.number("outlet_gauge_pressure", (160, 260, 10, "kPa"), (24, 38, 1, "psi"))
    bores = draw.give("inlet_diameter", "100 mm", "4 in"), draw.give("outlet_diameter", "65 mm", "2.5 in")
    height = draw.number("outlet_gauge_above_inlet_gauge", (0.4, 0.9, 0.1, "m"), (1.5, 3, 0.5, "ft"))
    share = draw.pick("share", (0.58, 0.61, 0.64, 0.67))  # of the shaft power that goes into pressure
    torque = draw.rounded("torque", flow * (outlet + vacuum) / (share * speed.to("rad/s")), "N*m", "ft*lbf")
    water = Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3"))
    rated = draw.give("rated_speed", "1450 rpm", "1750 rpm")
    reading = gauge_head(
        inlet_pressure=-vacuum,
        outlet_pressure=outlet,
        flow=flow,
        inlet_diameter=bores[0],
        outlet_diameter=bores[1],
        height=height,
        torque=torque,
        speed=speed,
        fluid=water,
    )
    row = Measured.of(reading, speed).at_speed(rated.m_as("rad/s"), water)
    return Posed(
        "Here is one row of a pump test. Find the efficiency, and the flow and the net head corrected to "
        "the rated speed.",
        {"efficiency": row.efficiency, "corrected_flow": row.flow, "corrected_head": row.head},
        row.steps,
        hints=[
            "Reduce the row at its own speed first. The affinity laws then move it to the rated speed, at the same "
            "efficiency.",
            "H = (p_out − p_in)/(ρg) + (V_out² − V_in²)/(2g) + Δz and η = ρgQH/(ωT). With r = rated over measured "
            "speed, Q becomes r·Q and H becomes r²·H.",
            "Start with p_out − p_in. A vacuum is a negative gauge pressure, so the two readings add.",
        ],
        mistakes=[
            Mistake("A vacuum is a negative gauge pressure, so the two readings add.", times={"inlet_vacuum": -1}),
            Mistake(
                "The two pipes differ in diameter, so the velocity heads do not cancel.",
                as_if={"outlet_diameter": draw.given["inlet_diameter"]},
            ),
            Mistake("The height between the gauges is part of the head.", times={"outlet_gauge_above_inlet_gauge": 0}),
            Mistake(
                "That is the value at the measured speed. Correct it to the rated speed.", as_if={"rated_speed": speed}
            ),
            Mistake(
                "The head goes as the square of the speed.",
                gives={"corrected_head": row.head * (speed / rated).m_as("")},
            ),
            rpm_as_radians(),
        ],
    )


@practice("practice-two-manometers", "your-own-data", "two manometers")
def two_manometers(draw: Draw) -> Posed:
    across_pump = draw.number("deflection_across_pump", (600, 1100, 50, "mm"), (24, 44, 2, "in"))
    across_meter = draw.number("deflection_across_orifice", (150, 400, 10, "mm"), (6, 16, 0.5, "in"))
    bore = draw.number("orifice_diameter", (55, 70, 5, "mm"), (2.2, 2.8, 0.2, "in"))
    pipe, coefficient = draw.give("pipe_diameter", "100 mm", "4 in"), draw.give("discharge_coefficient", 0.61)
    water = Fluid(density=draw.give("water_density", "998 kg/m^3", "62.3 lb/ft^3"))
    mercury = Fluid(density=draw.give("mercury_density", "13550 kg/m^3", "846 lb/ft^3"))
    drop, rise = (manometer(deflection=h, liquid=mercury, fluid=water) for h in (across_meter, across_pump))
    orifice = {"diameter": bore, "pipe_diameter": pipe, "discharge_coefficient": coefficient}
    meter = flow_meter("orifice", pressure_drop=drop.pressure_difference, fluid=water, **orifice)
    motor = draw.number("motor_efficiency", (0.82, 0.9, 0.02, ""))
    useful = meter.flow * rise.pressure_difference
    electric = draw.rounded("electric_power", useful / (motor * draw.pick("share", (0.62, 0.67, 0.72))), "kW")
    test = gauge_head(
        pressure_rise=rise.pressure_difference,
        flow=meter.flow,
        electric_power=electric,
        motor_efficiency=motor,
        fluid=water,
    )
    return Posed(
        "One mercury manometer spans a water pump, between pipes of equal diameter. Another spans an orifice. Water "
        "fills the lines to both. Find the flow, the pump's net head and the efficiency of the pump alone.",
        {"flow": meter.flow, "head": test.head, "efficiency": test.efficiency},
        drop.steps + meter.steps + rise.steps + test.steps,
        hints=[
            "One manometer gives the flow through the orifice, and the other gives the pump's head.",
            "Q = C_d·A·√(2Δp/(ρ(1 − β⁴))), with A the orifice's area and β = d/D. The shaft power is η_motor times "
            "the electric power.",
            "Start with each pressure difference: Δp = (ρ_m − ρ)·g·h, because water stands in the other leg.",
        ],
        mistakes=[
            Mistake(
                "Water stands in the other leg, so subtract its density from the mercury's.",
                as_if={"mercury_density": draw.given["mercury_density"] + draw.given["water_density"]},
            ),
            Mistake(
                "The water is already moving in the pipe. Include the factor 1 − β⁴.", times={"pipe_diameter": 100}
            ),
            Mistake("That is the efficiency of pump and motor together.", as_if={"motor_efficiency": 1.0}),
            Mistake(
                "That is the flow with no losses. Multiply by the discharge coefficient.",
                gives={"flow": meter.flow / coefficient},
            ),
        ],
    )


@practice("practice-calibration-curve", "your-own-data", "a meter's calibration curve")
def calibration_curve(draw: Draw) -> Posed:
    flow_unit, size_unit = draw.either(("L/s", "mm"), ("gpm", "in"))
    longest, most = draw.either(400, 16), draw.either(1, 15) * draw.pick("most_flow", range(20, 29))
    deflection = draw.number("deflection", (100, 300, 50, "mm"), (4, 12, 2, "in"))
    draw.number("larger_flow", (32, 38, 2, "L/s"), (480, 560, 20, "gpm"))
    reading = Q(most * np.sqrt(deflection.m_as(size_unit) / longest), flow_unit)
    w = draw.sheet(h_1=("deflection", k.SIZE), Q_2=("larger_flow", k.FLOW))
    w.read("Q_1", reading.m_as("m^3/s"), k.FLOW, "Go up from the deflection to the curve, and across", using=["h_1"])
    larger = k.SIZE.quantity(w.let("h_2 = h_1 * (Q_2 / Q_1)**2", k.SIZE, "The deflection goes as the flow squared"))
    deflections = np.linspace(0, longest, 101)
    return Posed(
        "The chart is the calibration curve of an orifice and its manometer. Read the flow at the given deflection. "
        "Then find the deflection at the larger flow, which is beyond the chart.",
        {"flow": Answer(reading, rtol=0.03), "larger_deflection": Answer(larger.to(size_unit), rtol=0.06)},
        Steps(w.lines),
        hints=[
            "One point of the curve fixes all the others, because we know its shape.",
            "The flow is proportional to √h, so h₂ = h₁·(Q₂/Q₁)².",
            "Start at the given deflection on the horizontal axis, and go straight up to the curve.",
        ],
        mistakes=[
            Mistake(
                "The deflection goes as the square of the flow.",
                gives={"larger_deflection": deflection * (draw.given["larger_flow"] / reading).m_as("")},
            )
        ],
        figure=chart(
            "The flow through an orifice rises ever more slowly with the deflection.",
            f"deflection ({size_unit})",
            f"flow ({flow_unit})",
            {"orifice": (deflections, most * np.sqrt(deflections / longest))},
        ),
    )


@practice("practice-size-an-orifice", "your-own-data", "sizing an orifice")
def size_an_orifice(draw: Draw) -> Posed:
    draw.number("largest_flow", (14, 26, 1, "L/s"), (220, 420, 20, "gpm"))
    draw.number("largest_deflection", (400, 700, 50, "mm"), (16, 28, 2, "in"))
    pipe = draw.give("pipe_diameter", "100 mm", "4 in")
    draw.give("discharge_coefficient", 0.61)
    water = draw.give("water_density", "998 kg/m^3", "62.3 lb/ft^3")
    mercury = draw.give("mercury_density", "13550 kg/m^3", "846 lb/ft^3")
    w = draw.sheet(
        Q=("largest_flow", k.FLOW),
        h=("largest_deflection", k.SIZE),
        D=("pipe_diameter", k.SIZE),
        C_d=("discharge_coefficient", k.NUMBER),
        rho=("water_density", k.DENSITY),
        rho_m=("mercury_density", k.DENSITY),
    )
    drop = w.let("Delta_p = (rho_m - rho) * g * h", k.PRESSURE, "The largest drop that the manometer can show")
    w.let("V_1 = 4 * Q / (pi * D**2)", k.VELOCITY, "Velocity in the pipe")
    w.let("beta = (1 + 2 * C_d**2 * Delta_p / (rho * V_1**2))**(-0.25)", k.NUMBER, "The meter's equation, solved for β")
    diameter = w.let("d = beta * D", k.SIZE, "Diameter of the orifice")
    return Posed(
        "Size an orifice for a water pipe, so that the largest flow gives the largest deflection that its mercury "
        "manometer can show. Find the pressure drop at that flow, and the diameter of the orifice.",
        {"pressure_drop": k.PRESSURE.quantity(drop), "orifice_diameter": Q(diameter, "m").to(pipe.units)},
        Steps(w.lines),
        hints=[
            "The manometer fixes the pressure drop. The orifice must pass the flow at that drop.",
            "With V₁ the velocity in the pipe, 1/β⁴ = 1 + 2·C_d²·Δp/(ρ·V₁²), and d = β·D.",
            "Start with Δp = (ρ_m − ρ)·g·h.",
        ],
        mistakes=[
            Mistake(
                "Water stands in the other leg, so subtract its density from the mercury's.",
                as_if={"mercury_density": mercury + water},
            ),
            Mistake("Include the discharge coefficient.", as_if={"discharge_coefficient": 1.0}),
        ],
    )


@challenge("challenge-wattmeter", "your-own-data", "finish the test with a wattmeter")
def wattmeter(draw: Draw) -> Posed:
    draw.give("flow", "15 L/s", "240 gpm")
    draw.give("pressure_rise", "111 kPa", "16 psi")
    draw.give("electric_power", "2.8 kW")
    draw.give("motor_efficiency", 0.85)
    w = draw.sheet(
        Q=("flow", k.FLOW),
        Delta_p=("pressure_rise", k.PRESSURE),
        P_e=("electric_power", k.POWER),
        eta_motor=("motor_efficiency", k.FRACTION),
    )
    w.let("P_h = Delta_p * Q", k.POWER, "Hydraulic power, because ρgH = Δp here")
    w.let("P = eta_motor * P_e", k.POWER, "Shaft power")
    alone = w.let("eta = P_h / P", k.FRACTION, "Efficiency of the pump")
    overall = w.let("eta_overall = P_h / P_e", k.FRACTION, "Efficiency of pump and motor together")
    return Posed(
        "Find the efficiency of the pump alone, and the overall efficiency of the pump and its motor.",
        {"pump_efficiency": alone, "overall_efficiency": overall},
        Steps(w.lines),
        hints=[
            "The pump receives only the shaft power. The wattmeter also counts the motor's losses.",
            "η = P_h/(η_motor·P_e), and the overall efficiency is P_h/P_e.",
            "Start with the hydraulic power, ρgQH, which here is Δp·Q.",
        ],
        mistakes=[Mistake("That is the efficiency of pump and motor together.", gives={"pump_efficiency": overall})],
        remark="The overall efficiency is the product of the pump's and the motor's, so it is lower than either.",
    )


@challenge("challenge-impossible-efficiency", "your-own-data", "an impossible efficiency")
def impossible_efficiency(draw: Draw) -> Posed:
    reported = draw.give("reported_flow", "30 L/s", "480 gpm")
    draw.give("head", "20 m", "65 ft")
    draw.give("shaft_power", "4.9 kW", "6.6 hp")
    draw.give("coefficient_used", 0.98)
    draw.give("true_coefficient", 0.61)
    draw.give("water_density", "998 kg/m^3", "62.3 lb/ft^3")
    draw.give("mercury_density", "13550 kg/m^3", "846 lb/ft^3")
    w = draw.sheet(
        Q_1=("reported_flow", k.FLOW),
        H=("head", k.HEAD),
        P=("shaft_power", k.POWER),
        C_1=("coefficient_used", k.NUMBER),
        C_d=("true_coefficient", k.NUMBER),
        rho=("water_density", k.DENSITY),
        rho_m=("mercury_density", k.DENSITY),
    )
    flow = w.let("Q = Q_1 * (C_d / C_1) * sqrt((rho_m - rho) / rho_m)", k.FLOW, "The flow goes as C_d and as √Δp")
    efficiency = w.let("eta = rho * g * Q * H / P", k.FRACTION, "Efficiency")
    return Posed(
        "A laboratory report gives a pump an efficiency above 100 %. Its head and shaft power are right, but its flow "
        "has two mistakes. It uses a venturi's discharge coefficient for an orifice, and it takes the manometer's "
        "pressure drop as ρ_m·g·h. Find the true flow and the true efficiency.",
        {"flow": Q(flow, "m^3/s").to(reported.units), "efficiency": efficiency},
        Steps(w.lines),
        hints=[
            "You do not need the size of the orifice. Find the factor by which each mistake changed the flow.",
            "The flow is proportional to C_d and to the square root of the pressure drop.",
            "Start with the true drop over the reported one, which is (ρ_m − ρ)/ρ_m.",
        ],
        mistakes=[Mistake("Correct the pressure drop too.", times={"mercury_density": 1000})],
        remark="The second mistake alone is under 4 % of the flow, so it would have given a believable efficiency.",
    )
