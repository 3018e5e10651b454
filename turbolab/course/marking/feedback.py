"""Telling a student whether an answer is right and, if not, what the likely slip was, without giving it away."""

from collections.abc import Iterable
from dataclasses import dataclass

from turbolab.core.errors import InputError
from turbolab.core.units.quantity import Given, Q, Quantity, label_of
from turbolab.core.working.render import html_text
from turbolab.course.marking.answer import TOLERANCE, Answer
from turbolab.course.marking.slips import Slip

# How near a value must be to a slip's before that is named: rounding to three figures moves one by up to 0.5 %.
_MATCH = 0.006
_CLOSE = 0.05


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


def judge(answer: Answer, typed: Given, slips: Iterable[Slip]) -> Feedback:
    """Feedback on one answer. `slips` is read only if the answer is a wrong number."""
    if typed is None or typed is ... or (isinstance(typed, str) and typed.strip()[:1] in ("", "?")):
        return Feedback(correct=False, message=f"○ {answer.label}: not answered yet.")
    correct, words = _judge_word(answer, typed) if answer.is_word else _judge_number(answer, typed, slips)
    return Feedback(correct, f"{'✓' if correct else '✗'} {answer.label}: {' '.join(words.split())}")


def _correct(answer: Answer, *, as_printed: bool) -> str:
    if answer.status == "erratum" and not as_printed:
        return f"Correct. The source of this problem prints {answer.printed}, which is wrong."
    return "Correct."


def _misprinted(answer: Answer) -> str:
    return f"That is what the source of this problem prints, but the source is wrong here. {answer.note}"


def _judge_word(answer: Answer, typed: Given) -> tuple[bool, str]:
    verdict = answer.verdict(typed)
    if verdict is None:
        return False, f"{str(typed)!r} is not one of the choices: {', '.join(answer.verdicts)}."
    as_printed = verdict == answer.verdict(answer.printed)
    if verdict == answer.verdict(answer.right):
        return True, f"read as {verdict}. {_correct(answer, as_printed=as_printed)}"
    return False, f"read as {verdict}. {_misprinted(answer) if as_printed else 'Not right.'}"


def _judge_number(answer: Answer, typed: Given, slips: Iterable[Slip]) -> tuple[bool, str]:
    try:
        quantity = Q(typed)
    except InputError as error:
        return False, f"could not be read. {error}"
    if fault := answer.wrong_mark(quantity):
        return False, f"read as {quantity}. {fault}"
    try:
        held = answer.held(quantity)
    except InputError:
        return False, f"read as {quantity}, {_unit_fault(answer, quantity)}"
    own, converted = str(quantity), answer.scale.format(held)
    read = f"read as {own}." if own == converted else f"read as {own} = {converted}."
    as_printed = answer.printed is not None and answer.passes(held, answer.printed)
    if answer.passes(held, answer.right) or (as_printed and answer.status != "erratum"):
        return True, f"{read} {_correct(answer, as_printed=as_printed)}"
    return False, f"{read} {_misprinted(answer) if as_printed else _diagnosis(answer, held, slips)}"


def _unit_fault(answer: Answer, quantity: Quantity) -> str:
    unit = answer.scale.label
    if answer.kind.is_number:
        return "the wrong kind of value. This is one plain number, with no unit."
    if not label_of(quantity):
        return f"with no unit. Type the unit after the number; {unit} would do."
    if answer.measure == "head of another fluid":
        return f"the wrong kind of unit. This head is a height of the fluid that flows, not of water; {unit} would do."
    return f"the wrong kind of unit. This answer is measured in units such as {unit}."


def _diagnosis(answer: Answer, held: float, slips: Iterable[Slip]) -> str:
    if answer.measure == "count" and held != round(held):
        return "A count is a whole number. Decide which way it must be rounded."
    start = 0.0 if answer.starts_from is None else answer.held(answer.starts_from)
    # The starting value itself is no change at all, so it is matched on the scale of the right change.
    misses = {
        words: miss
        for words, wrong in slips
        if (miss := abs(held - wrong) / (abs(wrong - start) or 20 * abs(answer.value - start) or 1)) <= _MATCH
    }
    if misses:
        return min(misses, key=misses.__getitem__)
    side = "high" if held > answer.value else "low"
    if abs(held - answer.value) <= _CLOSE * abs(answer.value - start) and answer.rtol <= TOLERANCE:
        return f"Close, but a little too {side}. Check your method as well as your rounding."
    return f"Too {side}. Try a hint."
