"""JupyterLab, set up for a student: private, quiet and offline."""

import os
import warnings
from pathlib import Path
from urllib.parse import quote

from jupyter_server import serverapp
from jupyterlab.labapp import LabApp

from turbolab.launch import server

FIRST_PAGE = "lab/tree/00_start_here.ipynb"
FLAGS = server.option_names(serverapp.flags, LabApp.flags)
ALIASES = server.option_names(serverapp.aliases, LabApp.aliases)


def serve(folder: Path, options: list[str]) -> None:
    # The question about Jupyter's news is a browser-side setting, whose default only a file can change.
    settings = [str(Path(__file__).with_name("config")), os.environ.get("JUPYTER_CONFIG_PATH")]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, settings))

    # This outranks the user's Jupyter config files, and yields to the command line.
    config = server.base_config()
    config.IdentityProvider.token = server.token()
    config.ServerApp.update(
        ip=server.LOOPBACK,
        root_dir=str(folder),
        allow_root=True,
        answer_yes=True,  # one Ctrl+C stops it
        log_level="WARN",
        tornado_settings=server.TORNADO_SETTINGS,
        kernel_spec_manager_class=server.ThisPython,
        kernel_websocket_connection_class=server.NoDelayConnection,
    )
    config.LabApp.update(
        default_url=f"/{FIRST_PAGE}",
        log_level="WARN",
        news_url=None,
        check_for_updates_class="jupyterlab.NeverCheckForUpdate",
        extension_manager="readonly",  # the default one queries a package index
    )
    with warnings.catch_warnings(record=True):  # Jupyter's extensions set off its own deprecation warnings
        app = LabApp.initialize_server(argv=options, config=config)
    url = f"{app.connection_url}{FIRST_PAGE}?token={quote(app.identity_provider.token)}"
    app.io_loop.add_callback(server.announce, "The course", url)
    app.start()
