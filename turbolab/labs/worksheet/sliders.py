"""A lab with a slider on each given of a worksheet."""

from typing import Any

from turbolab.core.equations.solved import arguments_of, changed, solution_of
from turbolab.core.equations.table import Variable
from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.core.units.display import showing
from turbolab.core.units.quantity import Given, Q
from turbolab.labs.explore import Exploration
from turbolab.labs.shell import Controls, Lab, Slider
from turbolab.labs.shell.rig import capitalized
from turbolab.labs.worksheet.sheet import Sheet


def sliders(sheet: Sheet) -> Lab:
    """The lab. It plots the answer that was chosen last, or else the last of the usual ones that was found."""
    result = sheet.result
    found = [name for name in reversed(sheet.in_sight()) if sheet.cell(name).origin == "found"]
    outputs = list(dict.fromkeys(sheet.answers()[::-1] + found))
    if result is None or not outputs:
        raise InputError("Sliders need an answer to show. Fill in more of the boxes first.")
    solution, boxes = solution_of(result), sheet.form.boxes
    variables = solution.machine.by_name
    givens = [name for name in arguments_of(result) if name in boxes and boxes[name].symbol]
    controls: Controls = {
        name: _slider(variables[name], solution.kind(variables[name].symbol), solution.given[name])
        for name in givens
        if solution.origin(name) == "given"
    }

    def answers(**settings: Given) -> dict[str, Any]:
        moved = solution_of(changed(result, **{n: float(variables[n].kind.read(v, n)) for n, v in settings.items()}))
        values = {name: moved.get(name) for name in outputs}
        return {name: _quantity(moved.kind(variables[name].symbol), v) for name, v in values.items() if v is not None}

    behind = solution.leading_to([variables[outputs[0]].symbol])
    against = next((name for name in controls if variables[name].symbol in behind), None)
    with showing(sheet.units):
        return Lab(Exploration(answers, controls, against, outputs[0], "Sliders on the givens", ()))


def _quantity(kind: k.Kind, value: float) -> Given:
    return Q(100 * value, "%") if kind is k.FRACTION else kind.quantity(value)


def _slider(variable: Variable, kind: k.Kind, value: float) -> Slider:
    """Half the value to each side, or a tenth of a temperature, within the quantity's range."""
    label, allowed = capitalized(variable.name.replace("_", " ")), variable.range
    if allowed.whole:
        return Slider(label, kind, 1, max(4, 2 * round(value)), round(value), whole=True)
    reach = abs(value) * (0.1 if kind.is_level else 0.5) or kind.read(kind.example, label)
    low = max(value - reach, allowed.least, min(value, allowed.above + reach / 50))
    high = min(value + reach, allowed.most, max(value, allowed.below - reach / 50))
    return Slider(label, kind, low, high, float(value))
