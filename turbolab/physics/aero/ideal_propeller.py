"""The actuator disc that pushes: the least power that any propeller of a given size needs for a thrust."""

import math
from typing import Any

from turbolab.core.errors import one_of
from turbolab.core.results import Field, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.aero.actuator_disc import air_density, work_size
from turbolab.physics.fluid import Fluid


class IdealPropeller(Result[V]):
    si: "IdealPropeller[float]"
    _title = "Ideal propeller"
    thrust = Field(k.FORCE)
    disc_speed = Field(k.VELOCITY, "speed through the disc")
    wake_speed = Field(k.VELOCITY, "speed of the slipstream")
    mass_flow = Field(k.MASS_FLOW)
    pressure_rise = Field(k.FAN_PRESSURE, "pressure rise across the disc")
    useful_power = Field(k.POWER)
    power = Field(k.POWER, "power needed")
    efficiency = Number(k.FRACTION)


def ideal_propeller(
    *,
    thrust: Given = None,
    wake_speed: Given = None,
    forward_speed: Given = None,
    diameter: Given = None,
    area: Given = None,
    fluid: Fluid | None = None,
) -> IdealPropeller:
    """Momentum theory: F_T = ½ρA(V_wake² − V²), P = F_T·(V + V_wake)/2 and η = 2V/(V + V_wake).

    Give the `thrust` or the `wake_speed`, that of the far slipstream as seen from the craft. A `forward_speed` of 0
    is a hovering rotor. The flow is steady, incompressible and uniform, without swirl or friction.

    >>> ideal_propeller(thrust="2 kN", forward_speed="50 m/s", diameter="2 m").power
    109.5 kW
    """
    w, forward = Working(), k.VELOCITY.read(forward_speed, "forward_speed", least=0)
    w.given(V=(forward, k.VELOCITY), rho=(air_density(fluid), k.DENSITY))
    work_size(w, diameter, area)
    if one_of("the loading", thrust=thrust, wake_speed=wake_speed) == "thrust":
        w.given(F_T=(k.FORCE.read(thrust, "thrust", above=0), k.FORCE))
        w.let("V_wake = sqrt(V**2 + 2 * F_T / (rho * A))", k.VELOCITY, "Speed of the slipstream")
    else:
        w.given(V_wake=(k.VELOCITY.read(wake_speed, "wake_speed", above=forward), k.VELOCITY))
        w.let("F_T = rho * A * (V_wake**2 - V**2) / 2", k.FORCE, "Thrust")
    return IdealPropeller(
        w,
        thrust=w["F_T"],
        wake_speed=w["V_wake"],
        disc_speed=w.let("V_disc = (V + V_wake) / 2", k.VELOCITY, "Speed through the disc"),
        mass_flow=w.let("mdot = rho * A * V_disc", k.MASS_FLOW, "Mass flow"),
        pressure_rise=w.let("Delta_p = F_T / A", k.FAN_PRESSURE, "Pressure rise across the disc"),
        useful_power=w.let("P_useful = F_T * V", k.POWER, "Useful power"),
        power=w.let("P = F_T * V_disc", k.POWER, "Power needed"),
        efficiency=w.let("eta = P_useful / P", k.FRACTION, "Efficiency"),
    )


def ideal_efficiency(advance_ratio: Any, thrust_coefficient: Any) -> Any:
    """The ideal disc's efficiency in a propeller's coefficients, for a forward thrust."""
    return 2 * advance_ratio / (advance_ratio + (advance_ratio**2 + 8 * thrust_coefficient / math.pi) ** 0.5)
