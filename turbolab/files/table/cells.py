"""Numbers in cells: what looks like one, and the decimal mark of a table."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.numbers import plain, split_number
from turbolab.files.table.headings import unit_in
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


def read_numbers(where: list[int], cells: list[Cell], label: str, style: Style) -> tuple[np.ndarray, list[str]]:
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
