"""Tests that a table holds more than once, as merged databases often do."""

from dataclasses import dataclass

import numpy as np

from fiberdeck.models.specimens import Array
from fiberdeck.studies.dataset import Dataset

RESULT_TOLERANCE = 0.01
INPUT_TOLERANCE = 0.03
NEIGHBOURS = 100
"""How many tests of next higher result each one is compared with, in the search for near ones."""
_FEWEST_INPUTS = 3


@dataclass(frozen=True, eq=False)
class Duplicates:
    """For each row, the index of an earlier row that it repeats, or -1.

    ``exact`` rows have the same inputs and result. ``near`` ones, which include them, agree
    within the tolerances: a test that was rounded differently, or a true replicate.
    """

    exact: Array
    near: Array


def find_duplicates(data: Dataset, among: Array | None = None) -> Duplicates:
    """Compare the rows in the mask ``among`` on their result and the inputs that models need."""
    needed = {name for model in data.family.models for name in model.needs}
    names = [v.name for v in data.family.variables if v.name in needed and v.name in data.specimens]
    values = np.array([data.measured, *(data.specimens[name] for name in names)])
    known = ~np.isnan(values)
    usable = known[0] & (known[1:].sum(axis=0) >= _FEWEST_INPUTS)
    rows = np.flatnonzero(usable if among is None else usable & among)
    # In logarithms a tolerance is a difference. A blank matches only another blank.
    logs = np.log(np.clip(values[:, rows], 1e-12, None))
    logs = np.round(np.nan_to_num(logs, nan=-100.0), 9)

    order = np.lexsort(logs[::-1])
    logs, rows = logs[:, order], rows[order]
    new = np.ones(len(rows), bool)
    new[1:] = (logs[:, 1:] != logs[:, :-1]).any(axis=0)
    exact = np.full(len(data), -1)
    exact[rows[~new]] = rows[new][np.cumsum(new) - 1][~new]

    near = exact.copy()
    logs, rows = np.ascontiguousarray(logs[:, new]), rows[new]
    for step in range(1, min(NEIGHBOURS + 1, len(rows))):
        close = logs[0, step:] - logs[0, :-step] <= np.log1p(RESULT_TOLERANCE)
        if not close.any():
            break
        for column in logs[1:]:
            close &= np.abs(column[step:] - column[:-step]) <= np.log1p(INPUT_TOLERANCE)
        first, second = rows[:-step][close], rows[step:][close]
        near[np.maximum(first, second)] = np.minimum(first, second)
    return Duplicates(exact, near)
