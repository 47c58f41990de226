"""Writing a table as CSV or XLSX: row by row, whole or not at all, with text kept as text."""

import csv
import math
import shutil
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import chain
from pathlib import Path
from typing import Any, TextIO, TypeAlias

from fiberdeck.errors import bad_input
from fiberdeck.files.output import PathLike, check_target, replacing

Cell: TypeAlias = str | float | bool | None
Rows: TypeAlias = Iterable[Sequence[Cell]]

ENDINGS = (".csv", ".xlsx")
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384
_FORMULA = ("=", "+", "-", "@", "\t", "\r")
_CREATED = datetime(2000, 1, 1)
"""Fixed, so that the same table gives the same file."""


def write_table(
    path: PathLike, headings: Sequence[str], rows: Rows, *, sheet: str = "Results"
) -> None:
    """Write by the file's ending. None and NaN leave a cell empty."""
    check_target(path, ENDINGS)
    with replacing(path) as scratch:
        if Path(path).suffix.lower() == ".csv":
            _write_csv_file(scratch, headings, rows)
        else:
            _write_xlsx(scratch, headings, rows, sheet)


def write_csv(stream: TextIO, headings: Sequence[str], rows: Rows) -> None:
    """Text that a spreadsheet would take for a formula gets an apostrophe before it."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows(map(_csv_cell, row) for row in chain([headings], rows))


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, float):
        return f"{cell:.15g}" if math.isfinite(cell) else ""
    if isinstance(cell, str):
        text = cell.replace("\r", "\n") if "\r" in cell else cell
        return f"'{text}" if cell.lstrip(" \n").startswith(_FORMULA) else text
    return cell


def _write_csv_file(path: Path, headings: Sequence[str], rows: Rows) -> None:
    """Only a file that is not plain ASCII gets the byte-order mark that Excel then needs."""
    folder = path.parent if not path.exists() else None
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="", dir=folder) as spool:
        write_csv(spool, headings, rows)
        spool.seek(0)
        plain = all(part.isascii() for part in iter(lambda: spool.read(1 << 20), ""))
        spool.seek(0)
        with path.open("w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
            shutil.copyfileobj(spool, file)


def _write_xlsx(path: Path, headings: Sequence[str], rows: Rows, name: str) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        packed = Path(folder, "table.xlsx")
        book = Workbook(packed, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        book.set_properties({"created": _CREATED})
        sheet = book.add_worksheet(name)
        try:
            sheet.freeze_panes(1, 0)
            sheet.set_row(0, None, book.add_format({"bold": True}))
            for column, heading in enumerate(headings):
                sheet.set_column(column, column, min(max(len(heading) + 2, 10), 40))
            for index, row in enumerate(chain([headings], rows)):
                _write_row(sheet, index, row)
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            with suppress(OSError):
                sheet.row_data_fh.close()
        with packed.open("rb") as source, path.open("wb") as file:
            shutil.copyfileobj(source, file)


def _write_row(sheet: Any, index: int, row: Sequence[Cell]) -> None:
    if index >= _SHEET_ROWS or len(row) > _SHEET_COLUMNS:
        cause = f"A sheet holds at most {_SHEET_ROWS:,} rows and {_SHEET_COLUMNS:,} columns."
        raise bad_input("", cause, "Write a CSV file instead.")
    for column, cell in enumerate(row):
        if isinstance(cell, str):
            if cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would copy such a string into the file as markup.
                sheet.write_rich_string(index, column, cell[0], cell[1], cell[2:])
            elif cell:
                sheet.write_string(index, column, cell)
        elif isinstance(cell, bool):
            sheet.write_boolean(index, column, cell)
        elif cell is not None and math.isfinite(cell):
            sheet.write_number(index, column, cell)
