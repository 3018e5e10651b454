"""An instructor's own lab, in a Python file, for lecture mode."""

import runpy
import traceback
from pathlib import Path

from turbolab.labs.shell import Lab
from turbolab.launch import LaunchError
from turbolab.launch.menu import Page

NAME = "own_lab"


def load(path: str) -> Lab:
    """Run a file and return the last lab that it names. A fault is told in one line, with its place.

    Parameters
    ----------
    path : str
        The Python file.

    Returns
    -------
    Lab
    """
    if not Path(path).is_file():
        raise LaunchError(f"There is no file {path}.")
    try:
        names = runpy.run_path(path)
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        place = f"{path}, line {lines[-1]}" if lines else path
        raise LaunchError(f"{place}: {type(error).__name__}: {error}") from None
    labs = [value for value in names.values() if isinstance(value, Lab)]
    if not labs:
        raise LaunchError(f"{path} makes no lab. End it with a line such as: lab = tl.explore(...)")
    return labs[-1]


def page(path: str) -> Page:
    """The lecture page, outside the menu, that shows the lab of the file at `path`."""
    lines = [
        "from IPython.utils.capture import capture_output",
        "from turbolab.launch.lab_file import load",
        f"with capture_output(): lab = load({path!r})",  # what the file prints would push the lab off the screen
        "lab.si.lecture()",
    ]
    return Page("turbolab", topic="", code="\n".join(lines))
