"""Practice in reading a pump's test and its curves."""

from turbolab.core.numerics.curves import Curve
from turbolab.core.units.quantity import Q
from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.fluid import Fluid
from turbolab.physics.measurement.gauges import gauge_head
from turbolab.physics.pumps.pump import Pump


@practice("practice-two-gauges", "pump-curves")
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
        [
            "A vacuum is a negative gauge pressure, so the two readings add.",
            "H = Δp/(ρg) + (V_out² − V_in²)/(2g) + Δz, with V = 4Q/(πD²) in each pipe.",
            "The shaft power is ωT with ω in rad/s, and the efficiency is ρgQH over it.",
        ],
    )


@practice("practice-fitted-curves", "pump-curves")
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
    return Posed(
        "A pump's test is fitted by the parabola H = H₀ − a·Q² through its shutoff head and free delivery, and by a "
        "shaft power that rises in a straight line from shutoff. Find the head, the hydraulic power and the "
        "efficiency at the given flow.",
        {"head": point.head, "hydraulic_power": point.hydraulic_power, "efficiency": point.efficiency},
        point.steps,
        [
            "At free delivery H = 0, so a is the shutoff head over the free delivery squared.",
            "The hydraulic power is ρgQH, in one set of units. 1 ft³/s is 448.8 gpm, and 1 hp is 550 ft·lbf/s.",
            "The shaft power is the shutoff power plus the slope times the flow. Efficiency is hydraulic over shaft.",
        ],
    )
