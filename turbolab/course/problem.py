"""A problem as users hold it: its statement and givens, and the means to check an answer to it."""

from dataclasses import dataclass
from typing import Any

from turbolab.core.errors import InputError, nearest
from turbolab.core.live import when_cell_reruns, widget_view
from turbolab.core.results import Tabled
from turbolab.core.units.quantity import Given
from turbolab.core.working.render import Steps
from turbolab.course.exercise import Exercise
from turbolab.course.marking.feedback import Feedback
from turbolab.course.marking.verification import Verification
from turbolab.course.solution import Prose
from turbolab.course.statement import given_rows, page_html, statement_html


@dataclass(frozen=True, repr=False)
class Statement(Tabled):
    """A problem as it is set, with no answer boxes."""

    problem: "Problem"

    def _rows(self) -> list[tuple[str, str]]:
        return given_rows(self.problem.si)

    @property
    def _title(self) -> str:  # type: ignore[override]
        exercise = self.problem.si
        figure = f"Figure: {exercise.figure.description}" if exercise.figure else ""
        return "\n".join(filter(None, [exercise.title, exercise.task, figure, exercise.pointer]))

    def _repr_html_(self) -> str:
        return statement_html(self.problem.si)


class Problem:
    """A textbook problem, a practice problem or a challenge. As the last line of a cell it shows with answer boxes.

    Attributes
    ----------
    id, topic, title, task : str
    given : dict
        The inputs, as quantities by name.
    method : str
        A textbook case's assumptions and conventions.
    recovered : dict
        How each input that the source's statement lacks was found.
    seed : int or None
        A practice problem's seed.
    """

    def __init__(self, exercise: Exercise) -> None:
        self.si = exercise
        self.id, self.topic, self.title, self.task = exercise.id, exercise.topic, exercise.title, exercise.task
        self.given, self.seed = exercise.given, exercise.seed
        self.method, self.recovered = exercise.method, exercise.recovered
        self._hints_given = 0

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    @property
    def answers(self) -> dict[str, Any]:
        """The right values by name: quantities, plain numbers and words."""
        return {
            name: answer.right if answer.is_word or not answer.kind.is_number else answer.value
            for name, answer in self.si.answers.items()
        }

    @property
    def statement(self) -> Statement:
        """The task and its givens, with no answer boxes."""
        return Statement(self)

    def _named(self, action: str, unnamed: tuple[Given, ...], values: dict[str, Given]) -> dict[str, Given]:
        names = list(self.si.answers)
        if not names:
            raise InputError(f"{self.id} has no answer that can be checked. See its .solution().")
        if len(unnamed) == len(names) == 1 and not values:
            return {names[0]: unnamed[0]}
        if unnamed or not values:
            raise InputError(f"Name each answer, like {action}({names[0]}=...). {nearest('', names)}")
        for name in values:
            if name not in names:
                raise InputError(f"{self.id} has no answer called {name!r}. {nearest(name, names)}")
        return values

    def check(self, *unnamed: Given, **values: Given) -> Feedback:
        """Judge your answers, to 1 % or the key's tolerance if that is wider. A wrong one never raises.

        A count must be exact, and a step-up or a rise in temperature is judged on the change.

        Parameters
        ----------
        *unnamed : quantity, number or word
            The answer, if the problem has only one.
        **values : quantity, number or word
            Answers by name, in any unit.

        Returns
        -------
        Feedback

        Examples
        --------
        >>> import turbolab as tl
        >>> tl.problem("cengel-14-44").check(flow="1.17 m^3/h")
        ✓ flow: read as 1.170 m³/h = 19.50 L/min. Correct.
        """
        return self.si.check(self._named("check", unnamed, values))

    def verify(self, **values: Given) -> Verification:
        """Set calculated values beside the book's. Raises AssertionError if one is outside the key's tolerance.

        Parameters
        ----------
        **values : quantity, number or word
            Answers by name, in any unit.

        Returns
        -------
        Verification
            A table of both.
        """
        return Verification(self.id, self.si.answers, self._named("verify", (), values))

    def hint(self) -> Prose | Steps:
        """The next hint, and after the last one the solution."""
        if self._hints_given == len(self.si.hints):
            return self.solution()
        self._hints_given += 1
        return self.si.hint(self._hints_given)

    def solution(self) -> Prose | Steps:
        """The working of a practice problem, the answer to a concept question, or a link to where it is worked."""
        return self.si.solve() if self.si.solve else self.si.pointer or Prose("")

    def __repr__(self) -> str:
        return f"{self.statement}\nFind: {', '.join(self.si.answers)}" if self.si.answers else repr(self.statement)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from turbolab.course.widgets.card import Card  # deferred: ipywidgets is slow to import

        card = Card(self.si)
        when_cell_reruns(card.close)
        return {"text/plain": repr(self), "text/html": page_html(self.si), **widget_view(card.root)}
