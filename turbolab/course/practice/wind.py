"""Practice with wind turbines."""

from turbolab.course.seeds import Draw, Posed, practice
from turbolab.physics.aero.actuator_disc import actuator_disc, wind_power
from turbolab.physics.aero.wind_yield import wind_shear
from turbolab.physics.fluid import Fluid


def _air(draw: Draw) -> Fluid:
    return Fluid(density=draw.number("air_density", (1.1, 1.24, 0.02, "kg/m^3"), (0.069, 0.077, 0.001, "lb/ft^3")))


@practice("practice-tall-tower", "wind")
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
        [
            "The power law is V = V_ref·(z/z_ref)^m, where m is the shear exponent.",
            "The wind carries the power ½ρAV³ through the swept area A = πD²/4.",
            "The rotor takes the share C_P of that, and the drive train passes on the share η of the rotor's power.",
        ],
    )


@practice("practice-slowed-wake", "wind")
def slowed_wake(draw: Draw) -> Posed:
    disc = actuator_disc(
        wind_speed=draw.number("wind_speed", (9, 12, 0.5, "m/s"), (30, 40, 2, "ft/s")),
        wake_speed=draw.number("wake_speed", (4, 7, 0.5, "m/s"), (14, 22, 2, "ft/s")),
        diameter=draw.number("diameter", (20, 60, 5, "m"), (60, 200, 20, "ft")),
        fluid=_air(draw),
    )
    return Posed(
        "Far behind a wind rotor, where the pressure is atmospheric again, the air has slowed to the wake speed. Treat "
        "the rotor as an actuator disc. Find its thrust, its power and its power coefficient.",
        {"thrust": disc.thrust, "power": disc.power, "power_coefficient": disc.power_coefficient},
        disc.steps,
        [
            "The air passes the disc at the mean of the wind speed and the wake speed. That gives the mass flow.",
            "The thrust is the mass flow times the speed that the air loses.",
            "The power is the thrust times the speed at the disc. Divide it by ½ρAV³ for the coefficient.",
        ],
    )
