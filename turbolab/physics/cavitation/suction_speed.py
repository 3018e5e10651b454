"""Suction specific speed: how fast a pump may turn for the NPSH that it has."""

from turbolab.core.errors import expect
from turbolab.core.results import Field, Item, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.scaling.forms import BY_FLOW, work_forms


class SuctionSpecificSpeed(Result[V]):
    """`.max_speed` and `.min_npsh` each bring the number to the limit, with all else as given."""

    si: "SuctionSpecificSpeed[float]"
    _title = "Suction specific speed"
    us = Number(k.NUMBER, "US (rpm, gpm, ft)")
    metric = Number(k.NUMBER, "metric (rpm, m³/s, m)")
    dimensionless = Number(k.NUMBER, "dimensionless (rad/s)")
    per_revolution = Number(k.NUMBER, "dimensionless (rev/s)")
    within_limit = Item[bool](label="within the limit")
    max_speed = Field(k.SPEED, "speed at the limit")
    min_npsh = Field(k.HEAD, "NPSH at the limit")


def suction_specific_speed(
    *, speed: Given = None, flow: Given = None, npsh: Given = None, double_suction: bool = False, limit: Given = 8500
) -> SuctionSpecificSpeed:
    """N_ss = ω·√Q / (g·NPSH)^¾, and in US form N·√Q / NPSH^¾ with rpm, gpm and ft. Q is the flow through one eye.

    With the available NPSH it judges a site, and with the required NPSH at best efficiency a pump.

    Parameters
    ----------
    speed : shaft speed
        The pump's speed.
    flow : volume flow
        The whole flow of the pump.
    npsh : head
        The NPSH, available or required.
    double_suction : bool
        Whether the impeller has two eyes, each with half of the flow.
    limit : number
        The highest value to accept, in US form. 8500 is a rule of thumb for ordinary pumps.

    Returns
    -------
    SuctionSpecificSpeed
        Every form of the number, whether it is within the limit, and the speed and NPSH that reach the limit.

    Examples
    --------
    >>> round(suction_specific_speed(speed="1750 rpm", flow="900 gpm", npsh="16 ft").us, 1)
    6562.5
    """
    expect(double_suction, "double_suction", bool, "True or False")
    w = Working()
    w.given(omega=(k.SPEED.read(speed, "speed", above=0), k.SPEED))
    w.given(**{"Q_all" if double_suction else "Q": (k.FLOW.read(flow, "flow", above=0), k.FLOW)})
    w.given(NPSH=(k.HEAD.read(npsh, "npsh", above=0), k.HEAD), limit=(k.NUMBER.read(limit, "limit", above=0), k.NUMBER))
    if double_suction:
        w.let("Q = Q_all / 2", k.FLOW, "Flow through each of the two eyes")
    values = work_forms(w, BY_FLOW, "N_ss", speed=("omega", w["omega"]), flow=("Q", w["Q"]), head=("NPSH", w["NPSH"]))
    values["max_speed"] = w.let("omega_max = omega * limit / N_ss_US", k.SPEED, "Speed at the limit")
    values["min_npsh"] = w.let("NPSH_min = NPSH * (N_ss_US / limit) ** (4 / 3)", k.HEAD, "NPSH at the limit")
    w.decide("within_limit", "N_ss_US", "limit")
    if w["limit"] < 1000:
        w.note("limit is taken to be in US form (rpm, gpm, ft), in which 8500 is usual. This one is far below that.")
    return SuctionSpecificSpeed(w, within_limit=bool(values["us"] <= w["limit"] * (1 + 1e-12)), **values)
