"""Finding problems by id, by their number in a book, or by topic."""

import operator
import re

from turbolab.core.errors import InputError, choose, nearest
from turbolab.core.topics import TOPICS
from turbolab.core.units.display import SYSTEMS
from turbolab.course.key import BOOKS, cases, index, indexed_problem, textbook_case, title_of
from turbolab.course.practice import practices
from turbolab.course.problem import Problem

# Çengel marks a problem C for concept, E for English units or P for a program; the number alone identifies it.
_NUMBERED = re.compile(
    r"(?P<book>cengel|elger|machinery)?[\s,-]*(?:(?P<example>example|ex)|problem|prob|p)?[\s.-]*"
    r"(?P<chapter>\d+)\s*(?P<separator>[-.])\s*0*(?P<number>\d+)\s*[cep]{0,2}"
)
_SEPARATORS = {"cengel": "-", "elger": ".", "machinery": "."}


def problem(id: str, seed: int | None = None, *, units: str | None = None) -> Problem:
    """A problem from a textbook, a practice problem or a lesson's challenge.

    Parameters
    ----------
    id : str
        An id such as "practice-two-tanks", or a number as the book prints it: "14-56E" and "14-12C" are Çengel's,
        "14.10" is Elger's problem, and "example 14.10" is Elger's example.
    seed : int, optional
        Which numbers a practice problem has; 1 if not given. A seed gives the same numbers for ever.
    units : {"SI", "US"}, optional
        The units in which a practice problem is set. If not given, the seed picks them.

    Returns
    -------
    Problem

    Examples
    --------
    >>> problem("cengel-14-44").given["static_head"]
    7.850 m
    >>> problem("14-56E").id, problem("practice-new-speed", seed=1, units="SI").given["speed"]
    ('cengel-14-56', 1450 rpm)
    """
    name = _id_of(id)
    system = None if units is None else choose(units, "units", SYSTEMS)
    ours = practices().get(name)
    if seed is not None and (ours is None or ours.is_challenge):
        raise InputError(f"{name} has fixed numbers. Only practice problems take a seed.")
    if ours is None:
        if system:
            raise InputError(f"{name} is set in its book's units, so leave units= out. You may answer in any unit.")
        return Problem(textbook_case(name) if name in cases() else indexed_problem(name))
    if ours.is_challenge:
        return Problem(ours.exercise(1, system or "SI"))
    try:
        number = operator.index(1 if seed is None else seed)
    except TypeError:
        raise InputError(f"seed must be a whole number, like seed=7, not {seed!r}.") from None
    return Problem(ours.exercise(number, system))


def _id_of(typed: object) -> str:
    if not isinstance(typed, str):  # Python has already turned 14.10 into 14.1, and 14-56 into -42
        raise InputError(
            'Put the problem\'s number in quotation marks, like tl.problem("14.10") or tl.problem("14-56").'
        )
    name = re.sub("[‐‑–—−]", "-", typed.strip().lower().replace("ç", "c"))
    known = topics_by_id()
    if name in known:
        return name
    parts = _NUMBERED.fullmatch(name)
    if not parts:
        raise InputError(f"There is no problem {typed!r}. {nearest(name, known)}")
    book = parts["book"] or {"14-": "cengel", "14.": "elger", "1.": "machinery"}.get(
        parts["chapter"] + parts["separator"]
    )
    if book is None:
        raise InputError(f'There is no problem {typed!r}. The course follows chapter 14, as in "14-56" or "14.10".')
    name = f"{book}-{'ex' if parts['example'] else ''}{parts['chapter']}{_SEPARATORS[book]}{parts['number']}"
    if name not in known:
        raise InputError(
            f"{title_of(name)} is not here. Numbers move between editions: tl.problem_browser() lists what we have "
            f"from {BOOKS[book]} by topic."
        )
    return name


class Problems(list[Problem]):
    """A list of problems that shows one line for each."""

    def __repr__(self) -> str:
        return "\n".join(f"{item.id:<24} {item.task[:90].rsplit(' ', 1)[0]} …" for item in self)


def problems(topic: str | None = None) -> list[Problem]:
    """The textbook cases and practice problems of one topic, or of all.

    Challenges, and the books' problems that have no numbers to check, are listed by `problem_browser`.

    Parameters
    ----------
    topic : str, optional
        Such as "matching".

    Returns
    -------
    list of Problem

    Examples
    --------
    >>> len([item for item in problems("matching") if item.seed is None])
    27
    """
    wanted = TOPICS if topic is None else [choose(str(topic).replace("_", "-").replace(" ", "-"), "topic", TOPICS)]
    names = [*cases(), *(name for name, item in practices().items() if not item.is_challenge)]
    topics = topics_by_id()
    return Problems(problem(name) for each in wanted for name in names if topics[name] == each)


def topics_by_id() -> dict[str, str]:
    """The topic of every problem of every kind."""
    in_books = {name: entry["topic"] for name, entry in (cases() | index()).items()}
    return in_books | {name: item.topic for name, item in practices().items()}
