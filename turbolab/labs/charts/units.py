"""The units of a plot's axes: those asked for, or else those that the user typed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from turbolab.core.errors import InputError
from turbolab.core.units.display import SYSTEMS, chosen_units, showing
from turbolab.core.units.measure import Kind, Scale
from turbolab.core.units.quantity import Q, label_of, system_of
from turbolab.core.units.typed import Typed
from turbolab.core.working.layout import data_in
from turbolab.core.working.sheet import Working
from turbolab.labs.charts.chart import TypedUnit

Asked = str | Sequence[str] | None  # the argument `units`
_ADVICE = 'Give "SI", "US", or units for the axes, like units=["m^3/h", "ft"].'


def typed_as(kind: Kind, value: object) -> list[TypedUnit]:
    """The unit in which a `value` of this `kind` was typed, if it was."""
    if not isinstance(value, Typed) or value.quantity is None:
        return []
    unit = label_of(value.quantity)
    is_computed = "·" in unit and "/" in unit and not kind.quotient  # such as in·N/m³, from a height times a weight
    return [] if is_computed else [(kind, unit)]


def typed_in(working: Working) -> list[TypedUnit]:
    """The units in which the givens of a `working` were typed. A coefficient in m/(L/s)² also gives L/s."""
    typed = []
    for datum in data_in(working.lines):
        value, kind = datum.entry
        for _, unit in typed_as(kind, value):
            typed.append((kind, unit))
            below = unit.partition("/")[2].strip("()²")
            if kind.quotient and _measures(below, kind.quotient.bottom):
                typed.append((kind.quotient.bottom, below))
    return typed


def _measures(unit: str, kind: Kind) -> bool:
    try:
        return kind.accepts(Q(1, unit))
    except InputError:
        return False


@dataclass(frozen=True)
class Units:
    """A system of units, with the units that were `asked` for and those that were `typed`."""

    system: str
    asked: tuple[str, ...]
    typed: tuple[TypedUnit, ...]
    fixed: bool  # whether the user chose the system, so that units typed in the other are passed over

    def scale(self, kind: Kind, size: float) -> Scale:
        """The unit for an axis of this `kind` whose values are of about this `size`."""
        for unit in self.asked:
            if _measures(unit, kind):
                return kind.scale_for(unit)
        for typed_kind, unit in self.typed:
            suits = not self.fixed or system_of(Q(1, unit)) in (self.system, None)
            if typed_kind.name == kind.name and not kind.is_number and suits and _measures(unit, kind):
                return kind.scale_for(unit)
        with showing(self.system):
            return kind.scale(size)

    def require_used(self, kinds: Iterable[Kind]) -> None:
        """Refuse a unit that was asked for and suits none of the axes' `kinds`."""
        kinds = list(kinds)
        for unit in self.asked:
            if not any(_measures(unit, kind) for kind in kinds):
                shown = " and ".join(dict.fromkeys(kind.name for kind in kinds))
                raise InputError(f"units: no axis can be in {unit!r}. This plot shows {shown}.")


def read_units(units: Asked, typed: Sequence[TypedUnit]) -> Units:
    """The argument `units`, given the units that were `typed`."""
    words = [units] if isinstance(units, str) else [] if units is None else units
    if not isinstance(words, list | tuple) or not all(isinstance(word, str) for word in words):
        raise InputError(f"units={units!r} is not known. {_ADVICE}")
    named = [word.strip().upper() for word in words if word.strip().upper() in SYSTEMS]
    asked = tuple(word for word in words if word.strip().upper() not in SYSTEMS)
    try:
        votes = [system_of(Q(1, unit)) for unit in asked]
    except InputError:
        raise InputError(f"units={units!r} is not known. {_ADVICE}") from None
    chosen = named[0] if named else chosen_units()
    if not any(votes):
        votes = [system_of(Q(1, unit)) for _, unit in typed]
    usual = "US" if votes.count("US") > votes.count("SI") else "SI"
    return Units(chosen or usual, asked, tuple(typed), fixed=chosen is not None)
