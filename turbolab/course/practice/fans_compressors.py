"""Practice with fans and compressors."""

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.gas.compressor import compressor
from turbolab.physics.gas.compressor_test import compressor_test
from turbolab.physics.gas.fan_test import fan_test


@practice("practice-fan-pressures", "fans-compressors", "a fan's two pressures")
def fan_pressures(draw: Draw) -> Posed:
    fan = fan_test(
        flow=draw.number("flow", (2, 3.6, 0.2, "m^3/s"), (4000, 7500, 500, "cfm")),
        static_pressure=draw.number("static_pressure", (40, 100, 5, "mmH2O"), (1.5, 4, 0.25, "inH2O")),
        outlet_diameter=draw.number("outlet_diameter", (500, 600, 50, "mm"), (20, 24, 2, "in")),
        static_efficiency=draw.number("static_efficiency", (0.5, 0.62, 0.02, "")),
        fluid=Fluid(density=draw.give("density", "1.2 kg/m^3", "0.075 lb/ft^3")),
    )
    return Posed(
        "A fan's static pressure is read on a water manometer. Find its total pressure, its shaft power and its "
        "total efficiency.",
        {
            "total_pressure": fan.total_pressure,
            "shaft_power": fan.shaft_power,
            "total_efficiency": fan.total_efficiency,
        },
        fan.steps,
        hints=[
            "A fan gives the air both pressure and speed. The static pressure counts only the first, and the total "
            "counts both.",
            "Total = static + ρV²/2, with the air's density. The shaft power is Q·Δp/η, with both static or both "
            "total.",
            "Start with V = 4Q/(πD²). A millimetre of water is 9.807 Pa, and an inch of water is 5.202 lbf/ft².",
        ],
        mistakes=[
            Mistake("The total pressure includes the velocity pressure at the outlet.", times={"outlet_diameter": 100}),
            Mistake(
                "The static efficiency goes with the static pressure, not with the total.",
                gives={"shaft_power": fan.shaft_power * fan.total_efficiency / draw.given["static_efficiency"]},
            ),
            Mistake("The velocity pressure is ρV²/2. Was the ½ lost?", times={"density": 2}),
            diameter_as_radius("outlet_diameter"),
        ],
    )


@practice("practice-intercooler", "fans-compressors", "two stages and an intercooler")
def intercooler(draw: Draw) -> Posed:
    result = compressor(
        inlet_flow=draw.number("inlet_flow", (0.2, 1, 0.1, "m^3/s"), (400, 2000, 200, "cfm")),
        inlet_pressure=draw.give("inlet_pressure", "100 kPa", "14.5 psi"),
        outlet_pressure=draw.number("outlet_pressure", (600, 1200, 50, "kPa"), (90, 170, 10, "psi")),
        inlet_temperature=draw.number("inlet_temperature", (10, 30, 5, "degC"), (50, 90, 10, "degF")),
        heat_capacity_ratio=draw.give("heat_capacity_ratio", 1.4),
        efficiency=draw.number("stage_efficiency", (0.74, 0.86, 0.02, "")),
        stages=2,
    )
    inlet = draw.given["inlet_temperature"]
    heating = result.outlet_temperature.m_as("K") / inlet.m_as("K")
    return Posed(
        "Air is compressed in two uncooled stages of equal pressure ratio and equal isentropic efficiency. Between "
        "them it is cooled back to its inlet temperature. The pressures are absolute. Find the pressure ratio of a "
        "stage, the shaft power of both together, and the outlet temperature.",
        {
            "stage_pressure_ratio": result.stage_pressure_ratio,
            "shaft_power": result.shaft_power,
            "outlet_temperature": Answer(result.outlet_temperature, starts_from=inlet),
        },
        result.steps,
        hints=[
            "Both stages start at the same temperature and have the same pressure ratio, so they take the same power.",
            "With x = r^((k − 1)/k) − 1, a stage takes k/(k − 1)·p_in·Q_in·x/η, and its temperature rises by T_in·x/η.",
            "Start with r: the two ratios multiply, so each is the square root of the whole. Use absolute "
            "temperatures.",
        ],
        mistakes=[
            Mistake(
                "The two ratios multiply, so each is the square root of the whole, and not half of it.",
                times={"outlet_pressure": result.stage_pressure_ratio**2 / 4},
            ),
            Mistake("That is the power of one stage. There are two.", gives={"shaft_power": result.shaft_power / 2}),
            Mistake(
                "That is the isentropic value. Divide the power and the temperature rise by the efficiency.",
                as_if={"stage_efficiency": 1.0},
            ),
            Mistake(
                "A ratio of temperatures needs absolute ones, in K or °R.",
                gives={"outlet_temperature": Q(inlet.magnitude * heating, draw.either("degC", "degF"))},
            ),
        ],
    )


@practice("practice-fan-chart", "fans-compressors", "a fan's chart and a duct")
def fan_chart(draw: Draw) -> Posed:
    flow_unit, pressure_unit = draw.either(("m^3/s", "Pa"), ("cfm", "inH2O"))
    shutoff = Q(draw.either(50, 0.2) * draw.pick("shutoff_pressure", range(14, 21)), pressure_unit)
    reach = Q(draw.either(4, 8000), flow_unit)
    draw.number("duct_diameter", (400, 450, 50, "mm"), (16, 18, 2, "in"))
    draw.number("total_loss_coefficient", (4, 8, 0.5, ""))
    draw.give("density", "1.2 kg/m^3", "0.075 lb/ft^3")
    w = draw.sheet(D=("duct_diameter", k.SIZE), K=("total_loss_coefficient", k.NUMBER), rho=("density", k.DENSITY))
    w.let("A = pi * D**2 / 4", k.AREA, "Area of the duct")
    duct = w.let("C = K * rho / (2 * A**2)", k.FAN_PRESSURE.per(k.GAS_FLOW, 2), "The duct needs C·Q², with")
    top = shutoff.m_as("Pa")
    flow = (top / (duct + top / reach.m_as("m^3/s") ** 2)) ** 0.5
    w.read("Q", flow, k.GAS_FLOW, "Draw C·Q² on the chart. It crosses the fan's curve at", using=["C"])
    pressure = w.let("Delta_p_t = C * Q**2", k.FAN_PRESSURE, "Total pressure")
    shares = np.linspace(0, 0.75, 40)
    return Posed(
        "The chart shows a fan's total pressure. It blows through a duct whose total loss coefficient includes "
        "friction, fittings and the exit. Find the flow and the total pressure at the operating point.",
        {
            "flow": Answer(Q(flow, "m^3/s").to(flow_unit), rtol=0.03),
            "total_pressure": Answer(Q(pressure, "Pa").to(pressure_unit), rtol=0.04),
        },
        Steps(w.lines),
        hints=[
            "The fan runs where its curve crosses the system curve of the duct.",
            "The duct needs K·ρV²/2, with V = Q/A and the density of the air.",
            "Start by finding what the duct needs at three flows, and mark those points on the chart.",
        ],
        mistakes=[
            Mistake("That is the shutoff pressure. Read the curve at the crossing.", gives={"total_pressure": shutoff})
        ],
        figure=chart(
            "A fan's total pressure falls as its flow rises.",
            draw.either("flow (m³/s)", "flow (cfm)"),
            draw.either("total pressure (Pa)", "total pressure (inches of water)"),
            {"fan": (reach.magnitude * shares, shutoff.magnitude * (1 - shares**2))},
        ),
    )


@practice("practice-fan-speed", "fans-compressors", "choosing a fan's speed")
def fan_speed(draw: Draw) -> Posed:
    flow = draw.number("test_flow", (2, 3, 0.2, "m^3/s"), (4000, 6000, 500, "cfm"))
    draw.number("test_speed", (900, 1400, 100, "rpm"))
    power = draw.number("test_shaft_power", (1.6, 3, 0.2, "kW"), (2, 4, 0.5, "hp"))
    density = draw.give("test_density", "1.2 kg/m^3", "0.075 lb/ft^3")
    draw.rounded("flow_needed", draw.pick("share", (1.15, 1.2, 1.25, 1.3)) * flow, "m^3/s", "cfm")
    draw.number("site_density", (0.9, 1.05, 0.05, "kg/m^3"), (0.056, 0.066, 0.002, "lb/ft^3"))
    w = draw.sheet(
        Q_1=("test_flow", k.GAS_FLOW),
        N_1=("test_speed", k.SPEED),
        P_1=("test_shaft_power", k.POWER),
        rho_1=("test_density", k.DENSITY),
        Q_2=("flow_needed", k.GAS_FLOW),
        rho_2=("site_density", k.DENSITY),
    )
    w.let("r = Q_2 / Q_1", k.NUMBER, "The flow follows the speed, so the speed ratio is")
    speed = w.let("N_2 = r * N_1", k.SPEED, "Speed needed")
    needed = w.let("P_2 = P_1 * (rho_2 / rho_1) * r**3", k.POWER, "Shaft power")
    return Posed(
        "A fan and its duct are tested at the factory. They will work at a mountain site, where more flow is "
        "needed. Choose the fan's speed, and find its shaft power there.",
        {"speed": Q(speed, "rad/s").to("rpm"), "shaft_power": Q(needed, "W").to(power.units)},
        Steps(w.lines),
        hints=[
            "The duct's losses go as ρQ², so the operating point follows the fan laws.",
            "The flow goes as N, whatever the density. The power goes as ρN³.",
            "Start with the speed ratio, which is the flow needed over the test flow.",
        ],
        mistakes=[Mistake("The power is also proportional to the density.", as_if={"site_density": density})],
    )


@practice("practice-cooled-compressor", "fans-compressors", "a cooled compressor")
def cooled_compressor(draw: Draw) -> Posed:
    result = compressor(
        inlet_flow=draw.number("inlet_flow", (0.2, 1, 0.1, "m^3/s"), (400, 2000, 200, "cfm")),
        inlet_pressure=draw.give("inlet_pressure", "100 kPa", "14.5 psi"),
        outlet_pressure=draw.number("outlet_pressure", (400, 800, 50, "kPa"), (60, 120, 10, "psi")),
        efficiency=draw.number("isothermal_efficiency", (0.56, 0.68, 0.02, "")),
        process="isothermal",
    )
    return Posed(
        "A water-cooled compressor takes in air. The pressures are absolute. Find its ideal power, which is the "
        "isothermal one, and its shaft power.",
        {"ideal_power": result.ideal_power, "shaft_power": result.shaft_power},
        result.steps,
        hints=[
            "A cooled compressor is compared with one that keeps the gas at its inlet temperature.",
            "The isothermal power is p_in·Q_in·ln(r), and the shaft power is that divided by the efficiency.",
            "Start with r, the outlet pressure over the inlet pressure, and take its natural logarithm.",
        ],
        mistakes=[
            Mistake(
                "Use the natural logarithm, ln, and not the logarithm to base 10.",
                times={"inlet_flow": float(1 / np.log(10))},
            )
        ],
    )


@challenge("challenge-damper-or-speed", "fans-compressors", "a damper or a lower speed")
def damper_or_speed(draw: Draw) -> Posed:
    draw.give("present_flow", "1.45 m^3/s")
    draw.give("present_speed", "1500 rpm")
    draw.give("present_shaft_power", "1.2 kW")
    draw.give("flow_needed", "1 m^3/s")
    w = draw.sheet(
        Q_1=("present_flow", k.GAS_FLOW),
        N_1=("present_speed", k.SPEED),
        P_1=("present_shaft_power", k.POWER),
        Q_2=("flow_needed", k.GAS_FLOW),
    )
    w.let("r = Q_2 / Q_1", k.NUMBER, "The flow follows the speed, so the speed ratio is")
    speed = w.let("N_2 = r * N_1", k.SPEED, "Speed needed")
    power = w.let("P_2 = P_1 * r**3", k.POWER, "Shaft power")
    return Posed(
        "We slow a fan, and leave its duct and damper as they are. Find the speed that gives the flow needed, and "
        "the shaft power at that speed.",
        {"speed": Q(speed, "rad/s").to("rpm"), "shaft_power": Q(power, "W")},
        Steps(w.lines),
        hints=[
            "The duct has not changed, so the operating point follows the fan laws.",
            "The flow goes as the speed, and the power as the cube of the speed.",
            "Start with the speed ratio, which is the flow needed over the present flow.",
        ],
        mistakes=[Mistake("The power goes as the cube of the speed.", gives={"shaft_power": Q(power / w["r"], "W")})],
        remark="A damper leaves the fan making more pressure than the duct needs, and then wastes the difference.",
    )


@challenge("challenge-compressor-test", "fans-compressors", "efficiency from two thermometers")
def two_thermometers(draw: Draw) -> Posed:
    test = compressor_test(
        inlet_pressure=draw.give("inlet_pressure", "100 kPa", "14.7 psi"),
        outlet_pressure=draw.give("outlet_pressure", "300 kPa", "44.1 psi"),
        inlet_temperature=draw.give("inlet_temperature", "20 degC", "70 degF"),
        outlet_temperature=draw.give("outlet_temperature", "160 degC", "320 degF"),
    )
    return Posed(
        "An uncooled air compressor is tested. The pressures are absolute. Find its isentropic efficiency.",
        {"isentropic_efficiency": test.isentropic_efficiency},
        test.steps.only("isentropic_efficiency"),
        hints=[
            "With no cooling, the work is proportional to the rise in temperature.",
            "The efficiency is (T_s − T_in)/(T_out − T_in).",
            "Start with T_s = T_in·r^((k − 1)/k), using an absolute temperature and k = 1.4.",
        ],
    )


@challenge("challenge-hottest-stage", "fans-compressors", "a limit on the temperature")
def hottest_stage(draw: Draw) -> Posed:
    inlet = draw.give("inlet_pressure", "100 kPa")
    cold, hot = draw.give("inlet_temperature", "20 degC"), draw.give("highest_temperature", "150 degC")
    efficiency = draw.give("stage_efficiency", 0.8)
    draw.give("heat_capacity_ratio", 1.4)
    result = compressor(
        inlet_pressure=inlet, inlet_temperature=cold, outlet_temperature=hot, efficiency=efficiency, stages=3
    )
    return Posed(
        "An air compressor has three uncooled stages, with intercoolers that bring the air back to its inlet "
        "temperature. To protect the seals, the air must never exceed the highest temperature. Find the greatest "
        "pressure ratio of a stage, and the greatest outlet pressure. The pressures are absolute.",
        {"stage_pressure_ratio": result.stage_pressure_ratio, "outlet_pressure": result.outlet_pressure},
        result.steps.only("stage_pressure_ratio", "outlet_pressure"),
        hints=[
            "The limit fixes the real temperature rise of each stage, and so its isentropic rise.",
            "T_s = T_in + η·(T_out − T_in), and a stage's ratio is (T_s/T_in)^(k/(k − 1)). The three ratios multiply.",
            "Start by putting both temperatures in kelvins.",
        ],
    )
