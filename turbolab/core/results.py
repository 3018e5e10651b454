"""What a calculation returns: an immutable table of values, with its working and its warnings."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from turbolab.core.errors import NoSolution, NotKnown, nearest
from turbolab.core.units.kinds import Kind, for_gas
from turbolab.core.working.render import Steps, html_text
from turbolab.core.working.sheet import Working


@dataclass(frozen=True)
class Missing:
    """Stands for a value that the inputs cannot give. `why` ends the sentence "x is not known: ..."."""

    why: str


class Field:
    """An attribute of a result. With a kind it is a quantity or number; without, a word, a verdict or an object.

    The label defaults to the attribute's name. Objects, and fields with `shown=False`, stay out of the table.
    """

    def __init__(self, kind: Kind | None = None, label: str = "", shown: bool = True) -> None:
        self.kind, self.label, self.shown = kind, label, shown

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.label = self.label or name.replace("_", " ").replace("npsh", "NPSH")

    def __get__(self, result: "Result | None", owner: type) -> Any:
        if result is None:
            return self
        value = getattr(result._si, self.name)
        return self.kind_in(result).quantity(value) if self.kind else value

    def kind_in(self, result: "Result") -> Kind:
        assert self.kind
        return for_gas(self.kind) if result._working.gas else self.kind


class _Values:
    """A result's values as SI floats, for use inside the package: `result._si.flow`."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._why = {name: value.why for name, value in values.items() if isinstance(value, Missing)}
        self.__dict__.update({name: value for name, value in values.items() if name not in self._why})

    def __getattr__(self, name: str) -> Any:
        if name in self.__dict__.get("_why", ()):
            raise NotKnown(f"{name} is not known: {self._why[name]}.")
        raise AttributeError(name)

    def get(self, name: str) -> Any:
        """The value, or the `Missing` that stands for it."""
        return Missing(self._why[name]) if name in self._why else self.__dict__[name]


def table_html(title: str, rows: Iterable[Iterable[str]], notes: Iterable[str] = ()) -> str:
    """A small table. Every cell is text."""
    cell = '<td style="text-align:left">{}</td>'.format
    body = "".join("<tr>" + "".join(cell(html_text(text)) for text in row) + "</tr>" for row in rows)
    warnings = "".join(f"<p><b>Note.</b> {html_text(note)}</p>" for note in notes)
    return f'<b>{html_text(title)}</b><table style="margin-left:0;font-size:inherit">{body}</table>{warnings}'


class Tabled:
    """Shows `_title` and `_rows()` as a table in a notebook, and as plain text elsewhere."""

    _title = ""

    def _rows(self) -> Sequence[Sequence[str]]:
        raise NotImplementedError

    def _warnings(self) -> list[str]:
        return []

    def __repr__(self) -> str:
        rows = self._rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = [
            "".join(f"  {text:<{width}}" for text, width in zip(row, widths, strict=True)).rstrip() for row in rows
        ]
        return "\n".join([self._title, *lines, *(f"Note: {note}" for note in self._warnings())])

    def _repr_html_(self) -> str:
        return table_html(self._title, self._rows(), self._warnings())


class Result(Tabled):
    """Subclasses declare `Field`s and a `_title`, and are made from a `Working` and one value for each field."""

    _fields: ClassVar[dict[str, Field]] = {}
    _si: Any
    _working: Working

    def __init_subclass__(cls) -> None:
        cls._fields = cls._fields | {name: field for name, field in vars(cls).items() if isinstance(field, Field)}

    def __init__(self, working: Working, **values: Any) -> None:
        if values.keys() != self._fields.keys():
            raise TypeError(
                f"{type(self).__name__} needs exactly its fields; see {values.keys() ^ self._fields.keys()}"
            )
        for name, value in values.items():
            if isinstance(value, np.generic):
                value = values[name] = value.item()
            if (isinstance(value, float) and not math.isfinite(value)) or (
                isinstance(value, np.ndarray) and not np.isfinite(value).all()
            ):
                raise NoSolution(f"These inputs give no finite {self._fields[name].label}.")
        self.__dict__.update(_si=_Values(values), _working=working)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A result cannot be changed. Run the calculation again with the new {name}.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self._fields or hasattr(type(self), name):
            return object.__getattribute__(self, name)  # raises the field's own reason again
        raise NotKnown(f"This result has no {name!r}. {nearest(name, [*self._fields, 'steps', 'notes'])}")

    @property
    def steps(self) -> Steps:
        """The working: formula, numbers and answer, line by line."""
        return Steps(self._working.lines)

    @property
    def notes(self) -> list[str]:
        """Warnings in words."""
        return list(self._working.notes)

    def _warnings(self) -> list[str]:
        return self.notes

    def _rows(self) -> list[tuple[str, str]]:
        rows = []
        for name, field in self._fields.items():
            value = self._si.get(name)
            if not field.shown:
                continue
            if isinstance(value, bool):
                rows.append((field.label, "yes" if value else "no"))
            elif isinstance(value, str) or (isinstance(value, int) and not field.kind):
                rows.append((field.label, str(value)))
            elif field.kind and isinstance(value, int | float):
                rows.append((field.label, field.kind_in(self).show(value, trim=False)))
        return rows
