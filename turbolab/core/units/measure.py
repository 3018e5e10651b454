"""What a kind of quantity does: it reads a value at the public boundary, and shows one in SI or US units."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.display import current_units
from turbolab.core.units.marks import MARKS, mark_of, marked, measured_as, refuse_unsure
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import (
    REGISTRY,
    G,
    Given,
    Q,
    Quantity,
    as_force,
    has_unit,
    is_bare_rate,
    label_of,
    radians_in,
    unit,
    with_unit,
)
from turbolab.core.units.spelling import raised
from turbolab.core.units.typed import Assumed, Typed
from turbolab.core.units.vocabulary import WATER_COLUMNS


@dataclass(frozen=True)
class Scale:
    """One unit for showing a kind: shown = held × factor + offset."""

    text: str
    label: str
    factor: float
    offset: float

    def shown(self, held: Any) -> Any:
        """The number in this unit for a value `held` in the kind's SI unit."""
        return held * self.factor + self.offset

    def held(self, shown: Any) -> Any:
        """The SI value of a number `shown` in this unit."""
        return (shown - self.offset) / self.factor

    def format(self, held: float, count: int = 4, trim: bool = False) -> str:
        """The SI value `held` as text with this unit, to `count` figures, less its trailing zeros if `trim`."""
        return with_unit(
            figures(round(self.shown(held), 10) if self.offset else self.shown(held), count, trim), self.label
        )


@lru_cache(maxsize=1024)
def _scale(held: str, text: str) -> Scale:
    unmarked = marked(REGISTRY.Quantity(1.0, unit(text)[0]), "").units
    zero, one = (Q(number, held).m_as(unmarked) for number in (0.0, 1.0))
    return Scale(text, unit(text)[1], one - zero, zero)


Ladder = tuple[Any, ...]  # a unit, then any (threshold in the unit before, next unit) pairs, flattened


class Quotient(NamedTuple):
    """What the kind of a coefficient is made of: top / bottom ** power."""

    top: "Kind"
    bottom: "Kind"
    power: int


@dataclass(frozen=True)
class Kind:
    """A kind of quantity. Inside the package a value is a float or array in the `si` unit.

    `si` and `us` are coherent units (US: ft, slug, lbf, s), in which a formula holds with no conversion factor.

    Parameters
    ----------
    name, example : str
        For messages: "a volume flow", and "800 gpm".
    si, us : str
        The coherent units.
    si_ladder, us_ladder : tuple
        The units in which it shows. ("W", 1000, "kW", 1000, "MW") picks the one that suits a value's size.
    quotient : Quotient, optional
        What it is made of, if `per` made it.
    mark : str
        "gauge" or "absolute", for a pressure that is measured from that zero.
    is_head : bool
        Whether a column of water, or an energy per unit mass, may stand for it.
    """

    name: str
    example: str
    si: str
    us: str
    si_ladder: Ladder = ()
    us_ladder: Ladder = ()
    quotient: Quotient | None = None
    mark: str = ""
    is_head: bool = False

    @cached_property
    def units(self) -> Any:
        """The `si` unit, as pint's."""
        return unit(self.si)[0]

    @cached_property
    def is_number(self) -> bool:
        """Whether it has no unit. An angle has one."""
        return self.units.dimensionless and not radians_in(self.units)

    @cached_property
    def is_level(self) -> bool:
        """Whether it is a temperature, and not a difference of two."""
        return self.si == "K" and any(scale.offset for scale, _ in self._rungs["SI"])

    @cached_property
    def dimension(self) -> str:
        """The dimension, as text that is equal for kinds that measure the same thing."""
        return str(sorted((name, float(power)) for name, power in self.units.dimensionality.items()))

    @cached_property
    def size(self) -> float:
        """The `si` unit in SI base units: 1, except for a kind that is held in a unit such as gpm."""
        return REGISTRY.Quantity(1.0, self.units).to_base_units().magnitude

    def scale_for(self, text: str) -> Scale:
        """The unit that `text` spells, for showing this kind. A mark in it is only a label."""
        return _scale(self.si, text)

    def coherent(self) -> Scale:
        """The unit in which the working substitutes this kind."""
        return self.scale_for(self.si if current_units() == "SI" else self.us)

    def scale(self, size: float) -> Scale:
        """The unit that suits a value of this size."""
        return self.scale_in(current_units(), size)

    def scale_in(self, system: str, size: float) -> Scale:
        """The unit of the `system` "SI" or "US" that suits a value of this `size`."""
        for scale, limit in self._rungs[system]:
            if abs(scale.shown(size)) < limit * (1 - 5e-5):
                break
        return scale

    @cached_property
    def _rungs(self) -> dict[str, list[tuple[Scale, float]]]:
        ladders = {"SI": self.si_ladder or (self.si,), "US": self.us_ladder or (self.us,)}
        return {
            system: list(zip(map(self.scale_for, ladder[::2]), (*ladder[1::2], np.inf), strict=True))
            for system, ladder in ladders.items()
        }

    def show(self, value: float, count: int = 4, trim: bool = True) -> str:
        """A value as text for a sentence, such as "24.4 m"."""
        return self.scale(value).format(value, count, trim)

    def quantity(self, value: Any) -> Any:
        """A value as users get it: a quantity in a unit that suits it, or a plain number if it has no dimension."""
        value = np.array(value, dtype=float) if np.ndim(value) else float(value)
        if self.is_number:
            return value
        scale = self.scale(float(np.max(np.abs(value), initial=0)))
        return Q(scale.shown(value), f"{scale.text} {self.mark}" if self.mark else scale.text)

    def per(self, other: "Kind", power: int = 1, at: float = 0.001) -> "Kind":
        """The kind of a coefficient: this kind over `other` to a power, shown in the unit that suits `other` `at`."""
        return _per(self, other, power, other.scale_in("SI", at).text, other.scale_in("US", at).text)

    def shown_as(self, typed: Quantity) -> "Kind":
        """This kind, shown in the unit that the user typed."""
        ladder = (label_of(typed),)
        return replace(self, si_ladder=ladder, us_ladder=ladder) if self.accepts(typed) else self

    def accepts(self, quantity: Quantity) -> bool:
        """Whether a `quantity` has this kind's dimension as it stands."""
        if quantity.dimensionality != self.units.dimensionality:
            return False
        return not quantity.dimensionless or radians_in(quantity.units) == radians_in(self.units)

    def read(self, value: Given, name: str, **limits: float) -> float:
        """One value of an argument.

        Parameters
        ----------
        value : str, float or Quantity
            What the user passed.
        name : str
            The argument's name, for messages.
        **limits : float
            above=, least=, below= or most=, in the `si` unit.

        Returns
        -------
        float
            The value in the `si` unit. It is a `Typed`, so the working can list it as given.

        Examples
        --------
        >>> from turbolab.core.units.kinds import FLOW
        >>> round(FLOW.read("60 L/min", "flow", above=0), 9)
        0.001
        """
        held = self.read_any(value, name, **limits)
        if np.ndim(held):
            raise InputError(f"{name} takes one value, not a list. {self._advice(name)}")
        return held

    def read_list(self, value: Given, name: str, **limits: float) -> np.ndarray:
        """As `read`, for a list of values, or one value as a list of one."""
        held = np.atleast_1d(self.read_any(value, name, **limits))
        if held.ndim > 1:
            raise InputError(f"{name} takes a flat list of values, not a list of lists.")
        return held

    def read_any(self, value: Given, name: str, **limits: float) -> Any:
        """As `read`, giving a float for one value and an array for a list."""
        if value is None or isinstance(value, bool):
            raise InputError(f"{name} is needed. {self._advice(name)}")
        if self.is_number and isinstance(value, int | float):
            held: Any = value if isinstance(value, Assumed) else Typed(value)
        else:
            try:
                quantity = Q(value)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
            held = self._converted(quantity, name)
            if not np.ndim(held):
                held = Typed(held, quantity if has_unit(quantity) else None)
        if not np.all(np.isfinite(held)):
            raise InputError(f"{name} holds a value that is missing or infinite.")
        self.check(held, name, **limits)
        return held

    def _converted(self, quantity: Quantity, name: str) -> Any:
        if not has_unit(quantity) and not self.is_number:
            if not np.any(quantity.magnitude) and "[temperature]" not in self.units.dimensionality:
                return quantity.magnitude * 0.0
            spelt = self.example.partition(" ")[2]
            typed = f'tl.Q([...], "{spelt}")' if np.ndim(quantity.magnitude) else f'"{quantity.magnitude:g} {spelt}"'
            raise InputError(f"{name} has no unit. Type it with its unit, like {name}={typed}.")
        # The dimension tells whether lb means lbf, and whether a column of water stands for a head.
        for reading in (_as_it_is, as_force, *([_as_head] if self.is_head else [])):
            meant = reading(quantity)
            if self.accepts(meant):
                return self._unambiguous(meant, name).m_as(self.units) * 1.0
        raise InputError(f"{name} must be {self.name}, and {quantity} is not. {self._advice(name)}")

    def _unambiguous(self, quantity: Quantity, name: str) -> Quantity:
        refuse_unsure(quantity)
        if radians_in(self.units) and is_bare_rate(quantity):
            raise InputError(
                f"{name} was computed as {quantity}, which does not say what it counts. If it counts radians, as U/r "
                'does, add .to("rad/s"). If it counts revolutions, as U/(πD) does, multiply it by tl.Q("1 rev").'
            )
        if self.is_level and str(quantity.units).startswith("delta_"):
            raise InputError(f"{name} is a temperature, and {quantity} is a difference of two. {self._advice(name)}")
        return measured_as(quantity, self.mark) if self.mark and mark_of(quantity) else quantity

    def check(self, held: Any, name: str, **limits: float) -> None:
        """Refuse the SI value `held` of the argument `name` if it is outside the `limits`, which are as for `read`."""
        for word, limit in limits.items():
            holds, phrase = _LIMITS[word]
            wrong = np.atleast_1d(held)[~np.atleast_1d(holds(held, limit))]
            if wrong.size:
                bound = self.show(limit) if limit or self.si == "K" else "0"
                hint = ""
                if self.si_ladder == ("%",) and 1 < wrong[0] <= 100:
                    hint = f' For {wrong[0]:g} per cent type {wrong[0] / 100:g} or "{wrong[0]:g} %".'
                raise InputError(f"{name} must be {phrase} {bound}, not {self.show(wrong[0])}.{hint}")

    def _advice(self, name: str) -> str:
        example = self.example if self.is_number else f'"{self.example}"'
        return f"Type it like {name}={example}."


def _as_it_is(quantity: Quantity) -> Quantity:
    return quantity


def _as_head(quantity: Quantity) -> Quantity:
    """The height that a column of water or an energy per unit mass stands for."""
    if is_water_column(quantity):
        return marked(quantity, "") / REGISTRY.Quantity(1.0, "water_column")
    return quantity / REGISTRY.Quantity(G, unit("m/s^2")[0]) if quantity.dimensionality == _PER_MASS else quantity


def is_water_column(quantity: Quantity) -> bool:
    """Whether a `quantity` is in a unit such as m of water."""
    powers = [(name, power) for name, power in quantity.unit_items() if name not in MARKS]
    return len(powers) == 1 and powers[0][0] in WATER_COLUMNS and powers[0][1] == 1


_PER_MASS = {"[length]": 2, "[time]": -2}
_LIMITS: dict[str, tuple[Callable[[Any, float], Any], str]] = {
    "above": (np.greater, "above"),
    "least": (np.greater_equal, "at least"),
    "below": (np.less, "below"),
    "most": (np.less_equal, "at most"),
}


def unit_over(top: str, bottom: str, power: int) -> str:
    """The spelling of the unit `top` over the unit `bottom` to a `power`."""
    if not bottom or not power:
        return top
    return f"{top or 1}/({bottom})" + (f"^{power}" if power > 1 else "")


@lru_cache(maxsize=256)
def _per(top: Kind, bottom: Kind, power: int, si_unit: str, us_unit: str) -> Kind:
    name = f"{top.name} per {bottom.name.split(' ', 1)[1]}{raised(power) if power > 1 else ''}"
    shown = (unit_over(top.si, si_unit, power),), (unit_over(top.us, us_unit, power),)
    si, us = unit_over(top.si, bottom.si, power), unit_over(top.us, bottom.us, power)
    return Kind(name, f"0.05 {shown[0][0]}", si, us, *shown, Quotient(top, bottom, power))
