"""One duty of a pump, fan or turbine, and the duties that the scaling laws give from it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from turbolab.core.equations.keywords import by_name, documented, read, takes
from turbolab.core.equations.solution import Solution
from turbolab.core.equations.solve import solve
from turbolab.core.equations.solved import Solved, solution_of
from turbolab.core.equations.table import Machine
from turbolab.core.errors import InputError, NotKnown, expect, one_of
from turbolab.core.results import Deferred, Item, Missing, V, carried_on
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import Given
from turbolab.core.working.sheet import Working
from turbolab.physics import blocks, stubs
from turbolab.physics.fluid import Fluid, read_fluid
from turbolab.physics.scaling.coefficients import Coefficients, work_coefficients, work_from_coefficients
from turbolab.physics.scaling.duty_table import table
from turbolab.physics.scaling.laws import SYMBOLS, work_similar, work_trim
from turbolab.physics.scaling.specific_speed import SpecificSpeed, TurbineSpecificSpeed, pump_speed, turbine_speed

DUTY = table(turbine=False, double_suction=False)
_MUCH_THICKER = 20  # times the kinematic viscosity: a rule of thumb, which lets a test in air stand for water


class Duty(stubs.DutyQuantities[V], machine=DUTY):
    """What one machine does at one point, from whatever is given: P_h = ρgQH, Δp = ρgH and P = ωT.

    Efficiency is P_h/P for a pump or fan, and P/P_h for a turbine. If flow, head and shaft power are all given, they
    set it. The fluid is incompressible. The equations below are a pump's.

    Parameters
    ----------
    turbine : bool
        Whether the machine gives power. Its specific speeds are then formed with the shaft power.
    double_suction : bool
        Whether the rotor has two eyes. The specific speeds then take half of the flow or power.
    fluid : Fluid, optional
        Water at 20 °C, unless this or `density` is given.
    **quantities
        Any of the table's. Each is also an attribute.

    Examples
    --------
    >>> Duty(flow="50 L/s", head="30 m", efficiency="75 %").shaft_power
    19.58 kW
    >>> round(Duty(flow="150 L/s", head="156 m", speed="1000 rpm", metric_specific_speed=20).stages)
    3
    """

    si: "Duty[float]"
    _title = "Duty"
    turbine = Item[bool](shown=False)
    double_suction = Item[bool](shown=False)
    fluid = Item[Fluid]()

    @takes(DUTY)
    def __init__(
        self, *, turbine: bool = False, double_suction: bool = False, fluid: Fluid | None = None, **quantities: Given
    ) -> None:
        expect(turbine, "turbine", bool, "True or False")
        expect(double_suction, "double_suction", bool, "True or False")
        given = by_name(DUTY, read(DUTY, quantities))
        w = Working()
        for note in blocks.fan_units_note(quantities, fluid, "duty"):
            w.note(note)
        made = duty_si(turbine=turbine, double_suction=double_suction, fluid=fluid, before=w, **given)
        vars(self).update(vars(made))  # a class cannot return the result that its SI function makes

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
    ) -> "Duty":
        """The duty with these coefficients: Q = C_Q·ωD³, H = C_H·ω²D²/g and P = C_P·ρω³D⁵.

        Parameters
        ----------
        flow, head, power : number
            C_Q, C_H and C_P. Give at least one.
        speed : shaft speed
            ω.
        diameter : length
            D.
        per : str
            "radian", or "revolution" for coefficients from a chart in rev/s, as Elger's are. That puts n for ω.
        turbine : bool
            Whether the machine gives power.
        fluid : Fluid
            Water at 20 °C if left out.

        Returns
        -------
        Duty
            With the efficiency too, if all three coefficients are given.

        Examples
        --------
        >>> Duty.from_coefficients(flow=0.4, speed="600 rpm", diameter="0.5 m", per="revolution").flow
        0.5000 m³/s
        """
        expect(turbine, "turbine", bool, "True or False")
        medium = read_fluid(fluid)
        known = {"speed": k.SPEED.read(speed, "speed", above=0), "diameter": k.SIZE.read(diameter, "diameter", above=0)}
        w = Working(medium.si.is_gas)
        w.given(omega=(known["speed"], k.SPEED), D=(known["diameter"], k.SIZE))
        known |= work_from_coefficients(w, per, medium, flow=flow, head=head, power=power)
        return duty_si(turbine=turbine, double_suction=False, fluid=medium, before=w, **known)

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
    ) -> "Duty":
        """The homologous duty of a geometrically similar machine: Q ∝ ωD³, H ∝ ω²D², P ∝ ρω³D⁵, at equal efficiency.

        Any two targets fix it. With one, the size is kept, or the speed if that one is the size. Ratios are new
        over old. The laws hold while the Reynolds number is high and nothing cavitates.

        Parameters
        ----------
        speed : shaft speed
            A target.
        diameter : length
            A target.
        flow : volume flow
            A target.
        head : head
            A target.
        pressure_rise : pressure
            A target, in place of `head`.
        shaft_power : power
            A target.
        speed_ratio, size_ratio : number
            In place of `speed` and `diameter`.
        fluid : Fluid
            The new machine's, if it is another.

        Returns
        -------
        Duty
            The new machine's.

        Examples
        --------
        >>> Duty(speed="1200 rpm", flow="1500 gpm", head="180 ft").similar(flow="1800 gpm").speed
        1440 rpm
        """
        medium = self.fluid if fluid is None else read_fluid(fluid)
        one_of("the speed", required=False, speed=speed, speed_ratio=speed_ratio)
        one_of("the size", required=False, diameter=diameter, size_ratio=size_ratio)
        one_of("the head", required=False, head=head, pressure_rise=pressure_rise)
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
        w = Working(medium.si.is_gas)
        viscosities = self.fluid.si.known.kinematic_viscosity, medium.si.known.kinematic_viscosity
        if viscosities[0] and viscosities[1] and viscosities[1] > _MUCH_THICKER * viscosities[0]:
            w.note(
                "The new fluid is far more viscous, and the scaling laws ignore viscosity. Unless the Reynolds number "
                "stays high, the efficiency will be lower than this."
            )
        densities = None if medium is self.fluid else (self.fluid.si.density, medium.si.density)
        return following(self, w, work_similar(w, scaled_values(self), targets, ratios, densities), medium)

    def trimmed(self, *, diameter: Given = None, flow: Given = None, head: Given = None, ratio: Given = None) -> "Duty":
        """The duty with the impeller cut down in the same casing, at the same speed: Q ∝ D, H ∝ D², P ∝ D³.

        Give one target, or the `ratio` of diameters. A rule of thumb for cuts of up to about 20 %.

        Parameters
        ----------
        diameter : length
            The trimmed diameter.
        flow : volume flow
            The flow wanted.
        head : head
            The head wanted.
        ratio : number
            The trimmed diameter over the present one.

        Returns
        -------
        Duty
            The trimmed machine's.

        Examples
        --------
        >>> Duty(diameter="200 mm", head="50 m").trimmed(head="40.5 m").diameter
        180.0 mm
        """
        one_of("the trim", diameter=diameter, flow=flow, head=head, ratio=ratio)
        share = None if ratio is None else k.NUMBER.read(ratio, "ratio", above=0)
        w = Working(self.fluid.si.is_gas)
        known = work_trim(w, scaled_values(self), _read(diameter=diameter, flow=flow, head=head), share)
        return following(self, w, known, self.fluid)

    def coefficients(self, per: str = "radian") -> Coefficients:
        """C_Q = Q/(ωD³), C_H = gH/(ω²D²) and C_P = P/(ρω³D⁵), with ω in rad/s, or per="revolution" with n in rev/s.

        Parameters
        ----------
        per : str
            "radian" or "revolution".

        Returns
        -------
        Coefficients
            Those of `.flow`, `.head` and `.power` that the duty gives.

        Examples
        --------
        >>> round(Duty(flow="0.5 m^3/s", speed="600 rpm", diameter="0.5 m").coefficients(per="revolution").flow, 6)
        0.4
        """
        w, known = _sheet_for(self, "A coefficient", "speed", "diameter"), scaled_values(self)
        values = work_coefficients(w, per, known, self.fluid)
        return Coefficients(carried_on(self, w, *known.keys() - {"efficiency", "pressure_rise"}), **values)

    def specific_speed(self) -> SpecificSpeed:
        """A pump's or fan's specific speed, ω·√Q/(gH)^¾, in every usual form, and the type that suits it.

        It is meant for the best-efficiency point. It takes the head of one stage and the flow of one eye.

        Returns
        -------
        SpecificSpeed
            `.dimensionless`, `.per_revolution`, `.us`, `.metric` and `.machine_type`.

        Examples
        --------
        >>> round(Duty(speed="1750 rpm", flow="400 gpm", head="81 ft").specific_speed().us)
        1296
        """
        w = _sheet_for_one_rotor(self, "Specific speed", "flow")
        values = pump_speed(w)
        if self.turbine:  # advice on the choice of a pump would mislead
            w.notes[:] = [
                "This is the specific speed by flow, and the type is that of a pump for this duty. A turbine is judged "
                "by its power: use .turbine_specific_speed()."
            ]
        return SpecificSpeed(carried_on(self, w, "speed", "flow", "head"), **values)

    def turbine_specific_speed(self) -> SpecificSpeed:
        """A turbine's specific speed, ω·√(P/ρ)/(gH)^(5/4), in every usual form, and the type that suits it.

        It is meant for the best-efficiency point, with the net head and the power of one runner.

        Returns
        -------
        SpecificSpeed
            `.dimensionless`, `.per_revolution`, `.us`, `.metric` and `.machine_type`.

        Examples
        --------
        >>> Duty(speed="180 rpm", shaft_power="119 MW", head="105 m").turbine_specific_speed().machine_type
        'francis'
        """
        w = _sheet_for_one_rotor(self, "A turbine's specific speed", "shaft_power")
        if not self.turbine and "efficiency" in scaled_values(self):
            w.note("This duty's shaft power and efficiency are a pump's. For a turbine give turbine=True to tl.Duty.")
        values = turbine_speed(w, self.fluid.si.density)
        return TurbineSpecificSpeed(carried_on(self, w, "speed", "shaft_power", "head"), **values)


Duty.__doc__ = documented(Duty.__doc__, DUTY)


def duty_si(
    *,
    turbine: bool = False,
    double_suction: bool = False,
    fluid: Fluid | None = None,
    before: Working | Deferred | None = None,
    **given: float,
) -> Duty:
    """`Duty` on SI floats, which are not checked against their ranges. Its working carries on from `before`."""
    known, medium = blocks.with_density(given, fluid)
    solution = _solved(table(turbine=turbine, double_suction=double_suction), known, medium)
    solution.notes += blocks.shared_out_note(solution, double_suction=double_suction)
    solution.notes += blocks.compressed_note(solution, medium)
    duty = Duty.__new__(Duty)
    again = partial(duty_si, turbine=turbine, double_suction=double_suction, fluid=fluid, before=before, **given)
    Solved.__init__(duty, solution, again, before=before, turbine=turbine, double_suction=double_suction, fluid=medium)
    return duty


def _solved(machine: Machine, known: Mapping[str, float], fluid: Fluid) -> Solution:
    """Books often state an efficiency beside the three values that fix it. It then gives way to them."""
    solved = partial(solve, machine, gas=fluid.si.is_gas)
    three = ({"flow", "mass_flow"}, {"head", "pressure_rise"}, {"shaft_power", "torque"})
    if "efficiency" in known and all(names & known.keys() for names in three):
        solution = solved({name: value for name, value in known.items() if name != "efficiency"})
        stated, implied = known["efficiency"], solution.get("efficiency")
        if implied is not None and abs(implied / stated - 1) > 1e-9:
            if abs(implied / stated - 1) > 0.01:
                solution.notes.insert(
                    0,
                    "The data contradict each other: flow, head and shaft power give an efficiency of "
                    f"{k.FRACTION.show(implied, 3)}, not the stated {k.FRACTION.show(stated, 3)}, which was set aside.",
                )
            return solution
    return solved(known)


def scaled_values(duty: Duty[Any]) -> dict[str, float]:
    """Those of the duty's SI values that the scaling laws carry over."""
    return {name: value for name in SYMBOLS if not isinstance(value := duty.si[name], Missing)}


def require(duty: Duty[Any], what: str, *names: str) -> None:
    """Refuse a duty that lacks any of the values that `what` needs."""
    for name in names:
        if isinstance(duty.si[name], Missing):
            raise NotKnown(f"{what} needs the duty's {name.replace('_', ' ')}. Give {name}= to tl.Duty.")


def following(duty: Duty[Any], w: Working, values: Mapping[str, float], fluid: Fluid) -> Duty:
    """The duty with the `values` that `w` found from `duty`, of a machine that is built as that one is."""
    solution = solution_of(duty)
    built = {name: duty.si[name] for name in ("stages", "count") if solution.origin(name) in ("given", "found")}
    before = carried_on(duty, w, *scaled_values(duty))
    return duty_si(
        turbine=duty.turbine, double_suction=duty.double_suction, fluid=fluid, before=before, **built, **values
    )


def _sheet_for(duty: Duty[Any], what: str, *names: str) -> Working:
    """A fresh working that knows the duty's values, of which `what` needs these."""
    require(duty, what, *names)
    w = Working(duty.fluid.si.is_gas)
    w.know(**{SYMBOLS[name][0]: (value, SYMBOLS[name][1]) for name, value in scaled_values(duty).items()})
    return w


def _sheet_for_one_rotor(duty: Duty[Any], what: str, output: str) -> Working:
    """A working that knows the speed, and the head and the flow or shaft power of one stage and one eye."""
    w = _sheet_for(duty, what, "speed", output, "head")
    if (stages := duty.si.stages) != 1:
        w.given(z_s=(stages, k.NUMBER))
        w.know(H_all=(w["H"], k.HEAD))
        w.let("H = H_all / z_s", k.HEAD, "Head of one stage")
        if output == "shaft_power":
            w.know(P_all=(w["P"], k.POWER))
            w.let("P = P_all / z_s", k.POWER, "Shaft power of one stage")
    if duty.double_suction:
        symbol, kind = SYMBOLS[output]
        w.know(**{f"{symbol}_both": (w[symbol], kind)})
        w.let(f"{symbol} = {symbol}_both / 2", kind, "The share of one eye")
    return w


def _read(**typed: Given) -> dict[str, float]:
    """The targets of a scaling law that were given."""
    targets = {name: value for name, value in typed.items() if value is not None}
    return read(DUTY, targets) if targets else {}
