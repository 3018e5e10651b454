"""Typical critical values of Thoma's number, by specific speed."""

from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.scaling.specific_speed import TURBINE_TYPES

# US specific speed, and the typical critical σ there: Handbook of Turbomachinery, 2nd edition.
CRITICAL = {
    "francis": ((20.0, 40.0, 60.0, 80.0, 100.0), (0.025, 0.10, 0.23, 0.40, 0.64)),
    "kaplan": ((100.0, 150.0, 200.0), (0.43, 0.73, 1.5)),
}


def table_for(turbine: str | None, number: float) -> str:
    """The turbine's own table, or with None that of the reaction turbine nearest to a US specific speed."""
    return turbine or ("francis" if number <= TURBINE_TYPES["francis"] else "kaplan")


def work_critical(turbine: str | None, w: Working) -> float:
    """Add sigma_c to a working that knows the US specific speed, N_s_US."""
    number = w["N_s_US"]
    name = table_for(turbine, number)
    speeds, sigmas = CRITICAL[name]
    source = f"Typical for a {name.title()} turbine, from the Handbook of Turbomachinery"
    if number <= speeds[0]:
        return w.read("sigma_c", sigmas[0], k.NUMBER, f"{source}: the lowest value", using=["N_s_US"])
    w.say(f"{source}:")
    if number > speeds[-1]:
        w.given(N_1=(speeds[-1], k.NUMBER), sigma_1=(sigmas[-1], k.NUMBER))
        return w.let("sigma_c = sigma_1 * (N_s_US / N_1)**2", k.NUMBER, "Critical σ, carried on as the square")
    above = min(int(np.searchsorted(speeds, number)), len(speeds) - 1)
    w.given(N_1=(speeds[above - 1], k.NUMBER), sigma_1=(sigmas[above - 1], k.NUMBER))
    w.given(N_2=(speeds[above], k.NUMBER), sigma_2=(sigmas[above], k.NUMBER))
    between = "sigma_c = sigma_1 + (sigma_2 - sigma_1) * (N_s_US - N_1) / (N_2 - N_1)"
    return w.let(between, k.NUMBER, "Critical σ, interpolated")


def critical_sigmas(turbine: str | None, numbers: Any) -> Any:
    """The typical critical σ at a US specific speed, or at each of an array."""
    if np.ndim(numbers):
        return np.array([critical_sigmas(turbine, number) for number in numbers])
    w = Scratch()
    w.know(N_s_US=(numbers, k.NUMBER))
    return work_critical(turbine, w)


def table_notes(turbine: str, number: float) -> list[str]:
    """What to bear in mind about the value at a US specific speed."""
    speeds, _ = CRITICAL[turbine]
    notes = ["The critical σ is a typical one. A real design takes it from the maker's model test, and adds a margin."]
    if not speeds[0] <= number <= speeds[-1]:
        notes += [f"The {turbine.title()} table runs from {speeds[0]:g} to {speeds[-1]:g}, so this σ is a rough guess."]
    return notes
