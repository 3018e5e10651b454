"""The typical curves of mixed-flow and axial pumps: sketches of their shape, not data for any one machine."""

from dataclasses import replace

import numpy as np

from turbolab.core.inner import wrap
from turbolab.core.units import kinds as k
from turbolab.core.working.sheet import Working
from turbolab.physics.pumps.pump import Pump

# Over their values at best efficiency: shutoff head, the head's slope there, free delivery, power at shutoff and
# power at free delivery. They are round figures near the curves of the Suter tables in ORNL's
# TRANSFORM library, for specific speeds of 147 and 261 (rpm, m³/s, m).
SHAPES = {"mixed": (2.0, -0.9, 1.55, 1.5, 0.5), "axial": (2.75, -1.8, 1.45, 1.95, 0.35)}


def reshaped(pump: Pump, shape: str) -> Pump:
    """A pump with a typical shape of curves, and the same best-efficiency point as `pump`."""
    shutoff, slope, free, idle, last = SHAPES[shape]
    best, share = pump.best_efficiency_point().si, np.linspace(0, free, 9)

    def cubic(at_shutoff: float, slope_at_best: float, at_free: float) -> np.ndarray:
        conditions = np.array([[1, 0, 0, 0], [1, 1, 1, 1], [0, 1, 2, 3], [1, free, free**2, free**3]])
        terms = np.linalg.solve(conditions, np.array([at_shutoff, 1, slope_at_best, at_free]))
        return np.maximum(np.polynomial.polynomial.polyval(share, terms), 0)

    made = Pump.from_points(
        flow=k.FLOW.quantity(best.flow * share),
        head=k.HEAD.quantity(best.head * cubic(shutoff, slope, 0)),
        shaft_power=k.POWER.quantity(best.shaft_power * cubic(idle, 1 + slope, last)),  # so that QH/P peaks at 1
        fit="cubic",
        fluid=pump.si.named_fluid,
    )
    origin = Working()
    origin.note(f"These curves are a sketch of the typical {shape} shape, not data for a real pump.")
    return wrap(Pump, replace(made.si, speed=pump.si.speed, diameter=pump.si.diameter, origin=origin))
