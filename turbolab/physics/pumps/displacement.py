"""Positive-displacement pumps: lobe, gear and piston, with leakage."""

import re
from typing import Any

import pint

from turbolab.core.errors import InputError, NoSolution, expect, one_of
from turbolab.core.results import Field, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q, radians_in
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid

_NO_SPEED = Missing("give speed")
_NO_PRESSURE = Missing("give pressure_rise or head")


class DisplacementPump(Result[V]):
    """`displacement` is the volume swept in one revolution."""

    si: "DisplacementPump[float]"
    _title = "Displacement pump"
    displacement = Field(k.VOLUME, "volume a revolution")
    speed = Field(k.SPEED)
    ideal_flow = Field(k.FLOW)
    leakage = Field(k.FLOW)
    flow = Field(k.FLOW)
    volumetric_efficiency = Number(k.FRACTION)
    pressure_rise = Field(k.PRESSURE)
    torque = Field(k.TORQUE)
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)


def displacement_pump(
    *,
    speed: Given = None,
    displacement: Given = None,
    pocket_volume: Given = None,
    pockets_per_rotor: Given = None,
    rotors: Given = None,
    bore: Given = None,
    stroke: Given = None,
    cylinders: Given = None,
    double_acting: bool = False,
    rod_diameter: Given = None,
    flow: Given = None,
    leakage: Given = None,
    volumetric_efficiency: Given = None,
    leakage_coefficient: Given = None,
    pressure_rise: Given = None,
    head: Given = None,
    mechanical_efficiency: Given = 1.0,
    fluid: Fluid | None = None,
) -> DisplacementPump:
    """The flow of a pump that carries the volume v_rev in each revolution: Q = v_rev·n − leakage, with n in rev/s.

    Give v_rev as `displacement`; or for lobes and gears as `pocket_volume`, `pockets_per_rotor` and `rotors`; or for
    pistons as `bore`, `stroke` and `cylinders` (one if left out). A `double_acting` piston also delivers on its
    return, less the volume of its rod if `rod_diameter` is given.

    Nothing leaks unless one of these says so: the measured `flow`, the `leakage` (or slip), the
    `volumetric_efficiency`, or a `leakage_coefficient` C for laminar flow through the clearances, where
    leakage = C·v_rev·Δp/μ. With `pressure_rise` or `head`, the torque is v_rev·Δp/(2π·mechanical_efficiency).
    The liquid is incompressible, and fills every pocket.

    >>> displacement_pump(pocket_volume="0.25 L", pockets_per_rotor=2, rotors=2, speed="300 rpm").flow
    300.0 L/min
    """
    w = Working()
    form = one_of("the volume a revolution", displacement=displacement, pocket_volume=pocket_volume, bore=bore)
    expect(double_acting, "double_acting", bool, "True or False")
    belongs: dict[str, dict[str, Any]] = {
        "pocket_volume": {"pockets_per_rotor": pockets_per_rotor, "rotors": rotors},
        "bore": {"stroke": stroke, "cylinders": cylinders, "double_acting": double_acting or None},
    }
    belongs["bore"]["rod_diameter"] = rod_diameter
    for owner, arguments in belongs.items():
        for name, value in arguments.items():
            if value is not None and owner != form:
                raise InputError(f"{name} goes with {owner}=, not with {form}=. Leave it out.")
    if form == "displacement":
        w.given(v_rev=(k.VOLUME.read(_per_revolution(displacement), form, above=0), k.VOLUME))
    elif form == "pocket_volume":
        w.given(v_pocket=(k.VOLUME.read(pocket_volume, form, above=0), k.VOLUME))
        w.given(z_pockets=(_count(pockets_per_rotor, "pockets_per_rotor"), k.NUMBER))
        w.given(z_rotors=(_count(rotors, "rotors"), k.NUMBER))
        w.let("v_rev = z_rotors * z_pockets * v_pocket", k.VOLUME, "Volume carried in a revolution")
    else:
        _work_pistons(w, bore, stroke, cylinders, double_acting, rod_diameter)

    liquid = read_fluid(fluid)
    losses = {"flow": flow, "leakage": leakage, "volumetric_efficiency": volumetric_efficiency}
    losses["leakage_coefficient"] = leakage_coefficient
    loss = one_of("the leakage", False, **losses)
    mechanical = k.FRACTION.read(mechanical_efficiency, "mechanical_efficiency", above=0, most=1)
    needs_load = loss == "leakage_coefficient" or mechanical < 1
    load = one_of("the pressure rise", needs_load, pressure_rise=pressure_rise, head=head)
    if fluid is not None and load != "head" and loss != "leakage_coefficient":
        w.note("The fluid plays no part here: it counts only with head= or leakage_coefficient=.")
    if load == "head":
        w.given(H=(k.HEAD.read(head, load, above=0), k.HEAD), rho=(liquid.si.density, k.DENSITY))
        w.let("Delta_p = rho * g * H", k.PRESSURE, "Pressure rise")
    elif load:
        w.given(Delta_p=(k.pressure_difference(pressure_rise, load, above=0), k.PRESSURE))

    values: dict[str, Any] = dict.fromkeys(DisplacementPump._fields, _NO_SPEED) | {"displacement": w["v_rev"]}
    values |= dict.fromkeys(("pressure_rise", "torque", "hydraulic_power", "shaft_power", "efficiency"), _NO_PRESSURE)
    turns = speed is not None or loss is not None or load is not None
    if turns:
        w.given(omega=(k.SPEED.read(speed, "speed", above=0), k.SPEED))
        ideal = w.let("Q_ideal = v_rev * omega / (2 * pi)", k.FLOW, "Flow with no leakage")
        values |= {"speed": w["omega"], "ideal_flow": ideal, **_work_leakage(w, loss, losses, liquid)}
    if load:
        w.given(eta_m=(mechanical, k.FRACTION))
        values["pressure_rise"] = w["Delta_p"]
        values["hydraulic_power"] = w.let("P_h = Q * Delta_p", k.POWER, "Hydraulic power")
        values["torque"] = w.let("T = v_rev * Delta_p / (2 * pi * eta_m)", k.TORQUE, "Torque")
        values["shaft_power"] = w.let("P = T * omega", k.POWER, "Shaft power")
        values["efficiency"] = w.let("eta = P_h / P", k.FRACTION, "Efficiency")
    return DisplacementPump(w, **values)


def _per_revolution(volume: Given) -> Given:
    """Catalogues write cm³/rev, which pint would divide by 2π."""
    if isinstance(volume, str):
        return re.sub(r"\s*(/|per )\s*(rev|revolution|turn|r)\s*$", "", volume)
    if isinstance(volume, pint.Quantity) and radians_in(Q(volume).units) == -1:
        return Q(volume) * Q("1 rev")
    return volume


def _count(value: Given, name: str) -> int:
    if value is None:
        raise InputError(f"{name} is needed with pocket_volume. Type it like {name}=2.")
    return k.whole_number(value, name)


def _work_pistons(w: Working, bore: Given, stroke: Given, cylinders: Given, double: bool, rod: Given) -> None:
    w.given(D=(k.SIZE.read(bore, "bore", above=0), k.SIZE), L=(k.SIZE.read(stroke, "stroke", above=0), k.SIZE))
    w.given(z=(1 if cylinders is None else k.whole_number(cylinders, "cylinders"), k.NUMBER))
    faces = "2 * D**2" if double else "D**2"
    if rod is not None:
        if not double:
            raise InputError("rod_diameter goes with double_acting=True. Add that, or leave the rod out.")
        w.given(D_rod=(k.SIZE.read(rod, "rod_diameter", least=0, below=w["D"]), k.SIZE))
        faces = "(2 * D**2 - D_rod**2)"
    w.let(f"v_rev = z * L * {faces} * pi / 4", k.VOLUME, "Volume swept in a revolution")


def _work_leakage(w: Working, name: str | None, given: dict[str, Given], fluid: Fluid) -> dict[str, Any]:
    if name is None:
        flow = w.let("Q = Q_ideal", k.FLOW, "Taking it that nothing leaks")
        unknown = Missing("give one of flow, leakage, volumetric_efficiency or leakage_coefficient")
        return {"flow": flow, "leakage": unknown, "volumetric_efficiency": unknown}
    if name in ("flow", "volumetric_efficiency"):
        if name == "flow":
            w.given(Q=(k.FLOW.read(given[name], name, above=0), k.FLOW))
        else:
            w.given(eta_v=(k.FRACTION.read(given[name], name, above=0, most=1), k.FRACTION))
            w.let("Q = eta_v * Q_ideal", k.FLOW, "Flow delivered")
        if w.let("Q_leak = Q_ideal - Q", k.FLOW, "Leakage") < -1e-9 * w["Q"]:
            w.note("The flow is above the swept volume, so the leakage is negative. Check the flow and the sizes.")
    else:
        if name == "leakage":
            w.given(Q_leak=(k.FLOW.read(given[name], name, least=0), k.FLOW))
        else:
            w.given(C=(k.NUMBER.read(given[name], name, least=0), k.NUMBER), mu=(fluid.si.viscosity, k.VISCOSITY))
            w.let("Q_leak = C * v_rev * Delta_p / mu", k.FLOW, "Laminar leakage through the clearances")
        if w.let("Q = Q_ideal - Q_leak", k.FLOW, "Flow delivered") < 0:
            raise NoSolution(
                f"The leakage of {k.FLOW.show(w['Q_leak'])} is more than the {k.FLOW.show(w['Q_ideal'])} that the "
                "pump sweeps, so it delivers nothing."
            )
    if name != "volumetric_efficiency":
        w.let("eta_v = Q / Q_ideal", k.FRACTION, "Volumetric efficiency")
    return {"flow": w["Q"], "leakage": w["Q_leak"], "volumetric_efficiency": w["eta_v"]}
