"""The blade-element momentum solver, as a wind rotor and as a propeller."""

import math

import numpy as np
import pandas as pd
import pytest
from auditing import audit, shared
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import turbolab as tl
from turbolab.physics.aero.blade_elements import solve_elements

RADII = np.linspace(0.2, 0.97, 12)


def plank(chord=0.1, root=30.0, tip=5.0, airfoil=None):
    return tl.Blade.from_points(
        radius=tl.Q(RADII, "m"),
        chord=tl.Q(np.full(12, chord), "m"),
        blade_angle=tl.Q(np.linspace(root, tip, 12), "deg"),
        airfoil=airfoil or tl.Airfoil.modelled(),
        hub_radius="0.1 m",
        tip_radius="1 m",
    )


def table(name):
    return pd.read_csv(shared(f"validation/{name}.csv")).to_numpy()


@pytest.fixture(scope="module")
def nrel():
    polars, rows, airfoils = table("nrel5mw_polars"), table("nrel5mw_blade"), {}
    for name in set(polars[:, 0]):
        angle, lift, drag = polars[polars[:, 0] == name, 1:].astype(float).T
        airfoils[name] = tl.Airfoil.from_points(
            angle_of_attack=tl.Q(angle, "deg"), lift_coefficient=lift, drag_coefficient=drag
        )
    radius, chord, twist = rows[:, :3].astype(float).T
    blade = tl.Blade.from_points(
        radius=tl.Q(radius, "m"),
        chord=tl.Q(chord, "m"),
        blade_angle=tl.Q(twist, "deg"),
        airfoil=[airfoils[name] for name in rows[:, 3]],
        hub_radius="1.5 m",
        tip_radius="63 m",
    )
    return tl.Rotor.from_blade(blade, blades=3)


def test_the_nrel_5_mw_peak(nrel):
    best = nrel.best_point(wind_speed="8 m/s")
    assert best.power_coefficient == approx(0.482, abs=0.005) and best.tip_speed_ratio == approx(7.55, abs=0.2)
    assert (best.power_coefficient, best.tip_speed_ratio) == approx((0.486, 7.7), rel=1e-3)  # as lesson 9 reports
    assert not best.notes
    audit(best)
    assert tl.labs.rotor(nrel).result.power_coefficient == approx(0.482, abs=0.005)


def test_the_nrel_5_mw_operating_table(nrel):
    for wind, rpm, pitch, power, *_ in table("nrel5mw_operating"):
        point = nrel.at(wind_speed=f"{wind} m/s", speed=f"{rpm} rpm", pitch=f"{pitch} deg")
        assert point.shaft_power.m_as("kW") == approx(power, rel=0.02 if 4 <= wind <= 22 else 0.09)
    assert wind == 25 and 1 - point.shaft_power.m_as("kW") / power == approx(0.09, abs=0.005)


def glauert(ratio):
    """His optimum in its classical form, with a' = (1 − 3a)/(4a − 1)."""
    a = 0.25 + np.geomspace(1e-9, 1 / 12 - 1e-9, 200001)
    swirl = (1 - 3 * a) / (4 * a - 1)
    local = np.sqrt(a * (1 - a) / (swirl * (1 + swirl)))
    r = np.linspace(0, ratio, 4001)
    return 8 / ratio**2 * np.trapezoid(np.interp(r, local, swirl * (1 - a) * local**3), r)


@pytest.mark.parametrize("ratio", [1, 2, 5, 10])
def test_with_no_drag_more_blades_approach_glauert(ratio):
    design = {"diameter": "10 m", "tip_speed_ratio": ratio, "airfoil": tl.Airfoil.modelled(drag_coefficient=0)}
    points = [
        tl.Rotor.modelled(**design, blades=count).at(wind_speed="8 m/s", tip_speed_ratio=ratio)
        for count in (3, 20, 1000)
    ]
    few, more, many = (point.power_coefficient for point in points)
    assert few < more < many < glauert(ratio) < tl.BETZ
    assert many == approx(glauert(ratio), rel=0.02)  # the hub covers 1 % of the disc
    assert points[0].ideal_power_coefficient == approx(glauert(ratio), rel=1e-3)


@settings(derandomize=True, deadline=None, max_examples=120)
@given(
    st.floats(0.002, 1),
    st.floats(-20, 89),
    st.floats(-20, 89),
    st.sampled_from([0, 0.008, 0.1]),
    st.integers(1, 40),
    st.floats(-0.5, 1.57),
)
def test_any_blade_converges_and_obeys_the_ideal_limits(chord, root, tip, drag, count, pitch):
    blade, ratios = plank(chord, root, tip, tl.Airfoil.modelled(drag_coefficient=drag)), np.linspace(0, 30, 16)
    turbine = solve_elements(blade.si, count, pitch, 1.0, ratios, driven=False)
    assert all(np.isfinite(part).all() for part in turbine)
    assert (ratios * turbine.torque).max() <= tl.BETZ
    advance = np.linspace(0, 6, 13)
    driven = solve_elements(blade.si, count, pitch, advance, np.pi, driven=True)
    assert all(np.isfinite(part).all() for part in driven)
    thrust, power = np.pi / 8 * driven.thrust, np.pi**2 / 8 * driven.torque
    least = thrust * (advance + np.sqrt(advance**2 + 8 * np.maximum(thrust, 0) / np.pi)) / 2
    assert (power >= least - 1e-9)[thrust > 0].all()


@pytest.mark.parametrize(("side", "ratio"), [(1, 3.0), (-1, 6.0)])
def test_against_the_textbook_fixed_point_iteration(side, ratio):
    airfoil, blade = tl.Airfoil.modelled(), plank(0.08, 30, 12)
    solved = solve_elements(blade.si, 3, 0.0, 1.0, ratio, driven=side < 0)
    for i in (5, 8, 11):
        r, a, swirl = RADII[i], 0.0, 0.0
        for _ in range(300):
            phi = math.atan2(1 - side * a, ratio * r * (1 + side * swirl))
            sin, cos, polar = math.sin(phi), math.cos(phi), airfoil.si.at(side * (phi - blade.si.angle[i]))
            loss = math.prod(2 / math.pi * math.acos(math.exp(-1.5 * x / sin)) for x in ((1 - r) / r, (r - 0.1) / 0.1))
            solidity = 3 * 0.08 / (2 * math.pi * r)
            normal, tangential = polar.real * cos + side * polar.imag * sin, polar.real * sin - side * polar.imag * cos
            a += 0.2 * (1 / (4 * loss * sin**2 / (solidity * normal) + side) - a)
            swirl += 0.2 * (1 / (4 * loss * sin * cos / (solidity * tangential) - side) - swirl)
        assert (solved.inflow[0, i], solved.relative[0, i]) == approx((phi, (1 - side * a) / sin), rel=1e-6)


def measured_and_modelled(propeller, rows):
    """J at zero thrust, then C_T, C_P and efficiency at the measured J, and the model's peak efficiency."""
    ratios = np.linspace(0, 5, 501)
    thrust, power = propeller.si.coefficients(ratios, 1)
    end = np.argmax(thrust < 0)
    zero = np.interp(0, thrust[[end, end - 1]], ratios[[end, end - 1]])
    return zero, *propeller.si.coefficients(rows[:, 0], 3), (ratios * thrust / power)[:end].max()


def like_naca_658(angle):
    rows = table("propeller_naca658")
    propeller = tl.Propeller.modelled(diameter="10 ft", blades=3, blade_angle="25 deg")
    return propeller.at_blade_angle(f"{angle} deg"), rows[rows[:, 0] == angle, 1:]


@pytest.mark.parametrize(
    ("angle", "at_best", "at_rest", "anywhere"),
    [(15, 0.08, 0.07, 0.1), (25, 0.08, 0.07, 0.1), (35, 0.08, 0.07, 0.1), (55, 0.17, 0.25, 0.23)],
)
def test_against_naca_report_658(angle, at_best, at_rest, anywhere):
    """The blade was fitted to these data, so this guards the errors that docs/validation.md states."""
    propeller, rows = like_naca_658(angle)
    zero, thrust, power, peak = measured_and_modelled(propeller, rows)
    best = rows[:, 3].argmax()
    assert zero == approx(rows[-1, 0], rel=0.02) and peak == approx(rows[best, 3], abs=0.045)
    for ours, measured in ((thrust, rows[:, 1]), (power, rows[:, 2])):
        assert ours[best] == approx(measured[best], rel=at_best)
        assert ours[0] == approx(measured[0], rel=at_rest)
        assert ours == approx(measured, abs=anywhere * measured.max())
        assert (np.diff(ours[best:]) < 0).all()


def test_at_a_standstill_a_coarser_blade_changes_thrust_and_power_as_measured():
    settings = [like_naca_658(angle) for angle in (15, 25, 35, 55)]
    ours = np.array([propeller.si.coefficients(0.0) for propeller, _ in settings])
    measured = np.array([rows[0, 1:3] for _, rows in settings])
    assert (np.sign(np.diff(ours, axis=0)) == np.sign(np.diff(measured, axis=0))).all()


def test_static_thrust_rises_with_the_blade_angle_up_to_35_degrees():
    propeller = tl.Propeller.modelled(diameter="1.9 m", blades=2, blade_angle="20 deg")
    turned = [propeller.at_blade_angle(f"{angle} deg") for angle in range(10, 36, 5)]
    points = [each.at(speed="2400 rpm", forward_speed=0) for each in turned]
    assert (np.diff([point.thrust_coefficient for point in points]) > 0).all()
    assert points[0].notes == [] and "stalled" in points[-1].notes[0]


def test_against_a_small_measured_propeller():
    rows, size = table("propeller_apc10x5"), {"diameter": "10 in", "pitch": "5 in", "blades": 2}
    _, thrust, _, peak = measured_and_modelled(tl.Propeller.modelled(**size), rows)
    assert thrust == approx(rows[:, 1], rel=0.14) and (rows[:, 3].max(), peak) == approx((0.64, 0.80), abs=0.005)
    # With the drag of a section at a low Reynolds number, the efficiency comes down to that measured.
    draggy = tl.Propeller.modelled(**size, airfoil=tl.Airfoil.modelled(drag_coefficient=0.03))
    assert measured_and_modelled(draggy, rows)[3] == approx(rows[:, 3].max(), abs=0.03)


def test_a_measured_table_gives_its_own_efficiencies():
    ratio, thrust, power, efficiency = table("propeller_apc10x5").T
    propeller = tl.Propeller.from_points(
        advance_ratio=ratio, thrust_coefficient=thrust, power_coefficient=power, diameter="0.25 m"
    )
    points = [propeller.at(speed="80 rev/s", forward_speed=f"{20 * J} m/s") for J in ratio]
    assert [point.efficiency for point in points] == approx(efficiency, abs=0.003)
    assert not any(point.notes for point in points)
    audit(points[3])


def line(**more):
    return tl.Propeller.from_points(advance_ratio=[0, 1], thrust_coefficient=[0.1, 0], diameter="1 m", **more)


def test_top_speed_solves_the_quadratic():
    # 0.1 (1 − J) = 0.2 J² at J = 0.5.
    point = line().top_speed(speed="3000 rpm", drag_area="0.4 m^2")
    assert point.forward_speed.m_as("m/s") == approx(25) and not hasattr(point, "efficiency")
    assert point.tip_mach == approx(math.hypot(25, 50 * math.pi) / 340.29, rel=1e-4)
    audit(point)
    modelled = tl.Propeller.from_blade(plank(root=45, tip=15), blades=2).top_speed(speed="2000 rpm", drag_area="1 m^2")
    assert modelled.thrust.m_as("N") == approx(modelled.drag.m_as("N"))
    audit(modelled)


def test_the_ideal_propeller_by_hand():
    # 1 kg/m³ × 2 m² × 40 m/s is 80 kg/s, which gains 20 m/s.
    given = {"forward_speed": "30 m/s", "area": "2 m^2", "fluid": tl.Fluid(density="1 kg/m^3")}
    for disc in (tl.ideal_propeller(thrust="1600 N", **given), tl.ideal_propeller(wake_speed="50 m/s", **given)):
        assert (disc.power.m_as("W"), disc.efficiency) == approx((80 * (50**2 - 30**2) / 2, 0.75))
        audit(disc)
    point = line().at(speed="3000 rpm", forward_speed="20 m/s")
    disc = tl.ideal_propeller(thrust=point.thrust, forward_speed="20 m/s", diameter="1 m")
    assert point.ideal_efficiency == approx(disc.efficiency)


def test_strained_results_say_so():
    def notes(propeller, speed, forward):
        return " ".join(propeller.at(speed=speed, forward_speed=forward).notes)

    assert "extrapolated" in notes(line(), "600 rpm", "20 m/s") and "brakes" in notes(line(), "600 rpm", "20 m/s")
    assert "Mach" in notes(line(), "6000 rpm", "20 m/s")
    assert "ideal disc" in notes(line(power_coefficient=[0.01, 0.01]), "3000 rpm", "20 m/s")
    short = tl.Airfoil.from_points(
        angle_of_attack=tl.Q([0, 5], "deg"), lift_coefficient=[0.4, 0.9], drag_coefficient=[0.01, 0.01]
    )
    parked = tl.Rotor.from_blade(plank(airfoil=short), blades=3).at(wind_speed="8 m/s", speed=0)
    assert "beyond its airfoil's table" in parked.notes[0] and parked.torque.magnitude > 0


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: line().at(speed="3000 rpm"), "forward_speed"),
        (lambda: line().at(speed="3000 rpm", forward_speed=0, drag_fluid=tl.water()), "drag_area"),
        (lambda: line().at_blade_angle("20 deg"), "one blade angle"),
        (lambda: line(power_coefficient=[0.05]), "power_coefficient"),
        (lambda: line(power_coefficient=[0.05, None]).at(speed="600 rpm", forward_speed="5 m/s").torque, "only at J"),
        (lambda: plank(airfoil=[tl.Airfoil.modelled()]), "airfoil has 1"),
        (lambda: plank(airfoil="NACA 4412"), "tl.Airfoil"),
        (lambda: tl.Rotor.from_blade(plank()), "blades"),
        (lambda: tl.Rotor.from_blade(plank(), blades=3).at(wind_speed="1 m/s", speed="900 rpm"), "Check the speed"),
        (lambda: tl.ideal_propeller(wake_speed="9 m/s", forward_speed="10 m/s", diameter="1 m"), "wake_speed"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises((tl.InputError, tl.NoSolution), match=words):
        call()


def test_the_curves_that_are_drawn_pass_through_the_results():
    rotor = tl.Rotor.modelled(diameter="40 m", tip_speed_ratio=6, blades=3)
    points = [rotor.at(wind_speed="9 m/s", tip_speed_ratio=ratio, pitch="2 deg") for ratio in (3, 6, 9)]
    drawn = rotor.si.power_coefficient(np.array([3, 6, 9]), math.radians(2))
    assert drawn == approx([point.power_coefficient for point in points], abs=0.002)
    propeller = tl.Propeller.modelled(diameter="2 m", blades=3, blade_angle="25 deg")
    sweep, omega = propeller.si.sweep(), 2 * math.pi * 30
    for i in (0, 15, 30):
        point = propeller.at(speed="30 rev/s", forward_speed=tl.Q(sweep.forward_speeds(omega, 2)[i], "m/s"))
        drawn = [sweep.power_coefficient[i], sweep.efficiency[i], sweep.ideal_efficiency[i]]
        assert drawn == approx([point.power_coefficient, point.efficiency, point.ideal_efficiency], rel=0.01)
        assert sweep.thrusts(omega, 2, 1.225)[i] == approx(point.thrust.m_as("N"), rel=0.01)
