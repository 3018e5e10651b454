"""Marking the working as a person would: with a calculator, from the numbers that are printed."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

from turbolab.core.units.display import SYSTEMS, showing
from turbolab.core.working.formula import FUNCTIONS, sides
from turbolab.core.working.render import Steps

SHARED = Path(__file__).parent.parent.parent / "shared"


def shared(relative):
    """A file of outside data, which is not part of the project. Skips the test where it is absent."""
    if not (SHARED / relative).exists():
        pytest.skip(f"../shared/{relative} is not here")
    return SHARED / relative


def audit(result):
    """Every line of a result's working must be true in SI and in US units, which a wrong kind or a hidden constant
    with units would break, and every solved equation must balance."""
    steps = result if isinstance(result, Steps) else result.steps
    assert len(steps), "there is no working"
    for system in SYSTEMS:
        with showing(system):
            for line in steps.si.lines:
                if line.equation and line.role != "trial":
                    _audit_line(line, system)
            text, typeset = str(steps), steps.si.markdown()
        assert not re.search(r"\b(nan|inf)\b", text), text
        assert typeset.count("$") % 2 == 0


def _audit_line(line, system):
    def coherent(known):
        return {name: kind.coherent().shown(value) for name, (value, kind) in known.items()}

    inputs, outputs = coherent(line.inputs), coherent(line.outputs)
    left, right = sides(line.equation)
    if line.role == "let":
        values, stated, tolerance = inputs, left(outputs), 1e-6
    else:
        values = inputs | outputs
        stated, tolerance = left(values), 1e-5
    size = 1e-9 * max((float(np.max(np.abs(values[name]))) for name in right.names), default=0)
    assert np.allclose(right(values), stated, rtol=tolerance, atol=min(size, 1e-6)), (
        f"{line.equation} is false in {system}"
    )
    if line.solves:
        _audit_rearrangement(line, inputs | outputs, system)


def _audit_rearrangement(line, values, system):
    """The result must balance the equation that it is said to solve, far better than a value 1 % away does."""
    (name,), (left, right) = line.outputs, sides(line.solves)
    if not {*left.names, *right.names} <= values.keys():
        return  # a symbol cancelled in the rearrangement, so the line does not hold its value
    nearby = values | {name: 1.01 * values[name]}
    miss, miss_nearby = (np.abs(left(trial) - right(trial)) for trial in (values, nearby))
    allowed = 1e-3 * miss_nearby + 1e-9 * np.abs(left(values)) + 1e-12
    assert np.all(miss <= allowed), f"{line.solves} is false in {system}"


def by_calculator(printed):
    """Evaluate a printed substitution such as "4 × (0.02 m³/s) / (π × (0.1 m)^2)", ignoring its units."""
    number = r"\d[\d.]*(?:e-?\d+)?"
    bare = re.sub(rf"({number})°", r"(\1*pi/180)", printed)
    bare = re.sub(rf"({number}) (?![-+×/] )(?:[^\s(),]|\([^()]*\))+", r"\1", bare)
    return eval(bare.replace("×", "*").replace("^", "**").replace("π", "pi"), {**FUNCTIONS, "pi": math.pi})
