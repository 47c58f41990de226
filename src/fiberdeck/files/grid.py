"""The cells of a sheet or a text file, before it is known which of them are the table."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.tabular.table import TEXT, Array, Marks

MAX_ROWS = 2_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 40_000_000
_BATCH = 500
_FIRST_OF_A_NUMBER = [ord(char) for char in "0123456789+-−.,０１２３４５６７８９"]


@dataclass(frozen=True, eq=False)
class Grid:
    """Trimmed text by row and column, and how many cells each row was written with.

    ``separator`` is that of a text file. The rest belongs to a workbook's sheet: its name, the
    first and last row and column of each merged range, and what the marks in its numbers mean.
    """

    cells: Array
    widths: Array
    separator: str = ""
    sheet: str = ""
    merges: Sequence[Sequence[int]] = ()
    hidden_rows: Sequence[int] = ()
    marks: Marks | None = None

    @cached_property
    def filled(self) -> Array:
        return np.asarray(self.cells != "")

    @cached_property
    def numeric(self) -> Array:
        """The cells that begin as a number does. A dash for no value is one of them."""
        return np.isin(self.cells.astype("U1").view(np.uint32), _FIRST_OF_A_NUMBER, kind="table")


def too_large(what: str) -> InputError:
    mend = "Split the table, and delete any stray cells far below or beside it."
    return bad_input("", f"The table is larger than the limit of {what}.", mend)


def gather(rows: Iterable[list[str]], *, separator: str = "") -> Grid:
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
    cells = np.zeros((widest, len(widths)), TEXT).T  # Each column lies together, as it is read.
    while blocks:
        block = blocks.pop()
        start = len(blocks) * _BATCH
        cells[start : start + len(block), : block.shape[1]] = block
    return Grid(cells, np.array(widths, int), separator)


def _trimmed(row: list[str]) -> list[str]:
    """Spreadsheets can pad a row with thousands of empty cells."""
    if len(row) <= MAX_COLUMNS:
        return row
    if any(row[MAX_COLUMNS:]):
        raise too_large(f"{MAX_COLUMNS:,} columns")
    return row[: max((i + 1 for i in range(MAX_COLUMNS) if row[i]), default=0)]
