"""A hydroelectric plant: the chain from the gross head to the grid."""

from collections.abc import Sequence
from functools import cache, partial
from typing import Any

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    LOSS,
    LOSS_SHARE,
    NOT_NEGATIVE,
    POSITIVE,
    Assumption,
    Block,
    Equation,
    Machine,
    Variable,
    joined,
)
from turbolab.core.errors import InputError, expect
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import blocks, stubs
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import PartSI
from turbolab.physics.piping.parts import Outlet, Part

_POWER = k.ELECTRIC_POWER
Penstock = Part | Sequence[Part] | None


def read_penstock(penstock: Penstock) -> tuple[PartSI, ...]:
    """The `penstock=` argument, as parts in a row."""
    parts: Any = () if penstock is None else tuple(penstock) if isinstance(penstock, list | tuple) else (penstock,)
    for part in parts:
        expect(part, "penstock", Part, "a tl.Pipe or tl.Loss, or a list of them")
        if isinstance(part, Outlet):
            raise InputError("A penstock ends at the turbine, so it has no tl.Outlet. Leave that out.")
    return tuple(part.si for part in parts)


# fmt: off
_CHAIN = Block(
    [
        Variable("net_head", "H", k.HEAD, POSITIVE, "net head", words=("head", "effective head"),
                 impossible="The loss leaves nothing of the gross head."),
        Variable("ideal_power", "P_ideal", _POWER, POSITIVE, "ideal power, from the gross head"),
        Variable("hydraulic_power", "P_h", _POWER, POSITIVE, "hydraulic power", words=("water power",)),
        Variable("shaft_power", "P", _POWER, POSITIVE, "shaft power", words=("brake power", "power")),
        Variable("electric_power", "P_e", _POWER, POSITIVE, "electric power", words=("power", "output")),
        Variable("turbine_efficiency", "eta_t", k.FRACTION, EFFICIENCY, "turbine efficiency",
                 words=("overall efficiency",)),
        Variable("generator_efficiency", "eta_g", k.FRACTION, EFFICIENCY, "generator efficiency"),
        Variable("other_loss", "f_other", k.FRACTION, LOSS_SHARE, "other losses / generator output"),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency of the plant", words=("overall efficiency",)),
        Variable("head_loss_power", "P_L", _POWER, NOT_NEGATIVE, "power lost in the penstock"),
        Variable("turbine_loss", "P_t", _POWER, LOSS, "power lost in the turbine"),
        Variable("count", "n", k.NUMBER, COUNT, "units", words=("units", "turbines", "number of machines")),
        Variable("plant_flow", "Q_plant", k.FLOW, POSITIVE, "flow of all units", words=("total flow",)),
        Variable("plant_shaft_power", "P_shafts", _POWER, POSITIVE, "shaft power of all units", words=("total power",)),
        Variable("plant_power", "P_plant", _POWER, POSITIVE, "electric power of all units", words=("total power",)),
        blocks.SPEED,
        Variable("torque", "T", k.TORQUE, POSITIVE, "shaft torque", ("shaft_torque",)),
    ],
    [
        Equation("P_ideal = rho * g * Q * H_gross", "Power if nothing were lost"),
        Equation("P_h = rho * g * Q * H", "Hydraulic power"),
        Equation("P = eta_t * P_h", "Shaft power"),
        Equation("P_e = eta_g * P * (1 - f_other)", "Electric power"),
        Equation("P_plant = n * P_e", "All the units together"),
        Equation("P_shafts = n * P", "Shaft power of all the units"),
        Equation("P_plant = eta_g * P_shafts * (1 - f_other)", "All the units together"),
        Equation("Q_plant = n * Q", "Flow of all the units"),
        Equation("P_shafts = eta_t * rho * g * Q_plant * H", "Shaft power of all the units", last_resort=True),
        Equation("P_L = rho * g * Q * h_L", "Power lost in the penstock"),
        Equation("P_h = (1 - f_L) * P_ideal", "Hydraulic power"),
        Equation("P_t = P_h - P", "Power lost in the turbine"),
        Equation("P = omega * T", "Shaft power"),
    ],
)
_ON_GROSS_HEAD = [
    Equation("eta = P_e / P_ideal", "Efficiency of the plant"),
    Equation("eta = (1 - f_L) * eta_t * eta_g * (1 - f_other)", "Efficiency of the plant"),
]
_ON_NET_HEAD = [
    Equation("eta = P_e / P_h", "Efficiency of the plant"),
    Equation("eta = eta_t * eta_g * (1 - f_other)", "Efficiency of the plant"),
]
# fmt: on
_UPSTREAM = {"gross_head", "ideal_power", "head_loss", "penstock_loss", "head_loss_fraction", "head_loss_power"}


@cache
def _table(penstock: blocks.PipeForm, *, on_gross_head: bool) -> Machine:
    efficiency = Block([], _ON_GROSS_HEAD if on_gross_head else _ON_NET_HEAD)
    whole = joined(blocks.supply(penstock), _CHAIN, efficiency, blocks.FLOW, blocks.specific_speeds(power="P"))
    assumptions = [
        Assumption("f_other = 0", "no other loss"),
        *([blocks.NO_PENSTOCK_LOSS] if penstock == "none" else []),
        Assumption("n = 1", "one unit"),
    ]
    pipes = blocks.example_pipes(penstock, flow=43.0, loss=7.3)
    example = {"flow": 43.0, "net_head": 117.0, "turbine_efficiency": 0.91, "generator_efficiency": 0.96}
    example |= {"speed": 29.0, "count": 3.0, "other_loss": 0.035, "density": 998.0, **pipes.given}
    usual = ["ideal_power", "head_loss", "net_head", "hydraulic_power", "shaft_power", "electric_power", "plant_power"]
    usual += ["efficiency", "metric_specific_speed"]
    return Machine(
        "hydro_plant",
        *whole,
        assumptions,
        example,
        tuple(usual),
        ("flow",),
        pipes.lookups,
        if_different=("plant_power",),
    )


HYDRO_PLANT = _table("none", on_gross_head=True)


class HydroPlant(stubs.HydroPlantQuantities[V], machine=HYDRO_PLANT):
    """Each flow, power and specific speed is that of one unit, except those whose names begin with `plant_`."""

    si: "HydroPlant[float]"
    _title = "Hydroelectric plant"


@takes(HYDRO_PLANT)
def hydro_plant(*, penstock: Penstock = None, fluid: Fluid | None = None, **quantities: Given) -> HydroPlant:
    """The chain of powers, from whatever is given: ideal ρgQ·H_gross, hydraulic ρgQ·H, then each efficiency in turn.

    `gross_head` is the reservoir's surface above the tailwater. `flow` and `penstock` are those of one of `count`
    identical units. No efficiency is ever assumed. The plant's `efficiency` is electric over ideal power, or over
    hydraulic power if neither a gross head nor a loss of head is given.

    Parameters
    ----------
    penstock : Pipe, Loss or a list of them, optional
        What lies between the reservoir and the turbine. Its loss takes `gross_head` down to `net_head`.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    HydroPlant
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> plant = hydro_plant(flow="45 m^3/s", net_head="120 m", turbine_efficiency=0.91, generator_efficiency=0.97)
    >>> plant.hydraulic_power, plant.electric_power
    (52.86 MW, 46.66 MW)
    >>> hydro_plant(shaft_power="20 MW", net_head="120 m", turbine_efficiency=0.91).flow
    18.71 m³/s
    """
    return hydro_plant_si(penstock=read_penstock(penstock), fluid=fluid, **read(HYDRO_PLANT, quantities))


def hydro_plant_si(*, penstock: tuple[PartSI, ...] = (), fluid: Fluid | None = None, **given: float) -> HydroPlant:
    """`hydro_plant` on SI floats, which are not checked against their ranges."""
    known, water = blocks.with_density(given, fluid)
    pipes = blocks.pipes_of(penstock, water)
    table = _table(pipes.form, on_gross_head=bool(penstock or given.keys() & _UPSTREAM))
    solution = solve(table, known | pipes.given, lookups=pipes.lookups)
    if "plant_power" in given and given.keys().isdisjoint({"generator_efficiency", "efficiency", "electric_power"}):
        solution.notes.append(
            "plant_power is electric. For the shaft power of all the turbines give plant_shaft_power."
        )
    return HydroPlant(solution, partial(hydro_plant_si, penstock=penstock, fluid=fluid, **given))
