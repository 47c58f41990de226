"""Each form of the model fitted to tests, and what it predicts for groups that it did not see."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fiberdeck.models.calibrated import FORMS, RESCALED, Scale, built_in
from fiberdeck.models.specimens import Array
from fiberdeck.studies.calibration.groups import MOST_FOLDS
from fiberdeck.studies.calibration.regression import centre, interval, regress, tails
from fiberdeck.studies.dataset import Dataset

FEWEST_IN_SUBGROUP = 5


@dataclass(frozen=True, eq=False)
class Fitted:
    """A form's fields of a `Fit`, and each test's median and bounds with its group left out."""

    fields: dict[str, Any]
    left_out: tuple[Array, Array, Array]


def _folds(groups: Array) -> Iterator[Array]:
    return (groups % MOST_FOLDS == fold for fold in range(min(groups.max() + 1, MOST_FOLDS)))


def _rounded(value: float) -> float:
    """To the digits that a report prints, so that a check by hand gives the same answer."""
    return float(f"{value:.3g}")


def fit_exponents(data: Dataset, rows: Array, groups: Array) -> Fitted:
    form = FORMS[data.family.name]

    def log_median(**exponents: float) -> Array:
        coefficients = dict.fromkeys(form.exponents, 0.0) | exponents
        logs: Array = np.log(form.median(data.specimens, C=1.0, **coefficients)[rows])
        return logs

    # The log of the median is linear in the exponents, so the equation gives its own terms.
    base = log_median()
    terms = np.column_stack(
        [np.ones(len(rows)), *(log_median(**{name: 1.0}) - base for name in form.exponents)]
    )
    logs = np.log(data.measured[rows]) - base
    exponents, arching = list(form.exponents.values()), form.arching(data.specimens)[rows]

    errors, lows, highs = np.empty((3, len(rows)))
    for out in _folds(groups):
        solution = regress(terms[~out], logs[~out], groups[~out], exponents)
        errors[out] = logs[out] - terms[out] @ solution
    for out in _folds(groups):
        lows[out], highs[out] = interval(errors[~out], arching[~out]).bounds(arching[out])
    median = data.measured[rows] / np.exp(errors)

    solution, bounds = regress(terms, logs, groups, exponents), interval(errors, arching)
    fields = {
        "factor": _rounded(np.exp(solution[0])),
        "exponents": dict(zip(form.exponents, map(_rounded, solution[1:]), strict=True)),
        "low": _rounded(np.exp(bounds.low)),
        "high": _rounded(np.exp(bounds.high)),
        "widening": _rounded(bounds.widening),
    }
    return Fitted(fields, (median, median * np.exp(lows), median * np.exp(highs)))


def fit_scales(data: Dataset, rows: Array, groups: Array) -> Fitted:
    """A subgroup with too few tests keeps the built-in values."""
    kind, tested = data.family.name, data.measured[rows]
    form, everything = RESCALED[kind], np.ones(len(rows), bool)
    members = {name: part.rows(data.specimens)[rows] for name, part in form.subgroups.items()}
    logs = {
        name: np.log(tested / part.strength(data.specimens)[rows])
        for name, part in form.subgroups.items()
    }

    def scale(name: str, seen: Array, errors: Array | None) -> Scale:
        own, alone = seen & members[name], seen & ~np.isnan(logs[name])
        if (own & alone).sum() < FEWEST_IN_SUBGROUP:
            return replace(built_in(kind).scales[name], tests=0)
        among = alone if form.one_factor else own & alone
        factor = _rounded(np.exp(centre(logs[name][among], groups[among])))
        ends = (0, 0) if errors is None else tails(errors[own], groups[own])
        return Scale(factor, _rounded(np.exp(ends[0])), _rounded(np.exp(ends[1])), int(own.sum()))

    def left_out(errors: Array | None) -> Array:
        found = np.empty((3, len(rows)))
        for out in _folds(groups):
            scales = {name: scale(name, ~out, errors) for name in members}
            found[:, out] = np.array(form.predict(scales, data.specimens))[:, rows[out]]
        return found

    errors = np.log(tested / left_out(None)[0])
    median, low, high = left_out(errors)
    scales = {name: scale(name, everything, errors) for name in members}
    return Fitted({"scales": scales}, (median, low, high))
