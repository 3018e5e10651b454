"""An IPython extension for the course's kernels, so that a cell run out of turn works or says what to do."""

from IPython.core.interactiveshell import ExecutionResult, InteractiveShell
from IPython.display import Markdown, display

import turbolab as tl


def load_ipython_extension(shell: InteractiveShell) -> None:
    """Have `tl` ready before the first cell, and explain a name that is not defined. IPython calls this.

    Parameters
    ----------
    shell : InteractiveShell
        The kernel's shell.
    """
    shell.push({"tl": tl}, interactive=False)
    shell.events.register("post_run_cell", _explain_unknown_name)


def _explain_unknown_name(result: ExecutionResult) -> None:
    error = result.error_in_exec
    if isinstance(error, NameError) and error.name:
        advice = (
            f"Python does not know `{error.name}` yet. If a cell above sets it, choose "
            "**Run ▸ Run All Above Selected Cell**, then run this cell again. If none does, check its spelling."
        )
        display(Markdown(advice))


def warm_up() -> None:
    """Do ahead of time what makes a kernel's first lab slow: the imports, the fonts and the unit tables."""
    tl.labs.catalog()
    tl.worksheet("pelton")
    lab = tl.labs.matching()
    lab.si.lecture()
    lab.si.release()
