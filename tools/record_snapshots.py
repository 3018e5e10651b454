"""Record the numbers that a release gives for the grids in tests/snapshot_grids.py. Records are never replaced.

Run it with a checkout of that release first on PYTHONPATH.
"""

import json
import random
import runpy
from pathlib import Path
from typing import Any

import turbolab as tl

TESTS = Path(__file__).parent.parent / "tests"
GRIDS = runpy.run_path(str(TESTS / "snapshot_grids.py"))
CALLS_PER_CHOICE = 14


def attributes(result: Any) -> list[str]:
    """The paths of a result's numbers, words and verdicts, those of its velocity triangles included."""
    paths = []
    for name in dir(result):
        value = None if name.startswith("_") else getattr(result, name, None)
        if name in ("inlet", "outlet") and value is not None:
            paths += [f"{name}.{inner}" for inner in attributes(value)]
        elif isinstance(value, int | float | str) or hasattr(value, "to_base_units"):
            paths.append(name)
    return paths


def sample(name: str) -> dict[tuple[int, ...], Any]:
    """Random calls that the release accepts, then more for as long as they bring in a value not yet used."""
    grid, draw = GRIDS["GRIDS"][name], random.Random(name)
    results: dict[tuple[int, ...], Any] = {}
    used: set[str] = set()
    for _ in range(4000):
        places = tuple(draw.randrange(len(choice)) for choice in grid)
        arguments = GRIDS["call_of"](name, places)
        values = {f"{key}={value}" for key, value in arguments.items() if key != "then"}
        values |= {f"no {place}" for place, at in enumerate(places) if not grid[place][at]}
        if len(results) >= CALLS_PER_CHOICE * len(grid) and values <= used:
            continue
        try:
            results[places] = GRIDS["run"](name, arguments)
        except (tl.InputError, tl.NoSolution):
            continue
        used |= values
    return results


def rounded(value: Any) -> Any:
    return float(f"{value:.9g}") if isinstance(value, float) else value


if __name__ == "__main__":
    for name in GRIDS["GRIDS"]:
        if not (path := TESTS / "snapshots" / f"{name}.json").exists():
            results = sample(name)
            paths = sorted({path for result in results.values() for path in attributes(result)})
            rows = [[at, *(rounded(GRIDS["plain"](result, path)) for path in paths)] for at, result in results.items()]
            lines = [json.dumps(row, separators=(",", ":")) for row in [["call", *paths], *rows]]
            path.write_text("[\n" + ",\n".join(lines) + "\n]\n", "utf-8")
            print(f"{name}: {len(rows)} calls, {len(paths)} attributes")
