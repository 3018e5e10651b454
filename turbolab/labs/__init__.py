"""Live labs: `tl.labs.matching()` and the rest. Each runs with no arguments; `catalog()` lists them."""

import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from turbolab.core.errors import NotKnown, nearest
from turbolab.core.topics import TOPICS

# The lab `x` is the function `x` in FOLDER/x.py. It loads on first use, because widgets and matplotlib are slow to.
_FOLDERS = {
    "pumps": (
        "displacement",
        "selector",
        "pump_curves",
        "family",
        "matching",
        "flow_control",
        "cavitation",
        "series_parallel",
        "pump_test",
    ),
    "rotors": ("impeller", "axial_stage"),
    "similarity": ("scaling", "model_prototype"),
    "hydro": ("pelton", "francis", "hydro_site"),
    "aero": ("betz", "rotor", "wind_yield", "propeller"),
    "gas": ("fan", "compressor"),
}
_HOME = {name: folder for folder, names in _FOLDERS.items() for name in names}


def _load(name: str) -> Any:
    if name not in _HOME:
        raise NotKnown(f"There is no lab {name!r}. {nearest(name, sorted(_HOME))}")
    return getattr(importlib.import_module(f".{_HOME[name]}.{name}", __name__), name)


if TYPE_CHECKING:  # what editors see
    from turbolab.labs.aero.betz import betz as betz
    from turbolab.labs.aero.propeller import propeller as propeller
    from turbolab.labs.aero.rotor import rotor as rotor
    from turbolab.labs.aero.wind_yield import wind_yield as wind_yield
    from turbolab.labs.gas.compressor import compressor as compressor
    from turbolab.labs.gas.fan import fan as fan
    from turbolab.labs.hydro.francis import francis as francis
    from turbolab.labs.hydro.hydro_site import hydro_site as hydro_site
    from turbolab.labs.hydro.pelton import pelton as pelton
    from turbolab.labs.pumps.cavitation import cavitation as cavitation
    from turbolab.labs.pumps.displacement import displacement as displacement
    from turbolab.labs.pumps.family import family as family
    from turbolab.labs.pumps.flow_control import flow_control as flow_control
    from turbolab.labs.pumps.matching import matching as matching
    from turbolab.labs.pumps.pump_curves import pump_curves as pump_curves
    from turbolab.labs.pumps.pump_test import pump_test as pump_test
    from turbolab.labs.pumps.selector import selector as selector
    from turbolab.labs.pumps.series_parallel import series_parallel as series_parallel
    from turbolab.labs.rotors.axial_stage import axial_stage as axial_stage
    from turbolab.labs.rotors.impeller import impeller as impeller
    from turbolab.labs.similarity.model_prototype import model_prototype as model_prototype
    from turbolab.labs.similarity.scaling import scaling as scaling
else:
    __getattr__ = _load


def __dir__() -> list[str]:
    return ["catalog", *_HOME]


def catalog() -> dict[str, Callable[..., Any]]:
    """Every lab function by name, in the order of the course.

    >>> "matching" in catalog()
    True
    """
    labs = {name: _load(name) for name in sorted(_HOME)}
    return dict(sorted(labs.items(), key=lambda item: (list(TOPICS).index(item[1].topic), item[1].place)))
