"""Reading a table from CSV, TSV, XLSX, XLS or ODS. The content decides which, not the name."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files import delimited, workbook
from fiberdeck.files.grid import too_large
from fiberdeck.files.layout import find_headings, find_table
from fiberdeck.files.output import PathLike
from fiberdeck.files.text import read_bytes
from fiberdeck.tabular import Table, fold

MAX_BYTES = 200_000_000


def read_table(path: PathLike, *, known: Iterable[str] = (), sheet: str | None = None) -> Table:
    """The table in a file. ``known`` headings help to find its sheet and its first row."""
    return parse_table(read_bytes(path, MAX_BYTES), str(path), known=known, sheet=sheet)


def parse_table(
    content: bytes, name: str, *, known: Iterable[str] = (), sheet: str | None = None
) -> Table:
    """The table in a file's content, such as an upload. ``name`` is for messages."""
    try:
        table = _parse(content, {fold(heading) for heading in known}, sheet)
    except InputError as error:
        raise error.located(file=name) from None
    return replace(table, name=name, file_digest=hashlib.sha256(content).hexdigest())


def _parse(content: bytes, known: set[str], sheet: str | None) -> Table:
    if len(content) > MAX_BYTES:
        raise too_large(f"{MAX_BYTES / 1e6:g} MB")
    if not workbook.is_workbook(content):
        if sheet:
            raise bad_input("--sheet", "A text file has no sheets.", "Leave the option out.")
        return find_table(delimited.read_grid(content), known)
    grids = workbook.read_grids(content, sheet)
    if not grids:
        raise bad_input("", "The sheet is empty.", "Name one that holds the table with --sheet.")
    chosen = max(grids, key=lambda g: (find_headings(g, known)[1], min(g.cells.shape) > 1))
    table = find_table(chosen, known)
    if others := ", ".join(f'"{grid.sheet}"' for grid in grids if grid is not chosen):
        note = f'Read the sheet "{chosen.sheet}", and not {others}. Choose with --sheet.'
        return replace(table, notes=(note, *table.notes))
    return table
