"""What a reliability study assumes, and what it warns of."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.beam.file import Beam
from fiberdeck.members.tables.deck.file import Deck
from fiberdeck.members.tables.reliability import ReliabilityTable
from fiberdeck.schema import Table
from fiberdeck.studies.reliability.limit_states import LimitState
from fiberdeck.studies.reliability.result import GREATEST_INDEX, Finding


def _ageing(member: Deck | Beam, retention: float | None) -> str:
    if retention == 1:
        return "The FRP is new, as the design file asks: it loses no strength with age."
    if retention:
        share = f"{retention:g} of its strength, from the design file, in place of CE"
    else:
        rules = member.standard.rules if isinstance(member, Beam) else member.standard.frp
        bars = (member.bar(choice) for choice in member.choices().values())
        strength = rules(member.provisions, member.book).design_strength
        factors = sorted({strength(bar.material, 1.0) for bar in bars if not bar.steel})
        share = f"the share CE of its strength, {' or '.join(f'{f:g}' for f in factors)}"
    return (
        f"Ageing: when the greatest load comes, the FRP keeps {share}. That is assumed to be the "
        "real loss, without scatter, and is counted once. Its modulus does not change."
    )


def _cross_section(deck: Deck) -> Iterator[str]:
    if deck.layout.features:
        yield (
            "Sidewalks, medians and loads of type dc take the statistics of dead load, and loads "
            "of type dw those of surfacing. Any pedestrians take those of the live load."
        )
    if deck.stages:
        yield "A stage takes the live load of the whole period, which is conservative."
    if deck.pier:
        yield "The bars over the piers are checked at service only, so they have no index."


def assumptions(
    member: Deck | Beam,
    table: ReliabilityTable,
    years: int,
    used: Collection[str],
    idle: Sequence[LimitState],
) -> Iterator[str]:
    yield (
        f"A probability is that of one section failing in {years} years, under unfactored loads, "
        "where the factored load is greatest. It is notional: it leaves out gross errors, "
        "fatigue, creep rupture, collision and lifting, and takes no credit for redistribution. "
        "The variables are independent."
    )
    if table.target is None:
        yield "The target index is assumed."
    if "frp_strength" in used:
        yield _ageing(member, table.retention)
    if "shear_model" in used or "punching_model" in used:
        yield (
            "Shear and punching of FRP are predicted as they were for the tests, whatever the "
            "check uses: with ACI's modulus of concrete, and with 0.9 d for AASHTO's dv."
        )
    if "stirrup_model" in used:
        yield (
            "The stirrups' share of shear is assumed to add to the concrete's, which keeps the "
            "model error of members without stirrups."
        )
    if member.concrete.type == "lightweight":
        yield "Lightweight concrete takes Liu's factor of 0.80 with normal weight's model errors."
    if isinstance(member, Deck):
        yield from _cross_section(member)
    if isinstance(member, Deck) and not member.open_panel:
        yield (
            "One-way shear is not a code check in a deck that acts as a slab, so it never "
            "governs here. A wheel's shear is assumed to spread over one girder spacing, or over "
            "the overhang's strip, and the model error is that of beams and one-way slabs."
        )
    if isinstance(member, Deck) and member.standard.failure:
        yield (
            "Allowable stress design has no resistance factor. Those shown go with the factors of "
            "load factor design."
        )
    if member.provisions.doubly_reinforced:
        yield "Flexure counts only the bars of the tension face, which is conservative."
    for state in idle:
        yield f"{state.title} is left out: it carries almost no load."


def warnings(
    checked: MemberResult[Any],
    table: ReliabilityTable,
    findings: Sequence[Finding],
    used: Collection[str],
) -> Iterator[str]:
    if checked.design and checked.design.blocking:
        yield "No design passes the checks. These figures are for the layout that comes nearest."
    elif not checked.ok:
        yield f"The member fails its checks, worst in: {checked.governing.title}."
    yield from (f"Outside the standard's scope: {reason}" for reason in checked.outside_scope)
    yield from checked.warnings
    if waived := [check.title for check in checked.waived if checked.member.book.waived]:
        yield f"Waived in the checks, which changes no index: {'; '.join(waived)}."
    if isinstance(checked.member, Deck) and checked.member.permits:
        yield "permits: the indices leave them out, since no statistics are known for them."
    for name, given in table:
        if isinstance(given, Table) and name not in used:
            yield f"reliability.{name}: it has no effect on this member."
    for finding in findings:
        if not finding.confirmed and abs(finding.index) < GREATEST_INDEX:
            yield (
                f"{finding.state.title}: sampling does not confirm FORM, so the limit state is "
                "strongly nonlinear. Take more samples, and check any large COV of a normal "
                "variable."
            )
