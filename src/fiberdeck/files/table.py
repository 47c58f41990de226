"""Reading a table from CSV, TSV, XLSX, XLS or ODS. The content decides which, not the name."""

import hashlib
import os
from collections.abc import Callable, Iterable, Set
from contextlib import suppress
from dataclasses import replace
from typing import Any

from fiberdeck.errors import InputError, bad_input
from fiberdeck.files import delimited, workbook
from fiberdeck.files.grid import Grid, too_large
from fiberdeck.files.heading_rows import find_headings
from fiberdeck.files.layout import find_table, side_by_side
from fiberdeck.files.output import PathLike
from fiberdeck.files.text import decode, encoding_doubt, read_bytes
from fiberdeck.files.workbook_process import HIDDEN, VISIBLE
from fiberdeck.tabular import Table, fold

MAX_BYTES = 200_000_000


def load_table(
    source: Any, *, known: Iterable[str] = (), sheet: str | None = None, encoding: str | None = None
) -> Table:
    """The table in a file, an open binary file, or anything that `Table.of` takes."""
    if isinstance(source, str | os.PathLike):
        return read_table(source, known=known, sheet=sheet, encoding=encoding)
    if hasattr(source, "read") and hasattr(source, "seek"):
        content, name = source.read(MAX_BYTES + 1), str(getattr(source, "name", ""))
        return parse_table(content, name, known=known, sheet=sheet, encoding=encoding)
    return source if isinstance(source, Table) else Table.of(source)


def read_table(
    path: PathLike,
    *,
    known: Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> Table:
    """The table in a file. ``known`` headings help to find its sheet and its first row."""
    content = read_bytes(path, MAX_BYTES)
    return parse_table(content, str(path), known=known, sheet=sheet, encoding=encoding)


def parse_table(
    content: bytes,
    name: str,
    *,
    known: Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> Table:
    """The table in a file's content, such as an upload. ``name`` is for messages."""
    return parse_tables(content, name, known, sheet, encoding)[0]


def parse_tables(
    content: bytes,
    name: str,
    known: Iterable[str],
    sheet: str | None,
    encoding: str | None,
    is_record: Callable[[Table], bool] | None = None,
) -> list[Table]:
    """The one table; or a machine's records, if it has them side by side or on several sheets."""
    folded = {fold(heading) for heading in known}
    try:
        grids, hidden, notes = _grids(content, sheet, encoding)
        records = _records(grids, folded, is_record) if is_record else []
        tables = records if records[1:] else [_chosen(grids, hidden, folded)]
    except InputError as error:
        raise error.located(file=name) from None
    if records[1:]:
        read = {table.sheet for table in records}
        if others := [grid for grid in (*grids, *hidden) if grid.sheet not in read]:
            notes.append(f"Read the records, and not {_sheets(others)}. Choose with --sheet.")
    tables[0] = replace(tables[0], notes=(*notes, *tables[0].notes))
    digest = hashlib.sha256(content).hexdigest()
    return [replace(table, name=name, file_digest=digest) for table in tables]


def _grids(
    content: bytes, sheet: str | None, encoding: str | None
) -> tuple[list[Grid], list[Grid], list[str]]:
    """The grids that may be read, those of hidden sheets, and notes."""
    if len(content) > MAX_BYTES:
        raise too_large(f"{MAX_BYTES / 1e6:g} MB")
    if not workbook.is_workbook(content):
        if sheet:
            raise bad_input("--sheet", "A text file has no sheets.", "Leave the option out.")
        text = decode(content, encoding)
        doubt = "" if encoding else encoding_doubt(content, text)
        return [delimited.read_grid(text)], [], [doubt] if doubt else []
    grids, hides = workbook.read_grids(content, sheet or VISIBLE)
    if hides and not sheet:
        try:
            return grids, workbook.read_grids(content, HIDDEN)[0], []
        except InputError:
            return grids, [], ["The workbook also has hidden sheets, which were not read."]
    return grids, [], []


def _records(grids: list[Grid], known: Set[str], is_record: Callable[[Table], bool]) -> list[Table]:
    """The readings among the grids. A sheet of settings or of statistics may be no table."""
    tables = []
    for grid in grids:
        parts = []
        with suppress(InputError):
            parts = side_by_side(grid, known) if grid.filled.any() else []
        for part in parts if len(grids) > 1 or len(parts) > 1 else ():
            try:
                tables.append(find_table(part, known))
            except InputError:
                if len(parts) > 1:
                    raise
    return list(filter(is_record, tables))


def _chosen(grids: list[Grid], hidden: list[Grid], known: Set[str]) -> Table:
    if len(grids) == 1 and not hidden:
        return find_table(grids[0], known)
    found = {grid: find_headings(grid, known) for grid in (*grids, *hidden)}

    def merit(grid: Grid) -> tuple[bool, int, bool]:
        top, score = found[grid]
        return bool(score and grid.filled[top + 1 :].any()), score, min(grid.cells.shape) > 1

    chosen, best_hidden = (max(some, key=merit, default=None) for some in (grids, hidden))
    lacking = chosen is None or merit(chosen) < (True, 2)
    if best_hidden and lacking and (chosen is None or merit(best_hidden) > merit(chosen)):
        cause = f'The table is on the sheet "{best_hidden.sheet}", which is hidden.'
        raise bad_input("", cause, f'Read it with --sheet "{best_hidden.sheet}".')
    if chosen is None:
        raise bad_input("", "The sheet is empty.", "Name one that holds the table with --sheet.")
    others = [grid for grid in found if grid is not chosen]
    try:
        table = find_table(chosen, known)
    except InputError as error:
        mend = f'This is the sheet "{chosen.sheet}"; --sheet can choose {_sheets(others)}.'
        raise InputError(*(replace(p, mend=f"{p.mend} {mend}") for p in error.problems)) from None
    notes = [f"Hidden sheets were not read: {_sheets(hidden)}."] if hidden else []
    if visible := _sheets(grid for grid in grids if grid is not chosen):
        notes.insert(0, f'Read the sheet "{chosen.sheet}", and not {visible}. Choose with --sheet.')
    alike = (grid for grid in others if merit(grid)[0] and 2 * found[grid][1] >= found[chosen][1])
    return replace(
        table,
        notes=(*notes, *table.notes),
        unread=(*table.unread, *(f'the sheet "{grid.sheet}"' for grid in alike)),
    )


def _sheets(grids: Iterable[Grid]) -> str:
    return ", ".join(f'"{grid.sheet}"' for grid in grids)
