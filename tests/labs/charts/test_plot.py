"""The arguments of `tl.plot`, and the figure that it returns."""

import matplotlib
import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import turbolab as tl
from turbolab import Q
from turbolab.core.units.display import showing

PUMP = tl.Pump.parabola(shutoff_head="100 ft", free_delivery="1000 gpm")
METRIC = tl.Pump.parabola(shutoff_head="20 m", coefficient="0.002 m/(m^3/h)^2")
FLOWS = Q([0, 10, 20], "L/s")


@pytest.mark.parametrize(
    ("pump", "units", "x", "y"),
    [
        (PUMP, None, "gpm", "ft"),
        (METRIC, None, "m³/h", "m"),
        (METRIC, "us", "gpm", "ft"),
        (PUMP, ["L/s", "ft"], "L/s", "ft"),
    ],
)
def test_units_are_those_asked_for_or_else_those_typed(pump, units, x, y):
    axes = tl.plot(pump, units=units).axes[0]
    assert (axes.get_xlabel(), axes.get_ylabel()) == (f"Flow Q ({x})", f"Head H ({y})")
    flows, heads = axes.lines[0].get_data()
    assert (flows[-1], heads[0]) == pytest.approx((pump.free_delivery.to(x).m, pump.shutoff_head.to(y).m))


def test_the_chosen_system_counts_unless_units_are_given():
    with showing("SI"):
        assert tl.plot(PUMP).axes[0].get_ylabel() == "Head H (m)"
        assert tl.plot(PUMP, units="US").axes[0].get_ylabel() == "Head H (ft)"


def test_marks_by_flow_by_pair_and_by_result():
    mark = {"A": "500 gpm", "B": ("200 gpm", "30 ft"), "C": PUMP.at("800 gpm")}
    labels = {text.get_text() for text in tl.plot(PUMP, mark=mark).axes[0].texts}
    assert {"A\n500 gpm, 75 ft", "B\n200 gpm, 30 ft", "C\n800 gpm, 36 ft"} <= labels
    assert [text.get_text() for text in tl.plot(PUMP, mark=False).axes[0].texts] == ["pump"]


def test_a_function_has_a_gap_where_it_has_no_solution():
    figure = tl.plot(Q([0, 150], "ft"), PUMP.flow, labels=["Head", "Delivery"], units="gpm")
    heads, flows = figure.axes[0].lines[0].get_data()
    assert np.isnan(flows[heads > 100.001]).all()
    assert flows[heads < 99] == pytest.approx(1000 * np.sqrt(1 - heads[heads < 99] / 100))
    assert repr(figure) == "Plot: Delivery (gpm) against Head (ft)."


def test_columns_of_different_kinds_get_a_panel_each():
    head, power = tl.plot(FLOWS, Q([9, 8, 5], "m"), Q([1, 2, 3], "kW"), Q([30, 20, 10], "ft")).axes
    assert head.lines[1].get_ydata() == pytest.approx([9.144, 6.096, 3.048])
    assert power.get_ylabel() == "Power (kW)"


def test_a_cell_shows_one_small_picture_with_its_words():
    figure, shell = tl.plot(PUMP), InteractiveShell.instance()
    try:
        with capture_output() as shown:
            formats, _ = shell.display_formatter.format(figure)
    finally:
        InteractiveShell.clear_instance()
    (output,) = shown.outputs
    assert not formats
    assert len(output.data["image/png"]) < 40_000
    assert output.data["text/plain"] == "Plot: " + output.metadata["image/png"]["alt"]


def test_it_saves_with_any_name_as_text_and_leaves_matplotlib_alone(tmp_path):
    before = dict(matplotlib.rcParams)
    figure = tl.plot({r"$5 \oops $6": PUMP}, title="<b>a_{b} $x^")
    figure.savefig(tmp_path / "pump.svg")
    assert "<svg" in (tmp_path / "pump.svg").read_text("utf-8")  # as mathematics, that name could not be drawn
    assert r"$5 \oops $6" in repr(figure)
    assert dict(matplotlib.rcParams) == before


@pytest.mark.parametrize(
    ("things", "options", "message"),
    [
        ((), {}, "Give something to draw"),
        (("pump",), {}, "Nothing can be drawn of 'pump'"),
        ((FLOWS,), {}, "Give both x and y"),
        ((FLOWS, [1, 2]), {}, "x has 3 values but y has 2"),
        ((PUMP.head,), {}, "after its range of x"),
        ((FLOWS, PUMP.at), {}, "must return one quantity"),
        ((tl.Curve.polynomial("2 m", "1 m/gpm"),), {}, "give its range"),
        ((PUMP, tl.pump_family()), {}, "one at a time"),
        ((PUMP, (Q([1, 2], "s"), Q([1, 2], "m"))), {}, "cannot share a plot"),
        ((PUMP, tl.Suction(level="1 m")), {}, "required NPSH is needed"),
        ((PUMP, tl.Fan.parabola(shutoff_pressure="500 Pa", free_delivery="1 m^3/s")), {}, "pump and a fan"),
        ((tl.System(lift="2 m").at("1 L/s"),), {}, "no curve of its own"),
        ((PUMP,), {"panels": "haed"}, "Did you mean 'head'"),
        ((PUMP,), {"panels": "efficiency"}, "no curve of efficiency"),
        ((PUMP,), {"units": "imperial"}, '"SI", "US"'),
        ((PUMP,), {"units": "kW"}, "no axis can be in 'kW'"),
        ((PUMP,), {"mark": "500 gpm"}, "names and points"),
        ((PUMP,), {"mark": {"A": "2000 gpm"}}, "does not reach"),
        ((PUMP,), {"mark": {"A": ("60 ft", "500 gpm")}}, "must be a volume flow"),
        ((PUMP,), {"labels": "Flow"}, "labels takes 2 names"),
    ],
)
def test_bad_input_says_what_to_do(things, options, message):
    with pytest.raises(tl.InputError, match=message):
        tl.plot(*things, **options)
