"""The commands new, check, design, catalogue and schema."""

import json
import sys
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
    tell,
)
from fiberdeck.errors import bad_input
from fiberdeck.files.output import check_target

_Kind = Annotated[str, typer.Argument(metavar="KIND", help="deck, panel, beam or section.")]


def new(kind: _Kind, units: UnitsOption = None) -> None:
    """Print a commented design file to start from."""
    from fiberdeck.api.starting import template

    sys.stdout.write(template(kind, units=Output(units, False, None).units or "us"))


def check(
    file: DesignFile,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Check a deck, a panel or a beam with the bars that its file gives."""
    from fiberdeck.api import members

    output = Output(units, as_json, report, [file])
    result = members.check(file, units=output.units)
    output.show(result)
    raise typer.Exit(0 if result.ok else 1)


def design(
    file: DesignFile,
    write: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save the design file with the choices filled in."),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Find the cheapest sizes, spacings and depth that pass, where the file leaves them out."""
    from fiberdeck.api import members

    output = Output(units, as_json, report, [file])
    if write is not None:
        check_target(write)
        if report is not None and write.resolve() == report.resolve():
            raise bad_input("--write", "The report has the same name.", "Give each its own.")
    result = members.design(file, units=output.units)
    if write is not None and result.ok:
        members.save(result, write)
    output.show(result)
    if write is not None:
        tell(f"Wrote {write}" if result.ok else f"Nothing passes, so {write} was not written.")
    raise typer.Exit(0 if result.ok else 1)


def catalogue(
    product: Annotated[str | None, typer.Argument(help="Show the sizes of this one.")] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """List the bars and grids that a design file can name."""
    from fiberdeck.api import starting

    Output(units, as_json, report).show(starting.catalogue(product))


def schema(kind: _Kind = "deck") -> None:
    """Print the JSON Schema of a kind of design file."""
    from fiberdeck.api import starting

    print(json.dumps(starting.json_schema(kind), indent=2))


def register(app: typer.Typer) -> None:
    for command in (new, check, design, catalogue, schema):
        app.command(rich_help_panel=DESIGN_PANEL)(command)
