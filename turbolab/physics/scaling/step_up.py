"""The one thing that similarity misses: a larger machine is a little more efficient."""

from typing import Any

from turbolab.core.errors import NoSolution
from turbolab.core.results import Number, Result, V, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.scaling.duty import Duty, following, scaled_values
from turbolab.physics.scaling.laws import work_similar

MOODY_EXPONENT = 0.2


class StepUp(Result[V]):
    """A prototype's efficiency, and how far it is above the model's."""

    si: "StepUp[float]"
    _title = "Efficiency step-up"
    efficiency = Number(k.FRACTION, "efficiency of the prototype")
    gain = Number(k.FRACTION, "gain, in percentage points")


def step_up(
    efficiency: Given, size_ratio: Given = None, exponent: Given = MOODY_EXPONENT, share: Given = 1.0
) -> StepUp:
    """Moody's rule of thumb for a prototype's efficiency: 1 − η = (1 − η_model)·(D_model/D)^exponent.

    It is meant for the best-efficiency point.

    Parameters
    ----------
    efficiency : fraction
        The model's efficiency.
    size_ratio : number
        The prototype's diameter over the model's.
    exponent : number
        Moody's is 0.2.
    share : fraction
        The part of the gain to count on. Elger takes it all, and Çengel two thirds.

    Returns
    -------
    StepUp
        The prototype's `.efficiency`, and the `.gain`.

    Examples
    --------
    >>> round(step_up("85 %", size_ratio=4).efficiency, 4)
    0.8863
    """
    model = k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
    ratio = k.NUMBER.read(size_ratio, "size_ratio", above=0)
    power = k.NUMBER.read(exponent, "exponent", above=0, most=1)
    w = Working()
    stepped = _work_step(w, model, ratio, power, k.FRACTION.read(share, "share", least=0, most=1))
    if w["eta_Moody"] <= 0:
        raise NoSolution("Moody's rule leaves no efficiency at so small a size. size_ratio is prototype over model.")
    if ratio < 1:
        w.note("size_ratio is prototype over model. It is below 1, so the efficiency steps down.")
    return StepUp(w, efficiency=stepped, gain=w.let("Delta_eta = eta - eta_model", k.FRACTION, "Gain"))


def _work_step(w: Working, efficiency: float, size_ratio: Any, exponent: float, share: float) -> Any:
    w.given(eta_model=(efficiency, k.FRACTION), k_D=(size_ratio, k.NUMBER), m=(exponent, k.NUMBER))
    w.let("eta_Moody = 1 - (1 - eta_model) / k_D**m", k.FRACTION, "Moody's rule")
    if share == 1:
        return w.let("eta = eta_Moody", k.FRACTION, "Counting on all of the gain")
    w.given(s=(share, k.NUMBER))
    return w.let("eta = eta_model + s * (eta_Moody - eta_model)", k.FRACTION, "Counting on a share of the gain")


def moody(efficiency: float, size_ratio: Any, share: float) -> Any:
    """The efficiency that `step_up` gives, on floats or arrays."""
    return _work_step(Scratch(), efficiency, size_ratio, MOODY_EXPONENT, share)


def prototype_speed(model: Duty, size_ratio: Any, head: float) -> Any:
    """The speed that `prototype` gives, in SI, on floats or arrays."""
    return work_similar(Scratch(), scaled_values(model), {"head": head}, {"diameter": size_ratio}, None)["speed"]


def prototype(model: Duty, size_ratio: float, head: Given, share: float) -> Duty:
    """The similar machine at this size and head, with its efficiency stepped up and its shaft power to match."""
    w = Working(model.fluid.si.is_gas)
    targets = {"head": k.HEAD.read(head, "head", above=0)}
    similar = work_similar(w, scaled_values(model), targets, {"diameter": size_ratio}, None)
    w.heading("With the size effect")
    stepped = step_up(model.efficiency, size_ratio, share=share)
    w.include(working_of(stepped))
    values = similar | {"efficiency": stepped.efficiency}
    kept = {name: value for name, value in values.items() if name not in ("shaft_power", "pressure_rise")}
    return following(model, w, kept, model.fluid)
