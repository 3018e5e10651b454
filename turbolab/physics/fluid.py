"""Fluids: water, air, and any other from its properties."""

from dataclasses import dataclass, field, replace
from functools import cache

from turbolab.core.errors import InputError, NotKnown, expect, one_of
from turbolab.core.inner import Outer, wrap
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, G, Given, Q, Quantity, has_mark
from turbolab.core.units.typed import Assumed
from turbolab.core.working.sheet import Working

AIR_CONSTANT = 287.05  # J/(kg·K), dry air
_AIR_MOLAR_MASS = 0.0289586  # kg/mol
PROPERTY_KINDS = {
    "density": k.DENSITY,
    "viscosity": k.VISCOSITY,
    "kinematic_viscosity": k.KINEMATIC_VISCOSITY,
    "vapor_pressure": k.PRESSURE,
    "temperature": k.TEMPERATURE,
    "pressure": k.PRESSURE,
}
_SYMBOLS = {"density": "rho", "kinematic_viscosity": "nu", "vapor_pressure": "p_v"}


@dataclass(frozen=True, kw_only=True)
class Properties:
    """A fluid's properties in SI, with None for each that is not known."""

    density: float | None = None
    viscosity: float | None = None
    kinematic_viscosity: float | None = None
    vapor_pressure: float | None = None
    temperature: float | None = None
    pressure: float | None = None

    def as_dict(self) -> dict[str, float]:
        """Those that are known, by name."""
        return {name: value for name in PROPERTY_KINDS if (value := getattr(self, name)) is not None}

    def completed(self) -> "Properties":
        """With the third of ρ, μ and ν = μ/ρ found from the other two."""
        rho, mu, nu = self.density, self.viscosity, self.kinematic_viscosity
        if rho and mu and nu and abs(mu / rho / nu - 1) > 0.02:
            implied = k.KINEMATIC_VISCOSITY.show(mu / rho)
            raise InputError(
                f"viscosity / density is {implied}, which contradicts kinematic_viscosity. Give two of the three."
            )
        if rho and mu and not nu:
            return replace(self, kinematic_viscosity=mu / rho)
        if rho and nu and not mu:
            return replace(self, viscosity=nu * rho)
        if mu and nu and not rho:
            return replace(self, density=mu / nu)
        return self


class _Needed:
    """A property in SI, or an error that says how to supply it."""

    def __init__(self, advice: str) -> None:
        self.advice = advice

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, fluid: "FluidSI", owner: type) -> float:
        value = self if fluid is None else getattr(fluid.known, self.name)
        if value is None:
            words = self.name.replace("_", " ")
            raise NotKnown(f"The fluid's {words} is needed here but was not given. {self.advice}.")
        return value


@dataclass(frozen=True)
class FluidSI:
    """`fluid.si.density` is a float or an error that says how to supply it; `fluid.si.known.density` may be None."""

    known: Properties
    name: str = "Fluid"
    origins: dict[str, Working] = field(default_factory=dict, compare=False)  # how each came from what was typed
    notes: tuple[str, ...] = ()

    density = _Needed('Give tl.Fluid a density, like density="998 kg/m^3"')
    viscosity = _Needed('Give tl.Fluid a viscosity, like viscosity="0.001 Pa s"')
    kinematic_viscosity = _Needed(
        'Give tl.Fluid a kinematic_viscosity, like kinematic_viscosity="1e-6 m^2/s", or both density= and viscosity='
    )
    vapor_pressure = _Needed('Give tl.Fluid a vapor_pressure, like vapor_pressure="2.34 kPa"')
    temperature = _Needed("Only tl.water and tl.air know their state")
    pressure = _Needed("Only tl.water and tl.air know their state")

    @property
    def is_gas(self) -> bool:
        """Whether it is too light to be a liquid."""
        return self.known.density is not None and self.known.density < 50

    def state(self, w: Working, name: str) -> float:
        """Bring "density", "kinematic_viscosity" or "vapor_pressure" into a working as rho, nu or p_v."""
        value = getattr(self, name)
        if name in self.origins:
            w.include_once(self.origins[name])
        w.given(**{_SYMBOLS[name]: (value, PROPERTY_KINDS[name])})
        for note in self.notes:
            w.note(note)
        return value

    def note_compression(self, w: Working, rise: float) -> None:
        """Warn of a rise in pressure that a gas cannot take at constant density."""
        if self.is_gas and rise > 0.05 * (self.known.pressure or ATMOSPHERE):
            w.note(
                "The pressure rise is over 5 % of the gas's own pressure, so its density is not constant, as it is "
                "taken to be here. Check the unit; for so large a rise use tl.compressor."
            )


class Fluid(Outer[FluidSI]):
    """A fluid of constant properties. One that is left out is an error only where it is needed.

    ρ = specific_gravity × 1000 kg/m³ = specific_weight / g, and ν = μ / ρ.

    Parameters
    ----------
    density : density, optional
    viscosity : dynamic viscosity, optional
    vapor_pressure : absolute pressure, optional
    specific_gravity : float, optional
        In place of `density`.
    specific_weight : weight per volume, optional
        In place of `density`.
    kinematic_viscosity : kinematic viscosity, optional

    Examples
    --------
    >>> Fluid(specific_gravity=0.8, viscosity="2 cP").kinematic_viscosity
    2.500e-6 m²/s
    """

    def __init__(
        self,
        *,
        density: Given = None,
        viscosity: Given = None,
        vapor_pressure: Given = None,
        specific_gravity: Given = None,
        specific_weight: Given = None,
        kinematic_viscosity: Given = None,
    ) -> None:
        w = Working()
        known: dict[str, float] = {}
        densities = {"density": density, "specific_gravity": specific_gravity, "specific_weight": specific_weight}
        one_of("the density", required=False, **densities)
        if density is not None:
            known["density"] = k.DENSITY.read(density, "density", above=0)
        if specific_gravity is not None:
            w.given(SG=(k.NUMBER.read(specific_gravity, "specific_gravity", above=0, most=25), k.NUMBER))
            w.assume("specific gravity is relative to water at 4 °C", rho_w=(1000.0, k.DENSITY))
            known["density"] = w.let("rho = SG * rho_w", k.DENSITY, "Density")
        if specific_weight is not None:
            w.given(gamma=(k.SPECIFIC_WEIGHT.read(specific_weight, "specific_weight", above=0), k.SPECIFIC_WEIGHT))
            known["density"] = w.let("rho = gamma / g", k.DENSITY, "Density")
        for name, value in (("viscosity", viscosity), ("kinematic_viscosity", kinematic_viscosity)):
            if value is not None:
                known[name] = PROPERTY_KINDS[name].read(value, name, above=0)
        if vapor_pressure is not None:
            known["vapor_pressure"] = k.absolute_pressure(vapor_pressure, "vapor_pressure")
        origins = {"density": w}
        if "density" in known and viscosity is not None and kinematic_viscosity is None:
            origins["kinematic_viscosity"] = own = Working()
            own.include(w)
            own.given(mu=(known["viscosity"], k.VISCOSITY), rho=(known["density"], k.DENSITY))
            known["kinematic_viscosity"] = own.let("nu = mu / rho", k.KINEMATIC_VISCOSITY, "Kinematic viscosity")
        super().__init__(FluidSI(Properties(**known).completed(), origins=origins))

    @property
    def density(self) -> Quantity:
        """ρ."""
        return k.DENSITY.quantity(self.si.density)

    @property
    def viscosity(self) -> Quantity:
        """The dynamic viscosity, μ."""
        return k.VISCOSITY.quantity(self.si.viscosity)

    @property
    def kinematic_viscosity(self) -> Quantity:
        """ν = μ / ρ."""
        return k.KINEMATIC_VISCOSITY.quantity(self.si.kinematic_viscosity)

    @property
    def vapor_pressure(self) -> Quantity:
        """The absolute pressure at which the liquid boils."""
        return k.PRESSURE.quantity(self.si.vapor_pressure)

    @property
    def temperature(self) -> Quantity:
        """The temperature of `water` or `air`."""
        return k.TEMPERATURE.quantity(self.si.temperature)

    @property
    def pressure(self) -> Quantity:
        """The absolute pressure of `air`."""
        return k.PRESSURE.quantity(self.si.pressure)

    @property
    def specific_gravity(self) -> float:
        """ρ over 1000 kg/m³."""
        return self.si.density / 1000

    @property
    def specific_weight(self) -> Quantity:
        """ρg."""
        return k.SPECIFIC_WEIGHT.quantity(self.si.density * G)

    @property
    def _title(self) -> str:  # type: ignore[override]
        return self.si.name

    def _rows(self) -> list[tuple[str, str]]:
        known = self.si.known.as_dict().items()
        return [(name.replace("_", " "), PROPERTY_KINDS[name].show(value, trim=False)) for name, value in known]

    def _warnings(self) -> list[str]:
        return list(self.si.notes)


def note_fan_units(w: Working, subject: str, *typed: Given) -> None:
    """For a `subject` that was given no fluid: warn if any of these values is in cfm or inches of water."""
    if any(value is not None and k.kind_of(Q(value)) in (k.GAS_FLOW, k.FAN_PRESSURE) for value in typed):
        advice = "For air use tl.Fan" if subject == "pump" else "For air give fluid=tl.air()"
        w.note(f"These are a fan's units, but with no fluid= this {subject} is for water. {advice}.")


def fluid_of(name: str = "Fluid", **properties: float) -> Fluid:
    """A fluid from SI floats, named as in `Properties`."""
    return wrap(Fluid, FluidSI(Properties(**properties).completed(), name))


def water(temperature: Given = "20 degC") -> Fluid:
    """Liquid water from 0 to 350 °C, by the IAPWS formulations for density, viscosity and vapor pressure.

    It is at 1 atm, or at its vapor pressure if that is higher, so it is never steam.

    Parameters
    ----------
    temperature : temperature, optional

    Returns
    -------
    Fluid

    Examples
    --------
    >>> water("25 degC").density, water("212 degF").vapor_pressure
    (997.0 kg/m³, 101.4 kPa)
    """
    return water_at(k.TEMPERATURE.read(temperature, "temperature", least=273.15 - 1e-11, most=623.15))


def water_at(kelvin: float) -> Fluid:
    """`water` at a temperature in K."""
    from chemicals.iapws import Psat_IAPWS, iapws97_region1_rho  # deferred: slow to import
    from chemicals.viscosity import mu_IAPWS

    vapor = Psat_IAPWS(kelvin)
    density = iapws97_region1_rho(kelvin, max(ATMOSPHERE, vapor))
    viscosity = mu_IAPWS(kelvin, density)
    properties = _looked_up(f"water at {_degrees(kelvin)}", density, viscosity, vapor_pressure=vapor)
    return fluid_of("Water", **properties, temperature=kelvin)


def _degrees(kelvin: float) -> str:
    celsius, fahrenheit = (k.TEMPERATURE.scale_for(unit).format(kelvin, trim=True) for unit in ("degC", "degF"))
    return f"{celsius} ({fahrenheit})"


def _looked_up(state: str, density: float, viscosity: float, **others: float) -> dict[str, float]:
    """Properties that the working lists as assumed, under the name of their state."""
    properties = {"density": density, "viscosity": viscosity, "kinematic_viscosity": viscosity / density, **others}
    return {name: Assumed(value, state) for name, value in properties.items()}


def air(temperature: Given = None, pressure: Given = None, *, altitude: Given = None) -> Fluid:
    """Dry air as an ideal gas, ρ = p / (R T), with the viscosity of Lemmon and Jacobsen; from −100 to 1000 °C.

    What is left out comes from the 1976 standard atmosphere at `altitude`: at sea level, 15 °C and 1 atm. At a
    pressure so high that real air's density is over 2 % from the ideal, results say so.

    Parameters
    ----------
    temperature : temperature, optional
    pressure : absolute pressure, optional
        Up to 2000 MPa.
    altitude : length, optional
        In place of `pressure`, from −610 m to 30 km.

    Returns
    -------
    Fluid

    Examples
    --------
    >>> air("15 degC", pressure="1 atm").density, air(altitude="2000 m").density
    (1.225 kg/m³, 1.007 kg/m³)
    """
    one_of("the pressure", required=False, pressure=pressure, altitude=altitude)
    kelvin, pascal = (288.15, ATMOSPHERE) if altitude is None else standard_atmosphere(read_altitude(altitude))
    if temperature is not None:
        kelvin = k.TEMPERATURE.read(temperature, "temperature", least=173.15 - 1e-11, most=1273.15)
    if pressure is not None:
        pascal = k.absolute_pressure(pressure, "pressure")
    if pascal == 0:
        raise InputError('pressure is absolute and must be above 0. For the open air type pressure="1 atm".')
    if pascal > 2e9:
        raise InputError(f"pressure must be at most 2000 MPa, not {k.PRESSURE.show(pascal)}. Check its unit.")
    return air_at(kelvin, pascal)


def air_at(kelvin: float, pascal: float) -> Fluid:
    """`air` at a temperature in K and a pressure in Pa."""
    from chemicals.air import lemmon2000_rho
    from chemicals.viscosity import mu_air_lemmon

    density = pascal / (AIR_CONSTANT * kelvin)
    real = lemmon2000_rho(kelvin, pascal) * _AIR_MOLAR_MASS if pascal > 2 * ATMOSPHERE else density
    viscosity = mu_air_lemmon(kelvin, real / _AIR_MOLAR_MASS)
    state = f"dry air at {_degrees(kelvin)} and {pascal / ATMOSPHERE:.4g} atm"
    ideal = fluid_of("Air", **_looked_up(state, density, viscosity), temperature=kelvin, pressure=pascal)
    if abs(density / real - 1) < 0.02:
        return ideal
    note = f"Air at this pressure is not an ideal gas, as it is taken to be: its real density is {real:.4g} kg/m³."
    return wrap(Fluid, replace(ideal.si, notes=(note,)))


def read_altitude(altitude: Given) -> float:
    """A height above sea level in m, within the standard atmosphere's range."""
    return k.LENGTH.read(altitude, "altitude", least=-610, most=30000)


def read_atmosphere(atmosphere: Given, altitude: Given) -> float:
    """The local air pressure in Pa, from either argument; 1 atm if neither is given."""
    if one_of("the air pressure", required=False, atmosphere=atmosphere, altitude=altitude) == "atmosphere":
        pressure = k.PRESSURE.read(atmosphere, "atmosphere", above=0)
        if has_mark(Q(atmosphere), "gauge"):
            raise InputError('atmosphere is an absolute pressure, like atmosphere="101.3 kPa", not a gauge one.')
        return pressure
    return ATMOSPHERE if altitude is None else standard_atmosphere(read_altitude(altitude))[1]


def standard_atmosphere(metres: float) -> tuple[float, float]:
    """Temperature in K and pressure in Pa at a height above sea level."""
    from fluids.atmosphere import ATMOSPHERE_1976

    state = ATMOSPHERE_1976(metres)
    return state.T, state.P


@cache
def default_fluid(gas: bool = False) -> Fluid:
    """Water at 20 °C, or for a gas, air at 15 °C and 1 atm."""
    return air_at(288.15, ATMOSPHERE) if gas else water_at(293.15)


def read_fluid(fluid: Fluid | None, gas: bool = False) -> Fluid:
    """The `fluid=` argument, or the default: water at 20 °C, or for a gas, air at 15 °C and 1 atm."""
    if fluid is None:
        return default_fluid(gas)
    expect(fluid, "fluid", Fluid, 'a fluid such as tl.water("25 degC"), tl.air("15 degC") or tl.Fluid(...)')
    return fluid
