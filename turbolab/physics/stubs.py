"""Base classes that show editors and type checkers each machine's quantities.

They exist only in `stubs.pyi`, which `tools/write_machines.py` writes from the tables. At run time each is `Solved`.
"""

from turbolab.core.equations.solved import Solved


def __getattr__(name: str) -> type[Solved]:
    if name.endswith("Quantities"):
        return Solved
    raise AttributeError(name)
