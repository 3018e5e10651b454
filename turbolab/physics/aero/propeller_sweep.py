"""A propeller's thrust and efficiency over all its forward speeds at once, close enough to draw."""

from typing import Any, NamedTuple

import numpy as np

from turbolab.physics.aero.ideal_propeller import ideal_efficiency
from turbolab.physics.aero.propeller import Drag, Propeller


class Sweep(NamedTuple):
    """Coefficients from standstill to zero thrust, or over a table's range. They hold at any speed and size."""

    advance_ratio: np.ndarray
    thrust_coefficient: np.ndarray
    efficiency: np.ndarray | None
    ideal_efficiency: np.ndarray

    def forward_speeds(self, omega: float, diameter: float) -> np.ndarray:
        return self.advance_ratio * omega / (2 * np.pi) * diameter

    def thrusts(self, omega: float, diameter: float, density: float) -> np.ndarray:
        return self.thrust_coefficient * density * (omega / (2 * np.pi)) ** 2 * diameter**4


def sweep(propeller: Propeller) -> Sweep:
    if propeller._thrust and propeller._thrust.span:
        ratios = np.linspace(*propeller._thrust.span, 49)
    else:
        # Thrust vanishes a few degrees after the air comes level with the chord.
        ratios = np.linspace(0, 0.75 * np.pi * np.tan(min(propeller._blade_angle + 0.14, 1.38)), 49)
    thrust, power = propeller._coefficients(ratios, 0)
    if thrust[0] > 0 and (thrust < 0).any():
        end = int(np.argmax(thrust < 0))
        cut = np.append(np.arange(end), end - 1 + thrust[end - 1] / (thrust[end - 1] - thrust[end]))
        rows = np.arange(len(ratios))
        ratios, thrust = np.interp(cut, rows, ratios), np.interp(cut, rows, thrust)
        power = None if power is None else np.interp(cut, rows, power)
    pushing = np.where(thrust > -1e-12, np.maximum(thrust, 1e-12), np.nan)
    efficiency = None
    if power is not None and propeller._power_spans_table:
        efficiency = ratios * pushing / np.where(power > 0, power, np.nan)
    return Sweep(ratios, thrust, efficiency, ideal_efficiency(ratios, pushing))


def drag_force(drag: Drag, forward_speed: Any) -> Any:
    return drag[0] * drag[1] * forward_speed**2 / 2


def crossing(speeds: np.ndarray, thrusts: np.ndarray, drag: Drag) -> float | None:
    """The forward speed at which thrust falls to meet drag, if it does within the sweep."""
    spare = thrusts - drag_force(drag, speeds)
    i = int(np.argmax(spare <= 0))
    return float(np.interp(0, spare[[i, i - 1]], speeds[[i, i - 1]])) if i else None
