"""``fiberdeck compare``."""

from typing import Annotated

import typer

from fiberdeck.cli.common import (
    DESIGN_PANEL,
    DesignFile,
    JsonOption,
    Output,
    ProfileOption,
    ReportOption,
    UnitsOption,
)


def compare(
    file: DesignFile,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
    profile: ProfileOption = None,
    both_methods: Annotated[
        bool,
        typer.Option("--both-methods", help="Set the strip and the empirical method side by side."),
    ] = False,
) -> None:
    """Design a deck in steel, hybrid, FRP and lightweight, with first and life-cycle costs."""
    from fiberdeck.api import comparison, members

    output = Output(units, as_json, report, [file])
    deck = members.load(file, profile=profile)
    result = comparison.compare(deck, units=output.units, both_methods=both_methods)
    output.show(result)
    raise typer.Exit(0 if result.ok else 1)


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(compare)
