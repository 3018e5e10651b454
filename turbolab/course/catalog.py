"""Finding problems by id or by topic."""

import operator

from turbolab.core.errors import InputError, choose, nearest
from turbolab.core.topics import TOPICS
from turbolab.course.key import cases, textbook_problem
from turbolab.course.practice import practices
from turbolab.course.problem import Problem


def problem(id: str, seed: int | None = None) -> Problem:
    """A textbook case or a practice problem. A practice problem's `seed` (1 if none) gives the same numbers for ever.

    >>> problem("cengel-14-44").given["static_head"]
    7.850 m
    """
    name = str(id).strip().lower()
    if name in cases():
        if seed is not None:
            raise InputError(f"{name} is a textbook case with fixed numbers. Only practice problems take a seed.")
        return textbook_problem(name)
    if name not in practices():
        raise InputError(f"There is no problem {id!r}. {nearest(name, [*cases(), *practices()])}")
    try:
        number = operator.index(1 if seed is None else seed)
    except TypeError:
        raise InputError(f"seed must be a whole number, like seed=7, not {seed!r}.") from None
    return practices()[name].problem(number)


class Problems(list[Problem]):
    """A list of problems that shows one line for each."""

    def __repr__(self) -> str:
        return "\n".join(f"{item.id:<24} {item.task[:90].rsplit(' ', 1)[0]} …" for item in self)


def problems(topic: str | None = None) -> list[Problem]:
    """The textbook cases and practice problems of one topic, or of all.

    >>> len([item for item in problems("matching") if item.seed is None])
    27
    """
    wanted = TOPICS if topic is None else [choose(str(topic).replace("_", "-").replace(" ", "-"), "topic", TOPICS)]
    return Problems(problem(name) for each in wanted for name, its in topics_by_id().items() if its == each)


def topics_by_id() -> dict[str, str]:
    return {name: case["topic"] for name, case in cases().items()} | {n: p.topic for n, p in practices().items()}
