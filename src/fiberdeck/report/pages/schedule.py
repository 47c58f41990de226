"""A bar schedule as a table, for spreadsheets, drawings and notebooks."""

import re
from collections.abc import Iterator
from typing import Any

from fiberdeck._version import __version__
from fiberdeck.files.spreadsheet import Cell
from fiberdeck.members.result import MemberResult
from fiberdeck.members.schedule import Schedule
from fiberdeck.members.tables.amendments import amendments
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member.labels import label
from fiberdeck.report.member.outcome import VERDICT_TONES
from fiberdeck.report.phrases import count, words
from fiberdeck.units import LENGTH, MASS, SPAN, System

TEXT_COLUMNS = 5
_VERDICTS = {"pass": "passes", "outside-scope": "OUTSIDE SCOPE", "fail": "FAILS"}


def title(result: MemberResult[Any]) -> str:
    return str(result.member.title or result.member.kind.capitalize())


def _labelled(warning: str) -> str:
    """With a label for the key that it starts with, since a contractor has no design file."""
    return re.sub(r"^[a-z_]+(?:\.[a-z_]+)+(?=: )", lambda key: label(key[0]), warning)


def verdict(result: MemberResult[Any]) -> Iterator[str]:
    """The headline, then its reasons."""
    yield {
        "pass": f"The design passes its checks{', with waivers' * bool(result.waived)}.",
        "outside-scope": "OUTSIDE SCOPE: it meets the checks, but is outside the standard.",
        "fail": "FAILS: the design does not pass its checks. Do not build from this.",
    }[result.verdict]
    checks = result.checks
    if failed := [c for c in checks if c.status == "fail"]:
        listed = (f"{c.title} ({doc.format_ratio(c.ratio or 0)})" for c in failed)
        yield f"Failed: {'; '.join(listed)}."
    yield from (f"Outside the scope: {reason}" for reason in result.outside_scope)
    yield from result.cautions
    yield from (f"Warning: {_labelled(warning)}" for warning in result.warnings)
    amended = dict.fromkeys(each.provision.title for each in amendments(result.member.book))
    for said, titles in (
        ("Waived", [check.title for check in result.waived]),
        ("Not checked", [c.title for c in checks if c.ratio is None and not c.waived]),
        ("Amended provisions", list(amended)),
    ):
        if titles:
            yield f"{said}: {'; '.join(titles)}."
    if result.rests_on:
        provisions = count(len(result.rests_on), "unconfirmed provision")
        yield f"The verdict rests on {provisions}, which the calculation's report lists."


def standard(result: MemberResult[Any]) -> str:
    member = result.member
    return f"{member.standard.title}{f'; profile {member.profile}' * bool(member.profile)}"


def provenance(result: MemberResult[Any]) -> str:
    return (
        f"{standard(result)}. An engineer of record must review this. "
        f"fiberdeck {__version__}, input {title_block.short_hash(result.member.fingerprint)}."
    )


def _length(value: float | None, units: System) -> float | None:
    return value and round(LENGTH.convert(value, units), 2 if units == "us" else 1)


def table(schedule: Schedule, units: System) -> tuple[list[str], list[list[Cell]]]:
    """The headings, and a row for each mark and for the total."""
    small, large = LENGTH.unit(units), SPAN.unit(units)
    headings = ["Mark", "Bars", "Product", "Size", "Shape", f"Spacing ({small})", "Count"]
    headings += [f"Length ({small})", f"Lap ({small})", "Laps per line", f"Total length ({large})"]
    headings += [f"Weight ({MASS.unit(units)})"]

    def weight(value: float) -> float:
        return round(float(MASS.convert(value, units)), 1)

    rows: list[list[Cell]] = []
    for item in schedule.items:
        run, total = item.run, round(SPAN.convert(item.count * item.length, units), 1)
        shape = item.shape + ", in a cut series" * bool(item.series)
        names: list[Cell] = [item.mark, words(run.name), run.bar.product, run.bar.size, shape]
        sizes = _length(run.spacing, units), item.count, _length(item.length, units)
        laps = _length(run.lap if run.laps else None, units), run.laps
        rows.append([*names, *sizes, *laps, total, weight(item.weight)])
    blank: list[Cell] = [None] * (len(headings) - 2)
    return headings, [*rows, ["Total", *blank, weight(schedule.weight)]]


def _particulars(schedule: Schedule, units: System) -> tuple[list[str], list[list[Cell]]]:
    """Further columns for the rows of `table`, as far as any mark needs them."""
    rows: list[dict[str, Cell]] = []
    for item in schedule.items:
        row: dict[str, Cell] = {"Where": item.where} if item.where else {}
        lengths = item.piece.dimensions
        if series := item.series:
            row["Sets"] = item.count // series.bars
            steps = {"Shortest": series.shortest, "Longest": series.longest, "Step": series.step}
            lengths = steps | lengths
        unit = LENGTH.unit(units)
        rows.append(row | {f"{name} ({unit})": _length(x, units) for name, x in lengths.items()})
    named = dict.fromkeys(name for row in rows for name in row)
    headings = sorted(named, key=lambda name: name if name[1] == " " else " " * (name != "Where"))
    return headings, [[row.get(name) for name in headings] for row in [*rows, {}]]


def notes(schedule: Schedule) -> Iterator[str]:
    """With what the columns of a table mean."""
    yield from (f"Warning: {warning}" for warning in schedule.warnings)
    yield from schedule.notes
    if any(item.series for item in schedule.items):
        yield "A cut series gives its mean length, and the dimensions of its longest bar."
    if any(item.piece.dimensions for item in schedule.items):
        yield (
            "A and B are a bent bar's outside dimensions, C its straight tails and R the inside "
            "radius of its bends. An end that is bent up rises by E over D, or by G over F."
        )


def spreadsheet(schedule: Schedule) -> tuple[list[str], list[list[Cell]]]:
    """Each row carries the verdict, so that it survives sorting and copying. Notes follow."""
    result, (headings, rows) = schedule.result, table(schedule, schedule.units)
    more, cells = _particulars(schedule, schedule.units)
    rows = [[*row, _VERDICTS[result.verdict], *own] for row, own in zip(rows, cells, strict=True)]
    blank: list[Cell] = [None] * (len(headings) + len(more))
    texts = ["", title(result), *verdict(result), *notes(schedule), provenance(result)]
    return [*headings, "Design", *more], rows + [[text, *blank] for text in texts]


def text_table(schedule: Schedule, units: System) -> tuple[list[str], list[list[str]]]:
    def text(cell: Cell) -> str:
        return "" if cell is None else cell if isinstance(cell, str) else f"{cell:.10g}"

    (headings, rows), (more, cells) = table(schedule, units), _particulars(schedule, units)
    return headings + more, [list(map(text, a + b)) for a, b in zip(rows, cells, strict=True)]


def summary(schedule: Schedule, units: System) -> Iterator[doc.Block]:
    headline, *reasons = verdict(schedule.result)
    yield doc.Verdict(headline, " ".join(reasons), VERDICT_TONES[schedule.result.verdict])
    headings, rows = text_table(schedule, units)
    yield doc.Table(headings, rows, ("l" * TEXT_COLUMNS).ljust(len(headings), "r"))
    yield doc.Bullets([*notes(schedule), provenance(schedule.result)])


def document(schedule: Schedule, units: System) -> doc.Document:
    return doc.Document(title(schedule.result), "Bar schedule", list(summary(schedule, units)))
