"""The working as a marker wants it: formula, numbers with units, result."""

import html
import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from turbolab.core.errors import choose
from turbolab.core.units import kinds
from turbolab.core.units.display import SYSTEMS, current_units, showing
from turbolab.core.units.kinds import Kind
from turbolab.core.working.formula import sides, symbol, tex_value, typeset
from turbolab.core.working.sheet import Line


def markdown_text(text: str) -> str:
    """Text that Markdown and MathJax will leave as it is."""
    return re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", html.escape(text, quote=False)).replace("$", "<span>\\\\$</span>")


def html_text(text: str) -> str:
    """Text that HTML and MathJax will leave as it is. MathJax pairs its delimiters only within one element."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", html.escape(text))


def _substituted(value: Any, kind: Kind) -> str:
    scale = kind.scale(value) if kind.si == kinds.ANGLE.si else kind.coherent()
    return scale.format(value, trim=True)


def _stated(value: Any, kind: Kind, given: bool = False) -> list[str]:
    """A value in the coherent unit and, if another suits it better, in that too."""
    if np.ndim(value):
        return [f"{np.size(value)} values"]
    both = list(dict.fromkeys([_substituted(value, kind), kind.show(value)] if value else [_substituted(value, kind)]))
    return both[::-1] if given else both


def _chains(line: Line, tex: bool) -> Iterator[tuple[str, list[str]]]:
    """The mathematics of one line, as (lead-in, terms that are equal) pairs."""

    def value_of(name: str) -> str:
        return _substituted(*line.inputs[name])

    def stated(value: Any, kind: Kind) -> list[str]:
        return [tex_value(text) if tex else text for text in _stated(value, kind, line.role == "given")]

    if not line.equation:
        for name, known in line.outputs.items():
            yield "", [symbol(name, tex), *stated(*known)]
        return
    left, right = sides(line.equation)
    scalar = not any(np.ndim(value) for value, _ in line.inputs.values())
    if line.role == "let":
        ((name, known),) = line.outputs.items()
        numbers = [typeset(right, tex, value_of)] if scalar else []
        yield "", list(dict.fromkeys([symbol(name, tex), typeset(right, tex), *numbers, *stated(*known)]))
        return
    yield "", [typeset(left, tex), typeset(right, tex)]
    for name, known in line.outputs.items():
        yield "solved by iteration: ", [symbol(name, tex), *stated(*known)]
    values = {name: value for name, (value, _) in line.inputs.items()}
    for lead, side in (("left side: ", left), ("right side: ", right)) if scalar else ():
        terms = [typeset(side, tex, value_of), stated(side(values), line.inputs["="][1])[0]]
        yield lead, list(dict.fromkeys(terms))


class Steps:
    """The working of a result. It shows typeset in a notebook and as plain text from `print`.

    Numbers are substituted in coherent units (SI, or ft, slug, lbf and s), so a calculator gives each result as
    written. `steps.in_units("US")` shows the same working in the other units.
    """

    def __init__(self, lines: Iterable[Line], units: str | None = None) -> None:
        self._lines = tuple(lines)
        self._units = units

    def in_units(self, system: str) -> "Steps":
        """The same working in "SI" or "US" units, whatever `use_units` says."""
        return Steps(self._lines, choose(system, "units", SYSTEMS))

    def __add__(self, other: "Steps") -> "Steps":
        return Steps(self._lines + other._lines, self._units)

    def __len__(self) -> int:
        return len(self._lines)

    def _rows(self, tex: bool) -> list[tuple[Line, str]]:
        def written(terms: list[str]) -> str:
            if not tex:
                return " = ".join(terms)
            # One formula a term, so that a long line can wrap between them.
            pieces = [" = ".join(terms[:2]), *(f"{{}} = {term}" for term in terms[2:])]
            return " ".join(rf"$\displaystyle {piece}$" for piece in pieces)

        merged: list[Line] = []
        for line in self._lines:
            if merged and line.role == merged[-1].role == "given" and not line.outputs.keys() & merged[-1].outputs:
                line = line._replace(outputs=merged.pop().outputs | line.outputs)
            merged.append(line)
        gap = "; &ensp;" if tex else "; "
        with showing(self._units or current_units()):
            return [(line, gap.join(lead + written(terms) for lead, terms in _chains(line, tex))) for line in merged]

    def __str__(self) -> str:
        return "\n".join(
            line.title if line.role == "heading" else f"  {line.title}{': ' if maths else ''}{maths}"
            for line, maths in self._rows(tex=False)
        )

    __repr__ = __str__

    def _repr_markdown_(self) -> str:
        return "\n\n".join(
            f"**{markdown_text(line.title)}**"
            if line.role == "heading"
            else f"- {markdown_text(line.title)}{': &ensp;' if maths else ''}{maths}"
            for line, maths in self._rows(tex=True)
        )

    def _html(self) -> str:
        """The working for an HTMLMath widget."""
        return "".join(
            f'<div style="margin:.5em 0;line-height:1.6;font-weight:{600 if line.role == "heading" else 400}">'
            f"{html_text(line.title)}{': &ensp;' if maths else ''}{maths}</div>"
            for line, maths in self._rows(tex=True)
        )
