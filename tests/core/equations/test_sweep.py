"""Every machine, given back random subsets of its own values. A wrong root is worse than none."""

from functools import cache

import pytest
from sweeping import outcome_with_assumptions, sweep

from turbolab.core.equations.keywords import PUBLISHED

SUBSETS = 12  # for each machine; `python tests/sweeping.py 200` tries more


@cache
def outcomes(name):
    return list(sweep(name, SUBSETS))


@pytest.mark.parametrize("name", PUBLISHED)
def test_every_solution_is_true_and_the_original_is_among_them(name):
    assert [one for one in outcomes(name) if one.wrong] == []


@pytest.mark.parametrize("name", PUBLISHED)
def test_with_the_assumptions_on_every_value_satisfies_all_the_equations(name):
    assumed = list(sweep(name, SUBSETS, outcome_with_assumptions))
    assert [one for one in assumed if one.wrong] == []
    assert sum(one.answered for one in assumed) >= SUBSETS / 2


def test_under_two_in_a_hundred_leave_a_determined_quantity_missing():
    short = [one for name in PUBLISHED for one in outcomes(name) if one.missing]
    assert len(short) < 0.02 * SUBSETS * len(PUBLISHED), short
