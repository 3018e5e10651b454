"""Practice problems and challenges, one module a topic."""

import importlib
import pkgutil
from functools import cache

from turbolab.core.topics import TOPICS
from turbolab.course.seeds import Practice


@cache
def practices() -> dict[str, Practice]:
    """Every practice problem and challenge by id, in the order of the course."""
    modules = [importlib.import_module(f".{module.name}", __name__) for module in pkgutil.iter_modules(__path__)]
    found = [item for module in modules for item in vars(module).values() if isinstance(item, Practice)]
    return {item.id: item for item in sorted(found, key=lambda item: list(TOPICS).index(item.topic))}
