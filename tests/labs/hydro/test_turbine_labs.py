"""The turbine labs, given the user's own wheel, runner or site."""

import math

import pytest
from auditing import audit

import turbolab as tl

ROUGH = tl.Pipe(length="3000 ft", diameter="2 ft", material="steel", minor_loss=3)
RUNNER = {"flow": "80 m^3/s", "speed": "100 rpm", "inlet_radius": "2 m", "inlet_width": "0.85 m"}
OUTLET = {"outlet_radius": "1.3 m", "outlet_width": "2.1 m"}


def visit_every_end(lab):
    for name, control in lab.si.controls.items():
        for value in getattr(control, "options", None) or (control.low, control.high):
            lab.si.go(lab.si.start | {name: value})
            assert lab.si.now.cause or lab.result is not None


@pytest.mark.parametrize(
    "jet",
    [
        {"jet_velocity": "102 m/s", "jet_diameter": "10 cm", "nozzle_coefficient": 0.98},
        {"gross_head": "900 ft", "penstock": ROUGH, "jet_diameter": "best", "jets": 2},
        {"gross_head": "100 m", "penstock": tl.Loss(head="60 m"), "flow": "1 m^3/s"},
    ],
)
def test_pelton_starts_at_the_users_wheel(jet):
    wheel = tl.pelton(**jet, wheel_radius="1.2 m", turning_angle="160 deg", efficiency=0.9)
    lab = tl.labs.pelton(wheel)
    assert lab.result.shaft_power.m_as("W") == pytest.approx(wheel.shaft_power.m_as("W"))
    visit_every_end(lab)


@pytest.mark.parametrize(("angles", "blade"), [("cengel", 66), ("elger", 114), ("tangent", 66), ("normal", 24)])
def test_francis_starts_at_the_users_runner(angles, blade):
    runner = tl.francis(**RUNNER, **OUTLET, inlet_blade_angle=f"{blade} deg", angles=angles)
    lab = tl.labs.francis(runner)
    assert lab.result.power.m_as("W") == pytest.approx(runner.power.m_as("W"))
    assert lab.result.shock_loss.m == 0
    lab.set(speed="80 rpm")  # U falls by a fifth, and the gates' swirl stays
    assert lab.result.shock_loss.m_as("m") == pytest.approx((2 * 20 * math.pi / 30) ** 2 / (2 * 9.80665))
    audit(lab.result)
    visit_every_end(lab)


def test_hydro_site_agrees_with_the_public_functions():
    lab = tl.labs.hydro_site(head="300 ft", flow="3 cfs", speed="3100 rpm", frequency="50 Hz", altitude="1500 m")
    duty = tl.Duty(head="300 ft", flow="3 cfs", speed="3000 rpm", efficiency=0.92, turbine=True)
    site = tl.thoma(head="300 ft", us_specific_speed=duty.turbine_specific_speed().us, altitude="1500 m")
    assert lab.result.highest_setting.m_as("m") == pytest.approx(site.highest_setting.m_as("m"))
    visit_every_end(lab)


def test_what_a_lab_cannot_draw_is_refused_by_name():
    with pytest.raises(tl.InputError, match="wheel_radius"):
        tl.labs.pelton(tl.pelton(jet_velocity="30 m/s", flow="1 m^3/s"))
    with pytest.raises(tl.InputError, match="width"):
        tl.labs.francis(tl.francis(**RUNNER, inlet_flow_angle="60 deg"))
    with pytest.raises(tl.InputError, match="tl.francis"):
        tl.labs.francis("80 m^3/s")
