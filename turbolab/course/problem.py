"""A problem: its statement and givens, and the means to check an answer to it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, nearest
from turbolab.core.live import when_cell_reruns, widget_view
from turbolab.core.results import Tabled, table_html
from turbolab.core.units.numbers import figures
from turbolab.core.units.quantity import Given, Q, label_of, with_unit
from turbolab.core.working.render import Steps, html_text, markdown_text
from turbolab.course.marking.answer import Answer, in_words
from turbolab.course.marking.feedback import Feedback, judge
from turbolab.course.marking.verification import Verification

_CONVENTIONS = "Conventions (may give some of the answer away)"


class Prose(str):
    """Text that shows in a notebook without quotation marks, and with a link if it has one."""

    link = ""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return f"[{markdown_text(self)}]({self.link})" if self.link else markdown_text(self)


def written(value: Any) -> str:
    """A given, with all the digits that it was given to."""
    if isinstance(value, str):
        return value
    quantity = Q(value)
    numbers = ", ".join(figures(number, 7, trim=True) for number in np.atleast_1d(quantity.magnitude).tolist())
    return with_unit(numbers or "none", label_of(quantity))


@dataclass(frozen=True, repr=False)
class Statement(Tabled):
    """A problem as it is set, with no answer boxes."""

    problem: "Problem"

    def _rows(self) -> list[tuple[str, str]]:
        return [(in_words(name), written(value)) for name, value in self.problem.given.items()]

    def _warnings(self) -> list[str]:
        names = ", ".join(in_words(name) for name in self.problem.recovered)
        return [f"These inputs were reconstructed, as the source omits them: {names}. Compare with your book."] * bool(
            names
        )

    @property
    def _title(self) -> str:  # type: ignore[override]
        return f"{self.problem.title}\n{self.problem.task}"

    def _repr_html_(self) -> str:
        problem = self.problem
        method = f"<details><summary>{_CONVENTIONS}</summary>{html_text(problem.method)}</details>"
        head = f"<p><b>{html_text(problem.title)}</b></p><p>{html_text(problem.task)}</p>"
        return head + table_html("Given", self._rows(), self._warnings()) + method * bool(problem.method)


@dataclass(repr=False, eq=False)
class Problem:
    """A textbook case or a practice problem. As the last line of a cell it shows with a box for each answer.

    `given` maps names to quantities, and `answers` maps names to the right values.
    """

    id: str
    topic: str
    title: str
    task: str
    given: dict[str, Any]
    _answers: Mapping[str, Answer]
    _hints: Sequence[str]
    method: str = ""
    recovered: Mapping[str, str] = field(default_factory=dict)
    seed: int | None = None
    _steps: Steps | None = None
    _hints_given: int = 0

    @property
    def answers(self) -> dict[str, Any]:
        return {
            name: a.right if a.is_word or not a.kind.is_number else a.held(a.right) for name, a in self._answers.items()
        }

    @property
    def statement(self) -> Statement:
        """The task and its givens, with no answer boxes."""
        return Statement(self)

    def _named(self, action: str, unnamed: tuple[Given, ...], values: dict[str, Given]) -> dict[str, Given]:
        if len(unnamed) == len(self._answers) == 1 and not values:
            return dict(zip(self._answers, unnamed, strict=True))
        if unnamed or not values:
            raise InputError(
                f"Name each answer, like {action}({next(iter(self._answers))}=...). {nearest('', self._answers)}"
            )
        for name in values:
            if name not in self._answers:
                raise InputError(f"{self.id} has no answer called {name!r}. {nearest(name, self._answers)}")
        return values

    def check(self, *unnamed: Given, **values: Given) -> Feedback:
        """Judge your answers, in any unit, to 1 % or the key's tolerance if that is wider. A wrong one never raises.

        >>> import turbolab as tl
        >>> tl.problem("cengel-14-44").check(flow="1.17 m^3/h")
        ✓ flow: read as 1.170 m³/h = 19.50 L/min. Correct.
        """
        numbers = [(name, Q(v)) for name, v in (self.given | self.answers).items() if not isinstance(v, str)]
        efficiencies = [
            q.m_as("") for name, q in numbers if "efficiency" in name and q.dimensionless and not np.ndim(q.m)
        ]
        efficiencies = [value for value in efficiencies if 0.05 < value < 0.97]
        each = [
            judge(self._answers[name], v, efficiencies) for name, v in self._named("check", unnamed, values).items()
        ]
        return Feedback(all(each), "\n".join(one.message for one in each))

    def verify(self, **values: Given) -> Verification:
        """Set calculated values beside the book's. Raises AssertionError if one is outside the key's tolerance."""
        return Verification(self.id, self._answers, self._named("verify", (), values))

    def hint(self) -> Prose | Steps:
        """The next hint, and after the last one the solution."""
        if self._hints_given == len(self._hints):
            return self.solution()
        self._hints_given += 1
        return Prose(f"Hint {self._hints_given} of {len(self._hints)}. {self._hints[self._hints_given - 1]}")

    def solution(self) -> Prose | Steps:
        """For a practice problem the working; for a textbook case a link to its place in the solutions notebook."""
        if self._steps is not None:
            return self._steps
        notebook = f"solutions/{self.topic}.ipynb"
        found = next((path for path in (notebook, f"../{notebook}") if Path(path).exists()), None)
        if not found:
            return Prose(f"The worked solution is in {notebook}#{self.id}, which is not in this folder.")
        text = Prose(f"The worked solution is in {notebook}#{self.id}")
        text.link = f"{found}#{self.id}"
        return text

    def __repr__(self) -> str:
        return f"{self.statement}\nFind: {', '.join(self._answers)}"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        from turbolab.course.widgets.card import Card  # deferred: ipywidgets is slow to import

        card = Card(self)
        when_cell_reruns(card.close)
        find = f"<p><b>Find:</b> {html_text(', '.join(self._answers))}</p>"
        return {"text/plain": repr(self), "text/html": self.statement._repr_html_() + find, **widget_view(card.root)}
