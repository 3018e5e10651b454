"""The highest lift of the suction practice, put back into the line, must leave just the margin."""

import pytest
from pytest import approx

import turbolab as tl

pytestmark = pytest.mark.parametrize("seed", range(6))


def posed(name, seed):
    problem = tl.problem(name, seed=seed)
    return problem.given, problem.answers


def same(ours, theirs):
    return ours.m_as(theirs.units) == approx(theirs.magnitude, rel=1e-6)


def test_the_highest_lift_leaves_just_the_margin(seed):
    given, answers = posed("practice-suction-lift", seed)
    pipe = tl.Pipe(
        length=given["pipe_length"],
        diameter=given["pipe_diameter"],
        friction_factor=given["friction_factor"],
        minor_loss=given["minor_loss_sum"],
    )
    water = tl.Fluid(density=given["density"], vapor_pressure=given["vapor_pressure"])
    line = tl.Suction(pipe, level=-answers["highest_lift"], atmosphere=given["atmospheric_pressure"], fluid=water)
    check = tl.cavitation(line, flow=given["flow"], required=given["npsh_required"])
    assert same(check.margin, given["margin_to_keep"])
    assert answers["highest_lift"].m_as("m") > 1
