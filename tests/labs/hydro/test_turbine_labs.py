"""The turbine labs, given the user's own wheel, runner or site."""

import itertools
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
    lab.set(speed="80 rpm")  # the blades still suit a swirl of U − V_n cot 66°
    inlet = lab.result.inlet.si
    missed = inlet.tangential - (2 * 80 * math.pi / 30 - inlet.normal / math.tan(math.radians(66)))
    assert lab.result.shock_loss.m_as("m") == pytest.approx(missed**2 / (2 * 9.80665))
    assert lab.result.net_head.m_as("m") == pytest.approx(runner.head.m_as("m"))
    audit(lab.result)
    visit_every_end(lab)


def test_closing_the_gates_at_one_head_lowers_flow_and_power_and_leaves_forward_swirl():
    lab, results = tl.labs.francis(), []
    for gate in (60, 70, 75, 80, 85):
        lab.set(gate_angle=f"{gate} deg")
        results.append(lab.result.si)
    for wider, narrower in itertools.pairwise(results):
        assert narrower.flow < wider.flow and narrower.power < wider.power
        assert narrower.net_head == pytest.approx(wider.net_head)
    assert [result.outlet.swirl for result in results] == ["reverse", "none", "forward", "forward", "forward"]


def test_the_flow_and_the_gates_move_each_other():
    lab = tl.labs.francis()
    gate, flow, head = lab.controls["gate_angle"], lab.controls["flow"], lab.result.si.net_head
    for wanted in (6, 18):
        lab.set(flow=f"{wanted} m^3/s", speed="320 rpm")
        assert (lab.result.si.flow, lab.result.si.net_head) == pytest.approx((wanted, head))
        assert gate.value == pytest.approx(lab.result.inlet.flow_angle.m_as("deg"), abs=gate.step)
    lab.reset()
    gate.value = 80
    assert 15 > flow.value == pytest.approx(lab.result.si.flow, abs=flow.step)
    flow.value = 17
    assert lab.result.si.flow == pytest.approx(17) and gate.value < 70
    flow.value = 0  # the gates stop just short of shut
    assert gate.value == pytest.approx(85) and flow.value == pytest.approx(lab.result.si.flow, abs=flow.step)
    lab.set(gate_angle="40 deg")
    lab.controls["outlet_blade_angle"].value = 45  # more flow than the slider had room for
    assert flow.value == pytest.approx(lab.result.si.flow, abs=flow.step)
    with pytest.raises(tl.InputError, match="cannot pass 1 m³/s"):
        lab.set(flow="1 m^3/s")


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
