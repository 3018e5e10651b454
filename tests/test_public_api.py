"""A program written against a release must work in every later one."""

import json
import runpy
from pathlib import Path

import pytest

import turbolab as tl
from turbolab.core.equations.keywords import PUBLISHED

TOOL = runpy.run_path(str(Path(__file__).parent.parent / "tools" / "record_api.py"))
RECORDED = json.loads(TOOL["RECORD"].read_text("utf-8"))


def lost(old, new):
    gone = [name for name in old if name not in new]
    kept = [name for name in old if name in new]
    return gone + [(name, promise) for name in kept for promise in old[name] if not holds(promise, name, new[name])]


def holds(promise, name, promises):
    """A machine's table has assumptions in place of defaults. test_snapshots shows that they give the same numbers."""
    keyword, has_default, _ = promise.partition("=")
    return promise in promises or (name in PUBLISHED and has_default and f"{keyword}=None" in promises)


@pytest.fixture(scope="module")
def present():
    return TOOL["surface"]()


def test_no_recorded_name_or_argument_is_broken(present):
    assert lost(RECORDED, present) == []


def test_everything_public_is_recorded(present):
    assert lost(present, RECORDED) == [], "if it is meant to be public for ever, run tools/record_api.py"


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda a, b=1, *, c=2, d=3: None, False),
        (lambda a, b=1, *, d=2: None, True),
        (lambda a, b=5, *, c=2: None, True),
        (lambda a, c=2, b=1: None, True),
        (lambda a, b=1, *, c=2, d: None, True),
    ],
)
def test_the_record_tells_a_break_from_an_addition(changed, breaks):
    old, new = ({"f": TOOL["arguments"](function)} for function in (lambda a, b=1, *, c=2: None, changed))
    assert bool(lost(old, new)) == breaks


def test_a_mistyped_name_suggests_the_nearest():
    with pytest.raises(AttributeError, match="'operating_point'"):
        _ = tl.operating_pont
