"""The one thing that similarity misses: a larger machine is a little more efficient."""

from typing import Any

from turbolab.core.errors import NoSolution
from turbolab.core.results import Number, Result, V, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.scaling.duty import Duty
from turbolab.physics.scaling.laws import SYMBOLS


class StepUp(Result[V]):
    si: "StepUp[float]"
    _title = "Efficiency step-up"
    efficiency = Number(k.FRACTION, "efficiency of the prototype")
    gain = Number(k.FRACTION, "gain, in percentage points")


def step_up(efficiency: Given, size_ratio: Given = None, exponent: Given = 0.2, share: Given = 1.0) -> StepUp:
    """Moody's rule of thumb for a prototype's efficiency: 1 − η = (1 − η_model)·(D_model/D)^exponent.

    `size_ratio` is prototype over model. `share` is the part of the gain to count on: Elger takes it all, and Çengel
    two thirds. It is meant for the best-efficiency point.

    >>> round(step_up("85 %", size_ratio=4).efficiency, 4)
    0.8863
    """
    w = Working()
    w.given(eta_model=(k.FRACTION.read(efficiency, "efficiency", above=0, most=1), k.FRACTION))
    w.given(k_D=(k.NUMBER.read(size_ratio, "size_ratio", above=0), k.NUMBER))
    w.given(m=(k.NUMBER.read(exponent, "exponent", above=0, most=1), k.NUMBER))
    part = k.FRACTION.read(share, "share", least=0, most=1)
    stepped = "eta" if part == 1 else "eta_Moody"
    if w.let(f"{stepped} = 1 - (1 - eta_model) / k_D**m", k.FRACTION, "Moody's rule") <= 0:
        raise NoSolution("Moody's rule leaves no efficiency at so small a size. size_ratio is prototype over model.")
    if part != 1:
        w.given(s=(part, k.NUMBER))
        w.let("eta = eta_model + s * (eta_Moody - eta_model)", k.FRACTION, "Counting on a share of the gain")
    if w["k_D"] < 1:
        w.note("size_ratio is prototype over model. It is below 1, so the efficiency steps down.")
    return StepUp(w, efficiency=w["eta"], gain=w.let("Delta_eta = eta - eta_model", k.FRACTION, "Gain"))


def moody(efficiency: float, size_ratio: Any, share: float) -> Any:
    """`step_up` on floats or arrays, for plotting."""
    return efficiency + share * (1 - efficiency) * (1 - size_ratio**-0.2)


def prototype(model: Duty, size_ratio: float, head: Given, share: float) -> Duty:
    """The similar machine at this size and head, with its efficiency stepped up and its shaft power to match."""
    similar, stepped = (
        model.similar(size_ratio=size_ratio, head=head),
        step_up(model.efficiency, size_ratio, 0.2, share),
    )
    w = similar._continued(model.fluid)
    w.heading("With the size effect")
    w.include(working_of(stepped))
    known = {name: value for name, value in similar._known.items() if name != "shaft_power"}
    known["efficiency"] = stepped.efficiency
    w.know(**{SYMBOLS[name][0]: (value, SYMBOLS[name][1]) for name, value in known.items()})
    return Duty._of(w, known, model.turbine, model.fluid)
