"""Numbers as people type them, and as we show them."""

import math
import re

from turbolab.core.errors import InputError

_TYPOGRAPHY = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "\u00a0": " ",
        "\u202f": " ",
        "\u2009": " ",
        "½": " 1/2",
        "¼": " 1/4",
        "¾": " 3/4",
        "⅛": " 1/8",
    }
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?: (?:(?P<whole>\d+)[ -]+)? (?P<top>\d+)/(?P<bottom>\d+)(?![\d.])
      | (?=10\s*(?:\^|\*\*))
      | (?P<digits>\d{1,3}(?:[ '_]\d{3}(?![\d/]))+(?:[.,]\d+)? | \d[\d.,]* | [.,]\d+) )
    (?: [eE](?P<e>[-+]?\d+) | \s*[x×*·]?\s*10\s*(?:\^|\*\*)\s*\(?(?P<power>[-+]?\d+)\)? )?""",
    re.VERBOSE,
)
_DEGREES_AND_MINUTES = re.compile(
    r"""([-+]?)(\d+)\s*[°º]\s*(\d+(?:\.\d+)?)\s*['′’](?:\s*(\d+(?:\.\d+)?)\s*(?:["″”]|''))?"""
)
_LAKHS = re.compile(r"[1-9]\d?(,\d\d)+,\d{3}(\.\d*)?")  # Indian books group digits as in 1,00,000


def plain(text: str) -> str:
    """Text with typographic minus signs, spaces, fractions and raised digits spelt in ASCII."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    return text.translate(_TYPOGRAPHY).strip()


def split_number(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The number that starts `text`, and the rest. `decimal` is "." or "," where the mark is known.

    >>> split_number("1 1/2 in"), split_number("1,5 m"), split_number("2.5 x 10^-3 Pa s")
    ((1.5, 'in'), (1.5, 'm'), (0.0025, 'Pa s'))
    """
    clean = plain(text)
    if angle := _DEGREES_AND_MINUTES.fullmatch(clean):
        sign, degrees, minutes, seconds = angle.groups("0")
        if max(float(minutes), float(seconds)) >= 60:
            raise InputError(f"{text!r} has 60 or more minutes or seconds. Type the angle like 30°20' or 30.33 deg.")
        size = int(degrees) + float(minutes) / 60 + float(seconds) / 3600
        return -size if sign == "-" else size, "deg"
    found = _NUMBER.match(clean)
    if not found:
        raise InputError(f"{text!r} does not start with a number.")
    if found["top"]:
        if not int(found["bottom"]):
            raise InputError(f"{text!r} divides by zero.")
        digits = f"{int(found['whole'] or 0) + int(found['top']) / int(found['bottom']):.17f}"
    else:
        digits = _with_point(found["digits"] or "1", decimal)
    value = float(f"{found['sign']}{digits}e{found['e'] or found['power'] or 0}")
    if not math.isfinite(value):
        raise InputError(f"{text!r} is too large a number.")
    return value, clean[found.end() :].strip()


def _with_point(typed: str, decimal: str | None) -> str:
    """Digits without thousands marks and with a decimal point."""
    digits = re.sub("[ '_]", "", typed)
    if decimal != "," and _LAKHS.fullmatch(digits):
        return digits.replace(",", "")
    readings = {}
    for mark, group in ((".", ","), (",", ".")):
        if decimal in (None, mark) and re.fullmatch(rf"(\d*|[1-9]\d{{0,2}}(\{group}\d{{3}})+)(\{mark}\d*)?", digits):
            readings[mark] = digits.replace(group, "").replace(mark, ".")
    if not readings:
        raise InputError(f"{typed!r} is not a number. Write it like 1250.5.")
    if len(readings) == 2 and "," in digits:
        raise InputError(f"{typed!r} could be {readings['.']} or {readings[',']}. Type the one you mean.")
    return readings.get(".") or readings[","]


def figures(value: float, count: int = 4, trim: bool = False) -> str:
    """A number to `count` significant figures, with no thousands mark so that it can be typed back.

    >>> figures(24.4), figures(24.4, trim=True), figures(12051.0), figures(0.00019291)
    ('24.40', '24.4', '12050', '1.929e-4')
    """
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else str(value)
    digits, _, power = f"{value:.{count - 1}e}".partition("e")
    exponent = int(power)
    tail = f"e{exponent}"
    if -3 <= exponent < 6:
        digits, tail = f"{float(digits + tail):.{max(count - 1 - exponent, 0)}f}", ""
    if trim and "." in digits:
        digits = digits.rstrip("0").rstrip(".")
    return digits + tail
