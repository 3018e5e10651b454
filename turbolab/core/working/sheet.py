"""The sheet on which a calculation is done. What it records is the working, so the two cannot drift apart."""

from typing import Any, NamedTuple

from turbolab.core.errors import NoSolution
from turbolab.core.units import kinds
from turbolab.core.units.kinds import Kind
from turbolab.core.units.quantity import G
from turbolab.core.working.formula import sides

Known = dict[str, tuple[Any, Kind]]


class Line(NamedTuple):
    """One line of working. `role` is "heading", "say", "given", "read", "let", "root" or "check"."""

    role: str
    title: str
    equation: str
    inputs: Known
    outputs: Known


class Working:
    """Symbols with their values, and the lines that gave them. Values are SI floats or arrays; `g` is known.

    >>> w = Working()
    >>> w.given(Q=(0.02, kinds.FLOW), A=(0.01, kinds.AREA))
    >>> w.let("V = Q / A", kinds.VELOCITY, "Mean velocity")
    2.0
    """

    def __init__(self, gas: bool = False) -> None:
        self.gas = gas  # flows and pressures then show as a fan's do: cfm and inH2O in US units
        self.lines: list[Line] = []
        self.notes: list[str] = []
        self._included: list[Working] = []
        self._known: Known = {"g": (G, kinds.ACCELERATION)}
        self._values: dict[str, Any] = {"g": G}

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def _record(self, role: str, title: str, equation: str, names: tuple[str, ...], outputs: Known) -> None:
        if self.gas:
            outputs = {name: (value, kinds.for_gas(kind)) for name, (value, kind) in outputs.items()}
        self.lines.append(Line(role, title, equation, {name: self._known[name] for name in names}, outputs))
        self.know(**outputs)

    def know(self, **symbols: tuple[Any, Kind]) -> None:
        """Set symbols without a line of their own, where the reader has just seen their values."""
        self._known.update(symbols)
        for name, (value, _) in symbols.items():
            self._values[name] = value

    def given(self, **symbols: tuple[Any, Kind]) -> None:
        """List inputs as `symbol=(value, kind)`. A symbol may be given again, for the next pipe or pump."""
        self._record("given", "Given", "", (), symbols)

    def let(self, equation: str, kind: Kind, title: str) -> Any:
        """Evaluate "symbol = expression", record it and return the value."""
        left, right = sides(equation)
        try:
            value = right(self._values)
        except (ZeroDivisionError, OverflowError):
            raise NoSolution(f"{title}: {equation} has no finite value for these inputs.") from None
        if isinstance(value, complex):
            raise NoSolution(f"{title}: {equation} has no real value for these inputs.")
        self._record("let", title, equation, right.names, {left.names[0]: (value, kind)})
        return value

    def read(self, name: str, value: Any, kind: Kind, title: str) -> Any:
        """Record a value that no formula gives: one read from a curve or table, or summed by a numerical method."""
        self._record("read", title, "", (), {name: (value, kind)})
        return value

    def root(self, name: str, value: Any, kind: Kind, equation: str, title: str, of: Kind = kinds.NUMBER) -> Any:
        """Record that `value` solves `equation`, found by iteration. The working shows both sides, of kind `of`."""
        left, right = sides(equation)
        self.know(**{name: (value, kind)})
        self._record("root", title, equation, left.names + right.names, {name: (value, kind)})
        self.lines[-1].inputs["="] = (None, of)
        return value

    def check(self, equation: str, of: Kind, title: str) -> None:
        """Show that an equation holds, by giving the value of each side, of kind `of`."""
        left, right = sides(equation)
        self._record("check", title, equation, left.names + right.names, {})
        self.lines[-1].inputs["="] = (None, of)

    def heading(self, title: str) -> None:
        self._record("heading", title, "", (), {})

    def say(self, sentence: str) -> None:
        """Add a sentence of reasoning. Leave numbers with units to the other lines, which follow the unit switch."""
        self._record("say", sentence, "", (), {})

    def note(self, warning: str) -> None:
        """Add a warning to the result's `.notes`."""
        if warning not in self.notes:
            self.notes.append(warning)

    def include(self, other: "Working") -> None:
        """Append another calculation's lines and notes. Its symbols stay its own."""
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


class Scratch(Working):
    """A working that keeps the values but no lines, for the trial runs of an iteration."""

    def _record(self, role: str, title: str, equation: str, names: tuple[str, ...], outputs: Known) -> None:
        for name, (value, _) in outputs.items():
            self._values[name] = value

    def root(self, name: str, value: Any, kind: Kind, equation: str, title: str, of: Kind = kinds.NUMBER) -> Any:
        self._values[name] = value
        return value

    def check(self, equation: str, of: Kind, title: str) -> None:
        pass

    def include(self, other: Working) -> None:
        pass
