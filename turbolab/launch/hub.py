"""A student's server on JupyterHub: `c.Spawner.cmd = [sys.executable, "-P", "-m", "turbolab.launch.hub"]`.

It runs as the student, so their copy of the course is their own.
"""

import secrets
import sys
from pathlib import Path
from typing import Any

from jupyterhub.singleuser.extension import JupyterHubSingleUser

from turbolab.launch import LaunchError, folder, jupyterlab, server


def main(arguments: list[str]) -> None:
    """Copy the course to the student's home, and serve it to the Hub.

    Parameters
    ----------
    arguments : list of str
        `Spawner.args`: `--update` and `--without-solutions` as for `turbolab copy`, and options for Jupyter.
    """
    target = Path.home() / folder.DEFAULT_NAME
    try:
        report = folder.prepare(
            target, solutions=folder.WITHOUT_SOLUTIONS not in arguments, update=folder.UPDATE in arguments
        )
        print(report, flush=True)
    except LaunchError as error:  # a student whose disk is full needs the server to clear it
        print(error, file=sys.stderr)
    server.trust_the_course()
    config = jupyterlab.course_config(target)
    config.ServerApp.default_url = f"/{jupyterlab.FIRST_PAGE}"
    config.ServerProxy.servers = {"lecture": _lecture_mode()}
    options = [word for word in arguments if word not in folder.FLAGS]
    JupyterHubSingleUser.initialize_server(argv=options, config=config).start()


def _lecture_mode() -> dict[str, Any]:
    """How jupyter-server-proxy starts lecture mode, on the first visit to /user/NAME/lecture/."""
    # Other users of the machine can reach its port, so it has a token, which only this proxy adds.
    token = secrets.token_hex(24)
    command = [sys.executable, "-P", "-m", "turbolab", "lecture", "--no-browser", "--port={port}"]
    return {
        "command": [*command, "--Voila.port_retries=0", "--base_url={base_url}lecture/"],
        "absolute_url": True,
        "environment": {"JUPYTER_TOKEN": token},
        "request_headers_override": {"Authorization": f"token {token}"},
        "timeout": 120,
        "launcher_entry": {"title": "Lecture mode"},
    }


if __name__ == "__main__":
    main(sys.argv[1:])
