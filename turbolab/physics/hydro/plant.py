"""A hydroelectric plant: the chain from gross head to the grid, the generator's speed, and pumped storage."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from turbolab.core.errors import InputError, NoSolution, expect, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.piping.parts import Outlet, Part, work_losses


class _Frequency(Kind):
    """Hz counts revolutions, as it does for a shaft, but a grid's frequency should not be shown as rev/s."""

    def scale_for(self, text: str) -> Scale:
        return replace(super().scale_for(text), label="Hz")


Penstock = Part | Sequence[Part] | None
FREQUENCY = _Frequency("a frequency", "60 Hz", "Hz", "Hz")
_RPM = k.fixed("rpm")
_RESERVOIR = Kind("a volume", "5e6 m^3", "m^3", "ft^3")


def read_penstock(penstock: Penstock) -> tuple[Part, ...]:
    parts: Any = () if penstock is None else tuple(penstock) if isinstance(penstock, list | tuple) else (penstock,)
    for part in parts:
        expect(part, "penstock", Part, "a tl.Pipe or tl.Loss, or a list of them")
        if isinstance(part, Outlet):
            raise InputError("A penstock ends at the turbine, so it has no tl.Outlet. Leave that out.")
    return parts


def work_net_head(w: Working, penstock: tuple[Part, ...], fluid: Fluid) -> float:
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


class SynchronousSpeed(Result[V]):
    si: "SynchronousSpeed[float]"
    _title = "Synchronous speed"
    poles = Item[int]()
    speed = Field(k.SPEED)


def synchronous_speed(*, frequency: Given = None, poles: int | None = None, near: Given = None) -> SynchronousSpeed:
    """The speed of a generator on a grid of this `frequency`: N = 120·f / poles, with N in rpm and f in Hz.

    Give the number of `poles`, which is even, or the speed that you want to be `near`.

    >>> generator = synchronous_speed(frequency="50 Hz", near="440 rpm")
    >>> generator.poles, generator.speed
    (14, 428.6 rpm)
    """
    w, hertz = Working(), FREQUENCY.read(frequency, "frequency", above=0)
    if one_of("the speed", poles=poles, near=near) == "near":
        speed = work_synchronous(w, hertz, k.SPEED.read(near, "near", above=0))
    else:
        w.given(f=(hertz, FREQUENCY), poles=(k.whole_number(poles, "poles", least=2), k.NUMBER))
        if w["poles"] % 2:
            raise InputError(f"poles come in pairs, so there cannot be {poles}. For {poles} pairs, double it.")
        speed = _work_speed(w)
    return SynchronousSpeed(w, poles=w["poles"], speed=speed)


def _work_speed(w: Working) -> float:
    return w.let("N = 120 * f / poles", _RPM, "Synchronous speed") * math.pi / 30


def work_synchronous(w: Working, hertz: float, wanted: float) -> float:
    """Add `poles` and N in rpm, for the synchronous speed nearest to `wanted`. Both speeds are in rad/s."""
    w.given(f=(hertz, FREQUENCY), N_wanted=(wanted * 30 / math.pi, _RPM))
    pairs = w.let("p = 120 * f / N_wanted", k.NUMBER, "Poles that this speed would need") / 2
    best = min({max(math.floor(pairs), 1), math.ceil(pairs)}, key=lambda count: (abs(pairs / count - 1), count))
    w.read("poles", 2 * best, k.NUMBER, "The even number that comes nearest in speed")
    if pairs < 1 - 1e-9:
        w.note("No generator on this grid turns faster than one with two poles. A faster turbine needs a gearbox.")
    return _work_speed(w)


class PumpedStorage(Result[V]):
    si: "PumpedStorage[float]"
    _title = "Pumped storage"
    stored_energy = Field(k.ENERGY)
    input_energy = Field(k.ENERGY, "energy to pump")
    output_energy = Field(k.ENERGY, "energy returned")
    efficiency = Number(k.FRACTION, "round-trip efficiency")


def pumped_storage(
    *,
    volume: Given = None,
    gross_head: Given = None,
    pump_efficiency: Given = None,
    turbine_efficiency: Given = None,
    motor_efficiency: Given = 1.0,
    generator_efficiency: Given = 1.0,
    head_loss: Given = 0,
    fluid: Fluid | None = None,
) -> PumpedStorage:
    """One cycle of pumping a `volume` of water up through `gross_head` and letting it down again.

    The pump works against H_gross + h_L and the turbine gets H_gross − h_L, so the round trip returns the product
    of the four efficiencies times (H_gross − h_L)/(H_gross + h_L). The levels are taken as steady, and the
    `head_loss` as the same each way.

    >>> pumped_storage(volume="1e6 m^3", gross_head="400 m", pump_efficiency=0.9, turbine_efficiency=0.9).output_energy
    978.9 MWh
    """
    w = Working()
    w.given(
        rho=(read_fluid(fluid).si.density, k.DENSITY),
        Vol=(_RESERVOIR.read(volume, "volume", above=0), _RESERVOIR),
        H_gross=(k.HEAD.read(gross_head, "gross_head", above=0), k.HEAD),
        h_L=(k.HEAD.read(head_loss, "head_loss", least=0), k.HEAD),
        eta_motor=_efficiency(motor_efficiency, "motor_efficiency"),
        eta_pump=_efficiency(pump_efficiency, "pump_efficiency"),
        eta_turbine=_efficiency(turbine_efficiency, "turbine_efficiency"),
        eta_generator=_efficiency(generator_efficiency, "generator_efficiency"),
    )
    _work_head_left(w)
    return PumpedStorage(
        w,
        stored_energy=w.let("E = rho * g * Vol * H_gross", k.ENERGY, "Energy in the upper reservoir"),
        input_energy=w.let("E_in = rho * g * Vol * (H_gross + h_L) / (eta_motor * eta_pump)", k.ENERGY, "Pumping"),
        output_energy=w.let("E_out = eta_turbine * eta_generator * rho * g * Vol * H", k.ENERGY, "Generating"),
        efficiency=w.let("eta = E_out / E_in", k.FRACTION, "Round-trip efficiency"),
    )
