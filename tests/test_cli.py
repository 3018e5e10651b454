import io
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.sign import NotebookNotary

from turbolab.cli import main
from turbolab.launch import jupyterlab as lab


@pytest.fixture(autouse=True)
def served(tmp_path, monkeypatch):
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    monkeypatch.delenv("JUPYTERHUB_SERVICE_PREFIX", raising=False)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(lab, "serve", lambda *arguments: calls.append(arguments))
    return calls


@pytest.mark.parametrize(
    ("line", "folder", "options"),
    [
        ("", "turbolab-course", []),
        ("--port 8890", "turbolab-course", ["--port=8890"]),
        ("lab --port 8890", "turbolab-course", ["--port=8890"]),
        ("lab --no-browser week1", "week1", ["--no-browser"]),
        ("lab --port=8890 week1 --ServerApp.port_retries 0", "week1", ["--port=8890", "--ServerApp.port_retries=0"]),
    ],
)
def test_lab_tells_its_folder_from_jupyters_options(tmp_path, served, line, folder, options):
    assert main(line.split()) == 0
    assert served == [(tmp_path / folder, options)]
    assert (tmp_path / folder / "00_start_here.ipynb").is_file()


def test_without_solutions(tmp_path):
    main(["lab", "all"])
    main(["lab", "--without-solutions", "some"])
    assert (tmp_path / "all/solutions").is_dir()
    assert [path.name for path in (tmp_path / "some").glob("[0s][0o]*")] == ["00_start_here.ipynb"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("lectur", "turbolab lecture [TOPIC]"),
        ("lab my course", '"my course"'),
        ("lab --without-solution week1", "Did you mean --without-solutions?"),
        ("copy --updat week1", "Did you mean '--update'?"),
        ("copy --port 8890", "no option --port"),
        ("lab --port", "--port 8890"),
        ("lab --ip", "needs a value"),
        ("lecture --port 99999", "--port 8890"),
        ("lecture nonsense", "matching"),
    ],
)
def test_a_mistake_is_explained_and_nothing_is_done(tmp_path, served, capsys, line, message):
    assert main(line.split()) == 2
    assert message in capsys.readouterr().err
    assert not served
    assert not list(tmp_path.iterdir())


def test_copy_starts_nothing_and_update_keeps_the_students_own(tmp_path, served, capsys):
    assert main(["copy", "week1"]) == 0
    lesson = tmp_path / "week1/00_start_here.ipynb"
    shipped = lesson.read_bytes()
    assert NotebookNotary(data_dir=str(tmp_path / "jupyter")).check_signature(nbformat.read(lesson, as_version=4))
    lesson.write_text("my work")
    (tmp_path / "week1/.turbolab.json").write_text('{"version": 1, "files": {"00_start_here.ipynb": "older"}}')
    main(["copy", "week1"])
    assert "with --update" in capsys.readouterr().out and lesson.read_text() == "my work"
    assert main(["copy", "--update", "week1"]) == 0
    assert lesson.read_bytes() == shipped
    assert lesson.with_name("00_start_here_mine.ipynb").read_text() == "my work"
    assert not served


def test_in_a_hubs_terminal_no_second_server_starts(tmp_path, served, capsys, monkeypatch):
    monkeypatch.setenv("JUPYTERHUB_SERVICE_PREFIX", "/user/student/")
    assert main(["lab"]) == 0
    assert (tmp_path / "turbolab-course/00_start_here.ipynb").is_file() and not served
    assert main(["lecture"]) == 2
    assert "/user/student/lecture/" in capsys.readouterr().err


def test_output_redirected_on_windows_takes_any_folder_name(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1252"))
    assert main(["copy", "泵"]) == 0
    assert b"Your notebooks are in" in sys.stdout.buffer.getvalue()
