"""The result of a solved machine, and the doors to it for labs and worksheets."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from turbolab.core.equations.explain import explained
from turbolab.core.equations.keywords import suggestion
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.table import Machine
from turbolab.core.errors import NotKnown, nearest
from turbolab.core.results import Deferred, Field, Missing, Number, Result, V, answers_of
from turbolab.core.working.implied_fluid import check_implied_fluid, implies_a_fluid
from turbolab.core.working.line import Known
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.core.working.trace import leading_to

R = TypeVar("R", bound="Solved[Any]")


class _Unsettled(Missing):
    """A value that does not follow. What would settle it is worked out only if someone asks."""

    def __init__(self, solution: Solution, name: str) -> None:
        vars(self).update(solution=solution, name=name)  # a `Missing` is frozen

    @property
    def why(self) -> str:
        return vars(self)["solution"].why_missing(vars(self)["name"])


def value_or_missing(solution: Solution, name: str) -> float | Missing:
    """A value of the solution, or a `Missing` that says what would settle it."""
    variable = solution.machine.by_name.get(name)
    if variable is None:
        return Missing("it has no part in this form of the machine")
    value = solution.values.get(variable.symbol)
    return _Unsettled(solution, name) if value is None else float(value)


def working_for(solution: Solution, names: Iterable[str]) -> Deferred:
    """The working of some of a solution's values, for a smaller result that holds them."""

    def write() -> Working:
        whole, entries = explained(solution)
        symbols = [solution.machine.by_name[name].symbol for name in names]
        sheet = Working(solution.gas)
        sheet.lines += leading_to(whole.lines, [entries[symbol] for symbol in symbols if symbol in entries])
        return sheet

    return Deferred(solution.gas, [], cache(write))


class Excerpt(Steps):
    """Part of a working, whose `only` still reaches every answer of the whole."""

    def __init__(self, whole: Steps, *answers: str) -> None:
        self.si = (whole.only(*answers) if answers else whole).si
        self._whole = whole

    def only(self, *answers: str) -> Steps:
        return self._whole.only(*answers)

    def in_units(self, system: str) -> Steps:
        excerpt = Excerpt(self._whole.in_units(system))
        excerpt.si = super().in_units(system).si
        return excerpt


class Solved(Result[V]):
    """A result with an attribute for each keyword of a machine: `class Pelton(Solved[V], machine=PELTON)`.

    Parameters
    ----------
    solution : Solution
    again : callable, optional
        Makes this result again from SI floats, with its keywords changed: a `functools.partial`.
    before : Working or Deferred, optional
        A calculation that this one carries on from.
    after : callable, optional
        Writes closing lines on the sheet, which knows every symbol. It may `decide` what a verdict rests on.
    **others
        A value for each attribute that the class itself declares, and any that stands in for the solution's.
    """

    _machine: ClassVar[Machine]
    _keywords: ClassVar[list[str]]

    def __init_subclass__(cls, machine: Machine | None = None) -> None:
        if machine:
            cls._machine = machine
            cls._keywords = [keyword for variable in machine.variables for keyword in variable.keywords]
            for keyword in cls._keywords:
                variable = machine.by_name[keyword]
                attribute = (Number if variable.kind.is_number else Field)(variable.kind, variable.label, shown=False)
                attribute.__set_name__(cls, keyword)
                setattr(cls, keyword, attribute)
        super().__init_subclass__()

    def __init__(
        self,
        solution: Solution,
        again: Callable[..., Any] | None = None,
        *,
        before: Working | Deferred | None = None,
        after: Callable[[Working], object] | None = None,
        **others: Any,
    ) -> None:
        values = {keyword: value_or_missing(solution, keyword) for keyword in self._keywords}
        written = cache(partial(_written, solution, before, after))
        notes = [*(before.notes if before else ()), *solution.notes]
        if any(implies_a_fluid(value, solution.machine.by_name[name].kind) for name, value in solution.given.items()):
            check_implied_fluid(written()[0])
            notes = list(written()[0].notes)
        super().__init__(Deferred(solution.gas, notes, lambda: written()[0]), **values | others)
        vars(self).update(_solution=solution, _again=again, _written=written)

    def __reduce__(self) -> str | tuple[Any, ...]:
        # A plan holds compiled code, which cannot be pickled, so a copy is solved afresh.
        again = vars(self)["_again"]
        return (again, ()) if again else super().__reduce__()

    @property
    def assumptions(self) -> list[str]:
        """What was assumed because the givens left it open, in order, with the keyword that would replace each."""
        solution = solution_of(self)
        return [
            f"{reason} ({solution.machine.by_symbol[symbol].name} = {solution.show(symbol)})"
            for symbol, reason in solution.assumptions().items()
        ]

    @property
    def steps(self) -> Steps:
        """The working of the values in the table. `steps.only("name")` gives that of any other attribute."""
        solution = solution_of(self)
        sheet, entries = vars(self)["_written"]()
        answers = answers_of(self)
        for keyword, variable in solution.machine.by_name.items():
            if variable.symbol in entries and not isinstance(answers.get(keyword, ""), str):
                answers[keyword] = (entries[variable.symbol],)
        names = [variable.name for variable in solution.shown()] + list(sheet.verdicts)
        names += [name for name in solution.given if solution.origin(name) == "given"]
        wanted = [name for name in names if not isinstance(answers.get(name, ""), str)]
        return Excerpt(Steps(sheet.lines, answers=answers), *(name for name in wanted if answers[name]))

    def _rows(self) -> list[tuple[str, str]]:
        solution = solution_of(self)
        shown = [variable for variable in solution.shown() if not isinstance(self.si[variable.name], Missing)]
        rows = [(one.label, solution.kind(one.symbol).show(self.si[one.name], trim=False)) for one in shown]
        assumed = solution.assumptions(variable.symbol for variable in shown)
        return rows + super()._rows() + ([("assumed", "; ".join(dict.fromkeys(assumed.values())))] if assumed else [])

    if not TYPE_CHECKING:  # or a type checker would accept any misspelt attribute

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or name == "si" or hasattr(type(self), name):
                return super().__getattr__(name)
            others = nearest(name, [each for each in dir(self) if each not in self._keywords and each[0] != "_"])
            hint = others if others.startswith("Did") else suggestion(self._machine, name)
            raise NotKnown(f"This result has no {name!r}. {hint}")


def _written(
    solution: Solution, before: Working | Deferred | None, after: Callable[[Working], object] | None
) -> tuple[Working, Known]:
    own, entries = explained(solution)
    sheet = Working(solution.gas)
    if before:
        sheet.include(before.write() if isinstance(before, Deferred) else before)
    sheet.include(own)
    sheet.know(**entries)
    if after:
        after(sheet)
    for note in solution.notes:
        sheet.note(note)
    return sheet, entries


def solution_of(result: Solved[Any]) -> Solution:
    """The solution behind a result: its machine, its givens, the origin of each value, and its steps."""
    return vars(result)["_solution"]


def arguments_of(result: Solved[Any]) -> Mapping[str, Any]:
    """What the machine's SI function was called with: the givens, and arguments such as `fluid` and `penstock`."""
    return vars(result)["_again"].keywords


def changed(result: R, **changes: Any) -> R:
    """The same problem solved again, with some of its givens changed or added, in SI. None takes one away.

    Other arguments of the machine's SI function, such as `penstock`, may be changed too.
    """
    again: partial[R] = vars(result)["_again"]
    names: Mapping[str, Any] = solution_of(result).machine.by_name
    replaced = {names[keyword].name for keyword in changes if keyword in names}
    kept = {key: value for key, value in again.keywords.items() if key not in names or names[key].name not in replaced}
    new = {key: value for key, value in changes.items() if value is not None}
    return again.func(*again.args, **{key: value for key, value in kept.items() if key not in changes} | new)
