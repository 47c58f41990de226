"""Telling a row of statistics from a record that only has the name of one."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby

import numpy as np

from fiberdeck.tabular.numbers import is_missing, read_numbers
from fiberdeck.tabular.table import Array, Marks
from fiberdeck.units import RATIO

_NAMES = {
    "total": "totals?|sum|summe|gesamt|合计",
    "mean": "means?|average|avg|mittelwert|moyenne|promedio|x̄|平均值?",
    "deviation": r"st(?:andar)?d?\.? ?dev(?:iation)?|standardabweichung|s\.?d|std",
    "variation": r"c\.?o\.?v|c\.?v|coefficient of variation|variationskoeffizient",
    "variance": "variance",
    "range": "range",
    "count": "count|anzahl|n",
    "median": "median",
    "minimum": "minimum|min|最小值",
    "maximum": "maximum|max|最大值",
}
LABEL = re.compile(
    rf"(?:(?:grand|sub|overall)[ -]?)?(?:{'|'.join(f'(?P<{k}>{v})' for k, v in _NAMES.items())})"
    r"(?: values?| (?:of|for) .*| ?\(.*\)| ?[+-] ?\d ?sd)?[\s.:=%]*",
    re.I,
)
_STATISTICS: dict[str, Callable[[Array], Sequence[float]]] = {
    "total": lambda x: [x.sum()],
    "mean": lambda x: [x.mean()],
    "deviation": lambda x: [x.std(ddof=1), x.std()],
    "variation": lambda x: [s * x.std(ddof=d) / x.mean() for s in (1, 100) for d in (0, 1)],
    "variance": lambda x: [x.var(ddof=1), x.var()],
    "range": lambda x: [np.ptp(x)],
    "count": lambda x: [len(x)],
    "median": lambda x: [np.median(x)],
    "minimum": lambda x: [x.min()],
    "maximum": lambda x: [x.max()],
}
_COULD_BE_A_RECORD = ("median", "minimum", "maximum")
"""A true record can equal these in every column, so they count only beside another statistic."""
_SCATTER = ("deviation", "variation")


def find_summaries(cells: Array, numeric: Array, labels: dict[int, str], marks: Marks) -> list[int]:
    """Of the rows that ``labels`` names like a statistic, those that are one.

    A name is not enough. The row's numbers must be that statistic of the others, or it must lack
    much of what a record has.
    """
    evidence = _Evidence(cells, numeric, labels, marks)
    found, start = list[int](), 0
    for _, pairs in groupby(enumerate(labels), lambda pair: pair[1] - pair[0]):
        run = [row for _, row in pairs]
        found += evidence.summaries(run, start)
        start = run[-1] + 1
    return found


class _Evidence:
    def __init__(self, cells: Array, numeric: Array, labels: dict[int, str], marks: Marks) -> None:
        self.cells, self.numeric, self.labels = cells, numeric, labels
        self.plain = np.ones(len(cells), bool)
        self.plain[list(labels)] = False
        sample = np.flatnonzero(self.plain)[:1000] if self.plain.any() else list(labels)[:1000]
        self.usual = (cells[sample] != "").mean(axis=0) > 0.9
        self.of_words = self.usual & (numeric[sample].mean(axis=0) < 0.5)
        self.numbers = cache(lambda column: read_numbers(cells[:, column], RATIO, marks).values)

    def summaries(self, run: list[int], start: int) -> Iterator[int]:
        """Of adjacent rows with such names, which follow the records from ``start``."""
        scopes = [np.arange(start, run[0])]
        if run[-1] == len(self.cells) - 1:
            scopes += [np.flatnonzero(self.plain), np.arange(run[0])]
        agree = {row for row in run if any(self._agrees(row, scope) for scope in scopes)}
        sure = {row for row in agree if self._statistic(row) not in _COULD_BE_A_RECORD}
        if len({self._statistic(row) for row in agree}) > 1:
            sure = agree
        scattered = any(self._is_scatter(row, scopes[0]) for row in run)
        for row in run:
            given = np.array([not is_missing(cell) for cell in self.cells[row].tolist()])
            others = given & (self.cells[row] != self.labels[row])
            worded = (others & ~self.numeric[row]).any()
            short = len(self.labels[row].strip(".:")) < 4 and self._statistic(row) != "total"
            if given[self.usual].all():
                is_summary = not worded and bool(sure or scattered) and (row in agree or scattered)
            elif row in agree or (scattered and not worded):
                is_summary = True
            elif short and len(run) == 1:
                is_summary = False
            else:
                lacks_words = not worded and (self.of_words & ~given).any()
                is_summary = lacks_words or 2 * others[self.usual].sum() < self.usual.sum()
            if is_summary:
                yield row

    def _statistic(self, row: int) -> str:
        found = LABEL.fullmatch(self.labels[row])
        return str(found and found.lastgroup)

    def _beside(self, row: int, scope: Array) -> Iterator[tuple[str, float, Array]]:
        """Each number of the row as text and value, with those of its column in ``scope``."""
        for column in np.flatnonzero(self.numeric[row]).tolist():
            values = self.numbers(column)
            others = values[scope][np.isfinite(values[scope])]
            if np.isfinite(values[row]) and len(others) > 1:
                yield self.cells[row, column], values[row], others

    def _agrees(self, row: int, scope: Array) -> bool:
        name, varied = self._statistic(row), False
        for text, value, others in self._beside(row, scope):
            decimals = re.search(r"[.,](\d+)", text)
            rounding = (
                0.51 * 10.0 ** -len(decimals[1] if decimals else "") / (1 + 99 * ("%" in text))
            )
            with np.errstate(all="ignore"):
                gap = np.abs(np.array(_STATISTICS[name](others)) - value)
            if not (gap <= rounding + 1e-9 * abs(value)).any():
                return False
            varied |= bool(value != others[0] or np.ptp(others) > 0)
        return varied

    def _is_scatter(self, row: int, scope: Array) -> bool:
        """Whether a row is named as a scatter and is as small as one, if not of all the rows."""
        if self._statistic(row) not in _SCATTER:
            return False
        small = [value < np.abs(others).mean() / 2 for _, value, others in self._beside(row, scope)]
        return bool(small) and (all(small) or self._agrees(row, scope))
