"""The units in which a working writes its numbers, and the factors between them."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units import kinds
from turbolab.core.units.display import current_units
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import has_mark, label_of, system_of, with_unit
from turbolab.core.units.typed import Typed
from turbolab.core.working.formula import sides
from turbolab.core.working.layout import data_in
from turbolab.core.working.line import Entry, Line

_BY_THE_BOOK = {"rpm": "2π/60 rad/s", "rev/s": "2π rad/s"}


def system_typed(lines: Sequence[Line]) -> str:
    """The system, "SI" or "US", in which most of the givens in `lines` were typed."""
    typed = {datum.key: datum.entry[0] for datum in data_in(lines)}.values()
    systems = [system_of(value.quantity) for value in typed if isinstance(value, Typed) and value.quantity is not None]
    return "US" if systems.count("US") > systems.count("SI") else "SI"


class Conversions:
    """Chooses the units for one showing of a working, in the current system.

    A line keeps the problem's own units if it is true in them as it stands, as H = H₀ − aQ² is in ft and gpm. Any
    other line is in coherent units. Each value is stated in the units in which it is then used.

    Parameters
    ----------
    lines : sequence of Line
        The working, in reading order.
    answers : iterable of (value, Kind)
        The result's attributes, which are also stated in the units of its table.
    """

    def __init__(self, lines: Sequence[Line], answers: Iterable[Entry]) -> None:
        self._answers = {(kind.si, value) for value, kind in answers if not np.ndim(value)}
        self._typed: dict[Kind, Scale] = {}
        for line in lines:
            for value, kind in line.outputs.values():
                if scale := _typed_scale(value, kind):
                    self._typed.setdefault(kind, scale)
        self._scales = {id(line): self._chosen(line) for line in lines if line.equation}
        self._used: dict[tuple[str, float], list[Scale]] = {}
        for line in lines:
            for name, (value, kind) in line.inputs.items():
                if not np.ndim(value):
                    self._used.setdefault((kind.si, value), []).append(self._scales[id(line)][name])
        self._told: set[frozenset[str]] = set()

    def substituted(self, line: Line, name: str) -> str:
        """The text that stands for the symbol `name` in the formula of `line`."""
        value, kind = line.inputs.get(name) or line.outputs[name]
        return _text(value, kind, self._scales[id(line)][name])

    def side(self, line: Line, value: float) -> str:
        """The text for the SI `value` of one side of the equation of `line`."""
        return _text(value, line.of, _coherent(value, line.of))

    def stated(self, line: Line, name: str) -> tuple[list[list[str]], list[tuple[str, str]]]:
        """The output `name` of `line` in each unit that the reader needs.

        Returns
        -------
        forms : list of list of str
            Equal amounts, each as the values that add up to it.
        factors : list of (str, str)
            The conversion factors between them that have not been shown yet, such as ("1 hp", "550 ft·lbf/s").
        """
        value, kind = line.outputs[name]
        if np.ndim(value):
            return [[f"{np.size(value)} values"]], []
        used = self._used.get((kind.si, value), [])
        forms: list[list[str]] = []
        if isinstance(value, Typed) and value.quantity is not None:
            forms, first = _as_typed(value, kind)
            foreign = system_of(value.quantity) not in (None, current_units())
            scales = [first, *(used or ([kind.scale(value)] if foreign else []))]
        elif line.role in ("given", "assume"):
            scales = [self._own(value, kind), *used]
        else:
            first = self._scales[id(line)][name] if line.equation else self._own(value, kind)
            scales = [first, *used, self._own(value, kind)]
            if kind.is_number or (kind.si, value) in self._answers:
                scales.append(kind.scale(value))
        if not value and not any(scale.offset for scale in scales):
            scales = scales[:1]
        distinct: dict[str, Scale] = {}
        for scale in scales:
            distinct.setdefault(scale.label, scale)
        first, *others = distinct.values()
        forms = forms or [[_text(value, kind, first)]]
        forms += [[_text(value, kind, scale)] for scale in others]
        return forms, [factor for scale in others for factor in self._new_factor(kind, first, scale)]

    def _own(self, value: float, kind: Kind) -> Scale:
        """The problem's own unit for a value: the one typed for it or for its kind, or else one that suits it."""
        if kind.is_number:
            return kind.coherent()
        if kind.quotient and (bottom := self._typed.get(kind.quotient.bottom)):
            top = self._typed.get(kind.quotient.top) or kind.quotient.top.coherent()
            return kind.scale_for(kinds.unit_over(top.text, bottom.text, kind.quotient.power))
        return _typed_scale(value, kind) or self._typed.get(kind) or kind.scale(value)

    def _chosen(self, line: Line) -> dict[str, Scale]:
        entries = line.outputs | line.inputs
        coherent = {name: _coherent(value, kind) for name, (value, kind) in entries.items()}
        if line.role != "let" or any(np.ndim(value) for value, _ in entries.values()):
            return coherent
        own = {name: self._own(value, kind) for name, (value, kind) in entries.items()}
        own |= {name: coherent[name] for name, (_, kind) in entries.items() if kind.si in ("rad", "K")}
        if own == coherent:
            return coherent
        ((result, answer),) = line.outputs.items()
        numbers = {name: np.float64(_number(entry, own[name])) for name, entry in line.inputs.items()}
        with np.errstate(all="ignore"):
            as_it_stands = sides(line.equation)[1](numbers)
        holds = answer[0] and math.isclose(as_it_stands, _number(answer, own[result]), rel_tol=1e-9)
        return own if holds else coherent

    def _new_factor(self, kind: Kind, one: Scale, other: Scale) -> list[tuple[str, str]]:
        pair = frozenset((one.label, other.label))
        if pair in self._told or kind.is_number or kind.si == "rad":
            return []
        self._told.add(pair)
        if one.offset or other.offset:
            relative, absolute = (one, other) if one.offset else (other, one)
            zero = figures(absolute.shown(relative.held(0)), 5, trim=True)
            same_degree = math.isclose(one.factor, other.factor)
            return [(f"0 {relative.label}", f"{zero} {absolute.label}")] if same_degree else []
        for turns in _BY_THE_BOOK:
            if pair == {turns, "rad/s"}:
                return [(f"1 {turns}", _BY_THE_BOOK[turns])]
        large, small = sorted((one, other), key=lambda scale: scale.factor)
        decades = math.log10(small.factor / large.factor)
        if math.isclose(decades, round(decades), abs_tol=1e-9):
            return []
        return [(_text(large.held(1), kind, large), _text(large.held(1), kind, small))]


def _coherent(value: float, kind: Kind) -> Scale:
    """The coherent unit, except that an angle is in degrees, as a calculator takes it."""
    return kind.scale(0.0) if kind.si == "rad" else kind.coherent()


def _number(entry: Entry, scale: Scale) -> float:
    value, kind = entry
    return value if kind.si == "rad" else scale.shown(value)


def _text(value: float, kind: Kind, scale: Scale) -> str:
    return _telling_pounds_apart(scale.format(value, trim=True), kind)


def _telling_pounds_apart(text: str, kind: Kind) -> str:
    return re.sub(r"\blb\b", "lbm", text) if "slug" in kind.us else text


def _typed_scale(value: object, kind: Kind) -> Scale | None:
    """The unit in which a value was typed, if the working can go on in it."""
    if not isinstance(value, Typed) or value.quantity is None or kind.is_number or not kind.accepts(value.quantity):
        return None
    marked = has_mark(value.quantity, "gauge") or has_mark(value.quantity, "absolute")
    if marked or system_of(value.quantity) not in (None, current_units()):
        return None
    try:
        return kind.scale_for(label_of(value.quantity))
    except InputError:  # arithmetic can leave a unit that is shown but not read
        return None


def _as_typed(value: Typed, kind: Kind) -> tuple[list[list[str]], Scale]:
    """A given as it was typed, with the atmosphere if that was added, and the unit that it is then in."""
    assert value.quantity is not None
    number, label = float(value.quantity.magnitude), label_of(value.quantity)
    is_short = math.isclose(float(figures(number, 7)), number, rel_tol=1e-12)
    shown = with_unit(figures(number, 7 if is_short else 4, trim=True), re.sub(r"^psi (g|a)\w+$", r"psi\1", label))
    unmarked = re.sub(" (gauge|absolute)$", "", label)
    if kind.si == "K":
        scale = kind.scale_for(unmarked)
    else:  # by the numbers, since lb may have been read as lbf
        scale = Scale(unmarked, unmarked, number / (value - value.atmosphere) if number else 1.0, 0.0)
    if not value.atmosphere:
        return [[_telling_pounds_apart(shown, kind)]], scale
    scale = scale if number else kind.scale_for(unmarked)
    return [[shown, _text(value.atmosphere, kind, scale)], [_text(value, kind, scale)]], scale
