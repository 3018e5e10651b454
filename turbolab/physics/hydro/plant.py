"""A hydroelectric plant: the chain from gross head to the grid."""

from collections.abc import Sequence
from typing import Any

from turbolab.core.errors import InputError, NoSolution, expect, one_of
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.piping.losses import PartSI, work_losses
from turbolab.physics.piping.parts import Outlet, Part

Penstock = Part | Sequence[Part] | None


def read_penstock(penstock: Penstock) -> tuple[PartSI, ...]:
    parts: Any = () if penstock is None else tuple(penstock) if isinstance(penstock, list | tuple) else (penstock,)
    for part in parts:
        expect(part, "penstock", Part, "a tl.Pipe or tl.Loss, or a list of them")
        if isinstance(part, Outlet):
            raise InputError("A penstock ends at the turbine, so it has no tl.Outlet. Leave that out.")
    return tuple(part.si for part in parts)


def work_net_head(w: Working, penstock: tuple[PartSI, ...], fluid: Fluid) -> float:
    """Add H to a working that knows H_gross and, if there is a penstock, Q."""
    if not penstock:
        return w.let("H = H_gross", k.HEAD, "Net head, with no penstock loss")
    work_losses(w, penstock, fluid)
    return _work_head_left(w)


def _work_head_left(w: Working) -> float:
    if w["h_L"] >= w["H_gross"]:
        loss, gross = k.HEAD.show(w["h_L"]), k.HEAD.show(w["H_gross"])
        raise NoSolution(f"A loss of {loss} leaves nothing of the {gross} gross head for the turbine.")
    return w.let("H = H_gross - h_L", k.HEAD, "Net head")


def _efficiency(value: Given, name: str) -> tuple[float, Kind]:
    return k.FRACTION.read(value, name, above=0, most=1), k.FRACTION


class HydroPlant(Result[V]):
    """Each power is that of one unit, except `.plant_power`."""

    si: "HydroPlant[float]"
    _title = "Hydroelectric plant"
    ideal_power = Field(k.ELECTRIC_POWER, "ideal power, from the gross head")
    head_loss = Field(k.HEAD)
    net_head = Field(k.HEAD)
    hydraulic_power = Field(k.ELECTRIC_POWER)
    shaft_power = Field(k.ELECTRIC_POWER)
    electric_power = Field(k.ELECTRIC_POWER)
    plant_power = Field(k.ELECTRIC_POWER, "electric power of all units")
    efficiency = Number(k.FRACTION, "overall efficiency")


def hydro_plant(
    *,
    flow: Given = None,
    gross_head: Given = None,
    net_head: Given = None,
    penstock: Penstock = None,
    head_loss: Given = None,
    turbine_efficiency: Given = None,
    generator_efficiency: Given = None,
    other_loss: Given = 0,
    count: int = 1,
    fluid: Fluid | None = None,
) -> HydroPlant:
    """The chain of powers: ideal ρgQ·H_gross, hydraulic ρgQ·H, then times each efficiency in turn.

    `gross_head` is the reservoir's surface above the tailwater. The net head H is that less the `head_loss`, or less
    the loss in the `penstock`; or give `net_head` itself. `other_loss` is a fraction of the generator's output.
    `flow` and `penstock` are those of one of `count` identical units. The chain stops at the first efficiency that
    is left out. The overall `.efficiency` is electric over ideal power, or over hydraulic power if `net_head` is given.

    >>> plant = hydro_plant(flow="45 m^3/s", net_head="120 m", turbine_efficiency=0.91, generator_efficiency=0.97)
    >>> plant.hydraulic_power, plant.electric_power
    (52.86 MW, 46.66 MW)
    """
    w, water, power = Working(), read_fluid(fluid), k.ELECTRIC_POWER
    w.given(rho=(water.si.density, k.DENSITY), Q=(k.FLOW.read(flow, "flow", above=0), k.FLOW))
    lossy = one_of("the loss of head", False, penstock=penstock, head_loss=head_loss)
    other, units = k.FRACTION.read(other_loss, "other_loss", least=0, below=1), k.whole_number(count, "count")
    values: dict[str, Any] = {"ideal_power": Missing("give gross_head"), "head_loss": Missing("no loss was given")}
    if one_of("the head", gross_head=gross_head, net_head=net_head) == "net_head":
        if lossy:
            raise InputError(f"{lossy} goes with gross_head=. In net_head the loss is already counted.")
        w.given(H=(k.HEAD.read(net_head, "net_head", above=0), k.HEAD))
    else:
        w.given(H_gross=(k.HEAD.read(gross_head, "gross_head", above=0), k.HEAD))
        values["ideal_power"] = w.let("P_ideal = rho * g * Q * H_gross", power, "Power if nothing were lost")
        if head_loss is None:
            work_net_head(w, read_penstock(penstock), water)
        else:
            w.given(h_L=(k.HEAD.read(head_loss, "head_loss", least=0), k.HEAD))
            _work_head_left(w)
        if lossy:
            values["head_loss"] = w["H_gross"] - w["H"]
    values |= {"net_head": w["H"], "hydraulic_power": w.let("P_h = rho * g * Q * H", power, "Hydraulic power")}

    lacking = Missing(f"give {'turbine' if turbine_efficiency is None else 'generator'}_efficiency")
    values |= dict.fromkeys(("shaft_power", "electric_power", "plant_power", "efficiency"), lacking)
    if turbine_efficiency is not None:
        w.given(eta_turbine=_efficiency(turbine_efficiency, "turbine_efficiency"))
        values["shaft_power"] = w.let("P = eta_turbine * P_h", power, "Shaft power")
    if turbine_efficiency is None or generator_efficiency is None:
        if generator_efficiency is not None or other or units > 1:
            raise InputError(
                "The electric power needs both turbine_efficiency and generator_efficiency. "
                "If one figure covers the two, give it as one of them and 1 as the other."
            )
        return HydroPlant(w, **values)
    w.given(eta_generator=_efficiency(generator_efficiency, "generator_efficiency"))
    if other:
        w.given(loss=(other, k.FRACTION))
    electric = w.let("P_e = eta_generator * P" + " * (1 - loss)" * bool(other), power, "Electric power")
    whole = "P_h" if gross_head is None else "P_ideal"
    values |= {"electric_power": electric, "plant_power": electric}
    values["efficiency"] = w.let(f"eta = P_e / {whole}", k.FRACTION, "Overall efficiency")
    if units > 1:
        w.given(count=(units, k.NUMBER))
        values["plant_power"] = w.let("P_plant = count * P_e", power, "All the units together")
    return HydroPlant(w, **values)
