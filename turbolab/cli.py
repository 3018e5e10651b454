"""The `turbolab` command."""

import sys
from collections.abc import Collection
from pathlib import Path

from turbolab import __version__
from turbolab.launch import LaunchError, folder

USAGE = f"""\
turbolab lab [FOLDER]      Copy the course to FOLDER (default: ~/{folder.DEFAULT_NAME}) and open it in JupyterLab.
                           Files that you already have are never overwritten. Plain `turbolab` does the same.
    --without-solutions    Leave out the worked textbook problems.

turbolab lecture [TOPIC]   Show a lab full screen, with no code. With no TOPIC, open a menu of all the labs.
                           TOPIC may also be a .py file that makes a lab of your own.

Further options, such as --no-browser and --port 8890, pass through to JupyterLab or Voila."""

WITHOUT_SOLUTIONS = "--without-solutions"


def main(arguments: list[str] | None = None) -> int:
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
    """Separate our one positional argument from the server's options. `flags` are the options that take no value.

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


def _lab(arguments: list[str]) -> None:
    # The servers are slow to import, so each command loads only its own.
    from turbolab.launch import jupyterlab, server

    name, options = split_arguments(
        [word for word in arguments if word != WITHOUT_SOLUTIONS], jupyterlab.FLAGS, "folder"
    )
    server.check_options(options, [*jupyterlab.FLAGS, WITHOUT_SOLUTIONS.lstrip("-")], jupyterlab.ALIASES)
    target = Path(name).expanduser().resolve() if name else Path.home() / folder.DEFAULT_NAME
    report = folder.prepare(target, solutions=WITHOUT_SOLUTIONS not in arguments)
    print(report, flush=True)
    server.trust(target / name for name in report.copied)
    jupyterlab.serve(target, options)


def _lecture(arguments: list[str]) -> None:
    from turbolab import labs
    from turbolab.launch import lab_file, lecture, menu, server

    topic, options = split_arguments(arguments, lecture.FLAGS, "topic")
    server.check_options(options, lecture.FLAGS, lecture.ALIASES)
    catalog = labs.catalog()
    if topic and topic.endswith(".py"):
        path = str(Path(topic).expanduser().resolve())
        lab_file.load(path)  # so that a fault shows here, and not on the projector
        lecture.serve(catalog, menu.lab_page(lab_file.NAME), options, own_file=path)
    else:
        lecture.serve(catalog, menu.first_page(catalog, topic), options)
