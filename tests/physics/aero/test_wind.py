"""Wind power, the actuator disc, power curves and yield."""

import math

import numpy as np
import pytest
from auditing import audit, shared
from pytest import approx
from scipy import integrate, stats

import turbolab as tl
from turbolab.physics.aero.actuator_disc import disc_coefficients

AIR = tl.Fluid(density="1.2 kg/m^3")
NAMES = ["NREL 5 MW", "IEA 15 MW", "GE 1.5 MW", "Bergey Excel 10"]
# ½ × 1.2 × 100 × 10³ = 60 kW in the wind, of which 0.4 × 0.9 is delivered.
FOUR = {"wind_speed": "10 m/s", "area": "100 m^2", "power_coefficient": 0.4, "power": "21.6 kW"}


def ramp(**more):
    return tl.PowerCurve.from_points(wind_speed=tl.Q([4, 12, 20], "m/s"), power=tl.Q([0, 800, 800], "kW"), **more)


@pytest.fixture(scope="module")
def year():
    return np.loadtxt(shared("validation/wind_year_texas_2012.csv"), delimiter=",", skiprows=1)


@pytest.mark.parametrize("unknown", FOUR)
def test_any_three_give_the_fourth(unknown):
    result = tl.wind_power(**FOUR | {unknown: None}, efficiency=0.9, fluid=AIR)
    found = result.wind_speed.m_as("m/s"), result.area.m_as("m^2"), result.power_coefficient, result.power.m_as("kW")
    assert found == approx((10, 100, 0.4, 21.6))
    assert result.available.m_as("kW") == approx(60) and not result.notes
    audit(result)


def test_a_claim_beyond_betz_is_named():
    assert "Betz" in tl.wind_power(wind_speed="10 m/s", area="100 m^2", power="40 kW", fluid=AIR).notes[0]
    assert not tl.wind_power(wind_speed="10 m/s", area="100 m^2", power_coefficient=0.593).notes


def test_the_disc_conserves_energy_and_peaks_at_betz():
    for a in np.linspace(0, 0.5, 11):
        disc = tl.actuator_disc(wind_speed="10 m/s", area="100 m^2", induction=a, fluid=AIR)
        lost = disc.mass_flow.m_as("kg/s") * (100 - disc.wake_speed.m_as("m/s") ** 2) / 2
        assert disc.power.m_as("W") == approx(lost) and disc.power_coefficient < tl.BETZ
    best = tl.actuator_disc(wind_speed="9 m/s", wake_speed="3 m/s", diameter="10 ft")
    assert (best.power_coefficient, best.thrust_coefficient) == approx((16 / 27, 8 / 9))
    audit(best)


def test_two_inductions_give_one_power_and_the_lower_is_returned():
    disc = tl.actuator_disc(power_coefficient=9 / 16)  # 4a(1 − a)² at a = 1/4
    assert disc.induction == approx(0.25) and "Another solution" in disc.notes[0]
    assert tl.actuator_disc(power_coefficient=0.593).induction == approx(1 / 3, rel=1e-4)


def test_the_stream_tube_widens_as_the_air_slows():
    disc = tl.actuator_disc(wind_speed="9 m/s", wake_speed="3 m/s", diameter="10 m")
    assert (disc.upstream_diameter.m_as("m") ** 2, disc.wake_diameter.m_as("m") ** 2) == approx((200 / 3, 200))
    assert disc_coefficients(np.array([1 / 3, 0.5]))[1] == approx([16 / 27, 0.5])


def test_a_power_curve_starts_holds_and_stops():
    winds = tl.Q([3, 8, 20, 24, 26], "m/s")
    assert ramp().power(winds).m_as("kW") == approx([0, 400, 800, 0, 0])
    assert ramp(cut_out="25 m/s").power(winds).m_as("kW") == approx([0, 400, 800, 800, 0])
    assert ramp(cut_out="15 m/s").power(winds).m_as("kW") == approx([0, 400, 0, 0, 0])
    assert (ramp().cut_in.m_as("m/s"), ramp().rated_wind_speed.m_as("m/s")) == (4, 12)
    assert "Betz" in ramp(diameter="10 m").notes[0] and not hasattr(ramp(), "diameter")


def test_density_scales_the_cube_but_not_the_rating_or_the_cut_out():
    curve = tl.PowerCurve.modelled(
        diameter="100 m", rated_power="3 MW", power_coefficient=0.45, cut_in="3 m/s", cut_out="25 m/s"
    )
    powers = curve.power(tl.Q([8, 24.9, 25.1], "m/s"), fluid=tl.Fluid(density="1 kg/m^3")).m_as("W")
    assert powers == approx([0.45 * math.pi * 50**2 * 8**3 / 2, 3e6, 0], rel=1e-4)


def test_rayleigh_winds_carry_six_over_pi_of_the_power_at_the_mean():
    cube = tl.PowerCurve.modelled(
        diameter="10 m", rated_power="1 GW", power_coefficient=0.5, cut_in=0, cut_out="40 m/s"
    )
    result = tl.wind_yield(cube, mean_wind_speed="6 m/s", weibull_shape=2)
    assert result.mean_power.m_as("W") / result.power_at_mean_wind.m_as("W") == approx(6 / math.pi, rel=1e-3)


@pytest.mark.parametrize("name", NAMES)
def test_the_weibull_mean_agrees_with_quadrature(name):
    curve, winds = tl.PowerCurve.published(name), np.linspace(0, 30, 60001)
    result = tl.wind_yield(curve, weibull_scale="8 m/s", weibull_shape=1.8, availability=0.9, fluid=AIR)
    weighted = curve.power(tl.Q(winds, "m/s"), fluid=AIR).m_as("kW") * stats.weibull_min.pdf(winds, 1.8, scale=8)
    assert result.annual_energy.m_as("kWh") == approx(0.9 * 8760 * integrate.trapezoid(weighted, winds), rel=1e-4)
    assert not curve.notes
    audit(result)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("column", [1, 2])
def test_weibull_against_the_hourly_year(year, name, column):
    curve = tl.PowerCurve.published(name)
    hourly = tl.wind_yield(curve, wind_speeds=tl.Q(year[:, column], "m/s"))
    fitted = tl.wind_yield(curve, mean_wind_speed=hourly.mean_wind_speed, weibull_shape=hourly.weibull_shape)
    assert fitted.capacity_factor == approx(hourly.capacity_factor, rel=0.055)
    spread = stats.weibull_min.std(hourly.weibull_shape, scale=hourly.weibull_scale.m_as("m/s"))
    assert spread == approx(year[:, column].std())
    audit(hourly)


def test_the_lesson_quotes_the_hourly_year_truly(year):
    curve = tl.PowerCurve.published("NREL 5 MW")
    hourly = tl.wind_yield(curve, wind_speeds=tl.Q(year[:, 2], "m/s"))
    assert hourly.weibull_shape == approx(2.25, abs=0.005)
    for shape, short in ((hourly.weibull_shape, 0.034), (2, 0.055)):
        fitted = tl.wind_yield(curve, mean_wind_speed=hourly.mean_wind_speed, weibull_shape=shape)
        assert 1 - fitted.capacity_factor / hourly.capacity_factor == approx(short, abs=0.0005)


def test_shear_carries_the_year_from_80_to_100_m(year):
    curve = tl.PowerCurve.published("NREL 5 MW")
    shear = {"measured_at": "80 m", "hub_height": "100 m", "shear_exponent": 1 / 7}
    carried = tl.wind_yield(curve, wind_speeds=tl.Q(year[:, 1], "m/s"), **shear)
    true = tl.wind_yield(curve, wind_speeds=tl.Q(year[:, 2], "m/s"))
    assert carried.capacity_factor == approx(true.capacity_factor, rel=0.02)
    audit(carried)


def test_shear_and_a_series_by_hand():
    higher = tl.wind_shear(wind_speed="5 m/s", measured_at="10 m", height="160 m", shear_exponent=0.25)
    assert (higher.wind_speed.m_as("m/s"), higher.power_ratio) == approx((10, 8))
    audit(higher)
    result = tl.wind_yield(ramp(), wind_speeds=tl.Q([0, 8, 16, 30], "m/s"))
    assert result.capacity_factor == approx(1200 / 4 / 800) and "beyond the table" in result.notes[0]
    assert not hasattr(tl.wind_yield(ramp(), wind_speeds=tl.Q([8, 8], "m/s")), "weibull_shape")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tl.wind_power(wind_speed="10 m/s", diameter="80 m").power, "power_coefficient"),
        (lambda: tl.wind_power(wind_speed="9 m/s", diameter="8 m", power_coefficient=45), "0.45"),
        (lambda: tl.wind_power(wind_speed="9 m/s", diameter="8 m", area="5 m^2", power="1 W"), "contradict"),
        (lambda: tl.actuator_disc(wind_speed="9 m/s", diameter="8 m", induction=0.6), "backwards"),
        (lambda: tl.PowerCurve.published("NREL 5MW"), "NREL 5 MW"),
        (lambda: tl.PowerCurve.from_points(wind_speed=tl.Q([3, 9], "m/s"), power=tl.Q([0], "kW")), "one power for"),
        (lambda: tl.wind_yield(ramp(), mean_wind_speed="7 m/s"), "weibull_shape"),
        (lambda: tl.wind_yield(ramp(), mean_wind_speed="7 m/s", weibull_shape=2, hub_height="90 m"), "measured_at"),
        (lambda: tl.wind_yield(ramp(), wind_speeds=tl.Q([7, 8], "m/s"), weibull_shape=2), "only one"),
        (lambda: tl.wind_yield(ramp(), wind_speeds=tl.Q([7, -999], "m/s")), "wind_speeds"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises((tl.InputError, tl.NoSolution), match=words):
        call()
