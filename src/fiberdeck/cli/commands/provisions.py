"""``fiberdeck provisions``."""

from pathlib import Path
from typing import Annotated

import typer

from fiberdeck.cli.common import DESIGN_PANEL, JsonOption, Output, ProfileOption, UnitsOption, tell


def provisions(
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]", help="A design file, to list only the provisions it uses."
        ),
    ] = None,
    profile: ProfileOption = None,
    write: Annotated[
        Path | None,
        typer.Option(
            metavar="PROFILE",
            help="Add a blank confirmation of each unconfirmed provision to this profile.",
        ),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the checklist: FILE.pdf, FILE.html or FILE.xlsx."),
    ] = None,
) -> None:
    """List the provisions, as a checklist to hold against the printed standards."""
    from fiberdeck.api import provisions as api
    from fiberdeck.files.profile import check_profile_target, is_profile
    from fiberdeck.studies.checklist import Checklist

    output = Output(units, as_json, report, filter(None, (file, profile, write)), Checklist.endings)
    if write is not None:
        check_profile_target(write)
    if file is not None and profile is None and is_profile(file):
        file, profile = None, file
    checklist = api.provisions(file, profile=profile, units=output.units)
    if write is not None:
        added = api.save_confirmations(checklist, write)
        checklist = api.provisions(file, profile=profile, units=output.units)
    output.show(checklist)
    if write is not None:
        tell(f"Wrote {write}, with {added} new {'entry' if added == 1 else 'entries'} to fill in")


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(provisions)
