"""A member's verdict, with what it rests on and leaves out, and the table of its checks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from fiberdeck.codes.check import Check, Status
from fiberdeck.formula import Mark
from fiberdeck.formula.provisions import Provision
from fiberdeck.members.checks.advice import advice
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.member import Member
from fiberdeck.report import document as doc
from fiberdeck.report.phrases import rests_on
from fiberdeck.units import System, format_number

TONES: dict[Status, doc.Tone] = {"pass": "pass", "fail": "fail", "not-checked": "warn"}

VERDICT_TONES: dict[str, doc.Tone] = {"pass": "pass", "outside-scope": "warn", "fail": "fail"}


def badge(check: Check) -> doc.Badge:
    return doc.Badge(check.status.replace("-", " "), TONES[check.status])


def is_condition(check: Check) -> bool:
    """Of the empirical method."""
    return check.id.startswith("condition.")


def _named(result: MemberResult[Any], checks: Iterable[Check]) -> list[str]:
    """Checks that were not made, each with its place where the same check was made elsewhere."""
    made = {check.subject for check in result.checks if check.ratio is not None}
    made |= {"Barrier collision" for check in result.checks if check.id.startswith("collision-")}
    names = (
        " at the ".join(check.title.rsplit(", ", 1)).replace("negative", "interior girders")
        if check.subject in made
        else check.subject
        for check in checks
    )
    return list(dict.fromkeys(name.lower() for name in names))


def _listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def caveats(result: MemberResult[Any]) -> list[str]:
    """The sentences that follow the verdict: what it rests on, and what it leaves out."""
    found = [rests_on(len(result.rests_on))] if result.rests_on else []
    found += result.cautions
    conditions = [check for check in result.gaps if is_condition(check)]
    if conditions:
        found.append(f"The engineer must confirm {_listed(_named(result, conditions))}.")
    if gaps := [check for check in result.gaps if check not in conditions]:
        found.append(f"{_listed(_named(result, gaps)).capitalize()} not checked.")
    return found


def waivers(result: MemberResult[Any]) -> str:
    """The words that follow a verdict, such as ", with punching waived"."""
    return f", with {_listed(_named(result, result.waived))} waived" if result.waived else ""


def owners_rules(member: Member) -> Iterator[str]:
    if member.profile:
        yield f"Profile: {member.profile}."
    if amended := sum(map(len, member.book.amended.values())):
        yield f"{amended} factor{'s are' if amended > 1 else ' is'} amended."


def tone(result: MemberResult[Any]) -> doc.Tone:
    """Only a design that passes with nothing left open is green."""
    return "warn" if result.ok and caveats(result) else VERDICT_TONES[result.verdict]


def to_confirm(provisions: Sequence[Provision]) -> Iterator[str]:
    """In words, since a report's first page comes before its legend of marks."""
    for assumed, label in ((False, "To be confirmed"), (True, "Assumed by fiberdeck")):
        titles = [
            each.title + " (doubtful)" * (each.mark is Mark.DOUBTFUL)
            for each in provisions
            if (each.mark is Mark.ASSUMED) == assumed
        ]
        yield from [f"{label}: {'; '.join(titles)}."] * bool(titles)


def passing(result: MemberResult[Any]) -> str:
    """The verdict if no check fails."""
    waiver = waivers(result)
    if result.outside_scope:
        return f"Meets the checks{waiver}, but is outside the standard's scope"
    return f"Passes{waiver}"


def verdict(result: MemberResult[Any]) -> Iterator[doc.Block]:
    statuses, worst = [check.status for check in result.checks], result.governing
    passed, failed, skipped = (statuses.count(status) for status in TONES)
    where = f" ({worst.where})" if worst.where else ""
    detail = f"{worst.title} governs at {doc.format_ratio(worst.ratio or 0)}{where}. "
    detail += f"Checks: {passed} pass, {failed} fail, {skipped} not checked"
    unmade = _named(result, (check for check in result.checks if check.ratio is None))
    detail += f" ({', '.join(unmade)})." if skipped else "."
    detail, waiver = " ".join([detail, *owners_rules(result.member)]), waivers(result)
    if any(is_condition(check) and check.status == "fail" for check in result.checks):
        headline = "Fails a condition of the empirical method: use the strip method"
    elif failed:
        nearest = result.design and result.design.changes
        headline = (
            f"No design passes{waiver}; this one comes nearest" if nearest else f"Fails{waiver}"
        )
    else:
        headline = passing(result)
    more = caveats(result)
    yield doc.Verdict(" ".join([f"{headline}.", *more]) if more else headline, detail, tone(result))
    if result.unconfirmed:
        yield doc.Paragraph(" ".join(to_confirm(result.unconfirmed)))
    yield from (
        doc.Paragraph(f"Outside the scope: {reason}", "warn") for reason in result.outside_scope
    )
    yield from (doc.Paragraph(f"Warning: {warning}", "warn") for warning in result.warnings)
    mends: dict[str, list[str]] = {}
    for check in sorted(
        (c for c in result.checks if c.status == "fail"), key=lambda c: -(c.ratio or 0)
    ):
        mends.setdefault(advice(check.id), []).append(
            f"{check.title} ({doc.format_ratio(check.ratio or 0)})"
        )
    if mends:
        yield doc.Bullets([f"{'; '.join(titles)}. {mend}" for mend, titles in mends.items()])


def failure_mode(check: Check) -> str:
    phi = "" if check.phi is None else f", phi {format_number(check.phi, 3)}"
    return f"{check.mode}{phi}" if check.mode else ""


def utilisation(checks: Iterable[Check], units: System, caption: str = "") -> doc.Table:
    rows: list[list[doc.Cell]] = []
    checks = list(checks)
    for check in checks:
        title = f"{check.title} ({failure_mode(check)})" if check.mode else check.title
        if check.demand is None or check.capacity is None or check.ratio is None:
            rows.append([title, "", "", "", "", badge(check)])
        else:
            amounts = [
                format_number(check.kind.convert(x, units)) for x in (check.demand, check.capacity)
            ]
            amounts.append(check.kind.unit(units))
            rows.append([title, *amounts, doc.Bar(check.ratio, TONES[check.status]), badge(check)])
    columns, align = ["Check", "Demand", "Capacity", "Unit", "Ratio", "Result"], "lrrlrl"
    if any(check.where for check in checks):
        columns, align = [columns[0], "Where", *columns[1:]], f"l{align}"
        rows = [
            [row[0], c.where * (c.ratio is not None), *row[1:]]
            for row, c in zip(rows, checks, strict=True)
        ]
    return doc.Table(columns, rows, align, caption)
