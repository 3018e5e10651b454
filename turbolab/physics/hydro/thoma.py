"""Cavitation in a reaction turbine: Thoma's number, and how high the runner may be set."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from turbolab.core.equations.keywords import takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    EFFICIENCY,
    POSITIVE,
    SIGNED,
    Block,
    Equation,
    Lookup,
    Machine,
    Variable,
    joined,
)
from turbolab.core.errors import InputError, NoSolution, choose
from turbolab.core.results import Field, Item, Missing, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics import blocks, pressures, stubs
from turbolab.physics.cavitation.verdict import cavitates, work_verdict
from turbolab.physics.fluid import Fluid
from turbolab.physics.hydro.critical_sigma import CRITICAL, critical_sigmas, table_for, table_notes, work_critical
from turbolab.physics.hydro.generator import work_synchronous
from turbolab.physics.scaling.specific_speed import TURBINE_TYPES, type_at

# fmt: off
_SETTING = Block(
    [
        Variable("head", "H", k.HEAD, POSITIVE, "net head", ("net_head",)),
        Variable("setting", "z", k.HEAD, SIGNED, "runner above the tailwater", words=("suction head", "height")),
        Variable("sigma", "sigma", k.NUMBER, SIGNED, "σ of the plant", words=("thoma", "cavitation factor")),
        Variable("critical_sigma", "sigma_c", k.NUMBER, POSITIVE, "critical σ", words=("thoma", "cavitation factor")),
        Variable("highest_setting", "z_max", k.HEAD, SIGNED, "highest setting", words=("max setting",)),
        Variable("margin", "Delta_z", k.HEAD, SIGNED, "margin, which is zero at onset"),
        blocks.SPEED,
        Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("power",)),
        Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "turbine efficiency", ("overall_efficiency",)),
    ],
    [
        Equation("sigma = (H_atm - H_v - z) / H", "Thoma number of the plant"),
        Equation("z_max = H_atm - H_v - sigma_c * H", "Highest setting above the tailwater"),
        Equation("Delta_z = z_max - z", "Margin"),
        Equation("Delta_z = (sigma - sigma_c) * H", "Margin"),
        Equation("P = eta * rho * g * Q * H", "Shaft power"),
    ],
)
# fmt: on
_SPEEDS = {"speed", "dimensionless_specific_speed", "metric_specific_speed", "us_specific_speed"}


def _lookups(turbine: str | None) -> dict[str, Lookup]:
    return {"typical_sigma": Lookup(partial(critical_sigmas, turbine), partial(work_critical, turbine))}


def _table(*, typical: bool) -> Machine:
    looked_up = [Equation("sigma_c = typical_sigma(N_s_US)", "Typical critical σ")] if typical else []
    ambient = pressures.AIR_PRESSURE, pressures.VAPOR_PRESSURE
    whole = joined(_SETTING, blocks.FLOW, *ambient, blocks.specific_speeds(power="P"), Block([], looked_up))
    example = {"head": 71.0, "setting": 1.3} | ({} if typical else {"critical_sigma": 0.093})
    example |= {"speed": 27.0, "shaft_power": 2.3e7, "efficiency": 0.91}
    example |= {"density": 998.0, "atmosphere": 99e3, "vapor_pressure": 2.3e3}
    usual = ("us_specific_speed", "sigma", "critical_sigma", "highest_setting", "margin")
    return Machine("thoma", *whole, [], example, usual, ("head", "speed"), _lookups(None))


THOMA, _WITH_TYPICAL_SIGMA = _table(typical=False), _table(typical=True)


class Thoma(stubs.ThomaQuantities[V], machine=THOMA):
    """Settings are heights of the runner above the tailwater, negative below it."""

    si: "Thoma[float]"
    _title = "Turbine cavitation"
    turbine = Item[str]()
    cavitates = Item[bool]()


@takes(THOMA)
def thoma(
    *, turbine: str | None = None, altitude: Given = None, fluid: Fluid | None = None, **quantities: Given
) -> Thoma:
    """Thoma's number σ = (H_atm − H_v − z)/H, which must exceed the turbine's critical σ, from whatever is given.

    For the head or the setting at which cavitation begins, give margin="0 m". Without the maker's `critical_sigma`, a
    specific speed gives a typical one. That is a rule of thumb, tabulated in rpm, hp and ft from 20 to 100 for a
    Francis turbine and from 100 to 200 for a Kaplan.

    Parameters
    ----------
    turbine : str, optional
        "francis" or "kaplan": the table for the typical σ. It follows from the specific speed if it is left out.
    altitude : length, optional
        Sets the atmosphere to the standard one there. With neither it is 1 atm.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Thoma
        Each quantity above is an attribute, and `.cavitates` is the verdict.

    References
    ----------
    Handbook of Turbomachinery, 2nd edition, for the typical values.

    Examples
    --------
    >>> site = thoma(head="100 m", setting="2 m", us_specific_speed=40)
    >>> site.cavitates, site.highest_setting
    (True, 0.1119 m)
    >>> thoma(setting="2 m", critical_sigma=0.1, margin="0 m").head
    81.12 m
    """
    given = pressures.read_with_pressures(THOMA, quantities, altitude)
    if turbine is not None and "critical_sigma" in given:
        raise InputError("turbine picks the table of a typical critical σ. With critical_sigma=, leave it out.")
    return thoma_si(turbine=None if turbine is None else choose(turbine, "turbine", CRITICAL), fluid=fluid, **given)


def thoma_si(*, turbine: str | None = None, fluid: Fluid | None = None, **given: float) -> Thoma:
    """`thoma` on SI floats, which are not checked against their ranges."""
    known = _with_site(given, fluid)
    solution = solve(THOMA, known)
    name: str | Missing = Missing("no typical critical σ was looked up")
    if turbine or (given.keys() & _SPEEDS and solution.get("critical_sigma") is None):
        solution = solve(_WITH_TYPICAL_SIGMA, known, lookups=_lookups(turbine))
        name = turbine or name
        if (number := solution.get("us_specific_speed")) is not None:
            if turbine is None and type_at(number, TURBINE_TYPES) not in CRITICAL:
                raise NoSolution(
                    f"A specific speed of {number:.3g} in rpm, hp and ft means an impulse wheel. It runs in air, above "
                    "the tailwater, so Thoma's test does not apply."
                )
            name = table_for(turbine, number)
            solution.notes += table_notes(name, number)
    _refuse_boiling(solution)
    again = partial(thoma_si, turbine=turbine, fluid=fluid, **given)
    return Thoma(solution, again, after=partial(work_verdict, solution), turbine=name, cavitates=cavitates(solution))


def _with_site(given: Mapping[str, float], fluid: Fluid | None) -> dict[str, float]:
    known, water = blocks.with_density(given, fluid)
    return pressures.with_vapor_pressure(pressures.with_atmosphere(known), water)


def _refuse_boiling(solution: Solution) -> None:
    air, vapor = solution.get("atmosphere"), solution.get("vapor_pressure")
    if air and vapor and vapor >= air:
        raise NoSolution("The tailwater would boil: the vapor pressure is not below that of the atmosphere.")


class HydroSite(Thoma[V]):
    """A turbine chosen by specific speed. `.verdict` is "safe", "cavitates", or for a Pelton wheel "drowned"."""

    si: "HydroSite[float]"
    _title = "Hydro site"
    shaft_power = Field(k.ELECTRIC_POWER)
    speed = Field(k.SPEED, "synchronous speed")
    poles = Item[int]()
    verdict = Item[str]()


def study_site(
    head: float, flow: float, speed: float, setting: float, efficiency: float, hertz: float, air: float, fluid: Fluid
) -> HydroSite:
    """Power, the synchronous speed nearest to `speed`, type and cavitation, on SI floats."""
    again = partial(study_site, head, flow, speed, setting, efficiency, hertz, air, fluid)
    w = Working()
    given = {"head": head, "flow": flow, "efficiency": efficiency, "setting": setting, "atmosphere": air}
    known = _with_site(given | {"speed": work_synchronous(w, hertz, speed)}, fluid)
    solution = solve(_WITH_TYPICAL_SIGMA, known)
    _refuse_boiling(solution)
    number = float(solution.values["N_s_US"])
    turbine = type_at(number, TURBINE_TYPES)
    site: dict[str, Any] = {"turbine": turbine, "poles": w["poles"]}
    if turbine in CRITICAL:
        solution.notes += table_notes(turbine, number)
        site["cavitates"] = cavitates(solution)
        site["verdict"] = "cavitates" if site["cavitates"] else "safe"
        return HydroSite(solution, again, before=w, after=partial(work_verdict, solution), **site)
    names = ("sigma", "critical_sigma", "cavitates", "highest_setting", "margin")
    site |= dict.fromkeys(names, Missing("an impulse wheel runs in air"))
    return HydroSite(
        solution, again, before=w, after=_work_impulse, verdict="safe" if setting > 0 else "drowned", **site
    )


def _work_impulse(w: Working) -> None:
    w.say(
        "An impulse wheel runs in air. It has no Thoma test, but must stand clear of the tailwater.", about=["N_s_US"]
    )
    w.decide("verdict", "N_s_US", "z")
