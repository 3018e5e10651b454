"""Checks on a typed table that is joined by straight lines, and so offers no choice of fit."""

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units.kinds import Kind


def sorted_points(x: np.ndarray, x_name: str, **columns: np.ndarray) -> np.ndarray:
    """x and then each column, by rising x, with a repeated point once."""
    for name, column in columns.items():
        if len(column) != len(x):
            raise InputError(f"{x_name} has {len(x)} values but {name} has {len(column)}. Give one {name} for each.")
    if (count := len(np.unique(x))) < 2:
        raise InputError(f"A table needs at least 2 different values of {x_name}, not {count}.")
    return np.unique(np.column_stack([x, *columns.values()]), axis=0).T.copy()


def require_one_value_each(x: np.ndarray, x_name: str, kind: Kind) -> None:
    """Refuse sorted points of which two have the same x."""
    if (twice := x[1:][np.diff(x) == 0]).size:
        raise InputError(f"Two different points have the same {x_name}, {kind.show(twice[0])}. Keep one of them.")
