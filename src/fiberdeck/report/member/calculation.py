"""The report of a deck, a panel or a beam: in full, or in its short form."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member import (
    effects,
    inputs,
    outcome,
    sources,
    symbols,
    working,
)
from fiberdeck.report.member.design import chosen
from fiberdeck.report.member.front import first_page
from fiberdeck.units import System

_KINDS = {
    "deck": "Cast-in-place deck",
    "panel": "Precast panel deck",
    "beam": "Beam or one-way slab",
}
_ON_FIRST_PAGE = 2
"""How many of the figures are on it. The rest follow the inputs."""


def figures(result: MemberResult[Any], units: System) -> list[doc.Figure]:
    """The drawings of the member."""
    if result.member.kind == "beam":
        from fiberdeck.report.member import beam_figures

        return beam_figures.figures(result, units)
    from fiberdeck.report.member import deck_figures

    return deck_figures.figures(result, units)


def _checks(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    yield doc.Heading("Checks")
    for detailing, caption in ((False, "Strength and service"), (True, "Detailing")):
        checks = (check for check in result.checks if check.detailing == detailing)
        yield outcome.utilisation(checks, units, caption)


def _short(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    moments = effects.table(result, units, ("live", "strength"))
    yield doc.Page([*_checks(result, units), doc.Heading("Load effects"), moments])
    yield doc.Page(
        [
            doc.Heading("Inputs"),
            sources.legend_line(),
            *inputs.inputs(result.member, units),
            doc.Paragraph("The full report has the working and the assumptions.", "note"),
        ]
    )


def _full(result: MemberResult[Any], units: System) -> Iterator[doc.Block]:
    yield doc.Contents()
    yield sources.legend()
    yield from _checks(result, units)
    if result.design and result.design.changes:
        yield doc.Heading("How the bars were chosen")
        yield from chosen(result, result.design, units)
    yield doc.Heading("Inputs")
    yield from inputs.inputs(result.member, units)
    yield from figures(result, units)[_ON_FIRST_PAGE:]
    yield doc.Heading("Load effects")
    yield from effects.envelopes(result, units)
    yield from effects.of_a_plate(result, units)
    yield replace(effects.table(result, units), caption="Governing load effects")
    yield doc.Heading("Symbols")
    worked_in = "kip, in and ksi" if units == "us" else "N, mm and MPa"
    strip = " A deck's moments and bar areas are those on the design width b."
    yield doc.Paragraph(
        f"Each line is worked in {worked_in}, unless its title names other units. A line that "
        "several checks share is printed once, where it is first needed."
        + strip
        * (result.member.kind != "beam")
    )
    yield symbols.symbols(sources.traces(result))
    yield from working.chapters(result, units)
    yield doc.Heading("Assumptions")
    yield doc.Bullets(result.assumptions)
    yield doc.Heading("Not checked")
    skipped = [f"{check.title}. {check.notes[0]}" for check in result.checks if check.ratio is None]
    yield doc.Bullets([*skipped, f"Beyond this calculation: {'; '.join(result.not_covered)}."])
    yield from sources.provisions(result)


def document(result: MemberResult[Any], units: System, *, short: bool = False) -> doc.Document:
    member, kind = result.member, _KINDS[result.member.kind]
    first = first_page(result, figures(result, units)[:_ON_FIRST_PAGE], units)
    return doc.Document(
        member.title or kind,
        f"{kind}: {member.standard.title}",
        [first, *(_short if short else _full)(result, units)],
        title_block.signed_facts(member),
        title_block.signers(member, "Designer"),
    )
