"""Practice with the scaling laws."""

import math

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, practice, rpm_as_radians
from turbolab.physics.fluid import Fluid
from turbolab.physics.scaling.duty import Duty
from turbolab.physics.scaling.step_up import step_up


@practice("practice-similar-pump", "scaling", "a similar pump")
def similar_pump(draw: Draw) -> Posed:
    tested = Duty(
        diameter=draw.number("diameter", (230, 270, 10, "mm"), (9, 10, 0.5, "in")),
        speed=draw.give("speed", "1450 rpm", "1750 rpm"),
        flow=draw.number("flow", (20, 40, 2, "L/s"), (300, 600, 50, "gpm")),
        head=draw.number("head", (13, 17, 1, "m"), (55, 70, 5, "ft")),
        efficiency=draw.number("efficiency", (0.72, 0.82, 0.02, "")),
        fluid=Fluid(density=draw.give("density", "998 kg/m^3", "62.3 lb/ft^3")),
    )
    new = tested.similar(
        flow=draw.number("new_flow", (120, 240, 20, "L/s"), (2000, 4000, 250, "gpm")),
        head=draw.number("new_head", (24, 40, 2, "m"), (90, 140, 10, "ft")),
        fluid=Fluid(density=draw.number("new_density", (800, 900, 20, "kg/m^3"), (50, 56, 1, "lb/ft^3"))),
    )
    return Posed(
        "A pump has been tested in water at its best-efficiency point. A geometrically similar pump is to give a new "
        "flow and head of a light oil, at the same efficiency. Find its diameter, speed and shaft power.",
        {"new_diameter": new.diameter, "new_speed": new.speed, "new_shaft_power": new.shaft_power},
        new.steps,
        hints=[
            "Similar pumps at the same point of their curves share Q/(ωD³) and H/(ω²D²). That is two equations for ω "
            "and D.",
            "Eliminate ω: the ratio of diameters is (ratio of flows)^½ / (ratio of heads)^¼. The shaft power is "
            "ρgQH/η.",
            "Start with the two ratios, new over old. With the new diameter, either coefficient gives the new speed.",
        ],
        mistakes=[
            Mistake(
                "The speed changes too, so the flows alone do not fix the diameter.",
                gives={"new_diameter": tested.diameter * (new.flow / tested.flow).m_as("") ** (1 / 3)},
            ),
            Mistake(
                "The speed changes too, so the heads alone do not fix the diameter.",
                gives={"new_diameter": tested.diameter * (new.head / tested.head).m_as("") ** (1 / 2)},
            ),
            Mistake("The new pump moves oil. Use its density.", as_if={"new_density": draw.given["density"]}),
            Mistake(
                "That is the power that the oil gains. Divide by the efficiency.",
                gives={"new_shaft_power": new.hydraulic_power},
            ),
        ],
    )


@practice("practice-model-turbine", "scaling", "from model to prototype")
def model_turbine(draw: Draw) -> Posed:
    model = Duty(
        speed=draw.number("model_speed", (700, 900, 50, "rpm")),
        head=draw.number("model_head", (12, 18, 1, "m"), (40, 60, 5, "ft")),
        flow=draw.number("model_flow", (0.3, 0.45, 0.05, "m^3/s"), (10, 16, 1, "ft^3/s")),
        efficiency=draw.number("model_efficiency", (0.85, 0.9, 0.01, "")),
        turbine=True,
    )
    scale = draw.number("size_ratio", (5, 12, 1, ""))
    full = model.similar(size_ratio=scale, head=draw.number("head", (60, 120, 10, "m"), (200, 400, 25, "ft")))
    stepped = step_up(model.efficiency, scale)
    return Posed(
        "A model turbine has been tested at its best-efficiency point. The prototype is larger by the given ratio and "
        "works under a higher head. Find its speed and flow, and its efficiency by Moody's rule with the exponent 1/5.",
        {
            "speed": full.speed,
            "flow": full.flow,
            "efficiency": Answer(stepped.efficiency, starts_from=model.efficiency),
        },
        full.steps + stepped.steps,
        hints=[
            "Model and prototype share their head and capacity coefficients. The larger machine loses a smaller share"
            " of the power.",
            "ωD goes as √H, and Q goes as ωD³. Moody's rule is 1 − η = (1 − η_model)/(size ratio)^(1/5).",
            "Start with the ratio of speeds: it is the square root of the ratio of heads, over the size ratio.",
        ],
        mistakes=[
            Mistake(
                "It is ωD that goes as √H, so the larger runner turns more slowly.",
                gives={"speed": full.speed * scale, "flow": full.flow * scale},
            ),
            Mistake(
                "The head goes as the square of ωD, so take the square root of its ratio.",
                times={"head": (full.head / model.head).m_as("")},
            ),
            Mistake(
                "The size ratio is upside down: the larger machine is the more efficient.",
                gives={"efficiency": 1 - (1 - model.efficiency) * scale**0.2},
            ),
        ],
    )


@practice("practice-coefficient-chart", "scaling", "reading a chart of coefficients")
def coefficient_chart(draw: Draw) -> Posed:
    shutoff, free = draw.pick("shutoff", (0.15, 0.16, 0.17)), draw.pick("free_delivery", (0.035, 0.04, 0.045))
    diameter = draw.number("diameter", (240, 360, 20, "mm"), (10, 14, 1, "in"))
    speed = draw.give("speed", "1450 rpm", "1750 rpm")
    rough = draw.pick("share", (0.6, 0.65, 0.7)) * shutoff
    draw.rounded("head", Duty.from_coefficients(head=rough, speed=speed, diameter=diameter).head, "m", "ft")
    w = draw.sheet(omega=("speed", k.SPEED), D=("diameter", k.SIZE), H=("head", k.HEAD))
    head_coefficient = w.let("C_H = g * H / (omega**2 * D**2)", k.NUMBER, "Head coefficient")
    capacity = free * np.sqrt(1 - head_coefficient / shutoff)
    w.read("C_Q", capacity, k.NUMBER, "Go across from C_H to the curve, and down", using=["C_H"])
    flow = k.FLOW.quantity(w.let("Q = C_Q * omega * D**3", k.FLOW, "Flow"))
    capacities = np.linspace(0, free, 50)
    return Posed(
        "The chart is for a family of similar pumps, with the speed in rad/s. One of them has the given diameter and "
        "speed, and works against the given head. Find its head coefficient and its flow.",
        {"head_coefficient": head_coefficient, "flow": Answer(flow, rtol=0.04)},
        Steps(w.lines),
        hints=[
            "Every pump of the family has this one curve. The head tells you where on it this pump runs.",
            "The head coefficient is gH/(ω²D²), and the capacity coefficient is Q/(ωD³).",
            "Start with ω in rad/s, and with H and D in the same unit of length as g.",
        ],
        mistakes=[
            Mistake(
                "This chart counts the speed in rad/s, not rev/s.",
                gives={"head_coefficient": head_coefficient * (2 * math.pi) ** 2, "flow": flow / (2 * math.pi)},
            )
        ],
        figure=chart(
            "The head coefficient falls as the capacity coefficient rises.",
            "capacity coefficient",
            "head coefficient",
            {"family": (capacities, shutoff * (1 - (capacities / free) ** 2))},
        ),
    )


@practice("practice-how-many-stages", "scaling", "stages from specific speed")
def how_many_stages(draw: Draw) -> Posed:
    flow = draw.number("flow", (20, 40, 2, "L/s"), (300, 600, 50, "gpm"))
    speed = draw.give("speed", "2900 rpm", "3500 rpm")
    least = draw.number("least_specific_speed", (0.45, 0.6, 0.05, ""))
    one_stage = Duty(flow=flow, speed=speed, dimensionless_specific_speed=least).head
    draw.rounded("head", draw.pick("rough_stages", (2.3, 3.3, 4.3)) * one_stage, "m", "ft")
    w = draw.sheet(
        omega=("speed", k.SPEED), Q=("flow", k.FLOW), H=("head", k.HEAD), N_least=("least_specific_speed", k.NUMBER)
    )
    single = w.let("N_Sp = omega * sqrt(Q) / (g * H)**(3/4)", k.NUMBER, "Specific speed with one stage")
    most = w.let("H_stage = (omega * sqrt(Q) / N_least)**(4/3) / g", k.HEAD, "Greatest head of a stage")
    stages = w.let("z_s = H / H_stage", k.NUMBER, "Stages needed, before rounding up")
    return Posed(
        "A pump is to give this flow and head at this speed. Find its dimensionless specific speed (in rad/s) if it "
        "has one stage. For a good efficiency, each stage must have at least the specific speed given. Find the "
        "greatest head of a stage, and the smallest number of stages.",
        {"specific_speed": single, "stage_head": k.HEAD.quantity(most), "stages": math.ceil(stages)},
        Steps(w.lines),
        hints=[
            "The whole flow passes through each stage, but the stages share the head.",
            "The specific speed is ω√Q/(gH)^¾, where H is the head of one stage. Solve that for H.",
            "Start with ω in rad/s, and the flow in m³/s or ft³/s.",
        ],
        mistakes=[
            rpm_as_radians(),
            Mistake("Round up: with fewer stages, each has too much head.", gives={"stages": math.floor(stages)}),
        ],
        remark=f"A pump has a whole number of stages, so we round up to {math.ceil(stages)}.",
    )


@challenge("challenge-slower-pump", "scaling", "finish the slower pump")
def slower_pump(draw: Draw) -> Posed:
    rated = Duty(
        speed=draw.give("speed", "1750 rpm"),
        flow=draw.give("flow", "95 L/s", "1500 gpm"),
        head=draw.give("head", "54 m", "180 ft"),
        shaft_power=draw.give("shaft_power", "63 kW", "85 hp"),
    )
    slowed = rated.similar(head=draw.give("new_head", "45 m", "150 ft"))
    return Posed(
        "The pump is slowed until it gives the new head at the homologous point. Find its flow and shaft power.",
        {"new_flow": slowed.flow, "new_shaft_power": slowed.shaft_power},
        slowed.steps,
        hints=[
            "The diameter and the liquid are the same, so only the ratio of speeds matters.",
            "The flow goes as the speed, and the power as its cube.",
            "Start with the ratio of speeds, which is the square root of the ratio of heads.",
        ],
        remark="The speed falls by 9 %, and the power by 24 %.",
    )


@challenge("challenge-lower-reservoir", "scaling", "finish the turbine at a lower head")
def lower_reservoir(draw: Draw) -> Posed:
    draw.give("flow", "9 m^3/s")
    draw.give("shaft_power", "2000 kW")
    draw.give("head", "25 m")
    draw.give("new_head", "20 m")
    w = draw.sheet(Q_A=("flow", k.FLOW), P_A=("shaft_power", k.POWER), H_A=("head", k.HEAD), H_B=("new_head", k.HEAD))
    flow = w.let("Q_B = Q_A * sqrt(H_B / H_A)", k.FLOW, "The unit flow is the same, so")
    power = w.let("P_B = P_A * (H_B / H_A)**(3/2)", k.POWER, "The unit power is the same, so")
    return Posed(
        "Find the turbine's flow and shaft power at the homologous point under the new head.",
        {"new_flow": k.FLOW.quantity(flow), "new_shaft_power": k.POWER.quantity(power)},
        Steps(w.lines),
        hints=[
            "One turbine has the same unit quantities at all its homologous points.",
            "The flow is the unit flow times √H, and the power is the unit power times H^(3/2).",
            "Start with the square root of the new head, in metres.",
        ],
        remark="The head falls by 20 % and the power by 28 %, because the flow falls too.",
    )


@challenge("challenge-test-in-air", "scaling", "a water pump tested in air")
def model_in_air(draw: Draw) -> Posed:
    model = Duty(
        speed=draw.give("model_speed", "2900 rpm"),
        flow=draw.give("model_flow", "0.2 m^3/s"),
        pressure_rise=draw.give("model_pressure_rise", "900 Pa"),
        shaft_power=draw.give("model_shaft_power", "220 W"),
        fluid=Fluid(density=draw.give("air_density", "1.2 kg/m^3")),
    )
    full = model.similar(
        size_ratio=draw.give("size_ratio", 2),
        speed=draw.give("speed", "725 rpm"),
        fluid=Fluid(density=draw.give("water_density", "998 kg/m^3")),
    )
    return Posed(
        "To save power, a half-size model of a water pump is tested in air. Find the flow, head and shaft power of "
        "the full-size pump in water, at the homologous point. Neglect the change in Reynolds number.",
        {"flow": full.flow, "head": full.head, "shaft_power": full.shaft_power},
        full.steps,
        hints=[
            "The coefficients are the same in any fluid, if each head is a height of the fluid that is pumped.",
            "Q goes as ωD³, H as ω²D², and P as ρω³D⁵.",
            "Start with the model's head, Δp/(ρg), with the density of air.",
        ],
        remark="The model takes about 1/400 of the power. Its Reynolds number is lower, so it is a little less "
        "efficient than the real pump would be, and it can tell us nothing about cavitation.",
    )
