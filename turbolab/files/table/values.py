"""A column's numbers with their unit: the cell's own, else the one that the user gives, else the one above it."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Q, Quantity, has_mark
from turbolab.files.table.cells import Style, quoted, read_numbers
from turbolab.files.table.headings import EFFICIENCY, Role, measure, unit_in
from turbolab.files.table.source import Cell

_ALWAYS_NEEDED = ("flow", "head", "pressure", "wind_speed", "power")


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


def read_values(role: Role, label: str, where: list[int], cells: list[Cell], stated: str, style: Style) -> Values:
    """The `cells` of the rows `where`, in SI. `stated` is the unit in the heading or under it."""
    column = _Numbers(role, label, where, cells, style, *read_numbers(where, cells, label, style))
    return column.in_si(*column.unit(stated))


@dataclass(frozen=True)
class _Numbers:
    """A column whose numbers have been read, each with the text that follows it in its cell."""

    role: Role
    label: str
    where: list[int]
    cells: list[Cell]
    style: Style
    numbers: np.ndarray
    tails: list[str]

    @cached_property
    def bare(self) -> np.ndarray:
        return np.array([not tail for tail in self.tails])

    @property
    def given(self) -> str | None:
        return self.style.options.units.get(self.role.name)

    def unit(self, stated: str) -> tuple[str, str]:
        """The unit of the bare numbers as it was written, and words on how it was settled."""
        role, options = self.role, self.style.options
        if self.given is not None:
            return self._given_unit(self.given, stated)
        if role is EFFICIENCY and self.numbers[self.bare].any():
            return self._efficiency_unit(stated)
        if stated and self.bare.any():
            return stated, ""
        if self.bare.all():
            advice = self._ask_for_unit()
            if role.name not in _ALWAYS_NEEDED and role.name not in options.columns:
                advice += f" If the column is something else, give {options.with_columns({role.name: None})}."
            raise InputError(f"The {role.words} in {self.label} has no unit. {advice}")
        if (lacking := np.flatnonzero(self.bare & (self.numbers != 0))).size:
            raise InputError(f"{self._cell(lacking[0])} has no unit. {self._ask_for_unit()}")
        return next(tail for tail in self.tails if tail), ", from the cells"

    def in_si(self, typed: str, how: str) -> Values:
        """The values, given what `unit` returns."""
        role, unit, options = self.role, unit_in(typed), self.style.options
        if not role.kinds and unit is not None and all(tail in ("", typed) for tail in self.tails):
            return Values(self.numbers, None, unit, typed + how)
        measured = None if unit is None else measure(role, unit)
        if unit is None or measured is None:
            advice = self._ask_for_unit()
            if self.given is None and unit is None and not typed.isascii():
                advice += ' If its letters are garbled, name the file\'s encoding, like encoding="cp1250".'
            raise InputError(
                f"The unit of {self.label} is {quoted(typed)}, which is not a unit of {role.words}. {advice}"
            )
        kind, size = measured
        if size < 0 and self.given is None and self.numbers.min() < 0 and self.numbers.max() <= 0:
            raise InputError(
                f"The {self.label} is a vacuum with minus signs, which could lie above or below the atmosphere. If "
                f"below, give {options.with_unit(role.name, re.sub('(?i)vac(uum)?', 'gauge', typed))}."
            )
        sizes = {tail: self._size_of(tail, kind, typed) if tail else size for tail in dict.fromkeys(self.tails)}
        if any(other != size for other in sizes.values()):
            how += ", or the cell's own unit"
        held = self.numbers * np.array([sizes[tail] for tail in self.tails])
        return Values(held, kind, unit, typed.strip("[]") + how)

    def _given_unit(self, given: str, stated: str) -> tuple[str, str]:
        if not self.bare.any():
            if {unit_in(tail) for tail in self.tails} != {unit_in(given)}:
                raise InputError(
                    f"The cells of {self.label} carry their own units, so leave {self.role.name} out of units."
                )
            return self.tails[0], ", from the cells"
        if stated and unit_in(stated) != unit_in(given):
            return given or "fraction", f", as given in place of {quoted(stated)}"
        return given or "fraction", ", as given"

    def _efficiency_unit(self, stated: str) -> tuple[str, str]:
        small = self.bare & (self.numbers > 0) & (self.numbers <= 1)
        exceeds_one = self.numbers[self.bare].max() > 1
        doubt = f"{self._cell(int(small.argmax()))} could be per cent or a fraction."
        per_cent, fraction = (self.style.options.with_unit("efficiency", unit) for unit in ("%", "fraction"))
        if unit_in(stated) and not exceeds_one:
            raise InputError(f"{doubt} Give {per_cent} or {fraction}.")
        if stated:
            return stated, ""
        if exceeds_one and small.any():
            raise InputError(f"{doubt} If it is per cent like the rest, give {per_cent}. If not, mend the cell.")
        return ("%", ", as it exceeds 1") if exceeds_one else ("fraction", ", as none exceeds 1")

    def _size_of(self, tail: str, kind: Kind, typed: str) -> float:
        """The size in SI of a cell's own unit."""
        own = measure(self.role, unit_in(tail) or "")
        if not own or own[0] is not kind or _marks(tail) != _marks(typed):
            i = self.tails.index(tail)
            raise InputError(
                f"{self._cell(i)} does not fit a column in {typed}. Mend the cell, or leave it out with "
                f"{self.style.options.skipping([self.where[i]])}."
            )
        return own[1]

    def _cell(self, i: int) -> str:
        return f"{self.style.row_word.title()} {self.where[i]}, {self.label}: {quoted(self.cells[i])}"

    def _ask_for_unit(self) -> str:
        return f"Give its unit, like {self.style.options.with_unit(self.role.name, self.role.example)}."


def _marks(text: str) -> set[str]:
    return {mark for mark in ("gauge", "absolute") if has_mark(Q(1, unit_in(text) or ""), mark)}
