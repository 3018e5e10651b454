"""A blade, and the blade-element momentum solver that serves both wind rotors and propellers.

Each ring of the disc is solved on its own. Its two momentum balances reduce to one equation in the inflow angle φ
(the idea of Ning's CCBlade), whose root is bracketed and so always found. Tip and hub loss are Prandtl's, and
above an induction of 0.4 the thrust follows Buhl's empirical curve.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from turbolab.core.errors import InputError, NoSolution, expect
from turbolab.core.results import Tabled
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics.aero.airfoil import Airfoil

# Inflow angles that are searched for a bracket, crowded towards 0 where the tips of fast rotors work.
_SCAN = np.concatenate([[1e-14], np.pi / 2 * np.linspace(0, 1, 81)[1:] ** 2, np.linspace(np.pi / 2, np.pi, 25)[1:-1]])
_SPLIT = np.linspace(0, 1, 17)
_APART = 8.0  # more than a full turn: polars are laid end to end this far apart, and read in one interpolation


@dataclass(frozen=True, repr=False, eq=False)
class Blade(Tabled):
    """One blade of a wind rotor or a propeller. Make one with `from_points`."""

    _r: np.ndarray  # this, the chord and the hub are in tip radii
    _chord: np.ndarray
    _angle: np.ndarray
    _airfoils: tuple[Airfoil, ...]
    _hub: float
    _tip: float

    _title = "Blade"

    @classmethod
    def from_points(
        cls,
        *,
        radius: Given = None,
        chord: Given = None,
        blade_angle: Given = None,
        airfoil: Airfoil | Sequence[Airfoil] | None = None,
        hub_radius: Given = None,
        tip_radius: Given = None,
    ) -> "Blade":
        """A blade from its chord and `blade_angle` (its twist, from the plane of rotation) at each `radius`.

        `airfoil` is one for the whole blade or a list of one a radius. The loads are found at these radii, fall to
        zero at the hub and the tip, and are summed by the trapezoid rule, so give ten radii or more.

        >>> import turbolab as tl
        >>> Blade.from_points(radius=tl.Q([1, 2, 3], "m"), chord=tl.Q([40, 30, 20], "cm"), airfoil=Airfoil.modelled(),
        ...                   blade_angle=tl.Q([15, 6, 2], "deg"), hub_radius="0.5 m", tip_radius="3.2 m")
        Blade
          tip radius   3.2 m
          elements     3
          chord        400 mm at the root, 200 mm at the tip
          blade angle  15° at the root, 2° at the tip
        """
        tip = k.LENGTH.read(tip_radius, "tip_radius", above=0)
        hub = k.LENGTH.read(hub_radius, "hub_radius", above=0, below=tip)
        radii = k.LENGTH.read_list(radius, "radius", least=hub * (1 - 1e-9), most=tip * (1 + 1e-9))
        chords = k.SIZE.read_list(chord, "chord", least=0, most=2 * tip)
        angles = k.ANGLE.read_list(blade_angle, "blade_angle", least=-np.pi / 2, most=np.pi / 2)
        airfoils: Any = list(airfoil) if isinstance(airfoil, list | tuple) else [airfoil] * len(radii)
        for one in airfoils:
            expect(one, "airfoil", Airfoil, "tl.Airfoil.from_points(...), tl.Airfoil.modelled() or a list of them")
        for name, column in (("chord", chords), ("blade_angle", angles), ("airfoil", airfoils)):
            if len(column) != len(radii):
                raise InputError(f"radius has {len(radii)} values but {name} has {len(column)}. Give one for each.")
        if len(np.unique(radii)) < len(radii):
            raise InputError("radius holds the same value twice. Give each radius once.")
        inside = [i for i in np.argsort(radii) if hub * (1 + 1e-9) < radii[i] < tip * (1 - 1e-9)]
        if len(inside) < 3 or not chords[inside].all():
            raise InputError(
                "A blade needs at least 3 values of radius between hub and tip, each with a chord above 0."
            )
        sections = tuple(airfoils[i] for i in inside)
        return cls(radii[inside] / tip, chords[inside] / tip, angles[inside], sections, hub / tip, tip)

    @cached_property
    def _polars(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Every polar in one table, and where in it each element's own lies."""
        places = {airfoil: _APART * i for i, airfoil in enumerate(dict.fromkeys(self._airfoils))}
        angles = np.concatenate([airfoil._angles + place for airfoil, place in places.items()])
        table = np.concatenate([airfoil._polar for airfoil in places])
        return angles, table, np.array([places[airfoil] for airfoil in self._airfoils])

    @cached_property
    def _limits(self) -> np.ndarray:
        """For each element, the two ends of its polar's table and its stall angle."""
        limits = {airfoil: (*airfoil._span, airfoil._stall) for airfoil in set(self._airfoils)}
        return np.array([limits[airfoil] for airfoil in self._airfoils]).T

    @cached_property
    def _widths(self) -> np.ndarray:
        edges = np.concatenate([[self._hub], self._r, [1.0]])
        return (edges[2:] - edges[:-2]) / 2

    def _rows(self) -> list[tuple[str, str]]:
        ends = "{} at the root, {} at the tip".format
        return [
            ("tip radius", k.LENGTH.show(self._tip)),
            ("elements", str(len(self._r))),
            ("chord", ends(*(k.SIZE.show(self._chord[i] * self._tip, 3) for i in (0, -1)))),
            ("blade angle", ends(*(k.ANGLE.show(self._angle[i], 3) for i in (0, -1)))),
        ]


def stations(hub: float, count: int = 24) -> np.ndarray:
    """Radii for a modelled blade, crowded towards the tip, where the load changes fastest."""
    return hub + (1 - hub) * np.sin(np.pi / 2 * np.arange(1, count + 1) / (count + 1))


class Elements(NamedTuple):
    """Solved elements: a row an operating point, a column a radius. Speeds are in the unit of those given."""

    inflow: np.ndarray  # φ, from the plane of rotation
    attack: np.ndarray
    polar: np.ndarray  # C_L + i·C_D
    relative: np.ndarray  # W
    thrust: np.ndarray  # one a row, over ½ρπR² and the unit of speed squared
    torque: np.ndarray  # likewise, and over R


def solve_elements(
    blade: Blade, count: int, pitch: float, axial: Any, tip_speed: Any, driven: bool, rounds: int = 3
) -> Elements:
    """Solve `count` blades, turned by `pitch`, for each pair of axial speed and tip speed (neither negative).

    A propeller is `driven`: it is a turbine with its airfoil upside down, and its thrust and torque count the other
    way. Each of the `rounds` narrows every bracket sixteenfold; with none the answer is good enough to draw.
    """
    side = -1.0 if driven else 1.0
    angles, table, places = blade._polars
    r, setting, places = blade._r[:, None], blade._angle[:, None] + pitch, places[:, None]
    quarter_solidity = count * blade._chord[:, None] / (8 * np.pi * r)
    to_tip, to_hub = count / 2 * (1 - r) / r, count / 2 * (r - blade._hub) / blade._hub

    def balance(phi: np.ndarray) -> tuple[np.ndarray, ...]:
        """The axial and blade speeds that give the inflow angle φ, each times sin φ / W; then the section's state."""
        sin, cos = np.sin(phi), np.cos(phi)
        attack = (side * (phi - setting) + np.pi) % (2 * np.pi) - np.pi
        polar = np.interp(attack + places, angles, table)
        lift, drag = side * polar.real, polar.imag
        normal, tangential = lift * cos + drag * sin, lift * sin - drag * cos
        loss = (2 / np.pi) ** 2 * np.arccos(np.exp(-to_tip / sin)) * np.arccos(np.exp(-to_hub / sin))
        load = quarter_solidity * normal / (loss * sin**2)  # a / (1 − a), while momentum theory holds
        buhl = 5 / 3 - loss + np.sqrt(loss * (loss + 2 * np.maximum(load - 2 / 3, 0)))
        along = sin**2 * np.where(load > 2 / 3, buhl, 1 + load)
        return along, sin * cos - quarter_solidity * tangential / loss, attack, polar, normal, tangential

    axial, tip_speed = (speed.reshape(-1, 1, 1) for speed in np.broadcast_arrays(np.asarray(axial), tip_speed))
    blade_speed = tip_speed * r
    # The residual is negative as φ → 0, because of drag. It is positive at 90°, or failing that at the first angle
    # beyond 90° where `around` vanishes. So a root lies between; where stall gives several, we take the first.
    phi = np.broadcast_to(_SCAN, (1, 1, _SCAN.size))
    for _ in range(rounds + 1):
        along, around = balance(phi)[:2]
        residual = blade_speed * along - axial * around
        crossed = residual[..., 1:] >= 0
        if not crossed.any(axis=-1).all():
            raise NoSolution("Momentum theory finds no flow through this blade. Check its chords and its polars.")
        ends = crossed.argmax(axis=-1)[..., None] + [0, 1]
        bracket = np.take_along_axis(np.broadcast_to(phi, residual.shape), ends, -1)
        low, high = bracket[..., :1], bracket[..., 1:]
        phi = low * (1 - _SPLIT) + high * _SPLIT
    at_ends = np.abs(np.take_along_axis(residual, ends, -1)) + 1e-300
    phi = low + (high - low) * at_ends[..., :1] / at_ends.sum(axis=-1, keepdims=True)
    along, around, attack, polar, normal, tangential = balance(phi)
    relative = np.hypot(axial, blade_speed) * np.sin(phi) / np.hypot(along, around)
    force = side * count / np.pi * relative**2 * (blade._chord * blade._widths)[:, None]
    thrust, torque = ((force * arm).sum(axis=(1, 2)) for arm in (normal, tangential * r))
    return Elements(phi[..., 0], attack[..., 0], polar[..., 0], relative[..., 0], thrust, torque)


def shown_element(blade: Blade) -> int:
    """The element nearest three quarters of the radius, which is usually taken to stand for the blade."""
    return int(np.argmin(np.abs(blade._r - 0.75)))


def work_element(w: Working, blade: Blade, solved: Elements, pitch: float, unit_speed: float, driven: bool) -> None:
    """Show one element's sums on a working that knows rho and omega, and note what the solution strains."""
    i = shown_element(blade)
    w.heading("One blade element, near three quarters of the radius")
    w.given(r=(blade._r[i] * blade._tip, k.LENGTH), c=(blade._chord[i] * blade._tip, k.SIZE))
    w.given(beta=(blade._angle[i] + pitch, k.ANGLE))
    w.read("phi", solved.inflow[0, i], k.ANGLE, "Inflow angle at which its forces match the air's change of momentum")
    w.read("W", solved.relative[0, i] * unit_speed, k.VELOCITY, "Relative speed there")
    w.let("alpha_a = beta - phi" if driven else "alpha_a = phi - beta", k.ANGLE, "Angle of attack")
    w.read("C_L", solved.polar[0, i].real, k.NUMBER, "Lift coefficient, from the polar")
    w.read("C_D", solved.polar[0, i].imag, k.NUMBER, "Drag coefficient, from the polar")
    along, around = "-+" if driven else "+-"
    for name, parts, title in (
        ("f_n", f"C_L * cos(phi) {along} C_D * sin(phi)", "Axial force on a unit length of blade"),
        ("f_t", f"C_L * sin(phi) {around} C_D * cos(phi)", "Tangential force on a unit length of blade"),
    ):
        w.let(f"{name} = rho * W**2 * c * ({parts}) / 2", _PER_LENGTH, title)
    w.heading("All the elements")

    attack, (lowest, highest, stall) = solved.attack[0], blade._limits
    swept = blade._r * blade._widths / (blade._r @ blade._widths)
    if swept @ ((attack < lowest) | (attack > highest)) > 0.02:
        w.note("Part of the blade works beyond its airfoil's table, where lift and drag are only a guess.")
    if swept @ (attack > stall) > 0.25:
        w.note("Much of the blade is stalled, where blade-element theory is rough.")
    if len(attack) < 10:
        w.note(f"With only {len(attack)} elements the sums are rough. Give ten radii or more.")


_PER_LENGTH = k.Kind("a force per length", "100 N/m", "N/m", "lbf/ft")
