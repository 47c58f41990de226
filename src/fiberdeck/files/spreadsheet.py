"""Writing a table as CSV or XLSX: row by row, whole or not at all, with text kept as text."""

import csv
import math
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import Any, TextIO, TypeAlias

from fiberdeck.errors import InputError, Problem, legible
from fiberdeck.files.output import PathLike, check_target, replacing

Cell: TypeAlias = str | float | bool | None
Rows: TypeAlias = Iterable[Sequence[Cell]]

ENDINGS = (".csv", ".xlsx")
_MEASURED_ROWS = 100
_PRINTED_COLUMNS = 30
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 16_384
_CELL_LENGTH = 32_767
"""In units of UTF-16, as Excel counts characters."""
_NAMED_CELLS = 5
_FORMULA = ("=", "+", "-", "@", "\t", "\r")
CREATED = datetime(2000, 1, 1)
"""Fixed, so that the same table gives the same file."""


def check_size(path: PathLike, rows: int, columns: int = 1) -> None:
    """Refuse a table that this kind of file cannot hold. Call it as soon as the size is known."""
    if Path(path).suffix.lower() != ".xlsx":
        return
    for count, most, what in (
        (rows, _SHEET_ROWS - 1, "rows under its headings"),
        (columns, _SHEET_COLUMNS, "columns"),
    ):
        if count > most:
            cause = f"A sheet holds at most {most:,} {what}, and this table has {count:,}."
            raise InputError(Problem("", cause, "Write a CSV file instead.", str(path)))


def write_table(
    path: PathLike, headings: Sequence[str], rows: Rows, *, sheet: str = "Results"
) -> list[str]:
    """Write by the file's ending, and return any warnings. None and NaN leave a cell empty."""
    check_target(path, ENDINGS)
    with replacing(path) as scratch:
        if Path(path).suffix.lower() == ".csv":
            _write_csv_file(scratch, headings, rows)
            return []
        cut = _write_xlsx(scratch, _within_sheet(path, chain([headings], rows)), sheet)
    return [_cut_warning(path, cut)] if cut else []


def _within_sheet(path: PathLike, rows: Rows) -> Iterator[Sequence[Cell]]:
    for index, row in enumerate(rows):
        if index >= _SHEET_ROWS or len(row) > _SHEET_COLUMNS:
            check_size(path, index + sum(1 for _ in rows), len(row))
        yield row


def _cut_warning(path: PathLike, cells: Sequence[str]) -> str:
    named, more = ", ".join(cells[:_NAMED_CELLS]), len(cells) - _NAMED_CELLS
    return legible(
        f"A cell of a workbook holds at most {_CELL_LENGTH:,} characters, so in {Path(path).name} "
        f"the text is cut short in {named}{f' and {more:,} more cells' if more > 0 else ''}. "
        "Write a CSV file to keep all of it."
    )


def write_csv(stream: TextIO, headings: Sequence[str], rows: Rows) -> None:
    """Text that a spreadsheet would take for a formula gets an apostrophe before it."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows(map(_csv_cell, row) for row in chain([headings], rows))


def _csv_cell(cell: Cell) -> Cell:
    if isinstance(cell, float):
        return f"{cell:.15g}" if math.isfinite(cell) else ""
    if isinstance(cell, str):
        text = legible(cell.replace("\r", "\n"))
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


def _write_xlsx(path: Path, rows: Rows, name: str) -> list[str]:
    """``rows`` starts with the headings. Returns the cells that were cut short, such as ``B7``."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError
    from xlsxwriter.utility import xl_rowcol_to_cell

    cut: list[str] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        packed = Path(folder, "table.xlsx")
        book = Workbook(packed, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        book.set_properties({"created": CREATED})
        sheet = book.add_worksheet(name)
        try:
            sheet.freeze_panes(1, 0)
            sheet.set_row(0, None, book.add_format({"bold": True}))
            first = list(islice(rest := iter(rows), _MEASURED_ROWS))
            _lay_out(sheet, first)
            for index, row in enumerate(chain(first, rest)):
                cut += [xl_rowcol_to_cell(index, at) for at in write_row(sheet, index, row)]
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
        finally:
            with suppress(OSError):
                sheet.row_data_fh.close()
        with packed.open("rb") as source, path.open("wb") as file:
            shutil.copyfileobj(source, file)
    return cut


def _lay_out(sheet: Any, rows: Sequence[Sequence[Cell]]) -> None:
    """Columns as wide as their text, and a narrow table on the width of one printed page."""
    # A note, which is alone in its row, runs on over the empty cells beside it.
    filled = [rows[0], *(row for row in rows[1:] if any(row[1:]))]
    for column, cells in enumerate(zip_longest(*filled)):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        sheet.set_column(column, column, min(max(longest + 2, 10), 40))
    if len(rows[0]) <= _PRINTED_COLUMNS:
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)


def write_row(sheet: Any, index: int, row: Sequence[Cell]) -> list[int]:
    """Returns the columns whose text was cut short."""
    cut = []
    for column, cell in enumerate(row):
        if isinstance(cell, str):
            text = _fitted(legible(cell))
            if len(text) < len(cell):
                cut.append(column)
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would copy such a string into the file as markup.
                sheet.write_rich_string(index, column, text[0], text[1], text[2:])
            elif text:
                sheet.write_string(index, column, text)
        elif isinstance(cell, bool):
            sheet.write_boolean(index, column, cell)
        elif cell is not None and math.isfinite(cell):
            sheet.write_number(index, column, cell)
    return cut


def _fitted(text: str) -> str:
    if 2 * len(text) <= _CELL_LENGTH:
        return text
    return text.encode("utf-16-le")[: 2 * _CELL_LENGTH].decode("utf-16-le", errors="ignore")
