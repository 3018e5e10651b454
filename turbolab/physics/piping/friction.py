"""The Darcy friction factor of a round pipe, continuous from laminar to turbulent flow."""

from typing import Any

import numpy as np

from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working

LAMINAR, TURBULENT = 2300.0, 4000.0
ROUGHEST = 0.05  # the relative roughness of the Moody chart's top curve

# Roughness of new pipe in mm: the values of the Moody chart, as the textbooks tabulate them. Good to about ±50 %.
MATERIALS = {
    **dict.fromkeys(("smooth", "glass", "plastic", "pvc"), 0.0),
    **dict.fromkeys(("drawn tubing", "copper", "brass"), 0.0015),
    **dict.fromkeys(("commercial steel", "steel", "wrought iron"), 0.045),
    "asphalted cast iron": 0.12,
    **dict.fromkeys(("galvanized iron", "galvanized steel"), 0.15),
    "cast iron": 0.26,
    # The two ends of each of the chart's ranges, rounded from `fluids.friction`.
    **{"wood stave": 0.18, "rough wood stave": 0.9, "concrete": 0.3, "rough concrete": 3.0},
    **{"riveted steel": 0.9, "rough riveted steel": 9.0},
    # From the table at https://nafta.wiki/display/GLOSSARY/Surface+roughness
    **{"stainless steel": 0.002, "rubber": 0.01, "rusty steel": 2.0},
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


def work_friction(w: Working, relative_roughness: float | None, t: str) -> Any:
    """Add f to a working that knows Re, D and, unless the pipe follows Blasius, epsilon, all with the tag `t`.

    Between Re = 2300 and 4000 no law holds. A straight line bridges the gap, because a jump there would give a
    pump and a system a crossing that is not one.
    """
    reynolds = w[f"Re{t}"]
    if isinstance(reynolds, np.ndarray):
        return w.read(f"f{t}", friction_factors(reynolds, relative_roughness), k.NUMBER, "Friction factor")
    if reynolds <= LAMINAR:
        return w.let(f"f{t} = 64 / Re{t}", k.NUMBER, "Friction factor, laminar")
    if reynolds < TURBULENT:
        w.note(
            f"Re = {reynolds:.0f} lies between laminar and turbulent flow, where the friction factor is uncertain. "
            "It is interpolated between Re = 2300 and 4000."
        )
        turbulent = _turbulent(TURBULENT, relative_roughness)
        w.read("f_turb", turbulent, k.NUMBER, "Turbulent friction factor at Re = 4000", using=())
        bridge = f"f{t} = 64 / 2300 + (f_turb - 64 / 2300) * (Re{t} - 2300) / (4000 - 2300)"
        return w.let(bridge, k.NUMBER, "Friction factor, interpolated")
    if relative_roughness is None:
        if reynolds > 1e5:
            w.note("The Blasius law holds up to Re = 100000. Above that it gives too little friction.")
        return w.let(f"f{t} = 0.3164 / Re{t}**0.25", k.NUMBER, "Friction factor (Blasius)")
    colebrook = f"1 / sqrt(f{t}) = -2 * log10(epsilon{t} / (3.7 * D{t}) + 2.51 / (Re{t} * sqrt(f{t})))"
    return w.root(f"f{t}", _turbulent(reynolds, relative_roughness), k.NUMBER, colebrook, "Friction factor (Colebrook)")


def note_given_factor(w: Working, darcy: float, reynolds: float, *, as_fanning: bool) -> None:
    """Warn of a given friction factor that no pipe has at this Reynolds number: often one of the other convention."""
    if 0 < reynolds <= LAMINAR and darcy < 0.8 * 64 / reynolds:
        w.note(f"The flow is laminar (Re = {reynolds:.4g}), so f is 64/Re = {64 / reynolds:.3g}, above the one given.")
    if reynolds < TURBULENT:
        return
    smooth = _turbulent(reynolds, 0.0)
    if darcy < 0.8 * smooth:
        advice = "" if as_fanning else " If it is Fanning's, as in h = 4fLV²/(2gD), give it as fanning=."
        w.note(f"Darcy's f = {darcy:.3g} is below even a smooth pipe's {smooth:.3g} at this Reynolds number.{advice}")
    elif as_fanning and darcy > _turbulent(reynolds, ROUGHEST):
        w.note(
            f"Fanning's factor makes Darcy's f = {darcy:.3g}, above the whole Moody chart. If the value is Darcy's "
            "already, as in h = fLV²/(2gD), give it as friction_factor=."
        )
