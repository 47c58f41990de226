"""What the workbook library passes over: errors, unsaved formulas, hidden rows, merges in ODS.

It reads an error or an unsaved formula as an empty cell, which a default could then fill.
"""

import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import IO
from xml.etree.ElementTree import Element, fromstring, iterparse

from fiberdeck.files.compound import read_stream

UNSAVED = "#UNSAVED!"
"""Stands in a cell whose formula has no saved value."""

_WORTH_PARSING = re.compile(rb"""[<:]f[ >/]|t=["']e["']|hidden=["'][1t]""")
_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_SHEET, _FORMULA, _BOOLEAN_OR_ERROR, _ROW, _BEGIN, _END = 0x85, 0x06, 0x205, 0x208, 0x809, 0x0A


@dataclass
class SheetMarks:
    """Rows and columns count from 0. A merge is its first and last row and column."""

    errors: dict[int, dict[int, str]] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)

    def add_error(self, row: int, column: int, text: str) -> None:
        self.errors.setdefault(row, {})[column] = text


def _tag(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_tag(name): value for name, value in element.attrib.items()}


def zip_marks(archive: zipfile.ZipFile, sheet: str) -> SheetMarks:
    parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
    if "content.xml" in parts:
        with archive.open(parts["content.xml"]) as stream:
            return _ods_marks(stream, sheet)
    if "xl/workbook.xml" not in parts:
        return SheetMarks()
    book, links = (
        [_attributes(element) for element in fromstring(archive.read(parts[name])).iter()]
        for name in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    )
    link = next(entry["id"] for entry in book if entry.get("name") == sheet and "id" in entry)
    target = next(entry["Target"] for entry in links if entry.get("Id") == link)
    part = parts["xl/" + target.lower().lstrip("/").removeprefix("xl/")]
    with archive.open(part) as stream:
        pieces = iter(lambda: stream.read(1 << 20), b"")
        if not _found_in(pieces):
            return SheetMarks()
    stale = any(entry.get("fullCalcOnLoad") in ("1", "true") for entry in book)
    with archive.open(part) as stream:
        return _xlsx_marks(stream, stale)


def _found_in(pieces: Iterator[bytes]) -> bool:
    tail = b""
    for piece in pieces:
        if _WORTH_PARSING.search(tail + piece):
            return True
        tail = piece[-16:]
    return False


def _xlsx_marks(stream: IO[bytes], stale: bool) -> SheetMarks:
    """A program that cannot calculate leaves the book ``stale``, and may save 0 for every value."""
    marks, zeros, row = SheetMarks(), [], -1
    for _, element in iterparse(stream):
        if _tag(element.tag) != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        if element.get("hidden") in ("1", "true"):
            marks.hidden_rows.append(row)
        for cell in element:
            column = _column(cell.get("r", "")) if "r" in cell.attrib else column + 1
            inner = {_tag(part.tag): part.text or "" for part in cell}
            if cell.get("t") == "e":
                marks.add_error(row, column, inner.get("v") or "#VALUE!")
            elif "f" in inner and "is" not in inner:
                if inner.get("v") == "0":
                    zeros.append((row, column))
                elif inner.get("v") or ("v" in inner and cell.get("t") == "str"):
                    stale = False
                else:
                    marks.add_error(row, column, UNSAVED)
        element.clear()
    for place in zeros if stale else ():
        marks.add_error(*place, UNSAVED)
    return marks


def _column(reference: str) -> int:
    letters = reference.upper().rstrip("0123456789")
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _ods_marks(stream: IO[bytes], sheet: str) -> SheetMarks:
    marks, row = SheetMarks(), 0
    for _, element in iterparse(stream):
        if _tag(element.tag) == "table":
            if _attributes(element).get("name") == sheet:
                return marks
            marks, row = SheetMarks(), 0
        elif _tag(element.tag) == "table-row":
            own = _attributes(element)
            rows = range(row, row + int(own.get("number-rows-repeated", 1)))
            if own.get("visibility", "visible") != "visible" and any(element.itertext()):
                marks.hidden_rows += rows
            _ods_cells(element, rows, marks)
            row = rows.stop
            element.clear()
    return SheetMarks()


def _ods_cells(element: Element, rows: range, marks: SheetMarks) -> None:
    column = 0
    for cell in element:
        own, text = _attributes(cell), "".join(cell.itertext()).strip()
        columns = range(column, column + int(own.get("number-columns-repeated", 1)))
        down, across = (int(own.get(f"number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            marks.merges += [(r, c, r + down, c + across) for r, c in product(rows, columns)]
        if "formula" in own:
            failed = text.startswith(("#", "Err:")) and not own.get("string-value")
            if failed or (len(cell) == 0 and "value-type" not in own):
                for place in product(rows, columns):
                    marks.add_error(*place, text or UNSAVED)
        column = columns.stop


def xls_marks(content: bytes, index: int) -> SheetMarks:
    """Of the sheet at this place among all those of an Excel 97 workbook."""
    stream, marks = read_stream(content, ("workbook", "book")), SheetMarks()
    starts = [int.from_bytes(d[:4], "little") for kind, d in _records(stream, 0) if kind == _SHEET]
    for kind, data in _records(stream, starts[index]):
        if kind == _ROW and data[12] & 0x20:
            marks.hidden_rows.append(int.from_bytes(data[:2], "little"))
        elif kind == _BOOLEAN_OR_ERROR and data[7]:
            row, column, code = struct.unpack_from("<HH2xB", data)
            marks.add_error(row, column, _XLS_ERRORS.get(code, "#VALUE!"))
        elif kind == _FORMULA and data[6] == 2 and data[12:14] == b"\xff\xff":
            row, column, code = struct.unpack_from("<HH4xB", data)
            marks.add_error(row, column, _XLS_ERRORS.get(code, "#VALUE!"))
    return marks


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins here. A chart on a sheet is a part within it."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth == 0:
            return
        if depth == 1:
            yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size
