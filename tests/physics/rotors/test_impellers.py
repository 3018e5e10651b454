import math

import pytest
from auditing import audit
from hypothesis import given, settings
from hypothesis import strategies as st

import turbolab as tl

G = 9.80665
WHEEL = {"flow": "50 L/s", "speed": "150 rad/s", "outlet_radius": "0.2 m", "outlet_width": "20 mm"}
EYE = {"inlet_radius": "0.08 m", "inlet_width": "40 mm"}
U, NORMAL = 30.0, 0.05 / (2 * math.pi * 0.2 * 0.02)
# A direction as each convention names it, from its angle to the direction of blade motion.
FLOW = {"cengel": lambda a: 90 - a, "elger": lambda a: a, "tangent": lambda a: a, "normal": lambda a: 90 - a}
BLADE = {"cengel": lambda a: 180 - a, "elger": lambda a: a, "tangent": lambda a: 180 - a, "normal": lambda a: a - 90}


def metres(result, name="head"):
    return getattr(result, name).m_as("m")


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sampled_from(sorted(FLOW)), st.floats(-40, 70), st.booleans())
def test_every_convention_describes_the_same_vectors(angles, swirl, by_blade):
    swirl = round(swirl, 3)
    absolute = complex(swirl, NORMAL)
    alpha, beta = (math.degrees(math.atan2(v.imag, v.real)) for v in (absolute, absolute - U))
    alpha, beta = FLOW[angles](alpha), BLADE[angles](beta)
    angle = {"outlet_blade_angle": tl.Q(beta, "deg")} if by_blade else {"outlet_flow_angle": tl.Q(alpha, "deg")}
    wheel = tl.impeller(**WHEEL, **angle, angles=angles)
    edge = wheel.outlet
    assert edge.tangential.m_as("m/s") == pytest.approx(swirl, abs=1e-7)
    assert edge.relative.m_as("m/s") == pytest.approx(abs(absolute - U))
    assert (edge.flow_angle.m_as("deg"), edge.blade_angle.m_as("deg")) == pytest.approx((alpha, beta), abs=1e-6)
    assert wheel.blade_shape == ("backward-curved" if swirl < U else "forward-curved" if swirl > U else "radial")
    assert wheel.angles == angles
    audit(wheel)


def test_an_obtuse_angle_of_elgers_example_14_11():
    edge = tl.impeller(
        flow="4 m^3/s",
        speed="600 rpm",
        outlet_radius="0.6 m",
        outlet_width="10 cm",
        outlet_blade_angle="110 deg",
        angles="elger",
    ).outlet
    assert edge.flow_angle.m_as("deg") == pytest.approx(17.4, abs=0.05)


def test_the_pressure_head_is_that_of_bernoulli_in_the_rotating_frame():
    wheel = tl.impeller(**WHEEL, **EYE, inlet_flow_angle="25 deg", outlet_blade_angle="30 deg")
    inlet_normal = 0.05 / (2 * math.pi * 0.08 * 0.04)
    inlet_swirl = inlet_normal * math.tan(math.radians(25))
    squares = U**2 - 12**2 + inlet_normal**2 + (12 - inlet_swirl) ** 2 - (2 * NORMAL) ** 2
    assert metres(wheel, "pressure_head") == pytest.approx(squares / (2 * G))
    assert metres(wheel) == pytest.approx((U * (U - NORMAL * 3**0.5) - 12 * inlet_swirl) / G)
    assert wheel.power.m_as("W") == pytest.approx(998.2 * G * 0.05 * metres(wheel), rel=1e-4)
    for result in (wheel, wheel.inlet, wheel.outlet):
        audit(result)


def test_slip_blockage_efficiency_and_double_suction():
    options = {"slip_factor": 0.8, "outlet_blockage": "10 %", "double_suction": True, "hydraulic_efficiency": 0.9}
    wheel = tl.impeller(**WHEEL, outlet_blade_angle="45 deg", fluid=tl.Fluid(density="1000 kg/m^3"), **options)
    work = U * 0.8 * (U - NORMAL / 2 / 0.9)
    assert metres(wheel) == pytest.approx(work / G)
    assert wheel.power.m_as("W") == pytest.approx(50 * work)
    assert wheel.pressure_rise.m_as("Pa") == pytest.approx(900 * work)
    assert wheel.outlet.blade_angle.m_as("deg") == pytest.approx(45)
    audit(wheel)


def test_shutoff_head_is_the_same_for_any_blade():
    for angle in ("20 deg", "90 deg", "140 deg"):
        wheel = tl.impeller(**WHEEL | {"flow": 0}, **EYE, outlet_blade_angle=angle)
        assert metres(wheel) == pytest.approx(U**2 / G)
        assert not hasattr(wheel.outlet, "flow_angle")
        audit(wheel)


@pytest.mark.parametrize("angles", FLOW)
@pytest.mark.parametrize("swirl", [0, 2, -3])
def test_two_inlet_angles_give_the_design_flow(angles, swirl):
    alpha, beta = (math.degrees(math.atan2(4, along)) for along in (swirl, swirl - 12))
    wheel = tl.impeller(
        **WHEEL | {"flow": None},
        **EYE,
        inlet_flow_angle=tl.Q(FLOW[angles](alpha), "deg"),
        inlet_blade_angle=tl.Q(BLADE[angles](beta), "deg"),
        outlet_blade_angle=tl.Q(BLADE[angles](150), "deg"),
        inlet_blockage=0.1,
        double_suction=True,
        angles=angles,
    )
    assert wheel.flow.m_as("m^3/s") == pytest.approx(2 * 0.9 * 2 * math.pi * 0.08 * 0.04 * 4)
    assert wheel.inlet.blade_angle.m_as("deg") == pytest.approx(BLADE[angles](beta))
    assert not wheel.notes
    audit(wheel)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"outlet_blade_angle": 30}, "no unit"),
        ({"outlet_blade_angle": "180 deg"}, "between 0° and 180°"),
        ({"outlet_diameter": "1 m"}, "contradict one another: outlet_radius and outlet_diameter"),
        ({"head": "60 m", "euler_head": "60 m"}, "only one"),
        ({"outlet_radius": "-1 m"}, "outlet_radius"),
        ({"inlet_flow_angle": "0 deg", "angles": "elger"}, "between 0° and 180°"),
        ({"blades": 6.5}, "whole"),
        ({"slip_model": "stodala"}, "stodola"),
        ({"slip_factor": 1.2}, "slip_factor"),
        ({"outlet_blockage": 1}, "outlet_blockage"),
        ({"double_suction": "yes"}, "True or False"),
        ({"angles": "cengle"}, "cengel"),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises(tl.InputError, match=words):
        tl.impeller(**WHEEL | {"outlet_blade_angle": "30 deg"} | change)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"outlet_blade_angle": None}, "outlet_blade_angle"),
        ({"outlet_width": None}, "outlet_width"),
        ({"flow": None}, "give flow"),
        ({"inlet_flow_angle": "10 deg"}, "inlet_"),
    ],
)
def test_a_head_that_does_not_follow_says_what_would_settle_it(change, words):
    wheel = tl.impeller(**WHEEL | {"outlet_blade_angle": "30 deg"} | change)
    assert wheel.outlet_blade_speed.m_as("m/s") == pytest.approx(U)
    with pytest.raises(tl.NotKnown, match=words):
        _ = wheel.head


@pytest.mark.parametrize(
    ("model", "lost", "angles"),
    [
        ("stodola", math.pi * 0.5 / 7, "normal"),
        ("stanitz", 0.63 * math.pi / 7, "cengel"),
        ("wiesner", 0.5**0.5 / 7**0.7, "elger"),
    ],
)
def test_blades_set_the_slip_and_the_two_heads_are_told_apart(model, lost, angles):
    blade = tl.Q(BLADE[angles](150), "deg")
    wheel = tl.impeller(**WHEEL, outlet_blade_angle=blade, blades=7, slip_model=model, angles=angles)
    ideal = U - NORMAL * 3**0.5
    assert metres(wheel) == pytest.approx(U * (ideal - lost * U) / G)
    assert metres(wheel, "no_slip_head") == pytest.approx(U * ideal / G)
    assert "head with slip" in repr(wheel) and "Euler head, with no slip" in repr(wheel)
    assert "Euler head" not in str(wheel.steps.only("head"))


def test_a_measured_head_finds_the_slip_and_says_so():
    wheel = tl.impeller(**WHEEL, outlet_blade_angle="90 deg", head=tl.Q(0.8 * U**2 / G, "m"))
    assert wheel.slip_factor == pytest.approx(0.8)
    assert "slip_factor" in wheel.notes[0] and "head with slip" in repr(wheel)


def test_stages_multiply_the_head_and_the_power_but_not_the_specific_speed():
    one, three = (tl.impeller(**WHEEL, outlet_blade_angle="30 deg", stages=count) for count in (1, 3))
    assert (metres(three, "manometric_head"), three.power.m_as("W")) == pytest.approx(
        (3 * metres(one), 3 * one.power.m_as("W"))
    )
    assert three.metric_specific_speed == pytest.approx(150 * 30 / math.pi * 0.05**0.5 / metres(one) ** 0.75)


def test_a_casing_that_recovers_part_of_the_velocity_head():
    wheel = tl.impeller(**WHEEL, outlet_blade_angle="90 deg", casing_recovery="40 %")
    assert metres(wheel, "manometric_head") == pytest.approx((U**2 - 0.6 * (U**2 + NORMAL**2) / 2) / G)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"flow": "100 cfm"}, "fan's units"),
        ({"speed": "1950 rad/s", "fluid": tl.air()}, "Mach 1.1"),
        ({"flow": None, "head": "60 m", "manometric_efficiency": 0.8}, "manometric_head"),
        ({"flow": "1 m^3/s", "hydraulic_efficiency": 0.8}, "negative"),
        ({"inlet_radius": "0.3 m"}, "runs outwards"),
        (EYE | {"inlet_blade_angle": "20 deg"}, "forward swirl"),
        ({"outlet_blade_angle": None, "outlet_flow_angle": "70 deg", "slip_factor": 0.9}, "already includes"),
    ],
)
def test_doubtful_input_gets_a_note(change, words):
    wheel = tl.impeller(**WHEEL | {"outlet_blade_angle": "30 deg"} | change)
    assert words in " ".join(wheel.notes)
    audit(wheel)


def test_inlet_angles_that_no_flow_can_meet():
    with pytest.raises(tl.InputError, match="contradict.*inlet_flow_angle and inlet_blade_angle"):
        tl.impeller(
            **WHEEL | {"flow": None}, **EYE, inlet_flow_angle=0, inlet_blade_angle="90 deg", outlet_blade_angle="30 deg"
        )


FAN = {"speed": "1800 rpm", "radius": "0.5 m", "axial_velocity": "31.4 m/s"}


def test_the_vane_axial_fan_of_cengel_14_68():
    stage = tl.axial_stage(**FAN, stator_angle="26.6 deg", stator_blades=18, rotor_blades=16, fluid=tl.air())
    assert (stage.leading_angle.m_as("deg"), stage.trailing_angle.m_as("deg")) == pytest.approx((74.06, 71.57), 1e-4)
    assert (stage.common_factor, stage.blade_counts, stage.inlet.swirl) == (2, "unsuitable", "reverse")
    assert stage.reaction > 1  # the stator has dropped the pressure
    assert not hasattr(stage, "power")
    audit(stage)


def test_a_symmetric_stage_has_half_reaction():
    stage = tl.axial_stage(
        speed="100 rad/s",
        flow=tl.Q(math.pi * 0.2 * 20, "m^3/s"),
        hub_radius="0.4 m",
        tip_radius="0.6 m",
        inlet_flow_angle="45 deg",
        outlet_blade_angle="45 deg",
        fluid=tl.Fluid(density="1 kg/m^3"),
    )
    assert stage.reaction == pytest.approx(0.5)
    assert stage.power.m_as("W") == pytest.approx(math.pi * 4 * 50 * (30 - 20))
    audit(stage)


def test_the_head_wanted_gives_the_trailing_angle():
    stage = tl.axial_stage(**FAN, head="100 m")
    again = tl.axial_stage(**FAN, outlet_blade_angle=stage.trailing_angle)
    assert metres(again) == pytest.approx(100)
    assert not stage.notes and "stall" in tl.axial_stage(**FAN, head="400 m").notes[0]
    audit(stage)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"stator_angle": "95 deg"}, "stator_angle"),
        ({"inlet_flow_angle": "5 deg"}, "contradict"),
        ({"hub_radius": "0.1 m", "tip_radius": "0.4 m"}, "must lie between"),
        ({"hub_radius": "0.6 m", "tip_radius": "0.4 m"}, "hub must be smaller"),
        ({"rotor_blades": 7}, "stator_blades is needed"),
    ],
)
def test_bad_axial_input_is_named(change, words):
    with pytest.raises((tl.InputError, tl.NoSolution), match=words):
        tl.axial_stage(**FAN | {"stator_angle": "20 deg"} | change)
