"""Telling a student whether an answer is right and, if not, what the likely slip was, without giving it away."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, G, Given, Q
from turbolab.core.working.render import html_text
from turbolab.course.marking.answer import Answer, in_words

TOLERANCE = 0.01
_FACTORS = {
    60: "60. Check minutes against seconds",
    3600: "3600. Check hours against seconds",
    2 * math.pi: "2π. Check revolutions against radians",
    60 / (2 * math.pi): "60/2π. Check rpm against rad/s",
    G: "g. Check weight against mass, or head against energy per unit mass",
    G / 0.3048: "g in ft/s². Check lbm against lbf or slugs",
    2: "2. Did you use a radius for a diameter, or lose a ½",
    4: "4. Did you use a radius for a diameter in an area",
    16: "16. Did you use a radius for a diameter in an area that is then squared",
    32: "32. Did you use a radius for a diameter in a fifth power",
    12: "12. Check inches against feet",
    144: "144. Check square inches against square feet",
    550: "550. One horsepower is 550 ft·lbf/s",
}


@dataclass(frozen=True, repr=False)
class Feedback:
    """`correct` is true if every answer given was right. `message` has one line for each."""

    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        colors = {"✓": "#009e73", "✗": "#d55e00"}
        return "".join(
            f'<div style="border-left:4px solid {colors.get(line[:1], "gray")};padding-left:8px;margin:4px 0">'
            f"{html_text(line)}</div>"
            for line in self.message.splitlines()
        )


def judge(answer: Answer, typed: Given, efficiencies: Sequence[float]) -> Feedback:
    """Feedback on one answer. `efficiencies` are those in the problem, to spot one used upside down."""
    name = in_words(answer.name)
    if typed is None or typed is ... or (isinstance(typed, str) and typed.strip()[:1] in ("", "?")):
        return Feedback(False, f"○ {name}: not answered yet.")
    correct, words = _judge_word(answer, typed) if answer.is_word else _judge_number(answer, typed, efficiencies)
    return Feedback(correct, f"{'✓' if correct else '✗'} {name}: {' '.join(words.split())}")


def _erratum(answer: Answer, correct: bool) -> str:
    if correct:
        return f" The book prints {answer.printed}, which is wrong." if answer.status == "erratum" else ""
    return f"That is what the book prints, but the book is wrong here. {answer.note}"


def _judge_word(answer: Answer, typed: Given) -> tuple[bool, str]:
    verdict = answer.verdict(typed)
    if verdict is None:
        return False, f"{str(typed)!r} is not one of the choices: {', '.join(answer.verdicts)}."
    if verdict == answer.verdict(answer.right):
        return True, f"read as {verdict}. Correct.{_erratum(answer, True)}"
    return (
        False,
        f"read as {verdict}. {_erratum(answer, False) if verdict == answer.verdict(answer.printed) else 'Not right.'}",
    )


def _judge_number(answer: Answer, typed: Given, efficiencies: Sequence[float]) -> tuple[bool, str]:
    try:
        quantity = Q(typed)
    except InputError as error:
        return False, f"could not be read. {error}"
    unit = answer.scale.label
    try:
        held = answer.held(quantity)
    except InputError:
        if not quantity._units and not answer.kind.is_number:
            return False, f"read as {quantity}, with no unit. Type the unit after the number; {unit} would do."
        wanted = answer.kind.name if answer.kind.name.split()[1] != "quantity" else "another kind of quantity"
        return (
            False,
            f"read as {quantity}, the wrong kind of unit. This is {wanted}{f', in {unit} for one' * bool(unit)}.",
        )
    own, converted = str(quantity), answer.scale.format(held)
    read = f"read as {own}." if own == converted else f"read as {own} = {converted}."
    rtol = max(TOLERANCE, answer.rtol)
    as_printed = answer.printed is not None and answer.near(held, answer.printed, rtol)
    if answer.near(held, answer.right, rtol) or (as_printed and answer.status != "erratum"):
        return True, f"{read} Correct.{_erratum(answer, True)}"
    if as_printed:
        return False, f"{read} {_erratum(answer, False)}"
    right = answer.held(answer.right)
    fits = [(abs(guess / right - 1), words) for guess, words in _slips(answer, held, efficiencies)] if right else []
    miss, words = min(fits, default=(1, ""), key=lambda fit: fit[0])
    if miss <= max(0.012, min(rtol, 0.03)):
        return False, f"{read} {words}"
    if abs(held - right) <= 0.05 * abs(right):
        return (
            False,
            f"{read} Close, but not within {100 * rtol:g} %. Keep more figures, and look for a small term left out.",
        )
    return False, f"{read} Too {'high' if held > right else 'low'}. Try a hint."


def _slips(answer: Answer, held: float, efficiencies: Sequence[float]) -> Iterator[tuple[float, str]]:
    """What the answer would be with each common slip undone, and what to say if that is right."""
    yield -held, "The size is right but the sign is not."
    if answer.kind.is_number and 0 < answer.held(answer.right) <= 1 and "efficiency" in answer.name:
        yield held / 100, "If that is a percentage, type the % sign."
    for power in (*range(-9, 0), *range(1, 10)):
        yield (
            held * 10.0**power,
            "The digits are right but the power of ten is not. Check prefixes such as kilo and milli.",
        )
    for factor, words in _FACTORS.items():
        for guess in (held * factor, held / factor):
            yield guess, f"It is off by a factor of {words}{'?' if 'Did you' in words else '.'}"
    atmosphere = ATMOSPHERE if answer.kind.si == k.PRESSURE.si else 0.0
    if answer.kind.si == k.HEAD.si and ("npsh" in answer.name or "head" in answer.name):
        atmosphere = ATMOSPHERE / (998 * G)
    right = answer.held(answer.right)
    for slipped in {right + atmosphere, right - atmosphere} - {0.0} if atmosphere else ():
        # Judged on the typed value: its rounding would swamp a small gauge pressure.
        yield held * right / slipped, "It is off by one atmosphere. Check gauge against absolute pressure."
    for efficiency in efficiencies:
        for guess in (held * efficiency**2, held / efficiency**2):
            yield guess, "Check the efficiency: it seems to be multiplied where it divides, or the other way round."
        for guess in (held * efficiency, held / efficiency):
            yield guess, "It is off by one factor of the efficiency. Was that left out, or used twice?"
