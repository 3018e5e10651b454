"""Static and total pressure, and the fan laws against a maker's catalogue."""

import numpy as np
import pandas as pd
import pytest
from auditing import audit, shared
from pytest import approx

import turbolab as tl
from turbolab.physics.gas.fan_test import thinned

READ = {"flow": "2 m^3/s", "static_pressure": "500 Pa", "outlet_area": "0.1 m^2"}


def test_agrees_with_the_trade_formulas():
    """For standard air, velocity pressure is (fpm/4005)² inH2O, and air horsepower is cfm × inH2O/6346."""
    air = tl.Fluid(density="0.075 lb/ft^3")
    fan = tl.fan_test(flow="8010 cfm", static_pressure="3 inH2O", outlet_area="2 ft^2", shaft_power="7 hp", fluid=air)
    assert fan.total_pressure.m_as("inH2O") == approx(4, rel=1e-3)
    assert fan.static_efficiency == approx(8010 * 3 / 6346 / 7, rel=2e-3)
    assert fan.total_efficiency == approx(8010 * 4 / 6346 / 7, rel=2e-3)
    audit(fan)


@pytest.mark.parametrize("power", [{"static_efficiency": 0.5}, {"total_efficiency": 0.745}, {"shaft_power": "2 kW"}])
@pytest.mark.parametrize("pressure", [{}, {"static_pressure": None, "total_pressure": "745 Pa"}])
def test_any_basis_gives_the_other(power, pressure):
    fan = tl.fan_test(**READ | pressure | power)
    found = fan.static_pressure.m_as("Pa"), fan.shaft_power.m_as("W"), fan.static_efficiency, fan.total_efficiency
    assert found == approx((500, 2000, 0.5, 0.745), rel=1e-4)
    audit(fan)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"outlet_area": None}, "outlet_diameter"),
        ({"static_pressure": "50 mm"}, "inH2O"),
        ({"total_pressure": "600 Pa"}, "only one"),
        ({"static_pressure": 0, "static_efficiency": 0.5}, "shaft_power"),
    ],
)
def test_bad_input_is_named(change, named):
    with pytest.raises(tl.InputError, match=named):
        tl.fan_test(**READ | change)


def test_nonsense_gets_a_note():
    assert "over 100" in tl.fan_test(**READ, shaft_power="1 kW").notes[0]
    assert "compressed" in tl.fan_test(**READ | {"static_pressure": "20 kPa"}).notes[0]


def test_thinned_air_is_the_standard_atmosphere():
    assert thinned(tl.air(), 3000).density.m_as("kg/m^3") == approx(0.9093, rel=2e-4)


def catalogue(size):
    table = pd.read_csv(shared("validation/fan_greenheck_bidw.csv"))
    _, speed, flow, pressure, power = (column.to_numpy() for _, column in table[table.fan == f"{size} BIDW"].items())
    fan = tl.Fan.from_points(
        flow=tl.Q(flow, "m^3/s"), pressure=tl.Q(pressure, "Pa"), shaft_power=tl.Q(power, "W"), speed=f"{speed[0]} rpm"
    )
    return fan, flow, pressure, power


def fan_law_errors(size):
    """The worst misses in pressure (over the peak) and in power when size 13 is scaled to another size.

    The catalogue gives no wheel diameters, so free delivery sets the ratio. Pressure and power are predictions.
    """
    fan, flow, pressure, power = catalogue(size)
    model = catalogue(13)[0].at_speed(fan.speed)
    ratio = (flow[-1] / model.free_delivery.m_as("m^3/s")) ** (1 / 3)
    points = [model.resized(ratio=ratio).at(tl.Q(q, "m^3/s")) for q in flow[:-1]]
    pressures = np.array([point.pressure_rise.m_as("Pa") for point in points])
    powers = np.array([point.shaft_power.m_as("W") for point in points])
    return ratio, np.abs(pressures - pressure[:-1]).max() / pressure.max(), np.abs(powers / power[:-1] - 1).max()


@pytest.mark.parametrize("size", [12, 15, 16])
def test_the_fan_laws_predict_the_other_sizes_of_a_catalogue(size):
    ratio, pressure, power = fan_law_errors(size)
    assert ratio == approx(size / 13, rel=0.05)
    assert pressure < 0.01 and power < 0.05


def test_the_largest_size_is_not_similar_to_the_others():
    """Its curve has another shape, which no scaling can give."""
    _, pressure, power = fan_law_errors(18)
    assert 0.1 < pressure < 0.14 and 0.1 < power < 0.14


@pytest.mark.parametrize("size", [12, 13, 15, 16, 18])
def test_peak_static_efficiency_of_the_catalogue(size):
    assert 0.665 < catalogue(size)[0].best_efficiency_point().efficiency < 0.7
