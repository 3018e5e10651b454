"""Two sliders for one setting: the Francis lab's gate angle and its flow, each of which moves the other."""

import math
from collections.abc import Mapping
from typing import Any, Protocol

from turbolab.core.errors import InputError
from turbolab.core.units.display import showing
from turbolab.core.units.quantity import Given
from turbolab.labs.shell import Rig, Slider
from turbolab.labs.shell.lab import LiveSession
from turbolab.labs.shell.session import Snapshot, State


class Gates(Protocol):
    def flow_at(self, s: Any) -> float:
        """The flow that the gates pass."""

    def gate_for(self, s: Any) -> float:
        """The gate angle that passes the flow, or the stop that comes nearest."""


class GatedSession(LiveSession):
    """A session whose `flow` follows from the other controls, and which turns the gates when `flow` is set."""

    def __init__(self, rig: Rig[Any, Any, Any], gates: Gates) -> None:
        self.gates = gates
        super().__init__(rig)
        self.scenarios = {title: self._with_flow(state) for title, state in self.scenarios.items()}

    def _with_flow(self, state: State) -> State:
        flow = self.gates.flow_at(self.settings(state))
        return state if math.isclose(flow, state["flow"], rel_tol=1e-9) else state | {"flow": flow}

    def _with_gate(self, state: State) -> State:
        return self._with_flow(state | {"gate_angle": self.gates.gate_for(self.settings(state))})

    def snapshot(self, state: State) -> Snapshot:
        return super().snapshot(self._with_flow(state))

    def read(self, settings: Mapping[str, Given]) -> State:
        typed = super().read(settings)
        if "flow" not in typed or "gate_angle" in typed:
            return typed
        state = self._with_gate(self.now.state | typed)
        if state["flow"] != typed["flow"]:
            wanted, nearest = (self.controls["flow"].show(each["flow"]) for each in (typed, state))
            raise InputError(f"At this head, speed and blade angles the gates cannot pass {wanted}, only {nearest}.")
        return state

    def move(self, name: str, held: float | str) -> None:
        if held == self.now.state[name]:
            return
        moved = self.now.state | {name: held}
        self.now = self.snapshot(self._with_gate(moved) if name == "flow" else moved)
        self.view.refresh_picture()
        for linked in ("gate_angle", "flow"):
            if self.now.state[linked] != moved[linked]:
                self._follow(linked)

    def _follow(self, name: str) -> None:
        """Move a slider's handle to its nearest stop. Giving it other stops would cost the browser far more."""
        slider, widget, held = self.controls[name], self.view.controls[name], self.now.state[name]
        assert isinstance(slider, Slider)
        with showing(self.units):
            stop = round(slider.scale.shown(held) / widget.step) * widget.step
        widget.min, widget.max = min(widget.min, stop), max(widget.max, stop)
        widget.last_put = (held, stop)
        widget.value = stop
