"""The sources of a calculation: the legend of their marks, their standing, and the references."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.formula import Mark, Traced
from fiberdeck.formula.worked import lineage
from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report import phrases
from fiberdeck.report.member import profile


def traces(result: MemberResult[Any]) -> list[Traced]:
    work = [value for chapter in result.chapters for value in chapter.basis]
    work += [value for check in result.checks for value in check.work]
    return [
        *work,
        *(v for a in (*result.details.values(), *result.information.values()) for v in a.work),
    ]


def legend() -> doc.Table:
    rows = [[f"[{mark.value}]", mark.meaning] for mark in Mark]
    return doc.Table(["Mark", "The source or the value is"], rows, "ll", "Legend of marks")


def legend_line() -> doc.Paragraph:
    return doc.Paragraph(f"Legend of marks: {phrases.legend(Mark)}", "note")


def provisions(result: MemberResult[Any]) -> Iterator[doc.Block]:
    yield doc.Heading("Unconfirmed provisions")
    yield doc.Paragraph(
        "No provision was read in a printed standard, and no article number is confirmed, unless "
        "a confirmation is listed here. The command fiberdeck provisions prints a checklist."
    )
    yield from profile.standing(result)
    used = [value.source for value in lineage(traces(result)) if value.title]
    used += [check.provision for check in result.checks]
    cited = {source.reference.citation for source in used if source}
    yield doc.Heading("References")
    yield doc.Bullets(sorted(f"{citation}." for citation in cited if citation))
