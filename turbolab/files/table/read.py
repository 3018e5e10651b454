"""The one table reader: from a table's layout to its columns in SI, and a record of what was read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from turbolab.core.errors import InputError
from turbolab.files.table.cells import Style, is_empty, is_number, marks_in, quoted
from turbolab.files.table.columns import Places, column_label, find_columns, unit_above
from turbolab.files.table.headings import Role, has_factor
from turbolab.files.table.layout import Layout
from turbolab.files.table.options import Options, runs
from turbolab.files.table.rows import sort_rows
from turbolab.files.table.source import MOST_ROWS, Row, too_many_rows
from turbolab.files.table.values import Values, read_values


@dataclass
class Column:
    """One quantity of a table against the table's first, both in SI, with the row that each point came from."""

    role: Role
    label: str
    rows: np.ndarray
    x: Values
    y: Values

    def only(self, points: np.ndarray) -> "Column":
        """The column at some of its points, picked by index or by mask."""
        return Column(self.role, self.label, self.rows[points], self.x.only(points), self.y.only(points))


@dataclass
class Table:
    """What was read from a file."""

    options: Options
    row_word: str  # "column" if the table runs across the page
    rows: list[int]  # those that hold data
    columns: dict[str, Column] = field(default_factory=dict)
    shown: list[tuple[str, str]] = field(default_factory=list)  # what was read, as rows of a table
    notes: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)  # in a table that we exported, its "fit" and "fluid"


def read_table(layout: Layout, needed: int, exported: Sequence[Role] = ()) -> Table:
    """Read each of the layout's roles that is there against the first.

    The first `needed` must be there. `exported` roles count only in a table that has a column "fit", as ours do.
    """
    if not layout.body:
        raise InputError("No numbers follow the headings.")
    roles, words = layout.wanted.roles, _exported_words(layout) if exported else {}
    places = find_columns(layout, [*roles, *exported] if words else roles, needed)
    data, skipped, notes = sort_rows(layout, places)
    if len(data) > MOST_ROWS:
        raise too_many_rows(layout.name)
    table = Table(layout.options, layout.row_word, [row.number for row in data], notes=notes)
    table.texts = {name: str(layout.body[0].at(i)) for name, i in words.items()}
    table.shown.append(("read from", ", ".join(part for part in (layout.name, layout.form) if part)))
    table.shown.append((f"{layout.row_word}s read", runs(table.rows)))
    if skipped:
        table.shown.append((f"{layout.row_word}s skipped", runs(skipped)))
    _read_columns(layout, places, data, table)
    if missing := [role for role in roles[1:needed] if role.name not in table.columns]:
        raise InputError(f"The {missing[0].words} column of {layout.name} holds no numbers.")
    if not layout.options.columns and not any(layout.headings):
        table.shown.append(("no headings", f"the {layout.column_word}s are taken in the order above"))
    if others := _not_read(layout, data, {i for pair in places.values() for i in pair} | set(words.values())):
        table.shown.append(("not read", others))
    return table


def _exported_words(layout: Layout) -> dict[str, int]:
    """The columns of words that `curve_table` writes, if this is such a table."""
    words: dict[str, int] = {name: layout.headings.index(name) for name in ("fit", "fluid") if name in layout.headings}
    return words if "fit" in words and ": " in str(layout.body[0].at(words["fit"])) else {}


def _not_read(layout: Layout, data: list[Row], used: set[int]) -> str:
    others = [
        quoted(heading) if heading else column_label(layout, i)
        for i, heading in enumerate(layout.headings)
        if i not in used and (heading or is_number(data[0].at(i)))
    ]
    listed = ", ".join(others[:4])
    return listed if len(others) <= 4 else f"{listed} and {len(others) - 4} more"


def _read_columns(layout: Layout, places: Places, data: list[Row], table: Table) -> None:
    first, decimal = layout.wanted.roles[0], layout.options.decimal
    used = {i for pair in places.values() for i in pair}
    marks = marks_in(row.at(i) for i in used for row in data)
    style = Style(layout.options, marks, layout.separator, layout.row_word)
    if "," in ({decimal} if decimal else marks):
        table.shown.append(("decimal mark", "comma" if decimal or len(marks) == 1 else "comma and point"))
    numbers = np.array(table.rows)
    filled = {i: np.array([not is_empty(row.at(i)) for row in data]) for i in used}
    xs: dict[int, Values] = {}
    for role, (x, y) in places.items():
        if not filled[y].any():
            continue
        if (lone := np.flatnonzero(filled[y] & ~filled[x])).size:
            row = data[lone[0]]
            raise InputError(
                f"{layout.row_word.title()} {row.number} has {quoted(row.at(y))} in {column_label(layout, y)} but no "
                f"{first.words}. Fill it in, or leave it out with {layout.options.skipping(numbers[lone])}."
            )
        if x not in xs:
            xs[x] = _read_column(layout, first, x, data, style)
            whose = first.words if len(xs) == 1 else f"{first.words} for the {role.words}"
            table.shown.append((whose, f"{column_label(layout, x)} in {xs[x].how}"))
        ys, label = _read_column(layout, role, y, data, style), column_label(layout, y)
        if role in layout.wanted.roles:
            how = f"{label} in {ys.how}"
            if not layout.pairs and not filled[y].all():
                how += f"; none in {layout.row_word} {runs(numbers[~filled[y]])}"
            table.shown.append((role.words, how))
        table.columns[role.name] = Column(role, label, numbers[filled[y]], xs[x].only(filled[y][filled[x]]), ys)


def _read_column(layout: Layout, role: Role, i: int, data: list[Row], style: Style) -> Values:
    label, rows = column_label(layout, i), [row for row in data if not is_empty(row.at(i))]
    if role.name not in layout.options.units and any(map(has_factor, (layout.headings[i], layout.units[i]))):
        raise InputError(
            f"The heading of {label} holds a factor, which could multiply or divide. Give the unit that the numbers "
            f"are in as they stand, like {layout.options.with_unit(role.name, role.example)}, or write them out."
        )
    where, cells = [row.number for row in rows], [row.at(i) for row in rows]
    return read_values(role, label, where, cells, unit_above(layout, role, i), style)
