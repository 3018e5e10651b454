"""Pumps and their system as one table, so that any quantity of either may be the unknown."""
# ruff: noqa: E501  (a table has one row for each quantity)

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.equations.algebra import symbols_in
from turbolab.core.equations.evaluate import formula_of
from turbolab.core.equations.keywords import read
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import Solved, arguments_of, solution_of
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    NOT_NEGATIVE,
    POSITIVE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Lookup,
    Machine,
    Variable,
    joined,
)
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.curves import Curve, CurveSI
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.numbers import split_number
from turbolab.core.units.quantity import Given, Q
from turbolab.physics import blocks
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.friction import friction_factors

PUMPS = ("one", "in series", "in parallel")
_PER_SQUARE = replace(blocks.PER_FLOW_SQUARED, example="0.01 m/(L/s)^2")
_TOO_HIGH = "Check that the lift is below the head at zero flow."
_TOO_WEAK = "If the weaker pump cannot reach the head of the stronger one alone, it delivers nothing: leave it out."
# fmt: off
_PUMP = [
    Variable("shutoff_head", "H_0", k.HEAD, POSITIVE, "H₀ in the pump's curve, H₀ − aQ²", words=("head at zero flow",)),
    Variable("coefficient", "a", _PER_SQUARE, POSITIVE, "a in the pump's curve, H₀ − aQ²"),
    Variable("linear_coefficient", "b", k.HEAD.per(k.FLOW), SIGNED, "b, if the curve is H₀ + bQ − aQ²"),
    Variable("free_delivery", "Q_free", k.FLOW, POSITIVE, "the pump's flow at zero head", words=("maximum flow",)),
    Variable("rated_flow", "Q_rated", k.FLOW, POSITIVE, "at a known point of the pump's curve"),
    Variable("rated_head", "H_rated", k.HEAD, POSITIVE, "at a known point of the pump's curve"),
    Variable("pump_flow", "Q_p", k.FLOW, POSITIVE, "flow through one pump"),
    Variable("pump_head", "H_p", k.HEAD, POSITIVE, "head of one pump", impossible="The flow is beyond a pump's free delivery."),
]
_SECOND = [replace(one, name=f"second_{one.name}", symbol=f"{one.symbol}_B", label=f"second pump's {one.name.removeprefix('pump_').replace('_', ' ')}") for one in _PUMP]
_SYSTEM = [
    Variable("lift", "z", k.HEAD, SIGNED, "rise from one surface to the other", words=("static head", "elevation")),
    Variable("pressure_rise", "Delta_p", k.PRESSURE, SIGNED, "from one surface to the other"),
    Variable("pressure_head", "h_p", k.HEAD, SIGNED, "the pressure rise, as a head"),
    Variable("system_coefficient", "C", _PER_SQUARE, POSITIVE, "C in the system's loss C·Q²"),
    Variable("length", "L", k.LENGTH, NOT_NEGATIVE, "pipe length"),
    Variable("diameter", "D", k.SIZE, POSITIVE, "pipe diameter"),
    Variable("friction_factor", "f", k.NUMBER, POSITIVE, "Darcy's friction factor"),
    Variable("roughness", "epsilon", k.SIZE, NOT_NEGATIVE, "pipe roughness"),
    Variable("minor_loss", "sum_K", k.NUMBER, NOT_NEGATIVE, "sum of K, with the exit's", words=("valve", "fittings")),
    Variable("known_loss", "h_ref", k.HEAD, POSITIVE, "the system's loss at a known flow"),
    Variable("known_loss_flow", "Q_ref", k.FLOW, POSITIVE, "the flow at which the loss is known"),
    Variable("viscosity", "mu", k.VISCOSITY, POSITIVE, "viscosity"),
]
_POINT = [
    Variable("head", "H", k.HEAD, POSITIVE, "head at the operating point"),
    Variable("head_loss", "h_L", k.HEAD, NOT_NEGATIVE, "head loss", impossible="The lift is more than the head of the pump."),
    Variable("velocity", "V", k.VELOCITY, POSITIVE, "velocity in the pipe"),
    Variable("reynolds_number", "Re", k.NUMBER, POSITIVE, "Reynolds number"),
    Variable("count", "n", k.NUMBER, COUNT, "number of like pumps"),
    Variable("rated_speed", "omega_0", k.SPEED, POSITIVE, "the speed of the pump's curve"),
    blocks.SPEED,
    Variable("speed_ratio", "s", k.NUMBER, POSITIVE, "speed / rated speed"),
    Variable("slowness", "t", k.NUMBER.per(k.FLOW), POSITIVE, "1 / flow, to prefer the stable crossing", hidden=True),
    Variable("efficiency", "eta", k.FRACTION, EFFICIENCY, "efficiency"),
    Variable("hydraulic_power", "P_h", k.POWER, POSITIVE, "hydraulic power", words=("water power",)),
    Variable("shaft_power", "P", k.POWER, POSITIVE, "shaft power of all the pumps", words=("brake power",)),
]
_ALWAYS = [
    Equation("H = z + h_p + h_L", "Head that the system needs"),
    Equation("s = omega / omega_0", "Speed ratio"),
    Equation("Delta_p = rho * g * h_p", "Pressure rise"),
    Equation("t = 1 / Q", "Slowness"),
    Equation("P_h = rho * g * Q * H", "Hydraulic power"),
    Equation("P = P_h / eta", "Shaft power"),
]
_PIPE = [
    Equation("V = 4 * Q / (pi * D**2)", "Velocity in the pipe"),
    Equation("Re = rho * V * D / mu", "Reynolds number"),
]
_SQUARE_LAW = [
    Equation("h_L = C * Q**2", "Head loss"),
    Equation("C = 8 * (f * L / D + sum_K) / (pi**2 * g * D**4)", "System coefficient"),
    Equation("C = h_ref / Q_ref**2", "System coefficient"),
]
_ROUGH_PIPE = [
    Equation("f = moody(Re, epsilon, D)", "Friction factor, from Colebrook's equation (or 64/Re if laminar)"),
    Equation("h_L = (f * L / D + sum_K) * V**2 / (2 * g)", "Head loss"),
]
# fmt: on
# For each arrangement: the symbols of one pump's flow and head, and how like pumps and unlike pumps add up.
_JOINS = {
    "one": ("Q", "H", [], []),
    "in series": ("Q", "H_p", ["H = n * H_p"], ["H = H_p + H_p_B"]),
    "in parallel": ("Q_p", "H", ["Q = n * Q_p"], ["Q = Q_p + Q_p_B"]),
}
# These add nothing to the other equations, but they give the flow in one line, as the books do.
_LIKE_PARABOLAS = {
    "one": "s**2 * H_0 + s * b * Q - a * Q**2",
    "in series": "n * (s**2 * H_0 + s * b * Q - a * Q**2)",
    "in parallel": "s**2 * H_0 + s * b * Q / n - a * Q**2 / n**2",
}
_MOODY = Lookup(lambda reynolds, roughness, bore: friction_factors(reynolds, roughness / bore))
_EXAMPLE_LOOKUPS = {
    "curve": Lookup(lambda flow: 47 - 9000 * flow**2),
    # The example's two pumps must share a head in parallel, since a table cannot be read backwards in one step.
    "curve_B": Lookup(lambda flow: 1.07**2 * 47 - 9000 * (0.031 * flow / 0.029) ** 2),
    "efficiency_curve": Lookup(lambda flow: 0.5 + 4 * flow),
    "loss_curve": Lookup(lambda flow: 2100 * flow**1.9),
    "moody": _MOODY,
}


class Layout(NamedTuple):
    """What selects the equations. `tables` names the curves that are looked up."""

    pumps: str = "one"
    tables: frozenset[str] = frozenset()
    is_unlike: bool = False
    is_rough: bool = False


def _curve(tag: str, layout: Layout) -> list[Equation]:
    """The equations of the pump whose symbols end in `tag`; the last gives its head. The second keeps its speed."""
    flow, head = (symbol + tag if "_" in symbol else symbol for symbol in _JOINS[layout.pumps][:2])
    title, s = ("Head of the second pump", "1") if tag else ("Head of the pump", "s")
    if f"curve{tag}" in layout.tables:
        return [Equation(f"{head} = {s}**2 * curve{tag}({flow} / {s})", f"{title}, from its table")]
    return [
        Equation(f"a{tag} = (H_0{tag} + b{tag} * Q_free{tag}) / Q_free{tag}**2", "Coefficient of the curve"),
        Equation(f"H_rated{tag} = H_0{tag} + b{tag} * Q_rated{tag} - a{tag} * Q_rated{tag}**2", "Rated head"),
        Equation(f"{head} = {s}**2 * H_0{tag} + {s} * b{tag} * {flow} - a{tag} * {flow}**2", title),
    ]


def _losses(layout: Layout) -> list[Equation]:
    if "loss_curve" in layout.tables:
        return [Equation("h_L = loss_curve(Q)", "Head loss, from the system's table")]
    return _ROUGH_PIPE if layout.is_rough else _SQUARE_LAW


def _has_fittings_only(given: frozenset[str]) -> bool:
    return {"diameter", "minor_loss"} <= given and given.isdisjoint({"friction_factor", "roughness"})


@cache
def _table(layout: Layout) -> Machine:
    flow, _, like, unlike = _JOINS[layout.pumps]
    equations = _curve("", layout) + (_curve("_B", layout) if layout.is_unlike else [])
    equations += [Equation(text, f"Pumps {layout.pumps}") for text in (unlike if layout.is_unlike else like)]
    equations += _losses(layout)
    if not (layout.is_unlike or layout.is_rough or layout.tables & {"curve", "loss_curve"}):
        equations.append(Equation(f"{_LIKE_PARABOLAS[layout.pumps]} = z + h_p + C * Q**2", "Equal heads"))
    if "efficiency_curve" in layout.tables:
        equations += [Equation(f"eta = efficiency_curve({flow} / s)", "Efficiency, from the pump's table")]
    variables, equations = joined(blocks.FLOW, Block(_PUMP + _SECOND + _SYSTEM + _POINT, equations + _ALWAYS + _PIPE))
    used = frozenset().union(*(equation.symbols for equation in equations))
    variables = [variable for variable in variables if variable.symbol in used]
    assumptions = [
        Assumption("b = 0", "the pump's curve has no term in Q"),
        Assumption("b_B = 0", "the second pump's curve has no term in Q"),
        Assumption("h_p = 0", "both surfaces are at the same pressure"),
        Assumption("n = 2", "two like pumps", written_in=False),
        Assumption("L = 0", "no pipe friction", _has_fittings_only),
        Assumption("s = 1", "the pump runs at the speed of its curve", often_found=True),
        Assumption("sum_K = 0", "no minor losses", lambda given: "diameter" in given, often_found=True),
    ]
    example = {"flow": 0.031}
    if layout.is_unlike and layout.pumps == "in parallel":
        example = {"second_pump_flow": 0.029, "pump_flow": 0.031, "speed_ratio": 1.07}
    example |= {"linear_coefficient": 13.0, "second_linear_coefficient": 11.0}
    example |= {"shutoff_head": 47.0, "coefficient": 9000.0, "second_shutoff_head": 53.0, "second_coefficient": 7000.0}
    example |= {"length": 83.0, "diameter": 0.13, "roughness": 1e-4, "minor_loss": 2.3, "density": 998.0, "count": 3.0}
    example |= {"viscosity": 1.1e-3, "friction_factor": 0.021, "rated_speed": 152.0, "speed": 163.0, "efficiency": 0.77}
    example |= {"rated_flow": 0.027, "second_rated_flow": 0.023, "known_loss_flow": 0.019, "pressure_rise": 13e3}
    names = {variable.name for variable in variables}
    return Machine(
        "operating_point",
        variables,
        equations,
        [assumption for assumption in assumptions if assumption.symbol in used],
        {name: value for name, value in example.items() if name in names},
        ("flow", "head", "lift", "shaft_power"),
        ("slowness",),
        _EXAMPLE_LOOKUPS,
    )


OPERATING_POINT = replace(
    _table(Layout()), variables=joined(blocks.FLOW, Block(_PUMP + _SECOND + _SYSTEM + _POINT, []))[0]
)


class Matched(Solved[V], machine=OPERATING_POINT):
    _title = "Operating point"


def _column(name: str, text: str, kind: k.Kind) -> Any:
    """A list that is typed like "0, 20, 40 L/s"."""
    items = [item for item in re.split(r"[,;]\s*|\s+(?=[-.\d])", text.strip("[] ")) if item]
    try:
        cells = [split_number(item) for item in items]
        unit = cells[-1][1] if cells else ""
        if not unit and not kind.is_number or any(own not in ("", unit) for _, own in cells):
            raise InputError(f"it needs one unit, at its end, like 0, 10, {kind.example}.")
        column = Q([number for number, _ in cells], unit)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    kind.read_list(column, name, least=0, most=1 if kind is k.FRACTION else np.inf)
    return column


def _curve_of(flow: tuple[str, str | None], other: tuple[str, str | None], kind: k.Kind, fit: str) -> CurveSI | None:
    """The curve through two boxes, each as (name, text)."""
    flows = _column(flow[0], flow[1], k.FLOW) if flow[1] else None
    if not other[1]:
        return None
    if flows is None:
        raise InputError(f"{other[0]} needs {flow[0]} too.")
    values = _column(other[0], other[1], kind)
    try:
        return Curve.from_points(flows, values, fit).si
    except InputError as error:
        named = {"x": flow[0], "y": other[0]}
        raise InputError(f"{other[0]}: " + re.sub(r"\b[xy]\b", lambda axis: named[axis[0]], str(error))) from None


def operating_point(
    *,
    pumps: str = "one",
    fit: str = "pchip",
    table_flow: str | None = None,
    table_head: str | None = None,
    table_efficiency: str | None = None,
    second_table_flow: str | None = None,
    second_table_head: str | None = None,
    system_table_flow: str | None = None,
    system_table_loss: str | None = None,
    fluid: Fluid | None = None,
    **quantities: Given,
) -> Matched:
    """The operating point, from typed `quantities` and tables. Two pumps are alike unless the second is described."""
    flows = ("table_flow", table_flow)
    second = ("second_table_flow", second_table_flow), ("second_table_head", second_table_head)
    system = ("system_table_flow", system_table_flow), ("system_table_loss", system_table_loss)
    typed = {
        "curve": _curve_of(flows, ("table_head", table_head), k.HEAD, fit),
        "efficiency_curve": _curve_of(flows, ("table_efficiency", table_efficiency), k.FRACTION, "pchip"),
        "curve_B": _curve_of(*second, k.HEAD, fit),
        "loss_curve": _curve_of(*system, k.HEAD, fit),
    }
    curves = {name: curve for name, curve in typed.items() if curve}
    given = read(OPERATING_POINT, quantities)
    of_second = [one.name for one in _SECOND if one.name in given] + (["second_table_head"] if typed["curve_B"] else [])
    if of_second and pumps == "one":
        raise InputError(f"{of_second[0]} needs two pumps. Choose whether they are in series or in parallel.")
    if of_second and typed["efficiency_curve"]:
        raise InputError("table_efficiency is one pump's, and these pumps differ. Work out each one's power apart.")
    layout = Layout(pumps, frozenset(curves), is_unlike=bool(of_second), is_rough="roughness" in given)
    for name in given.keys() - _table(layout).by_name.keys():
        raise InputError(f"{name} has no part here: a table, the roughness or the choice of pumps takes its place.")
    return _solved(layout=layout, curves=curves, fluid=fluid, **given)


def _solved(*, layout: Layout, curves: Mapping[str, CurveSI], fluid: Fluid | None, **given: float) -> Matched:
    known, medium = blocks.with_density(given, fluid)
    if (viscosity := medium.si.known.viscosity) is not None:
        known.setdefault("viscosity", viscosity)
    lookups = {name: Lookup(curve) for name, curve in curves.items()}
    try:
        solution = solve(_table(layout), known, lookups=lookups, gas=medium.si.is_gas)
    except NoSolution as error:
        if "flow" in given or "head" in given:
            raise
        hint = _TOO_WEAK if layout.is_unlike and layout.pumps == "in parallel" else _TOO_HIGH
        raise NoSolution(f"{hint} {error}") from None
    solution.notes += _notes(solution, curves)
    return Matched(solution, partial(_solved, layout=layout, curves=curves, fluid=fluid, **given))


def _notes(solution: Solution, curves: Mapping[str, CurveSI]) -> list[str]:
    notes = []
    values = solution.values
    flow = values.get("Q", np.nan)
    flows = {
        "curve": values.get("Q_p", flow) / values.get("s", 1),
        "curve_B": values.get("Q_p_B", flow),
        "loss_curve": flow,
    }
    for name, at in flows.items():
        if name in curves and np.isfinite(at) and not curves[name].covers(at):
            notes = ["The point lies beyond a table, whose curve was extended to reach it. Do not trust it far."]
    if "roughness" in solution.given and 2300 < (solution.get("reynolds_number") or 0) < 4000:
        notes.append("The flow is between laminar and turbulent, where the friction factor is uncertain.")
    return notes


def _forward(solution: Solution, equations: list[Equation], **arrays: np.ndarray) -> np.ndarray | None:
    """The last equation's left side, with some symbols as arrays. None if a value is lacking."""
    values = solution.values | arrays
    for equation in equations:
        if not symbols_in(equation.sides[1]) <= {*values, "g", "pi"}:
            return None
        values[str(equation.sides[0])] = result = formula_of(equation.sides[1])(values)
    return result


def head_curves(result: Matched, flows: np.ndarray) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """Flow and head along each curve that the result fixes, by its name in the picture."""
    solution, layout = solution_of(result), arguments_of(result)["layout"]
    losses = _losses(layout)
    needed = _forward(solution, [*(_PIPE + losses if layout.is_rough else losses[:1]), _ALWAYS[0]], Q=flows)
    curves = {} if needed is None else {"system": (flows, needed)}
    own_flows = dict.fromkeys(("Q", "Q_p", "Q_p_B"), flows)
    first = _forward(solution, _curve("", layout)[-1:], **own_flows)
    second = _forward(solution, _curve("_B", layout)[-1:], **own_flows) if layout.is_unlike else first
    if first is None or second is None:
        return curves
    if layout.pumps == "one":
        return curves | {"pump": (flows, first)}
    curves |= {"first": (flows, first), "second": (flows, second)} if layout.is_unlike else {"one": (flows, first)}
    others = solution.values.get("n", 2) - 1
    if layout.pumps == "in series":
        return curves | {"together": (flows, first + others * second)}
    if not layout.is_unlike:
        return curves | {"together": ((1 + others) * flows, first)}
    heads = np.linspace(max(first[-1], second[-1]), max(first[0], second[0]), len(flows))
    shares = [np.interp(-heads, np.maximum.accumulate(-each), flows) for each in (first, second)]
    return curves | {"together": (shares[0] + shares[1], heads)}
