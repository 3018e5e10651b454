"""Which rows under the headings are data. A row that may be data is kept, so that its bad cell is reported."""

import re
from typing import NamedTuple

from turbolab.core.errors import InputError
from turbolab.files.table.cells import is_empty, is_number, quoted, rough_number
from turbolab.files.table.columns import Places
from turbolab.files.table.headings import SPEED, heading_of
from turbolab.files.table.layout import Layout
from turbolab.files.table.options import runs
from turbolab.files.table.source import Row

_SUMMARY = re.compile(r"(?i)(grand |sub)?(totals?|sum|summe|mean|average|avg|max(imum)?|min(imum)?|std|stdev)\W*")
_CELL_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|#+$")
_STARTS_AS_NUMBER = re.compile(r"[-+.,]?\d")


class Sorted(NamedTuple):
    """A table's rows of numbers, the numbers of its other rows, and any warning."""

    data: list[Row]
    skipped: list[int]
    notes: list[str]


def sort_rows(layout: Layout, places: Places) -> Sorted:
    """Part the rows of numbers from titles, remarks and summaries."""
    body, used = layout.body, {i for pair in places.values() for i in pair}
    sound = [any(is_number(row.at(x)) and is_number(row.at(y)) for x, y in places.values()) for row in body]
    last = max((i for i, good in enumerate(sound) if good), default=len(body))
    lead = min(x for x, _ in places.values())
    data: list[Row] = []
    skipped, breaks = [row.number for row in layout.above], []
    for i, row in enumerate(body):
        if _is_comment(row) or (_is_summary(row) and (i >= last - 3 or not sound[i])):
            skipped.append(row.number)
        elif sound[i]:
            data.append(row)
        elif _is_remark(row, used, lead) or (i > last and _is_footnote(layout, i, last, lead)):
            skipped.append(row.number)
            if data and i < last and any(not is_empty(cell) and not is_number(cell) for cell in row.cells):
                breaks.append(row)
        else:
            data.append(row)
    if not data:
        raise InputError("No numbers follow the headings.")
    notes = [_interruption(layout, data, breaks, lead)] if breaks else []
    above = [row for row in layout.above if row.number not in layout.options.skip_rows]
    if len(unread := [row.number for row in above if is_number(row.cells[0]) and is_number(row.at(1))]) > 2:
        notes.append(f"The numbers in {layout.row_word}s {runs(unread)} stand above the headings, and were not read.")
    _check_widths(layout, data)
    return Sorted(data, skipped, notes)


def _is_comment(row: Row) -> bool:
    return str(row.cells[0]).startswith("#") and not _CELL_ERROR.match(str(row.cells[0]))


def _is_summary(row: Row) -> bool:
    return any(isinstance(cell, str) and _SUMMARY.fullmatch(cell) for cell in row.cells[:2])


def _is_remark(row: Row, used: set[int], lead: int) -> bool:
    """Whether the columns that are read hold no more than their leading cell, or only words."""
    filled = {i: row.at(i) for i in used if not is_empty(row.at(i))}
    if filled.keys() <= {lead}:
        return True
    first = str(row.at(lead))
    return not (_STARTS_AS_NUMBER.match(first) or _CELL_ERROR.match(first) or any(map(is_number, filled.values())))


def _is_footnote(layout: Layout, i: int, last: int, lead: int) -> bool:
    """Whether a row below the last good one, with a number in it, stands apart or reads like "Speed, 1450"."""
    text = str(layout.body[i].at(lead))
    if _STARTS_AS_NUMBER.match(text):
        return False
    after_a_gap = layout.body[i].number - layout.body[last].number > i - last
    is_label = text.endswith(":") or text.count(" ") > 1 or bool(heading_of(SPEED, text)[0])
    return after_a_gap or is_label or layout.separator == " "


def _interruption(layout: Layout, data: list[Row], breaks: list[Row], lead: int) -> str:
    """The note on words between rows of numbers. New headings start a second table, unless they head a new page."""
    word, options = layout.row_word, layout.options
    headings = [row for row in breaks if layout.wanted.count(row.cells) > 1 or _repeats_headings(layout, row)]
    for heading in headings:
        above = [row for row in data if row.number < heading.number]
        below = [row for row in data if row.number > heading.number]
        if not below or (_repeats_headings(layout, heading) and _runs_on(above, below[0], lead)):
            continue
        end, title = above[-1].number, quoted(" ".join(str(cell) for cell in heading.cells if cell != ""))
        raise InputError(
            f"{word.title()} {heading.number} ({title}) heads a second table. For the first, give "
            f"{options.skipping(range(end + 1, layout.body[-1].number + 1))}. For the second, give "
            f"{options.skipping(range(layout.header[0].number if layout.header else data[0].number, end + 1))}."
        )
    first, rest = breaks[0], range(breaks[0].number, layout.body[-1].number + 1)
    text = next(cell for cell in first.cells if cell != "")
    return (
        f"{word.title()} {first.number} ({quoted(text)}) interrupts the table, and both parts were read as one curve. "
        f"If they are two, leave out {word}s {runs(rest)} with {options.skipping(rest)}."
    )


def _repeats_headings(layout: Layout, row: Row) -> bool:
    return any(row.cells == heading.cells for heading in layout.header)


def _runs_on(above: list[Row], below: Row, lead: int) -> bool:
    """Whether the leading column keeps its direction across a break."""
    first, last, following = (rough_number(row.at(lead)) for row in (above[0], above[-1], below))
    return (following - last) * (last - first) >= 0


def _check_widths(layout: Layout, data: list[Row]) -> None:
    """A gap in plain columns, or a bare comma inside a number, would move cells under the wrong heading."""
    if layout.separator not in (" ", ",") or layout.row_word != "row":
        return
    width = len((layout.header or data)[0].cells)
    for row in data:
        if layout.separator == " " and (len(row.cells) < width or any(map(is_number, row.cells[width:]))):
            advice = "Put - in each gap and two spaces between headings, or save the table as CSV"
        elif not layout.pairs and any(map(is_number, row.cells[width:])):
            advice = "If a number holds a comma, put it in quotes or separate the cells with semicolons"
        else:
            continue
        text = quoted(layout.separator.join(map(str, row.cells)))
        raise InputError(f"Row {row.number} ({text}) has {len(row.cells)} cells where {width} are due. {advice}.")
