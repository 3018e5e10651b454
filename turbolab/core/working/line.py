"""One line of working, as it is recorded."""

from typing import Any, Literal, NamedTuple

from turbolab.core.units import kinds
from turbolab.core.units.kinds import Kind

Entry = tuple[Any, Kind]  # an SI float or array, and its kind
Known = dict[str, Entry]
Role = Literal["heading", "say", "given", "assume", "read", "found", "let", "trial", "root", "check"]


class Line(NamedTuple):
    """One line of working.

    Attributes
    ----------
    role : str
        The method of `Working` that wrote it. "found" is a `read` that does not say what it used, and "trial" is a
        guess at a `root`.
    title : str
        What the line does, in words.
    equation : str
        Its formula, or "" if it has none.
    inputs, outputs : dict
        The symbols in its formula and those that it sets, each as (SI value, kind).
    uses : tuple
        (symbol, entry) pairs that it rests on although no formula shows them.
    solves : str
        The equation of which `equation` is a rearrangement, if that is shown.
    of : Kind
        The kind of each side of a root, trial or check.
    is_brief : bool
        Whether a root shows without the values of its sides, as it does within a pass of an iteration.
    """

    role: Role
    title: str
    equation: str
    inputs: Known
    outputs: Known
    uses: tuple[tuple[str, Entry], ...] = ()
    solves: str = ""
    of: Kind = kinds.NUMBER
    is_brief: bool = False
