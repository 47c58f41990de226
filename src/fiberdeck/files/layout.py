"""Finding the table in a grid, among titles, units, summaries, footnotes and side columns."""

import math
import re
from collections.abc import Iterator, Sequence, Set
from itertools import groupby

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.files.grid import Grid
from fiberdeck.tabular.headings import fold, heading_unit, readings, split_heading
from fiberdeck.tabular.numbers import find_marks, is_missing, is_number
from fiberdeck.tabular.table import Array, Marks, Table, column_label, list_rows

MAX_TITLE_ROWS = 100
_SAMPLE = 5_000
_SUMMARY = re.compile(
    r"(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt|means?|average|avg|mittelwert"
    r"|moyenne|promedio|median|st(?:andar)?d?\.? ?dev(?:iation)?|c\.?o\.?v|count|minimum|maximum"
    r"|coefficient of variation|variance|合计|平均值?|最[大小]值)"
    r"(?: values?| (?:of|for) .*| ?\(.*\))?[\s.:=%]*",
    re.I,
)
_SHORT_SUMMARY = re.compile(r"(?:s\.?d|std|c\.?v|min|max|n)(?: ?\(.*\))?[\s.:=%]*", re.I)
"""These could also name a specimen, so they count only beside another summary."""
_COMMENT = re.compile(r"# +\D|//")
_FOOTNOTE = re.compile(r"[*†#(`]|\S+:|\S+\s+\S+\s+\S|end\b", re.I)


def recognised(row: Sequence[str], known: Set[str]) -> int:
    """How many different cells of the row are among the folded headings in ``known``."""
    return sum(any(fold(name) in known for name, _ in readings(cell)) for cell in set(row) if cell)


def find_headings(grid: Grid, known: Set[str]) -> tuple[int, int]:
    """The index of the row of headings, and how many of them are known."""
    used = np.flatnonzero((grid.cells != "").any(axis=1))[:MAX_TITLE_ROWS]
    rows = {int(index): grid.cells[index].tolist() for index in used}
    if not rows:
        return 0, 0
    scores = {index: recognised(row, known) if known else 0 for index, row in rows.items()}
    best = max(scores, key=scores.__getitem__)
    if scores[best] < 2:
        counts = {i: sum(map(bool, row)) for i, row in rows.items() if not _COMMENT.match(row[0])}
        usual = np.median(list(counts.values()) or [0])
        best = next((index for index, count in counts.items() if count > 0.6 * usual), best)
    return best, scores[best]


def find_table(grid: Grid, known: Set[str]) -> Table:
    filled = grid.cells != ""
    if not filled.any():
        raise bad_input("", "The file is empty.", "Give a row of headings and a row of values.")
    top, _ = find_headings(grid, known)
    headings = [" ".join(cell.split()) for cell in grid.cells[top].tolist()]
    if sum(map(is_number, headings)) > sum(map(bool, headings)) / 2:
        mend = 'Add a row that names each column and its unit, such as "b (mm)".'
        raise bad_input(f"row {top + 1}", "The table has no headings.", mend)
    rows = np.flatnonzero(filled.any(axis=1))
    rows, heading_rows = rows[rows > top], [top]
    if len(rows) and _is_units(grid.cells[rows[0]].tolist()):
        heading_rows.append(rows[0])
        rows = rows[1:]

    main, side = _blocks(headings, known)
    notes = [f"Left out {_span(block)}: a side table that repeats the headings." for block in side]
    for what, left_out in _other_rows(grid.cells, rows, main, heading_rows):
        if len(left_out := np.intersect1d(left_out, rows)):
            notes.append(f"Left out {list_rows(left_out + 1)}: {what}.")
            rows = rows[~np.isin(rows, left_out)]
    if not len(rows):
        cause = "There are no rows of values under the headings."
        raise bad_input(f"row {top + 1}", cause, "Add some, or check that it is the right file.")
    notes += _check_widths(grid, filled, top, rows)

    aside = {index for block in side for index in block}
    kept = [i for i, h in enumerate(headings) if i not in aside and (h or filled[rows, i].any())]
    columns = [_unescaped(_take(grid.cells[:, index], rows)) for index in kept]
    units = grid.cells[heading_rows[1]].tolist() if heading_rows[1:] else [""] * len(headings)
    named = (
        _with_unit(headings[index] or column_label(index), units[index], column)
        for index, column in zip(kept, columns, strict=True)
    )
    return Table(tuple(named), tuple(columns), rows + 1, "", tuple(notes), _marks(grid, columns))


def _take(column: Array, rows: Array) -> Array:
    unbroken = rows[-1] - rows[0] + 1 == len(rows)
    taken: Array = column[rows[0] : rows[-1] + 1].copy() if unbroken else column[rows]
    return taken


def _is_units(row: Sequence[str]) -> bool:
    cells = [cell for cell in row if not is_missing(cell)]
    units = sum(heading_unit(cell) is not None for cell in cells)
    return units > 0 and units >= len(cells) / 2 and not any(map(is_number, cells))


def _with_unit(heading: str, unit: str, column: Array) -> str:
    unit = unit.strip("()[]{} ")
    own, below = heading_unit(split_heading(heading)[1]), heading_unit(unit)
    if not unit or fold(unit) in ("unit", "units") or (own and is_missing(unit)):
        return heading
    if own and below and own.dimension == below.dimension:
        if math.isclose(own.size, below.size):
            return heading
        cause = f'The heading says "{own.name}", and the row of units "{unit}".'
        raise bad_input(f'column "{heading}"', cause, "Remove the one that is wrong.")
    if is_missing(unit) and not any(map(is_number, column[:_SAMPLE].tolist())):
        return heading
    return f"{heading} ({unit})"


def _blocks(headings: Sequence[str], known: Set[str]) -> tuple[list[int], list[list[int]]]:
    """The columns that make a row part of the table, and the side tables.

    A column without a heading parts one block from the next.
    """
    runs = groupby(range(len(headings)), lambda index: bool(headings[index]))
    blocks, side, seen = [], [], set[str]()
    for block in (list(run) for headed, run in runs if headed):
        names = [fold(split_heading(headings[index])[0]) for index in block]
        if sum(name in seen for name in names) >= len(names) / 2:
            side.append([block[0] - 1, *block])
        else:
            blocks.append(block)
        seen.update(names)
    wanted = [block for block in blocks if recognised([headings[i] for i in block], known)]
    return [index for block in wanted or blocks for index in block], side


def _span(block: Sequence[int]) -> str:
    return f"{column_label(block[0])} to {column_label(block[-1])}"


def _other_rows(
    cells: Array, rows: Array, main: list[int], heading_rows: Sequence[int]
) -> Iterator[tuple[str, Array]]:
    """The rows under the headings that hold no record, each kind with its description."""
    filled = (cells != "")[rows][:, main]
    counts = filled.sum(axis=1)
    yield "nothing in the table's own columns", rows[counts == 0]
    rows, filled, counts = rows[counts > 0], filled[counts > 0], counts[counts > 0]
    labels = cells[rows, np.array(main)[filled.argmax(axis=1)]].tolist()

    def labelled(form: re.Pattern[str]) -> Array:
        return np.array([form.fullmatch(label) is not None for label in labels], bool)

    summary, short = labelled(_SUMMARY), labelled(_SHORT_SUMMARY)
    for index in (*np.flatnonzero(short), *np.flatnonzero(short)[::-1]):
        ending = index == len(rows) - 1 and index > 0 and short[index - 1]
        summary[index] |= ending or summary[max(index - 1, 0) : index + 2].any()
    yield "summary statistics", rows[summary]

    for index in heading_rows:
        same = rows
        for column in main:
            same = same[cells[same, column] == cells[index, column]]
        yield "repeated headings", same

    remarks = np.array([_COMMENT.match(label) is not None for label in labels], bool)
    for index in np.flatnonzero(counts == 1) if len(main) > 2 else ():
        remarks[index] |= bool(_FOOTNOTE.match(labels[index]))
    yield "remarks", rows[remarks]


def _check_widths(grid: Grid, filled: Array, top: int, rows: Array) -> list[str]:
    """A row with too many cells has its values under the wrong headings, and is refused."""
    width = grid.widths[top]
    if len(long := rows[filled[rows, width:].any(axis=1)]):
        mend = "Give each column a heading, and put quotes around a cell that holds the separator."
        if grid.separator == ",":
            mend += " With decimal commas, separate the cells by semicolons."
        cause = f"There are {grid.widths[long[0]]} cells under {width} headings."
        raise bad_input(list_rows(long + 1), cause, mend)
    short = rows[grid.widths[rows] <= np.flatnonzero(filled[top])[-1]]
    if len(short):
        return [
            f"Fewer cells than headings in {list_rows(short + 1)}: the last are taken as empty."
        ]
    return []


def _unescaped(column: Array) -> Array:
    """Without the apostrophe that keeps a spreadsheet from taking a cell for a formula."""
    for index in np.flatnonzero(np.strings.startswith(column, "'")):
        column[index] = re.sub(r"^'(?=[=+@-])", "", column[index])
    return column


def _marks(grid: Grid, columns: Sequence[Array]) -> Marks:
    sample = {cell for column in columns for cell in column[:_SAMPLE].tolist()}
    if grid.sheet:
        # A workbook's true numbers are written out with points, so only its text has commas.
        typed = find_marks((cell for cell in sample if "," in cell), Marks())
        return Marks("decimal", typed.comma, settled=True)
    return find_marks(sample, Marks("unknown" if grid.separator == ";" else "decimal"))
