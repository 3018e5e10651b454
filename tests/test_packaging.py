import os
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).resolve().parents[1]


def test_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *packages, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert sorted(packages) == sorted([f"python{project['requires-python']}", *project["dependencies"], "pip"])
    assert pip == {"pip": ["--editable ."]}


def build(project, hook, out):
    code = f"import sys, hatchling.build as b; print(b.{hook}(sys.argv[1]))"
    return out / subprocess.check_output([sys.executable, "-c", code, out], cwd=project, text=True).strip()


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    copy = tmp_path_factory.mktemp("checkout")
    for name in ("turbolab", "notebooks", "data"):
        shutil.copytree(ROOT / name, copy / name)
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    (copy / "notebooks/.ipynb_checkpoints").mkdir(exist_ok=True)
    (copy / "notebooks/.ipynb_checkpoints/old-checkpoint.ipynb").write_text("{}")
    return copy


def test_a_wheel_built_from_the_sdist_works_outside_the_checkout(checkout, tmp_path):
    with tarfile.open(build(checkout, "build_sdist", tmp_path)) as sdist:
        assert not [name for name in sdist.getnames() if "checkpoint" in name]
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)  # early 3.11 has no filters
        sdist.extractall(tmp_path / "source")
    site = tmp_path / "site"
    with zipfile.ZipFile(build(next((tmp_path / "source").iterdir()), "build_wheel", tmp_path)) as wheel:
        wheel.extractall(site)
    for name in ("_data/answers/matching.toml", "launch/templates/menu.html", "launch/config/labconfig"):
        assert (site / "turbolab" / name).exists()
    code = """if True:
        from turbolab import cli
        from turbolab.core.resources import DATA, NOTEBOOKS
        from turbolab.launch import jupyterlab
        jupyterlab.serve = lambda *_: print(DATA, NOTEBOOKS)
        cli.main(["lab", "course"])
    """
    environment = os.environ | {"PYTHONPATH": str(site), "JUPYTER_DATA_DIR": str(tmp_path / "jupyter")}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True)
    assert f"{site / 'turbolab/_data'} {site / 'turbolab/_notebooks'}" in output
    assert (tmp_path / "course/00_start_here.ipynb").is_file()


def test_a_wheel_built_from_the_checkout_has_no_checkpoints(checkout, tmp_path):
    with zipfile.ZipFile(build(checkout, "build_wheel", tmp_path)) as wheel:
        assert "turbolab/_notebooks/00_start_here.ipynb" in wheel.namelist()
        assert not [name for name in wheel.namelist() if "checkpoint" in name or "__pycache__" in name]


def test_an_editable_install_holds_no_copies_that_could_go_stale(checkout, tmp_path):
    with zipfile.ZipFile(build(checkout, "build_editable", tmp_path)) as wheel:
        (only,) = [name for name in wheel.namelist() if ".dist-info/" not in name]
        assert Path(wheel.read(only).decode().strip()) == checkout
