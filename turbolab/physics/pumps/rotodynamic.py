"""One pump or fan: its curves, a point on them, and the same machine at other speeds and diameters."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from turbolab.core.errors import InputError, NotKnown, one_of
from turbolab.core.inner import wrap
from turbolab.core.numerics.curves import Curve, CurveSI
from turbolab.core.numerics.piecewise import Piecewise
from turbolab.core.numerics.roots import highest
from turbolab.core.results import Missing
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G, Given, Q
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.pumps.machine import Machine, work_hydraulic_power
from turbolab.physics.pumps.tables import COLUMNS, carried_efficiency, carried_head, read_column, read_fits, table_notes
from turbolab.physics.scaling.laws import note_trim

PREFERRED = (0.7, 1.2)  # of the best-efficiency flow: the usual rule of thumb for running a pump


@dataclass(frozen=True, repr=False, eq=False)
class Rotodynamic(Machine):
    """One pump or fan: its curves against flow, for one speed, diameter and fluid."""

    _curves: dict[str, CurveSI] = field(default_factory=dict)  # head, and any of efficiency, shaft_power, npsh_required
    _free: float = 0.0
    _speed: float | None = None
    _diameter: float | None = None
    _fluid: Fluid | None = None
    _origin: Working = field(default_factory=Working)  # how it was scaled, and warnings that every point inherits
    _table: dict[str, np.ndarray] = field(default_factory=dict)  # the points as given, in SI, if there are any

    def __init_subclass__(cls) -> None:
        cls._title = cls.__name__

    def __new__(cls, *_: Any, **named: Any) -> Self:
        if any(not name.startswith("_") for name in named):
            raise InputError(f"Make one with tl.{cls.__name__}.parabola(...) or tl.{cls.__name__}.from_points(...).")
        return super().__new__(cls)

    @classmethod
    def _from_parabola(
        cls, name: str, shutoff: Given, coefficient: Given, slope: Given, free: Given, **rest: Any
    ) -> Self:
        kind = COLUMNS[name][0]
        c0 = kind.read(shutoff, f"shutoff_{name}", above=0)
        c1 = kind.per(k.FLOW).read(slope, "slope")
        if free is not None:
            one_of("the curve's fall", coefficient=coefficient, free_delivery=free)
            end = k.FLOW.read(free, "free_delivery", above=0)
            c2 = (c0 + c1 * end) / end**2
            if c2 < -1e-9 * c0 / end**2:
                raise InputError("With that slope the head reaches zero before free_delivery. Check them both.")
        else:
            one_of("the curve's fall", c1 >= 0, coefficient=coefficient, free_delivery=free)
            c2 = kind.per(k.FLOW, 2).read(0 if coefficient is None else coefficient, "coefficient")
            if c2 < 0 or (c2 == 0 and c1 >= 0):
                raise InputError("coefficient must be above 0. It is a in H = H0 − a·Q², typed without the minus sign.")
        curve = CurveSI(Piecewise.polynomial(c0, c1, -c2), k.FLOW, kind, "parabola")
        return cls._made(name, curve, None, "pchip", **rest)

    @classmethod
    def _made(
        cls, name: str, head: Given, flow: Given, fit: Any, speed: Given, diameter: Given, fluid: Any, **others: Given
    ) -> Self:
        """Build from the public arguments. `name` says whether `head` is a head or a pressure."""
        fits, medium = read_fits(fit), read_fluid(fluid, cls._gas)
        weight = medium.si.density * G if medium.si.known.density is not None else None
        given = {name: head} | {column: value for column, value in others.items() if value is not None}
        curves = {column: read_column(column, value, flow, fits[column]) for column, value in given.items()}
        table = {
            column: COLUMNS[column][0].read_list(value, column)
            for column, value in given.items()
            if curves[column].span and not isinstance(value, Curve | CurveSI)
        }
        if curves[name].fit == "constant":
            raise InputError(
                f'{name} must be a list with one value for each flow, like tl.Q([...], "{Q(head).units:~}").'
            )
        if name == "pressure":
            per_pascal = 1 / (medium.si.density * G)
            curves["head"] = replace(curves.pop(name).scaled(1, per_pascal), y_kind=k.HEAD, units=None)
            table |= {"head": table.pop(name) * per_pascal} if name in table else {}
        origin = Working()
        if "head" in table:
            table["flow"] = k.FLOW.read_list(flow, "flow")
            origin.notes += table_notes(table["flow"], table, weight)
            if isinstance(fit, dict) and "efficiency" in fit and "efficiency" not in curves and "shaft_power" in table:
                rows = medium.si.density * G * table["flow"] * table["head"] / table["shaft_power"]
                curves["efficiency"] = read_column("efficiency", Q(100 * rows, "%"), flow, fits["efficiency"])
        curves["head"] = carried_head(curves["head"])
        free = curves["head"].shape.first_zero()
        if curves["head"](0.0) <= 0 or free is None:
            raise InputError(f"The {name} must be above 0 at zero flow and fall to 0 at some flow. Check the data.")
        if "efficiency" in curves:
            curves["efficiency"] = carried_efficiency(curves["efficiency"], free)
        omega = None if speed is None else k.SPEED.read(speed, "speed", above=0)
        size = None if diameter is None else k.SIZE.read(diameter, "diameter", above=0)
        return cls(curves, free, omega, size, fluid, origin, table)

    @property
    def speed(self) -> Any:
        return k.SPEED.quantity(self._known("speed"))

    @property
    def diameter(self) -> Any:
        return k.SIZE.quantity(self._known("diameter"))

    @property
    def curves(self) -> dict[str, Curve]:
        """The curves that the machine has, by name: head, efficiency, shaft_power, npsh_required."""
        return {name: wrap(Curve, curve) for name, curve in self._curves.items()}

    @property
    def notes(self) -> list[str]:
        """Warnings about the machine's data."""
        return list(self._origin.notes)

    def _known(self, name: str) -> float:
        value = getattr(self, f"_{name}")
        if value is None:
            raise NotKnown(f"The {self._noun}'s {name} is not known. Give {name}= when you make it, or use ratio=.")
        return value

    def at_speed(self, speed: Given = None, *, ratio: Given = None) -> Self:
        """The machine at another speed: Q ∝ N, H ∝ N², P ∝ N³, NPSH ∝ N², at equal efficiency.

        These affinity laws ignore the change of Reynolds number, which tells below about half speed.

        >>> from turbolab import Pump
        >>> pump = Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", speed="1000 rpm")
        >>> pump.at_speed("2000 rpm").shutoff_head
        80.00 m
        """
        return self._changed("speed", speed, ratio, "r", "Affinity laws")

    def trimmed(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """The impeller cut down in the same casing: Q ∝ D, H ∝ D², P ∝ D³. The eye, and so NPSH(Q), is unchanged.

        A rule of thumb for cuts of up to about 20 %. A real pump falls short of it, the more so the deeper the cut.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min", diameter="10 cm").trimmed("9 cm").free_delivery
        54.00 L/min
        """
        return self._changed("diameter", diameter, ratio, "r", "Trim rule")

    def resized(self, diameter: Given = None, *, ratio: Given = None) -> Self:
        """A geometrically similar machine at the same speed: Q ∝ D³, H ∝ D², P ∝ D⁵, at equal efficiency.

        >>> from turbolab import Pump
        >>> Pump.parabola(shutoff_head="20 m", free_delivery="60 L/min").resized(ratio=2).free_delivery
        480.0 L/min
        """
        return self._changed("diameter", diameter, ratio, "r**3", "A similar machine")

    def _changed(self, name: str, value: Given, ratio: Given, flow_law: str, title: str) -> Self:
        kind, letter = (k.SPEED, "omega") if name == "speed" else (k.SIZE, "D")
        w = Working()
        w.include(self._origin)
        w.heading(title)
        if one_of(f"the new {name}", **{name: value, "ratio": ratio}) == name:
            new = kind.read(value, name, above=0)
            w.given(**{f"{letter}_old": (self._known(name), kind), f"{letter}_new": (new, kind)})
            w.let(f"r = {letter}_new / {letter}_old", k.NUMBER, f"Ratio of {name}s")
        else:
            w.given(r=(k.NUMBER.read(ratio, "ratio", above=0), k.NUMBER))
        if abs(w["r"] - 1) < 1e-12:
            return self
        flow = w.let(f"k_Q = {flow_law}", k.NUMBER, "Every flow on the curves is multiplied by")
        head = w.let("k_H = r**2", k.NUMBER, "Every head is multiplied by")
        if "shaft_power" in self._curves:
            w.let("k_P = k_Q * k_H", k.NUMBER, "Every power is multiplied by")
        is_trim = title == "Trim rule"
        if is_trim:
            note_trim(w, w["r"])
        old = getattr(self, f"_{name}")
        return self._scaled(flow, head, not is_trim, _origin=w, **{f"_{name}": old and old * w["r"]})

    def _scaled(self, flow: float, head: float, npsh: bool = True, **others: Any) -> Self:
        factors = {"flow": flow, "head": head, "efficiency": 1.0, "shaft_power": flow * head, "npsh_required": head}
        kept = () if npsh else ("npsh_required",)
        curves = {name: c if name in kept else c.scaled(flow, factors[name]) for name, c in self._curves.items()}
        table = {name: column * factors[name] for name, column in self._table.items() if name not in kept}
        scaled = replace(self, _curves=curves, _free=self._free * flow, _table=table, **others)
        vars(scaled)["_best"] = self._best and self._best * flow  # spares a search on every move of a slider
        return scaled

    def _head(self, flow: Any) -> Any:
        return self._curves["head"](flow)

    def _covers(self, flow: float) -> bool:
        return self._curves["head"].covers(flow)

    def _efficiency(self, flow: Any) -> Any:
        """η at a float or an array of flows, for a machine that has efficiency or power data."""
        if "efficiency" in self._curves:
            return self._curves["efficiency"](flow)
        power = np.maximum(self._curves["shaft_power"](flow), 1e-30)
        return self.fluid.si.density * G * flow * self._head(flow) / power

    @cached_property
    def _best(self) -> float | None:
        weighed = self.fluid.si.known.density is not None
        source = self._curves.get("efficiency") or (weighed and self._curves.get("shaft_power"))
        if not source or (source.fit == "constant" and "efficiency" in self._curves):
            return None
        low, high = source.span or (0.0, self._free)
        return highest(self._efficiency, min(low, self._free), min(high, self._free))

    def _best_flow(self) -> float:
        if self._best is None:
            raise NotKnown("A best-efficiency point needs efficiency= as a table or curve, or shaft_power=.")
        return self._best

    def _parabola(self) -> tuple[float, ...] | None:
        """(c0, c1, c2) if the head is one quadratic from shutoff to free delivery."""
        pieces = self._curves["head"].shape.pieces
        return pieces[0].coefficients if len(pieces) == 1 and len(pieces[0].coefficients) == 3 else None

    def _state_parabola(self, w: Working) -> str:
        """Give the parabola's coefficients, and return the head as a formula."""
        c0, c1, c2 = self._parabola() or ()
        w.given(H_0=(c0, k.HEAD))
        if c1:
            w.given(b=(c1, k.HEAD.per(self._flow_kind, 1, self._free / 2)))
        if c2:
            w.given(a=(-c2, k.HEAD.per(self._flow_kind, 2, self._free / 2)))
        return "H_0" + " + b * Q" * bool(c1) + " - a * Q**2" * bool(c2)

    def _work_curve(self, w: Working, name: str, symbol: str) -> float:
        curve, flow, words = self._curves[name], w["Q"], name.replace("_", " ").replace("npsh", "NPSH")
        if not curve.covers(flow) and curve.span:
            low, high = map(self._flow_kind.show, curve.span)
            w.note(f"The flow lies outside the {self._noun}'s table ({low} to {high}), so its curves are extrapolated.")
        if name == "head" and self._parabola():
            return w.let(f"H = {self._state_parabola(w)}", k.HEAD, f"Head of the {self._noun}")
        return curve.work(w, symbol, "Q", words[0].upper() + words[1:])

    def _work(self, w: Working, fluid: Fluid) -> dict[str, Any]:
        if w.include_once(self._origin) and self._origin.lines:
            w.heading("On the new curves")
        flow, head = w["Q"], self._work_curve(w, "head", "H")
        if head < 1e-9 * self._head(0.0):
            head = w.read("H", 0.0, k.HEAD, "This is free delivery")
        values = {"flow": flow, "head": head, "_members": (), **work_hydraulic_power(w, fluid)}
        rated, actual = self.fluid.si.known.density, fluid.si.known.density
        if self._gas and rated and actual and abs(actual / rated - 1) > 0.002:
            w.note(
                f"The fan's curve is for a density of {k.DENSITY.show(rated)}, so its pressure and power are scaled to "
                f"the system's {k.DENSITY.show(actual)}. To use the curve as it stands, give the fan the same fluid=."
            )
        values |= self._work_power(w, fluid, values["hydraulic_power"])
        values["npsh_required"] = Missing(f"the {self._noun} was given no npsh_required")
        if "npsh_required" in self._curves:
            npsh = self._work_curve(w, "npsh_required", "NPSH_R")
            values["npsh_required"] = npsh if npsh >= 0 else Missing("its curve does not reach this flow")
        if self._best and not PREFERRED[0] <= flow / self._best <= PREFERRED[1]:
            share = f"{100 * flow / self._best:.0f} %"
            w.note(f"This is far from best efficiency: {share} of that flow, where 70 to 120 % is usual.")
        return values

    def _work_power(self, w: Working, fluid: Fluid, hydraulic: Any) -> dict[str, Any]:
        efficiency: Any = Missing(f"the {self._noun} was given neither efficiency nor shaft_power")
        power = efficiency
        if "efficiency" in self._curves:
            efficiency = self._work_curve(w, "efficiency", "eta")
            if efficiency < -1e-9 or (efficiency > 0 and hydraulic == 0):
                efficiency = w.read("eta", 0.0, k.FRACTION, "No useful power is delivered here")
                if hydraulic != 0:
                    efficiency = Missing("its curve falls below zero at this flow")
            else:
                efficiency = max(efficiency, 0.0)
        if "shaft_power" in self._curves:
            power = self._work_shaft_power(w, fluid)
            if "efficiency" not in self._curves:
                efficiency = next((value for value in (hydraulic, power) if isinstance(value, Missing)), None)
                efficiency = efficiency or w.let("eta = P_h / P", k.FRACTION, "Efficiency")
            elif all(isinstance(value, float) for value in (hydraulic, power, efficiency)):
                implied = hydraulic / power
                if abs(implied - efficiency) > 0.05:
                    w.note(f"Head, shaft power and efficiency disagree here: the first two give {100 * implied:.0f} %.")
        elif isinstance(efficiency, float):
            power = (
                hydraulic
                if isinstance(hydraulic, Missing)
                else Missing("efficiency is zero here, which cannot give it")
            )
            if isinstance(hydraulic, float) and efficiency > 1e-9:
                power = w.let("P = P_h / eta", k.POWER, "Shaft power")
        if isinstance(efficiency, float) and efficiency > 1:
            w.note("The efficiency is over 100 %, which cannot be. Check the data and their units.")
        return {"efficiency": efficiency, "shaft_power": power}

    def _work_shaft_power(self, w: Working, fluid: Fluid) -> float | Missing:
        rated, actual = self.fluid.si.known.density, fluid.si.known.density
        if rated == actual:
            power = self._work_curve(w, "shaft_power", "P")
        elif rated and actual:
            self._work_curve(w, "shaft_power", "P_rated")
            w.given(rho_rated=(rated, k.DENSITY))
            power = w.let("P = P_rated * rho / rho_rated", k.POWER, "Shaft power in the system's fluid")
        else:
            return Missing("the fluid has no density")
        return power if power > 0 else Missing("its curve does not reach this flow")

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("shutoff pressure" if self._gas else "shutoff head", self._show_head(self._head(0.0)))]
        rows.append(("free delivery", self._flow_kind.show(self._free)))
        if span := self._curves["head"].span:
            rows.append(("table", " to ".join(map(self._flow_kind.show, span)) + ", extrapolated beyond"))
        if self._best:
            rows.append(
                (
                    "best efficiency",
                    f"{k.FRACTION.show(self._efficiency(self._best))} at {self._flow_kind.show(self._best)}",
                )
            )
        for name, value, kind in (("speed", self._speed, k.SPEED), ("diameter", self._diameter, k.SIZE)):
            rows += [(name, kind.show(value))] if value else []
        return rows

    def _warnings(self) -> list[str]:
        return self.notes
