"""Practice with fans and compressors."""

from turbolab.core.units.quantity import Q
from turbolab.course.marking.answer import Answer
from turbolab.course.seeds import Draw, Mistake, Posed, diameter_as_radius, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.gas.compressor import compressor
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
