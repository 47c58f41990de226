"""The layout of `reproduce`: the counts, then each table's assumptions, errata and cells."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from fiberdeck.report import phrases
from fiberdeck.report.document import (
    Badge,
    Block,
    Bullets,
    Document,
    Heading,
    Paragraph,
    Table,
    Tone,
    Verdict,
)
from fiberdeck.studies.reproduce import Reproduction
from fiberdeck.studies.reproduce.cells import Cell, PrintedTable, Status, count
from fiberdeck.units import System

METHOD = (
    "A cell is matched if the product's own value is within the table's tolerance of the printed "
    "number, or rounds to it. It is assumed if it matches only under a stated assumption about "
    "what the authors did. An erratum is a printed number that is shown to be wrong; it is checked "
    "against its correction. An unexplained number differs from ours for no known reason, so "
    "either may be wrong. A cell is not independent if an input was derived from it, so that its "
    "agreement confirms nothing."
)
COUNT_COLUMNS = (
    *("Paper", "Table", "Tolerance", "Matched", "Assumed", "Errata"),
    *("Unexplained", "Not independent", "Mismatched"),
)
_TONES: dict[Status, Tone] = {
    "matched": "pass",
    "assumed": "plain",
    "erratum": "warn",
    "unexplained": "warn",
    "not_independent": "plain",
    "mismatch": "fail",
}
_LISTED = 4


def summary(result: Reproduction, units: System) -> Iterator[Block]:
    yield _verdict(result)
    yield Table(COUNT_COLUMNS, count_rows(result.tables), "llrrrrrrr")
    for table in result.tables:
        if wrong := table.having("mismatch"):
            yield Heading(f"{table.paper.name}, {table.name}")
            yield _cells(table, wrong)
    if len({table.paper for table in result.tables}) > 1:
        yield Paragraph("Name a paper for its assumptions and errata; --report lists every cell.")
        return
    for table in result.tables:
        if notes := findings(table):
            yield Heading(table.name)
            yield Bullets(notes)


def document(result: Reproduction, units: System) -> Document:
    blocks: list[Block] = [
        _verdict(result),
        Paragraph(METHOD),
        Table(COUNT_COLUMNS, count_rows(result.tables), "llrrrrrrr"),
    ]
    for paper, tables in groupby(result.tables, lambda table: table.paper):
        blocks += [Heading(paper.name), Paragraph(paper.citation)]
        for table in tables:
            blocks.append(Heading(f"{table.name}: {table.title}", 2))
            if notes := findings(table):
                blocks.append(Bullets(notes))
            blocks.append(_cells(table, table.cells))
    return Document("The papers' tables, recomputed", "In the papers' own units", blocks)


def count_rows(tables: Sequence[PrintedTable]) -> list[list[str]]:
    rows = [
        [t.paper.name, t.name, f"{100 * t.tolerance:g}%", *map(str, count([t]).values())]
        for t in tables
    ]
    return [*rows, ["All", "", "", *map(str, count(tables).values())]]


def findings(table: PrintedTable) -> list[str]:
    """Why a table's cells do not simply match, in words."""
    agreeing: dict[Status, str] = {"assumed": "Assumed", "not_independent": "Not independent"}
    differing: dict[Status, str] = {"erratum": "Erratum", "unexplained": "Unexplained"}
    return [
        f"{label}, for {phrases.count(len(cells), 'cell')}: {cause}"
        if status in agreeing
        else f"{label}: {cause} ({_listed(cells)})"
        for status, label in (agreeing | differing).items()
        for cause, cells in table.by_cause(status).items()
    ]


def _listed(cells: Sequence[Cell]) -> str:
    if len(cells) > _LISTED:
        return phrases.count(len(cells), "cell")
    return "; ".join(
        f"{c.row}, {c.column}: printed {c.printed}, recomputed {_as_printed(c, c.closest)}"
        for c in cells
    )


def _as_printed(cell: Cell, value: float) -> str:
    return f"{value:.{max(cell.places, 0)}f}" if math.isfinite(value) else "none"


def _verdict(result: Reproduction) -> Verdict:
    counts = count(result.tables)
    detail = (
        f"{counts['matched']:,} matched, {counts['assumed']:,} matched under a stated assumption, "
        f"{counts['erratum']:,} errata."
    )
    if not result.ok:
        return Verdict(f"No match for {phrases.count(counts['mismatch'], 'cell')}", detail, "fail")
    total, unexplained = sum(counts.values()), counts["unexplained"]
    if not (doubtful := unexplained + counts["not_independent"]):
        return Verdict(f"All {total:,} numbers are accounted for", detail, "pass")
    headline = (
        f"{total - doubtful:,} of {total:,} numbers are accounted for; "
        f"{unexplained:,} unexplained, {counts['not_independent']:,} not independent"
    )
    return Verdict(headline, detail, "warn")


def _cells(table: PrintedTable, cells: Sequence[Cell]) -> Table:
    rows: list[list[str | Badge]] = []
    for cell in cells:
        status = cell.status(table.tolerance)
        assumed = "" if cell.assumed is None else _as_printed(cell, cell.assumed)
        value = _as_printed(cell, cell.value)
        badge = Badge(status.replace("_", " "), _TONES[status])
        rows.append([cell.row, cell.column, cell.printed, value, assumed, badge])
    return Table(("Row", "Column", "Printed", "Ours", "As assumed", "Status"), rows, "llrrrl")
