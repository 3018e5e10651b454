"""Cavitation in a reaction turbine: Thoma's number, and how high the runner may be set."""

from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, choose, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, read_atmosphere, read_fluid
from turbolab.physics.hydro.generator import work_synchronous
from turbolab.physics.scaling.forms import BY_POWER
from turbolab.physics.scaling.specific_speed import TURBINE_TYPES, type_at

# US specific speed, and the typical critical σ there: Handbook of Turbomachinery, 2nd edition.
CRITICAL = {
    "francis": ((20.0, 40.0, 60.0, 80.0, 100.0), (0.025, 0.10, 0.23, 0.40, 0.64)),
    "kaplan": ((100.0, 150.0, 200.0), (0.43, 0.73, 1.5)),
}


class Thoma(Result[V]):
    """Settings are heights of the runner above the tailwater, negative below it."""

    si: "Thoma[float]"
    _title = "Turbine cavitation"
    us_specific_speed = Number(k.NUMBER, "specific speed (rpm, hp, ft)")
    turbine = Item()
    sigma = Number(k.NUMBER, "σ of the plant")
    critical_sigma = Number(k.NUMBER, "critical σ")
    cavitates = Item[bool]()
    highest_setting = Field(k.HEAD)


def thoma(
    *,
    head: Given = None,
    setting: Given = None,
    critical_sigma: Given = None,
    us_specific_speed: Given = None,
    turbine: str | None = None,
    atmosphere: Given = None,
    altitude: Given = None,
    fluid: Fluid | None = None,
) -> Thoma:
    """Thoma's number σ = ((p_atm − p_v)/(ρg) − z)/H, which must exceed the turbine's critical σ.

    `head` is the net head H, and `setting` the runner's height z above the tailwater; without it the result has
    just the highest safe setting. Give the maker's `critical_sigma`, or `us_specific_speed` (rpm, hp, ft) for a
    typical one from the Handbook of Turbomachinery: a rule of thumb, tabulated from 20 to 100 for a "francis"
    `turbine` and from 100 to 200 for a "kaplan". The type follows from the specific speed if it is left out.

    >>> site = thoma(head="100 m", setting="2 m", us_specific_speed=40)
    >>> site.cavitates, site.highest_setting
    (True, 0.1119 m)
    """
    w = Working()
    w.given(H=(k.HEAD.read(head, "head", above=0), k.HEAD))
    height = None if setting is None else k.HEAD.read(setting, "setting")
    values: dict[str, Any] = dict.fromkeys(("us_specific_speed", "turbine"), Missing("critical_sigma was given"))
    source = one_of("the critical σ", critical_sigma=critical_sigma, us_specific_speed=us_specific_speed)
    if source == "critical_sigma":
        if turbine is not None:
            raise InputError("turbine picks a table for us_specific_speed=. With critical_sigma=, leave it out.")
        w.given(sigma_c=(k.NUMBER.read(critical_sigma, "critical_sigma", above=0), k.NUMBER))
    else:
        number = k.NUMBER.read(us_specific_speed, "us_specific_speed", above=0)
        name = type_at(number, TURBINE_TYPES) if turbine is None else choose(turbine, "turbine", CRITICAL)
        if name not in CRITICAL:
            raise NoSolution(
                f"A specific speed of {number:g} in rpm, hp and ft means an impulse wheel. It runs in air, above the "
                "tailwater, so Thoma's test does not apply."
            )
        w.given(N_s=(number, k.NUMBER))
        _work_critical(w, name)
        values = {"us_specific_speed": number, "turbine": name}
    return Thoma(w, **values, **_work_setting(w, height, read_atmosphere(atmosphere, altitude), read_fluid(fluid)))


def _work_critical(w: Working, turbine: str) -> float:
    """Add sigma_c to a working that knows N_s."""
    speeds, sigmas = CRITICAL[turbine]
    table = f"Typical values for a {turbine.title()} turbine, from the Handbook of Turbomachinery"
    w.note("The critical σ is a typical one. A real design takes it from the maker's model test, and adds a margin.")
    if not speeds[0] <= w["N_s"] <= speeds[-1]:
        w.note(f"The {turbine.title()} table runs from {speeds[0]:g} to {speeds[-1]:g}, so this σ is a rough guess.")
    if w["N_s"] <= speeds[0]:
        return w.read("sigma_c", sigmas[0], k.NUMBER, f"{table}: the lowest")
    i = min(int(np.searchsorted(speeds, w["N_s"])), len(speeds) - 1)
    w.say(f"{table}:")
    if w["N_s"] > speeds[-1]:
        w.given(N_1=(speeds[i], k.NUMBER), sigma_1=(sigmas[i], k.NUMBER))
        return w.let("sigma_c = sigma_1 * (N_s / N_1)**2", k.NUMBER, "Critical σ, carried on as the square")
    w.given(N_1=(speeds[i - 1], k.NUMBER), sigma_1=(sigmas[i - 1], k.NUMBER))
    w.given(N_2=(speeds[i], k.NUMBER), sigma_2=(sigmas[i], k.NUMBER))
    between = "sigma_c = sigma_1 + (sigma_2 - sigma_1) * (N_s - N_1) / (N_2 - N_1)"
    return w.let(between, k.NUMBER, "Critical σ, interpolated")


def critical_sigmas(turbine: str, numbers: Any) -> list[float]:
    """The typical critical σ at each US specific speed, for plotting."""
    sigmas = []
    for number in numbers:
        w = Scratch()
        w.know(N_s=(number, k.NUMBER))
        sigmas.append(_work_critical(w, turbine))
    return sigmas


def _work_setting(w: Working, setting: float | None, atmosphere: float, fluid: Fluid) -> dict[str, Any]:
    """The verdict and the highest setting, from a working that knows H and sigma_c."""
    w.given(p_atm=(atmosphere, k.PRESSURE), p_v=(fluid.si.vapor_pressure, k.PRESSURE))
    w.given(rho=(fluid.si.density, k.DENSITY))
    if w.let("H_b = (p_atm - p_v) / (rho * g)", k.HEAD, "Atmospheric head above the vapor pressure") <= 0:
        raise NoSolution("The tailwater would boil: the vapor pressure is not below that of the atmosphere.")
    values: dict[str, Any] = dict.fromkeys(("sigma", "cavitates"), Missing("give setting"))
    if setting is not None:
        w.given(z=(setting, k.HEAD))
        sigma = w.let("sigma = (H_b - z) / H", k.NUMBER, "Thoma number of the plant")
        values = {"sigma": sigma, "cavitates": bool(sigma < w["sigma_c"] * (1 - 1e-12))}
        w.say("That is below the critical σ: it cavitates." if values["cavitates"] else "That is enough: it is safe.")
    highest = w.let("z_max = H_b - sigma_c * H", k.HEAD, "Highest setting above the tailwater")
    return values | {"critical_sigma": w["sigma_c"], "highest_setting": highest}


class HydroSite(Thoma):
    """A turbine chosen by specific speed. `.verdict` is "safe", "cavitates", or for a Pelton wheel "drowned"."""

    _title = "Hydro site"
    shaft_power = Field(k.ELECTRIC_POWER)
    speed = Field(k.SPEED, "synchronous speed")
    poles = Item[int]()
    verdict = Item[str]()


def study_site(
    head: float, flow: float, speed: float, setting: float, efficiency: float, hertz: float, air: float, fluid: Fluid
) -> HydroSite:
    """Power, the synchronous speed nearest to `speed`, type and cavitation, on SI floats."""
    w = Working()
    w.given(H=(head, k.HEAD), Q=(flow, k.FLOW), eta=(efficiency, k.FRACTION), rho=(fluid.si.density, k.DENSITY))
    power = w.let("P = eta * rho * g * Q * H", k.ELECTRIC_POWER, "Shaft power")
    speed = work_synchronous(w, hertz, speed)
    number = BY_POWER["us"].work(w, "N_s", speed=("N", speed), power=("P", power), head=("H", head))
    turbine = type_at(number, TURBINE_TYPES)
    values: dict[str, Any]
    if turbine in CRITICAL:
        _work_critical(w, turbine)
        values = _work_setting(w, setting, air, fluid)
        values["verdict"] = "cavitates" if values["cavitates"] else "safe"
    else:
        w.say("An impulse wheel runs in air. It has no Thoma test, but must stand clear of the tailwater.")
        names = ("sigma", "critical_sigma", "cavitates", "highest_setting")
        values = dict.fromkeys(names, Missing("an impulse wheel runs in air"))
        values["verdict"] = "safe" if setting > 0 else "drowned"
    return HydroSite(
        w, us_specific_speed=number, turbine=turbine, shaft_power=power, speed=speed, poles=w["poles"], **values
    )
