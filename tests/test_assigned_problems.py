"""Problems from other books, typed as they are set. `assigned_problems.toml` names the source of each."""

import tomllib
from functools import reduce
from pathlib import Path

import pytest
from auditing import audit

import turbolab as tl

CASES = {
    case["id"]: case
    for case in tomllib.loads(Path(__file__).with_name("assigned_problems.toml").read_text("utf-8"))["case"]
}


def evaluate(value):
    """A value of the file: a table is a call or an earlier case's result."""
    if isinstance(value, list):
        return [evaluate(item) for item in value]
    if not isinstance(value, dict):
        return value
    if "case" in value:
        result = solved(value["case"])
    else:
        owner = evaluate(value["on"]) if "on" in value else tl
        keywords = {name: evaluate(item) for name, item in value.items() if name not in ("call", "on", "args", "get")}
        result = reduce(getattr, value["call"].split("."), owner)(*evaluate(value.get("args", [])), **keywords)
    return getattr(result, value["get"]) if "get" in value else result


def solved(name):
    case = CASES[name]
    return evaluate({key: case[key] for key in ("call", "on", "args") if key in case} | case["given"])


@pytest.mark.parametrize("name", CASES)
def test_the_answers_are_met_within_one_per_cent(name):
    result = solved(name)
    for attribute, answer in CASES[name]["answers"].items():
        expected = tl.Q(answer)
        assert tl.Q(getattr(result, attribute)).m_as(expected.units) == pytest.approx(expected.magnitude, rel=0.01), (
            attribute
        )
    audit(result)


@pytest.mark.parametrize("name", ["arasu-9.3", "subra-16.16"])
def test_data_that_imply_an_efficiency_above_one_get_a_note(name):
    assert solved(name).notes


def test_a_turbine_given_its_outlet_velocity_and_no_loss_says_how_to_lose_that_head():
    runner = {"head": "30 m", "outlet_normal_velocity": "4 m/s"}
    assert any("blade_loss" in note for note in tl.francis(**runner).notes)
    assert not tl.francis(**runner, blade_loss="0 m").notes
    assert not tl.francis(**runner, hydraulic_efficiency=0.9).notes


def test_a_marked_pressure_typed_as_a_head_is_pointed_to_its_keyword():
    with pytest.raises(tl.InputError, match="separation_pressure"):
        tl.displacement_pump(separation_head="7.85 N/cm2 vacuum")


def test_the_working_leaves_out_what_no_swirl_cancels():
    assert "U_in" not in str(solved("gorla-2.4").steps.only("euler_head"))


def test_a_loop_through_a_customary_specific_speed_is_true_in_both_systems_of_units():
    plant = tl.hydro_plant(
        us_specific_speed=36.91,
        head_loss_power="2.056 MW",
        turbine_efficiency=0.9,
        ideal_power="35.24 MW",
        torque="950.7 kN*m",
    )
    assert plant.si.net_head == pytest.approx(113, rel=0.002)  # the data are those of 30 m³/s under 120 m less 7 m
    audit(plant)
