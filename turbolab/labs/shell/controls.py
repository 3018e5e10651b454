"""A lab's controls. The lab holds each value in SI; a control shows it in the units of the moment."""

import math
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from turbolab.core.errors import InputError, choose
from turbolab.core.units.kinds import Kind, Scale
from turbolab.core.units.quantity import Given


def round_step(rough: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than `rough`."""
    power = 10.0 ** math.floor(math.log10(rough) + 1e-9)
    return power * max(digit for digit in (1, 2, 5) if digit * power <= rough * (1 + 1e-9))


def _step_through(value: float, span: float) -> float:
    """A round step with a stop on `value`, or failing that within 0.5 % of it. A browser allows no other values."""
    steps = [round_step(span / 60)]
    while len(steps) < 12:
        steps.append(round_step(0.9 * steps[-1]))
    misses = [(step, abs(round(value / step) * step - value)) for step in steps]
    exact = [step for step, miss in misses[:3] if miss <= 1e-9 * span]
    return (exact or [step for step, miss in misses if miss <= 0.005 * abs(value)] or steps[-1:])[0]


class _ValueLast(widgets.Widget):
    def get_state(self, *arguments: Any, **options: Any) -> dict[str, Any]:
        # The browser applies a message key by key. A value that came before its step would snap to the old one.
        return dict(sorted(super().get_state(*arguments, **options).items(), key=lambda item: item[0] == "value"))


class FloatSlider(_ValueLast, widgets.FloatSlider):
    pass


class FloatLogSlider(_ValueLast, widgets.FloatLogSlider):
    pass


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`, all in SI. `whole` makes it a count, and `log` spreads it over decades."""

    label: str
    kind: Kind
    low: float
    high: float
    start: float
    log: bool = False
    whole: bool = False

    @property
    def scale(self) -> Scale:
        return self.kind.scale(max(abs(self.low), abs(self.high)) / 1.5)

    def read(self, value: Given, name: str) -> float:
        """A value that a user typed."""
        held, slack = self.kind.read(value, name), 1e-9 * (self.high - self.low)
        if not self.low - slack <= held <= self.high + slack or (self.whole and held != int(held)):
            span = f"{'in whole numbers ' * self.whole}from {self.show(self.low)} to {self.show(self.high)}"
            raise InputError(f"{name} runs {span} in this lab, so it cannot be {self.show(held)}.")
        return int(held) if self.whole else min(max(held, self.low), self.high)

    def show(self, held: float) -> str:
        return self.scale.format(held, trim=True)

    def widget(self) -> Any:
        return widgets.IntSlider() if self.whole else FloatLogSlider() if self.log else FloatSlider()

    def taken_from(self, widget: Any) -> float:
        """The widget's value. The stop nearest to the value that was last put in stands for that exact value."""
        if self.whole:
            return widget.value
        held, stop = widget._put
        if math.isclose(widget.value, stop, rel_tol=1e-9, abs_tol=1e-9 * widget.step):
            return held
        return min(max(self.scale.held(widget.value), self.low), self.high)

    def put_in(self, widget: Any, held: float) -> None:
        scale = self.scale
        low, high, value = (scale.shown(number) for number in (self.low, self.high, held))
        settings: dict[str, Any] = {"min": round(low), "max": round(high), "value": round(value)}
        if self.log:
            at, step = math.log10(value), math.log10(high / low) / 120
            below, above = (math.ceil(math.log10(ratio) / step - 1e-6) for ratio in (value / low, high / value))
            settings = {"min": at - below * step - 1e-12, "max": at + above * step + 1e-12, "step": step}
            settings |= {"value": value, "readout_format": ".3r"}
        elif not self.whole:
            step = _step_through(value, high - low)
            value = round(value / step) * step
            # The ends are rounded inwards, so that every stop is a round number and inside the model's range.
            ends = math.ceil(low / step - 1e-6) * step, math.floor(high / step + 1e-6) * step
            settings = {"min": min(ends[0], value), "max": max(ends[1], value), "step": step, "value": value}
            settings["readout_format"] = f".{max(0, -math.floor(math.log10(step) + 1e-9))}f"
        widget._put = (held, value)
        with widget.hold_sync(), widget.hold_trait_notifications():
            widget.description = f"{self.label} ({scale.label})" if scale.label else self.label
            for name, setting in settings.items():
                setattr(widget, name, setting)


@dataclass(frozen=True)
class Choice:
    """One of a few words."""

    label: str
    options: tuple[str, ...]
    start: str

    def read(self, value: Given, name: str) -> str:
        return choose(value, name, self.options)

    def show(self, held: str) -> str:
        return held

    def widget(self) -> Any:
        buttons = len("".join(self.options)) + 2 * len(self.options) <= 30
        return (widgets.ToggleButtons if buttons else widgets.Dropdown)(options=self.options, description=self.label)

    def taken_from(self, widget: Any) -> str:
        return widget.value

    def put_in(self, widget: Any, held: str) -> None:
        widget.value = held


Control = Slider | Choice
