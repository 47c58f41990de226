"""Figures packed on sheets, each with a border and a title block."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from fiberdeck._version import __version__
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.schedule.runs import evenly
from fiberdeck.report import title_block
from fiberdeck.report.drawing.figure import Box, Figure, Path, Point, Text
from fiberdeck.report.drawing.lettering import HEIGHT, PITCH, wrapped
from fiberdeck.report.pages import schedule as page
from fiberdeck.units import System

PAPER = {"us": ("ANSI D", 863.6, 558.8), "si": ("ISO A1", 841.0, 594.0)}
COLUMN = 255.0
"""The width of the schedule and the notes, at the right."""
GAP = 10.0
_APART = 7.0
"""The least room above a figure."""
_MARGIN, _TITLE_BLOCK, _BANNER = 10.0, 36.0, 14.0


@dataclass
class Sheet:
    """Each figure, and how far it is moved."""

    placed: list[tuple[Figure, Point]] = field(default_factory=list)


@dataclass(frozen=True)
class Drawing:
    """The first figure is the main section, at 1:``scale``."""

    title: str
    units: System
    scale: float
    sheets: Sequence[Sheet]


def border(units: System) -> Box:
    _, width, height = PAPER[units]
    return Box(0, width, 0, height).grown(-_MARGIN)


def field_of(schedule: Schedule) -> Box:
    """Where the figures go."""
    left, right, bottom, top = border(schedule.units)
    banner = _BANNER * (schedule.result.verdict != "pass")
    return Box(left, right, bottom + _TITLE_BLOCK, top - banner).grown(-7)


def view_width(schedule: Schedule) -> float:
    """What the column leaves."""
    return field_of(schedule).width - COLUMN - GAP


def _cell(figure: Figure, box: Box, caption: str, text: str, like: Text | None = None) -> None:
    """Its text shrinks until it fits."""
    like, inner = like or Text("", (0, 0), layer="TITLE-BLOCK"), box.grown(-2)
    figure.add(Path("TITLE-BLOCK", box.corners, closed=True))
    figure.add(Text(caption.upper(), (inner.left, inner.top - 1), layer="TITLE-BLOCK", height=1.8))
    room, height = inner.height - 2.5, like.height
    while len(wrapped(text, inner.width, height, bold=like.bold)) * PITCH * height > room:
        height *= 0.92
    like = Text("", (0, 0), 0, like.layer, height, like.bold)
    figure.paragraph(text, (inner.left, inner.top - 3), inner.width, like)


def _title_block(schedule: Schedule, number: int, count: int) -> Figure:
    result, units, figure = schedule.result, schedule.units, Figure()
    member, frame, headline = result.member, border(units), next(page.verdict(result))
    project, passes = member.project, result.verdict == "pass"
    figure.add(Path("BORDER", frame.corners, closed=True))
    large = Text("", (0, 0), layer="TITLE-BLOCK", height=1.5 * HEIGHT, bold=True)
    loud = Text("", (0, 0), layer="TITLE-BLOCK" if passes else "VERDICT", bold=True)
    unit = "feet and inches" if units == "us" else "millimetres"
    source = f"{PurePath(member.origin.file).name} {title_block.short_hash(member.fingerprint)}"
    status = headline + " The bars need attention: see the warnings." * bool(schedule.warnings)
    review = "An engineer of record must review this. Not for construction until signed."
    columns: list[tuple[float, list[tuple[str, str] | tuple[str, str, Text]]]] = [
        (15, [("Project", project.name, large), ("Project number", project.number)]),
        (
            22,
            [("Reinforcement of", page.title(result), large), ("Standard", page.standard(result))],
        ),
        (17, [("Verdict", status, loud), ("Review", review)]),
        (6, [("Designer", project.designer), ("Checker", project.checker)]),
        (8, [("Signed and dated", ""), ("Signed and dated", "")]),
        (9, [("Engineer of record", "")]),
        (
            12,
            [
                (f"Input to fiberdeck {__version__}", source),
                ("Scales", f"As stated, on {PAPER[units][0]} paper. Dimensions are in {unit}."),
            ],
        ),
        (5, [("Date", project.date), ("Revision", project.revision)]),
        (6, [("Sheet", f"{number} of {count}", large)]),
    ]
    left, top = frame.left, frame.bottom + _TITLE_BLOCK
    for share, cells in columns:
        right, height = left + frame.width * share / 100, _TITLE_BLOCK / len(cells)
        for row, cell in enumerate(cells):
            _cell(figure, Box(left, right, top - (row + 1) * height, top - row * height), *cell)
        left = right
    if not passes:
        banner = frame._replace(bottom=frame.top - _BANNER).grown(-2)
        middle = (banner.left + banner.right) / 2, (banner.bottom + banner.top) / 2
        figure.add(Path("VERDICT", banner.corners, closed=True))
        figure.add(Text(headline, middle, 0.5, "VERDICT", 1.8 * HEIGHT, bold=True))
    return figure


def _rows(groups: Iterable[Sequence[Figure]], width: float) -> Iterator[list[Figure]]:
    """Each group starts a row, and takes more if it must."""
    for group in groups:
        row: list[Figure] = []
        for figure in group:
            if row and sum(each.box.width + GAP for each in row) + figure.box.width > width:
                yield row
                row = []
            row.append(figure)
        yield from [row] if row else []


def _height(row: Sequence[Figure]) -> float:
    return max(figure.box.height for figure in row)


def room_below(schedule: Schedule, views: Iterable[Sequence[Figure]]) -> float:
    """The height that these views leave on the first sheet, if any."""
    rows = _rows(views, view_width(schedule))
    return field_of(schedule).height - sum(_height(row) + _APART for row in rows)


def _laid_out(rows: Sequence[Sequence[Figure]], area: Box, width: float) -> tuple[Sheet, float]:
    """With the room that is left over shared out, and the height at which the column may start."""
    sheet, top, column = Sheet(), area.top, area.top
    spare = min((area.height + _APART - sum(_height(row) + _APART for row in rows)) / len(rows), 20)
    for row in rows:
        used = sum(figure.box.width for figure in row)
        wide = used > width
        free = (area.width if wide else width) - used
        gap = max(free / (len(row) + 1), GAP)
        left = area.left + (free - gap * (len(row) - 1)) / 2
        bottom = top - _height(row) - (0 if wide else spare / 2)
        for figure in row:
            box = figure.box
            sheet.placed.append((figure, (left - box.left, bottom - box.bottom)))
            left += box.width + gap
        top = bottom - _APART - (0 if wide else spare / 2)
        column = top if wide else column
    return sheet, column


def arranged(
    schedule: Schedule, views: Iterable[Sequence[Figure]], column: Iterable[Figure]
) -> list[Sheet]:
    """The views fill the sheets in rows, and the column's figures run down their right side.

    What those sheets have no room for fills further ones, column by column.
    """
    area, width = field_of(schedule), view_width(schedule)
    pages: list[list[list[Figure]]] = []
    for row in _rows(views, width):
        if not pages or sum(_height(r) + _APART for r in pages[-1]) + _height(row) > area.height:
            pages.append([])
        pages[-1].append(row)
    laid = [_laid_out(rows, area, width) for rows in pages]
    sheets = [sheet for sheet, _ in laid]

    def columns() -> Iterator[tuple[Sheet, float, float]]:
        yield from ((sheet, area.right - COLUMN, top) for sheet, top in laid)
        while True:
            sheets.append(Sheet())
            for left in evenly(area.left, area.right - COLUMN, int(area.width // COLUMN)):
                yield sheets[-1], left, area.top

    free = columns()
    sheet, left, top = next(free)
    for figure in column:
        box = figure.box
        while top - box.height < area.bottom and top < area.top:
            sheet, left, top = next(free)
        sheet.placed.append((figure, (left - box.left, top - box.top)))
        top -= box.height + _APART
    for number, sheet in enumerate(sheets, start=1):
        sheet.placed.append((_title_block(schedule, number, len(sheets)), (0, 0)))
    return sheets
