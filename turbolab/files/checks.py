"""Checks on a table's columns as curves. Each error and note names the rows, which the physics cannot."""

from collections.abc import Mapping, Sequence

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.quantity import Q
from turbolab.files.table.options import runs
from turbolab.files.table.read import Column, Table
from turbolab.files.table.values import Values

# How far a setting may stray within one curve. A motor slows under load, but an impeller keeps its size.
_DRIFT = {"speed": 1.1, "diameter": 1.01}


def check_limits(table: Table, rows: np.ndarray, values: Values, words: str, limits: Mapping[str, float]) -> None:
    """Refuse an impossible value by its row. `limits` are those of `Kind.read`."""
    assert values.kind
    kind = values.kind.shown_as(Q(1, values.unit))

    def fault(held: float) -> str:
        try:
            kind.check(held, words, **limits)
        except InputError as error:
            return str(error).split(" For ")[0]
        return ""

    for i in (int(values.held.argmin()), int(values.held.argmax())):
        if cause := fault(values.held[i]):
            advice = f"Mend the cell, or leave it out with {table.options.skipping([rows[i]])}."
            if fault(float(np.median(values.held))):
                advice = f"Most of the {words} is as far out, so check its unit and its signs."
            raise InputError(f"{table.row_word.title()} {rows[i]}: {cause} {advice}")


def check_one_setting(table: Table, setting: Column) -> None:
    """Refuse a speed or diameter that changes too much down its column for the rows to be one curve."""
    held, drift = _carried_down(table, setting), _DRIFT[setting.role.name]
    if held.max() > drift * held.min():
        raise _several_curves(table, setting, np.abs(held - held[0]) > (drift - 1) / 3 * abs(held[0]))


def rising_order(table: Table, group: Sequence[Column]) -> np.ndarray:
    """The points of columns that share their rows, by rising x, with each repeated row once."""
    points = np.column_stack([group[0].x.held, *(column.y.held for column in group)])
    if table.texts:  # in a table of our own a repeated row carries weight in the fit
        return np.lexsort(points.T[::-1])
    order = np.unique(points, axis=0, return_index=True)[1]
    label = f"{table.row_word}s repeated"
    if len(order) < len(points) and label not in dict(table.shown):
        table.shown.append((label, runs(np.delete(group[0].rows, order))))
    return order


def check_one_value_each(
    table: Table, column: Column, x_words: str, settings: Sequence[Column] = (), *, can_fit: bool = False
) -> None:
    """Refuse a column, in rising order, that has two values at one x."""
    clashes = np.flatnonzero((np.diff(column.x.held) == 0) & (np.diff(column.y.held) != 0))
    if not clashes.size:
        return
    word, (a, b) = table.row_word, sorted(column.rows[clashes[0] : clashes[0] + 2])
    for setting in settings:
        held = _carried_down(table, setting)
        if held[table.rows.index(a)] != held[table.rows.index(b)] and len(np.unique(held)) <= len(held) / 2:
            raise _several_curves(table, setting, held != held[0])
    advice = f"Leave one out with {table.options.skipping([b])}"
    in_file = np.argsort(column.rows)
    steps = np.diff(column.x.held[in_file])
    turns = np.flatnonzero(steps * steps[0] <= 0)
    if clashes.size > 1 and turns.size and turns[0] > 0:
        start = column.rows[in_file][turns[0] + 1]
        rest = table.options.skipping(range(start, table.rows[-1] + 1))
        advice = f"If a second curve starts in {word} {start}, leave it out with {rest}"
    if can_fit and len(np.unique(column.x.held)) > 2:
        advice += ', or fit them all by least squares with fit="quadratic"'
    raise InputError(
        f"{word.title()}s {a} and {b} have the same {x_words} but differ in {column.label}, so no curve passes "
        f"through both. {advice}."
    )


def shape_notes(table: Table, column: Column) -> list[str]:
    """A note on values that zigzag like two curves in one column, or on one that leaps out like a slip in typing."""
    column = column.only(np.lexsort((column.y.held, column.x.held)))
    values = column.y.held
    steps = np.diff(values) / (values.max() or 1)
    if np.count_nonzero((steps[:-1] > 0.05) & (steps[1:] < -0.05)) > 1:
        return [f"The values in {column.label} zigzag. If the {table.row_word}s are of two curves, keep only one."]
    if len(values) < 5:
        return []
    before, after = values[1:-1] - values[:-2], values[1:-1] - values[2:]
    leaps = np.where(before * after > 0, np.minimum(np.abs(before), np.abs(after)), 0)
    i = int(leaps.argmax()) + 1
    if leaps[i - 1] <= max(0.25 * np.delete(values, i).max(), abs(values[i + 1] - values[i - 1])):
        return []
    row, shown = column.rows[i], column.y.only(np.array(i)).quantity()
    return [
        f"{table.row_word.title()} {row} has {shown} in {column.label}, far from the values on either side. If that "
        f"is a slip, mend it or leave it out with {table.options.skipping([row])}."
    ]


def _carried_down(table: Table, setting: Column) -> np.ndarray:
    """A setting in each row of the table. An empty cell takes the value above it, as under a merged cell."""
    return setting.y.held[np.maximum(np.searchsorted(setting.rows, table.rows, side="right") - 1, 0)]


def _several_curves(table: Table, setting: Column, differs: np.ndarray) -> InputError:
    assert setting.y.kind
    name, word, show = setting.role.name, table.row_word, setting.y.kind.shown_as(Q(1, setting.y.unit)).show
    held, others = setting.y.held, np.array(table.rows)[differs]
    advice = f"If it is no {name}, give {table.options.with_columns({name: None})}."
    if len(table.rows) - len(others) > 1:
        advice = f"For the one at {show(held[0])}, give {table.options.skipping(others)}. {advice}"
    return InputError(
        f"The {name} in {setting.label} runs from {show(held.min())} to {show(held.max())}, so the {word}s are not "
        f"one curve. {advice}"
    )
