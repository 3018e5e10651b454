"""Which lines of a working lead to an answer.

A value is followed by what it is, not by its symbol, because sheets are included in one another and use symbols again.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from turbolab.core.units.typed import Assumed, Typed
from turbolab.core.working.line import Entry, Line


def sources_of(lines: Sequence[Line], name: str, entry: Entry) -> list[tuple[int, str]]:
    """Where a value came from.

    Parameters
    ----------
    lines : sequence of Line
        The lines to search.
    name, entry : str, (value, Kind)
        The value's symbol, or "" if it has none, and the value.

    Returns
    -------
    list of (int, str)
        The index of the last line that gave it, and its symbol there; none if no line did. If only its size tells,
        as when two speeds happen to be equal, every line that could have.
    """
    found: dict[int, list[tuple[int, str]]] = {}
    for index, line in enumerate(lines):
        for symbol, output in line.outputs.items():
            if likeness := _likeness(entry, output, same_symbol=symbol == name):
                found.setdefault(likeness, []).append((index, symbol))
    best = max(found, default=0)
    return found[best][-1:] if best > 1 else found.get(best, [])


def _likeness(entry: Entry, output: Entry, *, same_symbol: bool) -> int:
    """How sure it is that two entries are one value, from 0 to 4."""
    if entry is output:
        return 4
    (value, kind), (other, other_kind) = entry, output
    if kind.dimension != other_kind.dimension:
        return 0
    if value is other:
        return 3
    if isinstance(value, Typed | Assumed) or np.ndim(value) or np.ndim(other):
        return 0
    # A copy, perhaps in another unit. Zeros are all alike, so for them the symbol must agree too.
    if not math.isclose(value * kind.size, other * other_kind.size, rel_tol=1e-9):
        return 0
    if same_symbol:
        return 2
    return 1 if value else 0


def leading_to(lines: Sequence[Line], answers: Iterable[Entry]) -> tuple[Line, ...]:
    """The lines that lead to some values, with their headings and reasoning.

    Parameters
    ----------
    lines : sequence of Line
        A whole working.
    answers : iterable of (value, Kind)
        The values wanted. If no line gave one of them, nothing can safely be left out.

    Returns
    -------
    tuple of Line
        In their order. A line of data keeps only the symbols that are needed.
    """
    needed: set[tuple[int, str]] = set()
    for entry in answers:
        sources = sources_of(lines, "", entry)
        if not sources:
            return tuple(lines)
        for index, symbol in sources:
            needed |= _behind(lines, index, symbol)
    found = {(index, name) for index, name in needed if lines[index].role == "found"}
    for index, line in enumerate(lines):
        if found and line.role == "check" and (tested := _behind(lines, index, "")) & found:
            needed |= tested
    chosen = {index for index, _ in needed}
    kept = []
    for index, line in enumerate(lines):
        if index in chosen:
            outputs = {name: entry for name, entry in line.outputs.items() if (index, name) in needed}
            kept.append(line._replace(outputs=outputs))
        elif _introduces(lines, index, chosen):
            kept.append(line)
    return tuple(kept)


def _behind(lines: Sequence[Line], start: int, symbol: str) -> set[tuple[int, str]]:
    """The (line, symbol) pairs on which one rests, itself included."""
    reached, waiting = {(start, symbol)}, [(start, symbol)]
    while waiting:
        index, symbol = waiting.pop()
        line = lines[index]
        wanted = [*line.inputs.items(), *line.uses]
        if line.role == "given":  # a derived value may be handed on as data
            wanted.append((symbol, line.outputs[symbol]))
        for name, entry in wanted:
            new = set(sources_of(lines[:index], name, entry)) - reached
            reached |= new
            waiting += new
    return reached


def _introduces(lines: Sequence[Line], index: int, chosen: set[int]) -> bool:
    """Whether a line of words belongs with the chosen lines."""
    line = lines[index]
    if line.role == "assume":
        return not line.outputs
    if line.role not in ("heading", "say"):
        return False
    if line.uses:
        return all(source in chosen for pair in line.uses for source, _ in sources_of(lines[:index], *pair))
    end = next((later for later in range(index + 1, len(lines)) if lines[later].role == "heading"), len(lines))
    if line.role == "heading":
        section = range(index + 1, end)
        return any(i in chosen or (lines[i].role == "say" and _introduces(lines, i, chosen)) for i in section)
    # A sentence opens the lines up to the next sentence. With none after it, it concludes the line before.
    opened: list[int] = []
    for later in range(index + 1, end):
        if lines[later].role == "say" and opened:
            break
        if lines[later].role not in ("say", "given", "assume"):
            opened.append(later)
    if opened:
        return not chosen.isdisjoint(opened)
    return max((earlier for earlier in range(index) if lines[earlier].outputs), default=None) in chosen
