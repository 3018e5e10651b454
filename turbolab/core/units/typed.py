"""SI floats that remember where they came from. Anything computed from one is a plain float."""

from turbolab.core.units.quantity import Quantity


class Typed(float):
    """An SI value that the user typed. `Kind.read` makes these, and the working lists them as given.

    Parameters
    ----------
    value : float
        The value in its kind's SI unit.
    quantity : Quantity, optional
        What was typed, unless that was a plain number.
    atmosphere : float
        The air pressure, in Pa, that was added to a gauge pressure to give `value`.

    Examples
    --------
    >>> from turbolab.core.units.kinds import SIZE
    >>> bore = SIZE.read("50 mm", "diameter")
    >>> bore, bore.quantity, isinstance(bore / 2, Typed)
    (0.05, 50.00 mm, False)
    """

    quantity: Quantity | None
    atmosphere: float

    def __new__(cls, value: float, quantity: Quantity | None = None, atmosphere: float = 0.0) -> "Typed":
        typed = super().__new__(cls, value)
        typed.quantity, typed.atmosphere = quantity, atmosphere
        return typed


class TypedCount(int):
    """A whole number that the user typed."""


class Assumed(float):
    """An SI value that the user did not type: a default or a fluid's property. The working lists it as assumed.

    Parameters
    ----------
    value : float
        The value in its kind's SI unit.
    reason : str
        What is assumed, in a few words that begin in lower case.

    Examples
    --------
    >>> Assumed(1.0, "no slip").reason
    'no slip'
    """

    reason: str

    def __new__(cls, value: float, reason: str = "") -> "Assumed":
        assumed = super().__new__(cls, value)
        assumed.reason = reason
        return assumed
