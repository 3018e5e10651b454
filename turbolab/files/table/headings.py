"""What a column's heading says: which quantity it holds, and in what unit."""

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from turbolab.core.errors import InputError
from turbolab.core.results import in_words
from turbolab.core.units import kinds as k
from turbolab.core.units.measure import is_water_column
from turbolab.core.units.numbers import plain
from turbolab.core.units.quantity import Q, has_mark

_FILLERS = {"pump", "fan", "total", "measured", "net", "volume", "volumetric", "dynamic", "developed", "generated"}
_FILLERS |= {"the", "of", "hub", "at", "gauge", "gage", "abs", "absolute", "vacuum"}
_BRACKETS = re.compile(r"[\[({]((?:[^()\[\]{}]|\([^()]*\))*)[\])}]")
_FACTOR = re.compile(
    r"(?i)(?:(?<![a-z])[x×*·/]\s*|[\[(]\s*)(?:10+(?![\d.,])|1[, ]000|1e-?\d)(?!\s*(?:mm|in|rpm|%))|\b10\s*\^"
)
_SYMBOLS = {"q", "h", "p", "v", "u", "n", "t", "d", "dp", "eta"}
_NO_UNIT = ("-", "–", "1", "fraction", "frac", "decimal", "dimensionless", "pu")


@dataclass(frozen=True, eq=False)
class Role:
    """A quantity that a table may hold. A heading in `second` counts only where there is none from `names`."""

    name: str
    kinds: tuple[k.Kind, ...]
    names: str = ""
    second: str = ""
    is_curve: bool = True  # against the first role, and so not a setting such as the speed

    @property
    def words(self) -> str:
        """The name in a sentence."""
        return in_words(self.name)

    @property
    def example(self) -> str:
        """A unit to show in advice."""
        return (self.kinds[0].example.partition(" ")[2] or "%") if self.kinds else "mm"


_POWER = "power p shaftpower brakepower powerinput inputpower absorbedpower powerabsorbed bhp brakehorsepower hp p2 "
_POWER += "horsepower pshaft shaftp wshaft leistung puissance potencia potenza 功率 轴功率"
_PRESSURE = "pressure p dp deltap pressurerise pressuredifference differentialpressure staticpressure sp ps pt psf fsp "
_PRESSURE += "ftp dps dpt staticpressurerise druck pression presion pressao 静压 风压"
_HEAD = "head h tdh ha hp hpump dh headrise availablehead differentialhead forderhohe foerderhoehe hauteur hmt altura "
_HEAD += "prevalenza 扬程 揚程"
FLOW = Role(
    "flow",
    (k.FLOW,),
    "flow q flowrate rateflow capacity discharge dischargerate delivery vdot qv v airflow airflowrate air gpm cfm "
    "volumenstrom durchfluss forderstrom debit caudal vazao portata 流量 风量",
)
HEAD = Role("head", (k.HEAD, k.PRESSURE), _HEAD, _PRESSURE)
PRESSURE = Role("pressure", (k.FAN_PRESSURE,), _PRESSURE, _HEAD)
EFFICIENCY = Role(
    "efficiency",
    (k.FRACTION,),
    "efficiency eff effy eta etap staticefficiency wirkungsgrad rendement rendimiento rendimento eficiencia 效率",
)
SHAFT_POWER = Role("shaft_power", (k.POWER,), _POWER)
NPSH = Role("npsh_required", (k.HEAD,), "npshrequired npsh npshr npsh3 npshreq requirednpsh")
SPEED = Role("speed", (k.SPEED,), "speed n rpm shaftspeed rotationalspeed revolutions drehzahl", is_curve=False)
DIAMETER = Role("diameter", (k.SIZE,), "diameter impellerdiameter impeller wheeldiameter", is_curve=False)
WIND = Role("wind_speed", (k.VELOCITY,), "windspeed wind v u ws speed velocity windvelocity windgeschwindigkeit 风速")
WIND_POWER = Role(
    "power", (k.ELECTRIC_POWER,), "power p output poweroutput outputpower electricpower electricalpower leistung 功率"
)
READINGS = (
    FLOW,
    SPEED,
    Role("inlet_pressure", (k.PRESSURE,), "inletpressure suctionpressure inlet suction pin p1 ps inletgauge"),
    Role("outlet_pressure", (k.PRESSURE,), "outletpressure dischargepressure outlet discharge pout p2 pd outletgauge"),
    Role("head", (k.HEAD,), _HEAD),
    Role("torque", (k.TORQUE,), "torque shafttorque motortorque t"),
    Role("height", (k.HEAD,), "elevationhead elevationheadhe elevationdifference heightdifference gaugeheight"),
    SHAFT_POWER,
    Role("electric_power", (k.ELECTRIC_POWER,), "electricpower electricalpower motorinput motorinputpower pel"),
)


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str | None:
    """The unit that `text` spells as files do, in the form that `Q` reads. "" is a plain number; None, no unit."""
    text = " ".join(text.split())
    if re.fullmatch(r"\[.*\]|\([^()]*\)|\{.*\}", text):
        text = text[1:-1].strip()
    if text.lower() in _NO_UNIT:
        return ""
    if not text or len(text) > 30:
        return None
    text = re.sub(r"(?i)^(pct|perc)$", "%", text.replace("Â", ""))
    text = re.sub(r"(?i)^cm([hm])$", lambda per: {"h": "m3/h", "m": "m3/min"}[per[1].lower()], text)
    text = re.sub(r"(?i)^(m[3³]|l)[p_ ]?(h|hr|s|min)$", r"\1/\2", text)
    text = re.sub(r"(?i)^(m_s|mps)$", "m/s", re.sub(r"(?i)^u/min$", "rpm", text.replace("_per_", "/")))
    text = re.sub(r"(?i)^m(?=[3³]?/)", "m", text)
    text = re.sub(r"(?i)^(mm?)[ .]?(ws|c\.?[ae]\.?)$", lambda water: f"{water[1].lower()}H2O", text)
    text = re.sub(r"(?i)^(metric (hp|horsepower)|hp \(?metric\)?)$", "PS", text)
    text = re.sub(r"^NM$", "N m", text)  # as a heading in capitals has it
    text = re.sub(r"(?i)^k w$", "kW", re.sub(r"(?i)^mpa\b", "MPa", text))
    try:
        return text if Q(1, text).unit_items() else None
    except InputError:
        return None


@lru_cache(maxsize=4096)
def measure(role: Role, unit: str) -> tuple[k.Kind, float] | None:
    """The kind of this role that `unit` measures, and the size of that unit in SI."""
    for kind in role.kinds:
        try:
            if kind.is_head and k.PRESSURE in role.kinds and is_water_column(Q(1.0, unit)):
                continue  # as a pressure, it becomes a head of the machine's own fluid
            if unit or kind.is_number:
                return kind, kind.read(Q(1.0, unit), role.name)
        except InputError:
            continue
    return None


def fits(role: Role, text: str) -> bool:
    """Whether `text` is a unit of this role."""
    unit = unit_in(text)
    return unit is not None and (not role.kinds or measure(role, unit) is not None)


def key(text: str) -> str:
    """A heading as it is compared with the one that the user typed."""
    return " ".join(unicodedata.normalize("NFKC", text).lstrip("#").casefold().split())


def bracketed(heading: str) -> tuple[str, str]:
    """A heading without its brackets, and the unit in them.

    >>> bracketed("Head (H) [m]"), bracketed("Flow")
    (('Head', 'm'), ('Flow', ''))
    """
    inside = [text.strip() for text in _BRACKETS.findall(heading)]
    if not inside:
        return heading, ""
    units = [text for text in inside if unit_in(text) is not None and text.lower() not in _SYMBOLS]
    rest = [text for text in inside if text.lower() not in _SYMBOLS]
    return re.split(r"[\[({]", heading)[0].strip(), (units or rest or [""])[-1]


def has_factor(heading: str) -> bool:
    """Whether a heading scales its numbers. "Q × 10³" means thousands to some authors and thousandths to others.

    >>> has_factor("Q (m3/s) x 10^-3"), has_factor("Flow (1000 gpm)"), has_factor("Head (100 mm) [m]")
    (True, True, False)
    """
    return bool(_FACTOR.search(plain(heading[:200])))


def marked(heading: str, unit: str) -> str:
    """A pressure's unit with the gauge, absolute or vacuum that its heading puts elsewhere.

    >>> marked("Suction vacuum [inHg]", "inHg"), marked("Outlet gauge [psia]", "psia")
    ('inHg vacuum', 'psia')
    """
    found = re.search(r"(?i)(?<![a-z])(vac(?:uum)?|abs(?:olute)?)(?![a-z])", heading.replace(unit, ""))
    spelt = unit_in(unit)
    if not found or not spelt or not k.PRESSURE.accepts(Q(1, spelt)):
        return unit
    mark = "vacuum" if found[1].lower().startswith("v") else "absolute"
    return unit if mark == "absolute" and has_mark(Q(1, spelt), mark) else f"{spelt} {mark}"


def _remarks(heading: str, unit: str) -> list[str]:
    """The words in and after a heading's brackets, apart from its unit and from ratings such as "1750 rpm"."""
    parts = [part.strip() for part in _BRACKETS.split(heading)[1:]]
    return [part for part in parts if part != unit and re.search(r"[^\W_]", part) and not re.search(r"\d", part)]


def _words(name: str) -> list[str]:
    """The words of a heading, in lower case and without accents."""
    spelt = unicodedata.normalize("NFKD", name.casefold().replace("η", "eta").replace("δ", "d").replace("∆", "d"))
    return re.findall(r"[^\W_]+", "".join(letter for letter in spelt if not unicodedata.combining(letter)))


def _in_two_parts(one: Role, other: Role, words: list[str]) -> bool:
    """Whether the words are a name of one role and then a name of the other."""
    parts = (("".join(words[:cut]), "".join(words[cut:])) for cut in range(1, len(words)))
    return any(start in one.names.split() and end in other.names.split() for start, end in parts)


def names_both(first: Role, curve: Role, heading: str) -> bool:
    """Whether a heading names the first role's values for one curve.

    >>> names_both(FLOW, NPSH, "NPSHr Flow [L/s]"), names_both(FLOW, EFFICIENCY, "Q (for efficiency) [gpm]")
    (True, True)
    """
    unit = stated_unit(first, heading)
    if unit and not fits(first, unit):
        return False
    words = [word for word in _words(heading[:80].replace(unit, "")) if word not in _FILLERS | {"for", "curve"}]
    # A lone letter is too weak a name for the curve: "Qp" is the pump's flow, and not the flow for the power P.
    named = any(len(word) > 2 and word in curve.names.split() for word in words)
    return named and (_in_two_parts(first, curve, words) or _in_two_parts(curve, first, words))


def mentions(role: Role, heading: str) -> bool:
    """Whether any word of a heading, without its digits, is a name of this role."""
    return any(word.rstrip("0123456789") in role.names.split() for word in _words(bracketed(heading[:80])[0]))


def _rank(role: Role, name: str) -> int:
    """2 for one of the role's names, 1 for one of its second names, else 0."""
    words = _words(name)
    kept = [word for word in words if word not in _FILLERS]
    tries = {"".join(words), "".join(kept), "".join(word for word in kept if word not in _SYMBOLS)}
    for rank, names in ((2, role.names.split()), (1, role.second.split())):
        if tries.intersection(names):
            return rank
    if _in_two_parts(role, role, kept):  # a name and its symbol, as in "Inlet pressure Pin"
        return 2
    # A slip in typing the main name. The first letter must hold, so that "inflow" and "airpower" stay strangers.
    main, typed = role.name.replace("_", ""), "".join(kept)
    near = len(main) > 7 and typed[:2] == main[:2] and abs(len(typed) - len(main)) < 2
    return 2 if near and difflib.SequenceMatcher(None, typed, main).ratio() > 0.87 else 0


@lru_cache(maxsize=8192)
def heading_of(role: Role, heading: str) -> tuple[int, str]:
    """How well a heading names this role (0 if it does not), and the unit that it states.

    >>> heading_of(FLOW, "Flow rate Q in m3/h"), heading_of(FLOW, "Vdot_m3ph"), heading_of(HEAD, "Suction head")
    ((2, 'm3/h'), (2, 'm3ph'), (0, ''))
    >>> heading_of(SHAFT_POWER, "Power (shaft) [kW]"), heading_of(SHAFT_POWER, "Power (motor) [kW]")
    ((2, 'kW'), (0, 'kW'))
    """
    heading = heading.lstrip("# ")
    if not heading or len(heading) > 80:
        return 0, ""
    name, unit = bracketed(heading)
    if not unit:
        for gap in re.finditer(r"(?i)[\s,]+in\s+|[\s_,/:]+|(?=%)", name):
            tail = name[gap.end() :]
            if (rank := _rank(role, name[: gap.start()])) and fits(role, tail):
                return rank, tail
        if name.lower() in ("gpm", "cfm", "rpm", "bhp", "hp") and fits(role, name):
            unit = name
    # A remark can change the meaning, as in "NPSH (available) [m]", so it counts as part of the name.
    if remarks := " ".join(_remarks(heading, unit)):
        both = min(_rank(role, name), _rank(role, remarks))
        return max(both, _rank(role, f"{name} {remarks}"), _rank(role, f"{remarks} {name}")), unit
    return _rank(role, name), unit


def stated_unit(role: Role, heading: str) -> str:
    """The unit in the heading of a column that the user picked, whatever its name."""
    if len(heading) > 200:
        return ""
    if unit := heading_of(role, heading)[1]:
        return unit
    tails = [heading, *(heading[gap.end() :] for gap in re.finditer(r"[\s_,/:]+", heading))]
    return next((tail for tail in tails if role.kinds and unit_in(tail) and fits(role, tail)), "")
