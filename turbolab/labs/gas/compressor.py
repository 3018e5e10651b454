"""The compressor lab: the work as an area on the p-v diagram, and what intercooling takes off it."""

from typing import Any

import numpy as np

from turbolab.core.equations.solved import solution_of
from turbolab.core.errors import expect
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.labs.canvas.palette import EFFICIENCY, FLUID, INK, LOSS, MACHINE, MUTED, PAPER, POWER
from turbolab.labs.shell import Axis, Demo, Lab, Pen, Plot, Sketch, Slider, lab_of
from turbolab.physics.gas.compressor import (
    Compressor,
    compressor_si,
    path_exponent,
    real_volume_path,
    varied,
    volume_path,
)
from turbolab.physics.gas.ideal_gas import SPECIFIC_WORK

_EXAMPLE = {"pressure_ratio": 9.0, "efficiency": 0.8, "inlet_flow": 0.1, "gas_constant": 287.0}
_EXAMPLE |= {"inlet_pressure": 1e5, "inlet_temperature": 293.15}

_DEMOS = [
    Demo(
        title="Twice the ratio, twice the power?",
        question="We take in the same air and double the pressure ratio, from 6 to 12. "
        "Does the shaft power double, more than double, or less than double?",
        start={"pressure_ratio": 6},
        change={"pressure_ratio": 12},
        outcome=lambda a, b: (
            f"It grows by only {b.si.shaft_power / a.si.shaft_power - 1:.0%}, from {a.shaft_power} to "
            f"{b.shaft_power}. The added pressure acts on air that is already squeezed small, so the added strip of "
            "area is narrow."
        ),
    ),
    Demo(
        title="Can throwing heat away save work?",
        question="We split the compression into two stages and cool the air between them, throwing its heat away. "
        "For the same delivery pressure, does the shaft power rise, fall or stay the same?",
        change={"stages": 2},
        hide=("diagram",),
        outcome=lambda a, b: (
            f"It falls by {1 - b.si.shaft_power / a.si.shaft_power:.0%}, to {b.shaft_power}: cooled air has less "
            f"volume for the second stage to push. The air leaves at {b.outlet_temperature}, "
            f"not {a.outlet_temperature}."
        ),
    ),
]


@lab_of("fans-compressors", "Compressor stages", place=2)
def compressor(compressor: Compressor | None = None) -> Lab:
    """Move the pressure ratio, the number of intercooled stages and the efficiency, on a p-v diagram.

    With a result of `tl.compressor` the lab starts at its values and keeps its gas, inlet state and process. The
    example takes in 0.1 m³/s of air at 100 kPa and 20 °C. The real path is drawn as the polytrope through its ends.

    >>> lab = compressor()
    >>> lab.set(stages=2)
    >>> round(lab.result.stage_pressure_ratio, 6)
    3.0
    """
    if compressor is not None:
        expect(compressor, "compressor", Compressor, "the result of tl.compressor(...)")
    first = compressor_si(process="isentropic", notes=(), **_EXAMPLE) if compressor is None else compressor
    case, stages, known = first.si, round(first.si.stages), solution_of(first).get
    highest = 12.0 if compressor is None else 1 + 1.5 * (case.pressure_ratio - 1)
    controls = {
        "pressure_ratio": Slider(
            "Pressure ratio", k.NUMBER, min(1 + (highest - 1) / 11, case.pressure_ratio), highest, case.pressure_ratio
        ),
        "stages": Slider("Stages", k.NUMBER, 1, max(5, stages), stages, whole=True),
        "efficiency": Slider("Efficiency", k.FRACTION, min(0.6, case.efficiency), 1, case.efficiency),
    }
    inlet = known("inlet_pressure") or 1.0
    pressure = ("Absolute pressure", k.PRESSURE) if known("inlet_pressure") else ("Pressure over the inlet's", k.NUMBER)
    volume = Axis("Specific volume, as a share of the inlet's", k.FRACTION, 0, 1.05)
    diagram = Plot((300, 0, 460, 350), volume, Axis(*pressure, 0, 1.08 * highest * inlet))

    def model(s: Any) -> Compressor:
        return varied(first, pressure_ratio=s.pressure_ratio, stages=s.stages, efficiency=s.efficiency)

    def draw(pens: Any, s: Any, result: Any) -> None:
        pen, ratio = pens.diagram, s.pressure_ratio
        cold_v, cold_p = (row[0] for row in volume_path(ratio, 1, 1.0, 33))
        if result:
            points = max(3, 36 // s.stages)
            v, p = (rows.ravel() for rows in volume_path(ratio, s.stages, path_exponent(result), points))
            pen.shape([0, *v, 0], inlet * np.array([1, *p, ratio]), POWER, alpha=0.3)
            pen.text(0, inlet * (1 + 0.12 * (ratio - 1)), "ideal work", POWER, "start", dx=6, dy=4, bold=True)
            if s.stages > 1 and path_exponent(result) > 1:
                one_v, one_p = (row[0] for row in volume_path(ratio, 1, path_exponent(result), 33))
                pen.shape([*v, *one_v[::-1]], inlet * np.array([*p, *one_p[::-1]]), EFFICIENCY, alpha=0.4)
                pen.text(one_v[-1], inlet * ratio, "saved", EFFICIENCY, "end", dy=11, bold=True)
            real_v, real_p = (rows.ravel() for rows in real_volume_path(result, points))
            if real_v[-1] > 1.002 * v[-1]:
                pen.line(real_v, inlet * real_p, LOSS, 2, dash=True)
                _point_at(pen, real_v[-2], inlet * real_p[-2], "with losses", LOSS, inlet * highest)
            pen.line(v, inlet * p, MACHINE)
            pen.text(1, inlet, "inlet", dy=-14)
            pen.dot(1, inlet, size=4)
            middle = s.stages // 2 * points + points // 2
            _point_at(pen, v[middle], inlet * p[middle], case.process, MACHINE, 0.4 * inlet * highest)
        pen.curve(cold_v, inlet * cold_p, MUTED, "isothermal", at=0.3, below=True, width=2, dash=True)
        _draw_stages(pens.stages, s.stages, ratio, result, known("inlet_temperature"))

    def readouts(s: Any, result: Any) -> dict[str, Any]:
        values, is_power = result.si, bool(known("ideal_power"))
        word, kind = ("power", k.POWER) if is_power else ("work", SPECIFIC_WORK)
        floor = varied(result, process="isothermal").si
        return {
            f"Isothermal {word}": (floor[f"ideal_{word}"], kind),
            f"Ideal {word}": (values[f"ideal_{word}"], kind),
            f"Shaft {word}": (values[f"shaft_{word}"], kind),
            "Outlet temperature": (values["outlet_temperature"], k.TEMPERATURE),
            "Intercooler heat": (values["intercooler_heat"], k.POWER),
        }

    return Lab(
        "Compressor stages",
        controls=controls,
        panels={"stages": Sketch((0, 0, 300, 350)), "diagram": diagram},
        model=model,
        draw=draw,
        readouts=readouts,
        scenarios={
            "No losses": {"efficiency": 1},
            "Three stages": {"stages": 3},
            "A low pressure ratio": {"pressure_ratio": 1 + (case.pressure_ratio - 1) / 4},
        },
        demos=_DEMOS if compressor is None else (),
    )


def _point_at(pen: Pen, x: float, y: float, label: str, color: str, height: float) -> None:
    """A label on a leader, for paths that run too close together to be labelled beside them."""
    end = min(x + 0.16, 0.8), y + 0.05 * height
    pen.line([x, end[0]], [y, end[1]], color, 1, ghost=False)
    pen.text(*end, label, color, "start", dx=3, bold=True)


def _draw_stages(pen: Pen, stages: int, ratio: float, result: Any, inlet: float | None) -> None:
    """The stages from the bottom up, as the pressure rises. They narrow as the gas shrinks."""
    x, rows = 150, np.linspace(38, 312, 2 * stages)
    hot = result.si["outlet_temperature"] if result else None
    pen.line(x, [14, 330], FLUID, 7)
    pen.arrow(x, 322, x, 346, FLUID, 6)
    for place, (low, high) in enumerate(zip(rows, rows[1:], strict=False)):
        middle, half = (low + high) / 2, min(0.4 * (high - low), 45)
        is_cooler = place % 2
        if is_cooler:
            half = min(half, 16)
            pen.rect(x - 26, middle - half, x + 26, middle + half, PAPER, alpha=1, edge=EFFICIENCY, width=2)
            pen.line(x + np.linspace(-34, 34, 9), middle + 0.6 * half * np.cos(np.pi * np.arange(9)), EFFICIENCY, 2)
        else:
            wide, narrow = (56 * ratio ** (-(place // 2 + end) / (2.8 * stages)) for end in (0, 1))
            corners = x + np.array([-wide, wide, narrow, -narrow]), middle + half * np.array([-1, -1, 1, 1])
            pen.shape(*corners, PAPER, alpha=1)
            pen.shape(*corners, MACHINE, alpha=0.45, edge=INK)
        if stages <= 6:
            name, color = ("cooler", EFFICIENCY) if is_cooler else (f"stage {place // 2 + 1}", MACHINE)
            pen.text(88, middle, name, color, "end", bold=True)
    if inlet and hot and not isinstance(hot, Missing) and stages <= 6:
        for place, y in enumerate(rows):
            kelvin, color = (hot, LOSS) if place % 2 else (inlet, INK)
            pen.text(212, y, k.TEMPERATURE.show(kelvin, 3), color, "start", bold=bool(place % 2))
