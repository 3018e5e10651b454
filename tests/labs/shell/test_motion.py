"""What the pen's moving marks tell the browser, and what a still picture makes of them."""

import math
import re

import numpy as np
from pytest import approx

from turbolab.labs.canvas.marks import flattened, layer_svg
from turbolab.labs.shell import Pen, Sketch

BOX = (0, 0, 400, 100)


def svg(pen):
    return layer_svg([(BOX, pen.marks)])


def dots(pen, step):
    """How far along its path a browser puts each dot that is in view, at a step of the loop."""
    pattern = re.search(rf"--tl-{step}:([^;\"]+)", svg(pen))[1].split()
    places = np.cumsum([float(gap) for gap in pattern[1::2]]) - 1000
    return [place for place in places if 0 <= place < 400]


def test_particles_keep_the_times_of_their_path():
    pen, times = Pen(Sketch(BOX)), np.linspace(0, 2, 201)
    pen.particles(100 * times**2, 50, times, every=0.5)
    for step in (0, 3, 8):
        ages = 0.5 * (np.arange(4) + step / 8)
        assert dots(pen, step) == approx([x for x in 100 * ages**2 if x < 400], abs=0.06)
    assert "--tl-time:0.5s" in svg(pen)
    assert pen.marks[0].artist(1).get_xdata() == approx([0, 25, 100, 225])


def test_a_stream_ends_where_the_fluid_stands_still():
    pen = Pen(Sketch(BOX))
    pen.particles([0, 100], 50, [0, math.inf], every=1)
    assert not pen.marks
    pen.particles([0, 100, 200], 50, [0, 1, math.inf], every=0.5)
    assert pen.marks[0].points[-1] == approx([100, 50])


def test_a_wheel_turns_anticlockwise_about_its_hub_and_repeats_its_blade():
    pen = Pen(Sketch(BOX))
    with pen.turning(50, 40, math.pi, copies=4):
        pen.line([60, 80], 40)
    assert "transform-origin:50.0px 60.0px;--tl-turn:-1turn;--tl-time:2s" in svg(pen)
    assert pen.marks[0].marks[0].points[:, 1] == approx(np.array([[80, 60], [50, 90], [20, 60], [50, 30]]))


def test_a_reused_part_is_drawn_once_for_its_arguments_and_its_like_shapes_share_an_element():
    calls = []

    def teeth(pen, count):
        calls.append(count)
        for place in range(count):
            pen.rect(20 * place, 0, 20 * place + 10, 10, "#000000")

    for count in (3, 4, 3):
        pen = Pen(Sketch(BOX))
        pen.reuse(teeth, count)
        assert svg(pen).count("<path") == 1 and svg(pen).count("Z") == count
    assert calls == [3, 4]


def test_what_stands_still_has_no_animation():
    pen = Pen(Sketch(BOX))
    with pen.turning(0, 0, 0), pen.sliding(10, 0, math.inf):
        pen.line([0, 10], 0)
    assert "<polyline" in svg(pen) and "tl-" not in svg(pen).replace("--tl-ink", "")


def test_a_row_slides_behind_its_window_in_the_panels_units():
    pen = Pen(Sketch(BOX, x=(0, 4), y=(0, 1)))
    with pen.window(1, 0, 2, 0.5), pen.sliding(0.5, 0.1, 3):
        pen.bubbles([1.2, 1.4], 0.2, size=4)
    assert "--tl-x:50.00px;--tl-y:-10.00px;--tl-time:3s" in svg(pen)
    assert [box for box, marks in flattened([(BOX, pen.marks)]) if marks] == [(100, 50, 100, 50)] * 2
    assert len(set(re.findall('animation-delay:([^;"]+)', svg(pen)))) == 2
