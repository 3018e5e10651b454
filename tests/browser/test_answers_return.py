"""A typed answer is still there after the notebook is opened on a new server and run again."""

import nbformat
from browser import harness
from nbformat.v4 import new_code_cell, new_notebook


def test_a_typed_answer_and_its_verdict_come_back(browser, tmp_path):
    cell = new_code_cell('import turbolab as tl\ntl.problem("14-63")')
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(new_notebook(cells=[cell], metadata=kernel), tmp_path / "mine.ipynb")
    for day in ("first", "second"):
        with harness.serve("lab", tmp_path) as server, harness.Tab(browser, server) as tab:
            tab.open_notebook("mine.ipynb")
            tab.run_all()
            box = tab.page.get_by_placeholder("a number and its unit")
            if day == "first":
                box.press_sequentially("174 gpm")
                tab.page.get_by_role("button", name="Check", exact=True).click()
            tab.page.get_by_text("Correct.").wait_for()
            assert box.input_value() == "174 gpm"
            tab.settle(0.5)
