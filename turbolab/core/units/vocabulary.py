"""The units that we add to pint's, and the ways in which books of several countries spell units."""

# The marks are dimensionless units that ride on a pressure, as `radian` rides on an angle.
DEFINITIONS = """
gauge = []
absolute = []
unsure = []
gpm = gallon / minute
cfm = foot ** 3 / minute
scfm = foot ** 3 / minute
cfs = foot ** 3 / second
MGD = 1e6 * gallon / day
MCM = 1e6 * meter ** 3
water_column = 9806.65 * pascal / meter
mm_water = millimeter * water_column = mmH2O
cm_water = centimeter * water_column = cmH2O
m_water = meter * water_column = mH2O
in_water = inch * water_column = inH2O
ft_water = foot * water_column = ftH2O
""".strip().splitlines()

WATER_COLUMNS = {"mm_water", "cm_water", "m_water", "in_water", "ft_water"}
SYMBOLS = {"liter": "L", "milliliter": "mL", "megaliter": "ML", "kiloliter": "kL", "degree": "°", "turn": "rev"}
SYMBOLS |= {"year": "yr", "metric_horsepower": "PS", "foot": "ft", "oil_barrel": "bbl"}

PREFIXES = {"tera", "giga", "mega", "kilo", "hecto", "deca", "deci", "centi", "milli", "micro", "nano"}
TAKE_A_PREFIX = {"meter", "gram", "second", "kelvin", "mole", "radian", "hertz", "newton", "pascal", "joule", "watt"}
TAKE_A_PREFIX |= {"ampere", "volt", "volt_ampere", "ohm", "liter", "metric_ton", "bar", "watt_hour", "poise", "stokes"}
TAKE_A_PREFIX |= {"force_gram", "calorie", "torr", "meter_Hg", "watt_second"}
PREFIXED_IN_US_BOOKS = {"kBtu", "kgal", "Mgal", "kft", "klbf", "kpsi"}

US_UNITS = {"foot", "inch", "yard", "mile", "mile_per_hour", "acre", "acre_foot", "gallon", "oil_barrel", "gpm", "cfm"}
US_UNITS |= {"scfm", "cfs", "MGD", "pound", "force_pound", "kip", "slug", "pound_force_per_square_inch", "foot_pound"}
US_UNITS |= {"horsepower", "british_thermal_unit", "in_water", "ft_water", "inch_Hg"}
US_UNITS |= {"degree_Fahrenheit", "degree_Rankine"}

# Spellings whose case matters. To pint, C is the coulomb, Nm a yarn count, and Pas the plural of pascal.
EXACT = {
    "C": "degC",
    "F": "degF",
    "R": "degR",
    "M": "m",
    "r": "revolution",
    "U": "revolution",
    "Nm": "N m",
    "MNm": "MN m",
    "Ns": "N s",
    "Pas": "Pa s",
    "mPas": "mPa s",
    "Mw": "MW",
    "Mpa": "MPa",
    "MPA": "MPa",
    "KN": "kN",
    "Kn": "kN",
    "PS": "metric_horsepower",
}

# For each unit, the spellings that mean it in any case.
_SPELT = {
    "rev/s": "hz hertz rps",
    "revolution": "rev revs tr",
    "L": "lit lits ltr ltrs",
    "L/s": "lps",
    "L/min": "lpm",
    "L/h": "lph",
    "ML/day": "mld",
    "m^3/s": "cms cumec cumecs",
    "m^3/h": "cmh",
    "cfs": "cusec cusecs",
    "cfm": "acfm",
    "ft^3": "cft",
    "gal/h": "gph",
    "imperial_gallon/min": "igpm",
    "oil_barrel": "bbl bbls barrel barrels",
    "oil_barrel/day": "bpd",
    "m": "mtr mtrs",
    "ft/s": "fps",
    "ft/min": "fpm",
    "km/h": "kph kmh kmph",
    "s": "sec secs",
    "min": "mins",
    "h": "hr hrs",
    "g": "gm gms",
    "kg": "kgs",
    "lb": "lbm lbs",
    "kg K": "kgk",
    "kN m": "knm",
    "lbf/ft^2": "psf",
    "hp": "bhp whp",
    "metric_horsepower": "cv mhp",
    "mH2O": "mca mws mce",
    "mmH2O": "mmca mmws mmce",
    "stokes": "stoke",
}
_AS_THEY_ARE = "gpm cfm scfm cfs MGD MCM gal rpm psi kPa Pa bar atm hp kW kWh kJ W"
_AS_THEY_ARE += " ft in km cm mm min h s kg lb lbf cP cSt"
ANY_CASE = {name.lower(): name for name in _AS_THEY_ARE.split()}
ANY_CASE |= {spelling: name for name, spellings in _SPELT.items() for spelling in spellings.split()}

# Spellings with two meanings, and what to type for each.
AMBIGUOUS = {
    "Mm": "mm for millimetres, or Mm3 for a million cubic metres",
    "ton": "tonne for 1000 kg, or short_ton for 2000 lb",
    "tons": "tonne for 1000 kg, or short_ton for 2000 lb",
}
