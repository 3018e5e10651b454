"""The matching lesson in real JupyterLab."""

import math
from pathlib import Path

import nbformat
import pytest
from browser import harness
from playwright.sync_api import expect
from pytest import approx

expect.set_options(timeout=harness.PATIENCE * 1000)

LESSON = Path(__file__).resolve().parents[2] / "notebooks" / "03_matching.ipynb"


def example_flow(rpm, lift=15, k=6):
    """The lesson's pump and pipe in L/min, by plain fixed-point iteration."""
    area, f = math.pi * 0.1**2 / 4, 0.02
    for _ in range(50):
        flow = math.sqrt((40 * (rpm / 1750) ** 2 - lift) / (40 / 0.05**2 + (f * 2000 + k) / (2 * 9.80665 * area**2)))
        f = (-2 * math.log10(0.00045 / 3.7 + 2.51 * 1.0034e-6 / (flow / area * 0.1 * math.sqrt(f)))) ** -2
    return flow * 60000


def stored_pictures():
    outputs = [output for cell in nbformat.read(LESSON, as_version=4).cells for output in cell.get("outputs", [])]
    return sum(any(kind.startswith("image/") for kind in output.get("data", {})) for output in outputs)


def drag(page, handle, pixels):
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + pixels, y, steps=6)
    page.mouse.up()


@pytest.fixture(scope="module")
def tab(browser, lab_server):
    with harness.Tab(browser, lab_server) as tab:
        tab.open_notebook(LESSON.name)
        tab.before = tab.problems(), tab.page.locator(".jp-RenderedImage, .jp-RenderedSVG").count()
        tab.run_all()
        yield tab


@pytest.fixture(scope="module")
def lab(tab):
    """The first lab, with its opening question answered and its sliders back at their start."""
    lab = tab.page.locator(".tl-lab").first
    lab.get_by_role("button", name="Reveal").click()
    tab.settle(2)
    lab.get_by_role("button", name="Reset").click()
    tab.settle(2)
    return lab


def test_the_lesson_shows_its_pictures_before_it_is_run_and_no_error_after(tab):
    assert tab.before == ([], stored_pictures()) and stored_pictures() > 0
    assert tab.problems() == []


def test_dragging_a_slider_moves_the_picture_and_the_read_outs(tab, lab):
    page, other = tab.page, tab.page.locator(".tl-lab").nth(1)
    flow, speed = lab.locator(".tl-value").first, lab.locator(".tl-control-speed")
    curve = lab.locator(".tl-moving polyline").nth(-3)
    start, untouched = (flow.text_content(), curve.get_attribute("points")), other.text_content()
    assert float(start[0].split()[0]) == approx(example_flow(1750), abs=1)

    drag(page, speed.locator(".noUi-handle"), -35)
    expect(flow).not_to_have_text(start[0])
    tab.settle(2)
    rpm = float(speed.locator(".widget-readout").text_content())
    assert 1300 < rpm < 1650 and float(flow.text_content().split()[0]) == approx(example_flow(rpm), abs=1)
    assert curve.get_attribute("points") != start[1] and other.text_content() == untouched

    lab.get_by_role("button", name="US", exact=True).click()
    expect(flow).to_contain_text("gpm")
    tab.settle(2)
    assert float(flow.text_content().split()[0]) == approx(example_flow(rpm) / 3.785412, abs=0.1)

    drag(page, lab.locator(".tl-control-lift .noUi-handle"), 200)
    expect(lab.locator(".tl-cause").first).to_contain_text("shutoff head")
    lab.get_by_role("button", name="SI", exact=True).click()
    lab.get_by_role("button", name="Reset").click()
    expect(flow).to_have_text(start[0])
    tab.settle(2)
    assert flow.text_content() == start[0]


def test_a_lab_fits_a_laptop_and_shows_its_working(lab):
    assert lab.bounding_box()["height"] < 520  # what is left of 768 pixels below the browser's and Jupyter's bars
    assert lab.evaluate("lab => lab.scrollWidth <= lab.clientWidth")
    lab.get_by_role("button", name="Working").click()
    expect(lab.locator(".tl-working mjx-container").first).to_be_visible()


def test_answering_a_question_and_a_practice_problem(tab):
    page = tab.page
    why = page.get_by_text("The nameplate gives the design point")
    expect(why).to_be_hidden()
    page.get_by_text("1300 L/min at the very most.").click()
    expect(why).to_be_visible()

    card = page.locator(".widget-vbox", has_text="pumping between two tanks")
    card.get_by_label("flow").fill("12")
    card.get_by_role("button", name="Check").click()
    expect(card).to_contain_text("no unit")
    for number in (1, 2, 3):
        card.get_by_role("button", name="Hint").click()
        expect(card).to_contain_text(f"Hint {number} of 3")
    card.get_by_role("button", name="Show solution").click()
    expect(card.locator("mjx-container").first).to_be_visible()
