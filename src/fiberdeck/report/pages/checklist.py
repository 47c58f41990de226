"""The checklist of provisions, in the terminal and as a document."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from fiberdeck.formula import Mark
from fiberdeck.report import document as doc
from fiberdeck.report import title_block
from fiberdeck.report.member import outcome
from fiberdeck.report.member.profile import shown
from fiberdeck.report.member.symbols import MEANINGS
from fiberdeck.report.phrases import legend
from fiberdeck.studies.checklist import Checklist, Entry
from fiberdeck.units import System

INTRODUCTION = (
    "No provision was read in a printed standard, and no article number is confirmed. Hold each "
    "against your copy. Record in a profile what you confirm, amend or waive, and every later "
    "design will use it."
)
MARKS = f"Marks: {legend(mark for mark in Mark if mark not in (Mark.DERIVED, Mark.GIVEN))}"


def status(entry: Entry) -> doc.Badge:
    if entry.waived:
        return doc.Badge("waived", "warn")
    if entry.confirmed:
        return doc.Badge("confirmed", "pass")
    if entry.lapsed:
        return doc.Badge("lapsed", "fail")
    return doc.Badge("to confirm", "warn") if entry.open else doc.Badge("has a source", "plain")


def factors(entry: Entry) -> Iterator[str]:
    for name, ours, yours, about in entry.factors():
        value = shown(ours) if yours is None else f"{shown(yours)} (ours is {shown(ours)})"
        yield f"{name} = {value}: {about}"


def remarks(entry: Entry) -> Iterator[str]:
    if entry.waived:
        yield f"Waived: {entry.waived}"
    if made := entry.confirmation:
        article = f" ({made.article})" if made.article else ""
        lapsed = ", but it has since changed" * entry.lapsed
        yield f"Confirmed by {made.by} on {made.date}{article}{lapsed}."
    yield from (f"Another reading, {each}." for each in entry.readings)


def groups(checklist: Checklist) -> Iterator[tuple[str, Sequence[Entry]]]:
    def title(entry: Entry) -> str:
        if checklist.result:
            return "Behind the governing checks" if entry.governs else "Also in use"
        reference = entry.provision.reference
        return "Our own assumptions" if reference.id == "fiberdeck" else reference.name

    return ((name, list(entries)) for name, entries in groupby(checklist.entries, title))


def _opening(checklist: Checklist) -> Iterator[doc.Block]:
    if checklist.result:
        yield next(outcome.verdict(checklist.result))
    left = sum(entry.open and not entry.waived for entry in checklist.entries)
    yield doc.Paragraph(
        f"{INTRODUCTION} Of these {len(checklist.entries)}, {left} are still to confirm."
    )
    yield from (doc.Paragraph(notice, "warn") for notice in checklist.notices)
    yield doc.Paragraph(MARKS)


def summary(checklist: Checklist, units: System) -> Iterator[doc.Block]:
    yield from _opening(checklist)
    for title, entries in groups(checklist):
        yield doc.Heading(title)
        for entry in entries:
            provision = entry.provision
            yield doc.Heading(f"{entry.id}: {provision.title}", 2, status(entry))
            yield doc.Bullets(
                [str(provision), *entry.equation.splitlines(), *factors(entry), *remarks(entry)]
            )


def _entry(entry: Entry, checklist: Checklist) -> Iterator[doc.Block]:
    provision, result = entry.provision, checklist.result
    yield doc.Heading(provision.title, 2, status(entry))
    facts = [("Id", entry.id), ("Source", str(provision))]
    if result and entry.governs:
        facts.append(("Behind", "; ".join(result[id].title for id in entry.governs)))
    yield doc.Facts(facts)
    if provision.rule:
        yield doc.Paragraph(provision.rule.replace("<=", "≤").replace(">=", "≥"))
    if entry.steps:
        yield doc.Calculation(entry.steps)
    if rows := [
        [name, about, shown(ours), "" if yours is None else shown(yours)]
        for name, ours, yours, about in entry.factors()
    ]:
        yield doc.Table(["Factor", "Meaning", "Ours", "Yours"], rows, "llrr")
    yield from (doc.Paragraph(remark, "warn") for remark in remarks(entry))
    if not entry.confirmed:
        yield doc.Paragraph(
            "Agrees ____    Differs ____    Article ____________    By ________    Date __________"
        )


def document(checklist: Checklist, units: System) -> doc.Document:
    blocks = list(_opening(checklist))
    for title, entries in groups(checklist):
        blocks.append(doc.Heading(title))
        blocks += (block for entry in entries for block in _entry(entry, checklist))
    trees = (
        step.expression
        for e in checklist.entries
        for step in e.steps
        if step.expression is not None
    )
    used = {node.symbol for tree in trees for node in tree.walk()}
    blocks += [doc.Heading("Symbols"), doc.Symbols([x for x in MEANINGS.items() if x[0] in used])]
    subtitle, facts = "All editions", [("Profile", checklist.profile or "None")]
    if result := checklist.result:
        member = result.member
        subtitle = ": ".join(filter(None, (member.title, member.standard.title)))
        facts.append(title_block.input_fact(member.origin.file, member.fingerprint))
    return doc.Document("Checklist of provisions", subtitle, blocks, facts)
