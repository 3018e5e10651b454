"""Objects that users hold: their promised names outside, and one door, `.si`, to what the package works with."""

from typing import Any, Generic, TypeVar

from turbolab.core.results import Tabled

S = TypeVar("S", covariant=True)


class Outer(Tabled, Generic[S]):
    """An unchangeable object whose data and physics lie behind `.si`, a frozen dataclass in SI units."""

    si: S

    def __init__(self, _si: S) -> None:
        object.__setattr__(self, "si", _si)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    def __setattr__(self, name: str, value: object) -> None:
        kind = type(self).__name__
        raise AttributeError(f"A {kind.lower()} cannot be changed. Make a new {kind} with the {name} that you want.")


Held = TypeVar("Held", bound=Outer[Any])


def wrap(kind: type[Held], si: Any) -> Held:
    """The users' object around SI data, as in `wrap(System, replace(system.si, lift=3.0))`."""
    made = object.__new__(kind)
    Outer.__init__(made, si)
    return made
