"""Practice with displacement pumps and with choosing a type."""

import math

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.marking.slips import G_US
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice, rpm_as_radians
from turbolab.physics.pumps.displacement import displacement_pump
from turbolab.physics.scaling.best_efficiency import SPECIFIC_SPEEDS, best_efficiency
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


@practice("practice-size-a-gear-pump", "classification", "sizing a gear pump")
def size_a_gear_pump(draw: Draw) -> Posed:
    pump = displacement_pump(
        flow=draw.number("flow", (20, 80, 5, "L/min"), (6, 20, 1, "gpm")),
        speed=draw.give("speed", "960 rpm", "1150 rpm"),
        pressure_rise=draw.number("pressure_rise", (60, 160, 10, "bar"), (900, 2300, 100, "psi")),
        volumetric_efficiency=draw.number("volumetric_efficiency", (0.86, 0.94, 0.02, "")),
        mechanical_efficiency=draw.number("mechanical_efficiency", (0.84, 0.92, 0.02, "")),
    )
    return Posed(
        "A gear pump must deliver this flow of oil. Find its displacement, which is the volume that it must carry in "
        "one revolution, and the torque on its shaft.",
        {"displacement": pump.displacement, "torque": pump.torque},
        pump.steps,
        hints=[
            "The pockets must carry the flow that is needed, and also what leaks back.",
            "With v the displacement and n in rev/s, Q = η_v·v·n and T = Δp·v/(2π·η_m).",
            "Start with v = Q/(η_v·n), with the same unit of time in Q and n.",
        ],
        mistakes=[
            Mistake("Some of the oil leaks back. Use the volumetric efficiency.", as_if={"volumetric_efficiency": 1.0}),
            Mistake(
                "Friction adds to the torque. Use the mechanical efficiency.", as_if={"mechanical_efficiency": 1.0}
            ),
        ],
    )


@practice("practice-expected-efficiency", "classification", "the efficiency to expect")
def expected_efficiency(draw: Draw) -> Posed:
    unit, sizes = draw.either(("L/s", (100, 30, 10)), ("gpm", (1500, 500, 150)))
    flow = draw.give("flow", Q(draw.pick("flow", sizes), unit))
    head = draw.number("head", (28, 44, 2, "m"), (110, 170, 5, "ft"))
    speed = draw.give("speed", "2900 rpm", "3500 rpm")
    draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")
    found = Duty(flow=flow, head=head, speed=speed).specific_speed().si
    efficiency = float(best_efficiency(found.metric, flow.m_as("m^3/s")))
    w = draw.sheet(Q=("flow", k.FLOW), H=("head", k.HEAD), omega=("speed", k.SPEED), rho=("density", k.DENSITY))
    number = w.let("N_Sp = omega * sqrt(Q) / (g * H)**0.75", k.NUMBER, "Specific speed")
    w.read("eta", efficiency, k.FRACTION, "Go up to the curve for this flow, and across", using=["N_Sp"])
    power = w.let("P = rho * g * Q * H / eta", k.POWER, "Shaft power")
    metric = np.linspace(*SPECIFIC_SPEEDS, 60)
    numbers = metric * found.dimensionless / found.metric
    return Posed(
        "A centrifugal pump is needed for this duty. Find its dimensionless specific speed, with ω in rad/s. Read from "
        "the chart the efficiency to expect, and estimate the shaft power.",
        {
            "specific_speed": number,
            "efficiency": Answer(efficiency, rtol=0.03),
            "shaft_power": Answer(k.POWER.quantity(power), rtol=0.03),
        },
        Steps(w.lines),
        hints=[
            "The efficiency depends on the pump's shape, which the specific speed gives, and on its size.",
            "The specific speed is ω·√Q / (gH)^¾, and the shaft power is ρgQH/η.",
            "Start with ω in rad/s, and the flow in m³/s or ft³/s.",
        ],
        mistakes=[
            Mistake(
                "The shaft must supply the losses too: divide by the efficiency.",
                gives={"shaft_power": k.POWER.quantity(power * efficiency)},
            )
        ],
        figure=chart(
            "The best efficiency of centrifugal pumps against their specific speed, for three flows.",
            "specific speed, dimensionless",
            "best efficiency (%)",
            {f"{size} {unit}": (numbers, 100 * best_efficiency(metric, Q(size, unit).m_as("m^3/s"))) for size in sizes},
        ),
    )


@challenge("challenge-piston-pump", "classification", "finish the piston pump")
def piston_pump(draw: Draw) -> Posed:
    pump = displacement_pump(
        ideal_flow=draw.give("ideal_flow", "141 L/min"),
        flow=draw.give("flow", "132 L/min"),
        pressure_rise=draw.give("pressure_rise", "60 bar"),
        mechanical_efficiency=draw.give("mechanical_efficiency", 0.9),
    )
    return Posed(
        "Find the volumetric efficiency and the shaft power of the piston pump.",
        {"volumetric_efficiency": pump.volumetric_efficiency, "shaft_power": pump.shaft_power},
        pump.steps,
        hints=[
            "The pistons push the whole ideal flow, although only a part of it is delivered.",
            "The volumetric efficiency is Q/Q_ideal, and the shaft power is Δp·Q_ideal/η_m.",
            "For the power, start with the ideal flow in m³/s and the pressure rise in Pa.",
        ],
        mistakes=[
            Mistake(
                "The shaft also pumps the water that leaks back, so use the ideal flow.",
                gives={"shaft_power": pump.shaft_power * pump.volumetric_efficiency},
            )
        ],
        remark="The flow is small, but the pressure is so high that the pump needs a large motor.",
    )


@challenge("challenge-boiler-stages", "classification", "how many stages?")
def boiler_stages(draw: Draw) -> Posed:
    draw.give("flow", "15 L/s")
    draw.give("head", "500 m")
    draw.give("speed", "2900 rpm")
    draw.give("least_specific_speed", 0.4)
    w = draw.sheet(
        Q=("flow", k.FLOW), H=("head", k.HEAD), omega=("speed", k.SPEED), N_Sp=("least_specific_speed", k.NUMBER)
    )
    head = w.let("H_stage = (omega * sqrt(Q) / N_Sp)**(4 / 3) / g", k.HEAD, "Greatest head of one stage")
    stages = math.ceil(w.let("x = H / H_stage", k.NUMBER, "Stages needed"))
    w.read("z", stages, k.NUMBER, "Round up to a whole number", using=["x"])
    return Posed(
        "A multistage pump must feed a boiler at this duty. For a fair efficiency, each stage must have at least the "
        "given dimensionless specific speed. Find the greatest head that one stage may give, and the fewest stages.",
        {"greatest_stage_head": k.HEAD.quantity(head), "stages": stages},
        Steps(w.lines),
        hints=[
            "The whole flow passes through every stage, and the stages share the head equally.",
            "Solve N_Sp = ω·√Q / (gH)^¾ for the head of one stage.",
            "Start with gH = (ω·√Q / N_Sp)^(4/3), with ω in rad/s and Q in m³/s.",
        ],
        mistakes=[rpm_as_radians()],
        remark="We round up, because with fewer stages each would give more head and have a lower specific speed.",
    )
