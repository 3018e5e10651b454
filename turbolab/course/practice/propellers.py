"""Practice with propellers."""

import math
from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice
from turbolab.physics.aero.ideal_propeller import ideal_propeller
from turbolab.physics.aero.propeller import Propeller
from turbolab.physics.fluid import Fluid


def _air(draw: Draw) -> Fluid:
    return Fluid(density=draw.number("air_density", (1.0, 1.2, 0.05, "kg/m^3"), (0.062, 0.076, 0.002, "lb/ft^3")))


def _with_speed_times(factor: float, point: Any) -> dict[str, Any]:
    """The answers of a student whose n is too large by `factor`."""
    return {
        "advance_ratio": point.advance_ratio / factor,
        "thrust": point.thrust * factor**2,
        "shaft_power": point.shaft_power * factor**3,
    }


@practice("practice-cruise-propeller", "propellers", "a propeller in cruise")
def cruise_propeller(draw: Draw) -> Posed:
    diameter = draw.number("diameter", (1.8, 1.9, 0.05, "m"), (71, 75, 1, "in"))
    speed = draw.number("speed", (2300, 2400, 50, "rpm"))
    forward = draw.number("forward_speed", (46, 54, 2, "m/s"), (105, 120, 5, "mph"))
    ratios = [draw.give("low_J", 0.6), draw.give("high_J", 0.8)]
    thrust = [
        draw.number("thrust_coefficient_at_low_J", (0.068, 0.074, 0.002, "")),
        draw.number("thrust_coefficient_at_high_J", (0.04, 0.044, 0.002, "")),
    ]
    power = [
        draw.number("power_coefficient_at_low_J", (0.058, 0.062, 0.002, "")),
        draw.number("power_coefficient_at_high_J", (0.042, 0.044, 0.001, "")),
    ]
    propeller = Propeller.from_points(
        advance_ratio=ratios, thrust_coefficient=thrust, power_coefficient=power, diameter=diameter, fit="linear"
    )
    point = propeller.at(speed=speed, forward_speed=forward, fluid=_air(draw))
    return Posed(
        "A propeller's coefficients, with n in rev/s, are known at two advance ratios J, and are straight "
        "lines in between. Find the advance ratio in flight, the thrust, the shaft power and the efficiency.",
        {name: getattr(point, name) for name in ("advance_ratio", "thrust", "shaft_power", "efficiency")},
        point.steps,
        hints=[
            "The advance ratio fixes the coefficients, and the coefficients give the thrust and the power.",
            "The thrust is C_T·ρn²D⁴ and the shaft power is C_P·ρn³D⁵. The efficiency is thrust × V over the shaft "
            "power.",
            "Start with J = V/(nD), with n in revolutions a second. Interpolate both coefficients at that J.",
        ],
        mistakes=[
            Mistake("These coefficients count n in rev/s, not in rad/s.", gives=_with_speed_times(2 * math.pi, point)),
            Mistake("These coefficients count n in rev/s, not in rpm.", gives=_with_speed_times(60, point)),
            Mistake(
                "Interpolate the coefficients at the advance ratio in flight.",
                as_if={"thrust_coefficient_at_high_J": thrust[0], "power_coefficient_at_high_J": power[0]},
            ),
        ],
    )


@practice("practice-slipstream", "propellers", "an ideal slipstream")
def slipstream(draw: Draw) -> Posed:
    disc = ideal_propeller(
        thrust=draw.number("thrust", (1200, 2400, 100, "N"), (280, 540, 20, "lbf")),
        forward_speed=draw.number("forward_speed", (25, 45, 5, "m/s"), (80, 150, 10, "ft/s")),
        diameter=draw.number("diameter", (1.6, 2.1, 0.1, "m"), (5, 7, 0.5, "ft")),
        fluid=_air(draw),
    )
    speed_up = (disc.wake_speed / draw.given["forward_speed"]).m_as("")
    return Posed(
        "A climbing aircraft needs this thrust. Treat its propeller as an actuator disc. Find the speed of the far "
        "slipstream as seen from the aircraft, the least power that could give the thrust, and the ideal efficiency.",
        {"wake_speed": disc.wake_speed, "power": disc.power, "efficiency": disc.efficiency},
        disc.steps,
        hints=[
            "The disc makes thrust by speeding up the air, and the kinetic energy left in the slipstream is lost.",
            "Thrust = ½ρA(V_wake² − V²). The power is the thrust times the speed at the disc, and thrust × V of it is"
            " useful.",
            "Start by solving the first equation for V_wake. The speed at the disc is the mean of V and V_wake.",
        ],
        mistakes=[
            Mistake(
                "That is the useful power. The air crosses the disc faster than the aircraft flies.",
                gives={"power": disc.power * disc.efficiency},
            ),
            Mistake(
                "The thrust works at the speed of the air at the disc, not that of the far slipstream.",
                gives={"power": disc.power * disc.efficiency * speed_up, "efficiency": 1 / speed_up},
            ),
            Mistake(
                "That is the speed at the disc. The air gains as much again behind it.",
                gives={"wake_speed": draw.given["forward_speed"] / disc.efficiency},
            ),
            diameter_as_radius("diameter"),
        ],
    )


@practice("practice-propeller-chart", "propellers", "reading a propeller's chart")
def propeller_chart(draw: Draw) -> Posed:
    draw.number("diameter", (1.8, 2.0, 0.1, "m"), (6, 6.5, 0.25, "ft"))
    draw.number("speed", (2100, 2400, 100, "rpm"))
    draw.number("forward_speed", (34, 44, 2, "m/s"), (110, 145, 5, "ft/s"))
    _air(draw)
    static_thrust = draw.pick("static_thrust_coefficient", (0.1, 0.105, 0.11))
    ratios = np.linspace(0, 1, 101)
    thrusts, powers = static_thrust * (1 - 0.1 * ratios - 0.9 * ratios**2), static_thrust * (0.62 - 0.54 * ratios**3)
    w = draw.sheet(
        D=("diameter", k.SIZE),
        omega=("speed", k.SPEED),
        V=("forward_speed", k.VELOCITY),
        rho=("air_density", k.DENSITY),
    )
    w.let("n = omega / (2 * pi)", k.REVOLUTIONS, "Revolutions a second")
    ratio = w.let("J = V / (n * D)", k.NUMBER, "Advance ratio")
    w.read("C_T", float(np.interp(ratio, ratios, thrusts)), k.NUMBER, "Thrust coefficient at this J", using=["J"])
    w.read("C_P", float(np.interp(ratio, ratios, powers)), k.NUMBER, "Power coefficient at this J", using=["J"])
    thrust = k.FORCE.quantity(w.let("F_T = C_T * rho * n**2 * D**4", k.FORCE, "Thrust"))
    power = k.POWER.quantity(w.let("P = C_P * rho * n**3 * D**5", k.POWER, "Shaft power"))
    return Posed(
        "The chart shows a propeller's coefficients, with n in rev/s. Find the advance ratio, the thrust and the shaft "
        "power in this flight.",
        {"advance_ratio": ratio, "thrust": Answer(thrust, rtol=0.04), "shaft_power": Answer(power, rtol=0.04)},
        Steps(w.lines),
        hints=[
            "The advance ratio says where to read the two curves.",
            "The thrust is C_T·ρn²D⁴, and the shaft power is C_P·ρn³D⁵.",
            "Start with J = V/(nD), with n in revolutions a second.",
        ],
        mistakes=[Mistake("These coefficients count n in rev/s, not in rpm.", times={"speed": 60})],
        figure=chart(
            "A propeller's thrust and power coefficients fall as its advance ratio rises.",
            "advance ratio J",
            "coefficient",
            {"thrust": (ratios, thrusts), "power": (ratios, powers)},
        ),
    )


@practice("practice-top-speed", "propellers", "the top speed of an airboat")
def top_speed(draw: Draw) -> Posed:
    propeller = Propeller.from_points(
        diameter=draw.number("diameter", (1.8, 2.0, 0.1, "m"), (6, 6.5, 0.25, "ft")),
        thrust_coefficient=[draw.number("static_thrust_coefficient", (0.07, 0.09, 0.005, "")), 0],
        advance_ratio=[0, draw.number("J_at_zero_thrust", (0.5, 0.6, 0.05, ""))],
        fit="linear",
    )
    air = _air(draw)
    point = propeller.top_speed(
        speed=draw.number("speed", (1500, 1800, 100, "rpm")),
        fluid=air,
        drag_area=draw.number("drag_area", (0.004, 0.008, 0.001, "m^2"), (0.04, 0.08, 0.01, "ft^2")),
        drag_fluid=Fluid(density=draw.give("water_density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    return Posed(
        "A propeller in the air drives a boat, whose drag comes from the water. The thrust coefficient falls in a "
        "straight line from its static value to zero. Find the top speed, and the thrust at that speed.",
        {"top_speed": point.forward_speed, "thrust": point.thrust},
        point.steps,
        hints=[
            "At the top speed, the thrust equals the drag.",
            "The thrust is C_T·ρn²D⁴ with the air's density. The drag is ½ρV² × drag area with the water's.",
            "Start by trying a speed: find J, then C_T, then both forces. If the thrust is larger, try a higher speed.",
        ],
        mistakes=[Mistake("The thrust falls as the boat gains speed.", times={"J_at_zero_thrust": 1000})],
    )


@practice("practice-size-a-propeller", "propellers", "sizing a propeller")
def size_a_propeller(draw: Draw) -> Posed:
    draw.number("thrust_needed", (800, 1200, 50, "N"), (180, 270, 10, "lbf"))
    draw.number("forward_speed", (52, 62, 2, "m/s"), (170, 200, 5, "ft/s"))
    draw.number("best_advance_ratio", (0.8, 0.9, 0.05, ""))
    draw.number("thrust_coefficient", (0.046, 0.054, 0.002, ""))
    draw.give("speed_of_sound", "336 m/s", "1100 ft/s")
    _air(draw)
    w = draw.sheet(
        F_T=("thrust_needed", k.FORCE),
        V=("forward_speed", k.VELOCITY),
        J=("best_advance_ratio", k.NUMBER),
        C_T=("thrust_coefficient", k.NUMBER),
        rho=("air_density", k.DENSITY),
        c=("speed_of_sound", k.VELOCITY),
    )
    diameter = w.let("D = J / V * sqrt(F_T / (C_T * rho))", k.SIZE, "Diameter that gives the thrust")
    w.let("n = V / (J * D)", k.REVOLUTIONS, "Revolutions a second")
    speed = w.let("omega = 2 * pi * n", k.SPEED, "Shaft speed")
    mach = w.let("Ma = sqrt(V**2 + (pi * n * D)**2) / c", k.NUMBER, "Tip Mach number")
    return Posed(
        "A propeller is to cruise at its best advance ratio, where it has this thrust coefficient. Find its diameter, "
        "its shaft speed and its tip Mach number.",
        {"diameter": k.SIZE.quantity(diameter), "speed": k.SPEED.quantity(speed), "tip_Mach_number": mach},
        Steps(w.lines),
        hints=[
            "The advance ratio fixes the product nD, and the thrust then fixes D.",
            "The thrust is C_T·ρ(nD)²D². The tips meet the air at √(V² + (πnD)²).",
            "Start with nD = V/J, where n is in revolutions a second.",
        ],
        mistakes=[
            Mistake(
                "The tips move forwards as well as round.",
                gives={"tip_Mach_number": mach * math.pi / math.hypot(math.pi, draw.given["best_advance_ratio"])},
            )
        ],
    )


@challenge("challenge-real-and-ideal-propeller", "propellers", "finish the two efficiencies")
def real_and_ideal(draw: Draw) -> Posed:
    draw.give("thrust", "1780 N", "400 lbf")
    draw.give("forward_speed", "45.7 m/s", "150 ft/s")
    draw.give("wake_speed", "56.4 m/s", "185 ft/s")
    draw.give("shaft_power", "104 kW", "140 hp")
    w = draw.sheet(
        F_T=("thrust", k.FORCE),
        V=("forward_speed", k.VELOCITY),
        V_w=("wake_speed", k.VELOCITY),
        P=("shaft_power", k.POWER),
    )
    ideal = w.let("eta_ideal = 2 * V / (V + V_w)", k.FRACTION, "Ideal efficiency")
    real = w.let("eta = F_T * V / P", k.FRACTION, "Real efficiency")
    return Posed(
        "Find the propeller's ideal efficiency and its real efficiency. The wake speed is that of the far slipstream.",
        {"ideal_efficiency": ideal, "real_efficiency": real},
        Steps(w.lines),
        hints=[
            "Each efficiency is the useful power, thrust × V, over a power that is put in.",
            "The ideal efficiency is 2V/(V + V_w). The real one is thrust × V over the shaft power.",
            "Start with the useful power, and put the shaft power in the same unit.",
        ],
        remark="Even perfect blades of this diameter would leave a tenth of the power in the slipstream.",
    )


@challenge("challenge-full-throttle", "propellers", "the start of a take-off")
def full_throttle(draw: Draw) -> Posed:
    draw.give("diameter", "1.9 m")
    draw.give("engine_torque", "400 N*m")
    draw.give("air_density", "1.225 kg/m^3")
    w = draw.sheet(D=("diameter", k.SIZE), T=("engine_torque", k.TORQUE), rho=("air_density", k.DENSITY))
    lesson = Propeller.modelled(diameter="1.9 m", blades=2, blade_angle="20 deg")
    static = lesson.at(speed="2400 rpm", forward_speed="0 m/s").si
    w.read("C_T", static.thrust_coefficient, k.NUMBER, "Thrust coefficient at J = 0", using=[])
    w.read("C_P", static.power_coefficient, k.NUMBER, "Power coefficient at J = 0", using=[])
    w.let(
        "n = sqrt(2 * pi * T / (C_P * rho * D**5))", k.REVOLUTIONS, "The propeller takes the engine's power, 2πnT, so"
    )
    speed = w.let("omega = 2 * pi * n", k.SPEED, "Shaft speed")
    thrust = w.let("F_T = C_T * rho * n**2 * D**4", k.FORCE, "Static thrust")
    return Posed(
        "An aircraft with the lesson's 20° propeller stands with its brakes on. At full throttle, its engine gives "
        "this torque at any speed. Find the shaft speed that it reaches, and the static thrust. Take the coefficients "
        "from the lesson's table.",
        {"speed": k.SPEED.quantity(speed), "thrust": k.FORCE.quantity(thrust)},
        Steps(w.lines),
        hints=[
            "The shaft speeds up until the propeller takes all the power that the engine gives.",
            "The engine gives 2πnT, and the propeller takes C_P·ρn³D⁵.",
            "Start with the coefficients at J = 0. Then set the two powers equal, and solve for n.",
        ],
        remark="In flight C_P is smaller, so the same torque turns a fixed propeller faster.",
    )
