"""Pieces that the pump labs share: speed and loss controls, and the symbols for a pump and a tank."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.labs.shell import Axis, Slider
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import LossSI, PartSI, PipeSI
from turbolab.physics.pumps.machine import MachineSI


def ratio_slider(label: str, kind: k.Kind, rated: float | None, low: float, high: float) -> Slider:
    """From `low` to `high` times a rated value, in per cent if there is none. Divide by `.start` for the ratio."""
    return Slider(label, kind, low * rated, high * rated, rated) if rated else Slider(label, k.FRACTION, low, high, 1.0)


def lossy_part(parts: Sequence[PartSI]) -> PipeSI | LossSI | None:
    """The part that a losses slider sets: the first pipe, or with no pipe the first `Loss`."""
    candidates = [part for part in parts if isinstance(part, PipeSI | LossSI)]
    return min(candidates, key=lambda part: not isinstance(part, PipeSI), default=None)


def adjusted_parts(
    parts: Sequence[PartSI], lossy: PipeSI | LossSI | None, settings: Any, widening: float
) -> tuple[PartSI, ...]:
    """The parts with every bore times `widening`, and `settings.losses` as a pipe's ΣK or a share of a `Loss`."""
    parts = list(parts)
    if isinstance(lossy, PipeSI):
        parts[parts.index(lossy)] = replace(lossy, k=settings.losses)
    elif lossy:
        parts[parts.index(lossy)] = replace(lossy, size=lossy.size * settings.losses)
    return tuple(part.resized(widening) for part in parts)


def head_axis(pump: MachineSI, fluid: Fluid, low: float, high: float) -> tuple[Axis, float]:
    """An axis of head, or for a fan of pressure, and the factor that puts a head on it."""
    if pump.gas:
        weight = fluid.si.density * G
        return Axis("Pressure", k.FAN_PRESSURE, low * weight, high * weight), weight
    return Axis("Head", k.HEAD, low, high), 1.0
