"""The forms of specific speed. Duties, suction speed, Thoma's table and every machine take them from here."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from turbolab.core.units import kinds as k
from turbolab.core.units.quantity import G
from turbolab.core.working.formula import sides
from turbolab.core.working.sheet import Working

_KINDS = {"speed": k.SPEED, "flow": k.FLOW, "power": k.POWER, "head": k.HEAD, "density": k.DENSITY}


@dataclass(frozen=True)
class Form:
    """One way to write a specific speed.

    Parameters
    ----------
    title : str
        What the working calls it.
    template : str
        Its formula, with a place for the symbol of each of speed, head, flow or power, and density.
    units : mapping of str to str
        The unit in which each of those enters a customary form. Empty for a dimensionless one.

    Examples
    --------
    >>> BY_FLOW["us"].formula(speed="N", flow="Q", head="H")
    'N * sqrt(Q) / H**(3 / 4)'
    >>> duty = {"speed": 150.0, "flow": 0.2, "head": 30.0}
    >>> round(BY_FLOW["us"].value(**duty) / BY_FLOW["dimensionless"].value(**duty))
    2733
    """

    title: str
    template: str
    units: Mapping[str, str]

    def formula(self, **symbols: str) -> str:
        """The formula in these symbols. It holds for numbers in `units`."""
        return self.template.format(**symbols)

    def numbers(self, **si: Any) -> dict[str, Any]:
        """SI values as the numbers that the formula takes."""
        return si | {role: _KINDS[role].scale_for(unit).shown(si[role]) for role, unit in self.units.items()}

    def value(self, **si: Any) -> Any:
        """The specific speed, from SI floats or arrays."""
        _, right = sides("N_s = " + self.formula(**{role: role for role in si}))
        return right(self.numbers(**si) | {"g": G})

    def work(self, w: Working, symbol: str, **known: tuple[str, float]) -> float:
        """Add the line that finds `symbol`, given each of speed, head and so on as (its symbol, its SI value)."""
        numbers = self.numbers(**{role: value for role, (_, value) in known.items()})
        own = Working()  # a customary form keeps its units whatever the display, and `w` must not learn them
        for role, (name, _) in known.items():
            own.know(**{name: (numbers[role], k.fixed(self.units[role]) if role in self.units else _KINDS[role])})
        formula = self.formula(**{role: name for role, (name, _) in known.items()})
        value = own.let(f"{symbol} = {formula}", k.NUMBER, self.title)
        w.include(own)
        w.know(**{symbol: (value, k.NUMBER)})
        return value


_BY_FLOW = "{speed} * sqrt({flow}) / {head}**(3 / 4)"
_BY_POWER = "{speed} * sqrt({power}) / {head}**(5 / 4)"

# For pumps and fans; with the NPSH for the head, these are the suction specific speeds.
BY_FLOW = {
    "dimensionless": Form("Dimensionless specific speed", "{speed} * sqrt({flow}) / (g * {head})**(3 / 4)", {}),
    "metric": Form("Specific speed in rpm, m³/s and m", _BY_FLOW, {"speed": "rpm", "flow": "m^3/s", "head": "m"}),
    "us": Form("Specific speed in rpm, gpm and ft", _BY_FLOW, {"speed": "rpm", "flow": "gpm", "head": "ft"}),
}
# For turbines. The customary forms leave out the density, so they compare machines only in water.
BY_POWER = {
    "dimensionless": Form(
        "Dimensionless specific speed", "{speed} * sqrt({power} / {density}) / (g * {head})**(5 / 4)", {}
    ),
    "metric": Form("Specific speed in rpm, kW and m", _BY_POWER, {"speed": "rpm", "power": "kW", "head": "m"}),
    "us": Form("Specific speed in rpm, hp and ft", _BY_POWER, {"speed": "rpm", "power": "hp", "head": "ft"}),
}


def work_forms(w: Working, forms: Mapping[str, Form], symbol: str, **known: tuple[str, float]) -> dict[str, float]:
    """Work each form, and the dimensionless one per revolution. `known` is as for `Form.work`."""
    values = {"dimensionless": forms["dimensionless"].work(w, symbol, **known)}
    per_revolution = f"n{symbol.removeprefix('N')} = {symbol} / (2 * pi)"
    values["per_revolution"] = w.let(per_revolution, k.NUMBER, "The same, with the speed in rev/s")
    customary = known | {"speed": ("N", known["speed"][1])}
    values["us"] = forms["us"].work(w, f"{symbol}_US", **customary)
    values["metric"] = forms["metric"].work(w, f"{symbol}_metric", **customary)
    return values
