"""The boxes of each worksheet, read from its machine's table and function, and the call that they make."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from turbolab.core.equations.keywords import PUBLISHED, Published, own_parameters
from turbolab.core.equations.solved import Solved
from turbolab.core.equations.table import Machine, Variable
from turbolab.core.errors import InputError
from turbolab.core.results import in_words
from turbolab.core.units.display import SYSTEMS
from turbolab.core.units.kinds import Kind
from turbolab.labs.worksheet.operating_point import OPERATING_POINT, PUMPS, operating_point
from turbolab.labs.worksheet.scaling import SCALING, scaling
from turbolab.physics.fluid import Fluid, air, water
from turbolab.physics.hydro.critical_sigma import CRITICAL
from turbolab.physics.piping.parts import Pipe
from turbolab.physics.rotors.impeller import SLIP_MODELS
from turbolab.physics.rotors.triangles import CONVENTIONS
from turbolab.physics.scaling.duty import Duty

Entries = dict[str, str]  # what stands in each box, the latest last


class Box(NamedTuple):
    """One thing to fill in: a quantity of the table, which has a `symbol`, or else an option."""

    name: str
    meaning: str = ""
    hint: str = ""  # what stands in it while it is empty
    symbol: str = ""
    other_names: tuple[str, ...] = ()
    choices: Mapping[str, Any] = {}  # for a menu, each word and the argument that it stands for; the default first
    heading: str = ""  # where its name would mislead

    @property
    def title(self) -> str:
        return self.heading or in_words(self.name)

    def matches(self, search: str) -> bool:
        """Whether each word of a `search` is in its names (three letters will do), or the search is its symbol."""
        words = re.findall(r"\w+", " ".join([self.title, self.meaning, *self.other_names]).lower())
        wanted = re.findall(r"[^\W_]+", search.lower())
        beginnings = {word[:end] for word in words for end in range(min(3, len(word)), len(word) + 1)}
        return search.strip() == self.symbol or beginnings.issuperset(wanted)


class Unfit(InputError):
    """Boxes that count only together, such as a pipe's, cannot be used. The message belongs at the box `at`."""

    def __init__(self, message: str, at: str, boxes: Iterable[str]) -> None:
        super().__init__(message)
        self.at, self.boxes = at, list(boxes)


_FLUID = [
    Box("temperature", "of the water or air", "… degC or degF"),
    Box("specific_gravity", "of another liquid", "… a number", other_names=("relative density", "oil")),
]
_PIPE = [
    Box("pipe_length", "of the penstock or suction line", "… m or ft"),
    Box("pipe_diameter", "of the penstock or suction line", "… mm or in"),
    Box("pipe_friction_factor", "Darcy's, in the penstock or suction line", "… a number"),
    Box("pipe_roughness", "of the penstock or suction line", "… mm or in"),
    Box("pipe_minor_loss", "sum of K in the penstock or suction line", "… a number"),
]
_WORDS: dict[str, Iterable[str]] = {
    "angles": CONVENTIONS,
    "slip_model": SLIP_MODELS,
    "process": ("isentropic", "isothermal", "polytropic"),
    "turbine": CRITICAL,
    "pumps": PUMPS,
    "fit": ("pchip", "linear", "parabola", "quadratic"),
    "per": ("radian", "revolution"),
}
_TEXTS = {
    "altitude": ("sets the air pressure", "… m or ft"),
    "atmosphere": ("the local air pressure", "… kPa or psi"),
    "table_flow": ("the pump's table: its flows", "like 0, 20, 40 L/s"),
    "table_head": ("the pump's table: its heads", "like 50, 45, 33 m"),
    "table_efficiency": ("the pump's table: its efficiencies", "like 0, 60, 69 %"),
    "second_table_flow": ("a different second pump's table: its flows", "like 0, 20, 40 L/s"),
    "second_table_head": ("a different second pump's table: its heads", "like 50, 45, 33 m"),
    "system_table_flow": ("a table of the system's loss: its flows", "like 20, 40, 60 L/s"),
    "system_table_loss": ("a table of the system's loss: its heads, without the lift", "like 1, 4, 10 m"),
}


class Form:
    """One worksheet, before anything is typed."""

    def __init__(self, name: str, function: Callable[..., Any], machine: Machine, look: Mapping[str, str]) -> None:
        self.name, self.machine = name, machine
        self.title = look.get("title", in_words(name).capitalize())
        self.drawing, self.bars = look.get("drawing", ""), look.get("bars", "").split()
        self._function: Callable[..., Any] = Duty if function is Duty.__init__ else function
        self._own = {one.name: one.default for one in own_parameters(function) if one.name != "self"}
        boxes = [_box_of(variable) for variable in machine.variables if not variable.hidden]
        boxes += [box for name, default in self._own.items() for box in _option(name, default, look)]
        self.boxes = {box.name: box for box in boxes}
        first = look.get("first", "").split() or dict.fromkeys([*machine.example, *machine.usual])
        self.first = [self.own_name(name) for name in first if self.own_name(name) in self.boxes]

    def own_name(self, keyword: str) -> str:
        """The name of the box that a keyword fills."""
        return self.machine.by_name[keyword].name if keyword in self.machine.by_name else keyword

    def solve(self, entries: Entries) -> Solved[Any] | None:
        """What the machine's own function makes of the entries. None until one of them is a quantity."""
        boxes = self.boxes
        values = {name: boxes[name].choices[text] if boxes[name].choices else text for name, text in entries.items()}
        arguments = {name: value for name, value in values.items() if boxes[name].symbol or name in self._own}
        if "fluid" in self._own:
            arguments["fluid"] = self._fluid(entries)
        for name in {"penstock", "suction"} & self._own.keys():
            arguments[name] = _pipe(entries)
        return self._function(**arguments) if any(boxes[name].symbol for name in entries) else None

    def _fluid(self, entries: Entries) -> Fluid | None:
        default = next(iter(self.boxes["fluid"].choices))
        name = entries.get("fluid", default)
        if len(setters := [box for box in ("density", "specific_gravity", "temperature") if box in entries]) > 1:
            raise InputError(f"These each set the density: {', '.join(setters)}. Give only one of them.")
        if "specific_gravity" in entries:
            return Fluid(specific_gravity=entries["specific_gravity"])
        make = air if name == "air" else water
        if "temperature" in entries:
            return make(entries["temperature"])
        return None if name == default or "density" in entries else make()


def _pipe(entries: Entries) -> Pipe | None:
    typed = {box.name.removeprefix("pipe_"): entries[box.name] for box in _PIPE if box.name in entries}
    try:
        return Pipe(**typed) if typed else None
    except InputError as error:
        named = [box.name for box in _PIPE if box.name.removeprefix("pipe_") in str(error)]
        boxes = [f"pipe_{name}" for name in typed]
        raise Unfit(str(error), (named or boxes)[0], boxes) from None


def _box_of(variable: Variable) -> Box:
    # An impeller's euler_head has the slip taken off, which its label says and its name does not.
    title = "Euler head less any slip" if variable.label == "head with slip" else in_words(variable.name)
    others = dict.fromkeys(name for name in (*map(in_words, variable.also), *variable.words) if name != title)
    meaning = "" if variable.label.rstrip(" αβ") == title else variable.label
    return Box(variable.name, meaning, _hint(variable.kind), variable.symbol, tuple(others), heading=title)


def _hint(kind: Kind) -> str:
    if kind.quotient:
        return f"like {kind.example}"
    size = kind.read(kind.example, kind.name)
    units = dict.fromkeys(kind.scale_in(system, size).text for system in SYSTEMS)
    return "… " + (" or ".join(units) or "a number")


def _option(name: str, default: Any, look: Mapping[str, str]) -> list[Box]:
    """The boxes for one of a function's own arguments."""
    if name == "fluid":
        return [Box(name, choices={word: word for word in (look.get("fluid", "water"), "water", "air")}), *_FLUID]
    if name in ("penstock", "suction"):
        return _PIPE
    if isinstance(default, bool):
        return [Box(name, choices={"no": False, "yes": True})]
    if name in _WORDS:
        return [Box(name, choices={default or "none": default} | {word: word for word in _WORDS[name]})]
    return [Box(name, *_TEXTS.get(name, ()))]


@cache
def forms() -> dict[str, Form]:
    """Every worksheet by name, in the order of the course."""
    own = Published(operating_point, OPERATING_POINT), Published(scaling, SCALING)
    tables = PUBLISHED | {one.machine.name: one for one in own}
    looks = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    looks |= {name: {} for name in tables if name not in looks}
    return {name: Form(name, *tables[look.get("table", name)], look) for name, look in looks.items()}
