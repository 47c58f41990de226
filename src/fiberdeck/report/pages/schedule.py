"""A bar schedule as a table, for spreadsheets, drawings and notebooks."""

from collections.abc import Iterator
from typing import Any

from fiberdeck._version import __version__
from fiberdeck.files.spreadsheet import Cell
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import Schedule
from fiberdeck.report import document as doc
from fiberdeck.report.member.outcome import VERDICT_TONES, words
from fiberdeck.units import LENGTH, MASS, SPAN, System

TEXT_COLUMNS = 5
_VERDICTS = {"pass": "passes", "outside-scope": "OUTSIDE SCOPE", "fail": "FAILS"}


def title(result: MemberResult[Any]) -> str:
    return str(result.member.title or result.member.kind.capitalize())


def verdict(result: MemberResult[Any]) -> Iterator[str]:
    """The headline, then its reasons."""
    yield {
        "pass": "The design passes its checks.",
        "outside-scope": "OUTSIDE SCOPE: it meets the checks, but is outside the standard.",
        "fail": "FAILS: the design does not pass its checks. Do not build from this.",
    }[result.verdict]
    checks = result.checks
    if failed := [c for c in checks if c.status == "fail"]:
        listed = (f"{c.title} ({doc.format_ratio(c.ratio or 0)})" for c in failed)
        yield f"Failed: {'; '.join(listed)}."
    yield from (f"Outside the scope: {reason}" for reason in result.outside_scope)
    yield from (f"Warning: {warning}" for warning in result.warnings)
    if skipped := [check.title for check in checks if check.ratio is None]:
        yield f"Not checked: {'; '.join(skipped)}."


def provenance(result: MemberResult[Any]) -> str:
    return (
        f"{result.member.standard.title}. An engineer of record must review this. "
        f"fiberdeck {__version__}, input SHA-256 {result.member.fingerprint[:16]}."
    )


def table(schedule: Schedule, units: System) -> tuple[list[str], list[list[Cell]]]:
    """The headings, and a row for each mark and for the total."""
    small, large = LENGTH.unit(units), SPAN.unit(units)
    headings = ["Mark", "Bars", "Product", "Size", "Shape", f"Spacing ({small})", "Count"]
    headings += [f"Length ({small})", f"Lap ({small})", "Laps per line", f"Total length ({large})"]
    headings += [f"Weight ({MASS.unit(units)})"]

    def length(value: float | None) -> float | None:
        return value and round(LENGTH.convert(value, units), 2 if units == "us" else 1)

    def weight(value: float) -> float:
        return round(float(MASS.convert(value, units)), 1)

    rows: list[list[Cell]] = []
    for item in schedule.items:
        run, total = item.run, round(SPAN.convert(item.count * item.length, units), 1)
        names: list[Cell] = [item.mark, words(run.name), run.bar.product, run.bar.size, item.shape]
        sizes = length(run.spacing), item.count, length(item.length)
        laps = length(run.lap if run.laps else None), run.laps
        rows.append([*names, *sizes, *laps, total, weight(item.weight)])
    blank: list[Cell] = [None] * (len(headings) - 2)
    return headings, [*rows, ["Total", *blank, weight(schedule.weight)]]


def text_table(schedule: Schedule, units: System) -> tuple[list[str], list[list[str]]]:
    def text(cell: Cell) -> str:
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:.10g}"

    headings, rows = table(schedule, units)
    return headings, [list(map(text, row)) for row in rows]


def spreadsheet(schedule: Schedule) -> tuple[list[str], list[list[Cell]]]:
    """Each row carries the verdict, so that it survives sorting and copying. Notes follow."""
    result, (headings, rows) = schedule.result, table(schedule, schedule.units)
    rows = [[*row, _VERDICTS[result.verdict]] for row in rows]
    blank: list[Cell] = [None] * len(headings)
    notes = ["", title(result), *verdict(result), *schedule.notes, provenance(result)]
    return [*headings, "Design"], rows + [[note, *blank] for note in notes]


def summary(schedule: Schedule, units: System) -> Iterator[doc.Block]:
    headline, *reasons = verdict(schedule.result)
    yield doc.Verdict(headline, " ".join(reasons), VERDICT_TONES[schedule.result.verdict])
    headings, rows = text_table(schedule, units)
    yield doc.Table(headings, rows, ("l" * TEXT_COLUMNS).ljust(len(headings), "r"))
    yield doc.Bullets([*schedule.notes, provenance(schedule.result)])


def document(schedule: Schedule, units: System) -> doc.Document:
    return doc.Document(title(schedule.result), "Bar schedule", list(summary(schedule, units)))
