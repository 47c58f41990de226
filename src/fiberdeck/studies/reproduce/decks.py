"""The papers' design examples as decks, checked as a user's file would be."""

from collections.abc import Mapping
from typing import Any

from fiberdeck.formula.worked import lineage
from fiberdeck.members import kinds
from fiberdeck.members.result import MemberResult
from fiberdeck.results import FORMAT
from fiberdeck.schema import with_values


def checked(deck: Mapping[str, Any], changes: Mapping[str, Any]) -> MemberResult[Any]:
    data = with_values({"format": FORMAT, "kind": "deck", **deck}, changes)
    return kinds.check(kinds.read_member(data))


def working(result: MemberResult[Any], id: str) -> dict[str, float]:
    """The values on the way to a check or to a piece of information, by symbol, in N and mm."""
    work = (result.information.get(id) or result[id]).work
    return {value.symbol: float(value.value) for value in lineage(work)}
