"""``fiberdeck reliability``."""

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
    number,
    whole_number,
)


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(reliability)


def reliability(
    file: DesignFile,
    target: Annotated[
        float | None,
        typer.Option(
            metavar="INDEX", help="The target reliability index. Default: 3.5.", parser=number
        ),
    ] = None,
    samples: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Samples for each limit state. Default: 100000.", parser=whole_number
        ),
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Seed of the random samples. Default: 0.", parser=whole_number
        ),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
    profile: ProfileOption = None,
) -> None:
    """Find the reliability index of a deck, a panel or a beam in flexure, shear and punching."""
    output = Output(units, as_json, report, [file])
    from fiberdeck.api import members
    from fiberdeck.api import reliability as api

    member = members.load(file, profile=profile)
    result = api.reliability(member, target=target, samples=samples, seed=seed, units=output.units)
    output.show(result)
    raise typer.Exit(0 if result.ok else 1)
