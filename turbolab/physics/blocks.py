"""Quantities and equations that the tables of several machines share.

The symbols that a block uses but does not declare are named in its docstring. The machine must declare those.
"""
# ruff: noqa: E501  (a table has one row for each quantity)

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from turbolab.core.equations.solution import Solution
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    LOSS,
    NOT_NEGATIVE,
    POSITIVE,
    Assumption,
    Block,
    Equation,
    Lookup,
    Range,
    Variable,
    Worked,
    joined,
)
from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.fluid import Fluid, fluid_of, note_fan_units, read_fluid
from turbolab.physics.piping.losses import Growth, PartSI, state_parts, work_loss_coefficient, work_losses
from turbolab.physics.scaling.forms import BY_FLOW, BY_POWER

PipeForm = Literal["none", "square", "any"]  # no pipes; a loss of C·Q²; a loss that must be looked up

FLOW = Block(
    [
        Variable("flow", "Q", k.FLOW, POSITIVE, "flow", words=("discharge", "capacity", "flow rate", "volume flow")),
        Variable("mass_flow", "mdot", k.MASS_FLOW, POSITIVE, "mass flow", words=("mass flow rate",)),
        Variable("density", "rho", k.DENSITY, POSITIVE, "density"),
    ],
    [Equation("mdot = rho * Q", "Mass flow")],
)
SPEED = Variable("speed", "omega", k.SPEED, POSITIVE, "shaft speed", words=("rpm", "angular velocity", "angular speed"))


def with_density(
    given: Mapping[str, float], fluid: Fluid | None, *, gas: bool = False
) -> tuple[dict[str, float], Fluid]:
    """The givens with the fluid's density among them, and the fluid. It is water, or for a `gas` air, by default.

    A typed `density` stands for the fluid. So do `flow` and `mass_flow` together, and the density is then found.
    A fluid that has no density leaves it open.
    """
    if fluid is not None and read_fluid(fluid).si.known.density is None:
        return dict(given), fluid
    if "density" in given and fluid is not None:
        raise InputError("density and fluid both set the density. Give only one of them.")
    if "density" in given:
        return dict(given), fluid_of(density=given["density"])
    if fluid is None and given.get("flow") and given.get("mass_flow"):
        return dict(given), fluid_of(density=given["mass_flow"] / given["flow"])
    medium = read_fluid(fluid, gas=gas)
    density, origin = medium.si.density, medium.si.origins.get("density")
    return {**given, "density": Worked(density, origin) if origin and origin.lines else density}, medium


def fan_units_note(typed: Mapping[str, Given], fluid: Fluid | None, subject: str) -> list[str]:
    """A note, if a flow is in cfm or a pressure in inches of water while the `subject` was left to be for water."""
    w = Working()
    if fluid is None and typed.get("density") is None and typed.get("mass_flow") is None:
        note_fan_units(w, subject, *typed.values())
    return w.notes


def compressed_note(solution: Solution, fluid: Fluid) -> list[str]:
    """A note, if the solution's `pressure_rise` is too much for a gas to take at constant density."""
    w = Working()
    fluid.si.note_compression(w, solution.get("pressure_rise") or 0.0)
    return w.notes


TEMPERATURE_RISE = k.Kind("a difference of temperature", "15 K", "K", "degR")


def read_temperature_rise(value: Given, name: str) -> float:
    """A rise in K. One of "15 degC" is 15 K, not 288 K."""
    kelvin = TEMPERATURE_RISE.read(value, name)
    zero = TEMPERATURE_RISE.read(Q(0.0, Q(value).units), name)
    return TEMPERATURE_RISE.read(Q(kelvin - zero, "K") if zero else value, name, above=0)


# Both use the whole machine's `H` and `Q`.
STAGES = Block(
    [
        Variable("stages", "z_s", k.NUMBER, COUNT, "stages", words=("number of stages", "series")),
        Variable("stage_head", "H_stage", k.HEAD, POSITIVE, "head of one stage", words=("head per stage",)),
    ],
    [Equation("H = z_s * H_stage", "Head of all the stages")],
)
TWO_EYES = Block(
    [Variable("eye_flow", "Q_eye", k.FLOW, POSITIVE, "flow through one eye", hidden=True)],
    [Equation("Q_eye = Q / 2", "Flow through each of the two eyes")],
)
ONE_STAGE = Assumption("z_s = 1", "one stage")


def shared_out_note(solution: Solution, *, double_suction: bool) -> list[str]:
    """A note, if the specific speeds are those of a part of the machine."""
    parts = ["one stage"] if (solution.get("stages") or 1) > 1.01 else []
    parts += ["one eye"] if double_suction else []
    if parts and solution.get("dimensionless_specific_speed") is not None:
        return [f"The specific speeds are those of {' and '.join(parts)}."]
    return []


def specific_speeds(
    *,
    head: str = "H",
    flow: str = "",
    power: str = "",
    name: str = "specific_speed",
    symbol: str = "N_s",
    label: str = "specific speed",
) -> Block:
    """`dimensionless_`, `metric_` and `us_specific_speed`, by `flow` for a pump or by `power` for a turbine.

    The arguments are symbols. It also uses `omega`, and by power `rho`. The symbols that it declares are `symbol`,
    and that with `_metric` and `_US`.
    """
    forms = BY_POWER if power else BY_FLOW
    roles = {"speed": "omega", "head": head} | ({"power": power, "density": "rho"} if power else {"flow": flow})
    symbols = {"dimensionless": symbol, "metric": f"{symbol}_metric", "us": f"{symbol}_US"}
    variables, equations, conversions = [], [], []
    for system, form in forms.items():
        units = {roles[role]: unit for role, unit in form.units.items()}
        in_units = f"in {', '.join(form.units.values())}".replace("^3", "³") if units else "dimensionless"
        variables.append(
            Variable(
                f"{system}_{name}",
                symbols[system],
                k.NUMBER,
                NOT_NEGATIVE,
                f"{label}, {in_units}",
                words=(name.replace("_", " "),),
                undefined="it needs a positive head",
            )
        )
        title = form.title.replace("specific speed", label).replace("Specific speed", label.capitalize())
        equations.append(Equation(f"{symbols[system]} = {form.formula(**roles)}", title, units))
        if units:  # the forms convert into one another without a speed or a size
            ones = dict.fromkeys(roles, 1.0)
            factor = float(form.value(**ones) / forms["dimensionless"].value(**ones))
            converted = f"{symbols[system]} = {factor!r} * {symbol}"
            if power:
                conversions.append(Equation(f"{converted} * sqrt(rho)", title, {"rho": "kg/m^3"}))
            else:
                conversions.append(Equation(converted, title))
    return Block(variables, equations + conversions)


def lost_head(
    name: str, symbol: str, label: str, flow: str = "Q_r", stages: str = "", words: tuple[str, ...] = ()
) -> Block:
    """A loss as a head, as a share of the head `H`, and as the power that it takes from `flow`. It uses `rho`.

    With the symbol of `stages`, the head is that lost in one stage, and the power that lost in all.
    """
    whole = f"{stages} * h_{symbol}" if stages else f"h_{symbol}"
    return Block(
        [
            Variable(name, f"h_{symbol}", k.HEAD, LOSS, label, words=words),
            Variable(f"{name}_fraction", f"f_{symbol}", k.FRACTION, LOSS, f"{label} / head"),
            Variable(f"{name}_power", f"P_{symbol}", k.POWER, LOSS, f"{label}, as a power"),
        ],
        [
            Equation(f"f_{symbol} = {whole} / H", f"{label.capitalize()}, as a share of the head"),
            Equation(f"P_{symbol} = rho * g * {flow} * {whole}", f"{label.capitalize()}, as a power"),
        ],
    )


_CHAIN = [
    SPEED,
    Variable("runner_flow", "Q_r", k.FLOW, POSITIVE, "flow through the rotor"),
    Variable("leakage", "Q_leak", k.FLOW, LOSS, "leakage", words=("leakage flow", "leak")),
    Variable("leakage_fraction", "f_leak", k.FRACTION, LOSS, "leakage / flow"),
    Variable("leakage_power", "P_leak", k.POWER, LOSS, "power lost by leakage"),
    Variable("hydraulic_power", "P_h", k.POWER, POSITIVE, "hydraulic power", words=("water power", "fluid power")),
    Variable("runner_power", "P_r", k.POWER, NOT_NEGATIVE, "power at the rotor", words=("impeller power", "rotor power")),
    Variable("shaft_power", "P", k.POWER, NOT_NEGATIVE, "shaft power", words=("brake power", "bhp", "power")),
    Variable("runner_torque", "T_r", k.TORQUE, NOT_NEGATIVE, "torque at the rotor"),
    Variable("shaft_torque", "T", k.TORQUE, NOT_NEGATIVE, "shaft torque"),
    Variable("mechanical_loss", "P_mech", k.POWER, LOSS, "mechanical loss", words=("bearing", "disc friction")),
    Variable("mechanical_loss_fraction", "f_mech", k.FRACTION, LOSS, "mechanical loss / shaft power"),
    Variable("hydraulic_efficiency", "eta_h", k.FRACTION, EFFICIENCY, "hydraulic efficiency", words=("efficiency",)),
    Variable("volumetric_efficiency", "eta_v", k.FRACTION, EFFICIENCY, "volumetric efficiency"),
    Variable("mechanical_efficiency", "eta_m", k.FRACTION, EFFICIENCY, "mechanical efficiency"),
    Variable("overall_efficiency", "eta_o", k.FRACTION, EFFICIENCY, "overall efficiency", words=("efficiency",)),
    Variable("loss_coefficient", "K", k.NUMBER, LOSS, "hydraulic loss / outlet velocity head", undefined="the fluid leaves at rest"),
    Variable("count", "n", k.NUMBER, COUNT, "machines side by side", words=("units", "number of machines")),
    Variable("plant_flow", "Q_plant", k.FLOW, NOT_NEGATIVE, "flow of all the machines", words=("total flow",)),
    Variable("plant_power", "P_plant", k.POWER, NOT_NEGATIVE, "shaft power of all the machines", words=("total power",)),
]  # fmt: skip
_EITHER_WAY = [
    Equation("P = omega * T", "Shaft power"),
    Equation("P_r = omega * T_r", "Power at the rotor"),
    Equation("eta_o = eta_h * eta_v * eta_m", "Overall efficiency"),
    Equation("h_exit = V_out**2 / (2 * g)", "Velocity head at the outlet"),
    Equation("K = h_hyd / h_exit", "Loss coefficient"),
    Equation("Q_leak = f_leak * Q", "Leakage"),
    Equation("P_mech = f_mech * P", "Mechanical loss"),
    Equation("Q_plant = n * Q", "Flow of all the machines"),
    Equation("P_plant = n * P", "Power of all the machines"),
]
NO_LEAKAGE = Assumption("eta_v = 1", "no leakage")
NO_MECHANICAL_LOSS = Assumption("eta_m = 1", "no mechanical loss", often_found=True)
ONE_MACHINE = Assumption("n = 1", "one machine", when=lambda given: bool(given & {"plant_flow", "plant_power"}))


def turbine_chain() -> Block:
    """From the net head `H` and the flow, through Euler's head `H_e`, to the shaft. It uses `V_out`."""
    heads = [
        Variable("net_head", "H", k.HEAD, POSITIVE, "net head", ("head",), ("effective head", "available head")),
        Variable("euler_head", "H_e", k.HEAD, NOT_NEGATIVE, "Euler head, which the rotor takes", words=("work done",)),
    ]
    equations = [
        Equation("Q_r = eta_v * Q", "Flow through the rotor"),
        Equation("P_h = rho * g * Q * H", "Hydraulic power"),
        Equation("H_e = eta_h * H", "Euler head"),
        Equation("P_r = rho * g * Q_r * H_e", "Power at the rotor"),
        Equation("P = eta_m * P_r", "Shaft power"),
        Equation("P = eta_o * P_h", "Shaft power"),
        Equation("T = eta_m * T_r", "Shaft torque"),
        Equation("h_hyd = H - H_e", "Hydraulic loss"),
        Equation("Q_leak = Q - Q_r", "Leakage"),
        Equation("P_mech = P_r - P", "Mechanical loss"),
        Equation("P_leak = rho * g * Q_leak * H", "Power lost by leakage"),
        Equation("eta_h = 1 - f_hyd", "Hydraulic efficiency"),
        Equation("eta_v = 1 - f_leak", "Volumetric efficiency"),
        Equation("eta_m = 1 / (1 + f_mech)", "Mechanical efficiency"),
    ]
    return joined(FLOW, Block(heads + _CHAIN, equations + _EITHER_WAY), *_lost_heads())


def pump_chain() -> Block:
    """From the shaft, through Euler's head `H_e`, to the delivered head `H`. It uses `V_out`.

    `H` and the powers are those of all the stages, and `H_e` and the lost heads those of one.
    """
    heads = [
        Variable("delivered_head", "H", k.HEAD, POSITIVE, "delivered head", ("manometric_head",), ("actual head", "net head")),
        Variable("euler_head", "H_e", k.HEAD, POSITIVE, "Euler head", ("head",), ("theoretical head", "ideal head", "work done")),
        Variable("stages", "z_s", k.NUMBER, COUNT, "stages", words=("number of stages",)),
        Variable("stage_head", "H_stage", k.HEAD, POSITIVE, "delivered head of one stage", words=("head per stage",)),
    ]  # fmt: skip
    equations = [
        Equation("Q = eta_v * Q_r", "Flow delivered"),
        Equation("H = z_s * eta_h * H_e", "Delivered head"),
        Equation("H = z_s * H_stage", "Delivered head"),
        Equation("H_stage = eta_h * H_e", "Head of one stage"),
        Equation("P_h = rho * g * Q * H", "Hydraulic power"),
        Equation("P_r = z_s * rho * g * Q_r * H_e", "Power at the rotor"),
        Equation("P_r = eta_m * P", "Power at the rotor"),
        Equation("P_h = eta_o * P", "Hydraulic power"),
        Equation("T_r = eta_m * T", "Torque at the rotor"),
        Equation("h_hyd = H_e - H_stage", "Hydraulic loss"),
        Equation("Q_leak = Q_r - Q", "Leakage"),
        Equation("P_mech = P - P_r", "Mechanical loss"),
        Equation("P_leak = rho * g * Q_leak * H", "Power lost by leakage"),
        Equation("eta_h = 1 / (1 + f_hyd)", "Hydraulic efficiency"),
        Equation("eta_v = 1 / (1 + f_leak)", "Volumetric efficiency"),
        Equation("eta_m = 1 - f_mech", "Mechanical efficiency"),
    ]
    return joined(FLOW, Block(heads + _CHAIN, equations + _EITHER_WAY), *_lost_heads("z_s"))


def _lost_heads(stages: str = "") -> list[Block]:
    return [
        lost_head("hydraulic_loss", "hyd", "hydraulic loss", stages=stages),
        lost_head("exit_loss", "exit", "outlet velocity head", stages=stages, words=("leaving loss", "kinetic head")),
    ]


class Pipes(NamedTuple):
    """How pipes enter a solution: the `form` of the table that they need, and what to add to the call of `solve`."""

    form: PipeForm
    given: dict[str, float]
    lookups: dict[str, Lookup]


def pipes_of(parts: Sequence[PartSI], fluid: Fluid) -> Pipes:
    """Pipes and fittings in a row, for a table that holds `pipe_loss`."""
    if not parts:
        return Pipes("none", {}, {})
    if all(part.growth is Growth.SQUARE for part in parts):
        sheet = Working(fluid.si.is_gas)
        state_parts(sheet, parts, fluid)
        coefficient = Worked(work_loss_coefficient(sheet, parts, PER_FLOW_SQUARED), sheet)
        return Pipes("square", {"pipe_coefficient": coefficient}, {})

    def loss(flow: float) -> float:
        scratch = Scratch()
        scratch.know(Q=(flow, k.FLOW))
        work_losses(scratch, parts, fluid)
        return scratch["h_L"]

    return Pipes("any", {}, {"pipe_loss": Lookup(loss, lambda w: work_losses(w, parts, fluid))})


PER_FLOW_SQUARED = k.HEAD.per(k.FLOW, 2, at=1.0)


def pipe_loss(form: PipeForm) -> Block:
    """The equation by which pipes set `h_L` from `Q`. `example_pipes` gives what the table's example then needs."""
    if form == "square":
        coefficient = Variable("pipe_coefficient", "C", PER_FLOW_SQUARED, POSITIVE, "the pipes", hidden=True)
        return Block([coefficient], [Equation("h_L = C * Q**2", "Head loss in the pipes")])
    return Block([], [Equation("h_L = pipe_loss(Q)", "Head loss in the pipes")] if form == "any" else [])


def example_pipes(form: PipeForm, flow: float, loss: float) -> Pipes:
    """The givens and lookups of an example in which `flow` loses the head `loss`."""
    if form == "any":
        return Pipes(form, {}, {"pipe_loss": Lookup(lambda trial: loss * (trial / flow) ** 1.9)})
    return Pipes(form, {"pipe_coefficient": loss / flow**2} if form == "square" else {"head_loss": loss}, {})


def supply(form: PipeForm) -> Block:
    """From the gross head to a turbine's net head `H`. With a penstock it uses `Q`."""
    leaves_nothing = "The loss takes the whole gross head."
    variables = [
        Variable("gross_head", "H_gross", k.HEAD, POSITIVE, "gross head", words=("static head", "elevation")),
        Variable("head_loss", "h_L", k.HEAD, NOT_NEGATIVE, "penstock loss", ("penstock_loss",), ("friction head",)),
        Variable("head_loss_fraction", "f_L", k.FRACTION, Range(least=0, below=1), "penstock loss / gross head", impossible=leaves_nothing),
    ]  # fmt: skip
    equations = [
        Equation("H = H_gross - h_L", "Net head"),
        Equation("h_L = f_L * H_gross", "Penstock loss"),
        Equation("H = (1 - f_L) * H_gross", "Net head"),
    ]
    return joined(pipe_loss(form), Block(variables, equations))


NO_PENSTOCK_LOSS = Assumption("h_L = 0", "no penstock loss", lambda given: "gross_head" in given, often_found=True)
