"""``fiberdeck calibrate``."""

from pathlib import Path
from typing import Annotated

import typer

from fiberdeck.cli.common import RESEARCH_PANEL, JsonOption, Output, ReportOption, UnitsOption, tell
from fiberdeck.cli.table_options import ColumnOption, EncodingOption, SheetOption


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=RESEARCH_PANEL)(calibrate)


def calibrate(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="shear or punching.")],
    table: Annotated[
        str, typer.Argument(metavar="TABLE", help="A table of tests, as `evaluate` takes.")
    ],
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    write: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save the fit as FILE.toml, for --calibration."),
    ] = None,
    form: Annotated[
        str | None,
        typer.Option(
            metavar="published|fitted",
            help="Rescale published equations, or fit exponents. By default the tests decide.",
        ),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Refit the fiberdeck model on your tests, and validate it on groups left out."""
    output = Output(units, as_json, report, [Path(table)])
    from fiberdeck.api import calibration
    from fiberdeck.files.calibration import check_fit_target
    from fiberdeck.tabular import parse_mappings

    if write is not None:
        check_fit_target(write)
    columns = parse_mappings(column or ())
    output.show(
        calibration.calibrate(
            kind, table, columns=columns, sheet=sheet, encoding=encoding, write=write, form=form
        )
    )
    if write is not None:
        tell(f"Wrote {write}")
