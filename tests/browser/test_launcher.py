"""The two servers as a user meets them, whatever the lessons and labs hold."""

import json
import re
import sys
import time
from contextlib import suppress
from urllib.parse import urlsplit

import nbformat
import psutil
import pytest
from browser import harness

from turbolab.launch import menu
from turbolab.launch.server import UPLOAD


def listening(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    return {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN}


def test_lab_opens_the_first_lesson_quietly(lab_server, new_tab):
    tab = new_tab(lab_server)
    tab.open_notebook()
    assert tab.page.locator("#jp-main-dock-panel .lm-mod-current").inner_text() == "00_start_here.ipynb"
    assert tab.page.locator(".jp-Dialog, .Toastify__toast").count() == 0
    assert not tab.problems()
    assert "Traceback" not in lab_server.output()


def test_the_users_own_jupyter_set_up_cannot_stop_or_open_the_server_or_swap_the_kernel(tmp_path, new_tab):
    elsewhere = f"""
c.ServerApp.preferred_dir = c.FileContentsManager.root_dir = {str(tmp_path / "kernels")!r}
c.ServerApp.contents_manager_class = "another_course.Manager"
"""
    for name in ("server", "lab", "notebook"):
        (tmp_path / f"jupyter_{name}_config.py").write_text(elsewhere)
    settings = {"ServerApp": {"ip": "127.0.0.2", "token": ""}, "IdentityProvider": {"token": ""}}
    (tmp_path / "jupyter_server_config.json").write_text(json.dumps(settings))
    (tmp_path / "kernels/python3").mkdir(parents=True)
    (tmp_path / "kernels/python3/kernel.json").write_text(json.dumps({"argv": ["other"], "display_name": "Other"}))
    env = {"JUPYTER_CONFIG_DIR": str(tmp_path), "JUPYTER_PATH": str(tmp_path)}
    with harness.serve("lab", tmp_path / "course", env=env) as server:
        get = new_tab(server).context.request.get
        assert listening(server) == {"127.0.0.1"}
        assert get(f"{server.origin}/api/contents").status == 403
        assert get(server.address("api/contents/00_start_here.ipynb")).ok
        assert f'"turbolabUploadBytes": {UPLOAD}' in get(server.address("lab")).text()
        kernels = get(server.address("api/kernelspecs")).json()["kernelspecs"]
        assert [kernel["spec"]["argv"][0] for kernel in kernels.values()] == [sys.executable]


def test_the_harness_sees_what_is_broken(lab_server, course_folder, new_tab):
    cells = [
        nbformat.v4.new_markdown_cell(r"Good $\frac{a}{b}$, bad $\frac{a}$ and $\nonsense$ ![lost](lost.png)"),
        nbformat.v4.new_code_cell("import ipywidgets\nipywidgets.HTML('$x^2$')"),
        nbformat.v4.new_code_cell("1 / 0"),
    ]
    kernel = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), course_folder / "x.ipynb")
    tab = new_tab(lab_server)
    tab.open_notebook("x.ipynb")
    tab.run_all()
    assert {tuple(problem.split(": ")[:2]) for problem in tab.problems()} == {
        ("cell 1", "bad maths"),
        ("cell 1", "unknown maths command"),
        ("cell 1", "broken image"),
        ("cell 2", "unrendered maths"),
        ("cell 3", "error output"),
    }


@pytest.mark.parametrize("page", ["", "voila/render/matching.ipynb"])
def test_lecture_is_on_loopback_behind_a_token(lecture_server, new_tab, page):
    tab = new_tab(lecture_server)
    tab.page.goto(f"{lecture_server.origin}/{page}")
    assert urlsplit(tab.page.url).path == "/login"
    assert listening(lecture_server) == {"127.0.0.1"}
    assert not tab.outside


def kernel_id(tab):
    return json.loads(tab.page.locator("#jupyter-config-data").text_content())["kernelId"]


def kernels(server):
    """The ids of the kernel processes, which are in the names of their connection files."""
    ids = set()
    for child in psutil.Process(server.process.pid).children():
        with suppress(psutil.Error):
            ids.update(re.findall(r"kernel-([\w-]+)\.json", " ".join(child.cmdline())))
    return ids


def wait_until(tab, condition):
    deadline = time.monotonic() + harness.PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        tab.page.wait_for_timeout(100)


def test_from_the_menu_to_a_lab_on_the_warm_kernel_and_back(lecture_server, new_tab):
    tab = new_tab(lecture_server, size=(1280, 720))
    tab.page.goto(lecture_server.url)
    links = tab.page.locator("nav a")
    assert [text.splitlines()[-1] for text in links.all_inner_texts()] == [page.title for page in menu.pages().values()]
    wait_until(tab, lambda: kernels(lecture_server))
    (warm,) = kernels(lecture_server)
    links.first.click()
    tab.wait_for_lab()
    assert kernel_id(tab) == warm
    assert tab.page.locator(".tl-lecture").bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    assert "import" not in tab.page.inner_text("body").split()
    assert not tab.problems()

    tab.page.get_by_role("link", name="Menu", exact=True).click()
    wait_until(tab, lambda: len(kernels(lecture_server)) == 1 and warm not in kernels(lecture_server))


def test_a_wrong_address_leads_back_to_the_menu_with_no_outside_request(lecture_server, new_tab):
    tab = new_tab(lecture_server)
    tab.page.goto(lecture_server.address("voila/render/nonsense.ipynb"))
    assert tab.page.get_by_role("link", name="All labs").count() == 1
    assert not tab.outside
