"""Quantities: one pint registry, fed by our own reading of what students type."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import pint

from turbolab.core.errors import InputError
from turbolab.core.units.arithmetic import Arithmetic, radians_in
from turbolab.core.units.marks import ATMOSPHERE, MARKS, has_mark, is_pressure, mark_of, marked, measured_as
from turbolab.core.units.numbers import figures, split_number
from turbolab.core.units.spelling import read_unit
from turbolab.core.units.vocabulary import DEFINITIONS, PREFIXED_IN_US_BOOKS, PREFIXES, SYMBOLS, TAKE_A_PREFIX, US_UNITS

__all__ = ["ATMOSPHERE", "REGISTRY", "G", "Given", "Q", "Quantity", "has_mark", "mark_of", "radians_in"]

G = 9.80665


class Quantity(Arithmetic):
    """A pint quantity that shows to four figures and converts to units spelt as students spell them.

    Attributes
    ----------
    spelling : str or None
        Its unit as it was typed, tidied. None for one that was computed. Read it through `label_of`.
    remark : str
        Shown after the value in a notebook, such as "extrapolated beyond the table".
    """

    spelling: str | None = None
    remark = ""

    def to(self, other: Any = None, *contexts: Any, **options: Any) -> "Quantity":
        """The same quantity in another unit.

        A pressure keeps its mark, and between gauge and absolute a standard atmosphere is added or taken off.

        Parameters
        ----------
        other : str or pint.Unit
            The unit, spelt in any way that `Q` reads.
        *contexts, **options
            As in pint.

        Examples
        --------
        >>> Q("20 psig").to("psia"), Q("100 N m").to("ft-lb"), Q("9.8 cm3/rev").to("mL")
        (34.70 psi absolute, 73.76 ft·lbf, 9.800 mL)
        """
        if not isinstance(other, str):
            return self._in(REGISTRY.Quantity(1.0, other), contexts, options)
        units, label = unit(other, shaft=radians_in(self.units) == 1)
        source, target = self, REGISTRY.Quantity(1.0, units)
        if source.dimensionality != target.dimensionality:
            if as_force(target).dimensionality == source.dimensionality:
                target, label = as_force(target), re.sub(r"\b(lb|kg)\b", r"\1f", label)
            else:
                source = as_force(source)
        try:
            converted = Quantity._in(source, target, contexts, options)
        except pint.DimensionalityError:
            raise InputError(f"{self} cannot be converted to {other!r}, which measures something else.") from None
        kept = mark_of(converted) if mark_of(converted) != mark_of(target) else ""
        converted.spelling, converted.remark = f"{label} {kept}".strip(), self.remark
        return converted

    def _in(self, target: "Quantity", contexts: tuple[Any, ...], options: dict[str, Any]) -> "Quantity":
        source: Any = _counted_alike(self, target)
        own, wanted = mark_of(source), mark_of(target)
        if own != wanted and is_pressure(source) and is_pressure(target):
            source = measured_as(source, wanted) if wanted else source
            target = marked(target, wanted or own)
        return Arithmetic.to(source, target.units, *contexts, **options)

    def ito(self, other: Any = None, *contexts: Any, **options: Any) -> None:
        """Convert in place to the unit `other`, as `to` does."""
        vars(self).update(vars(self.to(other, *contexts, **options)))

    def _own(self, other: Any) -> Any:
        return _adopted(other) if isinstance(other, pint.Quantity) else other

    def __array__(self, dtype: Any = None, copy: Any = None) -> np.ndarray:
        if dtype in (None, object) and not np.ndim(self.magnitude) and has_unit(self):
            # matplotlib makes an array of a list of quantities before it converts them, so each must stay whole.
            whole = np.empty((), dtype=object)
            whole[()] = self
            return whole
        return super().__array__(dtype)

    def __reduce__(self) -> Any:
        # pint would unpickle into its default registry, which lacks our units.
        return _unpickled, (self.magnitude, dict(self.unit_items()), self.spelling)

    def __str__(self) -> str:
        if np.ndim(self.magnitude):
            number = np.array2string(
                np.asarray(self.magnitude, float),
                separator=", ",
                formatter={"float_kind": lambda x: figures(float(x), trim=True)},
            )
        else:
            number = figures(float(self.magnitude))
        return with_unit(number, label_of(self))

    def __repr__(self) -> str:
        return f"{self} ({self.remark})" if self.remark else str(self)

    def __format__(self, spec: str) -> str:
        if re.fullmatch(r"[<>^+]?\d*,?\.?\d*[efg]", spec) and not np.ndim(self.magnitude):
            return with_unit(format(self.magnitude, spec), label_of(self))
        if spec.endswith("%") and self.dimensionless:
            return format(self.m_as(""), spec)
        return super().__format__(spec) if spec else str(self)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": repr(self)}

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    _repr_html_ = _repr_latex_ = None  # type: ignore[assignment]


# What a user passes for a quantity: text such as "800 gpm", a plain number, a quantity, or a list of these.
Given: TypeAlias = str | float | Quantity | pint.Quantity | Sequence[Any] | np.ndarray | None


class _Unit(pint.UnitRegistry.Unit):
    def __reduce__(self) -> Any:
        return _unpickled_unit, (dict(self._units),)


class _Registry(pint.UnitRegistry):
    Quantity = Quantity
    Unit = _Unit


REGISTRY: Any = _Registry(on_redefinition="ignore")
for _line in DEFINITIONS:
    REGISTRY.define(_line)


def _unpickled_unit(powers: dict[str, float]) -> Any:
    return _compose({REGISTRY.get_name(name): power for name, power in powers.items()})


def _unpickled(magnitude: Any, powers: dict[str, float], spelling: str | None = None) -> Quantity:
    quantity = REGISTRY.Quantity(magnitude, _unpickled_unit(powers))
    quantity.spelling = spelling
    return quantity


def with_unit(number: str, label: str) -> str:
    """The text of a `number` followed by the `label` of its unit."""
    return number + (label if label in ("", "°") else " " + label)


def has_unit(quantity: Quantity) -> bool:
    """Whether a `quantity` is more than a bare number. A percentage and an angle have a unit."""
    return bool(quantity.unit_items())


def is_bare_rate(quantity: Quantity) -> bool:
    """Whether a `quantity` is a computed 1/s, which counts radians if it is U/r and revolutions if it is U/(πD)."""
    return quantity.dimensionality == {"[time]": -1} and not radians_in(quantity.units)


def system_of(quantity: Quantity) -> str | None:
    """Whether a `quantity` is in "SI" or "US" units. None if both use its unit, as they do rpm."""
    if {name.removeprefix("delta_") for name, _ in quantity.unit_items()} & US_UNITS:
        return "US"
    return "SI" if set(quantity.dimensionality) - {"[time]"} else None


def as_force(quantity: Quantity) -> Quantity:
    """A `quantity` with lb read as lbf, as the books write it, or kg/cm² as kgf/cm², as catalogues do."""
    powers: dict[str, Any] = dict(quantity.unit_items())
    if powers.get("pound") == 1:
        del powers["pound"]
        powers["force_pound"] = powers.get("force_pound", 0) + 1
    elif powers.get("kilogram") == 1 and powers.get("centimeter") == -2:
        powers["force_kilogram"] = powers.pop("kilogram")
    else:
        return quantity
    return REGISTRY.Quantity(quantity.magnitude, _compose(powers))


def _counted_alike(source: Quantity, target: Quantity) -> Quantity:
    """A displacement or a pitch is for one revolution whether or not its unit says so. pint would count radians."""
    extra = radians_in(target.units) - radians_in(source.units)
    if not extra or source.dimensionality != target.dimensionality:
        return source
    # A length per radian that was computed, as U/ω is, is a radius.
    per_turn = dict(target.unit_items()).get("turn") == -1 or (source.spelling or "").endswith("/rev")
    is_pitch = source.dimensionality == {"[length]": 1} and per_turn
    is_displacement = (
        source.dimensionality == {"[length]": 3} and min(map(radians_in, (source.units, target.units))) < 0
    )
    return source * REGISTRY.Quantity(1.0, "turn") ** extra if is_pitch or is_displacement else source


def label_of(quantity: Any) -> str:
    """The unit of a `quantity`, as it is shown."""
    if quantity.spelling is not None and _label_fits(quantity.spelling, quantity.units):
        return quantity.spelling
    text = re.sub(r"\bl(?![a-z])", "L", f"{marked(quantity, '').units:~P}")
    text = re.sub(r"\bdeg\b", "°", re.sub(r"\bturn\b", "rev", text.replace("⋅", "·")))
    return f"{text} {mark_of(quantity)}" if mark_of(quantity) in ("gauge", "absolute") else text


@lru_cache(maxsize=512)
def _label_fits(label: str, units: Any) -> bool:
    # pint can change a quantity's units in place, which would leave the label behind.
    try:
        return units in (unit(label)[0], unit(label, shaft=False)[0])
    except InputError:
        return False


def _look_up(spelt: str) -> tuple[str, str]:
    for attempt in (spelt, spelt.lower()) if len(spelt) > 3 else (spelt,):
        for prefix, root, _ in REGISTRY.parse_unit_name(attempt):
            # With a prefix on any unit, pint would read kmph as a thousand mph.
            if not prefix or (prefix in PREFIXES and root in TAKE_A_PREFIX) or attempt in PREFIXED_IN_US_BOOKS:
                name = REGISTRY.get_name(prefix + root)
                return name, SYMBOLS.get(name) or REGISTRY.get_symbol(name)
    if spelt == "dimensionless":
        return "", ""
    raise InputError(f"{spelt!r} is not a unit that turbolab knows. Spell units like m^3/s, L/min, gpm, kPa or degC.")


def _compose(powers: dict[str, float]) -> Any:
    powers = {name: int(power) if power == int(power) else power for name, power in powers.items() if power}
    if list(powers.values()) != [1]:
        # In a compound unit such as J/(kg·°C), a degree is a difference.
        offset = ("degree_Celsius", "degree_Fahrenheit")
        powers = {f"delta_{name}" if name in offset else name: power for name, power in powers.items()}
    return REGISTRY.Unit(REGISTRY.UnitsContainer(powers))


def _counting_turns(units: Any) -> Any:
    """A typed rate such as 1/s counts revolutions of a shaft; pint would count radians."""
    return units * REGISTRY.revolution if is_bare_rate(REGISTRY.Quantity(1.0, units)) else units


@lru_cache(maxsize=512)
def unit(text: str, shaft: bool = True) -> tuple[Any, str]:
    """The pint unit that `text` spells, and its label. If it is for a `shaft`, 1/s counts revolutions."""
    powers, label = read_unit(text, _look_up)
    if sum(mark in powers for mark in MARKS) > 1:
        raise InputError(f"The unit {text!r} is both gauge and absolute. Keep one of them.")
    units = _compose(powers)
    return (_counting_turns(units) if shaft else units), label


def Q(value: Any, units: Any = None) -> Quantity:
    """A quantity: a number, or a list of numbers, with a unit.

    For a shaft, Hz, 1/s and 1/min count revolutions; only rad/s counts radians. In arithmetic every shaft speed counts
    radians, so ω·r is the blade speed and π·D·N is 2π too large. C and F are temperatures. A pressure may be marked
    gauge, absolute or vacuum.

    Parameters
    ----------
    value : str, float, list or pint.Quantity
        Text such as "800 gpm", a number, a quantity of any pint registry, or a list of these.
    units : str, optional
        The unit of a bare number. A value that has a unit is converted to it.

    Returns
    -------
    Quantity
        A pint quantity. `.to("L/s")` converts it, and `.m_as("L/s")` gives the bare number.

    Examples
    --------
    >>> Q("800 gpm").to("m3/h"), Q("1 1/2 in"), Q("30 Hz").to("rpm"), Q([0, 4, 8], "L/min")
    (181.7 m³/h, 1.500 in, 1800 rpm, [0, 4, 8] L/min)
    """
    if isinstance(value, str):
        value, typed = split_number(value)
        if typed or units is None:
            return _made(value, typed) if units is None else _made(value, typed).to(str(units))
    if isinstance(value, pint.Quantity):
        return _adopted(value) if units is None else _adopted(value).to(str(units))
    if isinstance(value, np.ndarray) and value.dtype == object and value.ndim:
        value = list(value)
    if isinstance(value, list | tuple) and any(isinstance(item, str | pint.Quantity) for item in value):
        return _stacked([Q(item, units) for item in value])
    try:
        number = np.array(value, dtype=float) if np.ndim(value) else float(value)
    except (TypeError, ValueError):
        raise InputError(f'{value!r} is not a number or a list of numbers. Type it like tl.Q(800, "gpm").') from None
    return _made(number, "" if units is None else str(units))


def _made(number: Any, text: str) -> Quantity:
    text, vacuum = re.subn(r"\(?\bvac(uum)?\b\)?", "gauge", text, flags=re.IGNORECASE)
    units, label = unit(text)
    made = REGISTRY.Quantity(-number if vacuum else number, units)
    made.spelling = label
    return made


def _adopted(quantity: Any) -> Quantity:
    if isinstance(quantity, Quantity):
        return quantity
    try:
        powers = {REGISTRY.get_name(name): power for name, power in quantity.unit_items()}
    except pint.PintError:  # a unit that only its own registry defines
        quantity = quantity.to_root_units()
        powers = dict(quantity.unit_items())
    # Hz and 1/min were typed. A bare 1/s may have been computed, so it stays bare.
    units = _compose(powers)
    return REGISTRY.Quantity(quantity.magnitude, units if powers == {"second": -1} else _counting_turns(units))


def _stacked(items: list[Quantity]) -> Quantity:
    with_units = [item for item in items if has_unit(item)] or items
    model = next((item for item in with_units if mark_of(item)), with_units[0])
    numbers = []
    for item in items:
        if not has_unit(item) and not np.any(item.magnitude) and model.dimensionality != {"[temperature]": 1}:
            numbers.append(0.0 * item.magnitude)
            continue
        counts_alike = radians_in(item.units) == radians_in(model.units)
        must_count_alike = set(model.dimensionality) <= {"[time]"}  # a speed, an angle or a number
        if item.dimensionality != model.dimensionality or (must_count_alike and not counts_alike):
            raise InputError(f"A list mixes {model} with {item}. Give every value a unit of the same kind.")
        if mark_of(model) and not mark_of(item) and any(has_mark(other, "gauge") for other in items):
            raise InputError(f"A list mixes {model} with {item}. Mark every pressure in it gauge or absolute.")
        numbers.append(item.m_as(model.units))
    stacked = REGISTRY.Quantity(np.array(numbers, dtype=float), model.units)
    stacked.spelling = model.spelling
    return stacked
