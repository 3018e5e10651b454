"""Practice with the scaling laws."""

from turbolab.course.marking.answer import Answer
from turbolab.course.seeds import Draw, Mistake, Posed, practice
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
