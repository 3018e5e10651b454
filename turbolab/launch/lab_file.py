"""An instructor's own lab, in a Python file, for lecture mode."""

import runpy
import traceback
from pathlib import Path
from typing import Any

from turbolab.labs.shell import Lab
from turbolab.launch import LaunchError

NAME = "own_lab"


def load(path: str) -> Any:
    """Run the file and return the last lab that it names. A fault is told in one line, with its place."""
    if not Path(path).is_file():
        raise LaunchError(f"There is no file {path}.")
    try:
        names = runpy.run_path(path)
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        raise LaunchError(f"{path}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}") from None
    labs = [value for value in names.values() if isinstance(value, Lab)]
    if not labs:
        raise LaunchError(f"{path} makes no lab. End it with a line such as: lab = tl.explore(...)")
    return labs[-1]
