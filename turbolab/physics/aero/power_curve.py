"""A wind turbine as its maker describes it: electric power against the wind speed at the hub."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from turbolab.core.errors import InputError, NotKnown, choose
from turbolab.core.inner import Outer, wrap
from turbolab.core.resources import DATA
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q, Quantity
from turbolab.core.working.sheet import Scratch, Working
from turbolab.physics.aero.actuator_disc import BETZ, air_density
from turbolab.physics.aero.points import require_one_value_each, sorted_points
from turbolab.physics.fluid import Fluid

_LABELS = {
    "rated_power": "rated power",
    "diameter": "diameter",
    "hub_height": "hub height",
    "cut_in": "cut-in (first power)",
    "rated_wind_speed": "rated wind speed",
    "cut_out": "cut-out speed",
}


@cache
def published_tables() -> dict[str, dict[str, Any]]:
    """The power curves that ship with the package, by name."""
    return tomllib.loads((DATA / "machines" / "wind_turbines.toml").read_text("utf-8"))


@dataclass(frozen=True, eq=False)
class PowerTable:
    """What `curve.si` is: straight lines between points, in m/s, W, kg/m³ and m. None is a figure not given."""

    winds: np.ndarray
    powers: np.ndarray
    density: float  # of the air in which the table holds
    rated_power: float
    cut_out: float | None = None
    diameter: float | None = None
    hub_height: float | None = None
    notes: tuple[str, ...] = ()
    scatter: float = 0.005  # how far below its rating a table may level off
    source: tuple[tuple[str, str], ...] = ()  # what was read from a file, as the rows of a table
    title: str = "Power curve"

    @property
    def cut_in(self) -> float:
        """The wind speed at which the curve first gives power."""
        i = int(np.argmax(self.powers > 0))
        if i == 0:
            return float(self.winds[0])
        return float(np.interp(0, self.powers[i - 1 : i + 1], self.winds[i - 1 : i + 1]))

    @property
    def rated_wind(self) -> float | None:
        """The first wind speed of the table at which the power has reached its rating, if it does."""
        reached = (self.winds <= self.last_wind) & (self.powers >= (1 - self.scatter) * self.rated_power)
        return float(self.winds[reached][0]) if reached.any() else None

    @property
    def last_wind(self) -> float:
        """The wind speed above which there is no power: the cut-out, or else the table's end."""
        return self.cut_out or float(self.winds[-1])

    def corners(self, density: float | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The curve's winds and powers in air of this density, up to cut-out, which depends on the true wind alone."""
        winds = self.winds / self.work_wind_factor(Scratch(), density or self.density)
        kept = np.append(winds[winds < self.last_wind], self.last_wind)
        return kept, np.interp(kept, winds, self.powers, left=0)

    def power(self, wind: float | np.ndarray, density: float | None = None) -> Any:
        """The power at a wind speed or an array of them, by default in the table's own air."""
        return np.interp(wind, *self.corners(density), left=0, right=0)

    def in_air(self, density: float) -> "PowerTable":
        """The table that holds in air of this density."""
        winds, powers = self.corners(density)
        return replace(self, winds=winds, powers=powers, density=density)

    def work_wind_factor(self, w: Working, density: float) -> float:
        """The factor that turns a wind in air of this density into the table's wind of the same power."""
        w.given(rho=(density, k.DENSITY), rho_0=(self.density, k.DENSITY))
        return w.let("s = (rho / rho_0)**(1 / 3)", k.NUMBER, "In this air, read the curve at s times each wind speed")

    def resized(self, size_ratio: float, rated_power: float) -> "PowerTable":
        """A turbine with the same C_P at the same share of its rated wind speed, and the same cut-out."""
        more = rated_power / self.rated_power
        if more == size_ratio == 1:
            return self
        return replace(
            self,
            winds=self.winds * (more / size_ratio**2) ** (1 / 3),
            powers=self.powers * more,
            rated_power=rated_power,
            diameter=self.diameter and self.diameter * size_ratio,
            cut_out=self.last_wind,
            source=(),
        )


class PowerCurve(Outer[PowerTable]):
    """Electric power against hub wind speed. Make one with `from_points`, `published` or `modelled`."""

    @property
    def _title(self) -> str:  # type: ignore[override]
        return self.si.title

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
        """A curve of straight lines between points. Below the first point the turbine is stopped.

        A step between no power and some, at one wind speed, is the cut-in or the cut-out.

        Parameters
        ----------
        wind_speed : list of velocities
            At the hub.
        power : list of powers
            One for each wind speed. A negative power is the turbine's own use.
        rated_power : power, optional
            By default the greatest in the table.
        cut_out : velocity, optional
            The last power is held up to this wind speed. With none, the turbine stops at the last point.
        diameter, hub_height : length, optional
            A diameter lets the table be checked against the Betz limit.
        fluid : Fluid, optional
            The air in which the table holds; by default at 15 °C and 1 atm.

        Returns
        -------
        PowerCurve

        Examples
        --------
        >>> PowerCurve.from_points(wind_speed=Q([3, 12, 25], "m/s"), power=Q([0, 900, 900], "kW")).power("6 m/s")
        300.0 kW
        """
        winds = k.VELOCITY.read_list(wind_speed, "wind_speed", least=0)
        powers = k.ELECTRIC_POWER.read_list(power, "power")
        winds, powers = sorted_points(winds, "wind_speed", power=powers)
        if powers.max() <= 0:
            raise InputError("power is never above 0, so this turbine would deliver nothing.")
        running, stop = running_points(winds, powers)
        winds, powers, density, notes = winds[running], powers[running], air_density(fluid), []
        require_one_value_each(winds, "wind_speed", k.VELOCITY)
        rated = powers.max() if rated_power is None else k.ELECTRIC_POWER.read(rated_power, "rated_power", above=0)
        if cut_out is not None:
            stop = k.VELOCITY.read(cut_out, "cut_out", above=winds[np.argmax(powers > 0)])
        size = None if diameter is None else k.LENGTH.read(diameter, "diameter", above=0)
        hub = None if hub_height is None else k.LENGTH.read(hub_height, "hub_height", above=(size or 0) / 2)
        if size and (beyond := winds[powers > 1.001 * BETZ * _in_the_wind(winds, size, density)]).size:
            notes.append(
                f"At {k.VELOCITY.show(beyond[0])} the power is above the Betz limit for this diameter. Check the units."
            )
        if not 0.5 <= powers.max() / rated <= 2:
            notes.append("rated_power is far from the greatest power in the table. Check the units.")
        return wrap(cls, PowerTable(winds, powers, density, float(rated), stop, size, hub, tuple(notes)))

    @classmethod
    def published(cls, name: str) -> "PowerCurve":
        """The published curve of a turbine, taken to hold in air of 1.225 kg/m³.

        Parameters
        ----------
        name : str
            "NREL 5 MW", "IEA 15 MW", "GE 1.5 MW" or "Bergey Excel 10".

        Returns
        -------
        PowerCurve

        References
        ----------
        The tables are from turbine-models 0.2.2 (Alliance for Sustainable Energy, BSD 3-Clause).

        Examples
        --------
        >>> PowerCurve.published("NREL 5 MW").power("8 m/s")
        1.771 MW
        """
        name = choose(name, "name", published_tables())
        table = published_tables()[name]
        columns: dict[str, Any] = {"wind_speed": Q(table["wind_speed"], "m/s"), "power": Q(table["power"], "kW")}
        return wrap(cls, replace(cls.from_points(**table | columns).si, title=f"Power curve: {name}"))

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

        Parameters
        ----------
        diameter : length
            The rotor's.
        rated_power : power
        power_coefficient : number
            C_P, up to the Betz limit.
        cut_in, cut_out : velocity
            The wind speeds at which the turbine starts and is shut down.
        efficiency : fraction
            η, of the gearbox and generator.

        Returns
        -------
        PowerCurve

        Examples
        --------
        >>> PowerCurve.modelled(diameter="100 m", rated_power="3 MW", power_coefficient=0.45, cut_in="3 m/s",
        ...                     cut_out="25 m/s").rated_wind_speed
        11.15 m/s
        """
        size = k.LENGTH.read(diameter, "diameter", above=0)
        rated = k.ELECTRIC_POWER.read(rated_power, "rated_power", above=0)
        share = k.FRACTION.read(power_coefficient, "power_coefficient", above=0, most=0.5931)
        share *= k.FRACTION.read(efficiency, "efficiency", above=0, most=1)
        start = k.VELOCITY.read(cut_in, "cut_in", least=0)
        stop, density = k.VELOCITY.read(cut_out, "cut_out", above=start), air_density(None)
        knee = max((rated / (share * _in_the_wind(1.0, size, density))) ** (1 / 3), start)
        winds = np.unique(np.linspace(start, min(knee, stop), 400))
        powers = np.minimum(share * _in_the_wind(winds, size, density), rated)
        return wrap(
            cls, PowerTable(winds, powers, density, rated, stop, size, scatter=1e-9, title="Power curve (modelled)")
        )

    def power(self, wind_speed: Given = None, *, fluid: Fluid | None = None) -> Any:
        """The power at one wind speed or a list of them.

        In another `fluid` the table is read at V·(ρ/ρ₀)^⅓, the rule of IEC 61400-12-1 for pitch-controlled turbines.

        Parameters
        ----------
        wind_speed : velocity, or list of velocities
            At the hub.
        fluid : Fluid, optional
            By default the air in which the table holds.

        Returns
        -------
        Quantity
            The electric power.

        Examples
        --------
        >>> curve = PowerCurve.from_points(wind_speed=Q([3, 12, 25], "m/s"), power=Q([0, 900, 900], "kW"))
        >>> curve.power("10 m/s")
        700.0 kW
        >>> curve.power("10 m/s", fluid=Fluid(density="0.893 kg/m^3"))  # 0.9³ of 1.225, so it is read at 9 m/s
        600.0 kW
        """
        wind = k.VELOCITY.read_any(wind_speed, "wind_speed", least=0)
        power = k.ELECTRIC_POWER.quantity(self.si.power(wind, None if fluid is None else air_density(fluid)))
        if self.si.cut_out is None and np.any(wind > self.si.last_wind):
            power.remark = "the turbine is taken to stop where the table ends"
        return power

    @property
    def rated_power(self) -> Quantity:
        """The generator's rating."""
        return k.ELECTRIC_POWER.quantity(self.si.rated_power)

    @property
    def cut_in(self) -> Quantity:
        """The wind speed at which the curve first gives power."""
        return k.VELOCITY.quantity(self.si.cut_in)

    @property
    def rated_wind_speed(self) -> Quantity:
        """The first wind speed of the table at which the power has reached its rating."""
        if self.si.rated_wind is None:
            raise NotKnown("rated_wind_speed is not known: the curve never reaches its rated power.")
        return k.VELOCITY.quantity(self.si.rated_wind)

    @property
    def cut_out(self) -> Quantity:
        """The wind speed above which the turbine is shut down."""
        return k.VELOCITY.quantity(_known(self.si.cut_out, "cut_out"))

    @property
    def diameter(self) -> Quantity:
        """The rotor's diameter."""
        return k.LENGTH.quantity(_known(self.si.diameter, "diameter"))

    @property
    def hub_height(self) -> Quantity:
        """The height of the rotor's axis above the ground."""
        return k.LENGTH.quantity(_known(self.si.hub_height, "hub_height"))

    @property
    def notes(self) -> list[str]:
        """Warnings in words."""
        return list(self.si.notes)

    def _rows(self) -> list[tuple[str, str]]:
        known = [(label, str(getattr(self, name))) for name, label in _LABELS.items() if hasattr(self, name)]
        return [*self.si.source, *known]

    def _warnings(self) -> list[str]:
        return self.notes


def running_points(winds: np.ndarray, powers: np.ndarray) -> tuple[np.ndarray, float | None]:
    """A mask that drops a table's idle points at and beyond a step, and the cut-out if a step gives it.

    >>> running_points(np.array([3, 12, 25, 25, 40]), np.array([0, 900, 0, 900, 0]))
    (array([ True,  True, False,  True, False]), 25.0)
    """
    idle, dropped, cut_out = powers <= 0, np.zeros(len(winds), dtype=bool), None
    if idle.all():
        return ~dropped, None
    first, last = winds[~idle].min(), winds[~idle].max()
    if first < last and np.any(idle & (winds == first)):
        dropped |= idle & (winds <= first)
    if np.any(idle & (winds == last)):
        dropped |= idle & (winds >= last)
        cut_out = float(last)
    return ~dropped, cut_out


def _known(value: float | None, name: str) -> float:
    if value is None:
        raise NotKnown(f"{name} is not known: this power curve was made without one.")
    return value


def _in_the_wind(wind: Any, diameter: float, density: float) -> Any:
    """½ρAV³."""
    return density * np.pi * diameter**2 / 8 * wind**3
