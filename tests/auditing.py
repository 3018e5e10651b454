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
            for line in steps._lines:
                if line.equation:
                    _audit_line(line, system)
            text, typeset = str(steps), steps._repr_markdown_()
        assert not re.search(r"\b(nan|inf)\b", text), text
        assert typeset.count("$") % 2 == 0


def _audit_line(line, system):
    known = line.inputs | (line.outputs if line.role != "let" else {})
    values = {name: kind.coherent().shown(value) for name, (value, kind) in known.items() if name != "="}
    left, right = sides(line.equation)
    if line.role == "let":
        ((value, kind),) = line.outputs.values()
        stated, tolerance = kind.coherent().shown(value), 1e-6
    else:
        stated, tolerance = left(values), 1e-5
    size = 1e-9 * max((float(np.max(np.abs(values[name]))) for name in right.names), default=0)
    assert np.allclose(right(values), stated, rtol=tolerance, atol=min(size, 1e-6)), (
        f"{line.equation} is false in {system}"
    )


def by_calculator(printed):
    """Evaluate a printed substitution such as "4 × (0.02 m³/s) / (π × (0.1 m)^2)", ignoring its units."""
    number = r"\d[\d.]*(?:e-?\d+)?"
    bare = re.sub(rf"({number})°", r"(\1*pi/180)", printed)
    bare = re.sub(rf"({number}) (?![-+×/] )(?:[^\s(),]|\([^()]*\))+", r"\1", bare)
    return eval(bare.replace("×", "*").replace("^", "**").replace("π", "pi"), {**FUNCTIONS, "pi": math.pi})
