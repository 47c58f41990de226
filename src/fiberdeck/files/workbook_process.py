"""A program that turns the workbook on its standard input into lines of JSON.

A small workbook can unpack to more than any memory, and the library that reads it then ends its
process. So it runs here, apart from the caller and under a cap. Arguments: the limits on memory,
cells and characters, then the name of the sheet that is wanted, `VISIBLE` or `HIDDEN`.
"""

import io
import json
import shutil
import struct
import sys
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, repeat
from typing import Any
from unicodedata import normalize

from fiberdeck.files.workbook_marks import SheetMarks, xls_marks, zip_marks

TOO_LARGE, UNREADABLE, PROTECTED = 3, 4, 5
VISIBLE, HIDDEN = "[visible]", "[hidden]"
"""No sheet can have brackets in its name."""
TYPED = "\x01"
"""Goes before text such as ``1.150``, which unlike a true number may have a thousands mark."""


def _cap_memory(limit: int) -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if not 0 <= soft <= limit:
            with suppress(ValueError, OSError):  # Not every system has this cap.
                resource.setrlimit(resource.RLIMIT_AS, (limit, hard))


def _text(cell: object) -> str:
    if isinstance(cell, str):
        cell = normalize("NFC", cell)
        return TYPED + cell.strip() if "." in cell and cell.lstrip(" +-−")[:1].isdigit() else cell
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _headers_differ(content: bytes) -> bool:
    """The library refuses an archive whose two headers of a part differ, if only in the time."""
    for part in zipfile.ZipFile(io.BytesIO(content)).infolist():
        year, month, day, hour, minute, second = part.date_time
        time, date = hour << 11 | minute << 5 | second // 2, (year - 1980) << 9 | month << 5 | day
        listed = (part.extract_version, part.flag_bits, part.compress_type, time, date)
        own = struct.unpack_from("<5H3I", content, part.header_offset + 4)
        if own != (*listed, part.CRC, part.compress_size, part.file_size):
            return True
    return False


def _repacked(content: bytes) -> bytes:
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in dict.fromkeys(old.namelist()):
            with old.open(name) as source, new.open(name, "w") as target:
                shutil.copyfileobj(source, target)
    return packed.getvalue()


def _rows(sheet: Any, marks: SheetMarks, height: int, width: int) -> Iterator[list[str]]:
    read: Iterable[list[object]] = sheet.iter_rows() if sheet.end else ()
    own_width = sheet.end[1] + 1 if sheet.end else 0
    for index, row in zip(range(height), chain(read, repeat([])), strict=False):
        cells = [""] * (own_width - len(row)) + [_text(cell) for cell in row]
        cells += [""] * (width - own_width)
        for column, error in marks.errors.get(index, {}).items():
            cells[column] = error
        yield cells


def _convert(content: bytes, cells: int, characters: int, wanted: str) -> Iterator[str]:
    """Whether each sheet is hidden, by name; then each sheet's description and its rows."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    hidden = {
        entry.name: entry.visible != SheetVisibleEnum.Visible
        for entry in workbook.sheets_metadata
        if entry.typ == SheetTypeEnum.WorkSheet
    }
    yield json.dumps(hidden)
    for name in hidden:
        if wanted not in (name.strip().casefold(), HIDDEN if hidden[name] else VISIBLE):
            continue
        sheet = workbook.get_sheet_by_name(name)
        if content.startswith(b"PK"):
            marks = zip_marks(zipfile.ZipFile(io.BytesIO(content)), name)
        else:
            marks = xls_marks(content, workbook.sheet_names.index(name))
        ends = [(row, max(columns)) for row, columns in marks.errors.items()]
        if not (ends := [*ends, sheet.end] if sheet.end else ends):
            continue
        height, width = (max(indices) + 1 for indices in zip(*ends, strict=True))
        if (cells := cells - height * width) < 0:
            raise MemoryError
        merges = [(*first, *last) for first, last in sheet.merged_cell_ranges or ()] or marks.merges
        yield json.dumps({"sheet": name, "merges": merges, "hidden_rows": marks.hidden_rows})
        for line in map(json.dumps, _rows(sheet, marks, height, width)):
            if (characters := characters - len(line)) < 0:
                raise MemoryError
            yield line


def _main(memory: str, cells: str, characters: str, sheet: str) -> int:
    _cap_memory(int(memory))
    from python_calamine import PasswordError

    try:
        content = sys.stdin.buffer.read()
        if content.startswith(b"PK") and _headers_differ(content):
            content = _repacked(content)
        for line in _convert(content, int(cells), int(characters), sheet.strip().casefold()):
            print(line)
    except PasswordError:
        return PROTECTED
    except MemoryError:
        return TOO_LARGE
    except BaseException as error:  # A panic of the library is not an Exception.
        return TOO_LARGE if "limit exceeded" in str(error).lower() else UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(_main(*sys.argv[1:]))
