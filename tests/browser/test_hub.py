"""The recipe in docs/class.md, on a real JupyterHub."""

import psutil
from browser import harness
from playwright.sync_api import expect

expect.set_options(timeout=harness.PATIENCE * 1000)


def move_the_slider(page):
    flow = page.locator(".tl-value").first
    before = flow.text_content()
    page.locator(".tl-control-speed .noUi-handle").press("ArrowRight")
    expect(flow).not_to_have_text(before)


def test_a_student_gets_the_course_a_live_lab_and_lecture_mode(hub, new_tab):
    tab = new_tab(hub)
    hub.log_in(tab, "student")
    expect(tab.page.locator("#jp-main-dock-panel .lm-mod-current")).to_have_text("00_start_here.ipynb")

    harness.write_notebook(hub.course_folder("student") / "mine.ipynb", "tl.labs.matching()")
    tab.open_notebook("mine.ipynb")
    tab.run_all()
    move_the_slider(tab.page)
    assert tab.problems() == []
    tab.command("docmanager:save")

    tab.page.goto(tab.server.address("lecture/"))
    tab.page.locator("nav a[href$='/matching.ipynb']").click()
    tab.wait_for_lab()
    move_the_slider(tab.page)
    assert tab.problems() == []
    tab.page.get_by_role("link", name="Menu", exact=True).click()
    expect(tab.page.locator("h1")).to_have_text("Turbomachinery labs")

    stranger = new_tab(hub)
    stranger.page.goto(tab.server.address("lecture/"))
    assert "/hub/login" in stranger.page.url

    processes = psutil.Process(hub.process.pid).children(recursive=True)
    # as_dict, because a process that has just ended has no command line
    (lecture,) = [process for process in processes if "lecture" in process.as_dict(["cmdline"], ad_value=[])["cmdline"]]
    (address,) = [each.laddr for each in lecture.net_connections() if each.status == psutil.CONN_LISTEN]
    assert address.ip == "127.0.0.1"
    direct = stranger.context.request.get(f"http://127.0.0.1:{address.port}/user/student/lecture/", max_redirects=0)
    assert "/login" in direct.headers["location"]
