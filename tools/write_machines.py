"""Write turbolab/physics/stubs.pyi and docs/machines.md from the machines' tables. Run it after changing a table."""

import inspect
import re
import sys
from pathlib import Path
from typing import Any

import turbolab as tl
from turbolab.core.equations.keywords import PUBLISHED, Published, own_parameters
from turbolab.core.equations.table import Equation, Machine, Variable
from turbolab.core.units.quantity import Given
from turbolab.core.working.formula import sides
from turbolab.core.working.notation import symbol, typeset

ROOT = Path(__file__).parent.parent
_STUB_HEAD = """\
# Written by tools/write_machines.py from the machines' tables. Do not edit.
# ruff: noqa
# fmt: off
{imports}
from turbolab.core.equations.solved import Solved
from turbolab.core.results import V
from turbolab.core.units.quantity import Given
"""
_PAGE_HEAD = """\
# Machines

<!-- Written by tools/write_machines.py from the machines' tables. Do not edit. -->

Give any of a machine's quantities as keywords. Each is also an attribute of the result, with its working in
`result.steps.only("name")`. Names in bold are those that most problems use.

- What the givens leave open is assumed, in the order listed, and `result.assumptions` says so.
- An attribute that does not follow says which given would settle it.
- If two solutions fit, a note gives the other. Givens that disagree by more than 1 % are named in an error.
"""


def _result_class(published: Published) -> type:
    public = getattr(tl, published.machine.name)
    return public if inspect.isclass(public) else inspect.signature(public).return_annotation


def _annotation(annotation: Any) -> str:
    if annotation in (Any, Given):
        return "Given"
    text = f"{annotation.__module__}.{annotation.__qualname__}" if type(annotation) is type else str(annotation)
    return text.replace(str(Given), "Given").replace("builtins.", "").replace("typing.Any", "Given")


def _parameters(published: Published) -> list[str]:
    own = {parameter.name for parameter in own_parameters(published.function)}
    lines = []
    for parameter in inspect.signature(published.function).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in lines:
            lines.append("*")
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        kind = _annotation(parameter.annotation) if parameter.name in own else "Given"
        lines.append("self" if parameter.name == "self" else f"{parameter.name}: {kind}{default}")
    return lines


def _stub(published: Published) -> list[str]:
    name, result = published.machine.name, _result_class(published)
    lines = ["", f"class {result.__name__}Quantities(Solved[V]):"]
    for variable in published.machine.variables:
        lines += [f"    {keyword}: {'float' if variable.kind.is_number else 'V'}" for keyword in variable.keywords]
    parameters = [f"    {parameter}," for parameter in _parameters(published)]
    summary = (published.function.__doc__ or "").partition("\n")[0]
    if inspect.isclass(getattr(tl, name)):
        opening = [f"class {name}({_annotation(result)}[V]):", "    def __init__("]
        return [*lines, "", *opening, *(f"    {parameter}" for parameter in parameters), "    ) -> None: ..."]
    return [*lines, "", f"def {name}(", *parameters, f") -> {_annotation(result)}:", f'    """{summary}"""']


def stubs() -> str:
    """The text of stubs.pyi."""
    body = "\n".join(line for name in sorted(PUBLISHED) for line in _stub(PUBLISHED[name]))
    modules = sorted(set(re.findall(r"\b((?:turbolab|collections|typing|pint|numpy)[a-z_.]*)\.[A-Z]", body)))
    return _STUB_HEAD.format(imports="\n".join(f"import {module}" for module in modules)) + body + "\n"


def _row(machine: Machine, variable: Variable) -> str:
    names = ", ".join(f"`{keyword}`" for keyword in variable.keywords)
    names = f"**{names}**" if variable.name in machine.usual else names
    kind = "a whole number" if variable.range.whole else variable.kind.name
    return f"|{names}|${symbol(variable.symbol, tex=True)}$|{variable.label}|{kind}|{', '.join(variable.words)}|"


def _typeset(equation: str) -> str:
    return "$" + " = ".join(typeset(side, tex=True) for side in sides(equation)) + "$"


def _equation(equation: Equation, machine: Machine) -> str:
    if any(f"{function}(" in equation.text for function in machine.lookups):
        return f"- {equation.title}: `{equation.text}`"
    return f"- {equation.title}: {_typeset(equation.text)}"


def _section(machine: Machine) -> list[str]:
    public = sorted((one for one in machine.variables if not one.hidden), key=lambda one: one.name not in machine.usual)
    lines = ["", f"## {machine.name}", ""]
    if machine.remark:
        lines += [f"By default, {machine.remark}.", ""]
    lines += ["|Keyword|Symbol|Meaning|Kind|Other books|", "|---|---|---|---|---|"]
    lines += [_row(machine, variable) for variable in public]
    lines += ["", "Equations:", "", *(_equation(equation, machine) for equation in machine.equations)]
    if machine.assumptions:
        lines += ["", "Assumptions, in order:", ""]
        lines += [f"1. {assumption.reason}: {_typeset(assumption.text)}" for assumption in machine.assumptions]
    return lines


def page() -> str:
    """The text of docs/machines.md."""
    names = sorted(PUBLISHED, key=str.lower)
    contents = " · ".join(f"[{name}](#{name.lower()})" for name in names)
    sections = [line for name in names for line in _section(PUBLISHED[name].machine)]
    return "\n".join([_PAGE_HEAD, contents, *sections]) + "\n"


FILES = {ROOT / "turbolab" / "physics" / "stubs.pyi": stubs, ROOT / "docs" / "machines.md": page}

if __name__ == "__main__":
    for path, write in FILES.items():
        path.write_text(write(), "utf-8")
        sys.stdout.write(f"{path.relative_to(ROOT)}\n")
