"""Models scored against tests."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from fiberdeck.models.specimens import Array
from fiberdeck.report import evaluation_plots as plots
from fiberdeck.report.document import Block, Bullets, Document, Figure, Heading, Paragraph, Table
from fiberdeck.report.pages.model_list import sources
from fiberdeck.report.pages.predictions import (
    cautions,
    how_read,
    name_rows,
    reading_notes,
    row_notes,
    title_facts,
)
from fiberdeck.report.phrases import count
from fiberdeck.studies.duplicates import INPUT_TOLERANCE, RESULT_TOLERANCE
from fiberdeck.studies.evaluation import LOWER_BOUND, UNANSWERED, Evaluation
from fiberdeck.studies.scores import CONFIDENCE, Score
from fiberdeck.units import System

_STATISTICS = ("Tests", "Mean", "COV", "5% fractile", "Overestimated")
_DUPLICATES_LISTED = 200


def summary(result: Evaluation, units: System) -> Iterator[Block]:
    yield Heading(f"{result.data.family.title}: test over predicted, {_tests(result)}")
    yield from _scores(result, units)
    if treatment := list(_treatment(result)):
        yield Bullets(treatment)
    yield from row_notes(result.predictions, _attempted(result), ("missing",))
    yield from reading_notes(result.predictions)


def document(result: Evaluation, units: System) -> Document:
    blocks = [
        Heading(f"Test over predicted, {_tests(result)}"),
        *_scores(result, units, figure=True),
        Heading("Each model"),
        Paragraph(plots.key(result)),
    ]
    for model, found in result.scores.items():
        if found.count:
            caption = f"{model}: {count(found.count, 'test')}, mean {_number(found.mean)}"
            draw = partial(plots.model_panels, result, model, units)
            blocks.append(Figure(draw, f"{caption}, COV {_number(found.cov)}."))
    blocks += [
        Heading("The tests"),
        Bullets(list(_treatment(result)) or ["Every row is scored, and none repeats another."]),
        *row_notes(result.predictions, _attempted(result), ("missing", "derived")),
        *_duplicates(result),
        *how_read(result.predictions),
        *sources(result.predictions.models),
    ]
    title = result.data.family.title
    return Document(title, "Models scored against tests", blocks, title_facts(result.data))


def _tests(result: Evaluation) -> str:
    scored, table = int(result.scored.sum()), result.data.table
    others = len(table) + len(table.left_out) - scored
    return count(scored, "test") + (f" ({count(others, 'row')} left out)" if others else "")


def _number(value: float | None) -> str:
    return "-" if value is None else f"{value:.2f}"


def _cells(found: Score) -> tuple[str, ...]:
    share = "-" if found.overestimated is None else f"{found.overestimated:.0%}"
    if share == "0%" and found.overestimated:
        share = "<1%"
    return f"{found.count:,}", *map(_number, (found.mean, found.cov, found.fractile_5)), share


def _scores(result: Evaluation, units: System, figure: bool = False) -> Iterator[Block]:
    yield from cautions(result.warnings)
    rows = [
        (model, *_cells(found), f"{result.count_outside_range(model):,}")
        for model, found in result.scores.items()
    ]
    yield Table(("Model", *_STATISTICS, "Out of range"), rows)
    treated = "left out" if result.request.in_range else "scored too, unless --in-range is given"
    text = (
        "The least scatter (COV) comes first. Overestimated is the share of predictions above "
        f"the test. Tests out of a model's range of validity are {treated}. A model looks better "
        "than it is on the tests that it was fitted to."
    )
    if result.data.family.name == "deflection":
        text += " For a deflection, it is a ratio above 1 that is on the unsafe side."
    if len({found.count for found in result.scores.values() if found.count}) > 1:
        text += " The counts differ, so the models are not all compared on the same tests."
    yield Paragraph(text)
    for model in result.predictions.models:
        if model.id == "fiberdeck" and model.remark:
            yield Paragraph(f"{model.id}: {model.remark}", "warn")
    if figure and any(found.count for found in result.scores.values()):
        caption = "Test over predicted: the mean, the middle half, and the 5% to 95% range."
        yield Figure(partial(plots.ranking, result), caption)
    if result.request.screen:
        yield from _screen(result)
    if result.factors:
        yield from _factors(result)
    for grouping in result.groupings:
        groups = result.by_group(grouping, units)
        rows = [
            (model, label, *_cells(scores[model]))
            for model, overall in result.scores.items()
            for label, scores in groups.items()
            if overall.count
        ]
        yield Heading(f"By {grouping.name}")
        yield Table(("Model", "Group", *_STATISTICS), rows, "llrrrrr")


def _screen(result: Evaluation) -> Iterator[Block]:
    if not (screened := int(result.screened.sum())):
        yield Paragraph("Every test passes the screen.")
        return
    yield Heading(f"Without the screen, which left out {count(screened, 'test')}")
    yield Table(("Model", *_STATISTICS), [(m, *_cells(s)) for m, s in result.unscreened.items()])
    yield Paragraph(
        "The screen never compares a test with the models that are scored. A test that it leaves "
        "out is doubtful, not disproved: check it against its report, and quote both scores."
    )


def _factors(result: Evaluation) -> Iterator[Block]:
    against = result.request.against or "the other tests"
    yield Heading(f"Factor for {result.request.factor}, against {against}")
    rows = [
        (
            model,
            _number(found.value),
            "-" if found.low is None else f"{_number(found.low)} to {_number(found.high)}",
            *(f"{_number(side.mean)} ({side.count:,})" for side in (found.group, found.against)),
        )
        for model, found in result.factors.items()
    ]
    columns = ("Factor", f"{CONFIDENCE:.0%} interval", "Group mean (tests)", "Other mean (tests)")
    yield Table(("Model", *columns), rows)
    yield Paragraph(
        "Multiplying the group's predictions by the factor gives both groups the same mean. The "
        "interval takes the tests as independent, so it is too narrow where a group comes from "
        "few programmes."
    )


def _treatment(result: Evaluation) -> Iterator[str]:
    data, repeats = result.data, result.duplicates
    for reason, rows in result.left_out.items():
        hint = " --lower-bounds scores them." if reason == LOWER_BOUND else ""
        yield f"Left out {count(int(rows.sum()), 'row')} ({reason}): {name_rows(data, rows)}.{hint}"
    if (bounds := result.scored & data.specimens.among("lower_bound", "yes")).any():
        yield f"Lower bounds, scored as if they were failures: {name_rows(data, bounds)}."
    tolerances = f"result within {RESULT_TOLERANCE:.0%}, inputs within {INPUT_TOLERANCE:.0%}"
    for how, rows, meaning in (
        ("exact", repeats.exact >= 0, "the same inputs and result as an earlier row"),
        ("near", (repeats.near >= 0) & (repeats.exact < 0), f"{tolerances}; may be replicates"),
    ):
        if (rows := rows & result.scored).any():
            yield (
                f"Scored {count(int(rows.sum()), f'{how} duplicate')} ({meaning}): "
                f"{name_rows(data, rows)}. --drop-duplicates {how} leaves such rows out."
            )


def _attempted(result: Evaluation) -> Array:
    """The rows that are scored, or that would be if any model had a number for them."""
    return result.scored | result.left_out.get(UNANSWERED, False)


def _duplicates(result: Evaluation) -> Iterator[Block]:
    lines, repeats = result.data.table.lines, result.duplicates
    rows = np.flatnonzero(repeats.near >= 0)
    pairs = [
        f"{lines[row]} {'=' if repeats.exact[row] >= 0 else '≈'} {lines[repeats.near[row]]}"
        for row in rows[:_DUPLICATES_LISTED]
    ]
    if len(rows) > len(pairs):
        pairs.append(f"and {len(rows) - len(pairs):,} more, which --output marks")
    if pairs:
        yield Paragraph(
            f"Duplicates by row of the file, exact (=) and near (≈): {'; '.join(pairs)}."
        )
