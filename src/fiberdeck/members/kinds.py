"""The kinds of member, each with its file's tables, its checks and its search.

A kind is imported only when a file names it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from fiberdeck.errors import InputError, Problem, suggest
from fiberdeck.members.diagram import Diagram
from fiberdeck.members.result import MemberResult
from fiberdeck.members.tables import profile
from fiberdeck.members.tables.member import Member
from fiberdeck.results import FORMAT
from fiberdeck.schema import fold, value_at, with_values
from fiberdeck.units import System

if TYPE_CHECKING:
    from fiberdeck.members.rating.result import LoadRating

KINDS = ("deck", "panel", "beam")
_Work = Callable[[Any, System], MemberResult[Any]]


def member_class(kind: str) -> type[Member]:
    if kind == "beam":
        from fiberdeck.members.tables.beam.file import Beam

        return Beam
    from fiberdeck.members.tables.deck.file import Deck, Panel

    return Panel if kind == "panel" else Deck


def read_profile(values: Mapping[str, Any], kind: str = "", file: str = "") -> profile.Profile:
    """``kind`` is that of the member that it is for, if that is known."""
    kinds = dict.fromkeys(name for name in (kind, "panel", "beam") if name in KINDS)
    return profile.validated(values, map(member_class, kinds), file)


def _vetted(data: Mapping[str, Any], kind: str) -> Mapping[str, Any]:
    own = value_at(data, "profile")
    if isinstance(own, Mapping) and not isinstance(own, profile.Profile):
        return with_values(data, {"profile": read_profile(own, kind)})
    return data


def read_member(
    data: Mapping[str, Any], text: str = "", file: str = "", code_page: str = ""
) -> Member:
    top = {fold(str(key)): value for key, value in data.items()}
    kind, version = fold(str(top.get("kind", ""))), top.get("format")
    if isinstance(version, int) and version > FORMAT:
        cause = f"The file is of format {version}, and this release reads format {FORMAT}."
        raise InputError(Problem("format", cause, "Upgrade fiberdeck.", file))
    if kind == "section":
        cause = "A section has no checks."
        raise InputError(Problem("kind", cause, 'Run "fiberdeck section" on this file.', file))
    if kind == "profile":
        mend = "Name it in a design file, or give it with --profile."
        raise InputError(Problem("kind", "This is a profile, and not a design file.", mend, file))
    if kind not in KINDS:
        cause = f'"{top["kind"]}" is not known.' if kind else "This is missing."
        raise InputError(Problem("kind", cause, suggest(kind, KINDS), file))
    try:
        return member_class(kind).read(_vetted(data, kind), text, file, code_page)
    except InputError as error:
        raise error.located(file=file) from None


def merged(data: Mapping[str, Any]) -> Mapping[str, Any]:
    """A design's values with those of its profile among them. It need not be complete."""
    kind = fold(str(value_at(data, "kind")))
    return profile.with_profile(_vetted(data, kind), member_class(kind)) if kind in KINDS else data


def _run(work: _Work, member: Member, units: System | None) -> MemberResult[Any]:
    try:
        return work(member, units or member.units)
    except InputError as error:
        raise error.located(file=member.origin.file) from None


def check(member: Member, units: System | None = None) -> MemberResult[Any]:
    if member.kind == "beam":
        from fiberdeck.members.checks.beam.checks import check as check_beam

        return _run(check_beam, member, units)
    from fiberdeck.members.checks.deck.checks import check as check_deck

    return _run(check_deck, member, units)


def design(
    member: Member, units: System | None = None, largest: Mapping[str, float] | None = None
) -> MemberResult[Any]:
    """``largest`` holds a diameter that each layer should not exceed, for a steady design table."""
    if member.kind == "beam":
        from fiberdeck.members.search.beam import design as design_beam

        result = _run(partial(design_beam, largest=largest or {}), member, units)
    else:
        from fiberdeck.members.search.deck import design as design_deck

        result = _run(partial(design_deck, largest=largest or {}), member, units)
    return replace(result, design=result.design and replace(result.design, start=member))


def rate(member: Member, units: System | None, vehicles: Sequence[str] = ()) -> "LoadRating":
    from fiberdeck.members import rating
    from fiberdeck.members.tables.deck.file import Deck

    try:
        if not isinstance(member, Deck):
            cause = "Only a deck or a panel can be rated."
            raise InputError(Problem("kind", cause, 'Run "fiberdeck check" on this file.'))
        return rating.rate(member, units or member.units, vehicles)
    except InputError as error:
        raise error.located(file=member.origin.file) from None


def diagrams(member: Any) -> list[Diagram]:
    if member.kind == "beam":
        from fiberdeck.members.checks.beam.diagram import diagrams as of_beam

        return of_beam(member)
    from fiberdeck.members.checks.deck.diagram import diagrams as of_deck

    return of_deck(member)
