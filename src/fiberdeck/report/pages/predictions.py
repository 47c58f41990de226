"""Predictions for a table of specimens."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath

import numpy as np

from fiberdeck.models.specimens import Array
from fiberdeck.report.document import (
    Block,
    Bullets,
    Document,
    Facts,
    Heading,
    Listing,
    Paragraph,
    Table,
)
from fiberdeck.report.pages.model_list import UNFACTORED, sources
from fiberdeck.report.phrases import count
from fiberdeck.studies.dataset import Dataset
from fiberdeck.studies.predictions import Predictions
from fiberdeck.tabular import list_rows
from fiberdeck.units import System, format_number

TERMINAL_ROWS = 100
REPORT_ROWS = 1000
_ACROSS = 4
_FEW_ROWS = 8
_NAMED = 5
_LONGEST_NAME = 40
_SIGNS = {
    "*": "A star marks a number from outside the model's range of validity.",
    "+": "A plus marks a lower bound.",
    "-": "A dash stands for no number.",
}


def summary(result: Predictions, units: System) -> Iterator[Block]:
    family = result.data.family
    yield Heading(f"{family.title}: predictions in {family.measured.kind.unit(units)}")
    yield from cautions(result.warnings)
    yield from _values(result, units, TERMINAL_ROWS)
    yield from row_notes(result, np.ones(len(result.data), bool))
    yield from reading_notes(result)


def document(result: Predictions, units: System) -> Document:
    blocks = [
        Heading(f"Predictions in {result.data.family.measured.kind.unit(units)}"),
        *cautions(result.warnings),
        *_values(result, units, REPORT_ROWS),
        *row_notes(result, np.ones(len(result.data), bool)),
        *how_read(result),
        *sources(result.models),
    ]
    return Document(result.data.family.title, "Predictions", blocks, title_facts(result.data))


def cautions(warnings: Sequence[str]) -> list[Block]:
    """Options that end a warning are set as a listing, which is not wrapped and can be pasted."""
    blocks: list[Block] = []
    for warning in warnings:
        text, flag, rest = warning.partition("--column ")
        blocks += [Paragraph(text.strip(), "warn"), *([Listing(flag + rest)] if flag else [])]
    return blocks


def title_facts(data: Dataset) -> list[tuple[str, str]]:
    name = PurePath(data.table.name).name or "given directly"
    return [("Table", f"{name}, {count(len(data), 'row')}"), ("Input hash", data.table.digest[:16])]


def name_rows(data: Dataset, rows: Array) -> str:
    """The specimens in a mask, by name; a long list is cut short."""
    index = np.flatnonzero(rows)
    if len(index) == len(data) > 1:
        return "all"
    if "id" not in data.matched:
        return list_rows(data.table.lines[index])
    names = ", ".join(data.ids[row][:_LONGEST_NAME] for row in index[:_NAMED])
    return names + (f" and {len(index) - _NAMED:,} more" if len(index) > _NAMED else "")


def reading_notes(result: Predictions) -> Iterator[Block]:
    notes = list(filter(None, (result.data.credit, *result.notes)))
    if others := [heading[:_LONGEST_NAME] for heading in result.data.other_headings]:
        more = f" and {len(others) - 20} more" if len(others) > 20 else ""
        notes.append(f"Columns that no model reads: {', '.join(others[:20])}{more}.")
    if result.options:
        notes.append(f"Options: {', '.join(f'{k}={v}' for k, v in result.options.items())}.")
    if notes:
        yield Bullets(notes)


def how_read(result: Predictions) -> Iterator[Block]:
    data = result.data
    yield Heading("The table")
    pairs = []
    for name, index in data.matched.places.items():
        heading, unit = data.table.headings[index], data.matched.units[name]
        pairs.append((name, f'column "{heading}"' + f", in {unit}" * (unit not in heading)))
    yield Facts(pairs)
    yield from reading_notes(result)


def row_notes(
    result: Predictions, among: Array, levels: Sequence[str] = ("missing", "range", "derived")
) -> Iterator[Block]:
    """Each note once, with the rows in ``among`` and the models that it applies to."""
    found: dict[tuple[int, str, str, int], list[str]] = {}

    def key(level: str, text: str, rows: Array) -> tuple[int, str, str, int]:
        return levels.index(level), text, name_rows(result.data, rows), hash(rows.tobytes())

    for text, rows in _lacking(result, among & result.unanswered):
        found[key("missing", text, rows)] = list(result.by_model)
        among = among & ~rows
    for model, prediction in result.by_model.items():
        for note in prediction.notes:
            if note.level in levels and (rows := note.rows & among).any():
                found.setdefault(key(note.level, note.text, rows), []).append(model)
    lines = [
        (text, specimens, _name_models(result, models))
        for (_, text, specimens, _), models in sorted(found.items(), key=lambda item: item[0][0])
    ]
    if lines:
        yield Table(("Note", "Specimens", "Models"), lines, "lll")


def _lacking(result: Predictions, rows: Array) -> Iterator[tuple[str, Array]]:
    """For rows that no model can answer, one note in place of one for each input."""
    inputs = {name for model in result.models for name in model.inputs(result.options)}
    names = [v.name for v in result.data.family.variables if v.name in inputs]
    lacking = (result.data.specimens.lacking(name) * (1 << i) for i, name in enumerate(names))
    patterns = np.where(rows, sum(lacking), 0)
    for pattern in np.unique(patterns[patterns > 0]):
        missing = ", ".join(name for i, name in enumerate(names) if pattern >> i & 1)
        yield f"no number: missing {missing}", patterns == pattern


def _name_models(result: Predictions, models: Sequence[str]) -> str:
    others = [model for model in result.by_model if model not in models]
    if len(models) > 2 * len(others) + 1:
        return f"all but {', '.join(others)}" if others else "all"
    return ", ".join(models)


def _values(result: Predictions, units: System, most: int) -> Iterator[Block]:
    """Models run down the page for a few specimens, and across it for many."""
    data = result.data
    names = [name[:_LONGEST_NAME] for name in data.ids[:most]]
    series = {
        model: _cells(result.values(model, units)[:most], result.outside_range(model)[:most])
        for model in result.by_model
    }
    tested = {}
    if data.family.measured.name in data.matched:
        values = data.family.measured.kind.convert(data.measured[:most], units)
        bounds = data.specimens.among("lower_bound", "yes")[:most]
        tested["Test"] = _cells(values, bounds, "+")
    if len(names) <= min(_FEW_ROWS, len(series)):
        yield Table(("Model", *names), [(k, *cells) for k, cells in (tested | series).items()])
    else:
        models = list(series)
        for start in range(0, len(models), _ACROSS):
            part = tested | {model: series[model] for model in models[start : start + _ACROSS]}
            yield Table(("Specimen", *part), list(zip(names, *part.values(), strict=True)))
    if len(data) > most:
        text = f"These are the first {most:,} of {len(data):,} rows. --output FILE.csv writes all."
        yield Paragraph(text, "warn")
    cells = [cell for cells in (tested | series).values() for cell in cells]
    used = [text for sign, text in _SIGNS.items() if any(cell.endswith(sign) for cell in cells)]
    yield Paragraph(" ".join([UNFACTORED, *used]))


def _cells(values: Array, marked: Array, mark: str = "*") -> list[str]:
    return [
        "-" if np.isnan(value) else format_number(value) + mark * flag
        for value, flag in zip(values.tolist(), marked.tolist(), strict=True)
    ]
