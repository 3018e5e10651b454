"""The Pelton wheel: from the reservoir through penstock and nozzle to the buckets."""
# ruff: noqa: E501  (a table has one row for each quantity)

import math
from functools import cache, partial

import numpy as np

from turbolab.core.equations.keywords import read, takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    COUNT,
    EFFICIENCY,
    EFFICIENCY_OR_ZERO,
    NOT_NEGATIVE,
    POSITIVE,
    SHARE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Machine,
    Range,
    Variable,
    Worked,
    joined,
)
from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.roots import highest
from turbolab.core.results import V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics import blocks, stubs
from turbolab.physics.fluid import Fluid
from turbolab.physics.hydro.plant import Penstock, read_penstock
from turbolab.physics.piping.losses import PartSI

_OUTRUN = "The buckets would outrun the jet, which cannot catch them."
# fmt: off
_WHEEL = Block(
    [
        Variable("jets", "z", k.NUMBER, COUNT, "jets", words=("nozzles", "number of jets")),
        Variable("jet_diameter", "d", k.SIZE, POSITIVE, "jet diameter", words=("nozzle diameter", "diameter")),
        Variable("jet_area", "A_j", k.AREA, POSITIVE, "area of one jet", words=("nozzle area",)),
        Variable("jet_flow", "Q_j", k.FLOW, POSITIVE, "flow of one jet", words=("flow per jet",)),
        Variable("jet_velocity", "V_j", k.VELOCITY, POSITIVE, "jet velocity", ("inlet_velocity", "inlet_tangential_velocity"), ("jet speed", "whirl")),
        Variable("jet_power", "P_j", k.POWER, POSITIVE, "power of the jets", words=("nozzle power", "kinetic energy")),
        Variable("power_per_jet", "P_1", k.POWER, NOT_NEGATIVE, "shaft power from one jet"),
        Variable("nozzle_coefficient", "C_v", k.NUMBER, EFFICIENCY, "nozzle coefficient", words=("velocity coefficient", "cv")),
        Variable("nozzle_efficiency", "eta_n", k.FRACTION, EFFICIENCY, "jet power / hydraulic power"),
        Variable("wheel_radius", "r", k.SIZE, POSITIVE, "wheel radius", words=("radius",)),
        Variable("wheel_diameter", "D_w", k.SIZE, POSITIVE, "wheel diameter", words=("runner diameter", "pitch", "diameter")),
        Variable("jet_ratio", "m", k.NUMBER, POSITIVE, "wheel diameter / jet diameter", words=("diameter ratio",)),
        Variable("bucket_speed", "U", k.VELOCITY, NOT_NEGATIVE, "bucket speed", ("blade_speed",), ("peripheral", "bucket velocity")),
        Variable("speed_ratio", "phi", k.NUMBER, SHARE, "bucket speed / jet velocity", impossible=_OUTRUN),
        Variable("speed_constant", "K_u", k.NUMBER, NOT_NEGATIVE, "bucket speed / √(2gH)", words=("speed factor", "ku")),
        Variable("best_speed", "omega_best", k.SPEED, POSITIVE, "shaft speed for most power"),
        Variable("turning_angle", "theta", k.ANGLE, Range(above=0, most=math.pi), "angle through which the jet is turned", words=("deflection", "bucket angle")),
        Variable("outlet_blade_angle", "beta_out", k.ANGLE, Range(least=0, below=math.pi), "180° less the turning angle", words=("clearance angle", "vane angle", "bucket angle")),
        Variable("bucket_friction", "k", k.NUMBER, EFFICIENCY, "relative speed leaving / entering", ("relative_velocity_ratio",), ("friction coefficient", "friction factor")),
        Variable("inlet_relative_velocity", "W_in", k.VELOCITY, NOT_NEGATIVE, "relative speed entering", impossible=_OUTRUN),
        Variable("outlet_relative_velocity", "W_out", k.VELOCITY, NOT_NEGATIVE, "relative speed leaving"),
        Variable("outlet_tangential_velocity", "V_t_out", k.VELOCITY, SIGNED, "leaving velocity along the jet", words=("whirl", "swirl")),
        Variable("outlet_normal_velocity", "V_n_out", k.VELOCITY, NOT_NEGATIVE, "leaving velocity across the jet", words=("velocity of flow", "flow velocity")),
        Variable("exit_velocity", "V_out", k.VELOCITY, NOT_NEGATIVE, "speed of the leaving water", ("outlet_velocity",)),
        Variable("force", "F", k.FORCE, NOT_NEGATIVE, "force on the buckets", words=("thrust",)),
        Variable("wheel_efficiency", "eta_w", k.FRACTION, EFFICIENCY_OR_ZERO, "wheel efficiency", words=("bucket efficiency", "runner efficiency", "blade efficiency")),
    ],
    [
        Equation("V_j = C_v * sqrt(2 * g * H)", "Jet velocity"),
        Equation("A_j = pi * d**2 / 4", "Area of a jet"),
        Equation("Q = z * A_j * V_j", "Flow"),
        Equation("Q = z * Q_j", "Flow"),
        Equation("Q_j = A_j * V_j", "Flow of one jet"),
        Equation("P_j = rho * Q * V_j**2 / 2", "Power of the jets"),
        Equation("D_w = 2 * r", "Wheel diameter"),
        Equation("D_w = m * d", "Wheel diameter"),
        Equation("U = omega * r", "Bucket speed"),
        Equation("U = phi * V_j", "Bucket speed"),
        Equation("U = K_u * sqrt(2 * g * H)", "Bucket speed"),
        Equation("K_u = C_v * phi", "Speed constant"),
        Equation("omega_best = V_j / (2 * r)", "Shaft speed for most power"),
        Equation("beta_out = pi - theta", "Outlet angle of the buckets"),
        Equation("W_in = V_j - U", "Relative speed entering"),
        Equation("W_out = k * W_in", "Relative speed leaving"),
        Equation("V_t_out = U + W_out * cos(theta)", "Leaving velocity along the jet"),
        Equation("V_n_out = W_out * sin(theta)", "Leaving velocity across the jet"),
        Equation("V_out = sqrt(V_t_out**2 + V_n_out**2)", "Speed of the leaving water"),
        Equation("F = rho * Q_r * (V_j - V_t_out)", "Force on the buckets"),
        Equation("T_r = F * r", "Torque at the rotor"),
        Equation("P_r = F * U", "Power at the rotor"),
        Equation("H_e = U * (V_j - V_t_out) / g", "Euler head"),
        Equation("eta_w = 2 * phi * (1 - phi) * (1 - k * cos(theta))", "Wheel efficiency"),
        Equation("P_r = eta_v * eta_w * P_j", "Power at the rotor"),
        Equation("eta_h = C_v**2 * eta_w", "Hydraulic efficiency"),
        Equation("eta_n = C_v**2", "Nozzle efficiency"),
        Equation("h_nozzle = H - V_j**2 / (2 * g)", "Nozzle loss"),
        Equation("eta_n = 1 - f_nozzle", "Nozzle efficiency"),
        Equation("h_bucket = (W_in**2 - W_out**2) / (2 * g)", "Bucket loss"),
        Equation("h_hyd = h_nozzle + h_bucket + h_exit", "Hydraulic loss"),
        Equation("f_hyd = f_nozzle + f_bucket + f_exit", "Hydraulic loss, as a share of the head"),
        Equation("P = z * P_1", "Shaft power"),
    ],
)
# fmt: on
_FROM_RATIOS = Equation(
    "N_s = 2**(3 / 4) * K_u * sqrt(pi * eta_o * C_v) / m", "Dimensionless specific speed", last_resort=True
)


@cache
def _table(penstock: blocks.PipeForm) -> Machine:
    variables, equations = joined(
        _WHEEL,
        blocks.supply(penstock),
        blocks.turbine_chain(),
        blocks.lost_head("nozzle_loss", "nozzle", "nozzle loss", flow="Q"),
        blocks.lost_head("bucket_loss", "bucket", "bucket loss"),
        blocks.specific_speeds(power="P_1", label="specific speed per jet"),
        Block([], [_FROM_RATIOS]),
        speed={"range": NOT_NEGATIVE},
        hydraulic_efficiency={"range": EFFICIENCY_OR_ZERO},
        overall_efficiency={"range": EFFICIENCY_OR_ZERO},
        mechanical_efficiency={"also": ("efficiency",)},
        shaft_torque={"also": ("torque",)},
        net_head={"impossible": "The penstock loses the whole gross head."},
    )
    assumptions = [
        blocks.ONE_MACHINE,
        Assumption("z = 1", "one jet"),
        blocks.NO_LEAKAGE,
        Assumption("C_v = 1", "no loss in the nozzle"),
        *([blocks.NO_PENSTOCK_LOSS] if penstock == "none" else []),
        Assumption("theta = pi", "the buckets turn the jet right round"),
        Assumption("k = 1", "no friction in the buckets"),
        Assumption("phi = 1 / 2", "the bucket speed for most power", often_found=True),
        blocks.NO_MECHANICAL_LOSS,
    ]
    pipes = blocks.example_pipes(penstock, flow=1.3, loss=31.0)
    example = {"net_head": 410.0, "flow": 1.3, "wheel_radius": 0.83, "speed": 45.0, "jets": 2.0, "turning_angle": 2.8}
    example |= {"bucket_friction": 0.9, "nozzle_coefficient": 0.97, "mechanical_efficiency": 0.94}
    example |= {"volumetric_efficiency": 0.96, "density": 998.0, "count": 3.0, **pipes.given}
    usual: tuple[str, ...]
    usual = ("head_loss", "net_head", "jet_diameter", "jet_velocity", "flow", "wheel_diameter", "speed", "bucket_speed")
    usual += ("speed_ratio", "shaft_torque", "jet_power", "runner_power", "shaft_power", "wheel_efficiency")
    return Machine("pelton", variables, equations, assumptions, example, usual, ("speed_ratio", "flow"), pipes.lookups)


PELTON = _table("none")


class Pelton(stubs.PeltonQuantities[V], machine=PELTON):
    """A solved Pelton wheel. Flow, force and powers are those of all the jets together."""

    si: "Pelton[float]"
    _title = "Pelton wheel"


@takes(PELTON)
def pelton(*, penstock: Penstock = None, fluid: Fluid | None = None, **quantities: Given) -> Pelton:
    """A Pelton wheel, from whatever the problem gives: P_r = ρ·Q·U·(V_j − U)·(1 − k·cos θ), with V_j = C_v·√(2gH).

    The jets are steady and the buckets catch them whole. `speed_ratio` is U/V_j; the books that divide U by √(2gH)
    mean `speed_constant`. `efficiency` is the mechanical one. jet_diameter="best" finds the jet that draws most
    power through the penstock.

    Parameters
    ----------
    penstock : Pipe, Loss or a list of them, optional
        What lies between the reservoir and the nozzles. Its loss takes `gross_head` down to `net_head`.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Pelton
        Each quantity above is an attribute. `.assumptions` lists what was assumed, and `.steps` is the working.

    Examples
    --------
    >>> wheel = pelton(jet_diameter="10 cm", jet_velocity="100 m/s", wheel_radius="1 m", turning_angle="165 deg")
    >>> wheel.speed, wheel.shaft_power
    (477.5 rpm, 3.853 MW)
    >>> pelton(shaft_power="1 MW", net_head="300 m", overall_efficiency=0.85, nozzle_coefficient=0.98).jet_diameter
    82.37 mm
    """
    parts, size = read_penstock(penstock), quantities.get("jet_diameter")
    if not (isinstance(size, str) and size.strip().lower() == "best"):
        return pelton_si(penstock=parts, fluid=fluid, **read(PELTON, quantities))
    if not parts or quantities.get("gross_head") is None or quantities.get("flow") is not None:
        raise InputError(
            'jet_diameter="best" needs gross_head= and a penstock=, and no flow=. With no loss, bigger is always better.'
        )
    given = read(PELTON, quantities | {"jet_diameter": None})
    flow = _best_flow(given["gross_head"], blocks.pipes_of(parts, blocks.with_density(given, fluid)[1]))
    return pelton_si(penstock=parts, fluid=fluid, flow=flow, **given)


def pelton_si(*, penstock: tuple[PartSI, ...] = (), fluid: Fluid | None = None, **given: float) -> Pelton:
    """`pelton` on SI floats, which are not checked against their ranges."""
    known, water = blocks.with_density(given, fluid)
    pipes = blocks.pipes_of(penstock, water)
    if pipes.form == "any" and pipes.lookups["pipe_loss"].value(0.0) >= given.get("gross_head", math.inf):
        raise NoSolution("The penstock loses the whole gross head, so there is no jet.")
    solution = solve(_table(pipes.form), known | pipes.given, lookups=pipes.lookups)
    solution.notes += _notes(solution, pipes)
    return Pelton(solution, partial(pelton_si, penstock=penstock, fluid=fluid, **given))


def _best_flow(gross_head: float, pipes: blocks.Pipes) -> Worked:
    w = Working()
    w.given(H_gross=(gross_head, k.HEAD))
    if pipes.form == "square":
        coefficient = pipes.given["pipe_coefficient"]
        assert isinstance(coefficient, Worked)
        w.include(coefficient.sheet)
        w.know(C=(coefficient.sheet["C"], blocks.PER_FLOW_SQUARED))
        w.say("Jet power goes as flow times net head, which peaks when the loss is a third of the gross head.")
        return Worked(w.let("Q = sqrt(H_gross / (3 * C))", k.FLOW, "Flow for most power"), w)
    loss, trials = pipes.lookups["pipe_loss"].value, np.geomspace(1e-9, 1e6, 51)
    spent = trials[loss(trials) >= gross_head]
    if not spent.size:
        raise NoSolution("The penstock's loss does not grow with the flow, so a bigger nozzle is always better.")
    flow = highest(lambda trial: trial * (gross_head - loss(trial)), 0, spent[0])
    return Worked(w.read("Q", flow, k.FLOW, "The flow at which flow times net head is greatest, found by search"), w)


def _notes(solution: Solution, pipes: blocks.Pipes) -> list[str]:
    notes, given = [], solution.given
    if (solution.get("jet_ratio") or math.inf) < 4:
        notes.append("The jet is over a quarter as wide as the wheel, too wide for real buckets to turn it cleanly.")
    if given.get("turning_angle", math.pi) < math.pi / 2:
        notes.append(
            "turning_angle is the whole turn of the jet. If your book gives the bucket's outlet angle, type it as "
            f"outlet_blade_angle, which makes the turn {k.ANGLE.show(math.pi - given['turning_angle'])}."
        )
    if given.get("bucket_friction", 1) < 0.5:
        notes.append("bucket_friction is the share of the relative speed that is kept. For a loss of 10 %, type 0.9.")
    if (solution.get("jets") or 1) > 6:
        notes.append("Real wheels have at most about six jets; more would disturb one another.")
    flow, head, loss = (solution.get(name) for name in ("flow", "net_head", "head_loss"))
    if pipes.form != "none" and "jet_diameter" in given and flow and head and loss:
        more_loss = pipes.lookups["pipe_loss"].value(1.001 * flow) if pipes.lookups else 1.001**2 * loss
        if 1.001 * (head + loss - more_loss) < 0.9999 * head:
            notes.append("The nozzle is past its best size: a smaller one would give more jet power from less water.")
    return notes
