"""Units as students spell them, turned into pint's names. pint is handed single names, never arithmetic."""

import re
from collections.abc import Callable

from turbolab.core.errors import InputError
from turbolab.core.units.numbers import plain

# `gauge` and `absolute` are dimensionless marks that ride on a pressure, as `radian` rides on an angle.
DEFINITIONS = """
gauge = []
absolute = []
gpm = gallon / minute
cfm = foot ** 3 / minute
cfs = foot ** 3 / second
MGD = 1e6 * gallon / day
water_column = 9806.65 * pascal / meter
mm_water = millimeter * water_column = mmH2O
cm_water = centimeter * water_column = cmH2O
m_water = meter * water_column = mH2O
in_water = inch * water_column = inH2O
ft_water = foot * water_column = ftH2O
""".strip().splitlines()

_LIQUID = r"(?:h2o|h₂o|water(?:\s+(?:column|gauge|gage))?|w\.?\s?[gc]\.?|aq)"
_COLUMN = r"\b(mm|cm|m|in|ft)(?:ch|ches)?\.?[\s_]*(?:of\s+)?"
_PHRASES = [
    (r"\bfeet\b|\bfoot\b", "ft"),
    (r"\b(?:metre|meter)s?\b", "m"),
    (_COLUMN + _LIQUID + r"(?![a-z])", lambda m: m[1].lower() + "H2O"),
    (_COLUMN + r"(?:hg|mercury)\b", lambda m: m[1].lower() + "Hg"),
    (r"\b(psi|psf|bar|kpa|mpa)\s*\(?g\)?(?![a-z])", r"\1 gauge"),
    (r"\b(psi|psf|bar|kpa|mpa)\s*\(?a\)?(?![a-z])", r"\1 absolute"),
    (r"\(?\b(gauge|gage)\b\)?", " gauge"),
    (r"\(?\babs(?:olute)?\b\.?\)?", " absolute"),
    (r"(?:°|º|\bdeg(?:rees?)?)\s*([cfrk])\b", lambda m: "K" if m[1] in "kK" else "deg" + m[1].upper()),
    (r"\bdeg(?:rees?)?\s+(celsius|fahrenheit)\b", lambda m: m[1].lower()),
    (r"°|º", "deg"),
    (r"\bper\s?cent\b|%", "percent"),
    (r"\bper\b", "/"),
    (r"\b(?:sq\.?|square)\s*([a-z]+)", r"\1^2"),
    (r"\b(?:cu\.?\s|cubic)\s*([a-z]+)", r"\1^3"),
    (r"\bu\.?s\.?\s*(gpm|gal)", r"\1"),
    (r'"|″', "in"),
    (r"'|′", "ft"),
    (r"\*\*", "^"),
    (r"(?<=[^\W\d])(-?\d)(?![\dO])", r"^\1"),
    (r"\^\s*\(([-+]?[\d.]+)\)", r"^\1"),
]
# Names that pint lacks or would misread: C is its coulomb, Nm a yarn count, and Pas the plural of pascal.
_EXACT = {"C": "degC", "F": "degF", "R": "degR", "Nm": "N m", "kNm": "kN m", "Pas": "Pa s", "mPas": "mPa s"}
_EXACT |= {"r": "revolution", "Mw": "MW", "Mpa": "MPa", "PS": "metric_horsepower", "M": "m"}
_ANY_CASE = {
    **{name.lower(): name for name in ("gpm", "cfm", "cfs", "MGD", "rpm", "psi", "hp", "kW", "kPa", "Pa", "bar")},
    **{name.lower(): name for name in ("ft", "in", "cm", "mm", "min", "kg", "lb", "lbf", "atm", "kWh", "gal", "W")},
    **{
        "hz": "rev/s",
        "hertz": "rev/s",
        "rps": "rev/s",
        "revs": "revolution",
        "lpm": "L/min",
        "lps": "L/s",
        "lph": "L/h",
    },
    **{"gph": "gal/h", "cmh": "m^3/h", "cms": "m^3/s", "acfm": "cfm", "lbm": "lb", "lbs": "lb", "psf": "lbf/ft^2"},
    **{"bhp": "hp", "whp": "hp", "cv": "metric_horsepower", "fps": "ft/s", "fpm": "ft/min", "kph": "km/h"},
    **{"kmh": "km/h", "hr": "h", "h": "h", "s": "s", "sec": "s", "mca": "mH2O", "cp": "cP", "cst": "cSt"},
    **{"rev": "revolution", "igpm": "imperial_gallon/min"},
}
_TOKEN = re.compile(r"\^\s*[-+]?\d+(?:\.\d+)?|[^\W\d]+(?:2O)?|\d[\d.]*|[()/]|[^\s*·⋅.×-]")
_RAISE = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

Powers = dict[str, float]


def raised(power: float) -> str:
    """An exponent in raised digits."""
    return f"{power:g}".translate(_RAISE) if power == int(power) else f"^{power:g}"


def read_unit(text: str, look_up: Callable[[str], tuple[str, str]]) -> tuple[Powers, str]:
    """The powers of pint's unit names in `text`, and a tidy label. `look_up` gives a name's full name and symbol.

    All that follows a slash is below it, as the books mean by kg/m·s.
    """
    spelt = plain(text)
    for pattern, replacement in _PHRASES:
        spelt = re.sub(pattern, replacement, spelt, flags=re.IGNORECASE)  # type: ignore[call-overload]
    tokens = _TOKEN.findall(spelt)[::-1]
    powers, label = _product(tokens, look_up, text)
    if tokens or spelt.count("(") != spelt.count(")"):
        raise InputError(f"The brackets in the unit {text!r} do not match.")
    return powers, label.strip()


def _product(tokens: list[str], look_up: Callable[[str], tuple[str, str]], text: str) -> tuple[Powers, str]:
    powers: Powers = {}
    groups: list[list[str]] = [[]]
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        if token == "/":
            groups.append([])
            continue
        if token == "1" and tokens and tokens[-1] == "/":
            continue
        if token == "(":
            factor, label = _product(tokens, look_up, text)
            del tokens[-1:]
        elif token[0].isalpha():
            factor, label = _name(token, look_up, text)
        else:
            raise InputError(f"{text!r} is not a unit. Type one number and one unit, with no arithmetic.")
        power = 1.0
        if tokens and re.fullmatch(r"\^.+", tokens[-1]):
            power = float(tokens.pop().lstrip("^"))
        if re.search("[/·]", label) and (power != 1 or len(groups) > 1):
            label = f"({label})"
        is_mark = label in ("gauge", "absolute")
        if not is_mark:
            groups[-1].append(label + (raised(power) if power != 1 else ""))
        for name, exponent in factor.items():
            powers[name] = powers.get(name, 0) + exponent * power * (1 if is_mark or len(groups) == 1 else -1)
    if not all(groups[1:]):
        raise InputError(f"The unit {text!r} has nothing after a slash.")
    below = "".join("/" + (f"({'·'.join(group)})" if len(group) > 1 else group[0]) for group in groups[1:])
    marks = "".join(f" {mark}" for mark in ("gauge", "absolute") if mark in powers)
    return powers, ("·".join(groups[0]) or ("1" if below else "")) + below + marks


def _name(token: str, look_up: Callable[[str], tuple[str, str]], text: str) -> tuple[Powers, str]:
    spelt = _EXACT.get(token) or _ANY_CASE.get(token.lower(), token)
    if re.search("[ /]", spelt):
        return _product(_TOKEN.findall(spelt)[::-1], look_up, text)
    name, symbol = look_up(spelt)
    return ({name: 1} if name else {}), symbol
