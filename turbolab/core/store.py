"""What a student has typed, kept in one small file in the course folder.

The file is an SQLite database, whose locks and journal let several notebooks write at once and leave it whole after a
crash. Each value is a row of its own, so two notebooks overwrite each other only in the very same box.
"""

import itertools
import json
import sqlite3
import sys
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path
from typing import Any

from turbolab.core.resources import NOTEBOOKS

NAME = ".turbolab-work.sqlite"
VERSION = 1
_COURSE_MARK = ".turbolab.json"  # the launcher's record, at the top of every course folder
_TABLE = "CREATE TABLE IF NOT EXISTS work (section, item, field, value, PRIMARY KEY (section, item, field))"


class _Damaged(Exception):
    """The file is not a store that can be read whole."""


class _Newer(Exception):
    """The file was written by a later version."""


def course_folder() -> Path | None:
    """Where work is kept: the course folder that holds the running notebook, or else the notebook's own folder.

    It is None among the shipped notebooks, and for a script outside any course folder.
    """
    here = Path.cwd().resolve()
    if here.is_relative_to(NOTEBOOKS.resolve()):
        return None
    marked = next((folder for folder in (here, *here.parents) if (folder / _COURSE_MARK).exists()), None)
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return marked or (here if hasattr(shell, "kernel") else None)


def load(section: str) -> dict[str, dict[str, Any]]:
    """Everything kept in one section. It never raises, and creates no file.

    Parameters
    ----------
    section : str
        Whose values these are, such as "answers".

    Returns
    -------
    dict
        Each item's fields and their values. Empty if the file is missing or cannot be read.
    """
    try:
        folder = course_folder()
        if folder is None or not (folder / NAME).exists():
            return {}
        with closing(sqlite3.connect(folder / NAME)) as database:
            return _contents(database).get(section, {})
    except (_Damaged, _Newer, sqlite3.Error, OSError):
        return {}


def save(section: str, item: str, values: Mapping[str, Any]) -> str:
    """Keep some fields of one item, and leave its others as they are. Call it only when the student has acted.

    Parameters
    ----------
    section, item : str
        Whose values these are, and which problem or sheet they belong to.
    values : mapping
        Fields and their values, which JSON must be able to hold. None forgets a field.

    Returns
    -------
    str
        A sentence to show to the student if the work was not kept or a damaged file was set aside; otherwise empty.
    """
    rows = [(section, item, name, json.dumps(value)) for name, value in values.items()]
    try:
        folder = course_folder()
        if folder is None:
            return "What you type is not kept, because this notebook is not in a course folder of your own."
        try:
            _write(folder / NAME, rows)
        except _Damaged:
            aside = _set_aside(folder / NAME)
            _write(folder / NAME, rows)
            return (
                f"The file of your earlier work was damaged. It is set aside as {aside.name}, and a new one is begun."
            )
    except _Newer:
        return "What you type is not kept, because your earlier work was saved by a newer turbolab. Update turbolab."
    except (_Damaged, sqlite3.Error, OSError) as error:
        return f"What you type is not kept, because {NAME} cannot be written: {error}."
    return ""


def _contents(database: sqlite3.Connection) -> dict[str, dict[str, dict[str, Any]]]:
    sections: dict[str, dict[str, dict[str, Any]]] = {}
    try:
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version > VERSION:
            raise _Newer
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise _Damaged
        for section, item, name, text in database.execute("SELECT * FROM work") if version else ():
            if (value := json.loads(text)) is not None:
                sections.setdefault(section, {}).setdefault(item, {})[name] = value
    except (ValueError, TypeError) as error:
        raise _Damaged from error
    except sqlite3.DatabaseError as error:
        # Any other code is a lock, a full disk or the like, which says nothing against the file.
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR) & 0xFF
        if code in (sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            raise _Damaged from error
        raise
    return sections


def _write(path: Path, rows: list[tuple[str, str, str, str]]) -> None:
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        _contents(database)
        database.execute("BEGIN IMMEDIATE")
        database.execute(_TABLE)
        database.execute(f"PRAGMA user_version = {VERSION}")
        database.executemany("REPLACE INTO work VALUES (?, ?, ?, ?)", rows)
        database.execute("COMMIT")


def _set_aside(path: Path) -> Path:
    names = (path.with_name(f"turbolab-work-damaged-{number}.sqlite") for number in itertools.count(1))
    return path.rename(next(name for name in names if not name.exists()))
