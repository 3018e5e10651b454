"""The sheet on which a calculation is done. What it records is the working, so the two cannot drift apart."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from turbolab.core.errors import NoSolution
from turbolab.core.units import kinds
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import G
from turbolab.core.units.typed import Assumed, Typed
from turbolab.core.working.formula import quadratic_formula, sides
from turbolab.core.working.line import Entry, Known, Line

GRAVITY = (Assumed(G, "standard gravity"), kinds.ACCELERATION)
_SUM = re.compile(r"\w+ = \w+( [+-] \w+)+")


class Working:
    """Symbols with their values, and the lines that gave them. Values are SI floats or arrays; `g` is known.

    A value is traced by what it is, so hand on the very value that a line returned, to another sheet or to a result.

    Parameters
    ----------
    gas : bool
        Whether flows and pressures show as a fan's do: cfm and inH2O in US units.

    Attributes
    ----------
    lines, notes : list
        The lines so far, and the warnings.
    values : dict
        The SI value of each symbol, as `w["Q"]` gives it.
    verdicts : dict
        For each attribute named to `decide`, the entries on which it rests.

    Examples
    --------
    >>> w = Working()
    >>> w.given(Q=(0.02, kinds.FLOW), A=(0.01, kinds.AREA))
    >>> w.let("V = Q / A", kinds.VELOCITY, "Mean velocity")
    2.0
    """

    def __init__(self, gas: bool = False) -> None:
        self.gas = gas
        self.lines: list[Line] = []
        self.notes: list[str] = []
        self.values: dict[str, Any] = {"g": G}
        self.verdicts: dict[str, tuple[Entry, ...]] = {}
        self._included: list[Working] = []
        self._known: Known = {"g": GRAVITY}

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    @property
    def known(self) -> Known:
        """Every symbol as (value, kind), for another sheet to `know`."""
        return dict(self._known)

    def _entries(self, names: Iterable[str]) -> Known:
        return {name: self._known[name] for name in names}

    def _record(self, line: Line) -> None:
        if self.gas:
            line.outputs.update({name: (value, kinds.for_gas(kind)) for name, (value, kind) in line.outputs.items()})
        self.lines.append(line)
        self.know(**line.outputs)

    def _evaluated(self, equation: str, title: str) -> Any:
        try:
            value = sides(equation)[1](self.values)
        except (ZeroDivisionError, OverflowError):
            raise NoSolution(f"{title}: {equation} has no finite value for these inputs.") from None
        if isinstance(value, complex):
            raise NoSolution(f"{title}: {equation} has no real value for these inputs.")
        return float(value) if isinstance(value, (Typed, Assumed)) else value

    def know(self, **symbols: Entry) -> None:
        """Set `symbol=(value, kind)` without a line of its own, where the reader has just seen the value."""
        self._known.update(symbols)
        for name, (value, _) in symbols.items():
            self.values[name] = value

    def given(self, **symbols: Entry) -> None:
        """Bring in data as `symbol=(value, kind)`. A symbol may be given again, for the next pipe or pump.

        The value decides how it shows. One from `Kind.read` is listed first, as given, and an `Assumed` one next.
        Any other was derived, so it shows in place after "With", unless an earlier line found it.
        """
        self._record(Line("given", "Given", "", {}, symbols))

    def assume(self, reason: str, /, **symbols: Entry) -> None:
        """State an assumption, such as "no swirl at the inlet", and any `symbol=(value, kind)` that it sets."""
        assumed = {name: (Assumed(value, reason), kind) for name, (value, kind) in symbols.items()}
        self._record(Line("assume", reason, "", {}, assumed))

    def let(self, equation: str, kind: Kind, title: str, *, solves: str = "") -> Any:
        """Evaluate a formula and record it.

        Parameters
        ----------
        equation : str
            "symbol = expression", in known symbols.
        kind : Kind
            The kind of the result.
        title : str
            What is found, in words.
        solves : str, optional
            The equation as the books write it, shown first where `equation` is a rearrangement.

        Returns
        -------
        float or array
            The SI value.
        """
        left, right = sides(equation)
        value = self._evaluated(equation, title)
        if isinstance(value, float) and _SUM.fullmatch(equation):
            largest = max((abs(self.values[name]) for name in right.names), default=0.0)
            if 0 < abs(value) < 1e-13 * largest:  # terms that cancel leave only rounding
                value = 0.0
        outputs = {left.names[0]: (value, kind)}
        self._record(Line("let", title, equation, self._entries(right.names), outputs, solves=solves))
        return value

    def quadratic(self, name: str, kind: Kind, terms: tuple[str, str, str], title: str, *, larger: bool = True) -> Any:
        """Solve a·x² + b·x + c = 0 by the formula, and show both.

        Parameters
        ----------
        name, kind : str, Kind
            The unknown's symbol and kind.
        terms : tuple of str
            Expressions for a, b and c. Write a negative one as "-b" or "-(H_0 - z)", and the signs are tidied.
        title : str
            What is found, in words.
        larger : bool
            Whether the larger root is wanted, or the smaller.

        Returns
        -------
        float
            The root, in SI. With no real root, `NoSolution` is raised.

        Examples
        --------
        >>> w = Working()
        >>> w.know(p=(5.0, kinds.NUMBER), q=(6.0, kinds.NUMBER))
        >>> float(w.quadratic("x", kinds.NUMBER, ("1", "-p", "q"), "The smaller root", larger=False))
        2.0
        """
        a, b, c = (self._evaluated(f"{name} = {term}", title) for term in terms)
        if np.any(b**2 < 4 * a * c):
            raise NoSolution(f"{title}: the quadratic has no real root for these inputs.")
        equation, formula = quadratic_formula(name, terms, "+" if larger == bool(np.all(a > 0)) else "-")
        return self.let(formula, kind, title, solves=equation)

    def read(self, name: str, value: Any, kind: Kind, title: str, *, using: Iterable[str] | None = None) -> Any:
        """Record a value that no formula gives: one read from a curve or table, or found by a numerical method.

        Parameters
        ----------
        name, value, kind : str, float, Kind
            The symbol, its SI value and its kind.
        title : str
            Where it comes from, in words.
        using : iterable of str, optional
            The symbols on which it depends. Without them, it is taken to depend on every symbol so far, and on
            any `check` that tests it.

        Returns
        -------
        float or array
            `value`.
        """
        if using is None:
            uses = tuple(pair for pair in self._known.items() if pair[0] != "g")
            self._record(Line("found", title, "", {}, {name: (value, kind)}, uses))
        else:
            self._record(Line("read", title, "", {}, {name: (value, kind)}, tuple(self._entries(using).items())))
        return value

    def root(
        self,
        name: str,
        value: Any,
        kind: Kind,
        equation: str,
        title: str,
        of: Kind = kinds.NUMBER,
        *,
        guesses: Sequence[float] = (),
    ) -> Any:
        """Record that a value, found by trial, solves an equation. The working shows both sides.

        Parameters
        ----------
        name, value, kind : str, float, Kind
            The unknown's symbol, its SI value and its kind.
        equation, title : str
            The equation, and what is found, in words.
        of : Kind
            The kind of each side.
        guesses : sequence of float
            First trials, in SI. Both sides are shown at each.

        Returns
        -------
        float
            `value`.
        """
        left, right = sides(equation)
        others = self._entries(symbol for symbol in left.names + right.names if symbol != name)
        tried = []
        for number, guess in enumerate(guesses, 1):
            self._record(Line("trial", f"{title}, trial {number}", equation, others, {name: (guess, kind)}, of=of))
            tried.append((name, self._known[name]))
        self._record(Line("root", title, equation, others, {name: (value, kind)}, tuple(tried), of=of))
        return value

    def iterate(
        self, name: str, value: Any, kind: Kind, title: str, *, start: float, one_pass: str | Callable[["Working"], Any]
    ) -> Any:
        """Record an iteration: the first guess, two passes, and the value at which it settles.

        Parameters
        ----------
        name, value, kind : str, float, Kind
            The unknown's symbol, its converged SI value and its kind.
        title : str
            What is found, in words.
        start : float
            The first guess, in SI.
        one_pass : str or callable
            A formula for the next value, such as "x = cos(x)", or a function that writes one pass on the sheet that
            it is handed and so sets `name` anew. What else it sets stays on that sheet.

        Returns
        -------
        float
            `value`.
        """
        trial = Working(self.gas)
        trial.know(**self._known)
        trial.read(name, start, kind, f"{title}, first guess", using=())
        for number in (1, 2):
            first = len(trial.lines)
            if isinstance(one_pass, str):
                trial.let(one_pass, kind, "")
            else:
                one_pass(trial)
            trial.lines[first:] = [_in_pass(line, number) for line in trial.lines[first:] if line.role != "heading"]
        self.lines += trial.lines
        uses = tuple(pair for line in trial.lines for pair in line.outputs.items())
        self._record(Line("read", "Further passes settle at", "", {}, {name: (value, kind)}, uses))
        return value

    def check(self, equation: str, of: Kind, title: str) -> None:
        """Show that `equation` holds, by giving the value of each side, which is of kind `of`."""
        left, right = sides(equation)
        self._record(Line("check", title, equation, self._entries(left.names + right.names), {}, of=of))

    def decide(self, attribute: str, *symbols: str) -> None:
        """Say on which `symbols` a result's `attribute` rests, where it is a word or a verdict that no line gives."""
        self.verdicts[attribute] = tuple(self._entries(symbols).values())

    def heading(self, title: str) -> None:
        """Start a section. Where symbols are used again, its `title` tells their givens apart."""
        self._record(Line("heading", title, "", {}, {}))

    def say(self, sentence: str, *, about: Iterable[str] = ()) -> None:
        """Add a `sentence` of reasoning. Leave numbers with units to the other lines, which follow the unit switch.

        It goes with the lines beside it or, if it is `about` some symbols, with the lines that gave those.
        """
        self._record(Line("say", sentence, "", {}, {}, tuple(self._entries(about).items())))

    def note(self, warning: str) -> None:
        """Add a `warning` to the result's `.notes`."""
        if warning not in self.notes:
            self.notes.append(warning)

    def include(self, other: "Working") -> None:
        """Append the lines and notes of an `other` calculation. Its symbols stay its own."""
        self.lines += other.lines
        for warning in other.notes:
            self.note(warning)

    def include_once(self, other: "Working") -> bool:
        """Include `other` unless it is here already, and say whether it was new."""
        if other in self._included:
            return False
        self._included.append(other)
        self.include(other)
        return True


def _in_pass(line: Line, number: int) -> Line:
    title = f"Pass {number}. {line.title}" if line.title else f"Pass {number}"
    return line._replace(title=title, is_brief=line.role == "root")


class Scratch(Working):
    """A working that keeps the values but no lines, for the trial runs of an iteration and for drawing curves."""

    def know(self, **symbols: Entry) -> None:
        for name, (value, _) in symbols.items():
            self.values[name] = value

    given = know

    def _entries(self, names: Iterable[str]) -> Known:
        return {}

    def _record(self, line: Line) -> None:
        self.know(**line.outputs)

    def let(self, equation: str, kind: Kind, title: str, *, solves: str = "") -> Any:
        value = self.values[sides(equation)[0].names[0]] = self._evaluated(equation, title)
        return value

    def read(self, name: str, value: Any, *_: Any, **__: Any) -> Any:
        self.values[name] = value
        return value

    root = iterate = read

    def include(self, other: Working) -> None:
        pass
