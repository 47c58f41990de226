"""The rows under the headings that hold no record: statistics, remarks and a machine's blocks."""

import re
from collections.abc import Sequence, Set
from itertools import pairwise

import numpy as np

from fiberdeck.errors import bad_input
from fiberdeck.files.grid import Grid
from fiberdeck.files.heading_rows import COMMENT, MAX_TITLE_ROWS, RULE, Headings, recognised
from fiberdeck.files.summaries import LABEL, find_summaries
from fiberdeck.tabular.table import Array, Marks, list_rows

REPEATED, BETWEEN = "repeated headings", "text around the readings"
SUMMARY = "summary statistics"
_STATISTICS = re.compile(r"(?:series?|statisti[ck]s?) n ?= ?\d+", re.I)
_STATISTICS_ROWS = 12
_FOOTNOTE = re.compile(r"[*†#(`]|\S+:|\S+\s+\S+\s+\S|end\b", re.I)
_SAMPLE = 1000


class Rows:
    """``kept`` are the indices of the records, and ``left`` those of the rest, by reason.

    Only the columns in ``main`` make a row part of the table.
    """

    def __init__(self, grid: Grid, headings: Headings, main: list[int]) -> None:
        self.grid, self.headings, self.main = grid, headings, main
        self.kept = np.flatnonzero(grid.filled.any(axis=1))
        self.kept = self.kept[self.kept > headings.rows[-1]]
        self.left: dict[str, Array] = {}
        self.notes: list[str] = []
        self.repeats: list[int] = []
        self.filled, self.numeric = grid.filled[:, main], grid.numeric[:, main]
        self.counts, self.numbers = self.filled.sum(axis=1), self.numeric.sum(axis=1)
        sample = self.kept[self.numbers[self.kept] > 0][-_SAMPLE:]
        self.of_numbers = 2 * self.numeric[sample].sum(axis=0) > len(sample)
        self.full = max(int(self.of_numbers.sum()), 1)

    def sort(self, known: Set[str], marks: Marks) -> None:
        self._repeated_headings()
        self._table_of_statistics()
        self._around_readings()
        self._leave(self.kept[self.counts[self.kept] == 0], "nothing in the table's own columns")
        self._rules()
        self._labelled(marks)
        self._refuse_other_headings(known)
        above = np.arange(self.headings.rows[0])
        like_records = (self.numbers[above] >= self.full) & (self.counts[above] > 1)
        like_records &= (self.numeric[above] | ~self.of_numbers).all(axis=1)
        if self.of_numbers.any():
            self._leave(above[like_records], "values above the headings")

    def _leave(self, rows: Sequence[int] | Array, reason: str) -> None:
        if len(rows):
            self.left[reason] = np.union1d(self.left.get(reason, np.array([], int)), rows)
            self.kept = self.kept[~np.isin(self.kept, rows, kind="table")]

    def _cells(self, row: int) -> list[str]:
        return list(filter(None, self.grid.cells[row, self.main].tolist()))

    def _repeated_headings(self) -> None:
        found = []
        for index in self.headings.rows:
            same = self.kept[(self.numeric[self.kept] == self.numeric[index]).all(axis=1)]
            own = self._plain(index)
            found.append([row for row in same.tolist() if self._plain(row) == own])
        self.repeats = found[0]
        self._leave([row for rows in found for row in rows], REPEATED)

    def _plain(self, row: int) -> list[str]:
        return ["".join(c.split()).casefold() for c in self.grid.cells[row, self.main].tolist()]

    def _rules(self) -> None:
        rows = self.kept
        for column in self.main:
            cells = self.grid.cells[:, column]
            rows = rows[np.strings.strip(cells[rows], "-–—−_=:()[]") == ""]
        self._leave(
            [r for r in rows.tolist() if all(map(RULE.fullmatch, self._cells(r)))], "only dashes"
        )

    def _table_of_statistics(self) -> None:
        """testXpert ends its results with a table headed Series, whose next row is ``n = 5``."""
        tail = self.kept[-_STATISTICS_ROWS:]
        firsts = self.grid.cells[tail, self.main[0]].tolist()
        for place, pair in enumerate(pairwise(firsts)):
            if _STATISTICS.fullmatch(" ".join(pair)):
                self._leave(tail[place:], SUMMARY)

    def _around_readings(self) -> None:
        """What a machine writes after one block of readings, up to the next or to the end."""
        if not self.of_numbers[0] or self.full < 2:
            return
        grid, rows, found, start = self.grid, self.kept, [], self.main[0]
        worded = (grid.filled[:, : start + 1] & ~grid.numeric[:, : start + 1]).any(axis=1)
        is_text = (self.numbers == 0) | (worded & (2 * self.numbers <= self.full))
        width = grid.widths[rows[~is_text[rows]][:1]].max(initial=0)
        is_reading = ~is_text & (grid.widths == width)
        is_names = (self.numbers == 0) & (self.counts > 1)
        for block in np.split(rows, np.searchsorted(rows, self.repeats)):
            tail = block[-MAX_TITLE_ROWS:]
            for place in np.flatnonzero(is_text[tail]):
                rest, apart = tail[place:], not grid.filled[tail[place] - 1].any()
                # After a gap there may be a table of results, with a row for the specimen.
                allowed = apart and is_names[rest].any()
                if is_reading[rest].sum() <= allowed and (apart or tail[-1] != rows[-1]):
                    found += rest.tolist()
                    break
        if self.of_numbers.all():
            found += rows[(self.numbers[rows] == 0) & ~grid.filled[rows - 1].any(axis=1)].tolist()
        self._leave(
            [r for r in found if not any(map(LABEL.fullmatch, self._cells(r)[:1]))], BETWEEN
        )

    def _labelled(self, marks: Marks) -> None:
        first = self.filled[self.kept].argmax(axis=1)
        worded = ~self.numeric[self.kept, first]
        labels: dict[int, str] = {}
        remarks = []
        for column in np.flatnonzero(np.bincount(first[worded])).tolist():
            rows = self.kept[worded & (first == column)]
            cells = self.grid.cells[:, self.main[column]]
            for part in np.array_split(rows, len(rows) // _SAMPLE + 1):
                for row, label in zip(part.tolist(), cells[part].tolist(), strict=True):
                    if LABEL.fullmatch(label):
                        labels[row] = label
                    elif COMMENT.match(label) and self._is_comment(row):
                        remarks.append(row)
        if len(self.main) > 2:
            alone = self.kept[worded & (self.counts[self.kept] == 1)].tolist()
            remarks += [r for r in alone if r not in labels and _FOOTNOTE.match(self._cells(r)[0])]
        self._leave(remarks, "remarks")
        for column in range(self.main[0]):
            # Bluehill numbers its specimens, and names its statistics, in an unheaded column.
            worded = self.grid.filled[:, column] & ~self.grid.numeric[:, column]
            rows = self.kept[worded[self.kept]]
            named = zip(rows.tolist(), self.grid.cells[rows, column].tolist(), strict=True)
            labels |= {row: label for row, label in named if LABEL.fullmatch(label)}
        if labels:
            self._summaries(labels, marks)

    def _is_comment(self, row: int) -> bool:
        """A row with the values of a record is one, even if its name begins as a comment does."""
        if not self.of_numbers.any():
            return bool(self.counts[row] < len(self.main) or len(self.main) == 1)
        return bool(2 * (self.numeric[row] & self.of_numbers).sum() < self.full)

    def _summaries(self, labels: dict[int, str], marks: Marks) -> None:
        rows = self.kept
        places = {int(np.searchsorted(rows, row)): labels[row] for row in sorted(labels)}
        cells = self.grid.cells[rows[:, None], self.main]
        found = rows[find_summaries(cells, self.numeric[rows], places, marks)]
        self._leave(found, SUMMARY)
        others = sorted(row for row in labels.keys() - set(found) if len(labels[row]) > 3)
        if others:
            self.notes.append(
                f'Kept {list_rows([row + 1 for row in others])}: "{labels[others[0]][:40]}" could '
                "name a statistic, but the row holds a record. Delete it if it is not one."
            )

    def _refuse_other_headings(self, known: Set[str]) -> None:
        """The rows of a second table would be read under the headings of the first."""
        wordy = self.kept[(self.numbers[self.kept] == 0) & (self.counts[self.kept] > 1)]
        for row in wordy[:_SAMPLE] if self.of_numbers.any() else ():
            if recognised(cells := self._cells(row), known) > max(len(cells) / 2, 1):
                cause = f"These headings differ from those in row {self.headings.rows[0] + 1}."
                mend = "Make them the same, or give each table a file or a sheet of its own."
                raise bad_input(f"row {row + 1}", cause, mend)
