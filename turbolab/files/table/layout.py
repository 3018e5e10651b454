"""Where the table is: its separator or sheet, its headings, and the rows that follow them."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, nearest
from turbolab.files.table.cells import is_empty, is_number, quoted, rough_number
from turbolab.files.table.headings import Role, bracketed, fits, heading_of, key, unit_in
from turbolab.files.table.options import Options
from turbolab.files.table.source import MOST_COLUMNS, TOP, Row, Source, open_source, rows_of

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}


@dataclass(frozen=True)
class Wanted:
    """The roles that a reader knows, and the headings that the user named."""

    roles: Sequence[Role]
    named: frozenset[str]

    def count(self, cells: Sequence[Any]) -> int:
        """How many different things a row names."""
        texts = [cell for cell in cells if isinstance(cell, str) and cell and len(cell) < 200 and not is_number(cell)]
        found = {text for text in texts if self.named & {key(text), key(bracketed(text)[0])}}
        return len(found | {text for text in texts if any(heading_of(role, text)[0] for role in self.roles)})


@dataclass
class Layout:
    """A table that has been found, before any column is picked."""

    name: str
    wanted: Wanted
    options: Options
    form: str
    separator: str
    row_word: str  # "column" if the table runs across the page
    headings: list[str]
    units: list[str]
    pairs: dict[str, int]  # a digitizer's curves: the name of each, and the column of its X
    header: list[Row]
    above: list[Row]
    body: list[Row]

    @property
    def column_word(self) -> str:
        """What the user calls the cells of one quantity."""
        return "column" if self.row_word == "row" else "row"

    @cached_property
    def numeric(self) -> list[int]:
        """The columns that have a number near the top."""
        return [i for i in range(len(self.headings)) if any(is_number(row.at(i)) for row in self.body[:TOP])]


def _is_data(row: Row) -> bool:
    return len(list(islice(filter(is_number, row.cells), 2))) == 2


def _words(line: str, wanted: Wanted) -> list[str]:
    """The cells of a line of plain columns. A unit stays with its number or heading."""
    line = line.strip()
    if line.startswith("#") and wanted.count(line[1:].split()[:50]) < 2:
        return [line]
    tokens = re.findall(r'"[^"]*"|[^ \t]+', line.lstrip("#"))
    is_aligned = not any(map(is_number, tokens)) and len(wide := re.split(r"[ \t]{2,}", line.lstrip("# "))) > 1
    if is_aligned and (wanted.count(wide) > 1 or wanted.count(tokens[:50]) < 2):
        return wide
    cells: list[str] = []
    for token in (token.strip('"') for token in tokens[: MOST_COLUMNS + 1]):
        last = cells[-1] if cells else ""
        joined = f"{last} {token}"
        if not last or is_number(token):
            together = False
        elif is_number(last):
            together = is_number(joined)
        else:
            together = (token[:1] in "([" and last[0] not in "([") or len(re.findall(r"[(\[]|[)\]]", last)) % 2 == 1
            together |= last[-1] not in ")]" and len(token) > 1 and wanted.count([joined]) == 1
        if together:
            cells[-1] = joined
        else:
            cells.append(token)
    return cells


def _split(text: str, separator: str, wanted: Wanted) -> Iterator[tuple[int, list[str]]]:
    if separator == " ":
        yield from ((number, _words(line, wanted)) for number, line in enumerate(text.split("\n"), 1))
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    for cells in reader:
        if reader.line_num - start > 1 and any(len(re.findall(r"\n[-\d]", cell)) > 1 for cell in cells):
            raise InputError(f"Row {start} opens a quotation mark that swallows the rows below it. Remove the mark.")
        yield start, cells
        start = reader.line_num + 1


def _text_rows(source: Source, wanted: Wanted) -> tuple[str, list[Row]]:
    text = source.text or ""
    sample = "\n".join(line[:5000] for line in text[:200_000].split("\n")[: 2 * TOP])

    def merit(separator: str) -> tuple[bool, bool, float]:
        lines = enumerate(sample.split("\n"))
        rows = rows_of("", ((n, cells[:99]) for n, line in lines for _, cells in _split(line, separator, wanted)))
        data = [row.cells for row in rows if _is_data(row)]
        share = sum(sum(map(is_number, cells)) / (len(cells) - cells.count("")) for cells in data)
        return bool(data), any(wanted.count(row.cells) > 1 for row in rows), share

    declared = re.match(r'"?sep=([\t;|,])', text)
    separator = declared[1] if declared else max((s for s in SEPARATORS if s in sample), key=merit, default=",")
    try:
        return separator, rows_of(source.name, _split(text, separator, wanted))
    except csv.Error:
        raise InputError(f"{source.name} has an unclosed quotation mark, or a cell too long to read.") from None


def _heading_row(rows: list[Row], wanted: Wanted) -> int | None:
    """The row that names the most columns, among those above the numbers."""
    best, most = None, 1
    for i, row in enumerate(rows[:TOP]):
        count = wanted.count(row.cells)
        if _is_data(row) and count < 2:
            if best is not None:
                break
        elif count >= max(most, 2) and (best is None or not _is_units(row)):
            best, most = i, count
    return best


def _is_units(row: Row) -> bool:
    texts = [cell for cell in row.cells if cell != ""]
    known = sum(isinstance(cell, str) and unit_in(cell.lstrip("# ")) is not None for cell in texts)
    return not _is_data(row) and 2 * known >= len(texts)


def _turned(rows: list[Row]) -> list[Row]:
    """The rows of numbers, with rows and columns exchanged."""
    data = [row for row in rows[:TOP] if _is_data(row)]
    width = max((len(row.cells) for row in data), default=0)
    return rows_of("", ((i + 1, [row.at(i) for row in data]) for i in range(width)))


def _is_labelled_across(rows: list[Row], wanted: Wanted) -> bool:
    """Whether the rows start with the names of quantities, as in a catalogue."""
    return any(wanted.count(labels.cells) > 1 for labels in _turned(rows)[:1])


def _runs_across(name: str, rows: list[Row], wanted: Wanted, options: Options) -> bool:
    """Whether a table runs across the page. With no known headings, that shows as a first row that rises."""
    if _heading_row(rows, wanted) is not None:
        return False
    if _is_labelled_across(rows, wanted):
        return True
    data = [row for row in rows[:TOP] if _is_data(row)]
    if not data:
        return False
    above = rows[: rows.index(data[0])]
    if above and len(above[-1].cells) - above[-1].cells.count("") > 1 and _may_head(above[-1], data[0]):
        return False
    first = np.array([rough_number(cell) for cell in data[0].cells if is_number(cell)])
    if len(first) < 3 or not (np.all(np.diff(first) > 0) or np.all(np.diff(first) < 0)):
        return False
    if all(not is_number(row.cells[0]) and not is_empty(row.cells[0]) for row in data):
        # Each row has a label. Numbers in `columns` count columns, as they do in any table of labelled points.
        return all(pick is None or isinstance(pick, str) for pick in options.picks)
    if len(first) <= len(data):
        return False
    if len(data) == 2 and len(first) > 3:
        return True  # two points would be no curve
    raise InputError(
        f"{name} has no headings, and its numbers could run down the page or across it. Put a heading above each "
        "column, or at the start of each row."
    )


def _sheet(source: Source, sheet: Any, wanted: Wanted) -> str:
    titles = list(source.sheets)
    if sheet is not None:
        for number, title in enumerate(titles, 1):
            if key(sheet) == key(title) if isinstance(sheet, str) else sheet == number:
                return title
        raise InputError(f"{source.name} has no sheet {sheet!r} (numbers count from 1). {nearest(sheet, titles)}")
    filled = {title: rows for title, rows in source.sheets.items() if any(map(_is_data, rows[: 2 * TOP]))}
    named = [
        title
        for title, rows in filled.items()
        if _heading_row(rows, wanted) is not None or _is_labelled_across(rows, wanted)
    ]
    visible = [[title for title in group if title not in source.hidden] for group in (named, filled)]
    found = visible[0] or visible[1] or named or list(filled) or titles[:1] or [""]
    if len(found) > 1:
        listed = ", ".join(map(quoted, found[:10]))
        raise InputError(f"{source.name} has a table on each of the sheets {listed}. Pick one: sheet={found[0]!r}.")
    return found[0]


def find_layout(path: Any, roles: Sequence[Role], options: Options) -> Layout:
    """Open a file, and find the table in it that holds these roles."""
    source, wanted = open_source(path, options.encoding), Wanted(roles, options.named_headings)
    sheet, skip = options.sheet, options.skip_rows
    if sheet is not None and source.form != "workbook":
        raise InputError(f"sheet is for a workbook, and {source.name} is not one. Leave it out.")
    if source.text is None:
        title = _sheet(source, sheet, wanted)
        separator, rows, form = "", source.sheets.get(title, []), source.form and f"sheet {quoted(title)}"
    else:
        separator, rows = _text_rows(source, wanted)
        form = f"{source.form}, split at {SEPARATORS[separator]}"
    row_word = "row"
    if _runs_across(source.name, rows, wanted, options):
        rows, row_word, form = _turned(rows), "column", f"{form}, running across the page"
    if rows and (absent := [number for number in skip if not min(rows[0].number, 1) <= number <= rows[-1].number]):
        raise InputError(f"skip_rows names {row_word} {min(absent)}, which is not in {source.name}.")
    skipped, rows = [row for row in rows if row.number in skip], [row for row in rows if row.number not in skip]

    top, header = _header(source.name, rows, wanted)
    width = max(len(row.cells) for row in rows[top : top + TOP])
    texts = [[_text(row.at(i)) for i in range(width)] for row in header]
    headings, units = (*texts, [""] * width, [""] * width)[:2]
    pairs = {}
    if len(header) == 2 and _is_pairs(header[1]):
        pairs = {headings[i]: i for i in range(width - 1) if units[i].upper() == "X" and headings[i]}
        names = [headings[i - 1] if axis.upper() == "Y" else headings[i] for i, axis in enumerate(units)]
        headings = [f"{name} {axis}".strip() for name, axis in zip(names, units, strict=True)]
        units = [""] * width
    above, body = rows[:top] + skipped, rows[top + len(header) :]
    return Layout(source.name, wanted, options, form, separator, row_word, headings, units, pairs, header, above, body)


def _header(name: str, rows: list[Row], wanted: Wanted) -> tuple[int, list[Row]]:
    """Where the table starts among the rows, and its rows of headings and units, of which there may be none."""
    top = _heading_row(rows, wanted)
    if top is not None:
        return top, [rows[top], *(row for row in rows[top + 1 : top + 2] if _under_headings(row, wanted))]
    first = next((i for i, row in enumerate(rows[: 2 * TOP]) if _is_data(row)), None)
    if first is None:
        raise InputError(f"{name} holds no table: no row near its top has two numbers.")
    top = first
    # Headings that we do not know stand directly above the numbers, with perhaps a row of units between.
    while top and first - top < 2 and _may_head(rows[top - 1], rows[first]):
        if first > top and not (_is_units(rows[top]) or _is_pairs(rows[top])):
            break
        top -= 1
    return top, rows[top:first]


def _text(cell: Any) -> str:
    return " ".join(cell.lstrip("#").split()) if isinstance(cell, str) else f"{cell:g}"


def _may_head(row: Row, data: Row) -> bool:
    return not any(is_number(cell) and is_number(data.at(i)) for i, cell in enumerate(row.cells)) and len(row.cells) > 1


def _is_pairs(row: Row) -> bool:
    return [str(cell).upper() for cell in row.cells if cell != ""][:2] == ["X", "Y"]


def _under_headings(row: Row, wanted: Wanted) -> bool:
    if any(is_number(cell) and cell not in ("1", 1) for cell in row.cells) or _is_data(row):
        return False
    texts = [cell.lstrip("# ") for cell in row.cells if isinstance(cell, str) and cell]
    return _is_pairs(row) or _is_units(row) or any(fits(role, text) for role in wanted.roles for text in texts)
