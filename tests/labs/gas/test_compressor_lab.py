"""The compressor lab with its example, and with a user's own compressor."""

import numpy as np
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


@pytest.mark.parametrize("stages", [1, 3])
def test_the_area_beside_the_drawn_path_is_the_ideal_work(stages):
    lab = tl.labs.compressor()
    lab.set(stages=stages)
    pen = lab.si.now.pens["diagram"]
    origin = np.array(pen.panel.pixels(0, 0))
    share, pressure = ((pen.curves[-1] - origin) / (pen.panel.pixels(1, 1) - origin)).T
    power = 0.1 * np.diff(pressure) @ (share[1:] + share[:-1]) / 2  # ∫Q dp, with 0.1 m³/s at the inlet
    assert power == pytest.approx(stages * 3.5 * 1e5 * 0.1 * (9 ** (1 / (3.5 * stages)) - 1), rel=0.002)
