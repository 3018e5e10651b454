import hashlib
import itertools
import json
import os
import shutil
import sys

import pytest

from turbolab.launch import LaunchError, folder, manifest
from turbolab.launch.folder import prepare


def write(path, text, count=None):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({"cells": [{"cell_type": "code", "source": [text], "execution_count": count}]}))


@pytest.fixture
def source(tmp_path):
    for name in ("a.ipynb", "solutions/b.ipynb", ".ipynb_checkpoints/a-checkpoint.ipynb"):
        write(tmp_path / "shipped" / name, "first edition")
    return tmp_path / "shipped"


@pytest.fixture
def mine(tmp_path, source):
    return prepare(tmp_path / "my course", source=source).folder


def test_copies_the_course_but_no_checkpoints(tmp_path, source):
    assert prepare(tmp_path / "new/deep", source=source).copied == ["a.ipynb", "solutions/b.ipynb"]
    assert (tmp_path / "new/deep/a.ipynb").read_bytes() == (source / "a.ipynb").read_bytes()


def test_without_solutions(tmp_path, source, mine):
    assert prepare(tmp_path / "new", solutions=False, source=source).copied == ["a.ipynb"]
    assert not (tmp_path / "new/solutions").exists()
    assert "left alone" in str(prepare(mine, solutions=False, source=source))
    assert (mine / "solutions/b.ipynb").exists()


def test_a_students_edit_is_kept_and_is_no_news(source, mine):
    write(mine / "a.ipynb", "my work")
    assert str(prepare(mine, source=source)) == f"Your notebooks are in {mine}"
    assert "my work" in (mine / "a.ipynb").read_text()


def test_a_lesson_that_was_only_run_again_is_no_news(source, mine):
    write(source / "a.ipynb", "first edition", count=7)
    assert not prepare(mine, source=source).newer


@pytest.mark.parametrize("text", ["first edition", "my work"])
def test_a_newer_lesson_is_announced_until_the_student_takes_it(source, mine, text):
    write(mine / "a.ipynb", text)
    write(source / "a.ipynb", "second edition")
    for _ in range(2):
        assert "A newer version exists of:\n    a.ipynb\n" in str(prepare(mine, source=source))
    assert text in (mine / "a.ipynb").read_text()
    (mine / "a.ipynb").rename(mine / "old.ipynb")
    assert prepare(mine, source=source).copied == ["a.ipynb"]
    write(mine / "a.ipynb", "more work")
    assert not prepare(mine, source=source).newer


@pytest.mark.parametrize(
    "damage",
    [b"", b"\xff\x00", b"[]", b'{"version": 1, "files": 3}', b'{"version": 2, "files": {"a.ipynb": "x"}}'],
)
def test_survives_a_damaged_manifest(source, mine, damage):
    (mine / "a.ipynb").write_text("not even JSON")
    (mine / manifest.NAME).write_bytes(damage)
    report = prepare(mine, source=source)
    assert (report.copied, report.newer, report.unknown) == ([], [], ["a.ipynb"])
    assert (mine / "a.ipynb").read_text() == "not even JSON"
    assert prepare(mine, update=True, source=source).edited == {"a.ipynb": "a_mine.ipynb"}
    assert (mine / "a_mine.ipynb").read_text() == "not even JSON"
    assert set(manifest.read(mine)) == {"a.ipynb", "solutions/b.ipynb"}


def test_the_originals_open_as_they_are(source):
    assert not prepare(source, source=source).copied
    assert not (source / manifest.NAME).exists()


@pytest.mark.parametrize(
    ("name", "message"),
    [("my course/a.ipynb", "is a file"), ("my course/a.ipynb/x", "could not be copied"), ("shipped/x", "inside")],
)
def test_an_unusable_folder_is_explained(tmp_path, source, mine, name, message):
    with pytest.raises(LaunchError, match=message):
        prepare(tmp_path / name, source=source)


def visible(path):
    files = (file for file in path.rglob("*") if file.is_file() and not file.name.startswith("."))
    return {file.relative_to(path).as_posix(): file.read_bytes() for file in files}


def second_edition(source, mine):
    write(mine / "a.ipynb", "my work")
    write(mine / "a_mine.ipynb", "my earlier work")
    write(mine / "solutions/b.ipynb", "first edition", count=3)
    for name in ("a.ipynb", "solutions/b.ipynb"):
        write(source / name, "second edition")


@pytest.mark.parametrize("drive", ["with links", "without links"])
def test_update_brings_newer_lessons_and_keeps_every_file(source, mine, monkeypatch, drive):
    def refuse(*_):
        raise PermissionError

    if drive == "without links":
        monkeypatch.setattr(os, "link", refuse)
    second_edition(source, mine)
    before, shipped = visible(mine), visible(source)
    assert "a.ipynb as a_mine_2.ipynb" in str(prepare(mine, update=True, source=source))
    assert visible(mine) == {
        "a.ipynb": shipped["a.ipynb"],
        "a_mine.ipynb": before["a_mine.ipynb"],
        "a_mine_2.ipynb": before["a.ipynb"],
        "solutions/b.ipynb": shipped["solutions/b.ipynb"],
        "earlier-edition/solutions/b.ipynb": before["solutions/b.ipynb"],
    }


def test_update_leaves_an_edited_lesson_that_has_no_newer_version(source, mine):
    write(mine / "a.ipynb", "my work")
    before = visible(mine)
    prepare(mine, update=True, source=source)
    assert visible(mine) == before


def test_a_crash_at_any_line_of_an_update_loses_nothing_and_the_next_run_finishes(tmp_path, source, mine):
    second_edition(source, mine)
    own, shipped = set(visible(mine).values()), visible(source)
    crashes, numbers = {}, itertools.count()

    def keep_the_folder_as_it_is(frame, *_):
        if frame.f_code.co_filename not in (folder.__file__, manifest.__file__):
            return None
        state = tuple(sorted((file, file.read_bytes()) for file in mine.rglob("*") if file.is_file()))
        if state not in crashes:
            crashes[state] = shutil.copytree(mine, tmp_path / f"crash{next(numbers)}")
        return keep_the_folder_as_it_is

    tracer = sys.gettrace()
    sys.settrace(keep_the_folder_as_it_is)
    try:
        prepare(mine, update=True, source=source)
    finally:
        sys.settrace(tracer)
    assert len(crashes) > 10
    for crashed in crashes.values():
        assert own <= set(visible(crashed).values()) <= own | set(shipped.values())
        prepare(crashed, update=True, source=source)
        assert own <= set(visible(crashed).values())
        assert (crashed / "a.ipynb").read_bytes() == shipped["a.ipynb"]


def test_a_record_of_version_1_tells_an_edit_from_an_older_lesson(tmp_path, source):
    first_edition = hashlib.sha256(b'["first edition"]').hexdigest()[:16]
    old = tmp_path / "old"
    write(old / "a.ipynb", "my work")
    write(old / "solutions/b.ipynb", "first edition")
    files = {"a.ipynb": first_edition, "solutions/b.ipynb": first_edition}
    (old / ".turbolab.json").write_text(json.dumps({"files": files, "version": 1}))
    for name in files:
        write(source / name, "second edition")
    report = prepare(old, update=True, source=source)
    assert (report.edited, report.unedited) == ({"a.ipynb": "a_mine.ipynb"}, ["solutions/b.ipynb"])
