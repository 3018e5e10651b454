"""The arguments that settle a file's doubts: checked on the way in, and written out as an error's advice."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from turbolab.core.errors import InputError, choose, expect, nearest
from turbolab.files.table.headings import Role, key

_ALIASES = {"pressure": "head", "head": "pressure", "power": "shaft_power", "npsh": "npsh_required"}


@dataclass(frozen=True)
class Options:
    """What the user said about a file, with `units` and `columns` by the name of a role.

    Advice is a whole argument. It repeats what was given before, so that typing it undoes no earlier answer.

    >>> options = read_options([Role("flow", ()), Role("head", ())], units={"flow": "gpm"}, skip_rows=[2])
    >>> options.with_unit("head", "ft"), options.skipping(range(7, 20))
    ('units={"flow": "gpm", "head": "ft"}', 'skip_rows=[2, *range(7, 20)]')
    """

    units: dict[str, str]
    columns: dict[str, Any]
    sheet: str | int | None
    decimal: str | None
    encoding: str | None
    skip_rows: frozenset[int]

    @property
    def picks(self) -> list[Any]:
        """Every heading and number in `columns`."""
        return [part for pick in self.columns.values() for part in (pick if is_pair(pick) else [pick])]

    @property
    def named_headings(self) -> frozenset[str]:
        """The headings in `columns`, as they are compared."""
        return frozenset(key(pick) for pick in self.picks if isinstance(pick, str))

    def with_unit(self, name: str, unit: str) -> str:
        """The argument `units`, with one more."""
        return f"units={_typed(self.units | {name: unit})}"

    def with_columns(self, picks: Mapping[str, Any]) -> str:
        """The argument `columns`, with more."""
        return f"columns={_typed(self.columns | dict(picks))}"

    def skipping(self, rows: Iterable[int]) -> str:
        """The argument `skip_rows`, with more."""
        parts: list[str] = []
        for first, last in _spans([*self.skip_rows, *rows]):
            parts += [f"*range({first}, {last + 1})"] if last - first > 3 else map(str, range(first, last + 1))
        return f"skip_rows=[{', '.join(parts)}]"


def read_options(
    roles: Sequence[Role],
    units: Any = None,
    columns: Any = None,
    sheet: Any = None,
    decimal: str | None = None,
    encoding: str | None = None,
    skip_rows: Any = (),
) -> Options:
    """Check a reader's arguments."""
    first = roles[0]
    given = _by_role(units, "units", roles, _typed({first.name: first.example}))
    picked = _by_role(columns, "columns", roles, _typed({first.name: 1}))
    for name, unit in given.items():
        expect(unit, f'units["{name}"]', str, f'the name of a unit, like "{first.example}"')
    decimal = None if decimal is None else choose(decimal, "decimal", (".", ","))
    skip: list[Any] = list(skip_rows) if isinstance(skip_rows, Iterable) else [None]
    if not all(isinstance(number, Integral) for number in skip):
        raise InputError("skip_rows must be a list of row numbers, like skip_rows=[7, 8].")
    return Options(given, picked, sheet, decimal, encoding, frozenset(map(int, skip)))


def role_name(typed: object) -> str:
    """A key of `units` or `columns`, spelt as a role's name is."""
    return str(typed).strip().lower().replace(" ", "_")


def is_pair(pick: object) -> bool:
    """Whether a value of `columns` gives both a curve's flows and the curve."""
    return isinstance(pick, tuple | list) and len(pick) == 2


def runs(numbers: Iterable[int]) -> str:
    """Row numbers in brief.

    >>> runs([1, 2, 3, 7])
    '1 to 3, 7'
    """
    parts = [f"{first} to {last}" if last > first else str(first) for first, last in _spans(numbers)]
    return ", ".join(parts if len(parts) <= 8 else [*parts[:8], "..."])


def _spans(numbers: Iterable[int]) -> list[list[int]]:
    spans: list[list[int]] = []
    for number in sorted(set(map(int, numbers))):
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return spans


def _by_role(argument: Any, name: str, roles: Sequence[Role], example: str) -> dict[str, Any]:
    expect(argument or {}, name, Mapping, f"a dictionary like {name}={example}")
    known, found = [role.name for role in roles], {}
    for typed, value in (argument or {}).items():
        role = role_name(typed)
        role = role if role in known else _ALIASES.get(role, role)
        if role not in known:
            raise InputError(f"{name} names {typed!r}, which is not read here. {nearest(typed, known)}")
        found[role] = value
    return found


def _typed(value: Any) -> str:
    """A value as it is typed in Python, with double quotation marks."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_typed(name)}: {_typed(part)}" for name, part in value.items()) + "}"
    if is_pair(value):
        return f"({_typed(value[0])}, {_typed(value[1])})"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else str(value)
