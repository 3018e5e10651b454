"""Which unknowns the knowns fix, judged by the rank of the equations at an ordinary example of the machine.

Equations repeat one another on purpose, so that ratios work without a size. Counting them therefore says nothing,
and a loop among them may be an identity, whose "roots" are rounding noise.
"""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from turbolab.core.equations.algebra import Expression, symbols_in
from turbolab.core.equations.evaluate import Balance, Values, balance_of, formula_of
from turbolab.core.equations.rearrange import rearranged
from turbolab.core.equations.table import Machine

Sides = tuple[Expression, Expression]
_NOISE = 1e-7  # a scaled slope below this is zero


@cache
def example_of(machine: Machine) -> Values:
    """Every value of the machine's example. Raises ValueError if the table is faulty."""
    functions = {name: lookup.value for name, lookup in machine.lookups.items()}
    with np.errstate(all="ignore"):
        values = _built(machine, tuple(machine.in_si.values()), functions)
        if lacking := [variable.name for variable in machine.variables if not values.get(variable.symbol)]:
            raise ValueError(f"The example of {machine.name} leaves these unknown or zero: {lacking}")
        for equation, sides in machine.in_si.items():
            if not balance_of(*sides).misfit(values) < 1e-10:
                raise ValueError(f"The example of {machine.name} does not satisfy {equation.text}")
    return values


def _built(machine: Machine, equations: tuple[Sides, ...], start: Values) -> Values:
    """What follows, one equation at a time, from `start` and then from each given of the example that is still free."""
    values = dict(start)
    waiting = [(sides, symbols_in(sides[0]) | symbols_in(sides[1])) for sides in equations]
    givens = [(machine.by_name[name].symbol, value) for name, value in machine.example.items()]
    while True:
        count, known = len(values), set(values)
        for sides, symbols in waiting:
            if len(unknowns := symbols - known) == 1:
                (symbol,) = unknowns
                allowed = machine.by_symbol[symbol].range.found
                formulas = rearranged(*sides, symbol, signed=allowed.low < 0).in_full()
                roots = [root for formula in formulas if allowed.holds(root := formula_of(formula)(values))]
                if len(roots) == 1:
                    values[symbol] = np.float64(roots[0])
                    known.add(symbol)
        waiting = [(sides, symbols) for sides, symbols in waiting if not symbols <= known]
        if len(values) == count:
            givens = [(symbol, value) for symbol, value in givens if symbol not in known]
            if not givens:
                return values
            values[givens[0][0]] = np.float64(givens[0][1])


@dataclass(frozen=True)
class Point:
    """Values that satisfy some equations, and the slope of each equation (row) against each symbol (column)."""

    values: Values
    symbols: list[str]
    slopes: np.ndarray

    def freedoms(self, known: Collection[str]) -> dict[str, np.ndarray]:
        """How each unknown moves with each way in which the equations still let the machine vary."""
        columns = [place for place, symbol in enumerate(self.symbols) if symbol not in known]
        if not columns:
            return {}
        try:
            _, strengths, directions = np.linalg.svd(self.slopes[:, columns])
        except np.linalg.LinAlgError:  # numpy's fast method fails now and then on a sparse matrix
            from scipy.linalg import svd

            _, strengths, directions = svd(self.slopes[:, columns], lapack_driver="gesvd")
        free = directions[np.count_nonzero(strengths > _NOISE) :]
        return {self.symbols[place]: moves for place, moves in zip(columns, free.T, strict=True)}


def is_fixed(moves: np.ndarray, by: Collection[np.ndarray] = ()) -> bool:
    """Whether an unknown with these freedoms is fixed, or would be if those in `by` were given."""
    if by:
        others = np.array(list(by)).T
        moves = moves - others @ np.linalg.lstsq(others, moves, rcond=1e-6)[0]
    return bool(np.linalg.norm(moves) < 1e-6)


@lru_cache(maxsize=2048)
def point_on(machine: Machine, equations: tuple[Sides, ...], held: frozenset[tuple[str, Expression]]) -> Point | None:
    """The machine nearest to the example that has the `held` constants and satisfies `equations`, if there is one.

    A zero or a right angle takes terms out of the equations, and so changes what fixes what.
    """
    example = example_of(machine)
    constants = {symbol: np.float64(formula_of(constant)({})) for symbol, constant in held}
    symbols = [symbol for symbol in machine.by_symbol if symbol not in constants]
    with np.errstate(all="ignore"):
        built = _built(machine, equations, constants | {name: example[name] for name in machine.lookups})
        starts = (example | built, example | constants)
        return next(filter(None, (_settled(machine, equations, symbols, start) for start in starts)), None)


def _settled(machine: Machine, equations: tuple[Sides, ...], symbols: list[str], values: Values) -> Point | None:
    """The nearest values of `symbols` that satisfy the equations."""
    example = example_of(machine)
    places = {symbol: place for place, symbol in enumerate(symbols)}
    scales = np.array([abs(example[symbol]) for symbol in symbols])
    balances = [balance_of(*sides) for sides in equations]
    columns = [[places[symbol] for symbol in symbols_in(left) | symbols_in(right)] for left, right in equations]
    sizes = np.array([balance.size(example) for balance in balances])
    for _ in range(20):
        gaps = np.array([balance.gap(values) for balance in balances]) / sizes
        slopes = np.zeros((len(equations), len(symbols)))
        for row, balance in enumerate(balances):
            for place in columns[row]:
                slopes[row, place] = _slope(balance, values, symbols[place], scales[place]) / sizes[row]
        if not (np.isfinite(gaps).all() and np.isfinite(slopes).all()):
            return None
        if np.abs(gaps).max(initial=0) < 1e-11:
            return Point(values, symbols, slopes) if _is_ordinary(machine, values, symbols) else None
        # Levenberg and Marquardt's step, which repeated equations do not upset.
        damping = (min(0.01 * gaps @ gaps, 0.01) + 1e-13) * np.eye(len(symbols))
        step = np.linalg.solve(slopes.T @ slopes + damping, -slopes.T @ gaps)
        step *= scales / max(1, np.abs(step).max())
        values = values | {symbol: values[symbol] + step[place] for symbol, place in places.items()}
    return None


def _slope(balance: Balance, values: Values, symbol: str, scale: float) -> float:
    at = values[symbol]
    values[symbol] = at + 2e-6 * scale
    rise = balance.gap(values)
    values[symbol] = at - 2e-6 * scale
    rise -= balance.gap(values)
    values[symbol] = at
    return rise / 4e-6


def _is_ordinary(machine: Machine, values: Values, symbols: list[str]) -> bool:
    """Whether no quantity that must be positive has collapsed on the way."""
    example = example_of(machine)
    positive = [symbol for symbol in symbols if machine.by_symbol[symbol].range.found.above == 0]
    return all(values[symbol] > 1e-3 * example[symbol] for symbol in positive)
