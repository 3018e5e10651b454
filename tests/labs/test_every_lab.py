"""What every lab of the catalog must do. A new lab is picked up by itself."""

import random
import re
import xml.dom.minidom

import ipywidgets as widgets
import numpy as np
import pytest
from auditing import audit

import turbolab as tl
from turbolab.labs.canvas.marks import Path, Text

NAMES = [name for name in dir(tl.labs) if name != "catalog"]


@pytest.fixture(params=NAMES)
def lab(request):
    made = getattr(tl.labs, request.param)()
    yield made
    made._release()


def descendants(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from descendants(child)


def press(button):
    # Button.click swallows a callback's exception outside a kernel.
    for callback in button._click_handlers.callbacks:
        callback(button)


def settings(control, rng=None):
    """The two ends of a control, or with `rng` one random setting."""
    if hasattr(control, "options"):
        return [rng.choice(control.options)] if rng else list(control.options)
    ends = [control.min, control.max]
    if rng:
        ends = [(rng.randint if isinstance(control, widgets.IntSlider) else rng.uniform)(*ends)]
    return [10**end for end in ends] if isinstance(control, widgets.FloatLogSlider) else ends


def assert_sound(lab):
    view, now = lab._view, lab._now
    assert (lab.result is None) == bool(now.cause)
    assert now.cause or now.readouts
    for layer in (view.moving.value, view.still.value):
        xml.dom.minidom.parseString(f"<div>{layer}</div>")
        assert not re.search(r"\b(nan|inf|None)\b", layer), now.state
    for pen in now.pens.values():
        assert all(np.abs(mark.points).max() < 1e7 for mark in pen.marks if isinstance(mark, Path)), now.state
    if lab.result is not None:
        audit(lab.result)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_every_control_at_its_ends_and_at_random(lab, units):
    controls, rng = lab.controls, random.Random(14)
    lab._view.units.value = units
    assert lab.result is not None
    for control in controls.values():
        for value in settings(control):
            control.value = value
            assert_sound(lab)
        lab.reset()
    for turn in range(24):
        for control in controls.values():
            control.value = rng.choice(settings(control, rng if turn % 3 else None))
        assert_sound(lab)


def test_every_control_changes_the_picture_in_some_scenario(lab):
    controls, view, idle = lab.controls, lab._view, set(lab.controls)
    for place in range(len(lab._scenarios) + 1):
        for name in sorted(idle):
            lab.reset()
            view.scenarios.value = place
            pictures = set()
            for value in settings(controls[name]):
                controls[name].value = value
                pictures.add(view.moving.value)
            idle -= {name} if len(pictures) > 1 else set()
    assert not idle


def test_every_button_and_menu(lab):
    start, view = repr(lab), lab._live()
    assert len(lab._scenarios) >= 2
    for widget in descendants(view.root):
        if isinstance(widget, widgets.Button):
            press(widget)
        elif isinstance(widget, widgets.ToggleButton):
            widget.value = True
        elif isinstance(widget, widgets.Dropdown | widgets.ToggleButtons):
            for index in [*range(len(widget.options)), 0]:
                widget.index = index
                assert_sound(lab)
        assert_sound(lab)
    lab.reset()
    assert repr(lab) == start
    assert "displaystyle" in view.working.value


@pytest.mark.parametrize("units", ["SI", "US"])
def test_demonstrations_hold_back_then_reveal(lab, units):
    view = lab._live()
    view.units.value = units
    assert lab.demos
    for number, demo in enumerate(lab.demos, 1):
        lab.ask(number)
        assert set(demo.hide) <= {*lab._now.panels, *lab._now.readouts}
        assert all(control.disabled for control in lab.controls.values())
        question, picture = view.message.value, view.moving.value
        outcome = lab.reveal()
        assert re.search(r"\d", outcome), "an outcome gives the model's numbers"
        assert len(demo.title) <= 48 and len(demo.question) <= 230 and len(outcome) <= 260, "too long for a projector"
        assert view.message.value not in ("", question) and view.moving.value != picture
        assert len(lab._pins) == 1
        assert_sound(lab)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_labels_do_not_overlap_at_the_start_or_in_a_scenario(lab, units):
    view = lab._live()
    view.units.value = units
    assert len(lab.controls) <= 8 and len(lab._now.readouts) <= 6, "more will not fit a laptop"
    for place in range(len(lab._scenarios) + 1):
        view.scenarios.value = place
        layers = [lab._still_layers()[0][0], lab._moving_layer()]
        texts = [m for layer in layers for _, marks in layer for m in marks if isinstance(m, Text) and not m.angle]
        for i, one in enumerate(texts):
            for other in texts[:i]:
                (a, b, c, d), (e, f, g, h) = one.box, other.box
                across, down = min(a + c, e + g) - max(a, e), min(b + d, f + h) - max(b, f)
                assert across < 4 or down < 4, f"{one.text!r} runs into {other.text!r}"
