"""Pumped storage: what comes back of the energy spent on lifting water."""

from turbolab.core.errors import NoSolution
from turbolab.core.results import Field, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid

_RESERVOIR = Kind("a volume", "5e6 m^3", "m^3", "ft^3")


def _efficiency(value: Given, name: str) -> tuple[float, Kind]:
    return k.FRACTION.read(value, name, above=0, most=1), k.FRACTION


class PumpedStorage(Result[V]):
    """The energies of one cycle of pumping and generating."""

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

    Parameters
    ----------
    volume : volume
        The water moved each way.
    gross_head : head
        The upper surface above the lower.
    pump_efficiency, turbine_efficiency : fraction
        Those of the hydraulic machine in each direction.
    motor_efficiency, generator_efficiency : fraction
        Those of the electric machine in each direction.
    head_loss : head
        h_L, lost in the waterway.
    fluid : Fluid
        Water at 20 °C if left out.

    Returns
    -------
    PumpedStorage
        The energy stored, spent and returned, and the round-trip efficiency.

    Examples
    --------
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
    if w.let("H = H_gross - h_L", k.HEAD, "Net head") <= 0:
        loss, gross = k.HEAD.show(w["h_L"]), k.HEAD.show(w["H_gross"])
        raise NoSolution(f"A loss of {loss} leaves nothing of the {gross} gross head for the turbine.")
    return PumpedStorage(
        w,
        stored_energy=w.let("E = rho * g * Vol * H_gross", k.ENERGY, "Energy in the upper reservoir"),
        input_energy=w.let("E_in = rho * g * Vol * (H_gross + h_L) / (eta_motor * eta_pump)", k.ENERGY, "Pumping"),
        output_energy=w.let("E_out = eta_turbine * eta_generator * rho * g * Vol * H", k.ENERGY, "Generating"),
        efficiency=w.let("eta = E_out / E_in", k.FRACTION, "Round-trip efficiency"),
    )
