"""Models scored against tests."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from fiberdeck.errors import InputError, bad_input
from fiberdeck.models.families import family
from fiberdeck.models.specimens import Array
from fiberdeck.results import Result
from fiberdeck.studies.dataset import Dataset, fields_of
from fiberdeck.studies.duplicates import Duplicates, find_duplicates
from fiberdeck.studies.predictions import Column, Predictions
from fiberdeck.studies.scores import CONFIDENCE, Factor, Score, factor_between, score
from fiberdeck.studies.screen import screen
from fiberdeck.studies.selection import Grouping, group, select
from fiberdeck.tabular.guessing import no_columns
from fiberdeck.units import System, format_number, own_unit

LOWER_BOUND = "a lower bound"
STIRRUPS = "has stirrups"
UNANSWERED = "no prediction from any model"


@dataclass(frozen=True)
class Request:
    """Which tests to score, and how to divide them. Conditions read like ``a/d >= 2.5``."""

    where: Sequence[str] = ()
    by: Sequence[str] = ()
    factor: str | None = None
    against: str | None = None
    drop_duplicates: str | None = None
    lower_bounds: bool = False
    in_range: bool = False
    screen: bool = False


@dataclass(frozen=True, eq=False)
class Evaluation(Result):
    """``scores`` has each model's statistics of test over predicted, the least scatter first.

    ``screened`` marks the rows that only the screen keeps from being scored.
    """

    page: ClassVar[str] = "evaluation"

    predictions: Predictions
    request: Request
    scored: Array
    left_out: Mapping[str, Array]
    duplicates: Duplicates
    groupings: tuple[Grouping, ...]
    compared: tuple[Array, Array] | None
    screened: Array

    def __repr__(self) -> str:
        return f"<Evaluation of {len(self.scores)} models on {self.scored.sum()} tests>"

    @property
    def data(self) -> Dataset:
        return self.predictions.data

    @property
    def units(self) -> System:
        return self.data.units

    @property
    def warnings(self) -> list[str]:
        """What must be said before the ranking. Rows that a filter leaves out are no surprise."""
        asked = {f"not {condition}" for condition in self.request.where}
        counts = {why: int(rows.sum()) for why, rows in self.left_out.items() if why not in asked}
        lost, scored = sum(counts.values()), int(self.scored.sum())
        warnings = list(self.predictions.warnings)
        few = [m for m, found in self.scores.items() if 2 * found.count < scored]
        if 2 * len(few) > len(self.scores) and not (warnings or self.request.in_range):
            warnings.append(
                f"Most models ({len(few)} of {len(self.scores)}) have no number for most of the "
                "tests. The notes below say which inputs they lack."
            )
        built_in = {model.id for model in family(self.data.family.name).models}
        unit = own_unit(self.data.family.measured.kind)
        warnings += [
            f"The tests are {format_number(found.mean, 2)} times what {model} gives. It should "
            f"take N, mm and MPa, with rho as a fraction, and return {unit}."
            for model, found in self.scores.items()
            if found.mean and not 0.1 < found.mean < 10 and model not in built_in
        ]
        if lost > scored:
            reasons = "; ".join(f"{count:,} ({why})" for why, count in counts.items())
            warnings.append(f"Most rows are left out, {lost:,} of {lost + scored:,}: {reasons}.")
        return warnings

    def ratios(self, model: str) -> Array:
        """Test over predicted for each row, with NaN where the row is not scored."""
        return self._ratios(model, self.scored)

    def _ratios(self, model: str, rows: Array) -> Array:
        tested = self.data.family.measured.kind.convert(self.data.measured, "si")
        with np.errstate(all="ignore"):
            ratios = tested / self.predictions.values(model, "si")
        counted = rows & np.isfinite(ratios) & (ratios > 0)
        if self.request.in_range:
            counted &= ~self.predictions.outside_range(self.data.family.model(model).id)
        return np.where(counted, ratios, np.nan)

    @cached_property
    def scores(self) -> dict[str, Score]:
        scores = {model: score(self.ratios(model)) for model in self.predictions.by_model}
        ranked = sorted(scores, key=lambda m: (scores[m].cov is None, round(scores[m].cov or 0, 9)))
        return {model: scores[model] for model in ranked}

    @cached_property
    def unscreened(self) -> dict[str, Score]:
        """The scores as they would be without the screen."""
        return {m: score(self._ratios(m, self.scored | self.screened)) for m in self.scores}

    @cached_property
    def factors(self) -> dict[str, Factor]:
        """Each model's factor for the one group against the other, if that was asked for."""
        if self.compared is None:
            return {}
        return {
            model: factor_between(*(score(self.ratios(model)[rows]) for rows in self.compared))
            for model in self.scores
        }

    def by_group(self, grouping: Grouping, system: System) -> dict[str, dict[str, Score]]:
        """The scores by group and model. A group with no scored row is left out."""
        labels = enumerate(grouping.labels(system))
        rows = {label: np.flatnonzero(self.scored & (grouping.index == i)) for i, label in labels}
        groups: dict[str, dict[str, Score]] = {label: {} for label in rows if len(rows[label])}
        for model in self.scores:
            ratios = self.ratios(model)
            for label, scores in groups.items():
                scores[model] = score(ratios[rows[label]])
        return groups

    def count_outside_range(self, model: str) -> int:
        return int((self.predictions.outside_range(model) & self.scored).sum())

    def to_dict(self, units: System | None = None) -> dict[str, Any]:
        system, lines = units or self.units, self.data.table.lines
        repeats = self.duplicates
        return {
            **self.predictions.preamble(system),
            "warnings": self.warnings,
            "rows": len(self.data),
            "scored": int(self.scored.sum()),
            "models": [
                {"id": model, **asdict(found), "outside_range": self.count_outside_range(model)}
                for model, found in self.scores.items()
            ],
            "groups": [
                {
                    "by": grouping.name,
                    "group": label,
                    "models": [{"id": model, **asdict(found)} for model, found in scores.items()],
                }
                for grouping in self.groupings
                for label, scores in self.by_group(grouping, system).items()
            ],
            "factor": self._factor_dict() if self.compared else None,
            "screen": self._screen_dict() if self.request.screen else None,
            "left_out": [
                {"reason": reason, "rows": lines[rows].tolist()}
                for reason, rows in self.left_out.items()
            ],
            "duplicates": [
                {
                    "row": int(lines[row]),
                    "of": int(lines[repeats.near[row]]),
                    "exact": bool(repeats.exact[row] >= 0),
                }
                for row in np.flatnonzero(repeats.near >= 0)
            ],
            "notes": [*self.warnings, *self.predictions.notes],
        }

    def _screen_dict(self) -> dict[str, Any]:
        return {
            "rows": self.data.table.lines[self.screened].tolist(),
            "unscreened": [{"id": m, **asdict(found)} for m, found in self.unscreened.items()],
        }

    def _factor_dict(self) -> dict[str, Any]:
        return {
            "group": self.request.factor,
            "against": self.request.against,
            "confidence": CONFIDENCE,
            "models": [{"id": model, **asdict(found)} for model, found in self.factors.items()],
        }

    def columns(self, units: System | None = None) -> Iterator[Column]:
        """The table's own columns, how each row was treated, and each model's ratios."""
        system, lines = units or self.units, self.data.table.lines
        yield from self.predictions.table_columns()
        reasons = np.full(len(self.data), "", object)
        for reason, rows in self.left_out.items():
            reasons[rows] = reason
        yield "left out", reasons
        repeats = np.full(len(self.data), "", object)
        for row in np.flatnonzero(self.duplicates.near >= 0):
            how = "exact" if self.duplicates.exact[row] >= 0 else "near"
            repeats[row] = f"{how}: row {lines[self.duplicates.near[row]]}"
        yield "duplicate of", repeats
        unit = self.data.family.measured.kind.unit(system)
        for model in self.scores:
            yield f"{model} ({unit})", self.predictions.values(model, system)
            yield f"{model} test/predicted", self.ratios(model)
            yield f"{model} notes", self.predictions.row_notes(model)


def evaluate_models(predictions: Predictions, request: Request) -> Evaluation:
    data = predictions.data
    measured = data.family.measured.name
    if measured not in data.matched:
        field = next(field for field in fields_of(data.family) if field.name == measured)
        raise InputError(*no_columns(data.table, [field], data.matched))
    dropping = _dropping(request.drop_duplicates)
    scored, left_out = np.ones(len(data), bool), {}

    def leave_out(reason: str, rows: Array) -> None:
        if (rows & scored).any():
            left_out[reason] = rows & scored
            scored[rows] = False

    for condition in request.where:
        leave_out(f"not {condition}", ~select(data, condition, "--where"))
    leave_out(STIRRUPS, data.specimens.among("stirrups", "yes"))
    for name, note in data.errors:
        leave_out(note.text, note.rows & (predictions.unanswered | (name == measured)))
    leave_out(f"no {measured}", np.isnan(data.measured))
    if not request.lower_bounds:
        leave_out(LOWER_BOUND, data.specimens.among("lower_bound", "yes"))
    leave_out(UNANSWERED, predictions.unanswered)
    duplicates = find_duplicates(data, scored)
    if dropping:
        leave_out("an exact duplicate", duplicates.exact >= 0)
    if dropping == "near":
        leave_out("a near duplicate", duplicates.near >= 0)
    unscreened = scored.copy()
    for reason, rows in screen(data, unscreened) if request.screen else ():
        leave_out(f"screened: {reason}", rows)
    if not scored.any():
        reasons = "; ".join(f"{rows.sum()} ({reason})" for reason, rows in left_out.items())
        cause = f"No test is left to score. Rows left out: {reasons}."
        error = bad_input("", cause, "Check the filters, and see what `fiberdeck predict` notes.")
        raise error.located(file=data.table.name)
    groupings = tuple(group(data, name, scored) for name in request.by)
    compared = _compared(data, request, scored)
    screened = unscreened & ~scored
    return Evaluation(
        predictions, request, scored, left_out, duplicates, groupings, compared, screened
    )


def _dropping(choice: str | None) -> str | None:
    if choice is not None and choice.lower() not in ("exact", "near"):
        raise bad_input("--drop-duplicates", f'"{choice}" is not known.', "Use exact or near.")
    return choice and choice.lower()


def _compared(data: Dataset, request: Request, scored: Array) -> tuple[Array, Array] | None:
    if request.factor is None:
        if request.against is not None:
            raise bad_input("--against", "There is no group to set against it.", "Add --factor.")
        return None
    chosen = scored & select(data, request.factor, "--factor")
    others = scored & (select(data, request.against, "--against") if request.against else ~chosen)
    if shared := int((chosen & others).sum()):
        cause = f"{shared} tests are in both groups."
        raise bad_input("--against", cause, "Give conditions that exclude each other.")
    if not (chosen.any() and others.any()):
        cause = f"{'Every' if chosen.any() and not request.against else 'No'} scored test meets it."
        place = "--against" if chosen.any() and request.against else "--factor"
        raise bad_input(place, cause, "A factor needs tests in both groups.")
    return chosen, others
