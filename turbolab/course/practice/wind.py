"""Practice with wind turbines."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.marking.answer import Answer
from turbolab.course.pictures import chart
from turbolab.course.seeds import Draw, Mistake, Posed, challenge, diameter_as_radius, practice
from turbolab.physics.aero.actuator_disc import actuator_disc, wind_power
from turbolab.physics.aero.wind_yield import YEAR, wind_shear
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


@practice("practice-size-a-rotor", "wind", "sizing a rotor")
def size_a_rotor(draw: Draw) -> Posed:
    rotor = wind_power(
        power=draw.number("electric_power", (200, 900, 50, "kW")),
        wind_speed=draw.number("wind_speed", (9, 12, 0.5, "m/s"), (20, 27, 1, "mph")),
        power_coefficient=draw.number("power_coefficient", (0.4, 0.48, 0.02, "")),
        tip_speed_ratio=draw.number("tip_speed_ratio", (6, 8, 0.5, "")),
        efficiency=draw.number("drive_train_efficiency", (0.88, 0.94, 0.02, "")),
        fluid=_air(draw),
    )
    return Posed(
        "A turbine must deliver this electric power in this wind. Find the diameter of its rotor, the rotor's speed "
        "and the torque on its shaft.",
        {"diameter": rotor.diameter, "speed": rotor.speed, "torque": rotor.torque},
        rotor.steps,
        hints=[
            "The power fixes the swept area, and the tip-speed ratio then fixes the speed.",
            "The shaft power is P = C_P·½ρAV³ = ωT, and the tip-speed ratio is ωR/V.",
            "Start with the shaft power: the electric power divided by the drive train's efficiency.",
        ],
        mistakes=[
            Mistake("The rotor must also supply the drive train's losses.", as_if={"drive_train_efficiency": 1.0}),
            Mistake("The tip speed is ω times the radius, not the diameter.", gives={"speed": rotor.speed / 2}),
        ],
    )


def _sum_bins(w: Working, edges: Sequence[float], powers: Sequence[float]) -> dict[str, Any]:
    """Work a year of Rayleigh winds by bins, in SI, on a sheet that holds `V_mean` and `P_rated`."""
    for i, edge in enumerate(edges, start=1):
        w.given(**{f"V_{i}": (edge, k.VELOCITY)})
        w.let(f"S_{i} = exp(-(pi / 4) * (V_{i} / V_mean)**2)", k.NUMBER, f"Share of the year above edge {i}")
    for i, power in enumerate(powers, start=1):
        w.read(f"P_{i}", power, k.ELECTRIC_POWER, f"The curve's power at the middle of bin {i}")
    terms = " + ".join(f"(S_{i} - S_{i + 1}) * P_{i}" for i in range(1, len(edges)))
    mean = w.let(f"P_mean = {terms}", k.ELECTRIC_POWER, "Mean power")
    factor = w.let("CF = P_mean / P_rated", k.FRACTION, "Capacity factor")
    w.given(t=(YEAR, k.TIME))
    energy = w.let("E = P_mean * t", k.ENERGY, "Energy in a year")
    return {
        "mean_power": k.ELECTRIC_POWER.quantity(mean),
        "capacity_factor": factor,
        "annual_energy": k.ENERGY.quantity(energy),
    }


@practice("practice-year-of-wind", "wind", "a year's energy from a power curve")
def year_of_wind(draw: Draw) -> Posed:
    unit, edges = draw.either(("m/s", (3, 6, 9, 12, 25)), ("mph", (8, 14, 20, 26, 56)))
    mean = draw.number("mean_wind_at_hub", (6, 8.5, 0.5, "m/s"), (14, 19, 1, "mph"))
    rating = draw.number("rated_power", (1500, 4000, 500, "kW")).m_as("kW")
    cut_in, rated, cut_out = edges[0], edges[-2], edges[-1]

    def kilowatts(wind: np.ndarray) -> np.ndarray:
        return np.asarray(rating * np.clip((wind**3 - cut_in**3) / (rated**3 - cut_in**3), 0, 1))

    middles = (np.array(edges[:-1]) + np.array(edges[1:])) / 2
    w = draw.sheet(V_mean=("mean_wind_at_hub", k.VELOCITY), P_rated=("rated_power", k.ELECTRIC_POWER))
    year = _sum_bins(w, [Q(edge, unit).m_as("m/s") for edge in edges], (1000 * kilowatts(middles)).tolist())
    winds = np.append(np.linspace(0, rated, 50), cut_out)
    return Posed(
        "The chart shows a turbine's power curve. The wind at its hub follows the Rayleigh distribution. Using bins "
        f"with edges at {', '.join(map(str, edges[:-1]))} and {cut_out} {unit}, estimate the mean power, the capacity "
        "factor and the energy in a year.",
        {name: Answer(value, rtol=0.04) for name, value in year.items()},
        Steps(w.lines),
        hints=[
            "The mean power is the sum, over the bins, of the share of the year times the power.",
            "The wind exceeds V for the share S = exp(−(π/4)·(V/V_mean)²) of the year, which has 8760 hours.",
            "Start with S at each edge, and subtract to get each bin's share. Read the power at each bin's middle.",
        ],
        mistakes=[
            Mistake(
                "The mean power is not the power at the mean wind. Weight each bin's power by its share of the year.",
                gives={"mean_power": Q(float(kilowatts(np.asarray(mean.m_as(unit)))), "kW")},
            ),
            Mistake(
                "The turbine gives its rated power for only part of the year. Use the mean power.",
                gives={"annual_energy": Q(rating * 8760, "kWh")},
            ),
        ],
        figure=chart(
            "A turbine's power rises from cut-in to its rating, and stays there until cut-out.",
            f"wind speed at the hub ({unit})",
            "electric power (kW)",
            {"turbine": (np.append(winds, cut_out), np.append(kilowatts(winds), 0))},
        ),
    )


@challenge("challenge-windy-site", "wind", "a year at a windy site")
def windy_site(draw: Draw) -> Posed:
    draw.give("mean_wind_at_hub", "12 m/s")
    draw.give("rated_power", "5000 kW")
    w = draw.sheet(V_mean=("mean_wind_at_hub", k.VELOCITY), P_rated=("rated_power", k.ELECTRIC_POWER))
    year = _sum_bins(w, (3, 6, 9, 12, 25), (290e3, 1460e3, 3980e3, 5000e3))
    return Posed(
        "A turbine gives 290, 1460, 3980 and 5000 kW in the four bins whose edges are 3, 6, 9, 12 and 25 m/s. The "
        "wind follows the Rayleigh distribution. Find the mean power, the capacity factor and the energy in a year.",
        year,
        Steps(w.lines),
        hints=[
            "The mean power is the sum, over the bins, of the share of the year times the power.",
            "The capacity factor is the mean power over the rated power. The energy is the mean power times 8760 h.",
            "Start with each bin's share: exp(−(π/4)·(V/V_mean)²) at its lower edge, less that at its upper edge.",
        ],
        plan="Weight the power in each bin by its share of the year, and add.",
        remark="A steady wind at this mean would give the rated power. The mean power is far less, because light "
        "winds give less than the rating and strong ones cannot give more.",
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
