"""Practice in reducing a test stand's readings."""

from turbolab.course.seeds import Draw, Mistake, Posed, practice, rpm_as_radians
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
        "Here is one row of a pump test. Take α = 1. Find the efficiency, and the flow and the net head corrected to "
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
        "One mercury manometer spans a water pump, between pipes of equal bore. Another spans an orifice. Water fills "
        "the lines to both. Find the flow, the pump's net head and the efficiency of the pump alone.",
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
