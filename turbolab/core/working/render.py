"""`Steps`: the working that a user holds, and how it shows in a notebook, a widget and a terminal."""

import html
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from turbolab.core.errors import InputError, NotKnown, choose, nearest
from turbolab.core.units.display import SYSTEMS, chosen_units, showing
from turbolab.core.units.typed import Assumed
from turbolab.core.working.conversions import system_typed
from turbolab.core.working.layout import data_in
from turbolab.core.working.line import Entry, Line
from turbolab.core.working.rows import Row, rows
from turbolab.core.working.trace import leading_to

# For each answer: the values that it rests on (none if that is not known), or why it is missing.
Answers = Mapping[str, tuple[Entry, ...] | str]


def markdown_text(text: str) -> str:
    """The `text`, such that Markdown and MathJax will leave it as it is."""
    return re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", html.escape(text, quote=False)).replace("$", "<span>\\\\$</span>")


def html_text(text: str) -> str:
    """The `text`, such that HTML and MathJax will leave it as it is. MathJax pairs delimiters within one element."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


@dataclass(frozen=True)
class Record:
    """What `steps.si` is: the lines of a working, for the package's own use.

    Attributes
    ----------
    lines : tuple of Line
        In the order of the calculation, with SI values.
    units : str or None
        "SI" or "US", if `in_units` fixed it.
    answers : mapping
        The names that `only` takes.
    summary : str
        The words on which to click, if it shows folded.
    """

    lines: tuple[Line, ...]
    units: str | None = None
    answers: Answers = field(default_factory=dict)
    summary: str = ""

    @property
    def symbols(self) -> set[str]:
        """Every symbol that the lines use or set."""
        return {name for line in self.lines for name in (*line.inputs, *line.outputs)}

    @property
    def givens(self) -> list[tuple[str, Entry]]:
        """Each typed value once, as (symbol, (value, kind)). A symbol comes twice if two parts use it."""
        return [(name, entry) for name, entry in self._data() if not isinstance(entry[0], Assumed)]

    @property
    def assumed(self) -> list[tuple[str, Entry]]:
        """Each assumed value once, as (symbol, (value, kind)). `value.reason` says what was assumed."""
        return [(name, entry) for name, entry in self._data() if isinstance(entry[0], Assumed)]

    def _data(self) -> Iterable[tuple[str, Entry]]:
        return {datum.key: (datum.symbol, datum.entry) for datum in data_in(self.lines)}.values()

    def rows(self, *, tex: bool) -> list[Row]:
        """The lines as they are shown, in LaTeX if `tex` and else in plain text."""
        single = [found[0] for found in self.answers.values() if not isinstance(found, str) and len(found) == 1]
        with showing(self.units or chosen_units() or system_typed(self.lines)):
            return rows(self.lines, single, tex=tex)

    def html(self) -> str:
        """The working as HTML with LaTeX between dollar signs, for an HTMLMath widget or a page with MathJax."""
        body = "".join(
            f'<div style="margin:.5em 0;line-height:1.6;font-weight:{600 if row.is_heading else 400}">'
            f"{html_text(row.title)}{_typeset(row)}</div>"
            for row in self.rows(tex=True)
        )
        return f"<details><summary>{html_text(self.summary)}</summary>{body}</details>" if self.summary else body

    def markdown(self) -> str:
        """The working as Markdown with LaTeX between dollar signs."""
        body = "\n\n".join(
            f"**{markdown_text(row.title)}**" if row.is_heading else f"- {markdown_text(row.title)}{_typeset(row)}"
            for row in self.rows(tex=True)
        )
        if not self.summary:
            return body
        return f"<details><summary>{html_text(self.summary)}</summary>\n\n{body}\n\n</details>"


def _typeset(row: Row) -> str:
    return ": &ensp;" + "<br>".join(row.maths) if row.maths else ""


class Steps:
    """The working of a result: what was given, what was assumed, and each step to the answers.

    It shows typeset in a notebook and as plain text from `print`. A calculator gives each result from the numbers as
    they are written. It is in the units that `use_units` chose, or else in those of the givens.

    Parameters
    ----------
    lines : iterable of Line
        The lines of a `Working`.
    units : str, optional
        "SI" or "US".
    answers : mapping, optional
        For each name that `only` should take, a tuple of (SI value, kind).

    Examples
    --------
    >>> import turbolab as tl
    >>> print(tl.System(tl.Loss(head="2 m", at_flow="100 L/min"), lift="5 m").at("200 L/min").steps.only("flow"))
      Given: Q = 200 L/min
    """

    def __init__(self, lines: Iterable[Line], units: str | None = None, answers: Answers | None = None) -> None:
        self.si = Record(tuple(lines), units, answers or {})

    @staticmethod
    def _of(record: Record) -> "Steps":
        steps = Steps(())
        steps.si = record
        return steps

    def only(self, *answers: str) -> "Steps":
        """Just the lines that lead to some of the answers.

        Parameters
        ----------
        *answers : str
            Names of the result's attributes, such as "flow" or "outlet.blade_angle", or symbols of the working.

        Returns
        -------
        Steps
            The shorter working. For an answer that no one line gives, such as some verdicts, it is the whole.
        """
        if not answers:
            raise InputError('Name the answers whose working you want, like steps.only("flow", "head").')
        wanted = [self._entries(name) for name in answers]
        if not all(wanted):
            return self
        lines = leading_to(self.si.lines, [entry for entries in wanted for entry in entries])
        return self._of(replace(self.si, lines=lines))

    def _entries(self, name: str) -> tuple[Entry, ...]:
        if not isinstance(name, str):
            raise InputError(f'Name each answer in quotes, like steps.only("flow", "head"), not {name!r}.')
        symbols = {symbol: (entry,) for line in self.si.lines for symbol, entry in line.outputs.items()}
        found = self.si.answers.get(name, symbols.get(name))
        if found is None:
            raise InputError(f"This working has no answer {name!r}. {nearest(name, self.si.answers or symbols)}")
        if isinstance(found, str):
            raise NotKnown(f"{name} is not known: {found}.")
        return found

    def in_units(self, system: str) -> "Steps":
        """The same working in the `system` "SI" or "US", whatever `use_units` says."""
        return self._of(replace(self.si, units=choose(system, "units", SYSTEMS)))

    def folded(self, summary: str = "Show the working") -> "Steps":
        """The same working, which a notebook hides until the words of `summary` are clicked."""
        return self._of(replace(self.si, summary=str(summary)))

    def __add__(self, other: "Steps") -> "Steps":
        answers = {**self.si.answers, **other.si.answers}
        return self._of(replace(self.si, lines=self.si.lines + other.si.lines, answers=answers))

    def __len__(self) -> int:
        return len(self.si.lines)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "si"]

    def __str__(self) -> str:
        return "\n".join(
            row.title if row.is_heading else f"  {row.title}{': ' if row.maths else ''}{'; '.join(row.maths)}"
            for row in self.si.rows(tex=False)
        )

    __repr__ = __str__

    def _repr_markdown_(self) -> str:
        return self.si.markdown()
