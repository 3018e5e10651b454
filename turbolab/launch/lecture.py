"""Lecture mode: each lab full screen through Voilà, and a menu that needs no kernel."""

import tempfile
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import nbformat
from jupyter_server.base.handlers import JupyterHandler
from tornado import ioloop, web
from voila.app import Voila

from turbolab.launch import lab_file, menu, server

TEMPLATES = Path(__file__).with_name("templates")


class MenuHandler(JupyterHandler):
    @web.authenticated
    def get(self) -> None:
        app = self.settings["voila"]
        names = menu.by_topic(app.catalog).get(self.get_argument("topic", ""), list(app.catalog))
        page = self.settings["voila_jinja2_env"].get_template("menu.html")
        self.finish(
            page.render(
                base_url=self.base_url,
                theme=app.voila_configuration.theme,
                labs=[(menu.lab_page(name), app.catalog[name]) for name in names],
                partial=len(names) < len(app.catalog),
            )
        )


class Lecture(Voila):
    aliases = {**Voila.aliases, "ip": "Voila.ip", "browser": "Voila.browser"}
    catalog: menu.Catalog
    first_page: str
    template_paths: list[str]

    def setup_template_dirs(self) -> None:
        super().setup_template_dirs()
        self.template_paths = [str(TEMPLATES), *self.template_paths]

    def init_handlers(self) -> list[Any]:
        return [(self.server_url, MenuHandler), *super().init_handlers()]

    def listen(self) -> None:
        # The callback runs once the port is settled.
        ioloop.IOLoop.current().add_callback(lambda: server.announce("Lecture mode", self._first_url()))
        super().listen()

    def launch_browser(self) -> None:
        # Voilà's own leaves the token out, and so opens on a login form.
        with suppress(webbrowser.Error):
            browser = webbrowser.get(self.browser or None)
            threading.Thread(target=browser.open, args=(self._first_url(), 2), daemon=True).start()

    def _first_url(self) -> str:
        joint = "&" if "?" in self.first_page else "?"
        return f"{self.connection_url}{self.first_page}{joint}{urlencode({'token': self.identity_provider.token})}"


FLAGS = server.option_names(Lecture.flags)
ALIASES = server.option_names(Lecture.aliases)


def serve(catalog: menu.Catalog, first_page: str, options: list[str], own_file: str | None = None) -> None:
    with tempfile.TemporaryDirectory(prefix="turbolab-lecture-", ignore_cleanup_errors=True) as folder:
        pages = {name: _notebook(f"tl.labs.{name}()", lab.title) for name, lab in catalog.items()}
        if own_file:
            # What the file prints would push the lab off the screen.
            quietly = "from IPython.utils.capture import capture_output\nfrom turbolab.launch.lab_file import load\n"
            pages[lab_file.NAME] = _notebook(
                "made", "turbolab", f"{quietly}with capture_output(): made = load({own_file!r})"
            )
        for name, notebook in pages.items():
            nbformat.write(notebook, Path(folder, f"{name}.ipynb"))
        server.trust(Path(folder).iterdir())
        config = server.base_config()
        config.VoilaConfiguration.prelaunch_hook = _set_xsrf_cookie
        config.VoilaExecutor.cell_error_instruction = "Choose Menu to go on. The reason is in the terminal window."
        config.VoilaConfiguration.kernel_spec_manager_class = server.ThisPython
        config.Voila.update(
            ip=server.LOOPBACK,
            token=server.token(),
            root_dir=folder,
            log_level="WARN",
            tornado_settings=server.TORNADO_SETTINGS,
            config_file_paths=[],  # a stray voila.json could show the code or open the server to the network
            kernel_websocket_connection_class=server.NoDelayConnection,
        )
        app = Lecture.instance(config=config)
        app.catalog, app.first_page = catalog, first_page
        app.initialize(options)
        app.start()


def _set_xsrf_cookie(handler: JupyterHandler, **_: object) -> None:
    # Voilà sets none, so a page's parting request to stop its kernel is refused and kernels pile up.
    handler.xsrf_token  # noqa: B018 (reading it sets the cookie)


def _notebook(lab: str, title: str, first: str = "") -> nbformat.NotebookNode:
    lines = [
        "import os, turbolab as tl",
        f"os.chdir({str(Path.cwd())!r})",  # a file that the lab saves must outlive the temporary folder
        first,
        f"lab = {lab}",
        "lab.si.lecture()",
    ]
    cell = nbformat.v4.new_code_cell("\n".join(lines), id="lab")
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    return nbformat.v4.new_notebook(cells=[cell], metadata={"title": title, "kernelspec": kernel})
