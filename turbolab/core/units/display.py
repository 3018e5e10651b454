"""Whether results show in SI or in US units."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from turbolab.core.errors import choose

SYSTEMS = ("SI", "US")
_chosen: list[str | None] = [None]
_for_now: ContextVar[str | None] = ContextVar("units", default=None)


def use_units(system: str) -> None:
    """Show results in "SI" or "US" units from now on. Inputs may always be in either.

    Until it is called, results are in SI and each working is in the units of its givens.

    Parameters
    ----------
    system : str
        "SI" or "US".

    Examples
    --------
    >>> use_units("SI")
    """
    _chosen[0] = choose(system, "units", SYSTEMS)


def chosen_units() -> str | None:
    """The system that was asked for, or None if none was."""
    return _for_now.get() or _chosen[0]


def current_units() -> str:
    """The system in which results show: "SI", unless "US" was asked for."""
    return _for_now.get() or _chosen[0] or "SI"


@contextmanager
def showing(system: str) -> Iterator[None]:
    """Show quantities in `system` inside a `with` block, whatever the user chose."""
    token = _for_now.set(choose(system, "units", SYSTEMS))
    try:
        yield
    finally:
        _for_now.reset(token)
