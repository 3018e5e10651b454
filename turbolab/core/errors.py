"""The two errors a user meets, and small checks that raise them."""

import difflib
import linecache
import traceback
from collections.abc import Iterable


class _Brief(ValueError):
    def _render_traceback_(self) -> list[str]:
        # IPython prints these lines in place of the traceback, which would bury the cause.
        name = "NoSolution" if isinstance(self, NoSolution) else "InputError"
        lines = [f"\x1b[1;31m{name}\x1b[0m: {self}"]
        frames = traceback.walk_tb(self.__traceback__)
        in_cells = [(frame, line) for frame, line in frames if frame.f_globals.get("__name__") == "__main__"]
        if in_cells:
            frame, line = in_cells[0]
            cell = linecache.getlines(frame.f_code.co_filename)
            if len(cell) > 1:
                lines.append(f"In line {line} of this cell: {cell[line - 1].strip()}")
        return lines


class InputError(_Brief):
    """An argument is missing or wrong. The message names it and says what to type."""


class NoSolution(_Brief):
    """The inputs are valid but the physics has no answer. The message gives the cause."""


class NotKnown(InputError, AttributeError):
    """An attribute that the inputs cannot give. Also an AttributeError, so that `hasattr` works."""


def nearest(name: object, known: Iterable[str]) -> str:
    """A sentence that suggests which of the `known` names is nearest to `name`, or lists them when none is near.

    Examples
    --------
    >>> nearest("flwo", ["flow", "head"])
    "Did you mean 'flow'?"
    """
    names = list(known)
    close = difflib.get_close_matches(str(name), names, n=1)
    if close:
        return f"Did you mean {close[0]!r}?"
    return "Choose from " + ", ".join(map(repr, names[:20])) + (", ..." if len(names) > 20 else ".")


def choose(value: object, name: str, known: Iterable[str]) -> str:
    """The `known` word that `value`, the argument `name`, spells in any case.

    Examples
    --------
    >>> choose("us", "units", ["SI", "US"])
    'US'
    """
    names = list(known)
    for option in names:
        if isinstance(value, str) and value.strip().lower() == option.lower():
            return option
    raise InputError(f"{name}={value!r} is not known. {nearest(value, names)}")


def one_of(what: str, required: object = True, **arguments: object) -> str | None:
    """The name of the one argument that is not None.

    Parameters
    ----------
    what : str
        What the arguments set, for the message.
    required : bool
        Whether leaving all of them out is an error.
    **arguments
        The arguments that exclude one another.

    Returns
    -------
    str or None
        None if none was given.

    Examples
    --------
    >>> one_of("the size", radius=None, diameter="2 m")
    'diameter'
    """
    given = [name for name, value in arguments.items() if value is not None]
    if len(given) > 1:
        raise InputError(f"{' and '.join(given)} both set {what}. Give only one of them.")
    if required and not given:
        raise InputError(f"Nothing sets {what}. Give one of {', '.join(f'{name}=' for name in arguments)}.")
    return given[0] if given else None


def expect(value: object, name: str, kind: type | tuple[type, ...], example: str) -> None:
    """Refuse a `value` of the argument `name` that is not of the class `kind`. `example` says what it must be."""
    if not isinstance(value, kind):
        found = repr(value) if isinstance(value, str | int | float | None) else f"a {type(value).__name__}"
        raise InputError(f"{name} must be {example}, not {found}.")
