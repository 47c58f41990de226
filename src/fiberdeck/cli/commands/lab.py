"""``fiberdeck lab tensile``, ``lab cyclic`` and ``lab cracks``."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fiberdeck.cli.common import RESEARCH_PANEL, JsonOption, Output, ReportOption, UnitsOption
from fiberdeck.cli.table_options import ColumnOption, EncodingOption, SheetOption


def register(app: typer.Typer) -> None:
    lab = typer.Typer(no_args_is_help=True, help="Reduce a laboratory's test records.")
    for command in (tensile, cyclic, cracks):
        lab.command()(command)
    app.add_typer(lab, name="lab", rich_help_panel=RESEARCH_PANEL)


def _table(records: str) -> Any:
    return typer.Argument(metavar="TABLE", help=f"A CSV file or a workbook; or {records}.")


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


def tensile(
    tables: Annotated[list[Path], _table("canterbury-tensile")],
    size: Annotated[str | None, _option("NAME", 'The bar size, such as "#5" or "16 mm".')] = None,
    area: Annotated[
        str | None, _option("QUANTITY", 'The bar area for stresses, such as "199 mm2".')
    ] = None,
    material: Annotated[str | None, _option("NAME", "gfrp, bfrp, cfrp or afrp.")] = None,
    maker_strength: Annotated[
        str | None, _option("QUANTITY", "The maker's guaranteed strength, to compare with.")
    ] = None,
    maker_modulus: Annotated[
        str | None, _option("QUANTITY", "The maker's modulus, to compare with.")
    ] = None,
    exclude: Annotated[
        list[str] | None, _option("SPECIMEN", "Set this specimen aside. Repeatable.")
    ] = None,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """Guaranteed strength and modulus of bars, and their entry for a design file.

    A table has a row for each specimen, or raw readings of load and strain. Give several tables
    where each specimen has its own file.
    """
    output = Output(units, as_json, report, tables)
    from fiberdeck.api.lab import lab_tensile
    from fiberdeck.tabular import parse_mappings

    result = lab_tensile(
        *tables,
        size=size,
        area=area,
        material=material,
        maker_strength=maker_strength,
        maker_modulus=maker_modulus,
        exclude=exclude or (),
        columns=parse_mappings(column or ()),
        sheet=sheet,
        encoding=encoding,
    )
    output.show(result)


def cyclic(
    table: Annotated[
        Path, _table("boyd-1997-gauges, canterbury-slab-readings or canterbury-punching-readings")
    ],
    specimen: Annotated[
        list[str] | None, _option("NAME", "Only this specimen or series. Repeatable.")
    ] = None,
    section: Annotated[
        Path | None, _option("FILE", "The specimens' section file, to overlay predictions.")
    ] = None,
    model: Annotated[
        list[str] | None, _option("ID", "A deflection method to overlay, or all. Repeatable.")
    ] = None,
    failed: Annotated[
        bool,
        typer.Option("--failed", help="The tests went on to failure, so classify their ductility."),
    ] = False,
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """True deflection, permanent set, cracking load and stiffness of beams and slabs.

    The table has a row for each reading of the load, the midspan gauge and any support gauges.
    """
    output = Output(units, as_json, report, filter(None, (table, section)))
    from fiberdeck.api.lab import lab_cyclic
    from fiberdeck.tabular import parse_mappings

    result = lab_cyclic(
        table,
        specimens=specimen or (),
        section=section,
        models=model or (),
        failed=failed,
        columns=parse_mappings(column or ()),
        sheet=sheet,
        encoding=encoding,
    )
    output.show(result)


def cracks(
    table: Annotated[Path, _table("canterbury-cracks")],
    column: ColumnOption = None,
    sheet: SheetOption = None,
    encoding: EncodingOption = None,
    units: UnitsOption = None,
    as_json: JsonOption = False,
    report: ReportOption = None,
) -> None:
    """The bond coefficient kb that fits measured crack widths.

    The table has a row for each reading, with its moment and its section.
    """
    output = Output(units, as_json, report, [table])
    from fiberdeck.api.lab import lab_cracks
    from fiberdeck.tabular import parse_mappings

    output.show(
        lab_cracks(table, columns=parse_mappings(column or ()), sheet=sheet, encoding=encoding)
    )
