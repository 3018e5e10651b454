"""The wind and propeller labs, given the user's own machine."""

import pytest
from pytest import approx

import turbolab as tl


def run_to_the_ends(lab):
    for control in lab.controls.values():
        for value in getattr(control, "options", None) or (control.min, control.max):
            control.value = value
            assert lab.result is not None or lab.si.now.cause
            assert "nan" not in lab.si.view.moving.value
        lab.reset()
    lab.si.release()


def test_betz_starts_from_a_disc():
    disc = tl.actuator_disc(wind_speed="2 m/s", diameter="15 m", induction=0.3, fluid=tl.water())
    lab = tl.labs.betz(disc)
    assert lab.result.power.m_as("W") == approx(disc.power.m_as("W"))
    run_to_the_ends(lab)


def test_rotor_starts_near_its_best():
    rotor = tl.Rotor.modelled(diameter="3 m", tip_speed_ratio=1.5, blades=18)
    lab = tl.labs.rotor(rotor, wind_speed="5 m/s")
    assert lab.result.power_coefficient == approx(rotor.best_point(wind_speed="5 m/s").power_coefficient, rel=0.01)
    run_to_the_ends(lab)


@pytest.mark.parametrize("name", ["Bergey Excel 10", "IEA 15 MW", None])
def test_wind_yield_starts_from_a_curve_and_a_site(name):
    bare = tl.PowerCurve.from_points(wind_speed=tl.Q([3, 12, 25], "m/s"), power=tl.Q([0, 900, 900], "kW"))
    curve = tl.PowerCurve.published(name) if name else bare
    site = {"mean_wind_speed": "7 m/s", "measured_at": "50 m", "weibull_shape": 2.4, "shear_exponent": 0.2}
    lab = tl.labs.wind_yield(curve, hub_height="140 m", **site)
    assert lab.result.capacity_factor == approx(tl.wind_yield(curve, hub_height="140 m", **site).capacity_factor)
    run_to_the_ends(lab)


def test_a_larger_rotor_and_generator_in_proportion_keep_the_capacity_factor():
    lab = tl.labs.wind_yield()
    before = lab.result.capacity_factor
    lab.set(diameter="151.2 m", rated_power="7.2 MW")
    assert lab.result.capacity_factor == approx(before)


@pytest.mark.parametrize("power", [None, [0.014, None, None, None], [0.014, 0.013, 0.011, 0.008]])
def test_propeller_takes_a_table(power):
    table = {"advance_ratio": [0, 0.125, 0.25, 0.375], "thrust_coefficient": [0.048, 0.04, 0.027, 0.012]}
    boat = tl.Propeller.from_points(**table, power_coefficient=power, diameter="2 m", fit="linear")
    fluids = {"fluid": tl.Fluid(density="1.2 kg/m^3"), "drag_fluid": tl.Fluid(density="1000 kg/m^3")}
    lab = tl.labs.propeller(boat, speed="1200 rpm", forward_speed="5 m/s", drag_area="0.003 m^2", **fluids)
    assert lab.result.thrust.m_as("N") == approx(307, rel=0.005)  # Elger's Example 14.1
    assert float(lab.si.now.readouts["Top speed"].split()[0]) == approx(11, rel=0.01)
    run_to_the_ends(lab)


def test_the_propeller_labs_top_speed_is_that_of_the_full_solution():
    propeller = tl.Propeller.modelled(diameter="10 in", pitch="5 in", blades=2)
    lab = tl.labs.propeller(propeller, speed="6000 rpm", drag_area="100 cm^2")
    top = propeller.top_speed(speed="6000 rpm", drag_area="100 cm^2").forward_speed.m_as("m/s")
    assert float(lab.si.now.readouts["Top speed"].split()[0]) == approx(top, rel=0.01)
    run_to_the_ends(lab)
