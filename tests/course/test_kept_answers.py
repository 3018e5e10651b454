"""What a student types outlives the kernel."""

import json
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

import turbolab as tl
from turbolab.core import store
from turbolab.core.resources import NOTEBOOKS
from turbolab.course.widgets.card import Card


@pytest.fixture
def course(tmp_path, monkeypatch):
    (tmp_path / ".turbolab.json").write_text(json.dumps({"version": 1, "files": {}}))
    monkeypatch.chdir(tmp_path)
    return tmp_path


def card(name="practice-two-tanks", seed=7):
    return Card(tl.problem(name, seed).si)


def test_a_card_comes_back_as_it_was_left(course, monkeypatch):
    first = card()
    assert not (course / store.NAME).exists(), "showing a card writes nothing"
    first.boxes["flow"].value = "123 L/min"
    first.check.click()
    first.hint.click()
    (course / "solutions").mkdir()
    monkeypatch.chdir(course / "solutions")
    again = card()
    assert again.boxes["flow"].value == "123 L/min" and again.feedback.value == first.feedback.value
    assert len(again.hints.outputs) == 1 and not again.notice.value
    assert card(seed=8).boxes["flow"].value == ""


def test_two_cards_of_one_problem_keep_each_others_boxes(course):
    one, other = card(), card()
    one.boxes["flow"].value, other.boxes["head"].value = "1 L/s", "2 m"
    assert [box.value for box in card().boxes.values()] == ["1 L/s", "2 m", ""]


def test_the_browser_ticks_what_is_solved(course):
    menus = tl.problem_browser().si
    menus.number.value = "cengel-14-63"
    opened = menus.card
    for typed, count in (("17 gpm", 0), ("174 gpm", 1)):
        opened.boxes["flow"].value = typed
        opened.check.click()
        assert f" {count} solved" in menus.tally.value and menus.card is opened
    assert [name for label, name in tl.problem_browser().si.number.options if "✓" in label] == ["cengel-14-63"]


def test_nothing_is_written_outside_a_students_course(tmp_path, monkeypatch):
    for folder in (tmp_path, NOTEBOOKS):
        monkeypatch.chdir(folder)
        shown = card()
        shown.boxes["flow"].value = "1 L/s"
        assert "not kept" in shown.notice.value and not (folder / store.NAME).exists()


def test_a_damaged_file_is_set_aside_whole(course):
    store.save("sheet", "pelton", {"head": "300 m"})
    damaged = [(course / store.NAME).read_bytes()[:5000], b"not a database" * 20]
    for number, content in enumerate(damaged, 1):
        (course / store.NAME).write_bytes(content)
        assert store.load("sheet") == {}
        assert f"damaged-{number}" in store.save("sheet", "pelton", {"flow": "2 L/s"})
        assert store.load("sheet") == {"pelton": {"flow": "2 L/s"}}
    assert [path.read_bytes() for path in sorted(course.glob("*damaged*"))] == damaged


def test_a_newer_file_is_left_alone(course):
    with closing(sqlite3.connect(course / store.NAME)) as database:
        database.execute("PRAGMA user_version = 2")
    before = (course / store.NAME).read_bytes()
    assert "newer turbolab" in store.save("sheet", "pelton", {"flow": "2 L/s"})
    assert (course / store.NAME).read_bytes() == before


def test_a_field_can_be_forgotten(course):
    store.save("sheet", "pelton", {"flow": "2 L/s", "jets": 2})
    store.save("sheet", "pelton", {"flow": None})
    assert store.load("sheet") == {"pelton": {"jets": 2}}


def test_a_crash_in_mid_write_loses_only_that_write(course):
    store.save("sheet", "pelton", {"head": "300 m"})
    crash = f"""import os, sqlite3
database = sqlite3.connect({store.NAME!r})
database.execute("PRAGMA cache_size = 1")  # so that the file itself is half changed
database.execute("DELETE FROM work")
database.executemany("INSERT INTO work VALUES ('a', 'b', ?, ?)", [(n, "x" * 999) for n in range(300)])
os._exit(1)"""
    subprocess.run([sys.executable, "-c", crash], check=False)
    assert (course / f"{store.NAME}-journal").exists()
    assert store.load("sheet") == {"pelton": {"head": "300 m"}}


def test_two_kernels_write_at_once(course):
    writer = """import sys
from turbolab.core import store
print(flush=True), input()
assert not any([store.save("sheet", sys.argv[1], {str(n): n}) for n in range(30)])"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    kernels = [subprocess.Popen([sys.executable, "-c", writer, name], **pipes) for name in "ab"]
    for kernel in kernels:
        kernel.stdout.readline()
    for kernel in kernels:
        kernel.stdin.write(b"\n")
        kernel.stdin.flush()
    for kernel in kernels:
        kernel.communicate()
        assert kernel.returncode == 0
    assert store.load("sheet") == {name: {str(n): n for n in range(30)} for name in "ab"}
