"""A pump goes out and comes back the same, and names from a file stay text."""

import html
import re

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import turbolab as tl
from turbolab.core.units.display import showing

FLOW, HEAD = tl.Q([0, 40, 80, 120, 160], "gpm"), tl.Q([110, 107, 95, 78, 50], "ft")
POWER = tl.Q([1.5, 2.1, 2.7, 3.1, 3.3], "hp")
TABLE = {"flow": FLOW, "head": HEAD, "shaft_power": POWER}
MACHINES = {
    "table": lambda: tl.Pump.from_points(**TABLE, npsh_required=HEAD[::-1] / 9, speed="1750 rpm", diameter="9 in"),
    "fitted": lambda: tl.Pump.from_points(**TABLE, fit={"head": "parabola", "shaft_power": "cubic"}),
    "fitted efficiency": lambda: tl.Pump.from_points(**TABLE, fit={"head": "linear", "efficiency": "quadratic"}),
    "repeated points": lambda: tl.Pump.from_points(
        flow=tl.Q([0, 4, 4, 4, 8, 12], "L/s"), head=tl.Q([20, 19, 19, 18, 15, 9], "m"), fit="quadratic"
    ),
    "parabola": lambda: tl.Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", efficiency=0.7),
    "humped": lambda: tl.Pump.parabola(shutoff_head="30 m", slope="0.6 m/(L/s)", coefficient="0.02 m/(L/s)^2"),
    "formula for power": lambda: tl.Pump.parabola(
        shutoff_head="40 m", free_delivery="3000 L/min", shaft_power=tl.Curve.polynomial("4.6 kW", "3.6 W/(L/min)")
    ),
    "in oil": lambda: tl.Pump.from_points(**TABLE, fluid=tl.Fluid(specific_gravity=0.85, viscosity="5 cP")),
    "in hot water": lambda: tl.Pump.from_points(**TABLE, fluid=tl.water("80 degC")),
    "scaled": lambda: MACHINES["table"]().at_speed("1450 rpm").trimmed("8 in"),
    "modelled": lambda: tl.pump_family().pump("220 mm"),
    "fan": lambda: tl.Fan.from_points(
        flow=tl.Q([0, 400, 800], "cfm"), pressure=tl.Q([2, 1.6, 0.3], "inH2O"), fluid=tl.air("40 degC")
    ),
}


def fingerprint(machine):
    points = [machine.at(machine.free_delivery * share) for share in np.linspace(0.03, 0.97, 12)]
    names = ("flow", "head", "pressure_rise", "efficiency", "shaft_power", "npsh_required")
    found = {(i, name): getattr(point, name, None) for i, point in enumerate(points) for name in names}
    found |= {name: getattr(machine, name, None) for name in ("speed", "diameter", "shutoff_head")}
    return {name: tl.Q(value).to_base_units().magnitude for name, value in found.items() if value is not None}


@pytest.mark.parametrize("units", ["SI", "US"])
@pytest.mark.parametrize("name", MACHINES)
def test_round_trip(name, units, tmp_path):
    machine, path = MACHINES[name](), tmp_path / "curve.csv"
    read = tl.read_fan if name == "fan" else tl.read_pump
    with showing(units):
        frame = tl.curve_table(machine)
        tl.write_curve(machine, path)
    for source in (frame, path, pd.read_csv(path)):
        assert fingerprint(read(source)) == approx(fingerprint(machine), rel=1e-9)


def test_a_file_is_not_overwritten_unasked(tmp_path):
    path = tmp_path / "mine.csv"
    path.write_text("my work")
    with pytest.raises(tl.InputError, match="overwrite=True"):
        tl.write_curve(MACHINES["parabola"](), path)
    assert path.read_text() == "my work"
    tl.write_curve(MACHINES["parabola"](), path, overwrite=True)
    assert tl.read_pump(path).shutoff_head.m_as("m") == approx(20)


NAMES = ["<i>tag</i>", "$x^2$ and $y$", r"\(x\)", "=SUM(A1:A9)", "@home", "{0}%s"]


@pytest.mark.parametrize("name", NAMES)
def test_names_from_a_file_stay_text(name, tmp_path):
    text = f"Q [L/s]\t{name} [m]\t{name} too\tfit\tfluid\tfluid density [kg/m^3]\n"
    text += "".join(f"{q}\t{h}\t{name}\thead: linear\t{name}\t900\n" for q, h in ((0, 20), (10, 18), (20, 11)))
    pump = tl.read_pump({"name": f"{name}.tsv", "content": text.encode()}, columns={"head": 2})

    page = pump._repr_html_()
    assert f"{name}.tsv" in html.unescape(re.sub("<[^>]*>", "", page))
    assert "<i>" not in page and not re.search(r"(?<!<span>)[$\\]", page)

    figure = tl.labs.matching(pump, tl.System(lift="15 m")).figure
    assert not [artist for artist in figure.findobj() if name[:3] in getattr(artist, "get_text", str)()]

    tl.write_curve(pump, tmp_path / "out.csv")
    assert name not in (tmp_path / "out.csv").read_text()
