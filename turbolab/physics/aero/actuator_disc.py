"""The power in the wind, and the share of it that an ideal rotor, an actuator disc, can take."""

import math
from typing import Any

from turbolab.core.errors import InputError, NoSolution, one_of
from turbolab.core.results import Field, Number, Result, V, working_of
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid

BETZ = 16 / 27  # the greatest power coefficient of an open rotor
HEAVY_LOADING = 0.4  # the induction beyond which real wakes turn turbulent


class WindPower(Result[V]):
    si: "WindPower[float]"
    _title = "Wind power"
    wind_speed = Field(k.VELOCITY)
    diameter = Field(k.LENGTH)
    area = Field(k.AREA, "swept area")
    available = Field(k.ELECTRIC_POWER, "power in the wind")
    power_coefficient = Number(k.NUMBER)
    shaft_power = Field(k.ELECTRIC_POWER)
    power = Field(k.ELECTRIC_POWER, "power delivered")


class Disc(Result[V]):
    si: "Disc[float]"
    _title = "Actuator disc"
    wind_speed = Field(k.VELOCITY)
    diameter = Field(k.LENGTH)
    induction = Number(k.NUMBER)
    disc_speed = Field(k.VELOCITY, "air speed at the disc")
    wake_speed = Field(k.VELOCITY, "air speed in the far wake")
    mass_flow = Field(k.MASS_FLOW)
    pressure_drop = Field(k.FAN_PRESSURE, "pressure drop across the disc")
    thrust = Field(k.FORCE)
    available = Field(k.ELECTRIC_POWER, "power in the wind")
    power = Field(k.ELECTRIC_POWER, "power taken")
    thrust_coefficient = Number(k.NUMBER)
    power_coefficient = Number(k.NUMBER)


def air_density(fluid: Fluid | None) -> float:
    """The density of the `fluid=` argument; by default, of air at 15 °C and 1 atm."""
    return read_fluid(fluid, gas=True).si.density


def work_size(w: Working, diameter: Given, area: Given) -> None:
    """Put the diameter D and the swept area A on a working, from whichever was given."""
    if one_of("the rotor's size", diameter=diameter, area=area) == "diameter":
        w.given(D=(k.LENGTH.read(diameter, "diameter", above=0), k.LENGTH))
        w.let("A = pi * D**2 / 4", k.AREA, "Swept area")
    else:
        w.given(A=(k.AREA.read(area, "area", above=0), k.AREA))
        w.let("D = sqrt(4 * A / pi)", k.LENGTH, "Diameter of a circle of that area")


def wind_power(
    *,
    wind_speed: Given = None,
    diameter: Given = None,
    area: Given = None,
    power_coefficient: Given = None,
    power: Given = None,
    efficiency: Given = 1.0,
    fluid: Fluid | None = None,
) -> WindPower:
    """The power of a turbine in a steady, uniform wind: P_out = η·C_P·½ρAV³.

    Give three of `wind_speed`, the size (`diameter` or swept `area`), `power_coefficient` and the `power` delivered,
    and it finds the fourth. `efficiency` is that of the gearbox and generator. For an ideal rotor type
    `power_coefficient=tl.BETZ`. The fluid is air at 15 °C and 1 atm unless you name one.

    >>> wind_power(wind_speed="10 m/s", diameter="80 m", power_coefficient=0.45).power
    1.385 MW
    >>> wind_power(wind_speed="10 m/s", power="1 MW", power_coefficient=BETZ).diameter
    59.23 m
    """
    size = area if diameter is None else diameter
    four = {"wind_speed": wind_speed, "diameter (or area)": size, "power_coefficient": power_coefficient}
    absent = [name for name, value in (four | {"power": power}).items() if value is None]
    if not absent:
        raise InputError("wind_speed, the size, power_coefficient and power are all given. Leave out the one to find.")
    if len(absent) > 1:
        ideal = " For an ideal rotor type power_coefficient=tl.BETZ." * (power_coefficient is None)
        raise InputError(f"Only one may be left to find, but these are missing: {', '.join(absent)}.{ideal}")
    w = Working()
    eta = k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
    w.given(rho=(air_density(fluid), k.DENSITY), eta=(eta, k.FRACTION))
    floor = {"least" if power is None else "above": 0.0}
    if wind_speed is not None:
        w.given(V=(k.VELOCITY.read(wind_speed, "wind_speed", **floor), k.VELOCITY))
    if power_coefficient is not None:
        w.given(C_P=(k.FRACTION.read(power_coefficient, "power_coefficient", most=1, **floor), k.NUMBER))
    if power is not None:
        w.given(P_out=(k.ELECTRIC_POWER.read(power, "power", above=0), k.ELECTRIC_POWER))
    if size is not None:
        work_size(w, diameter, area)
    if power is not None:
        w.let("P = P_out / eta", k.ELECTRIC_POWER, "Shaft power")
    if size is None or wind_speed is None:
        w.let("P_wind = P / C_P", k.ELECTRIC_POWER, "Power that the wind must carry")
    else:
        w.let("P_wind = rho * A * V**3 / 2", k.ELECTRIC_POWER, "Power in the wind")
    if size is None:
        w.let("A = 2 * P_wind / (rho * V**3)", k.AREA, "Swept area")
        w.let("D = sqrt(4 * A / pi)", k.LENGTH, "Diameter")
    elif wind_speed is None:
        w.let("V = (2 * P_wind / (rho * A))**(1 / 3)", k.VELOCITY, "Wind speed")
    elif power_coefficient is None:
        w.let("C_P = P / P_wind", k.NUMBER, "Power coefficient")
    else:
        w.let("P = C_P * P_wind", k.ELECTRIC_POWER, "Shaft power")
        w.let("P_out = eta * P", k.ELECTRIC_POWER, "Power delivered")
    if w["C_P"] > 0.5931:  # the books round 16/27 up to 0.593
        w.note(f"A power coefficient of {w['C_P']:.3g} is above the Betz limit of 0.593, which no open rotor can pass.")
    return WindPower(
        w,
        wind_speed=w["V"],
        diameter=w["D"],
        area=w["A"],
        available=w["P_wind"],
        power_coefficient=w["C_P"],
        shaft_power=w["P"],
        power=w["P_out"],
    )


def actuator_disc(
    *,
    wind_speed: Given = None,
    diameter: Given = None,
    area: Given = None,
    induction: Given = None,
    wake_speed: Given = None,
    fluid: Fluid | None = None,
) -> Disc:
    """An ideal rotor that slows the wind V to V(1 − a) at the disc and to V(1 − 2a) far behind it.

    C_T = 4a(1 − a) and C_P = 4a(1 − a)², greatest at a = 1/3. Give the `induction` a or the `wake_speed`. The flow
    is steady, incompressible and without swirl or friction. The theory fails in practice above a = 0.4, and has no
    solution above 0.5.

    >>> round(actuator_disc(wind_speed="10 m/s", diameter="80 m", induction=1 / 3).power_coefficient, 4)
    0.5926
    """
    w = Working()
    wind = k.VELOCITY.read(wind_speed, "wind_speed", above=0)
    w.given(V=(wind, k.VELOCITY), rho=(air_density(fluid), k.DENSITY))
    work_size(w, diameter, area)
    if one_of("how much the air is slowed", induction=induction, wake_speed=wake_speed) == "induction":
        w.given(a=(k.FRACTION.read(induction, "induction", least=0, most=1), k.NUMBER))
    else:
        w.given(V_wake=(k.VELOCITY.read(wake_speed, "wake_speed", least=0, most=wind), k.VELOCITY))
        w.let("a = (1 - V_wake / V) / 2", k.NUMBER, "Induction")
    return _disc(w)


def disc_at(wind: float, diameter: float, induction: float, density: float) -> Disc:
    """`actuator_disc` on SI floats."""
    w = Working()
    w.given(V=(wind, k.VELOCITY), rho=(density, k.DENSITY), D=(diameter, k.LENGTH), a=(induction, k.NUMBER))
    w.let("A = pi * D**2 / 4", k.AREA, "Swept area")
    return _disc(w)


def disc_like(turbine: WindPower) -> Disc:
    """The least loaded disc with this turbine's power coefficient, or Betz's if none has it."""
    known = turbine.si
    # With a = (4/3)·sin²θ, the cubic 4a(1 − a)² becomes (16/27)·sin²3θ.
    angle = math.asin(math.sqrt(min(known.power_coefficient / BETZ, 1))) / 3
    return disc_at(known.wind_speed, known.diameter, 4 / 3 * math.sin(angle) ** 2, working_of(turbine)["rho"])


def _disc(w: Working) -> Disc:
    if w["a"] > 0.5 + 1e-12:
        raise NoSolution("With an induction above 0.5 the wake would flow backwards, so momentum theory has no answer.")
    if w["a"] > HEAVY_LOADING:
        w.note("Above an induction of about 0.4 a real wake turns turbulent, and the thrust is more than this.")
    return Disc(
        w,
        wind_speed=w["V"],
        diameter=w["D"],
        induction=w["a"],
        disc_speed=w.let("V_disc = V * (1 - a)", k.VELOCITY, "Air speed at the disc"),
        wake_speed=w.let("V_wake = V * (1 - 2 * a)", k.VELOCITY, "Air speed in the far wake"),
        mass_flow=w.let("mdot = rho * A * V_disc", k.MASS_FLOW, "Mass flow"),
        thrust=w.let("F_T = mdot * (V - V_wake)", k.FORCE, "Thrust, the momentum lost each second"),
        pressure_drop=w.let("Delta_p = F_T / A", k.FAN_PRESSURE, "Pressure drop across the disc"),
        power=w.let("P = F_T * V_disc", k.ELECTRIC_POWER, "Power taken"),
        available=w.let("P_wind = rho * A * V**3 / 2", k.ELECTRIC_POWER, "Power in the wind"),
        thrust_coefficient=w.let("C_T = 2 * F_T / (rho * A * V**2)", k.NUMBER, "Thrust coefficient"),
        power_coefficient=w.let("C_P = P / P_wind", k.NUMBER, "Power coefficient"),
    )


def disc_coefficients(induction: Any) -> tuple[Any, Any]:
    """C_T and C_P of an actuator disc."""
    return 4 * induction * (1 - induction), 4 * induction * (1 - induction) ** 2


def along_the_tube(induction: float, x: Any) -> tuple[Any, Any, Any]:
    """At x disc radii downstream: air speed over V, the tube's radius over the disc's, and gauge pressure over ½ρV².

    The speed is that on the axis of a cylinder of vortices, taken as uniform across the tube, so the shape between
    the three stations of the theory is only a sketch.
    """
    speed = 1 - induction * (1 + x / (1 + x**2) ** 0.5)
    return speed, ((1 - induction) / speed) ** 0.5, 1 - speed**2 - (x > 0) * disc_coefficients(induction)[0]
