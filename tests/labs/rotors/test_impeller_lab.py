import cmath

import numpy as np
import pytest

import turbolab as tl
from turbolab.labs.shell import Pen, Sketch, Slider
from turbolab.labs.sketches.triangles import draw_triangle

WHEEL = {"flow": "800 gpm", "speed": "1750 rpm", "outlet_diameter": "12 in", "outlet_width": "1 in"}
EYE = {"inlet_radius": "2.5 in", "inlet_width": "1.5 in"}
FAN = {"speed": "1800 rpm", "radius": "0.5 m", "axial_velocity": "31.4 m/s"}


def assert_starts_at(lab, own):
    assert lab.result.head.m_as("m") == pytest.approx(own.head.m_as("m"))
    assert lab.result.pressure_rise.m_as("Pa") == pytest.approx(own.pressure_rise.m_as("Pa"))
    for name, control in lab.si.controls.items():
        if isinstance(control, Slider):
            assert control.low <= control.start <= control.high
        for end in (control.low, control.high) if isinstance(control, Slider) else control.options:
            lab.si.go(lab.si.start | {name: end})


@pytest.mark.parametrize(
    "more",
    [
        {"outlet_blade_angle": "155 deg", "angles": "elger", "slip_factor": 0.8, "hydraulic_efficiency": 0.9},
        {"outlet_flow_angle": "70 deg", "fluid": tl.air(), "inlet_radius": "2 in"},
        EYE | {"outlet_blade_angle": "60 deg", "inlet_blade_angle": "50 deg", "angles": "normal"},
        EYE | {"outlet_blade_angle": "25 deg", "double_suction": True, "outlet_blockage": 0.1, "angles": "tangent"},
    ],
)
def test_the_impeller_lab_starts_at_the_users_own(more):
    own = tl.impeller(**WHEEL, **more)
    assert_starts_at(tl.labs.impeller(own), own)


@pytest.mark.parametrize(
    "more",
    [
        {"stator_angle": "60 deg", "fluid": tl.air()},
        {"head": "50 m", "hub_radius": 0, "tip_radius": "0.5 m"},
        {"inlet_flow_angle": "70 deg", "outlet_blade_angle": "30 deg", "angles": "tangent"},
    ],
)
def test_the_axial_lab_starts_at_the_users_own(more):
    own = tl.axial_stage(**FAN, **more)
    assert_starts_at(tl.labs.axial_stage(own), own)


def test_the_euler_head_holds_no_slip():
    lab = tl.labs.impeller()
    euler = lab.si.now.readouts["Euler head"]
    lab.set(slip_factor=0.75)
    assert lab.si.now.readouts["Euler head"] == euler == "38.67 m"  # U·(U − V_n cot 30°)/g, U = 22.78, V_n = 3.537
    assert lab.si.now.readouts["With slip"] == "29.00 m"


def test_the_labs_refuse_other_things():
    for lab in (tl.labs.impeller, tl.labs.axial_stage):
        with pytest.raises(tl.InputError, match="a result of"):
            lab("12 in")


@pytest.mark.parametrize("turn", [0, 1.0])
def test_a_triangle_is_drawn_to_scale(turn):
    pen = Pen(Sketch((0, 0, 400, 400)))
    draw_triangle(pen, (10.0, 4.0, 13.0), 100, 100, scale=10, turn=turn, labels=False)
    tips = [complex(mark.points[0][0] - 100, 300 - mark.points[0][1]) for mark in pen.marks[1::2]]
    assert np.allclose(np.array(tips) / cmath.rect(10, turn), [10, 13 + 4j, 13 + 4j])
