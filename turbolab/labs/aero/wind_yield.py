"""The wind-yield lab: a turbine on a site, and the energy that it gives in a year."""

from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution, expect
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.labs.canvas.palette import FLUID, INK, MACHINE, MUTED, POWER, SYSTEM
from turbolab.labs.shell import Axis, Choice, Demo, Lab, Plot, Sketch, Slider, lab_of
from turbolab.physics.aero.actuator_disc import air_density
from turbolab.physics.aero.power_curve import PowerCurve, PowerTable
from turbolab.physics.aero.wind_yield import Shear, weibull_density, work_yield
from turbolab.physics.fluid import Fluid

_BLADE = np.array([0, 0.2 + 0.035j, 1, 0.2 - 0.06j])
_CIRCLE = np.array([f(np.linspace(0, 2 * np.pi, 49)) for f in (np.cos, np.sin)])

_DEMOS = [
    Demo(
        title="Is mean power the power at mean wind?",
        question="The wind here is sometimes above its mean and sometimes below. Is the turbine's mean power over the "
        "year less than, equal to or more than its power in a steady wind at that mean?",
        start={"mean_wind_speed": "4.5 m/s"},
        change={"compare": "on"},
        hide=("Mean power", "Capacity factor", "Energy in a year"),
        outcome=lambda a, b: (
            f"More: {b.mean_power}, against {b.power_at_mean_wind} in a steady {b.mean_wind_speed}. The cube gains "
            "more in strong winds than it loses in light ones. Now raise the mean wind until the order turns round."
        ),
    ),
    Demo(
        title="Twice the generator, twice the energy?",
        question="We keep the rotor, and double the generator's rating from 4 to 8 MW. What happens to the energy in "
        "a year, and to the capacity factor?",
        start={"rated_power": "4 MW"},
        change={"rated_power": "8 MW"},
        outcome=lambda a, b: (
            f"The energy rose only from {a.annual_energy} to {b.annual_energy}, and the capacity factor fell from "
            f"{100 * a.capacity_factor:.0f} % to {100 * b.capacity_factor:.0f} %. The extra rating is used only in "
            "strong winds, which are rare."
        ),
    ),
]


@lab_of("wind", "Wind yield", 3)
def wind_yield(
    turbine: PowerCurve | None = None,
    *,
    mean_wind_speed: Given = "5.5 m/s",
    measured_at: Given = "10 m",
    hub_height: Given = None,
    weibull_shape: Given = 2,
    shear_exponent: Given = 0.14,
    fluid: Fluid | None = None,
) -> Lab:
    """Move the diameter, hub height and rating of a turbine, and the mean, spread and shear of its wind.

    Give a `tl.PowerCurve` and a site to start from your own; the example is the NREL 5 MW. Another diameter or rating
    stretches the curve so that its power coefficients stay the same. With no hub height, the hub starts at
    `measured_at` or one diameter up, whichever is higher.

    >>> lab = wind_yield()
    >>> lab.set(mean_wind_speed="8 m/s", shear_exponent=0)
    >>> lab.result.annual_energy
    18.53 GWh
    """
    chosen = PowerCurve.published("NREL 5 MW") if turbine is None else turbine
    expect(chosen, "turbine", PowerCurve, 'a power curve, such as tl.PowerCurve.published("GE 1.5 MW")')
    own = chosen.si
    mean = k.VELOCITY.read(mean_wind_speed, "mean_wind_speed", above=0)
    mast = k.LENGTH.read(measured_at, "measured_at", above=0)
    shape = k.NUMBER.read(weibull_shape, "weibull_shape", least=1, most=20)
    shear = k.NUMBER.read(shear_exponent, "shear_exponent", least=0, most=1)
    density, size = own.density if fluid is None else air_density(fluid), own.diameter
    hub = own.hub_height or max(mast, size or 0)
    if hub_height is not None:
        hub = k.LENGTH.read(hub_height, "hub_height", above=(size or 0) / 2)
    controls: dict[str, Any] = {"diameter": Slider("Diameter", k.LENGTH, 0.6 * size, 1.4 * size, size)} if size else {}
    controls |= {
        "hub_height": Slider("Hub height", k.LENGTH, 0.6 * hub, 1.7 * hub, hub),
        "rated_power": Slider(
            "Rating", k.ELECTRIC_POWER, 0.4 * own.rated_power, 1.6 * own.rated_power, own.rated_power
        ),
        "mean_wind_speed": Slider("Mean wind at mast", k.VELOCITY, 0.6 * mean, 1.7 * mean, mean),
        "weibull_shape": Slider("Weibull shape", k.NUMBER, min(1.5, shape), max(3, shape), shape),
        "shear_exponent": Slider("Shear exponent", k.NUMBER, 0, max(0.3, shear), shear),
        "compare": Choice("Compare", ("off", "on"), "off" if turbine is None else "on"),
    }
    top = 1.04 * max(1.7 * hub + 0.7 * (size or hub), mast)
    per_metre, heights = 320 / top, top * np.linspace(0, 1, 25) ** 2
    winds, wind_axis = (
        np.linspace(0, 1.12 * own.last_wind, 85),
        Axis("Wind at the hub", k.VELOCITY, 0, 1.12 * own.last_wind),
    )
    usual = Shear(mast, hub, shear).carry(mean)

    def resized(s: Any) -> PowerTable:
        return own.resized(s.diameter / size if size else 1, s.rated_power)

    def model(s: Any) -> Any:
        if size and s.diameter / 2 >= s.hub_height:
            raise NoSolution("The blades would strike the ground. Raise the hub, or fit a smaller rotor.")
        profile = Shear(mast, s.hub_height, s.shear_exponent)
        return work_yield(Working(), resized(s), s.mean_wind_speed, s.weibull_shape, profile, density, 1.0)

    def scene(pens: Any) -> None:
        pens.site.rect(0, 0, 350, 22, MUTED, alpha=0.2)
        pens.site.line(8, [22, 22 + mast * per_metre], INK, 2)
        pens.site.text(4, 10, f"mast, {k.LENGTH.show(mast, 3)}", INK, "start")
        pens.shares.text(winds[-1], 1.6 / usual, "shares of\nthe year", MUTED, "end", size=13)

    def draw(pens: Any, s: Any, result: Any) -> None:
        site, level = pens.site, 22 + s.hub_height * per_metre
        reach = 60 / usual * Shear(mast, np.append(heights, s.hub_height), s.shear_exponent).carry(s.mean_wind_speed)
        site.shape([8, *(8 + reach[:-1]), 8], 22 + per_metre * np.array([0, *heights, top]), FLUID, alpha=0.3)
        site.line(8 + reach[:-1], 22 + per_metre * heights, SYSTEM, 2, ghost=True)
        site.arrow(8, level, 8 + reach[-1], level, SYSTEM, 3)
        site.text(12, level + 14, "wind", SYSTEM, "start", bold=True)
        radius = per_metre * (s.diameter if size else hub) / 2
        site.shape([225, 235, 232, 228], [22, 22, level, level], MUTED, alpha=0.8)
        site.line(*(np.array([[230], [level]]) + radius * _CIRCLE), MACHINE, 1, dash=True, ghost=True)
        for turn in 1j * np.exp(2j * np.pi * np.arange(3) / 3):
            blade = complex(230, level) + radius * _BLADE * turn
            site.shape(blade.real, blade.imag, MACHINE, alpha=1)
        site.dot(230, level, INK, size=3)
        curve = resized(s)
        x, y = curve.corners(density)
        pens.curve.line([0, x[0], *x, x[-1], winds[-1]], [0, 0, *y, 0, 0], MACHINE)
        pens.curve.text(x[-1], y[-1], "power curve", MACHINE, "end", dy=11, bold=True)
        if not result:
            return
        now = result.si
        time = weibull_density(winds, s.weibull_shape, now.weibull_scale)
        shares = [("time", time, SYSTEM)]
        if now.mean_power > 0:
            shares.append(("energy", time * curve.power(winds, density) / now.mean_power, POWER))
        for name, share, color in shares:
            pens.shares.shape([0, *winds, winds[-1]], [0, *share, 0], color, alpha=0.15)
            pens.shares.line(winds, share, color, 2)
            side = ("end", -6) if name == "time" else ("start", 8)
            pens.shares.text(winds[share.argmax()], share.max(), name, color, side[0], side[1], 10, bold=True)
        pens.shares.line(now.mean_wind_speed, [0, 1.6 / usual], MUTED, 1, dash=True)
        pens.shares.text(now.mean_wind_speed, 0, "mean", MUTED, "start", dx=4, dy=9)
        if s.compare == "on":
            pens.curve.line(winds[[0, -1]], now.mean_power, POWER, 2, dash=True)
            pens.curve.text(x[-1], now.mean_power, "mean power", POWER, "end", dx=-5, dy=10, bold=True)
            pens.curve.dot(now.mean_wind_speed, now.power_at_mean_wind, INK, size=5)
            pens.curve.text(now.mean_wind_speed, now.power_at_mean_wind, "at mean wind", INK, "start", dx=7, dy=-11)

    return Lab(
        "Wind yield",
        controls=controls,
        panels={
            "site": Sketch((0, 0, 350, 350)),
            "curve": Plot((350, 0, 410, 200), wind_axis, Axis("Power", k.ELECTRIC_POWER, 0, 1.8 * own.powers.max())),
            "shares": Plot((402, 200, 358, 150), wind_axis, Axis("", k.NUMBER, 0, 1.6 / usual)),
        },
        model=model,
        draw=draw,
        scene=scene,
        readouts=lambda s, result: {
            "Mean wind at hub": (result.si.mean_wind_speed, k.VELOCITY),
            "Mean power": (result.si.mean_power, k.ELECTRIC_POWER),
            "Capacity factor": (result.si.capacity_factor, k.FRACTION),
            "Energy in a year": (result.si.annual_energy, k.ENERGY),
        },
        scenarios={
            "A very windy site": {"mean_wind_speed": k.VELOCITY.quantity(1.6 * mean), "compare": "on"},
            "A tall tower in strong shear": {"hub_height": k.LENGTH.quantity(1.6 * hub), "shear_exponent": 0.25},
            "A small generator": {"rated_power": k.ELECTRIC_POWER.quantity(0.5 * own.rated_power)},
        },
        demos=_DEMOS if turbine is None and (mean, mast, hub, shape, shear) == (5.5, 10, 90, 2, 0.14) else (),
    )
