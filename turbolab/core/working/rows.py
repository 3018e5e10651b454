"""Each line of a working as a marker wants it: formula, numbers with units, result."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from turbolab.core.working.conversions import Conversions
from turbolab.core.working.formula import sides
from turbolab.core.working.layout import arranged
from turbolab.core.working.line import Entry, Line
from turbolab.core.working.notation import addends, symbol, tex_value

Term = list[str]  # one side of an equals sign, as the pieces between which a line may wrap
_LONGEST_PIECE = 120  # characters of LaTeX; a sum that is longer may wrap


class Row(NamedTuple):
    """A line as it is shown. `maths` holds its statements, each of which may start a new line."""

    title: str
    maths: list[str]
    is_heading: bool


def rows(lines: Sequence[Line], answers: Iterable[Entry], *, tex: bool) -> list[Row]:
    """The `lines` of a working that reaches `answers`, in reading order: in LaTeX if `tex`, else in plain text."""
    ordered = arranged(lines)
    writer = _Writer(Conversions(ordered, answers), tex=tex)
    return [Row(line.title, writer.statements(line), line.role == "heading") for line in ordered]


class _Writer:
    def __init__(self, units: Conversions, *, tex: bool) -> None:
        self.units, self.tex = units, tex

    def statements(self, line: Line) -> list[str]:
        if not line.equation:
            gap = "; &ensp;" if self.tex else "; "
            return [gap.join(self.result(line, name) for name in line.outputs)] if line.outputs else []
        if line.role == "let":
            return [self.formula(line)]
        results = [self.result(line, name) for name in line.outputs]
        if line.role == "trial":
            return results + self.both_sides(line)
        return [self.equation(line.equation), *(f"solved by iteration: {r}" for r in results), *self.both_sides(line)]

    def equation(self, equation: str) -> str:
        return self.chain([addends(side, self.tex) for side in sides(equation)])

    def formula(self, line: Line) -> str:
        (name,), right = line.outputs, sides(line.equation)[1]
        terms = [addends(right, self.tex)]
        if not any(np.ndim(value) for value, _ in line.inputs.values()):
            terms.append(addends(right, self.tex, lambda known: self.units.substituted(line, known)))
        lead = f"{self.equation(line.solves)}, so " if line.solves else ""
        return lead + self.result(line, name, terms)

    def both_sides(self, line: Line) -> list[str]:
        values = {name: value for name, (value, _) in (line.inputs | line.outputs).items()}
        if line.is_brief or any(np.ndim(value) for value in values.values()):
            return []
        statements = []
        for lead, side in zip(("left side: ", "right side: "), sides(line.equation), strict=True):
            numbers = addends(side, self.tex, lambda name: self.units.substituted(line, name))
            statements.append(lead + self.chain([numbers, self.amount([self.units.side(line, side(values))])]))
        return statements

    def result(self, line: Line, name: str, terms: Sequence[Term] = ()) -> str:
        forms, factors = self.units.stated(line, name)
        text = self.chain([[symbol(name, self.tex)], *terms, *map(self.amount, forms)])
        for one, other in factors:
            if self.tex:
                text += rf" ${{\ \small[{tex_value(one)} = {tex_value(other)}]}}$"
            else:
                text += f" [{one} = {other}]"
        return text

    def amount(self, values: list[str]) -> Term:
        return [" + ".join(tex_value(text) if self.tex else text for text in values)]

    def chain(self, terms: list[Term]) -> str:
        """Terms that are equal, without repeats."""
        first, *others = {" ".join(term): term for term in terms}.values()
        if not self.tex:
            return " = ".join(" ".join(term) for term in (first, *others))
        pieces = _wrappable(first)
        for term in others:
            opening, *rest = _wrappable(term)
            if len(pieces) == 1 and term is others[0]:  # a symbol stays with its equals sign
                pieces = [f"{pieces[0]} = {opening}", *rest]
            else:
                pieces += [f"{{}} = {opening}", *rest]
        return " ".join(_inline(piece) for piece in pieces)


def _wrappable(term: Term) -> list[str]:
    whole = " ".join(term)
    return [whole] if len(whole) <= _LONGEST_PIECE else [term[0], *(f"{{}} {addend}" for addend in term[1:])]


def _inline(piece: str) -> str:
    """One formula that no line breaks. A tall one carries space above and below, or wrapped lines would touch."""
    if r"\frac" in piece:
        return rf"$\displaystyle \overset{{\vphantom{{.}}}}{{\underset{{\vphantom{{.}}}}{{{piece}}}}}$"
    return rf"$\displaystyle {{{piece}}}$"
