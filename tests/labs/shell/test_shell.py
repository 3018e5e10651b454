"""The lab shell, on the matching lab and on `explore`."""

import base64
import math
import re
import xml.dom.minidom

import pytest
from pytest import approx

import turbolab as tl
from turbolab.labs.canvas.picture import file_bytes

PUMP = {"shutoff_head": "40 m", "coefficient": "0.01 m/(L/s)^2"}


def own_lab(**rating):
    system = tl.System(tl.Loss(coefficient="0.015 m/(L/s)^2"), lift="17.5 m")
    return tl.labs.matching(tl.Pump.parabola(**PUMP, **rating), system)


def test_a_lab_starts_at_the_users_values_and_follows_the_sliders():
    lab = own_lab(speed="1450 rpm", diameter="213 mm")
    assert lab.result.flow.m_as("L/s") == approx(30)
    lab.controls["speed"].value = 1160
    assert lab.result.flow.m_as("L/s") == approx(math.sqrt((40 * 0.8**2 - 17.5) / 0.025))
    lab.set(speed="1450 rpm", lift="0 ft")
    assert lab.result.flow.m_as("L/s") == approx(40) and lab.controls["speed"].value == 1450


def test_switching_units_changes_no_value():
    lab = own_lab()
    before, slider = lab.result.flow, lab.controls["lift"]
    lab.si.view.units.value = "US"
    assert slider.description == "Lift (ft)" and slider.value == approx(17.5 / 0.3048, rel=0.005)
    assert "gpm" in lab.si.view.moving.value and lab.result.flow == before


def test_every_start_is_one_of_its_sliders_stops():
    """A browser moves a slider to its nearest stop."""
    for slider in tl.labs.matching().controls.values():
        steps = (slider.value - slider.min) / slider.step
        assert steps == approx(round(steps))


def test_an_impossible_setting_shows_its_cause_and_recovers():
    lab = own_lab()
    lab.controls["lift"].value = 45
    assert lab.result is None and "above the 40 m shutoff head" in lab.si.view.moving.value
    lab.controls["lift"].value = 0
    assert lab.result is not None and "tl-cause" not in lab.si.view.moving.value


def test_pins_and_reset_and_no_shared_state():
    one, other = tl.labs.matching(), tl.labs.matching()
    untouched, bare = repr(other), one.si.view.still.value
    one.pin()
    one.set(speed="1500 rpm")
    assert one.si.view.still.value.count("<polyline") > bare.count("<polyline") and "was " in one.si.view.moving.value
    assert repr(other) == untouched
    one.reset()
    assert repr(one) == untouched and one.si.view.still.value == bare
    assert not re.search(r"<style| id=", bare + one.si.view.moving.value)


def test_bad_settings_change_nothing():
    lab = tl.labs.matching()
    before = repr(lab)
    for settings, words in (({"sped": "1 rpm"}, "'speed'"), ({"lift": "1 m", "speed": "9000 rpm"}, "875 rpm to 2100")):
        with pytest.raises(tl.InputError, match=words):
            lab.set(**settings)
    assert repr(lab) == before


def test_the_output_has_a_picture_and_numbers_and_saves_as_svg_and_png():
    lab = own_lab()
    bundle, _ = lab._repr_mimebundle_()
    assert bundle["image/png"].startswith(b"\x89PNG") and "1800 L/min" in bundle["text/plain"]
    lab.si.view.save()
    svg, png = map(base64.b64decode, re.findall(r'base64,([^"]+)', lab.si.view.links.value))
    assert xml.dom.minidom.parseString(svg).documentElement.tagName == "svg" and png.startswith(b"\x89PNG")


def test_explore_a_result_with_a_demonstration():
    def point(lift, speed="1000 rpm"):
        pump = tl.Pump.parabola(**PUMP, speed="1000 rpm").at_speed(speed)
        return tl.operating_point(pump, tl.System(tl.Loss(coefficient="0.015 m/(L/s)^2"), lift=lift))

    demo = tl.Demo(
        question="More?", change={"lift": "0 m"}, hide=["plot"], outcome=lambda a, b: f"{a.flow} to {b.flow}"
    )
    lab = tl.explore(point, lift=("0 m", "50 m", "17.5 m"), speed=("500 rpm", "1200 rpm"), y="head", demos=[demo])
    lab.ask()
    assert "<polyline" not in lab.si.view.moving.value
    assert lab.reveal() == "1800 L/min to 2400 L/min"
    lab.set(against="speed", plot="flow", lift="45 m")
    assert lab.result is None and "Speed (rpm)" in lab.si.view.still.value


def test_explore_counts_words_and_awkward_names():
    name = "<b>$x$</b>"
    lab = tl.explore(
        lambda x, n, mode: {name: n / x, "mode": mode}, x=(0, 2), n=range(1, 4), mode=["up", "down"], title=name
    )
    lab.set(n=3, mode="down")
    assert lab.result == {name: 3, "mode": "down"}
    assert "<b>" not in lab.si.view.moving.value + lab.si.view.still.value
    assert file_bytes(lab.figure, "png")
    lab.set(x=0)
    assert lab.result is None


@pytest.mark.parametrize(
    "ranges, words",
    [({"sid": ("1 m", "2 m")}, "side"), ({"side": "1 m"}, "needs a range"), ({"side": ("2 m", "1 m")}, "low below")],
)
def test_explore_refuses_bad_ranges(ranges, words):
    with pytest.raises(tl.InputError, match=words):
        tl.explore(lambda side: side**2, **ranges)


def test_a_sliders_value_reaches_the_browser_after_its_step():
    slider = tl.labs.betz().controls["induction"]
    assert list(slider.get_state(["value", "step", "max"]))[-1] == "value"
