"""The parts of a pipe system. Each turns a flow into a head loss."""

import copy
import math
from typing import Any, Self

import numpy as np

from turbolab.core.errors import InputError, choose, expect, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, Tabled, V
from turbolab.core.units import kinds as k
from turbolab.core.units.kinds import pressure_difference
from turbolab.core.units.quantity import Given, Q
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid
from turbolab.physics.piping.friction import MATERIALS, work_friction

_NPS_OF_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 32: 1.25, 40: 1.5, 65: 2.5, 80: 3.0, 90: 3.5}


class PartFlow(Result[V]):
    """The flow through one part. For branches, the values are those of one branch."""

    si: "PartFlow[float]"
    _title = "Flow through a part"
    flow = Field(k.FLOW)
    velocity = Field(k.VELOCITY)
    reynolds = Number(k.NUMBER, "Reynolds number")
    friction_factor = Number(k.NUMBER, "friction factor (Darcy)")
    friction_loss = Field(k.HEAD)
    loss = Field(k.HEAD, "head loss")
    parts = Item()


_NOT_FOR_THIS_PART = dict.fromkeys(PartFlow._fields, Missing("this kind of part has none"))


class Part(Tabled):
    """Something in a line that loses head."""

    _diameter: float | None = None

    def _work(self, w: Working, fluid: Fluid, loss: str) -> dict[str, Any]:
        """Find this part's loss, as the symbol `loss`, at the flow Q (a float or array). Returns PartFlow values."""
        raise NotImplementedError

    def _work_coefficient(self, w: Working, name: str, kind: k.Kind) -> float | None:
        """Find C in loss = C·Q², as the symbol `name`; None if the loss is not of that form."""
        return None

    def _with(self, **attributes: Any) -> Self:
        changed = copy.copy(self)
        vars(changed).update(attributes)
        return changed

    def _resized(self, ratio: float) -> Self:
        """The part with its bore multiplied by `ratio`."""
        return self._with(_diameter=self._diameter * ratio) if self._diameter else self


def read_parts(parts: tuple[Any, ...]) -> tuple[Part, ...]:
    flat = tuple(part for item in parts for part in (item if isinstance(item, list | tuple) else [item]))
    for number, part in enumerate(flat, 1):
        expect(part, f"Part {number}", Part, "a tl.Pipe, tl.Loss, tl.Outlet or tl.Branches (name the rest, like lift=)")
    return flat


def work_losses(w: Working, parts: tuple[Part, ...], fluid: Fluid, keep: bool = False, tag: str = "") -> list[PartFlow]:
    """Add h_L, the loss of `parts` in a row, to a working that knows Q. With `keep`, return each part's result."""
    flow, results = w["Q"], []
    names = [f"h_{tag}{number}" for number in range(1, len(parts) + 1)] if len(parts) != 1 else ["h_L"]
    for number, (name, part) in enumerate(zip(names, parts, strict=True), 1):
        own = type(w)(w.gas)
        own.know(Q=(flow, k.FLOW))
        values = part._work(own, fluid, name)
        if len(parts) > 1:
            w.heading(f"Part {tag}{number}: {part._title.lower()}")
        w.include(own)
        w.know(**{name: (values["loss"], k.HEAD)})
        if keep:
            results.append(PartFlow(own, **_NOT_FOR_THIS_PART | {"flow": flow} | values))
    if len(parts) > 1:
        w.heading("The parts together")
        w.let("h_L = " + " + ".join(names), k.HEAD, "Head loss")
    elif not parts:
        w.know(h_L=(0.0 * flow, k.HEAD))
    return results


def _total(coefficients: Given, name: str) -> float:
    return float(k.NUMBER.read_list(coefficients, name, least=0).sum())


def _bore(nominal: Given, schedule: str | int | None) -> float:
    from fluids.piping import nearest_pipe

    if schedule is None:
        raise InputError('A nominal size needs its schedule, like nominal="6 in", schedule="40".')
    typed = f"{nominal[2:]} mm" if str(nominal).upper().startswith("DN") else nominal
    size = k.SIZE.read(typed, "nominal", above=0)
    millimetres = round(size * 1000)
    inches: Any = (
        round(size / 0.0254, 3) if "inch" in Q(typed)._units else _NPS_OF_DN.get(millimetres, millimetres / 25)
    )
    try:
        return nearest_pipe(NPS=inches, schedule=str(schedule).upper())[1]
    except ValueError:
        raise InputError(f"No standard pipe has nominal={nominal!r}, schedule={schedule!r}. Give diameter=.") from None


class Pipe(Part):
    """A full round pipe with its fittings: h = (f·L/D + ΣK)·V²/(2g), for steady, incompressible flow.

    Give the inside `diameter`, or `nominal` and `schedule`. For friction give one of `roughness` or `material`
    (Colebrook; 64/Re when laminar), `friction_factor` (Darcy, or "blasius") or `fanning` (a quarter of Darcy).
    `minor_loss` is K or a list of them; `equivalent_length` is added to the length.

    >>> import turbolab as tl
    >>> tl.System(Pipe(length="100 m", diameter="5 cm", friction_factor=0.03)).head("19.5 m^3/h")
    23.28 m
    """

    _title = "Pipe"
    _diameter: float

    def __init__(
        self,
        *,
        length: Given = None,
        diameter: Given = None,
        roughness: Given = None,
        minor_loss: Given = 0,
        material: str | None = None,
        friction_factor: Given = None,
        fanning: Given = None,
        equivalent_length: Given = 0,
        nominal: Given = None,
        schedule: str | int | None = None,
    ) -> None:
        self._length = k.LENGTH.read(length, "length", least=0)
        self._extra_length = float(k.LENGTH.read_list(equivalent_length, "equivalent_length", least=0).sum())
        if one_of("the bore", diameter=diameter, nominal=nominal) == "nominal":
            self._diameter = _bore(nominal, schedule)
        elif schedule is not None:
            raise InputError("schedule goes with nominal=. With diameter=, which is the inside diameter, leave it out.")
        else:
            self._diameter = k.SIZE.read(diameter, "diameter", above=0)
        self._k = _total(minor_loss, "minor_loss")
        self._roughness: float | None = None
        self._darcy: float | None = None
        one_of("the friction", roughness=roughness, material=material, friction_factor=friction_factor, fanning=fanning)
        if roughness is not None:
            self._roughness = k.SIZE.read(roughness, "roughness", least=0)
        elif material is not None:
            self._roughness = MATERIALS[choose(material, "material", MATERIALS)] / 1000
        elif fanning is not None:
            self._darcy = 4 * k.NUMBER.read(fanning, "fanning", least=0)
        elif str(friction_factor).lower() != "blasius":
            self._darcy = k.NUMBER.read(friction_factor, "friction_factor", least=0)
        if self._roughness and self._roughness >= self._diameter / 2:
            raise InputError(f"A roughness of {k.SIZE.show(self._roughness)} would fill the pipe. Check its unit.")

    def _state(self, w: Working) -> str:
        """Give the pipe's data, and return its total loss coefficient as a formula."""
        w.given(L=(self._length, k.LENGTH), D=(self._diameter, k.SIZE))
        if self._extra_length:
            w.given(L_e=(self._extra_length, k.LENGTH))
        if self._k:
            w.given(sum_K=(self._k, k.NUMBER))
        if self._darcy is not None:
            w.given(f=(self._darcy, k.NUMBER))
        return "f * (L + L_e) / D" if self._extra_length else "f * L / D"

    def _work(self, w: Working, fluid: Fluid, loss: str) -> dict[str, Any]:
        wall = self._state(w)
        values: dict[str, Any] = {"reynolds": Missing("the fluid has no viscosity")}
        if self._roughness is not None:
            w.given(epsilon=(self._roughness, k.SIZE))
        if self._darcy is None:
            w.given(nu=(fluid.si.kinematic_viscosity, k.KINEMATIC_VISCOSITY))
        values["velocity"] = speed = w.let("V = 4 * Q / (pi * D**2)", k.VELOCITY, "Mean velocity")
        if self._darcy is None:
            values["reynolds"] = w.let("Re = V * D / nu", k.NUMBER, "Reynolds number")
            if not isinstance(speed, np.ndarray) and speed == 0:
                none = w.read(loss, 0.0, k.HEAD, "With no flow there is no loss")
                return values | {"friction_factor": Missing("nothing flows"), "friction_loss": none, "loss": none}
            relative = None if self._roughness is None else self._roughness / self._diameter
            if relative and relative > 0.05:
                w.note("The relative roughness is above 0.05, beyond the range of the Colebrook equation.")
            work_friction(w, relative)
        elif fluid.si.known.kinematic_viscosity is not None:
            values["reynolds"] = speed * self._diameter / fluid.si.kinematic_viscosity
        name = "h_f" if self._k else loss
        values["friction_loss"] = w.let(f"{name} = {wall} * (V**2 / (2 * g))", k.HEAD, "Friction loss")
        if self._k:
            w.let("h_m = sum_K * (V**2 / (2 * g))", k.HEAD, "Minor losses")
            w.let(f"{loss} = h_f + h_m", k.HEAD, "Loss in the pipe")
        return values | {"friction_factor": w["f"], "loss": w[loss]}

    def _work_coefficient(self, w: Working, name: str, kind: k.Kind) -> float | None:
        if self._darcy is None:
            return None
        total = self._state(w) + (" + sum_K" if self._k else "")
        return w.let(f"{name} = ({total}) * (8 / (g * pi**2 * D**4))", kind, "Pipe loss over Q²")

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("length", k.LENGTH.show(self._length + self._extra_length)), ("diameter", k.SIZE.show(self._diameter))]
        if self._roughness is not None:
            rows.append(("roughness", k.SIZE.show(self._roughness)))
        else:
            rows.append(("friction factor", "Blasius" if self._darcy is None else k.NUMBER.show(self._darcy)))
        return [*rows, ("ΣK", k.NUMBER.show(self._k))]


class Loss(Part):
    """A lumped loss, given in one of these ways.

    `k` with `diameter` or `area`: h = K·V²/(2g). `coefficient`: h = C·Q², as head or pressure over flow squared.
    `head` or `pressure_drop`, `at_flow`: it grows as flow squared, and without `at_flow` it is constant.

    >>> import turbolab as tl
    >>> tl.System(Loss(head="2 m", at_flow="100 L/min")).head("200 L/min")
    8.000 m
    """

    _title = "Loss"

    def __init__(
        self,
        *,
        k: Given = None,
        diameter: Given = None,
        area: Given = None,
        coefficient: Given = None,
        head: Given = None,
        pressure_drop: Given = None,
        at_flow: Given = None,
    ) -> None:
        one_of("the loss", k=k, coefficient=coefficient, head=head, pressure_drop=pressure_drop)
        if pressure_drop is not None:
            pressure_difference(pressure_drop, "pressure_drop", least=0)
            head = pressure_drop
        self._form = one_of("the loss", k=k, coefficient=coefficient, head=head)
        for name, value, form in (("diameter", diameter, "k"), ("area", area, "k"), ("at_flow", at_flow, "head")):
            if value is not None and self._form != form:
                raise InputError(f"{name} goes with {form}=, not with {self._form}=. Leave it out.")
        self._read(next(value for value in (k, coefficient, head) if value is not None), diameter, area, at_flow)

    def _read(self, size: Given, diameter: Given, area: Given, at_flow: Given) -> None:
        self._at_flow = None if at_flow is None else k.FLOW.read(at_flow, "at_flow", above=0)
        self._by_area = area is not None
        if self._form == "k":
            self._kind, self._size = k.NUMBER, _total(size, "k")
            one_of("the velocity that k multiplies", diameter=diameter, area=area)
            if self._by_area:
                self._diameter = math.sqrt(4 / math.pi * k.AREA.read(area, "area", above=0))
            else:
                self._diameter = k.SIZE.read(diameter, "diameter", above=0)
            return
        power = 2 if self._form == "coefficient" else 0
        self._base = k.PRESSURE if (Q(size).dimensionality.get("[mass]")) else k.HEAD
        self._kind = self._base.per(k.FLOW, power) if power else self._base
        self._size = self._kind.read(size, str(self._form), least=0)
        if power:
            self._kind = self._kind.shown_as(Q(size))

    def _state(self, w: Working) -> str:
        """Give the data, and return the loss as a formula."""
        if self._diameter:
            w.given(K=(self._size, k.NUMBER))
            if self._by_area:
                w.given(A=(math.pi / 4 * self._diameter**2, k.AREA))
            else:
                w.given(D=(self._diameter, k.SIZE))
            return "K * (V**2 / (2 * g))"
        name = "C" if self._form == "coefficient" else "h_ref" if self._base is k.HEAD else "Delta_p_ref"
        w.given(**{name: (self._size, self._kind)})
        if self._at_flow:
            w.given(Q_ref=(self._at_flow, k.FLOW))
        return name + (" * Q**2" if name == "C" else " * (Q / Q_ref)**2" if self._at_flow else "")

    def _work(self, w: Working, fluid: Fluid, loss: str) -> dict[str, Any]:
        formula, values = self._state(w), {}
        if self._diameter:
            velocity = "V = Q / A" if self._by_area else "V = 4 * Q / (pi * D**2)"
            values["velocity"] = w.let(velocity, k.VELOCITY, "Mean velocity")
        elif self._base is k.PRESSURE:
            w.given(rho=(fluid.si.density, k.DENSITY))
            formula += " / (rho * g)"
        return values | {"loss": w.let(f"{loss} = {formula}", k.HEAD, "Loss") + 0.0 * w["Q"]}

    def _work_coefficient(self, w: Working, name: str, kind: k.Kind) -> float | None:
        if self._diameter:
            formula = "K / (2 * g * A**2)" if self._by_area else "8 * K / (g * pi**2 * D**4)"
        elif self._base is k.PRESSURE or (self._form == "head" and not self._at_flow):
            return None
        elif self._form == "coefficient":
            w.given(**{name: (self._size, self._kind)})
            return self._size
        else:
            formula = "h_ref / Q_ref**2"
        self._state(w)
        return w.let(f"{name} = {formula}", kind, "Loss over Q²")

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("K" if self._diameter else str(self._form), self._kind.show(self._size))]
        if self._diameter:
            rows.append(("diameter", k.SIZE.show(self._diameter)))
        return rows + ([("at flow", k.FLOW.show(self._at_flow))] if self._at_flow else [])


class Outlet(Part):
    """A free jet, which carries away (α + K)·V²/(2g): its kinetic energy, and any loss in the nozzle.

    α is the kinetic energy correction factor: 1 for a uniform jet, about 1.05 in turbulent pipe flow, 2 in laminar.

    >>> import turbolab as tl
    >>> tl.System(Outlet(diameter="2 cm")).flow("5 m")
    186.7 L/min
    """

    _title = "Free jet"
    _diameter: float

    def __init__(self, *, diameter: Given = None, alpha: Given = 1.0, k: Given = 0.0) -> None:
        self._read(diameter, alpha, k)

    def _read(self, diameter: Given, alpha: Given, loss: Given) -> None:
        self._diameter = k.SIZE.read(diameter, "diameter", above=0)
        self._alpha, self._k = k.NUMBER.read(alpha, "alpha", least=1), _total(loss, "k")

    def _state(self, w: Working) -> None:
        w.given(D=(self._diameter, k.SIZE), alpha=(self._alpha, k.NUMBER), K=(self._k, k.NUMBER))

    def _work(self, w: Working, fluid: Fluid, loss: str) -> dict[str, Any]:
        self._state(w)
        velocity = w.let("V = 4 * Q / (pi * D**2)", k.VELOCITY, "Jet velocity")
        head = w.let(f"{loss} = (alpha + K) * (V**2 / (2 * g))", k.HEAD, "Head that leaves with the jet")
        return {"velocity": velocity, "loss": head}

    def _work_coefficient(self, w: Working, name: str, kind: k.Kind) -> float | None:
        self._state(w)
        return w.let(f"{name} = 8 * (alpha + K) / (g * pi**2 * D**4)", kind, "Jet head over Q²")

    def _rows(self) -> list[tuple[str, str]]:
        return [("diameter", k.SIZE.show(self._diameter)), ("α + K", k.NUMBER.show(self._alpha + self._k))]


class Branches(Part):
    """`count` identical branches side by side. Each carries Q/count, and the loss is that of one branch.

    >>> import turbolab as tl
    >>> tl.System(Branches(2, Loss(head="8 m", at_flow="200 L/min"))).head("200 L/min")
    2.000 m
    """

    _title = "Branches"

    def __init__(self, count: int, *parts: Part) -> None:
        self._count, self._parts = k.whole_number(count, "count"), read_parts(parts)
        if not parts:
            raise InputError("Branches needs the parts of one branch, like tl.Branches(2, tl.Pipe(...)).")

    def _work(self, w: Working, fluid: Fluid, loss: str) -> dict[str, Any]:
        w.know(Q_all=(w["Q"], k.FLOW), n=(self._count, k.NUMBER))
        flow = w.let("Q = Q_all / n", k.FLOW, f"Flow in each of {self._count} branches")
        parts = work_losses(w, self._parts, fluid, keep=not isinstance(flow, np.ndarray), tag="b")
        if loss != "h_L":
            w.let(f"{loss} = h_L", k.HEAD, "The loss is that of one branch")
        first = {name: parts[0].si[name] for name in ("velocity", "reynolds", "friction_factor")} if parts else {}
        return first | {"flow": flow, "loss": w["h_L"], "parts": tuple(parts)}

    def _resized(self, ratio: float) -> Self:
        return self._with(_parts=tuple(part._resized(ratio) for part in self._parts))

    def _rows(self) -> list[tuple[str, str]]:
        return [("count", str(self._count)), *map(summary, self._parts)]


def summary(part: Part) -> tuple[str, str]:
    """A part as one row of a table."""
    return part._title.lower(), ", ".join(" ".join(row) for row in part._rows())
