"""Practice with propellers."""

import math
from typing import Any

from turbolab.course.seeds import Draw, Mistake, Posed, diameter_as_radius, practice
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
