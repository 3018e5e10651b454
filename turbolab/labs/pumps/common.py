"""Pieces that the pump labs share: sampled curves, speed and loss controls, and the symbols for a pump and a tank."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.labs.shell import Axis, Slider
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.parts import Loss, Pipe
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.rotodynamic import Rotodynamic


@dataclass(frozen=True)
class Sampled:
    """A machine's curves as SI arrays, NaN where they are not known."""

    flow: np.ndarray
    head: np.ndarray
    efficiency: np.ndarray
    shaft_power: np.ndarray


def sampled(pump: Machine, fluid: Fluid, count: int = 41) -> Sampled:
    points = [pump._point(flow, fluid).si for flow in np.linspace(0, pump._free, count).tolist()]
    columns = [[point[name] for point in points] for name in ("flow", "head", "efficiency", "shaft_power")]
    return Sampled(*(np.array([np.nan if isinstance(v, Missing) else v for v in column]) for column in columns))


def ratio_slider(label: str, kind: k.Kind, rated: float | None, low: float, high: float) -> Slider:
    """From `low` to `high` times a rated value, in per cent if there is none. Divide by `.start` for the ratio."""
    return Slider(label, kind, low * rated, high * rated, rated) if rated else Slider(label, k.FRACTION, low, high, 1.0)


def turned_and_trimmed(machine: Machine, speed: float, trim: float) -> Machine:
    """Any machine at these ratios of its speed and impeller diameter."""
    if isinstance(machine, Rotodynamic):
        return machine.at_speed(ratio=speed).trimmed(ratio=trim)
    return machine._scaled(speed, speed**2)._scaled(trim, trim**2, npsh=False)


def lossy_part(parts: Sequence[Any]) -> Pipe | Loss | None:
    """The part that a losses slider sets: the first pipe, or with no pipe the first `Loss`."""
    return next((part for sort in (Pipe, Loss) for part in parts if isinstance(part, sort)), None)


def adjusted_parts(parts: Sequence[Any], lossy: Pipe | Loss | None, settings: Any, widening: float) -> tuple[Any, ...]:
    """The parts with every bore times `widening`, and `settings.losses` as a pipe's ΣK or a share of a `Loss`."""
    parts = list(parts)
    if lossy:
        changed = {"_k": settings.losses} if isinstance(lossy, Pipe) else {"_size": lossy._size * settings.losses}
        parts[parts.index(lossy)] = lossy._with(**changed)
    return tuple(part._resized(widening) for part in parts)


def head_axis(pump: Machine, fluid: Fluid, low: float, high: float) -> tuple[Axis, float]:
    """An axis of head, or for a fan of pressure, and the factor that puts a head on it."""
    if pump._gas:
        weight = fluid.si.density * G
        return Axis("Pressure", k.FAN_PRESSURE, low * weight, high * weight), weight
    return Axis("Head", k.HEAD, low, high), 1.0
