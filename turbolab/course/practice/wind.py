"""Practice with wind turbines."""

from typing import Any

from turbolab.core.units.quantity import Q
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice
from turbolab.physics.aero.actuator_disc import actuator_disc, wind_power
from turbolab.physics.aero.wind_yield import wind_shear
from turbolab.physics.fluid import Fluid


def _air(draw: Draw) -> Fluid:
    return Fluid(density=draw.number("air_density", (1.1, 1.24, 0.02, "kg/m^3"), (0.069, 0.077, 0.001, "lb/ft^3")))


@practice("practice-tall-tower", "wind", "wind at a tall tower")
def tall_tower(draw: Draw) -> Posed:
    at_hub = wind_shear(
        wind_speed=draw.number("wind_at_mast", (5, 7, 0.5, "m/s"), (11, 16, 1, "mph")),
        measured_at=draw.give("mast_height", "10 m", "30 ft"),
        height=draw.number("hub_height", (70, 110, 10, "m"), (240, 360, 20, "ft")),
        shear_exponent=draw.number("shear_exponent", (0.12, 0.2, 0.02, "")),
    )
    turbine = wind_power(
        wind_speed=at_hub.wind_speed,
        diameter=draw.number("diameter", (60, 110, 10, "m"), (200, 360, 20, "ft")),
        power_coefficient=draw.number("power_coefficient", (0.4, 0.48, 0.02, "")),
        efficiency=draw.number("drive_train_efficiency", (0.9, 0.95, 0.01, "")),
        fluid=_air(draw),
    )
    return Posed(
        "A steady wind is measured on a short mast, and grows with height by the power law. Find the wind speed at a "
        "turbine's hub. Taking that speed over the whole rotor, find the electric power.",
        {"hub_wind_speed": at_hub.wind_speed, "power": turbine.power},
        at_hub.steps + turbine.steps,
        hints=[
            "The wind is faster at the hub than at the mast, and its power goes as the cube of its speed.",
            "V = V_ref·(z/z_ref)^m, where m is the shear exponent. The electric power is η·C_P·½ρAV³.",
            "Start with the wind at the hub, in m/s or ft/s. Then find the swept area A = πD²/4.",
        ],
        mistakes=[
            Mistake("Use the wind at the hub, not that at the mast.", as_if={"hub_height": draw.given["mast_height"]}),
            Mistake("The drive train loses some of the rotor's power.", as_if={"drive_train_efficiency": 1.0}),
            Mistake("The power in the wind is ½ρAV³. Was the ½ lost?", gives={"power": 2 * turbine.power}),
            diameter_as_radius("diameter"),
        ],
    )


@practice("practice-slowed-wake", "wind", "a slowed wake")
def slowed_wake(draw: Draw) -> Posed:
    disc = actuator_disc(
        wind_speed=draw.number("wind_speed", (9, 12, 0.5, "m/s"), (30, 40, 2, "ft/s")),
        wake_speed=draw.number("wake_speed", (4, 7, 0.5, "m/s"), (14, 22, 2, "ft/s")),
        diameter=draw.number("diameter", (20, 60, 5, "m"), (60, 200, 20, "ft")),
        fluid=_air(draw),
    )
    answers: dict[str, Any] = {"thrust": disc.thrust, "power": disc.power, "power_coefficient": disc.power_coefficient}
    wind_over_disc = 1 / (1 - disc.induction)
    return Posed(
        "Far behind a wind rotor, where the pressure is atmospheric again, the air has slowed to the wake speed. Treat "
        "the rotor as an actuator disc. Find its thrust, its power and its power coefficient.",
        answers,
        disc.steps,
        hints=[
            "The rotor's thrust is the momentum that the air loses each second, and its power is the work of that "
            "thrust.",
            "Thrust = ρA·V_disc·(V − V_wake), power = thrust × V_disc, and C_P is the power over ½ρAV³.",
            "Start with V_disc: it is the mean of the wind speed and the wake speed.",
        ],
        mistakes=[
            Mistake(
                "The air crosses the disc more slowly than the wind. Use that speed for the mass flow and the power.",
                gives={name: value * wind_over_disc for name, value in answers.items()},
            ),
            diameter_as_radius("diameter"),
        ],
    )


@challenge("challenge-smallest-rotor", "wind", "the smallest rotor")
def smallest_rotor(draw: Draw) -> Posed:
    rotor = wind_power(
        power=draw.give("power", "5 kW"),
        wind_speed=draw.give("wind_speed", "8 m/s", "18 mph"),
        power_coefficient=16 / 27,
        fluid=Fluid(density=draw.give("air_density", "1.2 kg/m^3", "0.075 lb/ft^3")),
    )
    return Posed(
        "A maker claims that a rotor 4 m (13 ft) across gives this power in this wind. Find the least diameter that "
        "could do so. Is the claim possible?",
        {"least_diameter": rotor.diameter, "claim_is_possible": bool(rotor.diameter <= Q("4 m"))},
        rotor.steps,
        hints=[
            "No open rotor takes more of the wind's power than Betz's limit allows.",
            "P = C_P·½ρAV³, with C_P = 16/27 at the limit.",
            "Start by solving for the swept area A.",
        ],
        plan="The smallest rotor is the one that works at Betz's limit.",
        remark="Even an ideal rotor must be larger than the maker's. A real one must be larger still.",
    )
