"""Set turbolab up in a private environment beside this file, and start it.

python3 start.py                  open the course
python3 start.py lab FOLDER       open the course, keeping your notebooks in FOLDER
python3 start.py copy [FOLDER]    copy the course and start nothing
python3 start.py lecture [TOPIC]  show the labs full screen
python3 start.py test [ARGS]      run all the tests; ARGS go to pytest

Other options, such as --update, --without-solutions, --no-browser and --port 8890, pass on to turbolab.
On Windows, type py in place of python3.
"""

# Old Pythons must get as far as the version check, so this file keeps to syntax that 3.7 knows.
from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
WINDOWS = os.name == "nt"
LONGEST_ROOT = 85  # on Windows a path has 260 characters at most, and the deepest installed file takes about 170


class Failed(Exception):
    """Set-up cannot go on; the message says what to do."""


def check_python(version: tuple[int, int]) -> None:
    if version < OLDEST_PYTHON:
        raise Failed(
            f"turbolab needs Python {OLDEST_PYTHON[0]}.{OLDEST_PYTHON[1]} or newer, and this is "
            f"{version[0]}.{version[1]}.\nInstall one from https://www.python.org/downloads/ and run this again."
        )


def interpreter() -> Path:
    return ROOT / ".venv" / ("Scripts/python.exe" if WINDOWS else "bin/python")


def succeeds(*arguments: str) -> bool:
    try:
        return subprocess.run([str(interpreter()), *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    print("Making a private Python environment in .venv ...", flush=True)
    command = [sys.executable, "-m", "venv", "--clear", str(ROOT / ".venv")]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise Failed(
            f"{result.stdout}{result.stderr}\nThe environment could not be made. Check that you can write to {ROOT}.\n"
            "On Debian and Ubuntu, first run: sudo apt install python3-venv"
        )


def install(extra: str) -> None:
    print("Installing turbolab and what it needs. The first time takes a few minutes, and the internet.", flush=True)
    # Editable, so that `git pull` is all that an update takes.
    command = [str(interpreter()), "-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--editable"]
    command.append(f".[{extra}]" if extra else ".")
    lines = []
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            lines.append(line)
            if line.startswith("Collecting "):
                print(f"  fetching {line.split()[1]}", flush=True)
            elif line.startswith("Installing collected packages"):
                print("  unpacking (the slowest step) ...", flush=True)
    if pip.returncode:
        advice = "Check the internet connection and the free disk space"
        if WINDOWS and len(str(ROOT)) > LONGEST_ROOT:
            advice = "This folder's path may be too long for Windows. Move it to a short one, such as C:\\turbolab"
        reason = "".join(lines[-15:])
        raise Failed(f"{reason}\nThe installation failed, for the reason above. {advice}, and run this again.")


def import_folder() -> Path:
    """Where Python is to find turbolab: a folder with only a link to it, so that `tests` and `data` are not found."""
    folder = ROOT / ".venv" / "source"
    link = folder / "turbolab"
    try:
        if not link.exists():
            folder.mkdir(exist_ok=True)
            link.symlink_to(Path("..", "..", "turbolab"), target_is_directory=True)
    except OSError:  # Windows allows links only in its developer mode
        return ROOT
    return folder


def mend_editable_install() -> None:
    """Make the path in pip's .pth file relative. Python reads it in the locale's encoding, and misreads "José"."""
    for pattern in ("Lib/site-packages/*turbolab.pth", "lib/python*/site-packages/*turbolab.pth"):
        for file in (ROOT / ".venv").glob(pattern):
            file.write_text(os.path.relpath(import_folder(), file.parent) + "\n", encoding="ascii")


def prepare(extra: str = "") -> None:
    """Bring the environment up to date. When nothing has changed this is quick, and needs no network."""
    try:
        project = (ROOT / "pyproject.toml").read_bytes()
    except OSError:
        raise Failed("start.py needs the rest of turbolab beside it. Unpack or clone the whole folder.") from None
    state = hashlib.sha256(project + os.fsencode(ROOT)).hexdigest()  # a moved folder needs installing again
    stamp = ROOT / ".venv" / "turbolab-installed"
    installed = stamp.read_text(errors="replace").split() if stamp.is_file() else []
    if installed[:1] == [state] and (not extra or extra in installed) and succeeds("-c", "import pip"):
        return
    if not succeeds("-c", f"import pip, sys; sys.exit(sys.version_info < {OLDEST_PYTHON})"):
        create_environment()
    install(extra)
    mend_editable_install()
    stamp.write_text(f"{state} {extra}")


def run(arguments: list[str]) -> int:
    # Python skips a .pth file that is flagged as hidden, which macOS may do under Desktop and Documents.
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(import_folder()), os.environ.get("PYTHONPATH")]))
    command = [str(interpreter()), *arguments]
    if not WINDOWS:
        os.execv(command[0], command)
    # Windows cannot replace a process. Ctrl+C reaches the child too, which must be left to shut down.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(arguments: list[str]) -> int:
    if arguments in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return 0
    try:
        check_python(sys.version_info[:2])
        if arguments[:1] == ["test"]:
            prepare("test")
            os.chdir(ROOT)
            # By file: the cells of a notebook share one kernel, so they must stay together.
            return run(["-m", "pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "loadfile", *arguments[1:]])
        prepare()
        return run(["-P", "-m", "turbolab", *arguments])  # -P: a student's own numpy.py must not be imported
    except (Failed, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nStopped. Run this again to carry on.", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
