"""Setting a calculation beside the book's figures, for the solutions notebooks."""

from collections.abc import Mapping

from turbolab.core.errors import InputError
from turbolab.core.results import Tabled
from turbolab.core.units.quantity import Given
from turbolab.course.marking.answer import Answer

_STATUS = {
    "agrees": "agrees",
    "chart": "agrees with a chart reading",
    "fitted": "agrees, but was used to recover an input",
    "erratum": "erratum: the book is wrong",
    "computed": "agrees with a computed answer; none is printed",
}


class Verification(Tabled):
    """Our values beside the book's. It exists only if all of them are within the key's tolerance."""

    def __init__(self, problem_id: str, answers: Mapping[str, Answer], values: Mapping[str, Given]) -> None:
        self._title = f"Verified: {problem_id}"
        self._compared: list[tuple[str, Answer, str]] = []
        faults = []
        for name, value in values.items():
            answer = answers[name]
            target = answer.right if answer.status in ("erratum", "computed") else answer.printed
            if answer.is_word:
                ours, agrees = str(value), answer.verdict(value) == answer.verdict(target)
            else:
                try:
                    held = answer.held(value)
                except InputError as error:
                    raise AssertionError(f"{problem_id}, {name}: {error}") from None
                ours, agrees = answer.scale.format(held), answer.near(held, target, answer.rtol)
                if answer.starts_from is not None:  # a small step-up is within `rtol` of none at all
                    agrees = agrees and answer.passes(held, answer.right)
            if not agrees:
                within = "" if answer.is_word else f" within {100 * answer.rtol:g} %"
                faults.append(f"{name} is {ours}, not {target}{within}")
            self._compared.append((name, answer, ours))
        if faults:
            raise AssertionError(f"{problem_id}: {'; '.join(faults)}.")

    def _rows(self) -> list[tuple[str, ...]]:
        rows = [(name, ours, _tidy(a), _STATUS[a.status]) for name, a, ours in self._compared]
        is_printed = any(answer.printed for _, answer, _ in self._compared)
        return [("answer", "turbolab", "book" if is_printed else "key", ""), *rows]

    def _warnings(self) -> list[str]:
        return [
            f"{name}: printed as {_tidy(answer)}, but the right answer is {answer.right}. {answer.note}"
            for name, answer, _ in self._compared
            if answer.status == "erratum"
        ]


def _tidy(answer: Answer) -> str:
    """The printed figure with its own digits and a typeset unit."""
    if answer.printed is None or answer.is_word:
        return answer.printed or str(answer.right)
    return f"{answer.printed.split()[0]} {answer.scale.label}".strip().replace(" °", "°")
