"""One answer of a problem, and how a typed value is compared with it."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.quantity import Given, Q, label_of

# Each group lists the verdicts that one question can have, and each verdict its synonyms.
_VERDICTS = [
    ["centrifugal|radial|radial flow", "mixed|mixed flow", "axial|axial flow"],
    ["impulse|pelton|pelton wheel", "francis", "kaplan|propeller"],
    ["adequate|yes|sufficient|enough", "not adequate|no|inadequate|insufficient|not enough"],
    ["feasible|yes|possible", "not feasible|no|infeasible|impossible"],
    ["suitable|yes", "unsuitable|no|not suitable"],
    ["no cavitation|does not cavitate|safe", "cavitation|cavitates", "cavitates at any flow|always cavitates"],
    ["increases|rises", "decreases|falls"],
    ["forward|with rotation", "reverse|against rotation"],
    ["series|in series", "parallel|in parallel"],
    ["small pipe|small|narrow|narrow pipe", "large pipe|large|wide|wide pipe"],
    ["small impeller|small", "large impeller|large"],
    ["a", "b", "c", "d"],
    ["yes|true", "no|false"],
]


def in_words(name: str) -> str:
    """The name of a given or an answer, as a label."""
    return name.replace("_", " ").replace("npshr", "NPSH required").replace("npsh", "NPSH")


def _spelt(word: object) -> str:
    return re.sub(r"\s+(pump|turbine)$", "", re.sub(r"[\s_().-]+", " ", str(word).lower()).strip())


@dataclass(frozen=True)
class Answer:
    """`right` is a quantity or a word. `printed` is the book's figure, which for an erratum is wrong."""

    name: str
    right: Any
    printed: str | None = None
    status: str = "computed"
    rtol: float = 0.01
    note: str = ""

    @property
    def is_word(self) -> bool:
        return isinstance(self.right, str)

    @property
    def verdicts(self) -> dict[str, list[str]]:
        """The words that could answer this question, each with its synonyms."""
        groups = [[verdict.split("|") for verdict in group] for group in _VERDICTS]
        right = _spelt(self.right)
        fitting = [group for group in groups if any(right == words[0] for words in group)]
        fitting += [group for group in groups if any(right in words for words in group)]
        return {words[0]: words for words in fitting[0]} if fitting else {right: [right]}

    def verdict(self, typed: object) -> str | None:
        """The verdict that a word stands for."""
        return next((verdict for verdict, words in self.verdicts.items() if _spelt(typed) in words), None)

    @property
    def kind(self) -> Kind:
        return k.kind_of(self.right)

    @property
    def scale(self) -> Scale:
        """The unit of the right answer."""
        return self.kind.scale_for(label_of(self.right))

    def held(self, typed: Given) -> float:
        """A value in SI. Raises InputError if it has no unit or the wrong kind of unit."""
        quantity = Q(typed)
        if np.ndim(quantity.magnitude):
            raise InputError("give one value, not a list.")
        if "head" in self.name and self.scale.text in ("in", "mm") and k.PRESSURE.accepts(quantity):
            quantity = Q(quantity.m_as("mH2O"), "m")  # a fan's head in inches or millimetres is a water column
        return self.kind.read(quantity, self.name)

    def near(self, held: float, target: Given, rtol: float) -> bool:
        wanted = self.held(target)
        return abs(held - wanted) <= rtol * abs(wanted) + 1e-12 * (wanted == 0)
