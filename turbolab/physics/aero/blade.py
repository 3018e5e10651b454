"""The blade of a wind rotor or a propeller: its chord, twist and airfoil along the radius."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, expect
from turbolab.core.inner import Outer, wrap
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.physics.aero.airfoil import Airfoil, Polar

_APART = 8.0  # more than a full turn: polars are laid end to end this far apart, and read in one interpolation


@dataclass(frozen=True, eq=False)
class BladeShape:
    """What `blade.si` is. Each array has one value for each element, from the root outwards."""

    radius: np.ndarray  # this, the chord and the hub are over the tip radius
    chord: np.ndarray
    angle: np.ndarray  # the twist in radians, from the plane of rotation
    polars: tuple[Polar, ...]
    hub: float
    tip_radius: float  # m

    @cached_property
    def widths(self) -> np.ndarray:
        """The length of blade that each element stands for, over the tip radius."""
        edges = np.concatenate([[self.hub], self.radius, [1.0]])
        return (edges[2:] - edges[:-2]) / 2

    @cached_property
    def swept_shares(self) -> np.ndarray:
        """Each element's share of the area that the blade sweeps."""
        return self.radius * self.widths / (self.radius @ self.widths)

    @cached_property
    def stall_angles(self) -> np.ndarray:
        """The angle of attack at which each element stalls."""
        return np.array([polar.stall_angle for polar in self.polars])

    @property
    def typical_element(self) -> int:
        """The element nearest three quarters of the radius, which is usually taken to stand for the blade."""
        return int(np.argmin(np.abs(self.radius - 0.75)))

    def coefficients(self, attack: np.ndarray) -> np.ndarray:
        """C_L + i·C_D at angles of attack within ±π, whose last axis but one runs over the elements."""
        angles, table, places = self._joined_polars
        return np.interp(attack + places[:, None], angles, table)

    @cached_property
    def _joined_polars(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Every polar in one table, and where in it each element's own lies."""
        places = {polar: _APART * i for i, polar in enumerate(dict.fromkeys(self.polars))}
        angles = np.concatenate([polar.angles + place for polar, place in places.items()])
        table = np.concatenate([polar.coefficients for polar in places])
        return angles, table, np.array([places[polar] for polar in self.polars])

    def rows(self) -> list[tuple[str, str]]:
        """The blade in words, as the rows of a table."""
        ends = "{} at the root, {} at the tip".format
        return [
            ("tip radius", k.LENGTH.show(self.tip_radius)),
            ("elements", str(len(self.radius))),
            ("chord", ends(*(k.SIZE.show(self.chord[i] * self.tip_radius, 3) for i in (0, -1)))),
            ("blade angle", ends(*(k.ANGLE.show(self.angle[i], 3) for i in (0, -1)))),
        ]


class Blade(Outer[BladeShape]):
    """One blade of a wind rotor or a propeller. Make one with `from_points`."""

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
        """A blade from its chord and twist at each radius.

        The loads are found at these radii, fall to zero at the hub and the tip, and are summed by the trapezoid rule,
        so give ten radii or more.

        Parameters
        ----------
        radius, chord : list of lengths
            Each section's distance from the axis, and its width.
        blade_angle : list of angles
            The twist: each chord line's angle from the plane of rotation.
        airfoil : Airfoil, or list of them
            One for the whole blade, or one for each radius.
        hub_radius, tip_radius : length
            Where the blade starts and ends.

        Returns
        -------
        Blade

        Examples
        --------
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
        polars = tuple(airfoils[i].si for i in inside)
        return wrap(cls, BladeShape(radii[inside] / tip, chords[inside] / tip, angles[inside], polars, hub / tip, tip))

    def _rows(self) -> list[tuple[str, str]]:
        return self.si.rows()


def stations(hub: float, count: int = 24) -> np.ndarray:
    """Radii for a modelled blade, crowded towards the tip, where the load changes fastest."""
    return hub + (1 - hub) * np.sin(np.pi / 2 * np.arange(1, count + 1) / (count + 1))
