"""The summary and the calculation report of a deck, a panel or a beam."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member import outcome, profile
from fiberdeck.report.member.design import chosen
from fiberdeck.units import System


def summary(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    yield title_block.heading(result.member)
    yield from outcome.verdict(result)
    yield from profile.amended(result)
    if result.design:
        yield from chosen(result, result.design, units)
    quiet = [check for check in result.checks if check.detailing and check.status == "pass"]
    quiet = [check for check in quiet if not outcome.is_condition(check)]
    yield outcome.utilisation((check for check in result.checks if check not in quiet), units)
    facts = [
        (a.title, ", ".join(filter(None, (a.kind.show(a.value, units), a.where))))
        for id, a in result.effects.items()
        if id.startswith("live.")
    ]
    facts.append(("Detailing", f"{len(quiet)} further checks pass; --json and --report show them."))
    facts += [
        (check.title, f"Not checked. {check.notes[0]}")
        for check in result.checks
        if check.ratio is None
    ]
    yield doc.Facts(facts)
    if result.information:
        yield doc.Heading("For information; these replace no check")
        yield doc.Facts(
            [
                (a.title, f"{a.kind.show(a.value, units)}  {a.note}".strip())
                for a in result.information.values()
            ]
        )


def document(result: MemberResult[Any], units: System, *, short: bool = False) -> doc.Document:
    from fiberdeck.report.member import calculation

    return calculation.document(result, units, short=short)
