"""The power in the wind, and the share of it that an ideal rotor, an actuator disc, can take."""

from functools import partial
from typing import Any

import numpy as np

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    NOT_NEGATIVE,
    POSITIVE,
    SHARE,
    Assumption,
    Block,
    Equation,
    Machine,
    Range,
    Variable,
    joined,
)
from turbolab.core.errors import NoSolution
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.core.working.formula import sides
from turbolab.physics import blocks, stubs
from turbolab.physics.aero.disc import DISC, STREAM_TUBE
from turbolab.physics.fluid import Fluid, read_fluid

BETZ = 16 / 27  # the greatest power coefficient of an open rotor
HEAVY_LOADING = 0.4  # the induction beyond which real wakes turn turbulent
_BACKWARDS = "With an induction above 0.5 the wake would flow backwards, so momentum theory has no answer."
_POWER = k.ELECTRIC_POWER
_POWER_PER_AREA = Kind("a power per area", "400 W/m^2", "W/m^2", "lbf/(ft*s)", (), ("W/m^2",))


def _read_share(value: Given, name: str) -> float:
    return k.FRACTION.read(value, name, least=0, most=1)


def _read_induction(value: Given, name: str) -> float:
    if (induction := _read_share(value, name)) > 0.5 + 1e-12:
        raise NoSolution(_BACKWARDS)
    return induction


# fmt: off
_WIND = Block(
    [
        Variable("wind_speed", "V", k.VELOCITY, NOT_NEGATIVE, "wind speed", words=("velocity", "upstream")),
        Variable("available", "P_wind", _POWER, NOT_NEGATIVE, "power in the wind", words=("available power",)),
        Variable("power_density", "q", _POWER_PER_AREA, NOT_NEGATIVE, "power in the wind per area"),
        Variable("power_coefficient", "C_P", k.NUMBER, Range(least=0, most=1, wider=NOT_NEGATIVE), "power coefficient",
                 words=("cp", "rotor efficiency"), read=_read_share),
        Variable("tip_speed_ratio", "lam", k.NUMBER, POSITIVE, "tip speed / wind speed", words=("tsr", "speed ratio"),
                 undefined="there is no wind"),
    ],
    [
        Equation("P_wind = rho * A * V**3 / 2", "Power in the wind"),
        Equation("q = rho * V**3 / 2", "Power in the wind per area"),
        Equation("P_wind = q * A", "Power in the wind"),
        Equation("P = C_P * P_wind", "Shaft power"),
        Equation("lam = U / V", "Tip-speed ratio"),
        Equation("P = omega * T", "Shaft power"),
    ],
)
_TURBINE = Block(
    [
        Variable("density", "rho", k.DENSITY, POSITIVE, "density"),
        Variable("shaft_power", "P", _POWER, NOT_NEGATIVE, "shaft power", words=("rotor power",)),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency of gearbox and generator"),
        Variable("power", "P_out", _POWER, NOT_NEGATIVE, "power delivered", ("electric_power",), ("output",)),
        Variable("count", "n", k.NUMBER, COUNT, "turbines", words=("turbines", "number of machines")),
        Variable("plant_power", "P_plant", _POWER, NOT_NEGATIVE, "power of all the turbines", words=("total power",)),
    ],
    [Equation("P_out = eta * P", "Power delivered"), Equation("P_plant = n * P_out", "Power of all the turbines")],
)
WIND_POWER = Machine(
    "wind_power",
    *joined(DISC, _WIND, _TURBINE),
    [Assumption("eta = 1", "no loss in gearbox and generator"), Assumption("n = 1", "one turbine")],
    example={"wind_speed": 9.3, "diameter": 83.0, "power_coefficient": 0.43, "speed": 1.7, "efficiency": 0.92,
             "count": 3.0, "density": 1.21},
    usual=("wind_speed", "diameter", "area", "available", "power_coefficient", "shaft_power", "power",
           "tip_speed_ratio", "torque"),
    if_different=("shaft_power",),
)

_THRUST_COEFFICIENT = Equation("C_T = 4 * a * (1 - a)", "Thrust coefficient")
_POWER_COEFFICIENT = Equation("C_P = 4 * a * (1 - a)**2", "Power coefficient")
_MOMENTUM = Block(
    [
        Variable("induction", "a", k.NUMBER, Range(least=0, most=0.5), "induction", words=("interference factor",),
                 impossible="A wind rotor slows the air, and at most brings its wake to rest.", read=_read_induction),
        Variable("thrust", "F_T", k.FORCE, NOT_NEGATIVE, "thrust", words=("axial force", "drag")),
        Variable("pressure_drop", "Delta_p", k.FAN_PRESSURE, NOT_NEGATIVE, "pressure drop across the disc",
                 read=partial(k.pressure_difference, least=0)),
        Variable("power", "P", _POWER, NOT_NEGATIVE, "power taken", ("shaft_power",)),
        Variable("thrust_coefficient", "C_T", k.NUMBER, SHARE, "thrust coefficient"),
    ],
    [
        Equation("V_disc = V * (1 - a)", "Air speed at the disc"),
        Equation("V_wake = V * (1 - 2 * a)", "Air speed in the far wake"),
        Equation("F_T = mdot * (V - V_wake)", "Thrust, the momentum lost each second"),
        Equation("Delta_p = F_T / A", "Pressure drop across the disc"),
        Equation("P = F_T * V_disc", "Power taken"),
        _THRUST_COEFFICIENT,
        _POWER_COEFFICIENT,
        Equation("Delta_p = C_T * rho * V**2 / 2", "Pressure drop across the disc"),
    ],
)
ACTUATOR_DISC = Machine(
    "actuator_disc",
    *joined(DISC, _MOMENTUM, STREAM_TUBE, _WIND, wind_speed={"range": POSITIVE}, flow={"kind": k.GAS_FLOW},
            wake_speed={"impossible": _BACKWARDS}),
    [],
    example={"wind_speed": 9.3, "diameter": 83.0, "induction": 0.19, "speed": 1.7, "density": 1.21},
    usual=("wind_speed", "diameter", "induction", "disc_speed", "wake_speed", "mass_flow", "pressure_drop", "thrust",
           "available", "power", "thrust_coefficient", "power_coefficient", "tip_speed_ratio"),
    prefer=("induction", "flow"),
)
# fmt: on


class WindPower(stubs.WindPowerQuantities[V], machine=WIND_POWER):
    """A wind turbine in a steady wind. Each power is that of one turbine, except `.plant_power`."""

    si: "WindPower[float]"
    _title = "Wind power"


class Disc(stubs.DiscQuantities[V], machine=ACTUATOR_DISC):
    """An ideal wind rotor, and the air that passes through it."""

    si: "Disc[float]"
    _title = "Actuator disc"


def air_density(fluid: Fluid | None) -> float:
    """The density of the `fluid=` argument; by default, of air at 15 °C and 1 atm."""
    return read_fluid(fluid, gas=True).si.density


@takes(WIND_POWER)
def wind_power(*, fluid: Fluid | None = None, **quantities: Given) -> WindPower:
    """The power of a turbine in a steady, uniform wind, from whatever is given: P_out = η·C_P·½ρAV³.

    No power coefficient is ever assumed. For an ideal rotor type `power_coefficient=tl.BETZ`.

    Parameters
    ----------
    fluid : Fluid, optional
        Air at 15 °C and 1 atm, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    WindPower
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> wind_power(wind_speed="10 m/s", diameter="80 m", power_coefficient=0.45).power
    1.385 MW
    >>> wind_power(wind_speed="10 m/s", power="1 MW", power_coefficient=BETZ).diameter
    59.23 m
    """
    return wind_power_si(fluid=fluid, **read(WIND_POWER, quantities))


def wind_power_si(*, fluid: Fluid | None = None, **given: float) -> WindPower:
    """`wind_power` on SI floats, which are not checked against their ranges."""
    solution = solve(WIND_POWER, blocks.with_density(given, fluid, gas=True)[0])
    if (share := solution.get("power_coefficient") or 0.0) > 0.5931:  # the books round 16/27 up to 0.593
        solution.notes.append(
            f"A power coefficient of {share:.3g} is above the Betz limit of 0.593, which no open rotor can pass."
        )
    return WindPower(solution, partial(wind_power_si, fluid=fluid, **given))


@takes(ACTUATOR_DISC)
def actuator_disc(*, fluid: Fluid | None = None, **quantities: Given) -> Disc:
    """An ideal rotor that slows the wind V to V(1 − a) at the disc and V(1 − 2a) far behind, from whatever is given.

    C_T = 4a(1 − a) and C_P = 4a(1 − a)², greatest at a = 1/3. The flow is steady, incompressible and without swirl
    or friction. The theory fails in practice above a = 0.4, and has no solution above 0.5. Where two inductions give
    one power, the lower is returned and a note gives the other.

    Parameters
    ----------
    fluid : Fluid, optional
        Air at 15 °C and 1 atm, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Disc
        Each quantity above is an attribute, and `.steps` is the working.

    Examples
    --------
    >>> round(actuator_disc(wind_speed="10 m/s", diameter="80 m", induction=1 / 3).power_coefficient, 4)
    0.5926
    >>> round(actuator_disc(thrust_coefficient=0.75).induction, 4)
    0.25
    """
    return actuator_disc_si(fluid=fluid, **read(ACTUATOR_DISC, quantities))


def actuator_disc_si(*, fluid: Fluid | None = None, **given: float) -> Disc:
    """`actuator_disc` on SI floats, which are not checked against their ranges."""
    solution = solve(ACTUATOR_DISC, blocks.with_density(given, fluid, gas=True)[0])
    if (solution.get("induction") or 0.0) > HEAVY_LOADING:
        solution.notes.append(
            "Above an induction of about 0.4 a real wake turns turbulent, and the thrust is more than this."
        )
    return Disc(solution, partial(actuator_disc_si, fluid=fluid, **given))


def disc_at(wind: float, diameter: float, induction: float, density: float) -> Disc:
    """The disc of this size and induction in this wind, all in SI."""
    return actuator_disc_si(wind_speed=wind, diameter=diameter, induction=induction, density=density)


def disc_like(turbine: WindPower) -> Disc:
    """The least loaded disc with this turbine's power coefficient, or Betz's if none has it."""
    known, induction = turbine.si, 1 / 3
    if known.power_coefficient < BETZ * (1 - 1e-9):
        induction = actuator_disc_si(power_coefficient=known.power_coefficient).si.induction
    return disc_at(known.wind_speed, known.diameter, induction, known.density)


def disc_coefficients(induction: Any) -> tuple[Any, Any]:
    """C_T and C_P by the table's own equations, on floats or arrays."""
    thrust, power = (sides(each.text)[1]({"a": induction}) for each in (_THRUST_COEFFICIENT, _POWER_COEFFICIENT))
    return thrust, power


def along_the_tube(induction: float, x: Any) -> tuple[Any, Any, Any]:
    """At x disc radii downstream: air speed over V, the tube's radius over the disc's, and gauge pressure over ½ρV².

    The speed is that on the axis of a cylinder of vortices, taken as uniform across the tube, so the shape between
    the three stations of the theory is only a sketch.
    """
    speed = 1 - induction * (1 + x / (1 + x**2) ** 0.5)
    drop = np.where(x > 0, disc_coefficients(induction)[0], 0.0)
    return speed, ((1 - induction) / speed) ** 0.5, 1 - speed**2 - drop
