r"""Hold the numbers in a lesson's prose to its code.

A cell's metadata may have "numbers": lines of Python that no student sees. The lesson's code and these lines are run
in order, in one namespace. Every number in a Markdown cell must be the value of one of that cell's own lines, to the
figures printed. A line of bare literals states facts that are not computed, and its comment says where they come from.

Not checked: signs, units, exponents, numbers in words, references such as "lesson 4", and, when no unit follows them,
one-digit whole numbers, 10, 60, 100 and 1000.
"""

import ast
import math
import re
from decimal import Decimal

import numpy as np

NAMED = (
    r"(?:lessons?|sections?|chapters?|examples?|figures?|tables?|exercises?|problems?|steps?|parts?|pass|equations?)"
)
NOT_QUANTITIES = re.compile(
    rf"""`[^`]*` | \]\([^)]*\) | </?[a-z][^<>$]*> | &\#?\w+;      # code, link targets and HTML
    | ^[#>\s*]*\d+\.(?=\s) | \[\d+\.(?=\s)                        # a numbered heading, item or link
    | \b{NAMED}\s\d[\d.\-–]*(?:(?:,|\sand|\sto)\s\d[\d.\-–]*)*    # a reference
    | [_^](?:\{{[^{{}}]*\}}|\d)                                   # a subscript or an exponent
    | \\[dt]?frac\d\d""",
    re.VERBOSE | re.IGNORECASE | re.MULTILINE,
)
POWER_OF_TEN = re.compile(r"\s*(?:\\times|×)\s*10\^\{?([-−]?\d+)\}?")
THOUSANDS = re.compile(r"(?<=\d)(?:\\,|\{,\}|,|[\u202f\u2009])(?=\d{3}(?!\d))")
NUMBER = re.compile(r"(?<![\d.])\d+(?:\.\d+)?(?:e-?\d+)?")
SPACE = r"(?:[\s$~]|\\[ ,;])*"
PERCENT = re.compile(SPACE + r"\\?%")
UNIT = re.compile(SPACE + r"(?:\\?%|°|\\text|\\mathrm|(?:[ckm]?m|[kM]?W|[kM]?Pa|L|ft|hp|psi|gpm|rpm|bar|kg|K|N|s)\b)")
PART_OF_A_FORMULA = {*"0123456789", "10", "60", "100", "1000"}


def near(by_hand, by_library, rtol=0.005):
    """For a check that working by hand and the library agree."""
    return np.allclose(by_hand, by_library, rtol=rtol, atol=0)


def printed_numbers(markdown):
    """Each number that must be accounted for: as printed, whether it is a percentage, and the words round it."""
    text = POWER_OF_TEN.sub(lambda power: "e" + power[1].replace("−", "-"), THOUSANDS.sub("", markdown))
    text = NOT_QUANTITIES.sub(" ", text)
    for number in NUMBER.finditer(text):
        if number[0] not in PART_OF_A_FORMULA or UNIT.match(text, number.end()):
            context = " ".join(text[max(0, number.start() - 25) : number.end() + 15].split())
            yield number[0], bool(PERCENT.match(text, number.end())), context


def rounds_to(value, printed):
    """Zeros that end a whole number may stand for rounding, after its first three figures."""
    number = Decimal(printed)
    place = number.as_tuple().exponent
    if printed.isdigit():
        place = max(0, min(number.normalize().as_tuple().exponent, len(printed) - 3))
    return abs(abs(value) - float(number)) <= 0.500001 * 10.0**place


def flattened(value):
    if isinstance(value, tuple | list | np.ndarray):
        return [number for item in (value if np.iterable(value) else [value.item()]) for number in flattened(item)]
    if hasattr(value, "magnitude"):
        return flattened(value.m_as("") if value.unitless else value.magnitude)
    return [float(value)] if isinstance(value, int | float | np.number) else []


def values_of(lines, names):
    """Run the lines, and gather what each assigns or evaluates to."""
    values = []
    for statement in ast.parse("\n".join(lines)).body:
        if isinstance(statement, ast.Expr):
            is_fact = not any(isinstance(node, ast.Name | ast.BinOp) for node in ast.walk(statement))
            line = lines[statement.end_lineno - 1]
            assert not is_fact or "#" in line, f"say in a comment where these come from: {line}"
            values += flattened(eval(ast.unparse(statement), names))
            continue
        try:
            exec(ast.unparse(statement), names)
        except Exception as error:
            raise AssertionError(f"{ast.unparse(statement)}: {error!r}") from error
        if isinstance(statement, ast.Assign):
            values += flattened(eval(ast.unparse(statement.targets[0]), names))
    return values


def run_without_showing(source, names):
    statements = ast.parse(source).body
    if statements and isinstance(statements[-1], ast.Expr):
        statements.pop()
    exec(compile(ast.Module(statements, []), "<lesson>", "exec"), names)


def computed(cells):
    """For each cell, the values of its "numbers"."""
    names, values = {"math": math, "np": np, "pi": math.pi, "sqrt": math.sqrt, "near": near}, []
    for cell in cells:
        if cell.cell_type == "code":
            run_without_showing(cell.source, names)
        values.append(values_of(cell.metadata.get("numbers", []), names))
    return values


def unaccounted(markdown, values):
    """The numbers in this prose that are none of these values."""
    found = []
    for printed, is_percent, context in printed_numbers(markdown):
        candidates = values + [100 * value for value in values] if is_percent else values
        if not any(rounds_to(value, printed) for value in candidates):
            nearest = min(candidates, key=lambda value: abs(abs(value) - float(printed)), default=math.nan)
            found.append(f"{printed} (nearest {nearest:.6g}) in: {context}")
    return found
