"""Can the notebooks and labs fail? Plant physics faults one at a time in a copy of the project, and test each.

python tools/plant_faults.py [WORD...] plants only the faults whose names hold one of the words.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from turbolab.core.topics import TOPICS

ROOT = Path(__file__).parent.parent

# The fault, its file, the right text, the wrong text, and the topic whose notebooks, or the lab whose
# test of marked points, should notice.
FAULTS = [
    ("g", "core/units/quantity", "G = 9.80665", "G = 9.8", "matching"),
    ("2π lost in a gear pump", "physics/pumps/displacement", "omega / (2 * pi)", "omega", "classification"),
    ("2π lost in a coefficient", "physics/scaling/coefficients", "n = omega / (2 * pi)", "n = omega", "scaling"),
    ("2π lost in a propeller", "physics/aero/propeller_point", "n = omega / (2 * pi)", "n = omega / pi", "propellers"),
    ("sign of the suction level", "physics/cavitation/suction", "h_s + z - h_L", "h_s - z - h_L", "cavitation"),
    (
        "sign of the velocity head",
        "physics/measurement/gauges",
        "(V_out**2 - V_in**2)",
        "(V_in**2 - V_out**2)",
        "pump-curves",
    ),
    ("sign in a Pelton bucket", "physics/hydro/pelton", "U + W_out * cos(theta)", "U - W_out * cos(theta)", "turbines"),
    ("sign of a turbine's setting", "physics/hydro/thoma", "(H_atm - H_v - z)", "(H_atm - H_v + z)", "turbines"),
    ("sign in a draft tube", "physics/hydro/draft_tube", "-z - h_rec", "-z + h_rec", "turbines"),
    ("exponent of size in flow", "physics/scaling/laws", '"flow": (3, 1, 0)', '"flow": (2, 1, 0)', "scaling"),
    ("exponent of speed in head", "physics/pumps/affinity", "self.ratio**2", "self.ratio**1.9", "matching"),
    ("exponent of compression", "physics/gas/compressor_table", "(({n} - 1) / {n})", "({n} - 1)", "fans-compressors"),
    ("exponent in an orifice", "physics/measurement/meters", '(1 - beta**4)))"', '(1 - beta**2)))"', "your-own-data"),
    (
        "datum of the flow angle",
        "physics/rotors/triangles",
        '"cengel": Convention(_FLOW_FROM_NORMAL',
        '"cengel": Convention(_FLOW_FROM_TANGENT',
        "impellers",
    ),
    (
        "datum of the blade angle",
        "physics/rotors/triangles",
        "TANGENT, _BLADE_FROM_AHEAD",
        "TANGENT, _BLADE_FROM_BEHIND",
        "turbines",
    ),
    ("tip loss dropped", "physics/aero/blade_elements", "np.arccos(np.exp(-to_tip / sin))", "np.pi / 2", "wind"),
    ("flow not shared in parallel", "physics/pumps/combined/parallel", "Q / {len(flows)}", "Q / 1", "series-parallel"),
    ("power coefficient of a disc", "physics/aero/actuator_disc", "C_P = 4 * a", "C_P = 3 * a", "wind"),
    ("Moody's exponent", "physics/scaling/step_up", "MOODY_EXPONENT = 0.2", "MOODY_EXPONENT = 0.3", "scaling"),
    (
        "drawn power as the square of the speed",
        "physics/pumps/affinity",
        "factors = change.factors\n",
        'factors = change.factors | {"shaft_power": change.ratio**2}\n',
        "labs.matching",
    ),
    (
        "drawn pressure in step with the speed",
        "physics/pumps/affinity",
        "factors = change.factors\n",
        'factors = change.factors | {"head": change.ratio}\n',
        "labs.fan",
    ),
]


def tests_of(watcher: str) -> list[str]:
    if watcher.startswith("labs."):
        return [f"tests/labs/test_every_lab.py::test_each_marked_point_lies_on_its_curve[{watcher.partition('.')[2]}]"]
    solutions = sorted((ROOT / "notebooks" / "solutions").glob(f"{watcher}*.ipynb"))
    return [*(str(path.relative_to(ROOT)) for path in solutions), f"notebooks/{TOPICS[watcher]}.ipynb"]


def fails(copy: Path, watcher: str) -> bool:
    command = [sys.executable, "-m", "pytest", "-x", "-q", *tests_of(watcher)]
    environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": "1"}
    run = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
    if run.returncode not in (0, 1):
        sys.exit(run.stdout + run.stderr)
    return run.returncode == 1


def main(words: list[str]) -> int:
    faults = [fault for fault in FAULTS if not words or any(word in fault[0] for word in words)]
    missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for part in ("turbolab", "notebooks", "data", "tests"):
            shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("__pycache__"))
        shutil.copy(ROOT / "pyproject.toml", copy)
        if failing := [watcher for watcher in sorted({fault[4] for fault in faults}) if fails(copy, watcher)]:
            sys.exit(f"These fail with no fault planted: {', '.join(failing)}")
        for name, module, right, wrong, watcher in faults:
            path = copy / "turbolab" / f"{module}.py"
            source = path.read_text("utf-8")
            if right not in source:
                sys.exit(f"{module}.py no longer holds {right!r}")
            path.write_text(source.replace(right, wrong), "utf-8")
            caught = fails(copy, watcher)
            path.write_text(source, "utf-8")
            missed += not caught
            print("caught" if caught else "MISSED", name, flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
