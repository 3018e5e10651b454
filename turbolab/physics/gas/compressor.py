"""The power to compress an ideal gas, in one stage or in several with intercoolers."""

from functools import partial
from typing import Any

import numpy as np

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import arguments_of, solution_of
from turbolab.core.errors import InputError, choose
from turbolab.core.results import Item, Missing, V
from turbolab.core.units.quantity import Given, Q, has_mark
from turbolab.core.units.typed import Assumed
from turbolab.physics import stubs
from turbolab.physics.fluid import AIR_CONSTANT, read_atmosphere
from turbolab.physics.gas.compressor_table import Path, table
from turbolab.physics.gas.ideal_gas import ADDED_ATMOSPHERE, read_absolute

COMPRESSOR = table("polytropic", moving=True)  # the one that has every quantity
_PRESSURES = ("inlet_pressure", "outlet_pressure", "inlet_total_pressure")
_PAIRS = ({"inlet_temperature", "inlet_total_temperature"}, {"inlet_pressure", "inlet_total_pressure"})
_AT_REST = Assumed(0.0, "the gas is drawn from rest")


class Compressor(stubs.CompressorQuantities[V], machine=COMPRESSOR):
    """Powers and works are those of all stages together. Every stage has the same outlet temperature."""

    si: "Compressor[float]"
    _title = "Compressor"
    process = Item[str]()


@takes(COMPRESSOR)
def compressor(
    *, process: str = "isentropic", atmosphere: Given = None, altitude: Given = None, **quantities: Given
) -> Compressor:
    """Steady compression of an ideal gas of constant specific heats, from whatever is given.

    Along p·vⁿ = constant, P_ideal = n/(n − 1)·p_in·Q_in·(r_p^((n − 1)/n) − 1), with r_p the ratio of absolute
    pressures, and the shaft power is P_ideal/efficiency. The work starts from the inlet's total state, and the gas
    leaves at rest. `stages` share the ratio equally, and the gas is cooled back to its inlet temperature between them
    with no loss of pressure. `inlet_flow` is the volume flow at the inlet's static state.

    Parameters
    ----------
    process : str
        The ideal that `efficiency` refers to. "isentropic": n = heat_capacity_ratio; the machine is uncooled, and its
        losses heat the gas. "isothermal": n = 1, and P_ideal = p_in·Q_in·ln r_p. "polytropic": n =
        polytropic_exponent; with no exponent, `efficiency` is the polytropic efficiency of an uncooled machine, and
        (n − 1)/n = (k − 1)/(k·efficiency). The equations below are those with an exponent.
    atmosphere : pressure, optional
        What is added to a pressure that is marked gauge or vacuum. Unmarked ones are absolute.
    altitude : length, optional
        Sets the atmosphere to the standard one there. With neither it is 1 atm.
    **quantities
        Any of the table's.

    Returns
    -------
    Compressor
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> compressor(inlet_pressure="100 kPa", outlet_pressure="200 kPa", inlet_flow="1 m^3/s").ideal_power
    76.65 kW
    >>> round(compressor(pressure_ratio=4, inlet_temperature="300 K", outlet_temperature="480 K").efficiency, 3)
    0.81
    """
    process = choose(process, "process", ("isentropic", "isothermal", "polytropic"))
    reader = partial(read_absolute, atmosphere=read_atmosphere(atmosphere, altitude))
    given = read(COMPRESSOR, quantities, dict.fromkeys(_PRESSURES, reader))
    if "polytropic_exponent" in given and process != "polytropic":
        raise InputError('polytropic_exponent goes with process="polytropic". Add that, or leave the exponent out.')
    gauge = any(has_mark(Q(quantities[name]), "gauge") for name in _PRESSURES if name in given)
    notes = (ADDED_ATMOSPHERE,) if gauge and atmosphere is None and altitude is None else ()
    return compressor_si(process=process, notes=notes, **given)


def compressor_si(*, process: str = "isentropic", notes: tuple[str, ...] = (), **given: float) -> Compressor:
    """`compressor` on SI floats, which are not checked against their ranges. `notes` are added to the result's."""
    path = _path(process, given.get("polytropic_exponent"))
    moving = (
        bool(given.get("inlet_velocity")) or "eye_diameter" in given or any(pair <= given.keys() for pair in _PAIRS)
    )
    machine = table(path, moving=moving)
    known = {"air_constant": AIR_CONSTANT, **given} | (
        {} if moving else {"inlet_velocity": given.get("inlet_velocity", _AT_REST)}
    )
    others: dict[str, Any] = {}
    if path == "isothermal" and "polytropic_exponent" in known:
        others["polytropic_exponent"] = known.pop("polytropic_exponent")
    if strangers := sorted(known.keys() - machine.by_name.keys()):
        raise InputError(f"{strangers[0]} has no part in an isothermal compression, where the gas does not warm.")
    is_air = given.get("heat_capacity_ratio", 1.4) == 1.4
    solution = solve(machine, known, waive=() if is_air else ("gas_constant",))
    solution.notes += [*notes, *_notes(solution, path)]
    if path == "isothermal" or solution.get("stages") == 1:
        others["intercooler_heat"] = Missing("it takes two or more stages that warm the gas")
    return Compressor(
        solution, partial(compressor_si, process=process, notes=notes, **given), process=process, **others
    )


def _path(process: str, exponent: float | None) -> Path:
    if process == "isothermal" or exponent == 1:
        return "isothermal"
    if process == "isentropic":
        return "isentropic"
    return "uncooled" if exponent is None else "polytropic"


def _notes(solution: Solution, path: Path) -> list[str]:
    notes, given = [], solution.given
    ratio, efficiency = solution.get("heat_capacity_ratio"), solution.get("efficiency")
    if path == "isothermal" and given.get("stages", 1) > 1:
        notes.append("An isothermal compression takes the same work in any number of stages.")
    if path == "isothermal" and given.get("heat_capacity_ratio", 1.4) != 1.4 and not solution.get("inlet_velocity"):
        notes.append("The heat capacity ratio plays no part in an isothermal compression.")
    if path == "polytropic" and ratio and efficiency:
        most = (1 - 1 / ratio) / (1 - 1 / given["polytropic_exponent"])
        if efficiency > most + 0.005:
            notes.append(
                "The exponent is above the heat capacity ratio, so friction heats the gas. An uncooled machine on this "
                f"path has an efficiency of {100 * most:.1f} %, and needs more shaft power than is shown."
            )
    velocity, constant, temperature = (
        solution.get(name) for name in ("inlet_velocity", "gas_constant", "inlet_temperature")
    )
    if velocity and ratio and constant and temperature and velocity**2 > ratio * constant * temperature:
        notes.append("The inlet velocity is above the speed of sound. A real inlet would choke first.")
    return notes


def varied(result: Compressor, *, process: str | None = None, **changes: float) -> Compressor:
    """The same gas, inlet state and flow with another pressure_ratio, stages or efficiency, or another `process`."""
    solution = solution_of(result)
    names = ["pressure_ratio", "stages", "efficiency", "inlet_pressure", "inlet_temperature", "heat_capacity_ratio"]
    names += ["gas_constant", "inlet_velocity"]
    names += ["mass_flow" if "mass_flow" in solution.given or solution.get("inlet_flow") is None else "inlet_flow"]
    if process is None and "polytropic_exponent" in arguments_of(result):
        names.append("polytropic_exponent")
    kept = {name: solution.given.get(name, result.si[name]) for name in names}
    known = {name: value for name, value in (kept | changes).items() if not isinstance(value, Missing)}
    for name in kept.keys() - {"polytropic_exponent", "gas_constant"}:
        if solution.origin(name) == "assumed" and known[name] == kept[name]:
            del known[name]  # so that it is still listed as assumed
    if solution.origin("gas_constant") == "assumed":
        known["gas_constant"] = Assumed(AIR_CONSTANT, "the gas is air")
    return compressor_si(process=process or result.process, notes=(), **known)


def path_exponent(result: Compressor) -> float:
    """The n of the ideal path, p·vⁿ = constant."""
    if result.process == "isothermal":
        return 1.0
    return result.si.heat_capacity_ratio if result.process == "isentropic" else result.si.polytropic_exponent


def volume_path(ratio: float, stages: int, exponent: float, points: int = 17) -> tuple[np.ndarray, np.ndarray]:
    """v/v_in and p/p_in along p·vⁿ = constant, one row a stage. Each stage starts on the inlet's isotherm."""
    within = np.geomspace(1, ratio ** (1 / stages), points)
    starts = ratio ** (np.arange(stages)[:, None] / stages)
    return within ** (-1 / exponent) / starts, within * starts


def real_volume_path(result: Compressor, points: int = 17) -> tuple[np.ndarray, np.ndarray]:
    """The polytropic path that ends each stage at its real outlet temperature."""
    heating = 1.0 if path_exponent(result) == 1 else result.si.temperature_ratio
    volume, pressure = volume_path(result.si.pressure_ratio, round(result.si.stages), 1.0, points)
    return volume * np.geomspace(1, heating, points), pressure
