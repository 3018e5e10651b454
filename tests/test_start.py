import ast
import importlib.util
import os
import subprocess
import sys
import venv
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[1] / "start.py"


@pytest.fixture
def start(tmp_path, monkeypatch):
    """The script, in an empty project, with its slow steps noted in .steps and not taken."""
    spec = importlib.util.spec_from_file_location("start", SCRIPT)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    (tmp_path / "pyproject.toml").write_text("[project]")
    monkeypatch.chdir(tmp_path)
    module.ROOT, module.steps, module.commands = tmp_path, [], []

    def create():
        module.steps.append("create")
        (tmp_path / ".venv").mkdir(exist_ok=True)
        (tmp_path / ".venv/python").touch()

    module.real_install, module.real_run = module.install, module.run
    module.create_environment = create
    module.succeeds = lambda *_: (tmp_path / ".venv/python").exists()
    module.install = lambda extra: module.steps.append(f"install {extra}".strip())
    module.run = module.commands.append
    return module


def test_an_old_python_can_read_it_and_it_needs_no_package():
    tree = ast.parse(SCRIPT.read_text(), feature_version=(3, 7))
    imported = {alias.name for node in ast.walk(tree) if isinstance(node, ast.Import) for alias in node.names}
    imported |= {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
    assert imported <= sys.stdlib_module_names


def test_an_old_python_is_told_what_to_get(start):
    with pytest.raises(start.Failed, match=r"3\.11 or newer, and this is 3\.9"):
        start.check_python((3, 9))


def test_installs_only_when_something_changed(start):
    for arguments in ([], [], ["test"], [], ["test"]):
        start.main(arguments)
    assert start.steps == ["create", "install", "install test"]
    (start.ROOT / "pyproject.toml").write_text("[project]\nname = 'changed'")
    start.main([])
    assert start.steps[3:] == ["install"]


def test_a_broken_environment_is_made_again(start):
    start.main([])
    (start.ROOT / ".venv/python").unlink()
    start.main([])
    assert start.steps == ["create", "install"] * 2


def test_a_failed_install_is_explained_and_tried_again(start, capsys, monkeypatch):
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    working, start.install, start.interpreter = start.install, start.real_install, lambda: sys.executable
    (start.ROOT / "pyproject.toml").write_text("not toml")
    assert start.main([]) == 1
    assert "The installation failed" in capsys.readouterr().err
    assert not start.commands
    start.install = working
    start.main([])
    assert start.steps == ["create", "install"]


def test_arguments_pass_on(start):
    start.main(["lecture", "matching", "--port", "8890"])
    start.main(["test", "-k", "pump"])
    lecture, test = start.commands
    assert lecture[-5:] == ["turbolab", "lecture", "matching", "--port", "8890"]
    assert test[:2] + test[-2:] == ["-m", "pytest", "-k", "pump"]


def test_alone_it_asks_for_the_whole_folder(start, capsys):
    (start.ROOT / "pyproject.toml").unlink()
    assert start.main([]) == 1
    assert "whole folder" in capsys.readouterr().err


@pytest.fixture
def installed(start, tmp_path):
    """A real environment under an accented name, with the .pth file that pip writes. Gives that file."""
    start.ROOT = tmp_path / "José 泵"
    for name in ("turbolab/__init__.py", "tests/test_x.py", "pyproject.toml"):
        (start.ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (start.ROOT / name).touch()
    venv.create(start.ROOT / ".venv", symlinks=not start.WINDOWS)
    file = next((start.ROOT / ".venv").rglob("site-packages")) / "_editable_impl_turbolab.pth"
    start.create_environment = lambda: None
    start.install = lambda _: file.write_text(str(start.ROOT), encoding="utf-8")
    return file


def imports(start, name, *options):
    return subprocess.run([start.interpreter(), *options, "-c", f"import {name}"], capture_output=True).returncode == 0


@pytest.mark.parametrize("encoding", ["cp1252", "cp932"])
def test_the_install_is_found_however_windows_reads_its_path(start, installed, encoding):
    start.prepare()
    installed.write_text(installed.read_bytes().decode(encoding), encoding="utf-8")
    assert imports(start, "turbolab", "-I")


def test_the_install_is_found_where_links_are_forbidden(start, installed, monkeypatch):
    def forbidden(*_, **__):
        raise PermissionError

    monkeypatch.setattr(Path, "symlink_to", forbidden)
    start.prepare()
    assert installed.read_bytes().isascii() and imports(start, "turbolab", "-I")


@pytest.mark.skipif(os.name == "nt", reason="Windows may forbid the link, and there start.py waits for its child")
def test_only_turbolab_is_found_even_if_macos_hides_the_pth_file(start, installed, monkeypatch):
    start.prepare()
    assert not imports(start, "tests", "-I")
    installed.unlink()
    monkeypatch.setenv("PYTHONPATH", "")
    monkeypatch.setattr(os, "execv", lambda _, command: sys.exit(subprocess.call(command)))
    with pytest.raises(SystemExit, match="^0$"):
        start.real_run(["-P", "-c", "import turbolab"])


def test_a_failed_install_in_a_deep_folder_on_windows_blames_the_path(start, tmp_path):
    start.ROOT, start.WINDOWS = tmp_path / ("deep" * 25), True
    start.ROOT.mkdir()  # with no project in it, so pip fails at once
    start.interpreter = lambda: sys.executable
    with pytest.raises(start.Failed, match="too long for Windows"):
        start.real_install("")
