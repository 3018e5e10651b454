import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import PchipInterpolator

import turbolab as tl
from turbolab.core.numerics.roots import root_between, roots

X, Y = [0, 10, 20, 30, 40], [20, 19.5, 17, 12, 5.5]


def curve(fit, x=X, y=Y):
    return tl.Curve.from_points(tl.Q(x, "gpm"), tl.Q(y, "ft"), fit=fit)


def test_fits_agree_with_numpy_and_scipy():
    at = [5, 25, 39]
    assert curve("pchip")(tl.Q(at, "gpm")).m_as("ft") == approx(PchipInterpolator(X, Y)(at))
    assert curve("linear")(tl.Q(at, "gpm")).m_as("ft") == approx(np.interp(at, X, Y))
    assert [c.m_as(f"ft/gpm^{n}") for n, c in enumerate(curve("cubic").coefficients)] == approx(
        np.polyfit(X, Y, 3)[::-1]
    )
    c0, c1, c2 = curve("parabola").coefficients
    assert [c2.m_as("ft/gpm^2"), c0.m_as("ft"), c1.m] == approx([*np.polyfit(np.square(X), Y, 1), 0])


def test_rows_in_any_order_or_repeated():
    assert curve("pchip", X[::-1] + X[:1], Y[::-1] + Y[:1])("25 gpm").m == approx(curve("pchip")("25 gpm").m)


@pytest.mark.parametrize(
    "fit, x, y, words",
    [
        ("pchip", X, Y[1:], "5 values"),
        ("cubic", X[:3], Y[:3], "at least 4"),
        ("pchip", [0, 1, 1], [3, 2, 1], "2 and 3"),
    ],
)
def test_bad_tables(fit, x, y, words):
    with pytest.raises(tl.InputError, match=words):
        curve(fit, x, y)


def test_polynomials_find_their_own_kinds():
    assert tl.Curve.polynomial(0, 0, "0.5 m/(L/s)^2")("4 L/s").m_as("m") == approx(8)
    assert tl.Curve.polynomial(0, "10 %/gpm", "-0.5 %/gpm^2")("10 gpm") == approx(0.5)
    assert tl.Curve.polynomial("1 N", 0, "2 N/(m/s)^2")("3 m/s").m_as("N") == approx(19)
    with pytest.raises(tl.InputError, match="c2"):
        tl.Curve.polynomial("1 m", "1 m/gpm", "1 m/gpm")


@settings(derandomize=True, deadline=None)
@given(st.floats(0.001, 0.99), st.floats(1e-5, 5e-3))
def test_two_close_roots_are_both_found(first, gap):
    found = roots(lambda x: (x - first) * (x - first - gap), 0, 1)
    assert [root.x for root in found] == approx([first, first + gap], abs=1e-9)
    assert [root.falling for root in found] == [True, False]


def test_a_jump_is_not_a_root():
    assert roots(lambda x: np.where(x < 0.4321, 1.0, -1.0), 0, 1) == []


def test_solve_takes_the_lowest_root_and_keeps_the_unit():
    assert str(tl.solve(lambda x: (x - tl.Q("2 ft")) * (x - tl.Q("5 ft")), equals=0, between=(0, "9 ft"))) == "2.000 ft"
    assert tl.solve(lambda x: x**3, equals=8, between=(0, 1000)) == approx(2)
    boils = tl.solve(lambda t: tl.water(t).vapor_pressure, equals="1 atm", between=("50 degC", "150 degC"))
    assert boils.m_as("degC") == approx(99.974, abs=0.001)  # the normal boiling point on ITS-90


def test_solve_finds_a_root_beside_a_stretch_with_no_solution():
    def root_of(x):
        if x < 3.3:
            raise tl.NoSolution("too small")
        return (x - 3.3) ** 0.5

    assert tl.solve(root_of, equals=0.01, between=(0, 10)) == approx(3.3001)
    with pytest.raises(tl.NoSolution, match="too small"):
        tl.solve(root_of, equals=1, between=(0, 3))
    with pytest.raises(tl.NoSolution, match="never reaches 7"):
        tl.solve(root_of, equals=7, between=(0, 10))


def test_solve_skips_inputs_that_the_function_refuses():
    def head(flow):
        return tl.Pump.parabola(shutoff_head=tl.Q("20 m") - flow * tl.Q("1 m/(L/s)"), free_delivery=flow).shutoff_head

    assert tl.solve(head, equals="5 m", between=("1 L/s", "100 L/s")).m_as("L/s") == approx(15)
    assert tl.solve(lambda x: math.log(x - 2), equals=0, between=(0, 10)) == approx(3)
    assert tl.solve(lambda x: (x - 2) ** 0.5, equals=2, between=(0, 10)) == approx(6)  # complex below 2
    with pytest.raises(tl.NoSolution, match="no value: shutoff_head must be above 0"):
        tl.solve(head, equals="50 m", between=("1 L/s", "100 L/s"))


def test_solve_shows_a_slip_in_the_function_itself():
    with pytest.raises(tl.InputError, match="has no unit"):
        tl.solve(lambda flow: tl.System(lift=5).head(flow), equals="5 m", between=("1 L/s", "9 L/s"))


def test_solve_tells_of_other_roots():
    root = tl.solve(lambda x: x * (10 - x), equals=21, between=(0, 10))
    assert root == approx(3)
    assert "also 7" in repr(root)
    assert float(str(root)) == approx(3)
    side = tl.solve(lambda x: x * (tl.Q("10 ft") - x), equals="21 ft^2", between=(0, "10 ft"))
    assert repr(side).startswith("3.000 ft (also 7 ft")
    assert "also" not in repr(tl.solve(lambda x: x * (10 - x), equals=21, between=(0, 5)))


def test_a_level_stretch_is_one_root():
    (root,) = roots(lambda x: np.maximum(0.213 - x, 0) - np.maximum(x - 0.587, 0), 0, 1)
    assert (root.since, root.x, root.falling) == (approx(0.213), approx(0.587), True)


def test_a_bracketed_root_needs_a_change_of_sign():
    assert root_between(math.cos, 0, 3) == approx(math.pi / 2, rel=1e-13)
    with pytest.raises(tl.NoSolution):
        root_between(math.cos, 0, 1)
