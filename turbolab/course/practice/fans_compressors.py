"""Practice with fans and compressors."""

from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.gas.compressor import compressor
from turbolab.physics.gas.fan_test import fan_test


@practice("practice-fan-pressures", "fans-compressors")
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
        [
            "A millimetre of water is 9.807 Pa, and an inch of water is 5.202 lbf/ft².",
            "Add the outlet's velocity pressure ρV²/2, with the density of the air. In US units that is in slug/ft³.",
            "The shaft power is Q·Δp/η on either basis, static or total, as long as you do not mix the two.",
        ],
    )


@practice("practice-intercooler", "fans-compressors")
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
    return Posed(
        "Air is compressed in two uncooled stages of equal pressure ratio and equal isentropic efficiency. Between "
        "them it is cooled back to its inlet temperature. The pressures are absolute. Find the pressure ratio of a "
        "stage, the shaft power of both together, and the outlet temperature.",
        {name: getattr(result, name) for name in ("stage_pressure_ratio", "shaft_power", "outlet_temperature")},
        result.steps,
        [
            "The two ratios multiply, so each is the square root of the whole.",
            "Both stages start at the same temperature, so p·Q is the same at both inlets, and so is the power.",
            "The real temperature rise is the isentropic rise over the efficiency. Use absolute temperatures.",
        ],
    )
