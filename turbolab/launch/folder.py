"""Copying the course to a student's folder. No file there is ever overwritten or deleted."""

import itertools
import os
import secrets
from dataclasses import dataclass, field
from pathlib import Path

from turbolab.core.resources import NOTEBOOKS
from turbolab.launch import LaunchError, manifest

DEFAULT_NAME = "turbolab-course"
SOLUTIONS = "solutions"
EARLIER = "earlier-edition"
UPDATE = "--update"
WITHOUT_SOLUTIONS = "--without-solutions"
FLAGS = (UPDATE, WITHOUT_SOLUTIONS)


@dataclass
class Report:
    """What `prepare` did and found. Its text is what the user reads."""

    folder: Path
    copied: list[str] = field(default_factory=list)
    newer: list[str] = field(default_factory=list)  # the shipped file changed since it was handed out
    unknown: list[str] = field(default_factory=list)  # differs, with no record of who changed it
    edited: dict[str, str] = field(default_factory=dict)  # updated, with the new name of the student's own
    unedited: list[str] = field(default_factory=list)  # updated, with the old one moved to EARLIER
    solutions_left: bool = False

    def __str__(self) -> str:
        lines = [f"Your notebooks are in {self.folder}"]
        if self.copied:
            lines.append(f"Added {_counted(self.copied)}.")
        if self.edited or self.unedited:
            lines.append(f"Updated {_counted([*self.edited, *self.unedited])}.")
        if self.edited:
            lines.append("Your own versions are kept:")
            lines += [f"    {name} as {kept}" for name, kept in self.edited.items()]
        if self.unedited:
            lines.append(f"What you had not edited is in the folder {EARLIER}, which you may delete.")
        if self.newer:
            lines += ["A newer version exists of:", *(f"    {name}" for name in self.newer)]
        if self.unknown:
            lines.append("These differ from the course, either by your edits or because a newer version exists:")
            lines += [f"    {name}" for name in self.unknown]
        if self.newer or self.unknown:
            lines.append(
                "Yours are untouched. To get the course's versions and keep yours under other names, "
                "give the same command with --update."
            )
        if self.solutions_left:
            lines.append(f"The {SOLUTIONS} folder was already there and is left alone. Delete it if it is not wanted.")
        return "\n".join(lines)


def prepare(folder: Path, *, solutions: bool = True, update: bool = False, source: Path = NOTEBOOKS) -> Report:
    """Add the files that a folder lacks, and find those of which the course has a newer version.

    If it is stopped at any point, every file in the folder is whole, and running it again finishes the work.

    Parameters
    ----------
    folder : Path
        The student's folder, which is made if need be.
    solutions : bool
        Whether to hand out the worked problems.
    update : bool
        Whether to bring the newer versions. The files that they replace get other names.
    source : Path
        The course's own notebooks.

    Returns
    -------
    Report
    """
    names = [name for name in _shipped(source) if solutions or not name.startswith(f"{SOLUTIONS}/")]
    report = Report(folder, solutions_left=not solutions and os.path.isdir(folder / SOLUTIONS))
    if folder.resolve() == source.resolve():  # an author, editing the originals
        return report
    if folder.resolve().is_relative_to(source.resolve()):
        raise LaunchError(f"{folder} is inside the course's own files. Choose another folder.")
    if os.path.isfile(folder):
        raise LaunchError(f"{folder} is a file. Give a folder to keep the notebooks in, such as my-course.")
    recorded = manifest.read(folder)
    handed_out = dict(recorded)
    try:
        for name in names:
            shipped = manifest.fingerprint(source / name)
            if not os.path.lexists(folder / name):
                _copy(source / name, folder / name)
                report.copied.append(name)
            elif recorded.get(name) != shipped and not _matches(folder / name, shipped):
                if not update:
                    (report.newer if name in recorded else report.unknown).append(name)
                    continue  # the record stays as it is, so the notice is repeated until the student acts on it
                _set_aside(name, recorded.get(name), report)
                _copy(source / name, folder / name)
            handed_out[name] = shipped
    except OSError as error:
        done = f"{report}\n" if report.edited or report.unedited else ""
        raise LaunchError(
            f"{done}The notebooks could not be copied to {folder} ({error.strerror}: {error.filename or name}).\n"
            "Nothing of yours is lost. Check that you can write there and that the disk has room, and try again."
        ) from None
    finally:
        if handed_out != recorded:
            manifest.write(folder, handed_out)
    return report


def _counted(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"{len(names)} files"


def _shipped(source: Path) -> list[str]:
    files = (path.relative_to(source) for path in source.rglob("*") if path.is_file())
    names = sorted(file.as_posix() for file in files if not any(part.startswith((".", "__")) for part in file.parts))
    if not names:
        raise LaunchError(f"The course's notebooks are missing from {source}. Install turbolab again.")
    return names


def _matches(path: Path, fingerprint: str | None) -> bool:
    try:
        return manifest.fingerprint(path) == fingerprint
    except OSError:
        return False


def _set_aside(name: str, handed_out: str | None, report: Report) -> None:
    path = report.folder / name
    if _matches(path, handed_out):
        # Kept all the same: a fingerprint does not see a notebook's outputs, which may be the student's work.
        _move_to_free_name(path, report.folder / EARLIER / name)
        report.unedited.append(name)
    else:
        # In the same folder, where the files that it reads are.
        kept = _move_to_free_name(path, path.with_stem(f"{path.stem}_mine"))
        report.edited[name] = kept.relative_to(report.folder).as_posix()


def _move_to_free_name(path: Path, wanted: Path) -> Path:
    wanted.parent.mkdir(parents=True, exist_ok=True)
    numbered = (wanted.with_stem(f"{wanted.stem}_{number}") for number in itertools.count(2))
    free = next(name for name in itertools.chain([wanted], numbered) if not os.path.lexists(name))
    _move(path, free)
    return free


def _move(path: Path, target: Path) -> None:
    """Rename a file, and fail if the name is taken. Outside Windows a plain rename would replace what is there."""
    try:
        os.link(path, target)
    except OSError:
        if os.path.lexists(target):
            raise
        path.rename(target)  # a memory stick or a network drive may have no links
    else:
        path.unlink()


def _copy(source: Path, target: Path) -> None:
    # It gets its name only when it is whole: half a notebook would pass for the student's own from then on.
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".turbolab-draft-{secrets.token_hex(4)}")
    try:
        with draft.open("xb") as file:
            file.write(source.read_bytes())  # bytes only: the installed files may be read-only
            file.flush()
            os.fsync(file.fileno())
        _move(draft, target)
    finally:
        draft.unlink(missing_ok=True)
