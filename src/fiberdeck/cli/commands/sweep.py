"""``fiberdeck sweep``."""

from pathlib import Path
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
    check_own_name,
    progress,
    tell,
    valued,
    warn,
    whole_number,
)
from fiberdeck.cli.ending import FAULT, INTERRUPTED
from fiberdeck.cli.table_options import EncodingOption, SheetOption
from fiberdeck.errors import bad_input


def sweep(
    file: DesignFile,
    vary: Annotated[
        list[str] | None,
        valued(
            "--vary",
            "KEY=VALUES",
            '"geometry.spacing=6 ft to 12 ft by 6 in", or "concrete.strength=4, 5 ksi". '
            "Repeatable.",
        ),
    ] = None,
    table: Annotated[
        Path | None, valued("--table", "TABLE", "CSV or a workbook with a case in each row.")
    ] = None,
    column: Annotated[
        list[str] | None,
        valued("--column", "KEY=HEADING", 'Name a column: "spacing (ft)=S". Repeatable.'),
    ] = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    check: Annotated[
        bool | None,
        typer.Option(
            "--check/--design",
            help="Check the bars as given, or design what is left out (the default).",
            show_default=False,
        ),
    ] = None,
    rate: Annotated[
        bool, typer.Option("--rate", help="Rate each deck, and rank them from the lowest factor.")
    ] = False,
    steady: Annotated[
        bool,
        typer.Option(
            "--steady", help="Keep bar sizes from jumping back and forth along the spans."
        ),
    ] = False,
    output: Annotated[
        list[Path] | None,
        valued("--output", "FILE", "Write FILE.csv or FILE.xlsx, and allow resuming. Repeatable."),
    ] = None,
    chart: Annotated[
        Path | None, valued("--chart", "FILE", "Draw FILE.png, FILE.svg or FILE.pdf.")
    ] = None,
    plot: Annotated[
        str | None, valued("--plot", "COLUMN", "What the chart shows, such as ratio.flexure.")
    ] = None,
    jobs: Annotated[
        int | None,
        valued(
            "--jobs", "N", "How many processes; by default, one for each core.", parser=whole_number
        ),
    ] = None,
    scheduler: Annotated[
        str | None, valued("--scheduler", "ADDRESS", "Run on the workers of this Dask scheduler.")
    ] = None,
    restart: Annotated[
        bool, typer.Option("--restart", help="Discard the rows of an interrupted run.")
    ] = False,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
    profile: ProfileOption = None,
) -> None:
    """Design, check or rate many cases: over ranges of any inputs, or for each row of a table."""
    from fiberdeck.api import sweep as api
    from fiberdeck.studies.sweep.cases import BROKE_DOWN
    from fiberdeck.tabular import parse_mappings

    shown = Output(units, as_json, report, filter(None, (file, table)))
    if chart is not None:
        check_own_name("--chart", chart, [report])
    if rate and check is not None:
        raise bad_input("--rate", "A sweep designs, checks or rates.", "Give one of the three.")
    try:
        with progress("Cases") as advance:
            result = api.sweep(
                file,
                profile=profile,
                vary=_ranges(vary or []),
                table=table,
                columns=parse_mappings(column or []),
                sheet=sheet,
                encoding=encoding,
                mode="rate" if rate else {None: None, True: "check", False: "design"}[check],
                steady=steady,
                output=output or (),
                chart=chart,
                plot=plot,
                jobs=jobs,
                scheduler=scheduler,
                restart=restart,
                units=shown.units,
                progress=advance,
            )
    except KeyboardInterrupt:
        again = "Run the same command" + " without --restart" * restart + " to resume."
        tell(f"Interrupted. {again if output else 'Only a run with --output can be resumed.'}")
        raise typer.Exit(INTERRUPTED) from None
    if result.resumed:
        tell(f"Resumed after case {result.resumed:,} of {len(result):,}.")
    shown.show(result)
    warn(result.file_warnings)
    for path in filter(None, (*(output or ()), chart)):
        tell(f"Wrote {path}")
    errors = (row["error"] or "" for row in result.records)
    if result.counts["error"] and any(error.startswith(BROKE_DOWN) for error in errors):
        tell("An unexpected error stopped at least one case; its row says so. Please report it.")
        raise typer.Exit(FAULT)
    raise typer.Exit(0 if result.ok else 1)


def _ranges(texts: list[str]) -> dict[str, str]:
    ranges: dict[str, str] = {}
    for text in texts:
        key, sign, values = (part.strip() for part in text.partition("="))
        if not sign:
            mend = 'Write it like --vary "geometry.spacing=6 ft to 12 ft by 6 in".'
            raise bad_input("--vary", f'"{text[:100]}" has no "=".', mend)
        if key in ranges:
            raise bad_input(
                f"--vary {key}", "This key is given twice.", "Put its values in one list."
            )
        ranges[key] = values
    return ranges


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=DESIGN_PANEL)(sweep)
