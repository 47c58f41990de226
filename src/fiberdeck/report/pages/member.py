"""The summary and the calculation report of a deck, a panel or a beam."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report.member import outcome, profile
from fiberdeck.report.member.design import chosen
from fiberdeck.units import System

_KINDS = {
    "deck": "Cast-in-place deck",
    "panel": "Precast panel deck",
    "beam": "Beam or one-way slab",
}


def summary(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    member = result.member
    yield doc.Heading(": ".join(filter(None, (member.title, member.standard.title))))
    yield from outcome.verdict(result)
    yield from profile.amended(result)
    if result.design:
        yield from chosen(result, result.design, units)
    quiet = [check for check in result.checks if check.detailing and check.status == "pass"]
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


def figures(result: MemberResult[Any], units: System) -> list[doc.Figure]:
    """The drawings of the member."""
    from fiberdeck.report.member import beam_figures, deck_figures

    return (beam_figures if result.member.kind == "beam" else deck_figures).figures(result, units)  # type: ignore[no-any-return]


def _blocks(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    from fiberdeck.report.member import calculation, effects, inputs, symbols

    yield from outcome.verdict(result)
    yield outcome.utilisation(
        (c for c in result.checks if not c.detailing), units, "Strength and service"
    )
    yield outcome.utilisation((c for c in result.checks if c.detailing), units, "Detailing")
    yield from profile.amended(result)
    if result.design:
        yield from chosen(result, result.design, units)
    yield doc.Heading("Inputs")
    yield from inputs.inputs(result.member, units)
    yield from figures(result, units)
    yield doc.Heading("Load effects")
    yield from effects.envelopes(result, units)
    yield effects.table(result, units)
    yield doc.Heading("Symbols")
    yield symbols.symbols(calculation.traces(result))
    working = "kip, in and ksi" if units == "us" else "N, mm and MPa"
    yield doc.Paragraph(f"Each line is worked in {working}, unless its title names other units.")
    yield from calculation.chapters(result, units)
    yield doc.Heading("Assumptions")
    yield doc.Bullets(result.assumptions)
    yield doc.Heading("Not checked")
    skipped = [f"{check.title}. {check.notes[0]}" for check in result.checks if check.ratio is None]
    yield doc.Bullets([*skipped, f"Beyond this calculation: {'; '.join(result.not_covered)}."])
    yield doc.Heading("Unconfirmed provisions")
    yield from calculation.provisions(result)


def document(result: MemberResult[Any], units: System) -> doc.Document:
    member = result.member
    project = member.project
    facts = [
        ("Project", " ".join(filter(None, (project.name, project.number)))),
        ("Designer", project.designer),
        ("Checker", project.checker),
        ("Date", project.date),
        *([("Profile", member.profile)] if member.profile else []),
        (
            f"Input {PurePath(member.origin.file).name}".strip(),
            f"SHA-256 {member.fingerprint[:16]}",
        ),
    ]
    kind = _KINDS[member.kind]
    return doc.Document(
        member.title or kind,
        f"{kind}: {member.standard.title}",
        list(_blocks(result, units)),
        facts,
    )
