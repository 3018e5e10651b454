"""Calls that the last release accepted must give the numbers that it gave. Only what it left missing may change."""

import json
import statistics
from pathlib import Path
from types import SimpleNamespace

import pytest
from snapshot_grids import GRIDS, call_of, plain, run

import turbolab as tl


def noise(column):
    """What counts as zero among the values of one attribute."""
    sizes = [abs(value) for value in column if isinstance(value, float) and value]
    return 1e-8 * statistics.median(sizes) if sizes else 1e-12


def was_wrong(name, arguments):
    """With no density the release did not see that an efficiency contradicted Q·Δp and the shaft power."""
    four = {"flow", "pressure_rise", "shaft_power", "efficiency", "fluid"} <= arguments.keys()
    return name == "Duty" and four and not hasattr(arguments["fluid"], "density")


def same(new, old, floor=0.0):
    return new == (pytest.approx(old, rel=1e-7, abs=floor) if isinstance(old, float) else old)


@pytest.mark.parametrize("name", GRIDS)
def test_old_calls_give_the_same_numbers(name):
    (_, *paths), *rows = json.loads((Path(__file__).parent / "snapshots" / f"{name}.json").read_text("utf-8"))
    floors = [noise(column) for column in list(zip(*rows, strict=True))[1:]]
    changes = []
    for places, *promised in rows:
        arguments = call_of(name, places)
        try:
            result = run(name, arguments)
        except (tl.InputError, tl.NoSolution) as error:
            faults = [f"refused: {error}"]
        else:
            faults = [
                f"{path} is {plain(result, path)}, not {old}"
                for path, old, floor in zip(paths, promised, floors, strict=True)
                if old is not None and not same(plain(result, path), old, floor)
            ]
        if faults and not was_wrong(name, arguments):
            changes.append(f"{' '.join(str(arguments).split())}\n    {'; '.join(faults)}")
    assert not changes, f"{len(changes)} of {len(rows)} calls changed:\n" + "\n".join(changes[:8])


PRACTICE_ANSWERS = json.loads((Path(__file__).parent / "snapshots" / "practice_answers.json").read_text("utf-8"))


@pytest.mark.parametrize("name", PRACTICE_ANSWERS)
def test_a_practice_seed_keeps_its_answers(name):
    """`tests/course/pinned_seeds` holds the givens of the same seeds."""
    for seed, promised in PRACTICE_ANSWERS[name].items():
        answers = SimpleNamespace(**tl.problem(name, seed=int(seed)).answers)
        for key, old in promised.items():
            assert same(plain(answers, key), old), (seed, key)
