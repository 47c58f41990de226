"""Listing the models, running them on a table of specimens, and scoring them against tests."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

import numpy as np

from fiberdeck import data
from fiberdeck.api.functions import ModelFunction
from fiberdeck.errors import InputError, Problem, bad_input, suggest
from fiberdeck.files.output import PathLike, check_target
from fiberdeck.files.spreadsheet import ENDINGS, Cell, check_size, write_table
from fiberdeck.files.table import load_table, read_table
from fiberdeck.models.families import family
from fiberdeck.models.registry import Family, Model
from fiberdeck.models.supplied import as_model
from fiberdeck.quantities import system_of
from fiberdeck.studies.dataset import Dataset, build_dataset, fields_of
from fiberdeck.studies.evaluation import Evaluation, Request, evaluate_models
from fiberdeck.studies.model_list import ModelList, packaged_tests, select_models
from fiberdeck.studies.predictions import Predictions, run_models
from fiberdeck.tabular import Table, known_headings
from fiberdeck.units import System

TableLike: TypeAlias = PathLike | BinaryIO | Table | Mapping[str, Any] | Iterable[Mapping[str, Any]]
Names: TypeAlias = str | Iterable[str]
Equation: TypeAlias = str | Callable[..., Any]
Models: TypeAlias = Equation | Iterable[Equation]
_BATCH = 5_000


def list_models(kind: str | None = None, *, models: Models = ()) -> ModelList:
    """The models of one kind or of all, with their sources, inputs and ranges of validity."""
    wanted = [models] if isinstance(models, str) or callable(models) else models
    names = [each.model.id if isinstance(each, ModelFunction) else str(each) for each in wanted]
    return select_models(kind, names)


def predict(
    kind: str,
    table: TableLike,
    *,
    models: Models = (),
    columns: Mapping[str, str] | None = None,
    options: Mapping[str, object] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    calibration: PathLike | None = None,
) -> Predictions:
    """Run models of a kind, by default all of them, on each row of a table.

    ``table`` is a path, an open binary file, the name of tests in the package, a data frame,
    columns by heading, a list of rows, or one specimen: ``{"b": "200 mm", "d (mm)": 250, ...}``.
    ``models`` are ids or functions. Your own takes columns by name, in N, mm and MPa.
    ``columns`` maps an input, with its unit if the heading has none, to a heading.
    ``encoding`` names the code page of a text file, such as ``"cp1250"``.
    """
    return run_models(*prepare(kind, table, models, columns, options, sheet, encoding, calibration))


def prepare(
    kind: str,
    table: TableLike,
    models: Models,
    columns: Mapping[str, str] | None,
    options: Mapping[str, object] | None,
    sheet: str | None,
    encoding: str | None,
    calibration: PathLike | None,
) -> tuple[Dataset, list[Model], Mapping[str, str]]:
    """The arguments of `predict`, read and checked: all that comes before the models are run."""
    found = family(kind)
    if calibration is not None:
        found = _recalibrated(found, calibration)
    chosen = _choose(found, [models] if isinstance(models, str) or callable(models) else models)
    found = replace(found, models=(*found.models, *(m for m in chosen if m not in found.models)))
    checked = found.check_options(options or {})
    for name in checked:
        if not any(option.name == name for model in chosen for option in model.options):
            raise bad_input(f"option {name}", "None of the chosen models has it.", "Leave it out.")
    return _load(found, table, columns, sheet, encoding), chosen, checked


def evaluate(
    kind: str,
    table: TableLike,
    *,
    models: Models = (),
    columns: Mapping[str, str] | None = None,
    options: Mapping[str, object] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    calibration: PathLike | None = None,
    where: Names = (),
    by: Names = (),
    factor: str | None = None,
    against: str | None = None,
    drop_duplicates: str | None = None,
    lower_bounds: bool = False,
    in_range: bool = False,
    screen: bool = False,
) -> Evaluation:
    """Score models by test over predicted. The first arguments are those of `predict`.

    ``where``, ``factor`` and ``against`` are conditions, such as ``"a/d >= 2.5"``. ``by`` names
    columns to group by, and ``drop_duplicates`` is ``"exact"`` or ``"near"``. ``screen`` leaves
    out tests that cannot be right, and gives the scores with them as ``unscreened``.
    """
    predictions = predict(
        kind,
        table,
        models=models,
        columns=columns,
        options=options,
        sheet=sheet,
        encoding=encoding,
        calibration=calibration,
    )
    request = Request(
        _listed(where),
        _listed(by),
        factor,
        against,
        drop_duplicates,
        lower_bounds,
        in_range,
        screen,
    )
    return evaluate_models(predictions, request)


def save_table(
    result: Predictions | Evaluation, path: PathLike, *, units: System | None = None
) -> list[str]:
    """Write the table with the results beside each row, as CSV or XLSX. Returns any warnings."""
    check_target(path, ENDINGS, [result.data.table.name])
    left_out = result.data.table.left_out
    check_size(path, len(result.data) + len(left_out))
    headings, columns = zip(*result.columns(system_of(units)), strict=True)
    if left_out and isinstance(result, Predictions):
        headings, columns = (*headings, "left out"), (*columns, np.full(len(result.data), ""))

    def rows() -> Iterator[Sequence[Cell]]:
        for start in range(0, len(result.data), _BATCH):
            yield from zip(*(c[start : start + _BATCH].tolist() for c in columns), strict=True)
        for row in left_out:
            cells = [*row.cells, *[""] * (len(headings) - len(row.cells))]
            cells[headings.index("left out", len(row.cells))] = row.remark
            yield cells

    return write_table(path, headings, rows())


def load_specimens(
    kind: str,
    table: TableLike,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Dataset:
    """The table as `predict` reads it."""
    return _load(family(kind), table, columns, sheet, encoding)


def _listed(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _choose(found: Family, wanted: Iterable[Equation]) -> list[Model]:
    chosen: dict[str, Model] = {}
    problems: list[Problem] = []
    published = [name for model in found.models for name in (model.id, *model.aliases)]
    for each in (part for x in wanted for part in (x.split(",") if isinstance(x, str) else [x])):
        try:
            if isinstance(each, ModelFunction):
                if each.model.kind != found.name:
                    raise bad_input("models", f"{each} is not a {found.name} model.")
                model = found.model(each.model.id)
            elif callable(each):
                model = as_model(each, found, [*published, *chosen])
            else:
                model = found.model(str(each))
            chosen[model.id] = model
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return list(chosen.values() or found.models)


def _recalibrated(found: Family, path: PathLike) -> Family:
    from fiberdeck.files.calibration import read_model

    refit = read_model(path, found.name)
    return replace(found, models=(*(m for m in found.models if m.id != refit.id), refit))


def _load(
    found: Family,
    source: TableLike,
    columns: Mapping[str, str] | None,
    sheet: str | None,
    encoding: str | None,
) -> Dataset:
    known, credit = known_headings(fields_of(found), columns), ""
    if isinstance(source, str | os.PathLike) and _is_name(source):
        table, credit = _packaged(found.name, os.fspath(source), known)
    else:
        table = load_table(source, known=known, sheet=sheet, encoding=encoding)
    return build_dataset(found, table, columns, credit)


def _is_name(source: PathLike) -> bool:
    return not (Path(source).suffix or (os.path.exists(source) and not os.path.isdir(source)))


def _packaged(kind: str, text: str, known: Iterable[str]) -> tuple[Table, str]:
    credits, name = packaged_tests(kind), text.strip().lower()
    if name not in credits:
        cause = f"This is neither a file nor the name of {kind} tests in the package."
        mend = suggest(name, credits) if credits else "Check its name and folder."
        raise InputError(Problem("", cause, mend, text))
    return replace(read_table(data.path(f"{kind}-{name}"), known=known), name=name), credits[name]
