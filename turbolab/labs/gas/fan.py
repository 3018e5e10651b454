"""The fan lab: a fan blows through a duct and a damper, with two water manometers at its outlet."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NoSolution
from turbolab.core.numerics.curves import Curve
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.labs.canvas.palette import FLUID, INK, LOSS, MACHINE, MUTED, SYSTEM
from turbolab.labs.pumps.common import ratio_slider
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.labs.sketches.centrifugal import draw_impeller, draw_volute
from turbolab.labs.sketches.pipework import draw_u_tube
from turbolab.labs.sketches.view import View
from turbolab.physics.fluid import Fluid
from turbolab.physics.gas.fan_test import thinned, velocity_pressure
from turbolab.physics.piping.losses import FittingSI
from turbolab.physics.piping.parts import Outlet, Pipe
from turbolab.physics.piping.system import System, SystemSI
from turbolab.physics.pumps.machine import Machine
from turbolab.physics.pumps.matching import find_operating_point, operating_point, working_fluid
from turbolab.physics.pumps.pump import Fan

FASTEST = 1.2
_DUCT_Y = 294
_WATER = replace(k.FAN_PRESSURE, si_ladder=("mmH2O",))

_DEMOS = [
    Demo(
        title="Twice the damper loss, half the flow?",
        question="We turn the damper until its loss coefficient K has doubled, from 4 to 8. "
        "Does the flow fall by a half, by about 30 %, or by less?",
        change={"damper": 8},
        outcome=lambda a, b: (
            f"By only {1 - b.si.flow / a.si.flow:.0%}, from {a.flow} to {b.flow}. Losses go as flow squared, the "
            f"damper is only part of them, and the fan answers with more pressure: {b.pressure_rise}, "
            f"up from {a.pressure_rise}."
        ),
    ),
    Demo(
        title="The same fan up a mountain",
        question="We move the fan and its duct to 3000 m (9800 ft), where the air is a quarter thinner. "
        "At the same speed, what happens to the volume flow, the pressure and the power?",
        change={"altitude": "3000 m"},
        outcome=lambda a, b: (
            f"The flow stays at {b.flow}, because both curves fall together. The pressure, the power and the mass of "
            f"air moved all fall by {1 - b.si.shaft_power / a.si.shaft_power:.0%}, with the density."
        ),
    ),
    Demo(
        title="What does 20 % more air cost?",
        question="We want 20 % more air, so we run the fan 20 % faster. How much more power must the motor give?",
        change={"speed": "1800 rpm"},
        outcome=lambda a, b: (
            f"{b.si.shaft_power / a.si.shaft_power - 1:.0%} more: {b.shaft_power} in place of {a.shaft_power}. "
            f"The flow rose by {b.si.flow / a.si.flow - 1:.0%} and the pressure by "
            f"{b.si.head / a.si.head - 1:.0%}, and power is their product."
        ),
    ),
]


def _example_fan() -> Fan:
    power = Curve.polynomial("650 W", "380 W/(m^3/s)")
    return Fan.parabola(shutoff_pressure="800 Pa", free_delivery="3 m^3/s", shaft_power=power, speed="1500 rpm")


def _example_duct() -> System:
    return System(Pipe(length="30 m", diameter="400 mm", friction_factor=0.02, minor_loss=1), Outlet(diameter="400 mm"))


@lab_of("fans-compressors", "Fan and duct")
def fan(fan: Machine | None = None, system: System | None = None) -> Lab:
    """Move a fan's speed, the duct's diameter, a damper and the altitude, and watch the manometers.

    With your own fan and system the lab starts at their values, with a damper added and wide open. `duct_diameter`
    scales every bore together, and `altitude` thins your air as the standard atmosphere thins from sea level. The
    fan's curve is taken as total pressure, its inlet as open, and its outlet as the size of the first duct (with no
    duct, the size that gives 10 m/s).

    >>> lab = fan()
    >>> lab.set(damper=8)
    >>> lab.result.flow
    1.223 m³/s
    """
    is_example = fan is None and system is None
    fan, system = _example_fan() if fan is None else fan, _example_duct() if system is None else system
    air, machine, line = working_fluid(fan, system), fan.si, system.si
    if not machine.gas:
        raise InputError("This lab takes a tl.Fan. For a pump, use tl.labs.matching.")
    sized = next((part.diameter for part in line.parts if part.diameter), None)
    bore = sized or _bore_for(fan, system)
    damper, peak = FittingSI(size=0.0, diameter=bore), machine.peak_head
    # Enough to hold the flow to about a quarter of free delivery.
    most = peak * 2 * G / (machine.free_delivery / (math.pi * bore**2)) ** 2
    controls = {"speed": ratio_slider("Speed", k.SPEED, machine.speed, 0.4, FASTEST)}
    if sized:
        controls["duct_diameter"] = ratio_slider("Duct diameter", k.SIZE, bore, 0.5, 1.5)
    controls["damper"] = Slider("Damper loss K", k.NUMBER, 0, most, 4.0 if is_example else 0.0)
    is_standard = abs(air.si.density - 1.225) < 0.001
    controls["altitude"] = Slider("Altitude" if is_standard else "Rise in altitude", k.LENGTH, 0, 4000, 0.0)
    flows = np.linspace(0, 1.02 * FASTEST * machine.free_delivery, 41)
    own_flows = np.linspace(0, machine.free_delivery, 41)
    heads, top = machine.head(own_flows), 1.05 * FASTEST**2 * peak * G * air.si.density
    chart = Plot((390, 0, 370, 350), Axis("Flow", k.GAS_FLOW, 0, flows[-1]), Axis("Pressure", k.FAN_PRESSURE, 0, top))

    def ratio(s: Any, name: str) -> float:
        return getattr(s, name) / controls[name].start if name in controls else 1.0

    @lru_cache(maxsize=8)
    def air_at(altitude: float) -> Fluid:
        return thinned(air, altitude)

    def system_at(s: Any) -> SystemSI:
        parts = (*line.parts, replace(damper, size=s.damper))
        return replace(line, parts=tuple(part.resized(ratio(s, "duct_diameter")) for part in parts))

    def model(s: Any) -> Any:
        return find_operating_point(machine.at_speed(ratio(s, "speed")), system_at(s), air_at(s.altitude))

    def pressures(s: Any, point: Any) -> tuple[float, float]:
        """Static and total."""
        total = point.si.pressure_rise
        return total - velocity_pressure(point.si.system.si.parts[-1].si.velocity, air_at(s.altitude)), total

    def draw(pens: Any, s: Any, point: Any) -> None:
        r, weight = ratio(s, "speed"), G * air_at(s.altitude).si.density
        pens.chart.curve(r * own_flows, r**2 * heads * weight, MACHINE, "fan", at=0.9)
        needs = system_at(s).head(flows, air_at(s.altitude)) * weight
        pens.chart.curve(flows, needs, SYSTEM, "system", at=0.92, below=True)
        if point:
            pens.chart.dot(point.si.flow, point.si.pressure_rise, size=5)
        shares = (s.damper / most, point.si.flow / machine.free_delivery if point else 0.0)
        readings = pressures(s, point) if point else None
        _draw_duct(pens.duct, r, 36 * ratio(s, "duct_diameter"), shares, readings, top)

    def readouts(s: Any, point: Any) -> dict[str, Any]:
        static, total = pressures(s, point)
        return {
            "Flow": (point.si.flow, k.GAS_FLOW),
            "Static pressure": (static, k.FAN_PRESSURE),
            "Total pressure": (total, k.FAN_PRESSURE),
            "Shaft power": (point.si["shaft_power"], k.POWER),
            "Total efficiency": (point.si["efficiency"], k.FRACTION),
            "Density": (air_at(s.altitude).si.density, k.DENSITY),
        }

    def scene(pens: Any) -> None:
        wheel = View(pens.duct, 58, _DUCT_Y - 45, 33.3)
        draw_volute(wheel, port=1.08)
        draw_impeller(wheel, eye=0.5)
        pens.duct.text(58, 178, "fan", MACHINE, bold=True)
        pens.duct.text(322, 338, "damper", LOSS, bold=True)

    speed = controls["speed"]
    scenarios: dict[str, dict[str, Any]] = {"Damper nearly shut": {"damper": 0.9 * most}}
    scenarios["Slowed, damper open"] = {"speed": speed.kind.quantity(0.6 * speed.start), "damper": 0}
    if sized:
        scenarios["Narrow duct"] = {"duct_diameter": k.SIZE.quantity(0.625 * bore), "damper": 0}
    return Lab(
        "Fan and duct",
        controls=controls,
        panels={"duct": Sketch((0, 0, 390, 350)), "chart": chart},
        model=model,
        draw=draw,
        scene=scene,
        readouts=readouts,
        scenarios=scenarios,
        demos=_DEMOS if is_example else (),
    )


def _bore_for(machine: Machine, line: System) -> float:
    try:
        flow = operating_point(machine, line).si.flow
    except NoSolution:
        flow = 0.0
    return math.sqrt(4 * (flow or machine.si.free_delivery / 2) / (math.pi * 10.0))


def _draw_duct(
    pen: Pen, speed: float, height: float, shares: tuple[float, ...], readings: tuple[float, float] | None, top: float
) -> None:
    """`shares` are the damper's loss and the flow, each over its greatest."""
    (shut, flow), y, half = shares, _DUCT_Y, height / 2
    along, wall = np.array([101, 122, 384]), np.array([18, half, half])
    pen.shape([*along, *along[::-1]], [*(y + wall), *(y - wall[::-1])], FLUID, alpha=0.45)
    for side in (1, -1):
        pen.line(along, y + side * wall, INK, 2.5)
    View(pen, 58, y - 45).turning(40, 2.6, 2.6 - 1.3 * speed, width=1.5)
    blade = 0.95 * half * np.exp(1.4j * shut**0.35)
    pen.line([322 - blade.real, 322 + blade.real], [y - blade.imag, y + blade.imag], LOSS, 4)
    pen.dot(322, y, size=2)
    pen.arrow(128, y, 128 + 110 * flow, y, INK, 3)
    for x, name, reading in zip((150, 268), ("static", "total"), readings or (0.0, 0.0), strict=True):
        draw_u_tube(View(pen, x, 250), 200, 170 * reading / top)
        column = f"\n{_WATER.show(reading, 3)}" if readings else ""
        pen.text(x + 9, 22, name + column, bold=True)
    pen.line(150, [y - half, 244], MUTED, 6)
    pen.line([250, 268, 268], [y, y, 244], MUTED, 6)
