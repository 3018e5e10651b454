"""How each type of turbine keeps its efficiency at part load: typical shapes, not data for any one machine."""

from turbolab.core.errors import NoSolution, choose
from turbolab.core.results import Item, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working

# The flow of peak efficiency over full flow, then a and b in 1 − a·x^b. These are RETScreen's small-hydro
# correlations as Idaho National Laboratory's HydroGenerate gives them,
# for a Pelton wheel of two jets and a Francis runner of n_q = 56 (rpm, m³/s, m), their best.
SHAPES = {
    "pelton": (0.664, 1.36, 6.4),
    "francis": (0.795, 1.25, 2.848),
    "kaplan": (0.75, 3.5, 6.0),
    "propeller": (1.0, 1.25, 1.13),
}
_FRANCIS_DROP = 0.036  # from the peak to full flow


class PartLoad(Result[V]):
    """A typical turbine's efficiency at one flow, over its peak efficiency."""

    si: "PartLoad[float]"
    _title = "Part load, a typical shape"
    turbine = Item[str]()
    flow_ratio = Number(k.FRACTION, "flow / full flow")
    relative_efficiency = Number(k.FRACTION, "efficiency / peak efficiency")


def part_load(*, turbine: str | None = None, flow_ratio: Given = None) -> PartLoad:
    """A typical turbine's efficiency over its peak efficiency, at a fraction of full flow and fixed head and speed.

    The shape is 1 − a·x^b, where x is the relative distance from the flow of peak efficiency. It is a rule of thumb.

    Parameters
    ----------
    turbine : str
        "pelton", "francis", "kaplan", or "propeller" for a Kaplan runner with fixed blades.
    flow_ratio : fraction
        The flow over the full flow.

    Returns
    -------
    PartLoad
        Its `.relative_efficiency` is the efficiency over the peak efficiency.

    References
    ----------
    RETScreen's small-hydro model (Natural Resources Canada), as Idaho National Laboratory's HydroGenerate gives it.

    Examples
    --------
    >>> round(part_load(turbine="propeller", flow_ratio=0.5).relative_efficiency, 2)
    0.43
    """
    name = choose(turbine, "turbine", SHAPES)
    w, ratio = Working(), k.FRACTION.read(flow_ratio, "flow_ratio", above=0, most=1)
    share = work_part_load(w, name, ratio)
    if share <= 0:
        raise NoSolution(f"A typical {name.title()} turbine gives no power at {k.FRACTION.show(ratio)} of full flow.")
    return PartLoad(w, turbine=name, flow_ratio=ratio, relative_efficiency=share)


def work_part_load(w: Working, turbine: str, ratio: float) -> float:
    """Efficiency over peak efficiency; negative where the turbine would have to be driven."""
    peak, a, b = SHAPES[turbine]
    w.given(q=(ratio, k.NUMBER))
    w.read("q_peak", peak, k.NUMBER, "Typical share of full flow at which efficiency peaks")
    shape = f"1 - {a} * (abs(q - q_peak) / q_peak)**{b}"
    if turbine == "francis" and ratio > peak:
        shape = f"1 - {_FRANCIS_DROP} * ((q - q_peak) / (1 - q_peak))**2"
    return w.let(f"eta_rel = {shape}", k.FRACTION, "Efficiency over its peak (RETScreen's correlation)")
