"""The cells of a sheet or a text file, before it is known which of them are the table."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.tabular.table import TEXT, Array

MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 40_000_000
_BATCH = 500


@dataclass(frozen=True, eq=False)
class Grid:
    """Trimmed text by row and column, and how many cells each row was written with.

    ``separator`` is that of a text file, and ``sheet`` the name of a workbook's sheet.
    """

    cells: Array
    widths: Array
    separator: str = ""
    sheet: str = ""


def too_large(what: str) -> InputError:
    mend = "Split the table, and delete any stray cells far below or beside it."
    return bad_input("", f"The table is larger than the limit of {what}.", mend)


def gather(rows: Iterable[list[str]], *, separator: str = "", sheet: str = "") -> Grid:
    """Pack rows into a grid, and stop as soon as they pass a limit."""
    source, blocks, widest = iter(rows), [], 1
    widths: list[int] = []
    while batch := [_trimmed(row) for row in islice(source, _BATCH)]:
        widths += map(len, batch)
        width = max(widths[-len(batch) :])
        widest = max(widest, width)
        if len(widths) > MAX_ROWS:
            raise too_large(f"{MAX_ROWS:,} rows")
        if len(widths) * widest > MAX_CELLS:
            raise too_large(f"{MAX_CELLS:,} cells")
        padded = [row if len(row) == width else row + [""] * (width - len(row)) for row in batch]
        blocks.append(np.strings.strip(np.array(padded, TEXT)))
    cells = np.zeros((len(widths), widest), TEXT)
    while blocks:
        block = blocks.pop()
        start = len(blocks) * _BATCH
        cells[start : start + len(block), : block.shape[1]] = block
    return Grid(cells, np.array(widths, int), separator, sheet)


def _trimmed(row: list[str]) -> list[str]:
    """Spreadsheets can pad a row with thousands of empty cells."""
    if len(row) <= MAX_COLUMNS:
        return row
    if any(row[MAX_COLUMNS:]):
        raise too_large(f"{MAX_COLUMNS:,} columns")
    return row[: max((i + 1 for i in range(MAX_COLUMNS) if row[i]), default=0)]
