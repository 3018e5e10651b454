"""A rearranged formula must solve its equation, as its text reads."""

import pytest

from turbolab.core.equations.algebra import parse, text
from turbolab.core.equations.rearrange import rearranged
from turbolab.core.working.formula import sides

KNOWN = {"a": 1.7, "b": 0.6, "n": 1.3, "x": 0.83}


@pytest.mark.parametrize(
    "formula",
    [
        "a * sqrt(b * x)",
        "(a - x) / (b + x)",
        "a * x * (1 - x)",
        "b * x**4 - a * x**2",
        "a - b * cot(x / 2)",
        "a * sin(x)",
        "(x**n)**((n - 1) / n)",
        "a**x",
        "a / (b * x)**(3 / 4)",
        "-(a - b) / x",
    ],
)
def test_one_of_the_formulas_gives_the_unknown_back(formula):
    def value(written):
        return sides(f"y = {written}")[1](known)

    known = dict(KNOWN)
    known["y"] = value(formula)
    assert value(text(parse(formula))) == pytest.approx(known["y"])
    answer = rearranged("y", parse(formula), "x", signed=False)
    assert pytest.approx(known.pop("x")) in [value(text(root)) for root in answer.in_full()]
