"""Sixty problems from other books, typed as they are set. `assigned_problems.toml` names the source of each."""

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
