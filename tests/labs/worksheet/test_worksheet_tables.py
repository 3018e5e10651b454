"""The worksheet against assigned problems, and its own two tables against the rest of turbolab and hand algebra."""

from math import sqrt

import numpy as np
import pytest
from test_assigned_problems import CASES

import turbolab as tl
from turbolab.core.equations.keywords import PUBLISHED
from turbolab.labs.worksheet.operating_point import head_curves

TYPED = {
    name: case
    for name, case in CASES.items()
    if case["call"] in PUBLISHED and not any(isinstance(value, dict | list) for value in case["given"].values())
}
PARABOLA = {"shutoff_head": "50 m", "coefficient": "0.02 m/(L/s)^2"}
TABLE = {"table_flow": "0, 10, 20, 30, 45 L/s", "table_head": "50 48 42 32 10 m"}
SECONDS = [
    {},
    {"second_shutoff_head": "46 m", "second_free_delivery": "40 L/s"},
    {"second_table_flow": "0, 20, 40 L/s", "second_table_head": "47, 36, 5 m"},
]
LINE = {"lift": "20 m", "length": "300 m", "diameter": "150 mm", "roughness": "0.26 mm", "minor_loss": 3.3}


def result(machine, **boxes):
    sheet = tl.worksheet(machine, **boxes)
    assert not sheet.si.sheet.faults
    return sheet.result


def agrees(value, expected, rel):
    expected = tl.Q(expected)
    return tl.Q(value).m_as(expected.units) == pytest.approx(expected.magnitude, rel=rel)


@pytest.mark.parametrize("name", TYPED)
def test_an_assigned_problem_typed_into_the_boxes(name):
    solved = result(TYPED[name]["call"], **TYPED[name]["given"])
    for attribute, answer in TYPED[name]["answers"].items():
        assert agrees(getattr(solved, attribute), answer, 0.01), attribute


@pytest.mark.parametrize("name", ["khan-12.3", "subra-16.19"])
def test_an_assigned_scaling_problem(name):
    known = {key: value for key, value in CASES[name]["on"].items() if key != "call"}
    solved = result("scaling", **known, **{f"new_{key}": value for key, value in CASES[name]["given"].items()})
    for attribute, answer in CASES[name]["answers"].items():
        assert agrees(getattr(solved, f"new_{attribute}"), answer, 0.01)


def test_scaling_backwards_and_from_a_charts_coefficients():
    model = result("scaling", turbine=True, size_ratio=5, head="5 m", new_head="20 m", new_speed="200 rpm")
    assert agrees(model.speed, "500 rpm", 1e-9)
    chart = result("scaling", per="revolution", speed="600 rpm", diameter="0.5 m", flow_coefficient=0.4)
    assert agrees(chart.flow, f"{0.4 * 10 * 0.5**3} m^3/s", 1e-9)


@pytest.mark.parametrize(("pumps", "case"), [("one", "techwhiff/one"), ("in parallel", "techwhiff/two")])
def test_tables_of_head_efficiency_and_loss(pumps, case):
    tables = {"table_flow": "0, 20, 40, 50, 60 L/s", "table_head": "50, 45, 33, 25, 14 m", "lift": "20 m"}
    tables |= {"table_efficiency": "0, 60, 69, 60, 40 %", "system_table_flow": "20, 40, 60, 80 L/s"}
    solved = result("operating_point", pumps=pumps, system_table_loss="1, 4, 10, 20 m", **tables)
    for attribute, answer in CASES[case]["answers"].items():
        assert agrees(getattr(solved, attribute), answer, 0.01)


@pytest.mark.parametrize("second", range(3))
@pytest.mark.parametrize("pumps", ["series", "parallel"])
@pytest.mark.parametrize("first", [PARABOLA, TABLE], ids=["parabola", "table"])
def test_two_pumps_agree_with_operating_point_and_with_their_picture(first, pumps, second):
    def tabled(flows, heads):
        return tl.Pump.from_points(flow=tl.Q(flows, "L/s"), head=tl.Q(heads, "m"))

    one = tl.Pump.parabola(**PARABOLA) if first is PARABOLA else tabled([0, 10, 20, 30, 45], [50, 48, 42, 32, 10])
    other = [one, tl.Pump.parabola(shutoff_head="46 m", free_delivery="40 L/s"), tabled([0, 20, 40], [47, 36, 5])]
    pipe = tl.Pipe(length="300 m", diameter="150 mm", roughness="0.26 mm", minor_loss=3.3)
    point = tl.operating_point(getattr(tl, pumps)(one, other[second]), tl.System(pipe, lift="20 m"))
    solved = result("operating_point", pumps=f"in {pumps}", **first, **SECONDS[second], **LINE)
    assert agrees(solved.flow, point.flow, 1e-6)
    curves = head_curves(solved, np.linspace(1e-6, 1.6, 400) * solved.si.flow)
    for name in ("together", "system"):
        flows, heads = curves[name]
        order = np.argsort(flows)
        assert np.interp(solved.si.flow, flows[order], heads[order]) == pytest.approx(point.si.head, rel=1e-3)


@pytest.mark.parametrize("unknown", sorted({*PARABOLA, *LINE} - {"roughness"}))
def test_any_one_given_comes_back_from_the_flow(unknown):
    boxes = PARABOLA | LINE
    flow = result("operating_point", **boxes).flow
    assert agrees(
        getattr(result("operating_point", **boxes | {unknown: None}, flow=flow), unknown), boxes[unknown], 1e-5
    )


def test_a_humped_curve_gives_the_stable_crossing_and_tells_of_the_other():
    hump = {"linear_coefficient": "0.6 m/(L/s)", "lift": "51 m", "system_coefficient": "0.002 m/(L/s)^2"}
    solved = result("operating_point", **PARABOLA, **hump)
    assert agrees(solved.flow, f"{(0.6 + sqrt(0.36 - 0.088)) / 0.044} L/s", 1e-9)
    assert "Another solution" in solved.notes[0]


@pytest.mark.parametrize(
    ("boxes", "at", "cause"),
    [
        ({"table_head": "50, 40 m"}, "table_head", "has 2"),
        ({"table_flow": "0, 10, 20, 30, 45"}, "table_flow", "one unit"),
        ({"shutoff_head": "50 m"}, "shutoff_head", "no part here"),
        ({"second_shutoff_head": "50 m"}, "second_shutoff_head", "two pumps"),
        ({"lift": "60 m"}, "lift", "below the head at zero flow"),
    ],
)
def test_a_bad_operating_point_is_explained(boxes, at, cause):
    faults = tl.worksheet("operating_point", **TABLE | {"system_coefficient": "1e4 s2/m5"} | boxes).si.sheet.faults
    assert cause in faults[at]


def test_a_point_beyond_the_table_is_noted():
    assert "beyond a table" in result("operating_point", **TABLE, lift="1 m", system_coefficient="1e3 s2/m5").notes[0]
