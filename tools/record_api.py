"""Add new public names and arguments to tests/public_api.json. What is already recorded is never taken out."""

import inspect
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import turbolab as tl
from turbolab.core.results import Tabled
from turbolab.core.working.render import Steps
from turbolab.course.handouts import PracticeSet
from turbolab.course.marking.feedback import Feedback
from turbolab.course.problem import Problem
from turbolab.labs.shell import Lab

RECORD = Path(__file__).parent.parent / "tests" / "public_api.json"
INTERNAL = {"Arrangement", "Machine", "Result", "Rotodynamic", "Runner", "Solved", "Statement"}
INNER_DOOR = "si"  # the package's own way in to an object, which users are not promised


def arguments(function: Any) -> list[str]:
    """What a caller may rely on: each argument's name and default, its place if it has one, and which are required."""
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self" and p.name[0] != "_"]
    promises, required = [], []
    for place, parameter in enumerate(parameters):
        text = str(parameter.replace(annotation=parameter.empty))
        promises.append(f"{place}: {text}" if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD else text)
        required += [text] if text == parameter.name else []
    return [*promises, f"requires ({', '.join(required)})"]


def _descendants(kind: type) -> Iterator[type]:
    children: list[type] = kind.__subclasses__()
    for child in children:
        yield child
        yield from _descendants(child)


def _samples() -> list[object]:
    """Objects whose attributes are set as they are made, and so cannot be read from their class."""
    pump = tl.Pump.parabola(shutoff_head="40 m", free_delivery="60 L/s")
    problem = tl.problem("cengel-14-44")
    feedback = problem.check(flow="1 L/s")
    return [tl.water(), tl.labs.matching(), pump, tl.series(pump, pump), problem, feedback, tl.pump_family()]


def surface() -> dict[str, list[str]]:
    """Every public name, and every class whose objects users are handed, with its promises."""
    named = {name: getattr(tl, name) for name in tl.__all__ if name != "labs"}
    found = {
        name: arguments(item.__init__ if inspect.isclass(item) else item) if _takes_arguments(item) else []
        for name, item in named.items()
    }
    for name, make in tl.labs.catalog().items():
        found[f"labs.{name}"] = arguments(make) + [f"control {control}" for control in make().si.controls]
    found |= {"labs.catalog": arguments(tl.labs.catalog), "__version__": []}
    samples = _samples()
    handed = {*_descendants(Tabled), Lab, Problem, Feedback, PracticeSet, tl.Demo, Steps}
    for kind in sorted(handed, key=lambda kind: kind.__name__):
        ours = [base for base in kind.__mro__ if base.__module__.startswith("turbolab.")]
        members = {name for base in ours for name in [*vars(base), *inspect.get_annotations(base)]}
        members |= {name for sample in samples if type(sample) is kind for name in dir(sample)}
        members = {name for name in members if name[0] != "_" and name != INNER_DOOR}
        if kind in ours and members and kind.__name__ not in INTERNAL:
            found[kind.__name__] = found.get(kind.__name__, []) + [f".{name}" for name in sorted(members)]
            methods = [name for name in sorted(members) if callable(getattr(kind, name, None))]
            found |= {f"{kind.__name__}.{name}": arguments(getattr(kind, name)) for name in methods}
    return found


def _takes_arguments(item: Any) -> bool:
    return inspect.isfunction(item) or (inspect.isclass(item) and inspect.isfunction(item.__init__))


if __name__ == "__main__":
    record = json.loads(RECORD.read_text("utf-8")) if RECORD.exists() else {}
    for name, promises in surface().items():
        record[name] = list(dict.fromkeys([*record.get(name, []), *promises]))
    lines = [f"  {json.dumps(name)}: {json.dumps(record[name], ensure_ascii=False)}" for name in sorted(record)]
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
