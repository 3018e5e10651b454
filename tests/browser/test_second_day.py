"""A student comes back: to a saved notebook, to a restarted kernel, or to a cell in the middle."""

import base64
import io
from pathlib import Path

import nbformat
import pytest
from browser import harness
from PIL import Image
from playwright.sync_api import expect

from turbolab import launch
from turbolab.core.live import WIDGET_VIEW

expect.set_options(timeout=harness.PATIENCE * 1000)

LAUNCH = Path(launch.__file__).parent
CELLS = ("tl.labs.matching()", 'tl.problem("14-63")', "tl.upload_pump()")
NOTE = "To bring it to life, choose Run ▸ Run All Cells."


def assert_still(tab):
    outputs = tab.page.locator(".jp-Cell-outputArea")
    for output in outputs.all():
        expect(output.get_by_text(NOTE)).to_have_count(1)
    expect(outputs.nth(0).locator(".jp-RenderedImage img")).to_be_visible()
    expect(outputs.nth(1)).to_contain_text("14-63")
    assert tab.page.locator(".jupyter-widgets").count() == 0
    assert tab.problems() == []


def assert_alive(tab):
    flow = tab.page.locator(".tl-value").first
    before = flow.text_content()
    tab.page.locator(".tl-control-speed .noUi-handle").press("ArrowRight")
    expect(flow).not_to_have_text(before)
    assert tab.page.get_by_text(NOTE).count() == 0


def test_labs_live_through_a_reload_and_are_still_copies_once_their_kernel_is_gone(lab_server, course_folder, new_tab):
    harness.write_notebook(course_folder / "mine.ipynb", *CELLS)
    tab = new_tab(lab_server)
    tab.open_notebook("mine.ipynb")
    tab.run_all()
    tab.command("docmanager:save")
    saved = (course_folder / "mine.ipynb").read_text("utf-8")
    assert saved.count(WIDGET_VIEW) == len(CELLS)

    tab.open_notebook("mine.ipynb")
    assert_alive(tab)

    tab.close_kernel()
    tab.open_notebook("mine.ipynb")
    assert_still(tab)
    assert tab.page.locator(".lm-TabBar-tab.jp-mod-dirty").count() == 0
    assert (course_folder / "mine.ipynb").read_text("utf-8") == saved

    tab.run_all()
    assert_alive(tab)
    tab.restart_kernel()
    assert_still(tab)
    tab.command("docmanager:save")
    cells = nbformat.read(course_folder / "mine.ipynb", as_version=4).cells
    assert [cell.source for cell in cells] == list(CELLS)
    assert [sorted(output.data) for output in cells[0].outputs] == [
        ["text/markdown", "text/plain"],
        ["image/png", "text/plain"],
    ]


def saved_with_a_widget(code, data):
    view = {WIDGET_VIEW: {"model_id": f"{len(code):032x}", "version_major": 2, "version_minor": 0}}
    output = nbformat.v4.new_output("execute_result", {"text/plain": "text", **data, **view}, execution_count=1)
    return nbformat.v4.new_code_cell(code, outputs=[output], execution_count=1)


@pytest.fixture(scope="module")
def plain_server(browser, course_folder):
    """JupyterLab without the launcher, which finds the extension where a wheel puts it."""
    options = ["--LabApp.expose_app_in_browser=True", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    options.append("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
    env = {"JUPYTER_PATH": str(LAUNCH), "JUPYTER_CONFIG_PATH": str(LAUNCH / "config")}
    with harness.serve_plain("jupyterlab", course_folder, *options, env=env) as server:
        yield server


def test_an_earlier_releases_notebook_shows_its_pictures_outside_the_launcher(plain_server, course_folder, new_tab):
    picture = io.BytesIO()
    Image.new("RGB", (80, 40), "blue").save(picture, "png")
    harness.write_notebook(
        course_folder / "old.ipynb",
        saved_with_a_widget(CELLS[0], {"image/png": base64.b64encode(picture.getvalue()).decode()}),
        saved_with_a_widget(CELLS[1], {"text/html": "<b>Problem 14-63</b>"}),
    )
    tab = new_tab(plain_server)
    tab.open_notebook("old.ipynb")
    assert_still(tab)


def test_outside_the_launcher_a_large_upload_is_refused_and_the_box_goes_on(plain_server, course_folder, new_tab):
    harness.write_notebook(course_folder / "box.ipynb", "import turbolab as tl\ntl.upload_pump()")
    tab = new_tab(plain_server)
    tab.open_notebook("box.ipynb")
    tab.run_all()
    box = tab.page.locator(".jp-Cell-outputArea")

    def upload(name, content):
        with tab.page.expect_file_chooser() as chooser:
            box.locator(".tl-upload").click()
        chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})
        expect(box).to_contain_text(name)

    curve = b"Q [L/s],H [m]\n0,20\n10,18\n20,11\n"
    upload("first.csv", curve)
    upload("large.csv", b"1,2\n" * 2_700_000)
    expect(box.get_by_role("alert")).to_contain_text("too large to upload")
    expect(box.locator(".tl-lab")).to_have_count(0)
    upload("third.csv", curve)
    expect(box.locator(".tl-lab")).to_be_visible()


def test_a_cell_run_out_of_turn_works_or_says_what_to_do(lab_server, course_folder, new_tab):
    cells = ['tl.Q("1 ft").to("m")', 'depth = "2 m"\ntl.water("hot")', "tl.labs.matching(pump)"]
    harness.write_notebook(course_folder / "middle.ipynb", *cells)
    tab = new_tab(lab_server)
    tab.open_notebook("middle.ipynb")
    outputs = tab.page.locator(".jp-Cell-outputArea")
    expected = ["0.3048", 'In line 2 of this cell: tl.water("hot")', "choose Run ▸ Run All Above Selected Cell"]
    for number, words in enumerate(expected):
        tab.page.locator(".jp-InputPrompt").nth(number).click()
        tab.command("notebook:run-cell")
        expect(outputs.nth(number)).to_contain_text(words)
