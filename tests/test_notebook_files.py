"""The stored notebooks read well with no kernel: on GitHub, and in JupyterLab before they are run."""

import json
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
PATHS = sorted(path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)
REFRESH = "run tools/notebooks.py on it"
MACHINE_PATH = re.compile(r"(?<![\w.:/-])/(?:home|Users|root|tmp|work|opt|usr|var)/|\b[A-Z]:\\\\\w+\\\\|site-packages")
LINK = re.compile(r"""\]\(([^)\s]+)[^)]*\)|<(?:a|img)\b[^>]*?\s(?:href|src)=["']([^"']+)""")
CODE_OR_MATHS = re.compile(r"```.*?```|`[^`]*`|\$\$.*?\$\$|\$[^$\n]*\$", re.DOTALL)

each_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.relative_to(NOTEBOOKS).as_posix())


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def outputs(path):
    return [output for cell in read(path)["cells"] for output in cell.get("outputs", [])]


def prose(path):
    return "\n".join("".join(cell["source"]) for cell in read(path)["cells"] if cell["cell_type"] == "markdown")


def anchors(path):
    """What JupyterLab can scroll to: a heading with hyphens for spaces, or an explicit id."""
    text = prose(path)
    headings = re.findall(r"^#+ +(.+?) *$", text, re.MULTILINE)
    explicit = re.findall(r"""\b(?:id|name)=["']([^"']+)""", text)
    return {re.sub(r"[`*]", "", heading).replace(" ", "-") for heading in headings} | set(explicit)


def test_the_first_lesson_is_among_them():
    assert NOTEBOOKS / "00_start_here.ipynb" in PATHS


@each_notebook
def test_was_run_once_from_top_to_bottom(path):
    code = [cell for cell in read(path)["cells"] if cell["cell_type"] == "code" and "".join(cell["source"]).strip()]
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1)), REFRESH


@each_notebook
def test_uses_only_promised_names(path):
    """Students keep their copies, which must run under every later release."""
    code = "\n".join("".join(cell["source"]) for cell in read(path)["cells"] if cell["cell_type"] == "code")
    assert not re.findall(r"from turbolab\.\w+|\.si\b|\._[a-z]\w*", code)


@each_notebook
def test_is_small(path):
    assert path.stat().st_size < 1_500_000


@each_notebook
def test_holds_no_widgets(path):
    assert "widgets" not in read(path)["metadata"], REFRESH
    assert not [mime for output in outputs(path) for mime in output.get("data", {}) if "widget" in mime], REFRESH


@each_notebook
def test_holds_no_errors_or_warnings(path):
    assert not [out for out in outputs(path) if out["output_type"] == "error" or out.get("name") == "stderr"]


@each_notebook
def test_holds_nothing_of_the_machine_that_ran_it(path):
    notebook = read(path)
    assert notebook["metadata"]["kernelspec"]["name"] == "python3", REFRESH
    assert "version" not in notebook["metadata"].get("language_info", {}), REFRESH
    assert "jupytext" not in notebook["metadata"], REFRESH
    assert not [cell for cell in notebook["cells"] if "execution" in cell["metadata"]], REFRESH
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("image/png", None)  # base64 can spell anything
    assert not MACHINE_PATH.findall(json.dumps(notebook).replace("\\n", " "))


@each_notebook
def test_relative_links_resolve(path):
    shown = [out.get("data", {}).get(mime, "") for out in outputs(path) for mime in ("text/html", "text/markdown")]
    text = "\n".join([CODE_OR_MATHS.sub("", prose(path)), *map("".join, shown)])
    broken = []
    for link in map("".join, LINK.findall(text)):
        url = urlsplit(link)
        if url.scheme or url.netloc:
            continue
        target = (path.parent / unquote(url.path)).resolve() if url.path else path
        # A student's folder is a copy of notebooks/ alone, so a link out of it is broken there.
        if not (target.exists() and target.is_relative_to(NOTEBOOKS)) or (
            url.fragment and target.suffix == ".ipynb" and unquote(url.fragment) not in anchors(target)
        ):
            broken.append(link)
    assert not broken
