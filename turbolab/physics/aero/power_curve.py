"""A wind turbine as its maker describes it: electric power against the wind speed at the hub."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, choose
from turbolab.core.numerics.curves import fit_points
from turbolab.core.resources import DATA
from turbolab.core.results import Tabled
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q
from turbolab.physics.aero.actuator_disc import BETZ, air_density
from turbolab.physics.fluid import Fluid


@cache
def published_tables() -> dict[str, dict[str, Any]]:
    return tomllib.loads((DATA / "machines" / "wind_turbines.toml").read_text("utf-8"))


@dataclass(frozen=True, repr=False, eq=False)
class PowerCurve(Tabled):
    """Electric power against hub wind speed. Make one with `from_points`, `published` or `modelled`."""

    _winds: np.ndarray
    _powers: np.ndarray
    _density: float  # of the air in which the table holds
    _rated: float
    _cut_out: float | None = None
    _diameter: float | None = None
    _hub_height: float | None = None
    _title: str = "Power curve"
    _notes: tuple[str, ...] = ()
    _scatter: float = 0.005  # how far below its rating a table may level off

    @classmethod
    def from_points(
        cls,
        *,
        wind_speed: Given = None,
        power: Given = None,
        rated_power: Given = None,
        cut_out: Given = None,
        diameter: Given = None,
        hub_height: Given = None,
        fluid: Fluid | None = None,
    ) -> "PowerCurve":
        """A curve of straight lines between points, which hold in `fluid` (by default, air at 15 °C and 1 atm).

        The turbine is stopped below the first point and above `cut_out`. The last power is held up to `cut_out`; with
        none, it stops at the last point. A negative power is its own use. `rated_power` defaults to the greatest.

        >>> PowerCurve.from_points(wind_speed=Q([3, 12, 25], "m/s"), power=Q([0, 900, 900], "kW")).power("6 m/s")
        300.0 kW
        """
        winds = k.VELOCITY.read_list(wind_speed, "wind_speed", least=0)
        powers = k.ELECTRIC_POWER.read_list(power, "power")
        fit_points(winds, powers, "linear", ("wind_speed", "power"))
        if powers.max() <= 0:
            raise InputError("power is never above 0, so this turbine would deliver nothing.")
        winds, first = np.unique(winds, return_index=True)
        powers, density, notes = powers[first], air_density(fluid), []
        rated = powers.max() if rated_power is None else k.ELECTRIC_POWER.read(rated_power, "rated_power", above=0)
        stop = None if cut_out is None else k.VELOCITY.read(cut_out, "cut_out", above=winds[np.argmax(powers > 0)])
        size = None if diameter is None else k.LENGTH.read(diameter, "diameter", above=0)
        hub = None if hub_height is None else k.LENGTH.read(hub_height, "hub_height", above=(size or 0) / 2)
        if size and (beyond := winds[powers > 1.001 * BETZ * density * np.pi * size**2 / 8 * winds**3]).size:
            notes.append(
                f"At {k.VELOCITY.show(beyond[0])} the power is above the Betz limit for this diameter. Check the units."
            )
        if not 0.5 <= powers.max() / rated <= 2:
            notes.append("rated_power is far from the greatest power in the table. Check the units.")
        return cls(winds, powers, density, float(rated), stop, size, hub, _notes=tuple(notes))

    @classmethod
    def published(cls, name: str) -> "PowerCurve":
        """The curve of "NREL 5 MW", "IEA 15 MW", "GE 1.5 MW" or "Bergey Excel 10", taken to hold at 1.225 kg/m³.

        The tables are from turbine-models 0.2.2 (Alliance for Sustainable Energy, BSD 3-Clause).

        >>> PowerCurve.published("NREL 5 MW").power("8 m/s")
        1.771 MW
        """
        name = choose(name, "name", published_tables())
        table = published_tables()[name]
        columns: dict[str, Any] = {"wind_speed": Q(table["wind_speed"], "m/s"), "power": Q(table["power"], "kW")}
        return replace(cls.from_points(**table | columns), _title=f"Power curve: {name}")

    @classmethod
    def modelled(
        cls,
        *,
        diameter: Given = None,
        rated_power: Given = None,
        power_coefficient: Given = None,
        cut_in: Given = None,
        cut_out: Given = None,
        efficiency: Given = 1.0,
    ) -> "PowerCurve":
        """P = η·C_P·½ρAV³ from `cut_in` until it reaches `rated_power`, and level from there to `cut_out`.

        A real curve has a rounder knee, and a lower C_P near cut-in.

        >>> PowerCurve.modelled(diameter="100 m", rated_power="3 MW", power_coefficient=0.45, cut_in="3 m/s",
        ...                     cut_out="25 m/s").rated_wind_speed
        11.15 m/s
        """
        start = k.VELOCITY.read(cut_in, "cut_in", least=0)
        return modelled_curve(
            k.LENGTH.read(diameter, "diameter", above=0),
            k.ELECTRIC_POWER.read(rated_power, "rated_power", above=0),
            k.FRACTION.read(power_coefficient, "power_coefficient", above=0, most=0.5931)
            * k.FRACTION.read(efficiency, "efficiency", above=0, most=1),
            start,
            k.VELOCITY.read(cut_out, "cut_out", above=start),
        )

    def power(self, wind_speed: Given = None, *, fluid: Fluid | None = None) -> Any:
        """The power at one wind speed or a list of them.

        In another `fluid` the table is read at V·(ρ/ρ₀)^⅓, the rule of IEC 61400-12-1 for pitch-controlled turbines.

        >>> curve = PowerCurve.from_points(wind_speed=Q([3, 12, 25], "m/s"), power=Q([0, 900, 900], "kW"))
        >>> curve.power("10 m/s")
        700.0 kW
        >>> curve.power("10 m/s", fluid=Fluid(density="0.893 kg/m^3"))  # 0.9³ of 1.225, so it is read at 9 m/s
        600.0 kW
        """
        wind = k.VELOCITY.read_any(wind_speed, "wind_speed", least=0)
        power = k.ELECTRIC_POWER.quantity(self._at(wind, self._density if fluid is None else air_density(fluid)))
        if self._cut_out is None and np.any(wind > self._stop):
            power._remark = "the turbine is taken to stop where the table ends"
        return power

    @property
    def rated_power(self) -> Any:
        return k.ELECTRIC_POWER.quantity(self._rated)

    @property
    def cut_in(self) -> Any:
        """The wind speed at which the curve first gives power."""
        return k.VELOCITY.quantity(self._cut_in)

    @property
    def rated_wind_speed(self) -> Any:
        """The first wind speed of the table at which the power has reached its rating."""
        running = self._winds <= self._stop
        reached = self._winds[running & (self._powers >= (1 - self._scatter) * self._rated)]
        if not reached.size:
            raise NotKnown("rated_wind_speed is not known: the curve never reaches its rated power.")
        return k.VELOCITY.quantity(reached[0])

    @property
    def cut_out(self) -> Any:
        return k.VELOCITY.quantity(self._given("cut_out"))

    @property
    def diameter(self) -> Any:
        return k.LENGTH.quantity(self._given("diameter"))

    @property
    def hub_height(self) -> Any:
        return k.LENGTH.quantity(self._given("hub_height"))

    @property
    def notes(self) -> list[str]:
        """Warnings in words."""
        return list(self._notes)

    def _given(self, name: str) -> float:
        if (value := getattr(self, f"_{name}")) is None:
            raise NotKnown(f"{name} is not known: this power curve was made without one.")
        return value

    @property
    def _stop(self) -> float:
        return self._cut_out or float(self._winds[-1])

    @property
    def _cut_in(self) -> float:
        i = int(np.argmax(self._powers > 0))
        return float(np.interp(0, self._powers[i - 1 : i + 1], self._winds[i - 1 : i + 1]) if i else self._winds[0])

    def _corners(self, density: float) -> tuple[np.ndarray, np.ndarray]:
        """The curve in air of this density, up to cut-out, which depends on the true wind alone."""
        winds = self._winds * (self._density / density) ** (1 / 3)
        kept = np.append(winds[winds < self._stop], self._stop)
        return kept, np.interp(kept, winds, self._powers, left=0)

    def _at(self, wind: Any, density: float) -> Any:
        return np.interp(wind, *self._corners(density), left=0, right=0)

    def _resized(self, size_ratio: float, rated: float) -> "PowerCurve":
        """A turbine with the same C_P at the same share of its rated wind speed, and the same cut-out."""
        more = rated / self._rated
        winds, diameter = (
            self._winds * (more / size_ratio**2) ** (1 / 3),
            self._diameter and self._diameter * size_ratio,
        )
        stop = self._cut_out if more == size_ratio == 1 else self._stop
        return replace(self, _winds=winds, _powers=self._powers * more, _rated=rated, _diameter=diameter, _cut_out=stop)

    def _rows(self) -> list[tuple[str, str]]:
        names = ("rated_power", "diameter", "hub_height", "cut_in", "rated_wind_speed", "cut_out")
        labels = {"cut_in": "cut-in (first power)", "cut_out": "cut-out speed"}
        return [(labels.get(n, n.replace("_", " ")), str(getattr(self, n))) for n in names if hasattr(self, n)]

    def _warnings(self) -> list[str]:
        return self.notes


def modelled_curve(diameter: float, rated: float, coefficient: float, cut_in: float, cut_out: float) -> PowerCurve:
    """`PowerCurve.modelled` on SI floats. `coefficient` is η·C_P."""
    density = air_density(None)
    per_cube = coefficient * density * np.pi * diameter**2 / 8
    knee = max((rated / per_cube) ** (1 / 3), cut_in)
    winds = np.unique(np.linspace(cut_in, min(knee, cut_out), 400))
    powers = np.minimum(per_cube * winds**3, rated)
    return PowerCurve(winds, powers, density, rated, cut_out, diameter, _title="Power curve (modelled)", _scatter=1e-9)
