"""The fan lab with a user's own fan and duct."""

import pytest
from pytest import approx

import turbolab as tl

FAN = tl.Fan.parabola(shutoff_pressure="2.3 inH2O", free_delivery="520 cfm")
DUCT = tl.Pipe(length="20 ft", diameter="6 in", roughness="0.15 mm", minor_loss=3)


@pytest.mark.parametrize(
    "system",
    [
        tl.System(DUCT),
        tl.System(DUCT, fluid=tl.air("60 degC")),
        tl.System(tl.Loss(head="1 inH2O", at_flow="300 cfm"), fluid=tl.Fluid(density="1.1 kg/m^3")),
    ],
)
def test_starts_at_the_users_operating_point(system):
    lab = tl.labs.fan(FAN, system)
    start = lab.result
    assert start.flow.m_as("cfm") == approx(tl.operating_point(FAN, system).flow.m_as("cfm"))
    lab.set(altitude="2000 m", damper=5)
    assert lab.result.flow < start.flow


def test_a_fan_that_cannot_blow_still_draws():
    lab = tl.labs.fan(FAN, tl.System(pressure_rise="3 inH2O"))
    assert lab.result is None and "shutoff" in repr(lab)


def test_refuses_a_pump():
    with pytest.raises(tl.InputError, match="matching"):
        tl.labs.fan(tl.Pump.parabola(shutoff_head="9 m", free_delivery="9 L/s"))
