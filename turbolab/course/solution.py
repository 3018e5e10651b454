"""What a student is shown on asking for help: a sentence, or the working that leads to the answers."""

import math
from collections.abc import Iterable, Sequence
from operator import itemgetter

import numpy as np

from turbolab.core.units.kinds import Kind
from turbolab.core.units.typed import Typed
from turbolab.core.working.line import Entry, Known, Line
from turbolab.core.working.render import Steps, html_text, markdown_text
from turbolab.core.working.trace import leading_to
from turbolab.course.marking.answer import Answer


class Prose(str):
    """Text that shows in a notebook without quotation marks, and as a link if it has one."""

    link: str

    def __new__(cls, text: str, link: str = "") -> "Prose":
        made = super().__new__(cls, text)
        made.link = link
        return made

    def __repr__(self) -> str:
        return f"{self} ({self.link})" if self.link else str(self)

    def _repr_markdown_(self) -> str:
        return f"[{markdown_text(self)}]({self.link})" if self.link else markdown_text(self)

    def as_html(self) -> str:
        """The text as a paragraph."""
        text = f'<a href="{self.link}">{html_text(self)}</a>' if self.link else html_text(self)
        return f"<p>{text}</p>"


class Solution(Steps):
    """Working, with paragraphs before it (the plan) and after it (the answers and a remark)."""

    def __init__(self, lines: Iterable[Line], units: str, before: Sequence[str], after: Sequence[str]) -> None:
        super().__init__(lines, units)
        self._before, self._after = [Prose(text) for text in before], [Prose(text) for text in after]

    def __str__(self) -> str:
        return "\n".join(filter(None, [*self._before, super().__str__(), *self._after]))

    __repr__ = __str__

    def _repr_markdown_(self) -> str:
        before, after = ([markdown_text(text) for text in texts] for texts in (self._before, self._after))
        return "\n\n".join([*before, super()._repr_markdown_(), *after])

    def as_html(self) -> str:
        """The solution as HTML, with its formulas left for MathJax."""
        before, after = ("".join(text.as_html() for text in texts) for texts in (self._before, self._after))
        return before + self.si.html() + after


def working_for(steps: Steps, answers: Iterable[Answer]) -> tuple[Line, ...]:
    """The lines of `steps` that lead to the answers. If no line gives one of them, as with a count, all the lines."""
    lines = _joined(steps.si.lines)
    chosen: list[Entry] = []
    for answer in reversed([answer for answer in answers if not answer.is_word]):
        # Of several lines that give the same value, take the one that adds least to the later answers' working.
        sizes = [(len(leading_to(lines, [*chosen, each])), each) for each in worked(lines, answer.value, answer.kind)]
        if not sizes:
            return tuple(lines)
        chosen.append(min(sizes, key=itemgetter(0))[1])
    return leading_to(lines, chosen) if chosen else tuple(lines)


def worked(lines: Sequence[Line], value: float, kind: Kind) -> list[Entry]:
    """Each place where `lines` work out this SI value."""
    return [
        entry
        for line in lines
        if line.role not in ("given", "assume")
        for entry in line.outputs.values()
        if entry[1].dimension == kind.dimension
        and not np.ndim(entry[0])
        and math.isclose(entry[0] * entry[1].size, value * kind.size, rel_tol=1e-6)
    ]


def _joined(lines: Sequence[Line]) -> list[Line]:
    """A working of several results, in which a quantity handed from one to the next counts as worked, not as given."""
    handed: dict[int, Entry] = {}
    for index, line in enumerate(lines):
        for value, kind in line.outputs.values():
            is_quantity = isinstance(value, Typed) and value.quantity is not None and value != 0
            if line.role == "given" and is_quantity and (sources := worked(lines[:index], value, kind)):
                handed[id(value)] = sources[-1]

    def relinked(known: Known) -> Known:
        return {name: handed.get(id(entry[0]), entry) for name, entry in known.items()}

    return [line._replace(inputs=relinked(line.inputs), outputs=relinked(line.outputs)) for line in lines]
