"""Units that imply a fluid, checked against the fluid of the calculation.

"10 m of water" is a head of 10 m only in water, and SCFM is cfm only in standard air.
"""

from typing import TypeGuard

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units import kinds
from turbolab.core.units.measure import is_water_column
from turbolab.core.units.quantity import Given, Q, label_of
from turbolab.core.units.typed import Typed
from turbolab.core.working.sheet import Working

_WATER = (950.0, 1005.0)  # kg/m³, from freezing to boiling
_STANDARD_AIR = 1.201  # kg/m³, which is 0.075 lb/ft³


def implies_a_fluid(value: object, kind: kinds.Kind) -> TypeGuard[Typed]:
    """Whether a `value` of this `kind` was typed in a unit that holds for one fluid only."""
    if not isinstance(value, Typed) or value.quantity is None or not value:
        return False
    return value.quantity.spelling == "scfm" or (kind.is_head and is_water_column(value.quantity))


def check_implied_fluid(w: Working) -> None:
    """Refuse a given of `w` whose unit implies another fluid than the one whose density `w` holds, as `rho`."""
    givens = [entry for line in w.lines if line.role == "given" for entry in line.outputs.values()]
    for value, kind in givens:
        if not implies_a_fluid(value, kind):
            continue
        if kind.is_head:
            _check_water(w, value)
        else:
            _check_standard_air(w, value)


def _density(w: Working) -> float | None:
    known = [symbols["rho"][0] for line in w.lines for symbols in (line.inputs, line.outputs) if "rho" in symbols]
    return known[-1] if known else w.values.get("rho")


def _check_water(w: Working, head: Typed) -> None:
    density = _density(w)
    if density is None:
        w.note(f"{head.quantity} is taken as a head of {kinds.HEAD.show(head)}, which holds only for water.")
    refuse_unless_water(head.quantity, density)


def refuse_unless_water(head: Given, density: float | None) -> None:
    """Refuse a `head`, or a list of them, typed as a column of water where the `density`, in kg/m³, is not water's."""
    if density is None or _WATER[0] <= density <= _WATER[1] or not is_water_column(Q(head)):
        return
    height = float(np.max(kinds.HEAD.read_any(head, "head")))
    as_water, own = kinds.HEAD.show(height), kinds.HEAD.show(height * 1000 / density)
    raise InputError(
        f"A head is a height of the fluid itself, which here is not water. {as_water} of water is {own} of this fluid, "
        f'so type "{own}". But a pump gives the same height of any fluid, so for the head of a pump that was tested '
        f'on water type "{as_water}".'
    )


def _check_standard_air(w: Working, flow: Typed) -> None:
    density = _density(w)
    if density is None:
        w.note(f"{label_of(flow.quantity)} is taken as cfm, which holds only for air near 1 atm and 20 °C (68 °F).")
    elif density < 50 and abs(density / _STANDARD_AIR - 1) > 0.025:
        actual = kinds.GAS_FLOW.scale_for("cfm").format(flow * _STANDARD_AIR / density, trim=True)
        raise InputError(
            f"{flow.quantity} is a flow of standard air, 0.075 lb/ft³. At this density the same mass flow is {actual}, "
            f'so type "{actual}".'
        )
