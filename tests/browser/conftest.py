import os
from contextlib import ExitStack
from importlib.util import find_spec

import pytest
from browser import harness


def missing(what):
    if os.environ.get("TURBOLAB_REQUIRE_BROWSER", "") not in ("", "0"):
        pytest.fail(what, pytrace=False)
    pytest.skip(what)


@pytest.fixture(scope="module")
def browser():
    if not harness.find_chromium():
        missing(harness.NO_CHROMIUM)
    with harness.chromium() as chromium:
        yield chromium


@pytest.fixture(scope="module")
def course_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("course")


@pytest.fixture(scope="module")
def lab_server(browser, course_folder):
    with harness.serve("lab", course_folder) as server:
        yield server


@pytest.fixture(scope="module")
def lecture_server(browser):
    with harness.serve("lecture", "--preheat_kernel=True") as server:  # an option of Voilà's that must do no harm
        yield server


@pytest.fixture(scope="module")
def hub(browser):
    if not all(map(find_spec, ["jupyterhub", "jupyter_server_proxy", "configurable_http_proxy"])):
        missing("The Hub's packages are not installed; add them with `pip install '.[hub-test]'`")
    with harness.serve_hub() as server:
        yield server


@pytest.fixture
def new_tab(browser):
    """new_tab(server, size=(1366, 768)) gives a harness.Tab that is closed after the test."""
    with ExitStack() as tabs:
        yield lambda server, **options: tabs.enter_context(harness.Tab(browser, server, **options))
