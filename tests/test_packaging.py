import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import jedi
import pytest
import yaml
from packaging.specifiers import SpecifierSet

import turbolab as tl

ROOT = Path(__file__).resolve().parents[1]


def test_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    python, *packages, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert sorted(packages) == sorted([*project["dependencies"], "pip"])
    name, _, version = python.partition("=")  # Binder ignores any other way to give it
    assert name == "python" and version in SpecifierSet(project["requires-python"])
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


@pytest.fixture(scope="module")
def site(checkout, tmp_path_factory):
    """A wheel that was built from the sdist, unpacked as pip would."""
    folder = tmp_path_factory.mktemp("wheel")
    with tarfile.open(build(checkout, "build_sdist", folder)) as sdist:
        assert not [name for name in sdist.getnames() if "checkpoint" in name]
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)  # early 3.11 has no filters
        sdist.extractall(folder / "source")
    with zipfile.ZipFile(build(next((folder / "source").iterdir()), "build_wheel", folder)) as wheel:
        wheel.extractall(folder / "site")
    return folder / "site"


def test_the_wheel_has_the_packages_version(site):
    assert (site / f"turbolab-{tl.__version__}.dist-info").is_dir()


def test_an_editor_completes_every_name_from_the_wheel(site, tmp_path):
    project = jedi.Project(tmp_path, sys_path=[str(site), *sys.path], smart_sys_path=False)

    def completions(code):
        script = jedi.Script(f"import turbolab as tl\n{code}", project=project)
        return {completion.name.rstrip("=") for completion in script.complete()}

    (module,) = jedi.Script("import turbolab", project=project).infer()
    assert module.module_path.is_relative_to(site)
    assert completions("tl.") >= set(tl.__all__)
    assert completions("tl.labs.") >= {"catalog", *tl.labs.catalog()}
    assert completions("tl.pelton(") >= {"flow", "jet_diameter", "turning_angle"}
    assert completions("tl.pelton().") >= {"shaft_power", "steps", "notes"}
    assert completions("tl.operating_point(pump, system).") >= {"flow", "head", "efficiency"}
    assert completions("tl.labs.matching().") >= {"set", "pin", "result"}


SOUND = """\
import turbolab as tl
wheel = tl.pelton(flow="2 m3/s", net_head=tl.Q(300, "m"), jets=2)
pump = tl.Pump.parabola(shutoff_head="40 m", free_delivery="60 L/s")
point = tl.operating_point(pump, tl.System(tl.Loss(head="25 m", at_flow="20 L/s"), lift="5 m"))
print(wheel.shaft_power.to("hp"), point.flow.to("gpm"), point.steps, tl.__version__)
tl.labs.matching(pump).pin()
tl.problem("cengel-14-44").hint()
"""
TYPOS = [
    "tl.peltn",
    "tl.pelton(flw=3)",
    "wheel.shaft_powr",
    "wheel.si.nonsense",
    "point.flw",
    "pump.at_sped",
    "tl.water().densty",
    "tl.labs.matchng",
    "tl.labs.matching().pn",
]


def test_a_type_checker_passes_sound_code_and_fails_each_typo(site, tmp_path):
    (tmp_path / "homework.py").write_text(SOUND + "\n".join(TYPOS))
    # mypy takes PYTHONPATH for installed packages, which it reads only if they hold py.typed.
    environment = os.environ | {"PYTHONPATH": str(site)}
    command = [sys.executable, "-m", "mypy", "homework.py"]
    report = subprocess.run(command, cwd=tmp_path, env=environment, text=True, capture_output=True).stdout
    failed = {int(line) for line in re.findall(r"^homework.py:(\d+): error", report, re.MULTILINE)}
    first = SOUND.count("\n") + 1
    assert failed == set(range(first, first + len(TYPOS))), report


def test_the_wheel_works_outside_the_checkout(site, tmp_path):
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
        for folder in ("turbolab/launch", f"turbolab-{tl.__version__}.data/data/share/jupyter"):
            assert f"{folder}/labextensions/turbolab/static/remoteEntry.js" in wheel.namelist()
        assert not [name for name in wheel.namelist() if "checkpoint" in name or "__pycache__" in name]


def test_an_editable_install_holds_no_copies_that_could_go_stale(checkout, tmp_path):
    with zipfile.ZipFile(build(checkout, "build_editable", tmp_path)) as wheel:
        (only,) = [name for name in wheel.namelist() if "/" not in name or name.startswith("turbolab/")]
        assert Path(wheel.read(only).decode().strip()) == checkout
