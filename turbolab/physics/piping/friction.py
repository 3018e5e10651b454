"""The Darcy friction factor of a round pipe, continuous from laminar to turbulent flow."""

from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working

LAMINAR, TURBULENT = 2300.0, 4000.0

# Roughness of new pipe in mm: the values of the Moody chart, as the textbooks tabulate them. Good to about ±50 %.
MATERIALS = {
    **dict.fromkeys(("smooth", "glass", "plastic", "pvc"), 0.0),
    **dict.fromkeys(("drawn tubing", "copper", "brass"), 0.0015),
    **dict.fromkeys(("commercial steel", "steel", "wrought iron"), 0.045),
    "asphalted cast iron": 0.12,
    **dict.fromkeys(("galvanized iron", "galvanized steel"), 0.15),
    "cast iron": 0.26,
}


def _turbulent(reynolds: float, relative_roughness: float | None) -> float:
    from fluids.friction import Blasius, Clamond  # Clamond's method solves Colebrook's equation to rounding

    return Blasius(reynolds) if relative_roughness is None else Clamond(reynolds, relative_roughness)


def friction_factors(reynolds: np.ndarray, relative_roughness: float | None) -> np.ndarray:
    """The factor at many Reynolds numbers, for scanning and plotting. A roughness of None means Blasius."""
    from scipy.special import wrightomega

    fast = np.maximum(reynolds, TURBULENT)
    if relative_roughness is None:
        turbulent = 0.3164 / fast**0.25
    else:
        # Colebrook's equation solved exactly by the Wright omega function; `fluids` takes one value at a time.
        c = 2 / np.log(10)
        b = c * 2.51 / fast
        turbulent = (c * np.log(b * wrightomega(relative_roughness / (3.7 * b) - np.log(b)))) ** -2
    share = np.clip((reynolds - LAMINAR) / (TURBULENT - LAMINAR), 0, 1)
    return (1 - share) * 64 / np.clip(reynolds, 1e-100, LAMINAR) + share * turbulent


def work_friction(w: Working, relative_roughness: float | None) -> Any:
    """Add f to a working that knows Re, D and, unless the pipe follows Blasius, epsilon.

    Between Re = 2300 and 4000 no law holds. A straight line bridges the gap, because a jump there would give a
    pump and a system a crossing that is not one.
    """
    reynolds = w["Re"]
    if isinstance(reynolds, np.ndarray):
        return w.read("f", friction_factors(reynolds, relative_roughness), k.NUMBER, "Friction factor")
    if reynolds <= LAMINAR:
        return w.let("f = 64 / Re", k.NUMBER, "Friction factor, laminar")
    if reynolds < TURBULENT:
        w.note(
            f"Re = {reynolds:.0f} lies between laminar and turbulent flow, where the friction factor is uncertain. "
            "It is interpolated between Re = 2300 and 4000."
        )
        w.read("f_turb", _turbulent(TURBULENT, relative_roughness), k.NUMBER, "Turbulent friction factor at Re = 4000")
        bridge = "f = 64 / 2300 + (f_turb - 64 / 2300) * (Re - 2300) / (4000 - 2300)"
        return w.let(bridge, k.NUMBER, "Friction factor, interpolated")
    if relative_roughness is None:
        if reynolds > 1e5:
            w.note("The Blasius law holds up to Re = 100000. Above that it gives too little friction.")
        return w.let("f = 0.3164 / Re**0.25", k.NUMBER, "Friction factor (Blasius)")
    colebrook = "1 / sqrt(f) = -2 * log10(epsilon / (3.7 * D) + 2.51 / (Re * sqrt(f)))"
    return w.root("f", _turbulent(reynolds, relative_roughness), k.NUMBER, colebrook, "Friction factor (Colebrook)")
