"""Fluids: water, air, and any other from its properties."""

from functools import cache
from typing import Any

from turbolab.core.errors import InputError, NotKnown, expect, one_of
from turbolab.core.results import Tabled
from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import ATMOSPHERE, G, Given, Q, has_mark

AIR_CONSTANT = 287.05  # J/(kg·K), dry air
_PROPERTIES = {
    "density": k.DENSITY,
    "viscosity": k.VISCOSITY,
    "kinematic_viscosity": k.KINEMATIC_VISCOSITY,
    "vapor_pressure": k.PRESSURE,
    "temperature": k.TEMPERATURE,
    "pressure": k.PRESSURE,
}


class Fluid(Tabled):
    """A fluid of constant properties. One that is left out is an error only where it is needed.

    ρ = specific_gravity × 1000 kg/m³ = specific_weight / g, and ν = μ / ρ. The vapor pressure is absolute.

    >>> Fluid(specific_gravity=0.8, viscosity="2 cP").kinematic_viscosity
    2.500e-6 m²/s
    """

    _title = "Fluid"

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
        held: dict[str, float] = {}
        one_of(
            "the density", False, density=density, specific_gravity=specific_gravity, specific_weight=specific_weight
        )
        if density is not None:
            held["density"] = k.DENSITY.read(density, "density", above=0)
        if specific_gravity is not None:
            held["density"] = 1000 * k.NUMBER.read(specific_gravity, "specific_gravity", above=0, most=25)
        if specific_weight is not None:
            held["density"] = k.SPECIFIC_WEIGHT.read(specific_weight, "specific_weight", above=0) / G
        if viscosity is not None:
            held["viscosity"] = k.VISCOSITY.read(viscosity, "viscosity", above=0)
        if kinematic_viscosity is not None:
            held["kinematic_viscosity"] = k.KINEMATIC_VISCOSITY.read(
                kinematic_viscosity, "kinematic_viscosity", above=0
            )
        if vapor_pressure is not None:
            held["vapor_pressure"] = k.absolute_pressure(vapor_pressure, "vapor_pressure")
        self._held = _completed(held)

    @classmethod
    def _of(cls, title: str = "Fluid", **held: float) -> "Fluid":
        """A fluid from SI floats."""
        fluid = cls()
        fluid._title, fluid._held = title, _completed(held)
        return fluid

    def _need(self, name: str) -> float:
        """A property in SI, or an error that says how to supply it."""
        if name not in self._held:
            example = "2.34 kPa" if name == "vapor_pressure" else _PROPERTIES[name].example
            advice = f'Give tl.Fluid a {name}, like {name}="{example}"'
            if name == "kinematic_viscosity":
                advice += ", or both density= and viscosity="
            if name in ("temperature", "pressure"):
                advice = "Only tl.water and tl.air know their state"
            raise NotKnown(f"The fluid's {name.replace('_', ' ')} is needed here but was not given. {advice}.")
        return self._held[name]

    @property
    def _is_gas(self) -> bool:
        return self._held.get("density", 1000) < 50

    @property
    def specific_gravity(self) -> float:
        return self._need("density") / 1000

    @property
    def specific_weight(self) -> Any:
        return k.SPECIFIC_WEIGHT.quantity(self._need("density") * G)

    def __getattr__(self, name: str) -> Any:
        if name in _PROPERTIES:
            return _PROPERTIES[name].quantity(self._need(name))
        return object.__getattribute__(self, name)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"A fluid cannot be changed. Make a new one with tl.Fluid({name}=...).")
        super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._held]

    def _rows(self) -> list[tuple[str, str]]:
        known = [name for name in _PROPERTIES if name in self._held]
        return [(name.replace("_", " "), _PROPERTIES[name].show(self._held[name], trim=False)) for name in known]


def _completed(held: dict[str, float]) -> dict[str, float]:
    rho, mu, nu = (held.get(name) for name in ("density", "viscosity", "kinematic_viscosity"))
    if rho and mu and nu and abs(mu / rho / nu - 1) > 0.02:
        implied = k.KINEMATIC_VISCOSITY.show(mu / rho)
        raise InputError(
            f"viscosity / density is {implied}, which contradicts kinematic_viscosity. Give two of the three."
        )
    if rho and mu:
        return {"kinematic_viscosity": mu / rho} | held
    if nu and (rho or mu):
        return ({"viscosity": nu * rho} if rho else {"density": mu / nu} if mu else {}) | held
    return held


def water(temperature: Given = "20 degC") -> Fluid:
    """Liquid water from 0 to 350 °C, by the IAPWS formulations for density, viscosity and vapor pressure.

    It is at 1 atm, or at its vapor pressure if that is higher, so it is never steam.

    >>> water("25 degC").density, water("212 degF").vapor_pressure
    (997.0 kg/m³, 101.4 kPa)
    """
    return water_at(k.TEMPERATURE.read(temperature, "temperature", least=273.15 - 1e-11, most=623.15))


def water_at(kelvin: float) -> Fluid:
    from chemicals.iapws import Psat_IAPWS, iapws97_region1_rho  # deferred: slow to import
    from chemicals.viscosity import mu_IAPWS

    vapor = Psat_IAPWS(kelvin)
    density = iapws97_region1_rho(kelvin, max(ATMOSPHERE, vapor))
    viscosity = mu_IAPWS(kelvin, density)
    return Fluid._of("Water", density=density, viscosity=viscosity, vapor_pressure=vapor, temperature=kelvin)


def air(temperature: Given = None, pressure: Given = None, *, altitude: Given = None) -> Fluid:
    """Dry air as an ideal gas, ρ = p / (R T), with the viscosity of Lemmon and Jacobsen; from −100 to 1000 °C.

    What is left out comes from the 1976 standard atmosphere at `altitude`: at sea level, 15 °C and 1 atm.

    >>> air("15 degC", pressure="1 atm").density, air(altitude="2000 m").density
    (1.225 kg/m³, 1.007 kg/m³)
    """
    one_of("the pressure", False, pressure=pressure, altitude=altitude)
    kelvin, pascal = (288.15, ATMOSPHERE) if altitude is None else standard_atmosphere(read_altitude(altitude))
    if temperature is not None:
        kelvin = k.TEMPERATURE.read(temperature, "temperature", least=173.15, most=1273.15)
    if pressure is not None:
        pascal = k.absolute_pressure(pressure, "pressure")
    if pascal == 0:
        raise InputError('pressure is absolute and must be above 0. For the open air type pressure="1 atm".')
    return air_at(kelvin, pascal)


def air_at(kelvin: float, pascal: float) -> Fluid:
    from chemicals.viscosity import mu_air_lemmon

    density = pascal / (AIR_CONSTANT * kelvin)
    viscosity = mu_air_lemmon(kelvin, density / 0.0289586)  # it takes mol/m³
    return Fluid._of("Air", density=density, viscosity=viscosity, temperature=kelvin, pressure=pascal)


def read_altitude(altitude: Given) -> float:
    return k.LENGTH.read(altitude, "altitude", least=-610, most=30000)


def read_atmosphere(atmosphere: Given, altitude: Given) -> float:
    """The local air pressure in Pa, from either argument; 1 atm if neither is given."""
    if one_of("the air pressure", False, atmosphere=atmosphere, altitude=altitude) == "atmosphere":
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
    return air_at(288.15, ATMOSPHERE) if gas else water_at(293.15)


def read_fluid(fluid: Fluid | None, gas: bool = False) -> Fluid:
    """The `fluid=` argument, or the default: water at 20 °C, or for a gas, air at 15 °C and 1 atm."""
    if fluid is None:
        return default_fluid(gas)
    expect(fluid, "fluid", Fluid, 'a fluid such as tl.water("25 degC"), tl.air("15 degC") or tl.Fluid(...)')
    return fluid
