"""Numbers in cells: the decimal mark of a table, and a column's values in SI."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.kinds import Kind
from turbolab.core.units.numbers import plain, split_number
from turbolab.core.units.quantity import Q, Quantity, has_mark
from turbolab.files.table.headings import EFFICIENCY, Role, measure, unit_in
from turbolab.files.table.options import Options
from turbolab.files.table.source import Cell

_SIMPLE = re.compile(r"[-+]?\d{1,20}(?:\.\d{0,25})?(?:[eE][-+]?\d\d?)?")
_NUMBER = re.compile(r"[-+]?\s*[.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eE][-+]?\d+)?(.*)", re.DOTALL)
_DIGITS = re.compile(r"[\d.,]*\d")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NOTHING = {"", "-", "--", "---", "–", "—", "n/a", "na", "n.a.", "#n/a", "nan", "null", "none"}


def quoted(cell: Cell) -> str:
    """A cell as a message shows it."""
    text = cell if isinstance(cell, str) else f"{cell:g}"
    return repr(text if len(text) <= 40 else text[:37] + "...")


def is_empty(cell: Cell) -> bool:
    """Whether a cell is blank, or holds a dash or "n/a"."""
    return isinstance(cell, str) and cell.lower() in _NOTHING


def _tidy(text: str) -> str:
    return plain(text).replace("’", "'")


def is_number(cell: Cell) -> bool:
    """Whether a cell looks like a number, with or without a unit."""
    if not isinstance(cell, str) or _SIMPLE.fullmatch(cell):
        return True
    found = len(cell) < 80 and _NUMBER.fullmatch(_tidy(cell))
    return bool(found and (not found[1] or unit_in(found[1])))


def rough_number(cell: Cell) -> float:
    """A cell's number, or NaN, before the table's decimal mark is known. It serves only to tell a table's shape."""
    if not isinstance(cell, str):
        return cell
    for decimal in (".", ",") if is_number(cell) else ():
        with suppress(InputError):
            return split_number(_tidy(cell), decimal)[0]
    return np.nan


def marks_in(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks of those cells that can be read only one way."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell) and (found := _DIGITS.search(cell)):
            digits = found[0]
            if not _EITHER.fullmatch(digits) and (place := max(digits.rfind("."), digits.rfind(","))) >= 0:
                last = digits[place]
                marks.add(last if digits.count(last) == 1 else ".,".replace(last, ""))
    return marks


class Style(NamedTuple):
    """What is known of how a table writes its numbers."""

    options: Options
    marks: set[str]  # found in all the columns that are read
    separator: str
    row_word: str


class Values(NamedTuple):
    """A column of numbers."""

    held: np.ndarray  # in SI
    kind: Kind | None
    unit: str
    how: str  # the unit and how it was settled, in words

    def only(self, points: np.ndarray) -> "Values":
        """Some of the values, picked by index or by mask."""
        return self._replace(held=self.held[points])

    def quantity(self) -> Quantity:
        """The values in the file's own unit."""
        size = self.kind.read(Q(1.0, self.unit), "unit") if self.kind else 1.0
        return Q(self.held / size, self.unit)


def _numbers(where: list[int], cells: list[Cell], label: str, style: Style) -> tuple[np.ndarray, list[str]]:
    """Each cell's number, and the text that follows it."""
    marks = marks_in(cells) or style.marks
    decimal = style.options.decimal or (min(marks) if len(marks) == 1 else None)
    # With nothing else to go by, 1.250 is 1¼, unless semicolons or neighbors like 750 suggest 1250.
    doubt = style.separator == ";" or len(marks) > 1
    doubt |= style.separator != "," and any(isinstance(c, str) and len(c) == 3 and c.isdigit() for c in cells)
    is_plain = decimal == "." or (decimal is None and not doubt)
    numbers, tails = np.empty(len(cells)), [""] * len(cells)
    for i, cell in enumerate(cells):
        if not isinstance(cell, str) or (is_plain and _SIMPLE.fullmatch(cell)):
            numbers[i] = float(cell)
            continue
        text = _tidy(cell[:80])
        found = _DIGITS.search(text)
        either = found[0] if found and _EITHER.fullmatch(found[0]) else ""
        if either and not decimal and (doubt or "," in either):
            raise InputError(
                f"{style.row_word.title()} {where[i]}, {label}: {quoted(cell)} could be {re.sub('[.,]', '', either)} "
                f'or {float(either.replace(",", ".")):g}. Give the decimal mark: decimal="." or decimal=",".'
            )
        try:
            numbers[i], tails[i] = split_number(text, decimal)
            readable = len(cell) < 80 and (not tails[i] or bool(unit_in(tails[i])))
        except InputError:
            readable = False
        if not readable:
            raise _not_a_number(i, where, cells, label, decimal, style)
    return numbers, tails


def _not_a_number(
    i: int, where: list[int], cells: list[Cell], label: str, decimal: str | None, style: Style
) -> InputError:
    cell = str(cells[i])
    sentences = [f"{style.row_word.title()} {where[i]}, {label}: {quoted(cell)} is not a number."]
    if cell.startswith("="):
        sentences.append("It is a formula with no saved value, so open the file and save it.")
    if decimal and marks_in([cell]) - {decimal}:
        sentences.append(f"The decimal mark is {decimal!r}.")
    if any(map(is_number, cells)):
        sentences.append(f"Mend the cell, or leave it out with {style.options.skipping([where[i]])}.")
    else:
        sentences.append("No cell there is one.")
    return InputError(" ".join(sentences))


def read_values(role: Role, label: str, where: list[int], cells: list[Cell], stated: str, style: Style) -> Values:
    """A column in SI. Its unit is the cell's own, else the one given by the user, else the one `stated` above it."""
    numbers, tails = _numbers(where, cells, label, style)
    options, bare = style.options, np.array([not tail for tail in tails])
    given, settle = options.units.get(role.name), f"Give its unit, like {options.with_unit(role.name, role.example)}."

    def cell(i: int) -> str:
        return f"{style.row_word.title()} {where[i]}, {label}: {quoted(cells[i])}"

    typed, how = (stated, "") if given is None else (given or "fraction", ", as given")
    if given is not None and stated and unit_in(stated) != unit_in(given):
        how += f" in place of {quoted(stated)}"
    if given is not None and not bare.any() and {unit_in(tail) for tail in tails} != {unit_in(given)}:
        raise InputError(f"The cells of {label} carry their own units, so leave {role.name} out of units.")
    if role is EFFICIENCY and given is None and numbers[bare].any():
        small, per_cent = bare & (numbers > 0) & (numbers <= 1), numbers[bare].max() > 1
        doubt, as_per_cent = (
            f"{cell(int(small.argmax()))} could be per cent or a fraction.",
            options.with_unit(role.name, "%"),
        )
        if typed and unit_in(typed) and not per_cent:
            raise InputError(f"{doubt} Give {as_per_cent} or {options.with_unit(role.name, 'fraction')}.")
        if not typed and per_cent and small.any():
            raise InputError(f"{doubt} If it is per cent like the rest, give {as_per_cent}. If not, mend the cell.")
        if not typed:
            typed, how = ("%", ", as it exceeds 1") if per_cent else ("fraction", ", as none exceeds 1")
    if not bare.all() and not (typed and bare.any()):
        if numbers[bare].any():
            raise InputError(f"{cell(int(np.argmax(bare & (numbers != 0))))} has no unit. {settle}")
        typed, how = next(tail for tail in tails if tail), ", from the cells"
    if not typed:
        if role.name not in ("flow", "head", "pressure", "wind_speed", "power") and role.name not in options.columns:
            settle += f" If the column is something else, give {options.with_columns({role.name: None})}."
        raise InputError(f"The {role.words} in {label} has no unit. {settle}")
    unit = unit_in(typed)
    if not role.kinds and unit is not None and all(tail in ("", typed) for tail in tails):
        return Values(numbers, None, unit, typed + how)
    measured = None if unit is None else measure(role, unit)
    if unit is None or measured is None:
        if given is None and unit is None and not typed.isascii():
            settle += ' If its letters are garbled, name the file\'s encoding, like encoding="cp1250".'
        raise InputError(f"The unit of {label} is {quoted(typed)}, which is not a unit of {role.words}. {settle}")
    kind, size = measured
    if size < 0 and given is None and numbers.min() < 0 and numbers.max() <= 0:
        gauge = re.sub("(?i)vac(uum)?", "gauge", typed)
        raise InputError(
            f"The {label} is a vacuum with minus signs, which could lie above or below the atmosphere. If below, "
            f"give {options.with_unit(role.name, gauge)}."
        )
    sizes = {"": size}
    for i, tail in enumerate(tails):
        if tail not in sizes:
            own = measure(role, unit_in(tail) or "")
            if not own or own[0] is not kind or _marks(tail) != _marks(typed):
                raise InputError(
                    f"{cell(i)} does not fit a column in {typed}. Mend the cell, or leave it out with "
                    f"{options.skipping([where[i]])}."
                )
            sizes[tail] = own[1]
    if any(other != size for other in sizes.values()):
        how += ", or the cell's own unit"
    return Values(numbers * np.array([sizes[tail] for tail in tails]), kind, unit, typed.strip("[]") + how)


def _marks(text: str) -> set[str]:
    return {mark for mark in ("gauge", "absolute") if has_mark(Q(1, unit_in(text) or ""), mark)}
