"""Arithmetic on quantities: pint's, with ratios reduced, marks kept true, and errors that name their cause."""

import operator
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
import pint

from turbolab.core.errors import InputError
from turbolab.core.units.marks import is_pressure, mark_of, mark_of_difference, mark_of_sum, marked, measured_as

_Plain: Any = pint.UnitRegistry.Quantity
_RISES = {"degree_Celsius": "delta_degree_Celsius", "degree_Fahrenheit": "delta_degree_Fahrenheit"}
_COLDEST = 150.0  # K; no fluid of this subject is colder, so a smaller value is a difference
_VOLUME = {"[length]": 3}
_UFUNCS = {
    np.add: ("__add__", "__radd__"),
    np.subtract: ("__sub__", "__rsub__"),
    np.multiply: ("__mul__", "__rmul__"),
    np.divide: ("__truediv__", "__rtruediv__"),
}


@lru_cache(maxsize=512)
def radians_in(units: Any) -> float:
    """The power of the radian hidden in `units`: 1 for an angle or rpm, 0 for 1/s."""
    return dict((1 * units).to_root_units().unit_items()).get("radian", 0)


class Arithmetic(pint.UnitRegistry.Quantity):
    """The operators of `Quantity`. Each makes a new quantity, so `a += b` never changes a value held elsewhere."""

    def _own(self, other: Any) -> Any:
        """An operand as a quantity of this registry, if it is one of another."""
        raise NotImplementedError

    def __add__(self, other: Any) -> Any:
        other = _as_rise(self, self._own(other), below=np.inf)
        if _both_pressures(self, other) and (mark_of(self) or mark_of(other)):
            return marked(marked(self, "") + marked(other, ""), mark_of_sum(self, other))
        return _explained(_Plain.__add__, self, other)

    def __sub__(self, other: Any) -> Any:
        other = _on_one_zero(self, _as_rise(self, self._own(other), below=_COLDEST))
        if _both_pressures(self, other) and (mark_of(self) or mark_of(other)):
            return marked(marked(self, "") - marked(other, ""), mark_of_difference(self, other))
        return _explained(_Plain.__sub__, self, other)

    def __mul__(self, other: Any) -> Any:
        return self._product(_Plain.__mul__, self._own(other))

    def __truediv__(self, other: Any) -> Any:
        other = _per_turn_alike(self, self._own(other))
        if _both_pressures(self, other) and {mark_of(self), mark_of(other)} == {"gauge", "absolute"}:
            raise InputError(f'A ratio of {self} to {other} mixes two zeros. Convert both with .to("kPa absolute").')
        return self._product(_Plain.__truediv__, other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._product(_Plain.__rtruediv__, other)

    def __pow__(self, other: Any) -> Any:
        return self._product(_Plain.__pow__, other)

    __radd__ = __iadd__ = __add__
    __isub__ = __sub__
    __rmul__ = __imul__ = __mul__
    __itruediv__ = __truediv__
    __ipow__ = __pow__

    def _product(self, operation: Callable[[Any, Any], Any], other: Any) -> Any:
        result = _explained(operation, self, other)
        if result is NotImplemented:
            return result
        if mark_of(result):
            # A ratio of pressures is taken first, so only a multiple of one pressure keeps that pressure's mark.
            is_multiple = is_pressure(result) and dict(result.unit_items())[mark_of(result)] == 1
            result = marked(result, mark_of(result) if is_multiple else "")
        if isinstance(other, pint.Quantity) and result.dimensionless and not radians_in(result.units):
            return result.to_root_units()
        powers = dict(result.unit_items())
        if "percent" in powers and len(powers) > 1:  # 75 % of 2 kW is 1.5 kW
            del powers["percent"]
            return result.to(result.UnitsContainer(powers))
        return result

    def compare(self, other: Any, op: Any) -> Any:
        other = _on_one_zero(self, _per_turn_alike(self, self._own(other)))
        if _both_pressures(self, other):
            return _Plain.compare(marked(self, ""), marked(other, ""), op)
        if isinstance(other, int | float) and other and np.isfinite(other) and not self.dimensionless:
            raise InputError(f"{self} cannot be compared with the bare number {other}. Give that a unit with tl.Q.")
        return _explained(lambda first, second: _Plain.compare(first, second, op), self, other)

    def __eq__(self, other: Any) -> Any:
        if _both_pressures(self, other) and mark_of(self) != mark_of(other):
            return self.compare(other, operator.eq)
        return super().__eq__(other)

    __hash__ = _Plain.__hash__

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if ufunc not in _UFUNCS or method != "__call__" or options:
            return super().__array_ufunc__(ufunc, method, *inputs, **options)
        forward, reflected = _UFUNCS[ufunc]
        first, second = inputs
        return getattr(first, forward)(second) if first is self else getattr(second, reflected)(first)


def _both_pressures(first: Any, second: Any) -> bool:
    return isinstance(second, pint.Quantity) and is_pressure(first) and is_pressure(second)


def _on_one_zero(first: Any, second: Any) -> Any:
    """`second`, measured from the zero of `first` if one is gauge and the other absolute."""
    if _both_pressures(first, second) and {mark_of(first), mark_of(second)} == {"gauge", "absolute"}:
        return measured_as(second, mark_of(first))
    return second


def _per_turn_alike(first: Any, second: Any) -> Any:
    """`second` in the unit of `first` if both are volumes, since either may be typed per revolution."""
    both_volumes = isinstance(second, pint.Quantity) and first.dimensionality == second.dimensionality == _VOLUME
    return second.to(first.units) if both_volumes else second


def _as_rise(first: Any, second: Any, below: float) -> Any:
    """`second` as a difference, if it is in K or °R, under `below` K, and `first` is in °C or °F."""
    rise = _RISES.get(str(first.units)) if first.dimensionality == {"[temperature]": 1} else None
    is_absolute = rise and isinstance(second, pint.Quantity) and str(second.units) in ("kelvin", "degree_Rankine")
    if is_absolute and np.all(second.m_as("K") < below):
        return second.to(first.UnitsContainer({rise: 1}))
    return second


def _explained(operation: Callable[[Any, Any], Any], first: Any, second: Any) -> Any:
    try:
        return operation(first, second)
    except pint.OffsetUnitCalculusError:
        raise InputError(
            f"This arithmetic on {first} and {second} needs an absolute temperature, since 0 °C and 0 °F are not zero. "
            'Convert with .to("K") or .to("degR") first. Type a rise of temperature in K, like "5 K".'
        ) from None
    except pint.DimensionalityError:
        raise InputError(f"{first} and {second} measure different things. Give both a unit of the same kind.") from None
