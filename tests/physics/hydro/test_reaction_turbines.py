"""Francis and Kaplan runners, against the books and against Euler's equation in its other form."""

import math

import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st

import turbolab as tl
from turbolab.physics.hydro.reaction import off_design

G = 9.80665
SIZES = {"inlet_radius": "2 m", "inlet_width": "0.85 m", "outlet_radius": "1.3 m", "outlet_width": "2.1 m"}
RUNNER = SIZES | {"flow": "80 m^3/s", "speed": "100 rpm", "fluid": tl.Fluid(density="998 kg/m^3")}
BLADES = {"inlet_blade_angle": "66 deg", "outlet_blade_angle": "18.5 deg"}
AXIAL = {"flow": "130 m^3/s", "speed": "100 rpm", "hub_radius": "1 m", "tip_radius": "2.5 m"}


@pytest.mark.parametrize(
    ("angles", "inlet", "outlet", "gate"),
    [("cengel", 66, 18.5, 66.95), ("tangent", 66, 18.5, 23.05), ("elger", 114, 161.5, 23.05)],
)
def test_cengel_14_80_in_each_convention(angles, inlet, outlet, gate):
    blades = {"inlet_blade_angle": f"{inlet} deg", "outlet_blade_angle": f"{outlet} deg"}
    runner = tl.francis(**RUNNER, **blades, angles=angles)
    assert runner.power.m_as("MW") == pytest.approx(29.8, rel=1e-3)
    assert runner.inlet.flow_angle.m_as("deg") == pytest.approx(gate, abs=0.02)
    assert runner.outlet.swirl == "reverse" and angles in repr(runner)
    audit(runner)


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.floats(55, 82), st.floats(-40, 40))
def test_head_is_the_change_in_three_kinetic_energies(gate, leaving):
    runner = tl.francis(**RUNNER, inlet_flow_angle=tl.Q(gate, "deg"), outlet_flow_angle=tl.Q(leaving, "deg"))
    energy = [(e.absolute**2 + e.blade_speed**2 - e.relative**2).m_as("m^2/s^2") for e in (runner.inlet, runner.outlet)]
    assert runner.head.m_as("m") == pytest.approx((energy[0] - energy[1]) / (2 * G))


def test_a_head_gives_back_the_blade_that_needs_it():
    runner = tl.francis(**RUNNER, **BLADES, efficiency=0.9, gross_head="40 m")
    assert runner.head.m_as("m") == pytest.approx(38.05 / 0.9, rel=1e-3)
    assert not runner.feasible and "gross head" in runner.notes[0]
    designed = tl.francis(**RUNNER, head=runner.head, outlet_blade_angle="18.5 deg", efficiency=0.9)
    assert designed.inlet.blade_angle.m_as("deg") == pytest.approx(66)
    audit(runner)
    audit(designed)


@pytest.mark.parametrize("radius", [1.0, 1.75, 2.5])
def test_kaplan_blade_twists_and_gives_one_power(radius):
    runner = tl.kaplan(**AXIAL, head="15 m", efficiency=0.9, radius=tl.Q(radius, "m"), fluid=RUNNER["fluid"])
    blade_speed, axial = radius * 100 * math.pi / 30, 130 / (math.pi * 5.25)
    angle = math.atan2(axial, blade_speed - 0.9 * G * 15 / blade_speed)
    assert runner.inlet.blade_angle.m_as("rad") == pytest.approx(angle)
    assert runner.outlet.blade_angle.m_as("rad") == pytest.approx(math.atan2(axial, blade_speed))
    assert runner.power.m_as("W") == pytest.approx(0.9 * 998 * G * 130 * 15)
    again = tl.kaplan(**AXIAL, inlet_blade_angle=tl.Q(angle, "rad"), radius=tl.Q(radius, "m"))
    assert again.head.m_as("m") == pytest.approx(13.5)
    audit(runner)


def test_a_gate_angle_from_the_tangent_without_its_convention_is_noted():
    gates = RUNNER | {"inlet_flow_angle": "15 deg"}
    assert 'angles="tangent"' in tl.francis(**gates).notes[0]
    assert not tl.francis(**gates, angles="tangent").notes


def test_with_the_head_held_the_gates_set_the_flow():
    sizes = {"inlet_radius": 1.0, "inlet_width": 0.3, "outlet_radius": 0.6, "outlet_width": 0.6, "speed": 30.0}
    blades = {"runner_blade_angle": math.pi / 2, "outlet_blade_angle": math.pi / 8, "angles": "tangent"}
    flows = []
    for gate in (0.2, 0.3, 0.4):
        flow = off_design(**sizes, **blades, inlet_flow_angle=gate, net_head=95.0).si.flow
        swirl_in = flow / (2 * math.pi * 0.3) / math.tan(gate)
        swirl_out = 18 - flow / (2 * math.pi * 0.36) / math.tan(math.pi / 8)
        assert 30 * swirl_in - 18 * swirl_out + ((swirl_in - 30) ** 2 + swirl_out**2) / 2 == pytest.approx(95 * G)
        flows.append(flow)
    assert flows == sorted(flows)


def test_a_head_with_no_size_settles_nothing_about_the_blades():
    with pytest.raises(tl.NotKnown, match="inlet_diameter"):
        _ = tl.francis(flow="1 m^3/s", speed="99 rpm", head="9 m").inlet.tangential


def test_swapped_radii_are_noted():
    swapped = RUNNER | {"inlet_radius": "1.3 m", "outlet_radius": "2 m"}
    assert "swapped" in tl.francis(**swapped, inlet_flow_angle="60 deg").notes[0]


@pytest.mark.parametrize(
    ("name", "arguments", "error", "words"),
    [
        ("francis", RUNNER | BLADES | {"inlet_blockage": 1}, tl.InputError, "inlet_blockage"),
        ("francis", RUNNER | {"guide_vane_angle": "20 deg"}, TypeError, "inlet_flow_angle"),
        ("francis", RUNNER | {"speed_ratio": 0.7}, tl.InputError, "speed_constant"),
        ("kaplan", AXIAL | {"flow_ratio": 0.6}, tl.InputError, "flow_constant"),
        ("kaplan", AXIAL | {"velocity_of_flow": "8 m/s"}, tl.InputError, "axial_velocity"),
        ("francis", RUNNER | {"inlet_flow_angle": "5 deg", "outlet_flow_angle": "60 deg"}, tl.NoSolution, "no power"),
        ("kaplan", AXIAL | {"head": "15 m", "radius": "3 m"}, tl.NoSolution, "must lie between"),
        ("kaplan", AXIAL | {"head": "15 m", "tip_radius": "1 m"}, tl.NoSolution, "hub must be smaller"),
    ],
)
def test_bad_input(name, arguments, error, words):
    with pytest.raises(error, match=words):
        getattr(tl, name)(**arguments)
