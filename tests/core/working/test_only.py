"""`steps.only` across the results that the package makes."""

import json
import math
from pathlib import Path

import pytest
from auditing import audit
from snapshot_grids import GRIDS, call_of, run

import turbolab as tl
from turbolab.core.results import answers_of
from turbolab.core.units import kinds as k
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working

SNAPSHOTS = Path(__file__).parents[2] / "snapshots"


def pump(shutoff_head="40 m", free_delivery="50 L/s", efficiency=0.7):
    return tl.Pump.parabola(
        shutoff_head=shutoff_head, free_delivery=free_delivery, efficiency=efficiency, speed="1750 rpm"
    )


def pipes(length="200 m", diameter="10 cm", lift="7 m"):
    first = tl.Pipe(length=length, diameter=diameter, material="cast iron")
    return tl.System(first, tl.Pipe(length="30 m", diameter="8 cm", friction_factor=0.02), lift=lift)


def loss(head="4 m", lift="7 m"):
    return tl.System(tl.Loss(head=head, at_flow="20 L/s"), lift=lift)


def suction(level):
    return tl.Suction(tl.Pipe(length="9 m", diameter="12 cm", friction_factor=0.021), level=level)


# Each is a function and the typed arguments that a test may change.
CALLS = {
    "system": (lambda flow, **rest: pipes(**rest).at(flow), {"flow": "15 L/s", "length": "210 m", "lift": "6 m"}),
    "iterated point": (
        lambda shutoff_head, **rest: tl.operating_point(pump(shutoff_head), pipes(**rest)),
        {"shutoff_head": "41 m", "diameter": "11 cm", "lift": "6 m"},
    ),
    "point at a new speed": (
        lambda speed, head, **rest: tl.operating_point(pump(**rest).at_speed(speed), loss(head)),
        {"speed": "1600 rpm", "head": "5 m", "free_delivery": "55 L/s", "efficiency": 0.72},
    ),
    "series": (
        lambda lift, **rest: tl.operating_point(tl.series(pump(), pump(**rest)), loss(lift=lift)),
        {"shutoff_head": "33 m", "lift": "46 m", "efficiency": 0.6},
    ),
    "like pumps in parallel": (
        lambda lift, **rest: tl.operating_point(tl.parallel([pump(**rest)] * 2), loss(lift=lift)),
        {"shutoff_head": "37 m", "lift": "6 m", "efficiency": 0.6},
    ),
    "unlike pumps in parallel": (
        lambda lift, **rest: tl.operating_point(tl.parallel(pump(), pump(**rest)), loss(lift=lift)),
        {"shutoff_head": "37 m", "lift": "6 m", "efficiency": 0.6},
    ),
    "suction": (lambda level, flow: suction(level).at(flow), {"level": "-2 m", "flow": "15 L/s"}),
    "suction speed": (tl.suction_specific_speed, {"speed": "1750 rpm", "flow": "800 gpm", "npsh": "12 ft"}),
}


def recorded(name, count):
    _, *rows = json.loads((SNAPSHOTS / f"{name}.json").read_text("utf-8"))
    return [call_of(name, places) for places, *_ in rows[:: max(len(rows) // count, 1)][:count]]


def numbers_of(result):
    """The attributes that are single numbers, each with its SI value."""
    single = {name: found[0][0] for name, found in answers_of(result).items() if len(found) == 1}
    return {name: float(value) for name, value in single.items() if isinstance(value, int | float)}


def faults_of(make, arguments):
    """Change each argument a little. Every answer that moves must have that argument in its working."""
    result = make(**arguments)
    steps, before = result.steps, numbers_of(result)
    shown = {name: steps.only(name) for name in before}
    for keyword, typed in arguments.items():
        try:
            quantity = tl.Q(typed)
            after = numbers_of(make(**arguments | {keyword: tl.Q(quantity.magnitude * 0.999, quantity.units)}))
        except (tl.InputError, tl.NoSolution):  # a word, an object or a count
            continue
        if quantity.magnitude == 1:  # a factor of exactly 1, such as no slip, is left out of the formulas
            continue
        listed = {name for name, short in shown.items() if has_given(short, quantity)}
        for name in before.keys() & after.keys() - listed if listed else ():
            if not math.isclose(before[name], after[name], rel_tol=1e-7, abs_tol=1e-9):
                yield f"{name} changes with {keyword}, which its working leaves out"


def has_given(steps, quantity):
    typed = [getattr(value, "quantity", None) for _, (value, _) in steps.si.givens]
    numbers = [value for _, (value, _) in steps.si.givens] + [one.magnitude for one in typed if one is not None]
    return quantity.magnitude in numbers


@pytest.mark.parametrize("name", CALLS)
def test_no_given_that_matters_is_left_out(name):
    assert list(faults_of(*CALLS[name])) == []


@pytest.mark.parametrize("name", GRIDS)
def test_no_given_that_matters_to_a_machine_is_left_out(name):
    for arguments in recorded(name, 2):
        assert list(faults_of(lambda **changed: run(name, changed), arguments)) == [], arguments


def test_lines_that_do_not_matter_are_left_out():
    point = tl.operating_point(tl.series(pump(), pump("33 m")), loss(lift="46 m"))
    short = point.steps.only("flow", "head")
    audit(short)
    assert {"rho", "eta", "P", "P_h", "Delta_p"}.isdisjoint(short.si.symbols)
    assert {"eta", "rho"} <= point.steps.only("shaft_power").si.symbols
    assert f"{point.head:.4g}" in str(short)


def test_a_symbol_that_is_used_again_leads_to_its_own_line():
    w = Working()
    for title, side in (("First", "2 m"), ("Second", "3 m")):
        own = Working()
        own.given(L=(k.LENGTH.read(side, "side"), k.LENGTH))
        w.heading(title)
        w.know(**{f"A_{title}": (own.let("A = L**2", k.AREA, "Area"), k.AREA)})
        w.include(own)
    w.heading("Then")
    w.let("B = 2 * A_First", k.AREA, "Twice the first")
    w.decide("large", "A_Second")
    steps = Steps(w.lines, answers=w.verdicts)
    assert "L = 2 m" in str(steps.only("B")) and "3 m" not in str(steps.only("B"))
    assert "L = 3 m" in str(steps.only("large")) and "2 m" not in str(steps.only("large"))
    assert str(steps).startswith("  Given (First): L = 2 m\n  Given (Second): L = 3 m\n")


def test_a_wrong_name_is_explained():
    steps = tl.operating_point(pump(), loss()).steps
    for names, words in [(["flwo"], "Did you mean 'flow'"), ([], "Name the answers"), ([["flow"]], "in quotes")]:
        with pytest.raises(tl.InputError, match=words):
            steps.only(*names)
    with pytest.raises(tl.InputError, match="given no npsh_required"):
        steps.only("npsh_required")
