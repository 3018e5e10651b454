"""Runs a lab that is written as closures. Delete this file, and what names it, once every lab is a `Rig`."""

from types import SimpleNamespace
from typing import Any

from turbolab.labs.shell.rig import Rig


class Closures(Rig[Any, Any, Any]):
    settings_type = pens_type = SimpleNamespace

    def __init__(self, title: str, **parts: Any) -> None:
        self.title, self.parts, self.demos = title, parts, parts.get("demos", ())

    def controls(self) -> Any:
        return self.parts["controls"]

    def panels(self) -> Any:
        return {} if callable(self.parts["panels"]) else self.parts["panels"]

    def panels_at(self, s: Any) -> Any:
        return self.parts["panels"](s) if callable(self.parts["panels"]) else {}

    def solve(self, s: Any) -> Any:
        return self.parts["model"](s)

    def readouts(self, s: Any, result: Any) -> Any:
        return self.parts["readouts"](s, result)

    def scene(self, pens: Any) -> None:
        if self.parts.get("scene"):
            self.parts["scene"](pens)

    def draw(self, pens: Any, s: Any, result: Any) -> None:
        self.parts["draw"](pens, s, result)

    def scenarios(self) -> Any:
        return self.parts.get("scenarios") or {}
