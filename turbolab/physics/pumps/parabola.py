"""A head curve H = H₀ + b·Q − a·Q², as symbols that a working can do algebra with."""

from dataclasses import dataclass

from turbolab.core.units import kinds as k
from turbolab.core.working.line import Known
from turbolab.core.working.sheet import Working

TERMS = ("H_0", "b", "a")  # by the power of Q that each multiplies
TITLES = {"H_0": "Shutoff head", "b": "Coefficient of Q", "a": "Coefficient of Q²"}


@dataclass(frozen=True)
class Parabola:
    """`terms` holds H_0, and whichever of b and a are not zero. In a working their symbols end in `tag`."""

    terms: Known
    tag: str = ""

    @property
    def symbols(self) -> Known:
        """The terms, under their symbols."""
        return {name + self.tag: entry for name, entry in self.terms.items()}

    @property
    def coefficients(self) -> tuple[float, float, float]:
        """H₀, b and a."""
        shutoff, slope, fall = (self.terms[name][0] if name in self.terms else 0.0 for name in TERMS)
        return shutoff, slope, fall

    @property
    def formula(self) -> str:
        """The head at the flow Q."""
        written = {"H_0": f"H_0{self.tag}", "b": f" + b{self.tag} * Q", "a": f" - a{self.tag} * Q**2"}
        return "".join(written[name] for name in TERMS if name in self.terms)

    def work_scaled(self, w: Working, ratio: str, flow_power: int, tag: str) -> "Parabola":
        """The curve with heads multiplied by `ratio` squared, and flows by `ratio` to the `flow_power`."""
        w.know(**self.symbols)
        terms = {}
        for name, (_, kind) in self.terms.items():
            old, power = name + self.tag, 2 - TERMS.index(name) * flow_power
            factor = ratio if abs(power) == 1 else f"{ratio}**{abs(power)}"
            title = f"{TITLES[name]} of the new curve"
            if power == 0:
                formula, title = old, f"{TITLES[name]}, unchanged as head and Q² scale alike"
            else:
                formula = f"{factor} * {old}" if power > 0 else f"{old} / {factor}"
            terms[name] = (w.let(f"{name}{tag} = {formula}", kind, title), kind)
        return Parabola(terms, tag)


def term_kind(name: str, flow_kind: k.Kind, flow: float) -> k.Kind:
    """The kind of a term, shown in the unit that suits a typical flow."""
    return k.HEAD if name == "H_0" else k.HEAD.per(flow_kind, TERMS.index(name), flow)
