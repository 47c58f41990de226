"""``fiberdeck rate``."""

from pathlib import Path
from typing import Annotated

import typer

from fiberdeck.cli.common import (
    DESIGN_PANEL,
    DesignFile,
    JsonOption,
    Output,
    ProfileOption,
    UnitsOption,
)


def rate(
    file: DesignFile,
    vehicle: Annotated[
        list[str] | None,
        typer.Option(
            "--vehicle",
            metavar="NAME",
            help="hl-93, hs20, hn-ho-72, cl-625, lm2, one of the file's own, or all. Repeatable.",
        ),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a report: FILE.pdf, FILE.html or FILE.xlsx."),
    ] = None,
    profile: ProfileOption = None,
) -> None:
    """Rate an existing deck: the factor on each vehicle at which each check is just met."""
    from fiberdeck.api import members, rating
    from fiberdeck.members.rating.result import LoadRating

    output = Output(units, as_json, report, [file], LoadRating.endings)
    deck = members.load(file, profile=profile)
    result = rating.rate(deck, vehicles=vehicle or (), units=output.units)
    output.show(result)
    raise typer.Exit(0 if result.ok else 1)


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(rate)
