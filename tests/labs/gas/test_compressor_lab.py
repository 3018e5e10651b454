"""The compressor lab with a user's own compressor."""

import pytest

import turbolab as tl

GAS = {"inlet_temperature": "300 K", "gas_constant": "518 J/(kg K)"}


@pytest.mark.parametrize(
    "inputs",
    [
        {"inlet_pressure": "100 kPa", "outlet_pressure": "125 kPa", "inlet_flow": "1 m^3/s", "efficiency": 0.5},
        GAS | {"pressure_ratio": 200, "stages": 8, "heat_capacity_ratio": 1.3},
        GAS | {"pressure_ratio": 5, "process": "isothermal", "mass_flow": "1 kg/s"},
        GAS | {"pressure_ratio": 5, "process": "polytropic", "efficiency": 0.8},
        GAS | {"pressure_ratio": 5, "process": "polytropic", "polytropic_exponent": 1.25},
    ],
)
def test_starts_at_the_users_result(inputs):
    own = tl.compressor(**inputs)
    lab = tl.labs.compressor(own)
    assert repr(lab.result) == repr(own)
    lab.set(stages=3, efficiency=1)
    assert lab.result.stage_pressure_ratio == pytest.approx(own.pressure_ratio ** (1 / 3))
