"""Real servers and a real browser, for the browser tests, the benchmarks and tools/screenshot.py.

with chromium() as browser, serve("lab", folder) as server, Tab(browser, server) as tab:
    tab.open_notebook("03_matching.ipynb")
    tab.run_all()
    assert not tab.problems()
"""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import parse_qs, quote, urlsplit

import nbformat
import psutil
from playwright.sync_api import sync_playwright

PATIENCE = 240  # seconds; only a failure waits this long, and a busy machine can need much of it
NO_CHROMIUM = "Chromium is not on the PATH; on Debian, install it with `apt-get install chromium`"
NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)"

_CLASS_PAGE = Path(__file__).resolve().parents[2] / "docs/class.md"
_SETTINGS = "JUPYTERLAB_SETTINGS_DIR/@jupyterlab"
_PANEL = "window.jupyterapp?.shell.currentWidget"
_PROBLEMS = r"""() => {
    const found = [];
    const report = (what, node, text) => {
        const index = window.jupyterapp?.shell.currentWidget.content.widgets.findIndex(c => c.node.contains(node));
        found.push(`${index >= 0 ? `cell ${index + 1}: ` : ""}${what}: ${text.trim().slice(-400)}`);
    };
    const root = document.querySelector(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-Notebook") ?? document.body;
    const errors = '[data-mime-type$="jupyter.stderr"], [data-mime-type$="jupyter.error"]';
    for (const node of root.querySelectorAll(errors)) report("error output", node, node.textContent);
    for (const node of root.querySelectorAll("mjx-merror, [data-mjx-error]"))
        report("bad maths", node, node.getAttribute("data-mjx-error") ?? node.textContent);
    for (const node of root.querySelectorAll('mjx-assistive-mml mtext[mathcolor="red"]'))
        report("unknown maths command", node, node.textContent);
    for (const node of root.querySelectorAll("img[src]:not([src=''])"))
        if (node.complete && !node.naturalWidth) report("broken image", node, node.alt || node.src.slice(0, 80));
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const text = walker.currentNode.data, parent = walker.currentNode.parentElement;
        if (parent.closest("script, style, .cm-editor, mjx-container") || !parent.checkVisibility()) continue;
        if (/Error displaying widget|Loading widget\.\.\.|There was an error when executing/.test(text))
            report("widget failed", parent, text);
        else if (!parent.closest("pre, code") && /\$\$|\$[^\s$][^$]*(?<!\s)\$|\\[(\[]|\\[a-zA-Z]+\{/.test(text))
            report("unrendered maths", parent, text);
    }
    return found;
}"""
_QUIET = """([quiet, limit]) => new Promise(done => {
    const finish = () => { observer.disconnect(); clearTimeout(timer); clearTimeout(last); done(); };
    let timer = setTimeout(finish, quiet);
    const last = setTimeout(finish, limit);
    const observer = new MutationObserver(() => { clearTimeout(timer); timer = setTimeout(finish, quiet); });
    observer.observe(document.body, {childList: true, subtree: true, characterData: true});
})"""


def find_chromium():
    return next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)


@contextmanager
def chromium():
    if not find_chromium():
        raise RuntimeError(NO_CHROMIUM)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), timeout=PATIENCE * 1000)
        try:
            yield browser
        finally:
            browser.close()


@dataclass
class Server:
    url: str  # as printed for the user: the first page, with the token
    process: subprocess.Popen
    log: Path

    @property
    def origin(self):
        return f"http://{urlsplit(self.url).netloc}"

    @property
    def token(self):
        return parse_qs(urlsplit(self.url).query)["token"][0]

    def address(self, page=""):
        return f"{self.origin}/{quote(page)}?token={self.token}"

    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")


@contextmanager
def _home():
    """A temporary folder, and an environment that keeps Jupyter in it, apart from the user's own set-up."""
    with tempfile.TemporaryDirectory(prefix="turbolab-test-", ignore_cleanup_errors=True) as name:
        home = Path(name)
        folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
        folders += ["JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR"]
        # Otherwise only the cells in view are in the page.
        _write(home / _SETTINGS / "notebook-extension/tracker.jupyterlab-settings", {"windowingMode": "none"})
        yield home, os.environ | {folder: str(home / folder) for folder in folders}


@contextmanager
def _running(arguments, home, environment, ready):
    """Run `python -m ARGUMENTS` until its log matches `ready`. Gives the match, the process and the log."""
    log = home / "server.log"
    with log.open("wb") as file:
        process = subprocess.Popen(
            [sys.executable, "-m", *map(str, arguments)],
            env=environment,
            cwd=home,
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=subprocess.STDOUT,
        )
    try:
        yield _announced(ready, process, log), process, log
    finally:
        _stop(process)


@contextmanager
def serve(command, *arguments, dark=False, env=None):
    """Run `turbolab lab FOLDER` or `turbolab lecture [TOPIC]`."""
    with _home() as (home, environment):
        options = ["--no-browser", "--port", _free_port()]
        if command == "lab":
            options.append("--LabApp.expose_app_in_browser=True")
            if dark:
                _write(home / _SETTINGS / "apputils-extension/themes.jupyterlab-settings", {"theme": "JupyterLab Dark"})
        elif dark:
            options.append("--theme=dark")
        words = ["turbolab", command, *arguments, *options]
        with _running(words, home, environment | (env or {}), r"into one:\s+(http\S+)\s") as (found, process, log):
            yield Server(found[1], process, log)


@contextmanager
def serve_plain(module, *arguments, env=None):
    """Run one of Jupyter's own servers, such as `voila FOLDER`, with nothing of the launcher's."""
    with _home() as (home, environment):
        port, token = _free_port(), secrets.token_hex(16)
        options = ["--no-browser", f"--port={port}"]
        if module == "voila":
            options += ["--Voila.ip=127.0.0.1", f"--token={token}"]
        else:
            options += ["--ip=127.0.0.1", f"--IdentityProvider.token={token}", "--allow-root"]
        with _running([module, *arguments, *options], home, environment | (env or {}), "is running at") as started:
            yield Server(f"http://127.0.0.1:{port}/?token={token}", *started[1:])


@dataclass
class Hub(Server):
    """A JupyterHub. Its token is every user's password."""

    def course_folder(self, user):
        return self.log.parent / "homes" / user / "turbolab-course"

    def log_in(self, tab, user):
        """Log in by the Hub's form, and wait for JupyterLab. The tab's pages are then that user's."""
        tab.page.goto(f"{self.origin}/hub/login")
        tab.page.get_by_label("Username").fill(user)
        tab.page.get_by_label("Password").fill(self.token)
        tab.page.get_by_label("Password").press("Enter")
        tab.page.wait_for_url(re.compile(f"/user/{user}/lab"), wait_until="commit")
        tab.server = HubServer(tab.page.url, self.process, self.log, user)


@dataclass
class HubServer(Server):
    """One user's server, which the browser reaches by its cookies."""

    user: str

    def address(self, page=""):
        return f"{self.origin}/user/{self.user}/{quote(page)}?"


@contextmanager
def serve_hub():
    """Run JupyterHub on loopback with the recipe in docs/class.md, and made-up users who need no system account."""
    (recipe,) = re.findall(r"^```py\n(.*?)^```", _CLASS_PAGE.read_text("utf-8"), re.DOTALL | re.MULTILINE)
    with _home() as (home, environment):
        origin, password = f"http://127.0.0.1:{_free_port()}", secrets.token_hex(16)
        overrides = {"@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"}}
        _write(home / "JUPYTER_CONFIG_DIR/labconfig/default_setting_overrides.json", overrides)
        # By default this proxy gives up after 20 s, and the page that waits for a server then waits for ever.
        proxy = [str(Path(sys.executable).with_name("configurable-http-proxy")), f"--proxy-timeout={PATIENCE * 1000}"]
        settings = {
            "JupyterHub.bind_url": origin,
            "JupyterHub.hub_bind_url": f"http://127.0.0.1:{_free_port()}",
            "JupyterHub.authenticator_class": "dummy",
            "JupyterHub.spawner_class": "simple",
            "ConfigurableHTTPProxy.api_url": f"http://127.0.0.1:{_free_port()}",
            "ConfigurableHTTPProxy.command": proxy,
            "Authenticator.allow_all": True,
            "DummyAuthenticator.password": password,
            "SimpleLocalProcessSpawner.home_dir_template": str(home / "homes/{username}"),
            "Spawner.env_keep": ["PATH", "PYTHONPATH", "JUPYTER_CONFIG_DIR"],
            "Spawner.http_timeout": PATIENCE,
        }
        lines = [recipe, *(f"c.{name} = {value!r}" for name, value in settings.items())]
        lines.append("c.Spawner.args += ['--LabApp.expose_app_in_browser=True', '--allow-root']")
        (home / "jupyterhub_config.py").write_text("\n".join(lines), encoding="utf-8")
        with _running(["jupyterhub"], home, environment, "JupyterHub is now running") as (_, process, log):
            yield Hub(f"{origin}/?token={password}", process, log)


def write_notebook(path, *cells):
    """Write a notebook whose cells are given as code, or as nbformat's cells."""
    cells = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in cells]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


def _write(path, settings):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(settings))


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def _announced(ready, process, log):
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        if found := re.search(ready, log.read_text(errors="replace")):
            return found
        time.sleep(0.1)
    raise RuntimeError(f"The server did not start:\n{log.read_text(errors='replace')}")


def _stop(process):
    if process.poll() is not None:
        return
    kernels = psutil.Process(process.pid).children(recursive=True)  # in sessions of their own, so listed first
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(30)
    for leftover in [process, *kernels]:
        with suppress(psutil.NoSuchProcess):
            leftover.kill()
    process.wait()


class Tab:
    """A browser tab that can reach only its server. `page` is Playwright's; `outside` lists what was blocked."""

    def __init__(self, browser, server, size=(1366, 768)):
        self.server = server
        self.outside = []
        self.script_errors = []
        self.context = browser.new_context(viewport={"width": size[0], "height": size[1]})
        self.context.set_default_timeout(PATIENCE * 1000)
        self.context.route(re.compile(rf"^https?://(?!{re.escape(urlsplit(server.url).netloc)}/)"), self._block)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.script_errors.append(str(error)))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.context.close()

    def _block(self, route):
        self.outside.append(route.request.url)
        route.abort()

    def open_notebook(self, name=None):
        """Open a notebook of the server's folder (by default the one that the launcher opens), ready to run."""
        self.page.goto(f"{self.server.address(f'lab/tree/{name}')}&reset" if name else self.server.url)
        self.page.wait_for_function(
            f"""name => {{
                const panel = {_PANEL};
                return panel?.context?.isReady && (!name || panel.context.path === name)
                    && !document.getElementById("jupyterlab-splash")
                    && panel.sessionContext.session?.kernel?.connectionStatus === "connected"
                    && panel.sessionContext.session.kernel.status === "idle";
            }}""",
            arg=name,
            polling=200,
        )
        self.settle()

    def close_kernel(self):
        """Stop the notebook's kernel and leave the page, as at the end of a day."""
        self.page.evaluate(f"{_PANEL}.sessionContext.shutdown()")
        self.page.goto("about:blank")

    def run_all(self):
        """Run every cell, and wait until the last has finished (or one has failed) and the widgets are drawn."""
        self.page.evaluate(
            """() => {
                window.ranAll = false;
                window.jupyterapp.commands.execute("notebook:run-all-cells").finally(() => window.ranAll = true);
            }"""
        )
        self.page.wait_for_function("window.ranAll", polling=200)
        self.page.wait_for_function(
            f"""() => [...{_PANEL}.node.querySelectorAll(".jp-OutputArea-output")]
                .every(node => !node.textContent.startsWith("Loading widget..."))""",
            polling=200,
        )
        self.settle()

    def command(self, name):
        """Do one of JupyterLab's commands, such as "docmanager:save", and wait for it."""
        self.page.evaluate("name => window.jupyterapp.commands.execute(name).then(() => null)", name)

    def restart_kernel(self):
        self.page.evaluate(f"{_PANEL}.sessionContext.restartKernel()")

    def open_lab(self, name=None):
        """Open a lab in lecture mode (by default the one that the server was started with)."""
        self.page.goto(self.server.address(f"voila/render/{name}.ipynb") if name else self.server.url)
        self.wait_for_lab()

    def wait_for_lab(self):
        failed = self.page.get_by_text(re.compile("There was an error when executing|404 ?: Not Found"))
        self.page.locator(".tl-lecture .tl-moving svg, .tl-lecture:not(.tl-lab)").or_(failed).first.wait_for()
        if failed.count():
            raise RuntimeError(f"The lab did not open:\n{self.server.output()}")
        self.settle()

    def settle(self, quiet=0.7):
        """Wait until the page has stopped changing for `quiet` seconds and its fonts are in."""
        self.page.evaluate(_QUIET, [quiet * 1000, 20_000])
        self.page.evaluate("document.fonts.ready.then(() => null)")

    def problems(self):
        """Errors, failed widgets, broken images, unrendered maths and outside requests, each in a line."""
        for _ in range(5):  # typesetting may only be late
            found = self.page.evaluate(_PROBLEMS)
            if not any("unrendered maths" in problem for problem in found):
                break
            self.settle(1.5)
        return found + [f"outside request: {url}" for url in self.outside]
