"""How a machine is declared: its quantities, its equations, and its assumptions in order."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from turbolab.core.equations.algebra import Expression, multiply, parse, substitute, symbols_in
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working


@dataclass(frozen=True)
class Range:
    """The values that a quantity may be given, in SI. Of `above` and `least` set one, and so of `below` and `most`.

    A value that is found may also lie in `wider`. It then loses to any solution that stays in range, and otherwise
    gets the `note`, in which {name} and {value} are filled in.
    """

    above: float = -math.inf
    least: float = -math.inf
    below: float = math.inf
    most: float = math.inf
    whole: bool = False
    wider: "Range | None" = None
    note: str = ""

    @cached_property
    def low(self) -> float:
        return max(self.above, self.least)

    @cached_property
    def high(self) -> float:
        return min(self.below, self.most)

    @cached_property
    def found(self) -> "Range":
        """The range of a value that is found."""
        return self.wider or self

    @cached_property
    def limits(self) -> dict[str, float]:
        """The limits as `Kind.read` takes them, with room for rounding at the top."""
        limits = {"above": self.above, "least": self.least, "below": self.below, "most": self.most * (1 + 1e-13)}
        return {word: limit for word, limit in limits.items() if math.isfinite(limit)}

    def holds(self, value: Any) -> Any:
        """Whether a float, or each of an array, is in range, apart from rounding."""
        low, high = self._open_ends
        return (value > low) & (value < high)

    @cached_property
    def _open_ends(self) -> tuple[float, float]:
        return max(self.above, self.least - 1e-11), min(self.below, self.most + 1e-11 * max(1, abs(self.most)))


SIGNED = Range()
POSITIVE = Range(above=0)
NOT_NEGATIVE = Range(least=0)
SHARE = Range(least=0, most=1)
PART = Range(least=0, below=1)  # a share that must leave something: a blockage, a hub ratio
EFFICIENCY = Range(
    above=0,
    most=1,
    wider=POSITIVE,
    note="These givens make {name} {value}. No real machine exceeds 100 %, so the data disagree a little, or one of "
    "the assumptions does not fit them.",
)
EFFICIENCY_OR_ZERO = Range(least=0, most=1, wider=NOT_NEGATIVE, note=EFFICIENCY.note)  # a turbine held still
LOSS = Range(least=0, wider=SIGNED)  # negative only beside an efficiency above 1, which has its own note
LOSS_SHARE = Range(least=0, below=1, wider=Range(below=1))
COUNT = Range(least=1, most=10000, whole=True, wider=POSITIVE)


@dataclass(frozen=True)
class Variable:
    """One quantity of a machine. It is a keyword, and an attribute of the result.

    Parameters
    ----------
    name, symbol : str
        Its keyword, and its symbol in the equations.
    kind : Kind
    range : Range
    label : str
        What it is, in a few words.
    also : tuple of str
        Other keywords and attributes for it.
    words : tuple of str
        What other books call it. An unknown keyword like one of these is pointed here.
    hidden : bool
        For a helper of the equations, which is neither keyword nor attribute.
    undefined : str
        For a quantity that some real machines lack, why. Where it has no value in range it is then missing, and the
        solution stands.
    impossible : str
        A sentence on what it means if the quantity comes out of range.
    read : callable, optional
        Turns (what was typed, the keyword) into SI, in place of the kind.
    """

    name: str
    symbol: str
    kind: Kind
    range: Range
    label: str
    also: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    hidden: bool = False
    undefined: str = ""
    impossible: str = ""
    read: Callable[[Given, str], float] | None = None

    @property
    def keywords(self) -> tuple[str, ...]:
        return () if self.hidden else (self.name, *self.also)


@dataclass(frozen=True, eq=False)
class Equation:
    """An equation in the formula language of the working, with its title there.

    Write it for its usual unknown, as a product wherever a factor can vanish. `units` names the symbols that a
    customary formula takes in set units, such as {"omega": "rpm"}. A `last_resort` is a short cut that a person
    would not take while another equation gives a value.
    """

    text: str
    title: str
    units: Mapping[str, str] = field(default_factory=dict)
    last_resort: bool = False

    @cached_property
    def sides(self) -> tuple[Expression, Expression]:
        left, right = self.text.split("=")
        return parse(left), parse(right)

    @cached_property
    def symbols(self) -> frozenset[str]:
        return symbols_in(self.sides[0]) | symbols_in(self.sides[1])


@dataclass(frozen=True)
class Assumption:
    """What is taken for a quantity that the givens leave free: "eta_v = 1", or a formula in known quantities.

    `reason` is a few words in lower case, such as "no leakage". `when` is passed the names of the givens, and
    says whether the assumption applies at all. If the givens fix the quantity at another value a note says so,
    unless it is `often_found`. A number is `written_in` to the equations, unless they read better with its symbol.
    """

    text: str
    reason: str
    when: Callable[[frozenset[str]], bool] | None = None
    often_found: bool = False
    written_in: bool = True

    @cached_property
    def symbol(self) -> str:
        return self.text.partition("=")[0].strip()

    @cached_property
    def value(self) -> Expression:
        return parse(self.text.partition("=")[2])


class Lookup(NamedTuple):
    """A function that an equation calls, as in "h_L = pipe_loss(Q)": a table, a curve or a pipe.

    `value` takes SI floats or arrays. `work` writes the lines that give the equation's left side, on a sheet that
    knows the arguments.
    """

    value: Callable[..., Any]
    work: Callable[[Working], object] | None = None


class Worked(float):
    """An SI value that was worked out on another `sheet`, to be handed to the solver as a given."""

    sheet: Working

    def __new__(cls, value: float, sheet: Working) -> "Worked":
        worked = super().__new__(cls, value)
        worked.sheet = sheet
        return worked

    def __reduce__(self) -> tuple[Any, ...]:
        return Worked, (float(self), self.sheet)


class Block(NamedTuple):
    """Variables and equations that several machines share."""

    variables: list[Variable]
    equations: list[Equation]


def joined(*blocks: Block, **changes: Mapping[str, Any]) -> Block:
    """Blocks as one, with any fields of their variables changed, as in `flow={"range": NOT_NEGATIVE}`."""
    variables = [variable for block in blocks for variable in block.variables]
    if strangers := changes.keys() - {variable.name for variable in variables}:
        raise KeyError(f"The blocks have no {strangers}")
    return Block(
        [replace(each, **changes[each.name]) if each.name in changes else each for each in variables],
        [equation for block in blocks for equation in block.equations],
    )


@dataclass(frozen=True, eq=False)
class Machine:
    """A machine's table. Plans are cached with it, so make each variant once, as `functools.cache` does.

    Parameters
    ----------
    name : str
        The public function or class.
    variables, equations, assumptions : sequence
        Of two equations that could give a value, the earlier is used. Assumptions are taken in order.
    example : mapping of str to float
        An ordinary machine in SI: independent givens from which all else follows one equation at a time, with no
        zero, no efficiency of 1 and no right angle. Which quantities a set of givens fixes is judged there, and
        advice on what else to give is drawn from these names, in this order.
    usual : tuple of str
        The quantities that most problems use, in the order of the result's table. The working leads to these.
    prefer : tuple of str
        Of several solutions, the one with the lowest values of these is returned.
    lookups : mapping of str to Lookup
        The example's own, for each function that the equations call.
    remark : str
        A sentence for the head of the working, such as where angles are measured from.
    if_different : tuple of str
        Usual quantities that are left out of the table where they are found equal to an earlier one.
    """

    name: str
    variables: Sequence[Variable]
    equations: Sequence[Equation]
    assumptions: Sequence[Assumption]
    example: Mapping[str, float]
    usual: tuple[str, ...]
    prefer: tuple[str, ...] = ()
    lookups: Mapping[str, Lookup] = field(default_factory=dict)
    remark: str = ""
    if_different: tuple[str, ...] = ()

    @cached_property
    def by_symbol(self) -> dict[str, Variable]:
        by_symbol = {variable.symbol: variable for variable in self.variables}
        assert len(by_symbol) == len(self.variables), f"two quantities of {self.name} share a symbol"
        return by_symbol

    @cached_property
    def by_name(self) -> dict[str, Variable]:
        """Each variable under its name and its other keywords."""
        return {name: variable for variable in self.variables for name in (variable.name, *variable.also)}

    @cached_property
    def in_si(self) -> dict[Equation, tuple[Expression, Expression]]:
        """The sides of each equation, with the factors of any set units written in."""
        sides = {}
        for equation in self.equations:
            scaled = {
                symbol: multiply(float(self.by_symbol[symbol].kind.scale_for(unit).factor), symbol)
                for symbol, unit in equation.units.items()
            }
            sides[equation] = substitute(equation.sides[0], scaled), substitute(equation.sides[1], scaled)
        return sides
