"""Instruments of a test stand: the manometer, and the orifice, nozzle and venturi meters."""

import math
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution, choose, expect, one_of
from turbolab.core.numerics.roots import roots_among
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, Given
from turbolab.core.units.typed import Assumed
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, fluid_of, note_fan_units, read_fluid

MERCURY = Assumed(13546.0, "mercury at 20 °C")  # kg/m³
_FITTED = {"orifice": ((0.2, 0.75), (1e4, 1e7)), "nozzle": ((0.0, 0.8), (1e4, 1e7))}  # ranges of β and Re


class Manometer(Result[V]):
    """What a manometer shows, as a pressure and as a head."""

    si: "Manometer[float]"
    _title = "Manometer"
    pressure_difference = Field(k.PRESSURE)
    head = Field(k.HEAD, "head of the flowing fluid")


def manometer(
    *, deflection: Given = None, liquid: Fluid | str | None = None, fluid: Fluid | None = None, angle: Given = None
) -> Manometer:
    """The difference that a U-tube shows: Δp = |ρ_m − ρ|·g·h, and the head Δp/(ρg).

    With taps at two heights, Δp is the difference of p + ρgz, so the height between the taps is already counted.

    Parameters
    ----------
    deflection : length
    liquid : Fluid or "mercury"
        The gauge liquid, lighter than `fluid` if the tube is inverted. Mercury is 13546 kg/m³.
    fluid : Fluid, optional
        What flows in the pipe and fills both lines to the tube; water at 20 °C if none.
    angle : angle, optional
        That of an inclined tube to the horizontal: h = deflection·sin(angle).

    Returns
    -------
    Manometer

    Examples
    --------
    >>> manometer(deflection="25 cm", liquid="mercury").pressure_difference
    30.76 kPa
    """
    reading, medium = k.SIZE.read(deflection, "deflection"), read_fluid(fluid)
    if isinstance(liquid, str) and liquid.strip().lower() == "mercury":
        liquid = fluid_of(density=MERCURY)
    expect(liquid, "liquid", Fluid, 'the liquid in the tube: "mercury", tl.water() or tl.Fluid(specific_gravity=...)')
    assert isinstance(liquid, Fluid)
    rho, rho_m = medium.si.density, liquid.si.density
    if abs(rho_m / rho - 1) < 0.01:
        raise InputError(
            "liquid is about as dense as the fluid above it, so the tube shows nothing. Name what flows in the pipe, "
            "like fluid=tl.air(); for water columns under air, the deflection is itself the head."
        )
    w = Working(medium.si.is_gas)
    medium.si.state(w, "density")
    w.given(rho_m=(rho_m, k.DENSITY))
    if angle is None:
        w.given(h=(reading, k.SIZE))
    else:
        w.given(L=(reading, k.SIZE), theta=(k.ANGLE.read(angle, "angle", above=0, most=math.pi / 2 + 1e-9), k.ANGLE))
        w.let("h = L * sin(theta)", k.SIZE, "Vertical deflection")
    excess = "rho_m - rho" if rho_m > rho else "rho - rho_m"
    difference = w.let(f"Delta_p = ({excess}) * g * h", k.PRESSURE, "One leg holds gauge liquid, the other the fluid")
    head = w.let("Delta_H = Delta_p / (rho * g)", k.HEAD, "As a head of the flowing fluid")
    return Manometer(w, pressure_difference=difference, head=head)


class FlowMeter(Result[V]):
    """`.velocity` is that in the bore. `.reynolds` is on the pipe's diameter, or with no pipe on the bore."""

    si: "FlowMeter[float]"
    _title = "Flow meter"
    flow = Field(k.FLOW)
    velocity = Field(k.VELOCITY, "velocity in the bore")
    reynolds = Number(k.NUMBER, "Reynolds number")
    discharge_coefficient = Number(k.NUMBER)
    base_discharge_coefficient = Number(k.NUMBER, "its limit at high Reynolds number")


def flow_meter(
    meter: str | None = None,
    *,
    pressure_drop: Given = None,
    diameter: Given = None,
    pipe_diameter: Given = None,
    diameter_ratio: Given = None,
    count: Given = 1,
    discharge_coefficient: Given = None,
    fluid: Fluid | None = None,
) -> FlowMeter:
    """The flow through an "orifice", "nozzle" or "venturi" of bore `diameter`: Q = C_d·A·√(2Δp / (ρ(1 − β⁴))).

    Unless `discharge_coefficient` is given, it is iterated with `fluids`:

    - sharp orifice with corner taps (Miller): C_d = 0.5959 + 0.0312β^2.1 − 0.184β⁸ + 91.71β^2.5/Re^0.75;
    - long-radius nozzle (ISO 5167): C_d = 0.9965 − 0.00653·√(10⁶/Re_d), with Re_d on the bore.

    Both are for Re from 10⁴ to 10⁷, and the orifice for β from 0.2 to 0.75. The fluid is taken as incompressible.

    Parameters
    ----------
    meter : "orifice", "nozzle" or "venturi"
    pressure_drop : pressure
    diameter : length
        That of the bore.
    pipe_diameter : length
    diameter_ratio : float
        β, the bore over the pipe, in place of `pipe_diameter`. It is 0 for the wall of a large chamber.
    count : int, optional
        The number of openings side by side in that wall.
    discharge_coefficient : float, optional
        A venturi needs it.
    fluid : Fluid, optional
        Water at 20 °C if none.

    Returns
    -------
    FlowMeter

    Examples
    --------
    >>> flow_meter("orifice", pressure_drop="18.46 kPa", diameter="10 cm", diameter_ratio=0.6).flow.to("L/s")
    31.02 L/s
    """
    meter, medium = choose(meter, "meter", ("orifice", "nozzle", "venturi")), read_fluid(fluid)
    drop = k.pressure_difference(pressure_drop, "pressure_drop", least=0)
    bore, number = k.SIZE.read(diameter, "diameter", above=0), k.whole_number(count, "count")
    w = Working(medium.si.is_gas)
    w.given(Delta_p=(drop, k.PRESSURE), d=(bore, k.SIZE))
    medium.si.state(w, "density")
    approach = "the approach pipe (a large chamber has diameter_ratio=0)"
    if one_of(approach, pipe_diameter=pipe_diameter, diameter_ratio=diameter_ratio) == "pipe_diameter":
        w.given(D=(k.SIZE.read(pipe_diameter, "pipe_diameter", above=bore), k.SIZE))
        w.let("beta = d / D", k.NUMBER, "Diameter ratio")
    else:
        w.given(beta=(k.NUMBER.read(diameter_ratio, "diameter_ratio", least=0, below=1), k.NUMBER))
    if number > 1 and w["beta"]:
        raise InputError("count is for openings side by side in a large chamber, so give diameter_ratio=0 with it.")
    w.let("A = pi * d**2 / 4", k.AREA, "Area of the bore")
    w.let("V_ideal = sqrt(2 * Delta_p / (rho * (1 - beta**4)))", k.VELOCITY, "Velocity in the bore with no losses")

    values: dict[str, Any] = {"base_discharge_coefficient": Missing("the discharge coefficient was given")}
    if discharge_coefficient is not None:
        given = k.NUMBER.read(discharge_coefficient, "discharge_coefficient", above=0, most=1.05)
        w.given(C_d=(given, k.NUMBER))
        values |= {"discharge_coefficient": given, "reynolds": Missing("the fluid has no viscosity")}
        w.let("V = C_d * V_ideal", k.VELOCITY, "Velocity in the bore")
        if medium.si.known.kinematic_viscosity is not None:
            medium.si.state(w, "kinematic_viscosity")
            values["reynolds"] = _work_reynolds(w)
    elif meter == "venturi":
        raise InputError("A venturi needs its discharge_coefficient, which is usually 0.95 to 0.99.")
    elif drop == 0:
        values = dict.fromkeys((*values, "discharge_coefficient"), Missing("nothing flows")) | {"reynolds": 0.0}
        w.read("V", 0.0, k.VELOCITY, "With no pressure drop, nothing flows")
    else:
        values = _work_coefficient(w, meter, medium)
    if number > 1:
        w.given(count=(number, k.NUMBER))
    flow = w.let("Q = count * V * A" if number > 1 else "Q = V * A", k.FLOW, "Flow")
    if fluid is None:
        note_fan_units(w, "meter", pressure_drop)
    if medium.si.is_gas and drop > 0.03 * (medium.si.known.pressure or ATMOSPHERE):
        w.note("The drop is over 3 % of the gas's pressure. Its expansion is left out, so this flow is too high.")
    return FlowMeter(w, flow=flow, velocity=w["V"], **values)


def _work_reynolds(w: Working) -> float:
    if w["beta"]:
        return w.let("Re = beta * V * d / nu", k.NUMBER, "Reynolds number in the pipe")
    return w.let("Re = V * d / nu", k.NUMBER, "Reynolds number in the bore")


def _work_coefficient(w: Working, meter: str, fluid: Fluid) -> dict[str, Any]:
    from fluids.flow_meter import C_long_radius_nozzle, C_Miller_1996

    beta, bore = w["beta"], w["d"]
    if meter == "orifice" and not beta:
        raise InputError("An orifice's correlation is for a pipe. Give pipe_diameter=, or discharge_coefficient=.")

    def correlation(guess: float) -> float:
        # With unit density, the mass flow is the volume flow and the viscosity is the kinematic one.
        state = (bore / (beta or 1), bore, 1.0, nu, guess * w["V_ideal"] * w["A"])
        return C_Miller_1996(*state, taps="corner") if meter == "orifice" else C_long_radius_nozzle(*state)

    nu = fluid.si.state(w, "kinematic_viscosity")
    guesses = np.linspace(0.25, 1, 7)
    excess = np.array([correlation(guess) - guess for guess in guesses.tolist()])
    found = [root.x for root in roots_among(lambda guess: correlation(guess) - guess, guesses, excess) if root.falling]
    if not found:
        raise NoSolution(f"The flow is too slow or viscous for the {meter}'s correlation. Give discharge_coefficient=.")

    if meter == "orifice":
        base = w.let("C_0 = 0.5959 + 0.0312 * beta**2.1 - 0.184 * beta**8", k.NUMBER, "Orifice with corner taps")
        law = "C_d = C_0 + 91.706 * beta**2.5 / Re**0.75"
    else:
        base = w.read("C_0", 0.9965, k.NUMBER, "Long-radius nozzle", using=())
        law = "C_d = C_0 - 6.53 * sqrt(beta / Re)" if beta else "C_d = C_0 - 6.53 / sqrt(Re)"

    def one_pass(sheet: Working) -> None:
        sheet.let("V = C_d * V_ideal", k.VELOCITY, "Velocity in the bore")
        _work_reynolds(sheet)
        sheet.let(law, k.NUMBER, "Discharge coefficient")

    w.say("The discharge coefficient depends on the flow, so guess it, find the Reynolds number, and repeat.")
    coefficient = w.iterate(
        "C_d", found[-1], k.NUMBER, "Discharge coefficient", start=round(base, 2), one_pass=one_pass
    )
    w.let("V = C_d * V_ideal", k.VELOCITY, "Velocity in the bore")
    reynolds = _work_reynolds(w)
    (narrow, wide), (slow, fast) = _FITTED[meter]
    if not slow <= reynolds <= fast:
        w.note(f"The Reynolds number is outside 10⁴ to 10⁷, the range of the {meter}'s correlation.")
    if not narrow - 1e-9 <= beta <= wide + 1e-9:
        w.note(f"The diameter ratio is outside {narrow:g} to {wide:g}, the range of the {meter}'s correlation.")
    return {"discharge_coefficient": coefficient, "base_discharge_coefficient": base, "reynolds": reynolds}
