"""Units as students spell them, turned into pint's names. pint is handed single names, never arithmetic."""

import re
from collections.abc import Callable

from turbolab.core.errors import InputError
from turbolab.core.units.numbers import plain
from turbolab.core.units.vocabulary import AMBIGUOUS, ANY_CASE, EXACT

_LIQUID = r"(?:h2o|h₂o|water(?:\s+(?:column|gauge|gage))?|w\.?\s?[gc]\.?|aq)"
_COLUMN = r"\b(mm|cm|m|in|ft)(?:ch|ches)?\.?[\s_]*(?:of\s+)?"
_DOTTED = r"\b(r\.p\.[ms]|[gcfl]\.[pf]\.[ms]|(b\.)?h\.p|p\.s\.i(\.[ag])?|k?m\.p\.h)\b\.?"
_PHRASES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (_DOTTED, lambda m: m[0].replace(".", "")),
    (r"\bmetric\s+(hp|horse\s?power)\b|\bhp\s*\(metric\)", "metric_horsepower"),
    (r"\b(imp(erial)?|uk)\.?\s*gal(lon)?s?\b", "imperial_gallon"),
    (r"\b(imp(erial)?|uk)\.?\s*gpm\b", "igpm"),
    (r"(?-i:\bMm\^?3)", "MCM"),
    (r"(?-i:\bms(?=\^?-[12]))", "m s"),
    (r"\bkgm(?=\^?-3)", "kg m"),
    (r"\bfeet\b|\bfoot\b", "ft"),
    (r"\b(?:metre|meter)s?\b", "m"),
    (_COLUMN + _LIQUID + r"(?![a-z])", lambda m: m[1].lower() + "H2O"),
    (_COLUMN + r"(?:hg|mercury)\b", lambda m: m[1].lower() + "Hg"),
    (r"\b(psi|psf|bar|kpa|mpa|cm\^?2)\s*\(?g\)?(?![a-z])", r"\1 gauge"),
    (r"\b(psi|psf|bar|kpa|mpa|cm\^?2)\s*\(?a\)?(?![a-z])", r"\1 absolute"),
    (r"\(?\b(gauge|gage)\b\)?", " gauge"),
    (r"\(?\babs(?:olute)?\b\.?\)?", " absolute"),
    (r"Δ°([CF])", lambda m: "delta_deg" + m[1].upper()),
    (r"(?:°|º|\bdeg(?:rees?)?)\s*([cfrk])\b", lambda m: " K" if m[1] in "kK" else " deg" + m[1].upper()),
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
_TOKEN = re.compile(r"\^\s*[-+]?\d+(?:\.\d+)?|[^\W\d]+(?:2O)?|\d[\d.]*|[()/]|[^\s*·⋅.×-]")
_RAISE = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")

Powers = dict[str, float]


def raised(power: float) -> str:
    """A `power` in raised digits."""
    return f"{power:g}".translate(_RAISE) if power == int(power) else f"^{power:g}"


def read_unit(text: str, look_up: Callable[[str], tuple[str, str]]) -> tuple[Powers, str]:
    """The powers of pint's unit names in `text`, and a tidy label. `look_up` gives a name's full name and symbol.

    All that follows a slash is below it, as the books mean by kg/m·s.
    """
    spelt = plain(text)
    for pattern, replacement in _PHRASES:
        spelt = re.sub(pattern, replacement, spelt, flags=re.IGNORECASE)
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
    if token in AMBIGUOUS:
        raise InputError(f"{token!r} has two meanings. Type {AMBIGUOUS[token]}.")
    spelt = EXACT.get(token) or ANY_CASE.get(token.lower(), token)
    if re.search("[ /^]", spelt):
        return _product(_TOKEN.findall(spelt)[::-1], look_up, text)
    name, symbol = look_up(spelt)
    return ({name: 1} if name else {}), symbol
