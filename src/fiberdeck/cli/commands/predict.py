"""``fiberdeck models``, ``predict`` and ``evaluate``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fiberdeck.cli.common import (
    RESEARCH_PANEL,
    JsonOption,
    Output,
    ReportOption,
    UnitsOption,
    tell,
    valued,
    warn,
)
from fiberdeck.cli.table_options import ColumnOption, EncodingOption, SheetOption
from fiberdeck.errors import bad_input
from fiberdeck.files.output import check_target

if TYPE_CHECKING:
    from fiberdeck.studies.evaluation import Evaluation
    from fiberdeck.studies.predictions import Predictions

_KINDS = "shear, punching, flexure or deflection."


KindArgument = Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)]
TableArgument = Annotated[
    str,
    typer.Argument(
        metavar="TABLE",
        help="A CSV, TSV, XLSX, XLS or ODS file, or tests in the package, such as liu-2011.",
    ),
]
ModelOption = Annotated[list[str] | None, valued("--model", "ID", "Only this model. Repeatable.")]
ChoiceOption = Annotated[
    list[str] | None,
    valued("--option", "NAME=VALUE", "A choice within the models that offer it. Repeatable."),
]
CalibrationOption = Annotated[
    Path | None,
    valued("--calibration", "FILE", "Use this fit from `calibrate` for the fiberdeck model."),
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write every row: FILE.csv or FILE.xlsx."),
]


def register(app: typer.Typer) -> None:
    for command in (models, predict, evaluate):
        app.command(rich_help_panel=RESEARCH_PANEL)(command)


def models(
    kind: Annotated[str | None, typer.Argument(metavar="[KIND]", help=_KINDS)] = None,
    model: ModelOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """List the prediction models; for one kind, also its columns, options and tests."""
    from fiberdeck.api import tables

    Output(units, as_json, report).show(tables.list_models(kind, models=model or ()))


def predict(
    kind: KindArgument,
    table: TableArgument,
    model: ModelOption = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    option: ChoiceOption = None,
    calibration: CalibrationOption = None,
    output: OutputOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Run the models on a table of specimens."""
    shown = Output(units, as_json, report, _inputs(table, output))
    result = _predictions(kind, table, model, column, sheet, encoding, option, calibration, output)
    _finish(result, shown, output)


def evaluate(
    kind: KindArgument,
    table: TableArgument,
    model: ModelOption = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    option: ChoiceOption = None,
    calibration: CalibrationOption = None,
    where: Annotated[
        list[str] | None,
        valued("--where", "CONDITION", 'Only tests such as "a/d >= 2.5". Repeatable.'),
    ] = None,
    by: Annotated[
        list[str] | None,
        valued("--by", "COLUMN", 'Score by group: fibre, a/d, "fc: 40, 60 MPa". Repeatable.'),
    ] = None,
    factor: Annotated[
        str | None,
        valued("--factor", "CONDITION", 'Derive a factor, as for "concrete = lightweight".'),
    ] = None,
    against: Annotated[
        str | None,
        valued("--against", "CONDITION", "The factor's reference group; by default, the rest."),
    ] = None,
    drop_duplicates: Annotated[
        str | None, valued("--drop-duplicates", "exact|near", "Score a repeated test only once.")
    ] = None,
    lower_bounds: Annotated[
        bool, typer.Option("--lower-bounds", help="Also score results marked as lower bounds.")
    ] = False,
    in_range: Annotated[
        bool, typer.Option("--in-range", help="Score each model only within its range of validity.")
    ] = False,
    screen: Annotated[
        bool,
        typer.Option("--screen", help="Score with and without the tests that cannot be right."),
    ] = False,
    output: OutputOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Rank the models on a table of tests, by the ratio of tested to predicted."""
    from fiberdeck.studies.evaluation import Request, evaluate_models

    shown = Output(units, as_json, report, _inputs(table, output))
    request = Request(
        where or [], by or [], factor, against, drop_duplicates, lower_bounds, in_range, screen
    )
    predictions = _predictions(
        kind, table, model, column, sheet, encoding, option, calibration, output
    )
    _finish(evaluate_models(predictions, request), shown, output)


def _inputs(table: str, output: Path | None) -> list[Path]:
    from fiberdeck.files.spreadsheet import ENDINGS

    if output is not None:
        check_target(output, ENDINGS, [table])
    return [Path(table)]


def _predictions(
    kind: str,
    table: str,
    model: list[str] | None,
    column: list[str] | None,
    sheet: str | None,
    encoding: str | None,
    option: list[str] | None,
    calibration: Path | None,
    output: Path | None,
) -> "Predictions":
    from fiberdeck.api.tables import prepare
    from fiberdeck.files.spreadsheet import check_size
    from fiberdeck.studies.predictions import run_models
    from fiberdeck.tabular import parse_mappings

    for text in option or ():
        if "=" not in text:
            mend = "Write NAME=VALUE; `fiberdeck models KIND` lists them."
            raise bad_input("--option", f'"{text}" has no value.', mend)
    columns, options = parse_mappings(column or ()), dict(t.split("=", 1) for t in option or ())
    data, chosen, checked = prepare(
        kind, table, model or (), columns, options, sheet, encoding, calibration
    )
    if output is not None:
        check_size(output, len(data))
    return run_models(data, chosen, checked)


def _finish(result: "Predictions | Evaluation", shown: Output, output: Path | None) -> None:
    from fiberdeck.api.tables import save_table

    warnings = [] if output is None else save_table(result, output, units=shown.units)
    shown.show(result)
    warn(warnings)
    if output is not None:
        tell(f"Wrote {output}")
