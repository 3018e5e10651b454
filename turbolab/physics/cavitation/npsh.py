"""A pump's suction in any direction: NPSH available and required, the greatest lift, σ and suction specific speed."""

from collections.abc import Sequence
from functools import cache, partial

from turbolab.core.equations.keywords import takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.table import (
    NOT_NEGATIVE,
    POSITIVE,
    SIGNED,
    Assumption,
    Block,
    Equation,
    Machine,
    Variable,
    joined,
)
from turbolab.core.errors import InputError, expect
from turbolab.core.results import Item, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.units.typed import Assumed
from turbolab.physics import blocks, pressures, stubs
from turbolab.physics.cavitation.suction import last_bore
from turbolab.physics.cavitation.verdict import cavitates, work_verdict
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.losses import PartSI
from turbolab.physics.piping.parts import Outlet, Part

_SURFACE = pressures.Point(
    "surface", "s", "surface_pressure", "surface_head", "surface_gauge_pressure", "surface_gauge_head"
)
_AT_REST = "the liquid is taken to arrive at rest"
# fmt: off
_SUCTION = Block(
    [
        Variable("suction_lift", "z_lift", k.HEAD, SIGNED, "pump above the surface", words=("suction head", "height")),
        Variable("level", "z", k.HEAD, SIGNED, "surface above the pump", words=("submergence", "flooded")),
        Variable("inlet_diameter", "D_in", k.SIZE, POSITIVE, "inlet diameter", words=("pipe",), undefined=_AT_REST),
        Variable("inlet_velocity", "V_in", k.VELOCITY, NOT_NEGATIVE, "inlet velocity"),
        Variable("inlet_velocity_head", "h_V", k.HEAD, NOT_NEGATIVE, "inlet velocity head"),
        Variable("head_loss", "h_L", k.HEAD, NOT_NEGATIVE, "loss in the suction line", words=("friction head", "loss")),
        Variable("loss_coefficient", "K", k.NUMBER, NOT_NEGATIVE, "head loss / inlet velocity head",
                 undefined=_AT_REST),
        Variable("inlet_total_head", "H_t", k.HEAD, SIGNED, "absolute total head at the inlet"),
        Variable("npsh_available", "NPSH_A", k.HEAD, SIGNED, "NPSH available", words=("npsh", "npsha")),
        Variable("npsh_required", "NPSH_R", k.HEAD, POSITIVE, "NPSH required", words=("npsh", "npshr")),
        Variable("margin", "Delta_h", k.HEAD, SIGNED, "margin, which is zero at onset"),
        Variable("max_suction_lift", "z_max", k.HEAD, SIGNED, "greatest suction lift", words=("highest setting",)),
        Variable("sigma", "sigma", k.NUMBER, SIGNED, "σ of the site", words=("thoma", "cavitation factor")),
        Variable("critical_sigma", "sigma_c", k.NUMBER, POSITIVE, "critical σ", words=("thoma", "cavitation factor")),
        Variable("head", "H", k.HEAD, POSITIVE, "head of the pump", ("delivered_head", "manometric_head")),
        blocks.SPEED,
    ],
    [
        Equation("z_lift = -z", "Suction lift"),
        Equation("V_in = 4 * Q / (pi * D_in**2)", "Inlet velocity"),
        Equation("h_V = V_in**2 / (2 * g)", "Inlet velocity head"),
        Equation("h_L = K * h_V", "Loss in the suction line"),
        Equation("H_t = H_s - z_lift - h_L", "Total head at the inlet"),
        Equation("H_t = H_in + h_V", "Total head at the inlet"),
        Equation("NPSH_A = H_t - H_v", "NPSH available"),
        Equation("Delta_h = NPSH_A - NPSH_R", "Margin"),
        Equation("z_max = H_s - H_v - h_L - NPSH_R", "Greatest suction lift"),
        Equation("Delta_h = z_max - z_lift", "Margin"),
        Equation("sigma = NPSH_A / H_stage", "Thoma number of the site"),
        Equation("NPSH_R = sigma_c * H_stage", "NPSH required"),
        Equation("Delta_h = (sigma - sigma_c) * H_stage", "Margin"),
    ],
)
# fmt: on


@cache
def _table(suction: blocks.PipeForm, *, double_suction: bool) -> Machine:
    eye = "Q_eye" if double_suction else "Q"
    whole = joined(
        blocks.pipe_loss(suction),
        _SUCTION,
        blocks.FLOW,
        blocks.STAGES,
        *([blocks.TWO_EYES] if double_suction else []),
        _SURFACE.block(),
        pressures.INLET.block(),
        pressures.AIR_PRESSURE,
        pressures.VAPOR_PRESSURE,
        blocks.specific_speeds(head="H_stage", flow=eye),
        blocks.specific_speeds(
            head="NPSH_R", flow=eye, name="suction_speed", symbol="N_ss", label="suction specific speed"
        ),
        Block([], [Equation("N_s = N_ss * sigma_c**(3 / 4)", "Dimensionless specific speed")]),
    )
    assumptions = [blocks.ONE_STAGE, Assumption("p_s_g = 0", "the tank is open to the atmosphere")]
    if suction == "none":
        assumptions += [
            Assumption(
                "h_L = 0",
                "no loss in the suction line",
                lambda given: "loss_coefficient" not in given,
                often_found=True,
            )
        ]
    pipes = blocks.example_pipes(suction, flow=0.043, loss=0.87)
    example = {"suction_lift": 2.3, "npsh_required": 3.7, "flow": 0.043, "inlet_diameter": 0.13, "head": 83.0}
    example |= {"speed": 152.0, "stages": 2.0, "surface_gauge_pressure": 24e3, **pipes.given}
    example |= {"density": 998.0, "atmosphere": 99e3, "vapor_pressure": 4.3e3}
    usual = ["head_loss", "npsh_available", "npsh_required", "margin", "max_suction_lift", "sigma", "critical_sigma"]
    usual += ["inlet_pressure", "us_suction_speed"]
    return Machine("npsh", *whole, assumptions, example, tuple(usual), ("flow", "inlet_velocity"), pipes.lookups)


NPSH = _table("none", double_suction=False)


class Npsh(stubs.NpshQuantities[V], machine=NPSH):
    """A solved suction. σ and the specific speeds are those of the first stage, and of one eye."""

    si: "Npsh[float]"
    _title = "NPSH"
    cavitates = Item[bool]()


@takes(NPSH)
def npsh(
    *,
    suction: Part | Sequence[Part] | None = None,
    double_suction: bool = False,
    altitude: Given = None,
    fluid: Fluid | None = None,
    **quantities: Given,
) -> Npsh:
    """A pump's suction, from whatever is given: NPSH_A = H_surface − lift − h_L − H_v, against the NPSH required.

    The flow is steady, from a still surface. Pressures are absolute unless marked gauge or vacuum, and
    surface_pressure="boiling" is a tank at its vapor pressure. For the onset of cavitation give margin="0 m". The
    NPSH required is one number here; for one that follows a pump's curve, use `Suction` and `cavitation`.

    Parameters
    ----------
    suction : Pipe, Loss or a list of them, optional
        The line from the tank to the pump. It sets `head_loss` from `flow`, and its last bore is the inlet's.
    double_suction : bool
        Whether the impeller has two eyes. The specific speeds then take half of the flow.
    altitude : length, optional
        Sets the atmosphere to the standard one there. With neither it is 1 atm.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's.

    Returns
    -------
    Npsh
        Each quantity above is an attribute, and `.cavitates` is the verdict.

    Examples
    --------
    >>> npsh(suction_lift="3 m", head_loss="1 m").npsh_available
    6.112 m
    >>> npsh(head="60 m", critical_sigma=0.08, head_loss="1 m").max_suction_lift
    4.312 m
    """
    expect(double_suction, "double_suction", bool, "True or False")
    surface = quantities.get("surface_pressure")
    boiling = isinstance(surface, str) and surface.strip().lower() in ("boiling", "saturated")
    if boiling:
        del quantities["surface_pressure"]
    given = pressures.read_with_pressures(NPSH, quantities, altitude, _SURFACE, pressures.INLET)
    return npsh_si(suction=_read_line(suction), double_suction=double_suction, boiling=boiling, fluid=fluid, **given)


def _read_line(suction: Part | Sequence[Part] | None) -> tuple[PartSI, ...]:
    if suction is None:
        return ()
    parts = tuple(suction) if isinstance(suction, list | tuple) else (suction,)
    for part in parts:
        expect(part, "suction", Part, "a tl.Pipe or tl.Loss, or a list of them")
        if isinstance(part, Outlet):
            raise InputError("A suction line ends at the pump, not in a free jet. Leave out the tl.Outlet.")
    return tuple(part.si for part in parts)


def npsh_si(
    *,
    suction: tuple[PartSI, ...] = (),
    double_suction: bool = False,
    boiling: bool = False,
    fluid: Fluid | None = None,
    **given: float,
) -> Npsh:
    """`npsh` on SI floats, which are not checked against their ranges. A `boiling` tank is at its vapor pressure."""
    known, liquid = blocks.with_density(given, fluid)
    if liquid.si.is_gas:
        raise InputError('The fluid is a gas, and only a liquid can cavitate. Give one like fluid=tl.water("25 degC").')
    known = pressures.with_vapor_pressure(pressures.with_atmosphere(known), liquid)
    if boiling and "vapor_head" in known:
        known["surface_head"] = float(known["vapor_head"])
    elif boiling and "vapor_pressure" in known:
        known["surface_pressure"] = float(known["vapor_pressure"])
    elif boiling:
        raise InputError('A boiling tank is at its vapor pressure. Give that, like vapor_pressure="47 kPa".')
    bore = last_bore(suction)
    if bore and given.keys().isdisjoint({"inlet_diameter", "inlet_velocity", "inlet_velocity_head"}):
        known["inlet_diameter"] = Assumed(bore, "the inlet has the bore of the suction line")
    pipes = blocks.pipes_of(suction, liquid)
    solution = solve(_table(pipes.form, double_suction=double_suction), known | pipes.given, lookups=pipes.lookups)
    solution.notes += _notes(solution) + blocks.shared_out_note(solution, double_suction=double_suction)
    again = partial(npsh_si, suction=suction, double_suction=double_suction, boiling=boiling, fluid=fluid, **given)
    return Npsh(solution, again, after=partial(work_verdict, solution), cavitates=cavitates(solution))


def _notes(solution: Solution) -> list[str]:
    vapor = (solution.get("vapor_head") or 0.0) - 1e-9
    surface, inlet, total = (solution.get(name) for name in ("surface_head", "inlet_pressure_head", "inlet_total_head"))
    if surface is not None and surface < vapor:
        return ["The pressure on the surface is below the vapor pressure, so the liquid would boil in the tank."]
    if any(head is not None and head < vapor for head in (inlet, total)):
        return ["The pressure at the inlet is below the vapor pressure, so the liquid would boil before the pump."]
    return []
