"""Turbomachinery for a fluid mechanics course: `import turbolab as tl`."""

import importlib as _importlib
import typing as _typing

from turbolab import labs
from turbolab.core import errors as _errors
from turbolab.core.errors import InputError, NoSolution, NotKnown
from turbolab.core.numerics.curves import Curve
from turbolab.core.numerics.inverse import solve
from turbolab.core.units import plotting as _plotting
from turbolab.core.units.display import use_units
from turbolab.core.units.quantity import Q
from turbolab.files.export import curve_table, write_curve
from turbolab.files.readers import read_fan, read_power_curve, read_pump, read_readings
from turbolab.physics.aero.actuator_disc import BETZ
from turbolab.physics.aero.airfoil import Airfoil
from turbolab.physics.aero.blade import Blade
from turbolab.physics.aero.power_curve import PowerCurve
from turbolab.physics.aero.propeller import Propeller
from turbolab.physics.aero.wind_rotor import Rotor
from turbolab.physics.aero.wind_yield import wind_shear, wind_yield
from turbolab.physics.cavitation.margin import cavitation
from turbolab.physics.cavitation.suction import Suction
from turbolab.physics.cavitation.suction_speed import suction_specific_speed
from turbolab.physics.fluid import Fluid, air, water
from turbolab.physics.gas.compressor_test import compressor_test
from turbolab.physics.gas.fan_test import fan_test
from turbolab.physics.gas.gas_turbine import gas_turbine
from turbolab.physics.hydro.generator import synchronous_speed
from turbolab.physics.hydro.part_load import part_load
from turbolab.physics.hydro.pumped_storage import pumped_storage
from turbolab.physics.measurement.meters import flow_meter, manometer
from turbolab.physics.measurement.pump_test import pump_test
from turbolab.physics.piping.parts import Branches, Loss, Outlet, Pipe
from turbolab.physics.piping.system import System
from turbolab.physics.pumps.combined.parallel import parallel
from turbolab.physics.pumps.combined.series import series
from turbolab.physics.pumps.flow_control import flow_control
from turbolab.physics.pumps.matching import operating_point, operating_points
from turbolab.physics.pumps.modelled.family import pump_family
from turbolab.physics.pumps.pump import Fan, Pump
from turbolab.physics.scaling.step_up import step_up

__version__ = "0.2.0"
__all__ = [
    "Airfoil",
    "BETZ",
    "Blade",
    "Branches",
    "Curve",
    "Demo",
    "Duty",
    "Fan",
    "Fluid",
    "InputError",
    "Loss",
    "NoSolution",
    "NotKnown",
    "Outlet",
    "Pipe",
    "PowerCurve",
    "Propeller",
    "Pump",
    "Q",
    "Rotor",
    "Suction",
    "System",
    "actuator_disc",
    "air",
    "axial_stage",
    "cavitation",
    "compressor",
    "compressor_test",
    "curve_table",
    "displacement_pump",
    "draft_tube",
    "drawing",
    "explore",
    "fan_test",
    "flow_control",
    "flow_meter",
    "francis",
    "gas_turbine",
    "gauge_head",
    "hydro_plant",
    "ideal_propeller",
    "impeller",
    "kaplan",
    "labs",
    "manometer",
    "npsh",
    "operating_point",
    "operating_points",
    "parallel",
    "part_load",
    "pelton",
    "plot",
    "practice_set",
    "problem",
    "problem_browser",
    "problems",
    "pump_family",
    "pump_test",
    "pumped_storage",
    "quiz",
    "read_fan",
    "read_power_curve",
    "read_pump",
    "read_readings",
    "series",
    "solve",
    "step_up",
    "suction_specific_speed",
    "synchronous_speed",
    "thoma",
    "upload_pump",
    "use_units",
    "water",
    "wind_power",
    "wind_shear",
    "wind_yield",
    "worksheet",
    "write_curve",
]

# These need widgets or matplotlib, which are slow to import. Each loads on first use, to keep the first cell quick.
_LAZY = {
    "explore": "labs.explore",
    "Demo": "labs.shell.demo",
    "drawing": "labs.drawings",
    "plot": "labs.charts.plot",
    "upload_pump": "labs.upload",
    "worksheet": "labs.worksheet.worksheet",
    "problem": "course.catalog",
    "problems": "course.catalog",
    "problem_browser": "course.widgets.browser",
    "practice_set": "course.handouts",
    "quiz": "course.quiz",
}

_plotting.teach_matplotlib()

if _typing.TYPE_CHECKING:  # what editors see
    from turbolab.course.catalog import problem, problems
    from turbolab.course.handouts import practice_set
    from turbolab.course.quiz import quiz
    from turbolab.course.widgets.browser import problem_browser
    from turbolab.labs.charts.plot import plot
    from turbolab.labs.drawings import drawing
    from turbolab.labs.explore import explore
    from turbolab.labs.shell.demo import Demo
    from turbolab.labs.upload import upload_pump
    from turbolab.labs.worksheet.worksheet import worksheet
    from turbolab.physics.stubs import (
        Duty,
        actuator_disc,
        axial_stage,
        compressor,
        displacement_pump,
        draft_tube,
        francis,
        gauge_head,
        hydro_plant,
        ideal_propeller,
        impeller,
        kaplan,
        npsh,
        pelton,
        thoma,
        wind_power,
    )
else:
    # A machine takes its table's quantities as **keywords, which the stubs above spell out.
    from turbolab.physics.aero.actuator_disc import actuator_disc, wind_power
    from turbolab.physics.aero.ideal_propeller import ideal_propeller
    from turbolab.physics.cavitation.npsh import npsh
    from turbolab.physics.gas.compressor import compressor
    from turbolab.physics.hydro.draft_tube import draft_tube
    from turbolab.physics.hydro.pelton import pelton
    from turbolab.physics.hydro.plant import hydro_plant
    from turbolab.physics.hydro.reaction import francis, kaplan
    from turbolab.physics.hydro.thoma import thoma
    from turbolab.physics.measurement.gauges import gauge_head
    from turbolab.physics.pumps.displacement import displacement_pump
    from turbolab.physics.rotors.axial_stage import axial_stage
    from turbolab.physics.rotors.impeller import impeller
    from turbolab.physics.scaling.duty import Duty

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise NotKnown(f"turbolab has no {name!r}. {_errors.nearest(name, __all__)}")
        globals()[name] = getattr(_importlib.import_module(f"turbolab.{_LAZY[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return __all__
