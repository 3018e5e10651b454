"""Two similar machines at homologous points, as one table, so that the unknown may belong to either."""

from dataclasses import replace
from functools import cache, partial

from turbolab.core.equations.keywords import read
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import Solved
from turbolab.core.equations.table import EFFICIENCY, POSITIVE, Assumption, Block, Equation, Machine, Variable, joined
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics import blocks
from turbolab.physics.fluid import Fluid

_FIRST = [
    blocks.SPEED,
    Variable("diameter", "D", k.SIZE, POSITIVE, "diameter"),
    Variable("flow", "Q", k.FLOW, POSITIVE, "flow", words=("discharge", "capacity")),
    Variable("head", "H", k.HEAD, POSITIVE, "head"),
    Variable("pressure_rise", "Delta_p", k.PRESSURE, POSITIVE, "pressure rise"),
    Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power", words=("brake power",)),
    Variable("torque", "T", k.TORQUE, POSITIVE, "torque"),
    Variable("density", "rho", k.DENSITY, POSITIVE, "density"),
]
_SECOND = [
    replace(one, name=f"new_{one.name}", symbol=f"{one.symbol}_2", label=f"new {one.label}", words=("prototype",))
    for one in _FIRST
]
_SHARED = [
    Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency of both machines"),
    Variable("speed_ratio", "k_omega", k.NUMBER, POSITIVE, "ratio of speeds, new / old"),
    Variable("size_ratio", "k_D", k.NUMBER, POSITIVE, "ratio of diameters, new / old", words=("scale",)),
    Variable("density_ratio", "k_rho", k.NUMBER, POSITIVE, "ratio of densities, new / old"),
    Variable("flow_coefficient", "C_Q", k.NUMBER, POSITIVE, "flow coefficient", words=("capacity", "discharge")),
    Variable("head_coefficient", "C_H", k.NUMBER, POSITIVE, "head coefficient"),
    Variable("power_coefficient", "C_P", k.NUMBER, POSITIVE, "power coefficient"),
]
_LAWS = [
    Equation("k_omega = omega_2 / omega", "Ratio of speeds"),
    Equation("k_D = D_2 / D", "Ratio of diameters"),
    Equation("k_rho = rho_2 / rho", "Ratio of densities"),
    Equation("Q_2 = k_omega * k_D**3 * Q", "New flow"),
    Equation("H_2 = k_omega**2 * k_D**2 * H", "New head"),
    Equation("P_2 = k_rho * k_omega**3 * k_D**5 * P", "New shaft power"),
    Equation("Delta_p_2 = k_rho * k_omega**2 * k_D**2 * Delta_p", "New pressure rise"),
    Equation("T_2 = k_rho * k_omega**2 * k_D**5 * T", "New torque"),
]


def _duty(tag: str, per: str, *, turbine: bool) -> list[Equation]:
    """What holds within one machine, whose symbols end in `tag`."""
    rate, units = f"omega{tag}", {f"omega{tag}": "rev/s"} if per == "revolution" else {}
    hydraulic = f"rho{tag} * g * Q{tag} * H{tag}"
    return [
        Equation(f"P{tag} = eta * {hydraulic}" if turbine else f"P{tag} = {hydraulic} / eta", "Shaft power"),
        Equation(f"Delta_p{tag} = rho{tag} * g * H{tag}", "Pressure rise"),
        Equation(f"P{tag} = omega{tag} * T{tag}", "Shaft power"),
        Equation(f"C_Q = Q{tag} / ({rate} * D{tag}**3)", "Flow coefficient", units),
        Equation(f"C_H = g * H{tag} / ({rate}**2 * D{tag}**2)", "Head coefficient", units),
        Equation(f"C_P = P{tag} / (rho{tag} * {rate}**3 * D{tag}**5)", "Power coefficient", units),
    ]


def _has_second(given: frozenset[str]) -> bool:
    return not given.isdisjoint({"speed_ratio", "size_ratio", "density_ratio", *(one.name for one in _SECOND)})


@cache
def _table(per: str, *, turbine: bool) -> Machine:
    duties = _duty("", per, turbine=turbine) + _duty("_2", per, turbine=turbine)
    duties += [Equation("C_P = eta * C_Q * C_H" if turbine else "C_P = C_Q * C_H / eta", "Power coefficient")]
    speeds = blocks.specific_speeds(power="P") if turbine else blocks.specific_speeds(flow="Q")
    assumptions = [
        Assumption("k_rho = 1", "the same fluid in both", _has_second),
        Assumption("k_D = 1", "the same size", _has_second, often_found=True),
        Assumption("k_omega = 1", "the same speed", _has_second, often_found=True),
    ]
    example = {"speed": 152.0, "diameter": 0.37, "flow": 0.057, "head": 83.0, "efficiency": 0.77, "density": 998.0}
    example |= {"new_speed": 97.0, "new_diameter": 0.83, "new_density": 870.0}
    usual = ("speed_ratio", "size_ratio", *(one.name for one in _SECOND[:4]), "new_shaft_power", "flow", "head")
    remark = "the machines are geometrically similar and run at homologous points, with equal efficiency"
    whole = joined(Block(_FIRST + _SECOND + _SHARED, _LAWS + duties), speeds)
    return Machine("scaling", *whole, assumptions, example, usual, remark=remark)


SCALING = _table("radian", turbine=False)


class Similar(Solved[V], machine=SCALING):
    _title = "Similar machines"


def scaling(*, turbine: bool = False, per: str = "radian", fluid: Fluid | None = None, **quantities: Given) -> Similar:
    """The pair, from typed `quantities`. The coefficients take the speed `per` radian or revolution."""
    return _solved(_table(per, turbine=turbine), fluid, **read(SCALING, quantities))


def _solved(table: Machine, fluid: Fluid | None, **given: float) -> Similar:
    known, medium = blocks.with_density(given, fluid)
    return Similar(solve(table, known, gas=medium.si.is_gas), partial(_solved, table, fluid, **given))
