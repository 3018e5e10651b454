"""A problem is worked in the worksheet as a student would, saved, opened offline, and still there the next day."""

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

# Subramanya's example 16.11, as in assigned_problems.toml: 6057 kW.
GIVENS = {"net_head": "300 m", "speed": "300 rpm", "wheel_diameter": "2.5 m", "jet_diameter": "0.2 m"}
GIVENS |= {"nozzle_coefficient": "0.98", "bucket_friction": "0.95", "turning_angle": "165 deg"}
SLOWLY = {"timeout": 120_000}


def part(tab, name, which):
    return tab.page.locator(f".tl-row-{name} .tl-{which}")


def fill(tab, column, **texts):
    """Type without waiting for the sheet, so that its replies arrive while the next box is half typed."""
    for name, text in texts.items():
        box = part(tab, name, column).locator("input")
        box.clear()
        box.press_sequentially(text, delay=30)
        box.press("Tab")


def click(tab, label):
    tab.page.get_by_role("button", name=label, exact=True).click()


def test_a_problem_from_the_menu_to_the_printed_page(browser, lab_server, course_folder, new_tab):
    cell = new_code_cell("import turbolab as tl\ntl.worksheet()")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=[cell], metadata=kernel), course_folder / "mine.ipynb")
    tab = new_tab(lab_server, size=(768, 1024))
    tab.open_notebook("mine.ipynb")
    tab.run_all()
    tab.page.get_by_label("machine", exact=True).select_option(label="Pelton wheel")
    fill(tab, "text", **GIVENS | {"net_head": "300"})
    expect(part(tab, "net_head", "note")).to_contain_text("has no unit", **SLOWLY)
    tab.page.get_by_label("search", exact=True).fill("mechanical eff")
    fill(tab, "text", mechanical_efficiency="95 %", net_head="300 m")
    expect(part(tab, "shaft_power", "filled")).to_contain_text("6.05", **SLOWLY)
    for name, text in GIVENS.items():
        assert part(tab, name, "text").locator("input").input_value() == text
    expect(part(tab, "jets", "mark")).to_have_text("assumed")

    part(tab, "jet_velocity", "mark").click()
    tab.page.locator(".tl-steps mjx-container").first.wait_for()
    assert "Jet velocity" in (working := tab.page.locator(".tl-steps").inner_text()) and "power" not in working
    assert tab.page.locator(".tl-sheet").evaluate("sheet => sheet.scrollWidth <= sheet.clientWidth + 1")
    click(tab, "Sliders")
    expect(tab.page.locator(".tl-lab .widget-slider")).to_have_count(8, **SLOWLY)
    click(tab, "Save page")
    tab.page.get_by_text("Saved as pelton-wheel.html").wait_for()

    click(tab, "Find my slip")
    fill(tab, "mine", bucket_speed="19.63 m/s", speed_ratio="0.261")  # half the true speed
    expect(part(tab, "speed_ratio", "mark")).to_have_text("follows", **SLOWLY)
    expect(part(tab, "bucket_speed", "mark")).to_have_text("first slip")
    assert "39.27" not in (shown := tab.page.locator(".tl-sheet").inner_text()) and "6.05" not in shown
    assert not tab.problems()

    tab.run_all()
    expect(part(tab, "shaft_power", "filled")).to_contain_text("6.05", **SLOWLY)
    assert part(tab, "turning_angle", "text").locator("input").input_value() == "165 deg"

    with browser.new_context(offline=True, java_script_enabled=False) as offline:
        page, requests = offline.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((course_folder / "pelton-wheel.html").as_uri())
        assert len(requests) == 1 and "75.17 m/s" in page.inner_text("body") and "$" not in page.inner_text("body")
        assert page.locator('svg.maths[aria-label*="sqrt"] g').first.bounding_box()["width"] > 30
        assert page.locator("svg.tl-figure").is_visible() and page.pdf().startswith(b"%PDF")


def test_the_worksheet_is_in_the_lecture_menu(lecture_server, new_tab):
    tab = new_tab(lecture_server)
    tab.page.goto(lecture_server.url)
    tab.page.get_by_role("link", name="Worksheet").click()
    tab.page.get_by_label("machine", exact=True).select_option(label="Scaling laws: two similar machines")
    fill(tab, "text", diameter="36 cm", flow="82 L/s", head="17.5 m", new_flow="100 L/s", new_head="20 m")
    expect(part(tab, "new_diameter", "filled")).to_have_text("384.5 mm", **SLOWLY)  # the case khan-12.3
    assert not tab.problems()
