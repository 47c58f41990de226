"""``fiberdeck section``."""

from pathlib import Path
from typing import Annotated

import typer

from fiberdeck.cli.common import (
    DESIGN_PANEL,
    DesignFile,
    JsonOption,
    Output,
    ReportOption,
    UnitsOption,
)
from fiberdeck.cli.table_options import ColumnOption, EncodingOption, SheetOption
from fiberdeck.errors import bad_input


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(section)


def section(
    file: DesignFile,
    measured: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="A test's load and deflection, to compare with."),
    ] = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Section properties, strength, moment-curvature and load-deflection.

    For a rectangle or a T with any layers of FRP and steel, with no factors. Start with:
    fiberdeck new section > section.toml
    """
    output = Output(units, as_json, report, [file, measured] if measured else [file])
    if measured is None and (column or sheet or encoding):
        raise bad_input("--measured", "--column, --sheet and --encoding need a table.", "Name it.")
    from fiberdeck.api.section import section as analyse
    from fiberdeck.tabular import parse_mappings

    output.show(
        analyse(
            file,
            measured=measured,
            columns=parse_mappings(column or ()),
            sheet=sheet,
            encoding=encoding,
        )
    )
