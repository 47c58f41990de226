"""``fiberdeck reproduce``."""

from typing import Annotated

import typer

from fiberdeck.cli.common import RESEARCH_PANEL, JsonOption, Output, ReportOption, UnitsOption


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=RESEARCH_PANEL)(reproduce)


def reproduce(
    paper: Annotated[
        str | None,
        typer.Argument(
            metavar="[PAPER]", help="Only this paper: boyd, canterbury, jacobson, liu or thomas."
        ),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Recompute the papers' printed tables.

    Each number is matched, matched under a stated assumption, a named erratum, a known but
    unexplained difference, or not independent; any other gives exit status 1. Numbers stay in
    the papers' own units.
    """
    output = Output(units, as_json, report)
    from fiberdeck.api import reproduction

    result = reproduction.reproduce(paper)
    output.show(result)
    raise typer.Exit(0 if result.ok else 1)
