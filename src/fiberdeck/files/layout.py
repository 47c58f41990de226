"""Finding the table in a grid, among titles, units, summaries, footnotes and side columns."""

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.files.grid import MAX_CELLS, Grid, too_large
from fiberdeck.files.heading_rows import Headings, read_headings, recognised, with_unit
from fiberdeck.files.other_rows import BETWEEN, REPEATED, Rows
from fiberdeck.tabular.headings import fold, split_heading
from fiberdeck.tabular.numbers import find_marks, is_number
from fiberdeck.tabular.table import Array, Block, LeftOut, Marks, Table, column_label, list_rows

_SAMPLE = 5_000


def find_table(grid: Grid, known: Set[str]) -> Table:
    if not grid.filled.any():
        raise bad_input("", "The file is empty.", "Give a row of headings and a row of values.")
    headings = read_headings(grid, known)
    names, top = headings.names, headings.rows[0]
    main, side = _column_runs(names, known)
    rows = Rows(grid, headings, main)
    rows.sort(known, _marks(grid, main, rows.kept))
    if not len(rows.kept):
        cause = "There are no rows of values under the headings."
        raise bad_input(f"row {top + 1}", cause, "Add some, or check that it is the right file.")
    notes = [
        *(f"Left out {_span(run)}: a side table that repeats the headings." for run in side),
        *(f"Left out {list_rows(left + 1)}: {why}." for why, left in rows.left.items()),
        *rows.notes,
        *_check_widths(grid, headings, rows.kept),
    ]
    if len(hidden := np.intersect1d(rows.kept, np.array(grid.hidden_rows, int))):
        notes.append(f"The sheet hides {list_rows(hidden + 1)}. Hidden rows are read like others.")

    aside = {index for run in side for index in run}
    used = np.asarray(grid.filled[rows.kept].any(axis=0))
    kept = [i for i, name in enumerate(names) if i not in aside and (name or used[i])]
    columns = {index: _unescaped(_take(grid.cells[:, index], rows.kept)) for index in kept}
    _fill_merged(grid, columns, rows.kept, names)
    named = (
        with_unit(
            names[index] or column_label(index),
            headings.units[index],
            numbers=any(map(is_number, column[:_SAMPLE].tolist())),
        )
        for index, column in columns.items()
    )
    left_out = (
        LeftOut(row + 1, why, tuple(grid.cells[row, kept].tolist()))
        for why, left in rows.left.items()
        for row in left.tolist()
        if why != REPEATED
    )
    return Table(
        tuple(named),
        tuple(columns.values()),
        rows.kept + 1,
        notes=tuple(notes),
        marks=_marks(grid, kept, rows.kept),
        left_out=tuple(sorted(left_out)),
        unread=tuple(f"the side table in {_span(run)}" for run in side),
        blocks=tuple(_blocks(grid, top, rows)),
        sheet=grid.sheet,
        groups=tuple(headings.groups[index] for index in kept),
    )


def side_by_side(grid: Grid, known: Set[str]) -> list[Grid]:
    """The grid cut wherever its headings begin again, as a machine sets out several specimens."""
    names = read_headings(grid, known).names
    starts = [index for index, name in enumerate(names) if name == next(filter(None, names))]
    spans = list(pairwise([0, *starts[1:], len(names)]))
    if len({tuple(filter(None, names[a:b])) for a, b in spans}) > 1:
        return [grid]
    return [
        replace(
            grid,
            cells=grid.cells[:, a:b],
            widths=np.full(len(grid.widths), b - a) if spans[1:] else grid.widths,
            merges=[(r, c - a, s, d - a) for r, c, s, d in grid.merges if a <= c < b],
        )
        for a, b in spans
    ]


def _take(column: Array, rows: Array) -> Array:
    unbroken = rows[-1] - rows[0] + 1 == len(rows)
    taken: Array = column[rows[0] : rows[-1] + 1] if unbroken else column[rows]
    return taken


def _fill_merged(grid: Grid, columns: dict[int, Array], rows: Array, names: Sequence[str]) -> None:
    """A merged cell's value holds for each of its records, under each of its headings."""
    room = 10 * MAX_CELLS
    for first, left, last, right in grid.merges:
        start, stop = np.searchsorted(rows, (first, last + 1))
        if start == stop or left >= len(names) or first >= len(grid.cells):
            continue
        value = grid.cells[first, left]
        for index in range(left, min(right + 1, len(names))):
            if index in columns and (index == left or names[index]):
                if (room := room - (stop - start) * (len(value) + 1)) < 0:
                    raise too_large(f"{10 * MAX_CELLS:,} characters in merged cells")
                columns[index][start:stop] = value


def _blocks(grid: Grid, top: int, rows: Rows) -> Iterator[Block]:
    between = rows.left.get(BETWEEN, np.array([], int))
    parts = np.split(between, np.searchsorted(between, rows.repeats))[:-1]
    for heading, above in zip([top, *rows.repeats], [np.arange(top), *parts], strict=True):
        lines = (tuple(grid.cells[row].tolist()) for row in above if grid.filled[row].any())
        yield Block(int(np.searchsorted(rows.kept, heading)), tuple(lines))


def _column_runs(headings: Sequence[str], known: Set[str]) -> tuple[list[int], list[list[int]]]:
    """The columns that make a row part of the table, and the side tables.

    A column without a heading parts one run of columns from the next.
    """
    groups = groupby(range(len(headings)), lambda index: bool(headings[index]))
    runs, side, seen = [], [], set[str]()
    for run in (list(group) for headed, group in groups if headed):
        names = [fold(split_heading(headings[index])[0]) for index in run]
        if sum(name in seen for name in names) >= len(names) / 2:
            side.append([run[0] - 1, *run])
        else:
            runs.append(run)
        seen.update(names)
    wanted = [run for run in runs if recognised([headings[i] for i in run], known)]
    return [index for run in wanted or runs for index in run], side


def _span(run: Sequence[int]) -> str:
    return f"{column_label(run[0])} to {column_label(run[-1])}"


def _check_widths(grid: Grid, headings: Headings, rows: Array) -> list[str]:
    """A row with too many cells has its values under the wrong headings, and is refused."""
    last = max(index for index, name in enumerate(headings.names) if name)
    width = grid.widths[headings.rows].max()
    if len(long := rows[grid.filled[rows, width:].any(axis=1)]):
        mend = "Give each column a heading, and put quotes around a cell that holds the separator."
        if grid.separator == ",":
            mend += " With decimal commas, separate the cells by semicolons."
        cause = f"There are {grid.widths[long[0]]} cells under {width} headings."
        raise bad_input(list_rows(long + 1), cause, mend)
    if len(short := rows[grid.widths[rows] <= last]):
        return [
            f"There are fewer cells than headings in {list_rows(short + 1)}, so the last columns "
            "are taken as empty there."
        ]
    return []


def _unescaped(column: Array) -> Array:
    """Without the apostrophe that keeps a spreadsheet from taking a cell for a formula."""
    for index in np.flatnonzero(np.strings.startswith(column, "'")):
        column[index] = re.sub(r"^'(?=[=+@-])", "", column[index])
    return column


def _marks(grid: Grid, columns: Sequence[int], rows: Array) -> Marks:
    if grid.marks:
        return grid.marks
    sample = {cell for index in columns for cell in grid.cells[:, index][rows[:_SAMPLE]].tolist()}
    return find_marks(sample, Marks("unknown" if grid.separator == ";" else "decimal"))
