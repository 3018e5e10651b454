"""Curves with units: through points, fitted to points, or given as a polynomial."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, choose
from turbolab.core.inner import Outer, wrap
from turbolab.core.numerics.piecewise import FITS, POWERS, Piecewise
from turbolab.core.units.kinds import FLOW, NUMBER, Kind, kind_of, unit_over
from turbolab.core.units.quantity import Given, Q, has_unit, label_of
from turbolab.core.units.typed import Typed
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


@dataclass(frozen=True, eq=False)
class CurveSI:
    """A curve on SI floats and arrays. Call it like a function."""

    shape: Piecewise
    x_kind: Kind
    y_kind: Kind
    fit: str  # one of FITS, "polynomial" or "constant"
    span: tuple[float, float] | None = None  # the x that the points cover
    units: tuple[str, str] | None = None  # as typed, for showing coefficients
    points: tuple[np.ndarray, np.ndarray] | None = None  # the x and y that it was made from, for plotting

    def __call__(self, x: Any) -> Any:
        return self.shape(x)

    def scaled(self, x_factor: float, y_factor: float) -> "CurveSI":
        """The curve stretched along both axes."""
        if self.fit == "constant" and y_factor == 1:
            return self
        span = self.span and (self.span[0] * x_factor, self.span[1] * x_factor)
        return replace(self, shape=self.shape.scaled(x_factor, y_factor), span=span, points=None)

    def covers(self, x: float) -> bool:
        """Whether the value at x rests on the points and not on extrapolation."""
        return self.span is None or self.span[0] * (1 - 1e-9) <= x <= self.span[1] * (1 + 1e-9)

    def require(self, name: str, x: Kind, y: Kind) -> None:
        """Refuse the argument `name` unless it is a curve of these kinds."""
        if not (x.accepts(Q(1, self.x_kind.si)) and y.accepts(Q(1, self.y_kind.si))):
            found = f"{self.y_kind.name} against {self.x_kind.name}"
            raise InputError(f"{name} must give {y.name} against {x.name}, not {found}.")

    def work(self, w: Working, symbol: str, x_symbol: str, title: str, scaled_by: Sequence[str] = ()) -> float:
        """Add the curve's value at the symbol `x_symbol` to a working, by formula where there is a simple one.

        `scaled_by` are the symbols of any factors by which the user's curve was stretched into this one.
        """
        x, knots = w[x_symbol], self.shape.breaks
        piece = self.shape.piece_at(x)
        if self.fit == "constant" and (isinstance(piece.coefficients[0], Typed) or not scaled_by):
            w.given(**{symbol: (piece.coefficients[0], self.y_kind)})
            return w[symbol]
        if scaled_by:
            return w.read(symbol, piece(x), self.y_kind, f"{title}, from the new curve", using=[x_symbol, *scaled_by])
        if self.fit == "linear" and self.covers(x) and x not in knots and knots[0] < x < knots[-1]:
            ends = {"a": max(at for at in knots if at < x), "b": min(at for at in knots if at > x)}
            for end, at in ends.items():
                w.know(**{f"{x_symbol}_{end}": (at, self.x_kind), f"{symbol}_{end}": (self(at), self.y_kind)})
            rise, run = f"({symbol}_b - {symbol}_a)", f"({x_symbol}_b - {x_symbol}_a)"
            line = f"{symbol} = {symbol}_a + {rise} * ({x_symbol} - {x_symbol}_a) / {run}"
            return w.let(line, self.y_kind, f"{title}, on a straight line between points a and b of the table")
        if self.fit == "polynomial" and piece.origin == 0 and any(piece.coefficients):
            terms = []
            for n, coefficient in enumerate(piece.coefficients):
                if coefficient:
                    name = f"c_{symbol.partition('_')[0]}_{n}"
                    w.given(**{name: (coefficient, self.y_kind.per(self.x_kind, n, x) if n else self.y_kind)})
                    terms.append({0: name, 1: f"{name} * {x_symbol}"}.get(n, f"{name} * {x_symbol}**{n}"))
            return w.let(f"{symbol} = {' + '.join(terms)}", self.y_kind, f"{title}, from its curve")
        how = "read from the curve through the table"
        if not self.covers(x):
            how = "extrapolated beyond the table"
        elif self.fit in POWERS:
            how = f"from the {self.fit} fitted to its points by least squares"
        return w.read(symbol, piece(x), self.y_kind, f"{title}, {how}", using=[x_symbol])


class Curve(Outer[CurveSI]):
    """y as a function of x, with units. Make one with `from_points` or `polynomial`, and call it like a function."""

    _title = "Curve"

    def __init__(self, *_: object, **_named: object) -> None:
        raise InputError("Make one with tl.Curve.from_points(...) or tl.Curve.polynomial(...).")

    @classmethod
    def from_points(cls, x: Given, y: Given, fit: str = "pchip") -> "Curve":
        """A curve through points ("pchip", a cubic that never overshoots, or "linear"), or fitted to them by least
        squares ("parabola", y = c0 + c2·x²; "quadratic"; "cubic"). Beyond the points an interpolation runs on
        straight and a fit follows its polynomial; neither is to be trusted far.

        Parameters
        ----------
        x, y : lists of quantities or numbers
        fit : str, optional

        Returns
        -------
        Curve

        Examples
        --------
        >>> curve = Curve.from_points(Q([0, 10, 20], "L/min"), Q([20, 19, 16], "m"), fit="parabola")
        >>> curve("15 L/min"), curve.coefficients[2]
        (17.75 m, -0.01000 m/(L/min)²)
        """
        x, y = Q(x), Q(y)
        x_kind, y_kind = kind_of(x), kind_of(y)
        xs, ys = x_kind.read_list(x, "x"), y_kind.read_list(y, "y")
        shape = fit_points(xs, ys, fit)
        units = label_of(x), label_of(y)
        return wrap(cls, CurveSI(shape, x_kind, y_kind, fit.lower(), (xs.min(), xs.max()), units, (xs, ys)))

    @classmethod
    def polynomial(cls, *coefficients: Given) -> "Curve":
        """y = c0 + c1·x + c2·x² + ..., each coefficient with its unit. A missing term is a plain 0.

        With a single term, x is taken to be a volume flow.

        Parameters
        ----------
        *coefficients : quantities
            c0, c1, c2 and so on.

        Returns
        -------
        Curve

        Examples
        --------
        >>> Curve.polynomial("2.2 m", 0, "0.0013 m/(L/min)^2")("40 L/min")
        4.280 m
        """
        terms = [(n, term) for n, term in enumerate(map(Q, coefficients)) if has_unit(term) or np.any(term.magnitude)]
        if not terms:
            raise InputError('A polynomial needs a coefficient with a unit, like Curve.polynomial("2.2 m", 0, ...).')
        n, first = terms[0]
        x_kind = NUMBER if first.dimensionless else FLOW
        if len(terms) > 1:
            m, second = terms[1]
            x_kind = kind_of((Q(1.0, first.units) / Q(1.0, second.units)).to_base_units() ** (1 / (m - n)))
        y_kind = kind_of((first * Q(1, x_kind.si) ** n).to_base_units() if n else first)
        held = [y_kind.per(x_kind, n).read(term, f"coefficient c{n}") for n, term in enumerate(coefficients)]
        return wrap(cls, CurveSI(Piecewise.polynomial(*held), x_kind, y_kind, "polynomial"))

    def __call__(self, x: Given) -> Any:
        """The value at `x`, which may be a list."""
        return self.si.y_kind.quantity(self.si(self.si.x_kind.read_any(x, "x")))

    @property
    def coefficients(self) -> tuple[Any, ...]:
        """c0, c1, c2, ... of a least-squares fit or a polynomial, in the units of the points."""
        if self.si.fit in ("pchip", "linear"):
            raise NotKnown(f'A {self.si.fit} curve has no single set of coefficients. Fit one with fit="quadratic".')
        x_unit, y_unit = self.si.units or (self.si.x_kind.coherent().text, self.si.y_kind.coherent().text)
        x, y = self.si.x_kind.scale_for(x_unit), self.si.y_kind.scale_for(y_unit)
        held = self.si.shape.piece_at(sum(self.si.span or (0,)) / 2).coefficients
        # Temperatures have an offset, so their coefficients stay in absolute degrees.
        x = self.si.x_kind.coherent() if x.offset else x
        y = self.si.y_kind.coherent() if y.offset else y
        shown = [Q(c * y.factor / x.factor**n, unit_over(y.text, x.text, n)) for n, c in enumerate(held)]
        return tuple(c if has_unit(c) else c.magnitude for c in shown)

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("fit", self.si.fit)]
        if self.si.span:
            rows.append(("points", " to ".join(self.si.x_kind.show(end) for end in self.si.span)))
        terms = enumerate(getattr(self, "coefficients", ()))
        return rows + [(f"c{n}", str(Q(c))) for n, c in terms if Q(c).magnitude]
