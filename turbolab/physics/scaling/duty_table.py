"""The quantities and equations of one duty of a pump, fan or turbine."""

from dataclasses import replace
from functools import cache, partial

from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    LOSS,
    POSITIVE,
    Block,
    Equation,
    Machine,
    Variable,
    joined,
)
from turbolab.core.units import kinds as k
from turbolab.physics import blocks
from turbolab.physics.gas.ideal_gas import GAS_CONSTANT

# fmt: off
_DUTY = Block(
    [
        blocks.SPEED,
        Variable("diameter", "D", k.SIZE, POSITIVE, "diameter", words=("impeller diameter", "runner diameter")),
        Variable("head", "H", k.HEAD, POSITIVE, "head", ("net_head", "delivered_head", "manometric_head")),
        Variable("pressure_rise", "Delta_p", k.PRESSURE, POSITIVE, "pressure rise", words=("pressure drop",),
                 read=partial(k.pressure_difference, above=0)),
        Variable("hydraulic_power", "P_h", k.POWER, POSITIVE, "hydraulic power", words=("water power", "air power")),
        Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("power", "brake power", "bhp")),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency", ("overall_efficiency",)),
        Variable("torque", "T", k.TORQUE, POSITIVE, "torque", ("shaft_torque",)),
        Variable("power_loss", "P_loss", k.POWER, LOSS, "power lost"),
        Variable("specific_heat", "c", GAS_CONSTANT, POSITIVE, "specific heat", undefined="nothing is lost"),
        Variable("temperature_rise", "Delta_T", blocks.TEMPERATURE_RISE, LOSS,
                 "warming of a liquid that takes up all the loss",
                 read=blocks.read_temperature_rise),
        Variable("tip_speed", "U", k.VELOCITY, POSITIVE, "tip speed", words=("peripheral velocity", "blade speed")),
        Variable("speed_constant", "K_u", k.NUMBER, POSITIVE, "tip speed / √(2gH)",
                 words=("speed ratio", "speed factor")),
        Variable("unit_speed", "omega_u", k.SPEED, POSITIVE, "speed under a head of 1 m"),
        Variable("unit_flow", "Q_u", k.FLOW, POSITIVE, "flow under a head of 1 m", words=("unit discharge",)),
        Variable("unit_power", "P_u", k.POWER, POSITIVE, "shaft power under a head of 1 m"),
        Variable("count", "n", k.NUMBER, COUNT, "machines side by side",
                 words=("units", "parallel", "number of machines")),
        Variable("plant_flow", "Q_plant", k.FLOW, POSITIVE, "flow of all the machines", words=("total flow",)),
        Variable("plant_power", "P_plant", k.POWER, POSITIVE, "shaft power of all the machines",
                 words=("total power",)),
    ],
    [
        Equation("Delta_p = rho * g * H", "Pressure rise"),
        Equation("P_h = rho * g * Q * H", "Hydraulic power"),
        Equation("P_h = Q * Delta_p", "Hydraulic power"),
        Equation("P = omega * T", "Shaft power"),
        Equation("P_loss = mdot * c * Delta_T", "Power lost"),
        Equation("U = omega * D / 2", "Tip speed"),
        Equation("K_u = U / sqrt(2 * g * H_stage)", "Speed constant"),
        Equation("omega_u = omega / sqrt(H)", "Unit speed", {"omega_u": "rpm", "omega": "rpm", "H": "m"}),
        Equation("Q_u = Q / sqrt(H)", "Unit flow", {"Q_u": "m^3/s", "Q": "m^3/s", "H": "m"}),
        Equation("P_u = P / H**(3 / 2)", "Unit power", {"P_u": "kW", "P": "kW", "H": "m"}),
        Equation("Q_plant = n * Q", "Flow of all the machines"),
        Equation("P_plant = n * P", "Power of all the machines"),
    ],
)
_PUMP = [
    Equation("eta = P_h / P", "Efficiency"),
    Equation("P_loss = P - P_h", "Power lost"),
    Equation("Delta_T = g * H * (1 / eta - 1) / c", "Warming of the liquid"),
]
_TURBINE = [
    Equation("eta = P / P_h", "Efficiency"),
    Equation("P_loss = P_h - P", "Power lost"),
    Equation("Delta_T = g * H * (1 - eta) / c", "Warming of the liquid"),
]
_PER_RUNNER = Variable("runner_share", "P_1", k.POWER, POSITIVE, "shaft power of one stage and eye", hidden=True)
# fmt: on
_OVER_ONE = "The efficiency is over 100 %, which cannot be. Check the data and their units"


@cache
def table(*, turbine: bool, double_suction: bool) -> Machine:
    """The table of a pump or fan, or of a turbine. Its specific speeds are those of one stage and one eye."""
    if turbine:
        shared = "P_1 = P / (2 * z_s)" if double_suction else "P_1 = P / z_s"
        own = [Block([_PER_RUNNER], [*_TURBINE, Equation(shared, "Shaft power of one runner")])]
        own += [blocks.specific_speeds(head="H_stage", power="P_1")]
    else:
        own = [Block([], _PUMP), blocks.specific_speeds(head="H_stage", flow="Q_eye" if double_suction else "Q")]
    over_one = f"{_OVER_ONE}." if turbine else f"{_OVER_ONE}, and for a turbine give turbine=True."
    whole = joined(
        _DUTY,
        blocks.FLOW,
        blocks.STAGES,
        *([blocks.TWO_EYES] if double_suction else []),
        *own,
        efficiency={"range": replace(EFFICIENCY, wider=POSITIVE, note=over_one)},
        pressure_rise={"label": "pressure drop" if turbine else "pressure rise"},
    )
    example = {"flow": 0.057, "head": 83.0, "efficiency": 0.77, "speed": 152.0, "diameter": 0.37, "stages": 2.0}
    example |= {"count": 3.0, "density": 998.0, "specific_heat": 4180.0}
    usual = ("speed", "diameter", "flow", "head", *(() if turbine else ("pressure_rise",)), "hydraulic_power")
    usual += ("shaft_power", "efficiency", "torque")
    return Machine("Duty", *whole, [blocks.ONE_STAGE, blocks.ONE_MACHINE], example, usual, ("flow", "speed"))
