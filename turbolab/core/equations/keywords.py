"""A machine's quantities as the keywords of its public function: read, suggested, and documented."""

import difflib
import inspect
import re
import textwrap
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from turbolab.core.equations.solution import listed
from turbolab.core.equations.table import Machine, Variable
from turbolab.core.errors import InputError
from turbolab.core.units import kinds
from turbolab.core.units.quantity import Given

F = TypeVar("F", bound=Callable[..., Any])
_EDGES = {"inlet": {"inlet", "entry", "in", "1"}, "outlet": {"outlet", "exit", "out", "2"}}


class UnknownKeyword(InputError, TypeError):
    """A keyword that the machine does not have. Also a TypeError, as Python's own is."""


class Published(NamedTuple):
    """A public function, or a class's `__init__`, and the table whose quantities it takes."""

    function: Callable[..., Any]
    machine: Machine


PUBLISHED: dict[str, Published] = {}  # by the machine's name


def read(
    machine: Machine, typed: Mapping[str, Given], readers: Mapping[str, Callable[[Given, str], float]] | None = None
) -> dict[str, float]:
    """What the user typed, in SI and checked against each range. A keyword set to None counts as left out.

    Parameters
    ----------
    machine : Machine
    typed : mapping
        The function's `**keywords`.
    readers : mapping of str to callable, optional
        By name, how to read a quantity whose reading depends on the call, such as a pressure that may be marked
        gauge. Each takes (what was typed, the keyword).

    Returns
    -------
    dict of str to float
        By the keywords that were typed. `by_name` puts the table's own names in their place.
    """
    given: dict[str, float] = {}
    seen: dict[str, str] = {}
    for keyword, value in typed.items():
        variable = machine.by_name.get(keyword)
        if variable is None or variable.hidden:
            raise UnknownKeyword(f"{machine.name} has no {keyword}=. {suggestion(machine, keyword)}")
        if value is None:
            continue
        if seen.setdefault(variable.name, keyword) != keyword:
            raise InputError(f"{seen[variable.name]} and {keyword} are one quantity here. Give only one of them.")
        if reader := (readers or {}).get(variable.name, variable.read):
            given[keyword] = reader(value, keyword)
        else:
            given[keyword] = variable.kind.read(value, keyword, **variable.range.limits)
        if variable.range.whole:
            kinds.whole_number(value, keyword, least=0)
    if not given:
        examples = ", ".join(f"{name}=" for name in machine.usual[:5])
        raise InputError(f"{machine.name} needs something to go on. Give what the problem gives, such as {examples}.")
    return given


def by_name(machine: Machine, given: Mapping[str, float]) -> dict[str, float]:
    """Givens under the table's own names, whichever keyword each came by."""
    return {machine.by_name[keyword].name: value for keyword, value in given.items()}


def suggestion(machine: Machine, unknown: str) -> str:
    """A sentence that offers our keyword for a misspelling or for another book's word."""
    tokens = set(re.findall(r"[a-z]+|\d", unknown.lower()))
    edges = [edge for edge, words in _EDGES.items() if tokens & words]
    other_edges = _EDGES.keys() - edges if edges else set()
    variables = [one for one in machine.variables if not one.hidden and other_edges.isdisjoint(one.name.split("_"))]
    matches = [(len(word.split()), one) for one in variables for word in one.words if set(word.split()) <= tokens]
    longest = max((length for length, _ in matches), default=0)
    offered = {one.name: one for length, one in matches if length == longest}
    offered |= {one.name: one for one in variables if one.symbol == unknown}
    if not offered:
        spellings = {keyword: one for one in variables for keyword in one.keywords}
        close = difflib.get_close_matches(unknown.lower(), spellings, n=1, cutoff=0.85)
        close = close or [keyword for keyword in spellings if tokens <= set(keyword.split("_"))]
        close = close or difflib.get_close_matches(unknown.lower(), spellings, n=2)
        offered = {keyword: spellings[keyword] for keyword in sorted(close, key=lambda one: one not in machine.usual)}
    choices = [
        name if one.label == name.replace("_", " ") else f"{name} ({one.label})" for name, one in offered.items()
    ]
    if machine.name in PUBLISHED:
        options = own_parameters(PUBLISHED[machine.name].function)
        choices = difflib.get_close_matches(unknown, [one.name for one in options], n=1, cutoff=0.8) or choices
    hint = f"Did you mean {listed(choices[:4], 'or')}? " if choices else ""
    return f"{hint}help(tl.{machine.name}) lists every quantity."


def own_parameters(function: Callable[..., Any]) -> list[inspect.Parameter]:
    """The parameters that a function's `def` names, without its `**keywords`."""
    code = function.__code__
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    return [parameter for name, parameter in inspect.signature(function).parameters.items() if name in names]


def takes(machine: Machine) -> Callable[[F], F]:
    """Decorate a function whose `**keywords` are a machine's quantities, so that Tab and `help` list them.

    In its docstring, the entry for `**keywords` under Parameters gives way to the table. The equations and the
    assumptions go before Examples.
    """

    def publish(function: F) -> F:
        own = own_parameters(function)
        names = [keyword for variable in machine.variables for keyword in variable.keywords]
        added = [name for name in names if name not in {parameter.name for parameter in own}]
        parameters = own + [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in added]
        signature = inspect.signature(function).replace(parameters=parameters)
        function.__signature__ = signature  # type: ignore[attr-defined]
        function.__doc__ = documented(function.__doc__, machine)
        PUBLISHED[machine.name] = Published(function, machine)
        return function

    return publish


def documented(docstring: str | None, machine: Machine) -> str:
    """A docstring with the machine's quantities, equations and assumptions written in."""
    public = [variable for variable in machine.variables if not variable.hidden]
    public.sort(key=lambda variable: variable.name not in machine.usual)
    entries = "".join(_entry(variable) for variable in public)
    notes = ["Notes", "-----", "The equations, any of which may be used in any direction:", ""]
    notes += [f"    {equation.text}    ({equation.title})" for equation in machine.equations]
    if machine.assumptions:
        notes += ["", "Assumed in this order, each only if the givens leave it open:", ""]
        notes += [f"    {assumption.text}    ({assumption.reason})" for assumption in machine.assumptions]
    text = re.sub(r"^\*\*\w+.*\n?(    .*\n?)*", lambda _: entries, inspect.cleandoc(docstring or ""), flags=re.M)
    before, heading, after = text.partition("Examples\n--------")
    return f"{before.rstrip()}\n\n" + "\n".join(notes) + f"\n\n{heading}{after}"


def _entry(variable: Variable) -> str:
    example = variable.kind.example if variable.kind.is_number else f'"{variable.kind.example}"'
    kind = "a whole number" if variable.range.whole else f"{variable.kind.name}, like {example}"
    words = f" Other books: {', '.join(variable.words)}." if variable.words else ""
    meaning = f"{variable.symbol}: {variable.label}.{words}"
    return f"{', '.join(variable.keywords)} : {kind}\n{textwrap.indent(meaning, '    ')}\n"
