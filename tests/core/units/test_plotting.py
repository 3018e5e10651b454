"""Results plot with matplotlib, whatever their units."""

import subprocess
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import turbolab as tl

PUMP = tl.Pump.parabola(shutoff_head="40 m", free_delivery="60 L/s")
LOW, HIGH = (tl.operating_point(PUMP, tl.System(lift=lift)) for lift in ("30 m", "17.5 m"))  # at 30 and 45 L/s


@pytest.fixture
def axes():
    axes, flows = Figure().subplots(), tl.Q(np.linspace(0, 60, 7), "L/s")
    axes.plot(flows, PUMP.head(flows))
    return axes


def test_points_land_on_the_curve(axes):
    (dot,) = axes.plot(LOW.flow, LOW.head, "o")
    (pair,) = axes.plot([LOW.flow, HIGH.flow.to("gpm")], [LOW.head.to("ft"), HIGH.head])
    (plain,) = axes.plot([10, 20], [5, 6])
    assert dot.get_xydata() == approx(np.array([[30, 30]]))
    assert pair.get_xydata() == approx(np.array([[30, 30], [45, 17.5]]))
    assert plain.get_xydata() == approx(np.array([[10, 5], [20, 6]]))
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("L/s", "m")


def test_other_marks_take_quantities(axes, tmp_path):
    assert axes.axhline(LOW.head.to("ft")).get_xydata()[0, 1] == approx(30)
    assert list(axes.scatter([LOW.flow, HIGH.flow], [LOW.head, HIGH.head]).get_offsets()[1]) == approx([45, 17.5])
    assert list(axes.scatter(LOW.flow, LOW.head).get_offsets()[0]) == approx([30, 30])
    axes.annotate("here", (LOW.flow, LOW.head))
    axes.set_xlim(0, HIGH.flow)
    assert axes.get_xlim() == approx((0, 45))
    axes.figure.savefig(tmp_path / "plot.png")


def test_an_axis_refuses_another_kind_of_quantity(axes):
    with pytest.raises(Exception, match="Failed to convert"):
        axes.plot(LOW.head, LOW.flow)


def test_matplotlib_may_be_imported_later():
    program = """
import sys, turbolab as tl
assert "matplotlib" not in sys.modules
from matplotlib.figure import Figure
axes = Figure().subplots()
axes.plot(tl.Q([0, 1], "m"), [0, 1])
assert axes.plot(tl.Q("50 cm"), 0)[0].get_xydata()[0, 0] == 0.5
"""
    subprocess.run([sys.executable, "-c", program], check=True)
