"""The draft tube: the head that it wins back, and the pressure that it leaves under the runner."""

from turbolab.core.errors import NoSolution
from turbolab.core.results import Field, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_atmosphere, read_fluid


class DraftTube(Result[V]):
    si: "DraftTube[float]"
    _title = "Draft tube"
    inlet_velocity = Field(k.VELOCITY)
    outlet_velocity = Field(k.VELOCITY)
    inlet_velocity_head = Field(k.HEAD)
    exit_loss = Field(k.HEAD)
    recovered_head = Field(k.HEAD, "velocity head recovered")
    recovery = Number(k.FRACTION, "share recovered")
    inlet_pressure = Field(k.PRESSURE, "inlet pressure (absolute)")


def draft_tube(
    *,
    flow: Given = None,
    inlet_diameter: Given = None,
    outlet_diameter: Given = None,
    setting: Given = None,
    head_loss: Given = 0,
    atmosphere: Given = None,
    altitude: Given = None,
    fluid: Fluid | None = None,
) -> DraftTube:
    """A full tube from the runner's outlet to below the tailwater: p_in = p_atm − ρg·(z + h_rec).

    It recovers h_rec = (V_in² − V_out²)/(2g) − h_L, where `head_loss` h_L is lost inside the tube. The `setting` z is
    the height of its inlet above the tailwater, negative if below. The velocities are uniform and along the tube;
    any swirl is taken as lost. `.recovery`, h_rec over V_in²/(2g), is what many books call the tube's efficiency.

    >>> draft_tube(flow="40 m^3/s", inlet_diameter="2.5 m", outlet_diameter="5 m", setting="2 m").recovered_head
    3.174 m
    """
    w, water = Working(), read_fluid(fluid)
    w.given(
        Q=(k.FLOW.read(flow, "flow", above=0), k.FLOW),
        D_in=(k.SIZE.read(inlet_diameter, "inlet_diameter", above=0), k.SIZE),
        D_out=(k.SIZE.read(outlet_diameter, "outlet_diameter", above=0), k.SIZE),
        z=(k.HEAD.read(setting, "setting"), k.HEAD),
        h_L=(k.HEAD.read(head_loss, "head_loss", least=0), k.HEAD),
        p_atm=(read_atmosphere(atmosphere, altitude), k.PRESSURE),
        rho=(water.si.density, k.DENSITY),
    )
    values = {
        "inlet_velocity": w.let("V_in = 4 * Q / (pi * D_in**2)", k.VELOCITY, "Velocity under the runner"),
        "outlet_velocity": w.let("V_out = 4 * Q / (pi * D_out**2)", k.VELOCITY, "Velocity at the exit"),
        "inlet_velocity_head": w.let("h_in = V_in**2 / (2 * g)", k.HEAD, "Velocity head under the runner"),
        "exit_loss": w.let("h_out = V_out**2 / (2 * g)", k.HEAD, "Velocity head lost to the tailwater"),
        "recovered_head": w.let("h_rec = h_in - h_out - h_L", k.HEAD, "Head recovered"),
        "recovery": w.let("eta = h_rec / h_in", k.FRACTION, "Share recovered"),
        "inlet_pressure": w.let("p_in = p_atm - rho * g * (z + h_rec)", k.PRESSURE, "Pressure under the runner"),
    }
    if w["p_in"] <= (water.si.known.vapor_pressure or 0.0):
        raise NoSolution("The water would boil under the runner, so the tube cannot run full. Set the runner lower.")
    if w["h_rec"] < 0:
        w.note("This tube loses more head than it recovers. A draft tube should widen, and gently.")
    return DraftTube(w, **values)
