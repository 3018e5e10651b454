"""What a calculation returns: an immutable table of values, with its working and its warnings."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple

import numpy as np
from typing_extensions import TypeVar

from turbolab.core.errors import NoSolution, NotKnown, nearest
from turbolab.core.units.kinds import NUMBER, Kind, for_gas
from turbolab.core.units.quantity import Quantity
from turbolab.core.working.implied_fluid import check_implied_fluid
from turbolab.core.working.line import Entry
from turbolab.core.working.render import Steps, html_text
from turbolab.core.working.sheet import Working


@dataclass(frozen=True)
class Missing:
    """Stands for a value that the inputs cannot give. `why` ends the sentence "x is not known: ..."."""

    why: str


# What a result's dimensional attributes are: quantities for users, and floats behind `result.si`.
V = TypeVar("V", default=Quantity, covariant=True)
T = TypeVar("T", default=Any)


class Attribute:
    """An attribute of a result. The label defaults to its name. With `shown=False` it stays out of the table."""

    def __init__(self, kind: Kind | None = None, label: str = "", shown: bool = True) -> None:
        self.kind, self.label, self.shown = kind, label, shown

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.label = self.label or in_words(name)

    def read(self, result: "Result[Any] | None") -> Any:
        if result is None:
            return self
        value = getattr(result.si, self.name)
        return self.kind_in(result).quantity(value) if self.kind else value

    def kind_in(self, result: "Result[Any]") -> Kind:
        assert self.kind
        return for_gas(self.kind) if vars(result)["_working"].gas else self.kind


class Field(Attribute):
    """A dimensional attribute."""

    def __get__(self, result: "Result[V]", owner: type) -> V:
        return self.read(result)


class Number(Attribute):
    """An attribute with no dimension."""

    def __get__(self, result: "Result[Any]", owner: type) -> float:
        return self.read(result)


class Item(Attribute, Generic[T]):
    """A word, a verdict, a count or an object, such as `Item[bool]()`. Objects stay out of the table."""

    def __init__(self, label: str = "", shown: bool = True) -> None:
        super().__init__(None, label, shown)

    def __get__(self, result: "Result[Any]", owner: type) -> T:
        return self.read(result)


def in_words(name: str) -> str:
    """An attribute's name as a label."""
    return name.replace("_", " ").replace("npsh", "NPSH")


class _Values:
    """What `result.si` is: the values as SI floats, and the reasons for those that are missing."""

    def __init__(self, values: dict[str, Any]) -> None:
        vars(self).update(
            {name: value for name, value in values.items() if not isinstance(value, Missing)}, _all=values
        )

    def __getattr__(self, name: str) -> Any:
        if name in vars(self).get("_all", ()):
            raise NotKnown(f"{name} is not known: {self._all[name].why}.")
        raise AttributeError(name)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A result cannot be changed.")

    def __getitem__(self, name: str) -> Any:
        """The value, or the `Missing` that stands for it."""
        return self._all[name]


class Deferred(NamedTuple):
    """Stands for a working that `write` makes only when it is asked for, since most results' never is."""

    gas: bool
    notes: list[str]
    write: Callable[[], Working]


def working_of(result: "Result[Any]") -> Working:
    """The sheet on which a result was calculated."""
    working = vars(result)["_working"]
    return working.write() if isinstance(working, Deferred) else working


@dataclass
class _CarriedOn:
    earlier: "Result[Any]"
    names: tuple[str, ...]
    later: Working
    whole: Working | None = None

    def __call__(self) -> Working:
        if self.whole is None:
            self.whole = Working(self.later.gas)
            self.whole.lines += self.earlier.steps.only(*self.names).si.lines if self.names else ()
            self.whole.notes += self.earlier.notes
            self.whole.include(self.later)
            self.whole.verdicts |= self.later.verdicts
        return self.whole


def carried_on(earlier: "Result[Any]", later: Working, *names: str) -> Deferred:
    """The working of these attributes of an `earlier` result, followed by a `later` one that used them."""
    return Deferred(later.gas, list(dict.fromkeys(earlier.notes + later.notes)), _CarriedOn(earlier, names, later))


def fields_of(result: "Result[Any] | type[Result[Any]]") -> Mapping[str, Attribute]:
    """The attributes that a result, or its class, declares."""
    return inspect.getattr_static(result, "_fields")


def answers_of(result: "Result[Any]") -> dict[str, tuple[Entry, ...] | str]:
    """For each attribute, the values of the working on which it rests, or why it is missing.

    Those of a result within the result are named like "outlet.blade_angle".
    """
    answers: dict[str, tuple[Entry, ...] | str] = {}
    for name, value in vars(result)["_as_worked"].items():
        if name.startswith("_"):
            continue
        if isinstance(value, Missing):
            answers[name] = value.why
        elif name in working_of(result).verdicts:
            answers[name] = working_of(result).verdicts[name]
        elif isinstance(value, Result):
            answers[name] = tuple(entry for line in working_of(value).lines for entry in line.outputs.values())
            answers |= {f"{name}.{inner}": entries for inner, entries in answers_of(value).items()}
        elif isinstance(value, int | float | np.number | np.ndarray) and not isinstance(value, bool):
            attribute = inspect.getattr_static(result, name)
            answers[name] = ((value, getattr(attribute, "kind", None) or NUMBER),)
        else:
            answers[name] = ()
    return answers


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


class Result(Tabled, Generic[V]):
    """Subclasses declare attributes and a `_title`, and are made from a `Working` and one value for each attribute.

    Inside the package, `result.si.flow` is the SI float. Each subclass types that as `si: "Subclass[float]"`.
    """

    _fields: ClassVar[dict[str, Attribute]] = {}
    si: "Result[float]"
    _working: Working
    _as_worked: dict[str, Any]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        cls._fields = cls._fields | {name: field for name, field in vars(cls).items() if isinstance(field, Attribute)}

    def __init__(self, working: Working | Deferred, **values: Any) -> None:
        if values.keys() != self._fields.keys():
            raise TypeError(
                f"{type(self).__name__} needs exactly its fields; see {values.keys() ^ self._fields.keys()}"
            )
        if isinstance(working, Working):
            check_implied_fluid(working)
        as_worked = dict(values)  # the working knows a value by what it is, so the very objects are kept
        for name, value in values.items():
            if type(value) is float and math.isfinite(value):
                continue
            if isinstance(value, np.generic):
                value = values[name] = value.item()
            if (isinstance(value, float) and not math.isfinite(value)) or (
                isinstance(value, np.ndarray) and not np.isfinite(value).all()
            ):
                raise NoSolution(f"These inputs give no finite {self._fields[name].label}.")
        self.__dict__.update(si=_Values(values), _working=working, _as_worked=as_worked)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A result cannot be changed. Run the calculation again with the new {name}.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    if TYPE_CHECKING:

        def __getitem__(self: "Result[float]", name: str) -> Any:
            """`result.si[name]` is the value, or the `Missing` that stands for it."""

    else:  # hidden, or a type checker would accept any misspelt attribute

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or name == "si":
                raise AttributeError(name)
            if name in self._fields or hasattr(type(self), name):
                return object.__getattribute__(self, name)  # raises the field's own reason again
            raise NotKnown(f"This result has no {name!r}. {nearest(name, [*self._fields, 'steps', 'notes'])}")

    @property
    def steps(self) -> Steps:
        """The working: formula, numbers and answer, line by line."""
        return Steps(working_of(self).lines, answers=answers_of(self))

    @property
    def notes(self) -> list[str]:
        """Warnings in words."""
        return list(self._working.notes)

    def _warnings(self) -> list[str]:
        return self.notes

    def _rows(self) -> list[tuple[str, str]]:
        rows = []
        for name, field in self._fields.items():
            value = self.si[name]
            if not field.shown:
                continue
            if isinstance(value, bool):
                rows.append((field.label, "yes" if value else "no"))
            elif isinstance(value, str) or (isinstance(value, int) and not field.kind):
                rows.append((field.label, str(value)))
            elif field.kind and isinstance(value, int | float):
                rows.append((field.label, field.kind_in(self).show(value, trim=False)))
        return rows
