"""The one table reader: columns picked by name, rows sorted into data and notes, and a record of what was read."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, choose, expect, nearest
from turbolab.core.units.quantity import Q
from turbolab.files.table.cells import Style, Values, is_empty, is_number, marks_in, quoted, read_values
from turbolab.files.table.columns import column_label, find_columns, unit_above
from turbolab.files.table.headings import SPEED, Role, has_factor, heading_of, key
from turbolab.files.table.layout import Layout, Wanted, find_layout
from turbolab.files.table.source import MOST_ROWS, Row, open_source, too_many_rows

_ALIASES = {"pressure": "head", "head": "pressure", "power": "shaft_power", "npsh": "npsh_required"}
_SUMMARY = re.compile(r"(?i)(grand |sub)?(totals?|sum|summe|mean|average|avg|max(imum)?|min(imum)?|std|stdev)\W*")


def headings_of(outcome: Any) -> list[str]:
    """The headings of the table that gave a machine or an error, for the upload box to offer."""
    return list(vars(outcome).get("_headings", ()))


@contextmanager
def offering(headings: list[str]) -> Iterator[None]:
    """Attach the headings to an error, which another choice of columns or units may settle."""
    try:
        yield
    except InputError as error:
        vars(error)["_headings"] = headings
        raise


@dataclass
class Column:
    """One quantity of a table against the table's first, both in SI, with the row that each point came from."""

    role: Role
    label: str
    rows: list[int]
    x: Values
    y: Values

    def quantity(self, axis: str = "y", order: Any = slice(None)) -> Any:
        """The values in the file's own unit."""
        values: Values = getattr(self, axis)
        if values.kind is None:
            return Q(values.held[order], values.unit)
        return Q(values.held[order] / values.kind.read(Q(1.0, values.unit), "unit"), values.unit)


@dataclass
class Table:
    columns: dict[str, Column] = field(default_factory=dict)
    shown: list[tuple[str, str]] = field(default_factory=list)  # what was read, as rows of a table
    notes: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)  # the first cell of each column of words that was asked for
    headings: list[str] = field(default_factory=list)
    row_word: str = "row"


def runs(numbers: Iterable[int]) -> str:
    """Row numbers in brief.

    >>> runs([1, 2, 3, 7])
    '1 to 3, 7'
    """
    spans: list[list[int]] = []
    for number in sorted(set(numbers)):
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return ", ".join(f"{a} to {b}" if b > a else str(a) for a, b in spans[:8]) + ", ..." * (len(spans) > 8)


def _by_role(argument: Any, name: str, roles: Sequence[Role], example: str) -> dict[str, Any]:
    expect(argument or {}, name, Mapping, f"a dictionary like {name}={example}")
    known, found = [role.name for role in roles], {}
    for typed, value in (argument or {}).items():
        role = str(typed).strip().lower().replace(" ", "_")
        role = role if role in known else _ALIASES.get(role, role)
        if role not in known:
            raise InputError(f"{name} names {typed!r}, which is not read here. {nearest(typed, known)}")
        found[role] = value
    return found


def read_table(
    path: Any,
    roles: Sequence[Role],
    needed: int,
    *,
    units: Any = None,
    columns: Any = None,
    sheet: Any = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Any = (),
    exported: Sequence[Role] = (),
) -> Table:
    """Read each role that is there against the first. The first `needed` must be. `exported` roles count only in
    a table that has a column "fit", as ours do."""
    given = _by_role(units, "units", roles, '{"flow": "gpm"}')
    picked = _by_role(columns, "columns", roles, '{"flow": "Q"}')
    for name, unit in given.items():
        expect(unit, f'units["{name}"]', str, 'the name of a unit, like "gpm"')
    decimal = None if decimal is None else choose(decimal, "decimal", (".", ","))
    skip = list(skip_rows) if isinstance(skip_rows, Iterable) else [skip_rows]
    if isinstance(skip_rows, Integral) or not all(isinstance(number, Integral) for number in skip):
        raise InputError("skip_rows must be a list of row numbers, like skip_rows=[7, 8].")
    named = [part for pick in picked.values() for part in (pick if isinstance(pick, tuple | list) else [pick])]
    wanted = Wanted(roles, frozenset(key(part) for part in named if isinstance(part, str)))
    source = open_source(path, encoding)
    layout = find_layout(source, sheet, wanted, frozenset(skip))
    table = Table(headings=layout.headings, row_word=layout.row_word)
    table.shown.append(("read from", ", ".join(part for part in (source.name, layout.form) if part)))
    words: dict[str, int] = {name: layout.headings.index(name) for name in ("fit", "fluid") if name in layout.headings}
    if exported and "fit" in words and layout.body and ": " in str(layout.body[0].at(words["fit"])):
        roles, table.texts = [*roles, *exported], {name: str(layout.body[0].at(i)) for name, i in words.items()}
    with offering(layout.headings):
        places = find_columns(layout, roles, needed, picked, given)
        body = _data_rows(layout, places, table)
        if len(body) > MOST_ROWS:
            raise too_many_rows(source.name)
        _read_columns(layout, roles[0], places, body, given, decimal, table)
        if missing := [role for role in roles[1:needed] if role.name not in table.columns]:
            raise InputError(f"The {missing[0].words} column of {source.name} holds no numbers.")
    if not columns and not any(layout.headings):
        table.shown.append(("no headings", "the columns are taken in the order above"))
    used = {i for pair in places.values() for i in pair} | {words[name] for name in table.texts}
    others = [quoted(heading) for i, heading in enumerate(layout.headings) if heading and i not in used]
    if others:
        table.shown.append(("not read", ", ".join(others[:4]) + f" and {len(others) - 4} more" * (len(others) > 4)))
    return table


def _data_rows(layout: Layout, places: dict[Role, tuple[int, int]], table: Table) -> list[Row]:
    """The rows of numbers. A row that may be data is kept, so that its bad cell is reported and not passed over."""
    xs, used = {x for x, _ in places.values()}, {i for pair in places.values() for i in pair}
    sound = [any(is_number(row.at(x)) and is_number(row.at(y)) for x, y in places.values()) for row in layout.body]
    last = max((i for i, good in enumerate(sound) if good), default=len(sound))
    repeats = [row.cells for row in layout.header]
    data: list[Row] = []
    skipped, breaks = [row.number for row in layout.above], []
    for i, row in enumerate(layout.body):
        labels = [cell for cell in row.cells[:2] if isinstance(cell, str)]
        is_note = any(_SUMMARY.fullmatch(cell) for cell in labels) and (i >= last - 3 or not sound[i])
        is_note |= str(row.cells[0]).startswith("#") and not re.match(r"#[A-Z/0]+[!?]|#N/A|#+$", str(row.cells[0]))
        if not (sound[i] or is_note):
            filled = [row.at(j) for j in used if not is_empty(row.at(j))]
            lead = str(row.at(min(xs)))
            is_note = not filled or row.cells in repeats or (len(filled) == 1 and lead != "" and filled[0] == lead)
            is_note |= len(filled) == 1 and not is_number(filled[0]) and not any(is_number(row.at(x)) for x in xs)
            if i > last and not is_note and not re.match(r"[-+.,]?\d", lead):
                apart = row.number > layout.body[last].number + i - last or lead.endswith(":") or lead.count(" ") > 1
                apart |= layout.separator == " " or bool(heading_of(SPEED, lead)[0])
                is_note = apart or not any(map(is_number, filled))
            if is_note and data and i < last and any(not is_empty(cell) and not is_number(cell) for cell in row.cells):
                breaks.append(row)
        if is_note:
            skipped.append(row.number)
        else:
            data.append(row)
    word = layout.row_word
    if breaks:
        text = next(cell for cell in breaks[0].cells if cell != "")
        table.notes.append(
            f"{word.title()} {breaks[0].number} ({quoted(text)}) interrupts the table, and both parts were read as "
            "one curve. If they are two, leave one out with skip_rows=."
        )
    if not data:
        raise InputError("No numbers follow the headings.")
    table.shown.append((f"{word}s read", runs(row.number for row in data)))
    if skipped:
        table.shown.append((f"{word}s skipped", runs(skipped)))
    _check_widths(layout, data)
    return data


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


def _read_columns(
    layout: Layout,
    first: Role,
    places: dict[Role, tuple[int, int]],
    body: list[Row],
    given: dict[str, str],
    decimal: str | None,
    table: Table,
) -> None:
    used = {i for pair in places.values() for i in pair}
    style = Style(decimal, marks_in(row.at(i) for i in used for row in body), layout.separator, layout.row_word)
    if "," in ({decimal} if decimal else style.marks):
        table.shown.append(("decimal mark", "comma" if decimal or len(style.marks) == 1 else "comma and point"))
    known: dict[int, tuple[np.ndarray, Values]] = {}

    def read(role: Role, i: int, gaps_matter: bool) -> tuple[np.ndarray, Values]:
        if i not in known:
            filled = np.array([not is_empty(row.at(i)) for row in body])
            rows, label = [row for row, has in zip(body, filled, strict=True) if has], column_label(layout, i)
            where, cells = [row.number for row in rows], [row.at(i) for row in rows]
            if role.name not in given and any(map(has_factor, (layout.headings[i], layout.units[i]))):
                raise InputError(
                    f"The heading of {label} holds a factor, which could multiply or divide. Give the unit that the "
                    f'numbers are in as they stand, like units={{"{role.name}": "{role.example}"}}, or write them out.'
                )
            values = read_values(role, label, where, cells, unit_above(layout, role, i), given.get(role.name), style)
            gaps = runs(row.number for row, has in zip(body, filled, strict=True) if not has and gaps_matter)
            if not role.name.startswith("fluid_"):
                empty = f"; none in {layout.row_word} {gaps}" * bool(gaps)
                table.shown.append((role.words, f"{label} in {values.how}{empty}"))
            known[i] = filled, values
        return known[i]

    for role, (x, y) in places.items():
        if all(is_empty(row.at(y)) for row in body):
            continue
        lone = next((row for row in body if is_empty(row.at(x)) and not is_empty(row.at(y))), None)
        if lone:
            raise InputError(
                f"{layout.row_word.title()} {lone.number} has {quoted(lone.at(y))} in {column_label(layout, y)} but no "
                f"{first.words}. Fill it in, or leave it out with skip_rows=[{lone.number}]."
            )
        (has_x, xs), (has_y, ys) = read(first, x, False), read(role, y, not layout.pairs)
        rows = [row.number for row, has in zip(body, has_y, strict=True) if has]
        table.columns[role.name] = Column(
            role, column_label(layout, y), rows, xs._replace(held=xs.held[has_y[has_x]]), ys
        )
