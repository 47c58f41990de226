"""The bar schedule and the drawing of a deck, a panel or a beam."""

from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from fiberdeck.api.members import MemberSource, check
from fiberdeck.errors import InputError
from fiberdeck.files.output import PathLike, check_target, write_file
from fiberdeck.files.spreadsheet import write_table
from fiberdeck.members import schedule as scheduling
from fiberdeck.members.result import MemberResult
from fiberdeck.quantities import system_of
from fiberdeck.report.pages.schedule import spreadsheet
from fiberdeck.units import System

Detailed: TypeAlias = MemberResult[Any] | MemberSource


def schedule(
    member: Detailed, *, stock_length: str | None = None, units: System | None = None
) -> scheduling.Schedule:
    """The bars of a result of `check` or `design`, or of a member whose bars are all given.

    ``stock_length``, such as ``"60 ft"``, is the longest bar that can be had.
    """
    if isinstance(member, MemberResult):
        result = replace(member, system=system_of(units) or member.units)
    else:
        result = check(member, units=units)
    try:
        stock = None if stock_length is None else scheduling.STOCK_LENGTH.read(stock_length)
    except InputError as error:
        raise error.located(place="stock length") from None
    return scheduling.schedule(result, stock)


def save_schedule(
    member: Detailed,
    path: PathLike,
    *,
    stock_length: str | None = None,
    units: System | None = None,
) -> list[str]:
    """Write the `schedule` as CSV or XLSX, by the file's ending. Returns any warnings."""
    bars = schedule(member, stock_length=stock_length, units=units)
    return [*bars.warnings, *write_table(path, *spreadsheet(bars), sheet="Bar schedule")]


def drawing(
    member: Detailed, *, stock_length: str | None = None, units: System | None = None
) -> str:
    """The text of a DXF file with the views, the notes and the `schedule`. Save it as UTF-8."""
    from fiberdeck.report.drawing import drawn, dxf

    return dxf.render(drawn(schedule(member, stock_length=stock_length, units=units)))


def save_drawing(
    member: Detailed,
    path: PathLike,
    *,
    stock_length: str | None = None,
    units: System | None = None,
) -> list[str]:
    """Write the `drawing` as DXF or PDF, by the file's ending. Returns any warnings."""
    from fiberdeck.report.drawing import drawn

    check_target(path, (".dxf", ".pdf"))
    bars, warnings = schedule(member, stock_length=stock_length, units=units), list[str]()
    if Path(path).suffix.lower() == ".pdf":
        from fiberdeck.report.drawing import pdf

        content, warnings = pdf.render(drawn(bars))
        write_file(path, content)
    else:
        from fiberdeck.report.drawing import dxf

        write_file(path, dxf.render(drawn(bars)))
    return [*bars.warnings, *warnings]
