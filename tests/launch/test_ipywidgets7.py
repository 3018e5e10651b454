"""Under ipywidgets 7.7, which Colab has. `.ci/run` puts it in .venv/ipywidgets7, or set TURBOLAB_IPYWIDGETS7."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(os.environ.get("TURBOLAB_IPYWIDGETS7", Path(sys.prefix, "ipywidgets7")))
PROGRAM = """
import ipywidgets
from IPython.core.formatters import DisplayFormatter

import turbolab as tl
from turbolab.core.live import WIDGET_VIEW

assert ipywidgets.__version__.startswith("7.7")


def shown(thing):
    data, _ = DisplayFormatter().format(thing)
    return data, ipywidgets.Widget.widgets[data[WIDGET_VIEW]["model_id"]]


for name, make in tl.labs.catalog().items():
    assert "image/png" in shown(make())[0], name
for thing in (tl.problem("14-63"), tl.problem_browser()):
    assert "text/html" in shown(thing)[0]

lab = tl.labs.matching()
before = lab.result.flow
lab.controls["speed"].value *= 0.95
assert lab.result.flow < before

sheet = tl.worksheet("pelton", net_head="300 m")
assert "text/html" in shown(sheet)[0] and "text/html" in shown(tl.worksheet())[0]
view = sheet.si.view.shown
view.rows["jet_diameter"].text.value = "8 cm"
view.rows["flow"].mark.click()
view.sliders.click()
assert "Flow" in view.working.value and view.lab

box = tl.upload_pump()
button = shown(box)[1].children[0]
for count, head in enumerate((20, 30), 1):
    content = f"Q [L/s],H [m]\\n0,{head}\\n10,{head - 2}\\n20,{head - 8}\\n".encode()
    with button.hold_trait_notifications():  # as a message from the browser sets them
        button.metadata, button.data = [{"name": "pump.csv", "type": "text/csv"}], [content]
        button.set_trait("_counter", count)
    for pump in (box.pump, tl.read_pump(button)):
        assert abs(pump.si.head(0.0) - head) < 1e-6
"""


@pytest.mark.skipif(not FOLDER.is_dir(), reason=f"ipywidgets 7.7 is not in {FOLDER}")
def test_labs_problems_and_the_upload_box_work(tmp_path):
    path = os.pathsep.join([str(FOLDER), str(Path(__file__).resolve().parents[2])])
    command = [sys.executable, "-c", PROGRAM]
    done = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": path}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
