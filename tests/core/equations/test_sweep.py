"""Every machine, given back random subsets of its own values. A wrong root is worse than none."""

from functools import cache

import pytest
from sweeping import sweep

from turbolab.core.equations.keywords import PUBLISHED

SUBSETS = 12  # for each machine; `python tests/sweeping.py 200` tries more


@cache
def outcomes(name):
    return list(sweep(name, SUBSETS))


@pytest.mark.parametrize("name", PUBLISHED)
def test_every_solution_is_true_and_the_original_is_among_them(name):
    assert [one for one in outcomes(name) if one.wrong] == []


def test_under_two_in_a_hundred_leave_a_determined_quantity_missing():
    short = [one for name in PUBLISHED for one in outcomes(name) if one.missing]
    assert len(short) < 0.02 * SUBSETS * len(PUBLISHED), short
