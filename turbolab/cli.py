"""The `turbolab` command."""

import io
import os
import sys
from collections.abc import Collection
from pathlib import Path

from turbolab import __version__
from turbolab.core.errors import nearest
from turbolab.launch import LaunchError, folder

USAGE = f"""\
turbolab lab [FOLDER]      Copy the course to FOLDER (default: ~/{folder.DEFAULT_NAME}) and open it in JupyterLab.
                           Files that you already have are never overwritten. Plain `turbolab` does the same.
turbolab copy [FOLDER]     Copy the course, and start nothing.
    --update               With either: bring newer lessons, and keep yours under other names.
    --without-solutions    With either: leave out the worked textbook problems.

turbolab lecture [TOPIC]   Show a lab full screen, with no code. With no TOPIC, open a menu of all the labs.
                           TOPIC may also be a .py file that makes a lab of your own.

Further options, such as --no-browser and --port 8890, pass through to JupyterLab or Voila."""


def main(arguments: list[str] | None = None) -> int:
    """Run the command.

    Parameters
    ----------
    arguments : list of str, optional
        The words after `turbolab`; by default those of the command line.

    Returns
    -------
    int
        The exit status: 0, 2 for a mistake that the user can put right, or 1.
    """
    if isinstance(sys.stdout, io.TextIOWrapper):  # on Windows, redirected output cannot hold every folder's name
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        if {"-h", "--help"} & set(arguments) or arguments == ["help"]:
            print(USAGE)
        elif "--version" in arguments:
            print(f"turbolab {__version__}")
        elif not arguments or arguments[0].startswith("-"):
            _lab(arguments)
        elif arguments[0] == "lab":
            _lab(arguments[1:])
        elif arguments[0] == "copy":
            _copy(arguments[1:])
        elif arguments[0] == "lecture":
            _lecture(arguments[1:])
        else:
            raise LaunchError(f"There is no command '{arguments[0]}'. The commands are:\n\n{USAGE}")
    except LaunchError as error:
        print(error, file=sys.stderr)
        return 2
    except ModuleNotFoundError as error:
        print(f"The package '{error.name}' is missing. Install turbolab again to get it.", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"turbolab could not start: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


def split_arguments(arguments: list[str], flags: Collection[object], what: str) -> tuple[str | None, list[str]]:
    """Separate our one positional argument from the server's options.

    Parameters
    ----------
    arguments : list of str
        The words after the command.
    flags : collection of str
        The options that take no value.
    what : str
        What the positional argument is, for an error.

    Returns
    -------
    tuple
        The positional argument or None, and the options, each joined to its value.

    Examples
    --------
    >>> split_arguments(["--port", "8890", "--no-browser", "week1"], {"no-browser"}, "folder")
    ('week1', ['--port=8890', '--no-browser'])
    """
    words: list[str] = []
    options: list[str] = []
    wants_value = False
    for argument in arguments:
        if argument.startswith("-"):
            options.append(argument)
            wants_value = "=" not in argument and argument.lstrip("-") not in flags
        elif wants_value:
            options[-1] += f"={argument}"
            wants_value = False
        else:
            words.append(argument)
    if len(words) > 1:
        raise LaunchError(f'Give one {what}, not {len(words)}. A name with spaces needs quotes: "{" ".join(words)}"')
    return (words[0] if words else None), options


def _hand_out(name: str | None, arguments: list[str]) -> Path:
    target = Path(name).expanduser().resolve() if name else Path.home() / folder.DEFAULT_NAME
    solutions = folder.WITHOUT_SOLUTIONS not in arguments
    print(folder.prepare(target, solutions=solutions, update=folder.UPDATE in arguments), flush=True)
    return target


def _copy(arguments: list[str]) -> None:
    name, options = split_arguments([word for word in arguments if word not in folder.FLAGS], (), "folder")
    if options:
        option = options[0].partition("=")[0]
        raise LaunchError(f"turbolab copy has no option {option}. {nearest(option, folder.FLAGS)}")
    _hand_out(name, arguments)

    from turbolab.launch import server

    server.trust_the_course()


def _hub_address(options: list[str]) -> str | None:
    """The user's own server, if this is a terminal on a Hub. Whoever gives server options wants a server anyway."""
    return None if options else os.environ.get("JUPYTERHUB_SERVICE_PREFIX")


def _lab(arguments: list[str]) -> None:
    # The servers are slow to import, so each command loads only its own.
    from turbolab.launch import jupyterlab, server

    name, options = split_arguments(
        [word for word in arguments if word not in folder.FLAGS], jupyterlab.FLAGS, "folder"
    )
    own_flags = [flag.lstrip("-") for flag in folder.FLAGS]
    server.check_options(options, [*jupyterlab.FLAGS, *own_flags], jupyterlab.ALIASES)
    target = _hand_out(name, arguments)
    server.trust_the_course()
    if _hub_address(options):
        print("Jupyter is already running on this Hub. Open that folder in its file browser.")
    else:
        jupyterlab.serve(target, options)


def _lecture(arguments: list[str]) -> None:
    from turbolab.launch import lab_file, lecture, menu, server

    topic, options = split_arguments(arguments, lecture.FLAGS, "topic")
    server.check_options(options, lecture.FLAGS, lecture.ALIASES)
    if hub := _hub_address(options):
        raise LaunchError(
            f"Your browser cannot reach a server started here. On this Hub, lecture mode is at {hub}lecture/\n"
            "If that page is missing, the Hub needs the recipe in turbolab's docs/class.md."
        )
    catalog = menu.pages()
    if topic and topic.endswith(".py"):
        path = str(Path(topic).expanduser().resolve())
        lab_file.load(path)  # so that a fault shows here, and not on the projector
        lecture.serve(catalog | {lab_file.NAME: lab_file.page(path)}, menu.address(lab_file.NAME), options)
    else:
        lecture.serve(catalog, menu.first_page(catalog, topic), options)
