"""The parts of a pipe system, as users describe them."""

import math
from typing import Any, Self

import numpy as np

from turbolab.core.errors import InputError, choose, expect, one_of
from turbolab.core.inner import Outer, wrap
from turbolab.core.numerics.curves import CurveSI, fit_points
from turbolab.core.units import kinds
from turbolab.core.units.quantity import Given, Q
from turbolab.core.units.typed import Typed
from turbolab.physics.piping.fittings import CoefficientSI, DropSI, FittingSI, LossSI, TabulatedSI
from turbolab.physics.piping.friction import MATERIALS
from turbolab.physics.piping.losses import PartSI
from turbolab.physics.piping.pipes import BranchesSI, OutletSI, PipeSI

_NPS_OF_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 32: 1.25, 40: 1.5, 65: 2.5, 80: 3.0, 90: 3.5}


class Part(Outer[PartSI]):
    """Something in a line that loses head."""

    @property
    def _title(self) -> str:  # type: ignore[override]
        return self.si.title

    def _rows(self) -> list[tuple[str, str]]:
        return self.si.rows()


def read_parts(parts: tuple[Any, ...]) -> tuple[PartSI, ...]:
    """The parts that a user gave, singly or in lists, in SI."""
    flat = tuple(part for item in parts for part in (item if isinstance(item, list | tuple) else [item]))
    for number, part in enumerate(flat, 1):
        expect(part, f"Part {number}", Part, "a tl.Pipe, tl.Loss, tl.Outlet or tl.Branches (name the rest, like lift=)")
    return tuple(part.si for part in flat)


def _coefficients(value: Given, name: str) -> tuple[float, ...]:
    """Loss coefficients, singly or in a list."""
    held = kinds.NUMBER.read_list(value, name, least=0).tolist()
    return tuple(map(Typed, held))


def _total(coefficients: tuple[float, ...]) -> float:
    return coefficients[0] if len(coefficients) == 1 else math.fsum(coefficients)


def _bore(nominal: Given, schedule: str | int | None) -> float:
    from fluids.piping import nearest_pipe

    if schedule is None:
        raise InputError('A nominal size needs its schedule, like nominal="6 in", schedule="40".')
    typed = f"{str(nominal)[2:]} mm" if str(nominal).upper().startswith("DN") else nominal
    size = kinds.SIZE.read(typed, "nominal", above=0)
    millimetres = round(size * 1000)
    inches: Any = _NPS_OF_DN.get(millimetres, millimetres / 25)
    if "inch" in dict(Q(typed).unit_items()):
        inches = round(size / 0.0254, 3)
    try:
        return nearest_pipe(NPS=inches, schedule=str(schedule).upper())[1]
    except ValueError:
        raise InputError(f"No standard pipe has nominal={nominal!r}, schedule={schedule!r}. Give diameter=.") from None


class Pipe(Part):
    """A full round pipe with its fittings: h = (f·L/D + ΣK)·V²/(2g), for steady, incompressible flow.

    Give one of `roughness`, `material`, `friction_factor` and `fanning`. With either of the first two, f is
    Colebrook's, or 64/Re when the flow is laminar.

    Parameters
    ----------
    length : length
    diameter : length
        The inside diameter, unless `nominal` and `schedule` are given.
    roughness : length, optional
    minor_loss : float or list of float, optional
        The loss coefficient K of each fitting.
    material : str, optional
        Such as "commercial steel", "stainless steel", "cast iron", "concrete" or "pvc", all when new.
    friction_factor : float or "blasius", optional
        Darcy's factor.
    fanning : float, optional
        Fanning's factor, a quarter of Darcy's: the f of h = 4fLV²/(2gD).
    equivalent_length : length or list of lengths, optional
        Added to the length.
    nominal : length or str, optional
        A standard size, such as "6 in" or "DN150".
    schedule : str or int, optional
        Such as "40".

    Examples
    --------
    >>> import turbolab as tl
    >>> tl.System(Pipe(length="100 m", diameter="5 cm", friction_factor=0.03)).head("19.5 m^3/h")
    23.28 m
    """

    si: PipeSI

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
        data: dict[str, Any] = {"length": kinds.LENGTH.read(length, "length", least=0)}
        extra = kinds.LENGTH.read_any(equivalent_length, "equivalent_length", least=0)
        data["extra_length"] = float(np.sum(extra)) if np.ndim(extra) else extra
        if one_of("the bore", diameter=diameter, nominal=nominal) == "nominal":
            data |= {"diameter": _bore(nominal, schedule), "nominal": f"{nominal} schedule {schedule}"}
        elif schedule is not None:
            raise InputError("schedule goes with nominal=. With diameter=, which is the inside diameter, leave it out.")
        else:
            data["diameter"] = kinds.SIZE.read(diameter, "diameter", above=0)
        fittings = _coefficients(minor_loss, "minor_loss")
        one_of("the friction", roughness=roughness, material=material, friction_factor=friction_factor, fanning=fanning)
        if roughness is not None:
            data["roughness"] = kinds.SIZE.read(roughness, "roughness", least=0)
        elif material is not None:
            data["material"] = choose(material, "material", MATERIALS)
            data["roughness"] = MATERIALS[data["material"]] / 1000
        elif fanning is not None:
            data["fanning"] = kinds.NUMBER.read(fanning, "fanning", least=0)
            data["darcy"] = 4 * data["fanning"]
        elif str(friction_factor).lower() != "blasius":
            data["darcy"] = kinds.NUMBER.read(friction_factor, "friction_factor", least=0)
        pipe = PipeSI(k=_total(fittings), fittings=fittings, **data)
        if pipe.roughness and pipe.roughness >= pipe.diameter / 2:
            raise InputError(f"A roughness of {kinds.SIZE.show(pipe.roughness)} would fill the pipe. Check its unit.")
        super().__init__(pipe)


class Loss(Part):
    """A lumped loss, given by one of `k`, `coefficient`, `head` and `pressure_drop`, or by `Loss.from_points`.

    Parameters
    ----------
    k : float or list of float, optional
        h = K·V²/(2g), with V the velocity in `diameter` or `area`.
    diameter : length, optional
    area : area, optional
    coefficient : head or pressure over flow squared, optional
        h = C·Q².
    head : head, optional
        The loss at `at_flow`.
    pressure_drop : pressure, optional
        The same as a pressure.
    at_flow : volume flow, optional
        With it the loss grows as flow squared, and without it the loss is constant.

    Examples
    --------
    >>> import turbolab as tl
    >>> tl.System(Loss(head="2 m", at_flow="100 L/min")).head("200 L/min")
    8.000 m
    """

    si: LossSI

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
        form = one_of("the loss", k=k, coefficient=coefficient, head=head, pressure_drop=pressure_drop)
        if pressure_drop is not None:
            kinds.pressure_difference(pressure_drop, "pressure_drop", least=0)
            form, head = "head", pressure_drop
        for name, value, needs in (("diameter", diameter, "k"), ("area", area, "k"), ("at_flow", at_flow, "head")):
            if value is not None and form != needs:
                raise InputError(f"{name} goes with {needs}=, not with {form}=. Leave it out.")
        if form == "k":
            super().__init__(_read_fitting(k, diameter, area))
        elif form == "coefficient":
            super().__init__(_read_coefficient(coefficient))
        else:
            super().__init__(_read_drop(head, at_flow))

    @classmethod
    def from_points(cls, *, flow: Given = None, head: Given = None) -> Self:
        """A loss from a table: a smooth curve through the points that never falls.

        Before the first row and beyond the last, the loss goes as Q², and results there say so. Give the static head
        to the `System` as `lift`, unless the table has it already, in a row at zero flow.

        Parameters
        ----------
        flow : list of volume flows
        head : list of heads, or of pressures
            The loss at each flow.

        Returns
        -------
        Loss

        Examples
        --------
        >>> import turbolab as tl
        >>> line = Loss.from_points(flow=Q([20, 40, 60], "L/s"), head=Q([1, 4, 10], "m"))
        >>> tl.System(line, lift="20 m").head(Q([10, 40, 120], "L/s"))
        [20.25, 24, 60] m
        """
        flows = kinds.FLOW.read_list(flow, "flow", least=0)
        kind = kinds.HEAD if head is None else _head_or_pressure(head)
        losses = kind.read_list(head, "head", least=0)
        span = (float(flows.min()), float(flows.max()))
        if not span[1]:
            raise InputError('flow needs a value above 0, like flow=tl.Q([20, 40, 60], "L/s").')
        if span[0] and len(flows) == len(losses):
            shape = fit_points(np.append(flows, 0.0), np.append(losses, 0.0), "pchip", ("flow", "head"))
            shape = shape.with_start(span[0], _square_through(span[0], shape(span[0])))
        else:
            shape = fit_points(flows, losses, "pchip", ("flow", "head"))
        if np.any(np.diff(losses[np.argsort(flows)]) < 0):
            raise InputError("head falls as the flow rises, which a loss cannot. Is this the pump's table?")
        shape = shape.with_end(span[1], _square_through(span[1], shape(span[1])))
        curve = CurveSI(shape, kinds.FLOW, kind, "pchip", span)
        return wrap(cls, TabulatedSI(curve=curve, as_pressure=kind is kinds.PRESSURE))


def _square_through(flow: float, loss: float) -> tuple[float, float, float]:
    """The coefficients of loss·(Q/flow)², about that flow."""
    return loss, 2 * loss / flow, loss / flow**2


def _head_or_pressure(value: Given) -> kinds.Kind:
    return kinds.PRESSURE if Q(value).dimensionality.get("[mass]") else kinds.HEAD


def _read_fitting(k: Given, diameter: Given, area: Given) -> FittingSI:
    fittings = _coefficients(k, "k")
    if one_of("the velocity that k multiplies", diameter=diameter, area=area) == "area":
        section = kinds.AREA.read(area, "area", above=0)
        bore = math.sqrt(4 / math.pi * section)
    else:
        section, bore = None, kinds.SIZE.read(diameter, "diameter", above=0)
    return FittingSI(size=_total(fittings), fittings=fittings, diameter=bore, area=section)


def _read_coefficient(coefficient: Given) -> CoefficientSI:
    base = _head_or_pressure(coefficient)
    kind = base.per(kinds.FLOW, 2)
    size = kind.read(coefficient, "coefficient", least=0)
    return CoefficientSI(size=size, kind=kind.shown_as(Q(coefficient)), as_pressure=base is kinds.PRESSURE)


def _read_drop(drop: Given, at_flow: Given) -> DropSI:
    flow = None if at_flow is None else kinds.FLOW.read(at_flow, "at_flow", above=0)
    kind = _head_or_pressure(drop)
    return DropSI(size=kind.read(drop, "head", least=0), at_flow=flow, as_pressure=kind is kinds.PRESSURE)


class Outlet(Part):
    """A free jet, which carries away (α + K)·V²/(2g): its kinetic energy, and any loss in the nozzle.

    Parameters
    ----------
    diameter : length
        That of the jet.
    alpha : float, optional
        The kinetic energy correction factor: 1 for a uniform jet, about 1.05 in turbulent pipe flow, 2 in laminar.
    k : float or list of float, optional
        The nozzle's loss coefficient.

    Examples
    --------
    >>> import turbolab as tl
    >>> tl.System(Outlet(diameter="2 cm")).flow("5 m")
    186.7 L/min
    """

    si: OutletSI

    def __init__(self, *, diameter: Given = None, alpha: Given = 1.0, k: Given = 0.0) -> None:
        bore, factor = kinds.SIZE.read(diameter, "diameter", above=0), kinds.NUMBER.read(alpha, "alpha", least=1)
        super().__init__(OutletSI(diameter=bore, alpha=factor, k=_total(_coefficients(k, "k"))))


class Branches(Part):
    """Identical branches side by side. Each carries Q/count, and the loss is that of one branch.

    Parameters
    ----------
    count : int
    *parts : Pipe, Loss, Outlet or Branches
        The parts of one branch.

    Examples
    --------
    >>> import turbolab as tl
    >>> tl.System(Branches(2, Loss(head="8 m", at_flow="200 L/min"))).head("200 L/min")
    2.000 m
    """

    si: BranchesSI

    def __init__(self, count: int, *parts: Part) -> None:
        super().__init__(BranchesSI(count=kinds.whole_number(count, "count"), parts=read_parts(parts)))
        if not self.si.parts:
            raise InputError("Branches needs the parts of one branch, like tl.Branches(2, tl.Pipe(...)).")
