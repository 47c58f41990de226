"""Fit the `fiberdeck` model to a table of tests, and validate it on groups that are left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import PurePath
from typing import Any

import numpy as np

from fiberdeck.errors import InputError, Problem
from fiberdeck.models.calibrated import FITTED, FORMS, ID, PUBLISHED, RESCALED, Fit, Form
from fiberdeck.models.specimens import Array
from fiberdeck.results import FORMAT, Result
from fiberdeck.studies.calibration.forms import fit_exponents, fit_scales
from fiberdeck.studies.calibration.groups import group_tests
from fiberdeck.studies.dataset import Dataset, fields_of
from fiberdeck.studies.duplicates import find_duplicates
from fiberdeck.studies.scores import Score, score
from fiberdeck.tabular import list_rows
from fiberdeck.tabular.guessing import no_columns
from fiberdeck.units import System

FEWEST_TESTS = 8
MOST_TESTS = 20_000
MARGIN = 0.02
"""By how much the fitted form's COV must be the lower, for it to be preferred."""


@dataclass(frozen=True)
class Validation:
    """How the fit did on some of the tests when their group was left out, and its rivals.

    ``inside`` is the share within the 90% interval, and ``below`` that under its lower end.
    """

    tests: str
    score: Score
    inside: float
    below: float
    published: Mapping[str, Score]

    @property
    def best(self) -> str | None:
        """The published model with the lowest COV."""
        covs = {name: s.cov for name, s in self.published.items() if s.cov is not None}
        return min(covs, key=covs.__getitem__, default=None)


@dataclass(frozen=True, eq=False)
class Calibration(Result):
    """A fit and its validation. The arrays are those of ``rows``, the tests that were used.

    ``left_out`` is each one's median, 5% and 95% value from a fit without its group, and
    ``covs`` the scatter of the tests about each form's such median.
    """

    page = "calibration"

    fit: Fit
    data: Dataset
    rows: Array
    left_out: tuple[Array, Array, Array]
    grouped_by: str
    notes: Sequence[str]
    covs: Mapping[str, float]

    @property
    def warnings(self) -> list[str]:
        lost, count = len(self.data) - len(self.rows), len(self.data)
        text = f"Most rows are left out, {lost:,} of {count:,}. The notes below say why."
        return [text] if 2 * lost > count else []

    @property
    def units(self) -> System:
        return self.data.units

    @property
    def tested(self) -> Array:
        tested: Array = self.data.measured[self.rows]
        return tested

    def validations(self) -> list[Validation]:
        """On all the tests and, if they are of more than one subgroup, on each."""
        subsets = {"all": np.ones(len(self.rows), bool)}
        for name, subgroup in RESCALED[self.fit.kind].subgroups.items():
            if (among := subgroup.rows(self.data.specimens)[self.rows]).any() and not among.all():
                subsets[name] = among
        published = {
            model.id: self.tested / model.run(self.data.specimens).values[self.rows]
            for model in self.data.family.models
            if model.id != ID
        }
        median, low, high = (self.tested / values for values in self.left_out)
        inside = (low >= 1 - 1e-9) & (high <= 1 + 1e-9)
        return [
            Validation(
                name,
                score(median[among]),
                float(inside[among].mean()),
                float((low < 1 - 1e-9)[among].mean()),
                {m: score(r[among]) for m, r in published.items() if np.isfinite(r[among]).all()},
            )
            for name, among in subsets.items()
        ]

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "kind": self.fit.kind,
            "equation": self.fit.equation,
            "fit": asdict(self.fit),
            "cov_by_form": dict(self.covs),
            "grouped_by": self.grouped_by,
            "validation": [asdict(validation) for validation in self.validations()],
            "warnings": self.warnings,
            "notes": list(self.notes),
        }


def calibrate_model(data: Dataset, source: str = "", form: str | None = None) -> Calibration:
    """``source`` says where the tests come from, if the table's name does not.

    Both forms are fitted. Unless ``form`` names one, the published one predicts, provided that
    the other does not clearly beat it.
    """
    rows, repeats, notes = _usable(data, FORMS[data.family.name])
    groups, grouped_by = group_tests(data, rows, repeats)
    if grouped_by != "programme":
        notes.append(
            "The table names no programmes, or too few to leave out, so the validation may "
            "be optimistic for other laboratories' tests."
        )

    forms = {PUBLISHED: fit_scales(data, rows, groups), FITTED: fit_exponents(data, rows, groups)}
    covs = {n: score(data.measured[rows] / f.left_out[0]).cov or 0.0 for n, f in forms.items()}
    form = form or (FITTED if covs[FITTED] < covs[PUBLISHED] - MARGIN else PUBLISHED)
    fit = Fit(
        data.family.name,
        **forms[FITTED].fields,
        **forms[PUBLISHED].fields,
        ranges=_ranges(data, FORMS[data.family.name], rows),
        tests=len(rows),
        groups=int(groups.max() + 1),
        source=source
        or data.credit
        or f"The tests in {PurePath(data.table.name).name or 'a table'}",
        form=form,
    )
    notes += [
        f"There are too few {name} tests to fit, so the built-in values hold for them."
        for name, scale in fit.scales.items()
        if form == PUBLISHED and not scale.tests
    ]
    return Calibration(fit, data, rows, forms[form].left_out, grouped_by, notes, covs)


def _ranges(data: Dataset, form: Form, rows: Array) -> dict[str, list[float]]:
    values = {v.name: data.specimens[v.name][rows] for v in form.ranged}
    if "c1" in values:
        values |= dict.fromkeys(("c1", "c2"), np.concatenate([values["c1"], values["c2"]]))
    return {name: [float(f"{f(x):.12g}") for f in (min, max)] for name, x in values.items()}


def _exclusions(data: Dataset, form: Form) -> Iterator[tuple[str, Array]]:
    s = data.specimens
    yield from ((error.text, error.rows) for name, error in data.errors if name != "id")
    yield "the model is for members without stirrups", s.among("stirrups", "yes")
    for name in (data.family.measured.name, *form.needs):
        yield f"{name} is missing", s.lacking(name)
    yield "the result is a lower bound", s.among("lower_bound", "yes")
    for limit in form.limits:
        yield f"the model is for {limit.text}", limit.outside(s)


def _usable(data: Dataset, form: Form) -> tuple[Array, Array, list[str]]:
    """The rows to fit, the row that each nearly repeats, and why the rest are left out."""
    if len(data) > MOST_TESTS:
        cause = f"A calibration takes at most {MOST_TESTS:,} tests, and this has {len(data):,}."
        raise InputError(Problem("", cause, "Use a part of the table.", data.table.name))
    kept, notes = np.ones(len(data), bool), []

    def leave_out(reason: str, rows: Array) -> None:
        if (rows := rows & kept).any():
            notes.append(f"Left out {list_rows(data.table.lines[rows])}: {reason}.")
            kept[rows] = False

    for reason, rows in _exclusions(data, form):
        leave_out(reason, rows)
    duplicates = find_duplicates(data, kept)
    leave_out("an exact repeat of an earlier row", duplicates.exact >= 0)
    if kept.sum() < FEWEST_TESTS:
        cause = f"A calibration needs {FEWEST_TESTS} tests, and {kept.sum()} can be used."
        mend = "Add tests, or name the columns that were not recognised with --column."
        names = (data.family.measured.name, *form.needs)
        absent = [
            f for f in fields_of(data.family) if f.name in names and f.name not in data.specimens
        ]
        problem = Problem("", " ".join([cause, *notes]), mend, data.table.name)
        raise InputError(problem, *no_columns(data.table, absent, data.matched))
    return np.flatnonzero(kept), duplicates.near, [*data.notes, *notes]
