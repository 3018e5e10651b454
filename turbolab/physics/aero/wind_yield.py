"""A year's energy from a power curve and a site's wind."""

import math
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import InputError, expect, one_of
from turbolab.core.numerics.roots import root_between
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.aero.actuator_disc import air_density
from turbolab.physics.aero.power_curve import PowerCurve, PowerTable
from turbolab.physics.fluid import Fluid

YEAR = 8760 * 3600.0
_SHAPES = (0.5, 20.0)


class Shear(NamedTuple):
    """The power law that carries a wind from the height where it was measured to another, or to an array of them."""

    measured_at: float
    height: float | np.ndarray
    exponent: float

    def work(self, w: Working, wind: float | np.ndarray, title: str) -> Any:
        """Put the wind at `height` on a working, as V."""
        w.given(
            V_ref=(wind, k.VELOCITY),
            z_ref=(self.measured_at, k.LENGTH),
            z=(self.height, k.LENGTH),
            m=(self.exponent, k.NUMBER),
        )
        return w.let("V = V_ref * (z / z_ref)**m", k.VELOCITY, title)

    def carry(self, wind: float | np.ndarray) -> Any:
        """The wind at `height`."""
        return self.work(Scratch(), wind, "")


class WindShear(Result[V]):
    """The wind at another height."""

    si: "WindShear[float]"
    _title = "Wind shear"
    height = Field(k.LENGTH)
    wind_speed = Field(k.VELOCITY)
    power_ratio = Number(k.NUMBER, "power in the wind, over that measured")


class WindYield(Result[V]):
    """For a time series, the Weibull shape and scale are those with the same mean and standard deviation."""

    si: "WindYield[float]"
    _title = "Wind yield"
    mean_wind_speed = Field(k.VELOCITY, "mean wind at the hub")
    weibull_shape = Number(k.NUMBER, "Weibull shape")
    weibull_scale = Field(k.VELOCITY, "Weibull scale")
    power_at_mean_wind = Field(k.ELECTRIC_POWER, "power at the mean wind")
    mean_power = Field(k.ELECTRIC_POWER)
    capacity_factor = Number(k.FRACTION)
    annual_energy = Field(k.ENERGY, "energy in a year")


def _read_shear(measured_at: Given, height: Given, name: str, exponent: Given) -> Shear:
    return Shear(
        k.LENGTH.read(measured_at, "measured_at", above=0),
        k.LENGTH.read(height, name, above=0),
        k.NUMBER.read(exponent, "shear_exponent", least=0, most=1),
    )


def wind_shear(
    *, wind_speed: Given = None, measured_at: Given = None, height: Given = None, shear_exponent: Given = None
) -> WindShear:
    """The wind at another height, by the power law V = V_ref·(z/z_ref)^m.

    It is a rule of thumb for mean winds in the lowest 200 m or so. Over open, level land m is about 1/7.

    Parameters
    ----------
    wind_speed : velocity
        V_ref, as measured.
    measured_at, height : length
        z_ref and z, above the ground.
    shear_exponent : number
        m, from 0 to 1.

    Returns
    -------
    WindShear

    Examples
    --------
    >>> wind_shear(wind_speed="6 m/s", measured_at="10 m", height="80 m", shear_exponent=1 / 7).wind_speed
    8.075 m/s
    """
    w, wind = Working(), k.VELOCITY.read(wind_speed, "wind_speed", above=0)
    _read_shear(measured_at, height, "height", shear_exponent).work(w, wind, "Wind at that height")
    ratio = w.let("ratio = (V / V_ref)**3", k.NUMBER, "Power in the wind, over that measured")
    return WindShear(w, height=w["z"], wind_speed=w["V"], power_ratio=ratio)


def wind_yield(
    turbine: PowerCurve,
    *,
    mean_wind_speed: Given = None,
    weibull_shape: Given = None,
    weibull_scale: Given = None,
    wind_speeds: Given = None,
    measured_at: Given = None,
    hub_height: Given = None,
    shear_exponent: Given = None,
    availability: Given = 1.0,
    fluid: Fluid | None = None,
) -> WindYield:
    """A turbine's mean power, ∫P(V)·p(V) dV, its capacity factor, and its energy in a year of 8760 hours.

    The wind is either a Weibull distribution, in which V is exceeded for the share exp(−(V/c)^k) of the time, or a
    series of readings. It is the wind at the hub, unless `measured_at` and `shear_exponent` say how to carry it there.

    Parameters
    ----------
    turbine : PowerCurve
    mean_wind_speed : velocity, optional
        The mean of the distribution.
    weibull_shape : number, optional
        k, from 0.5 to 20; 2 is Rayleigh's distribution.
    weibull_scale : velocity, optional
        c, in place of the mean.
    wind_speeds : list of velocities, optional
        Readings at equal intervals, in place of a distribution.
    measured_at, hub_height : length, optional
        Heights above the ground. The hub's is by default the turbine's own.
    shear_exponent : number, optional
        As in `wind_shear`.
    availability : fraction
        The share of the yield left after downtime and other losses.
    fluid : Fluid, optional
        The site's air, as in `PowerCurve.power`.

    Returns
    -------
    WindYield

    Examples
    --------
    >>> wind_yield(PowerCurve.published("NREL 5 MW"), mean_wind_speed="8 m/s", weibull_shape=2).annual_energy
    18.53 GWh
    """
    expect(turbine, "turbine", PowerCurve, 'a power curve, such as tl.PowerCurve.published("NREL 5 MW")')
    share = k.FRACTION.read(availability, "availability", above=0, most=1)
    shear = None
    if any(value is not None for value in (measured_at, hub_height, shear_exponent)):
        hub = getattr(turbine, "hub_height", None) if hub_height is None else hub_height
        shear = _read_shear(measured_at, hub, "hub_height", shear_exponent)
    density = turbine.si.density if fluid is None else air_density(fluid)
    way = one_of("the wind", mean_wind_speed=mean_wind_speed, weibull_scale=weibull_scale, wind_speeds=wind_speeds)
    w = Working()
    if way == "wind_speeds":
        one_of("the spread of the wind", wind_speeds=wind_speeds, weibull_shape=weibull_shape)
        series = k.VELOCITY.read_list(wind_speeds, "wind_speeds", least=0, most=120)
        if series.size < 2:
            raise InputError('wind_speeds takes a list of readings, like tl.Q([4.2, 7.9, 6.1], "m/s").')
        return work_yield(w, turbine.si, series, None, shear, density, share)
    if weibull_shape is None:
        raise InputError("weibull_shape is needed. Where it is not known, the usual guess is weibull_shape=2.")
    shape = k.NUMBER.read(weibull_shape, "weibull_shape", least=_SHAPES[0], most=_SHAPES[1])
    if way == "weibull_scale":
        w.given(c_ref=(k.VELOCITY.read(weibull_scale, "weibull_scale", above=0), k.VELOCITY), k=(shape, k.NUMBER))
        mean = float(w.let("V_mean = c_ref * Gamma(1 + 1 / k)", k.VELOCITY, "Mean of the distribution"))
    else:
        mean = k.VELOCITY.read(mean_wind_speed, "mean_wind_speed", above=0)
    return work_yield(w, turbine.si, mean, shape, shear, density, share)


def work_yield(
    w: Working, turbine: PowerTable, wind: Any, shape: float | None, shear: Shear | None, density: float, share: float
) -> WindYield:
    """`wind_yield` on SI floats. `wind` is the mean of a Weibull distribution, or with no `shape` a series."""
    mean_wind = float(np.mean(wind)) if shape is None else wind
    if shear:
        shear.work(w, mean_wind, "Mean wind at the hub")
        wind = shear.carry(wind)
        if turbine.diameter and shear.height <= turbine.diameter / 2:
            w.note("The hub is no higher than a blade is long, so the blades would strike the ground.")
    elif shape is None:
        w.read("V", mean_wind, k.VELOCITY, "Mean wind at the hub")
    else:
        w.given(V=(mean_wind, k.VELOCITY))
    if density != turbine.density:
        turbine.work_wind_factor(w, density)
    if shape is None:
        mean = float(turbine.power(wind, density).mean())
        w.read("P_gross", mean, k.ELECTRIC_POWER, f"Mean of the curve's power at each of the {wind.size} readings")
        fitted, scale = _fit(wind)
        beyond = float(np.mean(wind > turbine.last_wind))
    else:
        w.given(k=(shape, k.NUMBER))
        fitted, scale = shape, float(w.let("c = V / Gamma(1 + 1 / k)", k.VELOCITY, "Weibull scale"))
        mean = _weibull_mean(*turbine.corners(density), shape, scale)
        w.read("P_gross", mean, k.ELECTRIC_POWER, "The curve's power, weighted by how often each wind blows")
        beyond = math.exp(-((turbine.last_wind / scale) ** shape))
    w.given(availability=(share, k.FRACTION), P_rated=(turbine.rated_power, k.ELECTRIC_POWER), t=(YEAR, k.TIME))
    for note in turbine.notes:
        w.note(note)
    if turbine.cut_out is None and beyond > 0.001 and turbine.powers[-1] > 0:
        w.note(f"The wind is beyond the table for {100 * beyond:.1f} % of the time, which is counted as stopped.")
    return WindYield(
        w,
        mean_wind_speed=w["V"],
        weibull_shape=fitted,
        weibull_scale=scale,
        power_at_mean_wind=float(turbine.power(w["V"], density)),
        mean_power=w.let("P_mean = availability * P_gross", k.ELECTRIC_POWER, "Mean power"),
        capacity_factor=w.let("CF = P_mean / P_rated", k.FRACTION, "Capacity factor"),
        annual_energy=w.let("E = P_mean * t", k.ENERGY, "Energy in a year"),
    )


def weibull_density(wind: Any, shape: float, scale: float) -> Any:
    """The share of the time for which the wind blows, per m/s."""
    return shape / scale * (wind / scale) ** (shape - 1) * np.exp(-((wind / scale) ** shape))


def _weibull_mean(winds: np.ndarray, powers: np.ndarray, shape: float, scale: float) -> float:
    """The mean of a broken line over a Weibull distribution, exact on each straight piece."""
    from scipy.special import gammainc  # deferred: slow to import

    x = (winds / scale) ** shape
    time = -np.diff(np.exp(-x))
    moment = scale * math.gamma(1 + 1 / shape) * np.diff(gammainc(1 + 1 / shape, x))
    slopes = np.diff(powers) / np.diff(winds)
    return float(powers[:-1] @ time + slopes @ (moment - winds[:-1] * time))


def _fit(winds: np.ndarray) -> tuple[float | Missing, float | Missing]:
    """The Weibull shape and scale that have the readings' mean and standard deviation."""

    def excess(shape: float) -> float:
        return math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2 * winds.mean() ** 2 - np.mean(winds**2)

    if excess(_SHAPES[0]) * excess(_SHAPES[1]) >= 0:
        missing = Missing("the readings vary too little or too much for a Weibull distribution")
        return missing, missing
    shape = root_between(excess, *_SHAPES)
    return shape, winds.mean() / math.gamma(1 + 1 / shape)
