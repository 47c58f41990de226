"""The worked checks of a member, and the provisions that they rest on."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from fiberdeck.codes.check import Check
from fiberdeck.formula import Mark, Source, Traced, steps
from fiberdeck.formula.worked import lineage
from fiberdeck.members.result import Amount, MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.member import profile
from fiberdeck.report.member.outcome import TONES, badge, failure_mode
from fiberdeck.units import System


def _the(where: str) -> str:
    return f"the {where}" if where.partition(" in ")[0].endswith("edge") else where


def worked(check: Check, units: System, seen: set[Traced] | None = None) -> Iterator[doc.Block]:
    """One check, without the lines that are ``seen``. With none seen it stands by itself."""
    yield doc.Heading(check.title, 2, badge(check))
    if lines := steps(check.work, units, seen):
        yield doc.Calculation(lines)
    if check.demand is not None and check.capacity is not None and check.ratio is not None:
        demand, capacity = (
            check.kind.show(value, units) for value in (check.demand, check.capacity)
        )
        relation = "≤" if check.status == "pass" else ">"
        mode = f" Governed by {failure_mode(check)}." if check.mode else ""
        where = f" Worst at {_the(check.where)}." if check.where else ""
        text = (
            f"Demand {demand} {relation} capacity {capacity}; ratio "
            f"{doc.format_ratio(check.ratio)}.{mode}{where}"
        )
        yield doc.Paragraph(f"{text} {check.source}", TONES[check.status])
    yield from (doc.Paragraph(note) for note in check.notes)


def amounts(table: Mapping[str, Amount], units: System, seen: set[Traced]) -> Iterator[doc.Block]:
    """The values, then the working of those that have any."""
    yield doc.Table(
        ["Quantity", "Value"], [[a.title, a.kind.show(a.value, units)] for a in table.values()]
    )
    yield from (doc.Paragraph(f"{a.title}: {a.note}", "warn") for a in table.values() if a.note)
    for amount in table.values():
        if lines := steps(amount.work, units, seen):
            yield doc.Heading(amount.title, 2)
            yield doc.Calculation(lines)


def chapters(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    seen: set[Traced] = set()
    for chapter in result.chapters:
        yield doc.Heading(chapter.title)
        if lines := steps(chapter.basis, units, seen):
            yield doc.Calculation(lines)
        for check in chapter.checks:
            yield from worked(check, units, seen)
    yield doc.Heading("Lengths and quantities")
    yield from amounts(result.details, units, seen)
    if result.information:
        yield doc.Heading("For information")
        yield doc.Paragraph(
            "These values replace no check. A strength here is an estimate of what a test would "
            "show, with no factors."
        )
        yield from amounts(result.information, units, seen)


def traces(result: MemberResult[Any]) -> list[Traced]:
    work = [value for chapter in result.chapters for value in chapter.basis]
    work += [value for check in result.checks for value in check.work]
    return [
        *work,
        *(v for a in (*result.details.values(), *result.information.values()) for v in a.work),
    ]


def _sources(result: MemberResult[Any]) -> Iterable[tuple[Source, str]]:
    for value in lineage(traces(result)):
        if value.source and value.title and (value.formula or not value.source.mark.confirmed):
            yield value.source, value.title.partition(";")[0].partition(":")[0].partition(",")[0]
    yield from (
        (check.provision, check.title.partition(",")[0])
        for check in result.checks
        if check.provision
    )


def subjects(result: MemberResult[Any]) -> dict[Source, dict[str, None]]:
    """What each source is used for, in the order of the calculation."""
    found: dict[Source, dict[str, None]] = {}
    for source, subject in _sources(result):
        found.setdefault(source, {})[subject] = None
    return found


def provisions(result: MemberResult[Any]) -> Iterator[doc.Block]:
    uses = subjects(result)
    yield doc.Paragraph(
        "No provision was read in a printed standard, and no article number is confirmed. This "
        "report does not certify compliance: an engineer of record must review it. The marks are "
        + "; ".join(f"[{mark.value}] {mark.meaning}" for mark in Mark)
        + "."
    )
    yield from profile.standing(result)
    yield doc.Heading("References")
    yield doc.Bullets(sorted({f"{s.reference.citation}." for s in uses if s.reference.citation}))
