"""One answer of a problem, and how a typed value is compared with it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np

from turbolab.core.errors import InputError
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.quantity import Given, Q, Quantity, has_mark, is_bare_rate, label_of

TOLERANCE = 0.01

Measure = Literal["", "count", "water column", "head of another fluid", "gauge pressure"]

# Each group lists the verdicts that one question can have, and each verdict its synonyms.
_VERDICTS = [
    ["centrifugal|radial|radial flow", "mixed|mixed flow", "axial|axial flow"],
    ["impulse|pelton|pelton wheel", "francis", "kaplan|propeller"],
    ["yes|true", "no|false"],
    ["adequate|yes|sufficient|enough", "not adequate|no|inadequate|insufficient|not enough"],
    ["feasible|yes|possible", "not feasible|no|infeasible|impossible"],
    ["suitable|yes", "unsuitable|no|not suitable"],
    ["no cavitation|does not cavitate|safe", "cavitation|cavitates|cavitates at any flow|always cavitates"],
    [
        "some flow is free of cavitation|no cavitation|does not cavitate|safe",
        "cavitates at any flow|always cavitates|cavitates|cavitation",
    ],
    ["increases|rises", "decreases|falls"],
    ["forward|with rotation", "reverse|against rotation"],
    ["series|in series", "parallel|in parallel"],
    ["small pipe|small|narrow|narrow pipe", "large pipe|large|wide|wide pipe"],
    ["small impeller|small", "large impeller|large"],
    ["a", "b", "c", "d"],
]

_SPELT_OUT = {
    "bep": "best-efficiency",
    "npsh": "NPSH",
    "npshr": "NPSH required",
    "us": "(US form)",
    "si": "in SI",
    "ft": "in feet",
    "reynolds": "Reynolds number",
    "moody": "Moody",
    "euler": "Euler",
    "max": "largest",
    "sigma": "σ",
    "80C": "at 80 °C",
    "90C": "at 90 °C",
}


def in_words(name: str) -> str:
    """The name of a given or an answer, as a label.

    >>> in_words("bep_shaft_power"), in_words("efficiency_row2")
    ('best-efficiency shaft power', 'efficiency in row 2')
    """
    return " ".join(_SPELT_OUT.get(word, word) for word in re.sub(r"_row(\d)", r"_in_row_\1", name).split("_"))


def _spelt(word: object) -> str:
    return re.sub(r"\s+(pump|turbine)$", "", re.sub(r"[\s_().-]+", " ", str(word).lower()).strip())


@dataclass(frozen=True)
class Answer:
    """A right answer, and what it is about.

    Parameters
    ----------
    right : quantity, number or word
    rtol : float
        The relative tolerance. A student is always allowed 1 %; give more for a chart reading.
    measure : str
        What the unit alone does not tell: a "count" is whole, a "water column" may be typed as a pressure, a "head of
        another fluid" may not be typed in metres of water, and so on.
    starts_from : quantity or number, optional
        For a step-up or a rise, the value before it. The tolerance then applies to the change.
    choices : sequence of str
        The words to choose from, where `right` is not one of the usual verdicts.
    enters : mapping
        The power to which the answer depends on "diameter", "speed", "g", "density" or a given efficiency, and
        "atmosphere" if that is added to it. A slip with one of these is named only if it is listed.
    mistakes : mapping
        What to say, and the wrong value that calls for it.
    label : str
        What the answer box is called, if not the answer's name in words.
    printed, status, note : str
        The source's figure, how it stands to `right`, and why. For an erratum it is wrong.
    """

    right: Any
    rtol: float = TOLERANCE
    measure: Measure = ""
    starts_from: Given = None
    choices: Sequence[str] = ()
    enters: Mapping[str, float] = field(default_factory=dict)
    mistakes: Mapping[str, Given] = field(default_factory=dict)
    label: str = ""
    printed: str | None = None
    status: str = "computed"
    note: str = ""

    @property
    def is_word(self) -> bool:
        """Whether the answer is a verdict, and not a number."""
        return isinstance(self.right, str)

    @property
    def verdicts(self) -> dict[str, list[str]]:
        """The words that could answer this question, each with its synonyms."""
        if self.choices:
            return {choice: [_spelt(choice)] for choice in self.choices}
        groups = [[verdict.split("|") for verdict in group] for group in _VERDICTS]
        right = _spelt(self.right)
        fitting = [group for group in groups if any(right == words[0] for words in group)]
        fitting += [group for group in groups if any(right in words for words in group)]
        if not fitting:
            raise ValueError(f"{self.right!r} is not a usual verdict, so its Answer needs choices=.")
        return {words[0]: words for words in fitting[0]}

    def verdict(self, typed: object) -> str | None:
        """The verdict that a word stands for."""
        return next((verdict for verdict, words in self.verdicts.items() if _spelt(typed) in words), None)

    @cached_property
    def kind(self) -> Kind:
        """The kind of quantity that the answer is."""
        return k.kind_of(self.right)

    @cached_property
    def scale(self) -> Scale:
        """The unit of the right answer."""
        return self.kind.scale_for(label_of(self.right))

    @cached_property
    def value(self) -> float:
        """The right answer in SI."""
        return self.held(self.right)

    def held(self, typed: Given) -> float:
        """A value in SI. Raises InputError if it has no unit or the wrong kind of unit."""
        quantity = Q(typed)
        if np.ndim(quantity.magnitude):
            raise InputError("give one value, not a list.")
        if k.PRESSURE.accepts(quantity) and self.measure == "water column":
            quantity = Q(quantity.m_as("mH2O"), "m")
        if k.PRESSURE.accepts(quantity) and self.measure == "head of another fluid":
            raise InputError("this head is a height of the flowing fluid, not of water.")
        if is_bare_rate(quantity):  # computed, as ω = U/r is
            quantity = quantity.to("rad/s")
        return self.kind.read(quantity, "value")

    def wrong_mark(self, typed: Quantity) -> str:
        """Why a pressure's gauge or absolute mark does not fit this answer; empty if it does."""
        if has_mark(self.right, "absolute"):
            return "An absolute pressure is asked for." if has_mark(typed, "gauge") else ""
        if not has_mark(typed, "absolute"):
            return ""
        if self.measure == "gauge pressure" or has_mark(self.right, "gauge"):
            return "A gauge pressure is asked for, not an absolute one."
        return "This is a difference of two pressures, so it is not an absolute one."

    def near(self, held: float, target: Given, rtol: float) -> bool:
        """Whether a value in SI is within `rtol` of `target`."""
        wanted = self.held(target)
        return abs(held - wanted) <= rtol * abs(wanted) + 1e-12

    def passes(self, held: float, target: Given) -> bool:
        """Whether a student's value in SI counts as `target`."""
        wanted, rtol = self.held(target), max(TOLERANCE, self.rtol)
        if self.measure == "count":
            return held == wanted
        if self.starts_from is None:
            return self.near(held, target, rtol)
        # A small change would otherwise demand more than the three figures that a student keeps.
        change = abs(wanted - self.held(self.starts_from))
        third_figure = 10.0 ** (math.floor(math.log10(abs(self.scale.shown(wanted)) or 1)) - 2) / self.scale.factor
        return abs(held - wanted) <= max(rtol * change, min(third_figure, change / 3))
