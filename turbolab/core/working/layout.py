"""The order in which a working is read: what was given, what was assumed, and then the steps."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from turbolab.core.units.typed import Assumed, Typed, TypedCount
from turbolab.core.working.line import Entry, Known, Line
from turbolab.core.working.trace import sources_of


class Datum(NamedTuple):
    """A value that was typed or assumed, with the index of its line and the heading that it stands under."""

    symbol: str
    entry: Entry
    at: int
    section: str

    @property
    def key(self) -> tuple[str, float]:
        """What makes it the same as another: its symbol and value."""
        return self.symbol, self.entry[0]


def data_in(lines: Sequence[Line]) -> list[Datum]:
    """Every typed or assumed value in `lines`, each time that it is brought in."""
    listed = {id(value) for line in lines for value, _ in line.outputs.values()}
    data, section = [], ""
    for index, line in enumerate(lines):
        if line.role == "heading":
            section = line.title
        brought = {name: entry for name, entry in line.inputs.items() if id(entry[0]) not in listed}
        if line.role in ("given", "assume"):
            brought = line.outputs
        for name, entry in brought.items():
            if isinstance(entry[0], Typed | TypedCount | Assumed):
                data.append(Datum(name, entry, index, section))
    return data


def arranged(lines: Sequence[Line]) -> list[Line]:
    """A working's `lines` in reading order, with each given and assumption listed once, at the top."""
    lines = list({id(line): line for line in lines}.values())
    data = data_in(lines)
    places = _places(lines, data)
    given: dict[str, Known] = {"Given": {}}
    assumed: dict[str, Known] = {line.title: {} for line in lines if line.role == "assume"}
    for datum, place in zip(data, places, strict=True):
        if place is None:
            continue
        value, suffix = datum.entry[0], f" ({place})" if place else ""
        if isinstance(value, Assumed):
            assumed.setdefault(value.reason + suffix, {})[datum.symbol] = datum.entry
        else:
            given.setdefault("Given" + suffix, {})[datum.symbol] = datum.entry
    at_top = {datum.key for datum, place in zip(data, places, strict=True) if place is not None}
    in_words = {line.title for line in lines if line.role == "assume" and not line.outputs}
    top = [Line("given", title, "", {}, symbols) for title, symbols in given.items() if symbols]
    for reason, symbols in assumed.items():
        if symbols or reason in in_words:
            top.append(Line("assume", f"Assumed, {reason}" if symbols else f"Assumed: {reason}", "", {}, symbols))
    return top + _merged(_body(lines, at_top))


def _places(lines: Sequence[Line], data: list[Datum]) -> list[str | None]:
    """Where each datum is listed: "" with the rest, under its section's name, or None if only its place tells."""
    values = Counter(symbol for symbol, _ in {datum.key for datum in data})
    titles = Counter(line.title for line in lines if line.role == "heading")
    in_section = Counter((section, symbol) for section, (symbol, _) in {(datum.section, datum.key) for datum in data})
    unclear = {section for (section, _), count in in_section.items() if count > 1}
    unclear |= {title for title, count in titles.items() if count > 1}
    apart = {datum.section for datum in data if values[datum.symbol] > 1}
    places: list[str | None] = []
    for datum in data:
        sections = {other.section for other in data if other.key == datum.key} - unclear
        if values[datum.symbol] > 1:
            places.append(None if datum.section in unclear else datum.section)
        elif len(sections) == 1 and sections <= apart and not isinstance(datum.entry[0], Assumed):
            places.append(sections.pop())
        else:
            places.append("")
    return places


def _body(lines: Sequence[Line], at_top: set[tuple[str, float]]) -> list[Line]:
    """The lines without the data that are listed at the top, or the headings that had only those under them."""
    body: list[Line] = []
    for index, line in enumerate(lines):
        if line.role not in ("given", "assume"):
            body.append(line)
            continue
        body += _data_in_place(line, lines[:index], at_top)
        ends_section = index + 1 == len(lines) or lines[index + 1].role == "heading"
        if ends_section and body and body[-1].role == "heading":
            body.pop()
    return body


def _data_in_place(line: Line, earlier: Sequence[Line], at_top: set[tuple[str, float]]) -> Iterator[Line]:
    for name, entry in line.outputs.items():
        value = entry[0]
        if not isinstance(value, Typed | TypedCount | Assumed):
            if all(symbol != name for _, symbol in sources_of(earlier, name, entry)):
                yield Line("given", "With", "", {}, {name: entry})
        elif (name, value) not in at_top:
            title = f"Assumed, {value.reason}" if isinstance(value, Assumed) else "Given"
            yield Line("given", title, "", {}, {name: entry})


def _merged(lines: list[Line]) -> list[Line]:
    merged: list[Line] = []
    for line in lines:
        follows = merged and line.role == merged[-1].role == "given" and line.title == merged[-1].title
        if follows and not line.outputs.keys() & merged[-1].outputs:
            line = line._replace(outputs=merged.pop().outputs | line.outputs)
        merged.append(line)
    return merged
