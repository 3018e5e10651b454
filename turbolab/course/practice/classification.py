"""Practice with displacement pumps and with choosing a type."""

import math

from turbolab.core.units.quantity import G
from turbolab.course.marking.slips import G_US
from turbolab.course.seeds import Draw, Mistake, Posed, practice, rpm_as_radians
from turbolab.physics.pumps.displacement import displacement_pump
from turbolab.physics.scaling.duty import Duty


@practice("practice-gear-pump", "classification", "a gear pump")
def gear_pump(draw: Draw) -> Posed:
    pump = displacement_pump(
        pocket_volume=draw.number("pocket_volume", (1.0, 3.0, 0.25, "cm^3"), (0.06, 0.18, 0.02, "in^3")),
        pockets_per_rotor=draw.number("teeth_per_gear", (10, 16, 1, "")),
        rotors=2,
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        volumetric_efficiency=draw.number("volumetric_efficiency", (0.86, 0.96, 0.02, "")),
        pressure_rise=draw.number("pressure_rise", (40, 120, 10, "bar"), (600, 1800, 100, "psi")),
        mechanical_efficiency=draw.number("mechanical_efficiency", (0.84, 0.92, 0.02, "")),
    )
    return Posed(
        "A pump has two equal gears, and each gap between teeth delivers one pocket of oil in a revolution. The "
        "volumetric efficiency is the share of that oil that does not leak back, and the mechanical efficiency is the "
        "loss-free torque over the real one. Find the flow and the shaft power.",
        {"flow": pump.flow, "shaft_power": pump.shaft_power},
        pump.steps,
        hints=[
            "Each revolution carries a fixed volume, whatever the pressure. Some of it leaks back, but the shaft must"
            " pump all of it.",
            "With v the volume of a revolution and n in rev/s, Q = η_v·v·n and P = Δp·v·n/η_m.",
            "Start with v. Both gears carry oil, so v = 2 × teeth × pocket volume.",
        ],
        mistakes=[
            Mistake("Both gears carry oil, and not only one.", times={"pocket_volume": 0.5}),
            Mistake("Some of the oil leaks back. Use the volumetric efficiency.", as_if={"volumetric_efficiency": 1.0}),
            Mistake(
                "The shaft also pumps the oil that leaks back, so use the flow before leakage.",
                gives={"shaft_power": pump.shaft_power * draw.given["volumetric_efficiency"]},
            ),
            Mistake(
                "Friction adds to the shaft power. Use the mechanical efficiency.", as_if={"mechanical_efficiency": 1.0}
            ),
            Mistake("The volume is for one revolution, so use rev/s and not rad/s.", times={"speed": 2 * math.pi}),
        ],
    )


@practice("practice-pump-type", "classification", "the type of pump")
def pump_type(draw: Draw) -> Posed:
    # Each range lies well inside one type, so that the verdict does not hang on where a book draws the line.
    flow, head = draw.pick(
        "duty",
        [
            (((0.04, 0.1, 0.005, "m^3/s"), (500, 1200, 50, "gpm")), ((20, 40, 2, "m"), (80, 140, 5, "ft"))),
            (((0.3, 0.4, 0.01, "m^3/s"), (4500, 6000, 100, "gpm")), ((12, 15, 0.5, "m"), (50, 60, 2, "ft"))),
            (((0.3, 0.4, 0.01, "m^3/s"), (3500, 4500, 100, "gpm")), ((5, 6, 0.2, "m"), (17, 20, 0.5, "ft"))),
        ],
    )
    duty = Duty(
        flow=draw.number("flow", *flow),
        head=draw.number("head", *head),
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
    )
    found = duty.specific_speed()
    return Posed(
        "A pump is needed for this duty. Find its dimensionless specific speed, with ω in rad/s, and say whether it "
        "should be centrifugal, mixed or axial. The customary limits are 1.5 and 3.3.",
        {"specific_speed": found.dimensionless, "pump_type": found.machine_type},
        found.steps,
        hints=[
            "Specific speed combines speed, flow and head into one number that does not depend on the pump's size.",
            "The specific speed is ω·√Q / (gH)^¾.",
            "Start with ω in rad/s. Then use one set of units: m³/s and m, or ft³/s and ft with g = 32.17 ft/s².",
        ],
        mistakes=[
            rpm_as_radians(),
            Mistake("That is the form with the speed in rev/s. Use rad/s.", times={"speed": 1 / (2 * math.pi)}),
            Mistake(
                "The head must be multiplied by g, or the result has a dimension.",
                times={"head": 1 / draw.either(G, G_US)},
            ),
        ],
        remark="A pump is centrifugal below 1.5, axial above 3.3, and of mixed flow in between.",
    )
