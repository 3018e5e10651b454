"""Turbomachinery for a fluid mechanics course: `import turbolab as tl`."""

import importlib
from typing import Any

from turbolab.core.errors import InputError, NoSolution, NotKnown, nearest
from turbolab.core.numerics.curves import Curve
from turbolab.core.numerics.inverse import solve
from turbolab.core.units.display import use_units
from turbolab.core.units.quantity import Q

# The rest of the public names, by module. Each loads on first use, which keeps a lesson's first cell quick.
_MODULES = {
    "physics.fluid": "Fluid air water",
    "physics.piping.parts": "Branches Loss Outlet Pipe",
    "physics.piping.system": "System",
    "physics.pumps.displacement": "displacement_pump",
    "physics.pumps.pump": "Fan Pump",
    "physics.pumps.family": "pump_family",
    "physics.measurement.gauges": "gauge_head",
    "physics.pumps.matching": "operating_point operating_points",
    "physics.pumps.flow_control": "flow_control",
    "physics.cavitation.suction": "Suction",
    "physics.cavitation.margin": "cavitation",
    "physics.cavitation.suction_speed": "suction_specific_speed",
    "physics.pumps.combined.series": "series",
    "physics.pumps.combined.parallel": "parallel",
    "physics.rotors.impeller": "impeller",
    "physics.rotors.axial_stage": "axial_stage",
    "physics.scaling.duty": "Duty",
    "physics.scaling.step_up": "step_up",
    "physics.hydro.plant": "hydro_plant pumped_storage synchronous_speed",
    "physics.hydro.pelton": "pelton",
    "physics.hydro.reaction": "francis kaplan",
    "physics.hydro.draft_tube": "draft_tube",
    "physics.hydro.thoma": "thoma",
    "physics.hydro.part_load": "part_load",
    "physics.aero.actuator_disc": "BETZ actuator_disc wind_power",
    "physics.aero.airfoil": "Airfoil",
    "physics.aero.blade": "Blade",
    "physics.aero.wind_rotor": "Rotor",
    "physics.aero.power_curve": "PowerCurve",
    "physics.aero.wind_yield": "wind_shear wind_yield",
    "physics.aero.propeller": "Propeller",
    "physics.aero.ideal_propeller": "ideal_propeller",
    "physics.gas.fan_test": "fan_test",
    "physics.gas.compressor": "compressor",
    "physics.gas.compressor_test": "compressor_test",
    "physics.gas.gas_turbine": "gas_turbine",
    "physics.measurement.meters": "flow_meter manometer",
    "physics.measurement.pump_test": "pump_test",
    "files.readers": "read_fan read_power_curve read_pump read_readings",
    "files.export": "curve_table write_curve",
    "labs.explore": "explore",
    "labs.shell.demo": "Demo",
    "labs.drawings": "drawing",
    "labs.upload": "upload_pump",
    "course.catalog": "problem problems",
    "course.widgets.browser": "problem_browser",
    "course.handouts": "practice_set",
    "course.quiz": "quiz",
}
_HOME = {name: module for module, names in _MODULES.items() for name in names.split()}

__all__ = ["Curve", "InputError", "NoSolution", "Q", "solve", "use_units"]
__all__ += ["labs", *_HOME]


def __getattr__(name: str) -> Any:
    if name == "labs":
        return importlib.import_module(".labs", __name__)
    if name not in _HOME:
        raise NotKnown(f"turbolab has no {name!r}. {nearest(name, __all__)}")
    globals()[name] = getattr(importlib.import_module(f".{_HOME[name]}", __name__), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
