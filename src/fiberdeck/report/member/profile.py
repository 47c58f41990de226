"""What a profile or a design file amends, waives and confirms, and what is left to confirm."""

from collections.abc import Iterator
from typing import Any

from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables.amendments import Amendment, amendments
from fiberdeck.report import document as doc


def shown(value: float | str | None) -> str:
    return f"{value:g}" if isinstance(value, float) else value or ""


def _amended(each: Amendment) -> list[str]:
    if not each.factor:
        return [each.provision.title, "The check", "Made", f"Waived: {each.value}"]
    about = each.provision.factors[each.factor].about
    return [each.provision.title, f"{each.factor}: {about}", shown(each.ours), shown(each.value)]


def amended(result: MemberResult[Any]) -> Iterator[doc.Block]:
    """Each amendment beside our value."""
    member, used = result.member, result.in_use
    rows = [
        [*_amended(each), "Yes" if each.provision in used else "No"]
        for each in amendments(member.book)
    ]
    if rows:
        caption = (
            f"Amendments, with the profile {member.profile}" if member.profile else "Amendments"
        )
        yield doc.Table(
            ["Provision", "Factor", "Ours", "Amended", "In use"], rows, "lllll", caption
        )


def standing(result: MemberResult[Any]) -> Iterator[doc.Block]:
    """The provisions in use that are still to confirm, and those that the user has confirmed."""
    held, used = result.member.confirmations.held, result.in_use
    left = [each for each in used if not each.mark.confirmed and each.id not in held]
    rows = [
        [each.title, str(each), each.id, "Yes" * (each in result.unconfirmed)]
        for each in sorted(left, key=lambda each: each not in result.unconfirmed)
    ]
    if rows:
        columns = ["Provision", "Source", "Id", "Governs"]
        yield doc.Table(columns, rows, "llll", "Unconfirmed or assumed in this calculation")
    rows = [
        [each.title, held[each.id].article, held[each.id].by, held[each.id].date]
        for each in used
        if each.id in held
    ]
    if rows:
        columns = ["Provision", "Article as found", "By", "Date"]
        yield doc.Table(columns, rows, "llll", "Confirmed against the printed standard")
