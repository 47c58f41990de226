"""The rows that head a table: one or two of names, and one of units."""

import math
import re
from collections.abc import Sequence, Set
from dataclasses import dataclass

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.files.grid import Grid
from fiberdeck.tabular.headings import fold, heading_unit, readings, split_heading
from fiberdeck.tabular.numbers import is_missing, is_number
from fiberdeck.tabular.table import Array

MAX_TITLE_ROWS = 300
COMMENT = re.compile(r"# +\D|//")
RULE = re.compile(r"[(\[:]?[-–—−_=]+[)\]:]?")
_SAMPLE = 50
_MANY_TIMES = 5
_OTHER_UNITS = re.compile(
    r"[(\[]?(?:m?s|secs?|sek|seconds?|min|h|hz|m?v|°[cf]|deg ?[cf]?|cycles?|segments?|counts?"
    r"|years?|no\.?|text|units?|einheit|(?:mm|in|k?n)/(?:min|s|sec))[)\]]?",
    re.I,
)


@dataclass(frozen=True)
class Headings:
    """``rows`` are the indices of the rows that they were written on.

    ``groups`` has, for each column, the heading that stands over it and its neighbours, or "".
    """

    names: list[str]
    units: list[str]
    rows: list[int]
    groups: list[str]


def recognised(row: Sequence[str], known: Set[str]) -> int:
    """How many different cells of the row are among the folded headings in ``known``."""
    cells = (cell for cell in set(row) if cell and not is_number(cell))
    return sum(any(fold(name) in known for name, _ in readings(cell)) for cell in cells)


def find_headings(grid: Grid, known: Set[str]) -> tuple[int, int]:
    """The index of the row of headings, and how many of them are known."""
    used = np.flatnonzero(grid.filled.any(axis=1))
    rows = {int(index): grid.cells[index].tolist() for index in used[:MAX_TITLE_ROWS]}
    if not rows:
        return 0, 0
    scores = {index: recognised(row, known) if known else 0 for index, row in rows.items()}
    best = max(scores, key=scores.__getitem__)
    if scores[best] < 2:
        best = _by_shape(grid, used, scores)
    # A machine may put a short table of settings or results above its readings.
    counted = np.cumsum(grid.numeric[list(rows)].sum(axis=1) > 1)
    for place, index in enumerate(rows):
        if index <= best + 1 or not scores[index] or rows[index] == rows[best]:
            continue
        below = used[place + 1 :]
        above = counted[place] - counted[np.searchsorted(used, best)]
        is_record = 2 * _all_numbers(grid, below[:_SAMPLE]).sum() > len(below[:_SAMPLE])
        is_names = not grid.numeric[index].any() and not _is_units(grid, index, below)
        if is_record and is_names and len(below) > _MANY_TIMES * max(above, 1):
            best = index
    return best, scores[best]


def _all_numbers(grid: Grid, rows: Array) -> Array:
    counts = grid.numeric[rows].sum(axis=1)
    return np.asarray((counts > 1) & (counts == grid.filled[rows].sum(axis=1)))


def _by_shape(grid: Grid, used: Array, scores: dict[int, int]) -> int:
    """Where few headings are known: a wide row of words, with rows of values close under it."""
    rows = [index for index in scores if not COMMENT.match(grid.cells[index, 0])] or list(scores)
    sample = [*rows, *used[len(scores) : 2 * MAX_TITLE_ROWS]]
    counts, numbers = grid.filled[sample].sum(axis=1), grid.numeric[sample].sum(axis=1)
    later = slice(len(sample) // 2, None)
    wide = counts[: len(rows)] > 0.6 * np.median(counts[later])
    values = numbers > 0.6 * np.median(numbers[later])
    likely = [
        rows[place]
        for place in np.flatnonzero(wide)
        if not values[place] and values[place + 1 : place + 3].any()
        if not numbers[place] or scores[rows[place]]
    ]
    first = rows[int(np.argmax(wide))]
    if not likely or values[sample.index(first) : sample.index(likely[0])].sum() > 1:
        return first
    return next((index for index in likely[:3] if scores[index]), likely[0])


def read_headings(grid: Grid, known: Set[str]) -> Headings:
    top, _ = find_headings(grid, known)
    names = _words(grid, top)
    if sum(map(is_number, names)) > sum(map(bool, names)) / 2:
        mend = 'Add a row that names each column and its unit, such as "b (mm)".'
        raise bad_input(f"row {top + 1}", "The table has no headings.", mend)
    below = top + 1 + np.flatnonzero(grid.filled[top + 1 :].any(axis=1))[:_SAMPLE]
    rows, groups = [top], _groups(grid, top - 1, known) if top else [""] * len(names)
    if len(below) > 1 and below[0] == top + 1 and _names_more(grid, top, below, known):
        rows, names, below = [top, top + 1], _joined(grid, top, known, whole=True), below[1:]
        groups = _groups(grid, top, known)
    elif top and (joined := _joined(grid, top - 1, known, whole=False)) != names:
        rows, names = [top - 1, top], joined
    for first, left, last, _ in grid.merges:
        if first < top <= last and left < len(names):
            names[left] = names[left] or _words(grid, first)[left]
    units = [""] * len(names)
    while len(below) and not any(units) and _is_units(grid, below[0], below[1:]):
        units = [
            "" if RULE.fullmatch(u) and len(u) > 1 and u[0] not in "([" else u
            for u in _words(grid, below[0])
        ]
        rows, units, below = [*rows, int(below[0])], _spread(grid, below[0], units), below[1:]
    return Headings(names, units, rows, groups)


def _words(grid: Grid, row: int) -> list[str]:
    return [" ".join(cell.split()) for cell in grid.cells[row].tolist()]


def _spread(grid: Grid, row: int, cells: list[str]) -> list[str]:
    """The cells of a row, with each merged one over all its columns."""
    cells = cells.copy()
    for first, left, _, right in grid.merges:
        if first == row and left < len(cells):
            cells[left : right + 1] = [cells[left]] * len(cells[left : right + 1])
    return cells


def _names_more(grid: Grid, top: int, below: Array, known: Set[str]) -> bool:
    """Whether the row under the headings is a second row of them."""
    lower = _words(grid, top + 1)
    if any(map(is_number, lower)) or _is_units(grid, top + 1, below[1:]):
        return False
    over_numbers = grid.filled[top + 1] & grid.numeric[below[1:]].any(axis=0)
    unheaded = (over_numbers & ~grid.filled[top]).any()
    return bool(unheaded and recognised(_joined(grid, top, known, whole=True), known))


def _groups(grid: Grid, upper: int, known: Set[str]) -> list[str]:
    """The cells of a row over the columns that they head. A title heads none."""
    own, lower = _words(grid, upper), _words(grid, upper + 1)
    groups = _spread(grid, upper, own)
    if sum(map(bool, own)) == 1 and any(groups[: int(np.argmax(grid.filled[upper + 1])) + 1]):
        return [""] * len(own)
    for index in range(1, len(groups)) if not grid.merges else ():
        # Saved as text, a merged cell is followed by blanks, which need not all belong to it.
        name = lower[index]
        is_own = recognised([name], known) and name not in lower[:index]
        if not groups[index] and split_heading(name)[1] and not is_own:
            groups[index] = groups[index - 1]
    return groups


def _joined(grid: Grid, upper: int, known: Set[str], *, whole: bool) -> list[str]:
    """One heading for each column from two rows. Unless ``whole``, the upper may be a title."""
    own, lower = _words(grid, upper), _words(grid, upper + 1)

    def knows(text: str) -> bool:
        return bool(recognised([text], known))

    def heading(index: int, group: str, name: str) -> str:
        if not name:
            has_values = grid.filled[upper + 2 : upper + 5, index].any()
            return own[index] if whole or (has_values and knows(own[index])) else ""
        if knows(group) and heading_unit(name) and not knows(name):
            return with_unit(group, name, numbers=True)
        return f"{group} {name}" if group and knows(f"{group} {name}") else name

    pairs = zip(_groups(grid, upper, known), lower, strict=True)
    return [heading(index, *pair) for index, pair in enumerate(pairs)]


def _is_units(grid: Grid, row: int, below: Array) -> bool:
    """Units stand over numbers, so a first record that is named K or M is not taken for them."""
    cells = {i: cell for i, cell in enumerate(grid.cells[row].tolist()) if cell}
    words = {i: c for i, c in cells.items() if not (is_missing(c) or RULE.fullmatch(c))}
    if all(fold(word) in ("unit", "units") for word in words.values()):
        return any(map(RULE.fullmatch, cells.values()))
    if any(re.match(r"[+−-]?[.,]?\d(?!/[a-z])", word) for word in words.values()):
        return False
    over_numbers = np.asarray(grid.numeric[below[:_SAMPLE]].any(axis=0) | (len(below) == 0))
    units = [i for i, word in words.items() if heading_unit(word) or _OTHER_UNITS.fullmatch(word)]
    return bool(over_numbers[units].any()) and len(units) >= len(words) / 2


def with_unit(heading: str, unit: str, *, numbers: bool) -> str:
    """The heading with the cell under it in the row of units. A dash counts over ``numbers``."""
    unit = unit.strip("()[]{} ")
    own, below = heading_unit(split_heading(heading)[1]), heading_unit(unit)
    if not unit or fold(unit) in ("unit", "units") or (own and is_missing(unit)):
        return heading
    if own and below and own.dimension == below.dimension:
        if math.isclose(own.size, below.size):
            return heading
        cause = f'The heading says "{own.name}", and the row of units "{unit}".'
        raise bad_input(f'column "{heading}"', cause, "Remove the one that is wrong.")
    return heading if is_missing(unit) and not numbers else f"{heading} ({unit})"
