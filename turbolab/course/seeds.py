"""How a practice problem or a challenge is written, and how it gets its numbers from a seed."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, TypeVar

import pint

from turbolab.core.errors import InputError, NoSolution
from turbolab.core.units import kinds as k
from turbolab.core.units.display import showing
from turbolab.core.units.quantity import Q
from turbolab.core.working.render import Steps
from turbolab.core.working.sheet import Working
from turbolab.course.exercise import Exercise
from turbolab.course.marking.answer import Answer, in_words
from turbolab.course.marking.slips import G_US, POUNDS_FOR_SLUGS, RPM_PER_RADIAN
from turbolab.course.pictures import Picture
from turbolab.course.solution import Solution, working_for

Option = TypeVar("Option")
Span = tuple[float, float, float, str]  # low, high, step, unit


class Draw:
    """The numbers of one seed, in one system of units.

    Each is a hash of the problem's id, the seed and the number's name, so it depends on no random generator, on no
    library version, and not on the order of drawing. With no `units`, the seed picks those too. A given that is in
    `fixed` takes its value from there.
    """

    def __init__(
        self, problem_id: str, seed: int, units: str | None = None, fixed: Mapping[str, Any] | None = None
    ) -> None:
        self._prefix = f"{problem_id}/{seed}/"
        self._fixed = fixed or {}
        self.given: dict[str, Any] = {}
        self.units = units or self.pick("units", ("SI", "US"))

    def pick(self, name: str, options: Sequence[Option]) -> Option:
        """One of the options. It is not listed among the givens."""
        return options[int.from_bytes(hashlib.sha256((self._prefix + name).encode()).digest()[:8]) % len(options)]

    def either(self, si: Option, us: Option | None) -> Option:
        """Whichever suits this draw's units."""
        return us if us is not None and self.units == "US" else si

    def number(self, name: str, si: Span, us: Span | None = None) -> Any:
        """A given from low to high in whole steps, in this draw's units. With the unit "" it is a float."""
        low, high, step, unit = self.either(si, us)
        value = float(f"{low + step * self.pick(name, range(round((high - low) / step) + 1)):.10g}")
        return self.give(name, Q(value, unit) if unit else value)

    def give(self, name: str, si: Any, us: Any = None) -> Any:
        """A given that is not drawn: text with a unit, a quantity, a number or a word."""
        value = self._fixed.get(name, self.either(si, us))
        self.given[name] = Q(value) if isinstance(value, str) and not value[0].isalpha() else value
        return self.given[name]

    def rounded(self, name: str, value: Any, si: str, us: str | None = None, figures: int = 2) -> Any:
        """A given that follows from others, rounded in this draw's unit. Keep `value` to plain arithmetic on givens."""
        unit = self.either(si, us)
        # Rounding twice keeps a value that lies on a tie from tipping with the last bit of a unit factor.
        return self.give(name, Q(float(f"{float(f'{value.m_as(unit):.9g}'):.{figures}g}"), unit))

    def sheet(self, **symbols: tuple[str, k.Kind]) -> Working:
        """A sheet for working by hand, which starts from some of the givens: `symbol=("name of the given", kind)`."""
        w = Working()
        w.given(**{symbol: (kind.read(self.given[name], name), kind) for symbol, (name, kind) in symbols.items()})
        return w


@dataclass(frozen=True)
class Mistake:
    """A classic wrong method, and what to say to a student whose answer is the one that it gives.

    Parameters
    ----------
    says : str
        What went wrong, without the answer.
    as_if : mapping
        Givens by name, with the values that the method in effect uses. The problem is solved again with them.
    times : mapping
        The same, as factors on the givens.
    gives : mapping
        The wrong answers themselves, by name, where no change of a given describes the method.
    """

    says: str
    as_if: Mapping[str, Any] = field(default_factory=dict)
    times: Mapping[str, float] = field(default_factory=dict)
    gives: Mapping[str, Any] = field(default_factory=dict)


def diameter_as_radius(name: str) -> Mistake:
    """The mistake of putting the given diameter `name` where a formula has the radius."""
    return Mistake(f"Did you use the {in_words(name)} as a radius?", times={name: 2})


def rpm_as_radians(name: str = "speed") -> Mistake:
    """The mistake of putting the given speed `name` into a formula in rpm."""
    return Mistake("Put the speed in rad/s: multiply rpm by 2π/60.", times={name: RPM_PER_RADIAN})


@dataclass(frozen=True)
class Posed:
    """What the function of a practice problem or a challenge returns.

    Parameters
    ----------
    task : str
    answers : dict
        By name: a quantity, a float, an int for a count, a word, or an `Answer` that says more.
    steps : Steps or None
        The working. Only the lines that lead to the answers are shown, and each answer must be among them.
    hints : sequence of str
        The idea, then the equation to start from, then the first step.
    mistakes : sequence of Mistake
    plan, remark : str
        What the solution says before its working and after it. A blank line starts a paragraph.
    figure : Picture, optional
    """

    task: str
    answers: dict[str, Any]
    steps: Steps | None
    hints: Sequence[str]
    mistakes: Sequence[Mistake] = ()
    plan: str = ""
    remark: str = ""
    figure: Picture | None = None


@dataclass(frozen=True)
class Practice:
    """A problem of our own. A challenge has one set of numbers, and takes no seed."""

    id: str
    topic: str
    title: str
    pose: Callable[[Draw], Posed]
    is_challenge: bool = False

    def exercise(self, seed: int, units: str | None) -> Exercise:
        """The problem with one seed's numbers."""
        draw = Draw(self.id, seed, units)
        with showing(draw.units):
            posed = self.pose(draw)
        answers = {name: _as_answer(name, value) for name, value in posed.answers.items()}
        return Exercise(
            self.id,
            self.topic,
            f"Your turn: {self.title}" if self.is_challenge else f"Practice: {self.title} (seed {seed})",
            posed.task,
            solve=partial(_solution, posed, answers, draw.units),
            given=draw.given,
            answers=answers,
            hints=posed.hints,
            wrong_methods=cache(partial(self._wrong_methods, seed, draw, posed.mistakes)),
            figure=posed.figure,
            seed=None if self.is_challenge else seed,
            units=draw.units,
            self_contained=self.is_challenge,
        )

    def _wrong_methods(self, seed: int, draw: Draw, mistakes: Sequence[Mistake]) -> dict[str, Mapping[str, Any]]:
        densities = [name for name, v in draw.given.items() if isinstance(v, pint.Quantity) and k.DENSITY.accepts(Q(v))]
        if densities and draw.units == "US":
            mistakes = [*mistakes, Mistake(POUNDS_FOR_SLUGS, times=dict.fromkeys(densities, G_US))]
        found: dict[str, Mapping[str, Any]] = {}
        for mistake in mistakes:
            if mistake.gives:
                found[mistake.says] = mistake.gives
                continue
            scaled = {name: draw.given[name] * factor for name, factor in mistake.times.items()}
            # A method that leads to no answer cannot be what the student did.
            with suppress(InputError, NoSolution):
                posed = self.pose(Draw(self.id, seed, draw.units, {**draw.given, **mistake.as_if, **scaled}))
                found[mistake.says] = {name: _as_answer(name, value).right for name, value in posed.answers.items()}
        return found


def _as_answer(name: str, value: Any) -> Answer:
    answer = value if isinstance(value, Answer) else Answer(value)
    if isinstance(answer.right, bool):
        answer = replace(answer, right="yes" if answer.right else "no")
    if isinstance(answer.right, int):
        answer = replace(answer, measure="count")
    return replace(
        answer, right=answer.right if answer.is_word else Q(answer.right), label=answer.label or in_words(name)
    )


def _solution(posed: Posed, answers: Mapping[str, Answer], units: str) -> Solution:
    lines = working_for(posed.steps, answers.values()) if posed.steps else ()
    stated = "; ".join(f"{answer.label} = {_stated(answer)}" for answer in answers.values())
    closing = [f"Answer: {stated}."] if answers else []
    return Solution(lines, units, _paragraphs(posed.plan), closing + _paragraphs(posed.remark))


def _stated(answer: Answer) -> str:
    return f"{answer.value:g}" if answer.measure == "count" else str(answer.right)


def _paragraphs(text: str) -> list[str]:
    return text.split("\n\n") if text else []


def practice(problem_id: str, topic: str, title: str) -> Callable[[Callable[[Draw], Posed]], Practice]:
    """Mark a function in `course/practice` as a practice problem. Its id, names and ranges must never change."""
    return partial(Practice, problem_id, topic, title)


def challenge(problem_id: str, topic: str, title: str) -> Callable[[Callable[[Draw], Posed]], Practice]:
    """Mark a function in `course/practice` as a lesson's exercise or challenge, whose numbers are fixed."""
    return partial(Practice, problem_id, topic, title, is_challenge=True)
