"""Curves with units: through points, fitted to points, or given as a polynomial."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, choose
from turbolab.core.numerics.piecewise import FITS, POWERS, Piecewise
from turbolab.core.results import Tabled
from turbolab.core.units.kinds import FLOW, NUMBER, Kind, kind_of, unit_over
from turbolab.core.units.quantity import Given, Q, label_of
from turbolab.core.working.sheet import Working


def fit_points(x: np.ndarray, y: np.ndarray, fit: str, names: tuple[str, str] = ("x", "y")) -> Piecewise:
    """Check a table of SI values and fit it. Rows may come in any order, and a repeated row counts once."""
    fit = choose(fit, "fit", FITS)
    if len(x) != len(y):
        raise InputError(f"{names[0]} has {len(x)} values but {names[1]} has {len(y)}. Give one {names[1]} for each.")
    rows = np.unique(np.column_stack([x, y]), axis=0)
    distinct, needed = len(np.unique(x)), len(POWERS.get(fit, (0, 1)))
    if distinct < needed:
        raise InputError(f"A {fit} fit needs at least {needed} different values of {names[0]}, not {distinct}.")
    if fit in POWERS:
        return Piecewise.fitted(x, y, fit)
    if distinct < len(rows):
        twice = rows[np.flatnonzero(np.diff(rows[:, 0]) == 0)[0], 0]
        places = " and ".join(str(row + 1) for row in np.flatnonzero(x == twice)[:4])
        raise InputError(
            f"Points {places} have the same {names[0]} but differ in {names[1]}, so no curve passes through them all. "
            'Keep one, or fit by least squares with fit="quadratic".'
        )
    return Piecewise.fitted(rows[:, 0], rows[:, 1], fit)


@dataclass(frozen=True, repr=False, eq=False)
class Curve(Tabled):
    """y as a function of x, with units. Make one with `from_points` or `polynomial`, and call it like a function."""

    _at: Piecewise  # on SI floats and arrays
    _x: Kind
    _y: Kind
    _fit: str
    _span: tuple[float, float] | None = None  # the x that the points cover
    _units: tuple[str, str] | None = None  # as typed, for showing coefficients

    _title = "Curve"

    @classmethod
    def from_points(cls, x: Given, y: Given, fit: str = "pchip") -> "Curve":
        """A curve through points ("pchip", a cubic that never overshoots, or "linear"), or fitted to them by least
        squares ("parabola", y = c0 + c2·x²; "quadratic"; "cubic"). Beyond the points an interpolation runs on
        straight and a fit follows its polynomial; neither is to be trusted far.

        >>> curve = Curve.from_points(Q([0, 10, 20], "L/min"), Q([20, 19, 16], "m"), fit="parabola")
        >>> curve("15 L/min"), curve.coefficients[2]
        (17.75 m, -0.01000 m/(L/min)²)
        """
        x, y = Q(x), Q(y)
        x_kind, y_kind = kind_of(x), kind_of(y)
        xs, ys = x_kind.read_list(x, "x"), y_kind.read_list(y, "y")
        shape = fit_points(xs, ys, fit)
        return cls(shape, x_kind, y_kind, fit.lower(), (xs.min(), xs.max()), (label_of(x), label_of(y)))

    @classmethod
    def polynomial(cls, *coefficients: Given) -> "Curve":
        """y = c0 + c1·x + c2·x² + ..., each coefficient with its unit. A missing term is a plain 0.

        With a single term, x is taken to be a volume flow.

        >>> Curve.polynomial("2.2 m", 0, "0.0013 m/(L/min)^2")("40 L/min")
        4.280 m
        """
        terms = [(n, term) for n, term in enumerate(map(Q, coefficients)) if term._units or np.any(term.magnitude)]
        if not terms:
            raise InputError('A polynomial needs a coefficient with a unit, like Curve.polynomial("2.2 m", 0, ...).')
        n, first = terms[0]
        x_kind = NUMBER if first.dimensionless else FLOW
        if len(terms) > 1:
            m, second = terms[1]
            x_kind = kind_of((Q(1.0, first.units) / Q(1.0, second.units)).to_base_units() ** (1 / (m - n)))
        y_kind = kind_of((first * Q(1, x_kind.si) ** n).to_base_units() if n else first)
        held = [y_kind.per(x_kind, n).read(term, f"coefficient c{n}") for n, term in enumerate(coefficients)]
        return cls(Piecewise.polynomial(*held), x_kind, y_kind, "polynomial")

    def __call__(self, x: Given) -> Any:
        """The value at `x`, which may be a list."""
        return self._y.quantity(self._at(self._x.read_any(x, "x")))

    @property
    def coefficients(self) -> tuple[Any, ...]:
        """c0, c1, c2, ... of a least-squares fit or a polynomial, in the units of the points."""
        if self._fit in ("pchip", "linear"):
            raise NotKnown(f'A {self._fit} curve has no single set of coefficients. Fit one with fit="quadratic".')
        x_unit, y_unit = self._units or (self._x.coherent().text, self._y.coherent().text)
        x, y = self._x.scale_for(x_unit), self._y.scale_for(y_unit)
        held = self._at.piece_at(sum(self._span or (0,)) / 2).coefficients
        # Temperatures have an offset, so their coefficients stay in absolute degrees.
        x, y = (kind.coherent() if scale.offset else scale for kind, scale in ((self._x, x), (self._y, y)))
        shown = [Q(c * y.factor / x.factor**n, unit_over(y.text, x.text, n)) for n, c in enumerate(held)]
        return tuple(c if c._units else c.magnitude for c in shown)

    def _work(self, w: Working, symbol: str, x_symbol: str, title: str) -> float:
        """Add the curve's value at the symbol `x_symbol` to a working, by formula where there is a simple one."""
        x, knots = w[x_symbol], self._at.breaks
        piece = self._at.piece_at(x)
        if self._fit == "constant":
            w.given(**{symbol: (piece(x), self._y)})
            return w[symbol]
        if self._fit == "linear" and self._covers(x) and x not in knots and knots[0] < x < knots[-1]:
            ends = {"a": max(at for at in knots if at < x), "b": min(at for at in knots if at > x)}
            for end, at in ends.items():
                w.know(**{f"{x_symbol}_{end}": (at, self._x), f"{symbol}_{end}": (self._at(at), self._y)})
            rise, run = f"({symbol}_b - {symbol}_a)", f"({x_symbol}_b - {x_symbol}_a)"
            line = f"{symbol} = {symbol}_a + {rise} * ({x_symbol} - {x_symbol}_a) / {run}"
            return w.let(line, self._y, f"{title}, on a straight line between points a and b of the table")
        terms = {n: c for n, c in enumerate(piece.coefficients) if c}
        if self._fit not in ("pchip", "linear") and piece.origin == 0 and terms:
            w.given(**{f"c_{n}": (c, self._y.per(self._x, n, x) if n else self._y) for n, c in terms.items()})
            formula = " + ".join(f"c_{n}" + f" * {x_symbol}" * (n > 0) + f"**{n}" * (n > 1) for n in terms)
            return w.let(f"{symbol} = {formula}", self._y, f"{title}, from its curve")
        how = "read from the curve through the table" if self._covers(x) else "extrapolated beyond the table"
        return w.read(symbol, piece(x), self._y, f"{title}, {how}")

    def _scaled(self, x_factor: float, y_factor: float) -> "Curve":
        span = self._span and (self._span[0] * x_factor, self._span[1] * x_factor)
        return replace(self, _at=self._at.scaled(x_factor, y_factor), _span=span)

    def _covers(self, x: float) -> bool:
        return self._span is None or self._span[0] * (1 - 1e-9) <= x <= self._span[1] * (1 + 1e-9)

    def _require(self, name: str, x: Kind, y: Kind) -> None:
        if not (x.accepts(Q(1, self._x.si)) and y.accepts(Q(1, self._y.si))):
            raise InputError(f"{name} must give {y.name} against {x.name}, not {self._y.name} against {self._x.name}.")

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("fit", self._fit)]
        if self._span:
            rows.append(("points", " to ".join(self._x.show(end) for end in self._span)))
        terms = enumerate(getattr(self, "coefficients", ()))
        return rows + [(f"c{n}", str(Q(c))) for n, c in terms if Q(c).magnitude]
