"""One duty of a pump, fan or turbine, and the duties that the scaling laws give from it."""

from typing import Any, Self

from turbolab.core.errors import InputError, NotKnown, expect, one_of
from turbolab.core.results import Field, Item, Missing, Number, Result, V
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given, Q
from turbolab.core.working.sheet import Working
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.scaling.coefficients import Coefficients, work_coefficients, work_from_coefficients
from turbolab.physics.scaling.laws import SYMBOLS, work_similar, work_trim
from turbolab.physics.scaling.specific_speed import SpecificSpeed, pump_speed, turbine_speed


class Duty(Result[V]):
    """What one machine does at one point. Give what is known, and it derives what follows.

    P_h = ρgQH and Δp = ρgH. Efficiency is P_h/P for a pump or fan and P/P_h with `turbine=True`, so any three of
    flow, head, shaft power and efficiency give the fourth. The fluid is incompressible: water at 20 °C if none.

    >>> Duty(flow="50 L/s", head="30 m", efficiency="75 %").shaft_power
    19.58 kW
    """

    si: "Duty[float]"
    _title = "Duty"
    speed = Field(k.SPEED)
    diameter = Field(k.SIZE)
    flow = Field(k.FLOW)
    head = Field(k.HEAD)
    pressure_rise = Field(k.PRESSURE)
    hydraulic_power = Field(k.POWER)
    shaft_power = Field(k.POWER)
    efficiency = Number(k.FRACTION)
    torque = Field(k.TORQUE)
    turbine = Item(shown=False)
    fluid = Item()

    def __init__(
        self,
        *,
        speed: Given = None,
        diameter: Given = None,
        flow: Given = None,
        head: Given = None,
        pressure_rise: Given = None,
        shaft_power: Given = None,
        efficiency: Given = None,
        turbine: bool = False,
        fluid: Fluid | None = None,
    ) -> None:
        expect(turbine, "turbine", bool, "True or False")
        one_of("the head", False, head=head, pressure_rise=pressure_rise)
        medium = read_fluid(fluid)
        typed = {"speed": speed, "diameter": diameter, "flow": flow, "head": head, "pressure_rise": pressure_rise}
        known = _read(**typed, shaft_power=shaft_power, efficiency=efficiency)
        if not known:
            raise InputError('A duty needs something to go on, like tl.Duty(speed="1750 rpm", flow="800 gpm").')
        w = Working(medium.si.is_gas)
        w.given(**{SYMBOLS[name][0]: (value, SYMBOLS[name][1]) for name, value in known.items()})
        if fluid is None and any(
            v is not None and k.kind_of(Q(v)) in (k.GAS_FLOW, k.FAN_PRESSURE) for v in typed.values()
        ):
            w.note("These are a fan's units, but with no fluid= this duty is for water. For air give fluid=tl.air().")
        super().__init__(w, **_derived(w, known, turbine, medium))

    @classmethod
    def _of(cls, w: Working, known: dict[str, float], turbine: bool, fluid: Fluid) -> Self:
        """A duty from SI floats that `w` already knows by their symbols."""
        duty = cls.__new__(cls)
        Result.__init__(duty, w, **_derived(w, known, turbine, fluid))
        return duty

    @property
    def _known(self) -> dict[str, float]:
        return {name: value for name in SYMBOLS if not isinstance(value := self.si[name], Missing)}

    def _continued(self, fluid: Fluid) -> Working:
        w = Working(fluid.si.is_gas)
        w.include(self._working)
        return w

    def _needing(self, what: str, *names: str) -> Working:
        """A working that carries on from this duty's, and knows these of its values."""
        for name in names:
            if name not in self._known:
                raise NotKnown(f"{what} needs the duty's {name.replace('_', ' ')}. Give {name}= to tl.Duty.")
        w = self._continued(self.fluid)
        w.know(**{SYMBOLS[name][0]: (value, SYMBOLS[name][1]) for name, value in self._known.items()})
        return w

    @classmethod
    def from_coefficients(
        cls,
        *,
        flow: Given = None,
        head: Given = None,
        power: Given = None,
        speed: Given = None,
        diameter: Given = None,
        per: str = "radian",
        turbine: bool = False,
        fluid: Fluid | None = None,
    ) -> Self:
        """The duty with these coefficients: Q = C_Q·ωD³, H = C_H·ω²D²/g and P = C_P·ρω³D⁵.

        Coefficients read from a chart in rev/s, as Elger's are, need per="revolution", which puts n for ω.

        >>> Duty.from_coefficients(flow=0.4, speed="600 rpm", diameter="0.5 m", per="revolution").flow
        0.5000 m³/s
        """
        expect(turbine, "turbine", bool, "True or False")
        medium = read_fluid(fluid)
        known = {"speed": k.SPEED.read(speed, "speed", above=0), "diameter": k.SIZE.read(diameter, "diameter", above=0)}
        w = Working(medium.si.is_gas)
        w.given(omega=(known["speed"], k.SPEED), D=(known["diameter"], k.SIZE))
        return cls._of(
            w, known | work_from_coefficients(w, per, medium, flow=flow, head=head, power=power), turbine, medium
        )

    def similar(
        self,
        *,
        speed: Given = None,
        diameter: Given = None,
        flow: Given = None,
        head: Given = None,
        pressure_rise: Given = None,
        shaft_power: Given = None,
        speed_ratio: Given = None,
        size_ratio: Given = None,
        fluid: Fluid | None = None,
    ) -> Self:
        """The homologous duty of a geometrically similar machine: Q ∝ ωD³, H ∝ ω²D², P ∝ ρω³D⁵, at equal efficiency.

        Any two targets fix it. With one, the size is kept, or the speed if that one is the size. Ratios are new
        over old. The laws hold while the Reynolds number is high and nothing cavitates.

        >>> Duty(speed="1200 rpm", flow="1500 gpm", head="180 ft").similar(flow="1800 gpm").speed
        1440 rpm
        """
        medium = self.fluid if fluid is None else read_fluid(fluid)
        one_of("the speed", False, speed=speed, speed_ratio=speed_ratio)
        one_of("the size", False, diameter=diameter, size_ratio=size_ratio)
        one_of("the head", False, head=head, pressure_rise=pressure_rise)
        targets = _read(
            diameter=diameter, speed=speed, flow=flow, head=head, pressure_rise=pressure_rise, shaft_power=shaft_power
        )
        ratios = {
            name: k.NUMBER.read(value, argument, above=0)
            for name, argument, value in (("diameter", "size_ratio", size_ratio), ("speed", "speed_ratio", speed_ratio))
            if value is not None
        }
        count = len(targets) + len(ratios)
        if count > 2 or (not count and fluid is None):
            raise InputError(
                f"similar takes one or two targets, like diameter= and head=, not {count}. "
                "Size and speed are all that can change, so two targets fix the rest."
            )
        w = self._continued(medium)
        densities = None if medium is self.fluid else (self.fluid.si.density, medium.si.density)
        return self._of(w, work_similar(w, self._known, targets, ratios, densities), self.turbine, medium)

    def trimmed(self, *, diameter: Given = None, flow: Given = None, head: Given = None, ratio: Given = None) -> Self:
        """The duty with the impeller cut down in the same casing, at the same speed: Q ∝ D, H ∝ D², P ∝ D³.

        Give one target, or the `ratio` of diameters. A rule of thumb for cuts of up to about 20 %.

        >>> Duty(diameter="200 mm", head="50 m").trimmed(head="40.5 m").diameter
        180.0 mm
        """
        one_of("the trim", diameter=diameter, flow=flow, head=head, ratio=ratio)
        share = None if ratio is None else k.NUMBER.read(ratio, "ratio", above=0)
        w = self._continued(self.fluid)
        known = work_trim(w, self._known, _read(diameter=diameter, flow=flow, head=head), share)
        return self._of(w, known, self.turbine, self.fluid)

    def coefficients(self, per: str = "radian") -> Coefficients:
        """C_Q = Q/(ωD³), C_H = gH/(ω²D²) and C_P = P/(ρω³D⁵), with ω in rad/s, or per="revolution" with n in rev/s.

        >>> round(Duty(flow="0.5 m^3/s", speed="600 rpm", diameter="0.5 m").coefficients(per="revolution").flow, 6)
        0.4
        """
        return work_coefficients(self._needing("A coefficient", "speed", "diameter"), per, self._known, self.fluid)

    def specific_speed(self) -> SpecificSpeed:
        """A pump's or fan's specific speed, ω·√Q/(gH)^¾, in every usual form, and the type that suits it.

        It is meant for the best-efficiency point, with the head of one stage.

        >>> round(Duty(speed="1750 rpm", flow="400 gpm", head="81 ft").specific_speed().us)
        1296
        """
        return pump_speed(self._needing("Specific speed", "speed", "flow", "head"))

    def turbine_specific_speed(self) -> SpecificSpeed:
        """A turbine's specific speed, ω·√(P/ρ)/(gH)^(5/4), in every usual form, and the type that suits it.

        It is meant for the best-efficiency point, with the net head and the power of one runner.

        >>> Duty(speed="180 rpm", shaft_power="119 MW", head="105 m").turbine_specific_speed().machine_type
        'francis'
        """
        w = self._needing("A turbine's specific speed", "speed", "shaft_power", "head")
        if not self.turbine and "efficiency" in self._known:
            w.note("This duty's shaft power and efficiency are a pump's. For a turbine give turbine=True to tl.Duty.")
        return turbine_speed(w, self.fluid.si.density)


def _read(**typed: Given) -> dict[str, float]:
    held = {}
    for name, value in typed.items():
        if value is not None:
            read = k.pressure_difference if name == "pressure_rise" else SYMBOLS[name][1].read
            held[name] = read(value, name, above=0, **({"most": 1} if name == "efficiency" else {}))
    return held


def _derived(w: Working, known: dict[str, float], turbine: bool, fluid: Fluid) -> dict[str, Any]:
    """Every field of a duty, from the values that `w` knows."""
    values: dict[str, Any] = dict(known)
    output, intake = ("P", "P_h") if turbine else ("P_h", "P")

    def derive(name: str, needs: str, equation: str, title: str) -> None:
        if name not in values and all(need in values for need in needs.split()):
            values[name] = w.let(equation, Duty._fields[name].kind or k.NUMBER, title)

    if fluid.si.known.density is not None:
        record = w.given if known.keys() & {"head", "pressure_rise"} else w.know
        record(rho=(fluid.si.density, k.DENSITY))
        values["rho"] = w["rho"]
    derive("head", "pressure_rise rho", "H = Delta_p / (rho * g)", "Head")
    if not turbine:
        derive("pressure_rise", "head rho", "Delta_p = rho * g * H", "Pressure rise")
    derive("hydraulic_power", "flow head rho", "P_h = rho * g * Q * H", "Hydraulic power")
    if {"hydraulic_power", "shaft_power", "efficiency"} <= values.keys():
        stated, implied = values["efficiency"], w[output] / w[intake]
        if abs(implied / stated - 1) > 1e-9:
            del values["efficiency"]
        if abs(implied / stated - 1) > 0.01:
            w.note(
                f"The data contradict each other: flow, head and shaft power give an efficiency of "
                f"{k.FRACTION.show(implied, 3)}, not the stated {k.FRACTION.show(stated, 3)}, which was set aside."
            )
    derive("efficiency", "hydraulic_power shaft_power", f"eta = {output} / {intake}", "Efficiency")
    times, over = ("*", "/") if turbine else ("/", "*")
    derive("shaft_power", "hydraulic_power efficiency", f"P = P_h {times} eta", "Shaft power")
    derive("hydraulic_power", "shaft_power efficiency", f"P_h = P {over} eta", "Hydraulic power")
    derive("flow", "hydraulic_power head rho", "Q = P_h / (rho * g * H)", "Flow")
    derive("head", "hydraulic_power flow rho", "H = P_h / (rho * g * Q)", "Head")
    if not turbine:
        derive("pressure_rise", "head rho", "Delta_p = rho * g * H", "Pressure rise")
    derive("torque", "shaft_power speed", "T = P / omega", "Torque")
    if values.get("efficiency", 0) > 1:
        advice = "Check the data and their units" + ("." if turbine else ", and for a turbine give turbine=True.")
        w.note(f"The efficiency is over 100 %, which cannot be. {advice}")
    why = "it was not given, and does not follow from what was" if "rho" in values else "the fluid has no density"
    return {name: values.get(name, Missing(why)) for name in Duty._fields} | {"turbine": turbine, "fluid": fluid}
