"""20 MB and 100,000 rows. What lies beyond is refused before any cell is parsed."""

import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import turbolab as tl
from turbolab.files.table import source


def rows(count):
    return ("Q [L/min],H [m]\n" + "".join(f"{i},{40 - i / 5000:.4f}\n" for i in range(count))).encode()


def zipped(sheet):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", sheet)
    return saved.getvalue()


def test_the_last_row_allowed_is_read_and_one_more_is_refused():
    assert tl.read_pump(rows(100_000), fit="quadratic").head("99999 L/min").m_as("m") == approx(20.0002)
    with pytest.raises(tl.InputError, match="100,000 rows"):
        tl.read_pump(rows(100_001))


BEYOND = {
    "long text": (lambda: rows(101_000), "100,000 rows"),
    "long sheet": (lambda: zipped(b"<row/>" * 101_000), "100,000 rows"),
    "long DataFrame": (lambda: pd.DataFrame(np.ones((100_001, 2))), "100,000 rows"),
    "large upload": (lambda: {"name": "big.csv", "content": memoryview(b"1" * 20_000_001)}, "big.csv is over 20 MB"),
    "large sheet": (lambda: zipped(b" " * 20_000_001), "20 MB when unpacked"),
    "large DataFrame": (lambda: pd.DataFrame(np.ones((10_000, 251))), "20 MB"),
}


@pytest.mark.parametrize("case", BEYOND)
def test_is_refused_before_a_cell_is_parsed(case, monkeypatch):
    make, message = BEYOND[case]
    monkeypatch.setattr(source, "_cell", lambda _: pytest.fail("a cell was parsed"))
    with pytest.raises(tl.InputError, match=message):
        tl.read_pump(make())


def test_a_large_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(20_000_001)
    with pytest.raises(tl.InputError, match="big.csv is over 20 MB"):
        tl.read_pump(tmp_path / "big.csv")


def test_empty_rows_do_not_count():
    assert tl.read_pump(rows(3) + b",\n" * 150_000).shutoff_head.m_as("m") == approx(40)
