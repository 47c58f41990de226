"""``fiberdeck new``, ``check``, ``design``, ``catalogue`` and ``schema``."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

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
    tell,
    warn,
)
from fiberdeck.errors import bad_input
from fiberdeck.files.output import check_target
from fiberdeck.quantities import system_of

if TYPE_CHECKING:
    from fiberdeck.members.result import MemberResult

_Kind = Annotated[str, typer.Argument(metavar="KIND", help="deck, panel, beam or section.")]
_Report = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", help="Write a report: FILE.pdf, FILE.html, or FILE.xlsx with live formulas."
    ),
]
_Schedule = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write the bar schedule: FILE.csv or FILE.xlsx."),
]
_Drawing = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the drawing: FILE.pdf or FILE.dxf.")
]
_Dxf = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the drawing for CAD: FILE.dxf.")
]
_Short = Annotated[
    bool, typer.Option("--short", help="Write the short form of the report, without the working.")
]
_Stock = Annotated[
    str | None,
    typer.Option(
        metavar="LENGTH", help='The longest bar that can be had. Default: "40 ft" or "12 m".'
    ),
]


def _endings(short: bool) -> tuple[str, ...]:
    """A workbook has no short form."""
    return (".pdf", ".html") if short else (".pdf", ".html", ".xlsx")


class _Drawings:
    """The schedule and the drawing that were asked for. Bad options fail before the work."""

    def __init__(
        self,
        file: Path,
        report: Path | None,
        schedule: Path | None,
        drawing: Path | None,
        dxf: Path | None,
        stock_length: str | None,
    ) -> None:
        self.schedule, self.stock_length, self.targets = schedule, stock_length, list[Path]()
        for option, path, endings in (
            ("--schedule", schedule, (".csv", ".xlsx")),
            ("--drawing", drawing, (".pdf", ".dxf")),
            ("--dxf", dxf, (".dxf",)),
        ):
            if path is not None:
                check_target(path, endings, [file])
                check_own_name(option, path, [report, *self.targets])
                self.targets.append(path)
        if stock_length is not None and not self.targets:
            cause = "This only affects the schedule and the drawing."
            raise bad_input("--stock-length", cause, "Add --schedule, --drawing or --dxf.")

    def show(self, result: "MemberResult[Any]", output: Output) -> None:
        """Write them, and show the result."""
        if self.targets:
            from fiberdeck.api import drawings

            warnings = []
            for path in self.targets:
                save = drawings.save_schedule if path == self.schedule else drawings.save_drawing
                warnings += save(result, path, stock_length=self.stock_length)
            warn(list(dict.fromkeys(warnings)))
        output.show(result)
        for target in self.targets:
            tell(f"Wrote {target}{'' if result.ok else ', marked as failing'}")


def new(
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help="deck, panel, beam, section or profile.")
    ],
    units: UnitsOption = None,
) -> None:
    """Print a commented design file or profile to start from."""
    from fiberdeck.api.starting import template

    sys.stdout.write(template(kind, units=system_of(units, "--units") or "us"))


def check(
    file: DesignFile,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: _Report = None,
    short: _Short = False,
    schedule: _Schedule = None,
    drawing: _Drawing = None,
    dxf: _Dxf = None,
    stock_length: _Stock = None,
    profile: ProfileOption = None,
) -> None:
    """Check a deck, a panel or a beam with the bars that its file gives."""
    from fiberdeck.api import members

    output = Output(units, as_json, report, [file], _endings(short), short=short)
    drawings = _Drawings(file, report, schedule, drawing, dxf, stock_length)
    result = members.check(members.load(file, profile=profile), units=output.units)
    drawings.show(result, output)
    raise typer.Exit(0 if result.ok else 1)


def design(
    file: DesignFile,
    write: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save the design file with the choices filled in."),
    ] = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: _Report = None,
    short: _Short = False,
    schedule: _Schedule = None,
    drawing: _Drawing = None,
    dxf: _Dxf = None,
    stock_length: _Stock = None,
    profile: ProfileOption = None,
) -> None:
    """Find the cheapest sizes, spacings and depth that pass, where the file leaves them out."""
    from fiberdeck.api import members
    from fiberdeck.files.design import check_design_target

    output = Output(units, as_json, report, [file], _endings(short), short=short)
    drawings = _Drawings(file, report, schedule, drawing, dxf, stock_length)
    if write is not None:
        check_design_target(write)
        check_own_name("--write", write, [report, *drawings.targets])
    result = members.design(members.load(file, profile=profile), units=output.units)
    if write is not None and result.ok:
        members.save(result, write)
    drawings.show(result, output)
    if write is not None:
        tell(f"Wrote {write}" if result.ok else f"Nothing passes, so {write} was not written.")
    raise typer.Exit(0 if result.ok else 1)


def catalogue(
    product: Annotated[str | None, typer.Argument(help="A product, to list its sizes.")] = None,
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
