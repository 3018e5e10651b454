"""How a practice problem gets its numbers from a seed."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from turbolab.core.units.display import showing
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.course.marking.answer import Answer
from turbolab.course.problem import Problem

Option = TypeVar("Option")
Span = tuple[float, float, float, str]  # low, high, step, unit


class Draw:
    """The numbers of one seed. Each is a hash of the problem's id, the seed and the number's name, so it depends on
    no random generator, on no library version, and not on the order of drawing."""

    def __init__(self, problem_id: str, seed: int) -> None:
        self._prefix = f"{problem_id}/{seed}/"
        self.given: dict[str, Any] = {}
        self.units = self.pick("units", ("SI", "US"))

    def pick(self, name: str, options: Sequence[Option]) -> Option:
        """One of the options. It is not listed among the givens."""
        return options[int.from_bytes(hashlib.sha256((self._prefix + name).encode()).digest()[:8]) % len(options)]

    def number(self, name: str, si: Span, us: Span | None = None) -> Any:
        """A given from low to high in whole steps, in this seed's units. With the unit "" it is a float."""
        low, high, step, unit = us if us and self.units == "US" else si
        value = float(f"{low + step * self.pick(name, range(round((high - low) / step) + 1)):.10g}")
        return self.give(name, Q(value, unit) if unit else value)

    def give(self, name: str, si: Any, us: Any = None) -> Any:
        """A given that is not drawn: text with a unit, a quantity, a number or a word."""
        value = us if us is not None and self.units == "US" else si
        self.given[name] = Q(value) if isinstance(value, str) and not value[0].isalpha() else value
        return self.given[name]

    def rounded(self, name: str, value: Any, si: str, us: str | None = None, figures: int = 2) -> Any:
        """A given that follows from others, rounded in this seed's unit. Keep `value` to plain arithmetic on givens."""
        unit = us if us and self.units == "US" else si
        # Rounding twice keeps a value that lies on a tie from tipping with the last bit of a unit factor.
        return self.give(name, Q(float(f"{float(f'{value.m_as(unit):.9g}'):.{figures}g}"), unit))


@dataclass(frozen=True)
class Posed:
    """What a practice problem's function returns."""

    task: str
    answers: dict[str, Any]
    steps: Steps
    hints: Sequence[str]


@dataclass(frozen=True)
class Practice:
    id: str
    topic: str
    pose: Callable[[Draw], Posed]

    def problem(self, seed: int) -> Problem:
        draw = Draw(self.id, seed)
        with showing(draw.units):
            posed = self.pose(draw)
        answers = {name: Answer(name, v if isinstance(v, str) else Q(v)) for name, v in posed.answers.items()}
        title, steps = f"Practice problem ({self.id}, seed {seed})", posed.steps.in_units(draw.units)
        return Problem(
            self.id, self.topic, title, posed.task, draw.given, answers, posed.hints, seed=seed, _steps=steps
        )


def practice(problem_id: str, topic: str) -> Callable[[Callable[[Draw], Posed]], Practice]:
    """Mark a function in `course/practice` as a practice problem. Its id, names and ranges must never change."""
    return lambda pose: Practice(problem_id, topic, pose)
