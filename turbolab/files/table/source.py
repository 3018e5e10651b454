"""From a path, an upload or a DataFrame to rows of cells, within the limits of size."""

import codecs
import io
import math
import os
import re
import warnings
import zipfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import islice
from numbers import Real
from pathlib import Path
from typing import Any, NamedTuple

from turbolab.core.errors import InputError, nearest

MOST_BYTES = 20_000_000
MOST_ROWS = 100_000
MOST_COLUMNS = 700
TOP = 200  # rows that may stand above the numbers

Cell = str | float  # "" is an empty cell
# Invisible characters are dropped, and the full-width ones of East Asian keyboards become their ASCII twins.
_TIDIED: dict[int, int | None] = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
_TIDIED |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("【"): ord("["), ord("】"): ord("]")}
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}


class Row(NamedTuple):
    """One row of a file."""

    number: int  # as the user's editor or spreadsheet counts it
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        """A cell, counted from 0. Those beyond the row's end are empty."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass
class Source:
    """A text that is still to be split, or sheets of rows that are not empty."""

    name: str
    form: str
    text: str | None = None
    sheets: dict[str, list[Row]] = field(default_factory=dict)
    hidden: frozenset[str] = frozenset()  # the sheets that a spreadsheet program does not show


def too_many_rows(name: str) -> InputError:
    """The error for a table beyond the limit."""
    return InputError(f"{name} has more than {MOST_ROWS:,} rows, which is the limit. Save only the rows of one curve.")


def _too_large(name: str, state: str = "") -> InputError:
    return InputError(f"{name} is over 20 MB{state}, which is the limit. Save only the table that you need.")


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        text = value.strip() if value.isascii() and value.isprintable() else value.translate(_TIDIED).strip()
        # Spreadsheets mark a number that is kept as text as '12 or ="12".
        return text[2:-1] if text[:2] == '="' and text[-1] == '"' else text.removeprefix("'")
    if isinstance(value, Real) and not isinstance(value, bool):
        if math.isnan(value):
            return ""
        return float(value) if math.isfinite(value) else str(value)
    if hasattr(value, "units") and hasattr(value, "magnitude"):
        return f"{value.magnitude} {value.units}"
    return "" if value is None else str(value)


def rows_of(name: str, numbered: Iterable[tuple[int, Iterable[Any]]]) -> list[Row]:
    """The rows that hold anything."""
    rows = []
    for number, values in numbered:
        cells = [_cell(value) for value in islice(values, 20_000)]
        if any(cell != "" for cell in cells[MOST_COLUMNS:]):
            raise InputError(f"{name} has more than {MOST_COLUMNS} columns in row {number}, which is the limit.")
        if cells.count("") < len(cells):
            rows.append(Row(number, cells[:MOST_COLUMNS]))
    return rows


def open_source(source: Any, encoding: str | None = None) -> Source:
    """Open whatever a reader takes as its `path`."""
    if hasattr(source, "columns") and hasattr(source, "itertuples"):
        opened = _frame(source)
    else:
        name, content = _content(source)
        if len(content) > MOST_BYTES:
            raise _too_large(name)
        if isinstance(content, str):
            opened = _text(name, content, "text")
        elif content[:4] == b"PK\x03\x04":
            opened = _workbook(name, content)
        else:
            return _text(name, *_decoded(name, content, encoding))
    if encoding is not None:
        raise InputError(f"encoding is for the bytes of a text file, and {opened.name} has none. Leave it out.")
    return opened


def uploaded_files(value: object) -> list[Mapping[str, Any]] | None:
    """The files in an upload widget's `value`, each with its name, type and content. None if it is no such value."""
    if isinstance(value, tuple) and all(isinstance(file, Mapping) for file in value):
        return list(value)
    if isinstance(value, dict) and all(isinstance(file, dict) and "metadata" in file for file in value.values()):
        return [file["metadata"] | {"content": file["content"]} for file in value.values()]  # ipywidgets 7
    return None


def _content(source: Any) -> tuple[str, bytes | str]:
    if isinstance(source, str | os.PathLike):
        return _from_path(source)
    files = getattr(source, "value", source)
    if (chosen := uploaded_files(files)) is not None:
        if len(chosen) != 1:
            raise InputError(f"The upload holds {len(chosen) or 'no'} files. Choose one, then run this cell again.")
        files = chosen[0]
    if isinstance(files, Mapping) and "content" in files:
        return str(files.get("name", "the upload")), bytes(files["content"][: MOST_BYTES + 1])
    if isinstance(source, bytes | bytearray | memoryview):
        return "the file", bytes(source[: MOST_BYTES + 1])
    if hasattr(source, "read"):
        return Path(str(getattr(source, "name", "the file"))).name, source.read(MOST_BYTES + 1)
    raise InputError('path must be a file\'s name such as "pump.csv", an upload widget or a DataFrame.')


def _from_path(source: str | os.PathLike[str]) -> tuple[str, bytes]:
    typed = os.fspath(source)
    if re.search(r"[\x00-\x1f]", typed):
        raise InputError(
            "path holds a line break or a tab. In a Windows path type / in place of \\. "
            "To read text that you typed, pass io.StringIO(text)."
        )
    if re.match(r"\w{3,}://", typed):
        raise InputError("path is a web address. Download the file, then give its name.")
    path = Path(os.path.expanduser(typed))
    try:
        if not path.is_file():
            beside = sorted(other.name for other in islice(path.parent.glob("*.*"), 2000))
            beside = [name for name in beside if name.lower().endswith((".csv", ".tsv", ".txt", ".dat", ".xlsx"))]
            advice = nearest(path.name, beside) if beside else "Put the file beside the notebook."
            raise InputError(f"There is no file {typed!r}. {advice}")
        if path.stat().st_size > MOST_BYTES:
            raise _too_large(path.name)
        return path.name, path.read_bytes()
    except OSError as error:
        raise InputError(f"{typed!r} cannot be opened: {error.strerror}. Is it open in another program?") from None


def _decoded(name: str, content: bytes, encoding: str | None) -> tuple[str, str]:
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise InputError(f"{name} is a picture, PDF, archive or old or locked workbook. Save the table as xlsx or CSV.")
    marked = next((codec for mark, codec in _MARKS.items() if content.startswith(mark)), None)
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if not marked and even + odd > len(content[:400]) / 4:
        marked = "utf-16-le" if odd > even else "utf-16-be"
    named = encoding or marked
    for codec in [named] if named else ["utf-8", "cp1252", "latin-1"]:
        try:
            return content.decode(codec), f"text in {codec}"
        except (UnicodeError, LookupError, TypeError):
            continue
    raise InputError(f'{name} is not text in {named!r}. Name its encoding, like encoding="cp1250".')


def _text(name: str, text: str, form: str) -> Source:
    text = text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        text = re.sub(r'(?<!\0)\0++(?=[\t\n,;|" ])', "", text)  # fixed-width exports pad their cells with these
        if "\0" in text:
            raise InputError(f"{name} is neither text nor an xlsx workbook. Save the table as xlsx or CSV.")
    if (lines := text.count("\n")) > MOST_ROWS + TOP:
        filled = re.finditer(r"[^\s,;].*", text)
        if lines > 11 * MOST_ROWS or next(islice(filled, MOST_ROWS + TOP, None), None):
            raise too_many_rows(name)
    return Source(name, form, text)


def _frame(frame: Any) -> Source:
    name = "the DataFrame"
    if len(frame) > MOST_ROWS:
        raise too_many_rows(name)
    if 8 * frame.size > MOST_BYTES:
        raise _too_large(name, " at 8 bytes a cell")
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    labels = frame.columns
    levels = [labels.get_level_values(level) for level in range(labels.nlevels) if labels.dtype.kind not in "iu"]
    header = [["" if str(label).startswith("Unnamed: ") else label for label in level] for level in levels]
    body = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    return Source(name, "", sheets={"": rows_of(name, enumerate([*header, *body], 1 - len(header)))})


def _workbook(name: str, content: bytes) -> Source:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
                raise _too_large(name, " when unpacked")
            parts = [archive.read(part) for part in archive.namelist() if "worksheets/" in part]
        if any(len(re.findall(rb"<(?:\w+:)?row\b", part)) > MOST_ROWS + TOP for part in parts):
            raise too_many_rows(name)
        wide = any(re.search(rb' r="[A-Z]{3}', part) for part in parts)
        book = _sheets(name, content, wide=wide, values=True)
        if any(re.search(rb"</f>(<v ?/>|<v></v>)?</c>", part) for part in parts):
            # A formula that was saved without its value would pass for an empty cell.
            for title, rows in _sheets(name, content, wide=wide, values=False).sheets.items():
                known = {row.number: row for row in book.sheets[title]}
                for row in rows:
                    saved = known.get(row.number, Row(0, []))
                    row.cells[:] = [cell if saved.at(i) == "" else saved.at(i) for i, cell in enumerate(row.cells)]
                book.sheets[title] = rows
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in many ways, deep in zipfile, XML or openpyxl
        raise InputError(f"{name} is damaged or is not an xlsx workbook. Save it again as xlsx or CSV.") from None
    return book


def _sheets(name: str, content: bytes, *, wide: bool, values: bool) -> Source:
    import openpyxl  # deferred: slow to import

    sheets = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            rows = islice(sheet.iter_rows(max_col=MOST_COLUMNS if wide else None), 2**20)
            sheets[sheet.title] = rows_of(name, enumerate((map(_as_shown, row) for row in rows), 1))
        hidden = frozenset(sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible")
        book.close()
    return Source(name, "workbook", sheets=sheets, hidden=hidden)


def _as_shown(cell: Any) -> Any:
    """A cell that shows 75 % holds 0.75, and an array formula is an object that holds its text."""
    if cell.data_type == "f" and not isinstance(cell.value, str):
        return getattr(cell.value, "text", None) or "=TABLE()"
    if cell.data_type == "n" and cell.value is not None:
        style = cell.number_format or ""
        if "%" in style and "%" in re.sub(r'"[^"]*"|\\.', "", style):
            return f"{100 * cell.value:.14e} %"
    return cell.value
