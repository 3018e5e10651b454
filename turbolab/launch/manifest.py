"""The record, in a student's folder, of which edition of each file was handed out."""

import hashlib
import json
import os
from contextlib import suppress
from pathlib import Path

NAME = ".turbolab.json"
VERSION = 1


def fingerprint(path: Path) -> str:
    """Identify what a file says. For a notebook that is its cells' text: running it changes nothing."""
    content = path.read_bytes().replace(b"\r\n", b"\n")  # git on Windows rewrites line ends
    if path.suffix == ".ipynb":
        with suppress(ValueError, KeyError, TypeError):
            content = json.dumps(["".join(cell["source"]) for cell in json.loads(content)["cells"]]).encode()
    return hashlib.sha256(content).hexdigest()[:16]


def read(folder: Path) -> dict[str, str]:
    """File name -> fingerprint. Empty if the record is missing, damaged or of another version."""
    with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
        record = json.loads((folder / NAME).read_bytes())
        if record["version"] == VERSION:
            return {name: value for name, value in record["files"].items() if isinstance(value, str)}
    return {}


def write(folder: Path, files: dict[str, str]) -> None:
    """Replace the record in `folder` with `files`, a fingerprint for each name, in one step."""
    draft = folder / f"{NAME}.{os.getpid()}"
    try:
        draft.write_text(json.dumps({"version": VERSION, "files": files}, indent=1, sort_keys=True), encoding="utf-8")
        draft.replace(folder / NAME)
    except OSError:  # the record only serves the notice of newer lessons: no reason to keep the course shut
        draft.unlink(missing_ok=True)
