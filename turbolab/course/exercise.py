"""What a problem consists of, whatever its source: the plain record behind `problem.si`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from turbolab.core.units.quantity import Given
from turbolab.course.marking.answer import Answer
from turbolab.course.marking.feedback import Feedback, judge
from turbolab.course.marking.slips import Slip, slips
from turbolab.course.pictures import Picture
from turbolab.course.solution import Prose, Solution


@dataclass(frozen=True)
class Exercise:
    """A textbook case, a concept question, a practice problem or a challenge.

    `solve` and `wrong_methods` are called only when they are needed. The second gives, for each classic wrong method,
    what to say and the answers that it leads to. `origins` sorts the names in `recovered` by where each came from.
    With `self_contained`, the hints and the solution are folded into the page, so they open with no kernel.
    """

    id: str
    topic: str
    title: str
    task: str
    solve: Callable[[], Prose | Solution] | None = None
    given: dict[str, Any] = field(default_factory=dict)
    answers: Mapping[str, Answer] = field(default_factory=dict)
    hints: Sequence[str] = ()
    wrong_methods: Callable[[], Mapping[str, Mapping[str, Given]]] = dict
    figure: Picture | None = None
    pointer: Prose | None = None
    method: str = ""
    recovered: Mapping[str, str] = field(default_factory=dict)
    origins: Mapping[str, Sequence[str]] = field(default_factory=dict)
    answers_are_ours: bool = False  # a book's problem, to which the book prints none
    seed: int | None = None
    units: str | None = None
    self_contained: bool = False

    def check(self, values: Mapping[str, Given]) -> Feedback:
        """Judge typed answers, by name."""
        each = [judge(self.answers[name], value, self.slips(name)) for name, value in values.items()]
        return Feedback(all(each), "\n".join(one.message for one in each))

    def slips(self, name: str) -> Iterator[Slip]:
        """The wrong values of one answer that can be explained."""
        answer = self.answers[name]
        for words, values in self.wrong_methods().items():
            if name in values and not answer.passes(wrong := answer.held(values[name]), answer.right):
                yield words, wrong
        yield from slips(answer, self.given)

    def hint(self, number: int) -> Prose:
        """One hint, counted from 1."""
        return Prose(f"Hint {number} of {len(self.hints)}. {self.hints[number - 1]}")
