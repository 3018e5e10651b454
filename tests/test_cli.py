from pathlib import Path

import pytest

from turbolab.cli import main
from turbolab.launch import jupyterlab as lab


@pytest.fixture(autouse=True)
def served(tmp_path, monkeypatch):
    calls = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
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
